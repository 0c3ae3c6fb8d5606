//! Cells that belong to the rest of the program, where a claim is about one function of it.
//!
//! Nothing is known of them. A write to one is an action that both programs must take, as printing
//! is, and what a read gives depends on the actions so far.

use super::inspect::integer;
use super::machine::{Control, Machine, Next, Thread};
use super::primitives::invalid;
use super::value::{Sort, Value};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::{Fact, Polynomial, Symbol};
use crate::lang::ml_core::Primitive;

fn term(name: &'static str, parts: [&Polynomial; 2]) -> Polynomial {
    Polynomial::apply(Symbol::Unknown(name), parts.map(Polynomial::clone).into())
}

/// A code for what all outside cells now hold.
fn memory(thread: &Thread) -> Polynomial {
    let heard = thread.path.memory.clone();
    thread.printed.iter().fold(heard, |memory, action| term("after", [&memory, action]))
}

impl Machine<'_> {
    pub(super) fn read_outside(&self, cell: &Polynomial, thread: &Thread) -> Value {
        let last = thread.printed.last().and_then(Polynomial::as_application);
        let is_write = |symbol: &Symbol| *symbol == Symbol::Unknown(Primitive::Write.name());
        let written = last.filter(|last| is_write(&last.symbol) && last.arguments[0] == *cell);
        let read = || term(Primitive::Read.name(), [cell, &memory(thread)]);
        Value::Scalar(Sort::Opaque, written.map_or_else(read, |write| write.arguments[1].clone()))
    }

    pub(super) fn write_outside(
        &self,
        cell: &Polynomial,
        value: &Value,
        thread: &mut Thread,
    ) -> Result<Value, Obstacle> {
        thread.printed.push(term(Primitive::Write.name(), [cell, &integer(value)?]));
        Ok(self.unit())
    }

    /// A comparison of what may hold cells or functions. It may raise, so it is an action too.
    pub(super) fn compare_outside(
        &self,
        how: Primitive,
        [one, other]: [&Value; 2],
        thread: &mut Thread,
    ) -> Result<Next, Obstacle> {
        let action = term(how.name(), [&integer(one)?, &integer(other)?]);
        let result = term("outcome", [&action, &memory(thread)]);
        thread.printed.push(action);
        let outcomes = if how == Primitive::Compare { -1..=1 } else { 0..=1 };
        let case =
            |n: i64| (vec![Fact::equal(&result, &n.into())], Control::Return(Value::Literal(n)));
        let raises = (vec![Fact::equal(&result, &2.into())], invalid("compare: functional value"));
        let raises = (how != Primitive::SmlEqual).then_some(raises);
        Ok(Next::Branch(outcomes.map(case).chain(raises).collect()))
    }
}
