//! Why plays are [`Undefinable`].

use crate::game::{Illegal, MoveNumber};
use crate::lang::Diagnostic;
use crate::lang::limits::SOURCE_BYTES;
use std::fmt;

/// The index of a play among those given, and a move's number there.
pub type MoveInPlay = (usize, MoveNumber);

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Undefinable {
    #[error("{} and {} clash: {}", located(.0[0]), located(.0[1]), .1)]
    Clash([MoveInPlay; 2], Clash),
    #[error("the program cannot be written: {0}")]
    Unwritable(Unwritable),
}

fn located((play, number): MoveInPlay) -> String {
    format!("move {number} of play {}", play + 1)
}

/// Why no term makes both of two moves.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Clash {
    #[error("they are in different threads, and a strategy keeps its threads apart")]
    Threads,
    #[error("after the same moves, {0}")]
    SameMoves(Replies),
    #[error(
        "{0}, but the moves before differ only in pointers, and a term that tests a pointer has \
         no reply when it is `*`"
    )]
    OnlyPointers(Replies),
}

/// Player's reply in each of two plays, in the play notation, if it has one.
#[derive(Clone, Debug, PartialEq)]
pub struct Replies(pub [Option<String>; 2]);

impl fmt::Display for Replies {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [one, other] = self.0.each_ref().map(|reply| match reply {
            Some(reply) => format!("`{reply}`"),
            None => "nothing".into(),
        });
        write!(f, "Player replies {one} in one and {other} in the other")
    }
}

/// Why a term that exists cannot be given as source text.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Unwritable {
    #[error(
        "the free variable `{0}` hides the built-in of that name, which it may need. Rename it"
    )]
    HidesBuiltin(String),
    #[error("it would be longer than the limit of {} MiB", SOURCE_BYTES >> 20)]
    TooLong,
    #[error("it would nest deeper than the limit of {0} levels")]
    TooDeep(usize),
    /// The witness, with its sides swapped, is no play.
    #[error("{0}")]
    Illegal(Illegal),
    /// What was written does not compile, as when it nests too deep.
    #[error("{0}")]
    Refused(Diagnostic),
}

impl From<Unwritable> for Undefinable {
    fn from(why: Unwritable) -> Undefinable {
        Undefinable::Unwritable(why)
    }
}
