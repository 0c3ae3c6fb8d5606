//! What depends on the language alone: highlighting, the views that apply, and telling which
//! language a text is in.

use crate::document::View;
use crate::lang::{self, Language, Span, TokenClass};
use crate::ml;

pub fn highlight(text: &str, language: Language) -> Vec<(Span, TokenClass)> {
    match language {
        Language::Paper => lang::highlight(text),
        _ if language.is_ml() => ml::highlight(text, language),
        _ => Vec::new(),
    }
}

/// Why a view shows nothing of a program in this language, if it does not.
pub fn inapplicable(view: View, language: Language) -> Option<&'static str> {
    if language == Language::Paper {
        return None;
    }
    match view {
        View::Play => None,
        View::Hidden => Some(
            "Hidden moves are those of the paper's strategies for cells, exceptions and `callcc`. \
             ML's datatypes, arrays and exceptions with values have no such strategy in Riposte.",
        ),
        View::Beside => Some(
            "K turns exception moves into control pointers. That needs exceptions that carry \
             nothing and that a client cannot watch going by, and ML's are not like that.",
        ),
        View::Reduce => Some(
            "The reduction rules are the paper's, which have no datatypes, patterns or modules.",
        ),
        View::Translate => {
            Some("The translations are the paper's, which have no datatypes, patterns or modules.")
        }
    }
}

/// How far a text gets in a language.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Reading {
    Unparsed,
    Parsed,
    Checked,
}

fn reading(text: &str, language: Language) -> Reading {
    if !language.is_ml() {
        return match lang::compile(text) {
            Ok(_) => Reading::Checked,
            Err(_) if lang::parses(text) => Reading::Parsed,
            Err(_) => Reading::Unparsed,
        };
    }
    let input = ml::Input { language, text, interface: None, export: None };
    match ml::check(&input) {
        Ok(_) => Reading::Checked,
        Err(_) if ml::reads_as(text, language) => Reading::Parsed,
        Err(_) => Reading::Unparsed,
    }
}

/// The language in which a text gets further than in the one that is set, and than in the third.
pub fn other_language(text: &str, set: Language) -> Option<Language> {
    let mut readings: Vec<_> =
        Language::NAMES.iter().map(|&(_, language)| (reading(text, language), language)).collect();
    readings.sort_by_key(|&(reading, _)| reading);
    let [.., (second, _), (best, language)] = readings[..] else { return None };
    (best > second && language != set).then_some(language)
}

#[cfg(test)]
mod tests {
    use super::*;
    use Language::{Ocaml, Paper, Sml};

    #[test]
    fn a_text_is_given_the_one_language_that_it_reads_in() {
        let cases = [
            ("let rec sum = function [] -> 0 | x :: xs -> x + sum xs", Paper, Some(Ocaml)),
            ("fun sum [] = 0 | sum (x :: xs) = x + sum xs", Paper, Some(Sml)),
            ("fun sum [] = 0 | sum (x :: xs) = x + sum xs", Ocaml, Some(Sml)),
            ("type t = A | B let f = function A -> 1 | B -> true", Paper, Some(Ocaml)),
            ("let f x = x + true", Ocaml, None),
            ("1 + true", Paper, None),
            ("let x = in", Paper, None),
        ];
        for (text, set, expected) in cases {
            assert_eq!(other_language(text, set), expected, "{text}");
        }
    }
}
