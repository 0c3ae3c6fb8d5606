//! The dialog in which a lecturer turns what is open into a challenge, and gets its link.

use crate::app::{DialogChange, DocumentChange, State};
use crate::course::setting::Form;
use crate::document::challenge::Kind;
use crate::document::{Document, link};
use crate::web::widgets::{
    CopyButton, change_button, checkbox, prose, select, sending, sending_with,
};
use crate::web::{Dispatch, address, browser};
use yew::prelude::*;

const KINDS: [(Kind, &str); 10] = [
    (Kind::Reach, "reach Player's last move, or this failure"),
    (Kind::Predict, "predict Player's last move"),
    (Kind::Distinguish, "tell the two terms apart"),
    (Kind::Write, "write a term that has this play"),
    (Kind::View, "mark the view that is lit, or else Player's"),
    (Kind::Point, "draw the pointers of Player's last move"),
    (Kind::Classify, "say which conditions the last move breaks"),
    (Kind::Carry, "carry this play across K"),
    (Kind::Client, "write a client that tells the two terms apart"),
    (Kind::Mend, "mend this program, and keep this play"),
];

pub fn view(state: &State, form: &Form, send: &Dispatch) -> Html {
    let field =
        |label: &'static str, value: &str, rows: &'static str, set: fn(&mut Form, String)| {
            let form = form.clone();
            let oninput = sending_with(send, move |event: InputEvent| {
                let mut form = form.clone();
                set(&mut form, browser::value(&event));
                DialogChange::SetChallenge(form)
            });
            let value = value.to_owned();
            html!(<label class="stacked">{ label }<textarea {rows} {value} {oninput} /></label>)
        };
    let outcome = match form.set(&state.open) {
        Ok(document) => finished(document, send),
        Err(why) => {
            let why = prose(&why.to_string());
            html!(<p class="fault" role="status">{ "Not yet: " }{ why }{ "." }</p>)
        }
    };
    html! {
        <>
            { kind(form, send) }
            { field("Title", &form.title, "1", |form, text| form.title = text) }
            { field("Instructions", &form.instructions, "3", |form, it| form.instructions = it) }
            { field("Hints, one a line", &form.hints, "2", |form, text| form.hints = text) }
            { solution(form, send) }
            if form.kind == Kind::Write { { comparison(form, send) } }
            { outcome }
        </>
    }
}

fn kind(form: &Form, send: &Dispatch) -> Html {
    let chosen = KINDS.iter().position(|(kind, _)| *kind == form.kind).unwrap_or(0);
    let form = form.clone();
    let pick = sending_with(send, move |index: usize| {
        DialogChange::SetChallenge(Form { kind: KINDS[index].0, ..form.clone() })
    });
    select("Students must", KINDS.map(|(_, text)| text.to_owned()), chosen, pick)
}

fn solution(form: &Form, send: &Dispatch) -> Html {
    let toggled = Form { gives_solution: !form.gives_solution, ..form.clone() };
    let text = "Put my solution in the link, to be shown after the hints";
    checkbox(text, form.gives_solution, sending(send, DialogChange::SetChallenge(toggled)))
}

fn comparison(form: &Form, send: &Dispatch) -> Html {
    let toggled = Form { compares: !form.compares, ..form.clone() };
    let text = "Compare their terms with mine, which the link then holds unseen";
    checkbox(text, form.compares, sending(send, DialogChange::SetChallenge(toggled)))
}

fn finished(document: Document, send: &Dispatch) -> Html {
    let link = address::base() + &link::encode(&document);
    html! {
        <>
            <input aria-label="Link to the challenge" readonly=true value={link.clone()} />
            <div class="controls">
                <CopyButton label="Copy the link" text={link} />
                { change_button("Try it", true, send, DocumentChange::Open(Box::new(document))) }
            </div>
        </>
    }
}
