//! Equality and order.

use super::Outcome;
use super::heap::{Kind, MEMORY_BYTES, Value};
use super::primitives::Fault;
use super::state::State;
use crate::ml::resolved::Look;
use std::cmp::Ordering;
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
pub enum Manner {
    /// OCaml's `compare`, for which anything equals itself.
    Total,
    /// OCaml's `=` and `<`, which refuse a function.
    Partial,
    /// Standard ML's `=`, for which what is mutable equals only itself.
    Sml,
}

impl<'a> State<'a> {
    /// OCaml's `==`.
    pub fn is_same(&self, a: Value, b: Value) -> bool {
        let heap = &self.heap;
        match (heap.kind(a), heap.kind(b)) {
            (None, None) => a.number() == b.number(),
            (Some(Kind::Text(a)), Some(Kind::Text(b))) => Rc::ptr_eq(a, b),
            (Some(Kind::Block { .. }), Some(Kind::Block { .. })) if a.id() != b.id() => {
                match (heap.constructor_number(a), heap.constructor_number(b)) {
                    (Some(a), Some(b)) => a == b,
                    _ => heap.fields(a).is_empty() && heap.fields(b).is_empty(),
                }
            }
            _ => a.id() == b.id(),
        }
    }

    pub fn compare(
        &mut self,
        manner: Manner,
        a: Value<'a>,
        b: Value<'a>,
    ) -> Result<Ordering, Fault> {
        let mut pending = Vec::new();
        let mut order = self.compare_outsides(manner, a, b, &mut pending)?;
        while order.is_eq()
            && let Some((a, b)) = pending.pop()
        {
            if size_of_val(pending.as_slice()) > MEMORY_BYTES / 2 {
                return Err(Outcome::OutOfMemory.into());
            }
            order = self.compare_outsides(manner, a, b, &mut pending)?;
        }
        Ok(order)
    }

    /// If the two are alike outside, their parts are left pending, with the first on top.
    fn compare_outsides(
        &mut self,
        manner: Manner,
        a: Value<'a>,
        b: Value<'a>,
        pending: &mut Vec<(Value<'a>, Value<'a>)>,
    ) -> Result<Ordering, Fault> {
        self.charge(1 + self.heap.text(a).len() / 64 + self.heap.fields(a).len() / 8)?;
        let heap = &self.heap;
        let (first, second) = match (heap.kind(a), heap.kind(b)) {
            (None, None) => return Ok(a.number().cmp(&b.number())),
            (None, Some(_)) => return Ok(Ordering::Less),
            (Some(_), None) => return Ok(Ordering::Greater),
            _ if manner != Manner::Partial && a.id() == b.id() => return Ok(Ordering::Equal),
            (Some(first), Some(second)) => (first, second),
        };
        if heap.is_function(a) || heap.is_function(b) {
            return Err(Fault::Invalid("compare: functional value"));
        }
        if let (Some(a), Some(b)) = (heap.constructor_number(a), heap.constructor_number(b)) {
            return Ok(a.cmp(&b));
        }
        Ok(match (first, second) {
            (Kind::Text(a), Kind::Text(b)) => a.cmp(b),
            (Kind::Text(_), _) => Ordering::Greater,
            (_, Kind::Text(_)) => Ordering::Less,
            (Kind::Cell(_) | Kind::Block { look: Look::Array, .. }, _) if manner == Manner::Sml => {
                Ordering::Less
            }
            _ => {
                let outside = |value| (heap.tag(value), heap.fields(value).len());
                let parts = heap.fields(a).iter().copied().zip(heap.fields(b).iter().copied());
                pending.extend(parts.rev());
                outside(a).cmp(&outside(b))
            }
        })
    }
}
