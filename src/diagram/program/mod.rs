//! The Program reading: a play as a sequence diagram of two lanes, the caller's and the program's.
//!
//! Each move is an arrow from one lane to the other. Each question has a bar, in the lane of the
//! side that works on it, for as long as it is open. Inner calls stand nearer the middle, so a
//! move that leaves calls without answering them is seen to cross their bars.

mod bars;
mod calls;
mod layout;
#[cfg(test)]
mod tests;
mod wording;

use super::names::Names;
use crate::game::Play;
pub use calls::{Calls, Flow};
pub(super) use layout::{lay_out, lay_out_beside};

/// What a figure needs, beyond its rows, to be read as a program.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    names: Names,
    calls: Calls,
}

impl Program {
    pub fn of(play: &Play, names: Names) -> Program {
        Program { names, calls: Calls::of(play) }
    }
}
