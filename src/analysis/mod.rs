//! Full abstraction, put to use: a [`Search`] for the play that tells two terms apart, and the
//! program that has given plays, by [`define`], or that plays Opponent in one, by [`context`].
//! A [`Claim`] that there is no such play may have a [`Proof`].

mod comparison;
mod define;
mod prove;
mod search;
mod verdict;

pub use comparison::{Comparison, Instance, InstanceSearch, SEARCH_SHARE, prove_each};
pub use define::{TERM, Undefinable, Unwritable, applied, context, define, transcript};
pub use prove::{Claim, Obstacle, Proof};
pub use search::{Coverage, Gaps, Search, WIDEST, Witness};
pub use verdict::Verdict;
