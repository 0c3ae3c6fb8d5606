//! An [`Annotation`]: what the user has done to one row of a figure.

use super::Document;
use super::model::is_default;
use crate::diagram::MoveId;
use serde::{Deserialize, Serialize};

/// The most characters of a name or a note that are drawn.
pub const LONGEST: usize = 200;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Annotation {
    pub id: MoveId,
    /// Stands in place of the move's label.
    #[serde(skip_serializing_if = "is_default")]
    pub name: String,
    #[serde(skip_serializing_if = "is_default")]
    pub note: String,
    #[serde(skip_serializing_if = "is_default")]
    pub hidden: bool,
}

impl Annotation {
    /// One that says nothing.
    pub fn blank(id: MoveId) -> Annotation {
        Annotation { id, name: String::new(), note: String::new(), hidden: false }
    }
}

/// A name or a note as it is shown: on one line.
pub fn one_line(text: &str) -> String {
    let shown = |letter: char| if letter.is_control() { ' ' } else { letter };
    text.chars().take(LONGEST).map(shown).collect()
}

impl Document {
    pub fn annotation(&self, id: MoveId) -> Annotation {
        let stored = self.annotations.iter().find(|each| each.id == id);
        stored.cloned().unwrap_or(Annotation::blank(id))
    }

    pub fn annotate(&mut self, annotation: Annotation) {
        self.annotations.retain(|each| each.id != annotation.id);
        if annotation != Annotation::blank(annotation.id) {
            self.annotations.push(annotation);
            self.annotations.sort_by_key(|each| each.id);
        }
    }

    /// Shows the rows behind the ellipsis with this id.
    pub fn unfold(&mut self, mut id: MoveId) {
        if !self.annotation(id).hidden {
            self.unfolded.push(id);
        }
        while self.annotation(id).hidden {
            self.annotate(Annotation { hidden: false, ..self.annotation(id) });
            id = id.next();
        }
    }
}
