//! `riposte compare` and `riposte define`, and Opponent's rules in `riposte play`.

use crate::{Ran, printed, refused, riposte};

fn compare(pair: &str, options: &[&str]) -> Ran {
    let [left, right] = ["left", "right"].map(|side| format!("examples/pairs/{pair}-{side}.rce"));
    riposte(&[&["compare", &left, &right], options].concat(), "")
}

#[test]
fn each_verdict_has_its_first_line_and_its_exit_code() {
    let different = compare("jump-or-call", &[]);
    assert!(
        different.code == 1 && different.out.starts_with("different\n# only in: left\n1 O start"),
        "{}",
        different.out
    );
    let undecided = compare("jump-or-call", &["--opponent", "rc", "--depth", "8"]);
    assert!(
        undecided.code == 3 && undecided.out.starts_with("undecided\n# tried every play of up to 8 moves"),
        "{}",
        undecided.out
    );
    assert_eq!(compare("count-up-or-down", &["--seconds", "0.2"]).code, 3);
    assert!(printed(&["compare", "examples/not.rce", "-"], "fun b -> b = false").starts_with("equivalent\n"));
}

#[test]
fn terms_of_different_types_are_refused_with_both_types() {
    refused(
        &["compare", "examples/not.rce", "-"],
        "fun n -> n + 1",
        &["examples/not.rce: bool -> bool", "<stdin>: int -> int"],
    );
}

#[test]
fn the_context_is_printed_alone_and_tells_the_terms_apart() {
    let context = compare("jump-or-call", &["--opponent", "re", "--emit", "context"]).out;
    let run = |side| {
        let term = std::fs::read_to_string(format!("examples/pairs/jump-or-call-{side}.rce")).unwrap();
        printed(&["run", "-"], format!("({context}) (fun () -> ({term}))"))
    };
    assert_eq!(run("left"), "()\n");
    assert!(run("right").starts_with("# no result") && !context.contains("callcc"));
    assert!(compare("jump-or-call", &["--emit", "sml"]).out.contains("val context"));
}

#[test]
fn a_defined_term_has_its_play_and_a_clash_names_both_moves() {
    let play = printed(&["play", "examples/exception.rce", "--moves", "start; call 2.1 fn; call 2.2 ()"], "");
    assert_eq!(printed(&["play", "-", "--moves", &play], printed(&["define", "--type", "exn", "-"], &play)), play);
    refused(
        &["define", "--type", "int", "-"],
        "start; ret 1 1; start; ret 3 2",
        &["<stdin>: 2 P ret 1 1", "<stdin>: 4 P ret 3 2"],
    );
    refused(&["define", "--type", "int", "-"], "start; ret 1 true", &["<stdin>:1:8", "Rule of enabling"]);
}

#[test]
fn play_keeps_opponent_to_its_rules() {
    let play = |rule: &'static [&str]| {
        [&["play", "examples/answer-twice.rce", "--moves", "start; call 2.1 fn; ret 4 (); ret 4 ()"], rule].concat()
    };
    refused(&play(&["--opponent", "re"]), "", &["move 7", "`callcc` would"]);
    refused(&play(&["--visible"]), "", &["visibility"]);
    assert!(printed(&play(&["--opponent", "rc"]), "").ends_with("8 P ret 3 2\n"));
}
