//! The options, folded away until they are wanted: how a play is drawn, and what Opponent may do.

use super::Dispatch;
use super::widgets::{button, checkbox, select, sending};
use crate::diagram::Style;
use crate::document::{Change, Mode, State, View};
use crate::game::{Model, Opponent, Rules, Side};
use yew::prelude::*;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let (document, free) = (&state.document, state.document.attempt.is_none());
    let (style, rules) = (&document.style, document.rules);
    let restyle = |style| sending(send, Change::Restyle(style));
    let rule = |rules| sending(send, Change::Rule(rules));
    let sides = [None, Some(Side::Player), Some(Side::Opponent)];
    let lit = sides.iter().position(|&side| side == document.lit_view).unwrap_or(0);
    let monad = document.model == Model::Monad;
    html! {
        <details class="menu">
            <summary>{ "Options" }</summary>
            <div class="sheet">
                { button("Present on a projector", state.table.play().is_some(), sending(send, Change::Present)) }
                <h2>{ "Diagram" }</h2>
                { checkbox("Horizontal layout", style.horizontal, restyle(Style { horizontal: !style.horizontal, ..style.clone() })) }
                { checkbox("Justification pointers", style.justification, restyle(Style { justification: !style.justification, ..style.clone() })) }
                { checkbox("Control pointers", style.control, restyle(Style { control: !style.control, ..style.clone() })) }
                { select("Light up", ["no view", "Player's view", "Opponent's view"].map(String::from), lit, send.reform(move |index: usize| Change::LightView(sides[index]))) }
                if free { <h2>{ "Rules" }</h2> }
                if free && document.mode != Mode::Draw {
                    { opponent(rules, send) }
                    { checkbox("Opponent keeps to visibility", rules.visible, rule(Rules { visible: !rules.visible, ..rules })) }
                    { checkbox("Opponent is innocent", rules.innocent, rule(Rules { innocent: !rules.innocent, ..rules })) }
                }
                if free && document.mode != Mode::Compare && document.view != View::Beside {
                    { checkbox("Exception monad, in place of control pointers", monad, sending(send, Change::Remodel(if monad { Model::Control } else { Model::Monad }))) }
                }
            </div>
        </details>
    }
}

fn opponent(rules: Rules, send: &Dispatch) -> Html {
    let names =
        Opponent::NAMES.iter().map(|(name, opponent)| format!("{name}: {}", opponent.effects()));
    select(
        "Opponent has",
        names,
        rules.opponent as usize,
        send.reform(move |index: usize| {
            Change::Rule(Rules { opponent: Opponent::NAMES[index].1, ..rules })
        }),
    )
}

/// The rules in force, if they restrict Opponent at all.
pub fn summary(rules: Rules) -> Html {
    let has = format!("Opponent has {}", rules.opponent.effects());
    let limits = match rules {
        Rules { innocent: true, opponent: Opponent::Rce, .. } => {
            "Opponent is innocent: it has no memory".into()
        }
        Rules { innocent: true, .. } => has + ", but is innocent: it has no memory",
        Rules { visible: true, .. } => has + ", and keeps to visibility",
        Rules { opponent: Opponent::Rce, .. } => return Html::default(),
        _ => has,
    };
    html!(<p class="hint">{ limits }{ ". Moves that it may not make are struck out: click one to see why." }</p>)
}
