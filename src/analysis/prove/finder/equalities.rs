//! The [`Equalities`] of a state: all the polynomials of some degree that are zero there. They make
//! a vector space, which each arrival can only make smaller.

use crate::analysis::prove::arithmetic::{Monomial, Polynomial, Sign, common_divisor};
use crate::analysis::prove::rules::Arrival;
use std::collections::BTreeMap;

/// A basis, in the order of its leading terms.
pub struct Equalities(pub Vec<Polynomial>);

/// A polynomial in the state's variables, and what it comes to at an arrival.
struct Row {
    source: Polynomial,
    image: Polynomial,
}

impl Row {
    /// Subtracts pivots for as long as one has its leading term.
    fn reduced(mut self, pivots: &BTreeMap<Monomial, Row>, arrival: &Arrival) -> Row {
        while let Some((leading, ours)) = self.image.terms().last().cloned()
            && let Some(pivot) = pivots.get(&leading)
            && let Some((_, theirs)) = pivot.image.terms().last()
        {
            let combined =
                |own: &Polynomial, other: &Polynomial| &own.scaled(theirs) - &other.scaled(&ours);
            let (source, image) =
                (combined(&self.source, &pivot.source), combined(&self.image, &pivot.image));
            let divisor =
                common_divisor(source.terms().iter().chain(image.terms()).map(|it| &it.1));
            arrival.knowledge.ledger.charge((source.size() + image.size()) as u64 / 2);
            let [source, image] =
                [source, image].map(|it| it.with_coefficients(|each| each / &divisor));
            self = Row { source, image };
        }
        self
    }
}

impl Equalities {
    /// Everything that these monomials span.
    pub fn spanned_by(mut monomials: Vec<Polynomial>) -> Equalities {
        monomials.sort();
        monomials.dedup();
        Equalities(monomials)
    }

    /// Keeps what is zero at this arrival too, and says whether that is less.
    pub fn weaken(&mut self, arrival: &Arrival, arguments: &[Polynomial]) -> bool {
        let known = arrival.knowledge.facts().filter(|fact| fact.sign == Sign::Zero);
        let known =
            known.map(|fact| Row { source: Polynomial::default(), image: fact.subject.clone() });
        let own = self.0.iter().map(|it| Row { source: it.clone(), image: it.at(arguments) });
        let mut pivots = BTreeMap::new();
        let mut kept = Vec::new();
        for row in known.chain(own) {
            arrival.knowledge.ledger.charge((row.source.size() + row.image.size()) as u64 / 2);
            let row = row.reduced(&pivots, arrival);
            match row.image.terms().last() {
                Some((leading, _)) => drop(pivots.insert(leading.clone(), row)),
                None if row.source.is_zero() => {}
                None => kept.push(row.source),
            }
        }
        let is_less = kept.len() < self.0.len();
        if is_less {
            self.0 = kept;
        }
        is_less
    }
}
