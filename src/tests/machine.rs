//! The machine: its outcomes, its limits, and what holds of all its plays.

use super::{played, program, random};
use crate::document::{Session, Status, narrate};
use crate::game::{Action, Model, Move, Shape, notation};
use crate::lang::generate::Effects;

#[track_caller]
fn check(source: &str, expected: &str) {
    let session = played(source, "start");
    let ending = narrate::ending(session.status(), 0, source);
    assert_eq!(ending.unwrap_or_else(|| notation::bare(session.play(), 2)), expected);
}

#[test]
fn no_reply_has_a_cause_and_a_place() {
    check("1 + (2 / 0)", "no reply: division by zero at line 1, column 6");
    check("5 mod 0", "no reply: division by zero at line 1, column 1");
    check("9223372036854775807 + 1", "no reply: integer overflow at line 1, column 1");
    check("-9223372036854775808 / -1", "no reply: integer overflow at line 1, column 1");
    check("();\n diverge", "no reply: diverge at line 2, column 2");
    check("new x in 1 + !x", "no reply: read before any write at line 1, column 14");
    check("new_exn e in 1 + raise e", "no reply: uncaught exception at line 1, column 18");
}

#[test]
fn arithmetic_truncates_and_equality_is_structural() {
    check("(-7 / 2, -7 mod 2, -9223372036854775808 mod -1)", "ret 1 (-3, (-1, 0))");
    check("((1, in1 2) = (1, in1 2), in1 () <> in2 3, () = ())", "ret 1 (true, (true, true))");
}

#[test]
fn long_and_deep_computations_need_no_host_stack() {
    let small_stack = std::thread::Builder::new().stack_size(512 << 10);
    let work = || {
        check(
            "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 100000",
            "ret 1 5000050000",
        );
        check(
            "let rec wrap n f = if n = 0 then f else wrap (n - 1) (fun () -> f () + 1) in wrap 100000 (fun () -> 0) ()",
            "ret 1 100000",
        );
        check(&format!("let x = 0 in {} x", "let x = x + 1 in ".repeat(10_000)), "ret 1 10000");
    };
    small_stack.spawn(work).unwrap().join().unwrap();
}

#[test]
fn collecting_the_store_keeps_what_only_the_play_can_reach() {
    let source = "fun f -> let mine = ref 7 in \
        let rec churn n = if n > 0 then (let r = ref n in churn (!r - 1)) in \
        f (fun () -> churn 20000; !mine); churn 20000; !mine : ((1 -> int) -> 1) -> int";
    played(
        source,
        "start; call 2.1 fn; call 4.1 (); P ret 5 7; ret 4 (); P ret 3 7; call 4.1 (); P ret 9 7; ret 4 (); P ret 3 7",
    );
}

#[test]
fn running_out_of_steps_is_unknown_and_can_be_resumed() {
    let mut session = Session::new(
        program("let rec down n = if n = 0 then 5 else down (n - 1) in down 1000"),
        Model::Control,
    );
    session.allowance = 100;
    session.exchange(Move::new(Action::Start, Shape::Unit)).unwrap();
    assert_eq!(session.status(), Status::Paused);
    while session.status() == Status::Paused {
        session.resume();
        session.think(&mut { u64::MAX });
    }
    assert_eq!(notation::bare(session.play(), 2), "ret 1 5");
}

#[test]
fn endless_recursion_meets_the_memory_limit() {
    assert_eq!(played("let rec up n = 1 + up n in up 0", "start").status(), Status::OutOfMemory);
    let hoard =
        format!("let rec up n = let t = ({}) in up n + fst t in up 0", ["n"; 200].join(", "));
    assert!(played(&hoard, "start").steps().0 < 5_000_000, "tuples count too");
}

#[test]
fn every_reply_is_legal_and_the_printed_play_reads_back() {
    let mut moves = 0;
    random::terms(1000, Effects::ALL, |rng, source| {
        let session = random::session(rng, source, 12);
        let replayed =
            notation::read(session.play().arena().clone(), &notation::print(session.play()))
                .unwrap();
        assert!(replayed.moves().eq(session.play().moves()), "{source}");
        moves += replayed.len();
    });
    assert!(moves > 15_000, "only {moves} moves");
}

#[test]
fn threads_are_independent() {
    random::terms(1000, Effects::ALL, |rng, source| {
        let apart = [random::session(rng, source, 6), random::session(rng, source, 6)];
        let mut together = Session::new(program(source), Model::Control);
        // For each of the two plays, the numbers that its moves have in the interleaving.
        let mut numbers = [vec![0], vec![0]];
        while let Some(which) = rng.choice(
            (0..2).filter(|&i| numbers[i].len() < apart[i].play().len()).collect::<Vec<_>>(),
        ) {
            let (numbers, next) = (&mut numbers[which], together.play().len() + 1);
            let own = numbers.len();
            numbers.extend([next, next + 1]);
            let renumbered = |number: usize| {
                apart[which].play()[number].played.clone().renumbered(|n| numbers[n])
            };
            together.exchange(renumbered(own)).unwrap();
            assert_eq!(together.play()[next + 1].played, renumbered(own + 1), "{source}");
        }
    });
}
