//! The panel after the diagram: the open questions, and the arena.

use super::arena_tree::ArenaTree;
use super::widgets::{defined, rich};
use super::{Dispatch, open_questions};
use crate::app::State;
use crate::game::Action;
use crate::playing::Choice;
use yew::prelude::*;

const LEGEND: &str = "[[Opponent]] (O) is outlined and [[Player]] (P) shaded. \
    [[Questions|question]] (Q) are round and [[answers|answer]] (A) square. \
    A solid arrow goes to a move's [[justifier]], and a dashed one is its [[control pointer]].";

pub fn view(state: &State, choices: &[Choice], with_arena: bool, send: &Dispatch) -> Html {
    let Some(play) = state.open.play() else { return Html::default() };
    let rules = state.open.rules();
    let allowed = choices.iter().filter(|choice| choice.forbidden(play, rules).is_none());
    let playable: Vec<_> = allowed
        .map(|choice| (choice.offer.position, matches!(choice.proposed.action, Action::Exn(_))))
        .collect();
    let focused = state.focused_move().and_then(|number| play.get(number));
    let lit = focused.map(|entry| (entry.position, entry.played.clone()));
    html! {
        <section class="side about" aria-label="The arena">
            <h2>{ defined("Open questions", "open", send) }</h2>
            { open_questions::view(play, send) }
            if with_arena {
                <h2>{ defined("Arena", "arena", send) }</h2>
                <ArenaTree arena={play.arena().clone()} model={play.model()}
                    {lit} {send} {playable} />
                <p class="hint legend">{ rich(LEGEND, send) }</p>
            }
        </section>
    }
}
