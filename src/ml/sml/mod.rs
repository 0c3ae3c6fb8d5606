//! The grammar of Standard ML, by recursive descent. Where Standard ML of New Jersey departs from
//! the Definition, it is followed. Each file adds the rules for one kind of phrase.

mod declarations;
mod expressions;
mod fixity;
mod functions;
mod lexer;
mod modules;
mod names;
mod patterns;
mod signatures;
mod types;

pub use lexer::tokens;

use super::parse::{self, Origin, Parsed, Wanted};
use super::syntax::{Item, Specification};

#[derive(Default)]
pub struct Sml {
    fixities: fixity::Fixities,
    /// Whether the text has declared a `::`, so that one may no longer be the lists'.
    has_own_cons: bool,
}

type Parser<'t> = parse::Parser<'t, Sml>;

pub fn items(text: &str, origin: Origin) -> Parsed<Vec<Item>> {
    let tokens = match origin {
        Origin::User => tokens(text),
        Origin::Library => lexer::library_tokens(text),
    };
    let mut parser = Parser::new(text, tokens, Sml::default(), origin);
    let items = parser.program()?;
    parser.expect_end()?;
    Ok(items)
}

pub fn specifications(text: &str) -> Parsed<Vec<Specification>> {
    let mut parser = Parser::new(text, tokens(text), Sml::default(), Origin::User);
    let specifications = parser.interface()?;
    if parser.is_done() { Ok(specifications) } else { parser.expected(Wanted::Specification) }
}
