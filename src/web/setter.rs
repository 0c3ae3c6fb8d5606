//! The dialog in which a lecturer turns what is open into a challenge, and gets its link.

use super::widgets::{CopyButton, Dialog, button, checkbox, prose, select, sending};
use super::{Dispatch, address, browser};
use crate::document::challenge::{Challenge, Kind};
use crate::document::{Change, State, link};
use yew::prelude::*;

const KINDS: [(Kind, &str); 4] = [
    (Kind::Reach, "reach Player's last move"),
    (Kind::Predict, "predict Player's last move"),
    (Kind::Distinguish, "tell the two terms apart"),
    (Kind::Write, "write a term that has this play"),
];

pub fn view(state: &State, send: &Dispatch) -> Html {
    let Some(form) = &state.setting else { return Html::default() };
    let revise = |revision: fn(&mut Challenge, String)| {
        let form = form.clone();
        send.reform(move |text: String| {
            let mut form = form.clone();
            revision(&mut form, text);
            Change::Set(Some(form))
        })
    };
    let field = |label: &'static str, value: String, rows: &'static str, revision| {
        let oninput = revise(revision).reform(|event: InputEvent| browser::value(&event));
        html!(<label class="stacked">{ label }<textarea {rows} {value} {oninput} /></label>)
    };
    let kind = KINDS.iter().position(|(kind, _)| *kind == form.kind).unwrap_or(0);
    let pick = revise(|form, index| form.kind = KINDS[index.parse().unwrap_or(0)].0)
        .reform(|index: usize| index.to_string());
    let toggle = revise(|form, _| {
        form.solution = if form.solution.is_empty() { "shown".into() } else { String::new() }
    });
    let result = match state.set_challenge() {
        Ok(document) => {
            let link = address::base() + &link::encode(&document);
            html! {
                <>
                    <input aria-label="Link to the challenge" readonly=true value={link.clone()} />
                    <div class="controls"><CopyButton label="Copy the link" text={link} />{ button("Try it", true, sending(send, Change::Open(Box::new(document)))) }</div>
                </>
            }
        }
        Err(why) => html!(<p class="fault" role="status">{ "Not yet: " }{ prose(&why) }{ "." }</p>),
    };
    html! {
        <Dialog title="Set a challenge" onclose={sending(send, Change::Set(None))}>
            { select("Students must", KINDS.map(|(_, text)| text.to_owned()), kind, pick) }
            { field("Title", form.title.clone(), "1", |form, text| form.title = text) }
            { field("Instructions", form.instructions.clone(), "3", |form, text| form.instructions = text) }
            { field("Hints, one a line", form.hints.join("\n"), "2", |form, text| form.hints = text.split('\n').map(String::from).collect()) }
            { checkbox("Put my solution in the link, to be shown after the hints", !form.solution.is_empty(), toggle.reform(|_| String::new())) }
            { result }
        </Dialog>
    }
}
