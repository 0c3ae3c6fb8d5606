//! Driving the page's state as a user would, with all work done at once.

use crate::app::{Change, FormChange, State};
use crate::diagram::Scene;
use crate::document::Document;
use crate::game::{Move, notation};
use crate::playing::{REPLY_STEPS, Upcoming};

/// The page with a document open, and all its work done.
pub fn opened(document: Document) -> State {
    State::settled(document, REPLY_STEPS)
}

pub fn change(state: &mut State, change: impl Into<Change>) {
    state.apply(change);
    state.settle();
}

pub fn make(state: &mut State, moves: &str) {
    for step in notation::parse(moves).unwrap() {
        let Move { action, shape, control, .. } = step.proposed;
        let index = state
            .open
            .choices()
            .iter()
            .rposition(|draft| draft.offer.actions.contains(&action))
            .unwrap();
        let pointers =
            [action.justifier().map(FormChange::Justifier), control.map(FormChange::Target)];
        let steps = [FormChange::Compose(index), FormChange::Value(shape)]
            .into_iter()
            .chain(pointers.into_iter().flatten());
        for step in steps.chain([FormChange::Commit]) {
            change(state, step);
        }
    }
}

pub fn state(term: &str, moves: &str) -> State {
    let mut state = opened(Document::new(term));
    make(&mut state, moves);
    state
}

pub fn last(state: &State) -> String {
    let play = state.open.play().unwrap();
    notation::line(play, play.last_number().unwrap())
}

/// The whole diagram, with or without the moves that could come next.
pub fn scene(state: &State, ghosts: bool) -> Option<Scene> {
    let upcoming = if ghosts { Upcoming::Ghosts } else { Upcoming::Nothing };
    state.open.scene(state.hidden_moves(), upcoming)
}
