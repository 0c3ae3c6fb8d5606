//! The grammar of [`Pattern`]s.

use super::{Parser, closer};
use crate::lang::Fallible;
use crate::lang::syntax::{Pattern, PatternId};
use crate::lang::token::Token;

impl Parser<'_> {
    /// Whether a pattern begins this many tokens ahead.
    pub(super) fn at_pattern(&self, distance: usize) -> bool {
        matches!(
            self.peek_ahead(distance),
            Token::Name | Token::Underscore | Token::OpenParen | Token::OpenAngle
        )
    }

    pub(super) fn parameters(&mut self) -> Fallible<Vec<PatternId>> {
        let mut parameters = Vec::new();
        while self.at_pattern(0) {
            parameters.push(self.pattern()?);
        }
        Ok(parameters)
    }

    /// `x`, `_`, `()`, `(p, p, ..)` or `(p : T)`
    pub(super) fn pattern(&mut self) -> Fallible<PatternId> {
        if !self.at_pattern(0) {
            return Err(self.expected_pattern());
        }
        let token = self.peek();
        let word = self.word();
        let start = self.advance();
        let form = match closer(token) {
            None if token == Token::Name => {
                let binder = self.add_pattern(Pattern::Name(word), start)?;
                self.note_binder(binder, word);
                return Ok(binder);
            }
            None => Pattern::Wildcard,
            Some(closer) if self.eat(closer) => Pattern::Unit,
            Some(closer) => {
                let inner = self.nested(|parser| parser.tuple_pattern(true))?;
                if self.at_pattern(0) {
                    return Err(self.applied_pattern(inner));
                }
                self.close(start, closer)?;
                if !matches!(self.tree[inner].form, Pattern::Name(_)) {
                    self.tree.patterns[inner.0].span = self.since(start);
                }
                return Ok(inner);
            }
        };
        self.add_pattern(form, self.since(start))
    }

    /// `p, p, ..` with no brackets, as after `let`.
    pub(super) fn bare_tuple_pattern(&mut self) -> Fallible<PatternId> {
        self.tuple_pattern(false)
    }

    fn tuple_pattern(&mut self, with_types: bool) -> Fallible<PatternId> {
        let mut earlier = Vec::new();
        loop {
            let part = self.pattern()?;
            let part = if with_types { self.annotated_pattern(part)? } else { part };
            if !self.eat(Token::Comma) {
                return earlier.into_iter().rev().try_fold(part, |rest, part| {
                    self.add_pattern(Pattern::Pair(part, rest), self.since(self.tree[part].span))
                });
            }
            earlier.push(part);
        }
    }

    /// The pattern with the `: T` that follows it, if one does.
    pub(super) fn annotated_pattern(&mut self, pattern: PatternId) -> Fallible<PatternId> {
        match self.annotation()? {
            Some((ty, span)) => {
                self.add_pattern(Pattern::Annotated(pattern, ty), self.tree[pattern].span.to(span))
            }
            None => Ok(pattern),
        }
    }
}
