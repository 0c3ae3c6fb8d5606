//! What the Compare tab adds: the search, its verdicts for every Opponent, and what to do with a
//! witness.

use super::Dispatch;
use super::widgets::{change_button, choices, prose, sending, sending_with};
use crate::app::{CompareChange, DialogChange, DocumentChange, State};
use crate::game::Opponent;
use crate::lang::Which;
use crate::playing::Verdict;
use crate::playing::findings::{Findings, Row};
use yew::prelude::*;

pub fn tools(state: &State, send: &Dispatch) -> Html {
    let replay = &state.open.replay;
    let ready = replay.session().is_some() && !replay.has_errors();
    let progress = state.findings().and_then(|findings| findings.progress).unwrap_or(0);
    let search = sending(send, CompareChange::Search);
    let terms = [(Which::Left, "left"), (Which::Right, "right")];
    let follow = sending_with(send, CompareChange::Follow);
    let has_witness = state.open.witness().is_some();
    let is_ml = state.document().language.is_ml();
    let write = if is_ml { "Write the client" } else { "Write the context" };
    let write_context = change_button(write, has_witness, send, DialogChange::WriteContext);
    html! {
        <>
            <div class="tools">
                if state.is_searching() {
                    { change_button("Cancel search", true, send, CompareChange::Cancel) }
                    <progress aria-label="Time spent searching" max="1000"
                        value={progress.to_string()} />
                } else {
                    <button type="button" class="primary" disabled={!ready} onclick={search}>
                        { "Find a difference" }
                    </button>
                }
                if replay.parting().is_some() {
                    <span class="field">
                        <span>{ "Play on with" }</span>
                        { choices("Play on with", &terms, state.document().follow, follow) }
                    </span>
                    { write_context }
                }
            </div>
            { state.findings().map(|findings| verdicts(state, findings, send)) }
        </>
    }
}

fn verdicts(state: &State, findings: &Findings, send: &Dispatch) -> Html {
    let row = |(&(name, opponent), row): (&(&str, Opponent), &Row)| {
        html! {
            <tr data-opponent={name.to_owned()}>
                <th scope="row">{ opponent.effects() }</th>
                { for Which::BOTH.map(|which| cell(state, row, opponent, which, send)) }
            </tr>
        }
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

/// Whether one term's plays are all plays of the other.
fn cell(state: &State, row: &Row, opponent: Opponent, which: Which, send: &Dispatch) -> Html {
    let answer = prose(&row.answer(which));
    let with_coverage = |summary: Html| {
        let lines = row.covered.iter().map(|line| html!(<li>{ line }</li>));
        html!(<td><details>{ summary }<ul>{ for lines }</ul></details></td>)
    };
    match &row.inclusions[which as usize] {
        Verdict::Refuted(refutation) => {
            let witness = refutation.opened(state.document(), opponent, which);
            let is_open = *state.document() == witness;
            let onclick = sending(send, DocumentChange::Open(Box::new(witness)));
            html! {
                <td class="refuted">
                    <button type="button" class="link" aria-current={is_open.to_string()} {onclick}>
                        { answer }
                    </button>
                </td>
            }
        }
        Verdict::Proved if row.named_type.is_none() => html!(<td class="proved">{ answer }</td>),
        Verdict::Proved => with_coverage(html!(<summary class="proved">{ answer }</summary>)),
        Verdict::Undecided if state.is_searching() => {
            let said = match row.moves {
                Some(moves) => format!("searching, past {moves} moves"),
                None => "searching".into(),
            };
            html!(<td class="hint">{ said }</td>)
        }
        Verdict::Undecided => with_coverage(html!(<summary>{ answer }</summary>)),
    }
}
