//! The programs of `tests/ml/modules`, held against the real compilers. Blank lines part them.

use crate::lang::Language::{self, Ocaml, Sml};
use crate::ml::{self, Error, Input, Purpose};
use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Output, Stdio};
use std::rc::Rc;

fn input(language: Language, text: &str) -> Input<'_> {
    Input { language, text, interface: None, export: None }
}

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/ml/modules");

fn snapshot(name: &str, text: &str) {
    insta::with_settings!({
        snapshot_path => FOLDER,
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, {
        insta::assert_snapshot!(name, text);
    });
}

fn programs(file: &str) -> Vec<String> {
    std::fs::read_to_string(Path::new(FOLDER).join(file))
        .unwrap()
        .split("\n\n")
        .map(String::from)
        .collect()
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
        let found = ml::check(&input(Ocaml, &text));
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
        let outcome = ml::check(&input(Ocaml, &text));
        writeln!(messages, "{}\n=> {}\n", text.trim(), message(outcome)).unwrap();
    }
    assert!(!messages.contains(ACCEPTED), "{messages}");
    snapshot("refused-ocaml", &messages);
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
        match ml::check(&input(Sml, &text)) {
            Ok(signature) => writeln!(signatures, "{signature}").unwrap(),
            Err(error) => writeln!(faults, "{text}\n=> {error}\n").unwrap(),
        }
    }
    assert!(faults.is_empty(), "{faults}");
    snapshot("signatures-sml", &signatures);
}

#[test]
fn what_sml_refuses_is_refused() {
    let programs = programs("refused.sml");
    assert_eq!(sml_verdicts(&programs), vec![false; programs.len()]);
    let mut messages = String::new();
    for text in programs {
        let outcome = ml::check(&input(Sml, &text));
        writeln!(messages, "{}\n=> {}\n", text.trim(), message(outcome)).unwrap();
    }
    assert!(!messages.contains(ACCEPTED), "{messages}");
    snapshot("refused-sml", &messages);
}

#[test]
fn every_module_of_the_library_checks() {
    let mut faults = String::new();
    for language in [Ocaml, Sml] {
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
    let ocaml = |text| refusal(&input(Ocaml, text));
    assert_eq!(ocaml("let x = List.nonesuch"), "Riposte's library has no `List.nonesuch`");
    assert_eq!(ocaml("let x = Digest.string"), "Riposte's library has no `Digest`");
    assert_eq!(ocaml("let x = Lost.map"), "the module `Lost` is not defined");
    let own = "module List = struct end let x = List.map";
    assert_eq!(ocaml(own), "the value `List.map` is not defined");
    assert_eq!(ocaml("open Stdlib__Tree"), "the module `Stdlib__Tree` is not defined");
}

#[test]
fn a_numeral_that_does_not_fit_and_a_binding_that_cannot_match_are_named() {
    let sml = |text| refusal(&input(Sml, text));
    assert_eq!(sml("4611686018427387904"), "this number does not fit in `int`, of 63 bits");
    assert_eq!(sml("0w256 : Word8.word"), "this number does not fit in `Word8.word`, of 8 bits");
    assert_eq!(sml("1 ^ \"a\""), "this expression has type `int`, but `string` is expected");
    assert!(sml("val SOME x = NONE").contains("polymorphic `val` that never matches"));
    assert_eq!(sml("signature S = TEXT_IO"), "Riposte's library has no `TEXT_IO`");
}

#[test]
fn what_is_the_librarys_own_is_not_included() {
    for (language, text) in [(Ocaml, "include List include Stdlib"), (Sml, "open List Int")] {
        assert!(!ml::check(&input(language, text)).unwrap().contains("val __"));
    }
}

#[test]
fn signatures_that_blow_up_meet_a_limit() {
    let doubling = [
        (Ocaml, "module type S0 = sig end", "module type S@ = sig module A : S# module B : S# end"),
        (Ocaml, "module M0 = struct end", "module M@ = struct module A = M# module B = M# end"),
        (Ocaml, "module M0 = struct end", "module M@ = struct module A = M# end"),
        (
            Ocaml,
            "module F0 (X : sig end) = struct type t end",
            "module F@ (X : sig end) = struct module A = F# (X) module B = F# (A) end",
        ),
        (Sml, "structure M0 = struct end", "structure M@ = struct structure A = M# and B = M# end"),
    ];
    for (language, first, next) in doubling {
        let line = |n: u32| next.replace('@', &(n + 1).to_string()).replace('#', &n.to_string());
        let text = format!("{first}\n{}", (0..200).map(line).collect::<Vec<_>>().join("\n"));
        let outcome = ml::compile(&input(language, &text), Purpose::Play);
        assert!(matches!(&outcome, Err(Error::Text(it)) if it.is_limit()), "{next}");
    }
}

#[test]
fn a_mismatch_is_shown_where_it_can_be_mended() {
    let text = "let f x = x + 1\nlet g = 2\n";
    let against =
        |interface| ml::check(&Input { interface: Some(interface), ..input(Ocaml, text) });
    assert_eq!(against("val g : int"), Ok("val g : int\n".into()));
    let Err(Error::Text(error)) = against("val f : int") else { panic!() };
    assert_eq!(&text[error.span.range()], "let f x = x + 1");
    let interface = "val g : int\nval h : int";
    let Err(Error::Interface(error)) = against(interface) else { panic!() };
    assert_eq!(&interface[error.span.range()], "val h : int");
    assert!(matches!(against("val g : lost"), Err(Error::Interface(_))));
}

#[test]
fn a_signature_of_sml_seals_the_one_structure() {
    let sealed = |text, interface| {
        words(&ml::check(&Input { interface: Some(interface), ..input(Sml, text) }).unwrap())
    };
    let named = "signature S = sig type t val x : t end";
    let structure = "structure A : S = struct type t = int val x = 1 val y = 2 end";
    assert_eq!(sealed(structure, named), "structure A : S");
    assert_eq!(sealed("type t = int val x = 1", named), "type t val x : t");
    let structure = "structure A = struct val x = 1 val y = 2 end";
    assert_eq!(sealed(structure, "val x : int"), "structure A : sig val x : int end");
}
