//! A [`Fact`]: how a polynomial stands to zero.

use super::{Atom, Integer, Polynomial, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sign {
    Zero,
    NotZero,
    NotNegative,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Fact {
    pub sign: Sign,
    pub subject: Polynomial,
}

impl Fact {
    pub fn zero(subject: Polynomial) -> Fact {
        Fact { sign: Sign::Zero, subject }
    }

    pub fn not_negative(subject: Polynomial) -> Fact {
        Fact { sign: Sign::NotNegative, subject }
    }

    pub fn equal(one: &Polynomial, other: &Polynomial) -> Fact {
        Fact::zero(one - other)
    }

    pub fn at_most(lesser: &Polynomial, greater: &Polynomial) -> Fact {
        Fact::not_negative(greater - lesser)
    }

    pub fn less(lesser: &Polynomial, greater: &Polynomial) -> Fact {
        Fact::at_most(&(lesser + 1), greater)
    }

    pub fn multiple(subject: &Polynomial, of: &Integer) -> Fact {
        let floor = Polynomial::apply(Symbol::Floor, vec![subject.clone(), of.clone().into()]);
        Fact::equal(subject, &floor.scaled(of))
    }

    pub fn negated(&self) -> Fact {
        let subject = self.subject.clone();
        match self.sign {
            Sign::Zero => Fact { sign: Sign::NotZero, subject },
            Sign::NotZero => Fact::zero(subject),
            Sign::NotNegative => Fact::less(&subject, &Polynomial::default()),
        }
    }

    /// With `arguments[n]` in the place of variable `n`.
    pub fn at(&self, arguments: &[Polynomial]) -> Fact {
        Fact { sign: self.sign, subject: self.subject.at(arguments) }
    }

    /// Whether it holds, if that can be seen at a glance.
    pub fn evident(&self) -> Option<bool> {
        match (self.subject.as_constant(), self.sign) {
            (Some(constant), Sign::Zero) => Some(constant.is_zero()),
            (Some(constant), Sign::NotZero) => Some(!constant.is_zero()),
            (Some(constant), Sign::NotNegative) => Some(constant >= Integer::ZERO),
            (None, Sign::NotNegative) => None,
            (None, sign) => self.compares_unlike_codes().then_some(sign == Sign::NotZero),
        }
    }

    /// Whether it is about the difference of two codes that different constructors have made, or of
    /// one such and an integer.
    fn compares_unlike_codes(&self) -> bool {
        let constructor = |atoms: &[Atom]| match atoms {
            [Atom::Applied(made)] if made.symbol.is_constructor() => Some(made.symbol.clone()),
            _ => None,
        };
        let is_unit = |each: &Integer| each.is_one() || (-each).is_one();
        match self.subject.terms() {
            [(only, _)] => constructor(&only.0).is_some(),
            [(constant, _), (made, times)] if constant.0.is_empty() => {
                constructor(&made.0).is_some() && is_unit(times)
            }
            [(one, times), (other, opposite)] if (times + opposite).is_zero() => {
                let both = constructor(&one.0).zip(constructor(&other.0));
                both.is_some_and(|(one, other)| one != other)
            }
            _ => false,
        }
    }
}
