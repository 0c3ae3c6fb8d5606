//! The parser's messages. Each gives way to a habit of another language that explains it.

use super::misreadings::{is_capitalised, is_injection};
use super::{Parser, TYPE_NAMES, closer};
use crate::lang::advice::{self, quoted};
use crate::lang::core::Tag;
use crate::lang::syntax::{Pattern, PatternId, TermId};
use crate::lang::token::{SCHEME_CALLCC, Token};
use crate::lang::{Diagnostic, Span};

const ARMS: &str = "the arms are `in1(x). M | in2(y). N`; test an integer with `if`";
const PAIRS: &str = "a pair is written `(M, N)`";

pub fn error(span: Span, message: impl Into<String>, help: Option<&str>) -> Box<Diagnostic> {
    Box::new(Diagnostic { message: message.into(), span, help: help.map(str::to_owned) })
}

pub fn unclosed_comment(text: &str, span: Span) -> Box<Diagnostic> {
    let length: usize = text[span.range()].chars().take(2).map(char::len_utf8).sum();
    let opener = Span { end: span.start + length as u32, ..span };
    error(
        opener,
        "this comment is never closed",
        Some("end it with `*)`; comments nest, so each `(*` needs its own"),
    )
}

pub fn integer_too_large(span: Span) -> Box<Diagnostic> {
    let range = "an `int` is from -9223372036854775808 to 9223372036854775807";
    error(span, "this integer does not fit in 64 bits", Some(range))
}

pub fn bare_parameter_type(colon: Span) -> Box<Diagnostic> {
    error(colon, "a parameter with a type needs brackets", Some("write `fun (x : T) -> M`"))
}

pub fn stray(source: &str, span: Span) -> Box<Diagnostic> {
    let (text, after) = (&source[span.range()], &source[span.end as usize..]);
    if SCHEME_CALLCC.contains(&text) {
        return error(
            span,
            format!("`{text}` is spelled `callcc` here"),
            Some("write `callcc (fun k -> ..)`"),
        );
    }
    let first = text.chars().next().unwrap_or_default();
    let help = match first {
        '0'..='9' => {
            let help = "integers are decimal, and a name cannot begin with a digit";
            return error(span, format!("{} is not a number", quoted(text)), Some(help));
        }
        '"' | '“' | '”' => {
            Some("there are no strings: the data are integers, `()`, pairs and sums")
        }
        '\'' | '‘' | '’' if after.chars().skip(1).take(1).any(|c| matches!(c, '\'' | '’')) => {
            Some("there are no characters: the data are integers, `()`, pairs and sums")
        }
        '\'' | '‘' | '’' if after.starts_with(char::is_alphabetic) => Some(
            "there are no type variables: write a type such as `int`, or leave it to be inferred",
        ),
        '{' | '}' => Some(
            "there are no records or blocks: write a tuple as `(M, N)`, and group terms with `(` and `)`",
        ),
        '#' if after.starts_with('"') => Some("there are no characters or strings"),
        '#' => {
            Some("take a pair apart with `fst` and `snd`; a comment is written `(* like this *)`")
        }
        '%' => Some("write `mod` for a remainder; a comment is written `(* like this *)`"),
        '&' => Some("write `&&`"),
        '~' if after.trim_start_matches(char::is_alphanumeric).starts_with(':') => {
            Some("arguments have no labels")
        }
        '~' => Some("write `-` for minus, in brackets if it is an argument: `f (-1)`"),
        '←' => Some("assign with `:=`"),
        '¬' => Some("write `not`"),
        '@' if !after.starts_with('@') => Some(advice::LISTS),
        '$' | '@' => Some("apply a function by writing its argument after it: `f (g x)`"),
        '\u{fffd}' => Some("part of the text was lost in decoding; save the file as UTF-8"),
        _ => None,
    };
    let shown =
        if first.is_control() || first == '`' { String::new() } else { format!("`{first}` ") };
    error(
        span,
        format!("the character {shown}(U+{:04X}) is not part of the language", u32::from(first)),
        help,
    )
}

/// How a token changes the number of open brackets.
fn nesting(token: Token) -> i32 {
    let closes = matches!(token, Token::CloseParen | Token::CloseSquare | Token::CloseAngle);
    i32::from(closer(token).is_some()) - i32::from(closes)
}

fn is_constructor(name: &str) -> bool {
    is_capitalised(name) || is_injection(name)
}

impl Parser<'_> {
    fn found(&self) -> String {
        if self.peek() == Token::End {
            "the end of the text".to_owned()
        } else {
            quoted(self.word())
        }
    }

    pub(super) fn previous(&self) -> Option<Token> {
        Some(self.tokens[self.at.checked_sub(1)?].0)
    }

    fn expected_with(&self, wanted: &str, help: Option<&str>) -> Box<Diagnostic> {
        let plain =
            || error(self.span(), format!("expected {wanted}, found {}", self.found()), help);
        self.near_miss().unwrap_or_else(plain)
    }

    pub(super) fn expected(&self, wanted: &str) -> Box<Diagnostic> {
        let help = match self.peek() {
            Token::Assign if self.before_patterns() == Some(Token::Let) => {
                Some("define with `let x = M in N`, or declare a variable with `new x := M in N`")
            }
            Token::Equal if self.before_patterns() == Some(Token::Fun) => Some(
                "write `fun x -> M` for a function, or `let rec f x = M in N` to give one a name",
            ),
            Token::Number | Token::True | Token::False if self.is_at_parameter() => {
                Some(advice::CONSTANT_PATTERN)
            }
            token if token.is_keyword() && self.previous() == Some(Token::Fun) => {
                Some("this is a keyword; choose another name")
            }
            _ => None,
        };
        self.expected_with(wanted, help)
    }

    fn is_at_parameter(&self) -> bool {
        matches!(self.before_patterns(), Some(Token::Fun | Token::Let | Token::Rec))
    }

    pub(super) fn expected_term(&self) -> Box<Diagnostic> {
        let help = match (self.previous(), self.peek()) {
            (None, Token::End) => {
                return error(self.span(), "there is no term here", Some("try `fun f -> f ()`"));
            }
            (Some(Token::Semicolon), _) => {
                Some("`;` goes between two terms: remove it, or write `()` after it")
            }
            (Some(Token::In), Token::End) => {
                Some("after `in` comes the term that uses the definition")
            }
            (Some(Token::OpenSquare), Token::CloseSquare) => Some(advice::LISTS),
            (before, Token::Less | Token::Unequal)
                if !before.is_some_and(super::operators::is_infix) =>
            {
                Some(PAIRS)
            }
            (_, Token::Underscore) => Some("`_` is a pattern, and has no value"),
            _ => None,
        };
        self.expected_with("a term", help)
    }

    pub(super) fn expected_pattern(&self) -> Box<Diagnostic> {
        let help = match self.peek() {
            Token::Number | Token::True | Token::False => advice::CONSTANT_PATTERN,
            token if token.is_keyword() => "this is a keyword; choose another name",
            _ => "a pattern is `x`, `_`, `()`, `(p, q)` or `(p : T)`",
        };
        self.expected_with("a name or a pattern", Some(help))
    }

    /// A pattern in brackets has another after it, as `(Some x)` does.
    pub(super) fn applied_pattern(&self, first: PatternId) -> Box<Diagnostic> {
        let help = match self.tree[first].form {
            Pattern::Name("ref") => advice::REF_PATTERN,
            Pattern::Name(name) if is_constructor(name) => advice::CONSTRUCTOR_PATTERN,
            _ => "a pattern is `x`, `_`, `()`, `(p, q)` or `(p : T)`",
        };
        self.expected_with("the end of the pattern", Some(help))
    }

    pub(super) fn expected_type(&self) -> Box<Diagnostic> {
        if let Some(help) = advice::for_type(self.word()) {
            return error(self.span(), format!("there is no type {}", self.found()), Some(help));
        }
        let help = match (self.word(), advice::closest(self.word(), TYPE_NAMES.into_iter())) {
            ("var" | "ref", _) => {
                "the type of a variable that holds a `T` is `var[T]`, or `T ref`".to_owned()
            }
            (")", _) if self.previous() == Some(Token::OpenParen) => {
                "the type of `()` is `1`, or `unit`".to_owned()
            }
            (_, Some(name)) if self.peek() == Token::Name => format!("did you mean `{name}`?"),
            _ => "types are made of `0`, `1`, `int`, `bool`, `exn`, `var[T]`, `->`, `+` and `*`"
                .to_owned(),
        };
        self.expected_with("a type", Some(&help))
    }

    /// Why a token that follows a whole term is likely to be there.
    fn after_term(&self) -> Option<&'static str> {
        Some(match self.peek() {
            Token::Else
                if self.nearest(&[Token::Semicolon, Token::Then]) == Some(Token::Semicolon) =>
            {
                "the branches of an `if` stop at `;`, so write `if M then (N; N) else ..`"
            }
            Token::Comma if self.open_bracket() == Some(Token::OpenSquare) => advice::LISTS,
            Token::Comma => PAIRS,
            Token::With if self.nearest(&[Token::Catch]).is_some() => {
                "only `handle e in N with M` has a `with`; `catch e in N` has none"
            }
            Token::Bar => match self.nearest(&[Token::Match, Token::Case, Token::Fun]) {
                Some(Token::Fun) => {
                    "a function has one clause; tell its arguments apart with `case` or `if`"
                }
                Some(_) => {
                    "a `case` has exactly two arms, `in1(x). M | in2(y). N`, and there are no other constructors"
                }
                None => "the disjunction is `||`",
            },
            Token::Arrow if self.nearest(&[Token::Match, Token::Case]).is_none() => {
                "a function begins with `fun`, as in `fun x -> M`"
            }
            Token::In => "a definition begins with `let`, as in `let x = M in N`",
            Token::Let | Token::If | Token::Match | Token::Case | Token::Catch | Token::Handle => {
                "put `;` before this to run it next, or brackets around it to make it an argument"
            }
            _ => return None,
        })
    }

    /// The innermost bracket that is open at the cursor.
    fn open_bracket(&self) -> Option<Token> {
        let mut depth = 0;
        self.tokens[..self.at].iter().map(|&(token, _)| token).rfind(|&token| {
            depth += nesting(token);
            depth > 0
        })
    }

    pub(super) fn left_over(&self, annotated: bool) -> Box<Diagnostic> {
        self.near_miss().unwrap_or_else(|| match self.peek() {
            Token::CloseParen | Token::CloseSquare | Token::CloseAngle => {
                error(self.span(), format!("this {} closes no bracket", self.found()), Some("remove it"))
            }
            _ => {
                let closing = "a `: T` outside brackets ends the program; write `(M : T)` for the type of a part";
                let help = if annotated { Some(closing) } else { self.after_term().filter(|_| self.reads_term) };
                error(self.span(), format!("unexpected {}", self.found()), help)
            }
        })
    }

    /// The token at `opener` lacks the one that goes with it. At the end of the text, the opener is
    /// the better place.
    fn unfinished(&self, opener: Span, lacks: &str, help: Option<&str>) -> Box<Diagnostic> {
        let word = &self.text[opener.range()];
        if self.peek() == Token::End {
            let plain = || error(opener, format!("this `{word}` has no `{lacks}`"), help);
            return self.near_miss().unwrap_or_else(plain);
        }
        let (line, _) = opener.line_and_column(self.text);
        self.expected_with(&format!("`{lacks}` for the `{word}` on line {line}"), help)
    }

    pub(super) fn unclosed(&self, opener: Span, closer: Token) -> Box<Diagnostic> {
        let closer = match closer {
            Token::CloseSquare => "]",
            Token::CloseAngle => "⟩",
            _ => ")",
        };
        let unbalanced = self.tokens.iter().map(|&(token, _)| nesting(token)).sum::<i32>() > 0;
        let close = format!("close the bracket with `{closer}`");
        let close = (unbalanced || nesting(self.peek()) < 0).then_some(close.as_str());
        self.unfinished(opener, closer, self.after_term().or(close))
    }

    pub(super) fn missing_partner(
        &self,
        keyword: Span,
        partner: Token,
        shape: &str,
    ) -> Box<Diagnostic> {
        let partner = match partner {
            Token::As => "as",
            Token::With => "with",
            Token::Then => "then",
            _ => "in",
        };
        let form = format!("the form is `{shape}`");
        let help = self
            .after_term()
            .filter(|_| matches!(self.peek(), Token::Else | Token::Comma | Token::Bar));
        self.unfinished(keyword, partner, help.or(Some(&form)))
    }

    pub(super) fn missing_arm(&self, keyword: Span, present: Tag) -> Box<Diagnostic> {
        let absent = if present == Tag::In1 { "in2" } else { "in1" };
        let message = format!("this `{}` has no arm for `{absent}`", &self.text[keyword.range()]);
        let help = format!("its second arm should be `| {absent}(y). N`");
        self.near_miss().unwrap_or_else(|| error(keyword, message, Some(&help)))
    }

    pub(super) fn unknown_arm(&self) -> Box<Diagnostic> {
        self.expected_with("`in1` or `in2`", Some(ARMS))
    }

    pub(super) fn recursive_value(&self, term: TermId) -> Box<Diagnostic> {
        let help = "give it a parameter, as in `let rec f x = ..`, or leave out `rec`";
        error(self.tree[term].span, "`let rec` can define only a function", Some(help))
    }
}
