//! The [`Course`]: [`Lesson`]s, a glossary and a syntax reference, all read from the files of
//! lessons/.

use super::challenge::{Attempt, Challenge, Kind};
use super::{Document, State};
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

/// A piece of a lesson's text.
#[derive(Debug, PartialEq)]
pub enum Inline<'a> {
    Plain(&'a str),
    /// `` `code` ``
    Code(&'a str),
    /// `*emphasis*`
    Emphasis(&'a str),
    /// `[[text|term]]` or `[[term]]`: words that lead to the glossary
    Term(&'a str, &'a str),
}

/// Cuts text at its marks. A mark that is never closed is plain text.
pub fn inlines(mut text: &str) -> Vec<Inline<'_>> {
    let mut pieces = Vec::new();
    while let Some(start) = text.find(['`', '*', '[']) {
        let (plain, rest) = text.split_at(start);
        let marks = [("`", "`"), ("*", "*"), ("[[", "]]")];
        let marked = marks
            .iter()
            .find_map(|(open, close)| Some((*open, rest.strip_prefix(open)?.split_once(close)?)));
        let (piece, after) = match marked {
            Some(("`", (code, after))) => (Inline::Code(code), after),
            Some(("*", (words, after))) if !words.is_empty() && words.trim() == words => {
                (Inline::Emphasis(words), after)
            }
            Some(("[[", (link, after))) => (
                link.split_once('|')
                    .map_or(Inline::Term(link, link), |(words, term)| Inline::Term(words, term)),
                after,
            ),
            _ => (Inline::Plain(&rest[..1]), &rest[1..]),
        };
        pieces.extend([Inline::Plain(plain), piece]);
        text = after;
    }
    pieces.push(Inline::Plain(text));
    pieces
}

impl State {
    pub fn lesson(&self) -> Option<(usize, &Lesson)> {
        self.course
            .as_ref()?
            .lessons
            .iter()
            .enumerate()
            .find(|(_, lesson)| Some(&lesson.id) == self.document.lesson.as_ref())
    }

    /// The challenge that is open, if it leaves the user only moves to make: its terms and rules
    /// are then fixed.
    pub fn fixed_challenge(&self) -> Option<&Challenge> {
        self.document
            .attempt
            .as_ref()
            .map(|attempt| &attempt.challenge)
            .filter(|challenge| challenge.kind != Kind::Write)
    }

    /// Opens an attempt at a challenge, within the open lesson if there is one.
    pub(super) fn attempt(&mut self, opened: Result<Document, String>, hints: usize) {
        match opened {
            Ok(mut document) => {
                document.lesson = self.document.lesson.clone();
                document.attempt.iter_mut().for_each(|attempt| attempt.hints = hints);
                self.open(document);
            }
            Err(why) => self.notice = Some(format!("This challenge cannot be opened: {why}.")),
        }
    }

    /// Goes back to the start of the open challenge. The hints that were shown stay, but not the
    /// solution.
    pub(super) fn retry(&mut self) {
        if let Some(Attempt { challenge, hints, .. }) = self.document.attempt.as_deref() {
            self.attempt(challenge.clone().opened(), challenge.hints.len().min(*hints));
        }
    }

    /// The document for the challenge that the lecturer's form describes.
    pub fn set_challenge(&self) -> Result<Document, String> {
        let form = self.setting.as_deref().cloned().unwrap_or_default();
        let mut challenge = Challenge::from_state(self, form.kind)?;
        if form.title.trim().is_empty() {
            return Err("give it a title".into());
        }
        challenge.solution.retain(|_| !form.solution.is_empty());
        let hints = form.hints.into_iter().filter(|hint| !hint.trim().is_empty()).collect();
        Challenge { title: form.title, instructions: form.instructions, hints, ..challenge }
            .opened()
    }

    /// Shows the next hint, or after the last of them, the solution.
    pub(super) fn hint(&mut self) {
        let Some(Attempt { challenge, hints, .. }) = self.document.attempt.as_deref_mut() else {
            return;
        };
        if *hints < challenge.hints.len() {
            *hints += 1;
        } else if !challenge.solution.is_empty() {
            let (shown, solved) =
                (challenge.hints.len() + 1, challenge.clone().attempted(&challenge.solution));
            self.attempt(solved, shown);
            self.document.attempt.iter_mut().for_each(|attempt| attempt.checked = true);
        }
    }

    /// The key under which to note that the open challenge is solved, if it is one of the course's
    /// and its solution has not been shown.
    pub fn earned(&self) -> Option<String> {
        let Attempt { challenge, hints, .. } = self.document.attempt.as_deref()?;
        (*hints <= challenge.hints.len())
            .then_some(progress_key(self.document.lesson.as_ref()?, &challenge.id))
    }
}
