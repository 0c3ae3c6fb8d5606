//! What depends on the language alone: highlighting, the types of names, the views that apply, and
//! telling which language a text is in.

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

/// The name that holds a byte of a program, and its type there.
pub fn type_at(text: &str, language: Language, signature: &str, at: u32) -> Option<(Span, String)> {
    if !language.is_ml() {
        return lang::Type::shown_at(text, at);
    }
    let interface = Some(signature).filter(|text| !text.trim().is_empty());
    ml::type_at(&ml::Input { language, text, interface, export: None }, at)
}

/// Why a view shows nothing of a program in this language, if it does not.
pub fn inapplicable(view: View, language: Language) -> Option<&'static str> {
    if language == Language::Paper {
        return None;
    }
    match view {
        View::Reduce | View::Translate | View::Play | View::Hidden => None,
        View::Beside => Some(
            "K deletes a play's exception answers, and leaves control pointers in their place. \
             That loses nothing only if an exception carries no value, and each side must pass on \
             those of the other. ML's exceptions carry values, and a handler for every exception \
             lets a client stop any of the module's, so K is not defined on a module's plays.",
        ),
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

/// The languages in which a text gets furthest, if that is further than in the one that is set.
pub fn better_languages(text: &str, set: Language) -> Vec<Language> {
    if is_blank(text) {
        return Vec::new();
    }
    let languages = Language::NAMES.iter().map(|&(_, language)| language);
    let readings: Vec<_> = languages.map(|language| (reading(text, language), language)).collect();
    let best = readings.iter().map(|&(reading, _)| reading).max();
    let furthest = readings.into_iter().filter(|&(reading, _)| Some(reading) == best);
    let furthest: Vec<_> = furthest.map(|(_, language)| language).collect();
    if furthest.contains(&set) { Vec::new() } else { furthest }
}

/// The one language that suits a text better than the one that is set.
pub fn other_language(text: &str, set: Language) -> Option<Language> {
    match better_languages(text, set)[..] {
        [language] => Some(language),
        _ => None,
    }
}

/// Whether a text has only comments. That is a program of ML, but no sign that it is meant as one.
fn is_blank(text: &str) -> bool {
    let mut rest = 0;
    for (span, class) in lang::highlight(text) {
        if class != TokenClass::Comment || !text[rest..span.range().start].trim().is_empty() {
            return false;
        }
        rest = span.range().end;
    }
    text[rest..].trim().is_empty()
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

    #[test]
    fn a_text_may_suit_both_ml_languages_but_comments_suit_neither() {
        assert_eq!(better_languages("exception E", Paper), [Ocaml, Sml]);
        assert_eq!(better_languages(" (* to do *)\n(* soon *) ", Paper), []);
    }
}
