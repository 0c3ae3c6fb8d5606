//! Structural comparison, in OCaml's order. It takes a step for each part, and can be resumed.

use super::execute::note;
use super::heap::{Heap, Kind, WORD_BYTES, Word};
use super::run::Run;
use crate::lang::ml_core::CONSTRUCTOR_TAG;
use std::cmp::Ordering;

#[derive(Clone, Copy, PartialEq)]
pub enum Manner {
    /// `compare`, for which anything equals itself, even a function.
    Total,
    /// `=` and `<`.
    Partial,
    /// Standard ML's `=`.
    CellsByIdentity,
}

pub enum Stopped {
    Function,
    OutOfSteps,
    OutOfMemory,
}

/// Two blocks of one length, which agree before this field.
#[derive(Clone, Copy, Hash)]
pub struct Pending {
    pub blocks: [Word; 2],
    pub index: usize,
}

/// The tag that OCaml gives an object, by which those of different kinds are ordered.
fn rank(heap: &Heap, object: Word) -> u32 {
    match heap.header(object).kind() {
        Kind::Text => 252,
        kind if kind.is_function() => 247,
        _ => heap.header(object).tag(),
    }
}

impl Run {
    pub(super) fn compare(
        &mut self,
        manner: Manner,
        a: Word,
        b: Word,
    ) -> Result<Ordering, Stopped> {
        let outcome = self.compare_on(manner, a, b);
        if !matches!(outcome, Err(Stopped::OutOfSteps)) {
            self.comparing.clear();
        }
        outcome
    }

    fn compare_on(&mut self, manner: Manner, a: Word, b: Word) -> Result<Ordering, Stopped> {
        let mut outcome = Ordering::Equal;
        if self.comparing.is_empty() {
            outcome = self.compare_heads(manner, a, b)?;
        }
        while outcome.is_eq()
            && let Some(Pending { blocks, index }) = self.comparing.pop()
        {
            if index + 1 < self.heap.header(blocks[0]).length() {
                self.comparing.push(Pending { blocks, index: index + 1 });
            }
            let [a, b] = blocks.map(|block| match manner {
                Manner::CellsByIdentity => self.heap.field(block, index),
                Manner::Total | Manner::Partial => self.heap.contents(block, index),
            });
            outcome = self.compare_heads(manner, a, b)?;
            self.steps -= 1;
            if size_of_val(self.comparing.as_slice()) / WORD_BYTES > self.most_words / 4 {
                return Err(Stopped::OutOfMemory);
            }
            if self.steps < 0 && outcome.is_eq() && !self.comparing.is_empty() {
                return Err(Stopped::OutOfSteps);
            }
        }
        Ok(outcome)
    }

    /// Compares two values but for their fields, which it leaves pending.
    fn compare_heads(&mut self, manner: Manner, a: Word, b: Word) -> Result<Ordering, Stopped> {
        if a.is_int() && b.is_int() && self.comparisons_wanted > 0 {
            self.comparisons_wanted -= 1;
            note(&mut self.comparisons, self.next as usize, a, b);
        }
        let heap = &self.heap;
        let kinds = match (heap.kind(a), heap.kind(b)) {
            _ if a == b && manner != Manner::Partial => return Ok(Ordering::Equal),
            (None, None) => return Ok(a.cmp(&b)),
            (None, Some(_)) => return Ok(Ordering::Less),
            (Some(_), None) => return Ok(Ordering::Greater),
            (Some(first), Some(second)) => (first, second),
        };
        let by_rank = rank(heap, a).cmp(&rank(heap, b));
        Ok(match kinds {
            _ if by_rank.is_ne() => by_rank,
            (Kind::Text, _) => {
                self.steps -= (heap.header(a).words().min(heap.header(b).words()) / 4) as i64;
                heap.text(a).cmp(heap.text(b))
            }
            (kind, _) if kind.is_function() => return Err(Stopped::Function),
            (Kind::Cell | Kind::Element, _) if manner == Manner::CellsByIdentity => {
                heap.place(a).cmp(&heap.place(b))
            }
            (Kind::Array, _) | (_, Kind::Array) if manner == Manner::CellsByIdentity => a.cmp(&b),
            _ if heap.header(a).tag() == CONSTRUCTOR_TAG => {
                heap.exception_number(a).cmp(&heap.exception_number(b))
            }
            _ => {
                let by_length = heap.header(a).length().cmp(&heap.header(b).length());
                if by_length.is_eq() && heap.header(a).length() > 0 {
                    self.comparing.push(Pending { blocks: [a, b], index: 0 });
                }
                by_length
            }
        })
    }
}
