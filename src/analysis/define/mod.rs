//! Programs from plays: [`define`] writes the least term that has some plays, and [`context`] the
//! program that takes Opponent's part in a witness, which is the same construction with the sides
//! swapped.
//!
//! It follows the paper's factorisations. The plays' `threads` become a `plan`, a tree of what to
//! do after what; `write` turns that into a term in which a reference replays the history, `callcc`
//! reaches the `frames` of questions that are not current, and an exception finds out where
//! Opponent's pointers go.

mod comments;
mod error;
mod frames;
mod names;
mod plan;
mod text;
mod threads;
mod transcript;
mod write;

use super::Witness;
use crate::game::{
    Action, Arena, FunctionNumber, Model, Move, MoveNumber, Opponent, Play, Shape, Side, Target,
};
use crate::lang::core::Program;
use crate::lang::{self, Signature, Type};
pub use error::{Undefinable, Unwritable};
use frames::Escape;
use plan::Plan;
use std::rc::Rc;
pub use transcript::{TERM, transcript};
use write::Writer;

/// The source of a term whose strategy is the least definable one that holds the plays. A play that
/// ends on Opponent's move asks for no reply there.
pub fn define(signature: &Signature, plays: &[Play]) -> Result<String, Undefinable> {
    if let Some((name, _)) = signature.context.iter().find(|(name, _)| lang::is_builtin(name)) {
        return Err(Unwritable::HidesBuiltin(name.clone()).into());
    }
    let arena = Arena::new(signature);
    let body = Writer::new(&Plan::of(plays)?, &arena, Escape::Callcc, 0).program()?;
    let context: Vec<_> =
        signature.context.iter().map(|(name, ty)| format!("{name} : {ty}")).collect();
    let turnstile = if context.is_empty() { "" } else { " |-\n" };
    checked(format!("{}{turnstile}{body}\n: {}\n", context.join(", "), signature.result))
}

/// A program of type `(Γ -> T) -> 1`, within the Opponent's effects, that returns only if the term
/// that it is given plays the witness.
pub fn context(witness: &Witness, opponent: Opponent) -> Result<String, Undefinable> {
    let tested = witness.play.arena().ty(Arena::ROOT).clone();
    let arena = Rc::new(Arena::new(&Signature {
        context: vec![("term".into(), tested.clone())],
        result: Type::unit(),
    }));
    let mut play = Play::new(arena.clone(), Model::Control);
    for made in swap_sides(witness) {
        play.push(made).map_err(Unwritable::Illegal)?;
    }
    let escape = if opponent.has_callcc() { Escape::Callcc } else { Escape::Exceptions };
    let body = Writer::new(&Plan::of(&[play])?, &arena, escape, 1).program()?;
    let ty = Type::arrow(tested, Type::unit());
    checked(format!("fun term ->\n{}\n: {ty}\n", text::indented(&body)))
}

/// A witness as its context plays it: the context is started with the term, calls it, and returns
/// once the witness is over. So each move comes one later, and is the other side's.
fn swap_sides(witness: &Witness) -> Vec<Move> {
    let start = MoveNumber::FIRST;
    let mut swapped = vec![Move::new(Action::Start, Shape::Fn)];
    for (number, entry) in witness.play.numbered() {
        let made = entry.played.clone().renumbered(MoveNumber::next);
        let action = match made.action {
            Action::Start => Action::Call(start, FunctionNumber::FIRST),
            action => action,
        };
        let decides = witness.by_pointer && Some(number) == witness.play.last_number();
        let control = made.control.map(|target| match (number.side(), target) {
            (Side::Opponent, Target::Root) => Target::Question(start),
            // Pointing a question of the term at `*` says not to ask where it points.
            (Side::Player, _) if !decides => Target::Root,
            _ => target,
        });
        swapped.push(Move { action, control, ..made });
    }
    swapped.push(Move::new(Action::Ret(start), Shape::Unit));
    swapped
}

fn checked(source: String) -> Result<String, Undefinable> {
    lang::compile(&source).map_err(Unwritable::Refused)?;
    Ok(source)
}

/// The closed program that is a context around a term.
pub fn applied(context: &str, term: &Program) -> String {
    format!("({context}) ({})", lang::print_as_function(term))
}

#[cfg(test)]
mod tests;
