//! The [`Document`]. Its JSON form is a stored format: see docs/links.md before changing a name
//! here.

use super::annotation::Annotation;
use super::challenge::Attempt;
use crate::analysis::Which;
use crate::diagram::Style;
use crate::game::{Model, Move, Play, Rules, Side, notation};
use crate::lang::OpenType;
use crate::lang::translate::Translation;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    Play,
    Compare,
    Draw,
    Learn,
}

/// What is played against.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Mode {
    #[default]
    Play,
    Compare,
    /// `term` is a signature, and `moves` are those of both sides.
    Draw,
}

/// What is shown beside the term.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum View {
    #[default]
    Play,
    /// The play with its hidden moves.
    Hidden,
    /// The monad play beside its image under K.
    Beside,
    Reduce,
    Translate,
}

/// The text in an editor.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Source {
    pub text: String,
    /// While `text` has an error, the last text that had none. The play goes on against that.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sound: Option<String>,
}

impl Source {
    pub fn new(text: impl Into<String>) -> Source {
        Source { text: text.into(), sound: None }
    }

    /// The text that is played against.
    pub fn played(&self) -> &str {
        self.sound.as_ref().unwrap_or(&self.text)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Document {
    #[serde(skip_serializing_if = "is_default")]
    pub mode: Mode,
    pub term: Source,
    /// When comparing: the term on the right, and which of the two is played on with after they
    /// part.
    #[serde(skip_serializing_if = "is_default")]
    pub right: Source,
    #[serde(skip_serializing_if = "is_default")]
    pub follow: Which,
    /// When comparing: what the open parts of the terms' type are taken to be.
    #[serde(skip_serializing_if = "is_default")]
    pub open_type: OpenType,
    /// The moves that the user made. After an edit, only some of them may still be legal.
    #[serde(with = "script", skip_serializing_if = "Vec::is_empty")]
    pub moves: Vec<Move>,
    #[serde(skip_serializing_if = "is_default")]
    pub style: Style,
    #[serde(skip_serializing_if = "is_default")]
    pub model: Model,
    #[serde(skip_serializing_if = "is_default")]
    pub rules: Rules,
    /// The side whose view is lit.
    #[serde(skip_serializing_if = "is_default")]
    pub lit_view: Option<Side>,
    #[serde(skip_serializing_if = "is_default")]
    pub view: View,
    #[serde(skip_serializing_if = "is_default")]
    pub translation: Option<Translation>,
    /// The `let` whose hidden moves are shown, by its index among those in the source.
    #[serde(skip_serializing_if = "is_default")]
    pub cut: Option<usize>,
    /// How many moves, hidden ones included, or how many reductions, the user has stepped through.
    #[serde(skip_serializing_if = "is_default")]
    pub step: Option<u64>,
    /// The moves after which a long hidden stretch is shown whole.
    #[serde(skip_serializing_if = "is_default")]
    pub unfolded: Vec<usize>,
    #[serde(skip_serializing_if = "is_default")]
    pub printed_k: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub annotations: Vec<Annotation>,
    /// While presenting, how many rows are shown.
    #[serde(skip_serializing_if = "is_default")]
    pub slide: Option<usize>,
    /// The id of the open lesson.
    #[serde(skip_serializing_if = "is_default")]
    pub lesson: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub attempt: Option<Box<Attempt>>,
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Document {
    pub fn new(term: impl Into<String>) -> Document {
        Document { term: Source::new(term), ..Document::default() }
    }

    pub fn comparing(left: impl Into<String>, right: impl Into<String>) -> Document {
        Document { mode: Mode::Compare, right: Source::new(right), ..Document::new(left) }
    }

    /// A stored document, less anything that the page could not have written.
    pub(super) fn tidied(mut self) -> Document {
        for text in [&mut self.term.text, &mut self.right.text] {
            *text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        match (self.mode, self.view) {
            (Mode::Play, View::Beside) => self.model = Model::Monad,
            (Mode::Play, _) => {}
            (Mode::Draw, _) => self.view = View::Play,
            _ => (self.view, self.model) = (View::Play, Model::Control),
        }
        self
    }

    pub fn tab(&self) -> Tab {
        match self.mode {
            _ if self.lesson.is_some() || self.attempt.is_some() => Tab::Learn,
            Mode::Play => Tab::Play,
            Mode::Compare => Tab::Compare,
            Mode::Draw => Tab::Draw,
        }
    }

    pub fn source(&self, which: Which) -> &Source {
        [&self.term, &self.right][which as usize]
    }

    /// The text that the play's replies come from.
    pub fn played(&self) -> &str {
        self.source(self.followed()).played()
    }

    pub fn followed(&self) -> Which {
        if self.mode == Mode::Compare { self.follow } else { Which::Left }
    }

    /// The same document with Opponent's moves taken from a play.
    pub fn playing(self, play: &Play) -> Document {
        let numbers = (1..=play.len()).filter(|&number| Side::of(number) == Side::Opponent);
        Document { moves: numbers.map(|number| as_made(play, number)).collect(), ..self }
    }
}

/// A move as a document keeps it. A pointer to the current question is left unsaid, so that it
/// follows the current question when the term is edited.
pub(super) fn as_made(play: &Play, number: usize) -> Move {
    let played = &play[number].played;
    played
        .clone()
        .pointing(played.control.filter(|&target| target != play.current_after(number - 1)))
}

/// Moves are stored in the play notation.
pub(super) mod script {
    use super::*;

    pub fn serialize<S: Serializer>(moves: &[Move], serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&notation::script(moves))
    }

    pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Move>, D::Error> {
        let steps = notation::parse(&String::deserialize(deserializer)?)
            .map_err(serde::de::Error::custom)?;
        Ok(steps.into_iter().map(|step| step.proposed).collect())
    }
}
