//! Reasoning about integers: [`Polynomial`]s, [`Fact`]s about them, and the [`Knowledge`] that
//! gathers along a path. It may fail to see that something holds, and never claims what does not.

mod fact;
mod knowledge;
mod linear;
mod polynomial;
mod refute;
pub mod smtlib;
mod solve;

pub use fact::{Fact, Sign};
pub use knowledge::{Knowledge, Ledger};
pub use polynomial::{Atom, Integer, Monomial, Polynomial, Symbol, Variable, common_divisor};

#[cfg(test)]
mod tests;
