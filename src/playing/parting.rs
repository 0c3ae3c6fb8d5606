//! Where two terms that hear the same moves part, and whether that makes the play a witness.

use super::{Playthrough, Session};
use crate::analysis::Witness;
use crate::game::{MoveNumber, Opponent, Target, notation};
use crate::lang::Cause;

impl Playthrough {
    /// The play, if it tells the two terms apart for the Opponent in force.
    pub fn witness(&self) -> Option<Witness> {
        let number = self.replay.parting()?;
        let [followed, other] = self.replay.sessions() else { return None };
        // An overflow is a limit of ours, and says nothing about the terms.
        if self.overflows_at(number) {
            return None;
        }
        let by_pointer = match (followed.play().get(number), other.play().get(number)) {
            (Some(ours), Some(theirs)) => Opponent::R.confuses(&ours.played, &theirs.played),
            _ => false,
        };
        let must_complete =
            self.document.rules.opponent == Opponent::R && !self.document.language.is_ml();
        let which = self.document.followed();
        [(which, followed), (which.other(), other)].into_iter().find_map(|(only_in, session)| {
            let mut play = session.play().clone();
            let counts =
                |&length: &usize| !must_complete || play.current_after(length) == Target::Root;
            let length = (number.get()..=play.len()).step_by(2).find(counts)?;
            play.truncate(length);
            Some(Witness { only_in, play, by_pointer, shortest: false })
        })
    }

    fn overflows_at(&self, number: MoveNumber) -> bool {
        let mut replies = self.replay.sessions().iter().filter_map(|session| session.reply(number));
        replies.any(|reply| reply.outcome == Err(Cause::Overflow))
    }

    /// What there is to say about where the two terms part.
    pub fn remark_on_parting(&self) -> Option<String> {
        let number = self.replay.parting()?;
        let [followed, other] = self.replay.sessions() else { return None };
        let mut replies = [followed, other].map(|session| reply_text(session, number));
        replies.rotate_left(self.document.followed() as usize);
        let [left, right] = replies;
        let more = match self.witness() {
            Some(_) => "",
            None if self.overflows_at(number) => " An overflow does not count as a difference.",
            None => " With references alone, Opponent must complete the play before it can tell.",
        };
        Some(format!("The terms part at move {number}. Left: {left}. Right: {right}.{more}"))
    }
}

/// A session's reply with this number, or that there is none, in a few words.
fn reply_text(session: &Session, number: MoveNumber) -> String {
    match session.reply(number).map(|reply| &reply.outcome) {
        Some(Err(cause)) => format!("no reply ({cause})"),
        _ => format!("`{}`", notation::bare(session.play(), number)),
    }
}
