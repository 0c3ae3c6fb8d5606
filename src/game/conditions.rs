//! Views, and the [`Condition`]s that a side may keep to or break.

use super::{Action, Move, MoveNumber, Play, Side, Target};
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Condition {
    /// An answer is to the pending question.
    Bracketing,
    /// A question points at the pending question.
    Locality,
    /// A move's justifier is in its maker's view.
    Visibility,
}

impl Condition {
    pub const ALL: [Condition; 3] =
        [Condition::Bracketing, Condition::Locality, Condition::Visibility];

    /// As it is stored.
    pub fn short_name(self) -> &'static str {
        match self {
            Condition::Bracketing => "bracketing",
            Condition::Locality => "locality",
            Condition::Visibility => "visibility",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Condition::Bracketing => "well-bracketing",
            Condition::Locality => "control locality",
            Condition::Visibility => "visibility",
        }
    }
}

impl Play {
    /// A side's view of the first `length` moves, latest first: from each of the other side's moves
    /// it skips back to the justifier.
    pub fn view(&self, length: usize, side: Side) -> impl Iterator<Item = MoveNumber> {
        std::iter::successors(MoveNumber::last_of(length), move |&number| {
            if number.side() == side {
                number.previous()
            } else {
                self[number].played.action.justifier()
            }
        })
    }

    /// Whether a move keeps to a condition, coming after the first `length` moves.
    pub fn keeps(&self, condition: Condition, length: usize, made: &Move) -> bool {
        let pending = self.pending_after(length);
        match (condition, made.action) {
            (Condition::Bracketing, Action::Ret(question) | Action::Exn(question)) => {
                pending == Target::Question(question)
            }
            (Condition::Bracketing, _) => true,
            (Condition::Locality, _) => made.control.is_none_or(|target| target == pending),
            (Condition::Visibility, action) => action.justifier().is_none_or(|justifier| {
                self.view(length, MoveNumber::after(length).side()).find(|&seen| seen <= justifier)
                    == Some(justifier)
            }),
        }
    }

    /// The first of a side's moves that breaks a condition.
    pub fn first_break(&self, condition: Condition, side: Side) -> Option<MoveNumber> {
        self.numbers().find(|&number| {
            number.side() == side
                && !self.keeps(condition, number.moves_before(), &self[number].played)
        })
    }
}
