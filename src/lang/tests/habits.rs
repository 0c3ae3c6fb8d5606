//! Text from ML: the help, from the parser or from inference, for what is refused.

use crate::lang::compile;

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
