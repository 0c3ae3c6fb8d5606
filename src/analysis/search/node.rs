//! A [`Node`] of the search: a play, the machines at its end, and what Opponent holds there.

use super::space::Space;
use crate::game::{Move, MoveNumber, Opponent, Play, Side};
use crate::lang::Which;
use crate::machine::Inspect;

#[derive(Clone)]
pub struct Node<S: Space> {
    pub play: Play,
    /// Both terms' machines while they agree. After that, an Opponent that has to complete the play
    /// goes on with one alone, and the play is that one's.
    pub machines: [Option<S::Machine>; 2],
    pub held: S,
}

impl<S: Space> Node<S> {
    pub fn new(play: Play, machines: [Option<S::Machine>; 2]) -> Node<S> {
        Node { play, machines, held: S::default() }
    }

    /// The term that is being followed alone.
    pub fn alone(&self) -> Option<Which> {
        Which::BOTH.into_iter().find(|which| self.machines[which.other() as usize].is_none())
    }

    /// Roughly what it holds that its parent does not, in bytes, beside its machines' heaps.
    pub fn bytes(&self) -> usize {
        let stores: usize = self.machines.iter().flatten().map(Inspect::store_bytes).sum();
        3000 + 16 * self.play.len() + self.held.bytes() + stores
    }

    /// At least the bytes that its machines' heaps do not share with its parent's.
    pub fn new_heap_bytes(&self) -> usize {
        self.machines.iter().flatten().map(Inspect::new_heap_bytes).sum()
    }

    /// At least the bytes that its machines hold.
    pub fn machine_bytes(&self) -> usize {
        self.machines.iter().flatten().map(Inspect::bytes).sum()
    }

    /// Player's questions that this Opponent may answer or point at, the current one first.
    pub fn reachable(&self, opponent: Opponent) -> Vec<MoveNumber> {
        let (play, current) = (&self.play, self.play.current().question());
        match opponent {
            Opponent::R => current.into_iter().collect(),
            Opponent::Re => play.open_after(play.len()).step_by(2).collect(),
            Opponent::Rc | Opponent::Rce => {
                let all = play.numbers().rev().filter(|&number| {
                    number.side() == Side::Player && play[number].played.action.is_question()
                });
                current.into_iter().chain(all.filter(|&number| Some(number) != current)).collect()
            }
        }
    }

    /// The node after Opponent's move, which is last in `play`, and Player's reply.
    pub fn after(
        &self,
        mut play: Play,
        reply: Move,
        machines: [Option<S::Machine>; 2],
        prunes: bool,
    ) -> Option<Node<S>> {
        play.push(reply).ok()?;
        Some(Node { held: self.held.after(&play, &machines, prunes), play, machines })
    }
}
