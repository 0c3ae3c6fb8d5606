//! ML's operational semantics, a step at a time. A [`Stepper`] runs a [`Steppable`] program, shows
//! a [`Snapshot`] of where it is, and ends with an [`Outcome`].
//!
//! It works on the checked program, where patterns and constructors are still as they were written,
//! and so shares no logic with the elaborator or the machine. Its [`State`] makes small
//! transitions. Those that a reader would call a step have a [`Rule`]; the others only move to the
//! next redex, or are within the library. It has environments, which a snapshot shows substituted.

mod calls;
mod compare;
mod evaluate;
mod hash;
mod heap;
mod matching;
mod operands;
mod prepare;
mod primitives;
mod rule;
mod state;
#[cfg(test)]
mod tests;
mod values;
mod view;

pub use prepare::Steppable;

use crate::lang::Span;
use rule::Rule;
use serde::{Deserialize, Serialize};
use state::{Control, State};
use std::mem::take;

/// The work that a run may do whatever its steps, and the more that each step allows. A transition
/// is one unit. This bounds the time that is spent within the library.
const WORK: u64 = 50_000_000;
const WORK_PER_STEP: u64 = 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Outcome {
    Done,
    /// The program called `exit` with this status.
    Exited(i64),
    /// The exception as its language reports it, and the source that raised it.
    Uncaught(String, Span),
    /// Its steps took too much work.
    OutOfWork,
    OutOfMemory,
}

/// The definition in hand is `before`, `redex` and `after` in a row. What does not fit is left out,
/// and marked `…`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    pub before: String,
    /// Empty when the run is done.
    pub redex: String,
    pub after: String,
    /// The rule about to fire, and the source of its redex.
    pub rule: Option<(String, Span)>,
    /// The locations that are shown or are the newest, each with what it holds.
    pub store: Vec<(String, String)>,
    /// The local recursive functions and the continuations that are shown by name.
    pub named: Vec<(String, String)>,
}

/// What a program has written.
#[derive(Default)]
pub struct Written {
    pub output: Vec<u8>,
    pub errors: Vec<u8>,
}

pub struct Stepper<'a> {
    program: &'a Steppable,
    state: State<'a>,
    next: Result<Rule, Outcome>,
    /// The file's last definition with its value, which is still shown when the run is done.
    last: Option<Snapshot>,
}

impl<'a> Stepper<'a> {
    pub fn new(program: &'a Steppable) -> Stepper<'a> {
        let mut state = State::new(program);
        let next = match settle(&mut state) {
            Err(Outcome::Done) => {
                state.start(&program.file);
                settle(&mut state)
            }
            stopped => stopped,
        };
        Stepper { program, state, next, last: None }
    }

    /// Applies the next rule, if there is one. Gives the outcome if no other can follow.
    pub fn step(&mut self) -> Option<Outcome> {
        if self.next.is_ok() {
            if self.state.is_at_last_definition() {
                self.last = Some(self.snapshot());
            }
            self.state.work_allowed += WORK_PER_STEP;
            self.next = self.state.transition().and_then(|()| settle(&mut self.state));
        }
        self.outcome()
    }

    /// Takes at most so many steps, and says how many it took.
    pub fn advance(&mut self, steps: u64) -> u64 {
        let mut taken = 0;
        while taken < steps && self.next.is_ok() {
            self.step();
            taken += 1;
        }
        taken
    }

    pub fn outcome(&self) -> Option<Outcome> {
        self.next.clone().err()
    }

    /// What has been written since this was last asked.
    pub fn take_written(&mut self) -> Written {
        take(&mut self.state.written)
    }

    pub fn snapshot(&self) -> Snapshot {
        if let (Err(Outcome::Done), Some(mut last)) = (&self.next, self.last.clone()) {
            last.before.extend([take(&mut last.redex), take(&mut last.after)]);
            return Snapshot { rule: None, ..last };
        }
        view::snapshot(&self.program.names, &self.state, &self.next)
    }
}

/// Makes the transitions that are not steps.
fn settle(state: &mut State) -> Result<Rule, Outcome> {
    loop {
        match state.control {
            Control::Return(_) if state.stack.is_none() => return Err(Outcome::Done),
            Control::Raise(exception, span) if state.stack.is_none() => {
                return Err(Outcome::Uncaught(state.report(exception), span.unwrap_or_default()));
            }
            _ => match state.rule() {
                Some(rule) => return Ok(rule),
                None => state.transition()?,
            },
        }
    }
}
