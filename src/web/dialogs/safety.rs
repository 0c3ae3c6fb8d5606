//! Whether a caller can make the open program fail: the question, and its answer.

use crate::app::{DialogChange, DocumentChange, State};
use crate::playing::Verdict;
use crate::playing::verify::Report;
use crate::web::widgets::{change_button, prose};
use crate::web::{Dispatch, compare};
use yew::prelude::*;

pub const QUESTION: &str = "Can a caller make it fail?";

pub fn opener(state: &State, send: &Dispatch) -> Html {
    let is_ready = state.open.replay.session().is_some() && !state.open.replay.has_errors();
    html!(<p>{ change_button(QUESTION, is_ready, send, DialogChange::Verify) }</p>)
}

pub fn working() -> Html {
    html!(<p><progress aria-label="Proving and searching" />{ " Close this to stop." }</p>)
}

pub fn view(state: &State, report: &Report, send: &Dispatch) -> Html {
    let document = state.document();
    let failure = match document.language.is_ml() {
        true => "To fail is to let a failed `assert` or match reach the caller.",
        false => {
            "To fail is to break an `assert`, divide by zero, read before a write, or throw what \
            nothing catches."
        }
    };
    let (answer, play) = match &report.verdict {
        Verdict::Refuted(play) => ("Yes.", Some(DocumentChange::Open(play.clone()))),
        Verdict::Proved => ("No. That is proved.", None),
        Verdict::Undecided => {
            ("No way was found, but that does not prove that there is none.", None)
        }
    };
    let caller = format!("{failure} This caller has {}.", document.rules.opponent.effects());
    html! {
        <>
            <p role="status"><b>{ answer }</b></p>
            <ul>{ for report.remarks.iter().map(|remark| html!(<li>{ prose(remark) }</li>)) }</ul>
            <>{ play.map(|play| change_button("Show that play", true, send, play)) }</>
            <p class="hint">{ prose(&caller) }</p>
            <>{ report.picture.as_deref().map(compare::worlds) }</>
        </>
    }
}
