//! The tree of lines, above the diagram once there is a second line.

use super::Dispatch;
use super::pane::Pane;
use super::widgets::{code, sending};
use crate::app::{MoveChange, State};
use crate::document::View;
use crate::document::branches::MOST_LINES;
use yew::prelude::*;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let count = state.open.others.forks.len();
    if count == 0 {
        return Html::default();
    }
    html! {
        <div class="branches">
            <Pane title={format!("{count} branches")} is_wanted=true>
                { children(state, None, send) }
                if count == MOST_LINES {
                    <p>{ "No more are kept: a new one now replaces the one that you leave." }</p>
                }
            </Pane>
        </div>
    }
}

/// The lines that part from this one, and theirs.
fn children(state: &State, parent: Option<usize>, send: &Dispatch) -> Html {
    let mut items = Vec::new();
    for (index, fork) in state.open.others.forks.iter().enumerate() {
        if fork.parent == parent {
            let below = children(state, Some(index), send);
            items.push(html!(<li>{ row(state, index, send) }{ below }</li>));
        }
    }
    if items.is_empty() { Html::default() } else { html!(<ul>{ for items }</ul>) }
}

fn row(state: &State, index: usize, send: &Dispatch) -> Html {
    let (others, document) = (&state.open.others, state.document());
    let fork = &others.forks[index];
    let is_current = index == others.current;
    let is_beside = others.beside().is_some_and(|(beside, _)| beside == index);
    let name = format!("branch {}", index + 1);
    let set_beside = MoveChange::SetBeside((!is_beside).then_some(index));
    html! {
        <div class="branch">
            <button type="button" class="go" aria-current={is_current.to_string()}
                onclick={sending(send, MoveChange::GoToLine(index))}>
                <b>{ &name }</b>
                <span>{ format!(" at move {}: ", fork.number) }</span>
                { code(&fork.title(document.reading())) }
            </button>
            <button type="button" aria-label={format!("Beside: {name}")}
                aria-pressed={is_beside.to_string()} onclick={sending(send, set_beside)}
                disabled={is_current || document.view != View::Play}>{ "Beside" }</button>
            <button type="button" aria-label={format!("Delete {name}")} title="Delete"
                onclick={sending(send, MoveChange::DeleteLine(index))}>{ "×" }</button>
        </div>
    }
}
