//! What a search must know of the kind of program that it compares: its [`Space`] of states.

use super::explorer::Explorer;
use super::node::Node;
use crate::game::{Move, Opponent, Play};
use crate::lang::core::Program;
use crate::machine::Inspect;

/// A value of it is what Opponent holds at one node.
pub trait Space: Clone + Default + 'static {
    type Machine: Inspect;
    /// How far shortest-first is through the moves at a node.
    type Moves;
    type Walker: Walker<Self>;

    /// What a move costs beside its replies, in steps of the machine.
    const MOVE_COST: u64;

    fn machine(program: &Program) -> Self::Machine;

    /// What Opponent holds once Player has made the last move of this play.
    fn after(&self, play: &Play, machines: &[Option<Self::Machine>; 2], prunes: bool) -> Self;

    fn bytes(&self) -> usize;

    /// The same for two nodes only if their futures are the same, up to the numbers of moves and of
    /// cells. Also gives the work that it took.
    fn key(node: &Node<Self>, opponent: Opponent) -> (u128, u64);

    fn moves(node: &Node<Self>, explorer: &Explorer<Self>) -> Self::Moves;

    fn next_move(
        moves: &mut Self::Moves,
        node: &Node<Self>,
        explorer: &mut Explorer<Self>,
    ) -> Option<Move>;
}

/// What tries long plays at random.
pub trait Walker<S: Space>: Default {
    /// Tries about one move.
    fn step(&mut self, explorer: &mut Explorer<S>);

    /// The walks taken, and the moves in the longest.
    fn covered(&self) -> (usize, usize);
}
