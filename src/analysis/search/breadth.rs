//! Shortest first: [`Breadth`] tries every move at every new state, a level at a time.

use super::explorer::{Explorer, WIDEST};
use super::node::Node;
use crate::game::{Action, Move, Position, Shape, Target};
use crate::machine::Machine;
use rustc_hash::FxHashSet;
use std::collections::VecDeque;

/// What the waiting nodes and the known states of all searches may take together, in bytes.
const BYTES: usize = 160 << 20;
/// How often the search may begin again because it has learned of new integers.
const RESTARTS: usize = 10;

/// A node, and how far through its moves the search is.
struct Visit {
    node: Node,
    /// The next is last.
    choices: Vec<(Action, Option<Target>, Position)>,
    integers: Option<Vec<i64>>,
    value: u64,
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

pub struct Breadth {
    stage: Stage,
    visit: Option<Visit>,
    waiting: VecDeque<Node>,
    seen: FxHashSet<u128>,
    states: usize,
    /// The length of the plays whose moves are being tried.
    level: usize,
    bytes: usize,
    sharers: usize,
    learned: usize,
    restarts: usize,
}

impl Breadth {
    pub fn new(explorer: &Explorer, sharers: usize) -> Breadth {
        Breadth {
            stage: Stage::Going,
            visit: None,
            waiting: [explorer.root.clone()].into(),
            seen: FxHashSet::default(),
            states: 1,
            level: 0,
            bytes: explorer.root.bytes(),
            sharers,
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

    pub fn step(&mut self, explorer: &mut Explorer) {
        let Some(mut visit) = self.visit.take().or_else(|| self.next_visit(explorer)) else {
            return;
        };
        let Some(made) = visit.next_move(explorer) else { return };
        let outcome = explorer.try_move(&visit.node, made);
        self.visit = Some(visit);
        outcome.witnesses.into_iter().for_each(|witness| explorer.keep(witness));
        for node in outcome.nodes {
            let (key, work) = node.key(explorer.opponent);
            explorer.work += 3 * work;
            if self.seen.insert(key) || !explorer.prunes {
                (self.bytes, self.states) = (self.bytes + node.bytes(), self.states + 1);
                self.waiting.push_back(node);
            }
        }
        if (self.bytes + 48 * self.seen.len()) * self.sharers + Machine::heap_bytes() > BYTES {
            self.stop(Stage::Stalled);
        }
    }

    fn stop(&mut self, stage: Stage) {
        (self.stage, self.visit, self.waiting, self.seen) =
            (stage, None, VecDeque::new(), FxHashSet::default());
    }

    fn next_visit(&mut self, explorer: &mut Explorer) -> Option<Visit> {
        let level = self.waiting.front().map(|node| node.play.len());
        if level != Some(self.level) {
            let has_learned =
                explorer.integers.learned().len() > self.learned && self.restarts < RESTARTS;
            let ends = level.is_none_or(|level| level + 2 > explorer.bound);
            if has_learned || (ends && explorer.feed()) {
                explorer.unknown = 0;
                *self =
                    Breadth { restarts: self.restarts + 1, ..Breadth::new(explorer, self.sharers) };
                return None;
            }
            self.level = level.unwrap_or(self.level);
        }
        if level.is_none_or(|level| level + 2 > explorer.bound) {
            self.stop(if level.is_none() { Stage::Finished } else { Stage::Bounded });
            return None;
        }
        let node = self.waiting.pop_front()?;
        self.bytes -= node.bytes();
        let choices = node.choices(explorer.opponent, explorer.prunes).into_iter().rev().collect();
        explorer.wants(&node).then_some(Visit { node, choices, integers: None, value: 0 })
    }
}

impl Visit {
    fn next_move(&mut self, explorer: &mut Explorer) -> Option<Move> {
        let &(action, control, position) = self.choices.last()?;
        let ty = self.node.play.arena().ty(position);
        let integers: &[i64] = if Shape::has_integers(ty) {
            self.integers.get_or_insert_with(|| explorer.integers.at(&self.node.play))
        } else {
            &[0]
        };
        let count = Shape::count(ty, integers.len() as u64);
        explorer.wide |= count > WIDEST;
        let shape = match count > WIDEST && self.value > 0 {
            true => Shape::any(ty, integers, &mut fastrand::Rng::with_seed(self.value)),
            false => Shape::nth(ty, integers, self.value),
        };
        self.value = (self.value + 1) % count.min(WIDEST);
        if self.value == 0 {
            self.choices.pop();
        }
        Some(Move { action, shape, control })
    }
}
