//! The search on ML modules: the [`Holdings`] of a client, and the [`Choice`]s that they give it.
//!
//! A function that only remembers its argument is given the next one at once, and what it gave is
//! then forgotten. Nothing is lost by that: a client can give the same arguments again later.

mod key;
mod listing;
mod literals;
mod random;
mod shrink;
#[cfg(test)]
mod tests;
mod walks;

use super::explorer::Explorer;
use super::node::Node;
use super::space::Space;
use crate::game::ml::{Handle, MlForm, Positions};
use crate::game::{Action, FunctionNumber, Move, MoveNumber, Opponent, Play, Position, Side};
use crate::lang::core::Program;
use crate::lang::interface::MlType;
use crate::machine::{Held, MlMachine, Reader};
use listing::Listing;
pub use literals::Literals;

/// Something new is held against at most this many that look like it.
const LOOKALIKES: usize = 8;

/// A function or a handle that is not the same value as an earlier one.
#[derive(Clone, Copy)]
struct Holding {
    position: Position,
    fingerprint: u64,
    held: Held,
}

#[derive(Clone, Default)]
pub struct Holdings {
    /// By position and fingerprint, so that the order in which they came seldom matters.
    all: Vec<Holding>,
    /// The function that is part-way through its arguments.
    unfinished: Option<Holding>,
}

/// One of Opponent's moves, but for its value.
enum Choice {
    Any(Action),
    /// Without exceptions, it can only let Player's go by.
    PassOn(Move),
}

fn positions(play: &Play) -> &Positions {
    play.arena().ml().expect("modules are compared")
}

impl Holdings {
    fn add(&mut self, new: Holding, ml: &Positions, readers: &[Reader], prunes: bool) {
        let looks_alike = |old: &&Holding| {
            old.fingerprint == new.fingerprint
                && match (old.held, new.held) {
                    (Held::Handle(_), Held::Handle(_)) => {
                        ml.have_one_type(old.position, new.position)
                    }
                    _ => old.position == new.position,
                }
        };
        let is_same =
            |old: &Holding| readers.iter().all(|reader| reader.are_same(old.held, new.held));
        if !prunes || !self.all.iter().filter(looks_alike).take(LOOKALIKES).any(is_same) {
            let rank = |holding: &Holding| (holding.position, holding.fingerprint);
            self.all.insert(self.all.partition_point(|old| rank(old) <= rank(&new)), new);
        }
    }

    /// Whether a handle is worth giving: it is not the same as an earlier one.
    fn keeps(&self, play: &Play, handle: Handle) -> bool {
        play.made(handle).is_none_or(|made| made.integer.is_some())
            || self.all.iter().any(|holding| holding.held == Held::Handle(handle))
    }
}

impl Holding {
    fn call(&self) -> Option<Action> {
        match self.held {
            Held::Function(n, k) => Some(Action::Call(n, k)),
            Held::Handle(_) | Held::Question(_) => None,
        }
    }
}

impl Node<Holdings> {
    /// Whether Player has raised an exception that this Opponent cannot catch.
    fn must_pass_on(&self, opponent: Opponent) -> bool {
        !opponent.has_exceptions()
            && self.play.last().is_some_and(|last| matches!(last.played.action, Action::Exn(_)))
    }

    /// The one move that Opponent has no choice but to make next, but for its value.
    fn forced(&self, opponent: Opponent) -> Option<Vec<Choice>> {
        let Some(last) = self.play.last() else { return Some(vec![Choice::Any(Action::Start)]) };
        if self.must_pass_on(opponent) {
            let pass_on = |question| Move::new(Action::Exn(question), last.played.shape.again());
            let question = self.play.current().question();
            return Some(question.map(pass_on).map(Choice::PassOn).into_iter().collect());
        }
        Some(vec![Choice::Any(self.held.unfinished?.call()?)])
    }

    /// Opponent's moves, the most ordinary first. Some may be illegal.
    fn choices(&self, opponent: Opponent) -> Vec<Choice> {
        if let Some(forced) = self.forced(opponent) {
            return forced;
        }
        let questions = self.answerable(opponent);
        let (current, others) = questions.split_at(questions.len().min(1));
        let mut actions: Vec<Action> = current.iter().copied().map(Action::Ret).collect();
        actions.extend(self.callable().filter_map(Holding::call));
        actions.extend(others.iter().copied().map(Action::Ret));
        if opponent.has_exceptions() {
            actions.extend(questions.iter().copied().map(Action::Exn));
        }
        actions.into_iter().map(Choice::Any).collect()
    }

    /// The functions that it may call. A client applies a functor only at its top level.
    fn callable(&self) -> impl Iterator<Item = &Holding> {
        let is_top = self.play.current().question().is_none();
        self.held.all.iter().filter(move |holding| {
            let is_functor =
                matches!(positions(&self.play).ml_type(holding.position), MlType::Functor(..));
            holding.call().is_some() && (is_top || !is_functor)
        })
    }

    /// An exception leaves one question at a time, so only `callcc` reaches past the current one.
    fn answerable(&self, opponent: Opponent) -> Vec<MoveNumber> {
        self.reachable(if opponent.has_callcc() { opponent } else { Opponent::R })
    }
}

impl Space for Holdings {
    type Machine = MlMachine;
    type Moves = Listing;
    type Walker = walks::Walks;

    const MOVE_COST: u64 = 1000;

    fn machine(program: &Program) -> MlMachine {
        MlMachine::new(program)
    }

    fn after(&self, play: &Play, machines: &[Option<MlMachine>; 2], prunes: bool) -> Holdings {
        let ml = positions(play);
        let readers: Vec<Reader> = machines.iter().flatten().map(MlMachine::reader).collect();
        let holding = |position, held| {
            let fingerprints = readers.iter().map(|reader| reader.fingerprint(held));
            let fingerprint = fingerprints.fold(0, |all: u64, one| all.rotate_left(1) ^ one);
            Holding { position, fingerprint, held }
        };
        let mut holdings = Holdings { all: self.all.clone(), unfinished: None };
        let last_two: Vec<_> = play.numbered().rev().take(2).collect();
        let [(n, said), (_, heard)] = last_two[..] else { return holdings };
        let mut functions = FunctionNumber::all()
            .zip(&said.brings)
            .map(|(k, &position)| holding(position, Held::Function(n, k)));
        // A functor can be applied only once, so what it gives must not be forgotten.
        if let Action::Call(n, k) = heard.played.action
            && prunes
            && matches!(ml.form(said.position), MlForm::Function(..))
            && matches!(ml.ml_type(heard.function), MlType::Arrow(..))
            && readers.iter().all(|reader| reader.only_remembers(Held::Function(n, k)))
        {
            holdings.unfinished = functions.next();
        }
        for function in functions {
            holdings.add(function, ml, &readers, prunes);
        }
        for &(made_by, entry) in last_two.iter().rev() {
            for (index, made) in (1..).zip(&entry.ledger.made) {
                // What Opponent raises is not kept, or no two plays that raise would meet.
                let is_raised = made_by.side() == Side::Opponent
                    && matches!(entry.played.action, Action::Exn(_))
                    && made.shared.is_none();
                if made.integer.is_none() && !is_raised {
                    let handle = holding(made.position, Held::Handle(Handle { made_by, index }));
                    holdings.add(handle, ml, &readers, prunes && made.shared.is_none());
                }
            }
        }
        holdings
    }

    fn bytes(&self) -> usize {
        size_of_val(self.all.as_slice())
    }

    fn key(node: &Node<Holdings>, opponent: Opponent) -> (u128, u64) {
        key::key(node, opponent)
    }

    fn moves(node: &Node<Holdings>, explorer: &Explorer<Holdings>) -> Listing {
        Listing::new(node.choices(explorer.opponent))
    }

    fn next_move(
        moves: &mut Listing,
        node: &Node<Holdings>,
        explorer: &mut Explorer<Holdings>,
    ) -> Option<Move> {
        moves.next_move(node, explorer)
    }
}
