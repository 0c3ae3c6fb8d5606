//! The [`Opponent`]s, each standing for the contexts of one fragment of the language, and the
//! [`Rules`] that say which legal moves are [`Forbidden`].

use super::{Action, Condition, Move, Play, Side, Target};
use serde::{Deserialize, Serialize};
use std::hash::BuildHasher;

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

    /// What its contexts have.
    pub fn effects(self) -> &'static str {
        [
            "references",
            "references, exceptions",
            "references, callcc",
            "references, exceptions, callcc",
        ][self as usize]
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
        (one.action, &one.shape) == (other.action, &other.shape)
            && (one.control == other.control || !self.has_exceptions())
    }

    /// Whether a context can stop at the end of this play. One with only references must first get
    /// control back.
    pub fn counts(self, play: &Play) -> bool {
        self != Opponent::R || play.current() == Target::Root
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Rules {
    pub opponent: Opponent,
    pub visible: bool,
    /// Innocence speaks of views, so it brings visibility with it.
    pub innocent: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Forbidden {
    #[error(
        "well-bracketing: this Opponent may {0} only the current question. Exceptions or `callcc` would let it reach {1}, which is open"
    )]
    NotCurrent(&'static str, String),
    #[error(
        "weak bracketing: this Opponent may not {0} question {1}, which is closed. `callcc` would let it"
    )]
    Closed(&'static str, usize),
    #[error(
        "exception-freedom: this Opponent may only pass an exception on. Exceptions would let it raise one"
    )]
    Raises,
    #[error(
        "visibility: move {0} is not in Opponent's view. A reference that holds a function would let it reach that far"
    )]
    Invisible(usize),
    #[error(
        "innocence: after the same view Opponent made move {0}, so it must do the same now. A reference would let it tell the two apart"
    )]
    Guilty(usize),
}

impl Rules {
    /// Checks a legal move of Opponent's that would come next.
    pub fn check(self, play: &Play, made: &Move) -> Result<(), Forbidden> {
        let reached = match made.action {
            Action::Ret(question) | Action::Exn(question) => {
                Some(("answer", Target::Question(question)))
            }
            Action::Start | Action::Call(..) => made.control.map(|target| ("point at", target)),
        };
        if let Some((verb, target)) =
            reached.filter(|(_, target)| !self.opponent.has_callcc() && *target != play.current())
        {
            match target
                .question()
                .filter(|&question| !play.open_after(play.len()).any(|open| open == question))
            {
                Some(closed) => return Err(Forbidden::Closed(verb, closed)),
                None if self.opponent == Opponent::R => {
                    return Err(Forbidden::NotCurrent(verb, format!("`{target}`")));
                }
                None => {}
            }
        }
        let passes =
            play.get(play.len()).is_some_and(|last| matches!(last.played.action, Action::Exn(_)));
        if matches!(made.action, Action::Exn(_)) && !passes && !self.opponent.has_exceptions() {
            return Err(Forbidden::Raises);
        }
        if (self.visible || self.innocent) && !play.keeps(Condition::Visibility, play.len(), made) {
            return Err(Forbidden::Invisible(made.action.justifier().unwrap_or(0)));
        }
        self.innocent
            .then(|| guilt(play, made))
            .flatten()
            .map_or(Ok(()), |earlier| Err(Forbidden::Guilty(earlier)))
    }
}

/// An earlier move that followed the same view as this one, and was different.
fn guilt(play: &Play, made: &Move) -> Option<usize> {
    // Opponent's view and a move after it, with each justifier named by its place in the view.
    let described = |length: usize, next: &Move| {
        let view: Vec<usize> = play.view(length, Side::Opponent).collect();
        let place =
            |number: usize| view.binary_search_by(|seen| number.cmp(seen)).unwrap_or(usize::MAX);
        let relative = |made: &Move| made.clone().pointing(None).renumbered(place);
        (
            view.iter().map(|&number| relative(&play[number].played)).collect::<Vec<_>>(),
            relative(next),
        )
    };
    // A digest of the view after each of Player's moves, so that only likely ones are spelled out.
    let mut digests = vec![0u64];
    for (_, entry) in play.numbered().skip(1).step_by(2) {
        let asked = entry.played.action.justifier()?;
        let parts = (
            digests[asked / 2],
            play[asked].position,
            &play[asked].played.shape,
            entry.position,
            &entry.played.shape,
        );
        digests.push(
            rustc_hash::FxBuildHasher.hash_one(parts)
                ^ digests[asked / 2].rotate_left(17).wrapping_add(1),
        );
    }
    let mut likely = (2..play.len())
        .step_by(2)
        .filter(|length| digests.last() == Some(&digests[length / 2]))
        .peekable();
    let (view, now) = likely.peek().map(|_| described(play.len(), made))?;
    let (length, (_, then)) = likely
        .map(|length| (length, described(length, &play[length + 1].played)))
        .find(|(_, (earlier, _))| *earlier == view)?;
    (then != now).then_some(length + 1)
}
