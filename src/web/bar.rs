//! The bar under the diagram: what the moves mean, how Player's reply is going, and the way back.

use super::widgets::{change_button, prose, side_class};
use super::{Dispatch, label_form, move_form, typed_move, views};
use crate::app::{Form, FormChange, MoveChange, State};
use crate::course::attempt;
use crate::diagram::Layer;
use crate::diagram::MoveId;
use crate::document::challenge::Kind;
use crate::document::{Mode, Reading};
use crate::game::{MoveNumber, Play};
use crate::playing::{Session, Status, narrate};
use yew::prelude::*;

const GONE_BACK: &str = "Redo brings the later moves back. A different move starts a branch.";

/// A `compact` bar has only the controls that playing needs.
pub fn view(state: &State, compact: bool, send: &Dispatch) -> Html {
    let Some(play) = state.open.play() else { return Html::default() };
    let contents = match &state.stage.form {
        Some(Form::Draft(draft)) => {
            let play = state.open.play_in(draft.layer).unwrap_or(play);
            let names = state.open.shown_names().filter(|_| draft.layer == Layer::Play);
            let is_given = state.attempt_kind() == Some(Kind::Point);
            move_form::view(draft, play, names.as_ref(), (state.open.rules(), is_given), send)
        }
        Some(Form::Label(id)) => label_form::view(state, *id, send),
        None => html! {
            <>
                { story(state, play, send) }
                { controls(state, play, compact, send) }
                if state.document().language.is_ml() { { typed_move::view(state, send) } }
            </>
        },
    };
    html!(<div class="bar">{ contents }</div>)
}

fn controls(state: &State, play: &Play, compact: bool, send: &Dispatch) -> Html {
    let earlier = state.focused_move().filter(|number| number.get() < play.len());
    let go_on = earlier.map(|number| {
        let rewind = MoveChange::Rewind(MoveId::Play(number));
        let button = change_button("Go on from here", true, send, rewind);
        html!(<span class="by-touch">{ button }</span>)
    });
    let label = (!compact && !state.document().is_course_work()).then(|| {
        let last = MoveId::Play(play.last_number().unwrap_or(MoveNumber::FIRST));
        let change = FormChange::Label(state.stage.focus.unwrap_or(last));
        change_button("Annotate", !play.is_empty(), send, change)
    });
    html! {
        <div class="controls">
            <span class="looks">{ views::readings(state, send) }</span>
            { go_on }
            { change_button("Undo", state.open.can_undo(), send, MoveChange::Undo) }
            { change_button("Redo", state.open.can_redo(), send, MoveChange::Redo) }
            { change_button("Restart", state.open.can_undo(), send, MoveChange::Restart) }
            { label }
        </div>
    }
}

/// Sentences for the move that is being looked at, or else for the last exchange.
fn story(state: &State, play: &Play, send: &Dispatch) -> Html {
    let open = &state.open;
    let sentence = |number: MoveNumber| {
        let class = side_class(number.side());
        let sentence = open.sentence(number);
        // A new sentence is a new element, which a browser that translates the page takes up
        // afresh.
        let key = format!("{number} {sentence}");
        html!(<p {key}><b {class}>{ number.get() }</b>{ " " }{ prose(&sentence) }</p>)
    };
    let hidden =
        state.inspected_move().and_then(|listed| Some((listed.id, listed.hidden.as_ref()?)));
    let mut remarks = open.remarks_on_k();
    remarks.extend(open.remark_on_parting());
    if let Some(why) = &open.replay.refusal {
        remarks.push(format!("The rest of your play is kept, but does not fit now: {why}."));
    }
    let has_gone_back = open.can_redo() && open.document.reading() == Reading::Program;
    let gone_back = has_gone_back.then(|| html!(<p class="hint">{ GONE_BACK }</p>));
    let remark = |remark: &String| html!(<p class="outcome">{ prose(remark) }</p>);
    html! {
        <div class="story">
            if play.is_empty() && open.document.mode == Mode::Draw {
                <p>{ "Here you play both sides. Click " }<b>{ "start" }</b>{ " to begin." }</p>
            } else if play.is_empty() && open.document.reading() == Reading::Program {
                <p>{ "Click " }<b>{ "start" }</b>{ " to run the program." }</p>
            } else if play.is_empty() && !open.choices().is_empty() {
                <p>
                    { "You are " }<b class="opponent">{ "Opponent" }</b>
                    { ", the program's context. Click " }<b>{ "start" }</b>{ " to run it." }
                </p>
            }
            if let Some((id, hidden)) = hidden {
                <p><b>{ id.to_string() }</b>{ " " }{ prose(&hidden.sentence) }</p>
            } else {
                { for state.narrated_moves().into_iter().map(sentence) }
            }
            <>{ for remarks.iter().map(remark) }</>
            <>{ gone_back }</>
            { open.replay.awaited().map(|session| outcome(state, session, send)) }
        </div>
    }
}

fn outcome(state: &State, session: &Session, send: &Dispatch) -> Html {
    let steps = narrate::grouped(session.steps_spent());
    let said = match session.status() {
        Status::Waiting => return Html::default(),
        Status::Silent(..) if state.open.replay.has_errors() => return Html::default(),
        Status::Silent(..) if attempt::is_unwritten(state.document()) => return Html::default(),
        Status::Thinking => {
            let thousandths = session.steps_spent() / (session.steps_allowed() / 1000).max(1);
            html! {
                <>
                    { "Player is working. " }
                    <progress aria-label="Steps used" max="1000" value={thousandths.to_string()} />
                    { " " }
                    { change_button("Cancel", true, send, MoveChange::Pause) }
                    { format!(" {steps} steps") }
                </>
            }
        }
        Status::Paused => {
            let said =
                format!("No reply yet after {steps} steps. Whether one would come is unknown. ");
            html!(<>{ said }{ change_button("Keep going", true, send, MoveChange::Resume) }</>)
        }
        Status::OutOfMemory => Html::from(format!(
            "Player reached the memory limit after {steps} steps. Whether a reply would come is \
             unknown."
        )),
        Status::Silent(cause, span) => {
            let why = narrate::located(cause, span, state.document().played());
            html!(<><b>{ "No reply: " }</b>{ why }{ ". The play ends here." }</>)
        }
    };
    html!(<p class="outcome">{ said }</p>)
}
