//! Showing that some facts cannot all hold. Each monomial is taken for a variable of its own, with
//! what is always true of quotients and products, and the cases are tried one by one.

use super::linear::{Row, System};
use super::{Atom, Fact, Monomial, Polynomial, Sign, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

/// The most linear systems that one question is given.
const MOST_CASES: u32 = 200;
/// The most products whose signs are gone into.
const MOST_PRODUCTS: usize = 3;

/// In one of its cases, none of the polynomials is negative.
type Cases<T> = Vec<Vec<T>>;

#[derive(Default)]
struct Problem {
    equations: Vec<Polynomial>,
    inequalities: Vec<Polynomial>,
    choices: Vec<Cases<Polynomial>>,
}

/// The fact that matters most should come first. Adds what it took to `work`.
pub fn is_refuted(facts: &[&Fact], work: &mut u64) -> bool {
    let mut problem = Problem::default();
    let mut seen = FxHashSet::default();
    for Fact { sign, subject } in facts {
        *work += subject.size() as u64 / 2;
        match sign {
            Sign::Zero => problem.equations.push(subject.clone()),
            Sign::NotNegative => problem.inequalities.push(subject.clone()),
            Sign::NotZero => problem.choices.push(vec![vec![subject + -1], vec![below(subject)]]),
        }
        subject.visit_atoms(&mut |atom| {
            if matches!(atom, Atom::Applied(_)) && seen.insert(atom) {
                problem.add_division(atom);
            }
        });
    }
    let monomials = facts.iter().flat_map(|fact| fact.subject.terms()).map(|term| &term.0);
    let mut seen = FxHashSet::default();
    let products = monomials.filter(|monomial| monomial.0.len() == 2 && seen.insert(*monomial));
    for product in products.take(MOST_PRODUCTS) {
        problem.add_product(product);
    }
    let (system, choices) = problem.rows();
    let mut cases_left = MOST_CASES;
    is_refuted_in_each_case(&system, &choices, &mut cases_left, work)
}

/// What is not negative exactly when this is.
fn below(subject: &Polynomial) -> Polynomial {
    &-subject + -1
}

fn is_refuted_in_each_case(
    system: &System,
    choices: &[Cases<Row>],
    cases_left: &mut u32,
    work: &mut u64,
) -> bool {
    let Some(fewer) = cases_left.checked_sub(1) else { return false };
    *cases_left = fewer;
    if system.clone().refute(work) {
        return true;
    }
    let Some((cases, later)) = choices.split_first() else { return false };
    cases.iter().all(|case| {
        let mut system = system.clone();
        system.inequalities.extend_from_slice(case);
        is_refuted_in_each_case(&system, later, cases_left, work)
    })
}

impl Problem {
    /// Bounds the remainder. Of a division by zero it says only what holds whatever the quotient.
    fn add_division(&mut self, atom: &Atom) {
        let Atom::Applied(applied) = atom else { return };
        let (Symbol::Quotient | Symbol::Floor, [dividend, divisor]) =
            (&applied.symbol, &applied.arguments[..])
        else {
            return;
        };
        let remainder = dividend - &(divisor * &atom.clone().into());
        let within = |size: &Polynomial, signed: &Polynomial| {
            let mut bounds = vec![size + -1, &(size - signed) + -1, &(size + signed) + -1];
            bounds.extend((applied.symbol == Symbol::Floor).then(|| signed.clone()));
            bounds
        };
        let (positive, negative) = (within(divisor, &remainder), within(&-divisor, &-&remainder));
        match divisor.as_constant().map(|constant| constant.cmp(&0.into())) {
            Some(std::cmp::Ordering::Greater) => self.inequalities.extend(positive),
            Some(std::cmp::Ordering::Less) => self.inequalities.extend(negative),
            _ => self.choices.push(vec![positive, negative, vec![divisor.clone(), -divisor]]),
        }
        if applied.symbol == Symbol::Quotient {
            let negative = vec![below(dividend), -&remainder];
            self.choices.push(vec![vec![dividend.clone(), remainder], negative]);
        }
    }

    fn add_product(&mut self, monomial: &Monomial) {
        let product = Polynomial::from(monomial.clone());
        let [one, other] = [0, 1].map(|index| Polynomial::from(monomial.0[index].clone()));
        if one == other {
            self.inequalities.extend([&product - &one, &product + &one]);
            return;
        }
        let both_positive = vec![&one + -1, &other + -1, &product - &one, &product - &other];
        let either_zero = vec![one.clone(), other.clone(), product.clone(), -&product];
        self.choices.push(vec![vec![below(&one)], vec![below(&other)], either_zero, both_positive]);
    }

    /// A constraint whose coefficients are too large is left out.
    fn rows(&self) -> (System, Vec<Cases<Row>>) {
        let constant = Monomial::default();
        let mut columns = FxHashMap::from_iter([(&constant, 0)]);
        let chosen = self.choices.iter().flatten().flatten();
        for polynomial in self.equations.iter().chain(&self.inequalities).chain(chosen) {
            for (monomial, _) in polynomial.terms() {
                let next = columns.len();
                columns.entry(monomial).or_insert(next);
            }
        }
        let row = |polynomial: &Polynomial| {
            let mut row = vec![0; columns.len()];
            for (monomial, coefficient) in polynomial.terms() {
                let small = i128::try_from(coefficient).ok().filter(|&small| small != i128::MIN);
                row[columns[monomial]] = small?;
            }
            Some(row)
        };
        let rows = |all: &Vec<Polynomial>| all.iter().filter_map(row).collect::<Vec<Row>>();
        let system =
            System { equations: rows(&self.equations), inequalities: rows(&self.inequalities) };
        (system, self.choices.iter().map(|cases| cases.iter().map(rows).collect()).collect())
    }
}
