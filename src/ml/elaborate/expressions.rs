//! Expressions, in the order in which their language evaluates them.

use super::{Elaborator, Step, UNIT, block, is_atom};
use crate::lang::core::{Comp, Last, Value};
use crate::lang::ml_core::{Function, MlStep, MlValue, Primitive};
use crate::lang::{Language, Span};
use crate::ml::resolved::{Expr, ExprForm, Variable};
use std::rc::Rc;

/// How many of a list's items are written as one value.
const ITEMS_AT_ONCE: usize = 16;

impl<'a> Elaborator<'a> {
    pub(super) fn step(&mut self, expr: &'a Expr) -> Step {
        if let Some(step) = self.branch_taken_apart(expr) {
            return step;
        }
        let span = self.span(expr);
        match &expr.form {
            ExprForm::Variable(variable) => Step::value(self.lookup(*variable), span),
            ExprForm::Int(number) => Step::value(Value::Int(*number), span),
            ExprForm::Text(text) => Step::value(text_value(text), span),
            ExprForm::Block(tag, fields) => {
                Step::value(block(*tag, self.operands(fields, Self::value)), span)
            }
            ExprForm::Subjects(_) => Step::value(self.subject(expr), span),
            ExprForm::List(items, tail) => self.list(items, tail, span),
            ExprForm::Field(subject, index) => {
                let subject = self.subject(subject);
                self.field(&subject, *index as usize, span)
            }
            ExprForm::Function(parameters, body) => self.closure(parameters, body, span),
            ExprForm::Apply(..) => self.application(expr),
            ExprForm::Primitive(primitive, operands) => self.primitive(*primitive, operands, span),
            ExprForm::If(condition, yes, no) => self.conditional(condition, yes, no, span),
            ExprForm::Sequence(parts) => self.sequence(parts, span),
            ExprForm::While(condition, body) => self.while_loop(condition, body, span),
            ExprForm::For { counter, from, to, upwards, body } => {
                self.for_loop(*counter, [from, to], *upwards, body, span)
            }
            ExprForm::Match { subject, cases, handlers, failure } if handlers.is_empty() => {
                let subject = self.subject(subject);
                self.cases(subject, cases, Some(failure), span)
            }
            ExprForm::Match { subject, cases, handlers, failure } => {
                self.match_or_handle(subject, cases, handlers, failure, span)
            }
            ExprForm::Try(body, handlers) => {
                let body = self.nested(body);
                self.handle(body, handlers, span)
            }
            ExprForm::Let(definitions, body) => {
                self.definitions(definitions);
                self.step(body)
            }
        }
    }

    pub(super) fn nested(&mut self, expr: &'a Expr) -> Comp {
        self.comp(|this| this.step(expr))
    }

    /// Evaluates an expression to a value that is to be used once.
    pub(super) fn value(&mut self, expr: &'a Expr) -> Value {
        match self.step(expr) {
            Step { last: Last::Return(value), .. } => value,
            step => self.perform(step),
        }
    }

    pub(super) fn atom(&mut self, expr: &'a Expr) -> Value {
        let step = self.step(expr);
        self.perform(step)
    }

    /// Evaluates what is to be taken apart: to an atom, or to a block of atoms that is not built.
    pub(super) fn subject(&mut self, expr: &'a Expr) -> Value {
        match &expr.form {
            ExprForm::Variable(variable) => self.lookup(*variable),
            ExprForm::Block(tag, fields) => block(*tag, self.operands(fields, Self::atom)),
            ExprForm::Subjects(parts) => {
                block(0, parts.iter().map(|part| self.atom(part)).collect())
            }
            _ => self.atom(expr),
        }
    }

    /// Evaluates each in the language's order, and gives the values in the order of the text.
    pub(super) fn operands(
        &mut self,
        operands: impl IntoIterator<Item = &'a Expr, IntoIter: DoubleEndedIterator>,
        evaluate: fn(&mut Self, &'a Expr) -> Value,
    ) -> Vec<Value> {
        let mut values = Vec::new();
        if self.resolved.language == Language::Ocaml {
            for operand in operands.into_iter().rev() {
                values.push(evaluate(self, operand));
            }
            values.reverse();
        } else {
            for operand in operands {
                values.push(evaluate(self, operand));
            }
        }
        values
    }

    fn list(&mut self, items: &'a [Expr], tail: &'a Expr, span: Span) -> Step {
        let mut values = self.operands(items.iter().chain([tail]), Self::value);
        let mut list = values.pop().unwrap_or(UNIT);
        for (done, item) in values.into_iter().rev().enumerate() {
            if done > 0 && (done % ITEMS_AT_ONCE == 0 || self.depth > ITEMS_AT_ONCE) {
                list = self.perform(Step::value(list, span));
            }
            let is_flat = is_atom(&item) || items.len() == 1;
            let item = if is_flat { item } else { self.perform(Step::value(item, span)) };
            list = block(0, vec![item, list]);
        }
        Step::value(list, span)
    }

    fn closure(&mut self, parameters: &[Variable], body: &'a Expr, span: Span) -> Step {
        let function = self.function(parameters, body, span);
        Step::value(Value::Ml(Box::new(MlValue::Function(function))), span)
    }

    pub(super) fn function(
        &mut self,
        parameters: &[Variable],
        body: &'a Expr,
        span: Span,
    ) -> Function {
        let (parameters, body) = uncurried(parameters, body);
        let parameters = parameters.into_iter().map(|each| self.binder(each)).collect();
        Function { parameters, body: Rc::new(self.nested(body)), span }
    }

    fn primitive(&mut self, primitive: Primitive, operands: &'a [Expr], span: Span) -> Step {
        match (primitive, operands) {
            (Primitive::Identity, [operand]) => Step::value(self.value(operand), span),
            (Primitive::Raise, [operand]) => Step::ml(MlStep::Raise(self.value(operand)), span),
            _ => Step::primitive(primitive, self.operands(operands, Self::value), span),
        }
    }

    fn conditional(
        &mut self,
        condition: &'a Expr,
        yes: &'a Expr,
        no: &'a Expr,
        span: Span,
    ) -> Step {
        let condition = self.atom(condition);
        Step::branch(condition, self.nested(yes), self.nested(no), span)
    }

    fn sequence(&mut self, parts: &'a [Expr], span: Span) -> Step {
        let Some((last, statements)) = parts.split_last() else {
            return Step::value(UNIT, span);
        };
        for statement in statements {
            self.value(statement);
        }
        self.step(last)
    }

    fn while_loop(&mut self, condition: &'a Expr, body: &'a Expr, span: Span) -> Step {
        let label = self.label();
        let target = self.comp(|this| {
            let condition = this.atom(condition);
            let again = this.comp(|this| {
                this.value(body);
                this.jump(label, Vec::new(), span)
            });
            Step::branch(condition, again, Step::value(UNIT, span).alone(), span)
        });
        let body = self.jump(label, Vec::new(), span).alone();
        Step::ml(MlStep::Join { label, parameters: Vec::new(), target, body }, span)
    }

    /// The counter is tested before it is moved, so that a loop up to the greatest integer ends.
    fn for_loop(
        &mut self,
        counter: Variable,
        [from, to]: [&'a Expr; 2],
        upwards: bool,
        body: &'a Expr,
        span: Span,
    ) -> Step {
        let (from, to) = (self.atom(from), self.atom(to));
        let (reaches, is_before, advance) = match upwards {
            true => (Primitive::AtMost, Primitive::Less, Primitive::Add),
            false => (Primitive::AtLeast, Primitive::Greater, Primitive::Subtract),
        };
        let done = || Step::value(UNIT, span).alone();
        let label = self.label();
        let counter = self.binder(counter);
        let target = self.comp(|this| {
            this.value(body);
            let operands = vec![Value::Var(counter), to.clone()];
            let goes_on = this.perform(Step::primitive(is_before, operands, span));
            let again = this.comp(|this| {
                let operands = vec![Value::Var(counter), Value::Int(1)];
                let next = this.perform(Step::primitive(advance, operands, span));
                this.jump(label, vec![next], span)
            });
            Step::branch(goes_on, again, done(), span)
        });
        let body = self.comp(|this| {
            let starts = this.perform(Step::primitive(reaches, vec![from.clone(), to], span));
            Step::branch(starts, this.jump(label, vec![from], span).alone(), done(), span)
        });
        Step::ml(MlStep::Join { label, parameters: vec![counter], target, body }, span)
    }
}

pub(super) fn text_value(text: &Rc<[u8]>) -> Value {
    Value::Ml(Box::new(MlValue::Text(text.clone())))
}

/// The parameters and the body of `fun x -> fun y -> ..`, taken as one function.
pub(super) fn uncurried<'a>(first: &[Variable], mut body: &'a Expr) -> (Vec<Variable>, &'a Expr) {
    let mut parameters = first.to_vec();
    while let ExprForm::Function(more, inner) = &body.form {
        parameters.extend(more);
        body = inner;
    }
    (parameters, body)
}

pub(super) fn arity(expr: &Expr) -> Option<usize> {
    match &expr.form {
        ExprForm::Function(parameters, body) => Some(uncurried(parameters, body).0.len()),
        _ => None,
    }
}
