//! `M[V/x]`, and the [`Substitution`]s that wait along a chain of `let`s.
//!
//! Only closed terms are reduced. So `V` is closed and nothing can be captured; and `x` has the
//! lowest level left in `M`, so one comparison tells that a subterm can be shared as it is. At the
//! body of a `let` or a `match` the work is put off, which keeps a step from costing the length of
//! the chain.

use super::link::{Link, Target, Targets};
use super::meter::Meter;
use super::term::{Binder, Form, Term};

/// Values for variables, listed from the highest level down.
#[derive(Clone)]
pub struct Substitution(Link<Entry>);

struct Entry {
    level: u32,
    value: Term,
    length: u32,
    /// The next entry, and one further on. The skips are those of a skew-binary list, so a search
    /// is logarithmic.
    rest: Option<(Substitution, Substitution)>,
}

impl Target for Entry {
    fn add_links(&self, to: &mut Targets) {
        if let Some((next, skip)) = &self.rest {
            skip.add_to(to);
            next.add_to(to);
        }
        to.add(&self.value);
    }
}

impl Substitution {
    fn new(level: u32, value: Term, next: Option<&Substitution>) -> Substitution {
        let rest = next.map(|next| {
            let near = next.skip();
            let far = next.skip().skip();
            let even = next.0.length - near.0.length == near.0.length - far.0.length;
            (next.clone(), if even { far } else { next }.clone())
        });
        Substitution(Link::new(Entry {
            level,
            value,
            length: next.map_or(0, |next| next.0.length) + 1,
            rest,
        }))
    }

    pub fn add_to(&self, targets: &mut Targets) {
        targets.add(&self.0);
    }

    fn skip(&self) -> &Substitution {
        self.0.rest.as_ref().map_or(self, |(_, skip)| skip)
    }

    /// The highest level that it replaces.
    pub fn level(&self) -> u32 {
        self.0.level
    }

    fn find(&self, level: u32) -> Term {
        let mut at = self;
        while let Some((next, skip)) = at.0.rest.as_ref().filter(|_| at.level() > level) {
            at = if skip.level() >= level { skip } else { next };
        }
        at.0.value.clone()
    }

    fn apply(&self, term: &Term, meter: &mut Meter) -> Term {
        if term.lowest > self.level() {
            return term.clone();
        }
        let form = match &term.form {
            Form::Var(x) => return self.find(x.level),
            Form::Delayed(..) => return self.delay(term, meter),
            Form::Pair(left, right) => {
                Form::Pair(self.apply(left, meter), self.apply(right, meter))
            }
            Form::Inj(tag, inner) => Form::Inj(*tag, self.apply(inner, meter)),
            Form::Lambda(x, body) => Form::Lambda(*x, self.apply(body, meter)),
            Form::Return(value) => Form::Return(self.apply(value, meter)),
            Form::Void(value) => Form::Void(self.apply(value, meter)),
            Form::Apply(function, argument, span) => {
                Form::Apply(self.apply(function, meter), self.apply(argument, meter), *span)
            }
            Form::Operate(operator, a, b, span) => {
                Form::Operate(*operator, self.apply(a, meter), self.apply(b, meter), *span)
            }
            Form::Let(x, bound, rest) => {
                Form::Let(*x, self.apply(bound, meter), self.delay(rest, meter))
            }
            Form::Match(pair, x, y, rest) => {
                Form::Match(self.apply(pair, meter), *x, *y, self.delay(rest, meter))
            }
            Form::Case(sum, [(x, left), (y, right)]) => Form::Case(
                self.apply(sum, meter),
                [(*x, self.apply(left, meter)), (*y, self.apply(right, meter))],
            ),
            _ => return term.clone(),
        };
        meter.add(1);
        form.term()
    }

    /// Only the program's own text is ever delayed. So a substitution that meets another is a
    /// rule's, with one entry.
    #[inline(never)]
    fn delay(&self, term: &Term, meter: &mut Meter) -> Term {
        if term.lowest > self.level() {
            return term.clone();
        }
        meter.add(2);
        match &term.form {
            Form::Delayed(earlier, rest) => {
                let both = Substitution::new(self.level(), self.0.value.clone(), Some(earlier));
                Form::Delayed(both, rest.clone()).term()
            }
            _ => Form::Delayed(self.clone(), term.clone()).term(),
        }
    }
}

/// `body[value/x]`
pub fn substitute(body: &Term, value: &Term, x: Binder, meter: &mut Meter) -> Term {
    Substitution::new(x.level, value.clone(), None).apply(body, meter)
}

/// The same term, with a form that is not [`Form::Delayed`].
pub fn expose(term: &Term, meter: &mut Meter) -> Term {
    match &term.form {
        Form::Delayed(substitution, rest) => substitution.apply(rest, meter),
        _ => term.clone(),
    }
}
