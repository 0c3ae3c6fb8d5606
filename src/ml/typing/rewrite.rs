//! Going through a resolved tree, to change what could not be known when it was made.

use crate::ml::resolved::{Case, Definition, Expr, ExprForm, Pattern};

/// Each method sees a node after its parts.
pub trait Rewriter {
    fn expr(&mut self, expr: &mut Expr);

    fn pattern(&mut self, _: &mut Pattern) {}
}

pub fn definition(definition: &mut Definition, rewriter: &mut dyn Rewriter) {
    match definition {
        Definition::Value { pattern: binder, value, .. } => {
            pattern(binder, rewriter);
            expr(value, rewriter);
        }
        Definition::Recursive(functions) => {
            for (_, function) in functions {
                expr(function, rewriter);
            }
        }
    }
}

pub fn expr(whole: &mut Expr, rewriter: &mut dyn Rewriter) {
    let mut parts: Vec<&mut Expr> = Vec::new();
    let mut arms: Vec<&mut Case> = Vec::new();
    match &mut whole.form {
        ExprForm::Variable(_) | ExprForm::Int(_) | ExprForm::Text(_) => {}
        ExprForm::Block(_, all) | ExprForm::Primitive(_, all) | ExprForm::Sequence(all) => {
            parts.extend(all);
        }
        ExprForm::Subjects(all) => parts.extend(all),
        ExprForm::List(all, one) | ExprForm::Apply(one, all) => {
            parts.push(one);
            parts.extend(all);
        }
        ExprForm::Field(one, _) | ExprForm::Function(_, one) => parts.push(one),
        ExprForm::While(a, b) => parts.extend([&mut **a, b]),
        ExprForm::If(a, b, c) | ExprForm::For { from: a, to: b, body: c, .. } => {
            parts.extend([&mut **a, b, c]);
        }
        ExprForm::Match { subject, cases, handlers, .. } => {
            parts.push(subject);
            arms.extend(cases.iter_mut().chain(handlers));
        }
        ExprForm::Try(body, cases) => {
            parts.push(body);
            arms.extend(cases);
        }
        ExprForm::Let(definitions, body) => {
            for each in definitions {
                definition(each, rewriter);
            }
            parts.push(body);
        }
    }
    for case in arms {
        pattern(&mut case.pattern, rewriter);
        parts.extend(&mut case.guard);
        parts.push(&mut case.body);
    }
    for part in parts {
        expr(part, rewriter);
    }
    rewriter.expr(whole);
}

fn pattern(whole: &mut Pattern, rewriter: &mut dyn Rewriter) {
    let mut parts: Vec<&mut Pattern> = Vec::new();
    match whole {
        Pattern::Any | Pattern::Text(_) => {}
        Pattern::Int(..) | Pattern::Range(..) | Pattern::Constant(..) => {}
        Pattern::Bind(_, one) | Pattern::Cell(one) | Pattern::View(_, one) => parts.push(one),
        Pattern::Block(_, all, ..) | Pattern::Exception(_, all) => parts.extend(all),
        Pattern::Array(all) | Pattern::Or(all) => parts.extend(all),
        Pattern::List(all, tail) => parts.extend(all.iter_mut().chain([&mut **tail])),
    }
    for part in parts {
        pattern(part, rewriter);
    }
    rewriter.pattern(whole);
}
