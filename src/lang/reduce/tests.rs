//! The reduction rules, one by one; the snapshots; and runs that are long, deep or endless.

use crate::lang::limits::NESTING;
use crate::lang::reduce::{Outcome, Snapshot, Stepper, run};
use crate::lang::tests::compiled;

/// Each state as `rule: before{redex}after`, on one line.
fn trace(source: &str) -> Vec<String> {
    let mut stepper = Stepper::new(&compiled(source)).unwrap();
    let mut lines = Vec::new();
    loop {
        let Snapshot { before, redex, after, rule, .. } = stepper.snapshot();
        let line = format!("{}: {before}{{{redex}}}{after}", rule.as_deref().unwrap_or("end"));
        lines.push(line.split_whitespace().collect::<Vec<_>>().join(" "));
        if rule.is_none() {
            return lines;
        }
        stepper.step();
    }
}

#[track_caller]
fn check_steps(source: &str, expected: &[&str]) {
    let trace = trace(source);
    assert!(trace.windows(expected.len()).any(|steps| steps == expected), "{trace:#?}");
}

#[track_caller]
fn check(source: &str, expected: &str) {
    let text = match run(&compiled(source), 100_000_000).unwrap() {
        Outcome::Value(shape) => shape,
        Outcome::NoResult(cause, span) => format!("{cause}: {}", &source[span.range()]),
        unknown => format!("{unknown:?}"),
    };
    assert_eq!(text, expected);
}

fn on_a_small_stack(work: fn()) {
    std::thread::Builder::new().stack_size(768 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn the_functional_rules() {
    check_steps(
        "(fun x -> x + x) 2",
        &["beta: {(fun x -> x + x) 2}", "operator: {2 + 2}", "end: {[4]}"],
    );
    check_steps(
        "match (1, 2) as (x, y). (y, x)",
        &["match: {match (1, 2) as (x, y). [(y, x)]}", "end: {[(2, 1)]}"],
    );
    check_steps(
        "case in2 5 as in1(x). 0 | in2(y). y",
        &["case: {case (in2 5) as in1(x). [0] | in2(y). [y]}", "end: {[5]}"],
    );
    check_steps(
        "let x = 1 in let y = x + 2 in let z = y in (x, z)",
        &[
            "let: {let x = [1] in let y = x + 2 in let z = [y] in [(x, z)]}",
            "operator: let y = {1 + 2} in let z = [y] in [(1, z)]",
            "let: {let y = [3] in let z = [y] in [(1, z)]}",
        ],
    );
}

#[test]
fn the_rules_for_references() {
    let source = "match new () as (w, r). w 7; r ()";
    check_steps(source, &["new: let r1 = {new ()} in match r1 as (w, r). let _ = w 7 in r ()"]);
    check_steps(
        source,
        &[
            "write: let _ = {set(a1) 7} in !a1 ()",
            "let: {let _ = [()] in !a1 ()}",
            "read: {!a1 ()}",
            "end: {[7]}",
        ],
    );
    let mut stepper = Stepper::new(&compiled("new x := 3 in new y in new_exn e in ()")).unwrap();
    while stepper.step().is_none() {}
    let Snapshot { store, exceptions, .. } = stepper.snapshot();
    assert_eq!(store, [("a1".to_owned(), Some("3".to_owned())), ("a2".to_owned(), None)]);
    assert_eq!(exceptions, ["e1"]);
    assert_eq!(stepper.step(), Some(Outcome::Value("()".to_owned())));
}

#[test]
fn a_throw_passes_lets_and_other_handlers() {
    check_steps("new_exn ()", &["new_exn: {new_exn ()}", "end: {[(catch(e1), throw(e1))]}"]);
    check_steps(
        "new_exn e in new_exn d in catch e in (catch d in throw e); diverge",
        &[
            "throw: {catch(e1) (fun _ -> let _ = catch(e2) (fun _ -> throw(e1) ()) in diverge)}",
            "end: {[()]}",
        ],
    );
}

#[test]
fn catch_runs_any_function_under_its_handler() {
    check_steps(
        "match new_exn () as (c, t). c t",
        &[
            "catch: {catch(e1) throw(e1)}",
            "throw: {catch(e1) (fun _ -> throw(e1) ())}",
            "end: {[()]}",
        ],
    );
    check("match new_exn () as (c, t). c (fun x -> t x)", "()");
}

#[test]
fn a_continuation_returns_its_argument_to_a_context_of_any_type() {
    check_steps(
        "let y = callcc (fun k -> let z = k 2 in z * 5) in y + 1",
        &[
            "callcc: let y = {callcc (fun k -> let z = k 2 in z * 5)} in y + 1",
            "beta: let y = {(fun k -> let z = k 2 in z * 5) (fun x -> #(let y = [x] in y + 1))} \
             in y + 1",
            "beta: let y = let z = {(fun x -> #(let y = [x] in y + 1)) 2} in z * 5 in y + 1",
            "jump: let y = let z = {#(let y = [2] in y + 1)} in z * 5 in y + 1",
            "let: {let y = [2] in y + 1}",
        ],
    );
}

#[test]
fn results_and_their_absence() {
    check("(-7 / 2, -7 mod 2, 7 mod -2, -9223372036854775808 mod -1)", "(-3, (-1, (1, 0)))");
    check(
        "(1 < 1, 1 <= 1, 2 > 1, 1 >= 2, (1, true) <> (1, false))",
        "(false, (true, (true, (false, true))))",
    );
    check("((in1 () : 1 + int), new)", "(in1(()), fn)");
    check("1 + 2 / 0", "division by zero: 2 / 0");
    check("2 mod 0", "division by zero: 2 mod 0");
    check("-9223372036854775808 / -1", "integer overflow: -9223372036854775808 / -1");
    check("(); diverge", "diverge: diverge");
    check("new x in 1 + !x", "read before any write: !x");
    check("new_exn e in 1 + raise e", "uncaught exception: raise e");
    assert_eq!(run(&compiled("1 + 1"), 0), Ok(Outcome::OutOfSteps));
    assert_eq!(run(&compiled("1 + 1"), 1), Ok(Outcome::Value("2".to_owned())));
    let refusal = run(&compiled("x : int |- x"), 1).unwrap_err();
    assert_eq!(refusal.message, "only a closed term can be run, and `x` is a free variable");
}

#[test]
fn long_and_deep_runs_need_little_stack() {
    on_a_small_stack(|| {
        check(
            &format!("let one = 1 in let x = 0 in {}x", "let x = x + one in ".repeat(10_000)),
            "10000",
        );
        check("let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 100000", "5000050000");
        let wrap = "let rec wrap n f = if n = 0 then f else wrap (n - 1) (fun \
            () -> f () + 1) in wrap 100000";
        check(&format!("{wrap} (fun () -> 0) ()"), "100000");
        check(&format!("{wrap} (fun () -> 0)"), "fn");
        for (before, after) in
            [("handle e in ", " with x"), ("let x = ", " in x"), ("if false then x else ", "")]
        {
            check(
                &format!(
                    "new_exn e in let x = 1 in {}x{}",
                    before.repeat(NESTING - 1),
                    after.repeat(NESTING - 1)
                ),
                "1",
            );
        }
    });
}

#[test]
fn endless_runs_end() {
    on_a_small_stack(|| {
        assert_eq!(run(&compiled("let rec f x = f x in f ()"), 1_000_000), Ok(Outcome::OutOfSteps));
        check("let rec f x = 1 + f x in f ()", "OutOfMemory");
    });
}

#[test]
fn snapshots_stay_small_and_keep_the_redex() {
    on_a_small_stack(|| {
        for source in [
            "let rec twice n f = if n = 0 then f else twice (n - 1) (fun x -> f (f x)) in twice \
             80 (fun x -> x + 1) 0",
            "new_exn e in let rec f n = if n = 0 then raise e else 1 + f (n - 1) in handle e in \
             f 100 with 0",
            "let rec f n = new_exn e in callcc (fun k -> new r := k in 1 + f n) in f 0",
        ] {
            let mut stepper = Stepper::new(&compiled(source)).unwrap();
            let mut elided = false;
            for _ in 0..1_500 {
                let Snapshot { before, redex, after, store, exceptions, .. } = stepper.snapshot();
                let term = format!("{before}{redex}{after}");
                assert!(
                    term.chars().count() < 11_000 && store.len() <= 25 && exceptions.len() <= 25,
                    "{term}"
                );
                assert!(!redex.is_empty() && !redex.starts_with('…'), "{term}");
                elided |= term.contains('…');
                stepper.step();
            }
            assert!(elided, "{source}");
        }
    });
}
