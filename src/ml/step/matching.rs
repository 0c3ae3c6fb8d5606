//! Matching a value against patterns, one after another.

use super::heap::{Chain, Kind, Value, Values};
use super::state::{Choice, Control, Role, State};
use crate::ml::resolved::{Case, Definition, Expr, ExprForm, Pattern, Variable};
use smallvec::smallvec;

/// Why a match has not come to its end.
enum Halt<'a> {
    Misfit,
    /// This view must first be applied to a value. The match is then made again.
    View(&'a Pattern, Variable, Value<'a>),
}

impl Choice {
    pub fn next(self) -> Choice {
        match self {
            Choice::Case(index) => Choice::Case(index + 1),
            Choice::Handler(index) => Choice::Handler(index + 1),
            Choice::Definition(index) => Choice::Definition(index),
        }
    }

    /// The cases from this one on.
    pub fn cases(self, expr: &Expr) -> &[Case] {
        match (self, &expr.form) {
            (Choice::Case(index), ExprForm::Match { cases, .. })
            | (
                Choice::Handler(index),
                ExprForm::Match { handlers: cases, .. } | ExprForm::Try(_, cases),
            ) => &cases[index..],
            _ => &[],
        }
    }
}

impl<'a> State<'a> {
    /// Goes on by the first pattern that fits, from this one on.
    pub fn choose(&mut self, expr: &'a Expr, mut choice: Choice, subject: Value<'a>, outer: Chain) {
        let definition = match (choice, &expr.form) {
            (Choice::Definition(index), ExprForm::Let(definitions, _)) => definitions.get(index),
            _ => None,
        };
        loop {
            let (pattern, guard) = match (definition, choice.cases(expr).first()) {
                (Some(Definition::Value { pattern, .. }), _) => (pattern, None),
                (_, Some(case)) => (&case.pattern, case.guard.as_ref()),
                _ => break,
            };
            match (self.fit(pattern, subject, outer), guard) {
                (Ok(inner), None) => return self.take(expr, choice, inner),
                (Ok(inner), Some(guard)) => {
                    let held = inner.map_or(Value::UNIT, |id| Value::Object(id, None));
                    self.push(expr, Role::Guard(choice), outer, smallvec![subject, held]);
                    self.control = Control::Evaluate(guard, inner);
                    return;
                }
                (Err(Halt::View(pattern, view, viewed)), _) => {
                    self.push(expr, Role::View(choice, pattern), outer, smallvec![subject]);
                    return self.apply(expr, self.value_of(view, outer).0, smallvec![viewed]);
                }
                (Err(Halt::Misfit), _) if definition.is_some() => break,
                (Err(Halt::Misfit), _) => choice = choice.next(),
            }
        }
        let (source, failure) = match (definition, choice, &expr.form) {
            (Some(Definition::Value { value, failure, .. }), ..) => (value, failure),
            (_, Choice::Case(_), ExprForm::Match { failure, .. }) => (expr, failure),
            _ => return self.pass_on(subject, expr),
        };
        self.push(source, Role::Failure, None, Values::new());
        self.control = Control::Evaluate(failure, outer);
    }

    /// Goes on with what follows a pattern that has fitted.
    pub fn take(&mut self, expr: &'a Expr, choice: Choice, environment: Chain) {
        match (choice, choice.cases(expr).first()) {
            (Choice::Definition(index), _) => self.defined(expr, index, environment),
            (_, Some(case)) => self.control = Control::Evaluate(&case.body, environment),
            (_, None) => {}
        }
    }

    /// The environment with the pattern's variables added.
    fn fit(
        &mut self,
        pattern: &'a Pattern,
        value: Value<'a>,
        to: Chain,
    ) -> Result<Chain, Halt<'a>> {
        self.work += 1;
        let provided = |holds: bool| if holds { Ok(to) } else { Err(Halt::Misfit) };
        match pattern {
            Pattern::Any => Ok(to),
            Pattern::Bind(variable, inner) => {
                let to = self.bind(to, *variable, value);
                self.fit(inner, value, to)
            }
            Pattern::Int(number, _) | Pattern::Constant(number, ..) => {
                provided(matches!(value, Value::Int(own, _) if own == *number))
            }
            Pattern::Range(low, high) => provided((*low..=*high).contains(&value.number())),
            Pattern::Text(text) => provided(self.heap.text(value) == &**text),
            Pattern::Block(tag, fields, ..) => {
                provided(self.heap.tag(value) == Some(*tag))?;
                self.fit_fields(fields, value, 0, to)
            }
            Pattern::List(items, tail) => {
                let (mut rest, mut to) = (value, to);
                for item in items {
                    provided(rest.id().is_some())?;
                    to = self.fit(item, self.heap.field(rest, 0), to)?;
                    rest = self.heap.field(rest, 1);
                }
                self.fit(tail, rest, to)
            }
            Pattern::Array(elements) => {
                provided(self.heap.fields(value).len() == elements.len())?;
                self.fit_fields(elements, value, 0, to)
            }
            Pattern::Cell(inner) => self.fit(inner, self.heap.content(value), to),
            Pattern::Exception(constructor, arguments) => {
                let ExprForm::Variable(wanted) = constructor.form else { return Err(Halt::Misfit) };
                provided(self.has_constructor(value, self.value_of(wanted, to).0))?;
                self.fit_fields(arguments, value, 1, to)
            }
            Pattern::View(view, inner) => {
                let is_own =
                    |kind: &Kind| matches!(kind, Kind::Viewed(it) if std::ptr::eq(*it, pattern));
                let seen = self.heap.chain(to).find(|it| is_own(&it.kind)).map(|it| it.values[0]);
                self.fit(inner, seen.ok_or(Halt::View(pattern, *view, value))?, to)
            }
            Pattern::Or(alternatives) => {
                let mut tried = alternatives.iter().map(|each| self.fit(each, value, to));
                tried.find(|it| !matches!(it, Err(Halt::Misfit))).unwrap_or(Err(Halt::Misfit))
            }
        }
    }

    fn fit_fields(
        &mut self,
        patterns: &'a [Pattern],
        block: Value<'a>,
        first: usize,
        mut to: Chain,
    ) -> Result<Chain, Halt<'a>> {
        for (index, pattern) in (first..).zip(patterns) {
            to = self.fit(pattern, self.heap.field(block, index), to)?;
        }
        Ok(to)
    }

    pub fn has_constructor(&self, exception: Value<'a>, constructor: Value<'a>) -> bool {
        let number = |value| self.heap.constructor_number(self.heap.constructor_of(value));
        number(exception) == number(constructor)
    }
}
