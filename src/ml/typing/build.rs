//! Short ways to make resolved expressions and patterns.

use super::Checker;
use super::env::{Access, Value};
use crate::lang::Span;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Case, Definition, Expr, ExprForm, Look, Pattern, Siblings, Variable};

/// The siblings of a tuple or a record.
pub const ALONE: Siblings = Siblings { constants: 0, blocks: 1 };

/// Makes expressions that are all at one place.
#[derive(Clone, Copy)]
pub struct At(pub Span);

impl At {
    pub fn expr(self, form: ExprForm) -> Expr {
        Expr::new(form, self.0)
    }

    pub fn variable(self, variable: Variable) -> Expr {
        self.expr(ExprForm::Variable(variable))
    }

    pub fn int(self, value: i64) -> Expr {
        self.expr(ExprForm::Int(value))
    }

    pub fn unit(self) -> Expr {
        Expr::unit(self.0)
    }

    /// `a && b`
    pub fn both(self, a: Expr, b: Expr) -> Expr {
        self.branch(a, b, self.int(0).with_look(Look::Bool)).with_look(Look::And)
    }

    /// `a || b`
    pub fn either(self, a: Expr, b: Expr) -> Expr {
        self.branch(a, self.int(1).with_look(Look::Bool), b).with_look(Look::Or)
    }

    pub fn text(self, text: &str) -> Expr {
        self.expr(ExprForm::Text(text.as_bytes().into()))
    }

    pub fn block(self, tag: u32, fields: Vec<Expr>) -> Expr {
        self.expr(ExprForm::Block(tag, fields))
    }

    /// With no parts, `()`.
    pub fn tuple(self, parts: Vec<Expr>) -> Expr {
        if parts.is_empty() { self.unit() } else { self.block(0, parts) }
    }

    pub fn field(self, block: Expr, index: usize) -> Expr {
        self.expr(ExprForm::Field(Box::new(block), index as u32))
    }

    pub fn primitive(self, primitive: Primitive, operands: Vec<Expr>) -> Expr {
        self.expr(ExprForm::Primitive(primitive, operands))
    }

    pub fn cell(self, content: Expr) -> Expr {
        self.primitive(Primitive::NewCell, vec![content])
    }

    pub fn function(self, parameters: Vec<Variable>, body: Expr) -> Expr {
        self.expr(ExprForm::Function(parameters, Box::new(body)))
    }

    pub fn apply(self, function: Expr, arguments: Vec<Expr>) -> Expr {
        if arguments.is_empty() {
            return function;
        }
        self.expr(ExprForm::Apply(Box::new(function), arguments))
    }

    pub fn branch(self, test: Expr, then: Expr, otherwise: Expr) -> Expr {
        self.expr(ExprForm::If(Box::new(test), Box::new(then), Box::new(otherwise)))
    }

    pub fn after(self, definitions: Vec<Definition>, body: Expr) -> Expr {
        if definitions.is_empty() {
            return body;
        }
        self.expr(ExprForm::Let(definitions, Box::new(body)))
    }

    /// A definition by a pattern that every value fits.
    pub fn destructure(self, pattern: Pattern, value: Expr) -> Definition {
        Definition::Value { pattern, value, failure: Box::new(self.int(0)) }
    }

    pub fn define(self, variable: Variable, value: Expr) -> Definition {
        self.destructure(Pattern::Bind(variable, Box::new(Pattern::Any)), value)
    }
}

/// The variable that is all of a pattern.
pub fn sole_variable(pattern: &Pattern) -> Option<Variable> {
    match pattern {
        Pattern::Bind(variable, inner) if matches!(**inner, Pattern::Any) => Some(*variable),
        _ => None,
    }
}

/// Whether every value fits, and it makes no difference when the match is made.
pub fn is_inert(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Any => true,
        Pattern::Bind(_, inner) => is_inert(inner),
        Pattern::Constant(_, siblings, _) => siblings.constants + siblings.blocks == 1,
        Pattern::Block(_, parts, siblings, _) => *siblings == ALONE && parts.iter().all(is_inert),
        _ => false,
    }
}

impl Checker {
    pub(super) fn temporary(&mut self, span: Span) -> Variable {
        self.new_variable(None, span)
    }

    /// Adds a definition that evaluates the expression, and gives the variable that holds it.
    pub(super) fn hold(&mut self, value: Expr, definitions: &mut Vec<Definition>) -> Expr {
        if let ExprForm::Variable(_) | ExprForm::Int(_) = value.form {
            return value;
        }
        let (variable, at) = (self.temporary(value.span), At(value.span));
        definitions.push(at.define(variable, value));
        at.variable(variable)
    }

    /// The variable of one of the library's values or exceptions.
    pub(super) fn pervasive(&self, name: &str) -> Option<Variable> {
        let own = || self.env.values.get(name).filter(|_| self.in_library);
        let access = match self.pervasives.values.get(name).or_else(own)? {
            Value::Plain { access, .. } => access,
            Value::Exception(exception) => &exception.access,
            Value::Constructor(..) => return None,
        };
        if let Access::Variable(variable) = access { Some(*variable) } else { None }
    }

    /// One of the library's exceptions. OCaml's carry a place, with no file's name.
    pub(super) fn failure(&self, name: &str, span: Span) -> Expr {
        let at = At(span);
        let Some(constructor) = self.pervasive(name) else {
            return at.primitive(Primitive::NewException, vec![at.text(name)]);
        };
        if self.is_sml() {
            return at.variable(constructor);
        }
        let starts = if self.in_library { &[][..] } else { &self.line_starts };
        let line = starts.partition_point(|start| *start <= span.start);
        let column = starts[..line].last().map_or(0, |start| span.start - start);
        let place = at.tuple(vec![at.text(""), at.int(line as i64), at.int(column.into())]);
        at.block(0, vec![at.variable(constructor), place]).with_look(Look::Exception)
    }

    pub(super) fn matching(
        &self,
        subject: Expr,
        cases: Vec<Case>,
        handlers: Vec<Case>,
        span: Span,
    ) -> Expr {
        let failure = self.failure(if self.is_sml() { "Match" } else { "Match_failure" }, span);
        let (subject, failure) = (Box::new(subject), Box::new(failure));
        At(span).expr(ExprForm::Match { subject, cases, handlers, failure })
    }
}
