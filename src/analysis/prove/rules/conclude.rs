//! The end of one path of a reply: the two programs must make the same move.

use super::boundary::{Gift, Output, parts};
use super::doom::{self, Mark};
use super::interfere::has_changed;
use super::settle::{Settled, placed, reach, settle};
use super::{Activation, Consequences, Discipline, Event, Extent, Kind, Made, Rules, State};
use crate::analysis::prove::arithmetic::{Fact, Knowledge, Polynomial, Symbol};
use crate::analysis::prove::symbolic::{
    Cell, Ending, Head, Heap, Path, Pose, Region, Role, Site, Sort, Stance, Value,
};
use crate::analysis::prove::{Goal, Obstacle};
use crate::game::{Arena, Position, Side};
use crate::lang::Which;
use crate::lang::ml_core::Primitive;
use std::rc::Rc;

/// The most regions in a chain.
const LONGEST_CHAIN: usize = 8;

/// Something that Opponent holds after a move.
type Held = (Kind, [Pose; 2]);

fn holding((kind, values): Gift) -> Held {
    let pose = |value| Pose::new(Stance::Held, vec![value], Vec::new());
    (kind, values.map(|value| value.map_or_else(Pose::stopped, pose)))
}

/// The pieces of what has been printed, with known ones joined.
fn pieces(printed: &[Polynomial]) -> Vec<Polynomial> {
    let text = |code: &Polynomial| match &code.as_application()?.symbol {
        Symbol::Text(bytes) => Some(bytes.clone()),
        _ => None,
    };
    let mut todo: Vec<&Polynomial> = printed.iter().rev().collect();
    let mut pieces: Vec<Polynomial> = Vec::new();
    while let Some(piece) = todo.pop() {
        match (piece.as_application(), pieces.last().and_then(text), text(piece)) {
            (Some(it), ..) if it.symbol == Symbol::Unknown(Primitive::TextAppend.name()) => {
                todo.extend(it.arguments.iter().rev())
            }
            (_, _, Some(bytes)) if bytes.is_empty() => {}
            (_, Some(earlier), Some(later)) => {
                pieces.pop();
                let joined = Symbol::Text([earlier, later].concat().into());
                pieces.push(Polynomial::apply(joined, Vec::new()));
            }
            _ => pieces.push(piece.clone()),
        }
    }
    pieces
}

fn are_equal(one: &Polynomial, other: &Polynomial, knowledge: &Knowledge) -> bool {
    knowledge.implies(&Fact::equal(one, other))
}

/// Whether two values are one function, or one question, of Opponent's.
pub(super) fn is_same(one: &Value, other: &Value, knowledge: &Knowledge) -> bool {
    match (one, other, one.parts(), other.parts()) {
        (Value::Scalar(_, one), Value::Scalar(_, other), ..) => are_equal(one, other, knowledge),
        (.., [ours], [theirs]) => one.head() == other.head() && is_same(ours, theirs, knowledge),
        _ => false,
    }
}

/// A value with the numbers of named exceptions in the place of their cells.
pub(super) fn published(value: &Value, heap: &Heap) -> Value {
    value.with_leaves(&mut |leaf| match *leaf {
        Value::Place(Role::Constructor, at) if heap.cell(at).value.code().is_some() => {
            heap.cell(at).value.clone()
        }
        _ => leaf.clone(),
    })
}

impl Rules<'_> {
    pub(super) fn conclude(
        &self,
        endings: [&Ending; 2],
        activation: &Activation,
        found: &mut Consequences,
    ) -> Result<(), Obstacle> {
        let path = &endings[1].path;
        let differ = Obstacle::Differ(endings.map(|ending| ending.span));
        let mut poses = endings.map(|ending| ending.pose.clone());
        if *self.goal != Goal::Equivalence {
            self.require_safe(endings[0])?;
        } else {
            let [ours, theirs] = endings.map(|ending| pieces(&ending.printed));
            let mut printed = ours.iter().zip(&theirs);
            if ours.len() != theirs.len() || !printed.all(|(a, b)| are_equal(a, b, &path.knowledge))
            {
                return Err(differ);
            }
        }
        for pose in poses.iter_mut().filter(|pose| pose.stance == Stance::Throwing) {
            // No stack that Opponent holds has a handler for an exception that is not fixed.
            if matches!(pose.values[..], [Value::Place(_, at)] if path.heap.home(at).is_none()) {
                *pose = Pose::stopped();
            }
        }
        let live = || poses.iter().filter(|pose| !pose.is_stopped());
        let is_paused = |pose: &Pose| pose.stance == Stance::Paused;
        let is_paired = self.abstraction.pairs_calls
            && live().all(is_paused)
            && live().any(|pose| pose.stack.len() > 1)
            && (live().count() == 2 || *self.goal != Goal::Equivalence);
        if live().any(is_paused) && !is_paired {
            found.arrivals.push(self.pause(poses, path.clone(), activation)?);
        } else if live().count() > 0 && !self.make_move(&poses, path.clone(), activation, found)? {
            if self.abstraction.discipline != Discipline::Complete
                || live().count() < 2
                || is_paired
            {
                return Err(differ);
            }
            let [left, right] = poses;
            for alone in [[left, Pose::stopped()], [Pose::stopped(), right]] {
                if !self.make_move(&alone, path.clone(), activation, found)? {
                    return Err(differ);
                }
            }
        }
        Ok(())
    }

    /// Says whether the programs make the same move, and if so adds what follows from it.
    fn make_move(
        &self,
        poses: &[Pose; 2],
        mut path: Path,
        activation: &Activation,
        found: &mut Consequences,
    ) -> Result<bool, Obstacle> {
        let discipline = self.abstraction.discipline;
        let live = poses.each_ref().map(|pose| !pose.is_stopped());
        let [left, right] = [&poses[usize::from(!live[0])], &poses[usize::from(live[1])]];
        let is_alone = live.contains(&false) && *self.goal == Goal::Equivalence;
        let may_be_alone = discipline == Discipline::Complete || left.stance == Stance::Throwing;
        if left.stance != right.stance || (is_alone && !may_be_alone) {
            return Ok(false);
        }
        if let Some((own, _)) = &activation.call
            && [left, right].iter().any(|pose| !is_same(own, &pose.stack[0], &path.knowledge))
        {
            return Err(Obstacle::Jumps);
        }
        let Some(mut held) = self.compare_moves([left, right], live, &mut path, activation)? else {
            return Ok(false);
        };
        if live == [true; 2] {
            held.extend(self.relay(&mut path)?.into_iter().map(holding));
        }
        let may_doom = discipline == Discipline::Complete && left.stance == Stance::Returning;
        if !may_doom || doom::note_return(&mut path.heap, activation.base(), live)? {
            self.hand_over(held, left.stance, path, activation, found)?;
        }
        Ok(true)
    }

    /// What Opponent gets, if the moves are the same.
    fn compare_moves(
        &self,
        [left, right]: [&Pose; 2],
        live: [bool; 2],
        path: &mut Path,
        activation: &Activation,
    ) -> Result<Option<Vec<Held>>, Obstacle> {
        let both = |pose: &dyn Fn(&Pose) -> Pose| {
            let poses = [left, right];
            [0, 1].map(|side| if live[side] { pose(poses[side]) } else { Pose::stopped() })
        };
        let values = both(&|pose| Pose::new(Stance::Held, pose.values.clone(), Vec::new()));
        let stacks = both(&|pose| Pose::new(Stance::Held, Vec::new(), pose.stack.clone()));
        let mut is_root_seen = true;
        let mut held = Vec::new();
        let carried = match (left.stance, left.values[0].head(), left.stack[0].head()) {
            (Stance::Raising | Stance::Throwing, ..) if !self.abstraction.throws => {
                return Err(Obstacle::Throws);
            }
            (Stance::Throwing, ..) => {
                held.push((Kind::Flying, values));
                None
            }
            (Stance::Paused, ..) => {
                held.extend([(Kind::Call, values), (Kind::Waiting(None), stacks)]);
                None
            }
            (Stance::Asking, callee, _) => {
                if !is_same(&left.values[0], &right.values[0], &path.knowledge) {
                    return Ok(None);
                }
                let (question, answer) = match callee {
                    Some(&Head::Foreign(at)) => Some(self.arena.ends(at)).unzip(),
                    _ => (None, None),
                };
                is_root_seen = question.is_none()
                    || (!self.is_ml()
                        && (self.opponent.has_exceptions() || self.abstraction.throws));
                held.push((Kind::Waiting(answer), stacks));
                Some((question, 1))
            }
            (Stance::Raising, ..) => Some((self.arena.ml().map(|ml| ml.raised(Side::Player)), 0)),
            (_, _, Some(&Head::Question(answer))) => Some((answer, 0)),
            _ => return Err(Obstacle::ILL_TYPED),
        };
        if is_root_seen && !is_same(&left.stack[0], &right.stack[0], &path.knowledge) {
            return Ok(None);
        }
        let Some((at, index)) = carried else { return Ok(Some(held)) };
        let values = [&left.values[index], &right.values[index]];
        let Some(gifts) = self.compare_values(at, values, live, path, activation)? else {
            return Ok(None);
        };
        held.extend(gifts.into_iter().map(holding));
        Ok(Some(held))
    }

    fn compare_values(
        &self,
        at: Option<Position>,
        mut values: [&Value; 2],
        live: [bool; 2],
        path: &mut Path,
        activation: &Activation,
    ) -> Result<Option<Vec<Gift>>, Obstacle> {
        let mut output = Output::default();
        let is_module = self.is_ml() && at == Some(self.arena.ends(Arena::ROOT).1);
        if is_module {
            let constructors = parts(values, 1)?;
            for number in 0..constructors[0].parts().len() {
                output.named.push((number, parts(constructors, number as u32)?.map(Value::clone)));
            }
            values = parts(values, 0)?;
        }
        let [left, right] = values.map(|value| published(value, &path.heap));
        // A module's own constructors must be found as cells, to be given their numbers.
        let values = if is_module { values } else { [&left, &right] };
        if !self.output(at, values, live, &mut output)? {
            return Ok(None);
        }
        if !output.named.is_empty() && !activation.is_loading {
            return Err(Obstacle::Unsupported("a functor's exceptions"));
        }
        let are_named_alike =
            output.named.iter().all(|(number, it)| name(*number, it, &mut path.heap));
        for (index, [constructor, _]) in &output.named {
            self.require_own_number(*index, &published(constructor, &path.heap))?;
        }
        let is_same = *self.goal != Goal::Equivalence
            || (are_named_alike
                && output.equal.iter().all(|[a, b]| are_equal(a, b, &path.knowledge)));
        Ok(is_same.then_some(output.gifts))
    }

    /// Adds the changes that a move makes, and a state for each thing that it gives Opponent.
    fn hand_over(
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
        found.moves.push(Made { stance, answer, chain: after.clone() });
        for (kind, poses) in held {
            let is_waiting = matches!(kind, Kind::Waiting(_));
            let least = if is_waiting || discipline == Discipline::Complete { floor } else { 0 };
            let reached: Vec<_> = poses.iter().flat_map(Pose::all).map(reach).collect();
            let chain = match reached.iter().any(|it| it.1) || discipline == Discipline::Complete {
                true if has_fresh => with_fresh.clone(),
                _ => chain[..reached.iter().map(|it| it.0).fold(least, usize::max)].to_vec(),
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
        }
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

/// Gives two constructors one number, and says whether they now have the same.
fn name(number: usize, constructors: &[Value; 2], heap: &mut Heap) -> bool {
    for constructor in constructors {
        if let Value::Place(Role::Constructor, at) = *constructor
            && heap.cell(at).value.head() == Some(&Head::Unwritten)
        {
            heap.cell_mut(at).value = Value::leaf(Head::Exception(number as i64));
        }
    }
    published(&constructors[0], heap) == published(&constructors[1], heap)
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
