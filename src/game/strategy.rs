//! What a [`Strategy`] is: something that hears Opponent's move and, given time, has a [`Reply`].

use super::Move;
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
    pub unwound: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Progress {
    Done(Reply),
    /// The budget is spent. Nothing is known yet, and more budget resumes the work.
    OutOfSteps,
    /// The work outgrew its memory limit. Nothing is known.
    OutOfMemory,
}

pub trait Strategy {
    /// Takes Opponent's next move, which must be legal and carry its control pointer.
    fn hear(&mut self, heard: &Move);

    /// Works on the reply to the move last heard, taking its steps from `budget`.
    fn reply(&mut self, budget: &mut u64) -> Progress;
}
