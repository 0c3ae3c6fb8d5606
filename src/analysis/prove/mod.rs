//! Proving that two programs are equivalent, or that one is safe.
//!
//! The `finder` guesses a [`Certificate`], and is not trusted. Only [`check`] makes a [`Proof`]. It
//! relies on the `rules`, the `symbolic` machine and the `arithmetic`. docs/proving.md has the
//! argument that they are sound.

mod arithmetic;
mod check;
mod describe;
mod finder;
mod map;
mod narrow;
mod rules;
mod symbolic;

use crate::game::{Arena, Move, Opponent};
use crate::lang::core::Program;
use crate::lang::{Span, Which};
use arithmetic::{Fact, Ledger, Polynomial};
pub use check::Proof;
use check::check;
use narrow::Difference;
use rules::{Abstraction, Rules, Slot, State};
use std::rc::Rc;
use symbolic::{Code, FunctionId};

/// The work that solving for a search's integers may take, and how far it follows a recursion.
const PROBE_WORK: u64 = 3_000_000;
const PROBE_PATIENCE: u32 = 8;

/// Asks whether to go on, given the work that has been done.
pub type GoOn<'a> = &'a mut dyn FnMut(u64) -> bool;

#[derive(Clone, Debug, PartialEq)]
pub enum Goal {
    Equivalence,
    /// With the names of the exceptions that must not reach a module's client.
    Safety {
        forbidden: Vec<Rc<str>>,
    },
    /// Nothing but the states of one program, for its map.
    Survey,
}

/// What is to be proved.
pub struct Claim {
    /// Except for equivalence, both are the one program.
    codes: [Code; 2],
    can_run: bool,
    arena: Arena,
    goal: Goal,
    opponent: Opponent,
    /// If there are any, the claim is about these functions, and not about the whole programs.
    differences: Vec<Difference>,
}

/// Where a proof gets stuck. It says nothing against the claim.
#[derive(Clone, Debug, PartialEq)]
pub enum Obstacle {
    /// The programs are not seen to make the same move, after these places in them.
    Differ([Span; 2]),
    Unsafe(Span),
    /// A play in which the programs have parted might be completed.
    Completes,
    /// A program leaves or enters a call out of turn, which the discipline does not allow for.
    Jumps,
    Throws,
    Recurs(Which, FunctionId),
    /// One program goes on alone in a loop, which is not seen to end.
    MayLoop,
    /// What the rules have no way to follow.
    Unsupported(&'static str),
    TooLarge,
    OutOfTime,
    /// The checker has turned a certificate down.
    Rejected,
}

/// A state, with what holds whenever it is reached.
#[derive(Clone)]
struct Entry {
    state: State,
    invariant: Vec<Fact>,
    /// While one program catches up with the other, these decrease, the earlier ones first.
    rank: Vec<Polynomial>,
    /// What its variables stand for. This is only for people.
    slots: Vec<Slot>,
}

#[derive(Clone)]
enum Certificate {
    /// The programs differ at most in their names.
    SameCode,
    States(Abstraction, Vec<Entry>),
}

impl Obstacle {
    /// Only a path that cannot be taken meets it.
    const ILL_TYPED: Obstacle = Obstacle::Unsupported("a value of an unexpected form");
}

impl Claim {
    pub fn equivalence(programs: &[Program; 2], opponent: Opponent) -> Claim {
        Claim::new(programs.each_ref(), Goal::Equivalence, opponent)
    }

    pub fn safety(program: &Program, forbidden: Vec<Rc<str>>, opponent: Opponent) -> Claim {
        Claim::new([program, program], Goal::Safety { forbidden }, opponent)
    }

    pub fn survey(program: &Program, opponent: Opponent) -> Claim {
        Claim::new([program, program], Goal::Survey, opponent)
    }

    fn new(programs: [&Program; 2], goal: Goal, opponent: Opponent) -> Claim {
        let [(left, can_run_left), (right, can_run_right)] = programs.map(Code::of);
        let arena = Arena::new(&programs[0].signature);
        let (codes, can_run) = ([left, right], can_run_left && can_run_right);
        Claim { codes, can_run, arena, goal, opponent, differences: Vec::new() }
    }

    fn rules<'a>(&'a self, abstraction: &'a Abstraction, ledger: &Rc<Ledger>) -> Rules<'a> {
        let Claim { codes, arena, goal, opponent, differences, .. } = self;
        let (opponent, ledger) = (*opponent, ledger.clone());
        Rules { codes, arena, goal, opponent, differences, abstraction, ledger }
    }

    pub fn prove(self, go_on: GoOn) -> Result<Proof, Obstacle> {
        let (claim, certificate) = finder::find(Rc::new(self), go_on)?;
        check(claim, certificate)
    }

    /// Opponent's moves in some plays that may refute it, with their integers solved for.
    pub fn suspect_plays(&self) -> Vec<Vec<Move>> {
        let ledger = Rc::new(Ledger::default());
        ledger.allow(PROBE_WORK);
        let abstraction = Abstraction::exact(PROBE_PATIENCE);
        if self.can_run { self.rules(&abstraction, &ledger).probe() } else { Vec::new() }
    }
}

#[cfg(test)]
mod tests;
