//! Text to [`syntax`](super::syntax), in either language. The grammars are in `ocaml` and `sml`;
//! here is what they share: tokens, the cursor over them, and errors.

pub(super) mod build;
mod cursor;
mod error;
mod highlight;
mod scanner;
#[cfg(test)]
mod tests;
mod token;
mod unsupported;

pub(super) use cursor::{Parsed, Parser};
pub(super) use error::{Problem, Wanted};
pub use highlight::highlight;
pub(super) use scanner::Scanner;
pub(super) use token::{Kind, Token};
pub(super) use unsupported::Feature;

use super::syntax::{Item, Specification};
use super::{ocaml, sml};
use crate::lang::limits::SOURCE_BYTES;
use crate::lang::{Diagnostic, Language, Span};

/// Who wrote a text. Only the library may name primitives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    User,
    Library,
}

/// An implementation.
pub fn items(text: &str, language: Language, origin: Origin) -> Result<Vec<Item>, Diagnostic> {
    read(text, || match language {
        Language::Ocaml => ocaml::items(text, origin),
        Language::Sml => sml::items(text, origin),
        Language::Paper => Err(Problem::NotMl.at(Span::default())),
    })
}

/// An interface.
pub fn specifications(text: &str, language: Language) -> Result<Vec<Specification>, Diagnostic> {
    read(text, || match language {
        Language::Ocaml => ocaml::specifications(text, Origin::User),
        Language::Sml => sml::specifications(text),
        Language::Paper => Err(Problem::NotMl.at(Span::default())),
    })
}

/// Whether a text is an implementation in this language, by its grammar alone.
pub fn reads_as(text: &str, language: Language) -> bool {
    items(text, language, Origin::User).is_ok()
}

fn read<T>(text: &str, parse: impl FnOnce() -> Parsed<T>) -> Result<T, Diagnostic> {
    let result = match text.len() {
        0..=SOURCE_BYTES => parse(),
        _ => Err(Problem::TooLong.at(Span::default())),
    };
    result.map_err(|error| error.render(text))
}
