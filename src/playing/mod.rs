//! A document compiled and played: a [`Playthrough`], with its views, its narration and its
//! exports.
//!
//! The page, the command and the JavaScript API all reach the engines through here. Nothing here
//! knows what is pointed at, what form is open, or which thread it runs on.

mod applying;
mod branches;
mod choice;
pub mod compare;
pub mod context;
pub mod export;
pub mod findings;
pub mod hidden;
pub mod interior;
mod languages;
pub mod map;
mod monad;
mod names;
pub mod narrate;
mod pairing;
mod parting;
mod picture;
mod playthrough;
pub mod programs;
pub mod proofs;
pub mod record;
mod replay;
mod run;
mod session;
pub mod steps;
mod transcript;
pub mod transport;
mod typed;
pub mod verdict;
pub mod verify;

pub use crate::analysis::{Proof, Undefinable, Verdict, define};
pub use choice::Choice;
pub use languages::{better_languages, highlight, inapplicable, other_language, type_at};
pub use monad::NotCarriable;
pub use picture::Upcoming;
pub use playthrough::Playthrough;
pub use replay::Refusal;
pub use run::{Ending, Stream, run};
pub use session::{REPLY_STEPS, Session, Status};

#[cfg(test)]
mod tests;
