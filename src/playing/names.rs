//! What the source calls the functions of a play, and their parameters.

use super::Playthrough;
use crate::diagram::{Names, Origin};
use crate::game::{Action, Arena, FunctionNumber, MoveNumber, Play, Position, Shape};
use crate::lang::TypeKind;
use crate::lang::interface::MlType;
use std::rc::Rc;

impl Playthrough {
    pub fn names(&self, play: &Play) -> Names {
        Names::of(play, |number, k| self.origin(number, k))
    }

    /// Of function `k` of a move.
    pub(super) fn origin(&self, number: MoveNumber, _: FunctionNumber) -> Origin {
        match self.play() {
            Some(play) if returns_at_once(play, number) => Origin::Partial,
            _ => Origin::Anonymous,
        }
    }

    /// The parameters that one of Player's functions takes before it does anything, with the names
    /// that they have.
    pub(super) fn parameters(&self, number: MoveNumber, k: FunctionNumber) -> Vec<Option<Rc<str>>> {
        let Some(play) = self.play() else { return Vec::new() };
        let arena = play.arena();
        let result =
            |&function: &Position| Some(arena.ends(function).1).filter(|&it| is_arrow(arena, it));
        let function = k.among(&play[number].brings).copied();
        std::iter::successors(function, result).map(|_| None).collect()
    }
}

fn is_arrow(arena: &Arena, at: Position) -> bool {
    let ty = arena.ty(at);
    matches!(ty.kind(), TypeKind::Arrow(..)) || matches!(ty.ml(), Some(MlType::Arrow(..)))
}

/// Whether a move answers the call just before it with a function, and does nothing else.
fn returns_at_once(play: &Play, number: MoveNumber) -> bool {
    let made = &play[number].played;
    let Some(call) = number.previous() else { return false };
    made.action == Action::Ret(call)
        && made.shape == Shape::Fn
        && made.effects.is_empty()
        && matches!(play[call].played.action, Action::Call(..))
}
