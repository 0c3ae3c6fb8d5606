//! The grammar of OCaml 4.13, by recursive descent. Each file has the rules of one kind of phrase.

mod attributes;
mod bindings;
mod declarations;
mod expressions;
mod items;
mod lexer;
mod lists;
mod literals;
mod modules;
mod names;
mod operators;
mod patterns;
mod simple;
mod types;
mod variants;

pub use lexer::tokens;

use super::parse::{self, Origin, Parsed, Wanted};
use super::syntax::{Item, Specification};

#[derive(Default)]
pub struct Ocaml {
    /// Whether the text has declared a `[]` or a `::`, so that a list may be of another type.
    has_own_lists: bool,
}

type Parser<'t> = parse::Parser<'t, Ocaml>;

fn parser(text: &str, origin: Origin) -> Parser<'_> {
    Parser::new(text, attributes::strip(text, tokens(text)), Ocaml::default(), origin)
}

pub fn items(text: &str, origin: Origin) -> Parsed<Vec<Item>> {
    let mut parser = parser(text, origin);
    let items = parser.items()?;
    parser.expect_end()?;
    Ok(items)
}

pub fn specifications(text: &str, origin: Origin) -> Parsed<Vec<Specification>> {
    let mut parser = parser(text, origin);
    let specifications = parser.specifications()?;
    if parser.is_done() { Ok(specifications) } else { parser.expected(Wanted::Specification) }
}
