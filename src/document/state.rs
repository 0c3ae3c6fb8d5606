//! The page's [`State`], and the one reducer that applies a [`Change`] to it.

use super::model::as_made;
use super::{Document, Draft, Status, Table, examples, link};
use crate::diagram::{Figure, Line, Row, Style};
use crate::game::{Move, Position, Shape, Target};

#[derive(Clone, Debug)]
pub enum Change {
    Open(Box<Document>),
    /// Open a URL fragment; an empty one is a first visit.
    Visit(String),
    Edit(String),
    Restyle(Style),
    Play(Move),
    /// Play at a node of the arena: its own value, or if it stands for many, start a draft.
    PlayAt {
        position: Position,
        exceptional: bool,
        shape: Option<Shape>,
    },
    Undo,
    Redo,
    /// Go on from the move with this number, keeping the later ones for redo.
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
    Notify(Option<String>),
}

#[derive(Clone, Default)]
pub struct State {
    pub document: Document,
    pub table: Table,
    /// Moves that were taken back, the next to redo last.
    undone: Vec<Move>,
    pub draft: Option<Draft>,
    pub focus: Option<usize>,
    /// A message that stays until it is dismissed or the next document opens.
    pub notice: Option<String>,
}

impl State {
    pub fn new(document: Document) -> State {
        State { table: Table::set(&document), document, ..State::default() }
    }

    pub fn apply(&mut self, change: Change) {
        match change {
            Change::Open(document) => *self = State::new(*document),
            Change::Visit(fragment) => self.visit(&fragment),
            Change::Edit(text) => {
                self.table.edit(&mut self.document, text);
                (self.draft, self.focus) = (None, None);
            }
            Change::Restyle(style) => self.document.style = style,
            Change::Play(proposed) => self.play(proposed),
            Change::PlayAt { position, exceptional, shape } => self.play_at(position, exceptional, shape),
            Change::Undo => self.rewind(self.table.turns().saturating_sub(1)),
            Change::Redo if self.can_redo() => {
                self.document.moves.extend(self.undone.pop());
                self.draft = None;
            }
            Change::Redo => {}
            Change::Rewind(number) => self.rewind(number.div_ceil(2)),
            Change::Compose(index) => self.draft = self.choices().into_iter().nth(index),
            Change::ComposeValue(shape) => self.revise(|draft| draft.proposed.shape = shape),
            Change::ComposeJustifier(number) => self.revise(|draft| draft.justify(number)),
            Change::ComposeTarget(target) => self.revise(|draft| draft.proposed.control = Some(target)),
            Change::Commit => self.draft.take().into_iter().for_each(|draft| self.play(draft.proposed)),
            Change::Discard => self.draft = None,
            Change::Focus(number) => self.focus = number,
            Change::Pause => self.table.session.iter_mut().for_each(|session| session.pause()),
            Change::Resume => self.table.session.iter_mut().for_each(|session| session.resume()),
            Change::Work(budget) => self.table.work(&self.document.moves, budget),
            Change::Notify(notice) => self.notice = notice,
        }
    }

    fn visit(&mut self, fragment: &str) {
        match link::decode(fragment) {
            Ok(document) if document == self.document => self.notice = None,
            Ok(document) => *self = State::new(document),
            Err(_) if fragment.trim_start_matches('#').is_empty() => *self = State::new(examples::welcome()),
            Err(error) => {
                if self.document == Document::default() {
                    *self = State::new(examples::welcome());
                }
                self.notice = Some(format!("The link did not open: {error}."));
            }
        }
    }

    fn revise(&mut self, revision: impl FnOnce(&mut Draft)) {
        if let Some(draft) = &mut self.draft {
            revision(draft);
        }
    }

    fn play(&mut self, proposed: Move) {
        let Some(session) = &mut self.table.session else { return };
        let (turns, number) = (session.turns(), session.play().len() + 1);
        if let Err(why) = session.propose(proposed) {
            self.notice = Some(format!("That move is illegal. Rule of {why}."));
            return;
        }
        self.document.moves.truncate(turns);
        self.document.moves.push(as_made(session.play(), number));
        self.undone.clear();
        (self.table.refusal, self.draft, self.focus, self.notice) = (None, None, None, None);
    }

    fn play_at(&mut self, position: Position, exceptional: bool, shape: Option<Shape>) {
        let Some(draft) = self.choices().into_iter().find(|draft| draft.stands_at(position, exceptional)) else {
            return;
        };
        match shape {
            Some(shape) => self.play(Move { shape, ..draft.proposed }),
            None => self.draft = Some(draft),
        }
    }

    fn rewind(&mut self, turns: usize) {
        if turns < self.table.turns() {
            self.undone.extend(self.document.moves.drain(turns..).rev());
            self.table.rewind(turns);
            (self.draft, self.focus) = (None, None);
        }
    }

    pub fn is_busy(&self) -> bool {
        self.table.is_busy(&self.document.moves)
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

    /// The moves that wait as ghosts.
    pub fn choices(&self) -> Vec<Draft> {
        self.table.play().filter(|_| self.may_move()).map(Draft::all).unwrap_or_default()
    }

    /// The play as the page shows it: with the draft as a last row, or else with the ghosts.
    pub fn figure(&self) -> Option<Figure> {
        let play = self.table.play()?;
        let mut figure = Figure::of(play);
        if let Some(draft) = &self.draft {
            let line = figure.line(play, play.len() + 1, draft.offer.position, &draft.completed(play));
            figure.rows.push(Row::Move(Line { tentative: true, ..line }));
        } else {
            figure.ghosts = self.choices().iter().map(|draft| draft.ghost(play, &figure)).collect();
        }
        Some(figure)
    }
}
