//! Applying a function, and crossing between the user's code and the library's.

use super::heap::{Chain, Kind, Value, Values};
use super::state::{Control, Role, State};
use crate::ml::resolved::{Expr, ExprForm, Variable};

/// A function, with any partial application taken apart.
pub struct Callee<'a> {
    pub closure: Value<'a>,
    /// The arguments that it has had.
    pub held: Values<'a>,
    pub parameters: &'a [Variable],
    pub body: &'a Expr,
    pub environment: Chain,
    pub source: &'a Expr,
    pub is_library: bool,
}

impl<'a> State<'a> {
    /// A continuation has none.
    pub fn callee(&self, function: Value<'a>) -> Option<Callee<'a>> {
        let (closure, held) = match (self.heap.kind(function)?, self.heap.fields(function)) {
            (Kind::Partial, [closure, held @ ..]) => (*closure, held.into()),
            _ => (function, Values::new()),
        };
        let node = &self.heap[closure.id()?];
        let Kind::Closure { function: source, is_library } = node.kind else { return None };
        let ExprForm::Function(parameters, body) = &source.form else { return None };
        let environment = node.environment;
        Some(Callee { closure, held, parameters, body, environment, source, is_library })
    }

    /// `site` is the application.
    pub fn apply(&mut self, site: &'a Expr, function: Value<'a>, arguments: Values<'a>) {
        let Some(callee) = self.callee(function) else {
            self.stack = function.id().and_then(|continuation| self.heap[continuation].next);
            self.control = Control::Return(arguments.first().copied().unwrap_or(Value::UNIT));
            return;
        };
        if callee.held.len() + arguments.len() < callee.parameters.len() {
            let all = [callee.closure].into_iter().chain(callee.held).chain(arguments);
            self.control = Control::Return(self.heap.object(Kind::Partial, all));
            return;
        }
        if self.in_library && !callee.is_library {
            return self.call_back(callee.source, function, arguments);
        }
        if callee.is_library && !self.in_library {
            self.in_library = true;
            let name = callee.closure.name().filter(|name| self.is_global(*name));
            self.push(site, Role::Library(name), None, Values::new());
        }
        let mut all = callee.held.into_iter().chain(arguments);
        let mut environment = callee.environment;
        for (parameter, argument) in callee.parameters.iter().zip(all.by_ref()) {
            environment = self.bind(environment, *parameter, argument);
        }
        let later: Values = all.collect();
        if !later.is_empty() {
            self.push(site, Role::Function, None, later);
        }
        self.control = Control::Evaluate(callee.body, environment);
    }

    /// Makes the library's call of a user's function the next redex. If that call is the last thing
    /// that the library does, nothing of the library is left.
    fn call_back(&mut self, source: &'a Expr, function: Value<'a>, arguments: Values<'a>) {
        if self.top().is_some_and(|(frame, _)| matches!(frame.role, Role::Library(_))) {
            self.pop();
        }
        self.in_library = false;
        self.call_next(source, function, arguments);
    }

    pub fn call_next(&mut self, site: &'a Expr, function: Value<'a>, arguments: Values<'a>) {
        self.push(site, Role::Function, None, arguments);
        self.control = Control::Return(function);
    }
}
