//! Why a text does not parse: each [`SyntaxError`], and its wording. An error holds places, and
//! the words at them are quoted when it is rendered.

use super::help::SyntaxHelp;
use crate::lang::Span;
use crate::lang::advice::quoted;
use crate::lang::core::Tag;
use crate::lang::error::{Error, ErrorKind};
use crate::lang::token::Token;

#[derive(Clone, Copy)]
pub enum SyntaxError {
    UnclosedComment,
    StrayCharacter(char),
    SchemeCallcc,
    NotANumber,
    IntegerTooLarge,

    NoTerm,
    Expected {
        wanted: Wanted,
        found: Token,
    },
    Unexpected,
    ClosesNoBracket,
    /// The text ends before the bracket or keyword here gets the one that goes with it.
    Unfinished(Delimiter),
    MissingArm(Tag),
    ListedTwice,
    BareParameterType,
    RecursiveValue,

    /// A keyword or an operator of another language
    ForeignWord,
    ForeignType,
    Fraction,
    Module,
    Record,
    ForeignComment,
    ClosesNoComment,
    OperatorAsValue,
    FunBeforeName,
    HandlerWithPattern,
}

/// What the grammar needs next.
#[derive(Clone, Copy)]
pub enum Wanted {
    Term,
    Type,
    Pattern,
    EndOfPattern,
    Parameter,
    FunctionName,
    Equal,
    Arrow,
    Arm,
    FreeVariable,
    FreeVariableType,
    CommaOrTurnstile,
    /// The bracket or keyword that goes with the one at `opener`
    Partner {
        delimiter: Delimiter,
        opener: Span,
    },
}

/// A bracket or a keyword that goes with an earlier one.
#[derive(Clone, Copy)]
pub enum Delimiter {
    Paren,
    Square,
    Angle,
    As,
    With,
    Then,
    In,
}

impl Delimiter {
    pub fn of(token: Token) -> Delimiter {
        match token {
            Token::CloseParen => Delimiter::Paren,
            Token::CloseSquare => Delimiter::Square,
            Token::CloseAngle => Delimiter::Angle,
            Token::As => Delimiter::As,
            Token::With => Delimiter::With,
            Token::Then => Delimiter::Then,
            _ => Delimiter::In,
        }
    }

    pub fn text(self) -> &'static str {
        match self {
            Delimiter::Paren => ")",
            Delimiter::Square => "]",
            Delimiter::Angle => "⟩",
            Delimiter::As => "as",
            Delimiter::With => "with",
            Delimiter::Then => "then",
            Delimiter::In => "in",
        }
    }
}

pub fn arm_name(tag: Tag) -> &'static str {
    match tag {
        Tag::In1 => "in1",
        Tag::In2 => "in2",
    }
}

impl Wanted {
    fn describe(self, text: &str) -> String {
        let fixed = match self {
            Wanted::Term => "a term",
            Wanted::Type => "a type",
            Wanted::Pattern => "a name or a pattern",
            Wanted::EndOfPattern => "the end of the pattern",
            Wanted::Parameter => "a parameter",
            Wanted::FunctionName => "the name of a function",
            Wanted::Equal => "`=`",
            Wanted::Arrow => "`->` or `.`",
            Wanted::Arm => "`in1` or `in2`",
            Wanted::FreeVariable => "the name of a free variable",
            Wanted::FreeVariableType => "`:` and the type of this free variable",
            Wanted::CommaOrTurnstile => "`,` or `|-`",
            Wanted::Partner { delimiter, opener } => {
                let word = &text[opener.range()];
                let (line, _) = opener.line_and_column(text);
                return format!("`{}` for the `{word}` on line {line}", delimiter.text());
            }
        };
        fixed.to_owned()
    }
}

impl SyntaxError {
    pub fn at(self, span: Span, help: Option<SyntaxHelp>) -> Box<Error> {
        Box::new(Error { span, kind: ErrorKind::Syntax(self, help) })
    }

    /// The message for this error at a place in a text.
    pub fn message(self, span: Span, text: &str) -> String {
        let word = &text[span.range()];
        let shown = quoted(word);
        match self {
            SyntaxError::UnclosedComment => "this comment is never closed".to_owned(),
            SyntaxError::StrayCharacter(stray) => {
                let unquotable = stray.is_control() || stray == '`';
                let shown = if unquotable { String::new() } else { format!("`{stray}` ") };
                let code = u32::from(stray);
                format!("the character {shown}(U+{code:04X}) is not part of the language")
            }
            SyntaxError::SchemeCallcc => format!("`{word}` is spelled `callcc` here"),
            SyntaxError::NotANumber => format!("{shown} is not a number"),
            SyntaxError::IntegerTooLarge => "this integer does not fit in 64 bits".to_owned(),
            SyntaxError::NoTerm => "there is no term here".to_owned(),
            SyntaxError::Expected { wanted, found } => {
                let found = if found == Token::End { "the end of the text" } else { &shown };
                format!("expected {}, found {found}", wanted.describe(text))
            }
            SyntaxError::Unexpected => format!("unexpected {shown}"),
            SyntaxError::ClosesNoBracket => format!("this {shown} closes no bracket"),
            SyntaxError::Unfinished(lacks) => format!("this `{word}` has no `{}`", lacks.text()),
            SyntaxError::MissingArm(tag) => {
                format!("this `{word}` has no arm for `{}`", arm_name(tag))
            }
            SyntaxError::ListedTwice => format!("the free variable {shown} is listed twice"),
            SyntaxError::BareParameterType => "a parameter with a type needs brackets".to_owned(),
            SyntaxError::RecursiveValue => "`let rec` can define only a function".to_owned(),
            SyntaxError::ForeignWord => format!("there is no `{word}` in this language"),
            SyntaxError::ForeignType => format!("there is no type {shown}"),
            SyntaxError::Fraction => "there are no fractions".to_owned(),
            SyntaxError::Module => "there are no modules".to_owned(),
            SyntaxError::Record => "there are no records".to_owned(),
            SyntaxError::ForeignComment => "this does not begin a comment".to_owned(),
            SyntaxError::ClosesNoComment => "this `*)` closes no comment".to_owned(),
            SyntaxError::OperatorAsValue => "an operator is not a value".to_owned(),
            SyntaxError::FunBeforeName => "a definition has no `fun` before its name".to_owned(),
            SyntaxError::HandlerWithPattern => {
                "a handler has no pattern, and comes after the exception and the body".to_owned()
            }
        }
    }
}
