//! Challenges that a lecturer sets.

use super::{answered, judged};
use crate::app::ViewChange;
use crate::course::{attempt, setting};
use crate::document::Document;
use crate::document::challenge::Kind;
use crate::game::Model;
use crate::playing::Playthrough;
use crate::testing::page::{change, make, opened, state};

/// With no answer given, it is the lecturer's own.
fn assert_solvable(open: &Playthrough, kind: Kind, answer: Option<&str>) {
    let challenge = setting::suggested(open, kind).unwrap();
    let report = answered(&challenge, answer.unwrap_or(&challenge.solution));
    assert!(report.basis.is_some(), "{kind:?}: {}", report.remark);
    assert_eq!(judged(&attempt::open(challenge).unwrap()).basis, None, "{kind:?}");
}

#[test]
fn a_lecturers_play_solves_the_challenge_that_is_made_from_it() {
    for moves in ["start; call 2.1 fn; call 2.2 ()", "start; call 2.2 ()"] {
        for kind in [Kind::Reach, Kind::Predict, Kind::Write, Kind::View, Kind::Classify] {
            assert_solvable(&state("new_exn ()", moves).open, kind, None);
        }
    }
    let mut caught = state("new_exn ()", "start; call 2.1 fn; call 2.1 fn; call 2.2 () ^4");
    assert_solvable(&caught.open, Kind::Point, None);
    assert_eq!(setting::suggested(&caught.open, Kind::Carry), Err(setting::NotReady::NeedsMonad));
    caught = state("new_exn ()", "start; call 2.1 fn; call 2.2 ()");
    change(&mut caught, ViewChange::Remodel(Model::Monad));
    assert_solvable(&caught.open, Kind::Carry, None);
}

#[test]
fn code_is_asked_for_from_a_witness_or_from_an_honest_play() {
    let mut pair = opened(Document::comparing("fun x -> x + 1", "fun x -> 1"));
    make(&mut pair, "start; call 2.1 1");
    assert_solvable(&pair.open, Kind::Client, Some("fun m -> m 7"));
    let halving = "fun n -> (* mend from here *) 10 / n (* to here *)";
    let honest = state(halving, "start; call 2.1 5").open;
    assert_solvable(&honest, Kind::Mend, Some("if n = 0 then 0 else 10 / n"));
}

#[test]
fn the_lecturers_term_is_in_the_link_only_if_that_is_asked_for() {
    let state = state("fun x -> x + 1234", "start; call 2.1 1");
    let form = setting::Form { kind: Kind::Write, title: "T".into(), ..Default::default() };
    let has_term = |form: &setting::Form| {
        serde_json::to_string(&form.set(&state.open).unwrap()).unwrap().contains("1234")
    };
    assert!(!has_term(&form) && has_term(&setting::Form { compares: true, ..form }));
}
