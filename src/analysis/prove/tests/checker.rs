//! The checker turns damaged certificates down.

use super::{Pair, prove};
use crate::analysis::prove::arithmetic::Fact;
use crate::analysis::prove::rules::{Abstraction, Discipline};
use crate::analysis::prove::{Certificate, Claim, Entry, check};
use crate::game::Opponent;
use std::rc::Rc;

fn certificate(name: &str, opponent: Opponent) -> (Rc<Claim>, Abstraction, Vec<Entry>) {
    let proof = prove(&Pair::named(name).programs(), opponent).unwrap();
    let Certificate::States(abstraction, entries) = proof.certificate else { panic!("{name}") };
    (proof.claim, abstraction, entries)
}

/// Whether the checker accepts a pair's certificate for `r` after a change.
fn accepts(name: &str, change: impl FnOnce(&mut Abstraction, &mut Vec<Entry>)) -> bool {
    let (claim, mut abstraction, mut entries) = certificate(name, Opponent::R);
    change(&mut abstraction, &mut entries);
    check(claim, Certificate::States(abstraction, entries)).is_ok()
}

#[test]
fn a_state_may_not_be_left_out() {
    for name in ["very-awkward", "handlers-swapped", "sum-with-an-accumulator"] {
        assert!(accepts(name, |_, _| {}));
        for index in 0..certificate(name, Opponent::R).2.len() {
            assert!(!accepts(name, |_, entries| drop(entries.remove(index))), "{name} {index}");
        }
    }
}

#[test]
fn an_invariant_may_be_neither_too_weak_nor_false() {
    for name in ["only-grows", "depth-restored", "factory-with-a-total"] {
        assert!(!accepts(name, |_, entries| entries
            .iter_mut()
            .for_each(|it| it.invariant.clear())));
        for index in 0..certificate(name, Opponent::R).2.len() {
            let absurd = Fact::zero(1.into());
            assert!(!accepts(name, |_, entries| entries[index].invariant.push(absurd)), "{name}");
        }
    }
}

#[test]
fn an_invariant_must_survive_what_other_calls_do() {
    let stays_put = |_: &mut Abstraction, entries: &mut Vec<Entry>| {
        for fact in entries.iter_mut().flat_map(|entry| &mut entry.invariant) {
            *fact = Fact::zero(fact.subject.clone());
        }
    };
    assert!(!accepts("never-negative", stays_put));
}

#[test]
fn a_loop_that_runs_alone_needs_its_rank() {
    let negated = |_: &mut Abstraction, entries: &mut Vec<Entry>| {
        entries.iter_mut().flat_map(|entry| &mut entry.rank).for_each(|it| *it = -&*it)
    };
    assert!(!accepts("doubling-by-a-loop", |_, entries| entries
        .iter_mut()
        .for_each(|it| it.rank.clear())));
    assert!(!accepts("doubling-by-a-loop", negated));
}

#[test]
fn a_proof_for_one_opponent_does_not_pass_for_a_stronger() {
    let cases =
        [("very-awkward", Opponent::R, Opponent::Re), ("return-twice", Opponent::Re, Opponent::Rc)];
    for (name, weaker, stronger) in cases {
        let (_, abstraction, entries) = certificate(name, weaker);
        let claim = Rc::new(Claim::equivalence(&Pair::named(name).programs(), stronger));
        for discipline in [abstraction.discipline, Discipline::Abandoning, Discipline::Free] {
            let abstraction = Abstraction { discipline, ..abstraction.clone() };
            assert!(
                check(claim.clone(), Certificate::States(abstraction, entries.clone())).is_err()
            );
        }
    }
}

#[test]
fn different_code_is_not_the_same_code() {
    let claim = Claim::equivalence(&Pair::named("swap-summands").programs(), Opponent::R);
    assert!(check(Rc::new(claim), Certificate::SameCode).is_err());
}
