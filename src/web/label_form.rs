//! The form that renames a move, adds a note to its row, or hides it.

use super::widgets::{Focused, change_button, checkbox, sending, sending_with};
use super::{Dispatch, browser};
use crate::app::{FormChange, State};
use crate::diagram::MoveId;
use crate::document::annotation::{Annotation, LONGEST};
use crate::game::{HiddenNumber, MoveNumber};
use yew::prelude::*;

const PALETTE: &str = "αβγδκλστφω₀₁₂₃₄ᵢₙ′";

pub fn view(state: &State, id: MoveId, send: &Dispatch) -> Html {
    let annotation = state.document().annotation(id);
    let field = |label: &'static str, value: &str, set: fn(&mut Annotation, String)| {
        let annotation = annotation.clone();
        let oninput = sending_with(send, move |event: InputEvent| {
            let mut annotation = annotation.clone();
            set(&mut annotation, browser::value(&event));
            FormChange::Annotate(annotation)
        });
        html! {
            <label class="field"><span>{ label }</span>
                <input value={value.to_owned()} maxlength={LONGEST.to_string()} autocomplete="off"
                    {oninput} />
            </label>
        }
    };
    let letter = |letter: char| {
        let name = format!("{}{letter}", annotation.name);
        let renamed = Annotation { name, ..annotation.clone() };
        change_button(&letter.to_string(), true, send, FormChange::Annotate(renamed))
    };
    let toggled = Annotation { hidden: !annotation.hidden, ..annotation.clone() };
    let toggle = sending(send, FormChange::Annotate(toggled));
    let previous = neighbour(id, -1);
    let next = neighbour(id, 1);
    let is_last = id.in_play().is_some_and(|number| number.get() >= state.open.length());
    let onsubmit = sending_with(send, |event: SubmitEvent| {
        event.prevent_default();
        FormChange::Close
    });
    html! {
        <Focused>
            <form class="composer" aria-label="Annotate a move" {onsubmit}>
                <b>{ format!("Move {id}") }</b>
                { field("Name", &annotation.name, |annotation, name| annotation.name = name) }
                { field("Note", &annotation.note, |annotation, note| annotation.note = note) }
                { checkbox("Hide this row", annotation.hidden, toggle) }
                <span class="palette" translate="no" role="group" aria-label="Add to the name">
                    { for PALETTE.chars().map(letter) }
                </span>
                <span class="controls">
                    { change_button("Previous", previous != id, send, FormChange::Label(previous)) }
                    { change_button("Next", !is_last, send, FormChange::Label(next)) }
                    <button type="submit" class="primary">{ "Done" }</button>
                </span>
            </form>
        </Focused>
    }
}

/// The move of the same kind that is this far on. None comes before the first.
fn neighbour(id: MoveId, by: isize) -> MoveId {
    let moved = |number: usize| number.saturating_add_signed(by).max(1);
    match id {
        MoveId::Play(number) => MoveId::Play(MoveNumber::new(moved(number.get()))),
        MoveId::Image(number) => MoveId::Image(MoveNumber::new(moved(number.get()))),
        MoveId::Hidden(number) => MoveId::Hidden(HiddenNumber::new(moved(number.get()))),
    }
}
