//! A module as one value, to pass through a functor or to be played.
//!
//! A structure is a block, with a field for each value, exception and module, in its signature's
//! order. A functor is a function.

use super::Definitions;
use crate::lang::Span;
use crate::ml::resolved::{Definition, Expr, ExprForm, Labels, Look, Pattern, Variable};
use crate::ml::typing::{Access, Checker, Functor, ModuleType, Signature, SignatureItem, Value};
use std::rc::Rc;

impl Checker {
    pub fn pack(&mut self, module: &ModuleType, span: Span) -> Expr {
        let structure = match module {
            ModuleType::Structure(structure) => structure,
            ModuleType::Functor(functor) => return Expr::held(functor.access, span),
        };
        let fields = structure.items.iter().filter_map(|item| match item {
            SignatureItem::Value { access: Access::Specified, .. } => Some(Expr::unit(span)),
            &SignatureItem::Value { scheme, access, .. } => {
                let value = Value::Plain { scheme, access };
                let reached = self.reach(&value, span);
                Some(self.name_primitive(reached, &value, || item.name().clone(), scheme))
            }
            SignatureItem::Exception { exception, .. } => Some(Expr::held(exception.access, span)),
            SignatureItem::Module { module, .. } | SignatureItem::Functor { module, .. } => {
                Some(self.pack(module, span))
            }
            SignatureItem::Type { .. } | SignatureItem::ModuleType { .. } => None,
        });
        let block = Expr::new(ExprForm::Block(0, fields.collect()), span);
        let members = structure.items.iter().filter(|item| {
            !matches!(item, SignatureItem::Type { .. } | SignatureItem::ModuleType { .. })
        });
        block.with_look(Look::Structure(Labels::of(members.map(|item| item.name().clone()))))
    }

    /// The module that a variable holds, with a new variable for each of its values.
    pub(super) fn unpack(
        &mut self,
        module: &ModuleType,
        block: Variable,
        out: &mut Definitions,
        span: Span,
    ) -> ModuleType {
        let structure = match module {
            ModuleType::Structure(structure) => structure,
            ModuleType::Functor(functor) => return held_in(functor, block),
        };
        let mut items = structure.items.clone();
        let mut index = 0;
        let mut field = |this: &mut Checker, name: &Rc<str>, out: &mut Definitions| {
            let whole = Box::new(Expr::held(Access::Variable(block), span));
            let value = Expr::new(ExprForm::Field(whole, index), span);
            index += 1;
            this.define(Some(name.clone()), value.with_look(Look::Member(name.clone())), out)
        };
        for item in &mut items {
            match item {
                SignatureItem::Value { name, access, .. } => {
                    *access = Access::Variable(field(self, name, out));
                }
                SignatureItem::Exception { name, exception } => {
                    exception.access = Access::Variable(field(self, name, out));
                }
                SignatureItem::Module { name, module }
                | SignatureItem::Functor { name, module } => {
                    let inner = field(self, name, out);
                    *module = self.unpack(module, inner, out, span);
                }
                SignatureItem::Type { .. } | SignatureItem::ModuleType { .. } => {}
            }
        }
        ModuleType::Structure(Rc::new(Signature::new(structure.identity, items)))
    }

    /// A new variable that holds a value.
    pub(super) fn define(
        &mut self,
        name: Option<Rc<str>>,
        value: Expr,
        out: &mut Definitions,
    ) -> Variable {
        let variable = self.new_variable(name, value.span);
        let pattern = Pattern::Bind(variable, Box::new(Pattern::Any));
        let failure = Box::new(Expr::unit(value.span));
        out.push(Definition::Value { pattern, value, failure });
        variable
    }

    /// A new variable that holds a function from `parameter` to a module.
    pub(super) fn define_functor(
        &mut self,
        parameter: Variable,
        (body, result): (Definitions, &ModuleType),
        out: &mut Definitions,
        span: Span,
    ) -> Variable {
        let body = Expr::new(ExprForm::Let(body, Box::new(self.pack(result, span))), span);
        let form = ExprForm::Function(vec![parameter], Box::new(body));
        self.define(None, Expr::new(form, span).with_look(Look::Functor), out)
    }
}

pub(super) fn held_in(functor: &Functor, variable: Variable) -> ModuleType {
    ModuleType::Functor(Rc::new(Functor { access: Access::Variable(variable), ..functor.clone() }))
}

impl Expr {
    pub fn unit(span: Span) -> Expr {
        Expr::new(ExprForm::Int(0), span).with_look(Look::Unit)
    }

    /// A functor, or an exception's constructor. Code that reaches one that is only specified is
    /// made in comparing two module types, and is thrown away.
    pub fn held(access: Access, span: Span) -> Expr {
        match access {
            Access::Variable(variable) => Expr::new(ExprForm::Variable(variable), span),
            _ => Expr::unit(span),
        }
    }
}
