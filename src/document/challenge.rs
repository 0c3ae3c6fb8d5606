//! A [`Challenge`] and an [`Attempt`] at it, as they are stored. Both travel whole in a document,
//! so a link can set a challenge and a link can hand one in. `course` opens and grades them.

use super::Document;
use super::model::is_default;
use crate::game::{Condition, MoveNumber};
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
    /// Write a term that has a given play, or that is equivalent to a hidden one.
    Write,
    /// Mark the moves of one side's view.
    View,
    /// Draw the pointers of Player's next move.
    Point,
    /// Say which conditions a move breaks.
    Classify,
    /// Draw the image under K of a play of the monad model.
    Carry,
    /// Write a context that tells two terms apart.
    Client,
    /// Change a program until it is proved safe.
    Mend,
}

impl Kind {
    /// Whether its answer is code. Moves then only try that out.
    pub fn is_written(self) -> bool {
        matches!(self, Kind::Write | Kind::Client | Kind::Mend)
    }

    /// Whether it asks about a play that is given whole.
    pub fn is_question(self) -> bool {
        matches!(self, Kind::View | Kind::Classify)
    }

    /// Whether its answer is one move of Player's.
    pub fn is_prediction(self) -> bool {
        matches!(self, Kind::Predict | Kind::Point)
    }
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
    /// solution. To draw pointers: the move, without them.
    #[serde(skip_serializing_if = "is_default")]
    pub signature: String,
    #[serde(skip_serializing_if = "is_default")]
    pub play: String,
    /// The term that a written one is compared with, if it is.
    #[serde(skip_serializing_if = "is_default")]
    pub hidden: String,
    /// Whether the term is kept out of sight.
    #[serde(skip_serializing_if = "is_default")]
    pub conceals: bool,
    /// For a question or an image: how many moves are drawn already.
    #[serde(skip_serializing_if = "is_default")]
    pub drawn: Option<usize>,
    /// The conditions that are asked about, if not all.
    #[serde(skip_serializing_if = "is_default")]
    pub among: Vec<Condition>,
    /// Opponent's moves in plays that a mended program must keep.
    #[serde(skip_serializing_if = "is_default")]
    pub uses: Vec<String>,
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
    /// Whether the answer is "none": that Player has no reply, or that no condition is broken.
    pub silent: bool,
    /// The moves that are marked, and the conditions that are named.
    #[serde(skip_serializing_if = "is_default")]
    pub marked: Vec<MoveNumber>,
    #[serde(skip_serializing_if = "is_default")]
    pub named: Vec<Condition>,
    /// Whether the attempt has been checked since it last changed.
    pub checked: bool,
}

impl Challenge {
    /// How many of the attempt's moves were given, and cannot be taken back.
    pub fn given(&self) -> usize {
        match self.kind {
            Kind::Predict | Kind::Point => (2 * self.start.moves.len()).saturating_sub(1),
            Kind::Reach | Kind::Distinguish => self.start.moves.len(),
            Kind::View | Kind::Classify | Kind::Carry => self.drawn.unwrap_or(0),
            Kind::Write | Kind::Client | Kind::Mend => 0,
        }
    }

    pub fn conditions(&self) -> impl Iterator<Item = Condition> {
        let is_asked = |it: &Condition| self.among.is_empty() || self.among.contains(it);
        Condition::ALL.into_iter().filter(is_asked)
    }

    /// Whether checking an answer takes the prover, the search or the reduction rules.
    pub fn is_slow(&self) -> bool {
        self.kind.is_written() && (self.kind != Kind::Write || !self.hidden.is_empty())
    }
}

impl Attempt {
    pub fn has_shown_solution(&self) -> bool {
        self.hints > self.challenge.hints.len()
    }
}
