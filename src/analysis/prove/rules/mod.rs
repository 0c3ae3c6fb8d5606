//! The proof rule: which [`State`]s follow from one, and how what one does disturbs the others.
//!
//! The finder and the checker both go by these [`Rules`], and nothing here guesses. What they leave
//! open is an [`Abstraction`], and every choice of that is sound. docs/proving.md has the argument.

mod boundary;
mod conclude;
mod doom;
mod follow;
mod form;
mod generalise;
mod hand_over;
mod interfere;
mod pause;
mod probe;
mod relay;
mod safety;
mod settle;
mod state;
mod trigger;

pub use follow::{Exchange, Trail};
pub use generalise::Slot;
pub use state::{Activation, Kind, State};

use super::Goal;
use super::arithmetic::{Fact, Knowledge, Ledger, Polynomial};
use super::narrow::Difference;
use super::symbolic::{Code, FunctionId, Machine, Region, Site, Stance};
use crate::game::{Arena, Opponent, Position};
use crate::lang::Which;
use std::collections::BTreeSet;
use std::rc::Rc;

/// What may happen between a call that Player makes and its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Discipline {
    /// Anything, the rest of that same call included.
    Free,
    /// Whole calls, and calls that are given up part way.
    Abandoning,
    /// Whole calls.
    Nested,
    /// Whole calls; and the play counts only if every call returns.
    Complete,
}

/// What a proof forgets, and how it pairs the programs' steps.
#[derive(Clone, Debug, PartialEq)]
pub struct Abstraction {
    pub discipline: Discipline,
    /// Where an integer is a variable even if it is a literal.
    pub numeric: BTreeSet<Site>,
    /// Where data is known only by its code.
    pub coded: BTreeSet<Site>,
    /// Pairs of cells, one of each program, whose contents are passed through Opponent.
    pub relayed: BTreeSet<[Site; 2]>,
    /// The functions whose calls pause.
    pub cuts: BTreeSet<(Which, FunctionId)>,
    /// How often a recursion may branch before its function must be among those.
    pub patience: u32,
    /// Whether two paused calls are made by way of Opponent, so that their results must be equal.
    pub pairs_calls: bool,
    /// Whether an exception may leave Player's frames.
    pub throws: bool,
}

pub struct Rules<'a> {
    pub codes: &'a [Code; 2],
    pub arena: &'a Arena,
    pub goal: &'a Goal,
    pub opponent: Opponent,
    pub differences: &'a [Difference],
    pub abstraction: &'a Abstraction,
    pub ledger: Rc<Ledger>,
}

/// A state, and what holds of its variables.
#[derive(Clone, Copy)]
pub struct Known<'a> {
    pub state: &'a State,
    pub invariant: &'a [Fact],
}

/// A way to reach a state.
pub struct Arrival {
    pub state: State,
    /// The value of each of its variables, and what each stands for.
    pub arguments: Vec<Polynomial>,
    pub slots: Vec<Slot>,
    pub knowledge: Knowledge,
}

/// What a change to the regions is the work of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Extent {
    /// All that Player does between two moves.
    Reply,
    /// A call of Opponent's, from its question to its end.
    Call,
}

/// Something that may happen while Opponent holds a state.
pub enum Event {
    Change {
        extent: Extent,
        before: Vec<Region>,
        after: Vec<Region>,
        knowledge: Knowledge,
    },
    /// Exceptions are on their way up.
    Flight(Box<State>, Knowledge),
}

#[derive(Default)]
pub struct Consequences {
    pub arrivals: Vec<Arrival>,
    pub events: Vec<Event>,
    pub moves: Vec<Made>,
    /// If they are asked for: one for each of the moves.
    aftermaths: Option<Vec<follow::Aftermath>>,
}

/// One of Player's moves, for a picture of the proof.
pub struct Made {
    pub stance: Stance,
    /// If it is a call of a function that the arena has, where the answers to it stand.
    pub answer: Option<Position>,
    chain: Vec<Region>,
    /// Whether it makes a region.
    has_fresh: bool,
}

impl Abstraction {
    /// It forgets only what is unknown, and assumes nothing of Opponent.
    pub fn exact(patience: u32) -> Abstraction {
        Abstraction {
            discipline: Discipline::Free,
            numeric: BTreeSet::new(),
            coded: BTreeSet::new(),
            relayed: BTreeSet::new(),
            cuts: BTreeSet::new(),
            patience,
            pairs_calls: false,
            throws: false,
        }
    }
}

impl Discipline {
    /// Those that cover all that this Opponent can do, the one that assumes least first.
    pub fn allowed(opponent: Opponent, is_ml: bool, goal: &Goal) -> &'static [Discipline] {
        use Discipline::{Abandoning, Complete, Free, Nested};
        match opponent {
            Opponent::Rc | Opponent::Rce => &[Free],
            // A client's exception ends each call in its turn, by a move.
            Opponent::R | Opponent::Re if is_ml => &[Free, Nested],
            Opponent::Re => &[Free, Abandoning],
            Opponent::R if *goal == Goal::Equivalence => &[Free, Abandoning, Nested, Complete],
            Opponent::R => &[Free, Abandoning, Nested],
        }
    }
}

impl Rules<'_> {
    fn is_ml(&self) -> bool {
        self.arena.ml().is_some()
    }

    fn machine(&self, which: Which) -> Machine<'_> {
        let Abstraction { cuts, patience, .. } = self.abstraction;
        Machine {
            code: &self.codes[which as usize],
            which,
            cuts,
            patience: *patience,
            is_pure: false,
            has_outside: !self.differences.is_empty(),
        }
    }

    /// A state with new variables, and its invariant added to what is known.
    fn instance(&self, known: Known, knowledge: &mut Knowledge) -> State {
        let variables: Vec<Polynomial> =
            (0..known.state.variables()).map(|_| knowledge.fresh().into()).collect();
        self.ledger.charge(known.state.size() as u64);
        for fact in known.invariant {
            knowledge.assume(&fact.at(&variables));
        }
        known.state.at(&variables)
    }
}
