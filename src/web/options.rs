//! The options, folded away until they are wanted: how a play is drawn, and what Opponent may do.

use super::Dispatch;
use super::widgets::{change_button, checkbox, select, sending, sending_with};
use crate::app::{DocumentChange, SlideChange, State, ViewChange};
use crate::diagram::Style;
use crate::document::challenge::Kind;
use crate::document::{Mode, Reading, View};
use crate::game::{Model, Opponent, Rules, Side};
use yew::prelude::*;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let document = state.document();
    let style = &document.style;
    let restyle = |style| sending(send, ViewChange::Restyle(style));
    let toggle_layout = restyle(Style { horizontal: !style.horizontal, ..style.clone() });
    let toggle_justifiers = restyle(Style { justification: !style.justification, ..style.clone() });
    let toggle_control = restyle(Style { control: !style.control, ..style.clone() });
    let toggle_names = restyle(Style { names: !style.names, ..style.clone() });
    let toggle_columns = restyle(Style { all_columns: !style.all_columns, ..style.clone() });
    let can_present = state.open.play().is_some();
    let is_free = document.attempt.is_none();
    let has_model = !document.language.is_ml()
        && document.mode != Mode::Compare
        && document.view != View::Beside;
    html! {
        <details class="menu">
            <summary>{ "Options" }</summary>
            <div class="sheet">
                { change_button("Present on a projector", can_present, send, SlideChange::Toggle) }
                <h2>{ "Diagram" }</h2>
                if document.reading() == Reading::Paper {
                    { checkbox("Horizontal layout", style.horizontal, toggle_layout) }
                    { checkbox("Justification pointers", style.justification, toggle_justifiers) }
                    { checkbox("Control pointers", style.control, toggle_control) }
                    { checkbox("Names of functions", style.names, toggle_names) }
                    { checkbox("Every column of a large type", style.all_columns, toggle_columns) }
                }
                if !state.attempt_kind().is_some_and(Kind::is_question) {
                    { lit_view(document.lit_view, send) }
                }
                if is_free { <h2>{ "Rules" }</h2> }
                if is_free && document.mode != Mode::Draw { { rules(document.rules, send) } }
                if is_free && has_model { { model(document.model, send) } }
            </div>
        </details>
    }
}

fn lit_view(lit: Option<Side>, send: &Dispatch) -> Html {
    let sides = [None, Some(Side::Player), Some(Side::Opponent)];
    let names = ["no view", "Player's view", "Opponent's view"].map(String::from);
    let chosen = sides.iter().position(|&side| side == lit).unwrap_or(0);
    let pick = sending_with(send, move |index: usize| ViewChange::LightView(sides[index]));
    select("Light up", names, chosen, pick)
}

fn rules(rules: Rules, send: &Dispatch) -> Html {
    let names =
        Opponent::NAMES.iter().map(|(name, opponent)| format!("{name}: {}", opponent.effects()));
    let pick = sending_with(send, move |index: usize| {
        DocumentChange::Rule(Rules { opponent: Opponent::NAMES[index].1, ..rules })
    });
    let rule = |rules| sending(send, DocumentChange::Rule(rules));
    let toggle_visible = rule(Rules { visible: !rules.visible, ..rules });
    let toggle_innocent = rule(Rules { innocent: !rules.innocent, ..rules });
    html! {
        <>
            { select("Opponent has", names, rules.opponent as usize, pick) }
            { checkbox("Opponent keeps to visibility", rules.visible, toggle_visible) }
            { checkbox("Opponent is innocent", rules.innocent, toggle_innocent) }
        </>
    }
}

fn model(model: Model, send: &Dispatch) -> Html {
    let is_monad = model == Model::Monad;
    let other = if is_monad { Model::Control } else { Model::Monad };
    let toggle = sending(send, ViewChange::Remodel(other));
    checkbox("Exception monad, in place of control pointers", is_monad, toggle)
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
    let advice = ". If a move is struck out, click it to see why it may not be made.";
    html!(<p class="hint">{ limits }{ advice }</p>)
}
