//! The [`Address`] bar, kept in step with the document so that the link is always current.

use crate::document::{Document, link};
use gloo::utils::window;
use wasm_bindgen::JsValue;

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

/// The page's own address, without a query or a fragment.
pub fn base() -> String {
    let href = window().location().href().unwrap_or_default();
    href.split(['#', '?']).next().unwrap_or_default().into()
}

/// Whether this page is an embed. A frame shares its host's history, so an embed never writes its address.
pub fn is_embedded() -> bool {
    window().location().search().is_ok_and(|query| query.split(['?', '&', '=']).any(|key| key == "embed"))
}

impl Address {
    /// Returns `false` if the browser refused, as it does when asked too often. Try again later.
    pub fn record(&mut self, document: &Document, entry: Entry) -> bool {
        if is_embedded() {
            return true;
        } else if entry == Entry::Visit {
            // A link that did not open stays in the address bar, for the user to look at or mend.
            (self.written, self.last) = (Some(document.clone()), entry);
            return !fragment().is_empty() || write(&link::encode(document), true);
        }
        if self.written.as_ref() == Some(document) {
            return true;
        }
        let written = write(&link::encode(document), entry == Entry::Typing && self.last == Entry::Typing);
        if written {
            (self.written, self.last) = (Some(document.clone()), entry);
        }
        written
    }
}

fn write(link: &str, replace: bool) -> bool {
    let Ok(history) = window().history() else { return true };
    let result = match replace {
        true => history.replace_state_with_url(&JsValue::NULL, "", Some(link)),
        false => history.push_state_with_url(&JsValue::NULL, "", Some(link)),
    };
    result.is_ok() && fragment() == link
}
