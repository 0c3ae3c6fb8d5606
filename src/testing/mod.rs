//! What the tests of several layers share.

pub mod cases;
pub mod closed;
pub mod latex;
pub mod page;
pub mod random;
pub mod scenes;
pub mod search;
pub mod sml;

use crate::game::{Model, MoveNumber, notation};
use crate::lang::{self, core::Program};
use crate::playing::Session;
use std::rc::Rc;

pub fn number(number: usize) -> MoveNumber {
    MoveNumber::new(number)
}

pub fn program(source: &str) -> Rc<Program> {
    let compiled = lang::compile(source);
    Rc::new(compiled.unwrap_or_else(|error| panic!("{error} at {:?} in\n{source}", error.span)))
}

/// The machine's session after some moves of the control model, which must be legal.
pub fn played(source: &str, moves: &str) -> Session {
    played_in(Model::Control, source, moves)
}

pub fn played_in(model: Model, source: &str, moves: &str) -> Session {
    let mut session = Session::new(program(source), model);
    let steps = notation::parse(moves).unwrap();
    session.follow(&steps).unwrap_or_else(|error| panic!("{error} in\n{source}"));
    session
}
