//! What a play knows of its handles: each move's [`Ledger`], with what it has [`Made`].

use super::{Handle, Head, Misfit, MlForm, Place, Positions, Slot};
use crate::game::{Action, Arena, MoveNumber, Play, Position, Side};
use crate::lang::interface::MlType;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ledger {
    /// `#n.1`, `#n.2`, ..
    pub made: Vec<Made>,
    /// The greatest integer that Opponent has used so far at a type of its choice.
    pub(super) greatest: i64,
    /// The exceptions of the structures that the move gives, which have names from then on.
    pub(super) exceptions: Vec<usize>,
}

/// What a handle stands for.
#[derive(Clone, Debug, PartialEq)]
pub struct Made {
    pub position: Position,
    /// What it is, if it is Opponent's, at a type of Opponent's choice.
    pub integer: Option<i64>,
    /// If it is mutable, the head of its value and how many parts that has.
    pub shared: Option<(Head, usize)>,
    /// If its type is one that Player chose, the call for which it did.
    pub(super) scope: Option<MoveNumber>,
}

impl Made {
    /// Its cells.
    pub fn cells(&self, ml: &Positions) -> Vec<(Place, Slot)> {
        let parts = self.shared.as_ref().map_or(0, |shared| shared.1);
        (0..parts).filter_map(|index| self.cell_at(ml, index)).collect()
    }

    fn cell_at(&self, ml: &Positions, index: usize) -> Option<(Place, Slot)> {
        let (head, _) = self.shared.as_ref().filter(|shared| index < shared.1)?;
        let slot = ml.slot(self.position, head, index).filter(|slot| slot.opposite.is_some())?;
        Some((Place::of(head, index), slot))
    }

    pub fn cell(&self, ml: &Positions, place: &Place) -> Option<Slot> {
        let index = place.index_in(&self.shared.as_ref()?.0)?;
        self.cell_at(ml, index).map(|(_, slot)| slot)
    }
}

impl Place {
    /// The place of a part of a mutable value.
    pub fn of(head: &Head, index: usize) -> Place {
        match head {
            Head::Record(names) | Head::InlineRecord(_, names) => {
                Place::Field(names[index].clone())
            }
            Head::Array => Place::Index(index),
            _ => Place::Contents,
        }
    }

    /// Which part it is of a value with this head.
    pub fn index_in(&self, head: &Head) -> Option<usize> {
        match (self, head) {
            (Place::Contents, Head::Ref) => Some(0),
            (Place::Index(index), Head::Array) => Some(*index),
            (Place::Field(name), Head::Record(names) | Head::InlineRecord(_, names)) => {
                names.iter().position(|each| each == name)
            }
            _ => None,
        }
    }
}

impl Play {
    pub(super) fn ml(&self) -> &Positions {
        self.arena().ml().expect("an ML module is played")
    }

    pub fn made(&self, handle: Handle) -> Option<&Made> {
        self.get(handle.made_by)?.ledger.made.get(handle.index.checked_sub(1)?)
    }

    /// Every handle so far, the latest first.
    pub fn handles(&self) -> impl Iterator<Item = (Handle, &Made)> {
        self.numbered().rev().flat_map(|(made_by, entry)| {
            let numbered = move |(index, made)| (Handle { made_by, index: index + 1 }, made);
            entry.ledger.made.iter().enumerate().rev().map(numbered)
        })
    }

    /// The handles that a next move with this action may give at a position, the latest first.
    pub fn handles_at(&self, action: Action, at: Position) -> impl Iterator<Item = Handle> {
        self.handles_within(self.scope(action), at)
    }

    pub(super) fn handles_within(
        &self,
        scope: Option<MoveNumber>,
        at: Position,
    ) -> impl Iterator<Item = Handle> {
        let fitting = self.handles().filter(move |(_, made)| {
            self.has_type(made, at) && made.scope.is_none_or(|own| Some(own) == scope)
        });
        fitting.map(|(handle, _)| handle)
    }

    /// All the types that Opponent chooses are one.
    pub(super) fn has_type(&self, made: &Made, at: Position) -> bool {
        match self.ml().form(at) {
            MlForm::Opaque(Side::Opponent) => made.integer.is_some(),
            _ => self.ml().have_one_type(made.position, at),
        }
    }

    /// Where the value of a next move with this action stands.
    pub fn value_position(&self, action: Action) -> Option<Position> {
        match (action, self.arena().ml()) {
            (Action::Exn(_), Some(ml)) => Some(ml.raised(self.turn())),
            _ => self.locate(action).ok().map(|(_, position)| position),
        }
    }

    /// If a next move with this action is within a call to one of Opponent's members, that call.
    pub(super) fn scope(&self, action: Action) -> Option<MoveNumber> {
        let ml = self.ml();
        let member = ml.member(self.locate(action).ok()?.0);
        if ml.side(member) == Side::Player {
            return None;
        }
        let justifiers =
            std::iter::successors(action.justifier(), |&n| self[n].played.action.justifier());
        let within = justifiers.take_while(|&n| ml.member(self[n].function) == member);
        Some(within.last().unwrap_or(self.next_number()))
    }

    /// Whether a side can name an exception yet, given its index.
    pub fn can_name(&self, exception: usize) -> bool {
        exception < self.ml().interface.exceptions.len()
            || self.numbered().any(|(_, entry)| entry.ledger.exceptions.contains(&exception))
    }

    /// Refuses an action that is justified, but that no client of a module has.
    pub(in crate::game) fn check_module_allows(
        &self,
        action: Action,
        function: Position,
    ) -> Result<(), Misfit> {
        let Some(ml) = self.arena().ml() else { return Ok(()) };
        let was_called = || self.numbered().any(|(_, entry)| entry.function == function);
        match ml.ml_type(function) {
            _ if function == Arena::ROOT && action.is_question() && !self.is_empty() => {
                Err(Misfit::SecondStart)
            }
            MlType::Functor(..)
                if action.is_question() && self.turn() == Side::Opponent && was_called() =>
            {
                Err(Misfit::SecondApplication)
            }
            MlType::Cont(_) if !action.is_question() => Err(Misfit::AnswersThrow),
            _ => Ok(()),
        }
    }
}
