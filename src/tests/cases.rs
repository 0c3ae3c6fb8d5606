//! The recorded plays of tests/cases/plays.toml, and the examples.

use super::program;
use crate::document::{Change, Session, State, Status, examples};
use crate::game::{Model, Strategy, notation};
use serde::Deserialize;

#[derive(Deserialize)]
pub struct Case {
    pub name: String,
    pub model: Model,
    pub term: String,
    pub play: String,
}

pub fn cases() -> Vec<Case> {
    #[derive(Deserialize)]
    struct File {
        case: Vec<Case>,
    }
    toml::from_str::<File>(include_str!("../../tests/cases/plays.toml")).unwrap().case
}

/// Given Opponent's moves alone, the strategy must fill in the rest, and must accept the whole.
pub fn check<S: Strategy + Clone>(case: &Case, fresh: &Session<S>) {
    let opponent: Vec<&str> = case.play.lines().step_by(2).collect();
    for moves in [&opponent.join("\n"), &case.play] {
        let mut session = fresh.clone();
        session
            .follow(&notation::parse(moves).unwrap())
            .unwrap_or_else(|error| panic!("{}: {error}", case.name));
        assert_eq!(notation::print(session.play()), case.play, "{}", case.name);
        assert!(matches!(session.status(), Status::Waiting | Status::Silent(..)), "{}", case.name);
    }
}

#[test]
fn the_machine_gives_every_recorded_play() {
    let cases = cases();
    assert_eq!(cases.len(), 34);
    for case in cases {
        check(&case, &Session::new(program(&case.term), case.model));
    }
}

#[test]
fn every_example_compiles_and_its_play_is_legal_to_the_end() {
    let examples = examples::all();
    assert!(examples.len() >= 20);
    for example in examples {
        let mut state = State::new(example.shown.clone());
        state.apply(Change::Work(u64::MAX));
        assert_eq!(
            (&state.table.errors, &state.table.refusal),
            (&[None, None], &None),
            "{}",
            example.title
        );
        assert_eq!(state.table.turns(), example.shown.moves.len(), "{}", example.title);
        assert!(state.table.turns() > 0 && !example.hint.is_empty(), "{}", example.title);
    }
}
