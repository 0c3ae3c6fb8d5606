//! Programs from plays: [`define`] writes the least term that has some plays, and [`context`] the
//! program that takes Opponent's part in a witness, which is the same construction with the sides
//! swapped.
//!
//! It follows the paper's factorisations. The plays become a `plan`, a tree of what to do after
//! what; `write` turns that into a term in which a reference replays the history, `callcc` reaches
//! the questions that are not current, and an exception finds out where Opponent's pointers go.

mod plan;
mod text;
mod write;

use super::Witness;
use crate::game::{Action, Arena, Model, Move, Opponent, Play, Shape, Target};
use crate::lang::core::Program;
use crate::lang::{self, Signature, Spelling, TokenClass, Type};
use std::rc::Rc;
use write::{Escape, Writer};

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Undefinable {
    /// Each move is given by the index of its play and its number there.
    #[error("move {} of play {} and move {} of play {} clash: {}", .0[0].1, .0[0].0 + 1, .0[1].1, .0[1].0 + 1, .1)]
    Clash([(usize, usize); 2], String),
    #[error("the program cannot be written: {0}")]
    Unwritable(String),
}

/// The source of a term whose strategy is the least definable one that holds the plays. A play that
/// ends on Opponent's move asks for no reply there.
pub fn define(signature: &Signature, plays: &[Play]) -> Result<String, Undefinable> {
    let is_builtin = |name: &&String| {
        lang::highlight(name).iter().any(|(_, class)| *class == TokenClass::Builtin)
    };
    if let Some(name) = signature.context.iter().map(|(name, _)| name).find(is_builtin) {
        return Err(Undefinable::Unwritable(format!(
            "the free variable `{name}` hides the built-in of that name, which it may need. Rename it"
        )));
    }
    let arena = Arena::new(signature);
    let body = Writer::new(&plan::plan(plays)?, &arena, Escape::Callcc, 0).program()?;
    let entry = |(name, ty): &(String, Type)| format!("{name} : {ty}");
    let context = signature.context.iter().map(entry).collect::<Vec<_>>().join(", ");
    checked(format!(
        "{context}{}{body}\n: {}\n",
        if context.is_empty() { "" } else { " |-\n" },
        signature.result
    ))
}

/// A program of type `(Γ -> T) -> 1`, within the Opponent's effects, that returns only if the term
/// that it is given plays the witness.
pub fn context(witness: &Witness, opponent: Opponent) -> Result<String, Undefinable> {
    let tested = witness.play.arena().ty(Arena::ROOT).clone();
    let arena = Rc::new(Arena::new(&Signature {
        context: vec![("term".into(), tested.clone())],
        result: Type::unit(),
    }));
    let mut swapped = vec![Move::new(Action::Start, Shape::Fn)];
    for (number, entry) in witness.play.numbered() {
        let made = entry.played.clone().renumbered(|number| number + 1);
        let action = if made.action == Action::Start { Action::Call(1, 1) } else { made.action };
        let control = made.control.map(|target| match number % 2 {
            1 if target == Target::Root => Target::Question(1),
            1 => target,
            // Pointing a question of the term at `*` says not to ask where it points.
            _ if witness.by_pointer && number == witness.play.len() => target,
            _ => Target::Root,
        });
        swapped.push(Move { action, control, shape: made.shape });
    }
    swapped.push(Move::new(Action::Ret(1), Shape::Unit));
    let mut play = Play::new(arena.clone(), Model::Control);
    for made in swapped {
        play.push(made).map_err(|why| Undefinable::Unwritable(why.to_string()))?;
    }
    let escape = if opponent.has_callcc() { Escape::Callcc } else { Escape::Exceptions };
    let body = Writer::new(&plan::plan(&[play])?, &arena, escape, 1).program()?;
    checked(format!(
        "fun term ->\n{}\n: {}\n",
        text::indented(&body),
        Type::arrow(tested, Type::unit())
    ))
}

fn checked(source: String) -> Result<String, Undefinable> {
    lang::compile(&source).map(|_| source).map_err(|error| Undefinable::Unwritable(error.message))
}

/// A term as a closed function of its free variables, which is what a context takes.
fn thunk(term: &Program) -> String {
    let printed = lang::print(term);
    let (context, body) = printed.split_once("|-").unwrap_or(("", &printed));
    let parameters: Vec<String> = context
        .split(',')
        .filter(|entry| !entry.is_empty())
        .map(|entry| format!("({})", entry.trim()))
        .collect();
    format!(
        "(fun ({}) -> ({body}) : {})",
        parameters.join(", "),
        Type::arrow(term.signature.context_type(), term.signature.result.clone())
            .spelled(Spelling::Ascii)
    )
}

/// The closed program that is a context around a term.
pub fn applied(context: &str, term: &Program) -> String {
    format!("({context}) {}", thunk(term))
}
