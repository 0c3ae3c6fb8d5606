//! The form that renames a move, adds a note to its row, or hides it.

use super::widgets::{Focused, button, checkbox, sending};
use super::{Dispatch, browser};
use crate::diagram::Layer;
use crate::document::annotation::{Annotation, LONGEST};
use crate::document::{Change, State};
use yew::prelude::*;

const PALETTE: &str = "αβγδκλστφω₀₁₂₃₄ᵢₙ′";

pub fn view(state: &State, id: usize, send: &Dispatch) -> Html {
    let annotation = state.document.annotation(id);
    let field = |label: &'static str, value: &str, set: fn(Annotation, String) -> Annotation| {
        let annotation = annotation.clone();
        let oninput = send.reform(move |event: InputEvent| {
            Change::Annotate(set(annotation.clone(), browser::value(&event)))
        });
        html!(<label class="field"><span>{ label }</span><input value={value.to_owned()} maxlength={LONGEST.to_string()} autocomplete="off" {oninput} /></label>)
    };
    let letter = |letter: char| {
        let name = format!("{}{letter}", annotation.name);
        button(
            &letter.to_string(),
            true,
            sending(send, Change::Annotate(Annotation { name, ..annotation.clone() })),
        )
    };
    let (layer, number) = Layer::of(id);
    let last = layer == Layer::Play && state.table.play().is_none_or(|play| number >= play.len());
    let onsubmit = send.reform(|event: SubmitEvent| {
        event.prevent_default();
        Change::Discard
    });
    html! {
        <Focused>
            <form class="composer" aria-label="Label a move" {onsubmit}>
                <b>{ format!("Move {}", Layer::name(id)) }</b>
                { field("Name", &annotation.name, |annotation, name| Annotation { name, ..annotation }) }
                { field("Note", &annotation.note, |annotation, note| Annotation { note, ..annotation }) }
                { checkbox("Hide this row", annotation.hidden, sending(send, Change::Annotate(Annotation { hidden: !annotation.hidden, ..annotation.clone() }))) }
                <span class="palette" translate="no" role="group" aria-label="Add to the name">{ for PALETTE.chars().map(letter) }</span>
                <span class="controls">
                    { button("Previous", number > 1, sending(send, Change::Label(id - 1))) }
                    { button("Next", !last, sending(send, Change::Label(id + 1))) }
                    <button type="submit" class="primary">{ "Done" }</button>
                </span>
            </form>
        </Focused>
    }
}
