//! The reduction rules against Standard ML of New Jersey.

use crate::lang::reduce::{self, Outcome};
use crate::lang::translate::{Translation, translate};
use crate::testing::closed::{Tally, closed_terms, started};
use crate::testing::random::STEPS;
use crate::testing::{program, sml};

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
    for (printed, (source, line)) in sml::run(&programs).iter().zip(&expected) {
        assert_eq!(printed, line, "{source}");
    }
    expected.len()
}

#[test]
fn sml_agrees_on_generated_terms() {
    let sources: Vec<String> = closed_terms(220).collect();
    let mut tally = Tally::default();
    sources.iter().for_each(|source| tally.add(&started(source)));
    tally.assert_varied();
    let compared = check(&sources);
    println!("{compared} compared");
    assert!(compared >= 200);
}

#[test]
fn sml_agrees_on_integers_names_and_failures() {
    let sources = [
        "(-7 / 2, -7 mod 2, 7 mod -2, -9223372036854775808 mod -1, 3037000499 * 3037000499)",
        "let x = 1073741824 in let y = 1073741823 in let f _ = 5 in \
         (y + 1 = x, f () * x, 1 < 2, (1, true) <> (1, false))",
        "let unused = 9223372036854775807 in -9223372036854775808",
        "9223372036854775807 + 1",
        "-9223372036854775808 / -1",
        "new_exn e in handle e in 1 / 0 with 2",
        "new_exn e in handle e in 1 mod 0 with 2",
        "new_exn e in handle e in diverge with 2",
        "new x in 1 + !x",
        "new_exn e in throw e",
        "let val = 1 in let o = 2 in let nil = 3 in let é = 4 in \
         let v_3 = 5 in let truth = 6 in let div = 7 in \
         let SOME = 8 in let term = 9 in (val / o, nil < é, v_3, truth, div, SOME, term)",
        "((in1 () : 1 + int), (in2 (fun x -> x) : 0 + (1 -> 1)), new, new_exn, callcc)",
        "case (in1 true : bool + 1) as in1(b). (if b then fun x -> 1 else fun x -> 2) \
         | in2(u). fun x -> 3",
    ];
    assert_eq!(check(&sources), sources.len());
}
