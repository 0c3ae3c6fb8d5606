//! The open questions, as the call stack that they are.

use super::Dispatch;
use super::widgets::sending;
use crate::diagram::Label;
use crate::document::Change;
use crate::game::{Play, Side};
use yew::prelude::*;

/// How many of the innermost questions are listed.
const LISTED: usize = 12;

pub fn view(play: &Play, send: &Dispatch) -> Html {
    let open: Vec<usize> = play.open_after(play.len()).collect();
    let question = |&number: &usize| {
        let entry = &play[number];
        let label =
            Label::of(play.arena(), entry.position, entry.played.action, &entry.played.shape);
        let class = if Side::of(number) == Side::Opponent { "opponent" } else { "player" };
        html! {
            <li {class} onmouseenter={sending(send, Change::Focus(Some(number)))} onmouseleave={sending(send, Change::Focus(None))}>
                <small>{ format!("{number} {}", Side::of(number).letter()) }</small>{ " " }{ label.text() }
            </li>
        }
    };
    html! {
        <ol class="stack" translate="no" aria-label="Open questions, outermost first">
            <li class="root">{ "∗" }</li>
            if open.len() > LISTED { <li class="root">{ format!("{} more", open.len() - LISTED) }</li> }
            { for open.iter().take(LISTED).rev().map(question) }
        </ol>
    }
}
