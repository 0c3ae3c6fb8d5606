//! Full abstraction, put to use: a [`Search`] for the play that tells two terms apart, and the
//! program that has given plays, by [`define`], or that plays Opponent in one, by [`context`].

mod comparison;
mod define;
mod search;
mod verdict;

pub use comparison::{Comparison, Instance, InstanceSearch};
pub use define::{TERM, Undefinable, Unwritable, applied, context, define, transcript};
pub use search::{Coverage, Gaps, Search, WIDEST, Witness};
pub use verdict::Verdict;
