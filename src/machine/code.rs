//! The [`Code`] that the machine runs: for each `fun`, a list of [`Instruction`]s over numbered
//! slots.

use super::value::Value;
use crate::lang::Cause;
use crate::lang::Span;
use crate::lang::core::{Operator, Tag, Var};

/// A local variable of the running function. Slot 0 receives the argument.
pub type Slot = u32;

#[derive(Clone)]
pub enum Operand {
    Slot(Slot),
    /// A free variable of the running function.
    Captured(u32),
    Literal(Value),
}

/// Where an instruction has a result, its slot comes first.
pub enum Instruction {
    Copy(Slot, Operand),
    Pair(Slot, Operand, Operand),
    Inject(Slot, Tag, Operand),
    /// Closes the function with this index over the operands.
    Close(Slot, u32, Box<[Operand]>),
    Operate(Slot, Operator, Operand, Operand),
    /// Takes the first half of a pair, or with `true` the second.
    Project(Slot, bool, Operand),
    /// Puts what the sum holds in the slot, and for `in2` jumps.
    Case(Slot, Operand, u32),
    Jump(u32),
    /// The last field lists slots that are never read again, so that the saved frame can let go of
    /// them.
    Call(Slot, Operand, Operand, Box<[Slot]>),
    TailCall(Operand, Operand),
    Return(Operand),
    Stop(Cause),
}

#[derive(Default)]
pub struct Function {
    /// Each with its source.
    pub instructions: Vec<(Instruction, Span)>,
    pub slots: u32,
    /// The whole term has none.
    pub parameter: Option<Var>,
}

pub struct Code {
    /// The last is the whole term, as a function of the tuple of its free variables.
    pub functions: Box<[Function]>,
}

impl Code {
    pub fn main(&self) -> u32 {
        self.functions.len() as u32 - 1
    }
}
