//! Adequacy: a closed term reduces to a value just when its strategy answers `start`.

use crate::denotation::Composed;
use crate::game::{Action, Model, Strategy, notation};
use crate::lang::Cause;
use crate::lang::reduce::{self, Outcome};
use crate::playing::{Session, Status};
use crate::testing::closed::{Tally, closed_terms, outcome, started};
use crate::testing::random::STEPS;
use crate::testing::{number, program};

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
        let answer = monad.play().get(number(2)).map(|entry| entry.played.action);
        match reduce::run(&monad.program, STEPS).unwrap() {
            Outcome::Value(_) => assert_eq!(answer, Some(Action::Ret(number(1))), "{source}"),
            Outcome::NoResult(Cause::Uncaught, _) => {
                assert_eq!(answer, Some(Action::Exn(number(1))), "{source}")
            }
            _ => assert_eq!(answer, None, "{source}"),
        }
        raised += usize::from(answer == Some(Action::Exn(number(1))));
    }
    assert!(raised > 10);
}
