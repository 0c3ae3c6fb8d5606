//! OCaml and Standard ML to core terms. Two parsers make one `syntax` tree; `typing` checks it and
//! makes it `resolved`; and `elaborate` takes that to the core.

mod agreement;
mod client;
mod compile;
mod elaborate;
mod library;
mod modules;
mod ocaml;
mod parse;
mod parts;
mod played;
mod print;
mod probes;
mod resolved;
mod show;
mod sml;
pub mod step;
mod syntax;
mod translate;
mod typing;

pub use client::{NoClient, client, transcript};
pub use compile::{
    Error, Input, PairError, Purpose, check, compile, compile_pair, compile_traced, type_at,
};
pub use parse::{highlight, reads_as};
#[cfg(test)]
pub use translate::compile_translated;
pub use translate::translate;
