//! What the Program reading says of calls, jumps and exceptions.

use crate::app::MoveChange;
use crate::diagram::{Mark, Reading, Role, Scene};
use crate::document::Document;
use crate::game::notation;
use crate::lang::Language;
use crate::testing::page::{change, opened, scene};
use crate::testing::scenes::faults;

const ACCOUNT: &str = "open struct let funds = ref 100 end
    let balance () = !funds
    let withdraw amount (pay : int -> unit) = pay amount; funds := !funds - amount";

fn document(language: Language, source: &str, moves: &str) -> Document {
    let steps = notation::parse_in(moves, language).unwrap();
    Document {
        reading: Some(Reading::Program),
        moves: steps.into_iter().map(|step| step.proposed).collect(),
        ..Document::new(source).in_language(language)
    }
}

fn drawn(language: Language, source: &str, moves: &str) -> Scene {
    let scene = scene(&opened(document(language, source, moves)), true).unwrap();
    assert_eq!(faults(&scene), [""; 0]);
    scene
}

/// The words of each group with a role of this kind.
fn words(scene: &Scene, is_wanted: fn(Role) -> bool) -> Vec<String> {
    let text = |mark: &Mark| match mark {
        Mark::Text { text, .. } => Some(text.clone()),
        _ => None,
    };
    let groups = scene.groups.iter().filter(|group| is_wanted(group.role));
    groups.map(|group| group.marks.iter().filter_map(text).collect::<Vec<_>>().join(" ")).collect()
}

fn labels(scene: &Scene) -> Vec<String> {
    words(scene, |role| matches!(role, Role::Move(_)))
}

fn margins(scene: &Scene) -> Vec<String> {
    words(scene, |role| matches!(role, Role::Margin(_)))
}

fn bars(scene: &Scene) -> usize {
    scene.groups.iter().filter(|group| matches!(group.role, Role::Question(_))).count()
}

#[test]
fn a_re_entrant_call_reads_as_code() {
    let moves = "start; call withdraw 80 fn; call withdraw 80 fn; ret 10 (); exn 6 Exit";
    let expected = [
        "start",
        "exports balance, withdraw",
        "withdraw 80 pay₁",
        "pay₁ 80",
        "withdraw 80 pay₂",
        "pay₂ 80",
        "return ()",
        "return ()",
        "raise Exit",
        "raise Exit",
    ];
    assert_eq!(labels(&drawn(Language::Ocaml, ACCOUNT, moves)), expected);
}

#[test]
fn a_jump_says_which_calls_it_leaves_and_which_it_goes_back_into() {
    let moves = "start; call 2.1 fn; call 2.1 fn; ret 4 (); ret 6 ()";
    let scene = drawn(Language::Paper, "fun f -> f (); 1", moves);
    assert_eq!(margins(&scene)[6], "7 jumps out of f₂ and <program>");
    assert_eq!(margins(&scene)[8], "9 jumps back into f₂, <program>, f₁ and 1 more");
}

#[test]
fn an_exception_that_passes_through_opponents_calls_is_not_called_a_jump() {
    let term = "new_exn e in fun f -> handle e in f (fun () -> raise e) with 0";
    let scene = drawn(Language::Paper, term, "start; call 2.1 fn; call 4.1 ()");
    assert_eq!(margins(&scene)[5], "6 an exception goes out of <fun> and f");
}

#[test]
fn deep_calls_take_no_more_width_and_each_has_its_bar() {
    let nested = |depth| {
        let moves = format!("start{}", "; call 2.1 fn".repeat(depth));
        drawn(Language::Paper, "fun f -> f (); 1", &moves)
    };
    let (deep, deeper) = (nested(55), nested(95));
    assert_eq!(deep.width, deeper.width);
    assert_eq!(bars(&deeper), 1 + 2 * 95);
}

#[test]
fn a_curried_call_is_made_taken_back_and_made_again_whole() {
    let mut state = opened(document(Language::Ocaml, ACCOUNT, "start"));
    let play = state.open.play().unwrap();
    let offered = state.open.choices().iter().map(|it| it.spelled(play)).collect::<Vec<_>>();
    assert_eq!(offered, ["call balance ()", "call withdraw 0 fn"]);
    for (made, length) in [(MoveChange::Take(1), 6), (MoveChange::Undo, 2), (MoveChange::Redo, 6)] {
        change(&mut state, made);
        assert_eq!(state.open.length(), length);
    }
}

#[test]
fn a_slide_shows_the_calls_that_are_open_at_its_last_row() {
    let scene = drawn(Language::Ocaml, ACCOUNT, "start; call withdraw 80 fn; ret 6 ()").revealed(4);
    assert_eq!((labels(&scene).len(), bars(&scene)), (4, 3));
    assert_eq!(faults(&scene), [""; 0]);
}
