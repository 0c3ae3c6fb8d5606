//! `--output`, and large files as input.

use crate::{printed, refused, riposte};
use std::fs;

const PLAY: [&str; 4] = ["play", "examples/not.rce", "--moves", "start"];

/// What a command writes to a file with this name. It must print nothing else.
fn written(arguments: &[&str], input: &str, name: &str) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    let ran = riposte(&[arguments, &["--output", path.to_str().unwrap()]].concat(), input);
    assert_eq!((ran.out.as_str(), ran.code), ("", riposte(arguments, input).code), "{}", ran.err);
    fs::read(path).unwrap()
}

#[test]
fn every_command_writes_to_a_file_what_it_would_print() {
    let commands: [(&[&str], &str); 7] = [
        (&["check", "-"], "1"),
        (&["run", "-", "--trace"], "1 + 2"),
        (&["translate", "-", "--to", "cps"], "fun é -> é"),
        (&["compare", "examples/not.rce", "-"], "fun b -> b"),
        (&["define", "--type", "int", "-"], "start; ret 1 3"),
        (&["play", "examples/not.rce"], "start\ncall 2.1 true\n"),
        (&PLAY, ""),
    ];
    for (arguments, input) in commands {
        let expected = riposte(arguments, input).bytes;
        assert!(!expected.is_empty());
        assert_eq!(written(arguments, input, "result.txt"), expected, "{arguments:?}");
    }
}

#[test]
fn the_ending_decides_the_format_unless_one_is_given() {
    let direct = |format| riposte(&[&PLAY[..], &["--format", format]].concat(), "").bytes;
    let endings =
        [("a.PNG", "png"), ("a.svg", "svg"), ("a.tex", "tikz"), ("a.json", "json"), ("a", "text")];
    for (name, format) in endings {
        assert_eq!(written(&PLAY, "", name), direct(format), "{name}");
    }
    assert_eq!(written(&[&PLAY[..], &["--format", "xy"]].concat(), "", "a.tex"), direct("xy"));
}

#[test]
fn a_failure_leaves_every_file_as_it_was() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    fs::write(path("kept.rce"), "1").unwrap();
    refused(&["check", "-", "--output", &path("kept.rce")], "1 +", &["expected a term"]);
    refused(&["check", &path("kept.rce"), "--output", &path("./kept.rce")], "", &["would be lost"]);
    refused(&["check", "-", "--output", &path("no/such.txt")], "1", &["folder does not exist"]);
    refused(
        &[&PLAY[..], &["--output", &path("a.pdf")]].concat(),
        "",
        &["no format for a .pdf file"],
    );
    assert_eq!(fs::read_to_string(path("kept.rce")).unwrap(), "1");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn a_saved_document_may_be_larger_than_a_term() {
    let term = format!("(* {} *) 1", "x".repeat(900_000));
    let document = serde_json::json!({
        "riposte": 1,
        "document": {
            "mode": "compare",
            "term": { "text": term },
            "right": { "text": term },
            "moves": "start",
        },
    });
    assert_eq!(printed(&["play", "-"], document.to_string()), "1 O start () ^*\n2 P ret 1 1\n");
    refused(&["check", "-"], "1".repeat(9 << 20), &["at most 8 MiB"]);
    refused(&["check", "-"], " ".repeat(2 << 20) + "1", &["limit of 1 MiB"]);
}
