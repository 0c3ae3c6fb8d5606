//! [`Transitions`]: a strategy as a finite system of worlds, in words.

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Transitions {
    /// What holds in each, a line at a time. The first is where the play starts.
    pub worlds: Vec<Vec<String>>,
    pub edges: Vec<Transition>,
    /// What the names of functions stand for, and other remarks.
    pub legend: Vec<String>,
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
