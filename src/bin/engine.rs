//! The WebAssembly that the page's worker and the JavaScript API run.

use wasm_bindgen::prelude::*;

/// Does a job of the page, and calls `report` with each answer. Not part of the JavaScript API.
#[wasm_bindgen(skip_typescript)]
pub fn work(job: &str, report: &js_sys::Function) {
    riposte::run_job(job, &js_sys::Date::now, &mut |answer| {
        drop(report.call1(&JsValue::NULL, &answer.into()))
    });
}

/// Carries out a function of the JavaScript API, for riposte.js.
#[wasm_bindgen(skip_typescript)]
pub fn call(name: &str, arguments: JsValue) -> Result<JsValue, JsValue> {
    riposte::run_call(name, arguments)
}

fn main() {
    riposte::link_ml();
}
