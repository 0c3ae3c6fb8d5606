//! What the stepper shows, step by step.

use super::*;
use crate::lang::Language::{self, Ocaml, Sml};
use crate::ml::Input;

fn prepared(language: Language, text: &str) -> Steppable {
    Steppable::new(&Input { language, text, interface: None, export: None }).unwrap()
}

/// Each step on a line, with its redex in `«»`, and then what is listed.
fn trace(language: Language, text: &str) -> Vec<String> {
    let program = prepared(language, text);
    let mut stepper = Stepper::new(&program);
    let mut lines = Vec::new();
    while stepper.outcome().is_none() {
        let Snapshot { before, redex, after, store, named, .. } = stepper.snapshot();
        let listed = named.iter().chain(&store).map(|(name, what)| format!(" / {name}: {what}"));
        let line = format!("{before}«{redex}»{after}{}", listed.collect::<String>());
        lines.push(line.split_whitespace().collect::<Vec<_>>().join(" "));
        stepper.step();
    }
    lines
}

#[track_caller]
fn assert_shows(language: Language, text: &str, line: &str) {
    let lines = trace(language, text);
    assert!(lines.iter().any(|shown| shown == line), "{}", lines.join("\n"));
}

#[test]
fn each_language_has_its_order() {
    assert_eq!(
        trace(Ocaml, "let x = (1 + 2) * (3 + 4)"),
        ["let x = (1 + 2) * («3 + 4»)", "let x = («1 + 2») * 7", "let x = «3 * 7»", "«let x = 21»"]
    );
    assert_eq!(
        trace(Sml, "val x = (1 + 2) * (3 + 4)"),
        ["val x = («1 + 2») * (3 + 4)", "val x = 3 * («3 + 4»)", "val x = «3 * 7»", "«val x = 21»"]
    );
}

#[test]
fn the_library_takes_one_step_between_its_calls_of_the_users_code() {
    assert_eq!(trace(Ocaml, "let x = List.rev [1; 2]")[1], "«let x = [2; 1]»");
    assert_eq!(
        trace(Ocaml, "let x = List.map (fun n -> n) [1]"),
        [
            "let x = «List.map (fun n -> n) [1]»",
            "let x = ⟨in List.map: «(fun n -> n) 1»⟩",
            "let x = «⟨in List.map: 1⟩»",
            "«let x = [1]»",
        ]
    );
}

#[test]
fn standard_ml_keeps_its_clauses_and_its_operators() {
    let zip = "fun zip (x :: xs) (y :: ys) = (x, y) :: zip xs ys | zip _ _ = []";
    assert_eq!(trace(Sml, zip), [format!("«{zip}»")]);
    assert_shows(Sml, "val x = (hd o rev) [1]", "val x = «(hd o rev) [1]»");
}

#[test]
fn what_is_mutable_is_in_the_store() {
    assert_shows(Sml, "val r = ref 1 val _ = r := 2", "val _ = «ℓ1 := 2» / ℓ1: ref 1");
    let cycle = "type t = { mutable next : t option } let a = { next = None } ;; a.next <- Some a";
    assert_shows(Ocaml, cycle, "«let _ = ()» / ℓ1: {next = Some ℓ1}");
}

#[test]
fn a_continuation_is_shown_as_its_context() {
    let text = "open SMLofNJ.Cont val x = 1 + callcc (fn k => throw k 2)";
    assert_shows(Sml, text, "val x = 1 + «SMLofNJ.Cont.throw κ1 2» / κ1: val x = 1 + □");
}

#[test]
fn things_of_one_name_are_told_apart() {
    assert_shows(Ocaml, "let f x = x let f x = f x", "«let f/2 x = f x»");
    assert_shows(Ocaml, "let f x = x let _ = (fun g f -> g) f 1 2", "let _ = «f 2»");
    assert_shows(Ocaml, "let f x = x let h = let g = f in fun f -> g", "«let h = fun f -> f/1»");
    assert_shows(Ocaml, "let max a = max a 0", "«let max a = Stdlib.max a 0»");
    let twice = "let make () = let exception E in E let p = (make (), make ())";
    assert_shows(Ocaml, twice, "«let p = (E, E/2)»");
}

#[test]
fn a_character_and_its_code_are_each_shown_as_what_they_are() {
    let text = "let x = (Char.code 'a', Char.chr 98, List.map Char.code ['c'], \"d\".[0], 1 < 2)";
    assert_shows(Ocaml, text, "«let x = (97, 'b', [99], 'd', true)»");
    assert_shows(Sml, "val x = (ord #\"a\", chr 98)", "«val x = (97, #\"b\")»");
}

#[test]
fn words_and_large_integers_are_shown_as_numerals() {
    let text = "val x = (0w255 + 0w2 : Word8.word, ~10000000000000000000 * 3 : IntInf.int)";
    assert_shows(Sml, text, "«val x = (0w1, ~30000000000000000000)»");
}

#[test]
fn what_is_long_or_deep_is_cut_short() {
    let deep = "type t = Z | S of t let rec f n = if n = 0 then Z else S (f (n - 1))
        let x = (f 20000, List.init 20000 Fun.id)";
    let program = prepared(Ocaml, deep);
    let mut stepper = Stepper::new(&program);
    while stepper.outcome().is_none() {
        let Snapshot { before, redex, after, .. } = stepper.snapshot();
        assert!(before.len() + redex.len() + after.len() < 10_000);
        stepper.advance(9_999);
    }
    assert_eq!(stepper.outcome(), Some(Outcome::Done));
}

#[test]
fn a_run_keeps_to_its_budgets() {
    let ending = |text: &str| {
        let program = prepared(Ocaml, text);
        let mut stepper = Stepper::new(&program);
        stepper.state.work_allowed = stepper.state.work + 100_000;
        stepper.advance(1000);
        stepper.snapshot();
        stepper.outcome()
    };
    assert_eq!(ending("let _ = while true do () done"), None);
    assert_eq!(ending("let _ = Array.make 1_000_000_000 0"), Some(Outcome::OutOfMemory));
    assert_eq!(ending("let _ = List.init 1_000_000_000 succ"), Some(Outcome::OutOfWork));
    let cycle = "type t = T of t option ref let r = ref None let _ = r := Some (T r); r = r";
    assert_eq!(ending(cycle), Some(Outcome::OutOfWork));
}
