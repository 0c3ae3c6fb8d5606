//! The signatures that terms are given: alone, in pairs, and against one that is required.

use crate::lang::core::Program;
use crate::lang::{Spelling, compile, compile_at, compile_pair, parse_signature};
use std::fmt::Display;

/// The expected text is the signature, with `?` after it if a part was defaulted, or else the
/// message.
#[track_caller]
fn check(input: Result<Program, impl Display>, expect: &str) {
    let shown = |program: Program| {
        program.signature.spelled(Spelling::Ascii) + if program.defaulted { "?" } else { "" }
    };
    assert_eq!(input.map_or_else(|error| error.to_string(), shown), expect);
}

#[test]
fn alone() {
    check(compile("1"), "int");
    check(compile("fun x -> x"), "1 -> 1?");
    check(compile("let id x = x in 1"), "int");
    check(compile("fun e -> catch e in diverge"), "exn -> 1");
    check(compile("fun e -> (catch e in diverge) + 1"), "exn[int] -> int");
    check(compile("(ref 1, ref true)"), "var[int] * var[bool]");
    check(compile("x : int, y : bool ⊢ (x, y) = (1, true)"), "x : int, y : bool |- bool");
    check(compile("|- fun x -> x : int -> int"), "int -> int");
}

#[test]
fn from_the_paper() {
    let carrying = "new a. new_exn e. [⟨λf. catch e in (f ()); deref(a), λx. (a := x); throw(e)⟩]";
    check(compile(carrying), "((1 -> 1) -> 1) * (0 -> 0)?");
    let bracketed = "λ(). new a. new_exn e. [⟨λf. (catch e in f ()); deref(a), \
        λx. (a := x); throw(e)⟩] : 1 → exn[int]";
    check(compile(bracketed), "1 -> exn[int]");
    check(compile("e : exn ⊢ callcc(λk. (catch e in [()]; (k ())); [()])"), "e : exn |- 1");
    check(compile("new x := tt. If deref(x) then [ff] else ⊥"), "bool");
}

#[test]
fn in_pairs() {
    let pair = |left, right| {
        compile_pair(left, right).map(|[left, right]| {
            assert_eq!(left.signature, right.signature);
            left
        })
    };
    let different = |left, right| format!("the terms have different types: `{left}` and `{right}`");
    check(pair("fun x -> (x, diverge)", "fun y -> (1, true)"), "int -> int * bool");
    check(pair("fun x -> x", "diverge"), "1 -> 1?");
    check(pair("fun e -> catch e in diverge", "fun e -> 1"), "exn[int] -> int");
    check(
        pair("fun x -> (x, 1)", "fun x -> (1, true)"),
        &different("'a -> 'a * int", "'a -> int * bool"),
    );
    check(pair("fun x -> x", "fun x -> (x, x)"), &different("'a -> 'a", "'a -> 'a * 'a"));
    check(pair("x : int |- x", "y : int |- y"), &different("x : int |- int", "y : int |- int"));
    check(pair("1", "oops"), "unknown name `oops`");
}

#[test]
fn against_a_signature() {
    let at = |term, signature| compile_at(term, &parse_signature(signature)?);
    check(at("fun x -> x", "exn -> exn"), "exn -> exn");
    check(at("x : int |- diverge", "x : int |- bool"), "x : int |- bool");
    check(at("fun x -> x", "int -> bool"), "`x` has type `int`, but `bool` is expected here");
    check(at("1 : int", "bool"), "this term is given type `int`, but `bool` is required");
    check(at("x : int |- x", "int"), "the free variables of this term are not the ones required");
    check(at("1", "int ->"), "expected a type, found the end of the text");
}

#[test]
fn an_alias_is_shown_only_where_it_is_meant() {
    let shown = |term| compile(term).unwrap().signature.shown(Spelling::Ascii);
    let methods = "((fun () -> ()), (fun () -> ()))";
    check(compile(methods), "var[1]");
    assert_eq!(shown(methods), "(1 -> 1) * (1 -> 1)");
    assert_eq!(shown("((fun () -> ()), (fun () -> ())) : var[1]"), "var[1]");
    assert_eq!(shown("let p = ((fun () -> ()), (fun () -> ())) in !p; p"), "var[1]");
    assert_eq!(shown("(ref (), (fun () -> ()), (fun () -> ()))"), "var[1] * (1 -> 1) * (1 -> 1)");
    assert_eq!(shown("r : (int -> 1) * (1 -> int) |- !r"), "r : var[int] |- int");
    assert_eq!(shown("r : (int -> 1) * (1 -> int) |- 1"), "r : (int -> 1) * (1 -> int) |- int");
    assert_eq!(shown("fun e -> raise e"), "exn -> 1");
    assert_eq!(shown("(in1 (), 1 < 2)"), "(1 + 1) * bool");
    assert_eq!(shown("fun b -> if b then in1 () else false"), "bool -> bool");
}
