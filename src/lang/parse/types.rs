//! The grammar of types. Each is [`Measured`] as it is built, since an alias doubles its argument.

use super::Parser;
use crate::lang::limits::{Limit, Measure};
use crate::lang::token::Token;
use crate::lang::{Fallible, Span, Type, TypeKind};

/// The words that a type can contain.
pub const TYPE_NAMES: [&str; 7] = ["int", "bool", "unit", "empty", "exn", "var", "ref"];

#[derive(Clone)]
pub(super) struct Measured {
    pub ty: Type,
    pub measure: Measure,
}

type Former = fn(Type, Type) -> Type;

impl Measured {
    fn leaf(ty: Type) -> Measured {
        Measured { ty, measure: Measure::LEAF }
    }

    fn join(self, former: Former, right: Measured) -> Result<Measured, Limit> {
        Ok(Measured { measure: self.measure.join(right.measure)?, ty: former(self.ty, right.ty) })
    }

    fn var(self) -> Result<Measured, Limit> {
        let unit = Measured::leaf(Type::unit());
        self.clone()
            .join(Type::arrow, unit.clone())?
            .join(Type::product, unit.join(Type::arrow, self)?)
    }

    fn exn(self) -> Result<Measured, Limit> {
        let empty = Measured::leaf(Type::empty());
        let thunk = Measured::leaf(Type::unit()).join(Type::arrow, empty.clone())?;
        thunk.join(Type::arrow, self.clone())?.join(Type::product, self.join(Type::arrow, empty)?)
    }
}

/// How tightly an infix symbol binds, and the type that it makes.
fn infix(token: Token) -> Option<(u8, Former)> {
    match token {
        Token::Arrow => Some((0, Type::arrow)),
        Token::Plus => Some((1, |left, right| Type::written_out(TypeKind::Sum(left, right)))),
        Token::Star => Some((2, |left, right| Type::written_out(TypeKind::Product(left, right)))),
        _ => None,
    }
}

impl Parser<'_> {
    /// `[: T]`
    #[inline(never)]
    pub(super) fn annotation(&mut self) -> Fallible<Option<(Type, Span)>> {
        if !self.eat(Token::Colon) {
            return Ok(None);
        }
        let start = self.span();
        Ok(Some((self.ty()?.ty, self.since(start))))
    }

    pub(super) fn ty(&mut self) -> Fallible<Measured> {
        let start = self.span();
        let mut waiting: Vec<(Measured, (u8, Former))> = Vec::new();
        loop {
            let mut right = self.nested(Self::type_atom)?;
            while self.plain_word() == "ref" {
                self.advance();
                right = self.within_limits(right.var(), start)?;
            }
            let next = infix(self.peek());
            while let Some((left, (_, former))) =
                waiting.pop_if(|(_, top)| next.is_none_or(|next| top.0 > next.0))
            {
                right = self.within_limits(left.join(former, right), start)?;
            }
            let Some(next) = next else { return Ok(right) };
            self.advance();
            waiting.push((right, next));
        }
    }

    fn type_atom(&mut self) -> Fallible<Measured> {
        let start = self.span();
        let unit = || Measured::leaf(Type::unit());
        let built = match (&*self.plain_word(), self.peek_ahead(1)) {
            ("0" | "empty" | "⊥" | "⟂", _) => Ok(Measured::leaf(Type::empty())),
            ("1" | "unit", _) => Ok(unit()),
            ("int", _) => Ok(Measured::leaf(Type::int())),
            ("bool", _) => unit().join(Type::sum, unit()),
            ("(", _) => return self.bracketed_type(Token::CloseParen),
            (name @ ("var" | "exn"), Token::OpenSquare) => {
                self.advance();
                let inner = self.bracketed_type(Token::CloseSquare)?;
                return self
                    .within_limits(if name == "var" { inner.var() } else { inner.exn() }, start);
            }
            ("exn", _) => unit().exn(),
            _ => return Err(self.expected_type()),
        };
        self.advance();
        self.within_limits(built, start)
    }

    fn bracketed_type(&mut self, closer: Token) -> Fallible<Measured> {
        let opener = self.advance();
        let inner = self.ty()?;
        self.close(opener, closer)?;
        Ok(inner)
    }

    #[inline(never)]
    fn within_limits(&self, built: Result<Measured, Limit>, start: Span) -> Fallible<Measured> {
        built.map_err(|limit| limit.at(self.since(start)))
    }
}
