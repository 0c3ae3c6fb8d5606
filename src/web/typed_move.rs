//! The line in which a move against an ML module is typed.

use super::widgets::{prose, sending_with};
use super::{Dispatch, browser};
use crate::app::{MoveChange, State};
use yew::prelude::*;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let typed = &state.stage.typed;
    let oninput = sending_with(send, |event: InputEvent| MoveChange::Type(browser::value(&event)));
    let onsubmit = sending_with(send, |event: SubmitEvent| {
        event.prevent_default();
        MoveChange::PlayTyped
    });
    let is_ready = state.open.may_move() && !typed.text.trim().is_empty();
    let fault = |why: &String| html!(<p class="outcome" role="alert">{ prose(why) }</p>);
    html! {
        <form class="typed" {onsubmit}>
            <input aria-label="Type a move" placeholder="or type: f 1 2, return 3"
                value={typed.text.clone()} {oninput} translate="no" autocomplete="off"
                autocapitalize="off" spellcheck="false" />
            <button type="submit" disabled={!is_ready}>{ "Play" }</button>
            <>{ typed.fault.as_ref().map(fault) }</>
        </form>
    }
}
