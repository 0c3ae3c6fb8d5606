//! Ranks that show that a program which goes on alone comes to an end. Each round finds a measure
//! that no step raises, and sets aside the steps that lower it.

use crate::analysis::prove::arithmetic::{Fact, Polynomial, Sign, Variable};
use crate::analysis::prove::rules::{Arrival, Slot};
use crate::analysis::prove::symbolic::Sort;
use std::collections::{BTreeMap, BTreeSet};

/// The most measures that are tried for one state, and assignments for one loop.
const MOST_CANDIDATES: usize = 80;
const MOST_TRIALS: u32 = 3000;

#[derive(Clone, Copy)]
pub struct Step<'a> {
    pub from: usize,
    pub to: usize,
    pub arrival: &'a Arrival,
}

/// A polynomial for each of some states.
type Measure = BTreeMap<usize, Polynomial>;

impl Step<'_> {
    /// The measure before the step and after it, if both states have one.
    fn values<'a>(&self, measure: &'a Measure) -> Option<(&'a Polynomial, Polynomial)> {
        Some((measure.get(&self.from)?, measure.get(&self.to)?.at(&self.arrival.arguments)))
    }

    fn may_raise(&self, measure: &Measure) -> bool {
        let implies = |fact| self.arrival.knowledge.implies(&fact);
        self.values(measure).is_some_and(|(before, after)| !implies(Fact::at_most(&after, before)))
    }

    fn lowers(&self, measure: &Measure) -> bool {
        let implies = |fact| self.arrival.knowledge.implies(&fact);
        self.values(measure).is_some_and(|(before, after)| {
            implies(Fact::less(&after, before)) && implies(Fact::not_negative(before.clone()))
        })
    }
}

/// A rank for each state. The states' slots are given in order.
pub fn ranks(mut steps: Vec<Step>, slots: &[&[Slot]]) -> Option<Vec<Vec<Polynomial>>> {
    let mut ranks = vec![Vec::new(); slots.len()];
    while let Some(first) = steps.first() {
        let reach = |state| reachable(state, &steps);
        let levels: Measure = steps
            .iter()
            .flat_map(|step| [step.from, step.to])
            .map(|state| (state, (reach(state).len() as i64).into()))
            .collect();
        let measure = match steps.iter().any(|step| levels[&step.from] != levels[&step.to]) {
            true => levels,
            false => {
                let states: Vec<usize> = reach(first.from).into_iter().collect();
                let (mut measure, mut trials) = (Measure::new(), MOST_TRIALS);
                assign(&states, &steps, slots, &mut measure, &mut trials).then_some(measure)?
            }
        };
        let before = steps.len();
        steps.retain(|step| !step.lowers(&measure));
        (steps.len() < before).then_some(())?;
        for (state, rank) in ranks.iter_mut().enumerate() {
            rank.push(measure.get(&state).cloned().unwrap_or_default());
        }
    }
    Some(ranks)
}

fn reachable(start: usize, steps: &[Step]) -> BTreeSet<usize> {
    let mut found = BTreeSet::from([start]);
    let mut todo = vec![start];
    while let Some(state) = todo.pop() {
        let onward = steps.iter().filter(|step| step.from == state).map(|step| step.to);
        todo.extend(onward.filter(|&next| found.insert(next)));
    }
    found
}

/// Extends a measure to these states, so that it falls somewhere and rises nowhere.
fn assign(
    states: &[usize],
    steps: &[Step],
    slots: &[&[Slot]],
    measure: &mut Measure,
    trials: &mut u32,
) -> bool {
    let Some((&state, others)) = states.split_first() else {
        return steps.iter().any(|step| step.lowers(measure));
    };
    for candidate in candidates(state, steps, slots[state]) {
        let Some(fewer) = trials.checked_sub(1) else { break };
        *trials = fewer;
        measure.insert(state, candidate);
        let mut own = steps.iter().filter(|step| step.from == state || step.to == state);
        if !own.any(|step| step.may_raise(measure)) && assign(others, steps, slots, measure, trials)
        {
            return true;
        }
    }
    measure.remove(&state);
    false
}

/// What the steps from a state have tested, and then its integers, their differences and sums.
fn candidates(state: usize, steps: &[Step], slots: &[Slot]) -> Vec<Polynomial> {
    let mut found = Vec::new();
    for step in steps.iter().filter(|step| step.from == state) {
        for Fact { sign, subject } in step.arrival.knowledge.facts().rev() {
            found.extend((*sign != Sign::Zero).then(|| subject.clone()));
            found.extend((*sign == Sign::NotZero).then(|| -subject));
        }
    }
    let integers = (0..).zip(slots).filter(|(_, slot)| slot.sort == Sort::Int && !slot.is_past);
    let integers: Vec<Polynomial> = integers.map(|(index, _)| Variable(index).into()).collect();
    found.extend_from_slice(&integers);
    for (index, one) in integers.iter().enumerate() {
        found.extend(
            integers[..index].iter().flat_map(|other| [one - other, other - one, one + other]),
        );
    }
    let mut seen = BTreeSet::new();
    let is_measure = |candidate: &Polynomial| {
        let mut atoms = candidate.terms().iter().flat_map(|(monomial, _)| &monomial.0);
        atoms.all(|atom| integers.iter().any(|integer| integer.as_atom() == Some(atom)))
    };
    found.retain(|candidate| is_measure(candidate) && seen.insert(candidate.clone()));
    found.truncate(MOST_CANDIDATES);
    found
}
