//! The user's moves: which there are to make, making one, and taking them back.

use super::challenge::{Challenge, Kind};
use super::model::as_made;
use super::{Draft, Mode, State, Status, View};
use crate::diagram::Layer;
use crate::game::{Model, Move, Play, Position, Rules, Shape};

impl State {
    pub(super) fn revise(&mut self, revision: impl FnOnce(&mut Draft)) {
        if let Some(draft) = &mut self.draft {
            revision(draft);
        }
    }

    pub(super) fn play(&mut self, draft: Draft) {
        match draft.layer {
            Layer::Image => self.bridge.send([draft.proposed]),
            _ => self.make(draft.proposed),
        }
        self.draft = None;
    }

    /// In the monad model a move's control pointer is only Opponent's word on where it will pass
    /// exceptions.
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
        self.document.slide = self.document.slide.map(|_| super::presenting::END);
        (self.table.refusal, self.focus, self.notice, self.document.step) =
            (None, None, None, None);
    }

    pub(super) fn play_at(&mut self, position: Position, exceptional: bool, shape: Option<Shape>) {
        let Some(mut draft) =
            self.choices().into_iter().find(|draft| draft.stands_at(position, exceptional))
        else {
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

    pub(super) fn go_on_from(&mut self, id: usize) {
        match (Layer::of(id), self.exposure()) {
            _ if self.labelling.is_some() && id > 0 => self.labelling = Some(id),
            _ if self.document.slide.is_some() => {}
            ((Layer::Play, number), _) => self.rewind(self.table.turns_to(number)),
            ((Layer::Hidden, _), Some((exposure, _))) => {
                self.document.step = exposure
                    .moves
                    .iter()
                    .position(|seen| seen.id == id)
                    .map(|index| index as u64 + 1)
            }
            _ => {}
        }
    }

    pub(super) fn rewind(&mut self, turns: usize) {
        let turns = turns.max(self.given());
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
        // A prediction is one move long.
        let predicted = self.fixed_challenge().is_some_and(|challenge| {
            challenge.kind == Kind::Predict && self.table.turns() > challenge.given()
        });
        self.table.status() == Some(Status::Waiting) && !self.is_busy() && !predicted
    }

    /// How many moves came with a challenge, and stay.
    fn given(&self) -> usize {
        self.fixed_challenge().map_or(0, Challenge::given)
    }

    pub(super) fn glance(&mut self, by: isize) {
        let length = self.table.play().map_or(0, Play::len);
        let number = self
            .focus
            .filter(|&number| number <= length)
            .unwrap_or(length + 1)
            .saturating_add_signed(by)
            .max(1);
        self.focus = (number <= length).then_some(number);
    }

    pub fn can_undo(&self) -> bool {
        self.table.turns() > self.given()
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
        if layer == Layer::Image {
            self.image().map(|image| &image.play)
        } else {
            self.table.play()
        }
    }

    /// The moves that wait as ghosts.
    pub fn choices(&self) -> Vec<Draft> {
        let mut choices = self
            .table
            .play()
            .filter(|_| self.may_move())
            .map(|play| Draft::ruled(play, self.rules()))
            .unwrap_or_default();
        let level = |image: &&crate::denotation::correspondence::Image| {
            image.broken.is_none() && !image.unfinished
        };
        if let Some(image) = self
            .image()
            .filter(level)
            .filter(|_| self.may_move() && self.document.view == View::Beside)
        {
            choices.extend(
                Draft::all(&image.play)
                    .into_iter()
                    .map(|draft| Draft { layer: Layer::Image, ..draft }),
            );
        }
        choices
    }
}
