//! The paper's [`MoveName`]s for the moves of a variable, an exception and `callcc`.

use std::fmt;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MoveName {
    Start,
    Write,
    /// `ok`: the answer to `write`.
    Written,
    Read,
    Try,
    Raise,
    Label,
    /// `ok`: the question that runs the body of a `try` or a `label`.
    Run,
    Jump,
    /// The answer to `try` or to `label`.
    Caught,
}

impl fmt::Display for MoveName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            MoveName::Start => "start",
            MoveName::Write => "write",
            MoveName::Written | MoveName::Run => "ok",
            MoveName::Read => "read",
            MoveName::Try => "try",
            MoveName::Raise => "raise",
            MoveName::Label => "label",
            MoveName::Jump => "jump",
            MoveName::Caught => "caught",
        })
    }
}
