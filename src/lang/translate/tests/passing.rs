//! The exception-passing and continuation-passing translations: their types, their results and
//! their limits.

use crate::game::{Action, notation};
use crate::lang::core::Program;
use crate::lang::generate::{self, Effects};
use crate::lang::limits::NESTING;
use crate::lang::reduce::{self, Outcome};
use crate::lang::translate::{Translation, cps_type, exception_signature, translate};
use crate::lang::{Cause, Fragment, Signature, Type, compile, parse_signature};
use crate::playing::Status;
use crate::testing::closed::{Tally, closed_terms, outcome, started};
use crate::testing::random::STEPS;
use crate::testing::{number, program};
use fastrand::Rng;

fn translated(source: &str, translation: Translation) -> String {
    translate(&program(source), translation).unwrap_or_else(|error| panic!("{error} in\n{source}"))
}

fn one_line(source: &str, translation: Translation) -> String {
    translated(source, translation).split_whitespace().collect::<Vec<_>>().join(" ")
}

/// The signature of the term that the continuation-passing translation is applied to.
fn before_cps(program: &Program) -> Signature {
    let signature = &program.signature;
    if Fragment::of(program).has_exceptions() {
        exception_signature(signature)
    } else {
        signature.clone()
    }
}

fn assert_typed(source: &str) {
    let original = program(source);
    assert_eq!(
        program(&translated(source, Translation::Core)).signature,
        original.signature,
        "{source}"
    );

    let raising = program(&translated(source, Translation::Exceptions));
    assert_eq!(raising.signature, exception_signature(&original.signature), "{source}");
    assert!(!Fragment::of(&raising).has_exceptions(), "{source}");
    assert_eq!(
        Fragment::of(&raising).has_callcc(),
        Fragment::of(&original).has_callcc(),
        "{source}"
    );

    let (passing, before) = (program(&translated(source, Translation::Cps)), before_cps(&original));
    let context = before.context.iter().map(|(name, ty)| (name.clone(), cps_type(ty))).collect();
    let result = Type::arrow(Type::arrow(cps_type(&before.result), Type::empty()), Type::empty());
    assert_eq!(passing.signature, Signature { context, result }, "{source}");
    assert!(matches!(Fragment::of(&passing), Fragment::L | Fragment::R), "{source}");
}

/// The result with no type to tell `true` from `in1(())`, or why there is none.
fn plain(outcome: Outcome) -> Result<String, Option<Cause>> {
    match outcome {
        Outcome::Value(shape) => Ok(shape.replace("true", "in1(())").replace("false", "in2(())")),
        Outcome::NoResult(cause, _) => Err(Some(cause)),
        Outcome::OutOfSteps | Outcome::OutOfMemory => Err(None),
    }
}

/// What a term in continuation-passing style hands to Opponent's continuation.
fn passed(source: &str) -> Outcome {
    let mut session = started(source);
    session.follow(&notation::parse("call 2.1 fn").unwrap()).unwrap();
    if session.status() != Status::Waiting {
        return outcome(&session);
    }
    let made = &session.play()[number(4)].played;
    assert!(matches!(made.action, Action::Call(n, _) if n == number(3)), "{source}");
    Outcome::Value(made.shape.untyped_text())
}

fn assert_result_kept(source: &str) {
    let direct = plain(outcome(&started(source)));
    let raising = match &direct {
        Ok(shape) => Ok(format!("in1({shape})")),
        Err(Some(Cause::Uncaught)) => Ok("in2(())".to_owned()),
        Err(cause) => Err(*cause),
    };
    let exceptions = translated(source, Translation::Exceptions);
    assert_eq!(plain(outcome(&started(&exceptions))), raising, "{source}");
    assert_eq!(plain(reduce::run(&program(&exceptions), STEPS).unwrap()), raising, "{source}");
    let passing = if Fragment::of(&program(source)).has_exceptions() { raising } else { direct };
    assert_eq!(plain(passed(&translated(source, Translation::Cps))), passing, "{source}");
}

#[test]
fn translations_have_the_translated_types_and_lose_their_effects() {
    for seed in 0..1_250 {
        let effects = Effects { exceptions: seed < 1_000, ..Effects::ALL };
        assert_typed(&generate::term(&mut Rng::with_seed(seed), effects));
    }
}

#[test]
fn translations_keep_the_result() {
    let mut tally = Tally::default();
    for source in closed_terms(1_000) {
        assert_result_kept(&source);
        tally.add(&started(&source));
    }
    tally.assert_varied();
}

#[test]
fn types_change_only_at_arrows() {
    let signature = |text| parse_signature(text).unwrap();
    let original = signature("f : int -> 0 |- (1 -> int) * (0 + 1)");
    assert_eq!(
        exception_signature(&original),
        signature("f : int -> 0 + 1 |- (1 -> int + 1) * (0 + 1) + 1")
    );
    assert_eq!(cps_type(&original.result), signature("(1 * (int -> 0) -> 0) * (0 + 1)").result);
}

#[test]
fn a_handler_whose_flag_is_set_clears_it_and_returns() {
    let run =
        |source| plain(outcome(&started(&translated(source, Translation::Exceptions)))).unwrap();
    assert_eq!(run("new_exn e in catch e in throw e"), "in1(())");
    assert_eq!(run("new_exn e in new_exn d in catch e in throw d"), "in2(())");
    assert_eq!(
        run("new_exn e in new_exn d in (catch e in throw e); catch e in throw d"),
        "in2(())"
    );
}

#[test]
fn the_methods_of_a_new_reference_are_wrapped() {
    let wanted = exception_signature(&parse_signature("var[int]").unwrap()).result;
    assert!(compile(&format!("let a = new () in in1 a : {wanted}")).is_err());
    assert_eq!(
        program(&translated("new () : var[int]", Translation::Exceptions)).signature.result,
        wanted
    );
    assert_result_kept("new x := 3 in x := !x + 1; !x");
}

#[test]
fn the_cps_clauses_follow_the_types() {
    let check = |source, expected: &str| {
        let text = one_line(source, Translation::Cps);
        assert!(text.contains(expected), "{text}");
        assert_typed(source);
    };
    check("f : int -> int |- f 1", "|- fun k -> f (1, k) :");
    check("f : int -> int |- f (f 1)", "|- fun k -> f (1, (fun v1 -> f (v1, k))) :");
    check(
        "s : int + int |- case s as in1(x). x | in2(y). 0",
        "|- fun k -> case s as in1(x). k x | in2(y). k 0 :",
    );
    check("z : 0 |- void z : int", "|- fun k -> void z :");
    check("new () : var[int]", "(fun p -> match p as (x, k). write x; k ())");
    check(
        "f : (int -> 0) -> int |- callcc f",
        "|- fun k -> f ((fun p -> match p as (x, _). k x), k) :",
    );
}

#[test]
fn constants_are_values_too() {
    for source in [
        "let c = callcc in 1 + c (fun k -> 10 + k 2)",
        "let n = new in let r = n () in r := 4; !r",
        "let n = new_exn in let e = n () in (fst e) (snd e)",
        "let k = 1 in let write = 2 in let p = ref k in let make_exn = 3 in \
         new_exn r in (k, write, !p, make_exn)",
    ] {
        assert_typed(source);
        assert_result_kept(source);
    }
}

#[test]
fn fragments() {
    let of = |source| Fragment::of(&program(source)).to_string();
    let sources = [
        "1 + 1",
        "let rec f x = f x in f",
        "callcc",
        "new_exn",
        "new_exn e in handle e in 1 with 2",
    ];
    assert_eq!(sources.map(of), ["L", "L_R", "L_RC", "L_RE", "L_RCE"]);
}

/// The messages of the exception and continuation translations, made on a small stack. Empty if
/// there is none.
fn refusals(source: &str) -> [String; 2] {
    let work = || {
        let program = program(source);
        let all = [Translation::Core, Translation::Exceptions, Translation::Cps, Translation::Sml];
        let [_, exceptions, cps, _] = all.map(|translation| translate(&program, translation).err());
        [exceptions, cps].map(|refusal| refusal.map(|error| error.message).unwrap_or_default())
    };
    let thread = std::thread::Builder::new().stack_size(900 << 10);
    std::thread::scope(|scope| thread.spawn_scoped(scope, work).unwrap().join().unwrap())
}

#[test]
fn long_terms_are_translated_or_refused_by_a_limit() {
    let chain =
        |link: &str, count| format!("let f x = x + 1 in let x = 0 in {}x", link.repeat(count));
    assert_eq!(refusals(&chain("let x = x + 1 in ", 10_000)), ["", ""]);
    assert_eq!(refusals(&chain("let x = f x in ", 240)), ["", ""]);
    assert_result_kept(&chain("let x = f (f x) in ", 200));
    let refused =
        |source: &str, limit| refusals(source).iter().all(|message| message.contains(limit));
    assert!(refused(&chain("let x = f x in ", 10_000), "limit of 500 levels"));
    assert!(refused(&chain("new r := x in ", 10_000), "limit of 500 levels"));
    assert!(refused(&format!("diverge : {}1", "1 -> ".repeat(NESTING)), "limit of 500 levels"));
    assert!(refused(&format!("diverge : int{}", " ref".repeat(10)), "limit of 10000 nodes"));
    assert!(refused(
        &chain(&format!("let _ = (diverge : int{}) in ", " ref".repeat(8)), 2_000),
        "limit of 1 MiB"
    ));
}

#[test]
fn deep_terms_need_little_stack() {
    let forms = [
        ("fun x -> ", "x", ""),
        ("f (", "x", ")"),
        ("(x, ", "x", ")"),
        ("let x = ", "x", " in x"),
        ("let x = ", "f x", " in f x"),
        ("if true then f x else ", "x", ""),
        ("let g y = ", "x", " in g x"),
        ("handle e in ", "x", " with x"),
        ("handle e in x with ", "x", ""),
    ];
    for (before, middle, after) in forms {
        let levels = (NESTING - 4) / if before.contains("g y") { 2 } else { 1 };
        let term = format!("{}{middle}{}", before.repeat(levels), after.repeat(levels));
        for prefix in ["let e = (diverge : exn) in", "new_exn e in"] {
            let messages = refusals(&format!("{prefix} let x = 1 in let f x = x + 1 in {term}"));
            assert!(
                messages.iter().all(|message| message.is_empty() || message.contains("limit of")),
                "{messages:?}"
            );
        }
    }
}
