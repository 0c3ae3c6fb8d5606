//! The machine for ML programs. It shares no values or code with the paper's, so that a binary
//! which never starts it does not carry it.
//!
//! `compile` makes `code` for a register machine, which a `Run` executes over a `Heap` of its own.
//! `whole` runs a program by itself, and `strategy` plays a module against a client. `trace`
//! says what a module does between two moves, with values that `writer` writes as ML.

mod arithmetic;
mod boundary;
mod code;
mod collect;
mod compare;
mod compile;
mod execute;
mod hash;
mod heap;
mod inspect;
mod primitives;
mod run;
mod scope;
mod snapshot;
mod source;
mod steps;
mod strategy;
#[cfg(test)]
mod tests;
mod trace;
mod whole;
mod writer;

pub use inspect::{Held, Reader};
pub use strategy::MlMachine;
pub use trace::{Event, EventKind, MlObserver, ObjectId, Objects, Tracer};
pub use whole::{Ending, Stream, run_to_end};
