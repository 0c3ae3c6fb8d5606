//! `riposte verify`, and what `riposte compare` does with the prover.

use crate::{Ran, printed, refused, riposte};

const ACCOUNT: &str = "let b = ref 100 in fun (n, pay) ->
  if 0 < n && n <= !b then (pay n; b := !b - n; assert (!b >= 0))";

fn verify(text: &str, options: &[&str]) -> Ran {
    riposte(&[&["verify", "-"], options].concat(), text)
}

#[track_caller]
fn check(text: &str, options: &[&str], code: i32, says: &str) {
    let ran = verify(text, options);
    let word = ["safe", "unsafe", "", "undecided"][code as usize];
    assert_eq!((ran.code, ran.out.lines().next()), (code, Some(word)), "{}{}", ran.out, ran.err);
    assert!(ran.out.contains(says), "{}", ran.out);
}

#[test]
fn each_kind_of_failure_is_unsafe_and_diverging_is_not() {
    check(ACCOUNT, &[], 1, "failed assertion at line 2");
    check("fun n -> 10 / (n - 4242)", &[], 1, "call 2.1 4242");
    check("let r = new () in ((fun n -> r := n + 0), (fun () -> !r))", &[], 1, "read before");
    check("new_exn e in fun () -> (raise e : 1)", &[], 1, "uncaught");
    check("fun n -> if n = 0 then diverge else 10 / n", &[], 0, "proved");
    check("fun f -> new_exn e in handle e in (f (); raise e) with 0", &[], 0, "proved");
}

#[test]
fn safety_depends_on_the_opponent() {
    let guarded = ACCOUNT
        .replace("fun (n", "let busy = ref false in fun (n")
        .replace("0 < n", "not !busy && 0 < n")
        .replace("pay n;", "busy := true; pay n; busy := false;");
    check(&guarded, &["--opponent", "re", "--only", "proof"], 0, "unless an integer overflows");
    check(&guarded, &["--opponent", "rc"], 1, "failed assertion");
    check(&guarded, &["--opponent", "rc", "--only", "proof"], 3, "failure at line 2");
    check(&guarded, &["--opponent", "re", "--only", "search", "--seconds", "0.2"], 3, "tried");
}

#[test]
fn the_context_of_a_failure_fails() {
    let context = verify(ACCOUNT, &["--emit", "context"]).out;
    assert!(printed(&["run", "-"], &context).contains("failed assertion"), "{context}");
}

#[test]
fn a_module_is_unsafe_by_its_own_failures_and_by_what_must_never_be_raised() {
    let ocaml = ["--language", "ocaml"];
    check("let f n = assert (n <> 7)", &ocaml, 1, "Assert_failure");
    check("let f = function Some n -> n + 1", &ocaml, 1, "Match_failure");
    check("fun f (SOME n) = n + 1", &["--language", "sml"], 1, "Match");
    check("let f (g : unit -> unit) = g ()", &ocaml, 0, "proved");
    let head = "let f (l : int list) = if l = [] then raise Not_found else List.hd l";
    check(head, &[&ocaml[..], &["--never", "Failure"]].concat(), 0, "proved");
    check(head, &[&ocaml[..], &["--never", "Not_found"]].concat(), 1, "Not_found");
    refused(
        &["verify", "-", "--language", "ocaml", "--never", "Nope"],
        head,
        &["`Nope`", "Not_found"],
    );
    refused(&["verify", "-", "--never", "Exit"], "1", &["have no names"]);
}

#[test]
fn an_exception_is_the_modules_own_however_far_it_has_been_carried() {
    let options = ["--language", "ocaml", "--never", "Exit"];
    let carried =
        "open struct let rec make n = if n <= 0 then Exit else (let e = make (n - 1) in e) end
        let f n : unit = raise (make n)";
    check(carried, &[&options[..], &["--only", "proof"]].concat(), 3, "stuck");
    check(carried, &options, 1, "Exit");
    check("let f (e : exn) : unit = raise e", &options, 0, "proved");
    check(
        "let f (e : exn) : unit = raise e",
        &[&options[..], &["--only", "search", "--seconds", "0.3"]].concat(),
        3,
        "tried",
    );
}

fn compare(pair: &str, options: &[&str]) -> Ran {
    let [left, right] = ["left", "right"].map(|side| format!("examples/pairs/{pair}-{side}.rce"));
    riposte(&[&["compare", &left, &right], options].concat(), "")
}

#[test]
fn only_proof_never_says_different() {
    assert_eq!(compare("very-awkward", &["--opponent", "r", "--only", "proof"]).code, 0);
    let stuck = compare("very-awkward", &["--opponent", "re", "--only", "proof"]);
    assert!(stuck.out.starts_with("undecided\n# the prover is stuck: "), "{}", stuck.out);
    assert_eq!((stuck.code, compare("very-awkward", &["--opponent", "re"]).code), (3, 1));
}

#[test]
fn the_obligations_are_printed_alone() {
    let ran = compare("count-up-or-down", &["--emit", "smtlib"]);
    assert!(ran.out.starts_with("; Every") && ran.out.contains("(check-sat)"), "{}", ran.out);
    assert!(ran.code == 0 && ran.err.starts_with("equivalent\n"), "{}", ran.err);
}

#[test]
fn an_innocent_opponent_cannot_count_its_calls() {
    let options = ["--opponent", "r", "--only", "search", "--depth", "8"];
    let folder = tempfile::tempdir().unwrap();
    let left = folder.path().join("left.rce");
    std::fs::write(&left, "f : 1 -> bool |- let a = f () in let b = f () in a = b").unwrap();
    let verdict = |rule: &[&str]| {
        let command = [&["compare", left.to_str().unwrap(), "-"], &options[..], rule].concat();
        riposte(&command, "f : 1 -> bool |- f (); f (); true").code
    };
    assert_eq!((verdict(&[]), verdict(&["--visible"])), (1, 1));
    // It must give one answer twice, and the search tries every play that is left.
    assert_eq!(verdict(&["--innocent"]), 0);
}

#[test]
fn the_manuals_picture_marks_the_answer_that_needs_a_throw() {
    let ran = compare("very-awkward", &["--opponent", "r", "--emit", "proof", "--format", "svg"]);
    assert_eq!(ran.out, std::fs::read_to_string("docs/worlds.svg").unwrap());
    assert!([">x = false<", ">x = true<", ">they may part<"].iter().all(|it| ran.out.contains(it)));
    let free = compare("awkward", &["--emit", "proof", "--format", "tikz"]).out;
    assert!(free.contains("tikzpicture") && !free.contains("part"), "{free}");
    assert_eq!(compare("awkward", &["--format", "svg"]).code, 2);
}
