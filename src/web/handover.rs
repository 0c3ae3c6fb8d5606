//! The first page has no code for ML. When a document needs it, the page that has it is fetched,
//! and takes over with the same documents.

use super::app::{App, Message};
use crate::app::{Change, Notice, State};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use yew::html::Scope;

#[wasm_bindgen(module = "/static/release.js")]
extern "C" {
    #[wasm_bindgen(js_name = fetchMlPage)]
    fn fetch_ml_page() -> js_sys::Promise;
}

#[wasm_bindgen(module = "/static/handover.js")]
extern "C" {
    #[wasm_bindgen(js_name = handOver)]
    fn hand_over(state: &str, stop: JsValue, start: JsValue);
    #[wasm_bindgen(js_name = handedOver)]
    fn handed_over() -> Option<String>;
}

/// The function that starts the page with ML, which has been fetched.
pub struct Successor(JsValue);

pub fn fetch(scope: &Scope<App>) {
    scope.send_future(async {
        match JsFuture::from(fetch_ml_page()).await {
            Ok(start) => Message::HandOver(Successor(start)),
            Err(_) => Message::Change(Change::Notify(Some(Notice::NoMl))),
        }
    });
}

impl Successor {
    /// Starts it with this state, once `stop` has taken the running page down.
    pub fn start(self, state: &State, stop: impl FnOnce() + 'static) {
        hand_over(&state.handover(), Closure::once_into_js(stop), self.0);
    }
}

/// The state that the page before this one left.
pub fn inherited() -> Option<State> {
    State::taken_over(&handed_over()?)
}
