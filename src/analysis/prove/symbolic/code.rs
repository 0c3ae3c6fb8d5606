//! The [`Code`] that the symbolic machine runs: one form for the paper's language and for ML, in
//! which each step knows the variables that it needs.

use super::value::{Head, Value};
use crate::lang::core::Constant;
use crate::lang::ml_core::Primitive;
use crate::lang::{Cause, Language, Span, Which};
use std::rc::Rc;

/// Variables are numbered as they are met, so programs that differ only in names have equal code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Name(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct StepId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct FunctionId(pub u32);

/// A place in the source that holds values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Site {
    Variable(Which, Name),
    /// The cell that was first given this name.
    NamedCell(Which, Name),
    /// A cell that has no name, by the step that made it.
    Cell(Which, StepId),
    /// What a paused call passes, by its index.
    Argument(Which, FunctionId, usize),
    /// One of Player's values at an abstract type.
    Handle(Which),
    /// The value of a move that waits for the other program's.
    Reply(Which),
    /// What a result is still to be multiplied by, and what is then to be added.
    Factor(Which),
    Addend(Which),
    Nowhere,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Operand {
    Name(Name),
    Int(i64),
    Text(Rc<[u8]>),
    Block(u32, Vec<Operand>),
    Closure(FunctionId),
    Constant(Constant),
    /// The constructor of a predefined exception, by its number.
    Exception(i64),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Step {
    /// `kept` is what `rest` needs beside `name`.
    Let {
        name: Name,
        bound: StepId,
        rest: StepId,
        kept: Vec<Name>,
    },
    /// Binds a group of functions that may call each other.
    Recursive(FunctionId, StepId),
    Return(Operand),
    /// It first leaves so many `Try`s.
    Call {
        leaves: usize,
        callee: Operand,
        arguments: Vec<Operand>,
    },
    Field(Operand, u32),
    Primitive(Primitive, Vec<Operand>),
    Switch {
        subject: Operand,
        integers: Vec<(i64, StepId)>,
        tags: Vec<(u32, StepId)>,
        default: Option<StepId>,
    },
    /// `kept` is what `handler` needs beside `name`.
    Try {
        body: StepId,
        name: Name,
        handler: StepId,
        kept: Vec<Name>,
    },
    Stop(Cause),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Function {
    pub parameters: Vec<Name>,
    pub body: Option<StepId>,
    /// All functions of a group capture the same.
    pub captured: Vec<Name>,
    pub group: Vec<(Name, FunctionId)>,
    pub is_recursive: bool,
}

#[derive(Clone)]
pub struct Code {
    pub language: Language,
    pub steps: Vec<Step>,
    /// The first is the whole program, as a function of its free variables.
    pub functions: Vec<Function>,
    /// For each step, its source and the function that it is in.
    pub origins: Vec<(Span, FunctionId)>,
    /// For each name, what the user wrote.
    pub spellings: Vec<Option<Rc<str>>>,
}

impl Code {
    pub const MAIN: FunctionId = FunctionId(0);

    pub fn step(&self, id: StepId) -> &Step {
        &self.steps[id.0 as usize]
    }

    pub fn function(&self, id: FunctionId) -> &Function {
        &self.functions[id.0 as usize]
    }

    pub fn origin(&self, id: StepId) -> (Span, FunctionId) {
        self.origins[id.0 as usize]
    }

    pub fn spelling(&self, name: Name) -> Option<&Rc<str>> {
        self.spellings[name.0 as usize].as_ref()
    }

    /// The names whose values the frame of this step holds.
    pub fn kept(&self, id: StepId) -> &[Name] {
        match self.step(id) {
            Step::Let { kept, .. } | Step::Try { kept, .. } => kept,
            _ => &[],
        }
    }

    /// Whether a frame is a `Try`'s.
    pub fn handles(&self, frame: &Value) -> bool {
        matches!(frame.head(), Some(&Head::Frame(id)) if matches!(self.step(id), Step::Try { .. }))
    }

    pub fn is_same_as(&self, other: &Code) -> bool {
        self.steps == other.steps && self.functions == other.functions
    }

    /// The integers that are written as operands, and which of them divide something.
    pub fn literals(&self) -> Vec<(i64, bool)> {
        use Primitive::{Divide, FloorDivide, FloorRemainder, Remainder};
        let mut found = Vec::new();
        for step in &self.steps {
            let operands = match step {
                Step::Return(operand) => std::slice::from_ref(operand),
                Step::Call { arguments, .. } | Step::Primitive(_, arguments) => arguments,
                _ => &[],
            };
            let divides = matches!(
                step,
                Step::Primitive(Divide | Remainder | FloorDivide | FloorRemainder, _)
            );
            for operand in operands {
                if let Operand::Int(literal) = operand {
                    found.push((*literal, divides));
                }
            }
        }
        found
    }
}
