//! Programs from plays.

use crate::analysis::{Undefinable, define, transcript};
use crate::game::{
    Action, Arena, FunctionNumber, Model, Move, MoveNumber, Opponent, Play, Shape, Target, marks,
    notation,
};
use crate::lang::generate::Effects;
use crate::lang::{self, Fragment};
use crate::playing::{Session, Status};
use crate::testing::random;
use crate::testing::{number, played, program};
use std::collections::BTreeSet;

fn defined(ty: &str, plays: &[&str]) -> Result<String, Undefinable> {
    let signature = lang::parse_signature(ty).unwrap();
    let play = |text: &&str| notation::read(Arena::new(&signature).into(), text).unwrap();
    define(&signature, &plays.iter().map(play).collect::<Vec<_>>())
}

fn replies(source: &str, moves: &str) -> bool {
    played(source, moves).status() == Status::Waiting
}

/// Whether a term with these plays must reply to these moves. It must where a play has the same
/// moves but for `*`s. And it is stable: where two such plays could both be the case, it must reply
/// given only the pointers that they have in common.
fn is_asked_for(plays: &[Play], moves: &[Move]) -> bool {
    let alike = |play: &&Play| {
        play.len() > moves.len()
            && play.moves().zip(moves).all(|(given, made)| Opponent::R.confuses(given, made))
    };
    let pointers = |moves: &mut dyn Iterator<Item = &Move>| {
        moves.map(|made| made.control?.question()).collect::<Vec<_>>()
    };
    let mut given: BTreeSet<_> = plays
        .iter()
        .filter(alike)
        .map(|play| pointers(&mut play.moves().take(moves.len())))
        .collect();
    for _ in plays {
        let pairs =
            given.iter().flat_map(|one| given.iter().map(move |other| one.iter().zip(other)));
        let compatible =
            pairs.filter(|pair| pair.clone().all(|(a, b)| a.is_none() || b.is_none() || a == b));
        given = compatible.map(|pair| pair.map(|(a, b)| a.and(*b)).collect()).collect();
    }
    given.iter().any(|given| {
        given
            .iter()
            .zip(pointers(&mut moves.iter()))
            .all(|(given, made)| given.is_none() || *given == made)
    })
}

#[test]
fn the_defined_term_has_the_plays_and_replies_to_nothing_more_than_it_must() {
    let (mut refused, mut allowed, mut probing) = (0, 0, 0);
    random::terms(600, Effects::ALL, |rng, source| {
        let one_thread = |rng: &mut _, play: &Play| {
            (0..20).find_map(|_| {
                random::any_move(rng, play)
                    .filter(|made| play.is_empty() || made.action.justifier().is_some())
            })
        };
        let mut original = Session::new(program(source), Model::Control);
        let mut plays = Vec::new();
        for _ in 0..rng.usize(1..5) {
            original.rewind(rng.usize(..=original.turns()).min(original.play().len() / 2));
            random::play_on(rng, &mut original, 5, one_thread);
            plays.push(original.play().clone());
        }
        let text = define(&original.program.signature, &plays)
            .unwrap_or_else(|why| panic!("{why} for\n{source}"));
        probing += usize::from(text.contains("probe"));
        for play in &plays {
            let mut session = Session::new(program(&text), Model::Control);
            play.moves().step_by(2).for_each(|made| session.exchange(made.clone()).unwrap());
            assert_eq!(notation::print(session.play()), notation::print(play), "{text}");
            for turns in (0..=play.len() / 2).rev() {
                // Another move altogether, or the same move with another pointer.
                for _ in 0..6 {
                    session.rewind(turns);
                    let repointed = play
                        .get(MoveNumber::after(2 * turns))
                        .filter(|entry| entry.played.control.is_some() && rng.bool());
                    let repointed = repointed.map(|entry| {
                        entry.played.clone().pointing(rng.choice(session.play().targets()))
                    });
                    let Some(made) = repointed.or_else(|| one_thread(rng, session.play())) else {
                        continue;
                    };
                    session.exchange(made).unwrap();
                    let heard: Vec<Move> =
                        session.play().moves().take(2 * turns + 1).cloned().collect();
                    let asked = is_asked_for(&plays, &heard);
                    assert_eq!(
                        session.status() == Status::Waiting,
                        asked,
                        "{}\n{text}",
                        notation::print(session.play())
                    );
                    *(if asked { &mut allowed } else { &mut refused }) += 1;
                }
            }
        }
    });
    assert!(refused > 10_000 && allowed > 10_000 && probing > 200, "{refused} {allowed} {probing}");
}

#[test]
fn plays_of_several_threads_are_defined_a_thread_at_a_time() {
    random::terms(300, Effects::ALL, |rng, source| {
        let original = random::session(rng, source, 10);
        let text = define(&original.program.signature, std::slice::from_ref(original.play()))
            .unwrap_or_else(|why| panic!("{why} for\n{source}"));
        played(&text, &notation::print(original.play()));
    });
}

const TYPE: &str = "((1 -> int) -> 1) -> 1";

const CALLED: &str = "start; ret 1 fn; call 2.1 fn; call 3.1 fn";

#[test]
fn a_term_that_replies_to_a_question_pointing_at_the_root_replies_wherever_it_points() {
    let term = defined(TYPE, &[&format!("{CALLED}; call 4.1 () ^*; ret 5 7")]).unwrap();
    assert!(replies(&term, "start; call 2.1 fn; call 4.1 () ^4; P ret 5 7"));
    let term = defined(TYPE, &[&format!("{CALLED}; call 4.1 () ^4; ret 5 7")]).unwrap();
    assert!(
        replies(&term, "start; call 2.1 fn; call 4.1 () ^4")
            && !replies(&term, "start; call 2.1 fn; call 4.1 () ^*")
    );
    let undefinable = defined(
        TYPE,
        &[
            &format!("{CALLED}; call 4.1 () ^*; ret 5 7"),
            &format!("{CALLED}; call 4.1 () ^4; ret 5 8"),
        ],
    );
    let clashing = [0, 1].map(|play| (play, number(6)));
    let Err(Undefinable::Clash(moves, why)) = undefinable else { panic!("{undefinable:?}") };
    assert!(moves == clashing && why.to_string().contains("`*`"));
}

/// The same, of every term and not only of those that `define` writes.
#[test]
fn no_term_can_tell_the_root_from_another_target_and_reply() {
    let mut repointed = 0;
    random::terms(1000, Effects::ALL, |rng, source| {
        let session = random::session(rng, source, 8);
        let play = session.play();
        for number in MoveNumber::up_to(play.len().saturating_sub(1))
            .step_by(2)
            .filter(|&number| play[number].played.control == Some(Target::Root))
        {
            let mut other = session.clone();
            other.rewind(number.get() / 2);
            let target = rng.choice(other.play().targets());
            other.exchange(play[number].played.clone().pointing(target)).unwrap();
            assert_eq!(other.play()[number.next()].played, play[number.next()].played, "{source}");
            repointed += usize::from(target != Some(Target::Root));
        }
    });
    assert!(repointed > 300, "{repointed}");
}

/// Each play has `*` where the other has a pointer, so neither pointer is safe to test first.
#[test]
fn two_pointers_that_cannot_be_tested_in_turn_are_not_tested() {
    let play = |first, second| {
        format!("{CALLED}; call 4.1 () ^{first}; ret 5 1; call 4.1 () ^{second}; ret 7 2")
    };
    let term = defined(TYPE, &[&play("*", "4"), &play("4", "*")]).unwrap();
    assert!(replies(&term, "start; call 2.1 fn; call 4.1 () ^*; call 4.1 () ^*"));
}

#[test]
fn plays_that_no_term_has_are_refused_with_the_moves_that_clash() {
    let clash = |ty, plays| {
        if let Err(Undefinable::Clash(moves, _)) = defined(ty, plays) {
            moves.map(|(play, number)| (play, number.get()))
        } else {
            panic!("defined")
        }
    };
    assert_eq!(clash("int", &["start; ret 1 1", "start; ret 1 2"]), [(0, 2), (1, 2)]);
    assert_eq!(clash("int", &["start; ret 1 1; start; ret 3 2"]), [(0, 2), (0, 4)]);
    assert_eq!(clash("int", &["start; ret 1 1; start; ret 1 1"]), [(0, 3), (0, 4)]);
    assert_eq!(clash("int", &["start; ret 1 1", "start"]), [(0, 2), (1, 1)]);
}

#[test]
fn control_is_used_only_where_a_play_needs_it() {
    let fragment = |ty, play| Fragment::of(&program(&defined(ty, &[play]).unwrap())).to_string();
    assert_eq!(fragment("x : int, step : int |- int", "start (1, 2); ret 1 3"), "L");
    assert_eq!(
        fragment("(1 -> 1) -> 1", "start; ret 1 fn; call 2.1 fn; call 3.1 (); ret 4 (); ret 3 ()"),
        "L_R"
    );
    assert_eq!(
        fragment(TYPE, "start; ret 1 fn; call 2.1 fn; call 3.1 fn; call 4.1 () ^*; ret 3 ()"),
        "L_RC"
    );
}

#[test]
fn a_free_variable_cannot_capture_a_name_that_the_term_uses() {
    let refused = defined("not : bool -> bool, n : int |- int", &["start (fn, 3); ret 1 5"]);
    assert!(
        matches!(refused, Err(Undefinable::Unwritable(why)) if why.to_string().contains("`not`"))
    );
    let play = "O start (1, (fn, 2)); P call 1.1 fn; O call 2.1 5; P ret 1 7";
    played(&defined("step : int, g2 : (int -> 1) -> 1, x' : int |- int", &[play]).unwrap(), play);
}

/// The transcript is played as a term of its own, against the moves that Player made.
#[test]
fn a_transcript_makes_opponents_moves_with_their_pointers_and_then_comes_to_its_hole() {
    let start = MoveNumber::FIRST;
    let swapped = |made: &Move| {
        let made = made.clone().renumbered(MoveNumber::next);
        let control =
            made.control.map(|target| Target::Question(target.question().unwrap_or(start)));
        match made.action {
            Action::Start => {
                Move { action: Action::Call(start, FunctionNumber::FIRST), control, ..made }
            }
            _ => Move { control, ..made },
        }
    };
    let mut uses =
        ["callcc", "fun () ->", "saved", "calls", "returns", "case"].map(|word| (word, 0));
    random::terms(400, Effects::ALL, |rng, source| {
        let turns = rng.usize(1..14);
        let original = random::session(rng, source, turns);
        let play = original.play();
        let names = [None, Some("catch"), Some("void"), Some("k"), Some("x"), Some("term")];
        let naming =
            |number: MoveNumber, _| names[number.get() / 2 % names.len()].map(String::from);
        let marked =
            transcript(play, &naming).unwrap_or_else(|why| panic!("{why}\n{source}")).marked;
        let code = marks::filled(&marked, "void (here ())", "diverge");
        let context = format!("{}{code}", notation::print(play));
        let ty = play.arena().ty(Arena::ROOT);
        let client = program(&format!("term : {ty}, here : 1 -> 0 |- {code}"));
        let mut session = Session::new(client, Model::Control);
        session.exchange(Move::new(Action::Start, Shape::pair(Shape::Fn, Shape::Fn))).unwrap();
        for made in play.moves().skip(1).step_by(2) {
            session.exchange(swapped(made)).unwrap_or_else(|why| panic!("{why}\n{context}"));
        }
        let mut made = session.play().moves().skip(1);
        assert!(made.by_ref().take(play.len()).cloned().eq(play.moves().map(swapped)), "{context}");
        let hole = Action::Call(start, FunctionNumber::new(2));
        let at_hole = play.len().is_multiple_of(2).then_some(hole);
        assert_eq!(made.next().map(|made| made.action), at_hole, "{context}");
        assert_eq!(marks::moves(&marked).collect::<BTreeSet<_>>(), play.numbers().collect());
        for (word, count) in &mut uses {
            *count += usize::from(code.contains(*word));
        }
    });
    assert!(uses.iter().all(|(_, count)| *count > 0), "{uses:?}");
}
