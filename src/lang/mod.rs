//! The language: text to typed core terms, and back.

pub mod core;
mod diagnostic;
mod types;

pub use diagnostic::{Diagnostic, Span};
pub use types::{Alias, Signature, Spelling, Type, TypeKind};
