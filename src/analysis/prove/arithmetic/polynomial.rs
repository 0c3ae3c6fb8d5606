//! [`Polynomial`]s over the integers, in a normal form. What is not a sum or a product is an
//! [`Atom`].
//!
//! ML's immutable data takes part by its *code*. An integer is its own code. Blocks, strings and
//! exceptions are given codes above every integer of the run in question, one each, in the order of
//! `compare`. So codes are equal, or ordered, exactly when their values are.

use dashu_int::ops::{DivEuclid, Gcd};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

pub type Integer = dashu_int::IBig;

/// A product is left as an atom if it would have more terms than this, or a greater degree.
const MOST_TERMS: usize = 1024;
const MOST_DEGREE: usize = 12;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Variable(pub u32);

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    /// Division that rounds towards zero.
    Quotient,
    /// Division that rounds down.
    Floor,
    /// A product that is too large to multiply out.
    Product,
    /// The code of a block with this tag.
    Block(u32),
    Text(Rc<[u8]>),
    /// The code of the exception's constructor that has this number.
    Exception(i64),
    /// A block's tag, and -1 for an integer.
    Tag,
    Field(u32),
    /// The number of an exception's constructor.
    Number,
    /// A function of which only its name is known.
    Unknown(&'static str),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Atom {
    Variable(Variable),
    Applied(Rc<Application>),
}

#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Application {
    size: usize,
    pub symbol: Symbol,
    pub arguments: Vec<Polynomial>,
}

/// A product of atoms, which are in order. Monomials are ordered by degree first.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Monomial(pub SmallVec<[Atom; 2]>);

/// Its terms are in order, and no coefficient is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Polynomial(Vec<(Monomial, Integer)>);

impl Ord for Monomial {
    fn cmp(&self, other: &Monomial) -> Ordering {
        (self.0.len(), &self.0).cmp(&(other.0.len(), &other.0))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Monomial) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Symbol {
    /// Whether what it makes differs from every integer, and from what any other such makes.
    pub fn is_constructor(&self) -> bool {
        matches!(self, Symbol::Block(_) | Symbol::Text(_) | Symbol::Exception(_))
    }
}

/// The greatest common divisor, which is zero if they all are.
pub fn common_divisor<'a>(integers: impl IntoIterator<Item = &'a Integer>) -> Integer {
    let nonzero = integers.into_iter().filter(|integer| !integer.is_zero());
    nonzero.fold(Integer::ZERO, |divisor, integer| (&divisor).gcd(integer).into())
}

impl Polynomial {
    pub fn of_terms(mut terms: Vec<(Monomial, Integer)>) -> Polynomial {
        terms.sort_by(|one, other| one.0.cmp(&other.0));
        terms.dedup_by(|later, earlier| {
            let is_like = later.0 == earlier.0;
            if is_like {
                earlier.1 += &later.1;
            }
            is_like
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Polynomial(terms)
    }

    pub fn terms(&self) -> &[(Monomial, Integer)] {
        &self.0
    }

    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    pub fn degree(&self) -> usize {
        self.0.last().map_or(0, |(monomial, _)| monomial.0.len())
    }

    pub fn constant_term(&self) -> Integer {
        let constant = self.0.first().filter(|(monomial, _)| monomial.0.is_empty());
        constant.map_or(Integer::ZERO, |(_, coefficient)| coefficient.clone())
    }

    pub fn as_constant(&self) -> Option<Integer> {
        (self.degree() == 0).then(|| self.constant_term())
    }

    pub fn as_atom(&self) -> Option<&Atom> {
        match &self.0[..] {
            [(Monomial(atoms), coefficient)] if atoms.len() == 1 && coefficient.is_one() => {
                atoms.first()
            }
            _ => None,
        }
    }

    pub fn as_application(&self) -> Option<&Application> {
        match self.as_atom()? {
            Atom::Applied(application) => Some(application),
            Atom::Variable(_) => None,
        }
    }

    /// How large it is, written out.
    pub fn size(&self) -> usize {
        let atom = |atom: &Atom| match atom {
            Atom::Variable(_) => 1,
            Atom::Applied(application) => application.size,
        };
        let coefficients = self.0.iter().map(|term| term.1.as_sign_words().1.len());
        let atoms = self.0.iter().flat_map(|term| term.0.0.iter().map(atom));
        coefficients.chain(atoms).fold(1, usize::saturating_add)
    }

    /// Visits every atom, those inside others first.
    pub fn visit_atoms<'a>(&'a self, visit: &mut dyn FnMut(&'a Atom)) {
        for atom in self.0.iter().flat_map(|(monomial, _)| &monomial.0) {
            if let Atom::Applied(application) = atom {
                for argument in &application.arguments {
                    argument.visit_atoms(visit);
                }
            }
            visit(atom);
        }
    }

    pub fn occurrences(&self, variable: Variable) -> usize {
        let mut count = 0;
        self.visit_atoms(&mut |atom| count += usize::from(*atom == Atom::Variable(variable)));
        count
    }

    pub fn scaled(&self, factor: &Integer) -> Polynomial {
        self.with_coefficients(|coefficient| coefficient * factor)
    }

    pub fn with_coefficients(&self, change: impl Fn(&Integer) -> Integer) -> Polynomial {
        let terms = self.0.iter().map(|(monomial, old)| (monomial.clone(), change(old)));
        Polynomial(terms.filter(|(_, coefficient)| !coefficient.is_zero()).collect())
    }

    /// Puts something else in the place of each variable for which `value` has it.
    pub fn substitute(&self, value: &dyn Fn(Variable) -> Option<Polynomial>) -> Polynomial {
        let replace = |atom: &Atom| match atom {
            Atom::Variable(variable) => value(*variable).unwrap_or_else(|| (*variable).into()),
            Atom::Applied(applied) => {
                let arguments = applied.arguments.iter().map(|each| each.substitute(value));
                Polynomial::apply(applied.symbol.clone(), arguments.collect())
            }
        };
        let mut terms = Vec::with_capacity(self.0.len());
        for (monomial, coefficient) in &self.0 {
            let factors = monomial.0.iter().map(replace);
            let product = factors.reduce(|product, factor| &product * &factor);
            let product = product.unwrap_or_else(|| Polynomial::from(1));
            terms.extend(product.0.into_iter().map(|(part, each)| (part, each * coefficient)));
        }
        Polynomial::of_terms(terms)
    }

    /// With `arguments[n]` in the place of variable `n`.
    pub fn at(&self, arguments: &[Polynomial]) -> Polynomial {
        self.substitute(&|variable| Some(arguments[variable.0 as usize].clone()))
    }

    pub fn apply(symbol: Symbol, arguments: Vec<Polynomial>) -> Polynomial {
        let simpler = match (&symbol, &arguments[..]) {
            (Symbol::Quotient, [dividend, divisor]) => dividend.known_quotient(divisor),
            (Symbol::Floor, [dividend, divisor]) => dividend.reduced_floor(divisor),
            (_, [whole]) => whole.selected(&symbol),
            _ => None,
        };
        simpler.unwrap_or_else(|| Polynomial::unsimplified(symbol, arguments))
    }

    fn unsimplified(symbol: Symbol, arguments: Vec<Polynomial>) -> Polynomial {
        let size = arguments.iter().map(Polynomial::size).fold(1, usize::saturating_add);
        Atom::Applied(Rc::new(Application { size, symbol, arguments })).into()
    }

    fn known_quotient(&self, divisor: &Polynomial) -> Option<Polynomial> {
        let divisor = divisor.as_constant().filter(|divisor| !divisor.is_zero())?;
        let is_exact = self.0.iter().all(|(_, coefficient)| (coefficient % &divisor).is_zero());
        (is_exact || self.degree() == 0).then(|| self.with_coefficients(|each| each / &divisor))
    }

    /// Takes the multiples of a constant divisor out of the dividend.
    fn reduced_floor(&self, divisor: &Polynomial) -> Option<Polynomial> {
        let positive = divisor.as_constant().filter(|divisor| *divisor > Integer::ZERO)?;
        let whole = self.with_coefficients(|each| each.div_euclid(&positive));
        let rest = self - &whole.scaled(&positive);
        if rest.degree() == 0 {
            return Some(whole);
        }
        Some(&whole + &Polynomial::unsimplified(Symbol::Floor, vec![rest, divisor.clone()]))
    }

    /// What a selector gives for this code, if that shows.
    fn selected(&self, selector: &Symbol) -> Option<Polynomial> {
        if *selector == Symbol::Tag && self.degree() == 0 {
            return Some(Polynomial::from(-1));
        }
        let Application { symbol, arguments, .. } = self.as_application()?;
        match (selector, symbol) {
            (Symbol::Tag, Symbol::Block(tag)) => Some(i64::from(*tag).into()),
            (Symbol::Field(index), Symbol::Block(_)) => arguments.get(*index as usize).cloned(),
            (Symbol::Number, Symbol::Exception(number)) => Some((*number).into()),
            (Symbol::Number, Symbol::Block(_)) => arguments.first()?.selected(selector),
            _ => None,
        }
    }
}

impl From<Integer> for Polynomial {
    fn from(constant: Integer) -> Polynomial {
        Polynomial::of_terms(vec![(Monomial::default(), constant)])
    }
}

impl From<i64> for Polynomial {
    fn from(constant: i64) -> Polynomial {
        Integer::from(constant).into()
    }
}

impl From<Monomial> for Polynomial {
    fn from(monomial: Monomial) -> Polynomial {
        Polynomial(vec![(monomial, Integer::ONE)])
    }
}

impl From<Atom> for Polynomial {
    fn from(atom: Atom) -> Polynomial {
        Monomial(std::iter::once(atom).collect()).into()
    }
}

impl From<Variable> for Polynomial {
    fn from(variable: Variable) -> Polynomial {
        Atom::Variable(variable).into()
    }
}

impl Add for &Polynomial {
    type Output = Polynomial;

    fn add(self, other: &Polynomial) -> Polynomial {
        Polynomial::of_terms([&self.0[..], &other.0[..]].concat())
    }
}

impl Add<i64> for &Polynomial {
    type Output = Polynomial;

    fn add(self, constant: i64) -> Polynomial {
        self + &Polynomial::from(constant)
    }
}

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self.with_coefficients(|coefficient| -coefficient)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: &Polynomial) -> Polynomial {
        Add::add(self, &-other)
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: &Polynomial) -> Polynomial {
        let count = self.0.len().saturating_mul(other.0.len());
        if count > MOST_TERMS || self.degree() + other.degree() > MOST_DEGREE {
            return Polynomial::unsimplified(Symbol::Product, vec![self.clone(), other.clone()]);
        }
        let mut terms = Vec::with_capacity(count);
        for (ours, our_coefficient) in &self.0 {
            for (theirs, their_coefficient) in &other.0 {
                let mut atoms: SmallVec<_> = ours.0.iter().chain(&theirs.0).cloned().collect();
                atoms.sort();
                terms.push((Monomial(atoms), our_coefficient * their_coefficient));
            }
        }
        Polynomial::of_terms(terms)
    }
}
