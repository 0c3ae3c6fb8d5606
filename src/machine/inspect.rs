//! What a search may ask of a machine between moves: where its handlers are, whether it is going
//! round in circles, and its state spelled out for a [`Digest`].

use super::walk::{Token, Walk};
use super::{Machine, Memory, heap};
use crate::game::{Progress, Strategy};
use siphasher::sip128::{Hasher128, SipHasher13};
use std::hash::Hasher;

/// A hash of 128 bits, so that two states sharing one by chance is no practical concern.
#[derive(Default)]
pub struct Digest(SipHasher13);

impl Digest {
    pub fn add(&mut self, kind: u8, datum: u64) {
        self.0.write_u8(kind);
        self.0.write_u64(datum);
    }

    /// Adds a token, with moves named by their numbers.
    fn literal(&mut self, token: Token) {
        match token {
            Token::Plain(kind, datum) => self.add(kind, datum),
            Token::Foreign(n, k) => self.add(b'F', (n as u64) << 32 | k as u64),
            Token::Root(root) => self.add(b'#', root as u64),
        }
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

/// Spells out parts of one machine's state, naming each cell by when it is first met.
pub struct Speller<'a> {
    machine: &'a Machine,
    walk: Walk<'a>,
}

impl<'a> Speller<'a> {
    /// Player's function `n.k`, and all that it reaches.
    pub fn function(&mut self, n: usize, k: usize, emit: &mut dyn FnMut(Token)) {
        self.walk.value(&self.machine.player(n).0[k - 1]);
        self.walk.finish(emit);
    }

    /// What waits at one of Player's questions, and all that it reaches.
    pub fn question(&mut self, number: usize, emit: &mut dyn FnMut(Token)) {
        self.walk.context(self.machine.waiting(number), emit);
        self.walk.finish(emit);
    }
}

impl Machine {
    pub fn speller(&self) -> Speller<'_> {
        Speller { machine: self, walk: Walk::new(&self.store) }
    }

    /// The same for two of Player's functions only if they are the same value, over the same cells.
    pub fn identity(&self, n: usize, k: usize, digest: &mut Digest) {
        let mut walk = Walk::shallow();
        walk.value(&self.player(n).0[k - 1]);
        walk.finish(&mut |token| digest.literal(token));
    }

    /// The first of Player's questions, from this one on along the control pointers, at which a
    /// handler waits. An exception cannot tell a pointer to the one from a pointer to the other.
    pub fn nearest_handler(&self, question: Option<usize>) -> Option<usize> {
        match self.memories[question? - 1] {
            Memory::Player { handler, .. } => handler,
            Memory::Opponent { .. } => None,
        }
    }

    /// Takes the first comparisons of integers that the last reply made.
    pub fn take_comparisons(&mut self) -> Vec<Comparison> {
        std::mem::take(&mut self.comparisons)
    }

    /// At least the bytes that this machine's store does not share with another's.
    pub fn store_bytes(&self) -> usize {
        24 * self.store.len()
    }

    /// The bytes that the closures and frames of every machine on this thread hold.
    pub fn heap_bytes() -> usize {
        20 * heap::live()
    }

    /// Goes on with a reply that has run out of steps, watching for its state to come round again,
    /// which proves that it never ends. `Err` is any other way in which the work stopped.
    pub fn watch_for_loop(&mut self, budget: &mut u64) -> Result<(), Progress> {
        let first = self.running_state(budget);
        while *budget > 0 {
            match self.reply(&mut 1) {
                Progress::OutOfSteps if self.running_state(budget) == first => return Ok(()),
                Progress::OutOfSteps => {}
                ended => return Err(ended),
            }
        }
        Err(Progress::OutOfSteps)
    }

    fn running_state(&self, budget: &mut u64) -> u128 {
        let (mut digest, mut walk) = (Digest::default(), Walk::new(&self.store));
        let emit = &mut |token| {
            *budget = budget.saturating_sub(1);
            digest.literal(token);
        };
        self.run.iter().for_each(|run| run.add_to(&mut walk, emit));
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
