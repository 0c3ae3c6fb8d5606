//! What sugar and built-in names become in the core, and the places that the core keeps.

use crate::lang::core::{Bind, Last, Value};
use crate::lang::tests::{assert_same_core as check, compiled};

#[test]
fn sugar() {
    check("f (f a) + f b", "let x = f a in let y = f x in let z = f b in y + z");
    check("r := f a", "match r as (w, _). let x = f a in w x");
    check("!r", "match r as (_, g). g ()");
    check("fst (a, b)", "match (a, b) as (x, _). x");
    check("raise e : int", "match e as (_, t). let z = t () in void z : int");
    check("catch e in throw e", "match e as (c, _). c (fun () -> match e as (_, t). t ())");
    check("handle e in f a with b", "callcc (fun k -> (catch e in (let x = f a in k x)); b)");
    check("ref a", "let c = new () in match c as (w, _). w a; c");
    check("new x := a in x", "let x = ref a in x");
    check("new x in new_exn y in (x, y)", "let x = new () in let y = new_exn () in (x, y)");
    check("not p", "case p as in1(_). in2 () | in2(_). in1 ()");
    check("(p && q, p || q)", "((if p then q else false), (if p then true else q))");
    check("(not, in1, deref)", "((fun x -> not x), (fun x -> in1 x), (fun x -> !x))");
    check(
        "let g x (y, _) : int = y in g",
        "let g = fun x -> fun z -> match z as (y, _). (y : int) in g",
    );
    check(
        "let rec g n = g n in g",
        "let g = (let c = new () in match c as (w, r). w (fun n -> let g = r () in g n); r ()) \
         in g",
    );
}

#[test]
fn built_ins_can_be_shadowed() {
    check(
        "let fst = f in let new = a in let tt = b in fst new + tt",
        "let x = f in let y = a in let z = b in x y + z",
    );
    check(
        "let deref = a in let ref = b in new x := !r in x",
        "let _ = a in let _ = b in new x := !r in x",
    );
}

#[test]
fn spans_point_at_the_code_that_acts() {
    let text = "new_exn e in let (x, y) = (1, 2) in catch e in (x; throw e)";
    let body = compiled(text).body;
    let written = body.binds.iter().filter_map(|bind| match bind {
        Bind::Let(_, _, span) => span.map(|span| &text[span.range()]),
        Bind::Match(..) | Bind::Recursive(_) => None,
    });
    assert_eq!(written.collect::<Vec<_>>(), ["new_exn e", "let (x, y) = (1, 2)"]);
    assert_eq!(&text[body.span.range()], "catch e in (x; throw e)");
    let Last::Apply(_, Value::Lambda(_, thunk, _)) = body.last else {
        panic!("a catch applies a method to a thunk")
    };
    assert_eq!(&text[thunk.span.range()], "throw e");
}
