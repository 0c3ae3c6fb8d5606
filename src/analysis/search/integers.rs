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
    /// For a comparison, and a place among the integers of a move: an input, how it came out, and
    /// the guesses so far.
    trials: FxHashMap<(u32, usize), (i64, i128, u8)>,
    used: bool,
}

fn integers_in(shape: &Shape, found: &mut Vec<i64>) {
    match shape {
        Shape::Int(n) => found.push(*n),
        Shape::Pair(left, right) => {
            [left, right].into_iter().for_each(|part| integers_in(part, found))
        }
        Shape::Inj(_, inner) => integers_in(inner, found),
        Shape::Unit | Shape::Fn => {}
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
                literals.extend(if let Value::Int(n) = value { Some(*n) } else { None })
            });
        }
        let neighbours = literals.iter().flat_map(|n| [n.saturating_add(1), n.saturating_sub(1)]);
        let pool =
            distinct([0, 1, -1].into_iter().chain(literals.iter().copied()).chain(neighbours));
        Integers { known: pool.len(), pool, trials: FxHashMap::default(), used: false }
    }

    /// The integers to try at the end of this play.
    pub fn at(&mut self, play: &Play) -> Vec<i64> {
        self.used = true;
        let mut seen = Vec::new();
        play.numbered()
            .rev()
            .take(RECENT)
            .for_each(|(_, entry)| integers_in(&entry.played.shape, &mut seen));
        // What was learned or seen comes early, in case a wide type leaves no room for all.
        let (small, literals) = self.pool[..self.known].split_at(3);
        distinct(small.iter().chain(self.learned()).chain(&seen).chain(literals).copied())
    }

    pub fn learned(&self) -> &[i64] {
        &self.pool[self.known..]
    }

    /// The pool, if Opponent has had to choose an integer.
    pub fn sampled(&self) -> Option<Vec<i64>> {
        self.used.then(|| self.pool.clone())
    }

    /// Takes two inputs that made a comparison come out differently, and guesses by a straight line
    /// through them which input would make its two sides equal.
    pub fn learn(&mut self, play: &Play, comparisons: &[Comparison]) {
        if comparisons.is_empty() || !self.used {
            return;
        }
        let mut inputs = Vec::new();
        let theirs = play
            .numbered()
            .rev()
            .take(RECENT)
            .filter(|(number, _)| Side::of(*number) == Side::Opponent);
        theirs.for_each(|(_, entry)| integers_in(&entry.played.shape, &mut inputs));
        for &Comparison { place, difference } in comparisons {
            for (slot, &input) in inputs.iter().enumerate().take(3) {
                let (before, was, guesses) =
                    self.trials.entry((place, slot)).or_insert((input, difference, 0));
                if *before == input
                    || *was == difference
                    || difference == 0
                    || *guesses == GUESSES
                    || self.pool.len() >= self.known + LEARNED
                {
                    continue;
                }
                let shift = difference
                    .checked_mul(i128::from(input) - i128::from(*before))
                    .map(|area| area / (difference - *was));
                let guess = shift.and_then(|shift| i64::try_from(i128::from(input) - shift).ok());
                // A straight line is no guide to a square, which shows itself at 0.
                let root = i64::try_from(was.unsigned_abs().isqrt())
                    .ok()
                    .filter(|root| *before == 0 && i128::from(*root).pow(2) == was.abs());
                let fresh: Vec<i64> = guess
                    .iter()
                    .flat_map(|n| [*n, n.saturating_add(1), n.saturating_sub(1)])
                    .chain(root)
                    .filter(|n| !self.pool.contains(n))
                    .collect();
                *guesses += u8::from(!fresh.is_empty());
                self.pool.extend(distinct(fresh.into_iter()));
                // The nearer miss is the better point to draw the next line through.
                if difference.abs() < was.abs() {
                    (*before, *was) = (input, difference);
                }
            }
        }
    }
}
