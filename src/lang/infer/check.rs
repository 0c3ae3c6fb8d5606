//! The typing rules. The [`Checker`] pushes the type that a place expects down into the term that
//! stands there, so that a mismatch is reported at the smallest term that causes it.

use super::Constraints;
use super::diagnose::Place;
use super::reuse::Use;
use super::scope::{Mark, Meaning, Scope};
use super::unifier::{Former, Ty, Unifier};
use crate::lang::Fallible;
use crate::lang::builtin::{Builtin, Macro};
use crate::lang::core::{Operator, Tag};
use crate::lang::syntax::{Pattern, PatternId, Statement, Term, TermId, Tree};
use crate::lang::warning::{Misreading, Warning};

pub(super) struct Checker<'a, 's> {
    pub tree: &'a Tree<'s>,
    pub unifier: &'a mut Unifier,
    pub scope: Scope<'s>,
    pub found: Constraints,
    /// The use of a function that a mismatch may be due to.
    pub suspect: Option<Use<'s>>,
    /// A use to check by itself: the function's other uses may have any type.
    pub isolated: Option<Use<'s>>,
}

impl Checker<'_, '_> {
    pub fn check(&mut self, term: TermId, expected: Ty) -> Fallible<()> {
        self.found.terms[term.0] = expected;
        let actual = match self.tree[term].form {
            Term::Name(name) => self.name(term, name, expected)?,
            Term::Builtin(builtin) => self.builtin(term, builtin),
            Term::Unit => Ty::UNIT,
            Term::Int(_) => Ty::INT,
            Term::Truth(_) => Ty::BOOL,
            Term::Diverge => expected,
            Term::Pair(left, right) => self.pair(left, right, expected)?,
            Term::Annotated(inner, ref ty) => {
                let ty = self.unifier.import(ty);
                self.check(inner, ty).map(|()| ty)?
            }
            Term::Lambda(parameter, body) => self.lambda(parameter, body, expected)?,
            Term::Apply(function, argument) => self.apply(function, argument)?,
            Term::Operate(operator, left, right) => self.operate(operator, left, right)?,
            Term::And(left, right) | Term::Or(left, right) => {
                self.both(left, right, Ty::BOOL).map(|()| Ty::BOOL)?
            }
            Term::Assign(cell, value) => self.assign(cell, value)?,
            Term::If(condition, yes, no) => self.conditional(condition, yes, no, expected)?,
            Term::Case(subject, ref arms) => self.case(subject, arms, expected)?,
            Term::Catch(exception, body) => self.catch(exception, body)?,
            Term::Handle(exception, body, recovery) => {
                self.exception(exception)?;
                self.both(body, recovery, expected).map(|()| expected)?
            }
            Term::Block(ref statements, last) => self.block(statements, last, expected)?,
        };
        self.fit(term, actual, expected, Place::Anywhere)
    }

    fn infer(&mut self, term: TermId) -> Fallible<Ty> {
        let ty = self.unifier.unknown();
        self.check(term, ty).map(|()| ty)
    }

    /// Checks a term in a place that has a message of its own.
    fn check_in(&mut self, place: Place, term: TermId, expected: Ty) -> Fallible<()> {
        let actual = self.infer(term)?;
        self.fit(term, actual, expected, place)
    }

    fn fit(&mut self, term: TermId, actual: Ty, expected: Ty, place: Place) -> Fallible<()> {
        if self.unifier.unify(actual, expected) {
            Ok(())
        } else {
            Err(self.mismatch(term, actual, expected, place))
        }
    }

    fn both(&mut self, first: TermId, second: TermId, expected: Ty) -> Fallible<()> {
        self.check(first, expected)?;
        self.check(second, expected)
    }

    /// The parts of the expected type. If it has another shape they are unknowns, so that checking
    /// goes on and the message can show the type of the whole term.
    fn expected_parts(&mut self, expected: Ty, former: Former) -> (Ty, Ty) {
        self.unifier
            .split(expected, former)
            .unwrap_or_else(|| (self.unifier.unknown(), self.unifier.unknown()))
    }

    #[inline(never)]
    fn name(&mut self, term: TermId, name: &str, expected: Ty) -> Fallible<Ty> {
        let meaning =
            self.scope.lookup(name).ok_or_else(|| self.unknown_name(term, name, expected))?;
        self.found.meanings[term.0] = Some(meaning);
        if self.scope.has_lookalike(name) {
            self.found
                .warnings
                .push(Warning { kind: Misreading::Lookalike, span: self.tree[term].span });
        }
        let is_other_use =
            |binder: PatternId, only: Use| only.binder.0 == binder.0 && only.term.0 != term.0;
        Ok(match meaning {
            Meaning::Bound(binder)
                if self.isolated.is_some_and(|only| is_other_use(binder, only)) =>
            {
                self.unifier.unknown()
            }
            Meaning::Bound(binder) | Meaning::Recursive(binder) => self.found.patterns[binder.0],
            Meaning::Builtin(builtin) => self.builtin(term, builtin),
        })
    }

    fn builtin(&mut self, term: TermId, builtin: Builtin) -> Ty {
        self.found.meanings[term.0] = Some(Meaning::Builtin(builtin));
        match builtin {
            Builtin::Constant(constant) => self.unifier.constant(constant),
            Builtin::Truth(_) => Ty::BOOL,
            Builtin::Macro(function) => macro_type(self.unifier, function),
        }
    }

    fn pair(&mut self, left: TermId, right: TermId, expected: Ty) -> Fallible<Ty> {
        let (first, second) = self.expected_parts(expected, Former::Product);
        self.check(left, first)?;
        self.check(right, second)?;
        Ok(self.unifier.binary(Former::Product, first, second))
    }

    fn lambda(&mut self, parameter: PatternId, body: TermId, expected: Ty) -> Fallible<Ty> {
        let (from, to) = self.expected_parts(expected, Former::Arrow);
        self.under(parameter, from, body, to)?;
        Ok(self.unifier.arrow(from, to))
    }

    /// Checks a body, with a pattern's names in scope.
    fn under(
        &mut self,
        pattern: PatternId,
        matched: Ty,
        body: TermId,
        expected: Ty,
    ) -> Fallible<()> {
        let mark = self.scope.mark();
        self.pattern(pattern, matched)?;
        self.bind(pattern, mark)?;
        self.check(body, expected)?;
        self.scope.restore(mark);
        Ok(())
    }

    fn apply(&mut self, function: TermId, argument: TermId) -> Fallible<Ty> {
        let ty = self.infer(function)?;
        let (from, to) = self
            .unifier
            .split(ty, Former::Arrow)
            .ok_or_else(|| self.not_a_function(function, argument, ty))?;
        self.check(argument, from).map(|()| to)
    }

    fn operate(&mut self, operator: Operator, left: TermId, right: TermId) -> Fallible<Ty> {
        let (operand, result) = self.unifier.operator(operator);
        self.both(left, right, operand).map(|()| result)
    }

    fn assign(&mut self, cell: TermId, value: TermId) -> Fallible<Ty> {
        let held = self.unifier.unknown();
        let variable = self.unifier.var(held);
        self.check(cell, variable)?;
        self.check(value, held).map(|()| Ty::UNIT)
    }

    fn conditional(
        &mut self,
        condition: TermId,
        yes: TermId,
        no: Option<TermId>,
        expected: Ty,
    ) -> Fallible<Ty> {
        self.check(condition, Ty::BOOL)?;
        match no {
            Some(no) => self.both(yes, no, expected).map(|()| expected),
            None => self.check_in(Place::LoneBranch, yes, Ty::UNIT).map(|()| Ty::UNIT),
        }
    }

    fn case(
        &mut self,
        subject: TermId,
        arms: &[(PatternId, TermId); 2],
        expected: Ty,
    ) -> Fallible<Ty> {
        let halves = [self.unifier.unknown(), self.unifier.unknown()];
        let sum = self.unifier.binary(Former::Sum, halves[0], halves[1]);
        self.check(subject, sum)?;
        for (&(pattern, body), half) in arms.iter().zip(halves) {
            self.under(pattern, half, body, expected)?;
        }
        Ok(expected)
    }

    fn catch(&mut self, exception: TermId, body: TermId) -> Fallible<Ty> {
        let carried = self.exception(exception)?;
        self.check_in(Place::CatchBody, body, Ty::EMPTY).map(|()| carried)
    }

    /// Checks that a term is an `exn[T]`, and gives `T`.
    fn exception(&mut self, term: TermId) -> Fallible<Ty> {
        let carried = self.unifier.unknown();
        let exception = self.unifier.exn(carried);
        self.found.carried.push(carried);
        self.check(term, exception).map(|()| carried)
    }

    fn block(&mut self, statements: &[Statement], last: TermId, expected: Ty) -> Fallible<Ty> {
        let mark = self.scope.mark();
        for &statement in statements {
            self.statement(statement)?;
        }
        self.check(last, expected)?;
        self.scope.restore(mark);
        Ok(expected)
    }

    fn statement(&mut self, statement: Statement) -> Fallible<()> {
        let ty = self.unifier.unknown();
        let mark = self.scope.mark();
        let (pattern, term) = match statement {
            Statement::Do(term) => return self.check(term, ty),
            Statement::Let(pattern, term, _) | Statement::Match(pattern, term) => (pattern, term),
            Statement::LetRec(pattern, term, _) => {
                if let Pattern::Name(name) = self.tree[pattern].form {
                    self.scope.bind(name, Meaning::Recursive(pattern));
                }
                (pattern, term)
            }
        };
        self.pattern(pattern, ty)?;
        self.check(term, ty)?;
        self.scope.restore(mark);
        self.bind(pattern, mark)
    }

    /// Checks that a pattern can match values of a type.
    fn pattern(&mut self, pattern: PatternId, matched: Ty) -> Fallible<()> {
        self.found.patterns[pattern.0] = matched;
        let actual = match self.tree[pattern].form {
            Pattern::Name(_) | Pattern::Wildcard => matched,
            Pattern::Unit => Ty::UNIT,
            Pattern::Pair(left, right) => {
                let (first, second) = self.expected_parts(matched, Former::Product);
                self.pattern(left, first)?;
                self.pattern(right, second)?;
                self.unifier.binary(Former::Product, first, second)
            }
            Pattern::Annotated(inner, ref ty) => {
                let ty = self.unifier.import(ty);
                self.pattern(inner, ty).map(|()| ty)?
            }
        };
        if self.unifier.unify(actual, matched) {
            Ok(())
        } else {
            Err(self.pattern_mismatch(pattern, actual, matched))
        }
    }

    /// Brings a pattern's names into scope. None may have been bound since `start`.
    fn bind(&mut self, pattern: PatternId, start: Mark) -> Fallible<()> {
        match self.tree[pattern].form {
            Pattern::Name(name) if self.scope.is_bound_since(name, start) => {
                return Err(self.bound_twice(pattern, name));
            }
            Pattern::Name(name) => self.scope.bind(name, Meaning::Bound(pattern)),
            Pattern::Wildcard | Pattern::Unit => {}
            Pattern::Pair(left, right) => {
                self.bind(left, start)?;
                self.bind(right, start)?;
            }
            Pattern::Annotated(inner, _) => self.bind(inner, start)?,
        }
        Ok(())
    }
}

fn macro_type(unifier: &mut Unifier, function: Macro) -> Ty {
    let t = unifier.unknown();
    let s = unifier.unknown();
    let (from, to) = match function {
        Macro::Ref => (t, unifier.var(t)),
        Macro::Deref => (unifier.var(t), t),
        Macro::Throw => (unifier.exn(Ty::UNIT), Ty::EMPTY),
        Macro::Raise => (unifier.exn(Ty::UNIT), t),
        Macro::Inject(Tag::In1) => (t, unifier.binary(Former::Sum, t, s)),
        Macro::Inject(Tag::In2) => (s, unifier.binary(Former::Sum, t, s)),
        Macro::Fst => (unifier.binary(Former::Product, t, s), t),
        Macro::Snd => (unifier.binary(Former::Product, t, s), s),
        Macro::Not => (Ty::BOOL, Ty::BOOL),
        Macro::Assert => (Ty::BOOL, Ty::UNIT),
        Macro::Void => (Ty::EMPTY, t),
    };
    unifier.arrow(from, to)
}
