//! Grading an attempt: a function for each [`Kind`] of challenge finds its [`Mistake`], if it
//! has one.

use super::attempt::{self, BadChallenge, STEPS};
use super::goal::Goal;
use super::mistake::{LastReply, Misprediction, Mistake};
use crate::document::challenge::{Attempt, Challenge, Kind};
use crate::document::{Document, as_made};
use crate::game::{Action, Entry, MoveNumber, Play, Side};
use crate::lang;
use crate::playing::{Playthrough, Session, Status};

pub type Grade = Result<(), Mistake>;

/// The grade to show for the open attempt: `None` until it is checked or, where a play is all that
/// is asked for, until it succeeds.
pub fn shown_grade(playthrough: &Playthrough) -> Option<Grade> {
    let attempt = playthrough.document.attempt.as_deref()?;
    let passes_unasked = matches!(attempt.challenge.kind, Kind::Reach | Kind::Distinguish);
    if playthrough.is_busy() || !(attempt.checked || passes_unasked) {
        return None;
    }
    Some(grade(attempt, playthrough)).filter(|grade| attempt.checked || grade.is_ok())
}

fn grade(attempt: &Attempt, playthrough: &Playthrough) -> Grade {
    let challenge = &attempt.challenge;
    let play = || playthrough.play().ok_or(Mistake::DamagedTerms);
    match challenge.kind {
        Kind::Reach => reach(challenge, playthrough, play()?),
        Kind::Predict => prediction(challenge, play()?, attempt.silent),
        Kind::Distinguish => play().and_then(|_| distinction(challenge, playthrough)),
        Kind::Write => written_term(challenge, &playthrough.document.term.text),
    }
}

/// The attempt must be made against what the challenge gave.
fn check_setup(challenge: &Challenge, playthrough: &Playthrough) -> Grade {
    let (given, open) = (&challenge.start, &playthrough.document);
    let options = |it: &Document| (it.open_type, it.mode, it.model, it.rules);
    if given.term != open.term || given.right != open.right || options(given) != options(open) {
        return Err(Mistake::SetupChanged);
    }
    if !open.moves.starts_with(&given.moves) {
        return Err(Mistake::GivenMovesChanged);
    }
    match &playthrough.replay.refusal {
        Some(refusal) => Err(Mistake::Illegal(refusal.clone())),
        None => Ok(()),
    }
}

/// A play of this length must be within the challenge's bound.
fn check_length(challenge: &Challenge, length: usize) -> Grade {
    match challenge.within {
        Some(within) if length > within => Err(Mistake::TooLate {
            taken: length.div_ceil(2).saturating_sub(challenge.given()),
            allowed: (within / 2).saturating_sub(challenge.given()),
        }),
        _ => Ok(()),
    }
}

fn reach(challenge: &Challenge, playthrough: &Playthrough, play: &Play) -> Grade {
    check_setup(challenge, playthrough)?;
    let goal = Goal::parse(&challenge.goal).map_err(BadChallenge::from)?;
    let is_silent = matches!(playthrough.replay.status(), Some(Status::Silent(..)));
    let meets_goal = |&number: &MoveNumber| match play.get(number) {
        Some(entry) => {
            let in_column = challenge.column.is_none_or(|column| column == entry.position.0);
            in_column && Goal::met_by(&entry.played) == goal
        }
        None => goal == Goal::NoReply && is_silent,
    };
    let wrongly_kept = |number: MoveNumber| {
        let made = &play.get(number)?.played;
        challenge.breaks.iter().copied().find(|&each| play.keeps(each, number.moves_before(), made))
    };
    let replies = (2 * challenge.given() + 2..=play.len() + 1).step_by(2).map(MoveNumber::new);
    let mut near_miss = None;
    for number in replies.filter(meets_goal) {
        match wrongly_kept(number) {
            None => return check_length(challenge, number.get()),
            Some(condition) => near_miss = near_miss.or(Some(Mistake::Keeps(number, condition))),
        }
    }
    Err(near_miss.unwrap_or_else(|| match play.last() {
        Some(last) if play.len() > 2 * challenge.given() => match goal {
            _ if play.turn() == Side::Player => Mistake::NoReply,
            Goal::NoReply => Mistake::StillReplies(last_reply(play, last)),
            _ => Mistake::NotTheGoal(last_reply(play, last)),
        },
        _ => Mistake::NoMove,
    }))
}

fn last_reply(play: &Play, last: &Entry) -> LastReply {
    let value = last.played.shape.text(play.arena().ty(last.position));
    match last.played.action {
        Action::Ret(_) => LastReply::Answer(value),
        Action::Exn(_) => LastReply::Exception,
        Action::Start | Action::Call(..) => LastReply::Question(value),
    }
}

/// `silent` is the prediction that Player has no reply.
fn prediction(challenge: &Challenge, drawn: &Play, silent: bool) -> Grade {
    let session = attempt::played(&challenge.start.term.text, &challenge.start)?;
    let given = challenge.given();
    if !drawn.moves().take(given).eq(session.play().moves().take(given)) {
        return Err(Mistake::GivenMovesChanged);
    }
    let number = MoveNumber::after(given);
    let fault = match (drawn.get(number).filter(|_| !silent), session.play().get(number)) {
        (None, _) if !silent => Misprediction::NoMove,
        (None, None) => return Ok(()),
        (None, Some(_)) => Misprediction::HasReply,
        (Some(_), None) => Misprediction::HasNoReply,
        (Some(predicted), Some(right)) if predicted.played == right.played => return Ok(()),
        (Some(predicted), Some(right)) => first_difference(predicted, right),
    };
    Err(Mistake::Prediction { fault, drawn: drawn.len() > given })
}

fn first_difference(predicted: &Entry, right: &Entry) -> Misprediction {
    let (ours, theirs) = (predicted.played.action, right.played.action);
    match (ours.is_question(), theirs.is_question()) {
        (true, false) => Misprediction::IsAnswer,
        (false, true) => Misprediction::IsQuestion,
        _ if predicted.position != right.position => Misprediction::Column,
        _ if ours.justifier() != theirs.justifier() => Misprediction::Justifier,
        _ if ours != theirs => Misprediction::Ending,
        _ if predicted.played.shape != right.played.shape => Misprediction::Value,
        _ => Misprediction::ControlPointer,
    }
}

fn distinction(challenge: &Challenge, playthrough: &Playthrough) -> Grade {
    check_setup(challenge, playthrough)?;
    match playthrough.witness() {
        Some(witness) => check_length(challenge, witness.play.len()),
        None => Err(playthrough.remark_on_parting().map_or(Mistake::Alike, Mistake::NotYetTold)),
    }
}

fn written_term(challenge: &Challenge, source: &str) -> Grade {
    let target = attempt::target(challenge)?;
    lang::compile(source).map_err(Mistake::TermError)?;
    let program = lang::compile_at(source, target.arena().signature())
        .map_err(|error| Mistake::WrongType { signature: challenge.signature.clone(), error })?;
    let mut session = Session::new(program.into(), target.model());
    session.allowance = STEPS;
    for (number, entry) in target.numbered().step_by(2) {
        attempt::exchange(&mut session, entry.played.clone())?;
        if !session.status().is_settled() {
            return Err(Mistake::TooSlow(number));
        }
        let next = number.next();
        if session.play().get(next) != target.get(next) {
            let reply = |play: &Play| play.get(next).map(|_| Box::new(as_made(play, next)));
            return Err(Mistake::WrongReply {
                number,
                ours: reply(session.play()),
                wanted: reply(&target),
            });
        }
    }
    Ok(())
}
