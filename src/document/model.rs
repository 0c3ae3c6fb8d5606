//! The [`Document`]. Its JSON form is a stored format: see docs/links.md before changing a name
//! here.

use super::annotation::Annotation;
use super::branches::{self, Branch};
use super::challenge::{Attempt, Challenge};
use super::script;
use crate::diagram::{MoveId, Reading, Style};
use crate::game::{Model, Move, MoveNumber, Opponent, Play, Rules, Side};
use crate::lang::translate::Translation;
use crate::lang::{Language, OpenType, Which};
use serde::{Deserialize, Serialize};

/// The slide that shows the whole play and its ghosts, however long it grows.
pub const LAST_SLIDE: usize = 1_000_000;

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
    #[serde(rename = "sound", skip_serializing_if = "Option::is_none")]
    pub last_valid: Option<String>,
}

impl Source {
    pub fn new(text: impl Into<String>) -> Source {
        Source { text: text.into(), last_valid: None }
    }

    /// The text that is played against.
    pub fn played(&self) -> &str {
        self.last_valid.as_ref().unwrap_or(&self.text)
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Document {
    #[serde(skip_serializing_if = "is_default")]
    pub mode: Mode,
    #[serde(skip_serializing_if = "is_default")]
    pub language: Language,
    pub term: Source,
    /// For ML: the signature that the module is played at. If it is blank, that is inferred.
    #[serde(skip_serializing_if = "is_default")]
    pub signature: Source,
    /// For ML: the one value or module that is played, if not the whole file.
    #[serde(skip_serializing_if = "is_default")]
    pub export: String,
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
    /// The lines of play, if there are several. See [`Document::lines`].
    #[serde(deserialize_with = "branches::deserialize", skip_serializing_if = "Vec::is_empty")]
    pub branches: Vec<Branch>,
    #[serde(skip_serializing_if = "is_default")]
    pub style: Style,
    /// The one that the user chose. See [`Document::reading`].
    #[serde(skip_serializing_if = "is_default")]
    pub reading: Option<Reading>,
    #[serde(skip_serializing_if = "is_default")]
    pub model: Model,
    #[serde(skip_serializing_if = "is_default")]
    pub rules: Rules,
    /// The side whose view is lit.
    #[serde(skip_serializing_if = "is_default")]
    pub lit_view: Option<Side>,
    #[serde(skip_serializing_if = "is_default")]
    pub view: View,
    /// Whether the map of the strategy is asked for. See [`Document::shows_map`].
    #[serde(skip_serializing_if = "is_default")]
    pub map: bool,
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
    pub unfolded: Vec<MoveId>,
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
    /// Which of its steps is open, counting from 0.
    #[serde(skip_serializing_if = "is_default")]
    pub lesson_step: usize,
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

    /// The same texts in a language, with the model and the Opponent that its programs meet.
    pub fn in_language(self, language: Language) -> Document {
        let model = if language == Language::Paper { Model::Control } else { Model::Monad };
        let opponent = Opponent::of(language);
        Document { language, model, rules: Rules { opponent, ..self.rules }, ..self }
    }

    /// A stored document, less anything that the page could not have written.
    pub fn tidied(mut self) -> Document {
        for Source { text, .. } in self.sources_mut() {
            *text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        if self.attempt.is_some() {
            self.branches.clear();
        }
        match (self.mode, self.view) {
            (Mode::Play | Mode::Compare, _) if self.language != Language::Paper => {
                self.model = Model::Monad;
                self.view = if self.mode == Mode::Play { self.view } else { View::Play };
            }
            (Mode::Play, View::Beside) => self.model = Model::Monad,
            (Mode::Play, _) => {}
            (Mode::Draw, _) => {
                self.view = View::Play;
                self.language = Language::Paper;
            }
            (Mode::Compare, _) => {
                self.view = View::Play;
                self.model = Model::Control;
            }
        }
        self
    }

    /// How the play is drawn. Only the paper's diagram has other views, and a horizontal layout.
    pub fn reading(&self) -> Reading {
        match self.reading {
            _ if self.view != View::Play => Reading::Paper,
            Some(chosen) => chosen,
            None if self.language == Language::Paper || self.style.horizontal => Reading::Paper,
            None => Reading::Program,
        }
    }

    pub fn shows_map(&self) -> bool {
        self.map && self.mode == Mode::Play && self.view == View::Play
    }

    /// Whether it is a lesson or a challenge.
    pub fn is_course_work(&self) -> bool {
        self.lesson.is_some() || self.attempt.is_some()
    }

    /// The open challenge, if it leaves the user only moves to make: its terms and rules are fixed.
    pub fn fixed_challenge(&self) -> Option<&Challenge> {
        let challenge = &self.attempt.as_ref()?.challenge;
        (!challenge.kind.is_written()).then_some(challenge)
    }

    /// The texts in the editors.
    pub fn texts(&self) -> [&str; 2] {
        [&self.term.text, &self.right.text]
    }

    /// The texts that are played against.
    pub fn played_texts(&self) -> [&str; 2] {
        [self.term.played(), self.right.played()]
    }

    /// All that decides which programs are played, and nothing else.
    pub fn programs(&self) -> Document {
        let [left, right] = self.played_texts();
        let programs = Document {
            mode: self.mode,
            signature: Source::new(self.signature.played()),
            export: self.export.clone(),
            ..Document::comparing(left, right)
        };
        programs.in_language(self.language)
    }

    pub fn sources_mut(&mut self) -> [&mut Source; 3] {
        [&mut self.term, &mut self.right, &mut self.signature]
    }

    pub fn source_mut(&mut self, which: Which) -> &mut Source {
        match which {
            Which::Left => &mut self.term,
            Which::Right => &mut self.right,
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
        let numbers = play.numbers().filter(|number| number.side() == Side::Opponent);
        let moves = numbers.map(|number| as_made(play, number)).collect();
        Document { moves, branches: Vec::new(), ..self }
    }
}

/// A move as a document keeps it. A pointer to the current question is left unsaid, so that it
/// follows the current question when the term is edited.
pub fn as_made(play: &Play, number: MoveNumber) -> Move {
    let played = &play[number].played;
    let usual = play.current_after(number.moves_before());
    played.clone().pointing(played.control.filter(|&target| target != usual))
}
