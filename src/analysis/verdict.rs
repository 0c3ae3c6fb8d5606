//! The one [`Verdict`] that every analysis gives. `playing::verdict` puts it into words.

use serde::{Deserialize, Serialize};

/// Whether a claim holds: that two terms have the same plays, or that one's are among the other's.
/// `W` is the witness, in whatever form its reader needs.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Verdict<W> {
    Refuted(W),
    Proved,
    Undecided,
}

impl<W> Verdict<W> {
    pub fn witness(self) -> Option<W> {
        match self {
            Verdict::Refuted(witness) => Some(witness),
            Verdict::Proved | Verdict::Undecided => None,
        }
    }

    pub fn map<V>(self, convert: impl FnOnce(W) -> V) -> Verdict<V> {
        match self {
            Verdict::Refuted(witness) => Verdict::Refuted(convert(witness)),
            Verdict::Proved => Verdict::Proved,
            Verdict::Undecided => Verdict::Undecided,
        }
    }
}
