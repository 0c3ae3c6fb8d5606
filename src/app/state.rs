//! The page's [`State`]: what is open, and a part for each tab or dialog. Only [`State::apply`]
//! changes it.

use super::compare::CompareTab;
use super::documents::OtherDocuments;
use super::inside::InsidePane;
use super::job::{Answer, Job};
use super::language::LanguagePart;
use super::learn::LearnTab;
use super::stage::Stage;
use super::{Change, Dialog, Notice};
use crate::course::grading::Report;
use crate::document::Document;
use crate::playing::Playthrough;

#[derive(Clone, Default)]
pub struct State {
    /// The open document, which is all that a link holds, and its play.
    pub open: Playthrough,
    pub(super) others: OtherDocuments,
    pub(super) language: LanguagePart,
    pub stage: Stage,
    pub inside: InsidePane,
    /// The last job that the worker did for a view. It stays on show until the next is done.
    pub view_result: Option<(Job, Answer)>,
    pub(super) compare: CompareTab,
    pub(super) learn: LearnTab,
    /// The last check that the worker made of written code.
    pub(super) graded: Option<(Job, Report)>,
    pub dialog: Option<Dialog>,
    /// It stays until it is dismissed, a move is made or another document opens.
    pub notice: Option<Notice>,
    /// Whether the document that a first visit opens is still open.
    pub is_welcoming: bool,
}

impl State {
    pub fn document(&self) -> &Document {
        &self.open.document
    }

    pub fn apply(&mut self, change: impl Into<Change>) {
        match change.into() {
            Change::Document(change) => self.change_document(change),
            Change::Language(change) => self.change_language(change),
            Change::Move(change) => self.change_moves(change),
            Change::Form(change) => self.change_form(change),
            Change::Focus(change) => self.change_focus(change),
            Change::View(change) => self.change_view(change),
            Change::Inside(change) => self.change_inside(change),
            Change::Slide(change) => self.change_slide(change),
            Change::Compare(change) => self.change_comparison(change),
            Change::Learn(change) => self.change_learning(change),
            Change::Attempt(change) => self.change_attempt(change),
            Change::Dialog(change) => self.change_dialog(change),
            Change::Work(steps) => {
                if let Some(made) = self.open.work(steps) {
                    self.after_move(made);
                }
            }
            Change::Answer(answered) => self.receive(answered.0, answered.1),
            Change::Notify(notice) => self.notice = notice,
        }
        self.settle_inside();
        self.settle_attempt();
    }

    /// The job that the user has asked for, while it runs. A view's job has a worker of its own.
    pub fn requested_job(&self) -> Option<Job> {
        match &self.dialog {
            Some(Dialog::Working(job)) => Some(job.clone()),
            _ => self.pending_grading_job().or_else(|| self.search_job()),
        }
    }

    fn receive(&mut self, job: Job, answer: Answer) {
        if let Job::Identify(..) = job {
            let found = if let Answer::Language(found) = answer { found } else { None };
            self.receive_language(job, found);
        } else if let Job::LookInside(..) = job {
            self.inside.receive(job, answer);
        } else if job.is_for_a_view() {
            self.view_result = Some((job, answer));
        } else if self.requested_job().as_ref() == Some(&job) {
            match (job, answer) {
                (Job::Search(terms), answer) => self.receive_findings(terms, answer),
                (job @ Job::Grade(..), answer) => self.receive_grade(job, answer),
                (job, answer) => self.dialog = Some(Dialog::showing(job, answer)),
            }
        }
    }
}

#[cfg(any(test, fuzzing))]
impl State {
    /// A document with all its work done here and now, each reply within `steps`.
    pub fn settled(document: Document, steps: u64) -> State {
        let mut state = State { open: Playthrough::settled(document, steps), ..State::default() };
        state.settle();
        state
    }

    /// Does what the page's clock and the worker of its views would.
    pub fn settle(&mut self) {
        while self.open.has_work() {
            self.apply(Change::Work(u64::MAX));
        }
        if let Some(job) = self.pending_view_job() {
            let answer = job.run(&|| 0.0, &mut drop);
            self.apply(Change::Answer(Box::new((job, answer))));
        }
    }
}
