//! What the arithmetic can and cannot conclude.

use super::{Fact, Integer, Knowledge, Ledger, Polynomial, Sign, Symbol, Variable};
use fastrand::Rng;
use std::rc::Rc;

fn nothing() -> Knowledge {
    let ledger = Ledger::default();
    ledger.allow(u64::MAX / 2);
    Knowledge::new(Rc::new(ledger))
}

fn variables() -> [Polynomial; 3] {
    [0, 1, 2].map(|index| Variable(index).into())
}

fn knowing(facts: &[Fact]) -> Knowledge {
    facts.iter().fold(nothing(), |known, fact| known.and(fact).unwrap())
}

#[test]
fn products_are_multiplied_out() {
    let [x, y, _] = variables();
    assert_eq!(&(&x + &y) * &(&x - &y), &(&x * &x) - &(&y * &y));
}

#[test]
fn bounds_that_meet_are_an_equation_even_inside_a_product() {
    let [x, y, z] = variables();
    let known = knowing(&[Fact::at_most(&x, &y), Fact::less(&y, &(&x + 1))]);
    assert!(known.implies(&Fact::equal(&(&x * &z), &(&y * &z))));
    assert!(!known.implies(&Fact::equal(&x, &z)));
}

#[test]
fn a_remainder_has_the_sign_of_its_dividend() {
    let [x, ..] = variables();
    let two = Polynomial::from(2);
    let remainder =
        &x - &(&two * &Polynomial::apply(Symbol::Quotient, vec![x.clone(), two.clone()]));
    let odd = Fact::multiple(&(&x + 1), &Integer::from(2));
    let is_one = Fact::zero(&remainder + -1);
    assert!(!knowing(std::slice::from_ref(&odd)).implies(&is_one));
    assert!(knowing(&[odd, Fact::not_negative(x)]).implies(&is_one));
}

/// A polynomial, and its value by plain arithmetic at a point.
fn random(rng: &mut Rng, point: [i64; 3], depth: u32) -> (Polynomial, i64) {
    if depth == 0 {
        let (index, constant) = (rng.usize(0..5), rng.i64(-4..=4));
        let variable = point.get(index).map(|&value| (Variable(index as u32).into(), value));
        return variable.unwrap_or((constant.into(), constant));
    }
    let (one, a) = random(rng, point, depth - 1);
    let (other, b) = {
        let depth = rng.u32(0..depth);
        random(rng, point, depth)
    };
    match rng.u32(0..7) {
        0 | 1 => (&one * &other, a * b),
        2 if b != 0 => (Polynomial::apply(Symbol::Quotient, vec![one, other]), a / b),
        3 if b != 0 => {
            let floor = (a as f64 / b as f64).floor() as i64;
            (Polynomial::apply(Symbol::Floor, vec![one, other]), floor)
        }
        4 => (&one - &other, a - b),
        _ => (&one + &other, a + b),
    }
}

#[test]
fn facts_that_hold_at_a_point_are_never_refuted() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..3000 {
        let point = [(); 3].map(|()| rng.i64(-5..=5));
        let mut known = nothing();
        for _ in 0..5 {
            let depth = rng.u32(1..4);
            let (subject, value) = random(rng, point, depth);
            let (sign, slack) = match rng.u32(0..4) {
                0 => (Sign::Zero, 0),
                1 => (Sign::NotZero, [-1, 1][rng.usize(0..2)]),
                _ => (Sign::NotNegative, rng.i64(0..2)),
            };
            let fact = Fact { sign, subject: &subject + (slack - value) };
            known = known.and(&fact).unwrap_or_else(|| panic!("{fact:?} at {point:?}"));
        }
        assert!(!known.is_absurd(), "{point:?}");
    }
}
