//! Text from ML: the warnings for what is accepted, and the help for what is refused.

use super::compiled;
use crate::lang::compile;

/// Each warning is given by the text that it marks, and some words of its message.
#[track_caller]
fn warns(input: &str, expect: &[(&str, &str)]) {
    let warnings = compiled(input).warnings;
    assert_eq!(warnings.len(), expect.len(), "{input}: {warnings:?}");
    for (warning, (place, words)) in warnings.iter().zip(expect) {
        assert_eq!(&input[warning.span.range()], *place, "{input}");
        assert!(warning.message.contains(words) && warning.help.is_some(), "{input}: {warning:?}");
    }
}

#[test]
fn what_ml_reads_otherwise_gets_a_warning() {
    warns("[1;2;3]", &[("[1;2;3]", "not a list")]);
    warns("let val x = 3 in 4", &[("val", "function named `val`")]);
    warns("let mutable x = 3 in 4", &[("mutable", "function named")]);
    warns("let Some x = in1 3 in 4", &[("Some", "function named")]);
    warns("let None = 3 in 4", &[("None", "new variable")]);
    warns("fun None -> 1", &[("None", "new variable")]);
    warns("fun None -> None", &[("None", "new variable")]);
    warns("fun inl x -> x", &[("inl", "new variable")]);
    warns("fn ref x => 1", &[("ref", "new variable")]);
    warns("match 1 with Leaf -> 2", &[("Leaf", "new variable")]);
    warns("let f (NONE, nil) = 1 in f", &[("NONE", "new variable"), ("nil", "new variable")]);
    warns("(fun x -> x, 1)", &[(",", "ends the `fun`")]);
    warns("(1, 2 + let x = 1 in x, 3)", &[(",", "ends the `let`")]);
    warns("(match true with true -> 1 | false -> 2, 3)", &[(",", "ends the `match`")]);
    warns("fn f => (f 1); f 2", &[(";", "Standard ML")]);
    warns("fun x -> x <- 1", &[("<-", "not an assignment")]);
    warns("let x’ = 1 in let x' = 2 in x’", &[("x’", "looks the same")]);
    assert_eq!(compiled(&format!("{}0", "[1; 2]; ".repeat(10_000))).warnings.len(), 20);
}

#[test]
fn what_is_meant_gets_none() {
    let terms = [
        "[1]",
        "[(1; 2)]",
        "[fun f -> f (); 2]",
        "⟨λx. x, fun y -> y, 1⟩",
        "(λx. x, fn y => y, (fun z -> z), fun w -> w)",
        "((let x = 1 in x), new y := 1 in y, 2)",
        "(match (1, 2) as (x, y). x, 3)",
        "fn f => (f 1; f 2)",
        "fun x -> x < -1",
        "let val = 3 in 4",
        "let val x = x + 1 in val 3",
        "let K x y = x in let N = 3 in 4",
        "λF. λM. 1",
        "fun F -> F 1",
        "fun ref -> 1",
        "fun inl inr -> inr 1",
        "new_exn Exit in new X := 1 in 2",
        "F : int |- 1",
        "let x₁ = 1 in let x1 = 2 in x₁",
        "let div a b = a / b in let end = 1 in div 7 end",
    ];
    for term in terms {
        warns(term, &[]);
    }
}

#[test]
fn help_is_right_or_absent() {
    let cases = [
        ("callcc (fn k => throw k 3)", "`k v`"),
        ("fun k -> throw k 3", "`k v`"),
        ("let id = fun x -> x in (id 1, id true)", "not polymorphic"),
        ("let swap (a, b) = (b, a) in swap (1, 2); swap (1, ())", "not polymorphic"),
        ("let id x = x in id 1; not (id true)", "not polymorphic"),
        ("let f x = x + 1 in (f 1, f true)", "if b then 1"),
        ("true andalso false", "`&&`"),
        ("fun x -> x > 1 orelse false", "`||`"),
        ("true and false", "`&&`"),
        ("7 div 2", "`/`"),
        ("let c = ref 0 in incr c", "c := !c + 1"),
        ("let rec even n = odd n and odd n = even n in even", "call each other"),
        ("let x = 1 and y = 2 in x", "of its own"),
        ("λx:nat. x", "only type of numbers"),
        ("fun (x : nat) -> x", "only type of numbers"),
        ("fun x : nat -> x", "only type of numbers"),
        ("fun (x : int option) -> x", "`T + 1`"),
        ("x : int list |- x", "the data are"),
        ("1 :: 2", "no lists"),
        ("fun (x :: xs) -> x", "no lists"),
        ("1 :: Int", "single `:`"),
        ("[1, 2]", "no lists"),
        ("match l with [] -> 0", "no lists"),
        ("1 |> f", "`f x`"),
        ("1 + 2;;", "one term"),
        ("let x = 1;; x", "one term"),
        ("fun f -> f () handle E => 0", "`handle e in M with N`"),
        ("fun f -> (f () handle Fail _ => 0)", "`handle e in M with N`"),
        ("handle E => 0", "`handle e in M with N`"),
        ("new_exn e in handle e in 1 with e -> 0", "`handle e in M with N`"),
        ("new_exn e in handle e in 1 with _ -> 0", "`handle e in M with N`"),
        ("exception E of int", "carries no value"),
        ("let exception E of int in 1", "carries no value"),
        ("new_exn e in raise (e 1)", "carries no value"),
        ("exception E", "`new_exn e in ..`"),
        ("let val x = 3 in x", "`let x = M in N`"),
        ("let val x = 3 in x end", "`let x = M in N`"),
        ("let val x = 3 val y = 4 in 5", "`let x = M in N`"),
        ("val x = 3;", "`let x = M in N`"),
        ("fun f x = x", "`let rec f x = M in N`"),
        ("let fun f x = x in f end", "`let f x = M in N`"),
        ("(fun x -> x, x)", "before the comma"),
        ("let r = ref 0 in r <- 1", "`:=`"),
        ("let r = ref 0 in r.contents", "`!`"),
        ("fn (ref x) => x", "no `ref` pattern"),
        ("fun (Some x) -> x", "no constructors"),
        ("fun s -> match s with None -> 0 | Some x -> x", "no other constructors"),
        ("fun s -> match s with inl x when x -> 0 | inr y -> 1", "no guard"),
        ("fun true -> 1", "no constants"),
        ("let rec f 0 = 1 in f", "no constants"),
        ("fun f g -> f o g", "f (g x)"),
        ("while true do () done", "`let rec`"),
        ("begin 1; 2 end", "`(` and `)`"),
        ("type t = A | B", "no names"),
        ("List.map", "with `let`"),
        ("(+) 1 2", "fun a b"),
        ("1 +. 2", "integers"),
        ("Let x = 1 in x", "lower case"),
        ("inc 1", "bind it"),
        ("nat", "bind it"),
        ("calcc", "`callcc`"),
        ("if true then 1 else fun x -> x", ""),
        ("((fun () -> ()), (fun () -> ())) + 1", ""),
        ("(1 then 2)", ""),
        ("1 >> 2", ""),
    ];
    let wrong = cases.into_iter().filter_map(|(input, words)| {
        let error = compile(input).expect_err(input);
        let right = error
            .help
            .as_ref()
            .map_or(words.is_empty(), |help| !words.is_empty() && help.contains(words));
        (!right).then(|| format!("{input}: {error:?}\n"))
    });
    assert_eq!(wrong.collect::<String>(), "");
}
