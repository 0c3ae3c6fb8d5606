//! Where a run leaves a program: its [`Pose`], and the [`Path`] that led there.

use super::heap::Heap;
use super::value::Value;
use crate::analysis::prove::arithmetic::{Knowledge, Polynomial};
use crate::lang::{Cause, Span};

/// What both programs have along one path.
#[derive(Clone)]
pub struct Path {
    pub heap: Heap,
    pub knowledge: Knowledge,
    /// A code for what the cells outside a narrowed claim held when the programs set off.
    pub memory: Polynomial,
}

impl Path {
    pub fn new(heap: Heap, mut knowledge: Knowledge) -> Path {
        Path { heap, memory: knowledge.fresh().into(), knowledge }
    }
}

/// Where a program stands while it does not run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Stance {
    /// Its value is a call that it is about to enter.
    Paused,
    /// Its values are a function of Opponent's and the argument.
    Asking,
    /// Its stack is the question that it answers, with its value.
    Returning,
    Raising,
    /// Its value is an exception of the paper's that has left its frames.
    Throwing,
    /// Its value is in Opponent's hands, or its stack waits for an answer.
    Held,
    /// It will never move.
    Stopped,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Pose {
    pub stance: Stance,
    pub values: Vec<Value>,
    /// The outermost frame is first, and is a question.
    pub stack: Vec<Value>,
    /// A digest of the branches that led here. It only keeps states apart.
    pub trail: u64,
}

impl Pose {
    pub fn new(stance: Stance, values: Vec<Value>, stack: Vec<Value>) -> Pose {
        Pose { stance, values, stack, trail: 0 }
    }

    pub fn stopped() -> Pose {
        Pose::new(Stance::Stopped, Vec::new(), Vec::new())
    }

    pub fn is_stopped(&self) -> bool {
        self.stance == Stance::Stopped
    }

    pub fn all(&self) -> impl Iterator<Item = &Value> {
        self.values.iter().chain(&self.stack)
    }

    pub fn with_values(&self, change: &mut dyn FnMut(&Value) -> Value) -> Pose {
        let values = self.values.iter().map(&mut *change).collect();
        Pose { values, stack: self.stack.iter().map(change).collect(), ..*self }
    }
}

/// How one path of a run ends.
#[derive(Clone)]
pub struct Ending {
    pub pose: Pose,
    pub path: Path,
    /// The codes of the strings that it has printed, and of its actions on outside cells.
    pub printed: Vec<Polynomial>,
    /// The exceptions of ML's that it has raised, caught or not.
    pub raised: Vec<Value>,
    /// Why it has stopped, if it has just done so.
    pub cause: Option<Cause>,
    pub span: Span,
}
