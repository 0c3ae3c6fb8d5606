//! The panel after the diagram: the moves as code, the open questions, the arena and a legend.

use super::arena_tree::ArenaTree;
use super::pane::Pane;
use super::widgets::rich;
use super::{Dispatch, open_questions, transcript};
use crate::app::State;
use crate::document::Reading;
use crate::game::{Action, Play};
use crate::playing::Choice;
use yew::prelude::*;

const PROGRAM_LEGEND: &str = "Time runs down. A round box is a call and a square one a return, \
    and the program's are shaded. A bar is a call that has not returned. The dashed boxes are the \
    moves that you can make: click one, or its dots to choose the values. Game semantics calls \
    you [[Opponent]], and the program [[Player]].";

const PAPER_LEGEND: &str = "[[Opponent]] (O) is outlined and [[Player]] (P) shaded. \
    [[Questions|question]] (Q) are round and [[answers|answer]] (A) square. \
    The dashed boxes are the moves that you can make. \
    A solid arrow goes to a move's [[justifier]], and a dashed one is its [[control pointer]]. \
    `∗` is the top level, outside every call, and `⊢` stands before the term's type.";

pub fn view(state: &State, choices: &[Choice], with_arena: bool, send: &Dispatch) -> Html {
    let Some(play) = state.open.play() else { return Html::default() };
    let is_paper = state.document().reading() == Reading::Paper;
    let legend = if is_paper { PAPER_LEGEND } else { PROGRAM_LEGEND };
    // A lesson that draws no control pointers has yet to explain what these are.
    let has_stack = state.document().lesson.is_none() || state.document().style.control;
    html! {
        <section class="side about" aria-label="About the play">
            <>{ transcript::view(state, send) }</>
            if has_stack {
                <Pane title="Open questions" is_wanted={is_paper}>
                    { open_questions::view(play, state.open.shown_names().as_ref(), send) }
                </Pane>
            }
            if with_arena {
                <Pane title="Arena" is_wanted={is_paper}>
                    { arena(state, play, choices, send) }
                </Pane>
            }
            if with_arena && has_stack {
                <Pane title="How to read the diagram" is_wanted={is_paper || state.is_welcoming}>
                    <p class="hint legend">{ rich(legend, send) }</p>
                </Pane>
            }
        </section>
    }
}

fn arena(state: &State, play: &Play, choices: &[Choice], send: &Dispatch) -> Html {
    let rules = state.open.rules();
    let allowed = choices.iter().filter(|choice| choice.forbidden(play, rules).is_none());
    let playable: Vec<_> = allowed
        .map(|choice| (choice.offer.position, matches!(choice.proposed.action, Action::Exn(_))))
        .collect();
    let focused = state.focused_move().and_then(|number| play.get(number));
    let lit = focused.map(|entry| (entry.position, entry.played.clone()));
    html!(<ArenaTree arena={play.arena().clone()} model={play.model()} {lit} {send} {playable} />)
}
