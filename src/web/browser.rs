//! Small services of the browser: the clock, the clipboard, and where an event happened.

use gloo::utils::window;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlInputElement, HtmlSelectElement, HtmlTextAreaElement};

/// In milliseconds.
pub fn now() -> f64 {
    window().performance().map_or(0.0, |performance| performance.now())
}

/// Copies text, and says whether that worked. A page that is not served securely has no clipboard.
pub async fn copy(text: &str) -> bool {
    let clipboard = window().navigator().clipboard();
    !clipboard.is_undefined() && wasm_bindgen_futures::JsFuture::from(clipboard.write_text(text)).await.is_ok()
}

/// The value of the field that an event happened in.
pub fn value(event: &Event) -> String {
    let Some(target) = event.target() else { return String::new() };
    let input = target.dyn_ref().map(HtmlInputElement::value);
    let area = || target.dyn_ref().map(HtmlTextAreaElement::value);
    input.or_else(area).or_else(|| target.dyn_ref().map(HtmlSelectElement::value)).unwrap_or_default()
}

/// Whether an event happened in a field that has its own use for the keys.
pub fn is_typing(event: &Event) -> bool {
    let target = event.target().and_then(|target| target.dyn_into::<Element>().ok());
    target.is_some_and(|target| target.matches("textarea, select, input:not([type=checkbox])").unwrap_or(false))
}

/// Gives an element the keyboard, ready to overtype if it is a field.
pub fn focus(element: &Element) {
    let _ = element.dyn_ref().map(web_sys::HtmlElement::focus);
    let _ = element.dyn_ref().map(web_sys::SvgElement::focus);
    element.dyn_ref().map(HtmlInputElement::select);
}
