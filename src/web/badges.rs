//! The term's fragment, and whether Player has kept to each condition; in a drawing, whether each
//! side has.

use super::Dispatch;
use super::widgets::{defined, sending};
use crate::app::{DialogChange, FocusChange, State, Topic};
use crate::diagram::MoveId;
use crate::game::{Condition, Model, Play, Side};
use crate::lang::Fragment;
use yew::prelude::*;

pub fn view(state: &State, conditions: &[Condition], send: &Dispatch) -> Html {
    let Some(play) = state.open.play() else { return Html::default() };
    let list = |side: Side, first: Html| {
        let label = format!("The conditions that {side} has kept to");
        let badges = conditions.iter().map(|&condition| badge(play, side, condition, send));
        html!(<ul class="badges" aria-label={label}>{ first }{ for badges }</ul>)
    };
    let named = |side: Side| list(side, html!(<li class="fragment">{ side.to_string() }</li>));
    match state.open.replay.session() {
        _ if state.document().is_course_work() => named(Side::Player),
        Some(session) => list(Side::Player, fragment(Fragment::of(&session.program), send)),
        None => [Side::Player, Side::Opponent].into_iter().map(named).collect(),
    }
}

fn badge(play: &Play, side: Side, condition: Condition, send: &Dispatch) -> Html {
    if condition == Condition::Locality && play.model() == Model::Monad {
        return Html::default();
    }
    let name = defined(condition.name(), condition.name(), send);
    let Some(number) = play.first_break(condition, side) else {
        return html!(<li>{ "✓ " }{ name }</li>);
    };
    let onmouseenter = sending(send, FocusChange::Set(Some(MoveId::Play(number))));
    let onmouseleave = sending(send, FocusChange::Set(None));
    html! {
        <li class="broken" {onmouseenter} {onmouseleave}>
            { "✗ " }{ name }{ format!(": move {number}") }
        </li>
    }
}

fn fragment(fragment: Fragment, send: &Dispatch) -> Html {
    let subscript = match fragment {
        Fragment::L => None,
        Fragment::R => Some("R"),
        Fragment::Rc => Some("RC"),
        Fragment::Re => Some("RE"),
        Fragment::Rce => Some("RCE"),
    };
    let label = format!("Fragment {fragment}");
    let onclick = sending(send, DialogChange::Help(Topic::Glossary(Some("fragment".into()))));
    html! {
        <li class="fragment" translate="no" data-fragment={fragment.to_string()}>
            <small>{ "fragment " }</small>
            <button type="button" class="defined" aria-label={label} {onclick}>
                { "L" }<sub>{ subscript }</sub>
            </button>
        </li>
    }
}
