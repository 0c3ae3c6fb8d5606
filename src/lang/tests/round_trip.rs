//! Random terms from the generator: they compile and read back, and damaged ones are refused.

use super::{Outline, assert_reads_back, compiled};
use crate::lang::core::Constant;
use crate::lang::generate::{self, Effects};
use crate::lang::{compile, highlight};
use fastrand::Rng;

#[test]
fn random_terms_read_back() {
    for seed in 0..1000 {
        assert_reads_back(&generate::term(&mut Rng::with_seed(seed), Effects::ALL));
    }
}

#[test]
fn random_terms_keep_to_their_effects_and_types() {
    for bits in 0..8 {
        let effects =
            Effects { references: bits & 1 != 0, exceptions: bits & 2 != 0, callcc: bits & 4 != 0 };
        let rng = &mut Rng::with_seed(bits);
        let mut used = Vec::new();
        for _ in 0..100 {
            let ty = generate::some_type(rng);
            let typed = compiled(&generate::term_of(rng, effects, &ty));
            let closed = compiled(&generate::closed_term(rng, effects));
            assert_eq!(typed.signature.result, ty);
            assert!(typed.free.is_empty() && closed.free.is_empty());
            for program in [typed, closed, compiled(&generate::term(rng, effects))] {
                used.extend(Outline::of(&program).constants);
            }
        }
        let [references, exceptions, callcc] =
            [Constant::New, Constant::NewExn, Constant::Callcc].map(|c| used.contains(&c));
        assert_eq!(Effects { references, exceptions, callcc }, effects);
    }
}

#[test]
fn damaged_terms_compile_or_are_refused_at_a_place_in_the_text() {
    let rng = &mut Rng::with_seed(0);
    for _ in 0..3000 {
        let mut letters: Vec<char> = generate::term(rng, Effects::ALL).chars().collect();
        let [from, to] = [(); 2].map(|()| rng.usize(..letters.len()));
        let stretch =
            |rng: &mut Rng, start: usize| start..(start + rng.usize(..6)).min(letters.len());
        let copied = letters[stretch(rng, from)].to_vec();
        let replaced = stretch(rng, to);
        letters.splice(replaced, copied);
        let text: String = letters.into_iter().collect();
        assert!(highlight(&text).iter().all(|(span, _)| text.get(span.range()).is_some()));
        match compile(&text) {
            Ok(_) => assert_reads_back(&text),
            Err(error) => assert!(text.get(error.span.range()).is_some(), "{text}"),
        }
    }
}
