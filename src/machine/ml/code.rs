//! The [`Code`] of an ML program: one list of [`Instruction`]s over the numbered slots of a frame,
//! and tables that say of each place in it what is live there, and which handler is in force.
//!
//! A frame has its closure in slot 0 and then its arguments. Just under it is its [`Link`].

use super::heap::{Header, Word};
use crate::lang::Span;
use crate::lang::core::Var;
use crate::lang::ml_core::Primitive;
use std::cell::OnceCell;
use std::cmp::Ordering;
use std::ops::Range;

pub type Slot = u32;

/// A place in the code.
pub type Pc = u32;

/// A slot, or counting down from the greatest number, one of [`Code::constants`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operand(pub u32);

impl Operand {
    pub fn constant(index: usize) -> Operand {
        Operand(!(index as u32))
    }

    /// Its index among the constants, if it is one.
    pub fn as_constant(self) -> Option<usize> {
        (self.0 > u32::MAX / 2).then_some(!self.0 as usize)
    }
}

/// The outcomes of a comparison for which it holds, a bit for each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Relation(u8);

impl Relation {
    pub fn of(primitive: Primitive) -> Option<Relation> {
        Some(Relation(match primitive {
            Primitive::Less => 0b001,
            Primitive::Equal | Primitive::SmlEqual | Primitive::Same => 0b010,
            Primitive::AtMost => 0b011,
            Primitive::Greater => 0b100,
            Primitive::Unequal => 0b101,
            Primitive::AtLeast => 0b110,
            _ => return None,
        }))
    }

    #[inline(always)]
    pub fn holds(self, outcome: Ordering) -> bool {
        self.0 >> (outcome as i8 + 1) & 1 == 1
    }
}

/// How many arguments a call names. The rest are put in place before it.
pub const NAMED_ARGUMENTS: usize = 4;

#[derive(Clone, Copy)]
pub struct Call {
    pub function: Operand,
    /// Those past `count` mean nothing.
    pub arguments: [Operand; NAMED_ARGUMENTS],
    pub count: u32,
    /// Whether the user wrote it.
    pub is_users: bool,
}

/// Where an instruction has a result, its slot comes first.
pub enum Instruction {
    Move(Slot, Operand),
    /// A field of the frame's closure.
    Captured(Slot, u32),
    Field(Slot, Operand, u32),
    Pair(Slot, Header, Operand, Operand),
    Object(Slot, Header, Box<[Operand]>),
    /// Sets a field of a closure that was made before its sibling.
    Patch(Operand, u32, Operand),
    Add(Slot, Operand, Operand),
    Subtract(Slot, Operand, Operand),
    Read(Slot, Operand),
    Write(Operand, Operand),
    ArrayGet(Slot, Operand, Operand),
    ArraySet(Operand, Operand, Operand),
    /// A primitive on two integers that gives one.
    Arithmetic(Slot, Primitive, Operand, Operand),
    /// The operands past its arity mean nothing.
    Primitive(Slot, Primitive, [Operand; 3]),
    /// If both are integers, goes to the first place or the second. Otherwise it goes on, to code
    /// that compares anything.
    Branch(Relation, Operand, Operand, Pc, Pc),
    JumpIfZero(Operand, Pc),
    JumpUnlessZero(Operand, Pc),
    Switch(Operand, Box<Switch>),
    Jump(Pc),
    /// A jump backwards, which takes steps.
    Loop(Pc),
    /// The slot for the result, and the first slot that the caller does not need.
    Call(Slot, Slot, Call),
    TailCall(Call),
    /// The function and so many arguments are in the slots from this one on.
    LongTailCall(Slot, u32),
    /// With whether the user wrote it.
    Return(Operand, bool),
    Raise(Operand),
    /// Raises what a handler caught, as from where it was first raised.
    Reraise(Operand),
    /// Calls the function on the frame's continuation, in place of the frame.
    Callcc(Operand),
    /// The lowest frame on the stack has returned.
    Underflow,
}

#[derive(Default)]
pub struct Switch {
    /// In order.
    pub integers: Vec<(Word, Pc)>,
    /// By tag.
    pub tags: Vec<Pc>,
    pub default: Pc,
}

/// Where the lowest frame on the stack returns to.
pub const UNDERFLOW: Pc = 0;
/// The code of a frame that applies its result, in slot 0, to the argument in slot 1.
pub const APPLY_RESULT: Pc = 1;
/// The code of `callcc`, as a function.
pub const CALLCC: Pc = 2;

/// The way back from a frame: where its caller goes on, how far down the caller's frame is, and the
/// slot in that for the result.
#[derive(Clone, Copy)]
pub struct Link {
    pub next: Pc,
    pub distance: u32,
    pub result: Slot,
}

impl Link {
    const SLOT_BITS: u32 = 20;
    /// Code with this many slots in a frame, or this many instructions, cannot be run.
    pub const SLOTS: usize = 1 << Link::SLOT_BITS;
    pub const PLACES: usize = 1 << (63 - 2 * Link::SLOT_BITS);

    #[inline(always)]
    pub fn pack(self) -> Word {
        let slots = i64::from(self.distance) << Link::SLOT_BITS | i64::from(self.result);
        Word(i64::from(self.next) << (2 * Link::SLOT_BITS) | slots)
    }

    #[inline(always)]
    pub fn unpack(Word(bits): Word) -> Link {
        let slot = |bits: i64| (bits & (Link::SLOTS as i64 - 1)) as u32;
        Link {
            next: (bits >> (2 * Link::SLOT_BITS)) as Pc,
            distance: slot(bits >> Link::SLOT_BITS),
            result: slot(bits),
        }
    }
}

/// The places at which a slot holds a value that may still be read.
pub struct Lifetime {
    pub slot: Slot,
    pub places: Range<Pc>,
}

/// Where a handler starts, and the slot for its exception.
#[derive(Clone, Copy)]
pub struct Handler {
    pub start: Pc,
    pub exception: Slot,
}

/// What is known of one instruction.
pub struct Note {
    pub span: Span,
    pub handler: Option<Handler>,
    /// An index into [`Code::lifetimes`].
    pub function: u32,
    pub live: OnceCell<Box<[Slot]>>,
}

#[derive(Default)]
pub struct Code {
    pub instructions: Vec<Instruction>,
    pub notes: Vec<Note>,
    /// By function.
    pub lifetimes: Vec<Vec<Lifetime>>,
    /// Where each function starts, in order, and its first parameter.
    pub parameters: Vec<(Pc, Var)>,
    pub constants: Vec<Word>,
    /// The most slots that any frame uses, with those in which it sets up a call.
    pub widest: usize,
    /// Whether it has OCaml's `==`, which tells equal values apart.
    pub compares_addresses: bool,
}

impl Code {
    /// The slots that hold values as this instruction begins. The others hold anything.
    #[inline(always)]
    pub fn live(&self, place: Pc) -> &[Slot] {
        let note = &self.notes[place as usize];
        note.live.get_or_init(|| {
            let lifetimes = self.lifetimes[note.function as usize].iter();
            lifetimes.filter(|life| life.places.contains(&place)).map(|life| life.slot).collect()
        })
    }

    /// The slots that hold values in a frame that waits for a result.
    #[inline(always)]
    pub fn saved(&self, next: Pc, result: Slot) -> impl Iterator<Item = usize> {
        self.live(next).iter().filter(move |&&slot| slot != result).map(|&slot| slot as usize)
    }

    /// The handler of the instruction before this one.
    pub fn handler_before(&self, next: Pc) -> Option<Handler> {
        self.notes[next.checked_sub(1)? as usize].handler
    }

    /// The source of the instruction before this one.
    pub fn span_before(&self, next: Pc) -> Span {
        self.notes[next.saturating_sub(1) as usize].span
    }

    /// Whether that is the user's, and not the library's.
    pub fn is_users_before(&self, next: Pc) -> bool {
        self.span_before(next) != Span::default()
    }

    pub fn is_too_large(&self) -> bool {
        self.widest >= Link::SLOTS || self.instructions.len() >= Link::PLACES
    }
}
