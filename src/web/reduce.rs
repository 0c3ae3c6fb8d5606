//! The view of the operational semantics: the term as it is rewritten, a step at a time.

use super::Dispatch;
use super::widgets::{awaiting, button, sending};
use crate::document::job::{Answer, REDUCTIONS};
use crate::document::{Change, State, narrate};
use crate::lang::reduce::Outcome;
use yew::prelude::*;

pub fn view(state: &State, send: &Dispatch) -> Html {
    let Some((_, Answer::Reduced(step, snapshot, outcome))) = &state.answered else {
        return awaiting(state);
    };
    let go = |step: u64| sending(send, Change::Step(Some(step)));
    // Clicks may come faster than answers, so they count from the step that was asked for.
    let asked =
        if state.outstanding().is_some() { state.document.step.unwrap_or(0) } else { *step };
    let goes_on = outcome.is_none() && *step < REDUCTIONS;
    let cell = |(name, contents): &(String, Option<String>)| html!(<li><code translate="no">{ format!("{name} ↦ {}", contents.as_deref().unwrap_or("not yet written")) }</code></li>);
    let verdict = match (outcome, &snapshot.rule) {
        (Some(Outcome::Value(shape)), _) => {
            html!(<>{ "The result is " }<code translate="no">{ shape }</code>{ "." }</>)
        }
        (Some(Outcome::NoResult(cause, span)), _) => {
            format!("No result: {}.", narrate::located(*cause, *span, state.document.term.played()))
                .into()
        }
        (None, Some(rule)) if goes_on => html!(<>{ "Next rule: " }<b>{ rule }</b></>),
        _ => "The steps or the memory ran out here. Whether there is a result is unknown.".into(),
    };
    html! {
        <>
            <div class="tools">
                <span class="controls">
                    { button("To the start", *step > 0, go(0)) }
                    { button("Step back", *step > 0, go(asked.saturating_sub(1))) }
                    { button("Step", goes_on, go(asked + 1)) }
                    { button("To the end", goes_on, go(REDUCTIONS)) }
                </span>
                <p class="rule" role="status">{ format!("After {} step{}. ", narrate::grouped(*step), if *step == 1 { "" } else { "s" }) }{ verdict }</p>
            </div>
            <div class="page" tabindex="0" role="group" aria-label="The term as it is rewritten">
                <h2>{ "Evaluation context and " }<mark>{ "redex" }</mark></h2>
                <pre class="listing" translate="no"><span class="context">{ &snapshot.before }</span><mark>{ &snapshot.redex }</mark><span class="context">{ &snapshot.after }</span></pre>
                <h2>{ "Store" }</h2>
                if snapshot.store.is_empty() { <p class="hint">{ "empty" }</p> } else { <ul class="store">{ for snapshot.store.iter().map(cell) }</ul> }
                if !snapshot.exceptions.is_empty() {
                    <h2>{ "Exceptions" }</h2>
                    <p><code translate="no">{ snapshot.exceptions.join(", ") }</code></p>
                }
            </div>
        </>
    }
}
