//! Adequacy: a closed term reduces to a value just when its strategy answers `start`. A [`Tally`]
//! checks that the generated terms do use control.

use super::program;
use crate::denotation::Composed;
use crate::document::{Session, Status};
use crate::game::{Action, Model, Strategy, notation};
use crate::lang::Cause;
use crate::lang::generate::{self, Effects};
use crate::lang::reduce::{self, Outcome};
use fastrand::Rng;

/// Enough for nearly every generated term that does not loop.
pub const STEPS: u64 = 50_000;

/// Nearly every generated term has a result, so in one of four the handlers are made to miss.
pub fn closed_terms(count: u64) -> impl Iterator<Item = String> {
    (0..count).map(|seed| {
        let source = generate::closed_term(&mut Rng::with_seed(seed), Effects::ALL);
        if seed % 4 == 0 {
            source.replace("handle ", "handle (fun _ -> new_exn ()) ")
        } else {
            source
        }
    })
}

/// The machine's session after `start`.
pub fn started(source: &str) -> Session {
    let mut session = Session::new(program(source), Model::Control);
    session.allowance = STEPS;
    session.follow(&notation::parse("start").unwrap()).unwrap();
    session
}

/// The reply to `start`, as the outcome of a run.
pub fn outcome<S: Strategy + Clone>(session: &Session<S>) -> Outcome {
    match session.status() {
        Status::Waiting => {
            Outcome::Value(session.play()[2].played.shape.text(&session.program.signature.result))
        }
        Status::Silent(cause, span) => Outcome::NoResult(cause, span),
        Status::Thinking | Status::Paused => Outcome::OutOfSteps,
        Status::OutOfMemory => Outcome::OutOfMemory,
    }
}

/// Plays `start` in a new session of the control model, and compares the reply with the term's
/// reduction.
pub fn assert_adequate<S: Strategy + Clone>(session: &mut Session<S>, source: &str) {
    session.follow(&notation::parse("start").unwrap()).unwrap();
    // The two count steps differently, so whichever lags gets more once the other has ended.
    let steps = if session.status() == Status::Paused { STEPS } else { 256 * STEPS };
    let reduced = reduce::run(&session.program, steps).unwrap();
    for _ in 0..if reduced == Outcome::OutOfSteps { 0 } else { 8 } {
        session.resume();
        session.think(&mut { u64::MAX });
    }
    match (reduced, outcome(session)) {
        (Outcome::NoResult(reduced, _), Outcome::NoResult(played, _)) => {
            assert_eq!(reduced, played, "{source}")
        }
        (reduced, played) => assert_eq!(reduced, played, "{source}"),
    }
}

/// How many sessions were seen, and what their first replies did.
#[derive(Debug, Default)]
pub struct Tally {
    terms: usize,
    values: usize,
    failures: usize,
    caught: usize,
    jumped: usize,
}

impl Tally {
    pub fn add<S: Strategy + Clone>(&mut self, session: &Session<S>) {
        self.terms += 1;
        if let Some(reply) = session.reply(2) {
            self.values += usize::from(reply.outcome.is_ok());
            self.failures += usize::from(reply.outcome.is_err());
            self.caught += usize::from(reply.caught);
            self.jumped += usize::from(reply.jumped);
        }
    }

    pub fn assert_varied(&self) {
        println!("{self:?}");
        assert!(self.values * 2 > self.terms && self.failures * 100 > self.terms, "{self:?}");
        assert!(self.caught * 10 > self.terms && self.jumped * 10 > self.terms, "{self:?}");
    }
}

#[test]
fn the_machine_is_adequate() {
    let mut tally = Tally::default();
    for source in closed_terms(2_000) {
        let mut session = Session::new(program(&source), Model::Control);
        session.allowance = STEPS;
        assert_adequate(&mut session, &source);
        tally.add(&session);
    }
    tally.assert_varied();
}

#[test]
fn the_composed_strategy_is_adequate() {
    let mut tally = Tally::default();
    for source in closed_terms(1_050).filter(|source| started(source).status() != Status::Paused) {
        let program = program(&source);
        let mut session = Session::against(
            program.clone(),
            Model::Control,
            Composed::of(&program, Model::Control, None),
        );
        assert_adequate(&mut session, &source);
        tally.add(&session);
    }
    assert!(tally.terms >= 1_000);
    tally.assert_varied();
}

/// An uncaught exception is a reply in the monad model, so there it is the normal answer that tells
/// of convergence.
#[test]
fn the_monad_model_is_adequate_for_its_normal_answer() {
    let mut raised = 0;
    for source in closed_terms(1_000) {
        let mut monad = Session::new(program(&source), Model::Monad);
        monad.allowance = STEPS;
        monad.follow(&notation::parse("start").unwrap()).unwrap();
        let answer = monad.play().get(2).map(|entry| entry.played.action);
        match reduce::run(&monad.program, STEPS).unwrap() {
            Outcome::Value(_) => assert_eq!(answer, Some(Action::Ret(1)), "{source}"),
            Outcome::NoResult(Cause::Uncaught, _) => {
                assert_eq!(answer, Some(Action::Exn(1)), "{source}")
            }
            _ => assert_eq!(answer, None, "{source}"),
        }
        raised += usize::from(answer == Some(Action::Exn(1)));
    }
    assert!(raised > 10);
}
