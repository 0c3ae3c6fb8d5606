//! The strip that picks a view of the term, and the controls of the views that draw a play.

use super::widgets::{button, choices, defined, prose, select, sending};
use super::{Dispatch, report};
use crate::denotation::cuts;
use crate::document::job::Answer;
use crate::document::{Change, State, Topic, View};
use crate::game::{Condition, Model, Side};
use crate::lang::Fragment;
use yew::prelude::*;

/// The most characters of a `let` that its entry in the list shows.
const QUOTED: usize = 34;

pub fn strip(state: &State, send: &Dispatch) -> Html {
    let views = [
        (View::Play, "Moves"),
        (View::Hidden, "Hidden moves"),
        (View::Beside, "Monad"),
        (View::Reduce, "Reduce"),
        (View::Translate, "Translate"),
    ];
    html!(<div class="strip">{ choices("View of the term", &views, state.document.view, send.reform(Change::Show)) }{ report::make_program(state, send) }</div>)
}

pub fn tools(state: &State, send: &Dispatch) -> Html {
    match state.document.view {
        View::Hidden => hidden(state, send),
        View::Beside => beside(state, send),
        _ => Html::default(),
    }
}

fn hidden(state: &State, send: &Dispatch) -> Html {
    let Some(session) = &state.table.session else { return Html::default() };
    let source = state.document.term.played();
    let lets = cuts(&session.program).into_iter().map(|(_, span)| {
        let text = source[span.range()].split_whitespace().collect::<Vec<_>>().join(" ");
        let ellipsis = if text.chars().count() > QUOTED { "…" } else { "" };
        text.chars().take(QUOTED).collect::<String>() + ellipsis
    });
    let lets: Vec<String> = ["none".into()].into_iter().chain(lets).collect();
    let chosen = state.document.cut.map_or(0, |index| index + 1).min(lets.len() - 1);
    let moves = state.exposure().map_or(&[][..], |(exposure, _)| &exposure.moves);
    let (all, step) = (moves.len() as u64, state.document.step.unwrap_or(moves.len() as u64));
    let last_turn =
        moves.iter().rposition(|seen| seen.hidden.is_none() && Side::of(seen.id) == Side::Opponent);
    let go = |step: u64| sending(send, Change::Step((step < all).then_some(step)));
    let remark = match (&state.answered, state.exposure()) {
        (Some((_, Answer::Refused(why))), _) => Some(format!("No hidden moves: {why}.")),
        (_, Some((exposure, _)))
            if exposure.components.is_empty() && exposure.shortfall.is_none() && all > 1 =>
        {
            Some("So far the term has made no cell, exception or `callcc`.".into())
        }
        (_, exposure) => exposure
            .and_then(|(exposure, _)| exposure.shortfall.as_ref())
            .map(|why| format!("{why}, so later ones are not shown. Play goes on.")),
    };
    html! {
        <div class="tools">
            { (lets.len() > 1).then(|| html!(<span class="field" translate="no">{ select("Cut", lets, chosen, send.reform(|index: usize| Change::Cut(index.checked_sub(1)))) }</span>)) }
            <span class="controls">
                { button("Replay last reply", last_turn.is_some(), go(last_turn.unwrap_or(0) as u64 + 1)) }
                { button("Step back", step > 1, go(step.saturating_sub(1))) }
                { button("Step", step < all, go(step + 1)) }
                { button("Show all", step < all, go(all)) }
            </span>
            { remark.map(|remark| html!(<p class="hint" role="status">{ prose(&remark) }</p>)) }
        </div>
    }
}

fn beside(state: &State, send: &Dispatch) -> Html {
    html! {
        <div class="tools">
            { choices("Reading of K", &[(false, "K corrected"), (true, "K as printed")], state.document.printed_k, send.reform(Change::PrintedK)) }
            <span class="hint">{ "Play on either side. Red joins each run of exception moves to the pointers that replace it." }</span>
        </div>
    }
}

/// The term's fragment, and whether Player has kept to each condition; in a drawing, whether each
/// side has.
pub fn badges(state: &State, send: &Dispatch) -> Html {
    let Some(play) = state.table.play() else { return Html::default() };
    let badge = |side: Side, condition: Condition| match play.first_break(condition, side) {
        _ if condition == Condition::Locality && play.model() == Model::Monad => Html::default(),
        None => html!(<li>{ "✓ " }{ defined(condition.name(), condition.name(), send) }</li>),
        Some(number) => html! {
            <li class="broken" onmouseenter={sending(send, Change::Focus(Some(number)))} onmouseleave={sending(send, Change::Focus(None))}>
                { "✗ " }{ defined(condition.name(), condition.name(), send) }{ format!(": move {number}") }
            </li>
        },
    };
    let list = |side: Side, first: Html| html!(<ul class="badges" aria-label={format!("The conditions that {side} has kept to")}>{ first }{ for Condition::ALL.map(|condition| badge(side, condition)) }</ul>);
    match &state.table.session {
        Some(session) => {
            let fragment = Fragment::of(&session.program).to_string();
            list(
                Side::Player,
                html!(<li class="fragment" translate="no" data-fragment={fragment.clone()}><button type="button" class="defined" aria-label={format!("Fragment {fragment}")}
                onclick={sending(send, Change::Help(Some(Topic::Glossary(Some("fragment".into())))))}>{ "L" }<sub>{ fragment.get(2..) }</sub></button></li>),
            )
        }
        None => [Side::Player, Side::Opponent]
            .into_iter()
            .map(|side| list(side, html!(<li class="fragment">{ side.to_string() }</li>)))
            .collect(),
    }
}
