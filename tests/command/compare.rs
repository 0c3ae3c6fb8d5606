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
    let undecided =
        compare("jump-or-call", &["--opponent", "rc", "--depth", "8", "--only", "search"]);
    assert!(
        undecided.code == 3
            && undecided.out.starts_with("undecided\n# tried every play of up to 8 moves"),
        "{}",
        undecided.out
    );
    assert_eq!(compare("count-up-or-down", &["--seconds", "0.2", "--only", "search"]).code, 3);
    assert_eq!(compare("count-up-or-down", &[]).code, 0);
    assert!(
        printed(&["compare", "examples/not.rce", "-"], "fun b -> b = false")
            .starts_with("equivalent\n")
    );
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
        let term =
            std::fs::read_to_string(format!("examples/pairs/jump-or-call-{side}.rce")).unwrap();
        printed(&["run", "-"], format!("({context}) (fun () -> ({term}))"))
    };
    assert_eq!(run("left"), "()\n");
    assert!(run("right").starts_with("# no result") && !context.contains("callcc"));
    assert!(compare("jump-or-call", &["--emit", "sml"]).out.contains("val context"));
}

#[test]
fn a_defined_term_has_its_play_and_a_clash_names_both_moves() {
    let play = printed(
        &["play", "examples/exception.rce", "--moves", "start; call 2.1 fn; call 2.2 ()"],
        "",
    );
    assert_eq!(
        printed(
            &["play", "-", "--moves", &play],
            printed(&["define", "--type", "exn", "-"], &play)
        ),
        play
    );
    refused(
        &["define", "--type", "int", "-"],
        "start; ret 1 1; start; ret 3 2",
        &["<stdin>: 2 P ret 1 1", "<stdin>: 4 P ret 3 2"],
    );
    refused(
        &["define", "--type", "int", "-"],
        "start; ret 1 true",
        &["<stdin>:1:8", "Rule of enabling"],
    );
}

#[test]
fn play_keeps_opponent_to_its_rules() {
    let play = |rule: &'static [&str]| {
        [
            &[
                "play",
                "examples/answer-twice.rce",
                "--moves",
                "start; call 2.1 fn; ret 4 (); ret 4 ()",
            ],
            rule,
        ]
        .concat()
    };
    refused(&play(&["--opponent", "re"]), "", &["move 7", "`callcc` would"]);
    refused(&play(&["--visible"]), "", &["visibility"]);
    assert!(printed(&play(&["--opponent", "rc"]), "").ends_with("8 P ret 3 2\n"));
}

fn compare_terms(left: &str, right: &str, options: &[&str]) -> Ran {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("left.rce");
    std::fs::write(&path, left).unwrap();
    riposte(&[&["compare", path.to_str().unwrap(), "-"], options].concat(), right)
}

#[test]
fn an_open_type_is_searched_at_unit_and_then_at_int() {
    let differ_at_int = [
        ("fun (x, y) -> x", "fun (x, y) -> y", "int * int -> int"),
        ("fun (x, y) -> x = y", "fun (x, y) -> true", "int * int -> bool"),
        ("fun (f, x) -> f (f x)", "fun (f, x) -> f x; f x", "(int -> int) * int -> int"),
        (
            "fun (e, x, y) -> (catch e in (snd e) x); (catch e in (snd e) y)",
            "fun (e, x, y) -> (catch e in (snd e) y); (catch e in (snd e) x)",
            "exn[int] * int * int -> int",
        ),
    ];
    for (left, right, ty) in differ_at_int {
        let ran = compare_terms(left, right, &["--seconds", "4", "--depth", "10"]);
        assert!(
            ran.code == 1 && ran.out.contains(&format!("\n# at type {ty},")),
            "{left}: {}",
            ran.out
        );
    }
    let at_unit = compare_terms("fun f -> f ()", "fun f -> f (); f ()", &[]);
    assert!(
        at_unit.out.starts_with("different\n# only in: left\n1 O start")
            && !at_unit.out.contains("int")
    );
}

#[test]
fn a_witness_at_int_has_a_link_and_a_context() {
    let emitted = |what| compare_terms("fun (x, y) -> x", "fun (x, y) -> y", &["--emit", what]).out;
    assert!(printed(&["play", emitted("link").trim()], "").contains("# The terms part at move 4."));
    let run = |term| printed(&["run", "-"], format!("({}) (fun () -> {term})", emitted("context")));
    assert_eq!(run("fun (x, y) -> x"), "()\n");
    assert!(run("fun (x, y) -> y").starts_with("# no result"));
}

#[test]
fn a_verdict_on_an_open_type_names_the_types_that_it_holds_for() {
    let ran = compare_terms("fun x -> x", "fun y -> (fun z -> z) y", &["--only", "search"]);
    let verdicts: Vec<&str> =
        ran.out.lines().filter(|line| line.starts_with("# at type")).collect();
    assert_eq!((ran.code, ran.out.lines().next()), (0, Some("equivalent")));
    assert_eq!(
        verdicts,
        [
            "# at type 1 -> 1, where what the terms leave open is 1: equivalent",
            "# at type int -> int, where what the terms leave open is int: undecided"
        ]
    );
}

#[test]
fn a_search_that_left_something_out_does_not_claim_every_play() {
    let wide = format!("fun (x : bool{}) -> ()", " * bool".repeat(13));
    let sampled = [
        ("fun x -> x + x", "fun x -> 2 * x"),
        ("9223372036854775807 + 1", "1"),
        (wide.as_str(), "fun x -> ()"),
    ];
    for (left, right) in sampled {
        for depth in ["4", "100"] {
            let ran = compare_terms(
                left,
                right,
                &["--seconds", "0.5", "--depth", depth, "--only", "search"],
            );
            assert!(ran.out.starts_with("undecided\n# tried a sample of the plays"), "{}", ran.out);
        }
    }
}

#[test]
fn an_empty_play_file_is_refused_as_empty() {
    for text in ["", "\u{feff}\r\n", "# only a comment\n;"] {
        refused(&["define", "--type", "int", "-"], text, &["<stdin> is empty"]);
    }
}
