//! The bar under the diagram: what the moves mean, how Player's reply is going, and the way back.

use super::widgets::{button, prose, sending};
use super::{Dispatch, composer};
use crate::diagram::Layer;
use crate::document::{Change, Session, State, Status, narrate};
use crate::game::Side;
use yew::prelude::*;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let Some(session) = &state.table.session else { return Html::default() };
    if let Some(draft) = &state.draft {
        return html!(<div class="bar">{ composer::view(draft, state.board(draft.layer).unwrap_or(session.play()), state.document.rules, send) }</div>);
    }
    let length = session.play().len();
    let told = match state.seen().map(|seen| seen.id).or(state.focus) {
        Some(number) if number <= length => number..=number,
        _ => (length.max(1) - 1) | 1..=length,
    };
    let sentence = |number: usize| {
        let class = if Side::of(number) == Side::Opponent { "opponent" } else { "player" };
        html!(<p><b {class}>{ number }</b>{ " " }{ prose(&narrate::sentence(session.play(), number, session.reply(number))) }</p>)
    };
    let earlier = state.focus.filter(|number| number.div_ceil(2) < session.turns());
    html! {
        <div class="bar">
            <div class="story" role="status">
                if length == 0 && !state.choices().is_empty() {
                    <p>{ "You are " }<b class="opponent">{ "Opponent" }</b>{ ", the program's context. Click " }<b>{ "start" }</b>{ " to run it." }</p>
                }
                if let Some((seen, hidden)) = state.seen().and_then(|seen| Some((seen, seen.hidden.as_ref()?))) {
                    <p><b>{ Layer::name(seen.id) }</b>{ " " }{ prose(&hidden.sentence) }</p>
                } else {
                    { for told.map(sentence) }
                }
                { for state.remarks_on_k().iter().map(|remark| html!(<p class="outcome">{ prose(remark) }</p>)) }
                { for state.remark_on_parting().iter().map(|remark| html!(<p class="outcome">{ prose(remark) }</p>)) }
                { outcome(state, state.table.awaited().unwrap_or(session), send) }
            </div>
            <div class="controls">
                { earlier.map(|number| html!(<span class="by-touch">{ button("Go on from here", true, sending(send, Change::Rewind(number))) }</span>)) }
                { button("Undo", state.can_undo(), sending(send, Change::Undo)) }
                { button("Redo", state.can_redo(), sending(send, Change::Redo)) }
                { button("Restart", state.can_undo(), sending(send, Change::Rewind(0))) }
            </div>
        </div>
    }
}

fn outcome(state: &State, session: &Session, send: &Dispatch) -> Html {
    let (spent, allowed) = session.steps();
    let steps = narrate::grouped(spent);
    match session.status() {
        Status::Waiting => match &state.table.refusal {
            Some(why) => html! {
                <p class="outcome">{ "The rest of your play is kept, but does not fit this term: " }{ prose(why) }{ "." }</p>
            },
            None => Html::default(),
        },
        Status::Thinking => html! {
            <p class="outcome" data-status="thinking">
                { "Player is working. " }
                <span aria-hidden="true"><progress max="1000" value={(spent / (allowed / 1000).max(1)).to_string()} />{ format!(" {steps} steps ") }</span>
                { button("Cancel", true, sending(send, Change::Pause)) }
            </p>
        },
        Status::Paused => html! {
            <p class="outcome" data-status="paused">
                { format!("No reply yet after {steps} steps. Whether one would come is unknown. ") }
                { button("Keep going", true, sending(send, Change::Resume)) }
            </p>
        },
        Status::OutOfMemory => html! {
            <p class="outcome">{ format!("Player reached the memory limit after {steps} steps. Whether a reply would come is unknown.") }</p>
        },
        Status::Silent(cause, span) => html! {
            <p class="outcome" data-status="silent">
                <b>{ "No reply: " }</b>{ narrate::located(cause, span, state.document.played()) }{ ". The play ends here." }
            </p>
        },
    }
}
