//! What makes a reply unsafe.

use super::Rules;
use super::conclude::published;
use crate::analysis::prove::symbolic::{Ending, Head, Pose, Stance, Value};
use crate::analysis::prove::{Goal, Obstacle};
use crate::game::Arena;
use crate::lang::Cause;
use crate::lang::ml_core::{FAILURES, Predefined};

/// The number of an exception that a program has made. One that is unknown is the client's.
fn number(exception: &Value) -> Option<i64> {
    match exception.head()? {
        &Head::Exception(number) => Some(number),
        Head::Block(_) => number(exception.parts().first()?),
        _ => None,
    }
}

/// Whether a move has an exception as a value, which could come back as an unknown one.
fn hides_exception(pose: &Pose) -> bool {
    match (pose.stance, &pose.values[..]) {
        (Stance::Raising, [raised]) => raised.parts().iter().skip(1).any(Value::has_exception),
        (_, values) => values.iter().any(has_exception_as_data),
    }
}

/// What a function has captured stays in it.
fn has_exception_as_data(value: &Value) -> bool {
    match value.head() {
        Some(Head::Block(_)) => value.parts().iter().any(has_exception_as_data),
        _ => !value.is_function() && value.has_exception(),
    }
}

impl Rules<'_> {
    /// Whether a number is the library's for one of these names, or is its index among the
    /// exceptions that a client can name.
    fn is_among<'n>(&self, number: i64, mut names: impl Iterator<Item = &'n str>) -> bool {
        let exceptions = self.arena.ml().map_or(&[][..], |ml| &ml.interface().exceptions);
        let own = usize::try_from(number).ok().and_then(|index| exceptions.get(index));
        names.any(|name| {
            own.is_some_and(|own| *own.name == *name)
                || Predefined::named(name).is_some_and(|it| it.identity().1 == number)
        })
    }

    fn is_forbidden(&self, number: i64) -> bool {
        let Goal::Safety { forbidden } = self.goal else { return false };
        self.is_among(number, forbidden.iter().map(|name| &**name))
    }

    /// A forbidden exception that is another's alias would go by the other's number.
    pub(super) fn require_own_number(&self, index: usize, named: &Value) -> Result<(), Obstacle> {
        match self.is_forbidden(index as i64)
            && !number(named).is_some_and(|it| self.is_forbidden(it))
        {
            true => Err(Obstacle::Unsupported("an exception with two names")),
            false => Ok(()),
        }
    }

    /// A failed `assert` or match counts even if the module catches it.
    pub(super) fn require_safe(&self, ending: &Ending) -> Result<(), Obstacle> {
        if *self.goal == Goal::Survey {
            return Ok(());
        }
        let number = |exception: &Value| number(&published(exception, &ending.path.heap));
        let mut raised = ending.raised.iter().filter_map(number);
        let loading = Head::Question(Some(self.arena.ends(Arena::ROOT).1));
        let gives_module = ending.pose.stance == Stance::Returning
            && ending.pose.stack[0].head() == Some(&loading);
        if self.abstraction.pairs_calls && !gives_module && hides_exception(&ending.pose) {
            return Err(Obstacle::Unsupported("an exception that a recursion passes as a value"));
        }
        let is_unsafe = match (ending.pose.stance, ending.cause) {
            _ if raised.any(|number| self.is_among(number, FAILURES.into_iter())) => true,
            (Stance::Throwing, _) => true,
            (Stance::Raising, _) => {
                number(&ending.pose.values[0]).is_some_and(|it| self.is_forbidden(it))
            }
            (_, cause) => cause.is_some_and(|cause| cause != Cause::Diverge),
        };
        if is_unsafe { Err(Obstacle::Unsafe(ending.span)) } else { Ok(()) }
    }
}
