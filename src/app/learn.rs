//! The Learn tab: the course as it is fetched, the open step of a lesson, and loaded progress.

use super::{Dialog, Notice, State, Tab};
use crate::course::{Course, Lesson, Step, progress};
use crate::document::file;
use crate::game::MoveNumber;
use crate::lang;
use std::rc::Rc;

#[derive(Clone, Default)]
enum Fetching {
    #[default]
    NotFetched,
    /// The tab has been asked for, and opens when the course comes.
    Awaited,
    Fetched(Rc<Course>),
}

#[derive(Clone, Default)]
pub struct LearnTab {
    course: Fetching,
    /// The prediction that the open step follows.
    guess: Option<usize>,
    /// Keys from a file of progress, until the page has stored them.
    loaded: Vec<String>,
}

#[derive(Clone, Debug)]
pub enum LearnChange {
    /// The course has been fetched, or could not be.
    Fetched(Option<Rc<Course>>),
    /// Open the lesson with this id, at a step.
    Open(String, usize),
    /// Make one of the open step's predictions, and go on to see.
    Guess(usize),
    /// Add the progress in a file, given its name and its bytes.
    LoadProgress(String, Vec<u8>),
}

impl LearnTab {
    /// Forgets what was about the document that was open before.
    pub(super) fn start_afresh(&mut self) {
        self.guess = None;
        if let Fetching::Awaited = self.course {
            self.course = Fetching::NotFetched;
        }
    }
}

impl State {
    pub fn course(&self) -> Option<&Rc<Course>> {
        match &self.learn.course {
            Fetching::Fetched(course) => Some(course),
            Fetching::NotFetched | Fetching::Awaited => None,
        }
    }

    pub fn needs_course(&self) -> bool {
        match self.learn.course {
            Fetching::NotFetched => {
                matches!(self.dialog, Some(Dialog::Help(_))) || self.document().lesson.is_some()
            }
            Fetching::Awaited => true,
            Fetching::Fetched(_) => false,
        }
    }

    pub fn lesson(&self) -> Option<&Lesson> {
        let id = self.document().lesson.as_ref()?;
        self.course()?.lessons.iter().find(|lesson| lesson.id == *id)
    }

    /// The step before the open one, and the prediction that was made there.
    pub fn guess(&self) -> Option<(&Step, usize)> {
        let before = self.document().lesson_step.checked_sub(1)?;
        Some((self.lesson()?.steps.get(before)?, self.learn.guess?))
    }

    /// The moves that the open step lights, while its diagram is as it came.
    pub(super) fn lit_by_step(&self) -> Option<&[MoveNumber]> {
        let (lesson, open) = (self.lesson()?, self.document());
        let lit = &lesson.steps.get(open.lesson_step).filter(|_| open.attempt.is_none())?.lit;
        (!lit.is_empty() && lesson.opened(open.lesson_step).moves == open.moves).then_some(lit)
    }

    pub fn take_loaded_progress(&mut self) -> Vec<String> {
        std::mem::take(&mut self.learn.loaded)
    }

    pub(super) fn change_learning(&mut self, change: LearnChange) {
        match change {
            LearnChange::Fetched(course) => self.take_course(course),
            LearnChange::Open(id, step) => self.open_lesson(&id, step),
            LearnChange::Guess(choice) => {
                if let Some(id) = self.document().lesson.clone() {
                    self.open_lesson(&id, self.document().lesson_step.saturating_add(1));
                    self.learn.guess = Some(choice);
                }
            }
            LearnChange::LoadProgress(name, bytes) => match file::read(&bytes) {
                Ok(text) => self.load_progress(name, &text),
                Err(why) => self.notice = Some(Notice::BadFile(name, why)),
            },
        }
    }

    pub(super) fn load_progress(&mut self, name: String, text: &str) {
        self.notice = Some(match progress::load(text) {
            Ok(keys) => {
                self.learn.loaded = keys;
                Notice::ProgressLoaded(name, self.learn.loaded.len())
            }
            Err(why) => Notice::BadProgress(name, why),
        });
    }

    fn open_lesson(&mut self, id: &str, step: usize) {
        let lesson = self.course().and_then(|it| it.lessons.iter().find(|lesson| lesson.id == id));
        if let Some(lesson) = lesson {
            self.open_document(lesson.opened(step));
        }
    }

    pub(super) fn open_first_lesson(&mut self) {
        let Some(course) = self.course() else {
            self.learn.course = Fetching::Awaited;
            return;
        };
        if let Some(first) = course.lessons.first() {
            self.open_document(first.opened(0));
        }
    }

    fn take_course(&mut self, course: Option<Rc<Course>>) {
        if course.is_none() {
            self.notice = Some(Notice::NoCourse);
        }
        let fetched = Fetching::Fetched(course.unwrap_or_default());
        if let Fetching::Awaited = std::mem::replace(&mut self.learn.course, fetched) {
            self.switch(Tab::Learn);
        } else if let Some(lesson) = self.lesson()
            && lang::has_ml()
            && self.document().attempt.is_none()
            && self.document().moves.is_empty()
            && self.document().texts() == lesson.opened(self.document().lesson_step).texts()
            && self.document().language.is_ml()
        {
            // The page that handed this lesson over could not read its moves.
            self.open_document(lesson.opened(self.document().lesson_step));
        }
    }
}
