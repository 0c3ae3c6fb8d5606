//! Small services of the browser: the clock, the clipboard, downloads, and where an event happened.

use super::Dispatch;
use crate::app::{Change, DialogChange, Notice};
use gloo::utils::window;
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{Element, Event, HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};

/// In milliseconds.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

#[wasm_bindgen(module = "/static/files.js")]
extern "C" {
    #[wasm_bindgen(js_name = download)]
    fn save(name: &str, text: &str) -> js_sys::Promise;
    #[wasm_bindgen(js_name = copy)]
    fn put(text: &str, as_picture: bool) -> js_sys::Promise;
}

#[wasm_bindgen(module = "/static/release.js")]
extern "C" {
    fn load(name: &str) -> js_sys::Promise;
    #[wasm_bindgen(catch, js_name = startWorker)]
    pub fn start_worker() -> Result<web_sys::Worker, JsValue>;
}

/// Copies text, or an SVG as a picture, and says whether that worked. A page that is not served
/// securely has no clipboard.
pub async fn copy(text: &str, as_picture: bool) -> bool {
    JsFuture::from(put(text, as_picture)).await.is_ok()
}

pub fn download(name: &'static str, text: String, send: &Dispatch) {
    let send = send.clone();
    close_menus(None);
    spawn_local(async move {
        if let Err(error) = JsFuture::from(save(name, &text)).await {
            let why = error
                .dyn_ref::<js_sys::Error>()
                .map(|error| String::from(error.message()))
                .unwrap_or_default();
            send.emit(DialogChange::Close.into());
            send.emit(Change::Notify(Some(Notice::NotSaved(name, why))));
        }
    });
}

/// Folds every menu away, but for one in which the event happened.
pub fn close_menus(event: Option<&Event>) {
    let Ok(menus) = gloo::utils::document().query_selector_all("details.menu[open]") else {
        return;
    };
    let path = event.map(Event::composed_path).unwrap_or_default();
    for menu in (0..menus.length())
        .filter_map(|index| menus.item(index))
        .filter(|menu| !path.includes(menu, 0))
    {
        let _ = menu.unchecked_into::<Element>().remove_attribute("open");
    }
}

/// The value of the field that an event happened in.
pub fn value(event: &Event) -> String {
    let Some(target) = event.target() else { return String::new() };
    let input = target.dyn_ref().map(HtmlInputElement::value);
    let area = || target.dyn_ref().map(HtmlTextAreaElement::value);
    input
        .or_else(area)
        .or_else(|| target.dyn_ref().map(HtmlSelectElement::value))
        .unwrap_or_default()
}

/// The text of one of this release's files.
pub async fn fetch(name: &str) -> Option<String> {
    JsFuture::from(load(name)).await.ok()?.as_string()
}

pub fn find(selector: &str) -> Option<Element> {
    gloo::utils::document().query_selector(selector).ok()?
}

/// Whether an event happened in an element that matches.
pub fn is_within(event: &Event, selector: &str) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| matches!(target.closest(selector), Ok(Some(_))))
}

/// Where the keyboard goes to play on, best first.
pub const MOVES: &[&str] =
    &[".verdict .onward", ".ghost.expected", ".ghost", ".check-attempt", ".stage"];

/// Gives the keyboard to what the first of these selectors to match anything matches.
pub fn focus_first(selectors: &[&str]) {
    if let Some(element) = selectors.iter().find_map(|selector| find(selector)) {
        focus(&element);
    }
}

/// Clicks what a selector matches, if anything.
pub fn press(selector: &str) {
    if let Some(button) = find(selector).and_then(|it| it.dyn_into::<web_sys::HtmlElement>().ok()) {
        button.click();
    }
}

/// Gives an element the keyboard, ready to overtype if it is a field.
pub fn focus(element: &Element) {
    if let Some(element) = element.dyn_ref::<web_sys::HtmlElement>() {
        let _ = element.focus();
    }
    if let Some(element) = element.dyn_ref::<web_sys::SvgElement>() {
        let _ = element.focus();
    }
    if let Some(field) = element.dyn_ref::<HtmlInputElement>() {
        field.select();
    }
}
