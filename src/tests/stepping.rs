//! ML's stepper against the machine.

use crate::lang::Language::{self, Ocaml, Sml};
use crate::ml::step::{Outcome, Steppable, Stepper};
use crate::ml::{self, Input, Purpose};
use crate::playing::{self, Ending, Stream};

fn input(language: Language, text: &str) -> Input<'_> {
    Input { language, text, interface: None, export: None }
}

/// What the machine prints, and how it ends.
fn by_machine(input: &Input) -> (String, Outcome) {
    let program = ml::compile(input, Purpose::Run);
    let program = program.unwrap_or_else(|error| panic!("{error}\n{}", input.text));
    let mut printed = Vec::new();
    let ending = playing::run(&program, u64::MAX, &mut |stream, bytes| {
        if stream == Stream::Output {
            printed.extend_from_slice(bytes);
        }
    });
    let outcome = match ending {
        Ending::Done => Outcome::Done,
        Ending::Exited(status) => Outcome::Exited(status),
        Ending::Uncaught(exception, span) => Outcome::Uncaught(exception, span),
        Ending::OutOfSteps | Ending::OutOfMemory => panic!("the machine does not end"),
    };
    (String::from_utf8_lossy(&printed).into(), outcome)
}

/// On the way, it looks at ever fewer of the steps.
fn by_stepper(input: &Input) -> (String, Outcome) {
    let program = Steppable::new(input).unwrap();
    let mut stepper = Stepper::new(&program);
    let mut taken = 0;
    while stepper.outcome().is_none() {
        let snapshot = stepper.snapshot();
        assert!(!snapshot.redex.is_empty(), "{snapshot:?}");
        let (_, span) = snapshot.rule.unwrap();
        assert!(input.text.get(span.range()).is_some(), "{span:?} is not in the source");
        taken += stepper.advance(1 + taken / 20);
    }
    (String::from_utf8_lossy(&stepper.take_written().output).into(), stepper.outcome().unwrap())
}

#[test]
fn the_corpus_and_the_examples_run_alike() {
    let mut faults = Vec::new();
    for (language, name, ending) in [(Ocaml, "ocaml", "ml"), (Sml, "sml", "sml")] {
        for folder in ["tests/ml", "examples"] {
            let folder = format!("{}/{folder}/{name}", env!("CARGO_MANIFEST_DIR"));
            let paths = std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
            for path in paths.filter(|path| path.extension().is_some_and(|it| it == ending)) {
                let text = std::fs::read_to_string(&path).unwrap();
                let input = input(language, &text);
                let (expected, found) = (by_machine(&input), by_stepper(&input));
                if expected != found {
                    let line = expected.0.lines().zip(found.0.lines()).find(|(a, b)| a != b);
                    faults.push(format!("{path:?}: {line:?}, {:?}, {:?}", expected.1, found.1));
                }
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn programs_end_alike() {
    let cases = [
        (Ocaml, "let f x = 1 / x let _ = List.map f [1; 0]"),
        (Ocaml, "let _ = 1 + List.hd []"),
        (Ocaml, "exception E of int * string let () = try raise (E (1, \"a\")) with Exit -> ()"),
        (Ocaml, "let f = function 0 -> 1 let _ = f 2"),
        (Ocaml, "let () = try failwith \"x\" with e -> print_int 1; raise e"),
        (Ocaml, "let () = try raise Exit with Exit -> raise Exit"),
        (Ocaml, "let () = Fun.protect ~finally:ignore (fun () -> raise Exit)"),
        (Ocaml, "let () = Format.printf \"a@.\"; failwith \"x\""),
        (Ocaml, "let Some x = None"),
        (Ocaml, "let () = assert (1 > 2)"),
        (Ocaml, "let _ = [|1|].(1)"),
        (Ocaml, "let _ = succ = succ"),
        (Ocaml, "let (a, Some b) = (print_int 1, if true then None else Some 1)"),
        (Ocaml, "let (a, 1) = if true then (print_int 1, 2) else ((), 1)"),
        (Ocaml, "let () = at_exit (fun () -> print_int 1); print_int 2; exit 3"),
        (Ocaml, "let () = for i = max_int - 1 to max_int do print_int (i + 1) done"),
        (Sml, "val _ = 4611686018427387903 + 1"),
        (Sml, "val _ = print (Int.toString (~7 div 2) ^ Int.toString (7 mod ~2)); 1 div 0;"),
        (Sml, "val _ = raise Fail \"no\""),
        (Sml, "fun f x = (print x; fn y => y) val _ = f \"a\" (print \"b\")"),
        (
            Sml,
            "open SMLofNJ.Cont val saved : int cont list ref = ref [] val old = ref (fn () => 9)
             val n = callcc (fn k => (saved := [k]; 0))
             val _ = if n = 0 then (old := (fn () => n); throw (hd (!saved)) 1) else ()
             val _ = print (Int.toString (!old ()) ^ Int.toString n)",
        ),
    ];
    for (language, text) in cases {
        let input = input(language, text);
        assert_eq!(by_stepper(&input), by_machine(&input), "{text}");
    }
}

/// With no store and no function of the library in hand, each snapshot is a program.
#[test]
fn what_is_shown_prints_what_is_left_to_print() {
    let ocaml = "type t = A | B of int * t | C of { u : int } type r = { x : int; y : char }
        exception E of int let rec sum = function [] -> 0 | x :: xs -> x + sum xs";
    let sml = "datatype t = A | B of int * t exception E of int
        fun sum [] = 0 | sum (x :: xs) = x + sum xs";
    let cases = [
        (Ocaml, "print_int (10 - (4 - 1) * (0 - 2) - -3 + sum [1; 2 + 3] lsl 1)"),
        (Ocaml, "print_int ((fun (a, b) c -> a - b - c) (5, 1) (abs (-2)))"),
        (Ocaml, "print_int (match B (1, A) with B (n, (A | C _)) when n > 1 -> 1 | _ -> 2)"),
        (Ocaml, "print_int (match C { u = 1 + 1 } with C { u } -> u | A -> 0 | B _ -> 1)"),
        (Ocaml, "let r = { x = 1; y = 'a' } in print_char r.y; print_int { r with y = 'b' }.x"),
        (
            Ocaml,
            "print_int (try 1 + (if 1 < 2 && not false then raise (E 2) else 3) with E n -> n)",
        ),
        (Ocaml, "for i = 1 to 2 do print_int i; print_string \"\\n\" done; print_int 0"),
        (Ocaml, "print_int (match sum (1 :: [2]) with 3 -> (match 1 with n -> n) | _ -> 0)"),
        (Ocaml, "print_int (match raise Exit with n -> n | exception Exit -> Char.code 'a')"),
        (Ocaml, "let f = ( - ) in let g x y = f y x in let h = g 1 in print_int (h 5)"),
        (Sml, "print (Int.toString (10 - (4 - 1) * ~2 + sum (1 :: [2 + 3]) div 2))"),
        (Sml, "print (case B (1, A) of B (n, r as A) => (print \"a\"; \"b\") | _ => \"c\")"),
        (Sml, "print (str (#y {y = #\"a\", x = 1 + 1}) ^ (fn {x, y} => x) {x = \"b\", y = 1})"),
        (Sml, "print (Int.toString ((1 + (raise E 2)) handle Div => 0 | E n => n))"),
        (Sml, "let val (a, b) = (1, 2) in if a < b andalso true then print \"y\" else () end"),
    ];
    for (language, expression) in cases {
        let (head, definition) = if language == Ocaml { (ocaml, "let _") } else { (sml, "val _") };
        let text = format!("{head}\n{definition} = {expression}");
        let program = Steppable::new(&input(language, &text)).unwrap();
        let mut stepper = Stepper::new(&program);
        let (whole, _) = by_machine(&input(language, &text));
        let mut printed = String::new();
        stepper.advance(2);
        while stepper.outcome().is_none() {
            let shown = stepper.snapshot();
            let text = format!("{head}\n{}{}{}", shown.before, shown.redex, shown.after);
            let (rest, outcome) = by_machine(&input(language, &text));
            assert_eq!(
                (format!("{printed}{rest}"), outcome),
                (whole.clone(), Outcome::Done),
                "{text}"
            );
            stepper.step();
            printed += &String::from_utf8_lossy(&stepper.take_written().output);
        }
        assert_eq!(printed, whole);
    }
}
