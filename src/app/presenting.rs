//! Telling a play to an audience: a row at a time on a projector, and in words for a screen reader.

use super::{Form, State};
use crate::diagram::{Role, Scene};
use crate::document::{LAST_SLIDE, Mode, Reading, View};
use crate::game::{Action, MoveNumber};
use crate::playing::{Status, Upcoming, narrate};

#[derive(Clone, Copy, Debug)]
pub enum SlideChange {
    /// Start or stop presenting.
    Toggle,
    /// Step by this many rows.
    Step(isize),
}

impl State {
    pub fn is_presenting(&self) -> bool {
        self.document().slide.is_some()
    }

    /// The scene as the page shows it now.
    pub fn scene(&self) -> Option<Scene> {
        let upcoming = self.stage.draft().map_or(Upcoming::Ghosts, Upcoming::Move);
        let scene = self.open.scene(self.hidden_moves(), upcoming)?;
        Some(scene.revealed(self.document().slide.unwrap_or(LAST_SLIDE)))
    }

    pub(super) fn change_slide(&mut self, change: SlideChange) {
        match change {
            SlideChange::Toggle => {
                let has_diagram = !matches!(self.document().view, View::Reduce | View::Translate);
                let starts = has_diagram && self.open.play().is_some() && !self.is_presenting();
                self.open.document.slide = starts.then_some(LAST_SLIDE);
                self.stage.focus = None;
                self.stage.form.take_if(|form| matches!(form, Form::Label(_)));
            }
            SlideChange::Step(by) => {
                let scene = self.open.scene(self.hidden_moves(), Upcoming::Nothing);
                let rows = scene.map_or(0, |scene| scene.stops().len());
                if let Some(slide) = &mut self.open.document.slide {
                    let next = (*slide).min(rows).saturating_add_signed(by);
                    *slide = if next < rows { next } else { LAST_SLIDE };
                }
                self.stage.look_away();
            }
        }
    }

    /// The moves to speak of: the one that is looked at, or else the last exchange.
    pub fn narrated_moves(&self) -> Vec<MoveNumber> {
        let (document, length) = (self.document(), self.open.length());
        let rows_are_moves =
            document.view == View::Play && document.annotations.iter().all(|each| !each.hidden);
        let looked_at = match self.inspected_move().map(|listed| listed.id).or(self.stage.focus) {
            Some(id) => id.in_play().map(MoveNumber::get),
            None => document
                .slide
                .filter(|&rows| rows_are_moves && rows <= length)
                .map(|_| self.last_move_shown()),
        };
        let (first, last) = match looked_at {
            Some(number) if number <= length => (number, number),
            _ if document.mode == Mode::Draw || length % 2 == 1 => (length, length),
            _ => (length.saturating_sub(1), length),
        };
        // What is only a step on the way to a curried call has no row, and so no sentence.
        let is_folded = |number: MoveNumber| {
            let next = self.open.play().and_then(|play| play.get(number.next()));
            document.reading() == Reading::Program
                && number.get() < last
                && next.is_some_and(
                    |next| matches!(next.played.action, Action::Call(of, _) if of == number),
                )
                && self.open.is_partial(number)
        };
        (first.max(1)..=last).map(MoveNumber::new).filter(|&number| !is_folded(number)).collect()
    }

    /// The number of the last move on a slide, or 0. A row may stand for several moves.
    fn last_move_shown(&self) -> usize {
        let groups = self.scene().map(|scene| scene.groups).unwrap_or_default();
        let moves = groups.iter().filter_map(|group| match group.role {
            Role::Move(id) => id.in_play(),
            _ => None,
        });
        moves.map(MoveNumber::get).max().unwrap_or(0)
    }

    /// What a screen reader says.
    pub fn announcement(&self) -> String {
        if let Some(hidden) = self.inspected_move().and_then(|listed| listed.hidden.as_ref()) {
            return hidden.sentence.replace('`', "");
        }
        let mut sentences = Vec::new();
        for number in self.narrated_moves() {
            sentences.push(format!("Move {number}: {}", self.open.sentence(number)));
        }
        sentences.extend(self.open.remark_on_parting());
        sentences.extend(self.open.remarks_on_k());
        sentences.extend(self.open.replay.awaited().and_then(|session| match session.status() {
            Status::Thinking => Some("Player is working.".into()),
            Status::Silent(..) if self.open.replay.has_errors() => None,
            _ => narrate::ending(session, self.document().played()),
        }));
        sentences.join(" ").replace('`', "")
    }
}
