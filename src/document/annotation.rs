//! An [`Annotation`]: what the user has done to one row of a figure.

use super::Document;
use super::model::is_default;
use crate::diagram::{Figure, Layer, Row};
use serde::{Deserialize, Serialize};

/// The most characters of a name or a note that are drawn.
pub const LONGEST: usize = 200;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Annotation {
    /// The move's id: its number, plus a million for a hidden move.
    pub id: usize,
    /// Stands in place of the move's label.
    #[serde(skip_serializing_if = "is_default")]
    pub name: String,
    #[serde(skip_serializing_if = "is_default")]
    pub note: String,
    #[serde(skip_serializing_if = "is_default")]
    pub hidden: bool,
}

/// A name or a note as it is shown: on one line.
pub fn one_line(text: &str) -> String {
    text.chars()
        .take(LONGEST)
        .map(|letter| if letter.is_control() { ' ' } else { letter })
        .collect()
}

impl Document {
    pub fn annotation(&self, id: usize) -> Annotation {
        self.annotations
            .iter()
            .find(|each| each.id == id)
            .cloned()
            .unwrap_or(Annotation { id, ..Annotation::default() })
    }

    pub(super) fn annotate(&mut self, annotation: Annotation) {
        self.annotations.retain(|each| each.id != annotation.id);
        if annotation != (Annotation { id: annotation.id, ..Annotation::default() }) {
            self.annotations.push(annotation);
            self.annotations.sort_by_key(|each| each.id);
        }
    }

    /// Shows the rows behind the ellipsis with this id.
    pub(super) fn unfold(&mut self, id: usize) {
        if !self.annotation(id).hidden {
            return self.unfolded.push(id);
        }
        for id in id.. {
            let annotation = self.annotation(id);
            if !annotation.hidden {
                break;
            }
            self.annotate(Annotation { hidden: false, ..annotation });
        }
    }

    /// Forgets what was said of the moves from this one on, which have been replaced.
    pub(super) fn forget_from(&mut self, number: usize) {
        self.annotations.retain(|each| each.id < number || Layer::of(each.id).0 != Layer::Play);
    }

    /// Renames moves, adds notes, and folds hidden rows away. The rows of `level` follow those of
    /// `figure`, and take their names.
    pub(super) fn apply_annotations(&self, figure: &mut Figure, mut level: Option<&mut Figure>) {
        let by_id: rustc_hash::FxHashMap<usize, &Annotation> =
            self.annotations.iter().map(|each| (each.id, each)).collect();
        let mut runs: Vec<(usize, std::ops::Range<usize>)> = Vec::new();
        for (index, row) in figure.rows.iter_mut().enumerate() {
            let Row::Move(line) = row else { continue };
            let Some(annotation) = by_id.get(&line.id) else { continue };
            if !annotation.name.is_empty() {
                (line.label.name, line.label.value) = (one_line(&annotation.name), String::new());
                if let Some(Row::Move(twin)) = level.as_mut().map(|level| &mut level.rows[index]) {
                    twin.label = line.label.clone();
                }
            }
            if !annotation.note.is_empty() {
                line.note = one_line(&annotation.note);
            }
            match runs.last_mut() {
                Some((_, run)) if annotation.hidden && run.end == index => run.end += 1,
                _ if annotation.hidden => runs.push((line.id, index..index + 1)),
                _ => {}
            }
        }
        for (id, run) in runs.into_iter().rev() {
            level.iter_mut().for_each(|level| level.fold(run.clone(), id, String::new()));
            figure.fold(run, id, String::new());
        }
    }
}
