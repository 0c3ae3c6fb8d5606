//! The page: Yew components that show a `State` and send it `Change`s.

mod address;
mod annotator;
pub mod api;
mod app;
mod arena;
mod bar;
mod browser;
mod compare;
mod composer;
mod editor;
mod engine;
mod export;
mod files;
mod frame;
mod help;
mod keys;
mod learn;
mod menu;
mod options;
mod overlay;
mod printout;
mod progress;
mod reduce;
mod report;
mod setter;
mod sides;
mod stack;
mod stage;
mod translation;
mod views;
mod widgets;

use crate::document::Change;

/// How a part of the page asks for a change.
type Dispatch = yew::Callback<Change>;

#[wasm_bindgen::prelude::wasm_bindgen(module = "/static/translated.js")]
extern "C" {
    #[wasm_bindgen(js_name = surviveTranslation)]
    fn survive_translation(root: &web_sys::Element);
}

/// Starts the page in the element `#app`.
pub fn main() {
    if let Some(root) = gloo::utils::document().get_element_by_id("app") {
        survive_translation(&root);
        yew::Renderer::<app::App>::with_root(root).render();
    }
}

/// Smaller and faster than the standard one, and the machine allocates for every closure and frame.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
