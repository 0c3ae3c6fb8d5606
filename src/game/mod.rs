//! Games: arenas, moves, plays and their notation, and what it is to be a strategy.

mod arena;
mod conditions;
mod legality;
mod moves;
pub mod notation;
mod play;
mod rules;
mod shape;
mod strategy;

pub use arena::{Arena, Form, Position};
pub use conditions::Condition;
pub use legality::Illegal;
pub use moves::{Action, Model, Move, Side, Target};
pub use play::{Entry, Offer, PLAY_LENGTH, Play};
pub use rules::{Forbidden, Opponent, Rules};
pub use shape::Shape;
pub use strategy::{Progress, Reply, Strategy};
