//! Games: arenas, moves, plays and their notation, and what it is to be a strategy.

mod arena;
mod conditions;
mod failure;
mod illegal;
mod innocence;
mod layout;
mod legality;
pub mod marks;
pub mod ml;
mod move_name;
mod moves;
pub mod notation;
mod number;
mod opponent;
mod play;
mod rules;
mod shape;
mod strategy;
pub mod transcript;
mod transitions;

pub use arena::{Arena, Form, Position};
pub use conditions::Condition;
pub use illegal::Illegal;
pub use move_name::MoveName;
pub use moves::{Action, Model, Move, Side, Target};
pub use number::{ByMove, FunctionNumber, HiddenNumber, MoveNumber};
pub use opponent::Opponent;
pub use play::{Entry, Offer, PLAY_LENGTH, Play};
pub use rules::{Forbidden, Rules};
pub use shape::Shape;
pub use strategy::{Budget, Progress, Reply, Strategy};
pub use transitions::{Route, Transition, Transitions};

#[cfg(test)]
mod tests;
