//! A checked file as a [`Steppable`] program, in which each form has one order of evaluation.

use crate::lang::Language;
use crate::ml::compile::{Error, Input, resolve};
use crate::ml::parts::{parts, variables};
use crate::ml::resolved::{Definition, Expr, ExprForm, Look, Pattern, Siblings, VariableInfo};
use crate::ml::show::Names;
use crate::ml::typing::rewrite::{self, Rewriter};

const TUPLE: Siblings = Siblings { constants: 0, blocks: 1 };

pub struct Steppable {
    pub(super) names: Names,
    pub(super) variables: Vec<VariableInfo>,
    /// Each is the `let` of all its definitions.
    pub(super) library: Expr,
    pub(super) file: Expr,
}

impl Steppable {
    pub fn new(input: &Input) -> Result<Steppable, Error> {
        let resolved = resolve(input)?;
        let names = Names::new(&resolved);
        let [library, file] = [resolved.library, resolved.definitions].map(|definitions| {
            let form = ExprForm::Let(definitions, Box::new(resolved.result.clone()));
            let mut whole = Expr::new(form, resolved.result.span).with_look(Look::File);
            rewrite::expr(&mut whole, &mut Order(resolved.language));
            whole
        });
        Ok(Steppable { names, variables: resolved.variables, library, file })
    }
}

/// Spells out where a language does not simply evaluate all the operands of a form first.
struct Order(Language);

impl Rewriter for Order {
    fn expr(&mut self, expr: &mut Expr) {
        match (&mut expr.form, self.0) {
            // Standard ML applies `f a` before it evaluates `b`.
            (ExprForm::Apply(function, arguments), Language::Sml) => {
                for argument in arguments.drain(..arguments.len().saturating_sub(1)) {
                    let applied = std::mem::replace(&mut **function, Expr::unit(expr.span));
                    let span = applied.span.to(argument.span);
                    **function = Expr::new(ExprForm::Apply(applied.into(), vec![argument]), span);
                }
            }
            (ExprForm::Let(definitions, _), Language::Ocaml) => {
                for definition in std::mem::take(definitions) {
                    match definition {
                        Definition::Value { pattern, value, failure } => {
                            define(pattern, value, &failure, definitions);
                        }
                        recursive => definitions.push(recursive),
                    }
                }
            }
            _ => {}
        }
    }
}

/// Whether it matters when a pattern is matched.
fn can_fail(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Any | Pattern::Bind(..) => parts(pattern).any(can_fail),
        Pattern::Block(_, fields, TUPLE, _) => fields.iter().any(can_fail),
        Pattern::Constant(_, siblings, _) => siblings.constants + siblings.blocks > 1,
        _ => true,
    }
}

/// The same parts as [`Expr::branches`] gives.
fn branches(form: &mut ExprForm) -> Vec<&mut Expr> {
    match form {
        ExprForm::If(_, yes, no) => vec![yes, no],
        ExprForm::Match { cases, handlers, .. } => {
            cases.iter_mut().chain(handlers).map(|case| &mut case.body).collect()
        }
        ExprForm::Try(body, cases) => {
            cases.iter_mut().map(|case| &mut case.body).chain([&mut **body]).collect()
        }
        _ => Vec::new(),
    }
}

/// OCaml matches each part of a tuple that is written out as soon as it has that part.
fn define(pattern: Pattern, value: Expr, failure: &Expr, out: &mut Vec<Definition>) {
    let plain =
        |pattern, value| Definition::Value { pattern, value, failure: failure.clone().into() };
    let is_tuple = matches!(pattern, Pattern::Block(_, _, TUPLE, Look::Plain));
    if !(is_tuple && can_fail(&pattern) && value.ends_in_tuple()) {
        return out.push(plain(pattern, value));
    }
    let span = value.span;
    match (value.form, pattern) {
        (ExprForm::Block(_, fields), Pattern::Block(_, patterns, ..)) => {
            for (pattern, field) in patterns.into_iter().zip(fields).rev() {
                define(pattern, field, failure, out);
            }
        }
        (ExprForm::Let(definitions, body), pattern) => {
            out.extend(definitions);
            define(pattern, *body, failure, out);
        }
        (ExprForm::Sequence(mut statements), pattern) => {
            let last = statements.pop().unwrap_or_else(|| Expr::unit(span));
            out.extend(statements.into_iter().map(|statement| plain(Pattern::Any, statement)));
            define(pattern, last, failure, out);
        }
        (mut form, pattern) => {
            let bound = variables(&pattern);
            for branch in branches(&mut form) {
                let mut definitions = Vec::new();
                let written = std::mem::replace(branch, Expr::unit(span));
                define(pattern.clone(), written, failure, &mut definitions);
                let values = bound.iter().map(|it| Expr::new(ExprForm::Variable(*it), span));
                let values = Expr::new(ExprForm::Block(0, values.collect()), span);
                *branch = Expr::new(ExprForm::Let(definitions, values.into()), span);
            }
            let binders = bound.iter().map(|it| Pattern::Bind(*it, Pattern::Any.into()));
            let binders = Pattern::Block(0, binders.collect(), TUPLE, Look::Plain);
            out.push(plain(binders, Expr::new(form, span)));
        }
    }
}
