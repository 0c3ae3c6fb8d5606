//! The [`Course`]: [`Lesson`]s, a glossary and a syntax reference, all read from the files of
//! lessons/. docs/lessons.md describes each field.

use super::{attempt, progress};
use crate::document::challenge::{Challenge, Kind};
use crate::document::{Document, Reading};
use crate::game::{Condition, MoveNumber, Side};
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

#[derive(Clone, Copy, Debug, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Track {
    #[default]
    Games,
    Modules,
}

#[derive(Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
pub struct Lesson {
    pub id: String,
    pub title: String,
    pub track: Track,
    /// The ids of the earlier lessons that it builds on.
    pub needs: Vec<String>,
    pub diagram: Document,
    /// Whether to show the arena beside the diagram.
    pub arena: bool,
    pub badges: Vec<Condition>,
    pub steps: Vec<Step>,
    /// In the place of steps: what to read before the diagram's moves are made, and after.
    before: String,
    after: String,
    pub challenges: Vec<Challenge>,
}

/// A few sentences, and how the diagram differs from that of the step before.
#[derive(Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default)]
pub struct Step {
    pub text: String,
    diagram: Option<Document>,
    /// They are read when they are shown, since the first page cannot read ML's.
    moves: Option<String>,
    reading: Option<Reading>,
    lit_view: Option<Side>,
    /// Moves to light at this step alone, in the place of a whole view.
    pub lit: Vec<MoveNumber>,
    /// A prediction, which the next step reveals; and the index of the right choice.
    pub ask: String,
    pub choices: Vec<String>,
    pub answer: usize,
}

impl Course {
    /// The course with all that its files leave unsaid.
    pub fn completed(self) -> Course {
        Course { lessons: self.lessons.into_iter().map(Lesson::completed).collect(), ..self }
    }

    /// The lesson after this one in its track.
    pub fn after(&self, lesson: &Lesson) -> Option<&Lesson> {
        let mut later = self.lessons.iter().skip_while(|each| each.id != lesson.id).skip(1);
        later.find(|each| each.track == lesson.track)
    }

    /// The first lesson of a track that is not done, and needs only ones that are.
    pub fn next_to_take(&self, track: Track, has: &dyn Fn(&str) -> bool) -> Option<&Lesson> {
        let is_done = |lesson: &Lesson| lesson.unsolved(has).is_none();
        let is_met = |id: &String| self.lessons.iter().all(|it| it.id != *id || is_done(it));
        let is_open = |lesson: &&Lesson| !is_done(lesson) && lesson.needs.iter().all(is_met);
        self.lessons.iter().filter(|lesson| lesson.track == track).find(is_open)
    }

    /// A track's lessons in rows, each lesson one row below the lowest that it needs. Two in a
    /// row stand so that their lines do not cross.
    pub fn rows(&self, track: Track) -> Vec<Vec<&Lesson>> {
        let mut rows: Vec<Vec<&Lesson>> = Vec::new();
        for lesson in self.lessons.iter().filter(|lesson| lesson.track == track) {
            let is_needed = |row: &Vec<&Lesson>| row.iter().any(|it| lesson.needs.contains(&it.id));
            let depth = rows.iter().rposition(is_needed).map_or(0, |lowest| lowest + 1);
            match rows.get_mut(depth) {
                Some(row) => row.push(lesson),
                None => rows.push(vec![lesson]),
            }
        }
        for depth in 1..rows.len() {
            let above = rows[depth - 1].clone();
            let place = |it: &&Lesson| above.iter().rposition(|need| it.needs.contains(&need.id));
            if let [left, right] = &mut rows[depth][..]
                && place(left) > place(right)
            {
                std::mem::swap(left, right);
            }
        }
        rows
    }
}

impl Lesson {
    pub(super) fn completed(mut self) -> Lesson {
        if self.steps.is_empty() {
            let moves = crate::game::notation::script(&std::mem::take(&mut self.diagram.moves));
            self.steps = vec![
                Step { text: self.before.clone(), ..Step::default() },
                Step { text: self.after.clone(), moves: Some(moves), ..Step::default() },
            ];
        }
        let last = self.opened(usize::MAX);
        for Challenge { kind, start, .. } in &mut self.challenges {
            if start.term.text.is_empty() && *kind != Kind::Write {
                let Document { term, right, signature, language, mode, model, rules, .. } =
                    self.diagram.clone();
                let own = std::mem::take(start);
                *start = Document { term, right, signature, language, mode, model, rules, ..own };
            }
            start.reading = start.reading.or(last.reading);
            start.lit_view = start.lit_view.or(last.lit_view);
            start.style = last.style.clone();
        }
        self
    }

    /// The index of the step that a document has open.
    pub fn step_of(&self, document: &Document) -> usize {
        document.lesson_step.min(self.steps.len().saturating_sub(1))
    }

    /// The lesson's diagram at a step, or else at its last.
    pub fn opened(&self, step: usize) -> Document {
        let mut document = self.diagram.clone();
        let lesson_step = step.min(self.steps.len().saturating_sub(1));
        for step in self.steps.iter().take(lesson_step + 1) {
            document = step.diagram.clone().unwrap_or(document);
            if let Some(moves) = &step.moves {
                document.moves = attempt::moves_of(moves).unwrap_or_default();
            }
            document.reading = step.reading.or(document.reading);
            document.lit_view = step.lit_view.or(document.lit_view);
        }
        Document { lesson: Some(self.id.clone()), lesson_step, ..document }.tidied()
    }

    pub fn is_solved(&self, challenge: &Challenge, has: &dyn Fn(&str) -> bool) -> bool {
        has(&progress::key(&self.id, &challenge.id))
    }

    /// The first of its challenges whose key is not among those that someone has.
    pub fn unsolved(&self, has: &dyn Fn(&str) -> bool) -> Option<&Challenge> {
        self.challenges.iter().find(|challenge| !self.is_solved(challenge, has))
    }
}
