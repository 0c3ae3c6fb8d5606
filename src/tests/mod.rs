//! Tests that cross the layers: the recorded cases, and seeded properties of generated terms.

mod adequacy;
mod cases;
mod comparing;
mod composed;
mod correspondence;
mod defining;
mod exports;
mod lessons;
mod links;
mod machine;
mod manual;
mod notation;
mod random;
mod scenes;
mod sml;
mod state;
mod translations;
mod views;

use crate::document::Session;
use crate::game::Model;
use crate::lang::{self, core::Program};
use std::rc::Rc;

fn program(source: &str) -> Rc<Program> {
    Rc::new(
        lang::compile(source)
            .unwrap_or_else(|error| panic!("{error} at {:?} in\n{source}", error.span)),
    )
}

/// The machine's session after some moves, which must be legal.
fn played(source: &str, moves: &str) -> Session {
    let mut session = Session::new(program(source), Model::Control);
    let steps = crate::game::notation::parse(moves).unwrap();
    session.follow(&steps).unwrap_or_else(|error| panic!("{error} in\n{source}"));
    session
}
