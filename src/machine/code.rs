//! The [`Code`] that the machine runs: for each `fun`, a list of [`Instruction`]s over numbered slots.

use crate::lang::Span;
use crate::lang::core::{Constant, Operator, Tag};

/// A local variable of the running function. Slot 0 receives the argument.
pub type Slot = u32;

#[derive(Clone, Copy, Debug)]
pub enum Operand {
    Slot(Slot),
    /// A free variable of the running function.
    Captured(u32),
    Unit,
    Int(i64),
    Constant(Constant),
}

/// Where an instruction has a result, its slot comes first.
#[derive(Debug)]
pub enum Instruction {
    Copy(Slot, Operand),
    Pair(Slot, Operand, Operand),
    Inject(Slot, Tag, Operand),
    /// Closes the function with this index over the operands.
    Close(Slot, u32, Box<[Operand]>),
    Operate(Slot, Operator, Operand, Operand),
    Split(Slot, Slot, Operand),
    /// Puts what the sum holds in the slot, and for `in2` jumps.
    Case(Slot, Operand, u32),
    Jump(u32),
    /// The last field lists slots that are never read again, so that the saved frame can let go of them.
    Call(Slot, Operand, Operand, Box<[Slot]>),
    TailCall(Operand, Operand),
    Return(Operand),
    Diverge,
}

#[derive(Debug, Default)]
pub struct Function {
    pub instructions: Vec<Instruction>,
    /// The source of each instruction.
    pub spans: Vec<Span>,
    pub slots: u32,
}

#[derive(Debug)]
pub struct Code {
    /// The last is the whole term, as a function of the tuple of its free variables.
    pub functions: Vec<Function>,
}

impl Code {
    pub fn main(&self) -> u32 {
        self.functions.len() as u32 - 1
    }
}
