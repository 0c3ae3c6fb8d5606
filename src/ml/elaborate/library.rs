//! The part of the [`Library`] that a program uses.
//!
//! The user's code is elaborated first. Each variable of the library that it mentions is then
//! wanted, and the definitions are gone through from the last, since one may want those before it.

use super::definitions::plain_variable;
use super::expressions::{arity, uncurried};
use super::patterns::variables;
use super::{Elaborator, Step};
use crate::lang::Span;
use crate::lang::core::{Bind, Value, Var};
use crate::ml::resolved::{Definition, Expr, ExprForm, Variable};
use rustc_hash::FxHashMap;

/// The most expressions in the body of a function that is inlined.
const INLINED_SIZE: usize = 16;

pub(super) struct Library<'a> {
    /// The values of the variables that are defined on their own.
    values: FxHashMap<Variable, &'a Expr>,
    /// The variables that have been mentioned, and are yet to be defined.
    wanted: FxHashMap<Variable, Var>,
}

impl<'a> Library<'a> {
    pub fn new(definitions: &'a [Definition]) -> Self {
        let values = definitions.iter().filter_map(|definition| match definition {
            Definition::Value { pattern, value, .. } => Some((plain_variable(pattern)?, value)),
            Definition::Recursive(_) => None,
        });
        Library { values: values.collect(), wanted: FxHashMap::default() }
    }

    pub fn take_wanted(&mut self, variable: Variable) -> Option<Var> {
        self.wanted.remove(&variable)
    }

    /// The variable that this one is only another name for, or else itself; and its value.
    fn original(&self, mut variable: Variable) -> (Variable, Option<&'a Expr>) {
        loop {
            match self.values.get(&variable) {
                Some(Expr { form: ExprForm::Variable(other), .. }) => variable = *other,
                value => return (variable, value.copied()),
            }
        }
    }

    /// The original name and the text of a function that is worth inlining.
    pub fn small_function(&self, variable: Variable) -> Option<(Variable, &'a Expr)> {
        let (variable, function) = self.original(variable);
        let function = function?;
        let ExprForm::Function(parameters, body) = &function.form else { return None };
        is_small(uncurried(parameters, body).1).then_some((variable, function))
    }
}

impl Elaborator<'_> {
    pub(super) fn library_value(&mut self, variable: Variable) -> Value {
        let (variable, value) = self.library.original(variable);
        if let Some(Expr { form: ExprForm::Int(number), .. }) = value {
            return Value::Int(*number);
        }
        if let Some(var) = self.library.wanted.get(&variable) {
            return Value::Var(*var);
        }
        let var = self.named_after(variable, Some(Span::default()));
        self.arities.extend(value.and_then(arity).map(|arity| (var, arity)));
        self.library.wanted.insert(variable, var);
        Value::Var(var)
    }

    /// The definitions that are wanted, in their order.
    pub(super) fn used_library(&mut self) -> Vec<Bind> {
        self.library_span = Some(Span::default());
        let mut used = Vec::new();
        for definition in self.resolved.library.iter().rev() {
            let defined = match definition {
                Definition::Value { pattern, .. } => variables(pattern),
                Definition::Recursive(group) => group.iter().map(|(name, _)| *name).collect(),
            };
            if !defined.iter().any(|variable| self.library.wanted.contains_key(variable)) {
                continue;
            }
            self.definition(definition);
            // Those that a pattern binds have not been given the variables that were promised.
            for variable in defined {
                if let Some(var) = self.library.take_wanted(variable) {
                    let value = Step::value(self.lookup(variable), Span::default());
                    self.binds.push(Bind::Let(var, value.alone(), None));
                }
            }
            used.push(std::mem::take(&mut self.binds));
        }
        used.into_iter().rev().flatten().collect()
    }
}

/// Whether a body is short, and has no function, loop or handler in it.
fn is_small(body: &Expr) -> bool {
    let mut pending = vec![body];
    for _ in 0..=INLINED_SIZE {
        let Some(expr) = pending.pop() else { return true };
        match &expr.form {
            ExprForm::Variable(_) | ExprForm::Int(_) | ExprForm::Text(_) => {}
            ExprForm::Block(_, parts)
            | ExprForm::Subjects(parts)
            | ExprForm::Primitive(_, parts)
            | ExprForm::Sequence(parts) => pending.extend(parts),
            ExprForm::List(parts, other) | ExprForm::Apply(other, parts) => {
                pending.extend(parts);
                pending.push(other);
            }
            ExprForm::Field(subject, _) => pending.push(subject),
            ExprForm::If(condition, yes, no) => pending.extend([&**condition, yes, no]),
            ExprForm::Match { subject, cases, handlers, .. } if handlers.is_empty() => {
                pending.push(subject);
                pending.extend(cases.iter().flat_map(|case| case.guard.iter().chain([&case.body])));
            }
            _ => return false,
        }
    }
    false
}
