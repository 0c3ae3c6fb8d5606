//! Telling a play to an audience: a row at a time on a projector, and in words for a screen reader.

use super::{Mode, State, Status, View, narrate};
use crate::diagram::Scene;

/// The slide that shows the whole play and its ghosts, however long it grows.
pub const END: usize = 1_000_000;

impl State {
    /// The scene as the page shows it now.
    pub fn shown_scene(&self) -> Option<Scene> {
        Some(self.scene(true)?.revealed(self.document.slide.unwrap_or(END)))
    }

    pub(super) fn present(&mut self) {
        let draws = !matches!(self.document.view, View::Reduce | View::Translate)
            && self.table.play().is_some();
        self.document.slide = (draws && self.document.slide.is_none()).then_some(END);
        (self.focus, self.labelling) = (None, None);
    }

    pub(super) fn slide(&mut self, by: isize) {
        let rows = self.scene(false).map_or(0, |scene| scene.stops().len());
        self.document.slide = self
            .document
            .slide
            .map(|slide| slide.min(rows).saturating_add_signed(by))
            .map(|slide| if slide < rows { slide } else { END });
        (self.draft, self.focus) = (None, None);
    }

    /// The numbers of the moves to speak of: the one that is looked at, or else the last exchange.
    pub fn told(&self) -> std::ops::RangeInclusive<usize> {
        let length = self.table.play().map_or(0, |play| play.len());
        let plain = self.document.view == View::Play
            && self.document.annotations.iter().all(|each| !each.hidden);
        match self
            .seen()
            .map(|seen| seen.id)
            .or(self.focus)
            .or(self.document.slide.filter(|_| plain))
        {
            Some(number) if number <= length => number.max(1)..=number,
            _ if self.document.mode == Mode::Draw => length.max(1)..=length,
            _ => (length.max(1) - 1) | 1..=length,
        }
    }

    pub fn sentence(&self, number: usize) -> String {
        let reply = self.table.session.as_ref().and_then(|session| session.reply(number));
        self.table.play().map(|play| narrate::sentence(play, number, reply)).unwrap_or_default()
    }

    /// What a screen reader says.
    pub fn announcement(&self) -> String {
        if let Some(hidden) = self.seen().and_then(|seen| seen.hidden.as_ref()) {
            return hidden.sentence.replace('`', "");
        }
        let ending = match self.table.status() {
            Some(Status::Thinking) => Some("Player is working.".into()),
            status => status.and_then(|status| {
                narrate::ending(status, self.table.awaited()?.steps().0, self.document.played())
            }),
        };
        let moves = self.told().map(|number| format!("Move {number}: {}", self.sentence(number)));
        moves
            .chain(self.remark_on_parting())
            .chain(self.remarks_on_k())
            .chain(ending)
            .collect::<Vec<_>>()
            .join(" ")
            .replace('`', "")
    }
}
