//! What the Compare tab adds: the search, its verdicts for every Opponent, and what to do with a
//! witness.

use super::Dispatch;
use super::widgets::{button, choices, code, sending};
use crate::analysis::Which;
use crate::document::comparison::{Finding, Findings, Row};
use crate::document::job::Job;
use crate::document::{Change, Document, State};
use crate::game::{Opponent, Rules};
use crate::lang::OpenType;
use yew::prelude::*;

const SECONDS: u32 = 10;

pub fn tools(state: &State, send: &Dispatch) -> Html {
    let ready = state.table.session.is_some() && !state.table.has_errors();
    let progress = state.findings().and_then(|findings| findings.progress).unwrap_or(0);
    // Later moves are left out, since their replies may never come.
    let witnessing = |length: usize| Document {
        moves: state.document.moves[..length / 2].to_vec(),
        ..state.document.clone()
    };
    let trial = state.witness().map(|witness| Job::Trial(Box::new(witnessing(witness.play.len()))));
    let follow = [(Which::Left, "left"), (Which::Right, "right")];
    html! {
        <>
            <div class="tools">
                if let Some(Job::Search(..)) = state.errand {
                    { button("Cancel search", true, sending(send, Change::Halt)) }
                    <progress aria-label="Time spent searching" max="1000" value={progress.to_string()} />
                } else {
                    <button type="button" class="primary" disabled={!ready} onclick={sending(send, Change::Ask(Some(Job::Search(state.terms(), SECONDS))))}>
                        { "Find a difference" }
                    </button>
                }
                if state.table.parting().is_some() {
                    <span class="field"><span>{ "Play on with" }</span>{ choices("Play on with", &follow, state.document.follow, send.reform(Change::Follow)) }</span>
                    { button("Write the context", trial.is_some(), sending(send, Change::Ask(trial.clone()))) }
                }
            </div>
            { state.findings().map(|findings| verdicts(state, findings, send)) }
        </>
    }
}

fn verdicts(state: &State, findings: &Findings, send: &Dispatch) -> Html {
    let searching = matches!(state.errand, Some(Job::Search(..)));
    let row = |(&(name, opponent), row): (&(&str, Opponent), &Row)| {
        let covered =
            || html!(<ul>{ for row.covered.iter().map(|line| html!(<li>{ line }</li>)) }</ul>);
        let cell = |which: Which| match &row.found[which as usize] {
            Finding::Refuted(moves, open_type) => {
                let rules = Rules { opponent, ..Rules::default() };
                let witness = Document {
                    moves: moves.clone(),
                    rules,
                    follow: which,
                    open_type: *open_type,
                    ..state.document.clone()
                };
                let open = state.document == witness;
                html! {
                    <td class="refuted"><button type="button" class="link" aria-current={open.to_string()} onclick={sending(send, Change::Open(Box::new(witness)))}>
                        { format!("No: a play of {} moves", 2 * moves.len()) }
                        if *open_type == OpenType::Int { { ", at " }{ code("int") } }
                    </button></td>
                }
            }
            Finding::Proved(None) => html!(<td class="proved">{ "Yes, proved" }</td>),
            Finding::Proved(Some(signature)) => html! {
                <td><details><summary class="proved">{ "Yes at " }{ code(signature) }{ ", proved" }</summary>{ covered() }</details></td>
            },
            Finding::Undecided if searching => {
                html!(<td class="hint">{ row.moves.map_or("searching".into(), |moves| format!("searching, past {moves} moves")) }</td>)
            }
            Finding::Undecided => html! {
                <td><details><summary>{ "Undecided" }</summary>{ covered() }</details></td>
            },
        };
        html!(<tr data-opponent={name.to_owned()}><th scope="row">{ opponent.effects() }</th>{ for Which::BOTH.map(cell) }</tr>)
    };
    html! {
        <div class="verdicts">
            <table>
                <thead><tr>
                    <th scope="col">{ "Contexts with" }</th>
                    <th scope="col">{ "Left's plays all in right?" }</th>
                    <th scope="col">{ "Right's plays all in left?" }</th>
                </tr></thead>
                <tbody>{ for Opponent::NAMES.iter().zip(&findings.rows).map(row) }</tbody>
            </table>
        </div>
    }
}
