//! The recorded plays and pairs of tests/cases.

use crate::game::{Model, Strategy, notation};
use crate::playing::{Session, Status};
use serde::Deserialize;
use std::collections::BTreeMap;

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

#[derive(serde::Deserialize)]
pub struct Pair {
    pub name: String,
    pub left: String,
    pub right: String,
    #[serde(rename = "type")]
    pub ty: String,
    pub shortest: BTreeMap<String, usize>,
}

pub fn pairs() -> Vec<Pair> {
    toml::from_str::<BTreeMap<String, Vec<Pair>>>(include_str!("../../tests/cases/pairs.toml"))
        .unwrap()
        .remove("pair")
        .unwrap()
}
