//! What an [`Event`] does to a state that Opponent holds.
//!
//! Two chains that begin alike may have the same regions up to any point, and different ones from
//! there on. Every such point is tried.

use super::{Arrival, Discipline, Event, Extent, Kind, Known, Rules, State};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::{Fact, Knowledge};
use crate::analysis::prove::symbolic::{Head, Pose, Region, Stance, Value};

/// How many of their first regions two chains could share.
pub(super) fn likeness(one: &[Region], other: &[Region]) -> usize {
    one.iter().zip(other).take_while(|(one, other)| one.is_like(other)).count()
}

/// Says whether two values could be one, and adds to `equations` some that hold if they are.
fn could_be_one(one: &Value, other: &Value, equations: &mut Vec<Fact>) -> bool {
    match (one, other) {
        (Value::Node(ours), Value::Node(theirs)) => {
            let mut parts = ours.parts.iter().zip(&theirs.parts);
            ours.head == theirs.head
                && ours.parts.len() == theirs.parts.len()
                && parts.all(|(one, other)| could_be_one(one, other, equations))
        }
        (Value::Scalar(..), _) | (_, Value::Scalar(..)) => {
            let codes = one.code().zip(other.code());
            equations.extend(codes.as_ref().map(|(one, other)| Fact::equal(&one.1, &other.1)));
            codes.is_some()
        }
        _ => one == other,
    }
}

fn equations(one: &[Region], other: &[Region]) -> Option<Vec<Fact>> {
    let mut equations = Vec::new();
    let mut regions = one.iter().zip(other);
    let could_be = regions.all(|(one, other)| {
        let mut cells = one.cells.iter().zip(other.cells.iter());
        one.cells.len() == other.cells.len()
            && cells.all(|(one, other)| could_be_one(&one.value, &other.value, &mut equations))
    });
    could_be.then_some(equations)
}

/// Assumes that two lists of regions are the same, and says whether they could be.
pub(super) fn unify(one: &[Region], other: &[Region], knowledge: &mut Knowledge) -> bool {
    let Some(equations) = equations(one, other) else { return false };
    for equation in &equations {
        knowledge.assume(equation);
    }
    !knowledge.is_absurd()
}

/// Whether a region may be other than it was.
pub(super) fn has_changed(before: &Region, after: &Region, knowledge: &Knowledge) -> bool {
    let is_kept = |it: &Fact| knowledge.normal(&it.subject).is_zero() && knowledge.implies(it);
    let equations = equations(std::slice::from_ref(before), std::slice::from_ref(after));
    !equations.is_some_and(|equations| equations.iter().all(is_kept))
}

impl Rules<'_> {
    /// What a held state can become by an event.
    pub fn disturb(&self, held: Known, event: &Event) -> Result<Vec<Arrival>, Obstacle> {
        self.ledger.charge(1);
        match event {
            Event::Change { extent, before, after, knowledge } => {
                let is_nested = matches!(held.state.kind, Kind::Waiting(_))
                    && self.abstraction.discipline != Discipline::Free;
                if is_nested != (*extent == Extent::Call) {
                    return Ok(Vec::new());
                }
                self.change(held, [before, after], *extent, knowledge)
            }
            Event::Flight(flying, knowledge) if matches!(held.state.kind, Kind::Waiting(_)) => {
                self.land(held, flying, knowledge)
            }
            Event::Flight(..) => Ok(Vec::new()),
        }
    }

    /// A call may be made inside another that has fewer regions. The outer call's change then
    /// accounts for those, and the inner one's counts only for the rest.
    fn change(
        &self,
        held: Known,
        [before, after]: [&[Region]; 2],
        extent: Extent,
        knowledge: &Knowledge,
    ) -> Result<Vec<Arrival>, Obstacle> {
        let chain = &held.state.heap.chain;
        let mut arrivals = Vec::new();
        for last in 0..likeness(chain, before) {
            self.ledger
                .charge(before[last].cells.iter().map(|cell| cell.value.size() as u64).sum());
            if !has_changed(&before[last], &after[last], knowledge) {
                continue;
            }
            for first in 0..=if extent == Extent::Call { last } else { 0 } {
                if equations(&chain[first..=last], &before[first..=last]).is_none() {
                    continue;
                }
                let mut knowledge = knowledge.clone();
                let mut state = self.instance(held, &mut knowledge);
                let regions = &mut state.heap.chain[first..=last];
                if unify(regions, &before[first..=last], &mut knowledge) {
                    regions.clone_from_slice(&after[first..=last]);
                    arrivals.push(self.arrival(&state, knowledge)?);
                }
            }
        }
        Ok(arrivals)
    }

    /// An exception may come up through any waiting stack. If it is not caught there, it flies on.
    fn land(
        &self,
        waiting: Known,
        flying: &State,
        knowledge: &Knowledge,
    ) -> Result<Vec<Arrival>, Obstacle> {
        let chain = &waiting.state.heap.chain;
        let mut arrivals = Vec::new();
        for shared in 1..=likeness(chain, &flying.heap.chain) {
            let thrown = flying.poses.each_ref().map(|pose| {
                let is_shared = |exception: &&Value| super::settle::reach(exception).0 <= shared;
                pose.values.first().filter(is_shared)
            });
            let stacks = waiting.state.poses.iter().map(|pose| &pose.stack);
            if !stacks.zip(thrown).any(|(stack, it)| it.is_some_and(|it| stack.contains(it))) {
                continue;
            }
            if matches!(self.abstraction.discipline, Discipline::Nested | Discipline::Complete) {
                return Err(Obstacle::Jumps);
            }
            let mut knowledge = knowledge.clone();
            let mut state = self.instance(waiting, &mut knowledge);
            if !unify(&state.heap.chain[..shared], &flying.heap.chain[..shared], &mut knowledge) {
                continue;
            }
            for (index, pose) in state.poses.iter_mut().enumerate() {
                let stack = std::mem::take(&mut pose.stack);
                *pose = match thrown[index] {
                    Some(exception) => {
                        let landing = Value::node(Head::Partial, vec![exception.clone()]);
                        Pose::new(Stance::Paused, vec![landing], stack)
                    }
                    None if flying.poses[index].is_stopped() => Pose::stopped(),
                    None => return Err(Obstacle::Unsupported("exceptions of different lifetimes")),
                };
            }
            state.activation.heard = state.heap.chain.clone();
            arrivals.push(self.arrival(&State { kind: Kind::Running, ..state }, knowledge)?);
        }
        Ok(arrivals)
    }
}
