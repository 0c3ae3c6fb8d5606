//! The play notation: [`print`] writes it, and [`parse`] reads it as [`Step`]s, which are not yet
//! known to be legal.

mod error;
mod ml;

use super::ml::{Head, quoted, spelled_name};
use super::{
    Action, Arena, FunctionNumber, Illegal, Model, Move, MoveNumber, PLAY_LENGTH, Play, Shape,
    Side, Target,
};
use crate::lang::core::Tag;
use crate::lang::{Diagnostic, Language, Plain, Span, has_ml, limits};
use error::{NotationError, Wanted};
use logos::Logos;
use std::rc::Rc;

/// A play, one move a line.
pub fn print(play: &Play) -> String {
    play.numbers().map(|number| line(play, number) + "\n").collect()
}

/// One move of a play with its number and side: `4 P call 3.1 () ^3`.
pub fn line(play: &Play, number: MoveNumber) -> String {
    format!("{number} {} {}", number.side().letter(), bare(play, number))
}

/// One move of a play: `call 3.1 () ^3`.
pub fn bare(play: &Play, number: MoveNumber) -> String {
    let entry = &play[number];
    if play.arena().ml().is_some() {
        return against_module(play, &entry.played, number.moves_before());
    }
    spell(&entry.played, &entry.played.shape.text(play.arena().ty(entry.position)))
}

/// Moves that belong to no play yet, parted by `;`.
pub fn script(moves: &[Move]) -> String {
    let spelled = |each: &Move| match has_ml() && each.is_for_module() {
        true => in_ml(each, None, Language::Paper),
        false => spell(each, &each.shape.untyped_text()),
    };
    moves.iter().map(spelled).collect::<Vec<_>>().join("; ")
}

/// A move against an ML module that comes after the first `length` moves: `call push 1`.
pub fn against_module(play: &Play, made: &Move, length: usize) -> String {
    let name = play.callee_name(made.action, length);
    in_ml(made, name.map(|name| &**name), play.arena().signature().language())
}

fn in_ml(made: &Move, callee: Option<&str>, language: Language) -> String {
    let (callee, value) = match made.shape.as_node() {
        Some((Head::Callee(name), [value])) => (Some(&**name), value),
        _ => (callee, &made.shape),
    };
    let action =
        callee.map_or(made.action.to_string(), |name| format!("call {}", spelled_name(name)));
    let value = match (value, value.as_node()) {
        (Shape::Int(_), _) => value.spelled(language),
        // To the paper's notation, what follows `exn 3` would be a comment.
        (_, Some((Head::Handle(handle), _)))
            if language == Language::Paper && matches!(made.action, Action::Exn(_)) =>
        {
            format!("({handle})")
        }
        _ => value.spelled_argument(language),
    };
    let mut text = format!("{action} {value}");
    for write in made.effects.writes() {
        text += &format!(" with {}", write.spelled(language));
    }
    if !made.effects.printed().is_empty() {
        text += &format!(" printing {}", quoted(made.effects.printed(), language));
    }
    text.extend(made.control.map(|target| format!(" ^{target}")));
    text
}

/// A move with the given text for its value.
pub fn spell<N: Copy + std::fmt::Display>(spelled: &Move<N>, value: &str) -> String {
    match (spelled.action, spelled.control) {
        (action @ Action::Exn(_), _) => action.to_string(),
        (action, None) => format!("{action} {value}"),
        (action, Some(target)) => format!("{action} {value} ^{target}"),
    }
}

/// A move as it was written.
#[derive(Clone, Debug, PartialEq)]
pub struct Step {
    pub number: Option<MoveNumber>,
    pub side: Option<Side>,
    pub proposed: Move,
    pub span: Span,
}

impl Step {
    /// The side that the text gives this move, by its letter or its number.
    pub fn marked_side(&self) -> Option<Side> {
        self.side.or(self.number.map(MoveNumber::side))
    }

    /// Checks the number and the side against the place that the move takes.
    pub fn check_place(&self, number: MoveNumber) -> Result<(), Diagnostic> {
        if self.side.is_some_and(|side| side != number.side()) {
            return Err(self.refusal(number, &Illegal::Alternation(number.side())));
        }
        match self.number {
            Some(written) if written != number => {
                Err(NotationError::Misnumbered { written, actual: number }.render(self.span))
            }
            _ => Ok(()),
        }
    }

    pub fn refusal(&self, number: MoveNumber, why: &dyn std::fmt::Display) -> Diagnostic {
        NotationError::BrokenRule { number, rule: why }.render(self.span)
    }

    /// Makes this the next move of a play, whichever side's turn it is.
    fn add_to(&self, play: &mut Play) -> Result<(), Diagnostic> {
        let number = play.next_number();
        self.check_place(number)?;
        play.push(self.proposed.clone()).map(drop).map_err(|why| self.refusal(number, &why))
    }
}

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\u{a0}\u{feff}\u{2000}-\u{200f}\u{202f}\u{205f}\u{3000}]+")]
#[logos(skip r"#[^\r\n]*")]
enum Token {
    #[regex(r"[;\r\n\x0b\x0c\u{2028}\u{2029}]")]
    Break,
    #[regex(r"-?[0-9]+")]
    Number,
    #[regex(r"[A-Za-z][A-Za-z0-9_]*")]
    Word,
    #[regex(r"[(),.^*]")]
    Mark,
}

/// What was read, or an error and its place in the plain text.
type Parsed<'a, T> = Result<T, (NotationError<'a>, Span)>;

struct Reader<'a> {
    lexer: logos::Lexer<'a, Token>,
    token: Option<Result<Token, ()>>,
    /// Where the last token that was taken ends.
    taken: usize,
}

/// Reads moves parted by line ends or `;`. Typographic characters stand for plain ones.
pub fn parse(text: &str) -> Result<Vec<Step>, Diagnostic> {
    let plain = Plain::of(text);
    let place = |span| plain.place(span, text);
    let mut steps = parse_plain(&plain.text).map_err(|(error, span)| error.render(place(span)))?;
    for step in &mut steps {
        step.span = place(step.span);
    }
    Ok(steps)
}

/// Reads moves against a program in a language.
pub fn parse_in(text: &str, language: Language) -> Result<Vec<Step>, Diagnostic> {
    match language {
        Language::Paper => parse(text),
        Language::Ocaml | Language::Sml => {
            ml::parse(text).map_err(|(error, span)| error.render(span))
        }
    }
}

/// Reads moves whose language is not known, as [`script`] writes them. Those that the paper's
/// notation has mean the same against a module.
pub fn parse_any(text: &str) -> Result<Vec<Step>, Diagnostic> {
    match parse(text) {
        Err(error) if has_ml() => ml::parse(text).map_err(|_| error),
        plain => plain,
    }
}

fn parse_plain(text: &str) -> Parsed<'_, Vec<Step>> {
    let mut reader = Reader { lexer: Token::lexer(text), token: None, taken: 0 };
    reader.advance();
    let mut steps = Vec::new();
    while reader.token.is_some() {
        if reader.at_end_of_move() {
            reader.advance();
        } else if steps.len() == PLAY_LENGTH {
            return Err((NotationError::TooManyMoves, reader.span()));
        } else {
            steps.push(reader.step()?);
        }
    }
    Ok(steps)
}

/// Reads a whole play of the control model, with the moves of both sides.
pub fn read(arena: Rc<Arena>, text: &str) -> Result<Play, Diagnostic> {
    let mut play = Play::new(arena, Model::Control);
    parse(text)?.iter().try_for_each(|step| step.add_to(&mut play))?;
    Ok(play)
}

impl<'a> Reader<'a> {
    fn advance(&mut self) {
        self.taken = self.lexer.span().end;
        self.token = self.lexer.next();
    }

    fn span(&self) -> Span {
        Span::new(self.lexer.span())
    }

    fn at_end_of_move(&self) -> bool {
        matches!(self.token, None | Some(Ok(Token::Break)))
    }

    fn eat(&mut self, text: &str) -> bool {
        let found = self.token.is_some() && self.lexer.slice().eq_ignore_ascii_case(text);
        if found {
            self.advance();
        }
        found
    }

    fn expected(&self, wanted: Wanted) -> (NotationError<'a>, Span) {
        if self.at_end_of_move() {
            let end = Span::new(self.taken..self.taken);
            return (NotationError::Expected { wanted, found: None }, end);
        }
        (NotationError::Expected { wanted, found: Some(self.lexer.slice()) }, self.span())
    }

    fn number<N: std::str::FromStr>(&mut self, wanted: Wanted) -> Parsed<'a, N> {
        if self.token != Some(Ok(Token::Number)) {
            return Err(self.expected(wanted));
        }
        let number = self.lexer.slice().parse();
        let number = number.map_err(|_| (NotationError::OutOfRange(wanted), self.span()))?;
        self.advance();
        Ok(number)
    }

    fn move_number(&mut self, wanted: Wanted) -> Parsed<'a, MoveNumber> {
        self.number(wanted).map(MoveNumber::new)
    }

    fn step(&mut self) -> Parsed<'a, Step> {
        let start = self.lexer.span().start;
        let numbered = self.token == Some(Ok(Token::Number));
        let number = numbered.then(|| self.move_number(Wanted::MoveNumber)).transpose()?;
        let side = [("O", Side::Opponent), ("P", Side::Player)]
            .into_iter()
            .find(|(letter, _)| self.eat(letter));
        let action = self.action()?;
        let valueless = self.at_end_of_move() || self.lexer.slice() == "^";
        let shape = match action {
            Action::Exn(_) => Shape::Unit,
            Action::Start if valueless => Shape::Unit,
            _ => self.shape(0)?,
        };
        let control = self.eat("^").then(|| self.target()).transpose()?;
        if !self.at_end_of_move() {
            return Err(self.expected(Wanted::EndOfMove));
        }
        let span = Span::new(start..self.taken);
        Ok(Step {
            number,
            side: side.map(|(_, side)| side),
            proposed: Move::new(action, shape).pointing(control),
            span,
        })
    }

    fn action(&mut self) -> Parsed<'a, Action> {
        if self.eat("start") {
            Ok(Action::Start)
        } else if self.eat("call") {
            let justifier = self.move_number(Wanted::Justifier)?;
            if !self.eat(".") {
                return Err(self.expected(Wanted::Dot(justifier)));
            }
            Ok(Action::Call(justifier, FunctionNumber::new(self.number(Wanted::FunctionNumber)?)))
        } else if self.eat("ret") {
            Ok(Action::Ret(self.move_number(Wanted::Question)?))
        } else if self.eat("exn") {
            Ok(Action::Exn(self.move_number(Wanted::Question)?))
        } else {
            Err(self.expected(Wanted::Move))
        }
    }

    fn target(&mut self) -> Parsed<'a, Target> {
        if self.eat("*") {
            Ok(Target::Root)
        } else {
            self.move_number(Wanted::Target).map(Target::Question)
        }
    }

    fn shape(&mut self, depth: usize) -> Parsed<'a, Shape> {
        // A value nests as deep as its type, and `in1(..)` takes two levels here for one there.
        if depth > 2 * limits::NESTING + 2 {
            return Err((NotationError::NestedTooDeep, self.span()));
        }
        if self.token == Some(Ok(Token::Number)) {
            return self.number(Wanted::Integer).map(Shape::Int);
        }
        for (constant, injection, tag) in [("true", "in1", Tag::In1), ("false", "in2", Tag::In2)] {
            if self.eat(constant) {
                return Ok(Shape::inj(tag, Shape::Unit));
            } else if self.eat(injection) {
                return Ok(Shape::inj(tag, self.shape(depth + 1)?));
            }
        }
        if self.eat("fn") {
            return Ok(Shape::Fn);
        } else if !self.eat("(") {
            return Err(self.expected(Wanted::Value));
        }
        if self.eat(")") { Ok(Shape::Unit) } else { self.tuple(depth + 1) }
    }

    /// What follows `(`. Tuples nest to the right.
    fn tuple(&mut self, depth: usize) -> Parsed<'a, Shape> {
        let first = self.shape(depth)?;
        if self.eat(",") {
            Ok(Shape::pair(first, self.tuple(depth + 1)?))
        } else if self.eat(")") {
            Ok(first)
        } else {
            Err(self.expected(Wanted::CommaOrBracket))
        }
    }
}
