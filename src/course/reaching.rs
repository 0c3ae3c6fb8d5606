//! Grading the challenges that are met by playing Opponent: to reach a move, or to part two terms.

use super::attempt::BadChallenge;
use super::goal::Goal;
use super::grading::{Grade, check_setup};
use super::mistake::{Exchange, Mistake, Reply};
use crate::document::as_made;
use crate::document::challenge::Challenge;
use crate::game::{Action, MoveNumber, Play, Side, notation};
use crate::playing::{Playthrough, Status};

fn check_moves(challenge: &Challenge, playthrough: &Playthrough) -> Grade {
    check_setup(&challenge.start, &playthrough.document)?;
    if !playthrough.document.moves.starts_with(&challenge.start.moves) {
        return Err(Mistake::GivenMovesChanged);
    }
    match &playthrough.replay.refusal {
        Some(refusal) => Err(Mistake::Illegal(refusal.clone())),
        None if playthrough.replay.turns() <= challenge.given() => Err(Mistake::NoMove),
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

/// Whether Player fails at its move with this number, or in place of it.
pub(super) fn fails_at(playthrough: &Playthrough, play: &Play, number: MoveNumber) -> bool {
    match (play.get(number), playthrough.replay.status()) {
        (Some(entry), _) => play.is_failure(number.moves_before(), &entry.played, &[]),
        (None, Some(Status::Silent(cause, _))) => cause.is_failure(),
        (None, _) => false,
    }
}

pub fn reach(challenge: &Challenge, playthrough: &Playthrough, play: &Play) -> Grade {
    check_moves(challenge, playthrough)?;
    let goal = Goal::parse(&challenge.goal).map_err(BadChallenge::from)?;
    let is_silent = matches!(playthrough.replay.status(), Some(Status::Silent(..)));
    let meets_goal = |&number: &MoveNumber| match play.get(number) {
        _ if goal == Goal::Failure => fails_at(playthrough, play, number),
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
    let last = last_exchange(play, playthrough.replay.status());
    Err(near_miss.unwrap_or(match goal {
        Goal::Failure => Mistake::StillSafe(last),
        _ if play.turn() == Side::Player => Mistake::NoReply(last),
        Goal::NoReply => Mistake::StillReplies(last),
        _ => Mistake::NotTheGoal(last),
    }))
}

pub fn distinction(challenge: &Challenge, playthrough: &Playthrough, play: &Play) -> Grade {
    check_moves(challenge, playthrough)?;
    let alike = || Mistake::Alike(last_exchange(play, playthrough.replay.status()));
    match playthrough.witness() {
        Some(witness) => check_length(challenge, witness.play.len()),
        None => Err(playthrough.remark_on_parting().map_or_else(alike, Mistake::NotYetTold)),
    }
}

/// A move as its maker would write it.
pub(super) fn spelled(play: &Play, number: MoveNumber) -> String {
    match play.arena().ml() {
        Some(_) => notation::bare(play, number),
        None => notation::spell(&as_made(play, number), &value(play, number)),
    }
}

fn value(play: &Play, number: MoveNumber) -> String {
    let entry = &play[number];
    match play.arena().ml() {
        Some(ml) => entry.played.shape.spelled(ml.language()),
        None => entry.played.shape.text(play.arena().ty(entry.position)),
    }
}

/// The play must have a move.
fn last_exchange(play: &Play, status: Option<Status>) -> Exchange {
    let asked = MoveNumber::new((play.len() - 1) | 1);
    let number = asked.next();
    let reply = match (play.get(number).map(|entry| entry.played.action), status) {
        (Some(Action::Ret(question)), _) => Reply::Answer(question, value(play, number)),
        (Some(Action::Exn(question)), _) => Reply::Exception(question),
        (Some(_), _) => Reply::Question(value(play, number)),
        (None, Some(Status::Silent(cause, _))) => Reply::Never(cause),
        (None, _) => Reply::Unknown,
    };
    Exchange { number: asked, made: spelled(play, asked), reply }
}
