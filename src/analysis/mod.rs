//! Full abstraction, put to use: a [`Search`] for the play that tells two terms apart, and the program
//! that has given plays, by [`define`], or that plays Opponent in one, by [`context`].

mod define;
mod search;

pub use define::{Undefinable, applied, context, define};
pub use search::{Coverage, Search, Verdict, Which, Witness};
