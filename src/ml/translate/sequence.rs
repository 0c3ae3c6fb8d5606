//! Puts the forms that control evaluation in order, as a [`Chain`].

use super::chain::{Arm, Chain, End, Link};
use super::coverage::{always_fits, is_exhaustive};
use super::pass::Pass;
use super::tree::{AT, binding, is_atom};
use crate::lang::Language;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Case, Definition, Expr, ExprForm, Look, Pattern, Variable, Yield};
use crate::ml::typing::build::{ALONE, is_inert};

impl Pass<'_> {
    pub fn chain(&mut self, expr: &Expr) -> Chain {
        self.chain_of(|this, links| this.end(expr, links))
    }

    /// A chain of its own: the links that `write` adds, and then the end that it gives.
    pub fn chain_of(&mut self, write: impl FnOnce(&mut Self, &mut Vec<Link>) -> End) -> Chain {
        self.has_changed = true;
        let (outer, mut links) = (self.depth, Vec::new());
        let end = self.descend_to(outer + 1).then(|| write(self, &mut links));
        self.depth = outer;
        match end.filter(|_| !self.is_too_deep) {
            Some(end) => Chain::new(links, end),
            None => End::Value(AT.unit()).into(),
        }
    }

    /// Adds all but the last step of an expression to the links, and gives that step.
    pub fn end(&mut self, expr: &Expr, links: &mut Vec<Link>) -> End {
        let has_effect = self.effects.within(expr);
        match &expr.form {
            ExprForm::Let(definitions, body) => {
                for definition in definitions {
                    self.definition(definition, links);
                }
                self.end(body, links)
            }
            ExprForm::Sequence(parts) if !parts.is_empty() => {
                for statement in &parts[..parts.len() - 1] {
                    self.bind(Pattern::Any, statement, links);
                }
                self.end(&parts[parts.len() - 1], links)
            }
            ExprForm::If(test, yes, no) if has_effect || expr.look == Look::Plain => {
                let test = self.operand(test, links);
                End::If(test, Box::new([self.chain(yes), self.chain(no)]))
            }
            ExprForm::Match { subject, cases, handlers, failure }
                if handlers.is_empty() || (self.is_raising() && !self.effects.within(subject)) =>
            {
                let subject = self.operand(subject, links);
                self.matching(subject, cases, failure, links)
            }
            ExprForm::Match { subject, cases, handlers, failure } if self.is_raising() => {
                let returned = self.arms_on("v", cases, Some(failure));
                self.handling(subject, returned, handlers)
            }
            ExprForm::Try(body, _) if self.is_raising() && !self.effects.within(body) => {
                self.end(body, links)
            }
            ExprForm::Try(body, handlers) if self.is_raising() => {
                let value = self.variables.made("v");
                let returned = Arm::new(binding(value), End::Value(AT.variable(value)));
                self.handling(body, vec![returned], handlers)
            }
            ExprForm::While(test, body) if has_effect => self.while_loop(test, body, links),
            ExprForm::For { counter, from, to, upwards, body } if has_effect => {
                self.for_loop(*counter, [from, to], *upwards, body, links)
            }
            _ if has_effect => self.operation(expr, links),
            _ => {
                let value = self.direct(expr);
                self.direct_end(value)
            }
        }
    }

    pub fn direct_end(&self, value: Expr) -> End {
        match &value.form {
            ExprForm::Primitive(Primitive::Raise | Primitive::Exit, _) => End::Leave(value),
            ExprForm::Apply(function, _) if self.is_throw(function) => End::Leave(value),
            _ => End::Value(value),
        }
    }

    /// Adds the steps of an expression that have the effect, and gives what is left of it.
    pub fn operand(&mut self, expr: &Expr, links: &mut Vec<Link>) -> Expr {
        if !self.effects.within(expr) {
            return self.direct(expr);
        }
        let end = self.measured(|this| this.end(expr, links));
        self.value_of(end, links)
    }

    pub fn value_of(&mut self, end: End, links: &mut Vec<Link>) -> Expr {
        if let End::Value(value) = end {
            return value;
        }
        let variable = self.variables.made("v");
        self.link(binding(variable), end, links);
        AT.variable(variable)
    }

    /// A variable or a literal for a value.
    pub fn atom(&mut self, value: Expr, links: &mut Vec<Link>) -> Expr {
        if is_atom(&value) {
            return value;
        }
        let variable = self.variables.made("v");
        links.push(Link::Direct(AT.define(variable, value)));
        AT.variable(variable)
    }

    /// What follows an end with branches and one exit is as deep as that exit may be.
    fn measured(&mut self, write: impl FnOnce(&mut Self) -> End) -> End {
        let outer = std::mem::replace(&mut self.deepest, self.depth);
        let end = write(self);
        if matches!(end, End::If(..) | End::Match(..)) && end.exits() == 1 {
            self.depth = self.deepest;
        }
        self.deepest = self.deepest.max(outer);
        end
    }

    fn link(&mut self, pattern: Pattern, end: End, links: &mut Vec<Link>) {
        // A continuation is a function within a call.
        if self.descend_to(self.depth + if self.is_raising() { 1 } else { 2 }) {
            links.push(Link::Bind(pattern, end));
        }
    }

    fn bind(&mut self, pattern: Pattern, value: &Expr, links: &mut Vec<Link>) {
        let end = match self.effects.within(value) {
            true => self.measured(|this| this.end(value, links)),
            false => End::Value(self.direct(value)),
        };
        match end {
            End::Value(value) if matches!(pattern, Pattern::Any) && is_atom(&value) => {}
            End::Value(value) => links.push(Link::Direct(AT.destructure(pattern, value))),
            end => self.link(pattern, end, links),
        }
    }

    pub fn definition(&mut self, definition: &Definition, links: &mut Vec<Link>) {
        match definition {
            Definition::Value { pattern, value, failure } if self.has_effect(definition) => {
                self.take_apart(pattern, value, failure, links);
            }
            _ => links.push(Link::Direct(self.direct_definition(definition))),
        }
    }

    fn take_apart(&mut self, pattern: &Pattern, value: &Expr, fail: &Expr, links: &mut Vec<Link>) {
        if is_inert(pattern) {
            return self.bind(pattern.clone(), value, links);
        }
        // OCaml matches each part of a tuple that is written out as soon as it has that part.
        if let (Language::Ocaml, Pattern::Block(_, patterns, ALONE, Look::Plain)) =
            (self.language, pattern)
            && let ExprForm::Block(_, parts) = &value.form
        {
            for (pattern, part) in patterns.iter().zip(parts).rev() {
                self.take_apart(pattern, part, fail, links);
            }
            return;
        }
        let (pattern, value) = (pattern.clone(), self.operand(value, links));
        if !self.is_raising() || always_fits(&pattern) {
            let failure = Box::new(fail.clone());
            links.push(Link::Direct(Definition::Value { pattern, value, failure }));
        } else if self.descend_to(self.depth + 1) {
            links.push(Link::Test(pattern, value, End::Raise(fail.clone())));
        }
    }

    fn guard_with_effect(&self, cases: &[Case]) -> Option<usize> {
        cases.iter().position(|case| case.guard.as_ref().is_some_and(|it| self.effects.within(it)))
    }

    /// The arms of cases whose guards do not have the effect.
    fn arms(&mut self, cases: &[Case]) -> Vec<Arm> {
        let arm = |case: &Case| Arm {
            pattern: case.pattern.clone(),
            guard: case.guard.as_ref().map(|guard| self.direct(guard)),
            body: self.chain(&case.body),
        };
        cases.iter().map(arm).collect()
    }

    fn failing(&self, failure: Expr) -> End {
        match self.is_raising() {
            true => End::Raise(failure),
            false => End::Leave(AT.primitive(Primitive::Raise, vec![failure])),
        }
    }

    /// A guard that has the effect becomes an `if`, and the cases after it a function.
    fn matching(
        &mut self,
        subject: Expr,
        cases: &[Case],
        fail: &Expr,
        links: &mut Vec<Link>,
    ) -> End {
        if cases.is_empty() {
            return self.failing(fail.clone());
        }
        let Some(index) = self.guard_with_effect(cases) else {
            let mut arms = self.arms(cases);
            if self.is_raising() && !is_exhaustive(cases) {
                arms.push(Arm::new(Pattern::Any, End::Raise(fail.clone())));
            }
            return End::Match(subject, arms, fail.clone());
        };
        let subject = self.atom(subject, links);
        let later = self.chain_of(|this, links| {
            this.matching(subject.clone(), &cases[index + 1..], fail, links)
        });
        let (next, unit) = (self.variables.made("otherwise"), self.variables.hidden());
        let function = self.translated_function(vec![unit], later);
        links.push(Link::Direct(AT.define(next, function)));
        let otherwise = || End::Call(AT.apply(AT.variable(next), vec![AT.unit()]));
        let Case { pattern, guard, body } = &cases[index];
        let tested = self.chain_of(|this, links| {
            let test = guard.as_ref().map_or(AT.unit(), |guard| this.operand(guard, links));
            End::If(test, Box::new([this.chain(body), otherwise().into()]))
        });
        let mut arms = self.arms(&cases[..index]);
        arms.push(Arm::new(pattern.clone(), tested));
        if !always_fits(pattern) {
            arms.push(Arm::new(Pattern::Any, otherwise()));
        }
        End::Match(subject, arms, AT.unit())
    }

    /// Arms that every value fits. With no failure, one that fits no case is itself raised.
    fn arms_on(&mut self, name: &str, cases: &[Case], failure: Option<&Expr>) -> Vec<Arm> {
        let variable = self.variables.made(name);
        let raised = failure.cloned().unwrap_or(AT.variable(variable));
        if self.guard_with_effect(cases).is_some() {
            let subject = AT.variable(variable);
            let body = self.chain_of(|this, links| this.matching(subject, cases, &raised, links));
            return vec![Arm::new(binding(variable), body)];
        }
        let mut arms = self.arms(cases);
        if !is_exhaustive(cases) {
            let pattern = if failure.is_some() { Pattern::Any } else { binding(variable) };
            arms.push(Arm::new(pattern, End::Raise(raised)));
        }
        arms
    }

    /// A handler is a match on the result of its body.
    fn handling(&mut self, body: &Expr, mut returned: Vec<Arm>, handlers: &[Case]) -> End {
        let body = self.chain(body);
        let result = self.returning(body, true);
        let mut raised = self.arms_on("e", handlers, None);
        for (arms, is_ok) in [(&mut returned, true), (&mut raised, false)] {
            for arm in arms {
                let inner = std::mem::replace(&mut arm.pattern, Pattern::Any);
                arm.pattern = self.results.pattern(is_ok, inner);
            }
        }
        returned.append(&mut raised);
        End::Match(result, returned, AT.unit())
    }

    fn define_loop(&mut self, name: Variable, parameter: Variable, body: Chain) -> Link {
        let function = self.translated_function(vec![parameter], body);
        Link::Direct(Definition::Recursive(vec![(name, function)]))
    }

    fn while_loop(&mut self, test: &Expr, body: &Expr, links: &mut Vec<Link>) -> End {
        let (name, unit) = (self.variables.made("loop"), self.variables.hidden());
        let again = || End::Call(AT.apply(AT.variable(name), vec![AT.unit()]));
        let round = self.chain_of(|this, links| {
            let test = this.operand(test, links);
            let body = this.chain_of(|this, links| {
                this.bind(Pattern::Any, body, links);
                again()
            });
            only_if(test, body)
        });
        links.push(self.define_loop(name, unit, round));
        again()
    }

    /// The counter is tested before it is moved, so that a loop up to the greatest integer ends.
    fn for_loop(
        &mut self,
        counter: Variable,
        ends: [&Expr; 2],
        upwards: bool,
        body: &Expr,
        links: &mut Vec<Link>,
    ) -> End {
        let [from, to] = ends.map(|end| {
            let value = self.operand(end, links);
            self.atom(value, links)
        });
        let [reaches, is_before, advance] = match upwards {
            true => [(Primitive::AtMost, "<="), (Primitive::Less, "<"), (Primitive::Add, "+")],
            false => {
                [(Primitive::AtLeast, ">="), (Primitive::Greater, ">"), (Primitive::Subtract, "-")]
            }
        };
        let operate = |(primitive, name): (Primitive, &str), a: &Expr, b: &Expr| {
            let look = Look::Primitive(name.into(), Yield::Other);
            AT.primitive(primitive, vec![a.clone(), b.clone()]).with_look(look)
        };
        let (name, count) = (self.variables.made("loop"), AT.variable(counter));
        let start = |at: Expr| End::Call(AT.apply(AT.variable(name), vec![at]));
        let round = self.chain_of(|this, links| {
            this.bind(Pattern::Any, body, links);
            let next = start(operate(advance, &count, &AT.int(1)));
            only_if(operate(is_before, &count, &to), next.into())
        });
        links.push(self.define_loop(name, counter, round));
        match (&from.form, &to.form) {
            (ExprForm::Int(first), ExprForm::Int(last)) if (first < last) == upwards => start(from),
            _ => only_if(operate(reaches, &from, &to), start(from).into()),
        }
    }
}

fn only_if(test: Expr, then: Chain) -> End {
    End::If(test, Box::new([then, End::Value(AT.unit()).into()]))
}
