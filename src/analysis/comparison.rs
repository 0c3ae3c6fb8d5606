//! A [`Comparison`] of two terms: a search at each [`Instance`] of their type.
//!
//! A type with no open part has one instance. Otherwise the open parts are `1` and then `int`,
//! since at `1` nothing tells `fun (x, y) -> x` from `fun (x, y) -> y`.

use super::{Search, Verdict, Which, Witness};
use crate::game::Opponent;
use crate::lang::core::Program;
use crate::lang::{self, OpenType, PairError, Spelling};

/// The work that the search at `1` has to itself, unless half of the time goes first.
const LEAD: u64 = 200_000_000;

/// Two terms at one type.
pub struct Instance {
    pub open: OpenType,
    pub programs: [Program; 2],
}

impl Instance {
    /// The types at which two terms are compared, in order.
    pub fn all(left: &str, right: &str) -> Result<Vec<Instance>, PairError> {
        let at = |open| {
            lang::compile_pair_at(left, right, open).map(|programs| Instance { open, programs })
        };
        let (at_unit, at_int) = (at(OpenType::Unit)?, at(OpenType::Int)?);
        let is_open = at_unit.programs[0].signature != at_int.programs[0].signature;
        Ok(if is_open { vec![at_unit, at_int] } else { vec![at_unit] })
    }
}

/// The search at one instance.
pub struct Attempt {
    pub open: OpenType,
    /// The instance's signature, spelled out.
    pub signature: String,
    pub search: Search,
}

pub struct Comparison {
    attempts: Vec<Attempt>,
}

impl Comparison {
    /// Looks at plays of up to `moves` moves. `sharers` comparisons are to run at once.
    pub fn new(
        instances: &[Instance],
        opponent: Opponent,
        moves: Option<usize>,
        sharers: usize,
    ) -> Comparison {
        let attempt = |Instance { open, programs }: &Instance| {
            let sharers = if *open == OpenType::Unit { sharers } else { 2 * sharers };
            Attempt {
                open: *open,
                signature: programs[0].signature.spelled(Spelling::Ascii),
                search: Search::new(programs, opponent, moves, sharers),
            }
        };
        Comparison { attempts: instances.iter().map(attempt).collect() }
    }

    /// Whether more steps at an instance could refute an inclusion that is not yet refuted.
    fn is_worth_going_on(&self, attempt: &Attempt) -> bool {
        // Where only the open parts are integers, long plays add nothing to a finished search.
        let only_open_integers =
            attempt.open == OpenType::Int && !self.attempts[0].search.is_open();
        let is_done = only_open_integers && attempt.search.has_met_every_state();
        attempt.search.is_open() && !is_done
    }

    /// Whether more steps could change a verdict.
    pub fn is_open(&self) -> bool {
        Which::BOTH.iter().any(|&which| self.refutation(which).is_none())
            && self.attempts.iter().any(|attempt| self.is_worth_going_on(attempt))
    }

    /// Tries about one move. `elapsed` is the share of the time that has gone, from 0 to 1.
    pub fn step(&mut self, elapsed: f64) {
        let is_leading = elapsed < 0.5 && self.attempts[0].search.work() < LEAD;
        let candidates =
            (0..self.attempts.len()).filter(|&index| self.is_worth_going_on(&self.attempts[index]));
        let next = candidates
            .min_by_key(|&index| if is_leading { 0 } else { self.attempts[index].search.work() });
        if let Some(index) = next {
            self.attempts[index].search.step();
        }
    }

    /// Searches until there is a witness, nothing is left, or `elapsed` reaches 1.
    pub fn until_witness(mut self, mut elapsed: impl FnMut(&Comparison) -> f64) -> Comparison {
        while self.is_open() && self.witness().is_none() {
            let share = elapsed(&self);
            if share >= 1.0 || share.is_nan() {
                break;
            }
            self.step(share);
        }
        self
    }

    pub fn work(&self) -> u64 {
        self.attempts.iter().map(|attempt| attempt.search.work()).sum()
    }

    /// The search at the type that the terms have when they are played.
    pub fn first(&self) -> &Attempt {
        &self.attempts[0]
    }

    /// The type that a verdict has to name, since the terms have others too.
    pub fn named_type<'a>(&self, attempt: &'a Attempt) -> Option<&'a str> {
        (self.attempts.len() > 1).then_some(&attempt.signature)
    }

    /// A witness in either direction, at the first instance that has one.
    pub fn witness(&self) -> Option<(&Attempt, &Witness)> {
        self.attempts.iter().find_map(|attempt| Some((attempt, attempt.search.witness()?)))
    }

    /// A play of this term that is not a play of the other.
    pub fn refutation(&self, which: Which) -> Option<(&Attempt, &Witness)> {
        self.attempts.iter().find_map(|attempt| match attempt.search.verdict(which) {
            Verdict::Refuted(witness) => Some((attempt, witness)),
            Verdict::Proved | Verdict::Undecided => None,
        })
    }

    /// Whether every play of this term is one of the other's at the first instance, and none
    /// that is not has been found at the second.
    pub fn proves(&self, which: Which) -> bool {
        matches!(self.first().search.verdict(which), Verdict::Proved)
            && self.refutation(which).is_none()
    }

    /// What was covered, in words. With two instances, each line is under the type that it holds
    /// for.
    pub fn lines(&self) -> Vec<String> {
        let mut lines = Vec::new();
        for attempt in &self.attempts {
            if let Some(signature) = self.named_type(attempt) {
                let found = match attempt.search.verdict(Which::Left) {
                    _ if attempt.search.witness().is_some() => "different",
                    Verdict::Proved => "equivalent",
                    _ => "undecided",
                };
                let open = if attempt.open == OpenType::Unit { "1" } else { "int" };
                lines.push(format!(
                    "at type {signature}, where what the terms leave open is {open}: {found}"
                ));
            }
            lines.extend(attempt.search.coverage().lines());
        }
        lines
    }
}
