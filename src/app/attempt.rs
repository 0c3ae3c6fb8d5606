//! The attempt at a challenge: opening it, its hints, its answer and its grade.

use super::job::{Answer, Job};
use super::{FormChange, Notice, State};
use crate::course::attempt::{self, BadChallenge};
use crate::course::grading::{self, Report};
use crate::course::progress;
use crate::document::Document;
use crate::document::challenge::{Attempt, Challenge, Kind};
use crate::game::{Condition, MoveNumber};

#[derive(Clone, Debug)]
pub enum AttemptChange {
    Begin(Box<Challenge>),
    Retry,
    /// Show the next hint, or after the last of them, the solution.
    Hint,
    /// Mark a move as part of a view, or name a condition; or take that back.
    Mark(MoveNumber),
    Name(Condition),
    Check,
    /// Check the answer that Player has no reply, or that no condition is broken.
    CheckNone,
    /// Make these moves against the code that the user has written.
    Try(String),
}

fn toggle<T: PartialEq>(items: &mut Vec<T>, item: T) {
    match items.iter().position(|each| *each == item) {
        Some(index) => drop(items.remove(index)),
        None => items.push(item),
    }
}

impl State {
    pub fn attempt(&self) -> Option<&Attempt> {
        self.document().attempt.as_deref()
    }

    pub fn attempt_kind(&self) -> Option<Kind> {
        Some(self.attempt()?.challenge.kind)
    }

    /// The key under which to note that the open challenge is solved, if it is one of the course's
    /// and its solution has not been shown.
    pub fn earned(&self) -> Option<String> {
        let attempt = self.attempt().filter(|attempt| !attempt.has_shown_solution())?;
        Some(progress::key(self.document().lesson.as_ref()?, &attempt.challenge.id))
    }

    /// The grade to show, if there is one yet.
    pub fn report(&self) -> Option<Report> {
        match (&self.graded, self.grading_job()) {
            (Some((done, report)), Some(job)) if *done == job => Some(report.clone()),
            _ => grading::shown_grade(&self.open).map(Report::from),
        }
    }

    fn grading_job(&self) -> Option<Job> {
        let attempt = self.attempt().filter(|it| it.checked && it.challenge.is_slow())?;
        Some(Job::Grade(Box::new(attempt.challenge.clone()), self.document().term.text.clone()))
    }

    /// The check that the worker has yet to make.
    pub fn pending_grading_job(&self) -> Option<Job> {
        self.grading_job().filter(|job| self.graded.as_ref().is_none_or(|(done, _)| done != job))
    }

    pub(super) fn receive_grade(&mut self, job: Job, answer: Answer) {
        let report = match answer {
            Answer::Graded(report) => report,
            Answer::Refused(why) => Report::failed(format!("It could not be checked: {why}.")),
            _ => return,
        };
        if let Some(moves) = &report.play {
            self.show_play(moves);
        }
        self.graded = Some((job, report));
    }

    pub(super) fn change_attempt(&mut self, change: AttemptChange) {
        match change {
            AttemptChange::Begin(challenge) => self.open_attempt(attempt::open(*challenge), 0),
            AttemptChange::Retry => self.retry(),
            AttemptChange::Hint => self.hint(),
            AttemptChange::Mark(number) => self.answer(|it| toggle(&mut it.marked, number)),
            AttemptChange::Name(condition) => self.answer(|it| toggle(&mut it.named, condition)),
            AttemptChange::Check => self.check(false),
            AttemptChange::CheckNone => self.check(true),
            AttemptChange::Try(moves) => self.show_play(&moves),
        }
    }

    fn show_play(&mut self, moves: &str) {
        let moves = attempt::moves_of(moves).unwrap_or_default();
        self.vary(Document { moves, ..self.document().clone() })
    }

    fn answer(&mut self, change: impl FnOnce(&mut Attempt)) {
        self.uncheck_attempt();
        self.open.document.attempt.as_deref_mut().map(change);
    }

    fn check(&mut self, is_none: bool) {
        if !is_none && self.attempt_kind().is_some_and(Kind::is_prediction) {
            self.change_form(FormChange::Commit);
        }
        self.graded = None;
        if let Some(attempt) = &mut self.open.document.attempt {
            (attempt.checked, attempt.silent) = (true, is_none);
            attempt.named.retain(|_| !is_none);
        }
    }

    /// The answer has changed since it was last checked.
    pub(super) fn uncheck_attempt(&mut self) {
        if let Some(attempt) = &mut self.open.document.attempt {
            (attempt.checked, attempt.silent) = (false, false);
        }
    }

    /// The play has changed, which is the answer unless that is code.
    pub(super) fn uncheck_play(&mut self) {
        if !self.attempt_kind().is_some_and(Kind::is_written) {
            self.uncheck_attempt();
        }
    }

    /// While pointers are still to be drawn, their move is the draft.
    pub(super) fn settle_attempt(&mut self) {
        if self.attempt_kind() == Some(Kind::Point) && self.stage.form.is_none() {
            self.change_form(FormChange::Compose(0));
        }
    }

    /// Opens an attempt with some hints shown, within the open lesson if there is one.
    fn open_attempt(&mut self, opened: Result<Document, BadChallenge>, hints: usize) {
        match opened {
            Ok(mut document) => {
                document.lesson = self.document().lesson.clone();
                if let Some(attempt) = &mut document.attempt {
                    attempt.hints = hints;
                }
                self.open_document(document);
            }
            Err(why) => self.notice = Some(Notice::BadChallenge(why)),
        }
    }

    /// Goes back to the start of the challenge. The hints that were shown stay, but not the
    /// solution.
    fn retry(&mut self) {
        if let Some(Attempt { challenge, hints, .. }) = self.attempt() {
            self.open_attempt(attempt::open(challenge.clone()), challenge.hints.len().min(*hints));
        }
    }

    fn hint(&mut self) {
        let Some(Attempt { challenge, hints, .. }) = self.open.document.attempt.as_deref_mut()
        else {
            return;
        };
        if *hints < challenge.hints.len() {
            *hints += 1;
        } else if !challenge.solution.is_empty() {
            let with_solution = challenge.hints.len() + 1;
            let solved = attempt::with_answer(challenge.clone(), &challenge.solution);
            self.open_attempt(solved, with_solution);
            if let Some(attempt) = &mut self.open.document.attempt {
                attempt.checked = true;
            }
        }
    }
}
