//! Grading an attempt as far as that is quick: a function for each [`Kind`] of challenge finds its
//! [`Mistake`], if it has one. `checking` has the rest, which the page leaves to its worker.

use super::attempt::{self, STEPS};
use super::mistake::Mistake;
use super::questions;
use super::reaching::{self, spelled};
use crate::document::Document;
use crate::document::challenge::{Attempt, Challenge, Kind};
use crate::game::{Action, Move, MoveNumber, Play, Shape};
use crate::lang;
use crate::playing::{Playthrough, Session};
use serde::{Deserialize, Serialize};

pub type Grade = Result<(), Mistake>;

/// What a pass rests on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Basis {
    /// The answer itself shows it.
    Checked,
    Proved,
    /// No play was found against it.
    Searched,
}

/// A grade in words.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Report {
    /// There is none if the attempt does not pass.
    pub basis: Option<Basis>,
    pub remark: String,
    /// Opponent's moves in a play on which written code goes wrong.
    pub play: Option<String>,
}

impl Report {
    pub fn passed(basis: Basis, remark: impl ToString) -> Report {
        Report { basis: Some(basis), remark: remark.to_string(), play: None }
    }

    pub fn failed(why: impl ToString) -> Report {
        Report { basis: None, remark: why.to_string(), play: None }
    }
}

impl From<Grade> for Report {
    fn from(grade: Grade) -> Report {
        match grade {
            Ok(()) => Report::passed(Basis::Checked, ""),
            Err(mistake) => Report { play: mistake.play().cloned(), ..Report::failed(mistake) },
        }
    }
}

/// The grade to show for the open attempt: `None` until it is checked or, where a play is all that
/// is asked for, until it succeeds. A slow challenge has none here.
pub fn shown_grade(playthrough: &Playthrough) -> Option<Grade> {
    let attempt = playthrough.document.attempt.as_deref().filter(|it| !it.challenge.is_slow())?;
    let passes_unasked = matches!(attempt.challenge.kind, Kind::Reach | Kind::Distinguish);
    if playthrough.is_busy() || !(attempt.checked || passes_unasked) {
        return None;
    }
    Some(grade(attempt, playthrough)).filter(|grade| attempt.checked || grade.is_ok())
}

/// The challenge must not be slow.
pub(super) fn grade(attempt: &Attempt, playthrough: &Playthrough) -> Grade {
    let challenge = &attempt.challenge;
    let play = || playthrough.play().ok_or(Mistake::DamagedTerms);
    match challenge.kind {
        Kind::Reach => reaching::reach(challenge, playthrough, play()?),
        Kind::Distinguish => reaching::distinction(challenge, playthrough, play()?),
        Kind::Predict | Kind::Point => questions::prediction(attempt, play()?),
        Kind::View => questions::view(attempt),
        Kind::Classify => questions::classification(attempt),
        Kind::Carry => questions::carriage(challenge, play()?),
        Kind::Write => written_term(challenge, &playthrough.document.term.text),
        Kind::Client | Kind::Mend => unreachable!("these are slow"),
    }
}

/// The attempt must be made against what the challenge gave.
pub(super) fn check_setup(given: &Document, open: &Document) -> Grade {
    let given = &given.clone().tidied();
    let options = |it: &Document| (it.open_type, it.model, it.rules);
    let is_same = given.programs() == open.programs()
        && (given.texts(), &given.signature.text) == (open.texts(), &open.signature.text)
        && options(given) == options(open);
    if is_same { Ok(()) } else { Err(Mistake::SetupChanged) }
}

pub(super) fn written_term(challenge: &Challenge, source: &str) -> Grade {
    let target = attempt::target(challenge)?;
    lang::compile(source).map_err(Mistake::TermError)?;
    let program = lang::compile_at(source, target.arena().signature())
        .map_err(|error| Mistake::WrongType { signature: challenge.signature.clone(), error })?;
    has_play(Session::new(program.into(), target.model()), &target)
}

/// Whether a program that has heard nothing yet replies as in a play.
pub(super) fn has_play(mut session: Session, wanted: &Play) -> Grade {
    session.allowance = STEPS;
    for (number, entry) in wanted.numbered().step_by(2) {
        attempt::exchange(&mut session, entry.played.clone())?;
        if !session.status().is_settled() {
            return Err(Mistake::TooSlow(number));
        }
        let next = number.next();
        let reply = |play: &Play| play.get(next).map(|entry| entry.played.clone());
        if reply(session.play()) != reply(wanted) {
            let said = |play: &Play| play.get(next).map(|_| spelled(play, next));
            let (ours, wanted) = (said(session.play()), said(wanted));
            let moves = script(session.play());
            return Err(Mistake::WrongReply { number, ours, wanted, moves });
        }
    }
    Ok(())
}

/// Opponent's moves in a play. Against a module, a curried call is written as one.
pub(super) fn script(play: &Play) -> String {
    let mut script = String::new();
    for (number, entry) in play.numbered().step_by(2) {
        let Move { action, shape, effects, .. } = &entry.played;
        let goes_on = |last: MoveNumber| {
            let Some(call) = last.previous() else { return false };
            let (asked, reply) = (&play[call].played, &play[last].played);
            matches!(asked.action, Action::Call(..))
                && (reply.action, &reply.shape) == (Action::Ret(call), &Shape::Fn)
                && asked.effects.is_empty()
                && effects.is_empty()
        };
        script += &match (play.arena().ml(), *action) {
            (Some(ml), Action::Call(last, _)) if last.next() == number && goes_on(last) => {
                format!(" {}", shape.spelled_argument(ml.language()))
            }
            _ if script.is_empty() => spelled(play, number),
            _ => format!("; {}", spelled(play, number)),
        };
    }
    script
}
