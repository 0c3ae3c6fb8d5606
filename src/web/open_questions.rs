//! The open questions, as the call stack that they are.

use super::Dispatch;
use super::widgets::{sending, side_class};
use crate::app::FocusChange;
use crate::diagram::{Label, MoveId, Names};
use crate::game::{MoveNumber, Play};
use yew::prelude::*;

/// How many of the innermost questions are listed.
const LISTED: usize = 12;

pub fn view(play: &Play, names: Option<&Names>, send: &Dispatch) -> Html {
    let open: Vec<MoveNumber> = play.open_after(play.len()).collect();
    let question = |&number: &MoveNumber| {
        let entry = &play[number];
        let label =
            Label::of(play.arena(), entry.position, entry.played.action, &entry.played.shape);
        let text = names.map_or_else(|| label.text(), |names| names.question(play, number));
        let onmouseenter = sending(send, FocusChange::Set(Some(MoveId::Play(number))));
        let onmouseleave = sending(send, FocusChange::Set(None));
        html! {
            <li class={side_class(number.side())} {onmouseenter} {onmouseleave}>
                <small>{ format!("move {number}") }</small>{ " " }{ text }
            </li>
        }
    };
    html! {
        <ol class="stack" translate="no" aria-label="Open questions, outermost first">
            <li class="root">{ "∗" }</li>
            if open.len() > LISTED {
                <li class="root">{ format!("{} more", open.len() - LISTED) }</li>
            }
            { for open.iter().take(LISTED).rev().map(question) }
        </ol>
    }
}
