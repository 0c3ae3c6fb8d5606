//! The paper's own semantics. A term [`denote`]s a [`Morphism`], built by Table 3 from copycats and
//! three primitive strategies; [`Composed`] plays that by parallel composition plus hiding.
//!
//! Nothing here evaluates a term, and nothing is shared with the machine: once a morphism is built
//! the term is gone, and all that happens is that its pieces exchange moves.

mod composed;
pub mod correspondence;
mod denote;
mod exposed;
mod family;
mod interaction;
mod morphism;
mod pieces;
mod primitives;

pub use composed::Composed;
pub use denote::{Site, SiteKind, cuts};
pub use exposed::{Exposed, ExposedMove, ExposedNumber, HiddenMove};
#[cfg(test)]
pub use {denote::denote, morphism::Morphism};

#[cfg(test)]
mod tests;
