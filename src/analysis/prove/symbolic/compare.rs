//! Structural comparison of symbolic values.

use super::heap::Heap;
use super::machine::LARGEST;
use super::value::{Head, Role, Sort, Value};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::Polynomial;
use std::cmp::Ordering;

/// Two values compare as the first of these pairs that differs, or if none does, as the ordering.
pub type Compared = (Vec<[Polynomial; 2]>, Ordering);

/// How cells are compared.
#[derive(Clone, Copy)]
pub(super) enum Cells<'a> {
    ByContents(&'a Heap),
    ByIdentity,
    /// The paper's types allow no cell and no function in what is compared.
    Absent,
}

const UNCOMPARABLE: Obstacle = Obstacle::Unsupported("a comparison of what may be functions");

/// What must be equal for two values with no function and no cell in them to be the same, if they
/// can be.
pub fn parts_to_compare(one: &Value, other: &Value) -> Option<Vec<[Polynomial; 2]>> {
    match (one.head(), other.head()) {
        (Some(Head::Block(_)), Some(_)) => {
            let is_like = one.head() == other.head() && one.parts().len() == other.parts().len();
            let parts = one.parts().iter().zip(other.parts()).map(|(a, b)| parts_to_compare(a, b));
            Some(parts.collect::<Option<Vec<_>>>().filter(|_| is_like)?.concat())
        }
        _ => Some(vec![[one.code()?.1, other.code()?.1]]),
    }
}

/// As a program compares them. `is_ordered` says that more is asked than whether they are equal.
pub(super) fn compare(
    [one, other]: [&Value; 2],
    cells: Cells,
    is_ordered: bool,
) -> Result<Compared, Obstacle> {
    let mut pairs = Vec::new();
    let mut todo = vec![(one, other)];
    for _ in 0..LARGEST {
        let Some((one, other)) = todo.pop() else { return Ok((pairs, Ordering::Equal)) };
        let is_block = |value: &Value| matches!(value.head(), Some(Head::Block(_)));
        let is_constant = |value: &Value| matches!(value.head(), Some(Head::Exception(_)));
        let order = match (one, other, one.head(), other.head()) {
            (Value::Literal(one), Value::Literal(other), ..) => one.cmp(other),
            (Value::Literal(_), ..) if is_block(other) => Ordering::Less,
            (_, Value::Literal(_), ..) if is_block(one) => Ordering::Greater,
            (.., Some(Head::Text(one)), Some(Head::Text(other))) => one.cmp(other),
            (.., Some(Head::Block(ours)), Some(Head::Block(theirs))) => {
                todo.extend(one.parts().iter().zip(other.parts()).rev());
                (ours, one.parts().len()).cmp(&(theirs, other.parts().len()))
            }
            (Value::Place(Role::Cell, one), Value::Place(Role::Cell, other), ..) => match cells {
                Cells::ByIdentity | Cells::Absent => one.cmp(other),
                Cells::ByContents(heap) => {
                    todo.push((&heap.cell(*one).value, &heap.cell(*other).value));
                    Ordering::Equal
                }
            },
            _ => {
                let ((our_sort, ours), (their_sort, theirs)) =
                    one.code().zip(other.code()).ok_or(UNCOMPARABLE)?;
                let is_safe = matches!(cells, Cells::Absent)
                    || our_sort.min(their_sort) < Sort::Opaque
                    || (!is_ordered && (is_constant(one) || is_constant(other)));
                pairs.push(is_safe.then_some([ours, theirs]).ok_or(UNCOMPARABLE)?);
                Ordering::Equal
            }
        };
        if order.is_ne() {
            return Ok((pairs, order));
        }
    }
    Err(Obstacle::TooLarge)
}
