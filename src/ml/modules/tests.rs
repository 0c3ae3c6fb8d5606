//! The programs of `tests/ml/modules`, held against the real compilers. Blank lines part them.

use crate::lang::Language;
use crate::ml::{self, Error, Input, Purpose};
use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::rc::Rc;

fn input(language: Language, text: &str) -> Input<'_> {
    Input { language, text, interface: None, export: None }
}

fn programs(file: &str) -> Vec<String> {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ml/modules").join(file);
    std::fs::read_to_string(path).unwrap().split("\n\n").map(String::from).collect()
}

/// Runs a compiler on a file with this text.
fn real(command: &[&str], name: &str, text: &str) -> Output {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join(name), text).unwrap();
    let mut process = Command::new(command[0]);
    process.args(&command[1..]).arg(name).current_dir(&folder).stdin(Stdio::null());
    process.output().unwrap()
}

fn words(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn refusal(input: &Input) -> String {
    ml::check(input).unwrap_err().to_string()
}

#[test]
fn signatures_are_those_of_ocamlc() {
    let mut faults = String::new();
    for text in programs("accepted.ml") {
        let output = real(&["ocamlc", "-w", "-a", "-i"], "file.ml", &text);
        let expected = words(&String::from_utf8_lossy(&[output.stdout, output.stderr].concat()));
        let found = ml::check(&input(Language::Ocaml, &text));
        if found.as_deref().map(words) != Ok(expected.clone()) {
            let found = found.map_or_else(|error| error.to_string(), |found| words(&found));
            writeln!(faults, "{text}\n  ocamlc: {expected}\n  found:  {found}\n").unwrap();
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn what_ocamlc_refuses_is_refused() {
    let mut messages = String::new();
    for text in programs("refused.ml") {
        assert!(!real(&["ocamlc", "-i"], "file.ml", &text).status.success(), "{text}");
        let outcome = ml::check(&input(Language::Ocaml, &text));
        writeln!(messages, "{}\n=> {}\n", text.trim(), message(outcome)).unwrap();
    }
    assert!(!messages.contains(ACCEPTED), "{messages}");
    insta::assert_snapshot!(messages);
}

const ACCEPTED: &str = "ACCEPTED";

fn message(outcome: Result<String, Error>) -> String {
    outcome.map_or_else(|error| error.to_string(), |_| ACCEPTED.into())
}

/// Whether Standard ML of New Jersey accepts each program, all in one run.
fn sml_verdicts(programs: &[String]) -> Vec<bool> {
    let folder = tempfile::tempdir().unwrap();
    let mut script = String::new();
    for (index, text) in programs.iter().enumerate() {
        let path = folder.path().join(format!("{index}.sml"));
        std::fs::write(&path, text).unwrap();
        let verdict = format!("(use {path:?}; \"yes\") handle _ => \"no\"");
        writeln!(script, "val () = print (\"\\nverdict \" ^ ({verdict}) ^ \"\\n\");").unwrap();
    }
    let output = real(&["sml"], "all.sml", &script);
    let output = String::from_utf8_lossy(&output.stdout);
    output.lines().filter_map(|line| line.strip_prefix("verdict ")).map(|it| it == "yes").collect()
}

#[test]
fn what_sml_accepts_is_accepted() {
    let programs = programs("accepted.sml");
    assert_eq!(sml_verdicts(&programs), vec![true; programs.len()]);
    let mut signatures = String::new();
    let mut faults = String::new();
    for text in programs {
        match ml::check(&input(Language::Sml, &text)) {
            Ok(signature) => writeln!(signatures, "{signature}").unwrap(),
            Err(error) => writeln!(faults, "{text}\n=> {error}\n").unwrap(),
        }
    }
    assert!(faults.is_empty(), "{faults}");
    insta::assert_snapshot!(signatures);
}

#[test]
fn what_sml_refuses_is_refused() {
    let programs = programs("refused.sml");
    assert_eq!(sml_verdicts(&programs), vec![false; programs.len()]);
    let mut messages = String::new();
    for text in programs {
        let outcome = ml::check(&input(Language::Sml, &text));
        writeln!(messages, "{}\n=> {}\n", text.trim(), message(outcome)).unwrap();
    }
    assert!(!messages.contains(ACCEPTED), "{messages}");
    insta::assert_snapshot!(messages);
}

#[test]
fn every_module_of_the_library_checks() {
    let mut faults = String::new();
    for language in [Language::Ocaml, Language::Sml] {
        for (name, _) in ml::library::modules(language) {
            let mut checker = ml::typing::Checker::with_prelude(language).unwrap();
            match checker.load(&Rc::from(*name), Default::default()) {
                Ok(declared) => assert!(declared.iter().any(|item| &**item.name() == *name)),
                Err(error) => writeln!(faults, "{}", checker.diagnostic(*error)).unwrap(),
            }
        }
    }
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn what_the_library_lacks_is_named() {
    let ocaml = |text| refusal(&input(Language::Ocaml, text));
    assert_eq!(ocaml("let x = List.nonesuch"), "Riposte's library has no `List.nonesuch`");
    assert_eq!(ocaml("let x = Digest.string"), "Riposte's library has no `Digest`");
    assert_eq!(ocaml("let x = Lost.map"), "the module `Lost` is not defined");
    let own = "module List = struct end let x = List.map";
    assert_eq!(ocaml(own), "the value `List.map` is not defined");
    assert_eq!(ocaml("open Stdlib__Tree"), "the module `Stdlib__Tree` is not defined");
}

#[test]
fn signatures_that_blow_up_meet_a_limit() {
    let doubling = [
        (Language::Ocaml, "module type S0 = sig type t end", "module type S@ = sig module A : S# module B : S# end"),
        (Language::Ocaml, "module M0 = struct end", "module M@ = struct module A = M# module B = M# end"),
        (Language::Ocaml, "module M0 = struct end", "module M@ = struct module A = M# end"),
        (Language::Ocaml, "module F0 (X : sig end) = struct type t end", "module F@ (X : sig end) = struct module A = F# (X) module B = F# (A) end"),
        (Language::Sml, "structure M0 = struct end", "structure M@ = struct structure A = M# and B = M# end"),
    ];
    for (language, first, next) in doubling {
        let line = |n: u32| next.replace('@', &(n + 1).to_string()).replace('#', &n.to_string());
        let text = format!("{first}\n{}", (0..200).map(line).collect::<Vec<_>>().join("\n"));
        let outcome = ml::compile(&input(language, &text), Purpose::Play);
        assert!(matches!(&outcome, Err(Error::Text(it)) if it.is_limit()), "{next}");
    }
}
