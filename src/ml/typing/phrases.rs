//! The items of the core language. The outermost one is a [`Phrase`].

use super::annotations::TypeScope;
use super::build::At;
use super::env::{Access, SignatureItem};
use super::overloading::Overloaded;
use super::rows::Flexible;
use super::types::{Equality, TyconInfo, Type, TypeId};
use super::{Checker, ErrorKind, Result, redundancy};
use crate::lang::Span;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Definition, Expr, Pattern};
use crate::ml::syntax::{self, Binding, Item, ItemForm, Name, Node, PatternForm};

/// What lasts for one outermost declaration.
#[derive(Default)]
pub struct Phrase {
    pub is_open: bool,
    /// Those that annotations name.
    pub(super) type_variables: TypeScope,
    /// The level of OCaml's named type variables.
    pub(super) level: u32,
    pub(super) flexible: Vec<Flexible>,
    pub(super) overloaded: Vec<Overloaded>,
    /// The types of the flexible records that were unknown when last looked at.
    pub(super) unresolved: Vec<(TypeId, Span)>,
    /// For each pattern of a tag in the match in hand, its variant.
    pub(super) matched: Vec<TypeId>,
}

impl Checker {
    pub fn core_item(
        &mut self,
        item: &Item,
        definitions: &mut Vec<Definition>,
    ) -> Result<Vec<SignatureItem>> {
        if self.phrase.is_open && self.is_sml() {
            return self.inner_item(item, definitions);
        }
        let own = Phrase { is_open: true, level: self.level + 1, ..Phrase::default() };
        let outer = std::mem::replace(&mut self.phrase, own);
        let start = definitions.len();
        if !self.is_sml() {
            self.types.start_naming(self.phrase.level);
        }
        let items = self.inner_item(item, definitions)?;
        self.place_fields(&mut definitions[start..])?;
        self.settle_overloading(&mut definitions[start..])?;
        if self.is_sml()
            && !self.in_library
            && let Some(span) = redundancy::first_redundant(&mut definitions[start..])
        {
            return Err(ErrorKind::RedundantCase.at(span));
        }
        self.phrase = outer;
        if self.is_sml() {
            self.settle_weak_variables(&items);
        } else {
            self.types.start_naming(self.phrase.level);
        }
        self.within_limits(item.span)?;
        Ok(items)
    }

    /// An expression on its own, with its type generalised.
    pub fn top_expression(&mut self, expr: &syntax::Expr) -> Result<(Expr, TypeId)> {
        let span = expr.span;
        let name = Name { text: "".into(), span };
        let pattern = Node { form: PatternForm::Variable(name), span };
        let bindings = vec![Binding { pattern, value: expr.clone() }];
        let form = ItemForm::Values { is_recursive: false, type_variables: Vec::new(), bindings };
        let mut definitions = Vec::new();
        let items = self.core_item(&Node { form, span }, &mut definitions)?;
        match (definitions.pop(), items.first()) {
            (Some(Definition::Value { value, .. }), Some(SignatureItem::Value { scheme, .. })) => {
                Ok((value, *scheme))
            }
            _ => Err(ErrorKind::RecursivePattern.at(span)),
        }
    }

    /// Modules are left to the caller.
    pub(super) fn inner_item(
        &mut self,
        item: &Item,
        definitions: &mut Vec<Definition>,
    ) -> Result<Vec<SignatureItem>> {
        match &item.form {
            ItemForm::Values { is_recursive, type_variables, bindings } => {
                self.values(*is_recursive, type_variables, bindings, definitions)
            }
            ItemForm::Expression(expr) if self.is_sml() => {
                let pattern = Node { form: PatternForm::Any, span: expr.span };
                self.values(false, &[], &[Binding { pattern, value: expr.clone() }], definitions)
            }
            ItemForm::Expression(expr) => {
                self.level += 1;
                let value = self.statement(expr)?;
                self.level -= 1;
                definitions.push(At(item.span).destructure(Pattern::Any, value));
                Ok(Vec::new())
            }
            ItemForm::Primitive { name, ty, primitive } => {
                let unknown = || ErrorKind::UnknownPrimitive(primitive.text.clone()).at(item.span);
                let access = match &*primitive.text {
                    "and" => Access::And,
                    "or" => Access::Or,
                    other => Access::Primitive(Primitive::named(other).ok_or_else(unknown)?),
                };
                let scheme = self.scheme(ty)?;
                Ok(vec![SignatureItem::Value { name: name.text.clone(), scheme, access }])
            }
            ItemForm::Types { is_recursive, declarations } => {
                self.type_declarations(*is_recursive, declarations)
            }
            ItemForm::Exceptions(declarations) => self.exceptions(declarations, definitions),
            _ => Ok(Vec::new()),
        }
    }

    /// In Standard ML of New Jersey no later declaration can settle a type. A variable that was not
    /// generalised is taken for a new type, unless a `local` hides it.
    fn settle_weak_variables(&mut self, items: &[SignatureItem]) {
        let mut count = 0;
        for item in items {
            let SignatureItem::Value { scheme, .. } = item else { continue };
            for ty in self.types.variables(*scheme) {
                let Type::Variable(variable) = self.types.get(ty).clone() else { continue };
                if self.types.is_generic(ty) || self.is_hidden {
                    continue;
                }
                count += 1;
                let mut info = TyconInfo::opaque(format!("?.X{count}").into(), Vec::new());
                if variable.needs_equality {
                    info.equality = Equality::Always;
                }
                let tycon = self.new_tycon(info);
                let settled = self.types.apply(tycon, &[]);
                self.types.link(ty, settled);
            }
        }
    }
}
