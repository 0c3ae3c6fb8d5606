//! The File menu: open a term or a document, save either, or set a challenge.

use super::widgets::button;
use super::{Dispatch, browser};
use crate::document::challenge::{Challenge, Kind};
use crate::document::link::LinkError;
use crate::document::{Change, Document, file};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

pub fn view(document: &Document, send: &Dispatch) -> Html {
    let save = |name: &'static str, text: fn(&Document) -> Result<String, LinkError>| {
        let (document, send) = (document.clone(), send.clone());
        Callback::from(move |_| match text(&document) {
            Ok(text) => browser::download(name, text, &send),
            Err(why) => {
                browser::close_menus(None);
                let notice = format!(
                    "{name} was not saved, since it would not open again ({why}). Your work is still here: shorten it, or copy it from the editor."
                );
                send.emit(Change::Notify(Some(notice)));
            }
        })
    };
    let kind = [Kind::Reach, Kind::Distinguish, Kind::Write][document.mode as usize];
    let set = send.reform(move |_| {
        browser::close_menus(None);
        Change::Set(Some(Box::new(Challenge { kind, ..Challenge::default() })))
    });
    let opened = send.clone();
    let onchange = Callback::from(move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let (chosen, send) = (input.files().and_then(|files| files.get(0)), opened.clone());
        // So that choosing the same file again is a change too.
        input.set_value("");
        browser::close_menus(None);
        chosen.into_iter().for_each(|chosen| spawn_local(open(chosen, send.clone())));
    });
    html! {
        <details class="menu">
            <summary>{ "File" }</summary>
            <div class="sheet">
                <label class="opener">{ "Open a term or a document…" }<input type="file" {onchange} /></label>
                { button("Save the term", true, save("term.rce", file::save_term)) }
                { button("Save the whole document", true, save("document.riposte", file::save)) }
                { button("Set this as a challenge…", document.attempt.is_none(), set) }
            </div>
        </details>
    }
}

async fn open(chosen: web_sys::File, send: Dispatch) {
    // One byte past the limit is enough to be refused by it.
    let start = chosen.slice_with_i32_and_i32(0, file::FILE_BYTES as i32 + 1);
    let bytes = match start {
        Ok(start) => JsFuture::from(start.array_buffer()).await.ok(),
        Err(_) => None,
    };
    send.emit(match bytes {
        Some(bytes) => Change::Load(chosen.name(), js_sys::Uint8Array::new(&bytes).to_vec()),
        None => Change::Notify(Some(format!("{} could not be read.", chosen.name()))),
    });
}
