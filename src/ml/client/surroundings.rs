//! What a client must know of the files that it is appended to: its [`Surroundings`].

use crate::lang::Language;
use crate::ml::parse::{self, Origin};
use crate::ml::syntax::{
    ExceptionDeclaration, Expr, ExprForm, Item, ItemForm, Module, ModuleForm, Name, Pattern,
    PatternForm, TypeDeclaration, TypeDefinition,
};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The Basis's infix names.
const INFIX: &[&str] = &[
    "*", "/", "div", "mod", "+", "-", "^", "::", "@", "=", "<>", ">", ">=", "<", "<=", ":=", "o",
    "before",
];

#[derive(Default)]
pub struct Surroundings {
    /// Every name that the files define, in any module, since that may have been opened.
    defined: FxHashSet<Rc<str>>,
    /// Those of modules.
    modules: FxHashSet<Rc<str>>,
    /// The value that every file ends in, if that is written as a path.
    pub last_path: Option<String>,
    /// Among them are all that Standard ML takes to be infix.
    infix: FxHashSet<String>,
    /// Whether a file ends in a way that would take in a definition after it.
    pub needs_terminator: bool,
}

impl Surroundings {
    pub fn of(files: &[&str], language: Language) -> Surroundings {
        let mut found = Surroundings::default();
        found.infix.extend(INFIX.iter().map(|name| (*name).to_owned()));
        let mut last_paths = Vec::new();
        for text in files {
            let items = parse::items(text, language, Origin::User).unwrap_or_default();
            found.items(&items);
            found.fixities(text);
            last_paths.push(items.last().and_then(path_of));
            // OCaml lets a definition end in `;`, and would read a `let` after that as local.
            found.needs_terminator |= items.last().is_some_and(|last| {
                let rest = text.get((last.span.end as usize).saturating_sub(1)..).unwrap_or("");
                let dangles = language == Language::Ocaml && rest.replace(";;", "").contains(';');
                dangles || matches!(last.form, ItemForm::Expression(_))
            });
        }
        last_paths.dedup();
        if let [only] = &mut last_paths[..] {
            found.last_path = only.take();
        }
        found
    }

    pub fn defines(&self, name: &str) -> bool {
        self.defined.contains(name)
    }

    pub fn has_module(&self, name: &str) -> bool {
        self.modules.contains(name)
    }

    pub fn may_be_infix(&self, name: &str) -> bool {
        self.infix.contains(name)
    }

    /// The tree has no fixity declarations. An `op` too many does no harm.
    fn fixities(&mut self, text: &str) {
        for line in text.lines() {
            let words = line.split(|each: char| each.is_whitespace() || each == ';');
            let declared = words.skip_while(|word| !["infix", "infixr"].contains(word));
            self.infix.extend(declared.map(str::to_owned));
        }
    }

    fn add(&mut self, name: &Name) {
        self.defined.insert(name.text.clone());
    }

    fn items(&mut self, items: &[Item]) {
        for item in items {
            match &item.form {
                ItemForm::Values { bindings, .. } => {
                    for binding in bindings {
                        self.pattern(&binding.pattern);
                    }
                }
                ItemForm::Types { declarations, .. } => self.types(declarations),
                ItemForm::Exceptions(declarations) => {
                    for declaration in declarations {
                        match declaration {
                            ExceptionDeclaration::New(constructor) => self.add(&constructor.name),
                            ExceptionDeclaration::Alias(name, _) => self.add(name),
                        }
                    }
                }
                ItemForm::Modules(modules) | ItemForm::Functors(modules) => {
                    for (name, module) in modules {
                        self.add(name);
                        self.modules.insert(name.text.clone());
                        self.module(module);
                    }
                }
                ItemForm::Open(modules) => {
                    for module in modules {
                        self.module(module);
                    }
                }
                ItemForm::Include(module) => self.module(module),
                ItemForm::Abstype(_, inner) | ItemForm::Local(_, inner) => self.items(inner),
                _ => {}
            }
        }
    }

    fn types(&mut self, declarations: &[TypeDeclaration]) {
        for declaration in declarations {
            if let TypeDefinition::Variant(constructors) = &declaration.definition {
                self.defined.extend(constructors.iter().map(|each| each.name.text.clone()));
            }
        }
    }

    fn module(&mut self, module: &Module) {
        match &module.form {
            ModuleForm::Structure(items) => self.items(items),
            ModuleForm::Functor(_, inner)
            | ModuleForm::Apply(inner, _)
            | ModuleForm::Ascribed { module: inner, .. }
            | ModuleForm::Let(_, inner) => self.module(inner),
            ModuleForm::Path(_) => {}
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        let mut pending = vec![pattern];
        while let Some(pattern) = pending.pop() {
            match &pattern.form {
                PatternForm::Variable(name) => self.add(name),
                PatternForm::As(inner, name) => {
                    self.add(name);
                    pending.push(inner);
                }
                PatternForm::Construct(_, inner) => pending.extend(inner.as_deref()),
                PatternForm::Tuple(parts) | PatternForm::Array(parts) | PatternForm::Or(parts) => {
                    pending.extend(parts);
                }
                PatternForm::List(items, tail) => {
                    pending.extend(items.iter().chain(tail.as_deref()))
                }
                PatternForm::Record { fields, .. } => {
                    pending.extend(fields.iter().map(|(_, field)| field));
                }
                PatternForm::Annotated(inner, _)
                | PatternForm::Lazy(inner)
                | PatternForm::Tag(_, Some(inner))
                | PatternForm::Open(_, inner) => pending.push(inner),
                _ => {}
            }
        }
    }
}

/// The path that is all of an item.
fn path_of(item: &Item) -> Option<String> {
    let ItemForm::Expression(Expr { form: ExprForm::Value(path), .. }) = &item.form else {
        return None;
    };
    let names: Vec<_> = path.modules.iter().chain([&path.name]).map(|name| &*name.text).collect();
    Some(names.join("."))
}
