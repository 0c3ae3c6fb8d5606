//! The [`Gaps`] that keep a search from being a proof, even when it has met every state.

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
}

impl Gaps {
    pub fn is_empty(&self) -> bool {
        !self.has_untried_values() && self.unknown_replies == 0
    }

    /// Whether Opponent left out some values, which plays at random may yet try.
    pub fn has_untried_values(&self) -> bool {
        self.sampled_integers.is_some() || self.too_many_values
    }
}
