//! What the Compare tab adds: above the play, the answer and the search; below it, the verdicts for
//! every Opponent.

use super::Dispatch;
use super::pane::Pane;
use super::widgets::{change_button, choices, markup, prose, sending, sending_with};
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
            <>{ state.findings().map(|findings| answer(state, findings, send)) }</>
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
        </>
    }
}

/// The answer in a sentence, and the way to its play if that is not open.
fn answer(state: &State, findings: &Findings, send: &Dispatch) -> Html {
    let unseen = state.plainest_difference().filter(|found| found != state.document());
    let show = unseen.map(|found| {
        change_button("Show that play", true, send, DocumentChange::Open(Box::new(found)))
    });
    html! {
        <div class="answer">
            <p role="status">{ prose(&findings.headline(state.is_searching())) }</p>
            { show }
        </div>
    }
}

pub fn verdicts(state: &State, send: &Dispatch) -> Html {
    let Some(findings) = state.findings() else { return Html::default() };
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
            <Pane title="By what the caller has" is_wanted=true>
                <table>
                    <thead><tr>
                        <th scope="col">{ "A caller with" }</th>
                        <th scope="col">{ "Can right do all that left does?" }</th>
                        <th scope="col">{ "Can left do all that right does?" }</th>
                    </tr></thead>
                    <tbody>{ for Opponent::NAMES.iter().zip(&findings.rows).map(row) }</tbody>
                </table>
            </Pane>
            <>{ findings.picture.as_ref().map(picture) }</>
        </div>
    }
}

fn picture((opponent, picture): &(Opponent, String)) -> Html {
    html! {
        <Pane title={format!("The proof, for a caller with {}", opponent.effects())} is_wanted=true>
            { worlds(picture) }
        </Pane>
    }
}

/// A proof's picture, which the worker has drawn.
pub fn worlds(picture: &str) -> Html {
    html! {
        <div class="arena worlds" translate="no" tabindex="0" role="img"
            aria-label="The proof's worlds, and the moves between them">
            { markup(picture.to_owned()) }
        </div>
    }
}

/// Whether one term's plays are all plays of the other.
fn cell(state: &State, row: &Row, opponent: Opponent, which: Which, send: &Dispatch) -> Html {
    let answer = prose(&row.answer(which));
    let with_coverage = |summary: Html| {
        let lines = row.covered.iter().map(|line| html!(<li>{ line }</li>));
        let proof = (!row.proof.is_empty())
            .then(|| html!(<pre class="proof" translate="no">{ row.proof.join("\n") }</pre>));
        html!(<td><details>{ summary }<ul>{ for lines }</ul>{ proof }</details></td>)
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
