//! The exceptions by which a module fails.

use super::ml::Head;
use super::{Action, Move, Play, Shape};
use crate::lang::ml_core::FAILURES;
use std::rc::Rc;

impl Play {
    /// Whether Player's move after the first `length` raises a failed `assert` or match, or one of
    /// the forbidden exceptions, other than one that the client has given it.
    pub fn is_failure(&self, length: usize, made: &Move, forbidden: &[Rc<str>]) -> bool {
        let name = |shape: &Shape| match shape.as_node()?.0 {
            Head::Constructor(name) | Head::InlineRecord(name, _) => Some(name.clone()),
            _ => None,
        };
        let (Action::Exn(_), Some(raised)) = (made.action, name(&made.shape)) else { return false };
        let heard = self.moves().take(length).step_by(2);
        let mut given = heard.flat_map(|heard| heard.shape.parts()).filter_map(name);
        (forbidden.contains(&raised) || FAILURES.contains(&&*raised))
            && !given.any(|it| it == raised)
    }
}
