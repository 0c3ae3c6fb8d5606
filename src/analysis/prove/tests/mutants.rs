//! Whatever is proved, the search must find no witness against. `MUTANTS` says how many to try, and
//! `MUTANTS_FROM` the first seed.

use super::{Pair, prove_within};
use crate::analysis::Claim;
use crate::game::{Opponent, notation};
use crate::lang::core::Program;
use crate::testing::search::{mutants, search};
use fastrand::Rng;

const PROVER_WORK: u64 = 300_000;
const SEARCH_WORK: u64 = 1_000_000;

const CHANGES: [(&str, &str); 28] = [
    ("true", "false"),
    ("false", "true"),
    ("+", "-"),
    ("-", "+"),
    (" * ", " + "),
    ("<=", "<"),
    (" < ", " <= "),
    (">=", ">"),
    (" > ", " >= "),
    (" = ", " <> "),
    ("0", "1"),
    ("1", "0"),
    ("1", "2"),
    ("2", "3"),
    ("&&", "||"),
    ("not ", ""),
    ("f ();", ""),
    ("f ();", "f (); f ();"),
    ("; ", "; f (); "),
    (" in ", " in f (); "),
    ("; ", "; diverge; "),
    ("f ()", "callcc (fun k -> k (f ()))"),
    ("diverge", "()"),
    ("throw a", "throw b"),
    ("handle e", "handle (new_exn ())"),
    ("incr", "decr"),
    ("!a", "!b"),
    ("!b", "!a"),
];

/// A text with one word changed, or with two neighbouring statements swapped, or one left out.
fn mutated(rng: &mut Rng, text: &str) -> Option<String> {
    let mut statements: Vec<&str> = text.split(';').collect();
    if rng.u32(0..4) == 0 && statements.len() > 2 {
        let index = rng.usize(1..statements.len() - 1);
        if rng.bool() {
            statements.swap(index, index + 1)
        } else {
            statements[index] = " ()"
        }
        return Some(statements.join(";"));
    }
    let (from, to) = rng.choice(CHANGES)?;
    let (at, _) = rng.choice(text.match_indices(from).collect::<Vec<_>>())?;
    Some(format!("{}{to}{}", &text[..at], &text[at + from.len()..]))
}

/// Says whether the two are proved equivalent.
#[track_caller]
fn is_rightly_proved(programs: &[Program; 2], opponent: Opponent, about: &str) -> bool {
    if prove_within(programs, opponent, PROVER_WORK).is_err() {
        return false;
    }
    if let Some(witness) = search(programs, opponent, SEARCH_WORK).witness() {
        panic!("proved for {opponent:?}:\n{about}\n{}", notation::print(&witness.play));
    }
    true
}

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |value| value.parse().unwrap())
}

#[test]
fn no_mutant_of_an_equivalent_pair_is_proved_and_refuted() {
    let pairs: Vec<Pair> = Pair::all().into_iter().filter(|it| !it.equivalent.is_empty()).collect();
    let (first, count) = (setting("MUTANTS_FROM", 0), setting("MUTANTS", 200));
    let (mut claims, mut proved) = (0, 0);
    for seed in first..first + count {
        let rng = &mut Rng::with_seed(seed);
        let (pair, side) = (rng.choice(&pairs).unwrap(), rng.usize(0..2));
        let mutant = (0..100).find_map(|_| {
            let mut texts = [pair.left.clone(), pair.right.clone()];
            // Some are set against the text that they were made from.
            if rng.u32(0..3) == 0 {
                texts[1 - side] = texts[side].clone();
            }
            texts[side] = mutated(rng, &texts[side])?;
            Some((pair.programs_with([&texts[0], &texts[1]])?, texts.join("\n")))
        });
        let Some((programs, about)) = mutant else { continue };
        for opponent in pair.opponents() {
            claims += 1;
            proved += u64::from(is_rightly_proved(&programs, opponent, &about));
        }
    }
    println!("{proved} of {claims} claims about {count} mutants were proved");
    assert!(proved > claims / 20 && proved < claims / 2);
}

#[test]
fn no_mutant_of_a_generated_term_is_proved_and_refuted() {
    let (mut claims, mut proved) = (0, 0);
    mutants(setting("MUTANTS", 200) / 4, |programs, opponent| {
        let about = programs.each_ref().map(crate::lang::print);
        claims += 1;
        proved += u64::from(is_rightly_proved(programs, opponent, &about.join("\n")));
    });
    println!("{proved} of {claims} claims about generated terms were proved");
    assert!(proved > 0 && proved < claims);
}

#[test]
fn no_generated_term_is_proved_safe_and_made_to_fail() {
    use crate::analysis::Search;
    use crate::testing::{program, random, search::searched};
    let mut proved = 0;
    random::terms(
        setting("MUTANTS", 200) / 4,
        crate::lang::generate::Effects::ALL,
        |rng, source| {
            let (program, opponent) = (program(source), rng.choice(Opponent::NAMES).unwrap().1);
            if Claim::safety(&program, Vec::new(), opponent)
                .prove(&mut |it| it < PROVER_WORK)
                .is_ok()
            {
                let search = Search::for_failure(&program, opponent.into(), Vec::new());
                assert!(searched(search, SEARCH_WORK).witness().is_none(), "{source}");
                proved += 1;
            }
        },
    );
    println!("{proved} generated terms were proved safe");
    assert!(proved > 0);
}

/// Generated terms have no `assert`, so each place where a listed one diverges is given one.
#[test]
fn no_listed_term_is_proved_safe_where_it_can_be_made_to_fail() {
    use crate::analysis::Search;
    use crate::testing::search::searched;
    let (mut proved, mut refuted) = (0, 0);
    let pairs = Pair::all();
    let diverging = pairs.iter().filter(|pair| pair.left.contains("diverge"));
    for (pair, truth) in diverging.flat_map(|pair| [(pair, true), (pair, false)]) {
        let text = pair.left.replace("diverge", &format!("(assert {truth}; diverge)"));
        let Some([program, _]) = pair.programs_with([&text, &text]) else { continue };
        for opponent in pair.opponents() {
            let claim = Claim::safety(&program, Vec::new(), opponent);
            let is_proved = claim.prove(&mut |it| it < PROVER_WORK).is_ok();
            let search = Search::for_failure(&program, opponent.into(), Vec::new());
            let fails = searched(search, SEARCH_WORK / 20).witness().is_some();
            assert!(!(is_proved && fails), "{opponent:?}: {text}");
            proved += u32::from(is_proved);
            refuted += u32::from(fails);
        }
    }
    assert!(proved > 10 && refuted > 10, "{proved}, {refuted}");
}
