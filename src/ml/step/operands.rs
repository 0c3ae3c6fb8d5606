//! The [`Operands`] of an expression: the parts that are evaluated before its rule applies.

use super::heap::Values;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Expr, ExprForm, Look};

/// In the order of the text they are `first`, `middle` and `last`.
#[derive(Clone, Copy)]
pub struct Operands<'a> {
    first: Option<&'a Expr>,
    middle: &'a [Expr],
    last: Option<&'a Expr>,
    is_leftwards: bool,
    /// Whether they are a block's, whose cells are made along with it.
    are_fields: bool,
}

/// The record and the place of the field that a primitive reads or writes.
pub fn mutable_field(expr: &Expr) -> Option<(&Expr, usize)> {
    let ExprForm::Primitive(Primitive::Read | Primitive::Write, operands) = &expr.form else {
        return None;
    };
    match &operands.first()?.form {
        ExprForm::Field(record, index) => Some((record, *index as usize)),
        _ => None,
    }
}

/// The parts of a tuple that is written as a function's one argument. They count as operands of the
/// application, so that Standard ML's `a + b` has `a` and `b`.
pub fn spread(arguments: &[Expr], is_ocaml: bool) -> Option<&[Expr]> {
    match arguments {
        [Expr { form: ExprForm::Block(_, parts), look: Look::Plain, .. }] if !is_ocaml => {
            Some(parts)
        }
        _ => None,
    }
}

impl<'a> Operands<'a> {
    pub fn of(expr: &'a Expr, is_ocaml: bool) -> Operands<'a> {
        let none = Operands {
            first: None,
            middle: &[],
            last: None,
            is_leftwards: is_ocaml,
            are_fields: false,
        };
        match &expr.form {
            ExprForm::Block(_, middle) => Operands { middle, are_fields: true, ..none },
            ExprForm::Subjects(middle) => Operands { middle, is_leftwards: false, ..none },
            ExprForm::List(middle, tail) => Operands { middle, last: Some(tail), ..none },
            ExprForm::Apply(function, arguments) => {
                let middle = spread(arguments, is_ocaml).unwrap_or(arguments);
                Operands { first: Some(function), middle, ..none }
            }
            ExprForm::Primitive(_, middle) => match mutable_field(expr) {
                Some((record, _)) => Operands { first: Some(record), middle: &middle[1..], ..none },
                None => Operands { middle, ..none },
            },
            ExprForm::For { from, to, .. } => {
                Operands { first: Some(from), last: Some(to), is_leftwards: false, ..none }
            }
            ExprForm::Field(only, _)
            | ExprForm::If(only, ..)
            | ExprForm::Match { subject: only, .. }
            | ExprForm::Try(only, _) => Operands { first: Some(only), ..none },
            _ => none,
        }
    }

    pub fn count(self) -> usize {
        usize::from(self.first.is_some()) + self.middle.len() + usize::from(self.last.is_some())
    }

    /// The one that is evaluated after so many others.
    pub fn after(self, done: usize) -> Option<&'a Expr> {
        let later = self.count().checked_sub(done + 1)?;
        let place = if self.is_leftwards { later } else { done };
        let Some(place) = place.checked_sub(self.first.is_some().into()) else { return self.first };
        let operand = self.middle.get(place).or(self.last)?;
        Some(operand.content().filter(|_| self.are_fields).unwrap_or(operand))
    }

    /// Puts all their values, which are in the order of evaluation, in that of the text.
    pub fn arrange<'v>(self, mut values: Values<'v>) -> Values<'v> {
        if self.is_leftwards {
            values.reverse();
        }
        values
    }
}
