//! Infix and prefix operators, application and atoms. Chains of them are read by loops.

use super::{Parser, SyntaxError, SyntaxHelp, closer};
use crate::lang::builtin::{Builtin, Macro};
use crate::lang::core::{Operator, Tag};
use crate::lang::syntax::{Term, TermId};
use crate::lang::token::Token;
use crate::lang::{Fallible, Span};

#[derive(Clone, Copy)]
enum Infix {
    Assign,
    Or,
    And,
    Operate(Operator),
}

impl Infix {
    fn of(token: Token) -> Option<Infix> {
        Some(Infix::Operate(match token {
            Token::Assign => return Some(Infix::Assign),
            Token::Or => return Some(Infix::Or),
            Token::And => return Some(Infix::And),
            Token::Equal => Operator::Eq,
            Token::Unequal => Operator::Ne,
            Token::Less => Operator::Lt,
            Token::AtMost => Operator::Le,
            Token::Greater => Operator::Gt,
            Token::AtLeast => Operator::Ge,
            Token::Plus => Operator::Add,
            Token::Minus => Operator::Sub,
            Token::Star => Operator::Mul,
            Token::Slash => Operator::Div,
            Token::Mod => Operator::Mod,
            _ => return None,
        }))
    }

    fn tightness(self) -> u8 {
        match self {
            Infix::Assign => 0,
            Infix::Or => 1,
            Infix::And => 2,
            Infix::Operate(Operator::Add | Operator::Sub) => 4,
            Infix::Operate(Operator::Mul | Operator::Div | Operator::Mod) => 5,
            Infix::Operate(_) => 3,
        }
    }

    /// Whether the operand between this operator and the next one belongs to this one.
    fn wins_over(self, next: Infix) -> bool {
        let groups_left = matches!(self, Infix::Operate(_));
        self.tightness() + u8::from(groups_left) > next.tightness()
    }

    fn term(self, left: TermId, right: TermId) -> Term<'static> {
        match self {
            Infix::Assign => Term::Assign(left, right),
            Infix::Or => Term::Or(left, right),
            Infix::And => Term::And(left, right),
            Infix::Operate(operator) => Term::Operate(operator, left, right),
        }
    }
}

pub fn is_infix(token: Token) -> bool {
    Infix::of(token).is_some()
}

impl Parser<'_> {
    /// Operands and the operators between them: a term that stops at `;`.
    pub(super) fn operation(&mut self) -> Fallible<TermId> {
        let mut waiting: Vec<(Span, TermId, Infix)> = Vec::new();
        loop {
            let mut start = self.span();
            let mut right = self.operand()?;
            let next = Infix::of(self.peek());
            while let Some((from, left, infix)) =
                waiting.pop_if(|top| next.is_none_or(|next| top.2.wins_over(next)))
            {
                start = from;
                right = self.add(infix.term(left, right), from)?;
            }
            let Some(infix) = next else { return Ok(right) };
            self.note_operator();
            self.advance();
            waiting.push((start, right, infix));
        }
    }

    fn operand(&mut self) -> Fallible<TermId> {
        match self.peek() {
            Token::Minus => self.negation(),
            Token::If => self.conditional(),
            Token::Catch | Token::Handle => self.handler(),
            Token::Fun => self.lambda(),
            _ if self.at_statement() => self.term(),
            _ => self.application(),
        }
    }

    /// A negative literal, or `-M` as `0 - M`.
    #[inline(never)]
    fn negation(&mut self) -> Fallible<TermId> {
        let minus = self.advance();
        if self.peek() == Token::Number {
            return self.number(minus, -1);
        }
        let zero = self.add(Term::Int(0), minus)?;
        let operand = self.nested(Self::operand)?;
        self.add(Term::Operate(Operator::Sub, zero, operand), minus)
    }

    /// `M N ..`. The last argument may be a function with no brackets, as in the paper.
    fn application(&mut self) -> Fallible<TermId> {
        let start = self.span();
        let mut function = self.atom()?;
        while self.at_argument() {
            let argument = if self.peek() == Token::Fun { self.lambda()? } else { self.atom()? };
            function = self.add(Term::Apply(function, argument), start)?;
        }
        Ok(function)
    }

    fn at_argument(&self) -> bool {
        use Token::{Bang, Diverge, False, Fun, Name, Number, True};
        matches!(self.peek(), Name | Number | True | False | Diverge | Bang | Fun)
            || closer(self.peek()).is_some()
    }

    fn atom(&mut self) -> Fallible<TermId> {
        match (self.peek(), closer(self.peek())) {
            (_, Some(closer)) => self.bracketed(closer),
            (Token::Bang, _) => self.dereference(),
            _ => self.leaf(),
        }
    }

    #[inline(never)]
    fn leaf(&mut self) -> Fallible<TermId> {
        let form = match self.peek() {
            Token::Number => return self.number(self.span(), 1),
            Token::Name => Term::Name(self.word()),
            Token::True => Term::Truth(Tag::In1),
            Token::False => Term::Truth(Tag::In2),
            Token::Diverge => Term::Diverge,
            _ => return Err(self.expected_term()),
        };
        let span = self.advance();
        self.add(form, span)
    }

    fn number(&mut self, start: Span, sign: i64) -> Fallible<TermId> {
        let word = self.plain_word();
        let mut digits =
            word.bytes().filter(u8::is_ascii_digit).map(|digit| sign * i64::from(digit - b'0'));
        let value =
            digits.try_fold(0_i64, |value, digit| value.checked_mul(10)?.checked_add(digit));
        let span = start.to(self.advance());
        match value {
            Some(value) => self.add(Term::Int(value), span),
            None => Err(SyntaxError::IntegerTooLarge.at(span, Some(SyntaxHelp::IntegerRange))),
        }
    }

    /// `!M`
    #[inline(never)]
    fn dereference(&mut self) -> Fallible<TermId> {
        let bang = self.advance();
        let function = self.add(Term::Builtin(Builtin::Macro(Macro::Deref)), bang)?;
        let cell = self.nested(Self::atom)?;
        self.add(Term::Apply(function, cell), bang)
    }

    /// `()`, `(M)`, `(M : T)` or `(M, N, ..)`, in brackets of any kind.
    fn bracketed(&mut self, closer: Token) -> Fallible<TermId> {
        let opener = self.advance();
        if closer != Token::CloseSquare && self.eat(closer) {
            return self.add(Term::Unit, opener);
        }
        let mut earlier = Vec::new();
        let mut start = opener;
        loop {
            let part = self.term()?;
            match (closer, self.peek()) {
                (Token::CloseSquare, Token::CloseSquare) => self.note_list(opener, part),
                (Token::CloseParen, Token::Comma) => self.note_comma(part),
                _ => {}
            }
            let annotation = self.annotation()?;
            let part = self.annotated(part, annotation)?;
            if closer == Token::CloseSquare || !self.eat(Token::Comma) {
                self.close(opener, closer)?;
                return self.tuple(&earlier, part);
            }
            earlier.push((start, part));
            start = self.span();
        }
    }

    #[inline(never)]
    fn tuple(&mut self, earlier: &[(Span, TermId)], last: TermId) -> Fallible<TermId> {
        earlier
            .iter()
            .rev()
            .try_fold(last, |rest, &(start, part)| self.add(Term::Pair(part, rest), start))
    }
}
