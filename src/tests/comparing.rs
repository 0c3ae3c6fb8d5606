//! The search, the Opponents' rules, and the contexts that are written for witnesses.

use super::{program, random, sml};
use crate::analysis::{Search, Verdict, Which, Witness, applied, context};
use crate::document::examples::{self, Example};
use crate::document::{Session, State};
use crate::game::{Model, Opponent, Rules, notation};
use crate::lang::core::Program;
use crate::lang::generate::{self, Effects};
use crate::lang::reduce::{self, Outcome};
use crate::lang::translate::{Translation, translate};
use crate::lang::{self, Fragment};
use fastrand::Rng;
use std::collections::BTreeMap;

#[derive(serde::Deserialize)]
pub struct Pair {
    pub name: String,
    pub left: String,
    pub right: String,
    #[serde(rename = "type")]
    ty: String,
    shortest: BTreeMap<String, usize>,
}

pub fn pairs() -> Vec<Pair> {
    toml::from_str::<BTreeMap<String, Vec<Pair>>>(include_str!("../../tests/cases/pairs.toml"))
        .unwrap()
        .remove("pair")
        .unwrap()
}

fn compiled(left: &str, right: &str) -> [Program; 2] {
    lang::compile_pair(left, right).unwrap_or_else(|error| panic!("{error} in\n{left}\n{right}"))
}

/// Searches until the first witness, or for this much work.
fn searched(search: Search, work: u64) -> Search {
    search.until_witness(|search| search.work() < work)
}

fn search(programs: &[Program; 2], opponent: Opponent, work: u64) -> Search {
    searched(Search::new(programs, opponent, None, 1), work)
}

/// The witness must be a play of its term under the rules; its context must keep to the Opponent's
/// effects, and tell the terms apart under the reduction rules. Gives the two whole programs.
#[track_caller]
fn confirm(programs: &[Program; 2], opponent: Opponent, witness: &Witness) -> [String; 2] {
    let mut session =
        Session::new(programs[witness.only_in as usize].clone().into(), Model::Control);
    session.rules = Rules { opponent, ..Rules::default() };
    witness.play.moves().step_by(2).for_each(|made| session.exchange(made.clone()).unwrap());
    assert!(session.play().moves().eq(witness.play.moves()) && opponent.counts(session.play()));
    let source = context(witness, opponent)
        .unwrap_or_else(|why| panic!("{why} for\n{}", notation::print(&witness.play)));
    let fragment = Fragment::of(&program(&source));
    assert!(
        fragment.has_callcc() <= opponent.has_callcc()
            && fragment.has_exceptions() <= opponent.has_exceptions(),
        "{source}"
    );
    let whole = [witness.only_in, witness.only_in.other()]
        .map(|which| applied(&source, &programs[which as usize]));
    assert_eq!(
        reduce::run(&program(&whole[0]), 10_000_000).unwrap(),
        Outcome::Value("()".into()),
        "{}",
        whole[0]
    );
    assert!(
        !matches!(reduce::run(&program(&whole[1]), 200_000).unwrap(), Outcome::Value(_)),
        "{}",
        whole[1]
    );
    whole
}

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

/// A term with one small thing changed, if that still has its type.
fn mutated(rng: &mut Rng, source: &str) -> Option<String> {
    let changes = [
        ("true", "false"),
        ("false", "true"),
        (" + ", " - "),
        (" 1;", " 2;"),
        (" 0 ", " 1 "),
        ("; ", "; diverge; "),
        ("handle ", "handle (fun _ -> new_exn ()) "),
        ("callcc ", "(fun body -> body (fun _ -> diverge)) "),
        (
            "callcc ",
            "(fun body -> new_exn z in new y in handle z in body (fun v -> y := v; raise z) with !y) ",
        ),
    ];
    let (from, to) = rng.choice(changes)?;
    let (at, _) = rng.choice(source.match_indices(from).collect::<Vec<_>>())?;
    Some(format!("{}{to}{}", &source[..at], &source[at + from.len()..]))
        .filter(|mutant| lang::compile_pair(source, mutant).is_ok())
}

fn mutants(count: u64, mut check: impl FnMut(&[Program; 2], Opponent)) {
    random::terms(count, Effects::ALL, |rng, source| {
        if let Some(mutant) = (0..20).find_map(|_| mutated(rng, source)) {
            Opponent::NAMES
                .iter()
                .for_each(|&(_, opponent)| check(&compiled(source, &mutant), opponent));
        }
    });
}

#[test]
fn the_context_of_every_witness_tells_the_terms_apart() {
    let (mut witnesses, mut by_pointer) = (0, 0);
    mutants(500, |programs, opponent| {
        if let Some(witness) = search(programs, opponent, 100_000).witness() {
            confirm(programs, opponent, witness);
            (witnesses, by_pointer) = (witnesses + 1, by_pointer + usize::from(witness.by_pointer));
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
            let allowed = |made: &crate::game::Move| {
                (play.is_empty() || made.action.justifier().is_some())
                    && rules.check(play, made).is_ok()
            };
            (0..30).find_map(|_| random::any_move(rng, play).filter(allowed))
        });
        session.rewind(session.play().len() / 2);
        let Some(last) = session.play().get(session.play().len()) else { return };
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
        ("let c = ref 0 in fun f -> f (); c := !c + 1; !c = 100".into(), "fun f -> f (); false".into()),
        (
            "let c = ref 0 in ((fun f -> c := !c + 1; f ()), (fun f -> f (); !c = 100))".into(),
            "((fun f -> f ()), (fun f -> f (); false))".into(),
        ),
        ("let d = ref 0 in fun f -> d := !d + 1; f (); d := !d - 1; !d = 10".into(), "fun f -> f (); false".into()),
        (
            "let d = ref 0 in fun (f, g) -> d := !d + 1; let n = !d in f (fun () -> ()); g (); d := !d - 1; n = 11"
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

#[test]
fn a_forbidden_move_names_its_rule_and_the_feature_that_would_allow_it() {
    let refusal = |opponent, visible, innocent, moves: &str| {
        let mut session = Session::new(
            program("fun f -> f (fun () -> ()); 0 : ((1 -> 1) -> int) -> int"),
            Model::Control,
        );
        session.rules = Rules { opponent, visible, innocent };
        session
            .follow(&notation::parse(&format!("start; call 2.1 fn; {moves}")).unwrap())
            .err()
            .map(|error| error.message)
            .unwrap_or_default()
    };
    let says = |message: String, parts: [&str; 2]| {
        assert!(parts.iter().all(|part| message.contains(part)), "{message}")
    };
    says(
        refusal(Opponent::R, false, false, "call 2.1 fn; ret 4 0"),
        ["well-bracketing", "Exceptions or `callcc`"],
    );
    says(
        refusal(Opponent::R, false, false, "call 4.1 () ^*"),
        ["point at only the current", "`*`"],
    );
    says(
        refusal(Opponent::Re, false, false, "ret 4 0; ret 4 0"),
        ["weak bracketing", "`callcc` would"],
    );
    says(
        refusal(Opponent::Rce, true, false, "ret 4 0; call 4.1 ()"),
        ["visibility: move 4", "reference"],
    );
    assert_eq!(refusal(Opponent::Re, true, false, "call 2.1 fn; ret 4 0; call 2.1 fn ^*"), "");
    let mut twice = Session::new(program("fun f -> f () + f ()"), Model::Control);
    twice.rules.innocent = true;
    let mut follow = |moves| twice.follow(&notation::parse(moves).unwrap());
    says(
        follow("start; call 2.1 fn; ret 4 1; ret 6 2").unwrap_err().message,
        ["innocence", "made move 5"],
    );
    assert_eq!(follow("ret 6 1"), Ok(()));
}

#[test]
fn every_listed_pair_is_an_example_whose_play_shows_any_difference() {
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    for pair in pairs() {
        let is_it = |example: &Example| {
            [&example.shown.term.text, &example.shown.right.text].map(|text| words(text))
                == [format!("{} : {}", pair.left, pair.ty), pair.right.clone()]
        };
        let state = State::settled(
            examples::all().into_iter().find(is_it).expect(&pair.name).shown,
            random::STEPS,
        );
        assert_eq!(
            state.witness().map_or(0, |witness| witness.play.len()),
            pair.shortest["rce"],
            "{}",
            pair.name
        );
    }
}

#[test]
fn a_witness_has_the_pointers_of_the_term_that_has_it() {
    let context = "f : (1 -> 1) -> 1, g : 1 -> 1 |-";
    let left = format!("{context} f (fun () -> g (); diverge); diverge : 1");
    let programs =
        compiled(&left, &format!("{context} callcc (fun k -> f (fun () -> k ()); diverge); g ()"));
    let search = search(&programs, Opponent::Rc, u64::MAX);
    assert_eq!(notation::bare(&search.witness().unwrap().play, 4), "call 1.2 () ^1");
    confirm(&programs, Opponent::Rc, search.witness().unwrap());
}

#[test]
fn a_witness_of_hundreds_of_re_entries_has_a_context() {
    let left = "let d = ref 0 in fun (f : 1 -> 1) -> d := !d + 1; if !d = 400 then diverge else (f (); diverge : 1)";
    let programs = compiled(left, "fun f -> f (); diverge");
    confirm(
        &programs,
        Opponent::Rce,
        search(&programs, Opponent::Rce, u64::MAX).witness().unwrap(),
    );
}
