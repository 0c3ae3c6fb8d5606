//! The ML machine: its primitives against OCaml's, its budgets, its collector and its forks.

use super::{Ending, MlMachine, Stream, run_to_end};
use crate::game::{Arena, Budget, Model, Play, Progress, Strategy, notation};
use crate::lang::Language;
use crate::lang::core::Program;
use crate::machine::Inspect;
use crate::ml::{self, Input, Purpose};
use std::rc::Rc;

fn compiled(language: Language, text: &str, purpose: Purpose) -> Program {
    ml::compile(&Input { language, text, interface: None, export: None }, purpose).unwrap()
}

fn run_within(language: Language, text: &str, budget: Budget) -> (String, Ending) {
    let mut printed = Vec::new();
    let program = compiled(language, text, Purpose::Run);
    let ending = run_to_end(&program, budget, &mut |stream, bytes| {
        if stream == Stream::Output {
            printed.extend_from_slice(bytes);
        }
    });
    (String::from_utf8(printed).unwrap(), ending)
}

fn printed(language: Language, text: &str) -> String {
    let (printed, ending) = run_within(language, text, Budget::of_steps(500_000_000));
    assert_eq!(ending, Ending::Done, "{printed}");
    printed
}

#[track_caller]
fn agrees_with_ocaml(text: &str) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("program.ml");
    std::fs::write(&path, text).unwrap();
    let ran = std::process::Command::new("ocaml").arg(path).output().unwrap();
    assert!(ran.status.success(), "{}", String::from_utf8_lossy(&ran.stderr));
    assert_eq!(printed(Language::Ocaml, text), String::from_utf8(ran.stdout).unwrap());
}

#[test]
fn values_are_compared_and_hashed_as_in_ocaml() {
    agrees_with_ocaml(
        r#"
        type t = A | B | C of int | D of t * string | E of r and r = { k : t; mutable m : int }
        let show items =
          List.iter (fun a ->
            print_int (Hashtbl.hash a);
            List.iter (fun b -> Printf.printf " %d%b%b" (compare a b) (a = b) (a <= b)) items;
            print_newline ()) items
        let () =
          show [0; 1; -1; max_int; min_int; 1 lsl 31; 1 lsl 32; -(1 lsl 31) - 1];
          show [""; "a"; "ab"; "abc"; "abcd"; "abcde"; "b"; "\255\000"; String.make 300 'x'];
          show [A; B; C 1; C (-1); D (A, "z"); D (C 2, ""); E { k = A; m = 1 }; E { k = A; m = 0 }];
          show [[||]; [|2|]; [|1; 1|]; Array.make 2 1; Array.make 200 3; Array.init 2 succ];
          show [[]; [ref 1]; List.init 30 ref; List.init 31 ref];
          show [List.init 150 (fun _ -> [[]]); [[[1]]]];
          show [Not_found; Failure "a"; Failure "b"; Invalid_argument "a"; Division_by_zero];
          let f x = x + 1 and cell = ref 0 in
          print_int (compare (1, f) (1, f));
          Printf.printf "%b %b %b " ((1, f) = (2, f)) (cell == cell) (cell == ref 0);
          (try ignore (1 / 0) with raised -> Printf.printf "%b" (raised == Division_by_zero));
          try ignore ((1, f) = (1, f)) with Invalid_argument message -> print_string message
        "#,
    );
}

#[test]
fn arithmetic_has_63_bits() {
    agrees_with_ocaml(
        r#"
        let edges = [0; 1; -1; 7; -7; 62; max_int; min_int; 1 lsl 31]
        let () = edges |> List.iter (fun a -> edges |> List.iter (fun b ->
          let by = b land 63 in
          [( + ); ( - ); ( * ); ( / ); ( mod ); ( land ); ( lxor );
           (fun a _ -> a lsl by); (fun a _ -> a lsr by); (fun a _ -> a asr by)]
          |> List.iter (fun f ->
            try Printf.printf "%d " (f a b) with Division_by_zero -> print_string "zero ")))
        "#,
    );
}

#[test]
fn calls_of_any_arity_and_handlers_outlast_collections() {
    agrees_with_ocaml(
        r#"
        exception Found of int list
        let rec churn n = if n = 0 then [] else n :: churn (n - 1)
        let rec six a b c d e f =
          if a = 0 then (ignore (churn 300); fun g h -> b @ c @ d @ e @ f @ g @ h)
          else six (a - 1) f b c d (a :: e)
        let parity base =
          let rec even n = if n = 0 then base else odd (n - 1)
          and odd n = if n = 0 then 0 :: base else even (n - 1) in
          even
        let () =
          let total = ref 0 and kept = ref (parity []) in
          for n = 1 to 1500 do
            let mine = [n; n + 1] in
            let partial = six (n mod 7) mine [2] in
            let all =
              try List.iter (fun m -> if m = 3 then raise (Found (partial [3] [4] [5] [6] mine)))
                    (churn (n mod 50)); []
              with Found found -> found @ mine @ !kept n in
            kept := parity mine;
            total := List.fold_left (fun sum m -> (sum * 31 + m) mod 1_000_003) !total all
          done;
          print_int !total
        "#,
    );
}

#[test]
fn a_list_of_a_million_needs_no_native_stack() {
    let text = "let rec up n = if n = 1_000_000 then [] else n :: up (n + 1)
                let () = let all = up 0 in print_int (compare all (up 0) + List.length all)";
    assert_eq!(printed(Language::Ocaml, text), "1000000");
}

#[test]
fn what_never_ends_meets_its_budget() {
    let cycle = "type t = { mutable next : t option; n : int } let a = { next = None; n = 0 }
                 let () = a.next <- Some a; ignore (Hashtbl.hash a);";
    let ring = "type t = { mutable next : t option } let a = { next = None }
                let () = a.next <- Some a;";
    for (text, ending) in [
        ("let () = while true do () done", Ending::OutOfSteps),
        ("let rec f x = f x let () = f ()", Ending::OutOfSteps),
        (&format!("{ring} ignore (a = a)"), Ending::OutOfSteps),
        (&format!("{cycle} ignore (a = a)"), Ending::OutOfMemory),
        ("let rec f x = 1 + f x let _ = f ()", Ending::OutOfMemory),
        ("let rec f x = f (() :: x) let _ = f []", Ending::OutOfMemory),
        ("let rec f x = f (x ^ x) let _ = f \"a\"", Ending::OutOfMemory),
        ("let _ = Array.make 1_000_000_000_000 0", Ending::OutOfMemory),
    ] {
        let budget = Budget { steps: 2_000_000, bytes: 2 << 20 };
        assert_eq!(run_within(Language::Ocaml, text, budget).1, ending, "{text}");
    }
}

#[test]
fn an_uncaught_exception_is_placed_where_the_user_first_raised_it() {
    let text = "let first items = List.hd items\n\
                let () = print_string \"a\"; try first [] with Not_found -> ()";
    let (printed, ending) = run_within(Language::Ocaml, text, Budget::of_steps(1000));
    let Ending::Uncaught(exception, span) = ending else { panic!("{ending:?}") };
    assert_eq!((&*printed, &*exception), ("a", "Failure(\"hd\")"));
    assert_eq!(&text[span.range()], "List.hd items");
}

#[test]
fn a_continuation_keeps_its_handlers_and_its_frames() {
    let text = r#"
        open SMLofNJ.Cont
        val saved : int cont option ref = ref NONE
        fun deep 0 = callcc (fn k => (saved := SOME k; 0)) | deep n = 1 + deep (n - 1)
        fun attempt () = (if deep 50000 > 50001 then raise Div else 1) handle Div => 0
        val count = ref 0
        val () = if attempt () = 1 then (count := !count + 1; throw (valOf (!saved)) (!count))
                 else print (Int.toString (!count))
    "#;
    assert_eq!(printed(Language::Sml, text), "2");
}

/// A play and the machine at its end.
#[derive(Clone)]
struct Fork(Play, MlMachine);

impl Fork {
    fn new(text: &str) -> Fork {
        let program = compiled(Language::Ocaml, text, Purpose::Play);
        let play = Play::new(Rc::new(Arena::of(&program)), Model::Monad);
        let mut fork = Fork(play, MlMachine::new(&program));
        fork.reply_to("start", u64::MAX);
        fork
    }

    /// The value of the reply, which is worked out so many steps at a time.
    fn reply_to(&mut self, made: &str, slice: u64) -> String {
        let Fork(play, machine) = self;
        let step = notation::parse(made).unwrap().pop().unwrap();
        machine.hear(play.push(step.proposed).unwrap());
        loop {
            match machine.reply(&mut Budget::of_steps(slice)) {
                Progress::Done(reply) => {
                    return play
                        .push(reply.outcome.unwrap())
                        .unwrap()
                        .shape
                        .spelled(Language::Ocaml);
                }
                progress => assert_eq!(progress, Progress::OutOfSteps),
            }
        }
    }
}

#[test]
fn forks_are_independent_and_share_what_they_have_not_changed() {
    let mut one = Fork::new(
        "include (struct
           let cells = Array.make 100_000 0
           let bump n = cells.(n) <- cells.(n) + 1; cells.(n)
         end : sig val bump : int -> int end)",
    );
    assert_eq!(one.reply_to("call 2.1 7", 100), "1");
    let mut other = one.clone();
    assert_eq!(one.reply_to("call 2.1 7", 100), "2");
    assert_eq!(one.reply_to("call 2.1 90000", 100), "1");
    assert_eq!(other.reply_to("call 2.1 90000", 100), "1");
    assert_eq!(other.reply_to("call 2.1 7", 100), "2");
    assert_eq!(one.reply_to("call 2.1 7", 100), "3");
    let [alone, both] =
        [MlMachine::heap_bytes([&one.1]), MlMachine::heap_bytes([&one.1, &other.1])];
    assert!(alone > 800_000 && both < alone + 30_000, "{alone} {both}");
}

#[test]
fn a_reply_is_the_same_however_its_steps_are_sliced() {
    let start = Fork::new(
        "let f n = let make () = List.init n string_of_int in
           try if make () = make () then raise Exit else 0 with Exit -> List.length (make ())",
    );
    for slice in [1, 7, u64::MAX] {
        assert_eq!(start.clone().reply_to("call 2.1 9000", slice), "9000");
    }
}
