//! The search's witnesses against the reduction rules and Standard ML, which run their contexts.

use crate::analysis::Witness;
use crate::game::{Model, Move, Opponent, Rules, notation};
use crate::lang::Which;
use crate::lang::generate::Effects;
use crate::lang::translate::{Translation, translate};
use crate::playing::Session;
use crate::testing::cases::pairs;
use crate::testing::random;
use crate::testing::search::{compiled, confirm, mutants, search};
use crate::testing::{number, program, sml};

#[test]
fn each_listed_pair_has_a_witness_of_the_listed_length_or_none() {
    let mut whole = Vec::new();
    for pair in pairs() {
        let programs = compiled(&format!("{} : {}", pair.left, pair.ty), &pair.right);
        for &(name, opponent) in Opponent::NAMES {
            let search = search(
                &programs,
                opponent,
                if pair.shortest[name] == 0 { 16_000_000 } else { u64::MAX },
            );
            assert_eq!(
                search.witness().map_or(0, |witness| witness.play.len()),
                pair.shortest[name],
                "{} for {name}",
                pair.name
            );
            whole.extend(
                search
                    .witness()
                    .into_iter()
                    .flat_map(|witness| confirm(&programs, opponent, witness)),
            );
        }
    }
    let printed = sml::run(
        &whole
            .iter()
            .map(|source| translate(&program(source), Translation::Sml).unwrap())
            .collect::<Vec<_>>(),
    );
    let listed = pairs()
        .iter()
        .flat_map(|pair| pair.shortest.values())
        .filter(|&&length| length > 0)
        .count();
    assert_eq!(printed, ["result: ()", "no result"].repeat(listed));
}

#[test]
fn the_context_of_every_witness_tells_the_terms_apart() {
    let (mut witnesses, mut by_pointer) = (0, 0);
    mutants(500, |programs, opponent| {
        if let Some(witness) = search(programs, opponent, 100_000).witness() {
            confirm(programs, opponent, witness);
            witnesses += 1;
            by_pointer += usize::from(witness.by_pointer);
        }
    });
    println!("{witnesses} witnesses, {by_pointer} by a pointer alone");
    assert!(witnesses > 400);
}

/// Witnesses are short and tame. Any play at all that an Opponent can make has a context too.
#[test]
fn a_context_can_make_any_play_of_its_opponent() {
    let mut wild = 0;
    random::terms(400, Effects::ALL, |rng, source| {
        let opponent = Opponent::NAMES[rng.usize(1..4)].1;
        let (mut session, rules) =
            (Session::new(program(source), Model::Control), Rules { opponent, ..Rules::default() });
        random::play_on(rng, &mut session, 10, |rng, play| {
            let allowed = |made: &Move| {
                (play.is_empty() || made.action.justifier().is_some())
                    && rules.check(play, made).is_ok()
            };
            (0..30).find_map(|_| random::any_move(rng, play).filter(allowed))
        });
        session.rewind(session.play().len() / 2);
        let Some(last) = session.play().last() else { return };
        let by_pointer = opponent.has_exceptions() && last.played.control.is_some();
        let witness = Witness {
            only_in: Which::Left,
            play: session.play().clone(),
            by_pointer,
            shortest: false,
        };
        let never = format!(
            "{} diverge",
            source.split_once("|-").map_or(String::new(), |(context, _)| format!("{context} |-"))
        );
        wild += usize::from(
            confirm(&compiled(source, &never), opponent, &witness)[0].contains("guard"),
        );
    });
    assert!(wild > 10, "only {wild} contexts point past the current question by exceptions");
}

#[test]
fn a_witness_has_the_pointers_of_the_term_that_has_it() {
    let context = "f : (1 -> 1) -> 1, g : 1 -> 1 |-";
    let left = format!("{context} f (fun () -> g (); diverge); diverge : 1");
    let programs =
        compiled(&left, &format!("{context} callcc (fun k -> f (fun () -> k ()); diverge); g ()"));
    let search = search(&programs, Opponent::Rc, u64::MAX);
    assert_eq!(notation::bare(&search.witness().unwrap().play, number(4)), "call 1.2 () ^1");
    confirm(&programs, Opponent::Rc, search.witness().unwrap());
}

#[test]
fn a_witness_of_hundreds_of_re_entries_has_a_context() {
    let left = "let d = ref 0 in fun (f : 1 -> 1) -> d := !d + 1; \
        if !d = 400 then diverge else (f (); diverge : 1)";
    let programs = compiled(left, "fun f -> f (); diverge");
    confirm(
        &programs,
        Opponent::Rce,
        search(&programs, Opponent::Rce, u64::MAX).witness().unwrap(),
    );
}
