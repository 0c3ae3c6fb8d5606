//! A [`Move`]: its [`Action`], its value, and the [`Target`] of its control pointer.
//!
//! Each names earlier moves by an `N`, which in a play is a [`MoveNumber`].

use super::ml::Effects;
use super::{FunctionNumber, MoveNumber, Shape};
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Side {
    Opponent,
    Player,
}

impl Side {
    pub fn other(self) -> Side {
        if self == Side::Opponent { Side::Player } else { Side::Opponent }
    }

    pub fn letter(self) -> char {
        if self == Side::Opponent { 'O' } else { 'P' }
    }
}

impl fmt::Display for Side {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(if *self == Side::Opponent { "Opponent" } else { "Player" })
    }
}

/// The paper's two models of exceptions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Model {
    /// Questions carry control pointers.
    #[default]
    Control,
    /// Every question has an exception answer.
    Monad,
}

impl Model {
    /// A move as this model takes it: the monad model has no control pointers.
    pub fn plain(self, made: &Move) -> Move {
        made.clone().pointing(made.control.filter(|_| self == Model::Control))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Action<N = MoveNumber> {
    /// `start`: the initial question
    Start,
    /// `call n.k`: a question to function `k` of move `n`
    Call(N, FunctionNumber),
    /// `ret n`: an answer to question `n`
    Ret(N),
    /// `exn n`: the exception answer to question `n`
    Exn(N),
}

impl<N: Copy> Action<N> {
    /// The same action, with another name for its justifier.
    pub fn map<M>(self, rename: impl FnOnce(N) -> M) -> Action<M> {
        match self {
            Action::Start => Action::Start,
            Action::Call(n, k) => Action::Call(rename(n), k),
            Action::Ret(n) => Action::Ret(rename(n)),
            Action::Exn(n) => Action::Exn(rename(n)),
        }
    }

    pub fn is_question(self) -> bool {
        matches!(self, Action::Start | Action::Call(..))
    }

    pub fn justifier(self) -> Option<N> {
        match self {
            Action::Start => None,
            Action::Call(n, _) | Action::Ret(n) | Action::Exn(n) => Some(n),
        }
    }
}

impl<N: fmt::Display> fmt::Display for Action<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Action::Start => f.write_str("start"),
            Action::Call(n, k) => write!(f, "call {n}.{k}"),
            Action::Ret(n) => write!(f, "ret {n}"),
            Action::Exn(n) => write!(f, "exn {n}"),
        }
    }
}

/// What a control pointer points at.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Target<N = MoveNumber> {
    /// `*`
    Root,
    Question(N),
}

impl<N> Target<N> {
    pub fn map<M>(self, rename: impl FnOnce(N) -> M) -> Target<M> {
        Target::from(self.question().map(rename))
    }

    pub fn question(self) -> Option<N> {
        match self {
            Target::Root => None,
            Target::Question(n) => Some(n),
        }
    }
}

/// No question is `*`.
impl<N> From<Option<N>> for Target<N> {
    fn from(question: Option<N>) -> Target<N> {
        question.map_or(Target::Root, Target::Question)
    }
}

impl<N: fmt::Display> fmt::Display for Target<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Target::Root => f.write_str("*"),
            Target::Question(n) => write!(f, "{n}"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Move<N = MoveNumber> {
    pub action: Action<N>,
    /// `()` for an exception answer, except in ML.
    pub shape: Shape,
    /// In a play, every question of the control model has one, and no other move does.
    /// In a move that is only proposed, `None` asks for the current question.
    pub control: Option<Target<N>>,
    /// Only an ML module's moves have any.
    pub effects: Effects,
}

impl<N: Copy> Move<N> {
    /// A move that leaves its control pointer unsaid.
    pub fn new(action: Action<N>, shape: Shape) -> Move<N> {
        Move { action, shape, control: None, effects: Effects::default() }
    }

    pub fn pointing(self, control: Option<Target<N>>) -> Move<N> {
        Move { control, ..self }
    }

    /// The same move in a play whose earlier moves have other numbers.
    pub fn renumbered<M>(self, number: impl Fn(N) -> M) -> Move<M> {
        let control = self.control.map(|target| target.map(&number));
        Move { action: self.action.map(&number), control, shape: self.shape, effects: self.effects }
    }
}
