//! The pane beside the diagram that shows the program's cells and its stack.

use super::Dispatch;
use super::widgets::{change_button, code, sending};
use crate::app::{Inside, InsideChange, State, ViewChange};
use crate::document::View;
use crate::game::{MoveNumber, Side};
use crate::playing::interior::{Entry, Kind};
use yew::prelude::*;

const UNSEEN: &str = "As Opponent you could not see any of this: only the moves.";

pub fn view(state: &State, send: &Dispatch) -> Html {
    if !state.has_inside_pane() {
        return Html::default();
    }
    let is_open = state.is_inside_open();
    let onclick = sending(send, InsideChange::Toggle);
    html! {
        <section class="inside pane" aria-label="Inside the program">
            <h2>
                <button type="button" aria-expanded={is_open.to_string()} {onclick}>
                    { "Inside the program" }
                </button>
            </h2>
            { if is_open { contents(state, send) } else { Html::default() } }
        </section>
    }
}

/// Leads back from the hidden moves, if the pane has led to them.
pub fn way_back(state: &State, send: &Dispatch) -> Html {
    match state.inside.has_way_back {
        true => change_button("‹ Back to the play", true, send, ViewChange::Show(View::Play)),
        false => Html::default(),
    }
}

fn hint(text: &str) -> Html {
    html!(<p class="hint">{ text }</p>)
}

fn contents(state: &State, send: &Dispatch) -> Html {
    let Some(wanted) = state.inside_move() else {
        return hint("Make a move, and the program's cells and its stack appear here.");
    };
    let (number, is_current, lists) = match state.inside() {
        Inside::After { number, interior, is_current } => {
            (number, is_current, lists(interior, send))
        }
        Inside::Unknown(why) => (wanted, true, hint(&format!("Not known. {why}."))),
        Inside::Awaited => (wanted, false, Html::default()),
    };
    let step = |sign: &str, label: &'static str, to: usize| {
        let disabled = !(1..=state.open.length()).contains(&to);
        let onclick = sending(send, InsideChange::StepTo(MoveNumber::new(to.max(1))));
        html!(<button type="button" aria-label={label} {disabled} {onclick}>{ sign }</button>)
    };
    let heard = match wanted.side() {
        Side::Opponent => wanted,
        Side::Player => MoveNumber::new(wanted.get() - 1),
    };
    let step_through = InsideChange::StepThrough(heard);
    html! {
        <>
            <div class="stepper">
                { step("‹", "An earlier move", wanted.get() - 1) }
                <span>{ format!("after move {number}") }</span>
                { step("›", "A later move", wanted.get() + 1) }
            </div>
            <div class="lists" aria-busy={(!is_current).to_string()}>{ lists }</div>
            { change_button("Step through the reply", true, send, step_through) }
            { hint(UNSEEN) }
        </>
    }
}

fn lists(interior: &[Entry], send: &Dispatch) -> Html {
    let list = |title: &str, kinds: &[Kind], if_empty: &str| {
        let entries = interior.iter().filter(|it| kinds.contains(&it.kind));
        let items: Vec<Html> = entries.map(|it| entry(it, send)).collect();
        let body = match (items.is_empty(), if_empty) {
            (true, "") => return Html::default(),
            (true, _) => hint(if_empty),
            (false, _) => html!(<ul>{ for items }</ul>),
        };
        html!(<div><h3>{ title }</h3>{ body }</div>)
    };
    let calls = [Kind::Call, Kind::OpponentsCall, Kind::Handler];
    html! {
        <>
            { list("Cells", &[Kind::Cell, Kind::ChangedCell], "None is in use.") }
            { list("Stack, innermost last", &calls, "No call is waiting.") }
            { list("Captured continuations", &[Kind::Continuation], "") }
        </>
    }
}

fn entry(entry: &Entry, send: &Dispatch) -> Html {
    if entry.name.is_empty() {
        return html!(<li class="hint">{ &entry.remark }</li>);
    }
    let class = match entry.kind {
        Kind::Cell => "cell",
        Kind::ChangedCell => "cell changed",
        Kind::Call => "call",
        Kind::OpponentsCall => "call yours",
        Kind::Handler => "handler",
        Kind::Continuation => "continuation",
    };
    let lead = if entry.kind == Kind::Handler { "handler of " } else { "" };
    let old = entry.old_value.as_ref().map(|old| html!(<><del>{ code(old) }</del>{ " → " }</>));
    let value = entry.value.as_ref().map(|value| html!(<span>{ old }{ code(value) }</span>));
    let remark = match (entry.kind, &*entry.remark) {
        (Kind::OpponentsCall, remark) => format!("({remark})"),
        (_, remark) => remark.into(),
    };
    let (point, leave) =
        (InsideChange::Point(entry.source, entry.made_by), InsideChange::Point(None, None));
    html! {
        <li {class} tabindex="0"
            onmouseenter={sending(send, point)} onmouseleave={sending(send, leave)}
            onfocus={sending(send, point)} onblur={sending(send, leave)}>
            <b>{ lead }{ code(&entry.name) }</b>{ " " }{ value }{ " " }<small>{ remark }</small>
        </li>
    }
}
