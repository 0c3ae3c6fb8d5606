//! The [`Gaps`] that keep a search from being a proof, even when it has met every state.

use crate::game::ml::Omission;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Gaps {
    /// The integers that Opponent drew from, beside those seen in the play, if it had to choose
    /// any.
    pub sampled_integers: Option<Vec<i64>>,
    /// Whether some type had too many values to try them all.
    pub too_many_values: bool,
    /// Replies that ran out of steps or memory, or overflowed.
    pub unknown_replies: usize,
    /// Whether Opponent had to choose lists, strings, exceptions or the like, and tried small ones.
    pub sampled_data: bool,
    /// What a real client of the modules could do that Opponent cannot.
    pub omissions: Vec<Omission>,
    /// Replies of modules that differ, but only as the program ends, when no client can say so.
    pub unwitnessed: usize,
}

impl Gaps {
    pub fn is_empty(&self) -> bool {
        !self.has_untried_values()
            && self.unknown_replies == 0
            && self.omissions.is_empty()
            && self.unwitnessed == 0
    }

    /// Whether Opponent left out some values, which plays at random may yet try.
    pub fn has_untried_values(&self) -> bool {
        self.sampled_integers.is_some()
            || self.too_many_values
            || self.sampled_data
            || self.omissions.contains(&Omission::Writes)
    }
}
