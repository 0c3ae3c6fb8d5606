//! The view of the operational semantics: the term as it is rewritten, a step at a time.

use super::Dispatch;
use super::widgets::{awaiting, change_button, code};
use crate::app::job::{Answer, REDUCTIONS};
use crate::app::{State, ViewChange};
use crate::lang::reduce::{Outcome, Snapshot};
use crate::playing::narrate;
use yew::prelude::*;

pub const RAN_OUT: &str =
    "The steps or the memory ran out here. Whether there is a result is unknown.";

pub fn view(state: &State, send: &Dispatch) -> Html {
    if state.document().language.is_ml() {
        return super::steps::view(state, send);
    }
    let Some((_, Answer::Reduced(step, snapshot, outcome))) = &state.view_result else {
        return awaiting(state);
    };
    let goes_on = outcome.is_none() && *step < REDUCTIONS;
    let verdict = match (outcome, &snapshot.rule) {
        (Some(Outcome::Value(shape)), _) => html!(<>{ "The result is " }{ code(shape) }{ "." }</>),
        (Some(Outcome::NoResult(cause, span)), _) => {
            let why = narrate::located(*cause, *span, state.document().term.played());
            format!("No result: {why}.").into()
        }
        (None, Some(rule)) if goes_on => html!(<>{ "Next rule: " }<b>{ rule }</b></>),
        _ => RAN_OUT.into(),
    };
    html!(<>{ controls(state, send, *step, goes_on, verdict) }{ configuration(snapshot) }</>)
}

/// The buttons, and what there is to say after so many steps.
pub fn controls(state: &State, send: &Dispatch, step: u64, goes_on: bool, verdict: Html) -> Html {
    let go = |text, enabled, step| change_button(text, enabled, send, ViewChange::Step(Some(step)));
    // Clicks may come faster than answers, so they count from the step that was asked for.
    let is_pending = state.pending_view_job().is_some();
    let asked = if is_pending { state.document().step.unwrap_or(0) } else { step };
    let plural = if step == 1 { "" } else { "s" };
    let count = format!("After {} step{plural}. ", narrate::grouped(step));
    html! {
        <div class="tools">
            <span class="controls">
                { go("To the start", step > 0, 0) }
                { go("Step back", step > 0, asked.saturating_sub(1)) }
                { go("Step", goes_on, asked + 1) }
                { go("To the end", goes_on, REDUCTIONS) }
            </span>
            <p class="rule" role="status">{ count }{ verdict }</p>
        </div>
    }
}

pub fn listing(before: &str, redex: &str, after: &str) -> Html {
    html! {
        <pre class="listing" translate="no">
            <span class="context">{ before }</span>
            <mark>{ redex }</mark>
            <span class="context">{ after }</span>
        </pre>
    }
}

fn configuration(snapshot: &Snapshot) -> Html {
    let cell = |(name, contents): &(String, Option<String>)| {
        let contents = contents.as_deref().unwrap_or("not yet written");
        html!(<li>{ code(&format!("{name} ↦ {contents}")) }</li>)
    };
    html! {
        <div class="page" tabindex="0" role="group" aria-label="The term as it is rewritten">
            <h2>{ "Evaluation context and " }<mark>{ "redex" }</mark></h2>
            { listing(&snapshot.before, &snapshot.redex, &snapshot.after) }
            <h2>{ "Store" }</h2>
            if snapshot.store.is_empty() {
                <p class="hint">{ "empty" }</p>
            } else {
                <ul class="store">{ for snapshot.store.iter().map(cell) }</ul>
            }
            if !snapshot.exceptions.is_empty() {
                <h2>{ "Exceptions" }</h2>
                <p>{ code(&snapshot.exceptions.join(", ")) }</p>
            }
        </div>
    }
}
