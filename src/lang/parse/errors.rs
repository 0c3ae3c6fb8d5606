//! The parser's messages, and the near misses that it knows.

use super::{Parser, TYPE_NAMES};
use crate::lang::advice::{self, quoted};
use crate::lang::core::Tag;
use crate::lang::syntax::TermId;
use crate::lang::token::{SCHEME_CALLCC, Token};
use crate::lang::{Diagnostic, Span};

const COMMENTS: &str = "a comment is written `(* like this *)`";
const PAIRS: &str = "a pair is written `(M, N)`";

fn error(span: Span, message: impl Into<String>, help: Option<&str>) -> Box<Diagnostic> {
    Box::new(Diagnostic { message: message.into(), span, help: help.map(str::to_owned) })
}

pub fn unclosed_comment(span: Span) -> Box<Diagnostic> {
    let opener = Span { end: span.start + 2, ..span };
    error(opener, "this comment is never closed", Some("end it with `*)`; comments nest, so each `(*` needs its own"))
}

pub fn integer_too_large(span: Span) -> Box<Diagnostic> {
    let range = "an `int` is from -9223372036854775808 to 9223372036854775807";
    error(span, "this integer does not fit in 64 bits", Some(range))
}

pub fn bare_parameter_type(colon: Span) -> Box<Diagnostic> {
    error(colon, "a parameter with a type needs brackets", Some("write `fun (x : T) -> M`"))
}

pub fn stray(text: &str, span: Span) -> Box<Diagnostic> {
    if SCHEME_CALLCC.contains(&text) {
        return error(span, format!("`{text}` is spelled `callcc` here"), Some("write `callcc (fun k -> ..)`"));
    }
    let first = text.chars().next().unwrap_or_default();
    let help = match first {
        '0'..='9' => {
            let help = "integers are decimal, and a name cannot begin with a digit";
            return error(span, format!("{} is not a number", quoted(text)), Some(help));
        }
        '"' | '“' | '”' => Some("there are no strings: the data are integers, `()`, pairs and sums"),
        '\'' | '‘' | '’' => {
            Some("there are no type variables: write a type such as `int`, or leave it to be inferred")
        }
        '{' | '}' => Some("group terms with `(` and `)`"),
        '#' => Some("take a pair apart with `fst` and `snd`; a comment is written `(* like this *)`"),
        '%' => Some("write `mod` for a remainder; a comment is written `(* like this *)`"),
        '&' => Some("write `&&`"),
        '~' | '–' | '—' => Some("write `-` for minus"),
        '¬' => Some("write `not`"),
        '$' | '@' => Some("apply a function by writing its argument after it: `f (g x)`"),
        '\u{fffd}' => Some("part of the text was lost in decoding; save the file as UTF-8"),
        _ => None,
    };
    let shown = if first.is_control() || first == '`' { String::new() } else { format!("`{first}` ") };
    error(span, format!("the character {shown}(U+{:04X}) is not part of the language", u32::from(first)), help)
}

impl Parser<'_> {
    fn found(&self) -> String {
        if self.peek() == Token::End { "the end of the text".to_owned() } else { quoted(self.word()) }
    }

    fn previous(&self) -> Option<Token> {
        Some(self.tokens[self.at.checked_sub(1)?].0)
    }

    /// The last place before the cursor where one of these words stands.
    fn earlier(&self, words: &[&str]) -> Option<Span> {
        self.tokens[..self.at]
            .iter()
            .rev()
            .map(|&(_, span)| span)
            .find(|span| words.contains(&&self.text[span.range()]))
    }

    /// A habit from another language that explains why the next token does not fit.
    fn near_miss(&self) -> Option<Box<Diagnostic>> {
        let foreign = |words: &[&str]| {
            let span = self.earlier(words)?;
            let word = &self.text[span.range()];
            Some(error(span, format!("there is no `{word}` in this language"), advice::for_habit(word)))
        };
        let here = |message: &str, help| Some(error(self.span(), message, Some(help)));
        match (self.previous(), self.peek(), self.peek_ahead(1)) {
            (Some(Token::Number), Token::Dot, Token::Number) => {
                here("there are no fractions", "the only numbers are integers")
            }
            (Some(Token::Slash), Token::Slash | Token::Star, _) => here("this does not begin a comment", COMMENTS),
            (Some(Token::Star), Token::CloseParen, _) => here("this `*)` closes no comment", COMMENTS),
            (Some(Token::Colon), Token::Colon, _) => here("`::` is not an operator", "give a type with a single `:`"),
            (_, Token::With | Token::Catch, _) => foreign(&["try"]),
            (_, Token::Arrow | Token::Bar | Token::Colon, _) => foreign(&["function", "lambda"]),
            (_, Token::In | Token::Let, _) => foreign(&["exception"]),
            _ => None,
        }
    }

    fn expected_with(&self, wanted: &str, help: Option<&str>) -> Box<Diagnostic> {
        let plain = || error(self.span(), format!("expected {wanted}, found {}", self.found()), help);
        self.near_miss().unwrap_or_else(plain)
    }

    pub(super) fn expected(&self, wanted: &str) -> Box<Diagnostic> {
        let help = match (self.peek(), wanted) {
            (Token::Assign, "`=`") => {
                Some("define with `let x = M in N`, or declare a variable with `new x := M in N`")
            }
            (Token::Equal, "`->` or `.`") => Some("write `->` before the body"),
            (token, _) if token.is_keyword() && self.previous() == Some(Token::Fun) => {
                Some("this is a keyword; choose another name")
            }
            _ => None,
        };
        self.expected_with(wanted, help)
    }

    pub(super) fn expected_term(&self) -> Box<Diagnostic> {
        let help = match (self.previous(), self.peek()) {
            (None, Token::End) => return error(self.span(), "there is no term here", Some("try `fun f -> f ()`")),
            (Some(Token::Semicolon), _) => Some("`;` goes between two terms: remove it, or write `()` after it"),
            (Some(Token::In), Token::End) => Some("after `in` comes the term that uses the definition"),
            (Some(Token::OpenSquare), Token::CloseSquare) => Some("there are no lists; `[V]` is the value `V`"),
            (_, Token::Less | Token::Unequal) => Some(PAIRS),
            (_, Token::Underscore) => Some("`_` is a pattern, and has no value"),
            _ => None,
        };
        self.expected_with("a term", help)
    }

    pub(super) fn expected_pattern(&self) -> Box<Diagnostic> {
        let help = match self.peek().is_keyword() {
            true => "this is a keyword; choose another name",
            false => "a pattern is `x`, `_`, `()`, `(p, q)` or `(p : T)`",
        };
        self.expected_with("a name or a pattern", Some(help))
    }

    pub(super) fn expected_type(&self) -> Box<Diagnostic> {
        let help = match (self.word(), advice::closest(self.word(), TYPE_NAMES.into_iter())) {
            ("var" | "ref", _) => "the type of a variable that holds a `T` is `var[T]`, or `T ref`".to_owned(),
            (")", _) if self.previous() == Some(Token::OpenParen) => "the type of `()` is `1`, or `unit`".to_owned(),
            ("void", _) => "the type with no values is `0`, or `empty`".to_owned(),
            (_, Some(name)) if self.peek() == Token::Name => format!("did you mean `{name}`?"),
            _ => "types are made of `0`, `1`, `int`, `bool`, `exn`, `var[T]`, `->`, `+` and `*`".to_owned(),
        };
        self.expected_with("a type", Some(&help))
    }

    /// Why a token that follows a whole term is likely to be there.
    fn after_term(&self) -> Option<&'static str> {
        Some(match self.peek() {
            Token::Else => "the branches of an `if` stop at `;`, so write `if M then (N; N) else ..`",
            Token::Comma => PAIRS,
            Token::With => "only `handle e in N with M` has a `with`; `catch e in N` has none",
            Token::Bar => "a `case` has exactly two arms, and `||` is the disjunction",
            Token::Arrow => "a function begins with `fun`, as in `fun x -> M`",
            Token::In => "a definition begins with `let`, as in `let x = M in N`",
            Token::Let | Token::If | Token::Match | Token::Case | Token::Catch | Token::Handle => {
                "put `;` before this to run it next, or brackets around it to make it an argument"
            }
            _ => return None,
        })
    }

    pub(super) fn left_over(&self) -> Box<Diagnostic> {
        self.near_miss().unwrap_or_else(|| match self.peek() {
            Token::CloseParen | Token::CloseSquare | Token::CloseAngle => {
                error(self.span(), format!("this {} closes no bracket", self.found()), Some("remove it"))
            }
            _ => {
                let closing = "a `: T` outside brackets ends the program; write `(M : T)` for the type of a part";
                let help = self.after_term().or(self.earlier(&[":"]).map(|_| closing));
                error(self.span(), format!("unexpected {}", self.found()), help)
            }
        })
    }

    /// The token at `opener` lacks the one that goes with it. At the end of the text, the opener is the better place.
    fn unfinished(&self, opener: Span, lacks: &str, help: &str) -> Box<Diagnostic> {
        let word = &self.text[opener.range()];
        if self.peek() == Token::End {
            return error(opener, format!("this `{word}` has no `{lacks}`"), Some(help));
        }
        let (line, _) = opener.line_and_column(self.text);
        self.expected_with(&format!("`{lacks}` for the `{word}` on line {line}"), Some(help))
    }

    pub(super) fn unclosed(&self, opener: Span, closer: Token) -> Box<Diagnostic> {
        let closer = match closer {
            Token::CloseSquare => "]",
            Token::CloseAngle => "⟩",
            _ => ")",
        };
        self.unfinished(opener, closer, self.after_term().unwrap_or(&format!("close the bracket with `{closer}`")))
    }

    pub(super) fn missing_partner(&self, keyword: Span, partner: Token, shape: &str) -> Box<Diagnostic> {
        let partner = match partner {
            Token::As => "as",
            Token::With => "with",
            Token::Then => "then",
            _ => "in",
        };
        let form = format!("the form is `{shape}`");
        let help = self.after_term().filter(|_| self.peek() == Token::Else).unwrap_or(&form);
        self.unfinished(keyword, partner, help)
    }

    pub(super) fn missing_arm(&self, keyword: Span, present: Tag) -> Box<Diagnostic> {
        let absent = if present == Tag::In1 { "in2" } else { "in1" };
        let message = format!("this `{}` has no arm for `{absent}`", &self.text[keyword.range()]);
        error(keyword, message, Some(&format!("its second arm should be `| {absent}(y). N`")))
    }

    pub(super) fn unknown_arm(&self) -> Box<Diagnostic> {
        let help = "the arms are `in1(x). M | in2(y). N`; test an integer with `if`";
        self.expected_with("`in1` or `in2`", Some(help))
    }

    pub(super) fn recursive_value(&self, term: TermId) -> Box<Diagnostic> {
        let help = "give it a parameter, as in `let rec f x = ..`, or leave out `rec`";
        error(self.tree[term].span, "`let rec` can define only a function", Some(help))
    }
}
