//! OCaml and Standard ML to core terms. Two parsers make one `syntax` tree; `typing` checks it and
//! makes it `resolved`; and `elaborate` takes that to the core.

mod elaborate;
mod library;
mod ocaml;
mod parse;
mod resolved;
mod sml;
mod syntax;
mod typing;

pub use parse::{highlight, reads_as};
