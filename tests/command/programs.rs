//! `riposte check` and `riposte run` on OCaml and Standard ML.

use crate::{printed, refused, riposte, run};

const OCAML: [&str; 3] = ["--language", "ocaml", "-"];
const SML: [&str; 3] = ["--language", "sml", "-"];

fn with<'a>(command: &'a str, arguments: &[&'a str]) -> Vec<&'a str> {
    [&[command], arguments].concat()
}

#[track_caller]
fn runs_as_ocaml_does(program: &str) {
    let real = run("ocaml", &["-w", "-a", "-stdin"], program);
    assert_eq!((real.code, real.err.as_str()), (0, ""));
    assert_eq!(printed(&with("run", &OCAML), program), real.out);
}

#[test]
fn the_ending_gives_the_language_and_the_signature_is_found_beside_the_file() {
    let folder = tempfile::tempdir().unwrap();
    let write = |name: &str, text: &str| {
        let path = folder.path().join(name);
        std::fs::write(&path, text).unwrap();
        path.to_str().unwrap().to_owned()
    };
    let file = write("a.ml", "let hidden = 1\r\nlet id x = x\r\nlet () = print_int hidden");
    assert_eq!(printed(&["check", &file], ""), "val hidden : int\nval id : 'a -> 'a\n");
    let signature = write("a.mli", "val id : int -> int");
    assert_eq!(printed(&["check", &file], ""), "val id : int -> int\n");
    refused(&["check", &signature], "", &["Give the .ml file"]);
    refused(&["check", &file, "-o", &signature], "", &["would be lost"]);
    write("a.mli", "val id : intt");
    refused(&["check", &file], "", &["a.mli:1:10", "intt"]);
    assert_eq!(printed(&["run", &file], ""), "1");
    assert_eq!(printed(&["run", &write("b.sml", "val () = print \"b\"")], ""), "b");
}

#[test]
fn a_run_that_does_not_end_well_says_so_on_its_last_line() {
    let ran = |arguments: &[&str], program| printed(&with("run", arguments), program);
    assert_eq!(
        ran(&OCAML, "let () = print_int 1\nlet _ = List.hd []"),
        "1\n# no result: uncaught exception Failure(\"hd\") at line 2, column 9\n"
    );
    assert_eq!(
        ran(&SML, "val _ = 1 div 0"),
        "# no result: uncaught exception Div at line 1, column 9\n"
    );
    assert_eq!(
        ran(&[&OCAML[..], &["--steps", "1000"]].concat(), "while true do () done"),
        "# unknown: no result yet after 1,000 steps\n"
    );
    let exits = riposte(&with("run", &OCAML), "print_int 1; prerr_string \"e\"; exit 7");
    assert_eq!((exits.code, exits.out.as_str(), exits.err.as_str()), (7, "1", "e"));
}

#[test]
fn a_trace_has_the_steps_and_what_they_print() {
    let ran = |arguments: &[&str], program| printed(&with("run", arguments), program);
    let trace = [&OCAML[..], &["--trace"]].concat();
    assert_eq!(
        ran(&trace, "let x = print_int 1; raise Exit"),
        "# step 1 (line 1, column 9): compute print_int
#   let x = {{ print_int 1 }}; raise Exit
1
# step 2 (line 1, column 9): go on to the next statement
#   let x = {{ (); raise Exit }}
# step 3 (line 1, column 22): the exception drops its context
#   {{ let x = raise Exit }}
# no result: uncaught exception Stdlib.Exit at line 1, column 22
"
    );
    let endless = ran(&[&trace[..], &["--steps", "3"]].concat(), "while true do () done");
    assert!(endless.ends_with("\n# unknown: no result yet after 3 steps\n"), "{endless}");
    assert_eq!(riposte(&with("run", &trace), "exit 7").code, 7);
}

#[test]
fn what_is_only_for_one_language_says_so() {
    refused(&with("translate", &[&SML[..], &["--to", "core"]].concat()), "1", &["`cps`"]);
    refused(&["check", "-", "--export", "f"], "1", &["are for ML"]);
    refused(&["check", "-"], "let f = function [] -> 0 | _ -> 1", &["--language ocaml"]);
    refused(&["run", "-"], "fun f [] = 0 | f _ = 1", &["--language sml"]);
    refused(&with("check", &OCAML), "fun f [] = 0 | f _ = 1", &["--language sml"]);
    assert!(!riposte(&["check", "-"], "1 + true").err.contains("--language"));
}

#[test]
fn the_order_of_evaluation_is_ocamls() {
    runs_as_ocaml_does(include_str!("../cases/order.ml"));
}

#[test]
fn matches_of_any_size_choose_the_case_that_ocaml_does() {
    let joined = |count: usize, separator: &str, part: &dyn Fn(usize) -> String| {
        (0..count).map(part).collect::<Vec<_>>().join(separator)
    };
    let items = joined(150, "; ", &|n| n.to_string());
    let row = |marked: usize| {
        joined(40, ", ", &|column| if column == marked { "true" } else { "_" }.to_owned())
    };
    runs_as_ocaml_does(&format!(
        "let long = function [{items}; x] -> x | _ -> -1
         let guarded = function {}
         let shared = function {} | _ -> -1
         let diagonal = function {} | _ -> -1
         let alternatives = function ({}) -> 1 | _ -> 0
         let () = List.iter (Printf.printf \"%d \") [
           long [{items}; 7]; long [{items}]; guarded 77; shared (5, 1); shared (1, 25);
           diagonal ({}); alternatives ({}); alternatives ({})]",
        joined(300, " | ", &|n| format!("n when n = {n} -> {n}")),
        joined(30, " | ", &|n| format!("({}, x) | (x, {}) -> x + {n}", n + 2, n + 2)),
        joined(40, " | ", &|n| format!("({}) -> {n}", row(n))),
        joined(14, ", ", &|_| "(0 | 2)".to_owned()),
        joined(40, ", ", &|n| (n > 30).to_string()),
        joined(14, ", ", &|n| (n % 2 * 2).to_string()),
        joined(14, ", ", &|n| (n / 13).to_string()),
    ));
}
