//! The page's [`State`], and the one reducer that applies a [`Change`] to it.

use super::challenge::Challenge;
use super::comparison::Findings;
use super::course::Course;
use super::job::{Answer, Job};
use super::monad::Bridge;
use super::replaced::Replaced;
use super::{
    Change, Direction, Document, Draft, Session, Tab, Table, Topic, View, examples, file, link,
};
use crate::denotation::cuts;
use crate::game::{Model, Move, Play};
use crate::lang::Span;
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct State {
    pub document: Document,
    pub table: Table,
    /// Moves that were taken back, the next to redo last.
    pub(super) undone: Vec<Move>,
    pub(super) bridge: Bridge,
    pub draft: Option<Draft>,
    pub focus: Option<usize>,
    /// The move whose name and note are being edited.
    pub labelling: Option<usize>,
    /// The last job of a view that was done. It stays on show until the next is.
    pub answered: Option<(Job, Answer)>,
    /// The job that the user last asked for, while it runs, and its latest answer.
    pub errand: Option<Job>,
    pub report: Option<(Job, Answer)>,
    /// The latest findings of a search, and the terms that they are about.
    pub(super) findings: Option<([String; 2], Findings)>,
    /// What was last open on the other tabs.
    shelf: Vec<Document>,
    replaced: Replaced,
    pub course: Option<Rc<Course>>,
    /// Whether the Learn tab has been asked for before the course has come.
    awaiting_course: bool,
    pub help: Option<Topic>,
    /// The form that sets a challenge. Its solution only says whether one is to be given away.
    pub setting: Option<Box<Challenge>>,
    /// A message that stays until it is dismissed or the next document opens.
    pub notice: Option<String>,
}

impl State {
    pub fn new(document: Document) -> State {
        let mut state = State { table: Table::set(&document), document, ..State::default() };
        if !state.table.has_errors() {
            (state.document.term.sound, state.document.right.sound) = (None, None);
        }
        state.refresh_images();
        state
    }

    /// A document with all its work done here and now, each reply within `steps`.
    pub fn settled(document: Document, steps: u64) -> State {
        let mut state = State::new(document);
        state.table.sessions().for_each(|session| session.allowance = steps);
        state.settle();
        state
    }

    pub fn settle(&mut self) {
        while self.is_busy() {
            self.apply(Change::Work(u64::MAX));
        }
        if let Some(job) = self.outstanding() {
            let answer = job.run(&|| 0.0, &mut drop);
            self.apply(Change::Answer(Box::new((job, answer))));
        }
    }

    pub fn apply(&mut self, change: Change) {
        let length = self.table.play().map(Play::len);
        let retyped = matches!(change, Change::Edit(..));
        let tries_again = retyped
            || matches!(
                change,
                Change::Take(_)
                    | Change::Commit
                    | Change::PlayAt { .. }
                    | Change::Undo
                    | Change::Redo
                    | Change::Rewind(_)
            );
        match change {
            Change::Open(document) => self.replace(*document),
            Change::Recall(direction) => {
                if let Some(document) = self.replaced.go(direction, &self.document) {
                    self.open(document);
                }
            }
            Change::Switch(mode) => self.switch(mode),
            Change::Rule(rules) => self.reopen(Document { rules, ..self.document.clone() }),
            Change::LightView(side) => self.document.lit_view = side,
            Change::Follow(follow) => self.reopen(Document { follow, ..self.document.clone() }),
            Change::Instantiate(open_type) => {
                self.reopen(Document { open_type, ..self.document.clone() })
            }
            Change::Ask(job) => (self.errand, self.report) = (job, None),
            Change::Halt => self.errand = None,
            Change::Visit(fragment) => self.visit(&fragment),
            Change::Edit(which, text) => {
                self.table.edit(&mut self.document, which, text);
                (self.errand, self.report, self.document.unfolded) = (None, None, Vec::new());
                (self.draft, self.focus, self.document.step) = (None, None, None);
            }
            Change::Restyle(style) => self.document.style = style,
            Change::Show(view) => self.show(view),
            Change::Remodel(model) => self.remodel(model),
            Change::Translate(to) => self.document.translation = Some(to),
            Change::Cut(index) => (self.document.cut, self.document.step) = (index, None),
            Change::Pick(byte) => self.pick(byte),
            Change::Step(step) => (self.document.step, self.focus) = (step, None),
            Change::Unfold(id) => self.document.unfold(id),
            Change::Label(id) => self.labelling = Some(id),
            Change::Annotate(annotation) => self.document.annotate(annotation),
            Change::Load(name, bytes) => self.load(&name, &bytes),
            Change::PrintedK(printed) => self.document.printed_k = printed,
            Change::Take(index) => {
                self.choices().into_iter().skip(index).take(1).for_each(|draft| self.play(draft))
            }
            Change::PlayAt { position, exceptional, shape } => {
                self.play_at(position, exceptional, shape)
            }
            Change::Undo => self.rewind(self.table.turns().saturating_sub(1)),
            Change::Redo if self.can_redo() => {
                self.document.moves.extend(self.undone.pop());
                self.draft = None;
            }
            Change::Redo => {}
            Change::Rewind(id) => self.go_on_from(id),
            Change::Compose(index) => self.draft = self.choices().into_iter().nth(index),
            Change::ComposeValue(shape) => self.revise(|draft| draft.proposed.shape = shape),
            Change::ComposeJustifier(number) => self.revise(|draft| draft.justify(number)),
            Change::ComposeTarget(target) => {
                self.revise(|draft| draft.proposed.control = Some(target))
            }
            Change::Commit => self.draft.take().into_iter().for_each(|draft| self.play(draft)),
            Change::Discard => (self.draft, self.labelling) = (None, None),
            Change::Focus(id) => self.focus = id,
            Change::Pause => self.table.sessions().for_each(Session::pause),
            Change::Resume => self.table.sessions().for_each(Session::resume),
            Change::Work(budget) => {
                self.cross();
                self.table.work(&self.document.moves, budget);
            }
            Change::Answer(answered) => self.receive(answered.0, answered.1),
            Change::Notify(notice) => self.notice = notice,
            Change::Glance(by) => self.glance(by),
            Change::RewindToFocus => self.focus.into_iter().for_each(|id| self.go_on_from(id)),
            Change::Present => self.present(),
            Change::Slide(by) => self.slide(by),
            Change::Course(course) => self.take_course(course),
            Change::Help(topic) => self.help = topic,
            Change::Attempt(challenge) => self.attempt(challenge.opened(), 0),
            Change::Retry => self.retry(),
            Change::Hint => self.hint(),
            Change::Check(silent) => self
                .document
                .attempt
                .iter_mut()
                .for_each(|attempt| (attempt.checked, attempt.silent) = (true, silent)),
            Change::Set(form) => self.setting = form,
        }
        if tries_again {
            self.document
                .attempt
                .iter_mut()
                .for_each(|attempt| (attempt.checked, attempt.silent) = (false, false));
        }
        if retyped || self.table.play().map(Play::len) != length {
            self.refresh_images();
        }
    }

    /// Opens a document. The other tabs keep theirs, and a search goes on if its terms are still
    /// the open ones.
    pub(super) fn open(&mut self, document: Document) {
        let old = std::mem::replace(self, State::new(document));
        self.shelf = old
            .shelf
            .into_iter()
            .chain([old.document])
            .filter(|kept| kept.tab() != self.document.tab() && *kept != Document::default())
            .collect();
        (self.findings, self.course, self.replaced) = (old.findings, old.course, old.replaced);
        self.errand =
            old.errand.filter(|job| matches!(job, Job::Search(terms, _) if *terms == self.terms()));
    }

    /// Opens a document in place of the user's work, which undo can bring back.
    fn replace(&mut self, document: Document) {
        if self.document.tab() != Tab::Learn && document.tab() != Tab::Learn {
            self.replaced.record(&self.document, &document);
        }
        self.open(document);
    }

    pub fn can_recall(&self, direction: Direction) -> bool {
        self.replaced.can_go(direction, &self.document)
    }

    /// Opens a variant of the open document, with the way forward kept.
    fn reopen(&mut self, document: Document) {
        let undone = std::mem::take(&mut self.undone);
        self.open(document);
        self.undone = undone;
    }

    fn switch(&mut self, tab: Tab) {
        let first = || {
            if tab == Tab::Learn {
                Some(self.course.as_ref()?.lessons.first()?.opened(false))
            } else {
                Some(examples::first(tab))
            }
        };
        match self.shelf.iter().find(|kept| kept.tab() == tab).cloned().or_else(first) {
            _ if tab == self.document.tab() => {}
            Some(document) => self.open(document),
            None => self.awaiting_course = true,
        }
    }

    pub fn needs_course(&self) -> bool {
        self.course.is_none()
            && (self.awaiting_course || self.help.is_some() || self.document.lesson.is_some())
    }

    fn take_course(&mut self, course: Option<Rc<Course>>) {
        if course.is_none() {
            self.notice = Some(
                "The course and the glossary could not be loaded. Check the connection, and reload the page.".into(),
            );
        }
        self.course = Some(course.unwrap_or_default());
        if std::mem::take(&mut self.awaiting_course) {
            self.switch(Tab::Learn);
        }
    }

    fn visit(&mut self, fragment: &str) {
        match link::decode(fragment) {
            Ok(document) if document == self.document => self.notice = None,
            Ok(document) => self.open(document),
            Err(_) if fragment.trim_start_matches('#').is_empty() => self.open(examples::welcome()),
            Err(error) => {
                if self.document == Document::default() {
                    self.open(examples::welcome());
                }
                self.notice = Some(format!("The link did not open: {error}."));
            }
        }
    }

    fn load(&mut self, name: &str, bytes: &[u8]) {
        match file::read(bytes).and_then(|text| file::open(&text)) {
            Ok((document, _)) => self.replace(document),
            Err(why) => self.notice = Some(format!("{name} did not open: {why}.")),
        }
    }

    fn show(&mut self, view: View) {
        let model = match (self.document.view, view) {
            (_, View::Beside) => Model::Monad,
            // A play that K cannot take whole stays in the monad model.
            (View::Beside, _) if self.is_carriable() => Model::Control,
            _ => self.document.model,
        };
        self.remodel(model);
        if self.document.model == model {
            (self.document.view, self.document.step, self.draft, self.focus) =
                (view, None, None, None);
        }
    }

    fn pick(&mut self, byte: usize) {
        let Some(session) = self
            .table
            .session
            .as_ref()
            .filter(|_| self.document.view == View::Hidden && !self.table.has_errors())
        else {
            return;
        };
        let on_keyword = |(_, span): &(_, Span)| {
            (span.range().start..=span.range().start + "let".len()).contains(&byte)
        };
        if let Some(index) = cuts(&session.program).iter().position(on_keyword) {
            (self.document.cut, self.document.step) = (Some(index), None);
        }
    }
}
