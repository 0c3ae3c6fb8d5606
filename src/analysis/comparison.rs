//! A [`Comparison`] of two terms: a search at each [`Instance`] of their type.
//!
//! A type with no open part has one instance. Otherwise the open parts are `1` and then `int`,
//! since at `1` nothing tells `fun (x, y) -> x` from `fun (x, y) -> y`.

use super::{Search, Verdict, Witness};
use crate::game::Opponent;
use crate::lang::core::Program;
use crate::lang::{self, Language, OpenType, PairError, Spelling, Which};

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

    /// Two modules have just the one signature.
    pub fn only(programs: [Program; 2]) -> Vec<Instance> {
        vec![Instance { open: OpenType::Unit, programs }]
    }
}

/// The search at one instance.
pub struct InstanceSearch {
    pub language: Language,
    pub open: OpenType,
    /// The instance's signature, spelled out.
    pub signature: String,
    pub search: Search,
}

pub struct Comparison {
    searches: Vec<InstanceSearch>,
}

impl Comparison {
    /// Looks at plays of up to `moves` moves. `sharers` comparisons are to run at once.
    pub fn new(
        instances: &[Instance],
        opponent: Opponent,
        moves: Option<usize>,
        sharers: usize,
    ) -> Comparison {
        let instance = |Instance { open, programs }: &Instance| {
            let sharers = if *open == OpenType::Unit { sharers } else { 2 * sharers };
            InstanceSearch {
                language: programs[0].language,
                open: *open,
                signature: programs[0].signature.spelled(Spelling::Ascii),
                search: Search::new(programs, opponent, moves, sharers),
            }
        };
        Comparison { searches: instances.iter().map(instance).collect() }
    }

    /// Whether more steps at an instance could refute an inclusion that is not yet refuted.
    fn is_worth_going_on(&self, instance: &InstanceSearch) -> bool {
        // Where only the open parts are integers, long plays add nothing to a finished search.
        let only_open_integers =
            instance.open == OpenType::Int && !self.searches[0].search.is_open();
        let is_done = only_open_integers && instance.search.has_met_every_state();
        instance.search.is_open() && !is_done
    }

    fn is_refuted(&self, witness: impl Fn(&Search) -> Option<&Witness>) -> bool {
        self.searches.iter().any(|instance| witness(&instance.search).is_some())
    }

    /// Whether more steps could change a verdict.
    pub fn is_open(&self) -> bool {
        Which::BOTH.iter().any(|&which| !self.is_refuted(|search| search.refutation(which)))
            && self.searches.iter().any(|instance| self.is_worth_going_on(instance))
    }

    /// Tries about one move. `elapsed` is the share of the time that has gone, from 0 to 1.
    pub fn step(&mut self, elapsed: f64) {
        let is_leading = elapsed < 0.5 && self.searches[0].search.work() < LEAD;
        let candidates =
            (0..self.searches.len()).filter(|&index| self.is_worth_going_on(&self.searches[index]));
        let next = candidates
            .min_by_key(|&index| if is_leading { 0 } else { self.searches[index].search.work() });
        if let Some(index) = next {
            self.searches[index].search.step();
        }
    }

    /// Searches until there is a witness, nothing is left, or `elapsed` reaches 1.
    pub fn until_witness(mut self, mut elapsed: impl FnMut(&Comparison) -> f64) -> Comparison {
        while self.is_open() && !self.is_refuted(Search::witness) {
            let share = elapsed(&self);
            if share >= 1.0 || share.is_nan() {
                break;
            }
            self.step(share);
        }
        self
    }

    pub fn work(&self) -> u64 {
        self.searches.iter().map(|instance| instance.search.work()).sum()
    }

    /// The searches, the first of which is at the type that the terms have when they are played.
    pub fn searches(&self) -> &[InstanceSearch] {
        &self.searches
    }

    /// Whether the terms have the same plays.
    pub fn equivalence(&self) -> Verdict<(&InstanceSearch, &Witness)> {
        self.over_instances(Search::equivalence)
    }

    /// Whether every play of this term is a play of the other.
    pub fn inclusion(&self, which: Which) -> Verdict<(&InstanceSearch, &Witness)> {
        self.over_instances(|search| search.verdict(which))
    }

    /// A witness at any instance refutes a claim. Otherwise the first instance has the say.
    fn over_instances<'a>(
        &'a self,
        claim: impl Fn(&'a Search) -> Verdict<&'a Witness>,
    ) -> Verdict<(&'a InstanceSearch, &'a Witness)> {
        let at =
            |instance: &'a InstanceSearch| claim(&instance.search).map(|found| (instance, found));
        let refuted = self.searches.iter().map(at).find(|verdict| verdict.witness().is_some());
        refuted.unwrap_or_else(|| at(&self.searches[0]))
    }
}
