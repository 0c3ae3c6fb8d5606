//! `riposte play` on OCaml and Standard ML files.

use crate::{printed, refused, riposte};
use tempfile::TempDir;

const COUNTER: &str = "type t = int\nlet zero = 0\nlet next n = print_string \"+\"; n + 1\n\
                       let value (n : t) = n\nmodule Inner = struct let twice f = f (); f () end\n";
const SIGNATURE: &str = "type t\nval zero : t\nval next : t -> t\nval value : t -> int\n";

/// A folder with these files, and their paths.
fn files<const N: usize>(files: [(&str, &str); N]) -> (TempDir, [String; N]) {
    let folder = tempfile::tempdir().unwrap();
    let paths = files.map(|(name, text)| {
        let path = folder.path().join(name);
        std::fs::write(&path, text).unwrap();
        path.display().to_string()
    });
    (folder, paths)
}

#[test]
fn the_signature_is_the_file_beside_or_the_one_given_or_else_inferred() {
    let (_folder, [sealed, _, plain, other]) = files([
        ("a.ml", COUNTER),
        ("a.mli", SIGNATURE),
        ("b.ml", COUNTER),
        ("other.mli", "val zero : int"),
    ]);
    let play = "1 O start ()\n2 P ret 1 {zero = #2.1; next = fn; value = fn}\n3 O call next #2.1\n\
                4 P ret 3 #4.1 printing \"+\"\n5 O call value #4.1\n6 P ret 5 1\n";
    for moves in ["start; call next zero; call 2.2 #4.1", play] {
        assert_eq!(printed(&["play", &sealed, "--moves", moves], ""), play);
    }
    let inferred = printed(&["play", &plain, "--moves", "start; call next 4"], "");
    assert!(inferred.ends_with("4 P ret 3 5 printing \"+\"\n"), "{inferred}");
    let given = printed(&["play", &sealed, "--signature", &other, "--moves", "start"], "");
    assert!(given.ends_with("2 P ret 1 {zero = 0}\n"), "{given}");
}

#[test]
fn one_export_can_be_played() {
    let (_folder, [file]) = files([("a.ml", COUNTER)]);
    let play = |export, moves| printed(&["play", &file, "--export", export, "--moves", moves], "");
    assert!(play("value", "start; call value 3").ends_with("3 O call value 3\n4 P ret 3 3\n"));
    assert!(play("Inner", "start; call twice fn").ends_with("4 P call 3.1 ()\n"));
    refused(&["play", &file, "--export", "nope", "--moves", "start"], "", &["`nope`"]);
    refused(&["play", "-", "--export", "f", "--moves", "start"], "1", &["--language"]);
}

#[test]
fn an_error_is_shown_in_the_file_that_has_it() {
    let (_folder, [file, _]) = files([("a.ml", COUNTER), ("a.mli", "val zero :\n  nothing")]);
    refused(&["play", &file, "--moves", "start"], "", &["a.mli:2:3"]);
    let piped = ["play", "-", "--language", "ocaml", "--moves", "start; call f [1; true]"];
    refused(&piped, "let f = List.map succ", &["--moves:1:8", "`true` is not of type `int`"]);
}

#[test]
fn the_language_gives_the_opponent() {
    let (_folder, [ocaml, sml]) =
        files([("a.ml", "let run f = f () - 1"), ("a.sml", "fun run f = f () - 1")]);
    let moves = "start; call run fn; ret 4 1; ret 4 0";
    refused(&["play", &ocaml, "--moves", moves], "", &["`callcc` would let it"]);
    assert!(printed(&["play", &sml, "--moves", moves], "").ends_with("8 P ret 3 ~1\n"));
    let jumps = printed(&["play", &ocaml, "--opponent", "rce", "--moves", moves], "");
    assert!(jumps.ends_with("8 P ret 3 -1\n"));
}

#[test]
fn a_link_keeps_the_language_the_signature_and_the_moves() {
    let (_folder, [file, _]) = files([("a.ml", COUNTER), ("a.mli", SIGNATURE)]);
    let play = ["play", &file, "--moves", "start; call next zero; call value #4.1"];
    let link = printed(&[&play[..], &["--format", "link"]].concat(), "");
    for format in ["text", "json", "svg", "tikz", "xy"] {
        let direct = printed(&[&play[..], &["--format", format]].concat(), "");
        assert_eq!(printed(&["play", link.trim(), "--format", format], ""), direct);
    }
    let json = printed(&[&play[..], &["--format", "json"]].concat(), "");
    let moves = &serde_json::from_str::<serde_json::Value>(&json).unwrap()["moves"];
    assert_eq!((&moves[2]["name"], &moves[2]["function"]), (&"next".into(), &1.into()));
    assert_eq!((&moves[3]["value"], &moves[3]["printed"]), (&"#4.1".into(), &"+".into()));
}

#[test]
fn the_prompt_lists_the_calls_and_the_handles() {
    let (_folder, [file, _]) = files([("a.ml", COUNTER), ("a.mli", SIGNATURE)]);
    let ran = riposte(&["play", &file], "start\nmoves\ncall value #2.1\n");
    assert_eq!(ran.err, "  call next #2.1\n  call value #2.1\n  # #2.1 : t\n");
    assert!(ran.out.ends_with("4 P ret 3 0\n"));
}

#[test]
fn what_only_the_papers_language_has_says_why() {
    let options: [&[&str]; 4] =
        [&["--cut", "f"], &["--beside"], &["--engine", "composed"], &["--model", "control"]];
    for option in options {
        let play = [&["play", "-", "--language", "ocaml", "--moves", "start"], option].concat();
        refused(&play, "let f x = x", &[option[0], "does not apply to OCaml. "]);
    }
}
