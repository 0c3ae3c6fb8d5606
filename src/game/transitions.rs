//! [`Transitions`]: a strategy as a finite system of worlds, in words.

use super::{Action, Shape};
use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Transitions {
    /// What holds in each, a line at a time. The first is where the play starts.
    pub worlds: Vec<Vec<String>>,
    pub edges: Vec<Transition>,
    /// What the names of functions stand for, and other remarks.
    pub legend: Vec<String>,
    pub route: Route,
}

/// Where a play goes among the edges, which are known by their indices.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Route {
    /// One for each of Opponent's moves, as far as the play could be followed.
    pub taken: Vec<usize>,
    /// Those that Opponent can take next, each with its action, and a value if one was found.
    pub open: BTreeMap<usize, (Action, Option<Shape>)>,
}

/// One of Opponent's moves, and Player's reply.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Transition {
    pub from: usize,
    pub to: usize,
    pub heard: String,
    pub said: String,
    /// Whether only a stronger Opponent can take it.
    pub is_beyond: bool,
}
