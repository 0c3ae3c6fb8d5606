//! Work that the page hands to its worker: a [`Job`], and the [`Answer`] that comes back. The code
//! behind [`Job::run`] is in the worker alone, so the first move does not wait for it to load.

use super::Document;
use super::exposure::Exposure;
use crate::lang::reduce::{Outcome, Snapshot, Stepper};
use crate::lang::translate::{Translation, translate};
use crate::lang::{self, Diagnostic};
use serde::{Deserialize, Serialize};

/// The most reduction steps that the page takes to reach the end of a run.
pub const REDUCTIONS: u64 = 5_000_000;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Job {
    /// The hidden moves of a document's play.
    Expose(Box<Document>),
    /// A term after this many steps, or at its end if that comes first.
    Reduce(String, u64),
    Translate(String, Translation),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Exposure(Exposure),
    /// The steps taken, the term there, and how the run ends if it does so there.
    Reduced(u64, Snapshot, Option<Outcome>),
    Text(String),
    Refused(String),
}

impl From<Diagnostic> for Answer {
    fn from(error: Diagnostic) -> Answer {
        Answer::Refused(error.help.map_or(error.message.clone(), |help| format!("{}: {help}", error.message)))
    }
}

impl Job {
    pub fn run(&self) -> Answer {
        let answer = match self {
            Job::Expose(document) => Exposure::of(document).map(Answer::Exposure),
            Job::Reduce(term, steps) => reduce(term, *steps),
            Job::Translate(term, to) => {
                lang::compile(term).and_then(|program| translate(&program, *to)).map(Answer::Text)
            }
        };
        answer.unwrap_or_else(Answer::from)
    }
}

fn reduce(term: &str, steps: u64) -> Result<Answer, Diagnostic> {
    let program = lang::compile(term)?;
    let mut stepper = Stepper::new(&program)?;
    let (mut taken, mut outcome) = (0, stepper.outcome());
    while outcome.is_none() && taken < steps.min(REDUCTIONS) {
        (taken, outcome) = (taken + 1, stepper.step());
    }
    Ok(Answer::Reduced(taken, stepper.snapshot(), outcome))
}

/// The worker's side: takes a job as JSON, and reports its answer as JSON.
pub fn serve(job: &str, report: &mut dyn FnMut(String)) {
    let answer =
        serde_json::from_str(job).map_or_else(|error| Answer::Refused(error.to_string()), |job: Job| job.run());
    report(serde_json::to_string(&answer).expect("an answer has no maps"));
}
