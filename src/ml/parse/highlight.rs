//! The [`TokenClass`] of each token, for an editor. It needs no parse, so it works on half-typed
//! text.

use super::{Feature, Kind, Problem};
use crate::lang::{self, Language, Span, TokenClass};
use crate::ml::syntax::Literal;
use crate::ml::{ocaml, sml};

/// The tokens of any text, in order. Plain names and stray characters are left out. Names with a
/// capital, which are those of constructors and modules, count as built in.
pub fn highlight(text: &str, language: Language) -> Vec<(Span, TokenClass)> {
    let tokens = match language {
        Language::Paper => return lang::highlight(text),
        Language::Ocaml => ocaml::tokens(text),
        Language::Sml => sml::tokens(text),
    };
    let mut context = Context::default();
    let mut classes = Vec::new();
    for token in tokens {
        let word = &text[token.span.range()];
        context.pass(&token.kind, word);
        let class = class(&token.kind, word, context.open_in_type.is_some());
        classes.extend(class.map(|class| (token.span, class)));
    }
    classes
}

fn class(kind: &Kind, word: &str, is_in_type: bool) -> Option<TokenClass> {
    let is_word = word.starts_with(|first: char| first.is_ascii_alphabetic());
    let last_part = word.rsplit('.').next().unwrap_or(word);
    let is_capitalised = last_part.starts_with(|first: char| first.is_ascii_uppercase());
    Some(match kind {
        Kind::Comment => TokenClass::Comment,
        Kind::Literal(Literal::Int(_) | Literal::Word(_) | Literal::Large(_)) => TokenClass::Number,
        Kind::Literal(_) => TokenClass::String,
        Kind::TypeVariable => TokenClass::Type,
        Kind::Name | Kind::Qualified | Kind::Capitalised if is_word || word.starts_with('_') => {
            match (is_capitalised, is_in_type) {
                (true, _) => TokenClass::Builtin,
                (false, true) => TokenClass::Type,
                (false, false) => return None,
            }
        }
        Kind::Invalid(problem) => match problem {
            Problem::UnclosedComment | Problem::UnclosedStringInComment => TokenClass::Comment,
            Problem::UnclosedString
            | Problem::UnclosedGap
            | Problem::BadEscape(_)
            | Problem::ControlInString(_) => TokenClass::String,
            Problem::IntegerTooLarge
            | Problem::Unsupported(Feature::Floats | Feature::SizedIntegers | Feature::Reals) => {
                TokenClass::Number
            }
            Problem::Unsupported(_) if is_word => TokenClass::Keyword,
            _ => return None,
        },
        Kind::End | Kind::Label => return None,
        _ if is_word => TokenClass::Keyword,
        _ => TokenClass::Symbol,
    })
}

/// A guess at whether a type is being read.
#[derive(Default)]
struct Context {
    /// While one is, how many of its brackets are open.
    open_in_type: Option<usize>,
    /// Whether the latest definition is of types, so that `=`, `|` and `and` do not end them.
    is_in_definition: bool,
    /// Standard ML's `case`s that have not had their `of`.
    open_cases: usize,
}

impl Context {
    fn pass(&mut self, kind: &Kind, word: &str) {
        let open = self.open_in_type;
        self.open_in_type = match (kind, word) {
            (Kind::Keyword, "type" | "datatype" | "eqtype" | "abstype" | "withtype") => {
                self.is_in_definition = true;
                Some(0)
            }
            (Kind::Keyword, "of") if self.open_cases > 0 => {
                self.open_cases -= 1;
                None
            }
            (_, "of" | ":") => open.or(Some(0)),
            (_, "=" | "|" | "and" | "mutable" | "private" | "nonrec") if self.is_in_definition => {
                open
            }
            (Kind::Keyword, _) => {
                self.open_cases += usize::from(word == "case");
                None
            }
            (_, "(" | "{") => open.map(|open| open + 1),
            (_, ")" | "}") => open.and_then(|open| open.checked_sub(1)),
            (_, "," | ";") => open.filter(|&open| open > 0),
            (_, "->" | "*" | "." | "_") => open,
            (Kind::Sign | Kind::Infix | Kind::Prefix | Kind::Literal(_), _) => None,
            _ => open,
        };
        self.is_in_definition &= self.open_in_type.is_some();
    }
}

#[cfg(test)]
mod tests {
    use crate::lang::{Language, Span};

    /// Each token but a symbol is followed by the first three letters of its class.
    fn check(language: Language, input: &str, expect: &str) {
        let classes = super::highlight(input, language).into_iter();
        let shown = |(span, class): (Span, _)| {
            format!("{}/{}", &input[span.range()], &format!("{class:?}")[..3])
        };
        let words = classes.filter(|(_, class)| *class != super::TokenClass::Symbol).map(shown);
        assert_eq!(words.collect::<Vec<_>>().join(" "), expect);
    }

    #[test]
    fn ocaml() {
        let check = |input, expect| check(Language::Ocaml, input, expect);
        check(
            "let f (x : 'a list) y = Some 1 mod y",
            "let/Key 'a/Typ list/Typ Some/Bui 1/Num mod/Key",
        );
        check("type t = A of int | B;; x", "type/Key t/Typ A/Bui of/Key int/Typ B/Bui");
        check("(* \"*)\" *) 'c' 1.5 § \"é", "(* \"*)\" *)/Com 'c'/Str 1.5/Num \"é/Str");
    }

    #[test]
    fn standard_ml() {
        let check = |input, expect| check(Language::Sml, input, expect);
        check("case x of y => List.map (z : int) w", "case/Key of/Key int/Typ");
        check("\"open\nval x = #\"a\" (* (* *)", "\"open/Str val/Key #\"a\"/Str (* (* *)/Com");
    }
}
