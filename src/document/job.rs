//! Work that the page hands to its worker: a [`Job`], and the [`Answer`] that comes back. The code
//! behind [`Job::run`] is in the worker alone, so the first move does not wait for it to load.

use super::comparison::{self, Findings, Trial};
use super::export::{Export, Rendered, Request};
use super::exposure::Exposure;
use super::{Document, State};
use crate::analysis::{self, Instance};
use crate::game::{Arena, notation};
use crate::lang::reduce::{Outcome, Snapshot, Stepper};
use crate::lang::translate::{Translation, translate};
use crate::lang::{self, Diagnostic, Span};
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
    /// Look for differences between two terms, for this many seconds.
    Search([String; 2], u32),
    /// The context for the witness that a document's play is.
    Trial(Box<Document>),
    /// A term that has a play, given its signature and its notation.
    Define(String, String),
    Export(Box<Document>, Request),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    Exposure(Exposure),
    /// The steps taken, the term there, and how the run ends if it does so there.
    Reduced(u64, Snapshot, Option<Outcome>),
    Text(String),
    Findings(Findings),
    Trial(Trial),
    Rendered(Rendered),
    Refused(String),
}

impl Answer {
    /// Whether its job has more to say.
    pub fn is_interim(&self) -> bool {
        matches!(self, Answer::Findings(Findings { progress: Some(_), .. }))
    }
}

impl From<Diagnostic> for Answer {
    fn from(error: Diagnostic) -> Answer {
        Answer::Refused(
            error.help.map_or(error.message.clone(), |help| format!("{}: {help}", error.message)),
        )
    }
}

impl Job {
    /// The clock tells milliseconds. Answers before the last go to `report`.
    pub fn run(&self, clock: &dyn Fn() -> f64, report: &mut dyn FnMut(Answer)) -> Answer {
        let answer = match self {
            Job::Expose(document) => Exposure::of(document).map(Answer::Exposure),
            Job::Reduce(term, steps) => reduce(term, *steps),
            Job::Translate(term, to) => {
                lang::compile(term).and_then(|program| translate(&program, *to)).map(Answer::Text)
            }
            Job::Search(terms, seconds) => {
                Instance::all(&terms[0], &terms[1]).map_err(refusal).map(|instances| {
                    Answer::Findings(comparison::search(
                        &instances,
                        *seconds,
                        clock,
                        &mut |findings| report(Answer::Findings(findings)),
                    ))
                })
            }
            Job::Export(document, request) => {
                let state = State::settled((**document).clone(), u64::MAX);
                Export::of(&state)
                    .map(|export| Answer::Rendered(export.render(request)))
                    .ok_or(refusal("there is nothing to export"))
            }
            Job::Trial(document) => trial(document),
            Job::Define(signature, play) => define(signature, play),
        };
        answer.unwrap_or_else(Answer::from)
    }
}

fn refusal(why: impl ToString) -> Diagnostic {
    Diagnostic::new(Span::default(), why.to_string())
}

fn trial(document: &Document) -> Result<Answer, Diagnostic> {
    let programs =
        lang::compile_pair_at(document.term.played(), document.right.played(), document.open_type)
            .map_err(refusal)?;
    let witness = State::settled(document.clone(), u64::MAX)
        .witness()
        .ok_or(refusal("this play does not tell the terms apart"))?;
    comparison::trial(&programs, &witness, document.rules.opponent).map(Answer::Trial)
}

fn define(signature: &str, moves: &str) -> Result<Answer, Diagnostic> {
    let signature = lang::parse_signature(signature)?;
    let play = notation::read(Arena::new(&signature).into(), moves)?;
    analysis::define(&signature, &[play]).map(Answer::Text).map_err(refusal)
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

/// The worker's side: takes a job as JSON, and reports its answers as JSON.
pub fn serve(job: &str, clock: &dyn Fn() -> f64, report: &mut dyn FnMut(String)) {
    let send = &mut |answer: Answer| {
        report(serde_json::to_string(&answer).expect("an answer has no maps"))
    };
    let last = serde_json::from_str(job)
        .map_or_else(|error| Answer::Refused(error.to_string()), |job: Job| job.run(clock, send));
    send(last);
}
