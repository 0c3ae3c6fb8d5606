//! The search: what it finds, what it may skip, and when it claims a proof.

use crate::analysis::{Search, Verdict};
use crate::game::Opponent;
use crate::lang::core::Program;
use crate::lang::generate::{self, Effects};
use crate::lang::{self, Which};
use crate::testing::cases::pairs;
use crate::testing::search::{compiled, confirm, mutants, search, searched};
use fastrand::Rng;

#[test]
fn pruning_changes_no_verdict() {
    let mut compared = [0, 0];
    let mut compare = |programs: &[Program; 2], opponent, moves| {
        let [pruned, plain] = [false, true].map(|plain| {
            let search = Search::new(programs, opponent, Some(moves), 1);
            searched(if plain { search.plain() } else { search }, 1_000_000)
        });
        if plain.witness().is_some() || !plain.is_open() {
            assert_eq!(
                pruned.witness().map(|witness| witness.play.len()),
                plain.witness().map(|witness| witness.play.len()),
                "{}",
                lang::print(&programs[1])
            );
            compared[usize::from(plain.witness().is_some())] += 1;
        }
    };
    mutants(120, |programs, opponent| compare(programs, opponent, 8));
    for pair in pairs() {
        Opponent::NAMES.iter().for_each(|&(_, opponent)| {
            compare(&compiled(&format!("{} : {}", pair.left, pair.ty), &pair.right), opponent, 10)
        });
    }
    assert!(compared.iter().all(|&count| count > 100), "{compared:?}");
}

#[test]
fn a_term_is_never_different_from_a_rewrite_that_keeps_its_meaning() {
    for seed in 0..200 {
        let rng = &mut Rng::with_seed(seed);
        let ty = generate::some_type(rng);
        let term = generate::term_of(rng, Effects::ALL, &ty);
        let rewrites = [
            format!("let unused = ref 7 in let made = {term} in unused := 8; made"),
            format!("new_exn unused in handle unused in {term} with diverge"),
            format!("let later = fun () -> {term} in (fun x -> x) (later ())"),
            term.replace("; ", "; (fun x -> x) (ref 0); "),
        ];
        let (rewrite, opponent) = (&rewrites[seed as usize % 4], Opponent::NAMES[rng.usize(..4)].1);
        assert!(
            search(&compiled(&term, rewrite), opponent, 300_000).witness().is_none(),
            "{rewrite}"
        );
    }
}

#[track_caller]
fn verdicts(left: &str, right: &str, opponent: Opponent) -> [&'static str; 2] {
    let mut search = Search::new(&compiled(left, right), opponent, None, 1);
    while search.is_open() && search.work() < 20_000_000 {
        search.step();
    }
    Which::BOTH.map(|which| match search.verdict(which) {
        Verdict::Refuted(_) => "no",
        Verdict::Proved => "yes",
        Verdict::Undecided => "unknown",
    })
}

#[test]
fn a_verdict_is_proved_only_when_nothing_was_left_out() {
    let toggle = "let b = ref true in fun () -> b := not !b; !b";
    assert_eq!(
        verdicts(toggle, "let n = ref 0 in fun () -> n := 1 - !n; !n = 0", Opponent::Rce),
        ["yes", "yes"]
    );
    assert_eq!(verdicts("fun x -> x + x", "fun x -> 2 * x", Opponent::Rce), ["unknown", "unknown"]);
    assert_eq!(
        verdicts("fun b -> if b then 1 else diverge", "fun b -> 1", Opponent::R),
        ["yes", "no"]
    );
    assert_eq!(
        verdicts("let rec f x = (ref 1; f (not x)) in f true", "diverge : int", Opponent::R),
        ["yes", "yes"]
    );
    assert_eq!(verdicts("let rec f x = f x in f ()", "1", Opponent::R), ["yes", "no"]);
    assert_eq!(
        verdicts("let rec f x = f (x + 1) in f 0", "1", Opponent::R),
        ["unknown", "unknown"]
    );
    assert_eq!(
        verdicts("9223372036854775807 + 1 - 1", "9223372036854775807", Opponent::R),
        ["unknown", "unknown"]
    );
    assert_eq!(
        verdicts("let rec f x = if x = 0 then 0 else f (x - 1) in f 200000", "0", Opponent::R),
        ["yes", "yes"]
    );
}

#[test]
fn deep_differences_are_found() {
    let long = |last: i64| {
        (0..300)
            .map(|n| {
                format!(
                    "let g{n} = fun x -> if x = {} then {} else x in\n",
                    7 * n,
                    if n == 250 { last } else { n }
                )
            })
            .collect::<String>()
            + "fun x -> g250 x + g3 x"
    };
    let deep = [
        ("let c = ref 0 in fun () -> c := !c + 1; !c = 100".into(), "fun () -> false".into()),
        (
            "let c = ref 0 in fun f -> f (); c := !c + 1; !c = 100".into(),
            "fun f -> f (); false".into(),
        ),
        (
            "let c = ref 0 in ((fun f -> c := !c + 1; f ()), (fun f -> f (); !c = 100))".into(),
            "((fun f -> f ()), (fun f -> f (); false))".into(),
        ),
        (
            "let d = ref 0 in fun f -> d := !d + 1; f (); d := !d - 1; !d = 10".into(),
            "fun f -> f (); false".into(),
        ),
        (
            "let d = ref 0 in fun (f, g) -> d := !d + 1; let n = !d in \
             f (fun () -> ()); g (); d := !d - 1; n = 11"
                .into(),
            "fun (f, g) -> f (fun () -> ()); g (); false".into(),
        ),
        ("fun x -> x = 37 * 41 + 5".into(), "fun x -> false".into()),
        ("fun x -> 3 * x + 11 = 100 * 100 + 1".into(), "fun x -> false".into()),
        ("fun x -> x * x = 1234 + 530".into(), "fun x -> false".into()),
        ("fun x -> fun () -> x - 500 = 250 * 3".into(), "fun x -> fun () -> false".into()),
        (long(1), long(2)),
    ];
    for (left, right) in &deep as &[(String, String)] {
        for &(name, opponent) in Opponent::NAMES {
            let programs = compiled(left, right);
            let search = search(&programs, opponent, 200_000_000);
            confirm(
                &programs,
                opponent,
                search.witness().unwrap_or_else(|| panic!("{name}: {left}")),
            );
            println!(
                "{name} {} moves, work {}",
                search.witness().unwrap().play.len(),
                search.work()
            );
        }
    }
}
