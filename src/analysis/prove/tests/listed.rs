//! The prover proves what is listed as true, and nothing else.

use super::{Pair, prove, prove_terms, prove_within};
use crate::game::Opponent;
use crate::lang;
use crate::lang::generate::Effects;
use crate::testing::search::{compiled, confirm, search};
use crate::testing::{program, random};

#[test]
fn each_pair_is_proved_for_just_the_opponents_that_cannot_tell_it_apart() {
    let mut wrong = Vec::new();
    for pair in Pair::all().into_iter().filter(|pair| !pair.beyond) {
        let programs = pair.programs();
        for opponent in pair.opponents() {
            let is_equivalent = pair.equivalent.contains(&opponent);
            let work = if is_equivalent { super::WORK } else { super::WORK / 4 };
            let proof = prove_within(&programs, opponent, work);
            if proof.is_ok() != is_equivalent {
                wrong.push((pair.name.clone(), opponent, proof.err()));
            }
        }
    }
    assert_eq!(wrong, []);
}

#[test]
fn any_term_is_equivalent_to_itself_under_other_names() {
    random::terms(100, Effects::ALL, |_, source| {
        let printed = lang::print(&program(source));
        let mut programs = compiled(&printed, &printed);
        for (index, var) in programs[1].vars.iter_mut().enumerate() {
            var.name = Some(format!("other{index}").into());
        }
        assert!(prove(&programs, Opponent::Rce).is_ok(), "{printed}");
    });
    let collatz =
        "let rec F N = if N = 1 then 0 else F (if N mod 2 = 0 then N / 2 else 3 * N + 1) in F";
    let [left, right] =
        [("f", "n"), ("go", "m")].map(|(f, n)| collatz.replace('F', f).replace('N', n));
    let proof = prove_terms(&left, &right);
    assert_eq!(proof.unwrap().summary(), "the two are the same program, but for names");
}

#[test]
fn an_invariant_is_told_in_the_sources_names() {
    let lines =
        prove(&Pair::named("two-counters-or-balance").programs(), Opponent::Rce).unwrap().lines();
    assert!(lines.contains(&"  where up = down + b".to_owned()), "{lines:#?}");
}

#[test]
fn only_arithmetic_on_unknowns_may_overflow() {
    assert!(prove_terms("fun x -> x + 1", "fun x -> 1 + x").unwrap().has_arithmetic);
    assert!(!prove_terms("fun x -> x < 1 + 1", "fun x -> 2 > x").unwrap().has_arithmetic);
    assert!(prove_terms("9223372036854775807 + 1 > 0", "true").is_err());
}

#[test]
fn the_search_solves_for_integers_over_several_moves() {
    let left = "fun (f : 1 -> int) -> fun (a, b) -> let c = f () in let d = f () in
        3 * a + 5 * b = 100003 && a - b = 2 * c + 4001 && c + d = 77777 && d > 3 * c + 90001";
    let right = "fun (f : 1 -> int) -> fun ((a : int), (b : int)) -> f (); f (); false";
    let programs = compiled(left, right);
    for (_, opponent) in Opponent::NAMES {
        let search = search(&programs, *opponent, 60_000_000);
        confirm(&programs, *opponent, search.witness().unwrap());
    }
}

#[test]
fn narrowing_keeps_an_ocaml_clients_callcc_if_it_is_given_one() {
    let pair = Pair::named("map-by-hand");
    let texts = ["let f g = let x = ref 0 in g (); x := !x + 1; !x", "let f g = g (); 1"];
    let pair = Pair { signature: Some("val f : (unit -> unit) -> int".into()), ..pair };
    let programs = pair.programs_with(texts).unwrap();
    assert!(prove(&programs, Opponent::Re).is_ok() && prove(&programs, Opponent::Rc).is_err());
}
