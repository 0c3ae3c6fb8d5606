//! The names that functions have from the source, and the sentences that use them.

use crate::document::{Document, Reading};
use crate::game::{FunctionNumber, notation};
use crate::lang::Language::{self, Ocaml, Paper, Sml};
use crate::playing::Playthrough;
use crate::testing::number;

fn played(language: Language, source: &str, moves: &str) -> Playthrough {
    let steps = notation::parse_in(moves, language).unwrap();
    let document = Document {
        reading: Some(Reading::Program),
        moves: steps.into_iter().map(|step| step.proposed).collect(),
        ..Document::new(source).in_language(language)
    };
    let playthrough = Playthrough::settled(document, 100_000);
    assert!(!playthrough.replay.has_errors(), "{source}");
    assert_eq!(playthrough.replay.refusal, None, "{source}");
    playthrough
}

/// Checks, for each source and its moves, the names of all the functions that cross.
fn check(language: Language, cases: &[(&str, &str, &str)]) {
    let named = |&(source, moves, _): &(&str, &str, &str)| {
        let playthrough = played(language, source, &format!("start{moves}"));
        let play = playthrough.play().unwrap();
        let names = playthrough.names(play);
        let all = play.numbers().flat_map(|number| names.brought_by(number));
        all.map(|name| name.written()).collect::<Vec<_>>().join(" ")
    };
    let expected: Vec<&str> = cases.iter().map(|case| case.2).collect();
    assert_eq!(cases.iter().map(named).collect::<Vec<_>>(), expected);
}

#[test]
fn the_papers_functions_have_the_names_of_their_variables() {
    let cases = [
        ("let twice f = f (); f () in twice", "; call 2.1 fn; call 2.1 fn", "twice f₁ f₂"),
        ("let rec loop n = if n = 0 then 0 else loop (n - 1) in (loop, 1)", "", "loop"),
        ("let next = (let c = ref 0 in fun () -> !c) in let n = next in n", "", "next"),
        ("let r = ref 0 in new_exn e in (r, e)", "", "r.write r.read e.try e.raise"),
        ("fun (c : var[int]) -> !c", "; call 2.1 (fn, fn)", "<program> c.write c.read"),
        ("fun (a, (n, b)) -> a (); b (); n + 1", "; call 2.1 (fn, (1, fn))", "<program> a b"),
        (
            "fun s -> case s as in1(yes). yes 1 + 1 | in2(no). no ()",
            "; call 2.1 in2 fn",
            "<program> no",
        ),
        ("f : 1 -> 1, g : 1 -> 1 |- f (); g ()", " (fn, fn)", "f g"),
        ("f : (int -> 0) -> int |- callcc (fun out -> f out)", " fn", "f out"),
        ("f : 1 -> 1 -> 1 |- let g = f () in g ()", " fn; ret 2 fn", "f g"),
        ("f : int -> int -> 1 |- f 1 2", " fn; ret 2 fn", "f (f 1)"),
        ("let add a b = a + b in add", "; call 2.1 1", "add (add 1)"),
        (
            "let make n = let c = ref n in fun () -> !c + 0 in make",
            "; call 2.1 1",
            "make make.result",
        ),
        ("f : (int -> int) -> 1 |- let add a b = a + b in let up = add 1 in f up", " fn", "f up"),
        ("f : 1 -> 1 |- f", " fn", "f f'"),
        ("f : (1 -> 1) -> 1 |- f (fun _ -> ())", " fn", "f <fun>"),
        ("fun (_ : 1 -> 1) -> ()", "; call 2.1 fn", "<program> <yours>"),
    ];
    check(Paper, &cases);
}

#[test]
fn ocamls_functions_have_the_names_of_their_variables() {
    let cases = [
        ("let go n (pay : int -> unit) = pay n", "; call go 1 fn", "go (go 1) pay"),
        ("let go (a, b) n = a (); b n + 1", "; call go (fn, fn) 1", "go a b (go (a, b))"),
        (
            "type t = A of (unit -> int) | B of (unit -> int)
            let go = function A left -> left () | B right -> right ()",
            "; call go (B fn)",
            "go right",
        ),
        ("let go all = List.iter (fun f -> f ()) all", "; call go [fn; fn]", "go all₁ all₂"),
        ("let go = function [_; two] -> two () | _ -> ()", "; call go [fn; fn]", "go <yours> two"),
        ("let go f = let rec step n = step (n + 1) + 1 in f step + 1", "; call go fn", "go f step"),
        ("let go f = let stop = f () in stop () + 1", "; call go fn; ret 4 fn", "go f stop"),
        ("let go f = f 1 2 + 1", "; call go fn; ret 4 fn", "go f (f 1)"),
        ("let go f = List.fold_left f 0 [5]", "; call go fn; ret 4 fn", "go f (f 0)"),
        ("let make n = let c = ref n in fun () -> !c + 0", "; call make 1", "make make.result"),
        ("let make n = let get () = n + 0 in get", "; call make 1", "make get"),
        ("let go f = f (fun () -> ()) + 1", "; call go fn", "go f <fun>"),
        ("let same (f : unit -> unit) = f", "; call same fn", "same f f'"),
    ];
    check(Ocaml, &cases);
}

#[test]
fn standard_mls_functions_have_the_names_of_their_variables() {
    let generator = include_str!("../../../examples/sml/generator.sml");
    let cases = [
        (generator, "; call generator fn; call 4.1 ()", "generator produce generator.result yield"),
        ("fun go (a, b) c = a () + b () + c", "; call go (fn, fn) 1", "go a b (go (a, b))"),
        (
            "fun go f = let val (g, n) = f () in g n + n + 1 end",
            "; call go fn; ret 4 (fn, 1)",
            "go f g",
        ),
        ("fun go f = SMLofNJ.Cont.callcc (fn out => f out + 1)", "; call go fn", "go f out"),
        ("fun go f g = f 1 (g ()) + 1", "; call go fn fn; ret 6 fn", "go f (go f) g (f 1)"),
    ];
    check(Sml, &cases);
}

#[test]
fn a_function_has_the_parameters_that_it_takes_before_it_does_anything() {
    let cases = [
        (Paper, "fun a (b, c) d -> a + b + c + d", "a _ d"),
        (Paper, "fun a -> let c = ref (a + 1) in fun b -> !c + b", "a"),
        (Ocaml, "let go amount (pay : int -> unit) = pay amount", "amount pay"),
        (Ocaml, "let go a = function 0 -> a | _ -> 1", "a _"),
        (Ocaml, "let go = let add a b c = a + b + c in add 1", "b c"),
        (Ocaml, "let go a = print_int a; fun b -> a + b", "a"),
        (Ocaml, "let go ?(by = 1) n m = by + n + m", "_ n m"),
        (Sml, "fun go (a, b) c = a + b + c", "_ c"),
        (Sml, "fun go 0 c = c | go _ c = c + 1", "_ c"),
    ];
    let found = cases.map(|(language, source, _)| {
        let all = played(language, source, "start").parameters(number(2), FunctionNumber::new(1));
        all.iter().map(|name| name.as_deref().unwrap_or("_")).collect::<Vec<_>>().join(" ")
    });
    assert_eq!(found, cases.map(|case| case.2));
}

#[test]
fn redo_puts_back_just_what_undo_took() {
    let source = "let add a b = a + b let make n = let c = ref n in fun () -> !c + 0";
    let mut playthrough = played(Ocaml, source, "start; call add 1 2; call make 1; call 8.1 ()");
    for turns in [4, 3, 1] {
        assert_eq!(playthrough.turns_before_last_call(), turns);
        playthrough.rewind(turns);
    }
    for turns in [3, 4, 5] {
        assert!(playthrough.redo());
        playthrough.settle();
        assert_eq!(playthrough.replay.turns(), turns);
    }
}

fn sentences(language: Language, source: &str, moves: &str) -> Vec<String> {
    let playthrough = played(language, source, moves);
    playthrough.play().unwrap().numbers().map(|number| playthrough.sentence(number)).collect()
}

#[test]
fn the_program_reading_speaks_as_a_programmer_does() {
    let source = "let withdraw amount (pay : int -> unit) = pay amount; print_int amount";
    let moves = "start; call withdraw 80 fn; call withdraw 80 fn; ret 10 (); exn 6 Exit";
    let expected = [
        "You run the program.",
        "The program exports `withdraw`.",
        "You call `withdraw 80`.",
        "`withdraw` waits for its next argument.",
        "You call `withdraw 80 pay₁`.",
        "`withdraw` calls `pay₁ 80`.",
        "You call `withdraw 80` from inside `pay₁`.",
        "`withdraw` waits for its next argument.",
        "You call `withdraw 80 pay₂` from inside `pay₁`.",
        "`withdraw` calls `pay₂ 80`.",
        "You return `()` from `pay₂`.",
        "`withdraw` prints `\"80\"`, then returns `()`.",
        "You raise `Exit` from `pay₁`.",
        "`withdraw` passes `Exit` on.",
    ];
    assert_eq!(sentences(Ocaml, source, moves), expected);
}

#[test]
fn a_jump_is_told_by_the_calls_that_it_crosses() {
    let moves = "start; call 2.1 fn; call 2.1 fn; ret 4 (); ret 6 ()";
    let told = sentences(Paper, "let go f = f (); 1 in go", moves);
    assert_eq!(told[6], "You return `()` from `f₁`. That leaves `f₂` and `go` without returning.");
    assert!(told[8].ends_with("That goes back into `f₂`, `go`, `f₁` and `go`."), "{}", told[8]);
}
