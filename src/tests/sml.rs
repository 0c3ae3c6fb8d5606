//! Standard ML of New Jersey as an oracle: [`run`] hands it programs, and the tests compare its
//! results with ours.

use super::adequacy::{self, STEPS};
use super::program;
use crate::lang::reduce::{self, Outcome};
use crate::lang::translate::{Translation, sml_declaration, translate};
use std::process::{Command, Stdio};

const MARK: &str = "=== end of program";

/// What each program hands to `print`, trimmed. They share one `sml` process and its top level.
pub fn run(programs: &[String]) -> Vec<String> {
    let folder = tempfile::tempdir().unwrap();
    // `print` writes to a file, which keeps it apart from the compiler's own messages.
    let mut text = "val print = let val file = TextIO.openOut \"printed\" \
        in fn s => (TextIO.output (file, s); TextIO.flushOut file) end;\n"
        .to_owned();
    for program in programs {
        text += &format!("{program};\nval () = print \"{MARK}\";\n");
    }
    std::fs::write(folder.path().join("programs.sml"), text).unwrap();
    let output =
        Command::new("sml").arg("programs.sml").current_dir(&folder).stdin(Stdio::null()).output();
    let output = output.expect("these tests need `sml`, from the package smlnj");
    let printed = std::fs::read_to_string(folder.path().join("printed")).unwrap_or_default();
    let mut outputs: Vec<String> = printed.split(MARK).map(|text| text.trim().to_owned()).collect();
    outputs.pop();
    if let Some(failed) = programs.get(outputs.len()) {
        panic!("sml stopped at\n{failed}\n{}", String::from_utf8_lossy(&output.stdout));
    }
    outputs
}

/// SML prints, for each term that ends, what the reduction rules say. Gives how many those are.
fn check(sources: &[impl AsRef<str>]) -> usize {
    let (mut programs, mut expected) = (Vec::new(), Vec::new());
    for source in sources.iter().map(AsRef::as_ref) {
        let program = program(source);
        expected.push(match reduce::run(&program, STEPS).unwrap() {
            Outcome::Value(shape) => (source, format!("result: {shape}")),
            Outcome::NoResult(..) => (source, "no result".to_owned()),
            Outcome::OutOfSteps | Outcome::OutOfMemory => continue,
        });
        programs.push(translate(&program, Translation::Sml).unwrap());
    }
    for (printed, (source, line)) in run(&programs).iter().zip(&expected) {
        assert_eq!(printed, line, "{source}");
    }
    expected.len()
}

#[test]
fn sml_agrees_on_generated_terms() {
    let sources: Vec<String> = adequacy::closed_terms(220).collect();
    let mut tally = adequacy::Tally::default();
    sources.iter().for_each(|source| tally.add(&adequacy::started(source)));
    tally.assert_varied();
    let compared = check(&sources);
    println!("{compared} compared");
    assert!(compared >= 200);
}

#[test]
fn sml_agrees_on_integers_names_and_failures() {
    let sources = [
        "(-7 / 2, -7 mod 2, 7 mod -2, -9223372036854775808 mod -1, 3037000499 * 3037000499)",
        "let x = 1073741824 in let y = 1073741823 in let f _ = 5 in (y + 1 = x, f () * x, 1 < 2, (1, true) <> (1, false))",
        "let unused = 9223372036854775807 in -9223372036854775808",
        "9223372036854775807 + 1",
        "-9223372036854775808 / -1",
        "new_exn e in handle e in 1 / 0 with 2",
        "new_exn e in handle e in 1 mod 0 with 2",
        "new_exn e in handle e in diverge with 2",
        "new x in 1 + !x",
        "new_exn e in throw e",
        "let val = 1 in let o = 2 in let nil = 3 in let é = 4 in let v_3 = 5 in let truth = 6 in let div = 7 in \
         let SOME = 8 in let term = 9 in (val / o, nil < é, v_3, truth, div, SOME, term)",
        "((in1 () : 1 + int), (in2 (fun x -> x) : 0 + (1 -> 1)), new, new_exn, callcc)",
        "case (in1 true : bool + 1) as in1(b). (if b then fun x -> 1 else fun x -> 2) | in2(u). fun x -> 3",
    ];
    assert_eq!(check(&sources), sources.len());
}

#[test]
fn declarations_can_be_applied_to_each_other() {
    let declare = |source, name| sml_declaration(&program(source), name).unwrap();
    let context = declare(
        "fun t -> new_exn e in handle e in t (true, e) with 4 : (bool * exn -> int) -> int",
        "context",
    );
    let term = declare("fun (b, e) -> if b then raise e else 1 + 1", "term");
    assert_eq!(
        run(&[format!("{context}\n{term}\nval () = print (IntInf.toString (context term))")]),
        ["4"]
    );
    assert_eq!(declare("fun x -> x", "same"), "val same : unit -> unit = fn x => x");
    assert!(sml_declaration(&program("()"), "val").is_err());
}

#[test]
fn an_open_term_is_refused() {
    let refusal = translate(&program("x : int |- x"), Translation::Sml).unwrap_err();
    assert_eq!(
        refusal.message,
        "only a closed term can be translated to Standard ML, and `x` is a free variable"
    );
}
