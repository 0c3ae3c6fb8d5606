//! The [`Flow`] of a program: which functions may be called where, and what causes an effect.
//!
//! All the functions of one [class](super::classes) must be called in one way. So if one has the
//! effect, all are translated, and so is each call of them, and all that is around such a call.

use super::Effect;
use super::Variables;
use super::classes::{Class, Classes, Edge};
use super::coverage::{always_fits, is_exhaustive};
use super::effects::{Cause, Findings};
use super::library::Library;
use super::primitives::{Danger, danger, plain_operands};
use super::tree::{Place, is_atom, parts_of, variable_of};
use crate::lang::Language;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Case, Definition, Expr, ExprForm, Look, Pattern, Variable};
use rustc_hash::FxHashMap;

pub struct Flow<'a> {
    library: &'a Library<'a>,
    variables: &'a Variables,
    language: Language,
    is_raising: bool,
    pub classes: Classes,
    pub findings: Findings,
    /// That of all exceptions.
    pub exception: Class,
    bound: FxHashMap<Variable, Class>,
    /// A neutral function is studied anew at each use, so that it does not bring together all
    /// that it is used on. These are the variables of the use in hand.
    instance: Option<FxHashMap<Variable, Class>>,
}

impl<'a> Flow<'a> {
    pub fn new(
        library: &'a Library<'a>,
        variables: &'a Variables,
        language: Language,
        effect: Effect,
    ) -> Flow<'a> {
        let mut classes = Classes::default();
        let exception = classes.fresh();
        Flow {
            library,
            variables,
            language,
            is_raising: effect == Effect::Raising,
            classes,
            findings: Findings::default(),
            exception,
            bound: FxHashMap::default(),
            instance: None,
        }
    }

    fn variable(&mut self, variable: Variable) -> Class {
        let is_global = self.library.home(variable).is_some();
        let scope = match &mut self.instance {
            Some(instance) if !is_global => instance,
            _ => &mut self.bound,
        };
        *scope.entry(variable).or_insert_with(|| self.classes.fresh())
    }

    fn mention(&mut self, variable: Variable) -> Class {
        let original = self.library.original(variable);
        let neutral = self.library.neutral_arity(original).and(self.library.value(original));
        let Some(function) = neutral else { return self.variable(original) };
        if let Some(class) = self.instance.as_ref().and_then(|it| it.get(&original)) {
            return *class;
        }
        let class = self.classes.fresh();
        if !self.library.is_total(original) {
            let is_outermost = self.instance.is_none();
            self.instance.get_or_insert_default().insert(original, class);
            self.flow(function, class);
            if is_outermost {
                self.instance = None;
            }
        }
        class
    }

    /// Notes that whatever has the first has the second.
    fn spread(&mut self, from: Cause, to: Cause) {
        if self.instance.is_none() {
            self.findings.spreads.push((from, to));
        }
    }

    /// Notes a cause of the effect in an expression's own step.
    fn acts(&mut self, cause: Cause, expr: &Expr) {
        self.spread(cause, Cause::Step(Place::of(expr)));
        self.spread(cause, Cause::Within(Place::of(expr)));
    }

    /// Studies a part that is evaluated with the whole.
    fn part(&mut self, part: &Expr, whole: &Expr) -> Class {
        let class = self.classes.fresh();
        self.flow_into(part, whole, class);
        class
    }

    fn flow_into(&mut self, part: &Expr, whole: &Expr, class: Class) {
        if !is_atom(part) {
            self.spread(Cause::Within(Place::of(part)), Cause::Within(Place::of(whole)));
        }
        self.flow(part, class);
    }

    /// Studies an expression whose value is of this class.
    pub fn flow(&mut self, expr: &Expr, class: Class) {
        match &expr.form {
            ExprForm::Int(_) | ExprForm::Text(_) => {}
            ExprForm::Variable(variable) => {
                let own = self.mention(*variable);
                self.classes.merge(own, class);
            }
            ExprForm::Block(tag, fields) => self.block(*tag, fields, expr, class),
            ExprForm::Subjects(fields) => self.block(0, fields, expr, class),
            ExprForm::List(items, tail) => {
                let item = self.item(class);
                for each in items {
                    self.flow_into(each, expr, item);
                }
                self.flow_into(tail, expr, class);
            }
            ExprForm::Field(subject, index) => {
                let subject = self.part(subject, expr);
                self.link(subject, Edge::Field(*index, None), class);
            }
            ExprForm::Function(parameters, body) => self.function(parameters, body, expr, class),
            ExprForm::Apply(function, arguments) => self.call(function, arguments, expr, class),
            ExprForm::Primitive(primitive, all) => self.primitive(*primitive, all, expr, class),
            ExprForm::If(test, yes, no) => {
                self.part(test, expr);
                self.flow_into(yes, expr, class);
                self.flow_into(no, expr, class);
            }
            ExprForm::Sequence(parts) => {
                let classes: Vec<_> = parts.iter().map(|part| self.part(part, expr)).collect();
                self.classes.merge(classes.last().copied().unwrap_or(class), class);
            }
            ExprForm::While(..) | ExprForm::For { .. } => {
                if let ExprForm::For { counter, .. } = expr.form {
                    self.findings.plain.insert(counter);
                }
                for part in parts_of(expr) {
                    self.part(part, expr);
                }
            }
            ExprForm::Match { subject, cases, handlers, .. } => {
                let matched = self.classes.fresh();
                self.handled(subject, handlers, expr, matched);
                self.cases(cases, matched, expr, class);
                self.cases(handlers, self.exception, expr, class);
                if self.is_raising && !is_exhaustive(cases) {
                    self.acts(Cause::Certain, expr);
                }
            }
            ExprForm::Try(body, handlers) => {
                self.handled(body, handlers, expr, class);
                self.cases(handlers, self.exception, expr, class);
            }
            ExprForm::Let(definitions, body) => {
                for definition in definitions {
                    self.definition(definition);
                    let Definition::Value { pattern, value, .. } = definition else { continue };
                    self.spread(Cause::Within(Place::of(value)), Cause::Within(Place::of(expr)));
                    if self.is_raising && !always_fits(pattern) {
                        self.acts(Cause::Certain, expr);
                    }
                }
                self.flow_into(body, expr, class);
            }
        }
    }

    pub fn definition(&mut self, definition: &Definition) {
        match definition {
            Definition::Value { pattern, value, .. } => {
                let class = self.classes.fresh();
                self.pattern(pattern, class);
                self.flow(value, class);
            }
            Definition::Recursive(functions) => {
                for (name, function) in functions {
                    let class = self.variable(*name);
                    self.flow(function, class);
                }
            }
        }
    }

    fn link(&mut self, whole: Class, edge: Edge, part: Class) {
        let known = self.classes.along(whole, edge);
        self.classes.merge(known, part);
    }

    /// The class of a list's items.
    fn item(&mut self, list: Class) -> Class {
        self.link(list, Edge::Field(1, Some(0)), list);
        self.classes.along(list, Edge::Field(0, Some(0)))
    }

    fn block(&mut self, tag: u32, fields: &[Expr], whole: &Expr, class: Class) {
        for (index, field) in (0..).zip(fields) {
            let part = self.classes.along(class, Edge::Field(index, Some(tag)));
            self.flow_into(field, whole, part);
        }
    }

    /// No exception gets past handlers that take them all.
    fn handled(&mut self, body: &Expr, handlers: &[Case], whole: &Expr, class: Class) {
        if self.is_raising && is_exhaustive(handlers) {
            self.flow(body, class);
        } else {
            self.flow_into(body, whole, class);
        }
    }

    fn cases(&mut self, cases: &[Case], subject: Class, whole: &Expr, class: Class) {
        for case in cases {
            self.pattern(&case.pattern, subject);
            if let Some(guard) = &case.guard {
                self.part(guard, whole);
            }
            self.flow_into(&case.body, whole, class);
        }
    }

    fn pattern(&mut self, pattern: &Pattern, class: Class) {
        let mut fields = |patterns: &[Pattern], first: u32, tag: u32| {
            for (index, field) in (first..).zip(patterns) {
                let part = self.classes.along(class, Edge::Field(index, Some(tag)));
                self.pattern(field, part);
            }
        };
        match pattern {
            Pattern::Any | Pattern::Text(_) => {}
            Pattern::Int(..) | Pattern::Range(..) | Pattern::Constant(..) => {}
            Pattern::Block(tag, patterns, ..) => fields(patterns, 0, *tag),
            Pattern::Array(patterns) => fields(patterns, 0, 0),
            Pattern::Exception(_, patterns) => fields(patterns, 1, 0),
            Pattern::Bind(variable, inner) => {
                let own = self.variable(*variable);
                self.classes.merge(own, class);
                self.pattern(inner, class);
            }
            Pattern::List(items, tail) => {
                let item = self.item(class);
                for each in items {
                    self.pattern(each, item);
                }
                self.pattern(tail, class);
            }
            Pattern::Cell(inner) => {
                let content = self.classes.along(class, Edge::Content);
                self.pattern(inner, content);
            }
            Pattern::View(function, inner) => {
                let function = self.variable(*function);
                self.findings.views.push(function);
                self.link(function, Edge::Parameter, class);
                let seen = self.classes.along(function, Edge::Result);
                self.pattern(inner, seen);
            }
            Pattern::Or(alternatives) => {
                for alternative in alternatives {
                    self.pattern(alternative, class);
                }
            }
        }
    }

    fn function(&mut self, parameters: &[Variable], body: &Expr, whole: &Expr, mut class: Class) {
        let mut last = class;
        for &parameter in parameters {
            let own = self.variable(parameter);
            self.link(class, Edge::Parameter, own);
            if self.instance.is_none() {
                self.findings.takers.push((parameter, class));
            }
            last = class;
            class = self.classes.along(class, Edge::Result);
        }
        self.findings.working.push(last);
        self.spread(Cause::Within(Place::of(body)), Cause::Class(last));
        let is_operator = matches!(body.look, Look::Primitive(..))
            && parameters.iter().all(|it| self.variables.0[it.0 as usize].name.is_none())
            && parts_of(body).into_iter().map(variable_of).eq(parameters.iter().copied().map(Some));
        let is_written = !is_operator && whole.look != Look::Functor;
        if is_written && parameters.iter().any(|it| self.variables.is_users(*it)) {
            self.spread(Cause::Written, Cause::Class(last));
        }
        self.flow(body, class);
    }

    fn call(&mut self, function: &Expr, arguments: &[Expr], whole: &Expr, result: Class) {
        let is_throw = variable_of(function).is_some_and(|it| self.library.is_throw(it));
        let is_known = is_throw || self.library.is_printing(function, arguments);
        let mut class = if is_known { self.classes.fresh() } else { self.part(function, whole) };
        let (mut called, mut given) = (Vec::new(), Vec::new());
        for argument in arguments {
            let parameter = self.classes.along(class, Edge::Parameter);
            self.flow_into(argument, whole, parameter);
            self.spread(Cause::Class(class), Cause::Within(Place::of(whole)));
            called.push(class);
            given.push(parameter);
            class = self.classes.along(class, Edge::Result);
        }
        self.classes.merge(class, result);
        if let (true, [continuation, value, ..]) = (is_throw, &given[..]) {
            self.link(*continuation, Edge::Content, *value);
            self.findings.working.push(called[1]);
            self.spread(Cause::Jump, Cause::Class(called[1]));
        }
        if self.instance.is_none() {
            self.findings.calls.push((Place::of(whole), called));
        }
    }

    fn primitive(&mut self, primitive: Primitive, operands: &[Expr], whole: &Expr, result: Class) {
        use Primitive::*;
        let given: Vec<Class> = operands.iter().map(|it| self.part(it, whole)).collect();
        self.findings.plain.extend(plain_operands(primitive, operands));
        let mut element = |array| self.classes.along(array, Edge::Element);
        match (primitive, &given[..]) {
            (Identity, &[value]) => self.classes.merge(value, result),
            (Raise, &[exception]) => self.classes.merge(exception, self.exception),
            (NewCell, &[value]) => self.link(result, Edge::Content, value),
            (Read, &[cell]) => self.link(cell, Edge::Content, result),
            (Write, &[cell, value]) => self.link(cell, Edge::Content, value),
            (NewArray, &[_, value]) => {
                let cell = element(result);
                self.link(cell, Edge::Content, value);
            }
            (ArrayGet, &[array, _]) | (ArraySet, &[array, ..]) => {
                let cell = element(array);
                self.link(cell, Edge::Content, given.get(2).copied().unwrap_or(result));
            }
            (Index, &[block, _]) => self.link(block, Edge::Element, result),
            (BlockOfList, &[list]) => {
                let item = self.item(list);
                self.link(result, Edge::Element, item);
            }
            (Callcc, &[function]) => self.callcc(function, whole, result),
            _ => {}
        }
        match danger(primitive, operands, self.language) {
            _ if !self.is_raising => {}
            Danger::Never => {}
            Danger::Always | Danger::Checked(_) => self.acts(Cause::Certain, whole),
            Danger::Comparison => {
                let place = Place::of(whole);
                let operands = operands.iter().map(variable_of).zip(given).collect();
                self.findings.comparisons.push((place, operands));
                self.acts(Cause::Step(place), whole);
            }
        }
    }

    /// If one function that `callcc` calls passes exceptions, all do, and so does every `throw`.
    fn callcc(&mut self, function: Class, whole: &Expr, result: Class) {
        let continuation = self.classes.along(function, Edge::Parameter);
        self.link(continuation, Edge::Content, result);
        self.link(function, Edge::Result, result);
        self.acts(Cause::Class(function), whole);
        self.spread(Cause::Jump, Cause::Class(function));
        self.spread(Cause::Class(function), Cause::Continuations);
        self.spread(Cause::Continuations, Cause::Class(function));
    }
}
