//! Shortest first: [`Breadth`] tries every move at every new state, a level at a time.

use super::explorer::Explorer;
use super::node::Node;
use super::space::Space;
use crate::machine::Inspect;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// What the waiting nodes and the known states of all searches may take together, in bytes.
const BYTES: usize = 160 << 20;
/// What a known state takes.
const STATE_BYTES: usize = 48;
/// How much the nodes of all searches may allocate before their heaps are worth measuring.
const UNMEASURED_BYTES: usize = 24 << 20;
/// How often the search may begin again because it has learned of new integers.
const RESTARTS: usize = 10;

/// A node, and how far through its moves the search is.
struct Visit<S: Space> {
    node: Node<S>,
    moves: S::Moves,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Going,
    /// No state is left.
    Finished,
    /// Every play up to the bound on moves has been tried.
    Bounded,
    /// Memory has run short.
    Stalled,
}

pub struct Breadth<S: Space> {
    stage: Stage,
    visit: Option<Visit<S>>,
    waiting: VecDeque<Node<S>>,
    seen: FxHashSet<u128>,
    states: usize,
    /// The length of the plays whose moves are being tried.
    level: usize,
    /// What the waiting nodes take beside their machines' heaps.
    node_bytes: usize,
    /// What those heaps took when last measured, and at most what new nodes have added since.
    heap_bytes: usize,
    new_heap_bytes: usize,
    /// How many searches share the memory.
    sharers: usize,
    /// How many integers had been learned when it began.
    learned: usize,
    restarts: usize,
}

impl<S: Space> Breadth<S> {
    pub fn new(explorer: &Explorer<S>, sharers: usize) -> Breadth<S> {
        Breadth {
            stage: Stage::Going,
            visit: None,
            waiting: [explorer.root.clone()].into(),
            seen: FxHashSet::default(),
            states: 1,
            level: 0,
            node_bytes: explorer.root.bytes(),
            heap_bytes: 0,
            new_heap_bytes: 0,
            sharers: sharers.max(1),
            learned: explorer.integers.learned().len(),
            restarts: 0,
        }
    }

    pub fn can_go_on(&self) -> bool {
        self.stage == Stage::Going
    }

    pub fn is_finished(&self) -> bool {
        self.stage == Stage::Finished
    }

    pub fn met_its_bound(&self) -> bool {
        self.stage == Stage::Bounded
    }

    /// The length up to which every play has been tried, if there is such a bound, and the states
    /// met.
    pub fn covered(&self) -> (Option<usize>, usize) {
        ((!self.is_finished()).then_some(self.level), self.states)
    }

    pub fn step(&mut self, explorer: &mut Explorer<S>) {
        self.try_next_move(explorer);
        explorer.waiting_bytes = self.heap_bytes * self.sharers;
    }

    fn try_next_move(&mut self, explorer: &mut Explorer<S>) {
        let Some(mut visit) = self.visit.take().or_else(|| self.next_visit(explorer)) else {
            return;
        };
        let Some(made) = S::next_move(&mut visit.moves, &visit.node, explorer) else { return };
        let outcome = explorer.try_move(&visit.node, made, 0);
        self.visit = Some(visit);
        for witness in outcome.witnesses {
            explorer.keep(witness);
        }
        for node in outcome.nodes {
            let (key, work) = S::key(&node, explorer.opponent);
            explorer.work += 3 * work;
            if self.seen.insert(key) || !explorer.prunes {
                self.states += 1;
                self.node_bytes += node.bytes();
                self.new_heap_bytes += node.new_heap_bytes();
                self.waiting.push_back(node);
            }
        }
        if self.new_heap_bytes > UNMEASURED_BYTES / self.sharers + self.heap_bytes / 8 {
            self.measure_heaps();
        }
        let bytes = self.node_bytes + self.heap_bytes + STATE_BYTES * self.seen.len();
        if bytes > BYTES / self.sharers {
            self.stop(Stage::Stalled);
        }
    }

    fn measure_heaps(&mut self) {
        let nodes = self.waiting.iter().chain(self.visit.as_ref().map(|visit| &visit.node));
        self.heap_bytes =
            S::Machine::heap_bytes(nodes.flat_map(|node| node.machines.iter().flatten()));
        self.new_heap_bytes = 0;
    }

    fn stop(&mut self, stage: Stage) {
        self.stage = stage;
        self.visit = None;
        self.waiting = VecDeque::new();
        self.seen = FxHashSet::default();
        self.heap_bytes = 0;
    }

    fn next_visit(&mut self, explorer: &mut Explorer<S>) -> Option<Visit<S>> {
        let level = self.waiting.front().map(|node| node.play.len());
        let ends = level.is_none_or(|level| level + 2 > explorer.bound);
        if level != Some(self.level) {
            let has_learned =
                explorer.integers.learned().len() > self.learned && self.restarts < RESTARTS;
            if has_learned || (ends && explorer.raise_steps()) {
                explorer.forget_unknown_replies();
                *self =
                    Breadth { restarts: self.restarts + 1, ..Breadth::new(explorer, self.sharers) };
                return None;
            }
            self.level = level.unwrap_or(self.level);
        }
        if ends {
            self.stop(if level.is_none() { Stage::Finished } else { Stage::Bounded });
            return None;
        }
        let node = self.waiting.pop_front()?;
        self.node_bytes -= node.bytes();
        explorer.wants(&node).then(|| Visit { moves: S::moves(&node, explorer), node })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::search::explorer::Aim;
    use crate::analysis::search::functions::Functions;
    use crate::game::Opponent;

    /// Where a search of a term against itself is after some steps, with 10 MB to use.
    fn stage_after(steps: usize, source: &str) -> Stage {
        let programs = [(); 2].map(|()| crate::lang::compile(source).unwrap());
        let aim = Aim { rules: Opponent::R.into(), bound: 1000, forbidden: None };
        let mut explorer = Explorer::<Functions>::new(&programs, aim);
        let mut breadth = Breadth::new(&explorer, 16);
        for _ in 0..steps {
            if breadth.can_go_on() {
                breadth.step(&mut explorer);
            }
        }
        assert_eq!(explorer.gaps().unknown_replies, 0);
        breadth.stage
    }

    #[test]
    fn a_search_stalls_on_the_memory_that_it_keeps_and_not_on_its_garbage() {
        let term = |result| {
            format!(
                "let rec wrap n f = if n = 0 then f else wrap (n - 1) (fun () -> f ()) in \
                 let count = ref 0 in let kept = ref (fun () -> ()) in \
                 fun () -> count := !count + 1; let long = wrap 2000 !kept in kept := {result}"
            )
        };
        assert!(stage_after(100, &term("long")) == Stage::Stalled);
        assert!(stage_after(100, &term("!kept")) == Stage::Going);
    }
}
