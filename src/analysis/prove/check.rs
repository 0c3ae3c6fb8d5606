//! The checker: it takes each state of a certificate once, and sees that the rules lead only to
//! others of its states, within their invariants.

use super::arithmetic::{Fact, Ledger, Polynomial, smtlib};
use super::rules::{Abstraction, Arrival, Discipline, Kind, Known};
use super::{Certificate, Claim, Entry, Goal, Obstacle};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The work that checking may take. The finder has done all of it before, and more.
const MOST_WORK: u64 = 400_000_000;

const OVERFLOW_SEARCH: u64 = 40_000_000;

/// A claim, and a certificate that has been checked against it.
#[derive(Clone)]
pub struct Proof {
    pub(super) claim: Rc<Claim>,
    pub(super) certificate: Certificate,
    /// Whether it takes integers to be unbounded where a program's are not.
    pub has_arithmetic: bool,
    /// For each state, those that Player's reply to it leads to.
    pub(super) successors: Vec<Vec<usize>>,
}

pub(super) fn check(claim: Rc<Claim>, certificate: Certificate) -> Result<Proof, Obstacle> {
    let ledger = Rc::new(Ledger::default());
    let successors = replay(&claim, &certificate, &ledger)?;
    Ok(Proof { claim, certificate, has_arithmetic: ledger.has_arithmetic.get(), successors })
}

impl Proof {
    /// The work that a search should still do. An ML program that overflows goes on, and may then
    /// do what the proof has ruled out.
    pub fn doubt(&self) -> u64 {
        if self.has_arithmetic && self.claim.arena.ml().is_some() { OVERFLOW_SEARCH } else { 0 }
    }

    /// All that the checker took from the arithmetic, as a script for another solver.
    pub fn smtlib(&self) -> Result<String, Obstacle> {
        let ledger = Rc::new(Ledger::recording());
        replay(&self.claim, &self.certificate, &ledger)?;
        Ok(smtlib::script(&ledger.take_obligations()))
    }
}

fn require(holds: bool) -> Result<(), Obstacle> {
    if holds { Ok(()) } else { Err(Obstacle::Rejected) }
}

fn replay(
    claim: &Claim,
    certificate: &Certificate,
    ledger: &Rc<Ledger>,
) -> Result<Vec<Vec<usize>>, Obstacle> {
    ledger.allow(MOST_WORK);
    match certificate {
        Certificate::SameCode => {
            require(claim.goal == Goal::Equivalence && claim.codes[0].is_same_as(&claim.codes[1]))?;
            Ok(Vec::new())
        }
        Certificate::States(abstraction, entries) => {
            replay_states(claim, abstraction, entries, ledger)
        }
    }
}

impl Entry {
    pub(super) fn known(&self) -> Known<'_> {
        Known { state: &self.state, invariant: &self.invariant }
    }
}

fn replay_states(
    claim: &Claim,
    abstraction: &Abstraction,
    entries: &[Entry],
    ledger: &Rc<Ledger>,
) -> Result<Vec<Vec<usize>>, Obstacle> {
    let allowed = Discipline::allowed(claim.opponent, claim.arena.ml().is_some(), &claim.goal);
    require(claim.can_run && allowed.contains(&abstraction.discipline))?;
    let rules = claim.rules(abstraction, ledger);
    let indices: FxHashMap<_, _> = entries.iter().map(|entry| &entry.state).zip(0..).collect();
    let admit = |arrival: &Arrival| -> Result<usize, Obstacle> {
        let &index = indices.get(&arrival.state).ok_or(Obstacle::Rejected)?;
        let holds = |fact: &Fact| arrival.knowledge.implies(&fact.at(&arrival.arguments));
        let entry: &Entry = &entries[index];
        require(entry.invariant.iter().all(holds)).map(|()| index)
    };
    rules.start()?.iter().try_for_each(|arrival| admit(arrival).map(drop))?;
    let held: Vec<Known> =
        entries.iter().map(Entry::known).filter(|it| it.state.is_held()).collect();
    let is_handle = |known: &Known| matches!(known.state.kind, Kind::Handle(_));
    let handles: Vec<Known> = held.iter().copied().filter(is_handle).collect();
    let mut successors = Vec::new();
    for entry in entries {
        require(entry.rank.iter().all(|measure| entry.state.is_measure(measure)))?;
        let found = rules.consequences(entry.known(), &handles)?;
        let mut reached = Vec::new();
        for arrival in &found.arrivals {
            let index = admit(arrival)?;
            if entry.state.is_catching_up() && arrival.state.is_catching_up() {
                require(decreases(&entry.rank, &entries[index].rank, arrival))?;
            }
            reached.push(index);
        }
        successors.push(reached);
        for event in &found.events {
            for &known in &held {
                rules.disturb(known, event)?.iter().try_for_each(|it| admit(it).map(drop))?;
            }
        }
    }
    Ok(successors)
}

/// Whether one measure falls, from where it is not negative, and none before it rises. The first
/// variables of an arrival's knowledge are those of the state that it comes from.
fn decreases(from: &[Polynomial], to: &[Polynomial], arrival: &Arrival) -> bool {
    let implies = |fact: Fact| arrival.knowledge.implies(&fact);
    for (before, after) in from.iter().zip(to) {
        let after = after.at(&arrival.arguments);
        if implies(Fact::less(&after, before)) && implies(Fact::not_negative(before.clone())) {
            return true;
        } else if !implies(Fact::at_most(&after, before)) {
            return false;
        }
    }
    false
}
