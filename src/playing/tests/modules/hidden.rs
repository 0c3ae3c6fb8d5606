//! A module's hidden moves: traces that were worked out from the source, and what holds of all.

use super::random::{modules, played_on};
use super::{STACK, STEPS, followed, ocaml, session, sml};
use crate::course::examples;
use crate::diagram::MoveId;
use crate::document::{Document, Mode, View};
use crate::game::{MoveNumber, Side};
use crate::lang::Language;
use crate::playing::hidden::{HiddenMove, HiddenMoves, KnownMoves, Shortfall};
use crate::playing::{Playthrough, Upcoming};
use crate::testing::scenes::faults;
use std::collections::HashMap;

#[track_caller]
fn traced(document: &Document, moves: &str) -> HiddenMoves {
    let session = followed(document, moves).unwrap();
    HiddenMoves::of(&document.clone().playing(session.play())).unwrap()
}

/// Those after Opponent's last move.
fn last_stretch(hidden: &HiddenMoves) -> Vec<&HiddenMove> {
    let stretch = hidden.stretches().step_by(2).last().unwrap();
    stretch.iter().filter_map(|listed| listed.hidden.as_ref()).collect()
}

#[track_caller]
fn check(document: &Document, moves: &str, expected: &[&str]) {
    let hidden = traced(document, moves);
    assert_eq!(hidden.shortfall, None);
    let texts: Vec<&str> = last_stretch(&hidden).iter().map(|each| &*each.text).collect();
    assert_eq!(texts, expected);
}

/// The source at which the first move that starts so points.
#[track_caller]
fn source_of<'a>(document: &'a Document, moves: &str, start: &str) -> &'a str {
    let hidden = traced(document, moves);
    let found = last_stretch(&hidden).into_iter().find(|each| each.text.starts_with(start));
    &document.term.text[found.unwrap().span.range()]
}

#[test]
fn an_abstract_value_is_seen_from_within() {
    let pushed = "start; call create (); call push 7 #4.1";
    let stack = ocaml(STACK);
    check(
        &stack,
        "start; call create ()",
        &["call create ()", "new cell = ref []", "ret h1 ref []"],
    );
    check(&stack, pushed, &["call push 7 (ref [])", "read s = []", "write s := [7]", "ret h4 ()"]);
    check(
        &stack,
        "start; call create (); call pop #4.1",
        &["call pop (ref [])", "read s = []", "raise Stack.Empty", "exn h4 Stack.Empty"],
    );
    assert_eq!(source_of(&stack, pushed, "write"), "s := x :: !s");
}

#[test]
fn a_polymorphic_function_writes_values_at_the_types_of_its_call() {
    let module = ocaml(
        "type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
         let id x = x
         let wrap x = let keep () = Some x in keep ()
         let later = let first a _ = a in first 'c'
         let go () = ignore (id true); ignore (wrap (Node (Leaf, -1, Leaf)));
           ignore (List.map id [None]); later 1",
    );
    let expected = [
        "call go ()",
        "call id true",
        "ret h2 true",
        "call wrap (Node (Leaf, -1, Leaf))",
        "call keep ()",
        "ret h5 Some (Node (Leaf, -1, Leaf))",
        "ret h4 Some (Node (Leaf, -1, Leaf))",
        "call id _",
        "ret h8 _",
        "call first 'c' 1",
        "ret h10 'c'",
        "ret h1 'c'",
    ];
    check(&module, "start; call go ()", &expected);
}

#[test]
fn what_an_abstract_type_holds_is_learnt_from_earlier_moves() {
    let queue = ocaml(
        "module Q : sig type 'a t val empty : 'a t val add : 'a -> 'a t -> 'a t
                        val size : 'a t -> int end = struct
           type 'a t = 'a list
           let empty = [] let add x q = x :: q let size q = List.length q
         end",
    );
    check(&queue, "start; call add 5 empty; call size #6.1", &["call size [5]", "ret h3 1"]);
}

#[test]
fn fields_and_elements_are_cells_and_are_used_in_the_languages_order() {
    let module = ocaml(
        "type point = {mutable x : int; tag : string}
         let p = {x = 1; tag = \"p\"} let a = Array.make 2 false let n = ref 0
         let go ?(by = 1) ~at () = p.x <- !n + p.x + by; a.(at) <- true; List.iter incr [n];
           Array.fill a 0 1 true",
    );
    check(
        &module,
        "start",
        &["new p = {x = 1; tag = \"p\"}", "new a = [|false; false|]", "new n = ref 0"],
    );
    let expected = [
        "call go ?by:None ~at:1 ()",
        "read p.x = 1",
        "read n = 0",
        "write p.x <- 2",
        "write a.(1) <- true",
        "read n = 0",
        "write n := 1",
        "call Array.fill [|false; true|] 0 1 true",
        "ret h11 ()",
        "ret h4 ()",
    ];
    check(&module, "start; call go ?by:None ~at:1 ()", &expected);
    let module = sml("val a = Array.array (2, ~1) val r = ref #\"a\" \
        fun go i = (Array.update (a, i, ord (!r)); (Array.sub (a, 0), !r))");
    let expected = [
        "call go 1",
        "read r = #\"a\"",
        "write a.(1) <- 97",
        "read a.(0) = ~1",
        "read r = #\"a\"",
        "ret h3 (~1, #\"a\")",
    ];
    check(&module, "start; call go 1", &expected);
}

#[test]
fn standard_ml_applies_a_function_before_it_evaluates_a_later_argument() {
    let module = sml(r#"fun f a = (print "f"; fn b => a + b) fun go () = f 1 (print "b"; 2)"#);
    let expected = [
        "call go ()",
        "call f 1",
        "print \"f\"",
        "ret h2 fn",
        "print \"b\"",
        "call fn 2",
        "ret h6 3",
        "ret h1 3",
    ];
    check(&module, "start; call go ()", &expected);
}

#[test]
fn exceptions_are_raised_where_the_source_says_and_pass_through_calls() {
    let module = ocaml(
        "exception Bad of bool * int list
         let fail n = raise (Bad (true, [n]))
         let again () = try fail 1 with Not_found -> () | e -> print_string \"a\"; raise e
         let find () = try List.find (fun n -> n > 1) [1] with Not_found -> 1 / 0
         let guard (f : unit -> unit) = try f () with _ -> ()
         let table : (int, int) Hashtbl.t = Hashtbl.create 1
         let quiet () = Hashtbl.find_opt table 1",
    );
    let bad = "Bad (true, [1])";
    let expected = [
        "call again ()".to_owned(),
        "call fail 1".to_owned(),
        format!("raise {bad}"),
        format!("exn h4 {bad}"),
        format!("catch {bad}"),
        "print \"a\"".to_owned(),
        format!("raise {bad}"),
        format!("exn h3 {bad}"),
    ];
    check(&module, "start; call again ()", &expected.each_ref().map(String::as_str));
    let expected = [
        "call find ()",
        "call fun 1",
        "ret h4 false",
        "raise Not_found",
        "catch Not_found",
        "raise Division_by_zero",
        "exn h3 Division_by_zero",
    ];
    check(&module, "start; call find ()", &expected);
    assert!(source_of(&module, "start; call find ()", "raise Not").starts_with("List.find"));
    assert_eq!(source_of(&module, "start; call find ()", "raise Div"), "1 / 0");
    check(&module, "start; call guard fn; exn 4 #new", &["catch #5.1", "ret h3 ()"]);
    let expected = ["call quiet ()", "call Hashtbl.find_opt table 1", "ret h4 None", "ret h3 None"];
    check(&module, "start; call quiet ()", &expected);
}

#[test]
fn a_continuation_has_a_name_and_a_call_may_return_twice() {
    let module = sml("structure C = SMLofNJ.Cont \
        local val callcc = C.callcc val throw = C.throw \
              val saved : int C.cont option ref = ref NONE in \
        fun mark () = callcc (fn back => (saved := SOME back; 0)) \
        fun jump n : unit = throw (valOf (!saved)) n end");
    let expected = [
        "call mark ()",
        "callcc back",
        "call fn back",
        "write saved := SOME back",
        "ret h4 0",
        "ret h2 0",
    ];
    check(&module, "start; call mark ()", &expected);
    let moves = "start; call mark (); call jump 4";
    check(
        &module,
        moves,
        &["call jump 4", "read saved = SOME back", "throw back with 4", "ret h2 4"],
    );
    assert_eq!(source_of(&module, moves, "throw"), "throw (valOf (!saved)) n");
}

#[test]
fn a_cell_keeps_its_name_when_the_collector_moves_it() {
    let module = ocaml(
        "let make () = let count = ref 0 in fun () -> incr count
         let go () = let a = make () in let b = make () in
           ignore (List.init 30000 succ); b (); a ()",
    );
    let hidden = traced(&module, "start; call go ()");
    let writes = last_stretch(&hidden).into_iter().filter(|it| it.label.name == "write");
    let writes: Vec<&str> = writes.map(|each| &*each.text).collect();
    assert_eq!(writes, ["write count/2 := 1", "write count := 1"]);
}

#[test]
fn a_cyclic_value_and_a_long_reply_are_cut_and_say_so() {
    let module = ocaml(
        "type t = {mutable next : t option}
         let knot () = let t = {next = None} in t.next <- Some t
         let rec count n = if n > 0 then count (n - 1)
         let rec grow n = grow (Array.make 100000 n).(0)",
    );
    let hidden = traced(&module, "start; call knot ()");
    assert!(last_stretch(&hidden)[2].text.contains("{next = Some {…}}"));
    let hidden = traced(&module, "start; call count 3000");
    assert_eq!(last_stretch(&hidden).len(), 2001);
    assert_eq!(last_stretch(&hidden)[2000].text, "the rest of this reply is left out");
    check(&module, "start; call count 3000; call count 0", &["call count 0", "ret h2002 ()"]);
    let many = traced(&module, &format!("start{}", "; call count 1000".repeat(12)));
    assert_eq!(many.shortfall, Some(Shortfall::TooMany));
    let endless = traced(&module, "start; call grow 0");
    assert_eq!(endless.shortfall, Some(Shortfall::Untraced(MoveNumber::new(3))));
}

#[test]
fn a_reply_that_tracing_changes_ends_the_trace() {
    let hidden = traced(
        &ocaml("let same f = f incr == f incr let go () = same Fun.id"),
        "start; call go ()",
    );
    assert_eq!(hidden.shortfall, Some(Shortfall::Disturbed(MoveNumber::new(3))));
}

/// With no `callcc` on either side, each call ends once, and after those within it.
fn check_nesting(hidden: &HiddenMoves) {
    let mut open = Vec::new();
    for listed in &hidden.moves {
        match &listed.hidden {
            Some(each) if each.label.question => open.push(listed.id),
            Some(HiddenMove { justifier: Some(call), .. }) => {
                assert_eq!(open.pop(), Some(MoveId::Hidden(*call)));
            }
            _ => {}
        }
    }
}

/// A cell is read as it was last written or read, unless Opponent or the library may have written.
/// Gives how many reads that was checked of.
fn check_reads(hidden: &HiddenMoves, document: &Document) -> usize {
    let mut held = HashMap::new();
    let mut checked = 0;
    for listed in &hidden.moves {
        let Some(each) = &listed.hidden else {
            let number = listed.id.in_play().unwrap();
            let is_opponents = number.side() == Side::Opponent;
            if is_opponents && !document.moves[number.get() / 2].effects.is_empty() {
                held.clear();
            }
            continue;
        };
        match each.text.splitn(4, ' ').collect::<Vec<_>>()[..] {
            ["call", name, ..] if name.starts_with("Array.") => held.clear(),
            // What a value shows of the cells within it may have changed since.
            ["read" | "write", cell, _, value]
                if value.contains(['{', '|', '_']) || value.contains("ref") =>
            {
                held.remove(cell);
            }
            [verb @ ("read" | "write"), cell, _, value] => {
                if let (Some(earlier), "read") = (held.insert(cell, value), verb) {
                    assert_eq!(earlier, value, "{cell} in {}", document.term.text);
                    checked += 1;
                }
            }
            _ => {}
        }
    }
    checked
}

#[test]
fn random_plays_keep_their_replies_and_their_traces_make_sense() {
    let mut rng = fastrand::Rng::with_seed(5);
    let examples = [Language::Ocaml, Language::Sml].into_iter().flat_map(examples::in_language);
    let examples = examples.map(|example| Document { mode: Mode::Play, ..example.fresh() });
    let (mut listed, mut reads) = (0, 0);
    for document in examples.chain(modules()) {
        let unplayed = session(&document);
        for _ in 0..2 {
            let session = played_on(&unplayed, &mut rng);
            let played =
                Document { view: View::Hidden, ..document.clone().playing(session.play()) };
            let hidden = HiddenMoves::of(&played).unwrap();
            assert_eq!(hidden.shortfall, None, "{}", played.term.text);
            let all = hidden.moves.iter().filter_map(|listed| listed.hidden.as_ref());
            assert_eq!(hidden.moves.len() - all.clone().count(), session.play().len());
            for each in all {
                assert!(!played.term.text[each.span.range()].is_empty(), "{each:?}");
                assert_eq!(each.sentence.matches('`').count() % 2, 0);
                listed += 1;
            }
            if played.language == Language::Ocaml {
                check_nesting(&hidden);
            }
            reads += check_reads(&hidden, &played);
            let known = KnownMoves { hidden: &hidden, valid_for: session.play().len() };
            let scene = Playthrough::settled(played, STEPS).scene(Some(known), Upcoming::Ghosts);
            assert_eq!(faults(&scene.unwrap()), [""; 0]);
        }
    }
    assert!(listed > 1000 && reads > 50, "{listed} hidden moves, {reads} reads");
}
