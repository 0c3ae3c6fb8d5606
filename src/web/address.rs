//! The [`Address`] bar, kept in step with the document so that the link is always current.

use crate::document::{Document, link};
use gloo::utils::window;
use wasm_bindgen::prelude::*;

/// How a change to the document enters the browser's history.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Entry {
    /// As a step that Back takes back.
    #[default]
    Step,
    /// As typing, a run of which is one step.
    Typing,
    /// Not at all: the document came from the address.
    Visit,
}

#[derive(Default)]
pub struct Address {
    written: Option<Document>,
    last: Entry,
}

pub fn fragment() -> String {
    window().location().hash().unwrap_or_default()
}

/// Whether this page is an embed. A frame shares its host's history, so an embed never writes its
/// address.
pub fn is_embedded() -> bool {
    window()
        .location()
        .search()
        .is_ok_and(|query| query.split(['?', '&', '=']).any(|key| key == "embed"))
}

impl Address {
    pub fn record(&mut self, document: &Document, entry: Entry) {
        if is_embedded() || (entry != Entry::Visit && self.written.as_ref() == Some(document)) {
            return;
        }
        // A link that did not open stays in the address bar, for the user to look at or mend.
        if entry != Entry::Visit || fragment().is_empty() {
            let replace =
                entry == Entry::Visit || (entry == Entry::Typing && self.last == Entry::Typing);
            write(&link::encode(document), replace);
        }
        (self.written, self.last) = (Some(document.clone()), entry);
    }
}

#[wasm_bindgen(module = "/static/address.js")]
extern "C" {
    /// What the links that this page makes start with: an address without a query or a fragment.
    pub fn base() -> String;
    fn write(link: &str, replace: bool);
}
