//! The bar under the diagram: what the moves mean, how Player's reply is going, and the way back.

use super::widgets::{button, prose, sending};
use super::{Dispatch, annotator, composer};
use crate::diagram::Layer;
use crate::document::challenge::PLACEHOLDER;
use crate::document::{Change, Mode, Session, State, Status, narrate};
use crate::game::{Play, Side};
use yew::prelude::*;

/// A `compact` bar has only the controls that playing needs.
pub fn view(state: &State, compact: bool, send: &Dispatch) -> Html {
    let Some(play) = state.table.play() else { return Html::default() };
    let form = match (&state.draft, state.labelling) {
        (Some(draft), _) => Some(composer::view(
            draft,
            state.board(draft.layer).unwrap_or(play),
            state.rules(),
            send,
        )),
        (None, labelled) => labelled.map(|id| annotator::view(state, id, send)),
    };
    let earlier = state.focus.filter(|&number| number < play.len());
    let label = Change::Label(state.focus.unwrap_or(play.len()));
    let usual = || {
        html! {
            <>
                { story(state, play, send) }
                <div class="controls">
                    { earlier.map(|number| html!(<span class="by-touch">{ button("Go on from here", true, sending(send, Change::Rewind(number))) }</span>)) }
                    { button("Undo", state.can_undo(), sending(send, Change::Undo)) }
                    { button("Redo", state.can_redo(), sending(send, Change::Redo)) }
                    { button("Restart", state.can_undo(), sending(send, Change::Rewind(0))) }
                    { (!compact && state.document.attempt.is_none()).then(|| button("Label", !play.is_empty(), sending(send, label))) }
                </div>
            </>
        }
    };
    html!(<div class="bar">{ form.unwrap_or_else(usual) }</div>)
}

/// Sentences for the move that is being looked at, or else for the last exchange.
fn story(state: &State, play: &Play, send: &Dispatch) -> Html {
    let (length, drawing) = (play.len(), state.document.mode == Mode::Draw);
    let sentence = |number: usize| {
        let class = if Side::of(number) == Side::Opponent { "opponent" } else { "player" };
        // A new sentence is a new element, which a browser that translates the page takes up
        // afresh.
        let sentence = state.sentence(number);
        html!(<p key={format!("{number} {sentence}")}><b {class}>{ number }</b>{ " " }{ prose(&sentence) }</p>)
    };
    let refusal = state
        .table
        .refusal
        .as_ref()
        .map(|why| format!("The rest of your play is kept, but does not fit now: {why}."));
    let remarks = state.remarks_on_k().into_iter().chain(state.remark_on_parting()).chain(refusal);
    html! {
        <div class="story">
            if length == 0 && drawing {
                <p>{ "Here you play both sides. Click " }<b>{ "start" }</b>{ " to begin." }</p>
            } else if length == 0 && !state.choices().is_empty() {
                <p>{ "You are " }<b class="opponent">{ "Opponent" }</b>{ ", the program's context. Click " }<b>{ "start" }</b>{ " to run it." }</p>
            }
            if let Some((seen, hidden)) = state.seen().and_then(|seen| Some((seen, seen.hidden.as_ref()?))) {
                <p><b>{ Layer::name(seen.id) }</b>{ " " }{ prose(&hidden.sentence) }</p>
            } else {
                { for state.told().map(sentence) }
            }
            <>{ for remarks.map(|remark| html!(<p class="outcome">{ prose(&remark) }</p>)) }</>
            { state.table.awaited().map(|session| outcome(state, session, send)) }
        </div>
    }
}

fn outcome(state: &State, session: &Session, send: &Dispatch) -> Html {
    let (spent, allowed) = session.steps();
    let steps = narrate::grouped(spent);
    let said = match session.status() {
        Status::Waiting => return Html::default(),
        Status::Silent(..) if state.document.term.text.contains(&format!("diverge {PLACEHOLDER}")) => {
            return Html::default();
        }
        Status::Thinking => html! {
            <>
                { "Player is working. " }
                <progress aria-label="Steps used" max="1000" value={(spent / (allowed / 1000).max(1)).to_string()} />{ " " }
                { button("Cancel", true, sending(send, Change::Pause)) }
                { format!(" {steps} steps") }
            </>
        },
        Status::Paused => html! {
            <>
                { format!("No reply yet after {steps} steps. Whether one would come is unknown. ") }
                { button("Keep going", true, sending(send, Change::Resume)) }
            </>
        },
        Status::OutOfMemory => {
            format!("Player reached the memory limit after {steps} steps. Whether a reply would come is unknown.")
                .into()
        }
        Status::Silent(cause, span) => {
            html!(<><b>{ "No reply: " }</b>{ narrate::located(cause, span, state.document.played()) }{ ". The play ends here." }</>)
        }
    };
    html!(<p class="outcome">{ said }</p>)
}
