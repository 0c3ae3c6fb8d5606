//! The [`Example`]s of the menu. They are the files of examples/, gathered by the build script.

use crate::document::{Document, Mode, json};
use crate::lang::Language;
use serde::Deserialize;

#[derive(Clone, Debug, Deserialize)]
pub struct Example {
    pub group: String,
    pub title: String,
    /// One line on what to try.
    pub hint: String,
    /// The document with a play that shows the point.
    pub shown: Document,
}

impl Example {
    /// The example before its first move.
    pub fn fresh(&self) -> Document {
        Document {
            moves: Vec::new(),
            annotations: Vec::new(),
            rules: Default::default(),
            follow: Default::default(),
            ..self.shown.clone()
        }
        .in_language(self.shown.language)
    }
}

/// The examples in the paper's language.
pub fn all() -> Vec<Example> {
    json::read(include_str!(concat!(env!("OUT_DIR"), "/examples.json")))
        .expect("a test reads the examples")
}

pub fn in_language(language: Language) -> Vec<Example> {
    if !language.is_ml() {
        return if language == Language::Paper { all() } else { Vec::new() };
    }
    let text = include_str!(concat!(env!("OUT_DIR"), "/ml-examples.json"));
    let mut examples: Vec<Example> = json::read(text).expect("a test reads the examples");
    examples.retain(|example| example.shown.language == language);
    for example in &mut examples {
        example.shown = std::mem::take(&mut example.shown).in_language(language);
    }
    examples
}

/// Whether a document's texts are those of an example, as they came.
pub fn is_example(document: &Document) -> bool {
    in_language(document.language).iter().any(|example| example.shown.texts() == document.texts())
}

/// What the tab for a mode opens with.
pub fn first(mode: Mode) -> Document {
    all().iter().find(|example| example.shown.mode == mode).map(Example::fresh).unwrap_or_default()
}
