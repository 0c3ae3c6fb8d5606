//! Plays on unknown integers, shortest first, for the search. Where the programs may part, or one
//! may fail, it solves for integers that lead there. The search then tries that play for itself, so
//! nothing here is trusted.

use super::boundary::{Output, parts};
use super::conclude::{is_same, published};
use super::{Kind, Rules};
use crate::analysis::prove::arithmetic::{Fact, Knowledge, Polynomial};
use crate::analysis::prove::symbolic::{
    Code, Control, Ending, Head, Heap, Path, Sort, Stance, Value,
};
use crate::analysis::prove::{Goal, Obstacle};
use crate::game::ml::{self, MlForm};
use crate::game::{Action, Arena, Form, FunctionNumber, Move, MoveNumber, Position, Shape};
use crate::lang::Which;
use crate::lang::core::Tag;
use std::collections::VecDeque;

/// The most plays that are given, and that wait to be made longer.
const MOST_PLAYS: usize = 12;
const MOST_WAITING: usize = 20_000;

/// One of Opponent's moves, with where its value stands.
pub(super) type Turn = (Action, Position, Value);

/// A well-bracketed play in which the programs have agreed.
#[derive(Clone)]
struct Prefix {
    turns: Vec<Turn>,
    path: Path,
    functions: Vec<(Action, Position, [Value; 2])>,
    /// Player's open questions, the current one last.
    waiting: Vec<(MoveNumber, Position, [Vec<Value>; 2])>,
}

impl Rules<'_> {
    /// Opponent's moves in plays that are worth trying. It goes on until the ledger is spent.
    pub fn probe(&self) -> Vec<Vec<Move>> {
        let main = Value::leaf(Head::Closure(Code::MAIN));
        let path = Path::new(Heap::default(), Knowledge::new(self.ledger.clone()));
        let functions = vec![(Action::Start, Arena::ROOT, [main.clone(), main])];
        let mut todo = VecDeque::from([Prefix { turns: vec![], path, functions, waiting: vec![] }]);
        let mut plays = Vec::new();
        while let Some(mut prefix) = todo.pop_front()
            && plays.len() < MOST_PLAYS
            && !self.ledger.is_spent()
        {
            let functions = prefix.functions.clone();
            prefix.functions.retain(|function| function.0 != Action::Start);
            let mut extend = |prefix: &Prefix, action, at, start: &Start| {
                let longer = self.extended(prefix, (action, at), start, &mut plays);
                let room = MOST_WAITING.saturating_sub(todo.len());
                todo.extend(longer.unwrap_or_default().into_iter().take(room));
            };
            for (action, at, functions) in functions {
                let (question, answer) = self.arena.ends(at);
                let number = Value::Literal(prefix.turns.len() as i64);
                let stack = vec![Value::node(Head::Question(Some(answer)), vec![number])];
                extend(&prefix, action, question, &|which, value| {
                    (Control::Apply(functions[which as usize].clone(), vec![value]), stack.clone())
                });
            }
            if let Some((question, at, stacks)) = prefix.waiting.pop() {
                extend(&prefix, Action::Ret(question), at, &|which, value| {
                    (Control::Return(value), stacks[which as usize].clone())
                });
            }
        }
        plays
    }

    /// The prefixes that one more move leads to.
    fn extended(
        &self,
        prefix: &Prefix,
        (action, at): (Action, Position),
        start: &Start,
        plays: &mut Vec<Vec<Move>>,
    ) -> Result<Vec<Prefix>, Obstacle> {
        let mut longer = Vec::new();
        for ([value, _], path) in self.inputs(Some(at), prefix.path.clone(), &[])? {
            let run = |which, path| {
                let (control, stack) = start(which, value.clone());
                self.machine(which).run(control, stack, path)
            };
            let turns = [&prefix.turns[..], &[(action, at, value.clone())]].concat();
            for ours in run(Which::Left, path)? {
                for theirs in run(Which::Right, ours.path.clone())? {
                    self.ledger.charge(8 * (turns.len() + prefix.functions.len()) as u64);
                    let next = Prefix {
                        turns: turns.clone(),
                        path: theirs.path.clone(),
                        ..prefix.clone()
                    };
                    let (next, partings) = self.judged(next, [&ours, &theirs])?;
                    plays.extend(partings.iter().find_map(|known| self.solved(&turns, known)));
                    longer.extend(next);
                }
            }
        }
        Ok(longer)
    }

    /// The prefix with Player's reply, and what would be known if that were a witness.
    fn judged(
        &self,
        mut prefix: Prefix,
        endings: [&Ending; 2],
    ) -> Result<(Option<Prefix>, Vec<Knowledge>), Obstacle> {
        let known = prefix.path.knowledge.clone();
        let [left, right] = endings.map(|ending| &ending.pose);
        let is_unsafe = *self.goal != Goal::Equivalence && self.require_safe(endings[0]).is_err();
        let number = MoveNumber::new(2 * prefix.turns.len());
        let heads =
            (left.values.first().and_then(Value::head), left.stack.first().and_then(Value::head));
        let (at, index) = match (left.stance, heads) {
            _ if is_unsafe || left.stance != right.stance => return Ok((None, vec![known])),
            (Stance::Asking, _) if !is_same(&left.values[0], &right.values[0], &known) => {
                return Ok((None, vec![known]));
            }
            (Stance::Asking, (Some(&Head::Foreign(callee)), _)) => {
                let (question, answer) = self.arena.ends(callee);
                prefix.waiting.push((number, answer, [left.stack.clone(), right.stack.clone()]));
                (question, 1)
            }
            (Stance::Returning, (_, Some(&Head::Question(Some(answer))))) => (answer, 0),
            _ => return Ok((None, Vec::new())),
        };
        let mut values = [&left.values[index], &right.values[index]];
        if self.is_ml() && prefix.turns.len() == 1 {
            values = parts(values, 0)?;
        }
        let [left, right] = values.map(|value| published(value, &prefix.path.heap));
        let mut output = Output::default();
        if !self.output(Some(at), [&left, &right], [true; 2], &mut output)? {
            return Ok((None, vec![known]));
        }
        let functions = output.gifts.into_iter().filter_map(|gift| match gift {
            (Kind::Function(Some(at)), [Some(left), Some(right)]) => Some((at, [left, right])),
            _ => None,
        });
        let numbered = FunctionNumber::all().zip(functions);
        prefix
            .functions
            .extend(numbered.map(|(k, (at, both))| (Action::Call(number, k), at, both)));
        let unequal = output.equal.iter().map(|[one, other]| Fact::equal(one, other).negated());
        Ok((Some(prefix), unequal.filter_map(|fact| known.and(&fact)).collect()))
    }

    pub(super) fn solved(&self, turns: &[Turn], knowledge: &Knowledge) -> Option<Vec<Move>> {
        let mut unknowns: Vec<Polynomial> = Vec::new();
        for (_, _, value) in turns {
            value.visit(&mut |part| {
                if let Value::Scalar(Sort::Int, unknown) = part {
                    unknowns.push(unknown.clone());
                }
            });
        }
        let solved = knowledge.solved_for(&unknowns)?;
        let made =
            |(action, at, value): &Turn| Some(Move::new(*action, self.shape(*at, value, &solved)?));
        turns.iter().map(made).collect()
    }

    fn shape(&self, at: Position, value: &Value, solved: &Knowledge) -> Option<Shape> {
        let integer = || i64::try_from(solved.normal(&value.code()?.1).as_constant()?).ok();
        let part = |at, index: u32| self.shape(at, value.parts().get(index as usize)?, solved);
        let Some(ml) = self.arena.ml() else {
            return Some(match (self.arena.form(at), value.head()) {
                (Form::Arrow(..), _) => Shape::Fn,
                (Form::Product(left, right), _) => Shape::pair(part(left, 0)?, part(right, 1)?),
                (Form::Sum(left, _), Some(Head::Block(0))) => {
                    Shape::Inj(Tag::In1, part(left, 0)?.into())
                }
                (Form::Sum(_, right), _) => Shape::Inj(Tag::In2, part(right, 0)?.into()),
                (Form::Atom, Some(_)) => Shape::Unit,
                (Form::Atom, None) => Shape::Int(integer()?),
            });
        };
        Some(match ml.form(at) {
            MlForm::Unit => Shape::Unit,
            MlForm::Int => Shape::Int(integer()?),
            MlForm::Bool => Shape::leaf(ml::Head::Bool(integer()? != 0)),
            MlForm::Char => Shape::leaf(ml::Head::Char(integer()?.try_into().ok()?)),
            MlForm::Function(..) => Shape::Fn,
            MlForm::Data(cases) => {
                let case = cases.iter().find(|case| match case.is_constant() {
                    true => *value == Value::Literal(case.tag.into()),
                    false => value.head() == Some(&Head::Block(case.tag)),
                })?;
                let parts = case.slots.iter().map(|slot| part(slot.position, slot.field));
                Shape::node(case.head.clone(), parts.collect::<Option<_>>()?)
            }
            _ => return None,
        })
    }
}

/// What a program does with Opponent's value, and on which stack.
type Start<'a> = dyn Fn(Which, Value) -> (Control, Vec<Value>) + 'a;
