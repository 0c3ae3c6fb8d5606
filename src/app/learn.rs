//! The Learn tab: the course as it is fetched, the open lesson, and the attempt at a challenge.

use super::{Dialog, Notice, State, Tab};
use crate::course::attempt::{self, BadChallenge};
use crate::course::{Course, Lesson, progress_key};
use crate::document::Document;
use crate::document::challenge::{Attempt, Challenge};
use std::rc::Rc;

#[derive(Clone, Default)]
pub enum LearnTab {
    #[default]
    NotFetched,
    /// The tab has been asked for, and opens when the course comes.
    Awaited,
    Fetched(Rc<Course>),
}

#[derive(Clone, Debug)]
pub enum LearnChange {
    /// The course has been fetched, or could not be.
    Fetched(Option<Rc<Course>>),
    Attempt(Box<Challenge>),
    Retry,
    /// Show the next hint, or after the last of them, the solution.
    Hint,
    Check,
    /// Check the prediction that Player has no reply.
    CheckNoReply,
}

impl LearnTab {
    pub(super) fn stop_waiting(&mut self) {
        if let LearnTab::Awaited = self {
            *self = LearnTab::NotFetched;
        }
    }
}

impl State {
    pub fn course(&self) -> Option<&Rc<Course>> {
        match &self.learn {
            LearnTab::Fetched(course) => Some(course),
            LearnTab::NotFetched | LearnTab::Awaited => None,
        }
    }

    pub fn needs_course(&self) -> bool {
        match self.learn {
            LearnTab::NotFetched => {
                matches!(self.dialog, Some(Dialog::Help(_))) || self.document().lesson.is_some()
            }
            LearnTab::Awaited => true,
            LearnTab::Fetched(_) => false,
        }
    }

    /// The open lesson, and its index in the course.
    pub fn lesson(&self) -> Option<(usize, &Lesson)> {
        let id = self.document().lesson.as_ref()?;
        self.course()?.lessons.iter().enumerate().find(|(_, lesson)| lesson.id == *id)
    }

    /// The key under which to note that the open challenge is solved, if it is one of the course's
    /// and its solution has not been shown.
    pub fn earned(&self) -> Option<String> {
        let attempt =
            self.document().attempt.as_ref().filter(|attempt| !attempt.has_shown_solution())?;
        Some(progress_key(self.document().lesson.as_ref()?, &attempt.challenge.id))
    }

    pub(super) fn change_learning(&mut self, change: LearnChange) {
        match change {
            LearnChange::Fetched(course) => self.take_course(course),
            LearnChange::Attempt(challenge) => self.open_attempt(attempt::open(*challenge), 0),
            LearnChange::Retry => self.retry(),
            LearnChange::Hint => self.hint(),
            LearnChange::Check | LearnChange::CheckNoReply => {
                if let Some(attempt) = &mut self.open.document.attempt {
                    attempt.checked = true;
                    attempt.silent = matches!(change, LearnChange::CheckNoReply);
                }
            }
        }
    }

    /// The attempt has changed since it was last checked.
    pub(super) fn uncheck_attempt(&mut self) {
        if let Some(attempt) = &mut self.open.document.attempt {
            attempt.checked = false;
            attempt.silent = false;
        }
    }

    pub(super) fn open_first_lesson(&mut self) {
        let Some(course) = self.course() else {
            self.learn = LearnTab::Awaited;
            return;
        };
        if let Some(first) = course.lessons.first() {
            self.open_document(first.opened(false));
        }
    }

    fn take_course(&mut self, course: Option<Rc<Course>>) {
        if course.is_none() {
            self.notice = Some(Notice::NoCourse);
        }
        let before =
            std::mem::replace(&mut self.learn, LearnTab::Fetched(course.unwrap_or_default()));
        if let LearnTab::Awaited = before {
            self.switch(Tab::Learn);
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
        if let Some(Attempt { challenge, hints, .. }) = self.document().attempt.as_deref() {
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
