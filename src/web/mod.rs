//! The page: Yew components that show a `State` and send it `Change`s.

mod address;
mod app;
mod arena_panel;
mod arena_tree;
mod badges;
mod bar;
mod browser;
mod challenge;
mod compare;
mod dialogs;
mod editor;
mod examples;
mod field;
mod file_menu;
mod handover;
mod inside;
mod keys;
mod label_form;
mod language;
mod layout;
mod learn;
mod lines;
mod map;
mod ml_value;
mod move_form;
mod open_questions;
mod options;
mod overlay;
mod pane;
mod printout;
mod progress;
mod reduce;
mod source_panel;
mod stage;
mod steps;
mod transcript;
mod translation;
mod typed_move;
mod views;
mod welcome;
mod widgets;
mod worker;
mod zoom;

use crate::app::Change;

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
        let handle = app::Handle::default();
        let renderer = yew::Renderer::<app::App>::with_root_and_props(root, handle.clone());
        handle.keep(renderer.render());
    }
}

/// Smaller and faster than the standard one, and the machine allocates for every closure and frame.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: talc::wasm::WasmDynamicTalc = talc::wasm::new_wasm_dynamic_allocator();
