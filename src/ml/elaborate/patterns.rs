//! One pattern as a flat chain of tests, however large it is.
//!
//! A flag says whether all has fitted so far, and each step is taken only if it has. The variables
//! are bound either way, to 0 where there is nothing to bind. A pattern that cannot fail leaves the
//! flag a constant, and so is only its projections.

use super::expressions::text_value;
use super::{Elaborator, FALSE, Step, TRUE};
use crate::lang::Span;
use crate::lang::core::Value;
use crate::lang::ml_core::{MlStep, Primitive};
pub(super) use crate::ml::parts::{parts, variables};
use crate::ml::resolved::{Pattern, Siblings};

/// `[]` and `::`
pub(super) const LIST: Siblings = Siblings { constants: 1, blocks: 1 };

pub(super) fn is_only_constructor(siblings: Siblings) -> bool {
    siblings.constants + siblings.blocks == 1
}

impl<'a> Elaborator<'a> {
    /// Binds a pattern's variables. Gives whether `fits` holds and the subject fits as well.
    pub(super) fn test(
        &mut self,
        pattern: &'a Pattern,
        subject: &Value,
        fits: Value,
        span: Span,
    ) -> Value {
        let with =
            |primitive, other| Step::primitive(primitive, vec![subject.clone(), other], span);
        let of = |primitive| Step::primitive(primitive, vec![subject.clone()], span);
        match pattern {
            Pattern::Any => fits,
            Pattern::Bind(variable, inner) => {
                self.bind(*variable, subject.clone());
                self.test(inner, subject, fits, span)
            }
            Pattern::Constant(_, siblings, _) if is_only_constructor(*siblings) => fits,
            Pattern::Int(number, _) | Pattern::Constant(number, ..) => {
                self.provided(&fits, with(Primitive::Same, Value::Int(*number)))
            }
            Pattern::Range(low, high) => {
                let fits = self.provided(&fits, with(Primitive::AtLeast, Value::Int(*low)));
                self.provided(&fits, with(Primitive::AtMost, Value::Int(*high)))
            }
            Pattern::Text(text) => self.provided(&fits, with(Primitive::Equal, text_value(text))),
            Pattern::Block(tag, fields, siblings, _) => {
                let fits = self.has_tag(subject, *tag, *siblings, fits, span);
                self.test_fields(fields, 0, subject, fits, span)
            }
            Pattern::List(items, tail) => self.test_list(items, tail, subject, fits, span),
            Pattern::Array(elements) => {
                let length = self.provided(&fits, of(Primitive::Length));
                let operands = vec![length, Value::Int(elements.len() as i64)];
                let fits = self.provided(&fits, Step::primitive(Primitive::Same, operands, span));
                self.test_fields(elements, 0, subject, fits, span)
            }
            Pattern::Cell(inner) => {
                let held = self.provided(&fits, of(Primitive::Read));
                self.test(inner, &held, fits, span)
            }
            Pattern::Exception(constructor, arguments) => {
                let constructor = self.atom(constructor);
                let fits = self.provided(&fits, with(Primitive::IsException, constructor));
                self.test_fields(arguments, 1, subject, fits, span)
            }
            Pattern::View(function, inner) => {
                let call = MlStep::Call(self.lookup(*function), vec![subject.clone()]);
                let seen = self.provided(&fits, Step::ml(call, span));
                self.test(inner, &seen, fits, span)
            }
            Pattern::Or(alternatives) => self.test_alternatives(alternatives, subject, fits, span),
        }
    }

    /// The result of a step if the flag holds, and otherwise 0.
    fn provided(&mut self, flag: &Value, step: Step) -> Value {
        let span = step.span;
        self.choose(flag, step, Step::value(FALSE, span))
    }

    fn choose(&mut self, flag: &Value, yes: Step, no: Step) -> Value {
        let span = yes.span;
        self.perform(match *flag {
            TRUE => yes,
            FALSE => no,
            _ => Step::branch(flag.clone(), yes.alone(), no.alone(), span),
        })
    }

    fn has_tag(
        &mut self,
        subject: &Value,
        tag: u32,
        siblings: Siblings,
        fits: Value,
        span: Span,
    ) -> Value {
        if is_only_constructor(siblings) {
            return fits;
        }
        let switch = MlStep::Switch {
            subject: subject.clone(),
            integers: Vec::new(),
            tags: vec![(tag, Step::value(TRUE, span).alone())],
            default: Some(Step::value(FALSE, span).alone()),
        };
        self.provided(&fits, Step::ml(switch, span))
    }

    fn test_fields(
        &mut self,
        patterns: &'a [Pattern],
        first: usize,
        subject: &Value,
        mut fits: Value,
        span: Span,
    ) -> Value {
        for (index, pattern) in (first..).zip(patterns) {
            if !matches!(pattern, Pattern::Any) {
                let field = self.provided(&fits, self.field(subject, index, span));
                fits = self.test(pattern, &field, fits, span);
            }
        }
        fits
    }

    fn test_list(
        &mut self,
        items: &'a [Pattern],
        tail: &'a Pattern,
        subject: &Value,
        mut fits: Value,
        span: Span,
    ) -> Value {
        let mut rest = subject.clone();
        for item in items {
            fits = self.has_tag(&rest, 0, LIST, fits, span);
            fits = self.test_fields(std::slice::from_ref(item), 0, &rest, fits, span);
            rest = self.provided(&fits, self.field(&rest, 1, span));
        }
        self.test(tail, &rest, fits, span)
    }

    /// The variables have the values that the first alternative to fit gives them.
    fn test_alternatives(
        &mut self,
        alternatives: &'a [Pattern],
        subject: &Value,
        fits: Value,
        span: Span,
    ) -> Value {
        let just = |value| Step::value(value, span);
        let bound = alternatives.first().map(variables).unwrap_or_default();
        let mut values = vec![FALSE; bound.len()];
        let mut any_fits = FALSE;
        for alternative in alternatives {
            let is_tried = self.choose(&any_fits, just(FALSE), just(fits.clone()));
            let this_fits = self.test(alternative, subject, is_tried, span);
            for (variable, value) in bound.iter().zip(&mut values) {
                let found = self.lookup(*variable);
                *value = self.choose(&this_fits, just(found), just(value.clone()));
            }
            any_fits = self.choose(&any_fits, just(TRUE), just(this_fits));
        }
        for (variable, value) in bound.into_iter().zip(values) {
            self.bind(variable, value);
        }
        any_fits
    }
}

/// The most patterns that a value goes through, with one alternative of each or-pattern.
pub(super) fn size(pattern: &Pattern) -> usize {
    match pattern {
        Pattern::Bind(_, inner) => size(inner),
        Pattern::Or(alternatives) => 1 + alternatives.iter().map(size).max().unwrap_or(0),
        _ => 1 + parts(pattern).map(size).sum::<usize>(),
    }
}
