//! Searching pairs of terms, and confirming a witness by the reduction rules.

use crate::analysis::{Search, Witness, applied, context};
use crate::game::{Model, Opponent, Rules, notation};
use crate::lang::core::Program;
use crate::lang::generate::Effects;
use crate::lang::reduce::{self, Outcome};
use crate::lang::{self, Fragment};
use crate::playing::Session;
use crate::testing::program;
use crate::testing::random;
use fastrand::Rng;

pub fn compiled(left: &str, right: &str) -> [Program; 2] {
    lang::compile_pair(left, right).unwrap_or_else(|error| panic!("{error} in\n{left}\n{right}"))
}

/// Searches until the first witness, or for this much work.
pub fn searched(search: Search, work: u64) -> Search {
    search.until_witness(|search| search.work() < work)
}

pub fn search(programs: &[Program; 2], opponent: Opponent, work: u64) -> Search {
    searched(Search::new(programs, opponent, None, 1), work)
}

/// The witness must be a play of its term under the rules; its context must keep to the Opponent's
/// effects, and tell the terms apart under the reduction rules. Gives the two whole programs.
#[track_caller]
pub fn confirm(programs: &[Program; 2], opponent: Opponent, witness: &Witness) -> [String; 2] {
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
            "(fun body -> new_exn z in new y in \
             handle z in body (fun v -> y := v; raise z) with !y) ",
        ),
    ];
    let (from, to) = rng.choice(changes)?;
    let (at, _) = rng.choice(source.match_indices(from).collect::<Vec<_>>())?;
    Some(format!("{}{to}{}", &source[..at], &source[at + from.len()..]))
        .filter(|mutant| lang::compile_pair(source, mutant).is_ok())
}

pub fn mutants(count: u64, mut check: impl FnMut(&[Program; 2], Opponent)) {
    random::terms(count, Effects::ALL, |rng, source| {
        if let Some(mutant) = (0..20).find_map(|_| mutated(rng, source)) {
            Opponent::NAMES
                .iter()
                .for_each(|&(_, opponent)| check(&compiled(source, &mutant), opponent));
        }
    });
}
