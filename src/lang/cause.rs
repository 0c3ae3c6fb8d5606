//! The [`Cause`] of a run that has no result.

use serde::{Deserialize, Serialize};
use std::fmt;

/// Running out of steps is not among these: it leaves the outcome unknown.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Cause {
    Uncaught,
    Diverge,
    Assertion,
    Unwritten,
    DivisionByZero,
    Overflow,
    /// An ML program has called `exit`.
    Exited,
}

impl Cause {
    /// Whether it makes a term unsafe.
    pub fn is_failure(self) -> bool {
        matches!(
            self,
            Cause::Assertion | Cause::DivisionByZero | Cause::Unwritten | Cause::Uncaught
        )
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Cause::Uncaught => "uncaught exception",
            Cause::Diverge => "diverge",
            Cause::Assertion => "failed assertion",
            Cause::Unwritten => "read before any write",
            Cause::DivisionByZero => "division by zero",
            Cause::Overflow => "integer overflow",
            Cause::Exited => "the program exited",
        })
    }
}
