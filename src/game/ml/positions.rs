//! The [`Positions`] of an ML module's arena, and the [`MlForm`] of the values at each.

use super::Head;
use crate::game::{Position, Side};
use crate::lang::interface::{ArgumentLabel, Interface, MlType, Name};
use crate::lang::{Language, Type};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub enum MlForm {
    /// What a continuation gives back.
    Never,
    Unit,
    Bool,
    Int,
    Char,
    Text,
    /// A tuple, a record, a `ref` or a structure has one case, and a datatype has one for each
    /// constructor.
    Data(Vec<Case>),
    List(Position),
    Vector(Position),
    Array(Slot),
    /// Where its questions stand, and its answers. A functor and a continuation are functions.
    Function(Position, Position),
    /// An abstract type or a type variable, whose values only this side can make.
    Opaque(Side),
    /// One of [`Positions::exceptions`], or a handle.
    Exception,
}

/// One way to make a value.
#[derive(Clone, Debug)]
pub struct Case {
    pub head: Head,
    /// The integer that it is, if it is a constructor with no argument, or else its block's tag.
    /// An exception has its index among [`Positions::exceptions`].
    pub tag: u32,
    /// One for each part of its shape.
    pub slots: Vec<Slot>,
    /// A structure's exceptions: each one's field, and its index among [`Positions::exceptions`].
    pub exceptions: Vec<(u32, usize)>,
}

#[derive(Clone, Copy, Debug)]
pub struct Slot {
    /// Its index in the block.
    pub field: u32,
    pub position: Position,
    /// If it is mutable, where the values stand that the other side writes to it.
    pub opposite: Option<Position>,
}

impl Case {
    pub fn is_mutable(&self) -> bool {
        self.slots.iter().any(|slot| slot.opposite.is_some())
    }

    /// Whether it is laid out as an integer.
    pub fn is_constant(&self) -> bool {
        self.slots.is_empty() && matches!(self.head, Head::Constructor(_))
    }
}

/// What a real client could do that Opponent cannot. With any of these, no search is complete.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Omission {
    /// Choose another type than `int` for a type variable, or for a functor's argument.
    OtherTypes,
    /// Apply a functor again.
    SecondApplication,
    /// Use the library on a value of one of its types.
    LibraryType,
    /// Look into a type that is too large to unfold.
    LargeType,
    /// Write to any number of shared cells between two moves. A play can, but none lists them all.
    Writes,
}

/// What stands at a position.
#[derive(Debug)]
pub(super) struct Occurrence {
    pub ty: Type,
    pub form: MlForm,
    pub side: Side,
    /// The member that it is in the type of.
    pub member: Position,
    /// A member's path, or a field's name.
    pub name: Option<Name>,
    /// The function whose questions stand here.
    pub asked_of: Option<Position>,
    /// Equal where a handle of one position fits the other.
    pub sort: u32,
    /// Whether it has a variable whose type Player chooses, at each call of its member.
    pub is_local: bool,
}

#[derive(Debug)]
pub struct Positions {
    pub(super) interface: Rc<Interface>,
    pub(super) all: Vec<Occurrence>,
    /// As Opponent raises them, and as Player does.
    pub(super) exceptions: [Vec<Case>; 2],
    /// Where the value of `exn n V` stands, for each side.
    pub(super) raised: [Position; 2],
    pub(super) omissions: BTreeSet<Omission>,
}

impl Positions {
    pub(super) fn at(&self, at: Position) -> &Occurrence {
        &self.all[at.0 as usize]
    }

    pub fn interface(&self) -> &Rc<Interface> {
        &self.interface
    }

    pub fn language(&self) -> Language {
        self.interface.language
    }

    pub fn size(&self) -> usize {
        self.all.len()
    }

    pub fn form(&self, at: Position) -> &MlForm {
        &self.at(at).form
    }

    pub fn side(&self, at: Position) -> Side {
        self.at(at).side
    }

    pub fn ty(&self, at: Position) -> &Type {
        &self.at(at).ty
    }

    pub fn ml_type(&self, at: Position) -> &MlType {
        self.ty(at).ml().expect("every position has an ML type")
    }

    /// A member's path from what is played, such as `Inner.push`, or a record field's name.
    pub fn name(&self, at: Position) -> Option<&Name> {
        self.at(at).name.as_ref()
    }

    /// The member whose type this position is in. Outside any, it is what is played, or the root.
    pub fn member(&self, at: Position) -> Position {
        self.at(at).member
    }

    /// The function whose questions stand at a position.
    pub fn asked_of(&self, question: Position) -> Option<Position> {
        self.at(question).asked_of
    }

    /// Where the parts of the values here stand, and what either side writes to them.
    pub fn parts(&self, at: Position) -> Vec<Position> {
        let both = |slot: &Slot| [Some(slot.position), slot.opposite].into_iter().flatten();
        match self.form(at) {
            MlForm::List(item) | MlForm::Vector(item) => vec![*item],
            MlForm::Array(slot) => both(slot).collect(),
            MlForm::Data(cases) => {
                cases.iter().flat_map(|case| &case.slots).flat_map(both).collect()
            }
            _ => Vec::new(),
        }
    }

    /// The functions that some value here brings, left to right, other than in an exception.
    pub fn possible_functions(&self, at: Position) -> Vec<Position> {
        let mut seen = BTreeSet::new();
        let mut functions = Vec::new();
        let mut todo = vec![at];
        while let Some(part) = todo.pop() {
            if self.side(part) == self.side(at) && seen.insert(part) {
                functions.extend(matches!(self.form(part), MlForm::Function(..)).then_some(part));
                todo.extend(self.parts(part).into_iter().rev());
            }
        }
        functions
    }

    /// The label that a function's argument takes.
    pub fn label(&self, function: Position) -> &ArgumentLabel {
        match self.ml_type(function) {
            MlType::Arrow(label, ..) => label,
            _ => &ArgumentLabel::None,
        }
    }

    /// The exceptions that have names, as a side gives them: first [`Interface::exceptions`], and
    /// then those of structures.
    pub fn exceptions(&self, side: Side) -> &[Case] {
        &self.exceptions[side as usize]
    }

    /// Where the value of a side's `exn n V` stands.
    pub fn raised(&self, side: Side) -> Position {
        self.raised[side as usize]
    }

    /// The ways to make a value here, if it is data or an exception.
    pub fn cases(&self, at: Position) -> &[Case] {
        match self.form(at) {
            MlForm::Data(cases) => cases,
            MlForm::Exception => self.exceptions(self.side(at)),
            _ => &[],
        }
    }

    /// The case of a value here that has this head.
    pub fn case(&self, at: Position, head: &Head) -> Option<&Case> {
        self.cases(at).iter().find(|case| case.head == *head)
    }

    /// Where a part of a value stands, given the value's position and its head.
    pub fn slot(&self, at: Position, head: &Head, index: usize) -> Option<Slot> {
        let plain = |position| Some(Slot { field: index as u32, position, opposite: None });
        match (self.form(at), head) {
            (_, Head::Shared(_)) => plain(at),
            (MlForm::List(item) | MlForm::Vector(item), _) => plain(*item),
            (MlForm::Array(slot), _) => Some(Slot { field: index as u32, ..*slot }),
            _ => self.case(at, head)?.slots.get(index).copied(),
        }
    }

    /// Where the values stand that a side writes to a slot, if it is mutable.
    pub fn written_at(&self, slot: Slot, side: Side) -> Option<Position> {
        let opposite = slot.opposite?;
        Some(if self.side(opposite) == side { opposite } else { slot.position })
    }

    /// Whether a handle that was made at one position has the type of the other.
    pub fn have_one_type(&self, one: Position, other: Position) -> bool {
        self.at(one).sort == self.at(other).sort
    }

    pub fn omissions(&self) -> impl Iterator<Item = Omission> {
        self.omissions.iter().copied()
    }
}
