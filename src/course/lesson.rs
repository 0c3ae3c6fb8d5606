//! The [`Course`]: [`Lesson`]s, a glossary and a syntax reference, all read from the files of
//! lessons/.

use crate::document::Document;
use crate::document::challenge::Challenge;
use serde::Deserialize;

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
pub struct Course {
    pub lessons: Vec<Lesson>,
    pub glossary: Vec<Entry>,
    pub syntax: Vec<Entry>,
}

#[derive(Debug, PartialEq, Deserialize)]
pub struct Entry {
    pub term: String,
    pub meaning: String,
}

#[derive(Debug, PartialEq, Deserialize)]
pub struct Lesson {
    pub id: String,
    pub title: String,
    /// What to read before playing, and after.
    pub before: String,
    pub after: String,
    /// With the moves that the text walks through.
    pub diagram: Document,
    /// Whether to show the arena beside the diagram.
    #[serde(default)]
    pub arena: bool,
    pub challenges: Vec<Challenge>,
}

impl Lesson {
    /// The lesson's diagram, with its moves made or still to make.
    pub fn opened(&self, played: bool) -> Document {
        let moves = if played { self.diagram.moves.clone() } else { Vec::new() };
        Document { lesson: Some(self.id.clone()), moves, ..self.diagram.clone() }.tidied()
    }
}

/// What progress is stored under. This is a stored format: see docs/lessons.md.
pub fn progress_key(lesson: &str, challenge: &str) -> String {
    format!("riposte.solved.{lesson}/{challenge}")
}
