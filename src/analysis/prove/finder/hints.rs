//! [`Hints`] at invariants: the programs' literals, and the tests that they are seen to make.

use crate::analysis::prove::arithmetic::{Atom, Integer, Polynomial, Sign, Variable};
use crate::analysis::prove::rules::{Arrival, Slot};
use crate::analysis::prove::symbolic::{Code, Site};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

/// How many of the programs' literals are bounds: of the smallest, and of the largest.
const SMALL_LITERALS: usize = 14;
const LARGE_LITERALS: usize = 3;
const MOST_MODULI: usize = 4;
const MOST_FORMS: usize = 12;

/// A sum of multiples of the integers at some sites.
type Form = BTreeMap<Site, Integer>;

pub struct Hints {
    /// The bounds that are tried, in ascending order.
    pub thresholds: Vec<Integer>,
    pub moduli: Vec<i64>,
    forms: RefCell<BTreeSet<Form>>,
}

impl Hints {
    pub fn of(codes: &[Code; 2]) -> Hints {
        let literals: Vec<(i64, bool)> = codes.iter().flat_map(Code::literals).collect();
        let sizes: BTreeSet<u64> =
            literals.iter().map(|it| it.0.unsigned_abs()).chain([0]).collect();
        let chosen =
            sizes.iter().take(SMALL_LITERALS).chain(sizes.iter().rev().take(LARGE_LITERALS));
        let around = chosen.flat_map(|&size| [-1, 0, 1].map(|step| Integer::from(size) + step));
        let thresholds: BTreeSet<Integer> = around.flat_map(|each| [-&each, each]).collect();
        let divisors = literals.iter().filter(|it| it.1 && it.0 > 1).map(|it| it.0);
        let moduli: BTreeSet<i64> = divisors.chain([2]).collect();
        Hints {
            thresholds: thresholds.into_iter().collect(),
            moduli: moduli.into_iter().take(MOST_MODULI).collect(),
            forms: RefCell::default(),
        }
    }

    /// How many forms it has learned.
    pub fn learned(&self) -> usize {
        self.forms.borrow().len()
    }

    /// Takes note of the linear tests on a path, as far as they are about a state's integers and
    /// are more than a sum or a difference of two.
    pub fn learn(&self, arrival: &Arrival) {
        let mut sites: BTreeMap<Atom, Site> = BTreeMap::new();
        for (argument, slot) in arrival.arguments.iter().zip(&arrival.slots) {
            let argument = arrival.knowledge.normal(argument);
            if let Some(atom) = (&argument - &argument.constant_term().into()).as_atom()
                && slot.site != Site::Nowhere
            {
                sites.entry(atom.clone()).or_insert(slot.site);
            }
        }
        let mut forms = self.forms.borrow_mut();
        for test in arrival.knowledge.facts().filter(|fact| fact.sign == Sign::NotNegative) {
            let terms = test.subject.terms().iter().filter(|(monomial, _)| !monomial.0.is_empty());
            let placed = terms.map(|(monomial, coefficient)| match &monomial.0[..] {
                [atom] => Some((*sites.get(atom)?, coefficient.clone())),
                _ => None,
            });
            let is_new = |form: &Form| {
                form.len() > 2 || form.iter().any(|(_, each)| !(each * each).is_one())
            };
            if forms.len() < MOST_FORMS {
                forms.extend(placed.collect::<Option<Form>>().filter(is_new));
            }
        }
    }

    /// The learned forms that can be said of a state with these variables.
    pub fn forms_for(&self, slots: &[Slot]) -> Vec<Polynomial> {
        let term = |sum: Polynomial, (site, coefficient): (&Site, &Integer)| {
            let index = slots.iter().position(|slot| slot.site == *site)?;
            Some(&sum + &Polynomial::from(Variable(index as u32)).scaled(coefficient))
        };
        let forms = self.forms.borrow();
        forms.iter().filter_map(|form| form.iter().try_fold(Polynomial::default(), term)).collect()
    }
}
