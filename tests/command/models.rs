//! The other engine and model of `riposte play`, `riposte run` and `riposte translate`.

use crate::{printed, refused};

#[test]
fn every_recorded_play_passes_on_both_engines() {
    let file: toml::Value = toml::from_str(include_str!("../cases/plays.toml")).unwrap();
    for case in file["case"].as_array().unwrap() {
        let [term, model, play] =
            ["term", "model", "play"].map(|field| case[field].as_str().unwrap());
        let [machine, composed] = ["machine", "composed"].map(|engine| {
            printed(&["play", "-", "--model", model, "--engine", engine, "--moves", play], term)
        });
        assert!(
            machine.lines().filter(|line| !line.starts_with('#')).eq(play.lines()),
            "{machine}"
        );
        assert_eq!(machine, composed);
    }
}

#[test]
fn hidden_moves_are_comments_so_the_play_still_reads_back() {
    let play =
        printed(&["play", "examples/counter.rce", "--hidden", "--moves", "start; call 2.1 ()"], "");
    assert!(play.contains("#   h7 [c : var[int]] O call h2.1 1 ^3 (write)\n"), "{play}");
    assert!(
        printed(&["play", "examples/counter.rce", "--moves", &play], "").ends_with("4 P ret 3 1\n")
    );
    refused(
        &["play", "examples/counter.rce", "--cut", "d", "--moves", "start"],
        "",
        &["no `let` in the term binds `d`"],
    );
}

#[test]
fn run_prints_a_shape_or_why_there_is_none() {
    assert_eq!(printed(&["run", "-"], "(1 < 2, fun x -> x)"), "(true, fn)\n");
    assert_eq!(
        printed(&["run", "-"], "new_exn e in raise e"),
        "# no result: uncaught exception at line 1, column 14\n"
    );
    assert!(
        printed(&["run", "-", "--steps", "99"], "let rec f x = f x in f ()")
            .starts_with("# unknown")
    );
    let trace = printed(&["run", "-", "--trace"], "1 + 2");
    assert!(trace.contains("{{ 1 + 2 }}") && trace.ends_with("\n3\n"), "{trace}");
    refused(&["run", "examples/open.rce"], "", &["free variable"]);
}

#[test]
fn translations_read_back_at_their_types() {
    for (to, ty) in [
        ("core", "int -> int\n"),
        ("exceptions", "(int -> int + 1) + 1\n"),
        ("cps", "((int * (int -> 0) -> 0) -> 0) -> 0\n"),
    ] {
        assert_eq!(
            printed(&["check", "-"], printed(&["translate", "-", "--to", to], "fun x -> x + 1")),
            ty
        );
    }
}
