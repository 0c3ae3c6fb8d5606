//! A [`Play`]: a legal sequence of moves in an arena, each kept as an [`Entry`].

use super::ml::Ledger;
use super::{
    Action, Arena, FunctionNumber, Illegal, Model, Move, MoveNumber, Position, Side, Target,
};
use std::collections::BTreeMap;
use std::rc::Rc;

/// The most moves that a play may have.
pub const PLAY_LENGTH: usize = 20_000;

/// A move, and what follows from its place in the play.
#[derive(Clone, Debug, PartialEq)]
pub struct Entry {
    pub played: Move,
    /// The function that this move calls or answers for.
    pub function: Position,
    /// The type of the value that it carries.
    pub position: Position,
    /// The functions that it brings: `n.1`, `n.2`, ..
    pub brings: Vec<Position>,
    /// The current question once it is made.
    pub current: Target,
    /// The pending question once it is made.
    pub pending: Target,
    /// In ML, the handles that it makes.
    pub ledger: Ledger,
}

/// All the ways in which the next move can stand at one position.
#[derive(Clone, Debug, PartialEq)]
pub struct Offer {
    pub position: Position,
    /// The usual one first: an answer to the current question, or else the latest justifier.
    pub actions: Vec<Action>,
}

#[derive(Clone, Debug)]
pub struct Play {
    arena: Rc<Arena>,
    model: Model,
    /// Shared, so that a search can fork a play cheaply.
    entries: Vec<Rc<Entry>>,
}

impl Play {
    /// An ML module has only the monad model.
    pub fn new(arena: Rc<Arena>, model: Model) -> Play {
        let model = if arena.ml().is_some() { Model::Monad } else { model };
        Play { arena, model, entries: Vec::new() }
    }

    pub fn arena(&self) -> &Rc<Arena> {
        &self.arena
    }

    pub fn model(&self) -> Model {
        self.model
    }

    pub fn len(&self) -> usize {
        self.entries.len()
    }

    pub fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub fn turn(&self) -> Side {
        self.next_number().side()
    }

    pub fn get(&self, number: MoveNumber) -> Option<&Entry> {
        self.entries.get(number.get().checked_sub(1)?).map(Rc::as_ref)
    }

    pub fn last(&self) -> Option<&Entry> {
        self.entries.last().map(Rc::as_ref)
    }

    pub fn last_number(&self) -> Option<MoveNumber> {
        MoveNumber::last_of(self.len())
    }

    pub fn next_number(&self) -> MoveNumber {
        MoveNumber::after(self.len())
    }

    pub fn numbers(
        &self,
    ) -> impl DoubleEndedIterator<Item = MoveNumber> + ExactSizeIterator + Clone + use<> {
        MoveNumber::up_to(self.len())
    }

    /// The entries with their numbers.
    pub fn numbered(&self) -> impl DoubleEndedIterator<Item = (MoveNumber, &Entry)> {
        self.numbers().zip(self.entries.iter().map(Rc::as_ref))
    }

    /// The last of the first `length` moves.
    fn last_of(&self, length: usize) -> Option<&Entry> {
        self.get(MoveNumber::last_of(length)?)
    }

    pub fn moves(&self) -> impl Iterator<Item = &Move> {
        self.entries.iter().map(|entry| &entry.played)
    }

    /// The current question after the first `length` moves.
    pub fn current_after(&self, length: usize) -> Target {
        self.last_of(length).map_or(Target::Root, |entry| entry.current)
    }

    /// The pending question after the first `length` moves.
    pub fn pending_after(&self, length: usize) -> Target {
        self.last_of(length).map_or(Target::Root, |entry| entry.pending)
    }

    pub fn current(&self) -> Target {
        self.current_after(self.len())
    }

    /// What becomes current when a question is answered: its control target or, in the monad
    /// model, what was pending when it was asked.
    pub fn caller(&self, question: MoveNumber) -> Target {
        self[question].played.control.unwrap_or_else(|| self.pending_after(question.moves_before()))
    }

    /// The open questions after the first `length` moves, innermost first: the call stack.
    pub fn open_after(&self, length: usize) -> impl Iterator<Item = MoveNumber> {
        std::iter::successors(self.current_after(length).question(), |&question| {
            self.caller(question).question()
        })
    }

    /// Adds a move, pointing it at the current question if it does not say.
    pub fn push(&mut self, proposed: Move) -> Result<&Move, Illegal> {
        let entry = self.admit(proposed)?;
        let number = self.next_number();
        self.entries.push(Rc::new(entry));
        Ok(&self[number].played)
    }

    /// Whether the last move is this one, which may leave its pointer or its effects unsaid.
    pub fn ends_with(&mut self, written: Move) -> bool {
        let Some(last) = self.entries.pop() else { return false };
        let is_same = self.admit(written).is_ok_and(|Entry { played, .. }| {
            let said = if played.effects.is_empty() { &last.played } else { &played };
            Move { effects: said.effects.clone(), ..played.clone() } == last.played
        });
        self.entries.push(last);
        is_same
    }

    pub fn truncate(&mut self, length: usize) {
        self.entries.truncate(length);
    }

    /// What the next question may point at, latest first.
    pub fn targets(&self) -> Vec<Target> {
        if self.model == Model::Monad {
            return Vec::new();
        }
        let questions =
            self.other_sides_moves().filter(|(_, entry)| entry.played.action.is_question());
        let root = (self.turn() == Side::Opponent).then_some(Target::Root);
        questions.map(|(number, _)| Target::Question(number)).chain(root).collect()
    }

    /// The moves of the side that has just played, latest first.
    fn other_sides_moves(&self) -> impl Iterator<Item = (MoveNumber, &Entry)> {
        self.numbered().rev().step_by(2)
    }

    /// Every legal next move, up to its value and control pointer, in the order of the type.
    /// Exception answers are offered apart from the answers that stand at the same position.
    pub fn offers(&self) -> Vec<Offer> {
        let mut offers = BTreeMap::<(Position, bool), Vec<Action>>::new();
        let mut offer = |position, action| {
            let exceptional = matches!(action, Action::Exn(_));
            let is_barred = self.arena.ml().is_some() && self.locate(action).is_err();
            if !is_barred && (exceptional || self.arena.is_inhabited(position)) {
                let actions = offers.entry((position, exceptional)).or_default();
                let usual =
                    !action.is_question() && action.justifier() == self.current().question();
                actions.insert(if usual { 0 } else { actions.len() }, action);
            }
        };
        if self.turn() == Side::Opponent {
            offer(self.arena.ends(Arena::ROOT).0, Action::Start);
        }
        for (number, entry) in self.other_sides_moves() {
            for (k, &function) in FunctionNumber::all().zip(&entry.brings) {
                offer(self.arena.ends(function).0, Action::Call(number, k));
            }
            if entry.played.action.is_question() {
                let answers = self.arena.ends(entry.function).1;
                offer(answers, Action::Ret(number));
                if self.model == Model::Monad {
                    offer(answers, Action::Exn(number));
                }
            }
        }
        offers.into_iter().map(|((position, _), actions)| Offer { position, actions }).collect()
    }
}

impl std::ops::Index<MoveNumber> for Play {
    type Output = Entry;

    fn index(&self, number: MoveNumber) -> &Entry {
        &self.entries[number.get() - 1]
    }
}
