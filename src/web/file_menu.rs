//! The File menu: open a term or a document, save either, or set a challenge.

use super::widgets::button;
use super::{Dispatch, browser};
use crate::app::{Change, DialogChange, DocumentChange, Notice};
use crate::course::setting::Form;
use crate::document::link::LinkError;
use crate::document::{Document, file};
use crate::lang::Language;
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
                send.emit(Change::Notify(Some(Notice::TooLargeToSave(name, why))));
            }
        })
    };
    let term_file = match document.language {
        Language::Paper => "term.rce",
        Language::Ocaml => "program.ml",
        Language::Sml => "program.sml",
    };
    let can_set = document.attempt.is_none();
    let mode = document.mode;
    let set = send.reform(move |_| {
        browser::close_menus(None);
        DialogChange::SetChallenge(Form::for_mode(mode)).into()
    });
    let load = |name, bytes| DocumentChange::Load(name, bytes).into();
    html! {
        <details class="menu">
            <summary>{ "File" }</summary>
            <div class="sheet">
                { opener("Open a term or a document…", load, send) }
                { button("Save the term", true, save(term_file, file::save_term)) }
                { button("Save the whole document", true, save("document.riposte", file::save)) }
                { button("Set this as a challenge…", can_set, set) }
            </div>
        </details>
    }
}

/// What is done with a file's name and bytes.
type Load = fn(String, Vec<u8>) -> Change;

/// A control that asks for a file.
pub fn opener(text: &str, load: Load, send: &Dispatch) -> Html {
    let send = send.clone();
    let onchange = Callback::from(move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let chosen = input.files().and_then(|files| files.get(0));
        // So that choosing the same file again is a change too.
        input.set_value("");
        browser::close_menus(None);
        if let Some(chosen) = chosen {
            spawn_local(open(chosen, load, send.clone()));
        }
    });
    html!(<label class="opener">{ text }<input type="file" {onchange} /></label>)
}

async fn open(chosen: web_sys::File, load: Load, send: Dispatch) {
    // One byte past the limit is enough to be refused by it.
    let start = chosen.slice_with_i32_and_i32(0, file::FILE_BYTES as i32 + 1);
    let bytes = match start {
        Ok(start) => JsFuture::from(start.array_buffer()).await.ok(),
        Err(_) => None,
    };
    send.emit(match bytes {
        Some(bytes) => load(chosen.name(), js_sys::Uint8Array::new(&bytes).to_vec()),
        None => Change::Notify(Some(Notice::UnreadableFile(chosen.name()))),
    });
}
