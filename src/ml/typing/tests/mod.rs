//! Programs of one line each, marked `+` if the real compiler accepts them and `-` if it does not.

use crate::lang::{Diagnostic, Language};
use crate::ml::{Error, Input, check};
use std::io::Write;
use std::process::{Command, Stdio};

const OCAML: &str = include_str!("ocaml.txt");
const SML: &str = include_str!("sml.txt");

fn programs(table: &str) -> Vec<(bool, &str)> {
    let marked = table.lines().filter(|line| line.starts_with(['+', '-']));
    marked.map(|line| (line.starts_with('+'), &line[2..])).collect()
}

fn signature(language: Language, text: &str) -> Result<String, Diagnostic> {
    check(&Input { language, text, interface: None, export: None }).map_err(|error| match error {
        Error::Text(diagnostic) => diagnostic,
        other => panic!("{other}"),
    })
}

fn follows(language: Language, table: &str) {
    let mut wrong = Vec::new();
    for (is_accepted, text) in programs(table) {
        let outcome = signature(language, text);
        if outcome.is_ok() != is_accepted {
            wrong.push(format!("{text}\n  {outcome:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn ocaml_is_accepted_as_marked() {
    follows(Language::Ocaml, OCAML);
}

#[test]
fn standard_ml_is_accepted_as_marked() {
    follows(Language::Sml, SML);
}

/// The script has the compiler print `@@@@` before its answer to each program.
fn marks_are_right(table: &str, command: &mut Command, script: &str) {
    let mut input = tempfile::tempfile().unwrap();
    input.write_all(script.as_bytes()).unwrap();
    std::io::Seek::rewind(&mut input).unwrap();
    let output = command.stdin(input).stderr(Stdio::null()).output().expect("the compiler runs");
    let output = String::from_utf8_lossy(&output.stdout);
    let answers: Vec<_> = output.split("@@@@").skip(1).collect();
    assert_eq!(answers.len(), programs(table).len());
    for ((is_accepted, text), answer) in programs(table).into_iter().zip(answers) {
        assert_eq!(!answer.contains("Error"), is_accepted, "{text}\n{answer}");
    }
}

#[test]
fn the_marks_are_those_of_ocaml() {
    let phrase =
        |(_, text)| format!("print_string \"@@@@\";; \nmodule F () = struct {text} end;;\n");
    let script: String = programs(OCAML).into_iter().map(phrase).collect();
    marks_are_right(OCAML, Command::new("ocaml").args(["-noprompt", "-w", "-a"]), &script);
}

#[test]
fn the_marks_are_those_of_new_jersey() {
    let folder = tempfile::tempdir().unwrap();
    let mut script = String::new();
    for (index, (_, text)) in programs(SML).into_iter().enumerate() {
        let file = folder.path().join(format!("{index}.sml"));
        std::fs::write(&file, format!("functor F () = struct {text} end;")).unwrap();
        script += &format!("val _ = (print \"@@@@\"; use {file:?}) handle _ => print \"Error\";\n");
    }
    marks_are_right(SML, &mut Command::new("sml"), &script);
}

/// The error's place is marked with `«` and `»`.
fn refused(language: Language, marked: &str, message: &str) {
    let text = marked.replace(['«', '»'], "");
    let Diagnostic { span, message: found, .. } = signature(language, &text).unwrap_err();
    let (before, after) = (&text[..span.start as usize], &text[span.end as usize..]);
    assert_eq!(format!("{before}«{}»{after}", &text[span.range()]), marked);
    assert_eq!(found, message);
}

#[test]
fn an_error_is_named_at_its_place() {
    let ocaml = |marked, message| refused(Language::Ocaml, marked, message);
    ocaml("let x = 1 + «true»", "this expression has type `bool`, but `int` is expected");
    ocaml("let x = «y»", "the value `y` is not defined");
    ocaml("let x = «sqrt»", "Riposte has no floats, and so no `sqrt`");
    ocaml("let x = «read_line» ()", "Riposte has no input, and so no `read_line`");
    ocaml("let x = Printf.printf «\"%f\"»", "Riposte has no floats");
    ocaml("let x = «Some»", "the constructor `Some` takes 1 argument, but has no argument here");
    ocaml(
        "type t = { a : int; b : int } let x = «{ a = 1 }»",
        "this record gives no value for `b`",
    );
    ocaml(
        "let rec ones = 1 :: «ones»",
        "Riposte has no cyclic values: `let rec` may use this only in a function, \
         under `lazy` or in a mutable field",
    );
    let sml = |marked, message| refused(Language::Sml, marked, message);
    sml("val x = «y»", "the variable `y` is not defined");
    sml("fun f «{a, ...}» = a", "the fields of this record are not all known");
    sml("val x : «real» list = []", "Riposte has no reals, and so no `real`");
}

#[test]
fn a_variable_takes_the_name_of_an_abbreviation() {
    let text = "type t = int list let f = function [] -> 0 | (_ : t) -> 1 let g (l : t) = 1 :: l";
    let expected = "type t = int list\nval f : t -> int\nval g : t -> int list\n";
    assert_eq!(signature(Language::Ocaml, text).unwrap(), expected);
}

#[test]
fn a_long_recursive_group_is_within_the_limits() {
    let functions: Vec<_> = (0..5000).map(|n| format!("f{n} x = f{} x", (n + 1) % 5000)).collect();
    assert!(signature(Language::Ocaml, &format!("let rec {}", functions.join(" and "))).is_ok());
}

#[test]
fn types_that_blow_up_meet_the_limit() {
    let chain = |first: &str, next: &dyn Fn(usize) -> String| {
        (1..60).map(next).fold(first.to_string(), |text, line| text + "\n" + &line)
    };
    let texts = [
        chain("let f0 x = (x, x)", &|n| format!("let f{n} x = f{0} (f{0} x)", n - 1)),
        chain("let f0 x = [x]", &|n| format!("let f{n} x = f{0} (f{0} x)", n - 1)),
        chain("let x0 = 1", &|n| format!("let x{n} = (x{0}, x{0})", n - 1)),
        chain("type 'a t0 = 'a list", &|n| format!("type 'a t{n} = 'a t{0} t{0}", n - 1))
            + " let f (x : int t59) : char t59 = x",
        format!("let f x = (x, x) let y = {}1{}", "f (".repeat(100), ")".repeat(100)),
    ];
    for text in texts {
        assert!(signature(Language::Ocaml, &text).unwrap_err().is_limit(), "{text}");
    }
}
