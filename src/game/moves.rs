//! A [`Move`]: its [`Action`], its value, and the [`Target`] of its control pointer.
//! Moves are known by their numbers, which count from 1.

use super::Shape;
use serde::{Deserialize, Serialize};
use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Side {
    Opponent,
    Player,
}

impl Side {
    /// Who makes the move with this number.
    pub fn of(number: usize) -> Side {
        if number % 2 == 1 { Side::Opponent } else { Side::Player }
    }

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
pub enum Action {
    /// `start`: the initial question
    Start,
    /// `call n.k`: a question to function `k` of move `n`, both counted from 1
    Call(usize, usize),
    /// `ret n`: an answer to question `n`
    Ret(usize),
    /// `exn n`: the exception answer to question `n`
    Exn(usize),
}

impl Action {
    pub fn is_question(self) -> bool {
        matches!(self, Action::Start | Action::Call(..))
    }

    pub fn justifier(self) -> Option<usize> {
        match self {
            Action::Start => None,
            Action::Call(n, _) | Action::Ret(n) | Action::Exn(n) => Some(n),
        }
    }
}

impl fmt::Display for Action {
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
pub enum Target {
    /// `*`
    Root,
    Question(usize),
}

impl Target {
    pub fn map(self, number: impl FnOnce(usize) -> usize) -> Target {
        self.question().map(number).map_or(Target::Root, Target::Question)
    }

    pub fn question(self) -> Option<usize> {
        match self {
            Target::Root => None,
            Target::Question(n) => Some(n),
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Target::Root => f.write_str("*"),
            Target::Question(n) => write!(f, "{n}"),
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Move {
    pub action: Action,
    /// `()` for an exception answer.
    pub shape: Shape,
    /// In a play, every question of the control model has one, and no other move does.
    /// In a move that is only proposed, `None` asks for the current question.
    pub control: Option<Target>,
}

impl Move {
    /// A move that leaves its control pointer unsaid.
    pub fn new(action: Action, shape: Shape) -> Move {
        Move { action, shape, control: None }
    }

    pub fn pointing(self, control: Option<Target>) -> Move {
        Move { control, ..self }
    }

    /// The same move in a play whose earlier moves have other numbers.
    pub fn renumbered(self, number: impl Fn(usize) -> usize) -> Move {
        let action = match self.action {
            Action::Start => Action::Start,
            Action::Call(n, k) => Action::Call(number(n), k),
            Action::Ret(n) => Action::Ret(number(n)),
            Action::Exn(n) => Action::Exn(number(n)),
        };
        let control = self.control.map(|target| target.map(&number));
        Move { action, control, shape: self.shape }
    }
}
