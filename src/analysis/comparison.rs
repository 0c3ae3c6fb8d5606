//! A [`Comparison`] of two terms: a search at each [`Instance`] of their type, and perhaps a proof
//! at each.
//!
//! A type with no open part has one instance. Otherwise the open parts are `1` and then `int`,
//! since at `1` nothing tells `fun (x, y) -> x` from `fun (x, y) -> y`.

use super::{Claim, Obstacle, Proof, Search, Verdict, Witness};
use crate::game::{Opponent, Rules};
use crate::lang::core::Program;
use crate::lang::{self, Language, OpenType, PairError, Spelling, Which};

/// The work that the search at `1` has to itself, unless half of the time goes first.
const LEAD: u64 = 200_000_000;

/// How a search shares the time with the prover.
pub struct Share {
    head_start: u64,
    /// About how many of the search's units of work take as long as one of the prover's.
    ratio: u64,
}

pub const SEARCH_SHARE: Share = Share { head_start: 500_000, ratio: 12 };

impl Share {
    /// The work that the search should have done by the time that the prover has done so much.
    pub fn of(&self, provers_work: u64) -> u64 {
        self.head_start + self.ratio * provers_work
    }
}

/// Proves two terms equivalent at each of their types. `go_on` is told the work so far.
pub fn prove_each(
    instances: &[Instance],
    opponent: Opponent,
    go_on: &mut dyn FnMut(u64) -> bool,
) -> Result<Vec<Proof>, Obstacle> {
    let (mut earlier, mut latest) = (0, 0);
    let prove = |instance: &Instance| {
        earlier = latest;
        Claim::equivalence(&instance.programs, opponent).prove(&mut |work| {
            latest = earlier + work;
            go_on(latest)
        })
    };
    instances.iter().map(prove).collect()
}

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
    /// What the prover has come to, if it has been asked.
    pub proofs: Option<Result<Vec<Proof>, Obstacle>>,
}

impl Comparison {
    /// Looks at plays of up to `moves` moves. `sharers` comparisons are to run at once.
    pub fn new(
        instances: &[Instance],
        rules: impl Into<Rules>,
        moves: Option<usize>,
        sharers: usize,
    ) -> Comparison {
        let rules = rules.into();
        let instance = |Instance { open, programs }: &Instance| {
            let sharers = if *open == OpenType::Unit { sharers } else { 2 * sharers };
            InstanceSearch {
                language: programs[0].language,
                open: *open,
                signature: programs[0].signature.spelled(Spelling::Ascii),
                search: Search::new(programs, rules, moves, sharers),
            }
        };
        Comparison { searches: instances.iter().map(instance).collect(), proofs: None }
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

    /// A proof at each instance, or none.
    pub fn proved(&self) -> &[Proof] {
        self.proofs.as_ref().and_then(|proofs| proofs.as_deref().ok()).unwrap_or_default()
    }

    /// Whether more steps could change a verdict.
    pub fn is_open(&self) -> bool {
        self.proved().first().is_none_or(|proof| self.work() < proof.doubt())
            && Which::BOTH.iter().any(|&which| !self.is_refuted(|search| search.refutation(which)))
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

    /// Searches until it has done so much work, there is a witness, nothing is left, or `elapsed`
    /// reaches 1. Says whether a proof is still wanted.
    pub fn search_until(&mut self, work: u64, elapsed: &mut dyn FnMut(&Comparison) -> f64) -> bool {
        while !self.is_refuted(Search::witness) {
            let share = elapsed(self);
            if share >= 1.0 || share.is_nan() {
                break;
            } else if !self.is_open() || self.work() >= work {
                return self.is_open() || !matches!(self.equivalence(), Verdict::Proved);
            }
            self.step(share);
        }
        false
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

    /// A witness at any instance refutes a claim. Otherwise a proof, or else the first instance,
    /// has the say.
    fn over_instances<'a>(
        &'a self,
        claim: impl Fn(&'a Search) -> Verdict<&'a Witness>,
    ) -> Verdict<(&'a InstanceSearch, &'a Witness)> {
        let at =
            |instance: &'a InstanceSearch| claim(&instance.search).map(|found| (instance, found));
        let refuted = self.searches.iter().map(at).find(|verdict| verdict.witness().is_some());
        let proved = (!self.proved().is_empty()).then_some(Verdict::Proved);
        refuted.or(proved).unwrap_or_else(|| at(&self.searches[0]))
    }
}
