//! Seeded closed terms and their first replies. A [`Tally`] checks that they do use control.

use crate::game::{Model, Strategy, notation};
use crate::lang::generate::{self, Effects};
use crate::lang::reduce::Outcome;
use crate::playing::{Session, Status};
use crate::testing::random::STEPS;
use crate::testing::{number, program};
use fastrand::Rng;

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
        Status::Waiting => Outcome::Value(
            session.play()[number(2)].played.shape.text(&session.program.signature.result),
        ),
        Status::Silent(cause, span) => Outcome::NoResult(cause, span),
        Status::Thinking | Status::Paused => Outcome::OutOfSteps,
        Status::OutOfMemory => Outcome::OutOfMemory,
    }
}

/// How many sessions were seen, and what their first replies did.
#[derive(Debug, Default)]
pub struct Tally {
    pub terms: usize,
    values: usize,
    failures: usize,
    caught: usize,
    jumped: usize,
}

impl Tally {
    pub fn add<S: Strategy + Clone>(&mut self, session: &Session<S>) {
        self.terms += 1;
        if let Some(reply) = session.reply(number(2)) {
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
