//! Why a written play is refused: each [`NotationError`], and its wording.

use crate::game::{Illegal, MoveNumber};
use crate::lang::{Diagnostic, Span, limits};
use std::fmt::Display;

/// A token is quoted up to this many characters.
const LONGEST_QUOTE: usize = 40;

pub enum NotationError<'a> {
    /// `found` is the next token, if the move has one more.
    Expected {
        wanted: Wanted,
        found: Option<&'a str>,
    },
    OutOfRange(Wanted),
    NestedTooDeep,
    UnknownEscape,
    WideCharacter,
    TooManyMoves,
    Misnumbered {
        written: MoveNumber,
        actual: MoveNumber,
    },
    /// The move breaks a rule of the game, or one that Opponent is held to.
    BrokenRule {
        number: MoveNumber,
        rule: &'a dyn Display,
    },
}

/// What the notation needs next.
#[derive(Clone, Copy)]
pub enum Wanted {
    Move,
    MoveNumber,
    EndOfMove,
    Justifier,
    /// The `.` after the justifier of a call
    Dot(MoveNumber),
    FunctionNumber,
    Question,
    Target,
    Value,
    Integer,
    CommaOrBracket,
    /// The rest are wanted only against an ML module.
    MlMove,
    MlValue,
    Callee,
    Exception,
    Handle,
    Field,
    Index,
    Text,
    Mark(&'static str),
}

impl Wanted {
    fn text(self) -> String {
        let text = match self {
            Wanted::Move | Wanted::MlMove => "a move",
            Wanted::MoveNumber => "a move's number",
            Wanted::EndOfMove => "the end of the move",
            Wanted::Justifier => "the move that brought the function",
            Wanted::Dot(_) => "`.`",
            Wanted::FunctionNumber => "a function's number",
            Wanted::Question => "the question that is answered",
            Wanted::Target => "a question's number or `*`",
            Wanted::Value | Wanted::MlValue => "a value",
            Wanted::Integer => "a 64-bit integer",
            Wanted::CommaOrBracket => "`,` or `)`",
            Wanted::Callee => "a function's name or number",
            Wanted::Exception => "an exception",
            Wanted::Handle => "a handle",
            Wanted::Field => "a field's name",
            Wanted::Index => "an index",
            Wanted::Text => "a string",
            Wanted::Mark(mark) => return format!("`{mark}`"),
        };
        text.to_owned()
    }

    fn help(self) -> Option<String> {
        Some(match self {
            Wanted::Move => "a move is `start V`, `call n.k V`, `ret n V` or `exn n`".to_owned(),
            Wanted::EndOfMove => "part moves by `;` or by line ends".to_owned(),
            Wanted::Dot(justifier) => {
                format!("the first function that move {justifier} brings is `{justifier}.1`")
            }
            Wanted::Value => "a value is `()`, an integer, `fn`, `true`, `false`, `(a, b)`, \
                              `in1(a)` or `in2(a)`"
                .to_owned(),
            Wanted::MlMove => {
                "a move is `start`, `call name V`, `call n.k V`, `ret n V` or `exn n V`".to_owned()
            }
            Wanted::MlValue => "write data as in the source, `fn` for a function, and a handle as \
                                `#4.1`"
                .to_owned(),
            Wanted::Exception => {
                "write it as in the source, or `#new` for one that only the client knows".to_owned()
            }
            Wanted::Handle => "the first handle that move 4 makes is `#4.1`".to_owned(),
            _ => return None,
        })
    }
}

impl NotationError<'_> {
    pub fn render(self, span: Span) -> Diagnostic {
        match self {
            NotationError::Expected { wanted, found } => {
                let what = wanted.text();
                let message = match found {
                    Some(token) => {
                        let token: String = token.chars().take(LONGEST_QUOTE).collect();
                        format!("expected {what}, but found `{}`", token.escape_debug())
                    }
                    None => format!("expected {what}, but the move ends"),
                };
                let mut diagnostic = Diagnostic::new(span, message);
                diagnostic.help = wanted.help();
                diagnostic
            }
            NotationError::OutOfRange(wanted) => {
                Diagnostic::new(span, format!("this number is out of range for {}", wanted.text()))
            }
            NotationError::NestedTooDeep => {
                let message = format!("limit: a value may nest at most {} deep", limits::NESTING);
                Diagnostic::limit(span, message)
            }
            NotationError::UnknownEscape => {
                Diagnostic::new(span, "this literal has an escape that stands for no character")
            }
            NotationError::WideCharacter => Diagnostic::new(span, "a character is one byte"),
            NotationError::TooManyMoves => Diagnostic::limit(span, Illegal::TooLong.to_string()),
            NotationError::Misnumbered { written, actual } => {
                let message = format!("this move is numbered {written}, but it is move {actual}");
                Diagnostic::new(span, message).with_help("correct the number, or leave it out")
            }
            NotationError::BrokenRule { number, rule } => {
                Diagnostic::new(span, format!("move {number} is illegal. Rule of {rule}"))
            }
        }
    }
}
