//! A file's [`Declarations`] of types and exceptions, which its resolved tree no longer has.

use crate::lang::Span;
use crate::ml::compile::Input;
use crate::ml::parse::{self, Origin};
use crate::ml::syntax::{
    ExceptionDeclaration, Item, ItemForm, Module, ModuleForm, Name, TypeDeclaration, TypeDefinition,
};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Those that are in no expression and no functor.
#[derive(Default)]
pub struct Declarations {
    /// In the order of the text.
    pub spans: Vec<Span>,
    /// Where the names of the exceptions are.
    pub exceptions: FxHashSet<Span>,
    /// Of constructors, exceptions and fields.
    names: FxHashSet<Rc<str>>,
    /// Whether two have one name, so that they cannot all stand at the head of a file.
    pub clash: bool,
}

impl Declarations {
    pub fn of(input: &Input) -> Declarations {
        let mut declarations = Declarations::default();
        declarations
            .items(&parse::items(input.text, input.language, Origin::User).unwrap_or_default());
        declarations
    }

    fn items(&mut self, items: &[Item]) {
        for item in items {
            match &item.form {
                ItemForm::Types { declarations, .. } => {
                    self.spans.push(item.span);
                    for declaration in declarations {
                        self.members(declaration);
                    }
                }
                ItemForm::Exceptions(all) => {
                    self.spans.push(item.span);
                    for declaration in all {
                        let name = match declaration {
                            ExceptionDeclaration::New(constructor) => &constructor.name,
                            ExceptionDeclaration::Alias(name, _) => name,
                        };
                        self.exceptions.insert(name.span);
                        self.name(name);
                    }
                }
                ItemForm::Modules(all) => {
                    for (_, module) in all {
                        self.module(module);
                    }
                }
                ItemForm::Include(module) => self.module(module),
                ItemForm::Local(hidden, shown) => {
                    self.items(hidden);
                    self.items(shown);
                }
                _ => {}
            }
        }
    }

    fn module(&mut self, module: &Module) {
        match &module.form {
            ModuleForm::Structure(items) => self.items(items),
            ModuleForm::Ascribed { module, .. } => self.module(module),
            _ => {}
        }
    }

    fn members(&mut self, declaration: &TypeDeclaration) {
        let names: Vec<&Name> = match &declaration.definition {
            TypeDefinition::Variant(all) => all.iter().map(|it| &it.name).collect(),
            TypeDefinition::Record(all) => all.iter().map(|it| &it.name).collect(),
            _ => Vec::new(),
        };
        for name in names {
            self.name(name);
        }
    }

    fn name(&mut self, name: &Name) {
        self.clash |= !self.names.insert(name.text.clone());
    }
}
