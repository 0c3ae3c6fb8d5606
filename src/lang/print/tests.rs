//! What printed terms look like. Each must also read back.

use super::print;
use crate::lang::tests::{assert_reads_back, compiled};

#[track_caller]
fn check(input: &str, expect: &str) {
    assert_eq!(print(&compiled(input)), expect);
    assert_reads_back(input);
}

#[test]
fn names() {
    check("f : int -> int |- f (f (-1))", "f : int -> int |- let v1 = f (-1) in f v1 : int");
    check(
        "let x = 1 in ((fun x -> x + 1), x)",
        "let x = 1 in ((fun x -> x + 1), x) : (int -> int) * int",
    );
    check("let x = 1 in (let x = 2 in x) + x", "let x = 1 in let x1 = 2 in x1 + x : int");
    check("let new = 1 in let in1 = 2 in new", "let new1 = 1 in let in3 = 2 in new1 : int");
    check("fun u -> let e = new_exn (u) in ()", "fun u -> let e = new_exn (u) in () : 1 -> 1");
}

#[test]
fn annotations_only_where_a_type_would_be_lost() {
    check(
        "let f (x : int) = x in let g = f in ()",
        "let f = fun (x : int) -> x in let g = f in () : 1",
    );
    check(
        "(new () : var[int]); not true",
        "let (_ : var[int]) = new () in if true then false else true : bool",
    );
}

#[test]
fn layout() {
    let expect = "\
fun f ->
  let e = new_exn () in
  match e as (f1, _).
  f1 (fun () ->
    f (fun () -> match e as (_, k1). k1 ()); match e as (_, k2). k2 ())
: ((1 -> 0) -> 1) -> 1";
    check("fun f -> new_exn e in catch e in f (fun () -> throw e); throw e", expect);
}
