//! An ML file [`Stepped`] as far as the user has asked.

use super::programs::{Fault, Texts};
use crate::document::Document;
use crate::ml::step::Stepper;
pub use crate::ml::step::{Outcome, Snapshot};
use serde::{Deserialize, Serialize};

/// How much of the end of what is printed is kept.
const PRINTED_BYTES: usize = 4000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Stepped {
    pub taken: u64,
    pub snapshot: Snapshot,
    /// How the run ends, if it does so here.
    pub outcome: Option<Outcome>,
    /// What it has written to standard output. `…` stands for an earlier part.
    pub printed: String,
}

impl Stepped {
    /// After so many steps, or at its end if that comes first.
    pub fn of(document: &Document, steps: u64) -> Result<Stepped, Fault> {
        let program = Texts::played(document).steppable()?;
        let mut stepper = Stepper::new(&program);
        let taken = stepper.advance(steps);
        let printed = stepper.take_written().output;
        let (earlier, kept) = printed.split_at(printed.len().saturating_sub(PRINTED_BYTES));
        let cut = if earlier.is_empty() { "" } else { "…" };
        let printed = format!("{cut}{}", String::from_utf8_lossy(kept));
        Ok(Stepped { taken, snapshot: stepper.snapshot(), outcome: stepper.outcome(), printed })
    }
}
