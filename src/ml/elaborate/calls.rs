//! Applications: which arguments are passed at once, and which functions are inlined.

use super::expressions::uncurried;
use super::{Elaborator, Step, is_atom};
use crate::lang::core::Value;
use crate::lang::ml_core::MlStep;
use crate::lang::{Language, Span};
use crate::ml::resolved::{Expr, ExprForm, Variable};

/// How many inlined functions may be within one another.
const INLINING_DEPTH: usize = 3;

/// A function whose body is written in the place of a call.
struct Inlined<'a> {
    parameters: Vec<Variable>,
    body: &'a Expr,
    /// Its name in the library, unless it is written where it is applied.
    name: Option<Variable>,
}

impl<'a> Elaborator<'a> {
    pub(super) fn application(&mut self, expr: &'a Expr) -> Step {
        let span = self.span(expr);
        let (function, arguments) = spine(expr);
        match self.resolved.language {
            Language::Ocaml => self.apply_leftwards(function, &arguments, span),
            _ => self.apply_rightwards(function, &arguments, span),
        }
    }

    /// OCaml evaluates all the arguments, from the last, and then the function.
    fn apply_leftwards(&mut self, function: &'a Expr, arguments: &[&'a Expr], span: Span) -> Step {
        let Some(inlined) = self.inlined(function, arguments.len()) else {
            let values = self.operands(arguments.iter().copied(), Self::value);
            return call(self.atom(function), values, span);
        };
        let mut values = self.operands(arguments.iter().copied(), Self::atom);
        let later = values.split_off(inlined.parameters.len());
        let step = self.inline(inlined, values, span);
        if later.is_empty() { step } else { call(self.perform(step), later, span) }
    }

    /// Standard ML applies `f a` before it evaluates `b`. Both are passed at once where that cannot
    /// be seen: if `f a` does nothing, or `b` does nothing.
    fn apply_rightwards(&mut self, function: &'a Expr, arguments: &[&'a Expr], span: Span) -> Step {
        let (mut step, mut later) = match self.inlined(function, arguments.len()) {
            Some(inlined) => {
                let (first, later) = arguments.split_at(inlined.parameters.len());
                let values = self.operands(first.iter().copied(), Self::subject);
                (self.inline(inlined, values, span), later)
            }
            None => (self.step(function), arguments),
        };
        while !later.is_empty() {
            let function = self.perform(step);
            let arity = match &function {
                Value::Var(var) => self.arities.get(var).copied().unwrap_or(1),
                _ => 1,
            };
            let inert = later.iter().skip(arity).take_while(|each| does_nothing(each)).count();
            let (now, rest) = later.split_at(later.len().min(arity + inert));
            step = call(function, self.operands(now.iter().copied(), Self::value), span);
            later = rest;
        }
        step
    }

    fn inlined(&self, function: &'a Expr, arguments: usize) -> Option<Inlined<'a>> {
        let (name, function) = match function.form {
            ExprForm::Variable(variable) => {
                let (name, function) = self.library.small_function(variable)?;
                if self.inlining.len() >= INLINING_DEPTH || self.inlining.contains(&name) {
                    return None;
                }
                (Some(name), function)
            }
            _ => (None, function),
        };
        let ExprForm::Function(parameters, body) = &function.form else { return None };
        let (parameters, body) = uncurried(parameters, body);
        (parameters.len() <= arguments).then_some(Inlined { parameters, body, name })
    }

    /// What the library's code does here is put down to the call.
    fn inline(&mut self, function: Inlined<'a>, arguments: Vec<Value>, span: Span) -> Step {
        for (parameter, argument) in function.parameters.iter().zip(arguments) {
            if function.name.is_none() && is_atom(&argument) {
                self.bind(*parameter, argument);
            } else {
                self.values[parameter.0 as usize] = Some(argument);
            }
        }
        let Some(name) = function.name else { return self.step(function.body) };
        let outer = self.library_span.replace(span);
        self.inlining.push(name);
        let step = self.step(function.body);
        self.inlining.pop();
        self.library_span = outer;
        step
    }
}

/// What is applied, and to what.
fn spine(mut function: &Expr) -> (&Expr, Vec<&Expr>) {
    let mut arguments = Vec::new();
    while let ExprForm::Apply(inner, more) = &function.form {
        arguments.extend(more.iter().rev());
        function = inner;
    }
    arguments.reverse();
    (function, arguments)
}

fn call(function: Value, arguments: Vec<Value>, span: Span) -> Step {
    Step::ml(MlStep::Call(function, arguments), span)
}

/// Whether evaluating it has no effect, and depends on none.
fn does_nothing(expr: &Expr) -> bool {
    match &expr.form {
        ExprForm::Variable(_) | ExprForm::Int(_) | ExprForm::Text(_) | ExprForm::Function(..) => {
            true
        }
        ExprForm::Block(_, fields) => fields.iter().all(does_nothing),
        ExprForm::List(items, tail) => items.iter().all(does_nothing) && does_nothing(tail),
        _ => false,
    }
}
