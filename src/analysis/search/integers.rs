//! The [`Integers`] that Opponent tries: small ones, the terms' literals and their neighbours,
//! those seen in the play, and those that it works out from how the terms' comparisons come out.

use crate::game::{Play, Shape, Side};
use crate::lang::core::{Program, Value};
use crate::machine::Comparison;
use rustc_hash::FxHashMap;

/// How many of the play's latest moves Opponent takes integers from.
const RECENT: usize = 8;
/// The most guesses that one comparison gives rise to, and that all do.
const GUESSES: u8 = 12;
const LEARNED: usize = 96;

pub struct Integers {
    /// The first `known` come from the source; the rest are learned.
    pool: Vec<i64>,
    known: usize,
    /// For each comparison in the source, and each place among the integers of the last moves.
    trials: FxHashMap<(u32, usize), Trial>,
}

/// The input that has come nearest to making the two sides of a comparison equal.
struct Trial {
    input: i64,
    difference: i128,
    /// How many guesses the comparison has given rise to.
    guesses: u8,
}

impl Trial {
    /// The inputs that might make the sides equal, given how another input came out.
    fn guess(&self, input: i64, difference: i128) -> Vec<i64> {
        let mut guesses = Vec::new();
        let run = i128::from(input) - i128::from(self.input);
        if let Some(area) = difference.checked_mul(run)
            && let Ok(n) = i64::try_from(i128::from(input) - area / (difference - self.difference))
        {
            guesses.extend([n, n.saturating_add(1), n.saturating_sub(1)]);
        }
        // A straight line is no guide to a square, which shows itself at 0.
        if self.input == 0
            && let Ok(root) = i64::try_from(self.difference.unsigned_abs().isqrt())
            && i128::from(root).pow(2) == self.difference.abs()
        {
            guesses.push(root);
        }
        guesses
    }
}

fn integers_in(shape: &Shape, found: &mut Vec<i64>) {
    for part in shape.parts() {
        if let Shape::Int(n) = part {
            found.push(*n);
        }
    }
}

fn distinct(integers: impl Iterator<Item = i64>) -> Vec<i64> {
    let mut seen = rustc_hash::FxHashSet::default();
    integers.filter(|&n| seen.insert(n)).collect()
}

impl Integers {
    pub fn new(programs: &[Program; 2]) -> Integers {
        let mut literals = Vec::new();
        for program in programs {
            program.body.visit_values(&mut |value| {
                if let Value::Int(n) = value {
                    literals.push(*n);
                }
            });
        }
        Integers::around(&literals)
    }

    pub fn around(literals: &[i64]) -> Integers {
        let neighbours = literals.iter().flat_map(|n| [n.saturating_add(1), n.saturating_sub(1)]);
        let pool =
            distinct([0, 1, -1].into_iter().chain(literals.iter().copied()).chain(neighbours));
        Integers { known: pool.len(), pool, trials: FxHashMap::default() }
    }

    /// The integers to try at the end of this play.
    pub fn at(&mut self, play: &Play) -> Vec<i64> {
        let mut seen = Vec::new();
        for (_, entry) in play.numbered().rev().take(RECENT) {
            integers_in(&entry.played.shape, &mut seen);
        }
        // What was learned or seen comes early, in case a wide type leaves no room for all.
        let (small, literals) = self.pool[..self.known].split_at(3);
        distinct(small.iter().chain(self.learned()).chain(&seen).chain(literals).copied())
    }

    pub fn learned(&self) -> &[i64] {
        &self.pool[self.known..]
    }

    /// Those from the source, and then those learned.
    pub fn pool(&self) -> &[i64] {
        &self.pool
    }

    /// Takes two inputs that made a comparison come out differently, and guesses by a straight line
    /// through them which input would make its two sides equal.
    pub fn learn(&mut self, play: &Play, comparisons: &[Comparison]) {
        if comparisons.is_empty() {
            return;
        }
        let mut inputs = Vec::new();
        for (number, entry) in play.numbered().rev().take(RECENT) {
            if number.side() == Side::Opponent {
                integers_in(&entry.played.shape, &mut inputs);
            }
        }
        for &Comparison { place, difference } in comparisons {
            for (slot, &input) in inputs.iter().enumerate().take(3) {
                let first = Trial { input, difference, guesses: 0 };
                let trial = self.trials.entry((place, slot)).or_insert(first);
                if trial.input == input
                    || trial.difference == difference
                    || difference == 0
                    || trial.guesses == GUESSES
                    || self.pool.len() >= self.known + LEARNED
                {
                    continue;
                }
                let mut fresh = trial.guess(input, difference);
                fresh.retain(|n| !self.pool.contains(n));
                trial.guesses += u8::from(!fresh.is_empty());
                self.pool.extend(distinct(fresh.into_iter()));
                // The nearer miss is the better point to draw the next line through.
                if difference.abs() < trial.difference.abs() {
                    trial.input = input;
                    trial.difference = difference;
                }
            }
        }
    }
}
