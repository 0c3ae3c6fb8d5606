//! The [`Knowledge`] of one path, and the [`Ledger`] that all paths share.

use super::refute::is_refuted;
use super::{Atom, Fact, Polynomial, Sign, Variable};
use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;
use std::rc::Rc;

/// An equation that is larger than this is not solved for a variable.
const LARGEST_SOLVED: usize = 200;

/// Counts the work, and may keep every claim that was relied on.
#[derive(Default)]
pub struct Ledger {
    work: Cell<u64>,
    limit: Cell<u64>,
    /// Each is a list of facts that cannot all hold.
    obligations: Option<RefCell<Vec<Vec<Fact>>>>,
    /// Whether a program has done arithmetic that could overflow.
    pub has_arithmetic: Cell<bool>,
}

impl Ledger {
    pub fn recording() -> Ledger {
        Ledger { obligations: Some(RefCell::default()), ..Ledger::default() }
    }

    pub fn take_obligations(&self) -> Vec<Vec<Fact>> {
        self.obligations.as_ref().map(RefCell::take).unwrap_or_default()
    }

    pub fn work(&self) -> u64 {
        self.work.get()
    }

    pub fn charge(&self, work: u64) {
        self.work.set(self.work.get() + work);
    }

    /// Allows so much more work from now. After that nothing is refuted.
    pub fn allow(&self, work: u64) {
        self.limit.set(self.work.get() + work);
    }

    pub fn is_spent(&self) -> bool {
        self.work.get() > self.limit.get()
    }
}

/// A fact with no solved variable in it, and a bit for each variable that it has.
#[derive(Clone)]
struct Unsolved {
    fact: Fact,
    variables: u128,
}

impl Unsolved {
    fn new(fact: Fact) -> Unsolved {
        let mut variables = 0;
        fact.subject.visit_atoms(&mut |atom| {
            variables |= match atom {
                Atom::Variable(variable) => 1 << (variable.0 % 127),
                Atom::Applied(applied) if applied.arguments.is_empty() => 1 << 127,
                Atom::Applied(_) => 0,
            }
        });
        Unsolved { fact, variables }
    }
}

/// A clone costs next to nothing.
#[derive(Clone)]
pub struct Knowledge {
    pub ledger: Rc<Ledger>,
    /// All that was assumed, as it was given. It is kept only for the ledger's obligations.
    stated: Rc<Vec<Fact>>,
    solved: Rc<BTreeMap<Variable, Polynomial>>,
    unsolved: Rc<Vec<Unsolved>>,
    is_false: bool,
    variables: u32,
}

impl Knowledge {
    pub fn new(ledger: Rc<Ledger>) -> Knowledge {
        Knowledge {
            ledger,
            stated: Rc::default(),
            solved: Rc::default(),
            unsolved: Rc::default(),
            is_false: false,
            variables: 0,
        }
    }

    /// A variable of which nothing is known.
    pub fn fresh(&mut self) -> Variable {
        self.variables += 1;
        Variable(self.variables - 1)
    }

    /// An equal polynomial with no solved variable in it.
    pub fn normal(&self, polynomial: &Polynomial) -> Polynomial {
        self.ledger.charge(polynomial.terms().len() as u64);
        polynomial.substitute(&|variable| self.solved.get(&variable).cloned())
    }

    /// What is known beside the values of the solved variables.
    pub fn facts(&self) -> impl DoubleEndedIterator<Item = &Fact> {
        self.unsolved.iter().map(|unsolved| &unsolved.fact)
    }

    pub fn assume(&mut self, fact: &Fact) {
        if self.ledger.obligations.is_some() {
            Rc::make_mut(&mut self.stated).push(fact.clone());
        }
        self.add(fact);
    }

    /// This and a fact as well, unless the two are seen to contradict each other.
    pub fn and(&self, fact: &Fact) -> Option<Knowledge> {
        if self.refutes(fact) {
            return None;
        }
        let mut more = self.clone();
        more.assume(fact);
        let is_new = more.unsolved.len() > self.unsolved.len();
        if fact.sign == Sign::NotNegative
            && is_new
            && self.refutes(&Fact::not_negative(&fact.subject + -1))
        {
            more.add(&Fact::zero(fact.subject.clone()));
        }
        if more.is_false {
            self.record(Some(fact));
        }
        (!more.is_false).then_some(more)
    }

    pub fn implies(&self, fact: &Fact) -> bool {
        self.refutes(&fact.negated())
    }

    /// Whether it is seen to contradict itself.
    pub fn is_absurd(&self) -> bool {
        let is_absurd = self.is_false || self.is_refuted(&self.facts().collect::<Vec<_>>());
        if is_absurd {
            self.record(None);
        }
        is_absurd
    }

    fn refutes(&self, fact: &Fact) -> bool {
        let normal = Fact { sign: fact.sign, subject: self.normal(&fact.subject) };
        let is_refuted = match normal.evident() {
            _ if self.is_false => true,
            Some(holds) => !holds,
            None => self.contradicts(&Unsolved::new(normal)),
        };
        if is_refuted && fact.subject.degree() > 0 {
            self.record(Some(fact));
        }
        is_refuted
    }

    /// Looks only at the facts that are joined to this one by shared variables, and first at the
    /// linear ones among them.
    fn contradicts(&self, new: &Unsolved) -> bool {
        let mut variables = new.variables;
        let mut facts = vec![&new.fact];
        let mut apart: Vec<&Unsolved> = self.unsolved.iter().rev().collect();
        loop {
            let before = facts.len();
            apart.retain(|known| {
                let is_joined = known.variables & variables != 0;
                if is_joined {
                    variables |= known.variables;
                    facts.push(&known.fact);
                }
                !is_joined
            });
            if facts.len() == before {
                break;
            }
        }
        let linear: Vec<&Fact> =
            facts.iter().copied().filter(|fact| fact.subject.degree() == 1).collect();
        let has_others = linear.len() < facts.len();
        (new.fact.subject.degree() == 1 && has_others && self.is_refuted(&linear))
            || self.is_refuted(&facts)
    }

    fn is_refuted(&self, facts: &[&Fact]) -> bool {
        let mut work = 0;
        let is_refuted = !self.ledger.is_spent() && is_refuted(facts, &mut work);
        self.ledger.charge(work);
        is_refuted
    }

    fn record(&self, contradicted: Option<&Fact>) {
        if let Some(obligations) = &self.ledger.obligations {
            let facts = self.stated.iter().chain(contradicted).cloned();
            obligations.borrow_mut().push(facts.collect());
        }
    }

    fn add(&mut self, fact: &Fact) {
        let mut todo = vec![fact.clone()];
        while let Some(Fact { sign, subject }) = todo.pop() {
            let fact = Fact { sign, subject: self.normal(&subject) };
            if let Some(holds) = fact.evident() {
                self.is_false |= !holds;
            } else if let Some((variable, value)) = self.solution(&fact) {
                self.solve(variable, value, &mut todo);
            } else if !self.facts().any(|known| *known == fact) {
                Rc::make_mut(&mut self.unsolved).push(Unsolved::new(fact));
            }
        }
    }

    /// The latest variable that an equation gives the value of.
    fn solution(&self, fact: &Fact) -> Option<(Variable, Polynomial)> {
        if fact.sign != Sign::Zero || fact.subject.size() > LARGEST_SOLVED || self.ledger.is_spent()
        {
            return None;
        }
        fact.subject.terms().iter().rev().find_map(|(monomial, coefficient)| {
            let [Atom::Variable(variable)] = monomial.0[..] else { return None };
            let is_unit = coefficient.is_one() || (-coefficient).is_one();
            (is_unit && fact.subject.occurrences(variable) == 1).then(|| {
                (variable, &Polynomial::from(variable) - &fact.subject.scaled(coefficient))
            })
        })
    }

    /// The facts that had the variable are put in `todo`.
    fn solve(&mut self, variable: Variable, value: Polynomial, todo: &mut Vec<Fact>) {
        let solved = Rc::make_mut(&mut self.solved);
        for old in solved.values_mut().filter(|old| old.occurrences(variable) > 0) {
            *old = old.substitute(&|each| (each == variable).then(|| value.clone()));
            self.ledger.charge(old.size() as u64);
        }
        solved.insert(variable, value);
        let is_touched = |known: &mut Unsolved| known.fact.subject.occurrences(variable) > 0;
        let touched = Rc::make_mut(&mut self.unsolved).extract_if(.., is_touched);
        todo.extend(touched.map(|known| known.fact));
    }
}
