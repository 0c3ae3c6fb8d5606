//! Interiors that were worked out from the source, and what holds of all.

use super::{Entry, Interiors};
use crate::course::examples;
use crate::document::{Document, Mode};
use crate::game::{Model, notation};
use crate::lang::Language;

fn playing(language: Language, source: &str, moves: &str) -> Document {
    let steps = notation::parse_in(moves, language).unwrap();
    let moves = steps.into_iter().map(|step| step.proposed).collect();
    Document { moves, ..Document::new(source).in_language(language) }
}

fn lines(document: &Document, number: usize) -> Vec<String> {
    let interiors = Interiors::of(document, number..number + 1).unwrap();
    assert_eq!(interiors.shortfall, None);
    interiors.all[0].iter().map(Entry::text).collect()
}

/// The lines after a move. Opponent's functions are all called `f`, whatever they are named after.
#[track_caller]
fn check(document: &Document, number: usize, expected: &[&str]) {
    let plain = |line: String| if line.ends_with("(you)") { "stack f (you)".into() } else { line };
    assert_eq!(lines(document, number).into_iter().map(plain).collect::<Vec<_>>(), expected);
}

const YOU: &str = "stack f (you)";

#[test]
fn the_account_pays_twice_before_it_does_its_books() {
    let moves = "start; call withdraw 80; call 4.1 fn; call withdraw 80; call 8.1 fn; ret 10 (); \
        ret 6 ()";
    let source = include_str!("../../../examples/ocaml/account.ml");
    let account = playing(Language::Ocaml, source, moves);
    let waits = "stack withdraw (line 8)";
    check(&account, 2, &["cell funds = 100 (new)"]);
    check(&account, 5, &["cell funds = 100", "stack withdraw (just called)"]);
    check(&account, 10, &["cell funds = 100", waits, YOU, waits, YOU]);
    check(&account, 11, &["cell funds = 100", waits, YOU, waits]);
    check(&account, 12, &["cell funds = 20 (was 100)", waits, YOU]);
    check(&account, 14, &["cell funds = -60 (was 20)"]);
}

#[test]
fn a_term_has_its_cells_by_name_and_none_for_recursion() {
    let source = "let seen = ref (false, 0) in
        let rec down n f = if n = 0 then f () else
          (down (n - 1) f; seen := (true, n)) in
        let run f = let own = ref 7 in
          down 2 f; !own in
        run";
    let term = playing(Language::Paper, source, "start; call 2.1 fn; call 2.1 fn; ret 6 ()");
    let down = "stack down (line 3)";
    let once = ["stack run (line 5)", down, down, "stack down (line 2)", YOU];
    check(&term, 4, &[&["cell seen = (false, 0)", "cell own = 7 (new)"][..], &once].concat());
    let cells = ["cell seen = (false, 0)", "cell own = 7", "cell own/2 = 7 (new)"];
    check(&term, 6, &[&cells[..], &once, &once].concat());
    let cells = ["cell seen = (true, 2) (was (false, 0))", "cell own = 7"];
    check(&term, 8, &[&cells[..], &once].concat());
}

#[test]
fn a_terms_handlers_are_on_its_stack_in_both_models() {
    let source = "new_exn e in new_exn d in
        let guard f = 1 + (handle e in
          (handle d in
            f (); 2
           with 3) with 4) in guard";
    let expected = [
        "stack   handler of e (line 2)",
        "stack   handler of d (line 3)",
        "stack guard (line 4)",
        YOU,
    ];
    for model in [Model::Control, Model::Monad] {
        let term = Document { model, ..playing(Language::Paper, source, "start; call 2.1 fn") };
        check(&term, 4, &expected);
    }
}

#[test]
fn a_term_holds_a_continuation_only_while_it_can_reach_it() {
    let source = "let saved = ref (fun (x : int) -> (diverge : 0)) in
        fun () -> callcc (fun back -> saved := back; 1)";
    let term = playing(Language::Paper, source, "start; call 2.1 (); call 2.1 ()");
    check(&term, 4, &["cell saved = back (was fn)", "continuation back (new, line 2)"]);
    check(&term, 6, &["cell saved = back/2 (was back)", "continuation back/2 (new, line 2)"]);
}

#[test]
fn a_modules_handlers_are_those_around_the_call() {
    let source = "exception Stop of int
        let visit f = (try () with Exit -> ());
          try
            (match List.iter (fun x ->
               f x) [1] with () -> () | exception Not_found -> ())
          with Stop _ | Exit -> f 2 | _ -> ()";
    let module = playing(Language::Ocaml, source, "start; call visit fn; exn 4 Stop 1");
    let expected = [
        "stack   handler of Stop | Exit | _ (line 3)",
        "stack   handler of Not_found (line 4)",
        "stack visit (line 4)",
        "stack fun (line 5)",
        YOU,
    ];
    check(&module, 4, &expected);
    check(&module, 6, &["stack visit (line 6)", YOU]);
}

#[test]
fn records_arrays_and_the_librarys_containers_are_written_out() {
    let source = "open struct
          type point = { name : string; mutable x : int }
          let p = { name = \"a\"; x = 0 }
          let squares = Array.init 3 (fun n -> n * n)
          let table = Hashtbl.create 8
          let jobs = Queue.create ()
          let undo = Stack.create ()
          let log = Buffer.create 8
        end
        let note n =
          p.x <- n; Hashtbl.replace table \"n\" [n]; Queue.add n jobs; Stack.push n undo;
          Buffer.add_string log (string_of_int n); squares.(0)";
    let module = playing(Language::Ocaml, source, "start; call note 1; call note 2");
    let expected = [
        "cell p = {name = \"a\"; x = 2} (was {name = \"a\"; x = 1})",
        "cell squares = [|0; 1; 4|]",
        "cell table = Hashtbl [(\"n\", [2])] (was Hashtbl [(\"n\", [1])])",
        "cell jobs = Queue [1; 2] (was Queue [1])",
        "cell undo = Stack [2; 1] (was Stack [1])",
        "cell log = Buffer \"12\" (was Buffer \"1\")",
    ];
    check(&module, 6, &expected);
}

#[test]
fn opponents_write_to_a_shared_cell_is_shown_at_its_own_move() {
    let source = "let level = ref 1\nlet get () = !level";
    let module = playing(Language::Ocaml, source, "start; call get () with #2.1 := 5");
    check(&module, 3, &["cell level = 5 (was 1)", "stack get (just called)"]);
    check(&module, 4, &["cell level = 5"]);
}

#[test]
fn a_generator_keeps_the_continuations_of_both_ends() {
    let source = include_str!("../../../examples/sml/generator.sml");
    let moves = "start; call generator fn; call 4.1 (); call 6.1 7";
    let expected = [
        "cell asker = SOME k",
        "cell paused = SOME k/2 (was NONE)",
        "continuation k (line 10)",
        "continuation k/2 (new, line 8)",
    ];
    check(&playing(Language::Sml, source, moves), 8, &expected);
}

#[test]
fn what_is_large_deep_or_cyclic_is_cut_and_says_so() {
    let source = "open struct
          type ring = { mutable next : ring option }
          let ring = { next = None }
          let () = ring.next <- Some ring
          let cells = List.init 500 (fun n -> let c = ref n in c)
        end
        let rec deep n (f : unit -> int) =
          if n = 0 then (List.nth cells 400 := 0; ignore ring.next; f ()) else 1 + deep (n - 1) f";
    let lines = lines(&playing(Language::Ocaml, source, "start; call deep 3000; call 4.1 fn"), 6);
    assert!(lines[0].starts_with("cell ring = {next = Some {next") && lines[0].contains('…'));
    assert_eq!(
        lines[19..22],
        ["cell c/401 = 0 (written)", "cell (481 more not shown)", "stack (2,986 outer not shown)"]
    );
    assert_eq!(lines.len(), 38);
}

#[test]
fn every_example_is_observed_and_any_part_of_it_agrees_with_the_whole() {
    let examples = examples::all();
    let shown = examples.iter().map(|example| &example.shown);
    for document in shown.filter(|document| document.mode == Mode::Play) {
        let whole = Interiors::of(document, 0..usize::MAX).unwrap();
        assert_eq!(whole.shortfall, None, "{}", document.term.text);
        let from = whole.all.len() / 2;
        let part = Interiors::of(document, from + 1..usize::MAX).unwrap();
        assert_eq!(part.all, whole.all[from..], "{}", document.term.text);
    }
}
