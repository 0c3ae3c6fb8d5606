//! Printing: what it looks like, and that it reads back. Random terms come from the generator.

use super::{Outline, assert_reads_back, compiled};
use crate::lang::core::Constant;
use crate::lang::generate::{self, Effects};
use crate::lang::{compile, highlight, print};
use fastrand::Rng;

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

#[test]
fn random_terms_read_back() {
    for seed in 0..1000 {
        assert_reads_back(&generate::term(&mut Rng::with_seed(seed), Effects::ALL));
    }
}

#[test]
fn random_terms_keep_to_their_effects_and_types() {
    for bits in 0..8 {
        let effects =
            Effects { references: bits & 1 != 0, exceptions: bits & 2 != 0, callcc: bits & 4 != 0 };
        let (rng, mut used) = (&mut Rng::with_seed(bits), Vec::new());
        for _ in 0..100 {
            let ty = generate::some_type(rng);
            let typed = compiled(&generate::term_of(rng, effects, &ty));
            let closed = compiled(&generate::closed_term(rng, effects));
            assert_eq!(typed.signature.result, ty);
            assert!(typed.free.is_empty() && closed.free.is_empty());
            for program in [typed, closed, compiled(&generate::term(rng, effects))] {
                used.extend(Outline::of(&program).constants);
            }
        }
        let [references, exceptions, callcc] =
            [Constant::New, Constant::NewExn, Constant::Callcc].map(|c| used.contains(&c));
        assert_eq!(Effects { references, exceptions, callcc }, effects);
    }
}

#[test]
fn damaged_terms_compile_or_are_refused_at_a_place_in_the_text() {
    let rng = &mut Rng::with_seed(0);
    for _ in 0..3000 {
        let mut letters: Vec<char> = generate::term(rng, Effects::ALL).chars().collect();
        let [from, to] = [(); 2].map(|()| rng.usize(..letters.len()));
        let stretch =
            |rng: &mut Rng, start: usize| start..(start + rng.usize(..6)).min(letters.len());
        let (copied, replaced) = (letters[stretch(rng, from)].to_vec(), stretch(rng, to));
        letters.splice(replaced, copied);
        let text: String = letters.into_iter().collect();
        assert!(highlight(&text).iter().all(|(span, _)| text.get(span.range()).is_some()));
        match compile(&text) {
            Ok(_) => assert_reads_back(&text),
            Err(error) => assert!(text.get(error.span.range()).is_some(), "{text}"),
        }
    }
}
