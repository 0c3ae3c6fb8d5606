//! What one of Player's moves leaves behind: changes to the regions, and new things that Opponent
//! holds.

use super::boundary::Gift;
use super::doom::Mark;
use super::follow::Aftermath;
use super::interfere::has_changed;
use super::settle::{Settled, placed, reach, settle};
use super::{Activation, Consequences, Discipline, Event, Extent, Kind, Made, Rules, State};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::Polynomial;
use crate::analysis::prove::symbolic::{Cell, Heap, Path, Pose, Region, Site, Sort, Stance, Value};
use crate::lang::Which;
use std::rc::Rc;

/// The most regions in a chain.
const LONGEST_CHAIN: usize = 8;

/// Something that Opponent holds after a move.
pub(super) type Held = (Kind, [Pose; 2]);

pub(super) fn holding((kind, values): Gift) -> Held {
    let pose = |value| Pose::new(Stance::Held, vec![value], Vec::new());
    (kind, values.map(|value| value.map_or_else(Pose::stopped, pose)))
}

impl Rules<'_> {
    /// Adds the changes that a move makes, and a state for each thing that it gives Opponent.
    pub(super) fn hand_over(
        &self,
        held: Vec<Held>,
        stance: Stance,
        Path { heap, knowledge, .. }: Path,
        activation: &Activation,
        found: &mut Consequences,
    ) -> Result<(), Obstacle> {
        let discipline = self.abstraction.discipline;
        let is_answer = matches!(stance, Stance::Returning | Stance::Raising);
        let floor = match discipline {
            Discipline::Complete => heap.chain.len(),
            _ if is_answer => 0,
            _ => activation.base(),
        };
        let roots: Vec<&Value> = held.iter().flat_map(|it| &it.1).flat_map(Pose::all).collect();
        let Settled { chain, mut fresh, depth, roots } = settle(&heap, &roots, floor)?;
        let mut note = |extent, before: &[Region]| {
            if before.iter().zip(&chain).any(|(old, new)| has_changed(old, new, &knowledge)) {
                let (before, after, knowledge) =
                    (before.to_vec(), chain.clone(), knowledge.clone());
                found.events.push(Event::Change { extent, before, after, knowledge });
            }
        };
        note(Extent::Reply, &activation.heard);
        if let Some((_, before)) = &activation.call
            && (is_answer || discipline == Discipline::Abandoning)
        {
            note(Extent::Call, before);
        }
        let mut roots = roots.into_iter();
        let moved = |(kind, poses): Held| {
            (kind, poses.map(|pose| pose.with_values(&mut |it| roots.next().unwrap_or(it.clone()))))
        };
        let held: Vec<Held> = held.into_iter().map(moved).collect();
        let mut added = self.constants(&held);
        if discipline == Discipline::Complete {
            added.push(if is_answer { Mark::Returned } else { Mark::Waiting }.cell());
        }
        let has_fresh = fresh.fixed > 0;
        if has_fresh {
            fresh = with_fixed_cells(&fresh, added, depth);
            fresh.is_single = activation.is_loading;
        }
        let answer = held.iter().find_map(|(kind, _)| match kind {
            Kind::Waiting(answer) => *answer,
            _ => None,
        });
        let with_fresh = [&chain[..depth], std::slice::from_ref(&fresh)].concat();
        let after = if has_fresh { &with_fresh } else { &chain };
        found.moves.push(Made { stance, answer, chain: after.clone(), has_fresh });
        let mut aftermath = found.aftermaths.is_some().then(|| Aftermath {
            regions: chain.iter().cloned().chain(has_fresh.then(|| fresh.clone())).collect(),
            held: Vec::new(),
            knowledge: knowledge.clone(),
        });
        let old = chain.len();
        for (kind, poses) in held {
            let is_waiting = matches!(kind, Kind::Waiting(_));
            let least = if is_waiting || discipline == Discipline::Complete { floor } else { 0 };
            let reached: Vec<_> = poses.iter().flat_map(Pose::all).map(reach).collect();
            let needs_fresh =
                has_fresh && (reached.iter().any(|it| it.1) || discipline == Discipline::Complete);
            let chain = match needs_fresh {
                true => with_fresh.clone(),
                false => chain[..reached.iter().map(|it| it.0).fold(least, usize::max)].to_vec(),
            };
            if chain.len() > LONGEST_CHAIN {
                return Err(Obstacle::TooLarge);
            }
            let call = activation.call.clone().filter(|_| is_waiting);
            let state = State {
                kind,
                heap: Heap { chain, new: Region::default() },
                poses: poses.map(|pose| pose.with_values(&mut |value| placed(value, depth))),
                activation: Activation { call, ..Activation::default() },
            };
            found.arrivals.push(self.arrival(&state, knowledge.clone())?);
            if let Some(aftermath) = &mut aftermath {
                let older = 0..state.heap.chain.len() - usize::from(needs_fresh);
                aftermath.held.push((state, older.chain(needs_fresh.then_some(old)).collect()));
            }
        }
        found.aftermaths.iter_mut().for_each(|all| all.extend(aftermath.take()));
        Ok(())
    }

    /// Cells that no program reads, with the integers that several of these things have captured.
    /// By them, what is known of one thing's integers tells of another's.
    fn constants(&self, held: &[Held]) -> Vec<Cell> {
        let mut captured: Vec<(&Polynomial, Which, Site, usize)> = Vec::new();
        for (holder, (_, poses)) in held.iter().enumerate() {
            for (which, pose) in Which::BOTH.into_iter().zip(poses) {
                let mut todo: Vec<_> = pose.all().map(|value| (value, Site::Nowhere)).collect();
                while let Some((value, site)) = todo.pop() {
                    if let Value::Scalar(Sort::Int, integer) = value {
                        captured.push((integer, which, site, holder));
                    }
                    let code = &self.codes[which as usize];
                    let sites = (0..).map(|index| value.site_of_part(index, site, which, code));
                    todo.extend(value.parts().iter().zip(sites));
                }
            }
        }
        let mut cells: Vec<Cell> = Vec::new();
        for &(integer, which, site, holder) in &captured {
            let value = Value::int(integer.clone());
            let is_shared = captured.iter().any(|other| other.0 == integer && other.3 != holder);
            if is_shared && integer.degree() > 0 && cells.iter().all(|cell| cell.value != value) {
                cells.push(Cell { which, site, value });
            }
        }
        cells
    }
}

/// A region that stands at `at`, with more fixed cells after those that it has.
fn with_fixed_cells(region: &Region, added: Vec<Cell>, at: usize) -> Region {
    let (fixed, count) = (region.fixed, added.len());
    let mut shifted = region.with_values(&mut |cell| {
        cell.value.with_leaves(&mut |leaf| match *leaf {
            Value::Place(role, mut place) if place.region == Some(at) && place.index >= fixed => {
                place.index += count;
                Value::Place(role, place)
            }
            _ => leaf.clone(),
        })
    });
    Rc::make_mut(&mut shifted.cells).splice(fixed..fixed, added);
    Region { fixed: fixed + count, ..shifted }
}
