//! The strip that picks a view of the term, and the controls of the views that draw a play.

use super::Dispatch;
use super::dialogs::results;
use super::widgets::{change_button, choices, prose, select, sending_with};
use crate::app::job::Answer;
use crate::app::{State, ViewChange};
use crate::document::{Reading, View};
use crate::game::Side;
use crate::lang::Language;
use crate::playing::Session;
use crate::playing::hidden::{self, ListedMove};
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
    let pick = sending_with(send, ViewChange::Show);
    html! {
        <div class="strip">
            { choices("View of the term", &views, state.document().view, pick) }
            <>{ super::map::opener(state, send) }</>
            { results::make_program(state, send) }
        </div>
    }
}

/// The switch between the two readings, where both can be had.
pub fn readings(state: &State, send: &Dispatch) -> Option<Html> {
    let document = state.document();
    let readings = [(Reading::Program, "Program"), (Reading::Paper, "Paper")];
    let pick = sending_with(send, ViewChange::Read);
    (document.view == View::Play).then(|| choices("Reading", &readings, document.reading(), pick))
}

pub fn tools(state: &State, send: &Dispatch) -> Html {
    match state.document().view {
        View::Hidden => hidden_tools(state, send),
        View::Beside if state.document().language == Language::Paper => monad_tools(state, send),
        _ => Html::default(),
    }
}

/// What stands in place of a view that an ML program does not have.
pub fn inapplicable(why: &str) -> Html {
    html! {
        <div class="empty" role="status">
            <p><b>{ "This view is for terms in the paper's language." }</b></p>
            <p>{ prose(why) }</p>
        </div>
    }
}

fn hidden_tools(state: &State, send: &Dispatch) -> Html {
    let Some(session) = state.open.replay.session() else { return Html::default() };
    let moves = state.hidden_moves().map_or(&[][..], |known| &known.hidden.moves);
    let all = moves.len() as u64;
    let step = state.document().step.unwrap_or(all);
    let is_opponents = |listed: &ListedMove| {
        listed.id.in_play().is_some_and(|number| number.side() == Side::Opponent)
    };
    let last_turn = moves.iter().rposition(is_opponents);
    let go = |text, enabled, step: u64| {
        change_button(text, enabled, send, ViewChange::Step((step < all).then_some(step)))
    };
    let remark = remark_on_hidden_moves(state);
    html! {
        <div class="tools">
            { super::inside::way_back(state, send) }
            { cut_list(state, session, send) }
            <span class="controls">
                { go("Replay last reply", last_turn.is_some(), last_turn.unwrap_or(0) as u64 + 1) }
                { go("Step back", step > 1, step.saturating_sub(1)) }
                { go("Step", step < all, step + 1) }
                { go("Show all", step < all, all) }
            </span>
            { remark.map(|remark| html!(<p class="hint" role="status">{ prose(&remark) }</p>)) }
        </div>
    }
}

/// The list of the `let`s to look across, if the term has any.
fn cut_list(state: &State, session: &Session, send: &Dispatch) -> Option<Html> {
    let cuts = hidden::cuts(&session.program);
    if cuts.is_empty() {
        return None;
    }
    let source = state.document().term.played();
    let mut names = vec![String::from("none")];
    for cut in &cuts {
        let text = source[cut.span.range()].split_whitespace().collect::<Vec<_>>().join(" ");
        let ellipsis = if text.chars().count() > QUOTED { "…" } else { "" };
        names.push(text.chars().take(QUOTED).collect::<String>() + ellipsis);
    }
    let chosen = state.document().cut.map_or(0, |index| index + 1).min(cuts.len());
    let pick = sending_with(send, |index: usize| ViewChange::Cut(index.checked_sub(1)));
    Some(html!(<span class="field" translate="no">{ select("Cut", names, chosen, pick) }</span>))
}

fn remark_on_hidden_moves(state: &State) -> Option<String> {
    if let Some((_, Answer::Refused(why))) = &state.view_result {
        return Some(format!("No hidden moves: {why}."));
    }
    let hidden = state.hidden_moves()?.hidden;
    match hidden.shortfall {
        Some(why) => Some(format!("{why}, so later ones are not shown. Play goes on.")),
        None if hidden.components.is_empty() && hidden.moves.len() > 1 => {
            Some(match state.document().language {
                Language::Paper => {
                    "So far the term has made no cell, exception or `callcc`.".into()
                }
                _ => "So far the module has called none of its functions, and used no cell.".into(),
            })
        }
        None => None,
    }
}

fn monad_tools(state: &State, send: &Dispatch) -> Html {
    let readings = [(false, "K corrected"), (true, "K as printed")];
    let pick = sending_with(send, ViewChange::PrintedK);
    let advice = "Play on either side. Red joins each run of exception moves to the pointers that \
        replace it.";
    html! {
        <div class="tools">
            { choices("Reading of K", &readings, state.document().printed_k, pick) }
            <span class="hint">{ advice }</span>
        </div>
    }
}
