//! The language: text to typed core terms, and back.

mod advice;
mod builtin;
mod cause;
mod compile;
pub mod core;
mod decode;
mod diagnostic;
mod elaborate;
mod error;
mod fragment;
#[cfg(test)]
pub mod generate;
mod highlight;
pub mod holders;
mod infer;
pub mod interface;
mod language;
pub mod limits;
pub mod ml_core;
mod parse;
mod print;
pub mod reduce;
mod refusal;
pub mod symbols;
mod syntax;
#[cfg(test)]
mod tests;
mod token;
pub mod translate;
mod types;
mod typography;
mod visit;
mod warning;
mod which;

pub use builtin::is_builtin;
pub use cause::Cause;
#[cfg(test)]
pub use compile::compile_pair;
pub use compile::{PairError, compile, compile_at, compile_pair_at, parse_signature, parses};
pub use decode::decode;
pub use diagnostic::{Diagnostic, Span};
pub use fragment::Fragment;
pub use highlight::{TokenClass, highlight};
pub use language::{Language, has_ml, link_ml};
pub use print::{layout::Layout, print, print_as_function};
pub use refusal::PaperOnly;
pub use types::{Alias, OpenType, Signature, Spelling, Type, TypeKind};
pub use typography::Plain;
pub use which::Which;

/// The result of a phase. The error is boxed to keep the frames of recursive functions small.
type Fallible<T> = Result<T, Box<error::Error>>;
