//! The end of one path of a reply: the two programs must make the same move.

use super::boundary::{Gift, Output, parts};
use super::hand_over::{Held, holding};
use super::{Activation, Consequences, Discipline, Kind, Rules, doom};
use crate::analysis::prove::arithmetic::{Fact, Knowledge, Polynomial, Symbol};
use crate::analysis::prove::symbolic::{Ending, Head, Heap, Path, Pose, Role, Stance, Value};
use crate::analysis::prove::{Goal, Obstacle};
use crate::game::{Arena, Position, Side};
use crate::lang::Cause;
use crate::lang::ml_core::Primitive;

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
            if *self.goal == Goal::Survey && endings[0].cause.is_some_and(Cause::is_failure) {
                found.note_failure(&path.knowledge);
            }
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
