//! Work that the page hands to its worker: a [`Job`], and the [`Answer`] that comes back. The code
//! behind [`Job::run`] is in the worker alone, so the first move does not wait for it to load.

use super::hover::Question;
use crate::course::{checking, grading};
use crate::document::Document;
use crate::document::challenge::{Attempt, Challenge};
use crate::game::{Arena, notation};
use crate::lang::reduce::{Outcome, Snapshot, Stepper};
use crate::lang::translate::{Translation, translate};
use crate::lang::{self, Diagnostic, Language};
use crate::playing::context::Trial;
use crate::playing::export::{Export, Rendered, Request};
use crate::playing::findings::{self, Findings};
use crate::playing::hidden::HiddenMoves;
use crate::playing::interior::Interiors;
use crate::playing::map::Map;
use crate::playing::programs::Texts;
use crate::playing::proofs::Method;
use crate::playing::steps::Stepped;
use crate::playing::verify::{Report, verify};
use crate::playing::{self, Playthrough, narrate};
use serde::{Deserialize, Serialize};

/// The most reduction steps that the page takes to reach the end of a run.
pub const REDUCTIONS: u64 = 5_000_000;
/// How long the page searches for.
const SEARCH_SECONDS: u32 = 10;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Job {
    /// The hidden moves of a document's play.
    Expose(Box<Document>),
    /// The cells and the stack after each move of a play, from one number and before another.
    LookInside(Box<Document>, usize, usize),
    /// The map of a document's strategy, with its play.
    Map(Box<Document>),
    /// A term after this many steps, or at its end if that comes first.
    Reduce(String, u64),
    /// The like for an ML file.
    Step(Box<Document>, u64),
    Translate(String, Translation),
    /// The like for an ML file.
    TranslateFile(Box<Document>, Translation),
    /// Look for differences between two terms.
    Search(Box<Document>),
    /// Whether a program can be made to fail.
    Verify(Box<Document>),
    /// Check the code that has been written for a challenge.
    Grade(Box<Challenge>, String),
    /// The context for the witness that a document's play is.
    Trial(Box<Document>),
    /// A term that has a play, which is given in the notation.
    Define {
        signature: String,
        play: String,
    },
    Export(Box<Document>, Request),
    /// The other language that a text reads in, given one in which it has an error.
    Identify(String, Language),
    /// The code that makes a document's moves.
    Transcribe(Box<Document>),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Answer {
    HiddenMoves(HiddenMoves),
    Interiors(Interiors),
    Map(Map),
    /// The steps taken, the term there, and how the run ends if it does so there.
    Reduced(u64, Snapshot, Option<Outcome>),
    Stepped(Box<Stepped>),
    Translated(String),
    Findings(Findings),
    Safety(Report),
    Graded(grading::Report),
    Trial(Trial),
    Program(Box<Document>),
    Rendered(Rendered),
    Language(Option<Language>),
    /// Code with its marks, and as it can be run.
    Transcript(String, String),
    /// Why the job could not be done, in words.
    Refused(String),
}

impl Answer {
    /// Whether its job has more to say.
    pub fn is_interim(&self) -> bool {
        matches!(self, Answer::Findings(Findings { progress: Some(_), .. }))
    }

    fn refusal(why: impl ToString) -> Answer {
        Answer::Refused(why.to_string())
    }
}

impl Job {
    pub(super) fn is_for_a_view(&self) -> bool {
        matches!(
            self,
            Job::Expose(_)
                | Job::Map(_)
                | Job::Reduce(..)
                | Job::Step(..)
                | Job::Translate(..)
                | Job::TranslateFile(..)
        )
    }

    /// The clock tells milliseconds. Answers before the last go to `report`.
    pub fn run(&self, clock: &dyn Fn() -> f64, report: &mut dyn FnMut(Answer)) -> Answer {
        let answer = self.try_run(clock, report);
        answer.unwrap_or_else(|error| Answer::Refused(narrate::with_help(&error)))
    }

    fn try_run(
        &self,
        clock: &dyn Fn() -> f64,
        report: &mut dyn FnMut(Answer),
    ) -> Result<Answer, Diagnostic> {
        let settled = |document: &Document| Playthrough::settled(document.clone(), u64::MAX);
        Ok(match self {
            Job::Expose(document) => Answer::HiddenMoves(HiddenMoves::of(document)?),
            Job::LookInside(document, first, end) => {
                Answer::Interiors(Interiors::of(document, *first..*end)?)
            }
            Job::Map(document) => settled(document).map().map_or_else(Answer::refusal, Answer::Map),
            Job::Reduce(term, steps) => reduce(term, *steps)?,
            Job::Step(document, steps) => {
                let stepped = Stepped::of(document, REDUCTIONS.min(*steps));
                Answer::Stepped(Box::new(stepped.map_err(|fault| fault.error)?))
            }
            Job::Translate(term, to) => Answer::Translated(translate(&lang::compile(term)?, *to)?),
            Job::TranslateFile(document, to) => {
                let text = Texts::written(document).translated_file(*to);
                Answer::Translated(text.map_err(|fault| fault.error)?)
            }
            Job::Search(terms) => {
                let report = &mut |findings| report(Answer::Findings(findings));
                let found = findings::search(terms, SEARCH_SECONDS, clock, report);
                found.map_or_else(Answer::refusal, Answer::Findings)
            }
            Job::Verify(document) => {
                let program = Texts::written(document).compile().map_err(|fault| fault.error)?;
                let (began, allowed) = (clock(), f64::from(SEARCH_SECONDS) * 1000.0);
                let elapsed = || (clock() - began) / allowed;
                Answer::Safety(
                    verify(document, &program, Vec::new(), Method::Both, elapsed).report(),
                )
            }
            Job::Grade(challenge, code) => {
                let attempt = Attempt { challenge: (**challenge).clone(), ..Attempt::default() };
                Answer::Graded(checking::check(&attempt, &Document::new(code), clock))
            }
            Job::Trial(document) => {
                Trial::of(&settled(document)).map_or_else(Answer::refusal, Answer::Trial)
            }
            Job::Identify(text, failed) => Answer::Language(playing::other_language(text, *failed)),
            Job::Transcribe(document) => transcribe(&settled(document)),
            Job::Define { signature, play } => define(signature, play)?,
            Job::Export(document, request) => match Export::of(&settled(document)) {
                Some(export) => Answer::Rendered(export.render(request)),
                None => Answer::refusal("there is nothing to export"),
            },
        })
    }
}

fn transcribe(playthrough: &Playthrough) -> Answer {
    playthrough.transcript().map_or_else(Answer::refusal, |transcript| {
        let runnable = playthrough.runnable(&transcript);
        Answer::Transcript(transcript.marked, runnable)
    })
}

fn define(signature: &str, moves: &str) -> Result<Answer, Diagnostic> {
    let signature = lang::parse_signature(signature)?;
    let play = notation::read(Arena::new(&signature).into(), moves)?;
    let opponents_moves = play.moves().step_by(2).cloned().collect();
    Ok(match playing::define(&signature, &[play]) {
        Ok(term) => Answer::Program(Box::new(Document {
            moves: opponents_moves,
            ..Document::new(term.trim_end())
        })),
        Err(why) => Answer::refusal(why),
    })
}

fn reduce(term: &str, steps: u64) -> Result<Answer, Diagnostic> {
    let program = lang::compile(term)?;
    let mut stepper = Stepper::new(&program)?;
    let mut outcome = stepper.outcome();
    let mut taken = 0;
    while outcome.is_none() && taken < steps.min(REDUCTIONS) {
        outcome = stepper.step();
        taken += 1;
    }
    Ok(Answer::Reduced(taken, stepper.snapshot(), outcome))
}

/// The worker's side: takes a job or a [`Question`] as JSON, and reports its answers as JSON.
pub fn serve(job: &str, clock: &dyn Fn() -> f64, report: &mut dyn FnMut(String)) {
    if let Ok(question) = serde_json::from_str::<Question>(job) {
        return report(question.answer());
    }
    let send = &mut |answer: Answer| {
        report(serde_json::to_string(&answer).expect("an answer has no maps"))
    };
    let last = match serde_json::from_str::<Job>(job) {
        Ok(job) => job.run(clock, send),
        Err(error) => Answer::refusal(error),
    };
    send(last);
}
