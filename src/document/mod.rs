//! What is stored, and nothing else: a [`Document`], as a link or as a file.
//!
//! The JSON of every type here is a stored format. Read docs/links.md before changing a name.

pub mod annotation;
pub mod branches;
pub mod challenge;
pub mod file;
pub mod json;
pub mod link;
mod model;
pub mod script;

pub use crate::diagram::Reading;
pub use model::{Document, LAST_SLIDE, Mode, Source, View, as_made};

#[cfg(test)]
mod tests;
