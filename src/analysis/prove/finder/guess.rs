//! A [`Guess`] at a state's invariant: the strongest of some forms that holds of every arrival so
//! far. They are equalities, bounds and remainders.

use super::equalities::Equalities;
use super::hints::Hints;
use crate::analysis::prove::arithmetic::{
    Atom, Fact, Integer, Knowledge, Ledger, Polynomial, Variable,
};
use crate::analysis::prove::rules::{Arrival, Slot};
use crate::analysis::prove::symbolic::Sort;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// The most integers of a state of which sums are bounded, and differences; and of which products
/// of two and of three are formed.
const MOST_SUMMED: usize = 10;
const MOST_PAIRED: usize = 24;
const MOST_MULTIPLIED: [usize; 2] = [16, 9];
/// The largest modulus all of whose remainders are tried.
const LARGEST_TRIED: i64 = 8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    Linear,
    /// Bounds and remainders too.
    Bounds,
    /// Equalities of a higher degree too.
    Quadratic,
    Cubic,
}

pub struct Guess {
    equalities: Equalities,
    /// Each polynomial is at least its integer.
    bounds: Vec<(Polynomial, Integer)>,
    /// Each polynomial is a multiple of its integer.
    multiples: Vec<(Polynomial, Integer)>,
}

/// One arrival, asked many questions.
struct Judge<'a> {
    knowledge: &'a Knowledge,
    arguments: Vec<Polynomial>,
    constrained: FxHashSet<&'a Atom>,
    answers: FxHashMap<Fact, bool>,
}

impl<'a> Judge<'a> {
    fn new(Arrival { knowledge, arguments, .. }: &'a Arrival) -> Judge<'a> {
        let mut constrained = FxHashSet::default();
        for fact in knowledge.facts() {
            fact.subject.visit_atoms(&mut |atom| constrained.extend([atom]));
        }
        let arguments = arguments.iter().map(|argument| knowledge.normal(argument)).collect();
        Judge { knowledge, arguments, constrained, answers: FxHashMap::default() }
    }

    fn value(&self, form: &Polynomial) -> Polynomial {
        self.knowledge.ledger.charge(form.terms().len() as u64);
        form.at(&self.arguments)
    }

    /// Whether a value can be anything, since nothing is known of a variable that is added to it.
    fn is_free(&self, value: &Polynomial) -> bool {
        value.terms().iter().any(|(monomial, _)| match &monomial.0[..] {
            [atom @ Atom::Variable(variable)] => {
                !self.constrained.contains(atom) && value.occurrences(*variable) == 1
            }
            _ => false,
        })
    }

    fn holds(&mut self, fact: Fact) -> bool {
        let knowledge = self.knowledge;
        fact.evident().unwrap_or_else(|| {
            *self.answers.entry(fact).or_insert_with_key(|fact| knowledge.implies(fact))
        })
    }

    /// The best lower bound of a form: its old one if that holds, and otherwise a threshold.
    fn bound(
        &mut self,
        form: &Polynomial,
        old: Option<&Integer>,
        hints: &Hints,
    ) -> Option<Integer> {
        let value = self.value(form);
        if self.is_free(&value) {
            return None;
        } else if let (None, Some(constant)) = (old, value.as_constant()) {
            return Some(constant);
        }
        let mut is_bound =
            |least: &Integer| self.holds(Fact::at_most(&least.clone().into(), &value));
        if old.is_some_and(&mut is_bound) {
            return old.cloned();
        }
        let end = hints.thresholds.partition_point(|each| old.is_none_or(|old| each < old));
        let lower = &hints.thresholds[..end];
        lower.first().filter(|least| is_bound(least))?;
        Some(lower[lower.partition_point(is_bound).max(1) - 1].clone())
    }

    fn is_multiple(&mut self, form: &Polynomial, modulus: &Integer) -> bool {
        self.holds(Fact::multiple(&self.value(form), modulus))
    }

    /// A form less its remainder, if that is always the same.
    fn less_remainder(&mut self, form: &Polynomial, modulus: i64) -> Option<Polynomial> {
        let (value, divisor) = (self.value(form), Integer::from(modulus));
        let likely = Polynomial::from(value.constant_term() % &divisor);
        let is_open = value.degree() > 0 && !self.is_free(&value) && modulus <= LARGEST_TRIED;
        let others = (0..modulus).take_while(|_| is_open).map(Polynomial::from);
        let mut candidates = [likely].into_iter().chain(others).map(|remainder| form - &remainder);
        candidates.find(|candidate| self.is_multiple(candidate, &divisor))
    }
}

/// Pairs of integers. What a cell held earlier is paired only with what that cell holds now.
fn pairs<'a>(integers: &'a [(Polynomial, &Slot)]) -> Vec<[&'a Polynomial; 2]> {
    let mut pairs = Vec::new();
    for (index, (later, slot)) in integers.iter().enumerate() {
        let earlier = integers[..index].iter().filter(|it| !slot.is_past || it.1.site == slot.site);
        pairs.extend(earlier.map(|(earlier, _)| [earlier, later]));
    }
    pairs
}

impl Guess {
    pub fn of(arrival: &Arrival, precision: Precision, hints: &Hints) -> Guess {
        let variables = (0..).map(|index| Polynomial::from(Variable(index))).zip(&arrival.slots);
        let variables: Vec<(Polynomial, &Slot)> = variables.collect();
        let integers: Vec<_> =
            variables.iter().filter(|it| it.1.sort == Sort::Int).cloned().collect();
        let present: Vec<_> = integers.iter().filter(|it| !it.1.is_past).map(|it| &it.0).collect();
        let mut monomials: Vec<Polynomial> = variables.iter().map(|it| it.0.clone()).collect();
        let mut factors: Vec<Polynomial> = integers.iter().map(|it| it.0.clone()).collect();
        for (least, most) in
            [Precision::Quadratic, Precision::Cubic].into_iter().zip(MOST_MULTIPLIED)
        {
            if precision >= least && integers.len() <= most {
                let products =
                    factors.iter().flat_map(|one| integers.iter().map(move |it| one * &it.0));
                factors = Equalities::spanned_by(products.collect()).0;
                monomials.extend_from_slice(&factors);
            }
        }
        monomials.push(1.into());
        let mut judge = Judge::new(arrival);
        let mut equalities = Equalities::spanned_by(monomials);
        equalities.weaken(arrival, &judge.arguments);
        let mut guess = Guess { equalities, bounds: Vec::new(), multiples: Vec::new() };
        if precision == Precision::Linear {
            return guess;
        }
        let mut forms: Vec<Polynomial> = integers.iter().map(|it| it.0.clone()).collect();
        let pairs = if present.len() <= MOST_PAIRED { pairs(&integers) } else { Vec::new() };
        forms.extend(pairs.iter().map(|[one, other]| *one - *other));
        for form in forms.iter().take(if present.len() <= MOST_SUMMED {
            forms.len()
        } else {
            integers.len()
        }) {
            let multiple =
                |&modulus: &i64| Some((judge.less_remainder(form, modulus)?, modulus.into()));
            guess.multiples.extend(hints.moduli.iter().filter_map(multiple));
        }
        let summed = pairs.iter().filter(|_| present.len() <= MOST_SUMMED);
        forms.extend(summed.map(|[one, other]| *one + *other));
        let mut forms: Vec<Polynomial> =
            forms.into_iter().flat_map(|form| [-&form, form]).collect();
        forms.extend(hints.forms_for(&arrival.slots));
        let bounded = |form| judge.bound(&form, None, hints).map(|least| (form, least));
        guess.bounds = forms.into_iter().filter_map(bounded).collect();
        guess
    }

    /// Makes it hold of one more arrival, and says whether that has changed it.
    pub fn weaken(&mut self, arrival: &Arrival, hints: &Hints) -> bool {
        let mut judge = Judge::new(arrival);
        let mut is_weaker = self.equalities.weaken(arrival, &judge.arguments);
        self.bounds.retain_mut(|(form, least)| {
            let bound = judge.bound(form, Some(least), hints);
            is_weaker |= bound.as_ref() != Some(least);
            bound.map(|bound| *least = bound).is_some()
        });
        let multiples = self.multiples.len();
        self.multiples.retain(|(form, modulus)| judge.is_multiple(form, modulus));
        is_weaker || self.multiples.len() < multiples
    }

    /// The guess, less what follows from the rest of it.
    pub fn facts(&self, ledger: &Rc<Ledger>) -> Vec<Fact> {
        let equalities = self.equalities.0.iter().cloned().map(Fact::zero);
        let (linear, higher): (Vec<_>, Vec<_>) =
            equalities.partition(|it| it.subject.degree() <= 1);
        let bounds =
            self.bounds.iter().map(|(form, least)| Fact::at_most(&least.clone().into(), form));
        let multiples = self.multiples.iter().map(|(form, modulus)| Fact::multiple(form, modulus));
        let mut known = Knowledge::new(ledger.clone());
        linear.iter().for_each(|fact| known.assume(fact));
        let mut seen = FxHashSet::default();
        let mut is_new = |fact: &Fact, known: &Knowledge| {
            let normal = Fact { subject: known.normal(&fact.subject), ..*fact };
            normal.evident().is_none() && seen.insert(normal)
        };
        let higher: Vec<Fact> = higher.into_iter().filter(|fact| is_new(fact, &known)).collect();
        let mut others = Vec::new();
        for fact in bounds.chain(multiples) {
            if is_new(&fact, &known) && !known.implies(&fact) {
                known.assume(&fact);
                others.push(fact);
            }
        }
        [linear, higher, others].concat()
    }
}
