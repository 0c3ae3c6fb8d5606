//! Why a text does not parse: each [`Problem`], and its wording.

use super::Feature;
use crate::lang::limits::{NESTING, SOURCE_BYTES};
use crate::lang::{Diagnostic, Span};

#[derive(Debug)]
pub struct Error {
    span: Span,
    problem: Problem,
}

#[derive(Clone, Copy, Debug)]
pub enum Problem {
    NotMl,
    TooLong,
    TooDeep,
    Unsupported(Feature),

    StrayCharacter,
    UnclosedComment,
    ClosesNoComment,
    UnclosedString,
    UnclosedGap,
    UnclosedStringInComment,
    UnclosedAttribute,
    BadEscape(Span),
    ControlInString(Span),
    BadCharacter,
    NotANumber,
    IntegerTooLarge,

    Expected(Wanted, Found),
    /// The token starts no definition, and does not continue the one before.
    Leftover,
    NeedsBrackets,

    ExpressionAfterDefinition,
    InAfterDefinition,
    CurriedConstructor,
    FunctionInConstructor,
    NotAssignable,
    RangeOfNonCharacters,
    WeakTypeVariable,

    InfixAlone,
    BareInfixParameter,
    CurriedPattern,
    ClauseAfterCase,
    NestedModule,
    BadPrecedence,
    NotAConstructor,
    NotAVariable,
    NoFunctionName,
    NoParameters,
    OtherFunctionName(Span),
    OtherParameterCount(usize),
    RecursiveValue,
    LabelTwice,
}

/// What the grammar needs next.
#[derive(Clone, Copy, Debug)]
pub enum Wanted {
    Word(&'static str),
    /// The bracket or keyword that goes with the one at `opener`.
    Partner {
        word: &'static str,
        opener: Span,
    },
    Expression,
    Pattern,
    Constant,
    Parameter,
    Type,
    TypeVariable,
    Name,
    TypeName,
    Field,
    Constructor,
    Module,
    ModuleName,
    Structure,
    Signature,
    Specification,
    Constraint,
    Direction,
    String,
}

#[derive(Clone, Copy, Debug)]
pub enum Found {
    End,
    Keyword,
    Other,
}

impl Problem {
    pub fn at(self, span: Span) -> Box<Error> {
        let span = match self {
            Problem::BadEscape(within) | Problem::ControlInString(within) => within,
            Problem::UnclosedString => Span { end: span.start + 1, ..span },
            Problem::UnclosedComment | Problem::UnclosedStringInComment => {
                Span { end: span.start + 2, ..span }
            }
            Problem::Expected(Wanted::Partner { opener, .. }, Found::End) => opener,
            _ => span,
        };
        Box::new(Error { span, problem: self })
    }
}

impl Error {
    /// The error in words, given the text that it was found in.
    pub fn render(&self, text: &str) -> Diagnostic {
        let mut diagnostic = match self.problem {
            Problem::TooLong | Problem::TooDeep => Diagnostic::limit(self.span, self.message(text)),
            _ => Diagnostic::new(self.span, self.message(text)),
        };
        diagnostic.help = self.help().map(String::from);
        diagnostic
    }

    fn message(&self, text: &str) -> String {
        let this = quoted(text, self.span);
        match self.problem {
            Problem::NotMl => "this is neither OCaml nor Standard ML".into(),
            Problem::TooLong => format!(
                "the text is longer than the limit of {} MiB ({SOURCE_BYTES} bytes)",
                SOURCE_BYTES >> 20
            ),
            Problem::TooDeep => format!("this is nested deeper than the limit of {NESTING} levels"),
            Problem::Unsupported(feature) => format!("Riposte has no {}", feature.name()),

            Problem::StrayCharacter => match text[self.span.range()].chars().next() {
                Some(stray) if !stray.is_ascii_graphic() => {
                    format!("the character {this} (U+{:04X}) cannot stand here", u32::from(stray))
                }
                _ => format!("the character {this} cannot stand here"),
            },
            Problem::UnclosedComment => "this comment is never closed".into(),
            Problem::ClosesNoComment => "this `*)` closes no comment".into(),
            Problem::UnclosedGap => "a gap in this string does not end with a backslash".into(),
            Problem::UnclosedString => "this string is never closed".into(),
            Problem::UnclosedStringInComment => {
                "this comment holds a string that is never closed".into()
            }
            Problem::UnclosedAttribute => "this attribute is never closed".into(),
            Problem::BadEscape(_) => format!("{this} is not the escape of a character"),
            Problem::ControlInString(_) => "a string cannot hold this control character".into(),
            Problem::BadCharacter => "a character literal holds exactly one byte".into(),
            Problem::NotANumber => format!("{this} is not a number"),
            Problem::IntegerTooLarge => format!("{this} does not fit in an `int`, of 63 bits"),

            Problem::Expected(Wanted::Partner { word, .. }, Found::End) => {
                format!("the text ends before this {this} gets its `{word}`")
            }
            Problem::Expected(wanted, Found::End) => {
                format!("expected {}, but the text ends", wanted.describe(text))
            }
            Problem::Expected(wanted, Found::Keyword) if wanted.is_a_name() => {
                format!("expected {}, but {this} is a keyword", wanted.describe(text))
            }
            Problem::Expected(wanted, _) => {
                format!("expected {}, found {this}", wanted.describe(text))
            }
            Problem::NeedsBrackets => {
                format!("an expression that starts with {this} needs brackets here")
            }
            Problem::Leftover => format!("unexpected {this}"),

            Problem::ExpressionAfterDefinition => {
                "an expression cannot directly follow a definition".into()
            }
            Problem::InAfterDefinition => {
                "this `in` follows a top-level definition, which takes none".into()
            }
            Problem::CurriedConstructor | Problem::CurriedPattern => {
                "a constructor is applied to one argument only".into()
            }
            Problem::FunctionInConstructor => {
                "a function type needs brackets as the argument of a constructor".into()
            }
            Problem::NotAssignable => "`<-` assigns only to a field or an element".into(),
            Problem::RangeOfNonCharacters => "only characters can bound a range".into(),
            Problem::WeakTypeVariable => {
                format!("the type variable {this} cannot be written in a program")
            }

            Problem::InfixAlone => format!("{this} is infix, and lacks an operand here"),
            Problem::BareInfixParameter => format!("a parameter with {this} needs brackets"),
            Problem::ClauseAfterCase => "expected `=>`, found `=`".into(),
            Problem::NestedModule => format!("a {this} cannot be declared this far in"),
            Problem::BadPrecedence => "a precedence is one digit, from 0 to 9".into(),
            Problem::NotAConstructor => "only a constructor can be applied in a pattern".into(),
            Problem::NotAVariable => "only a variable can stand before `as`".into(),
            Problem::NoFunctionName => "this clause does not start with a function's name".into(),
            Problem::NoParameters => format!("this clause of {this} has no parameter"),
            Problem::OtherFunctionName(first) => {
                format!("this clause defines {this}, but the first defines {}", quoted(text, first))
            }
            Problem::OtherParameterCount(count) => {
                format!("each clause needs as many parameters as the first, which has {count}")
            }
            Problem::RecursiveValue => "`val rec` defines only functions, written with `fn`".into(),
            Problem::LabelTwice => format!("the label {this} is in this record twice"),
        }
    }

    fn help(&self) -> Option<&'static str> {
        Some(match self.problem {
            Problem::Unsupported(feature) => return feature.help(),
            Problem::TooDeep => {
                "name the inner parts with `let`: a chain of `let`s can be any length"
            }
            Problem::UnclosedComment => {
                "comments nest, and each `(*` needs its `*)`; the operator is written `( * )`"
            }
            Problem::ExpressionAfterDefinition => "put `;;` or `let () =` before it",
            Problem::InAfterDefinition => "put `;;` or `let () =` before its `let`",
            Problem::CurriedConstructor => {
                "write `C (a, b)` for two parts, or `C (f x)` for a call"
            }
            Problem::NotAssignable => "a reference is assigned with `:=`",
            Problem::InfixAlone => "`op` before it makes it an ordinary name",
            Problem::ClosesNoComment => "the operator needs a space after it: `(op * )`",
            Problem::ClauseAfterCase | Problem::CurriedPattern => {
                "if this is a clause of `fun`, put brackets around the `case` or `fn` before it"
            }
            Problem::NoParameters => "a value is defined with `val`",
            _ => return None,
        })
    }
}

impl Wanted {
    fn is_a_name(self) -> bool {
        matches!(self, Wanted::Name | Wanted::TypeName | Wanted::Field | Wanted::Pattern)
    }

    fn describe(self, text: &str) -> String {
        let fixed = match self {
            Wanted::Word(word) => return format!("`{word}`"),
            Wanted::Partner { word, opener } => {
                let (line, _) = opener.line_and_column(text);
                return format!("`{word}` for the {} on line {line}", quoted(text, opener));
            }
            Wanted::Expression => "an expression",
            Wanted::Pattern => "a name or a pattern",
            Wanted::Constant => "a constant",
            Wanted::Parameter => "a parameter",
            Wanted::Type => "a type",
            Wanted::TypeVariable => "a type variable, such as `'a`",
            Wanted::Name => "a name",
            Wanted::TypeName => "the name of a type",
            Wanted::Field => "the name of a field",
            Wanted::Constructor => "a constructor",
            Wanted::Module => "a module",
            Wanted::ModuleName => "the name of a module, with a capital",
            Wanted::Structure => "a structure",
            Wanted::Signature => "a signature",
            Wanted::Specification => "a specification, such as `val` or `type`",
            Wanted::Constraint => "`type` or `module`",
            Wanted::Direction => "`to` or `downto`",
            Wanted::String => "a string",
        };
        fixed.into()
    }
}

/// The start of the text at a place, on one line and in backticks.
fn quoted(text: &str, span: Span) -> String {
    const LONGEST: usize = 40;
    let mut characters = text[span.range()].chars();
    let mut shown = String::new();
    for character in characters.by_ref().take(LONGEST) {
        match character.is_control() {
            true => shown.extend(character.escape_default()),
            false => shown.push(character),
        }
    }
    let ellipsis = if characters.next().is_some() { "…" } else { "" };
    format!("`{shown}{ellipsis}`")
}
