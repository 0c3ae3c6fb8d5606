//! A [`Challenge`] and an [`Attempt`] at it, as they are stored. Both travel whole in a document,
//! so a link can set a challenge and a link can hand one in. `course` opens and grades them.

use super::Document;
use super::model::is_default;
use crate::game::Condition;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// Play Opponent until Player makes a given move.
    #[default]
    Reach,
    /// Make Player's next move.
    Predict,
    /// Make a play that tells two terms apart.
    Distinguish,
    /// Write a term that has a given play.
    Write,
}

/// docs/lessons.md describes each field.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Challenge {
    pub id: String,
    pub title: String,
    pub instructions: String,
    pub kind: Kind,
    pub start: Document,
    #[serde(skip_serializing_if = "is_default")]
    pub goal: String,
    #[serde(skip_serializing_if = "is_default")]
    pub column: Option<u32>,
    #[serde(skip_serializing_if = "is_default")]
    pub breaks: Vec<Condition>,
    #[serde(skip_serializing_if = "is_default")]
    pub within: Option<usize>,
    /// To write a term: its signature and its play. A lesson leaves both to be worked out from the
    /// solution.
    #[serde(skip_serializing_if = "is_default")]
    pub signature: String,
    #[serde(skip_serializing_if = "is_default")]
    pub play: String,
    pub hints: Vec<String>,
    pub solution: String,
}

/// How far someone has got with a challenge, beside the moves or the term of the attempt itself.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Attempt {
    pub challenge: Challenge,
    /// The hints that have been shown; one more than there are means the solution too.
    pub hints: usize,
    /// Whether the prediction is that Player has no reply.
    pub silent: bool,
    /// Whether the attempt has been checked since it last changed.
    pub checked: bool,
}

impl Challenge {
    /// How many of the attempt's moves were given, and cannot be taken back.
    pub fn given(&self) -> usize {
        match self.kind {
            Kind::Predict => (2 * self.start.moves.len()).saturating_sub(1),
            Kind::Reach | Kind::Distinguish => self.start.moves.len(),
            Kind::Write => 0,
        }
    }
}

impl Attempt {
    pub fn has_shown_solution(&self) -> bool {
        self.hints > self.challenge.hints.len()
    }
}
