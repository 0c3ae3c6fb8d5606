//! The [`Rules`] that say which of Opponent's legal moves are [`Forbidden`].

use super::{Action, Condition, Move, MoveNumber, Opponent, Play, Target, innocence};
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct Rules {
    pub opponent: Opponent,
    pub visible: bool,
    /// Innocence speaks of views, so it brings visibility with it.
    pub innocent: bool,
}

impl From<Opponent> for Rules {
    fn from(opponent: Opponent) -> Rules {
        Rules { opponent, ..Rules::default() }
    }
}

/// How a move reaches a question.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Answer,
    PointAt,
}

impl fmt::Display for Reach {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Reach::Answer => "answer",
            Reach::PointAt => "point at",
        })
    }
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Forbidden {
    #[error(
        "well-bracketing: this Opponent may {0} only the current question. \
         Exceptions or `callcc` would let it reach `{1}`, which is open"
    )]
    NotCurrent(Reach, Target),
    #[error(
        "weak bracketing: this Opponent may not {0} question {1}, which is closed. \
         `callcc` would let it"
    )]
    Closed(Reach, MoveNumber),
    #[error(
        "exception-freedom: this Opponent may only pass an exception on. \
         Exceptions would let it raise one"
    )]
    Raises,
    #[error(
        "exception-freedom: this Opponent cannot catch the exception of move {0}, only pass it on. \
         Exceptions would let it"
    )]
    Catches(MoveNumber),
    #[error(
        "well-bracketing: a client must answer the current question before question {0}, if only \
         by an exception. `callcc` would let it jump"
    )]
    Skips(MoveNumber),
    #[error(
        "visibility: move {0} is not in Opponent's view. \
         A reference that holds a function would let it reach that far"
    )]
    Invisible(MoveNumber),
    #[error(
        "innocence: after the same view Opponent made move {0}, so it must do the same now. \
         A reference would let it tell the two apart"
    )]
    NotInnocent(MoveNumber),
}

impl Rules {
    /// Checks a legal move of Opponent's that would come next.
    pub fn check(self, play: &Play, made: &Move) -> Result<(), Forbidden> {
        self.check_bracketing(play, made)?;
        let is_exception = |made: &Move| matches!(made.action, Action::Exn(_));
        let passes_on = play.last().is_some_and(|last| is_exception(&last.played));
        if is_exception(made) && !passes_on && !self.opponent.has_exceptions() {
            return Err(Forbidden::Raises);
        }
        if play.arena().ml().is_some() {
            self.check_client(play, made)?;
        }
        if (self.visible || self.innocent)
            && let Some(justifier) = made.action.justifier()
            && !play.keeps(Condition::Visibility, play.len(), made)
        {
            return Err(Forbidden::Invisible(justifier));
        }
        if self.innocent
            && let Some(earlier) = innocence::contradicted_move(play, made)
        {
            return Err(Forbidden::NotInnocent(earlier));
        }
        Ok(())
    }

    /// An ML client's exception goes through each question in turn, and only a handler stops it.
    fn check_client(self, play: &Play, made: &Move) -> Result<(), Forbidden> {
        let answered = made.action.justifier().filter(|_| !made.action.is_question());
        let is_in_turn = answered.is_some() && answered == play.current().question();
        if let Some((number, last)) = play.numbered().next_back()
            && matches!(last.played.action, Action::Exn(_))
            && !self.opponent.has_exceptions()
        {
            let is_same = made.shape == last.played.shape.again() && made.effects.is_empty();
            if !(matches!(made.action, Action::Exn(_)) && is_in_turn && is_same) {
                return Err(Forbidden::Catches(number));
            }
        }
        match answered {
            Some(question) if !is_in_turn && !self.opponent.has_callcc() => {
                Err(Forbidden::Skips(question))
            }
            _ => Ok(()),
        }
    }

    /// With `callcc` a move can reach any question, with exceptions any that is open, and with
    /// neither only the current one.
    fn check_bracketing(self, play: &Play, made: &Move) -> Result<(), Forbidden> {
        let (reach, target) = match (made.action, made.control) {
            (Action::Ret(question) | Action::Exn(question), _) => {
                (Reach::Answer, Target::Question(question))
            }
            (_, Some(target)) => (Reach::PointAt, target),
            (_, None) => return Ok(()),
        };
        if self.opponent.has_callcc() || target == play.current() {
            return Ok(());
        }
        if let Target::Question(question) = target
            && !play.open_after(play.len()).any(|open| open == question)
        {
            return Err(Forbidden::Closed(reach, question));
        }
        if !self.opponent.has_exceptions() {
            return Err(Forbidden::NotCurrent(reach, target));
        }
        Ok(())
    }
}
