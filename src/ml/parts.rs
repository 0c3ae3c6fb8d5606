//! The parts of resolved patterns and expressions.

use super::resolved::{Case, Definition, Expr, ExprForm, Pattern, Variable};
use crate::lang::ml_core::Primitive;

/// The patterns directly within one.
pub fn parts(pattern: &Pattern) -> impl Iterator<Item = &Pattern> {
    let (several, one): (&[Pattern], Option<&Pattern>) = match pattern {
        Pattern::Any
        | Pattern::Int(..)
        | Pattern::Range(..)
        | Pattern::Text(_)
        | Pattern::Constant(..) => (&[], None),
        Pattern::Bind(_, inner) | Pattern::Cell(inner) | Pattern::View(_, inner) => {
            (&[], Some(inner))
        }
        Pattern::Block(_, parts, ..)
        | Pattern::Array(parts)
        | Pattern::Exception(_, parts)
        | Pattern::Or(parts) => (parts, None),
        Pattern::List(items, tail) => (items, Some(tail)),
    };
    several.iter().chain(one)
}

/// The variables that a pattern binds, once each.
pub fn variables(pattern: &Pattern) -> Vec<Variable> {
    let mut found = Vec::new();
    let mut pending = vec![pattern];
    while let Some(pattern) = pending.pop() {
        if let Pattern::Bind(variable, _) = pattern {
            found.push(*variable);
        }
        match pattern {
            Pattern::Or(alternatives) => pending.extend(alternatives.first()),
            _ => pending.extend(parts(pattern)),
        }
    }
    found
}

impl Definition {
    pub fn variables(&self) -> Vec<Variable> {
        match self {
            Definition::Value { pattern, .. } => variables(pattern),
            Definition::Recursive(functions) => functions.iter().map(|it| it.0).collect(),
        }
    }

    fn values(&self) -> Vec<&Expr> {
        match self {
            Definition::Value { value, .. } => vec![value],
            Definition::Recursive(functions) => functions.iter().map(|it| &it.1).collect(),
        }
    }
}

impl Expr {
    /// What a mutable field starts with, if this makes one.
    pub fn content(&self) -> Option<&Expr> {
        match &self.form {
            ExprForm::Primitive(Primitive::NewCell, operands) => operands.first(),
            _ => None,
        }
    }

    /// Whether the variable is used outside patterns.
    pub fn mentions(&self, variable: Variable) -> bool {
        let within = |part: &Expr| part.mentions(variable);
        let in_case = |case: &Case| case.guard.iter().chain([&case.body]).any(within);
        match &self.form {
            ExprForm::Variable(own) => *own == variable,
            ExprForm::Int(_) | ExprForm::Text(_) => false,
            ExprForm::Block(_, all)
            | ExprForm::Subjects(all)
            | ExprForm::Primitive(_, all)
            | ExprForm::Sequence(all) => all.iter().any(within),
            ExprForm::List(all, one) | ExprForm::Apply(one, all) => {
                within(one) || all.iter().any(within)
            }
            ExprForm::Field(one, _) | ExprForm::Function(_, one) => within(one),
            ExprForm::While(a, b) => within(a) || within(b),
            ExprForm::If(a, b, c) | ExprForm::For { from: a, to: b, body: c, .. } => {
                within(a) || within(b) || within(c)
            }
            ExprForm::Match { subject, cases, handlers, .. } => {
                within(subject) || cases.iter().chain(handlers).any(in_case)
            }
            ExprForm::Try(body, handlers) => within(body) || handlers.iter().any(in_case),
            ExprForm::Let(definitions, body) => {
                definitions.iter().flat_map(Definition::values).any(within) || within(body)
            }
        }
    }
}

impl Expr {
    /// The parts of which one gives its value.
    pub fn branches(&self) -> Vec<&Expr> {
        match &self.form {
            ExprForm::If(_, yes, no) => vec![yes, no],
            ExprForm::Match { cases, handlers, .. } => {
                cases.iter().chain(handlers).map(|case| &case.body).collect()
            }
            ExprForm::Try(body, cases) => {
                cases.iter().map(|case| &case.body).chain([&**body]).collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether it may end in a tuple that is written out, supposing that it gives a tuple.
    pub fn ends_in_tuple(&self) -> bool {
        match &self.form {
            ExprForm::Block(..) => true,
            ExprForm::Let(_, body) => body.ends_in_tuple(),
            ExprForm::Sequence(parts) => parts.last().is_some_and(Expr::ends_in_tuple),
            _ => self.branches().into_iter().any(Expr::ends_in_tuple),
        }
    }
}
