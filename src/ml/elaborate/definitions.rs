//! Definitions, as links of the chain of `let`s that is being written.

use super::expressions::arity;
use super::patterns::{is_only_constructor, parts, size, variables};
use super::{Elaborator, Step, TRUE, UNIT, block};
use crate::lang::Language;
use crate::lang::core::Bind;
use crate::lang::ml_core::MlStep;
use crate::ml::resolved::{Definition, Expr, ExprForm, Look, Pattern, Variable};

/// The largest pattern that is tested in each branch of its value.
const COPIED_SIZE: usize = 32;

impl<'a> Elaborator<'a> {
    pub(super) fn definitions(&mut self, definitions: &'a [Definition]) {
        for definition in definitions {
            self.definition(definition);
        }
    }

    pub(super) fn definition(&mut self, definition: &'a Definition) {
        match definition {
            Definition::Value { pattern, value, failure } => match plain_variable(pattern) {
                Some(variable) => self.define(variable, value),
                None => self.take_apart(pattern, value, failure),
            },
            Definition::Recursive(functions) => self.recursive(functions),
        }
    }

    fn define(&mut self, variable: Variable, value: &'a Expr) {
        let step = self.step(value);
        let var = self.binder(variable);
        if let Some(arity) = arity(value) {
            self.arities.insert(var, arity);
        }
        let info = &self.vars[var.0 as usize];
        let is_written = self.library_span.is_none() && info.name.is_some();
        let written = is_written.then(|| info.span.to(value.span));
        self.binds.push(Bind::Let(var, step.alone(), written));
    }

    fn take_apart(&mut self, pattern: &'a Pattern, value: &'a Expr, failure: &'a Expr) {
        if self.resolved.language == Language::Ocaml
            && let Pattern::Block(_, patterns, siblings, Look::Plain) = pattern
            && is_only_constructor(*siblings)
        {
            // OCaml matches each part of a tuple that is written out as soon as it has that part.
            match &value.form {
                ExprForm::Block(_, parts) => {
                    for (pattern, part) in patterns.iter().zip(parts).rev() {
                        self.take_apart(pattern, part, failure);
                    }
                    return;
                }
                ExprForm::Let(definitions, body) => {
                    self.definitions(definitions);
                    return self.take_apart(pattern, body, failure);
                }
                ExprForm::Sequence(parts) if !parts.is_empty() => {
                    for statement in &parts[..parts.len() - 1] {
                        self.value(statement);
                    }
                    return self.take_apart(pattern, &parts[parts.len() - 1], failure);
                }
                _ if can_fail(pattern) && size(pattern) <= COPIED_SIZE && value.ends_in_tuple() => {
                    return self.take_branches_apart(pattern, value, failure);
                }
                _ => {}
            }
        }
        let span = self.span(value);
        let subject = self.subject(value);
        let fits = self.test(pattern, &subject, TRUE, span);
        if fits != TRUE {
            let raise = self.comp(|this| Step::ml(MlStep::Raise(this.value(failure)), span));
            self.perform(Step::branch(fits, Step::value(UNIT, span).alone(), raise, span));
        }
    }

    /// Each branch matches its own value, and gives those of the variables.
    fn take_branches_apart(&mut self, pattern: &'a Pattern, value: &'a Expr, failure: &'a Expr) {
        let (span, bound) = (self.span(value), variables(pattern));
        for branch in value.branches() {
            self.taken_apart.insert(branch, (pattern, failure));
        }
        let values = self.atom(value);
        for (index, variable) in bound.into_iter().enumerate() {
            let value = self.perform(self.field(&values, index, span));
            self.bind(variable, value);
        }
    }

    /// The step for such a branch, if it is one.
    pub(super) fn branch_taken_apart(&mut self, branch: &'a Expr) -> Option<Step> {
        let (pattern, failure) = self.taken_apart.remove(&std::ptr::from_ref(branch))?;
        self.take_apart(pattern, branch, failure);
        let values = variables(pattern).into_iter().map(|each| self.lookup(each)).collect();
        Some(Step::value(block(0, values), self.span(branch)))
    }

    fn recursive(&mut self, functions: &'a [(Variable, Expr)]) {
        let vars: Vec<_> = functions.iter().map(|(variable, _)| self.binder(*variable)).collect();
        for (var, (_, function)) in vars.iter().zip(functions) {
            self.arities.extend(arity(function).map(|arity| (*var, arity)));
        }
        let mut group = Vec::new();
        for (var, (_, function)) in vars.into_iter().zip(functions) {
            if let ExprForm::Function(parameters, body) = &function.form {
                group.push((var, self.function(parameters, body, self.span(function))));
            }
        }
        self.binds.push(Bind::Recursive(group));
    }
}

pub(super) fn plain_variable(pattern: &Pattern) -> Option<Variable> {
    match pattern {
        Pattern::Bind(variable, inner) if matches!(**inner, Pattern::Any) => Some(*variable),
        _ => None,
    }
}

fn can_fail(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Any => false,
        Pattern::Bind(_, inner) => can_fail(inner),
        Pattern::Block(.., siblings, _) => {
            !is_only_constructor(*siblings) || parts(pattern).any(can_fail)
        }
        _ => true,
    }
}
