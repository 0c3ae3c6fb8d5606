//! The page's [`State`], and the one reducer that applies a [`Change`] to it.

use super::annotation::Annotation;
use super::comparison::Findings;
use super::exposure::Exposure;
use super::job::{Answer, Job};
use super::model::as_made;
use super::monad::Bridge;
use super::{Document, Draft, Mode, Session, Status, Table, View, examples, file, link};
use crate::analysis::Which;
use crate::denotation::cuts;
use crate::diagram::{Layer, Style};
use crate::game::{Model, Move, Play, Position, Rules, Shape, Side, Target};
use crate::lang::Span;
use crate::lang::translate::Translation;

#[derive(Clone, Debug)]
pub enum Change {
    Open(Box<Document>),
    /// Open a URL fragment; an empty one is a first visit.
    Visit(String),
    /// Go to another tab, and to what was last open there.
    Switch(Mode),
    Edit(Which, String),
    Rule(Rules),
    LightView(Option<Side>),
    /// After two terms part, play on with this one.
    Follow(Which),
    /// Start a job that the user has asked for, or with `None`, close what came of the last.
    Ask(Option<Job>),
    /// Stop that job, keeping what it has reported.
    Halt,
    Restyle(Style),
    Show(View),
    Remodel(Model),
    Translate(Translation),
    /// Show the moves across the `let` with this index.
    Cut(Option<usize>),
    /// The user has clicked this byte of the source. Among hidden moves, a `let` there becomes the cut.
    Pick(usize),
    /// Stop after this many moves or reductions.
    Step(Option<u64>),
    /// Show the rows behind an ellipsis.
    Unfold(usize),
    /// Open the form that labels the move with this id.
    Label(usize),
    Annotate(Annotation),
    /// Open a file, given its name and its bytes.
    Load(String, Vec<u8>),
    PrintedK(bool),
    /// Play one of [`State::choices`] as it stands.
    Take(usize),
    /// Play at a node of the arena: its own value, or if it stands for many, start a draft.
    PlayAt {
        position: Position,
        exceptional: bool,
        shape: Option<Shape>,
    },
    Undo,
    Redo,
    /// Go on from the move with this id, keeping the later ones for redo.
    Rewind(usize),
    /// Start a draft from one of [`State::choices`].
    Compose(usize),
    ComposeValue(Shape),
    ComposeJustifier(usize),
    ComposeTarget(Target),
    Commit,
    Discard,
    /// Point at a move, or at none.
    Focus(Option<usize>),
    Pause,
    Resume,
    /// Spend up to this many steps on what is outstanding.
    Work(u64),
    Answer(Box<(Job, Answer)>),
    Notify(Option<String>),
}

#[derive(Clone, Default)]
pub struct State {
    pub document: Document,
    pub table: Table,
    /// Moves that were taken back, the next to redo last.
    undone: Vec<Move>,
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
    findings: Option<([String; 2], Findings)>,
    /// What was last open on the other tabs.
    shelf: Vec<Document>,
    /// A message that stays until it is dismissed or the next document opens.
    pub notice: Option<String>,
}

impl State {
    pub fn new(document: Document) -> State {
        let mut state = State { table: Table::set(&document), document, ..State::default() };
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
        match change {
            Change::Open(document) => self.open(*document),
            Change::Switch(mode) => self.switch(mode),
            Change::Rule(rules) => self.reopen(Document { rules, ..self.document.clone() }),
            Change::LightView(side) => self.document.lit_view = side,
            Change::Follow(follow) => self.reopen(Document { follow, ..self.document.clone() }),
            Change::Ask(job) => (self.errand, self.report) = (job, None),
            Change::Halt => self.errand = None,
            Change::Visit(fragment) => self.visit(&fragment),
            Change::Edit(which, text) => {
                self.table.edit(&mut self.document, which, text);
                (self.errand, self.report) = (None, None);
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
            Change::Take(index) => self.choices().into_iter().skip(index).take(1).for_each(|draft| self.play(draft)),
            Change::PlayAt { position, exceptional, shape } => self.play_at(position, exceptional, shape),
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
            Change::ComposeTarget(target) => self.revise(|draft| draft.proposed.control = Some(target)),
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
        }
        if retyped || self.table.play().map(Play::len) != length {
            self.refresh_images();
        }
    }

    /// Opens a document. The other tabs keep theirs, and a search goes on if its terms are still the open ones.
    pub(super) fn open(&mut self, document: Document) {
        let old = std::mem::replace(self, State::new(document));
        self.shelf = old
            .shelf
            .into_iter()
            .chain([old.document])
            .filter(|kept| kept.mode != self.document.mode && *kept != Document::default())
            .collect();
        self.findings = old.findings;
        self.errand = old.errand.filter(|job| matches!(job, Job::Search(terms, _) if *terms == self.terms()));
    }

    /// Opens a variant of the open document, with the way forward kept.
    fn reopen(&mut self, document: Document) {
        let undone = std::mem::take(&mut self.undone);
        self.open(document);
        self.undone = undone;
    }

    fn switch(&mut self, mode: Mode) {
        if mode != self.document.mode {
            self.open(
                self.shelf.iter().find(|kept| kept.mode == mode).cloned().unwrap_or_else(|| examples::first(mode)),
            );
        }
    }

    fn receive(&mut self, job: Job, answer: Answer) {
        if self.errand.as_ref() != Some(&job) {
            self.answered = Some((job, answer));
            return;
        }
        self.errand.take_if(|_| !answer.is_interim());
        match (job, answer) {
            (Job::Search(terms, _), Answer::Findings(findings)) => self.findings = Some((terms, findings)),
            report => self.report = Some(report),
        }
    }

    pub fn terms(&self) -> [String; 2] {
        Which::BOTH.map(|which| self.document.source(which).played().into())
    }

    /// What a search has found about the open terms.
    pub fn findings(&self) -> Option<&Findings> {
        self.findings.as_ref().filter(|(terms, _)| *terms == self.terms()).map(|(_, findings)| findings)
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
        let text = if bytes.len() > link::UNPACKED_BYTES {
            Err(link::LinkError::TooLarge.to_string())
        } else {
            crate::lang::decode(bytes).map_err(|error| error.message)
        };
        match text.and_then(|text| file::open(&text).map_err(|error| error.to_string())) {
            Ok((document, _)) => self.open(document),
            Err(why) => self.notice = Some(format!("{name} did not open: {why}.")),
        }
    }

    fn show(&mut self, view: View) {
        let was = std::mem::replace(&mut self.document.view, view);
        (self.document.step, self.draft, self.focus) = (None, None, None);
        match (was, view) {
            (_, View::Beside) => self.remodel(Model::Monad),
            // A play that K cannot take whole stays in the monad model.
            (View::Beside, _) if self.image().is_some_and(|image| image.broken.is_none()) => {
                self.remodel(Model::Control)
            }
            _ => {}
        }
    }

    fn pick(&mut self, byte: usize) {
        let Some(session) =
            self.table.session.as_ref().filter(|_| self.document.view == View::Hidden && !self.table.has_errors())
        else {
            return;
        };
        let on_keyword =
            |(_, span): &(_, Span)| (span.range().start..=span.range().start + "let".len()).contains(&byte);
        if let Some(index) = cuts(&session.program).iter().position(on_keyword) {
            (self.document.cut, self.document.step) = (Some(index), None);
        }
    }

    fn revise(&mut self, revision: impl FnOnce(&mut Draft)) {
        if let Some(draft) = &mut self.draft {
            revision(draft);
        }
    }

    fn play(&mut self, draft: Draft) {
        match draft.layer {
            Layer::Image => self.bridge.send([draft.proposed]),
            _ => self.make(draft.proposed),
        }
        self.draft = None;
    }

    /// In the monad model a move's control pointer is only Opponent's word on where it will pass exceptions.
    pub(super) fn make(&mut self, proposed: Move) {
        let (turns, number) = (self.table.turns(), self.table.play().map_or(0, Play::len) + 1);
        if let Err(why) = self.table.make(&proposed) {
            self.notice = Some(format!("That move is not allowed. Rule of {why}."));
            return self.bridge.stop();
        }
        let made = self
            .table
            .play()
            .filter(|play| play.model() == Model::Control)
            .map_or(proposed, |play| as_made(play, number));
        self.document.moves.truncate(turns);
        self.document.moves.push(made);
        self.document.forget_from(number);
        self.undone.clear();
        self.report = None;
        (self.table.refusal, self.focus, self.notice, self.document.step) = (None, None, None, None);
    }

    fn play_at(&mut self, position: Position, exceptional: bool, shape: Option<Shape>) {
        let Some(mut draft) = self.choices().into_iter().find(|draft| draft.stands_at(position, exceptional)) else {
            return;
        };
        match shape {
            Some(shape) => {
                draft.proposed.shape = shape;
                self.play(draft);
            }
            None => self.draft = Some(draft),
        }
    }

    fn go_on_from(&mut self, id: usize) {
        match (Layer::of(id), self.exposure()) {
            _ if self.labelling.is_some() && id > 0 => self.labelling = Some(id),
            ((Layer::Play, number), _) => self.rewind(self.table.turns_to(number)),
            ((Layer::Hidden, _), Some((exposure, _))) => {
                self.document.step = exposure.moves.iter().position(|seen| seen.id == id).map(|index| index as u64 + 1)
            }
            _ => {}
        }
    }

    fn rewind(&mut self, turns: usize) {
        if turns < self.table.turns() {
            self.undone.extend(self.document.moves.drain(turns..).rev());
            self.table.rewind(turns);
            self.bridge.stop();
            self.report = None;
            self.document.unfolded.retain(|&number| number < 2 * turns);
            (self.draft, self.focus, self.labelling, self.document.step) = (None, None, None, None);
        }
    }

    pub fn is_busy(&self) -> bool {
        self.table.is_busy(&self.document.moves) || self.is_crossing()
    }

    fn may_move(&self) -> bool {
        self.table.status() == Some(Status::Waiting) && !self.is_busy()
    }

    pub fn can_undo(&self) -> bool {
        self.table.turns() > 0
    }

    pub fn can_redo(&self) -> bool {
        !self.undone.is_empty() && self.may_move() && self.table.refusal.is_none()
    }

    /// What the user's moves must keep to. A drawing may break any condition.
    pub fn rules(&self) -> Rules {
        if self.document.mode == Mode::Draw { Rules::default() } else { self.document.rules }
    }

    /// The play in which a layer's moves are made.
    pub fn board(&self, layer: Layer) -> Option<&Play> {
        if layer == Layer::Image { self.image().map(|image| &image.play) } else { self.table.play() }
    }

    /// The moves that wait as ghosts.
    pub fn choices(&self) -> Vec<Draft> {
        let mut choices = self
            .table
            .play()
            .filter(|_| self.may_move())
            .map(|play| Draft::ruled(play, self.rules()))
            .unwrap_or_default();
        let level = |image: &&crate::denotation::correspondence::Image| image.broken.is_none() && !image.unfinished;
        if let Some(image) =
            self.image().filter(level).filter(|_| self.may_move() && self.document.view == View::Beside)
        {
            choices.extend(Draft::all(&image.play).into_iter().map(|draft| Draft { layer: Layer::Image, ..draft }));
        }
        choices
    }

    /// What the open view needs from the worker.
    pub fn job(&self) -> Option<Job> {
        let Document { term, moves, model, cut, step, view, translation, .. } = &self.document;
        let term = self.table.session.as_ref().map(|_| term.played())?;
        match view {
            View::Play | View::Beside => None,
            View::Hidden => Some(Job::Expose(Box::new(Document {
                moves: moves.clone(),
                model: *model,
                cut: *cut,
                ..Document::new(term)
            }))),
            View::Reduce => Some(Job::Reduce(term.into(), step.unwrap_or(0))),
            View::Translate => Some(Job::Translate(term.into(), translation.unwrap_or(Translation::Core))),
        }
    }

    pub fn outstanding(&self) -> Option<Job> {
        self.job().filter(|job| self.answered.as_ref().is_none_or(|(done, _)| done != job))
    }

    /// The hidden moves that are known, and for how many moves of the play they still hold.
    pub fn exposure(&self) -> Option<(&Exposure, usize)> {
        let (Job::Expose(asked), Answer::Exposure(exposure)) = self.answered.as_ref()? else { return None };
        let ours = &self.document;
        let same = ours.view == View::Hidden && asked.term.text == ours.term.played() && asked.model == ours.model;
        same.then(|| (exposure, 2 * asked.moves.iter().zip(&ours.moves).take_while(|(a, b)| a == b).count()))
    }
}
