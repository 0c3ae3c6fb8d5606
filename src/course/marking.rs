//! Marking a hand-in against the lecturer's own copy of the challenge.

use super::checking;
use super::grading::Report;
use crate::document::Document;
use crate::document::challenge::{Attempt, Challenge};

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
enum Unfit {
    #[error("It holds no attempt at a challenge.")]
    NoAttempt,
    #[error("Its task is not that of the challenge.")]
    OtherTask,
    #[error("It has the solution that the page shows after the hints.")]
    SolutionShown,
}

/// A challenge, less what a lecturer's copy may have more of than a student's.
fn task(challenge: &Challenge) -> Challenge {
    let (hints, solution, hidden) = Default::default();
    Challenge { hints, solution, hidden, ..challenge.clone() }
}

/// The clock tells milliseconds.
pub fn mark(challenge: &Challenge, hand_in: &Document, clock: &dyn Fn() -> f64) -> Report {
    match hand_in.attempt.as_deref() {
        None => Report::failed(Unfit::NoAttempt),
        Some(attempt) if task(&attempt.challenge) != task(challenge) => {
            Report::failed(Unfit::OtherTask)
        }
        Some(attempt) if attempt.has_shown_solution() => Report::failed(Unfit::SolutionShown),
        Some(attempt) => {
            let attempt = Attempt { challenge: challenge.clone(), ..attempt.clone() };
            checking::check(&attempt, hand_in, clock)
        }
    }
}
