//! A [`Ghost`]: a move that could come next, drawn dashed after the play.

use super::geometry::{Point, at};
use super::ink::Ink;
use super::label::Label;
use super::mark::Mark;
use super::scene::{Group, Role};
use crate::game::Action;

#[derive(Clone, Debug, PartialEq)]
pub struct Ghost {
    /// What the page knows it by.
    pub index: usize,
    pub action: Action,
    /// It has none if its column is folded away.
    pub column: Option<usize>,
    pub label: Label,
    /// Whether it could have another value, justifier or control pointer.
    pub has_choices: bool,
}

impl Ghost {
    /// How far below it the next ghost can stand.
    pub(super) fn height(&self) -> i32 {
        if self.has_choices { 54 } else { 32 }
    }

    /// The ghost at `centre`, and its handle below it.
    pub(super) fn draw(&self, centre: Point) -> impl Iterator<Item = Group> {
        self.draw_with_handle_at(centre, at(centre.x, centre.y + 24))
    }

    pub(super) fn draw_with_handle_at(
        &self,
        centre: Point,
        handle: Point,
    ) -> impl Iterator<Item = Group> {
        let ghost = Group::new(
            Role::Ghost(self.index),
            self.label.marks(centre, Ink::of(self.label.side), true),
        );
        let dot = |dx| Mark::Dot {
            at: at(handle.x + dx, handle.y),
            radius: 1,
            ink: Ink::Faint,
            filled: true,
        };
        let handle = self
            .has_choices
            .then(|| Group::new(Role::Handle(self.index), [-6, 0, 6].map(dot).into()));
        std::iter::once(ghost).chain(handle)
    }
}
