//! The view of an ML file as it runs, a step at a time.

use super::Dispatch;
use super::reduce::{RAN_OUT, controls, listing};
use super::widgets::{awaiting, code};
use crate::app::State;
use crate::app::job::{Answer, Job, REDUCTIONS};
use crate::playing::steps::{Outcome, Snapshot, Stepped};
use yew::prelude::*;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let Some((Job::Step(file, _), Answer::Stepped(stepped))) = &state.view_result else {
        return awaiting(state);
    };
    let Stepped { taken, snapshot, outcome, .. } = &**stepped;
    let goes_on = outcome.is_none() && *taken < REDUCTIONS;
    let verdict = match (outcome, &snapshot.rule) {
        (Some(Outcome::Done), _) => "The file has run to its end.".into(),
        (Some(Outcome::Exited(status)), _) => format!("It exits with status {status}.").into(),
        (Some(Outcome::Uncaught(exception, span)), _) => {
            let (line, column) = span.line_and_column(&file.term.text);
            let place = format!(" at line {line}, column {column}.");
            html!(<>{ "No result: uncaught exception " }{ code(exception) }{ place }</>)
        }
        (None, Some((rule, span))) if goes_on => {
            let line = span.line_and_column(&file.term.text).0;
            html!(<>{ format!("Next, at line {line}: ") }<b>{ rule }</b></>)
        }
        _ => RAN_OUT.into(),
    };
    html!(<>{ controls(state, send, *taken, goes_on, verdict) }{ configuration(stepped) }</>)
}

fn configuration(stepped: &Stepped) -> Html {
    let Snapshot { before, redex, after, store, named, .. } = &stepped.snapshot;
    let entries = |all: &[(String, String)], sign: &str| {
        let entry = |(name, what): &(String, String)| {
            let text = format!("{name} {sign} {what}");
            html!(<li>{ code(&text) }</li>)
        };
        html!(<ul class="store">{ for all.iter().map(entry) }</ul>)
    };
    html! {
        <div class="page" tabindex="0" role="group" aria-label="The file as it runs">
            if !redex.is_empty() {
                <h2>{ "The definition in hand, and its " }<mark>{ "redex" }</mark></h2>
                { listing(before, redex, after) }
            } else if !before.is_empty() {
                <h2>{ "The last definition" }</h2>
                <pre class="listing" translate="no">{ before }</pre>
            }
            if !named.is_empty() {
                <h2>{ "Where" }</h2>
                { entries(named, "=") }
            }
            <h2>{ "Store" }</h2>
            if store.is_empty() {
                <p class="hint">{ "empty" }</p>
            } else {
                { entries(store, "↦") }
            }
            if !stepped.printed.is_empty() {
                <h2>{ "Printed" }</h2>
                <pre class="listing printed" translate="no">{ &stepped.printed }</pre>
            }
            <p class="hint">
                { "This runs the file by itself, with no Opponent. \
                   To step through a function, call it at the end of the file." }
            </p>
        </div>
    }
}
