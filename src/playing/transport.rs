//! Arenas and plays under the translations, so that a translated term opens with the same play.

use crate::game::{Action, Arena, FunctionNumber, Model, Move, MoveNumber, Play, Shape};
use crate::lang::core::{Program, Tag};
use crate::lang::translate::{Translation, cps_type, exception_signature};
use crate::lang::{Fragment, Signature, Type};

/// The arena that CPS starts from, and the isomorphic one of `Γ, k : T -> 0 |- 0`. Where the first
/// has an answer the second has a question, and they differ in nothing else.
pub fn isomorphic_arenas(program: &Program) -> [Arena; 2] {
    let exceptions = Fragment::of(program).has_exceptions();
    let direct = if exceptions {
        exception_signature(&program.signature)
    } else {
        program.signature.clone()
    };
    let mut context: Vec<_> =
        direct.context.iter().map(|(name, ty)| (name.clone(), cps_type(ty))).collect();
    context.push(("k".into(), Type::arrow(cps_type(&direct.result), Type::empty())));
    [Arena::new(&direct), Arena::new(&Signature { context, result: Type::empty() })]
}

/// The moves of both sides that a play becomes against the translated term. A control play of a
/// term with exceptions becomes none: its pointers would have to be turned into moves first.
pub fn transport(program: &Program, play: &Play, to: Translation) -> Vec<Move> {
    let exceptions = Fragment::of(program).has_exceptions();
    let raises = play.moves().any(|made| matches!(made.action, Action::Exn(_)));
    match to {
        Translation::Core if play.model() == Model::Control => play.moves().cloned().collect(),
        Translation::Core | Translation::Sml => Vec::new(),
        _ if exceptions && play.model() == Model::Control => Vec::new(),
        Translation::Exceptions => passing_exceptions(play),
        Translation::Cps if exceptions => passing_continuations(play, passing_exceptions(play)),
        Translation::Cps if raises => Vec::new(),
        Translation::Cps => passing_continuations(play, play.moves().cloned().collect()),
    }
}

/// An answer goes in `in1`, and an exception answer is `in2 ()`.
fn passing_exceptions(play: &Play) -> Vec<Move> {
    let passed = |made: &Move| match made.action {
        Action::Ret(_) => Move::new(made.action, Shape::inj(Tag::In1, made.shape.clone())),
        Action::Exn(question) => {
            Move::new(Action::Ret(question), Shape::inj(Tag::In2, Shape::Unit))
        }
        _ => made.clone().pointing(None),
    };
    play.moves().map(passed).collect()
}

/// A question brings one more function, its continuation, and an answer is a call of that.
fn passing_continuations(play: &Play, moves: Vec<Move>) -> Vec<Move> {
    let mut passed: Vec<Move> = Vec::new();
    // For each move, the number of the first move that it becomes.
    let mut numbers: Vec<MoveNumber> = Vec::new();
    for Move { action, shape, .. } in moves {
        let number = MoveNumber::after(passed.len());
        numbers.push(number);
        let new = |old: MoveNumber| numbers[old.moves_before()];
        let only_function = FunctionNumber::new(1);
        let mut add = |action, shape| passed.push(Move::new(action, shape));
        match action {
            // The translated term is a function of its continuation, which takes two moves to hand
            // over.
            Action::Start => {
                add(action, shape);
                add(Action::Ret(number), Shape::Fn);
                add(Action::Call(number.next(), only_function), Shape::Fn);
            }
            Action::Call(n, k) => add(Action::Call(new(n), k), Shape::pair(shape, Shape::Fn)),
            Action::Ret(n) | Action::Exn(n) if play[n].function == Arena::ROOT => {
                add(Action::Call(new(n).next().next(), only_function), shape);
            }
            Action::Ret(n) | Action::Exn(n) => {
                let continuation = FunctionNumber::new(play[n].brings.len() + 1);
                add(Action::Call(new(n), continuation), shape);
            }
        }
    }
    passed
}
