//! A [`Transcript`]: the code that makes Opponent's moves in a play.

use super::{FunctionNumber, MoveNumber, marks};

/// The most characters of a value that a comment gives.
pub const LONGEST_COMMENT: usize = 60;

/// What the reader calls a function that a move brings, if that is a word.
pub type Naming<'a> = &'a dyn Fn(MoveNumber, FunctionNumber) -> Option<String>;

pub struct Transcript {
    /// With [`marks`].
    pub marked: String,
    /// An expression of any type, which goes no further.
    pub stop: String,
}

impl Transcript {
    /// The code with its holes filled, so that it stops where the play does.
    pub fn runnable(&self) -> String {
        marks::filled(&self.marked, &self.stop, &self.stop)
    }
}
