//! Reads the moves of a play against an ML module, with no type at hand.
//!
//! It takes the spellings of both languages. What only the type or the language can settle is left
//! as it is written, for a play to settle.

mod token;
mod value;

use super::error::{NotationError, Wanted};
use super::{Parsed, Step};
use crate::game::ml::{Effects, Place, RETURNED, Write};
use crate::game::{Action, FunctionNumber, Move, MoveNumber, PLAY_LENGTH, Shape, Side, Target};
use crate::lang::Span;
use logos::Logos;
use token::Token;

struct Reader<'a> {
    lexer: logos::Lexer<'a, Token>,
    token: Option<Result<Token, ()>>,
    /// Where the last token that was taken ends.
    taken: usize,
    /// How many brackets are open. Within any, a value may go on over lines.
    depth: usize,
}

pub fn parse(text: &str) -> Parsed<'_, Vec<Step>> {
    let mut reader = Reader { lexer: Token::lexer(text), token: None, taken: 0, depth: 0 };
    reader.advance();
    let mut steps = Vec::new();
    while reader.token.is_some() {
        if reader.at_end_of_move() {
            reader.advance();
            continue;
        }
        let start = reader.span();
        steps.extend(reader.steps()?);
        if steps.len() > PLAY_LENGTH {
            return Err((NotationError::TooManyMoves, start));
        }
    }
    Ok(steps)
}

impl<'a> Reader<'a> {
    fn advance(&mut self) {
        self.taken = self.lexer.span().end;
        self.token = self.lexer.next();
        while self.is(Token::Comment) || (self.depth > 0 && self.is(Token::LineEnd)) {
            self.token = self.lexer.next();
        }
    }

    fn is(&self, token: Token) -> bool {
        self.token == Some(Ok(token))
    }

    /// The next token's text.
    fn text(&self) -> &'a str {
        if self.token.is_some() { self.lexer.slice() } else { "" }
    }

    fn span(&self) -> Span {
        Span::new(self.lexer.span())
    }

    fn at_end_of_move(&self) -> bool {
        self.token.is_none() || self.is(Token::LineEnd) || (self.depth == 0 && self.text() == ";")
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.text() == text;
        if found {
            self.advance();
        }
        found
    }

    /// One of the notation's own words, which may be in capitals.
    fn eat_word(&mut self, word: &str) -> bool {
        self.text().eq_ignore_ascii_case(word) && self.eat(self.text())
    }

    fn need(&mut self, mark: &'static str) -> Parsed<'a, ()> {
        if self.eat(mark) { Ok(()) } else { Err(self.expected(Wanted::Mark(mark))) }
    }

    fn expected(&self, wanted: Wanted) -> (NotationError<'a>, Span) {
        if self.at_end_of_move() {
            let end = Span::new(self.taken..self.taken);
            return (NotationError::Expected { wanted, found: None }, end);
        }
        (NotationError::Expected { wanted, found: Some(self.text()) }, self.span())
    }

    fn number<N: std::str::FromStr>(&mut self, wanted: Wanted) -> Parsed<'a, N> {
        if !self.is(Token::Number) {
            return Err(self.expected(wanted));
        }
        let number = self.text().replace(['~', '−'], "-").replace('_', "").parse();
        let number = number.map_err(|_| (NotationError::OutOfRange(wanted), self.span()))?;
        self.advance();
        Ok(number)
    }

    fn move_number(&mut self, wanted: Wanted) -> Parsed<'a, MoveNumber> {
        self.number(wanted).map(MoveNumber::new)
    }

    /// A move, and one more for each further argument of a call.
    fn steps(&mut self) -> Parsed<'a, Vec<Step>> {
        let start = self.lexer.span().start;
        let numbered = self.is(Token::Number);
        let number = numbered.then(|| self.move_number(Wanted::MoveNumber)).transpose()?;
        let sides = [("O", Side::Opponent), ("P", Side::Player)];
        let side = sides.into_iter().find(|(letter, _)| self.eat_word(letter)).map(|side| side.1);
        let proposed = self.first_move()?;
        let is_call = matches!(proposed.action, Action::Call(..));
        let mut steps = vec![Step { number, side, proposed, span: Span::new(start..self.taken) }];
        while is_call && self.at_argument() && steps.len() <= PLAY_LENGTH {
            let start = self.lexer.span().start;
            let proposed = Move::by_name(RETURNED.into(), self.argument()?);
            let span = Span::new(start..self.taken);
            steps.push(Step { number: None, side: None, proposed, span });
        }
        steps[0].proposed.effects = self.effects()?;
        steps[0].proposed.control = self.eat("^").then(|| self.target()).transpose()?;
        if !self.at_end_of_move() {
            return Err(self.expected(Wanted::EndOfMove));
        }
        if let [only] = &mut steps[..] {
            only.span = Span::new(start..self.taken);
        }
        Ok(steps)
    }

    fn first_move(&mut self) -> Parsed<'a, Move> {
        if self.eat_word("start") {
            let value = if self.at_argument() { self.value()? } else { Shape::Unit };
            Ok(Move::new(Action::Start, value))
        } else if self.eat_word("call") {
            self.call()
        } else if self.eat_word("ret") {
            Ok(Move::new(Action::Ret(self.move_number(Wanted::Question)?), self.value()?))
        } else if self.eat_word("exn") {
            let question = self.move_number(Wanted::Question)?;
            if !self.at_argument() {
                return Err(self.expected(Wanted::Exception));
            }
            Ok(Move::new(Action::Exn(question), self.value()?))
        } else {
            Err(self.expected(Wanted::MlMove))
        }
    }

    fn call(&mut self) -> Parsed<'a, Move> {
        if !self.is(Token::Number) {
            let name = self.name().ok_or_else(|| self.expected(Wanted::Callee))?;
            return Ok(Move::by_name(name, self.argument()?));
        }
        let justifier = self.move_number(Wanted::Justifier)?;
        if !self.eat(".") {
            return Err(self.expected(Wanted::Dot(justifier)));
        }
        let function = FunctionNumber::new(self.number(Wanted::FunctionNumber)?);
        Ok(Move::new(Action::Call(justifier, function), self.argument()?))
    }

    fn target(&mut self) -> Parsed<'a, Target> {
        match self.eat("*") {
            true => Ok(Target::Root),
            false => self.move_number(Wanted::Target).map(Target::Question),
        }
    }

    fn effects(&mut self) -> Parsed<'a, Effects> {
        let mut printed = Vec::new();
        let mut writes = Vec::new();
        loop {
            if self.eat("with") {
                writes.push(self.write()?);
            } else if !self.eat("printing") {
                return Ok(Effects::new(printed, writes));
            } else if self.is(Token::Text) {
                printed.extend(self.literal()?);
            } else {
                return Err(self.expected(Wanted::Text));
            }
        }
    }

    fn write(&mut self) -> Parsed<'a, Write> {
        let shared = self.handle()?;
        let place = if !self.eat(".") {
            Place::Contents
        } else if self.eat("(") {
            let index = self.number(Wanted::Index)?;
            self.need(")")?;
            Place::Index(index)
        } else {
            Place::Field(self.name().ok_or_else(|| self.expected(Wanted::Field))?)
        };
        self.need(if place == Place::Contents { ":=" } else { "<-" })?;
        Ok(Write { shared, place, value: self.value()? })
    }
}
