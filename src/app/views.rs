//! The views of a term: choosing one, its options, and what it needs from the worker.

use super::job::{Answer, Job};
use super::{Notice, State};
use crate::diagram::{MoveId, Reading, Style};
use crate::document::{Document, Source, View};
use crate::game::{Model, Side};
use crate::lang::Language;
use crate::lang::translate::Translation;
use crate::playing::hidden::{self, KnownMoves, ListedMove};
use crate::playing::{NotCarriable, Playthrough};

#[derive(Clone, Debug)]
pub enum ViewChange {
    Show(View),
    Remodel(Model),
    Restyle(Style),
    Read(Reading),
    /// Light up one side's view of the play, or neither's.
    LightView(Option<Side>),
    Translate(Translation),
    /// Show the moves across the `let` with this index.
    Cut(Option<usize>),
    /// The user has clicked this byte of the source. Among hidden moves, a `let` there becomes the
    /// cut.
    Pick(usize),
    /// Stop after this many moves or reductions.
    Step(Option<u64>),
    /// Show the rows behind an ellipsis.
    Unfold(MoveId),
    PrintedK(bool),
    /// Show the map of the strategy, or put it away.
    Map(bool),
}

impl State {
    pub(super) fn change_view(&mut self, change: ViewChange) {
        let document = &mut self.open.document;
        match change {
            ViewChange::Show(view) if document.language != Language::Paper => document.view = view,
            ViewChange::Show(view) => {
                self.carry(|open| open.show(view));
                if self.document().view == view {
                    self.stage.look_away();
                }
            }
            ViewChange::Remodel(model) => self.carry(|open| open.remodel(model)),
            ViewChange::Restyle(style) => document.style = style,
            ViewChange::Read(reading) => document.reading = Some(reading),
            ViewChange::LightView(side) => document.lit_view = side,
            ViewChange::Translate(to) => document.translation = Some(to),
            ViewChange::Cut(index) => {
                document.cut = index;
                document.step = None;
            }
            ViewChange::Pick(byte) => {
                if let Some(index) = self.cut_at(byte) {
                    self.change_view(ViewChange::Cut(Some(index)));
                }
            }
            ViewChange::Step(step) => {
                document.step = step;
                self.stage.focus = None;
            }
            ViewChange::Unfold(id) => document.unfold(id),
            ViewChange::PrintedK(printed) => document.printed_k = printed,
            ViewChange::Map(is_shown) => document.map = is_shown,
        }
    }

    /// Makes a change that may carry the play to the other model.
    fn carry(&mut self, change: impl FnOnce(&mut Playthrough) -> Result<(), NotCarriable>) {
        let model = self.document().model;
        if let Err(why) = change(&mut self.open) {
            self.notice = Some(Notice::NotCarriable(why));
        } else if self.document().model != model {
            self.start_afresh();
        }
    }

    /// The cut whose keyword is at this byte of the source, if hidden moves are shown.
    fn cut_at(&self, byte: usize) -> Option<usize> {
        let replay = &self.open.replay;
        let session = replay
            .session()
            .filter(|_| self.document().view == View::Hidden && !replay.has_errors())?;
        hidden::cuts(&session.program).iter().position(|cut| {
            let start = cut.span.range().start;
            (start..=start + "let".len()).contains(&byte)
        })
    }

    /// Steps through the moves, hidden ones included, as far as this one.
    pub(super) fn step_to(&mut self, id: MoveId) {
        if let Some(known) = self.hidden_moves() {
            let index = known.hidden.moves.iter().position(|listed| listed.id == id);
            self.open.document.step = index.map(|index| index as u64 + 1);
        }
    }

    /// The translation that is chosen, or else the first that the language has.
    pub fn translation(&self) -> Translation {
        let document = self.document();
        let first =
            if document.language.is_ml() { Translation::Exceptions } else { Translation::Core };
        document.translation.unwrap_or(first)
    }

    /// The program that is played, with no moves and no options.
    pub(super) fn played_file(&self) -> Document {
        let document = self.document();
        Document {
            language: document.language,
            signature: Source::new(document.signature.played()),
            export: document.export.clone(),
            ..Document::new(document.term.played())
        }
    }

    /// What the open view needs from the worker, and does not have yet.
    pub fn pending_view_job(&self) -> Option<Job> {
        self.open.replay.session()?;
        let document = self.document();
        let term = document.term.played();
        let file = || Box::new(self.played_file());
        let job = match document.view {
            View::Reduce if document.language.is_ml() => {
                Job::Step(file(), document.step.unwrap_or(0))
            }
            View::Translate if document.language.is_ml() => {
                Job::TranslateFile(file(), self.translation())
            }
            View::Play if document.shows_map() && !self.open.is_busy() => {
                Job::Map(Box::new(Document {
                    moves: self.open.answered_part().moves,
                    model: document.model,
                    rules: document.rules,
                    ..*file()
                }))
            }
            View::Play | View::Beside => return None,
            View::Hidden => Job::Expose(Box::new(Document {
                moves: document.moves.clone(),
                model: document.model,
                cut: document.cut,
                ..*file()
            })),
            View::Reduce => Job::Reduce(term.into(), document.step.unwrap_or(0)),
            View::Translate => Job::Translate(term.into(), self.translation()),
        };
        let is_done = self.view_result.as_ref().is_some_and(|(done, _)| *done == job);
        (!is_done).then_some(job)
    }

    /// The hidden moves that the worker has listed, as far as they still hold.
    pub fn hidden_moves(&self) -> Option<KnownMoves<'_>> {
        let (Job::Expose(asked), Answer::HiddenMoves(hidden)) = self.view_result.as_ref()? else {
            return None;
        };
        let open = self.document();
        if open.view != View::Hidden
            || asked.term.text != open.term.played()
            || asked.model != open.model
            || (asked.language, &asked.export) != (open.language, &open.export)
            || asked.signature.text != open.signature.played()
        {
            return None;
        }
        let shared = asked.moves.iter().zip(&open.moves).take_while(|(a, b)| a == b).count();
        Some(KnownMoves { hidden, valid_for: 2 * shared })
    }

    /// Among hidden moves, the one that is pointed at, or else stepped to. It may be a visible one.
    pub fn inspected_move(&self) -> Option<&ListedMove> {
        let moves = &self.hidden_moves()?.hidden.moves;
        match self.stage.focus {
            Some(id) => moves.iter().find(|listed| listed.id == id),
            None => moves.get((self.document().step? as usize).checked_sub(1)?),
        }
    }
}
