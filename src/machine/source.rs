//! What a machine can tell of where its functions and its waiting calls are in the source.

use super::value::{Context, Frame, Value};
use super::{Machine, Memory};
use crate::game::{FunctionNumber, MoveNumber};
use crate::lang::Span;
use crate::lang::core::Var;

/// What one of Player's functions is.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Made {
    /// A function of the source, known by its first parameter, that has had so many arguments.
    Closure {
        first: Var,
        given: usize,
    },
    Continuation(Waiting),
    /// Opponent's own function `n.k`.
    Foreign(MoveNumber, FunctionNumber),
    /// A constant, or a method of a cell or an exception.
    Primitive,
}

/// What waits for a result.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Waiting {
    /// A call that is written here, and how many come before it there.
    Call(Span, usize),
    /// The next argument of the same call.
    Argument,
    /// A handler, or Opponent.
    Other,
}

/// Both give `None` where the machine has yet to make the move.
pub trait Sourced {
    /// Player's function `n.k`.
    fn made(&self, n: MoveNumber, k: FunctionNumber) -> Option<Made>;

    /// What waits at one of Player's questions.
    fn waiting_at(&self, question: MoveNumber) -> Option<Waiting>;
}

impl Machine {
    fn innermost(&self, context: &Context) -> Waiting {
        match context.stack.as_ref().map(|top| &top.frame) {
            Some(Frame::Let(activation, _)) => {
                let function = &self.code.functions[activation.closure.function as usize];
                Waiting::Call(function.instructions[activation.next as usize - 1].1, 0)
            }
            Some(Frame::Catch(_)) | None => Waiting::Other,
        }
    }
}

impl Sourced for Machine {
    fn made(&self, n: MoveNumber, k: FunctionNumber) -> Option<Made> {
        let Memory::Player { functions, .. } = self.memories.get(n.moves_before())? else {
            return None;
        };
        Some(match k.among(functions)? {
            Value::Closure(closure) => {
                let first = self.code.functions[closure.function as usize].parameter?;
                Made::Closure { first, given: 0 }
            }
            Value::Continuation(context) => Made::Continuation(self.innermost(context)),
            &Value::Foreign(n, k) => {
                Made::Foreign(MoveNumber::new(n as usize), FunctionNumber::new(k as usize))
            }
            _ => Made::Primitive,
        })
    }

    fn waiting_at(&self, question: MoveNumber) -> Option<Waiting> {
        match self.memories.get(question.moves_before())? {
            Memory::Player { waiting, .. } => Some(self.innermost(waiting.as_ref()?)),
            Memory::Opponent { .. } => None,
        }
    }
}
