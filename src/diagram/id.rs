//! A [`MoveId`]: a move among all those that can share a diagram.

use crate::game::{HiddenNumber, MoveNumber};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum MoveId {
    Play(MoveNumber),
    Hidden(HiddenNumber),
    /// A move of a second play, which is drawn with the first.
    Image(MoveNumber),
}

impl MoveId {
    /// The move after it, of the same kind.
    pub fn next(self) -> MoveId {
        match self {
            MoveId::Play(number) => MoveId::Play(number.next()),
            MoveId::Hidden(number) => MoveId::Hidden(HiddenNumber::new(number.get() + 1)),
            MoveId::Image(number) => MoveId::Image(number.next()),
        }
    }

    /// Its number, if it is a move of the play itself.
    pub fn in_play(self) -> Option<MoveNumber> {
        match self {
            MoveId::Play(number) => Some(number),
            MoveId::Hidden(_) | MoveId::Image(_) => None,
        }
    }

    /// Its number in either of the two plays.
    pub fn number(self) -> Option<MoveNumber> {
        match self {
            MoveId::Play(number) | MoveId::Image(number) => Some(number),
            MoveId::Hidden(_) => None,
        }
    }
}

/// What a reader calls the move.
impl fmt::Display for MoveId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            MoveId::Play(number) | MoveId::Image(number) => number.fmt(f),
            MoveId::Hidden(number) => number.fmt(f),
        }
    }
}

/// One of the two plays that a diagram can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Play,
    Image,
}

impl Layer {
    pub fn id(self, number: MoveNumber) -> MoveId {
        match self {
            Layer::Play => MoveId::Play(number),
            Layer::Image => MoveId::Image(number),
        }
    }
}
