//! The [`Opponent`]s, each standing for the contexts of one fragment of the language.

use super::{Move, Play, Target};
use crate::lang::Language;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Opponent {
    R,
    Re,
    Rc,
    #[default]
    Rce,
}

impl Opponent {
    pub const NAMES: &[(&str, Opponent)] =
        &[("r", Opponent::R), ("re", Opponent::Re), ("rc", Opponent::Rc), ("rce", Opponent::Rce)];

    /// The one that stands for a language's own contexts, or clients.
    pub fn of(language: Language) -> Opponent {
        if language == Language::Ocaml { Opponent::Re } else { Opponent::Rce }
    }

    /// What its contexts have.
    pub fn effects(self) -> &'static str {
        match self {
            Opponent::R => "references",
            Opponent::Re => "references, exceptions",
            Opponent::Rc => "references, callcc",
            Opponent::Rce => "references, exceptions, callcc",
        }
    }

    /// With exceptions it can also tell where Player's control pointers go.
    pub fn has_exceptions(self) -> bool {
        matches!(self, Opponent::Re | Opponent::Rce)
    }

    pub fn has_callcc(self) -> bool {
        matches!(self, Opponent::Rc | Opponent::Rce)
    }

    /// Whether it sees two of Player's moves as the same.
    pub fn confuses(self, one: &Move, other: &Move) -> bool {
        one.action == other.action
            && one.shape == other.shape
            && one.effects == other.effects
            && (one.control == other.control || !self.has_exceptions())
    }

    /// Whether a context can stop at the end of this play. One with only references must first get
    /// control back, unless it is an ML client, which can print.
    pub fn counts(self, play: &Play) -> bool {
        self != Opponent::R || play.current() == Target::Root || play.arena().ml().is_some()
    }
}
