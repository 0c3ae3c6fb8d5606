//! What a program has inside it between two moves, as an [`Observer`] sees it: its cells, the
//! continuations that it holds, and the calls and handlers that wait.
//!
//! `paper` observes the paper's machine. An ML module is observed in `ml/trace`.

mod paper;
mod sites;
mod writer;

use crate::game::{Budget, FunctionNumber, Move, MoveNumber, Progress};
use crate::lang::Span;
pub use paper::PaperObserver;
use std::rc::Rc;

/// The most cells that are looked into at once, besides as many that were written to.
pub const EXAMINED: usize = 200;

/// What one of Opponent's functions is called.
pub type Naming<'a> = &'a dyn Fn(MoveNumber, FunctionNumber) -> String;

/// Plays a program, and can be asked about it after each move of either side.
pub trait Observer {
    fn hear(&mut self, heard: &Move);

    /// Only a reply that is made may be followed by anything but [`Observer::finish`].
    fn reply(&mut self, budget: &mut Budget) -> Progress;

    /// Visits what waits at one of Player's questions, innermost first, and gives the question of
    /// Opponent's that it all works for.
    fn waiting(&mut self, question: MoveNumber, visit: &mut dyn FnMut(Waiter)) -> MoveNumber;

    /// What can be reached from all that Player has handed over, and from what waits at these of
    /// its questions. Changes are those since it was last asked.
    fn holdings(&mut self, open: &[MoveNumber], naming: Naming) -> Holdings;

    /// The functions of the source, each with its name if it has one.
    fn functions(&self) -> Vec<(Span, Option<Rc<str>>)>;

    /// Gives the name of each [`Holding::id`], which may depend on the whole play.
    fn finish(self: Box<Self>) -> Vec<String>;
}

pub enum Waiter {
    /// A function waits for the call that is written here.
    Call(Span),
    /// What it catches, and where it is written, if that is known.
    Handler(Rc<str>, Option<Span>),
}

/// Both lists are in the order of making.
#[derive(Default)]
pub struct Holdings {
    pub cells: Vec<Holding>,
    /// How many more cells there are, which were not looked into.
    pub unexamined: usize,
    pub continuations: Vec<Holding>,
}

/// A cell, or a continuation, which has no value.
pub struct Holding {
    pub id: usize,
    /// Where it was made.
    pub span: Span,
    pub value: String,
    pub history: History,
}

#[derive(Clone, Debug, PartialEq)]
pub enum History {
    Same,
    New,
    /// It held this.
    Was(String),
    /// It was written to, and no difference can be shown.
    Written,
}
