//! Continuation passing: a chain gives its value to a continuation, which is a function.

use super::chain::{Chain, End, Link};
use super::effects::Effects;
use super::exceptions::written_match;
use super::pass::Pass;
use super::tree::{AT, after, case_parts, replaced, variable_of};
use crate::ml::resolved::{Definition, Expr, ExprForm, Pattern, Variable};
use crate::ml::typing::build::sole_variable;

impl Pass<'_> {
    /// With no continuation, the chain gives its value back.
    pub fn continuing(&mut self, chain: Chain, continuation: Option<Variable>) -> Expr {
        let last = self.passing(chain.end, continuation);
        self.write(chain.links.into_iter(), last, |this, pattern, end, rest| {
            let continuation = this.continuation(pattern, rest);
            let (name, body) = match (end, variable_of(&continuation)) {
                (End::Call(call), _) => return with_argument(call, continuation),
                (end, Some(name)) => return this.passing(end, Some(name)),
                (End::Capture(name, body), None) => (name, this.continuing(*body, Some(name))),
                (end, None) => {
                    let name = this.variables.made("next");
                    (name, this.passing(end, Some(name)))
                }
            };
            after(vec![AT.define(name, continuation)], body)
        })
    }

    /// `fun pattern -> rest`, or the continuation that this only passes its value to.
    fn continuation(&mut self, pattern: Pattern, rest: Expr) -> Expr {
        if let Some(variable) = sole_variable(&pattern) {
            if let ExprForm::Apply(function, arguments) = &rest.form
                && let [argument] = &arguments[..]
                && variable_of(argument) == Some(variable)
                && variable_of(function).is_some_and(|it| it != variable)
            {
                return (**function).clone();
            }
            // With no name, it is written as a function by cases.
            if let ExprForm::Match { subject, cases, .. } = &rest.form
                && variable_of(subject) == Some(variable)
                && !self.variables.is_users(variable)
                && !cases.iter().flat_map(case_parts).any(|part| part.mentions(variable))
            {
                self.variables.0[variable.0 as usize].name = None;
            }
            return AT.function(vec![variable], rest);
        }
        let parameter = self.variables.hidden();
        let body = match pattern {
            Pattern::Any => rest,
            pattern => after(vec![AT.destructure(pattern, AT.variable(parameter))], rest),
        };
        AT.function(vec![parameter], body)
    }

    fn passing(&mut self, end: End, continuation: Option<Variable>) -> Expr {
        let mut as_function = || match continuation {
            Some(name) => AT.variable(name),
            None => {
                let value = self.variables.made("v");
                AT.function(vec![value], AT.variable(value))
            }
        };
        match end {
            End::Value(value) if continuation.is_some() => {
                let continuation = as_function();
                self.giving(value, |value| AT.apply(continuation, vec![value]))
            }
            End::Value(expr) | End::Leave(expr) => expr,
            End::Call(call) => with_argument(call, as_function()),
            End::Throw(target, value) => AT.apply(target, vec![value]),
            End::Callcc(function) => AT.apply(function, vec![as_function(), as_function()]),
            End::Capture(name, body) => {
                let current = as_function();
                let body = self.continuing(*body, continuation);
                match self.variables.0[name.0 as usize].name.as_deref() {
                    None | Some("k") => replaced(&body, name, &current),
                    Some(_) => after(vec![AT.define(name, current)], body),
                }
            }
            End::If(test, branches) => {
                let [yes, no] = branches.map(|branch| self.continuing(branch, continuation));
                AT.branch(test, yes, no)
            }
            End::Match(subject, arms, failure) => {
                written_match(subject, arms, failure, |body| self.continuing(body, continuation))
            }
            End::Raise(_) => unreachable!("continuation passing leaves a raise as it is"),
        }
    }

    /// The rest of a file, from a definition that may take its continuation: all that follows it.
    pub fn rest_of_file(&mut self, definitions: &[Definition], jumps: &Effects) -> Definition {
        let chain = self.chain_of(|this, links| {
            for definition in definitions {
                match may_jump(definition, jumps) {
                    true => this.definition(definition, links),
                    false => links.push(Link::Direct(this.outermost(definition))),
                }
            }
            End::Value(AT.unit())
        });
        AT.destructure(Pattern::Any, self.continuing(chain, None))
    }
}

pub fn may_jump(definition: &Definition, jumps: &Effects) -> bool {
    matches!(definition, Definition::Value { value, .. } if jumps.within(value))
}

fn with_argument(mut call: Expr, argument: Expr) -> Expr {
    if let ExprForm::Apply(_, arguments) = &mut call.form {
        arguments.push(argument);
    }
    call
}
