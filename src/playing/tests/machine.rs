//! The machine in a session: how its outcomes are told, and what holds of all its plays.

use crate::game::{Action, ByMove, Model, Move, MoveNumber, Shape, notation};
use crate::lang::generate::Effects;
use crate::playing::{Session, Status, narrate};
use crate::testing::{number, played, program, random};

#[track_caller]
fn check(source: &str, expected: &str) {
    let session = played(source, "start");
    let ending = narrate::ending(&session, source);
    assert_eq!(ending.unwrap_or_else(|| notation::bare(session.play(), number(2))), expected);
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
    assert_eq!(notation::bare(session.play(), number(2)), "ret 1 5");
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
        let mut numbers = [ByMove::default(), ByMove::default()];
        // A last move that got no reply is left out.
        let goes_on = |done: &ByMove<_>, which: usize| done.len() + 2 <= apart[which].play().len();
        while let Some(which) =
            rng.choice((0..2).filter(|&i| goes_on(&numbers[i], i)).collect::<Vec<_>>())
        {
            let (numbers, next) = (&mut numbers[which], together.play().next_number());
            let own = numbers.next_number();
            numbers.push(next);
            numbers.push(next.next());
            let renumbered = |number: MoveNumber| {
                apart[which].play()[number].played.clone().renumbered(|n| numbers[n])
            };
            together.exchange(renumbered(own)).unwrap();
            assert_eq!(together.play()[next.next()].played, renumbered(own.next()), "{source}");
        }
    });
}
