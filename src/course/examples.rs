//! The [`Example`]s of the menu. They are the files of examples/, gathered by the build script.

use crate::document::{Document, Mode};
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
    }
}

pub fn all() -> Vec<Example> {
    serde_json::from_str(include_str!(concat!(env!("OUT_DIR"), "/examples.json")))
        .expect("a test reads the examples")
}

/// What the tab for a mode opens with.
pub fn first(mode: Mode) -> Document {
    all().iter().find(|example| example.shown.mode == mode).map(Example::fresh).unwrap_or_default()
}
