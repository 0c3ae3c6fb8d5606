//! What a search may ask of a machine between moves: where its handlers are, whether it is going
//! round in circles, and its state spelled out for a [`Digest`].

use super::meter::Census;
use super::walk::{Token, Walk};
use super::{Machine, Memory};
use crate::game::{Budget, FunctionNumber, MoveNumber, Progress, Strategy};
use siphasher::sip128::{Hasher128, SipHasher13};
use std::hash::Hash;

/// A hash of 128 bits, so that two states sharing one by chance is no practical concern.
#[derive(Default)]
pub struct Digest(SipHasher13);

impl Digest {
    pub fn add(&mut self, part: impl Hash) {
        part.hash(&mut self.0);
    }

    pub fn finish(&self) -> u128 {
        self.0.finish128().as_u128()
    }
}

/// A comparison of two integers: where in the source it is, and by how much they differed.
#[derive(Clone, Copy, Debug)]
pub struct Comparison {
    pub place: u32,
    pub difference: i128,
}

/// What came of watching a reply for a loop.
pub enum Watched {
    Loops,
    Stopped(Progress),
}

/// Reads out parts of one machine's state as tokens, naming each cell by when it is first met.
pub struct StateReader<'a> {
    machine: &'a Machine,
    walk: Walk<'a>,
}

impl<'a> StateReader<'a> {
    /// Player's function `n.k`, and all that it reaches.
    pub fn function(&mut self, n: MoveNumber, k: FunctionNumber, emit: &mut dyn FnMut(Token)) {
        self.walk.value(self.machine.function(n, k));
        self.walk.finish(emit);
    }

    /// What waits at one of Player's questions, and all that it reaches.
    pub fn question(&mut self, number: MoveNumber, emit: &mut dyn FnMut(Token)) {
        self.walk.context(self.machine.waiting(number), emit);
        self.walk.finish(emit);
    }
}

impl Machine {
    pub fn state_reader(&self) -> StateReader<'_> {
        StateReader { machine: self, walk: Walk::new(&self.store) }
    }

    /// The same for two of Player's functions only if they are the same value, over the same cells.
    pub fn identity(&self, n: MoveNumber, k: FunctionNumber, digest: &mut Digest) {
        let mut walk = Walk::shallow();
        walk.value(self.function(n, k));
        walk.finish(&mut |token| digest.add(token));
    }

    /// The first of Player's questions, from this one on along the control pointers, at which a
    /// handler waits. An exception cannot tell a pointer to the one from a pointer to the other.
    pub fn nearest_handler(&self, question: Option<MoveNumber>) -> Option<MoveNumber> {
        match self.memories[question?.moves_before()] {
            Memory::Player { handler, .. } => handler,
            Memory::Opponent { .. } => None,
        }
    }
}

/// What a search asks of any machine.
pub trait Inspect: Strategy + Clone + 'static {
    /// At least the bytes that it holds.
    fn bytes(&self) -> usize;

    /// At least the bytes of its heap that it does not share with the machine before the last move.
    fn new_heap_bytes(&self) -> usize;

    /// At least the bytes beside its heap that it does not share with another.
    fn store_bytes(&self) -> usize {
        0
    }

    /// The bytes in the heaps of some machines, with what they share counted once.
    fn heap_bytes<'a>(machines: impl IntoIterator<Item = &'a Self>) -> usize;

    /// Takes garbage out of [`Inspect::bytes`], if enough has been allocated to pay for that.
    fn refresh_meter(&mut self) {}

    /// Takes the first comparisons of integers that the last reply made.
    fn take_comparisons(&mut self) -> Vec<Comparison>;

    /// A digest of all that a reply under way depends on. Each token takes a step.
    fn running_state(&mut self, steps: &mut u64) -> u128;

    /// For a reply that came to nothing, a digest of what it did that can still be seen.
    fn last_words(&self) -> u128 {
        0
    }

    /// Goes on with a reply that has run out of steps, watching for its state to come round again,
    /// which proves that it never ends.
    fn watch_for_loop(&mut self, budget: &mut Budget) -> Watched {
        let first = self.running_state(&mut budget.steps);
        while budget.steps > 0 {
            let progress = self.reply(&mut Budget { steps: 1, ..*budget });
            if progress != Progress::OutOfSteps {
                return Watched::Stopped(progress);
            }
            if self.running_state(&mut budget.steps) == first {
                return Watched::Loops;
            }
        }
        Watched::Stopped(Progress::OutOfSteps)
    }
}

impl Inspect for Machine {
    fn bytes(&self) -> usize {
        self.held_bytes()
    }

    fn new_heap_bytes(&self) -> usize {
        self.meter.since_last_move()
    }

    fn store_bytes(&self) -> usize {
        24 * self.store.len()
    }

    fn heap_bytes<'a>(machines: impl IntoIterator<Item = &'a Machine>) -> usize {
        let mut census = Census::default();
        for machine in machines {
            census.machine(machine);
        }
        census.total()
    }

    fn refresh_meter(&mut self) {
        if self.meter.is_stale() {
            self.set_measured(Machine::heap_bytes([&*self]));
        }
    }

    fn take_comparisons(&mut self) -> Vec<Comparison> {
        std::mem::take(&mut self.comparisons)
    }

    fn running_state(&mut self, steps: &mut u64) -> u128 {
        let mut digest = Digest::default();
        let mut walk = Walk::new(&self.store);
        let emit = &mut |token| {
            *steps = steps.saturating_sub(1);
            digest.add(token);
        };
        if let Some(run) = &self.run {
            run.add_to(&mut walk, emit);
        }
        walk.finish(emit);
        // An exception can reach the frames at any of Player's questions.
        for memory in &self.memories {
            if let Memory::Player { waiting: Some(context), .. } = memory {
                walk.context(context, emit);
            }
        }
        walk.finish(emit);
        digest.finish()
    }
}
