//! The programs of tests/ml, under Riposte and under the real compilers.

use super::{Ran, printed, refused, riposte, run};
use std::path::{Path, PathBuf};

/// Sends what a program prints to standard error, away from what SML/NJ itself prints.
const REDIRECTION: &str = "structure TextIO = struct
  open TextIO val stdOut = stdErr fun print text = output (stdErr, text)
end val print = TextIO.print;";

fn folder(language: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/ml").join(language)
}

fn programs(language: &str, ending: &str) -> Vec<String> {
    let entries = std::fs::read_dir(folder(language)).unwrap();
    let paths = entries.map(|entry| entry.unwrap().path().display().to_string());
    let mut paths: Vec<_> = paths.filter(|path| path.ends_with(ending)).collect();
    paths.sort();
    assert!(!paths.is_empty());
    paths
}

/// The programs of refused.txt, each written to a file of its own, with their texts.
fn wrong_programs(language: &str, ending: &str) -> Vec<(String, String)> {
    let all = std::fs::read_to_string(folder(language).join("refused.txt")).unwrap();
    let write = |(index, text): (usize, &str)| {
        let path = format!("{}/refused_{index}{ending}", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&path, text).unwrap();
        (path, text.to_owned())
    };
    all.split("\n\n").enumerate().map(write).collect()
}

fn sml(path: &str) -> Ran {
    run("sml", &[], format!("{REDIRECTION} use {path:?};"))
}

/// The first line at which two texts differ.
fn difference(path: &str, expected: &str, found: &str) -> Option<String> {
    let (mut expected, mut found) = (expected.split('\n'), found.split('\n'));
    let pairs = std::iter::repeat_with(|| (expected.next(), found.next()));
    let mut pairs = pairs.take_while(|pair| *pair != (None, None)).zip(1..);
    let ((expected, found), line) = pairs.find(|((expected, found), _)| expected != found)?;
    Some(format!("{path}, line {line} of the output:\n  real: {expected:?}\n  ours: {found:?}"))
}

/// How `riposte run` differs from a compiler that printed this, and perhaps ended in an exception.
fn run_difference(path: &str, expected: &str, raised: bool) -> Option<String> {
    let ran = riposte(&["run", path], "");
    if ran.code == 2 {
        return Some(format!("{path} is refused: {}", ran.err));
    }
    match (raised, ran.out.rsplit_once("# no result: ")) {
        (true, Some((before, _))) => difference(path, expected, before),
        (true, None) => Some(format!("{path} raises no exception")),
        (false, _) => difference(path, expected, &ran.out),
    }
}

#[track_caller]
fn assert_none(faults: impl Iterator<Item = String>) {
    let faults: Vec<_> = faults.collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn ocaml_programs_print_what_ocaml_prints() {
    assert_none(programs("ocaml", ".ml").iter().filter_map(|path| {
        let real = run("ocaml", &["-w", "-a", path], "");
        let raised = real.err.contains("Exception:");
        assert!(real.code == 0 || raised, "{}", real.err);
        run_difference(path, &real.out, raised)
    }));
}

#[test]
fn sml_programs_print_what_sml_prints() {
    assert_none(programs("sml", ".sml").iter().filter_map(|path| {
        let real = sml(path);
        assert!(!real.out.contains("Error:"), "{}", real.out);
        run_difference(path, &real.err, real.out.contains("uncaught exception"))
    }));
}

/// A signature with one item a line, however it was laid out.
fn items(signature: &str) -> String {
    let mut text = String::new();
    for word in signature.split_whitespace() {
        let starts_item = ["val", "type", "exception", "module"].contains(&word);
        text.push(if starts_item { '\n' } else { ' ' });
        text.push_str(word);
    }
    text
}

/// Programs with types that OCaml spells as Riposte does not: `F(X).t` and `format6`.
const SPELT_OTHERWISE: [&str; 2] = ["functors.ml", "printf_module.ml"];

fn value_names(signature: &str) -> String {
    let items = items(signature);
    let names =
        items.lines().filter_map(|item| Some(item.strip_prefix("val ")?.split_once(" :")?.0));
    names.collect::<Vec<_>>().join("\n")
}

/// Why OCaml refuses a program at a signature.
fn misfit(path: &str, signature: &str) -> Option<String> {
    let program = std::fs::read_to_string(path).unwrap();
    let sealed = format!("{}/sealed.ml", env!("CARGO_TARGET_TMPDIR"));
    std::fs::write(&sealed, format!("module M : sig {signature} end = struct {program} end"))
        .unwrap();
    let real = run("ocamlc", &["-w", "-a", "-i", &sealed], "");
    (real.code != 0).then(|| format!("{path} does not fit its signature: {}", real.err))
}

#[test]
fn signatures_are_those_that_ocamlc_infers() {
    assert_none(programs("ocaml", ".ml").iter().filter_map(|path| {
        let real = run("ocamlc", &["-w", "-a", "-i", path], "");
        assert_eq!(real.code, 0, "{}", real.err);
        let ours = printed(&["check", path], "");
        if !SPELT_OTHERWISE.iter().any(|name| path.ends_with(name)) {
            return difference(path, &items(&real.out), &items(&ours));
        }
        difference(path, &value_names(&real.out), &value_names(&ours)).or(misfit(path, &ours))
    }));
}

fn wrongly_accepted(path: &str, text: &str) -> Option<String> {
    let ran = riposte(&["check", path], "");
    (ran.code != 2).then(|| format!("accepted: {text}"))
}

#[test]
fn what_ocaml_refuses_is_refused() {
    assert_none(wrong_programs("ocaml", ".ml").iter().filter_map(|(path, text)| {
        assert!(run("ocamlc", &["-i", path], "").err.contains("Error"), "OCaml accepts {text}");
        wrongly_accepted(path, text)
    }));
}

#[test]
fn what_sml_refuses_is_refused() {
    assert_none(wrong_programs("sml", ".sml").iter().filter_map(|(path, text)| {
        assert!(sml(path).out.contains("Error:"), "SML/NJ accepts {text}");
        wrongly_accepted(path, text)
    }));
}

/// Debian's SML/NJ comes without this structure.
#[test]
fn list_merge_sort_is_stable() {
    let program = r#"
        val items = [(2, "a"), (1, "b"), (2, "c"), (0, "d"), (1, "e")]
        fun greater ((a : int, _ : string), (b, _ : string)) = a > b
        val sorted = ListMergeSort.sort greater items
        val () = app (print o #2) sorted
        val () = app (print o Int.toString) (ListMergeSort.uniqueSort Int.compare (map #1 items))
        val () = app (print o Bool.toString o ListMergeSort.sorted greater) [items, sorted]"#;
    assert_eq!(printed(&["run", "--language", "sml", "-"], program), "dbeac012falsetrue");
}

#[test]
fn a_module_with_actions_for_its_end_is_not_played() {
    let arguments = ["play", "--language", "ocaml", "-", "--moves", "start"];
    refused(&arguments, r#"let greet () = Format.printf "hello""#, &["`at_exit`", "1:16"]);
    printed(&arguments, r#"let greet () = Format.asprintf "hello""#);
}
