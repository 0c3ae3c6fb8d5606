//! Narrowing a claim to the functions in which two programs differ.
//!
//! Equivalence is a congruence. So if the programs are one text but for some functions, it is
//! enough that each two of those are equivalent whatever their free variables hold.

use super::symbolic::{Code, FunctionId, Name, Operand, Step, StepId};
use super::{Claim, Goal};
use crate::game::{Arena, Opponent};
use crate::lang::Language;
use crate::lang::ml_core::Primitive;
use rustc_hash::FxHashMap;

/// Two functions that stand at one place.
pub struct Difference {
    pub functions: [FunctionId; 2],
    /// For each function, what it captures, by the left program's names.
    pub captured: [Vec<Name>; 2],
}

struct Matcher<'a> {
    codes: &'a [Code; 2],
    /// The left name for each right one that is bound at the same place.
    names: FxHashMap<Name, Name>,
    differences: Vec<[FunctionId; 2]>,
}

/// Whether a program may use `==` on what is immutable. It could then see more than Opponent does.
fn compares_addresses(code: &Code) -> bool {
    let is_integer = |operand: &Operand| matches!(operand, Operand::Int(_));
    code.steps.iter().any(|step| match step {
        Step::Primitive(Primitive::Same, operands) => !operands.iter().any(is_integer),
        _ => false,
    })
}

impl Claim {
    /// A claim from which this one follows, if the programs differ only inside functions.
    pub(super) fn narrowed(&self) -> Option<Claim> {
        let mut matcher =
            Matcher { codes: &self.codes, names: FxHashMap::default(), differences: Vec::new() };
        let is_narrower = self.goal == Goal::Equivalence
            && !self.codes.iter().any(compares_addresses)
            && matcher.are_alike([Code::MAIN; 2]);
        is_narrower.then_some(())?;
        let mut codes = self.codes.clone();
        let mut differences = Vec::new();
        for &functions in &matcher.differences {
            // The functions of its own group are among what is not known.
            let [left, right] = [0, 1].map(|side| {
                let function = &mut codes[side].functions[functions[side].0 as usize];
                let group = std::mem::take(&mut function.group);
                function.captured.extend(group.iter().map(|(name, _)| name));
                function.captured.clone()
            });
            let right = right.iter().map(|name| matcher.names.get(name).copied());
            differences
                .push(Difference { functions, captured: [left, right.collect::<Option<_>>()?] });
        }
        // The rest of the program is part of the context, and may use all of its language.
        let has_callcc = codes[0].language != Language::Ocaml || self.opponent.has_callcc();
        let opponent = if has_callcc { Opponent::Rce } else { Opponent::Re };
        let arena = Arena::new(self.arena.signature());
        Some(Claim { codes, arena, opponent, differences, goal: Goal::Equivalence, ..*self })
    }
}

impl Matcher<'_> {
    /// Whether two functions are the same but for differences inside them, which it notes.
    fn are_alike(&mut self, ids: [FunctionId; 2]) -> bool {
        let [left, right] = [0, 1].map(|side| self.codes[side].function(ids[side]));
        self.names.extend(right.parameters.iter().copied().zip(left.parameters.iter().copied()));
        let mut todo = Vec::from_iter(left.body.zip(right.body));
        while let Some(steps) = todo.pop() {
            if !self.match_steps(steps, &mut todo) {
                return false;
            }
        }
        left.parameters.len() == right.parameters.len()
    }

    fn match_functions(&mut self, ids: [FunctionId; 2]) {
        let before = self.differences.len();
        if !self.are_alike(ids) {
            self.differences.truncate(before);
            self.differences.push(ids);
        }
    }

    fn match_operands(&mut self, left: &[Operand], right: &[Operand]) -> bool {
        let is_match = |pair: (&Operand, &Operand)| match pair {
            (Operand::Name(left), Operand::Name(right)) => self.names.get(right) == Some(left),
            (Operand::Block(ours, left), Operand::Block(theirs, right)) => {
                ours == theirs && self.match_operands(left, right)
            }
            (&Operand::Closure(left), &Operand::Closure(right)) => {
                self.match_functions([left, right]);
                true
            }
            (left, right) => left == right,
        };
        left.len() == right.len() && left.iter().zip(right).all(is_match)
    }

    fn match_operand(&mut self, left: &Operand, right: &Operand) -> bool {
        self.match_operands(std::slice::from_ref(left), std::slice::from_ref(right))
    }

    fn match_groups(&mut self, ids: [FunctionId; 2]) -> bool {
        let [left, right] = [0, 1].map(|side| &self.codes[side].function(ids[side]).group);
        self.names.extend(right.iter().zip(left).map(|(right, left)| (right.0, left.0)));
        for (left, right) in left.iter().zip(right) {
            self.match_functions([left.1, right.1]);
        }
        left.len() == right.len()
    }

    /// The steps that come of these two are put in `todo`.
    fn match_steps(&mut self, steps: (StepId, StepId), todo: &mut Vec<(StepId, StepId)>) -> bool {
        match (self.codes[0].step(steps.0), self.codes[1].step(steps.1)) {
            (
                &Step::Let { name, bound: first, rest: second, .. },
                &Step::Let { name: other, bound: their_first, rest: their_second, .. },
            )
            | (
                &Step::Try { name, body: first, handler: second, .. },
                &Step::Try { name: other, body: their_first, handler: their_second, .. },
            ) => {
                self.names.insert(other, name);
                todo.extend([(second, their_second), (first, their_first)]);
                true
            }
            (&Step::Recursive(left, rest), &Step::Recursive(right, their_rest)) => {
                todo.push((rest, their_rest));
                self.match_groups([left, right])
            }
            (Step::Return(left), Step::Return(right)) => self.match_operand(left, right),
            (Step::Field(left, ours), Step::Field(right, theirs)) => {
                ours == theirs && self.match_operand(left, right)
            }
            (Step::Primitive(ours, left), Step::Primitive(theirs, right)) => {
                ours == theirs && self.match_operands(left, right)
            }
            (
                Step::Call { leaves, callee, arguments },
                Step::Call { leaves: theirs, callee: their_callee, arguments: their_arguments },
            ) => {
                leaves == theirs
                    && self.match_operand(callee, their_callee)
                    && self.match_operands(arguments, their_arguments)
            }
            (
                left @ Step::Switch { subject, .. },
                right @ Step::Switch { subject: their_subject, .. },
            ) => {
                let [(keys, ours), (their_keys, theirs)] = [left, right].map(arms);
                todo.extend(ours.into_iter().zip(theirs));
                keys == their_keys && self.match_operand(subject, their_subject)
            }
            (Step::Stop(_), Step::Stop(_)) => true,
            _ => false,
        }
    }
}

/// What chooses an arm: an integer, a tag, or neither.
type Key = (Option<i64>, Option<u32>);

fn arms(switch: &Step) -> (Vec<Key>, Vec<StepId>) {
    let Step::Switch { integers, tags, default, .. } = switch else { return Default::default() };
    let by_integer = integers.iter().map(|&(integer, arm)| ((Some(integer), None), arm));
    let by_tag = tags.iter().map(|&(tag, arm)| ((None, Some(tag)), arm));
    by_integer.chain(by_tag).chain(default.map(|arm| ((None, None), arm))).unzip()
}
