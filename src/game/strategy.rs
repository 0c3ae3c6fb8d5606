//! What a [`Strategy`] is: something that hears Opponent's move and, given time, has a [`Reply`].

use super::{Move, MoveNumber};
use crate::lang::{Cause, Span};

#[derive(Clone, Debug, PartialEq)]
pub struct Reply {
    pub outcome: Result<Move, Cause>,
    /// The source that made the move, or that failed to.
    pub span: Span,
    /// Whether a handler caught an exception on the way.
    pub caught: bool,
    /// Whether a captured continuation was invoked on the way.
    pub jumped: bool,
    /// The questions, in order, along whose control pointers an exception travelled.
    pub unwound: Vec<MoveNumber>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Progress {
    Done(Reply),
    /// The budget is spent. Nothing is known yet, and more budget resumes the work.
    OutOfSteps,
    /// The work outgrew its memory limit. Nothing is known.
    OutOfMemory,
}

/// What the work on a reply may use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// The steps that are left. Work takes from them.
    pub steps: u64,
    /// The most that the strategy may hold at once, with what it kept from earlier moves.
    pub bytes: usize,
}

impl Budget {
    /// The usual limit on memory.
    pub const BYTES: usize = 320_000_000;

    /// So many steps, and the usual limit on memory.
    pub fn of_steps(steps: u64) -> Budget {
        Budget { steps, bytes: Budget::BYTES }
    }
}

pub trait Strategy {
    /// Takes Opponent's next move, which must be legal and carry its control pointer.
    fn hear(&mut self, heard: &Move);

    /// Works on the reply to the move last heard, taking its steps from `budget`.
    fn reply(&mut self, budget: &mut Budget) -> Progress;

    /// The bytes that earlier states of this strategy hold, and that it does not.
    fn bytes_kept_by(&self, _earlier: &[Self]) -> usize
    where
        Self: Sized,
    {
        0
    }
}
