//! The primitives that have no instruction of their own.

use super::code::{Code, Relation, Slot};
use super::compare::{Manner, Stopped};
use super::hash::hash_integer;
use super::heap::{Header, Heap, Kind, WORD_BYTES, Word};
use super::run::{Pause, Report, Run};
use crate::lang::ml_core::{CONSTRUCTOR_TAG, Primitive};
use std::ops::Range;

/// The most that may be printed and not yet taken, in bytes, beside one string.
const PRINTED_BYTES: usize = 64 << 20;

impl Heap {
    /// The result, if it needs no memory and few steps, and is no exception.
    #[inline(always)]
    pub(super) fn at_once(
        &self,
        primitive: Primitive,
        [a, b, _]: [Word; 3],
        may_compare: bool,
    ) -> Option<Word> {
        Some(match primitive {
            Primitive::Length | Primitive::TextLength => Word::int(self.header(a).length() as i64),
            Primitive::TextGet => {
                Word::int((*self.text(a).get(usize::try_from(b.as_int()).ok()?)?).into())
            }
            Primitive::Index if self.header(a).is(Kind::Block) => {
                self.field(a, b.as_int() as usize)
            }
            Primitive::IsException => {
                Word::truth(self.exception_number(a) == self.exception_number(b))
            }
            Primitive::Hash if a.is_int() => hash_integer(a),
            _ if !may_compare => return None,
            Primitive::Compare if a.is_int() && b.is_int() => Word::int(a.cmp(&b) as i64),
            _ if a.is_int() && b.is_int() => Word::truth(Relation::of(primitive)?.holds(a.cmp(&b))),
            _ => return None,
        })
    }

    /// A string of the bytes at these places in the heap.
    fn splice(&mut self, parts: &[Range<usize>]) -> Word {
        let text = self.blank_text(parts.iter().map(Range::len).sum());
        let mut end = self.bytes_of(text).start;
        for part in parts {
            self.words.as_flattened_mut().copy_within(part.clone(), end);
            end += part.len();
        }
        text
    }

    /// The words that a primitive allocates, if they can be many.
    fn words_for(&self, primitive: Primitive, [a, b, c]: [Word; 3]) -> usize {
        let count = |n: Word| usize::try_from(n.as_int().max(0)).unwrap_or(usize::MAX);
        let words = |text: Word| self.header(text).words();
        match primitive {
            Primitive::NewArray => count(a),
            Primitive::BlockOfList => self.items(a).count(),
            Primitive::TextSlice => count(c) / WORD_BYTES,
            Primitive::TextAppend => words(a) + words(b),
            Primitive::TextConcat => self.items(a).map(words).fold(0, usize::saturating_add),
            _ => 0,
        }
    }

    /// OCaml's `==`, for which all empty arrays are one, as are copies of an exception's
    /// constructor.
    fn is_same(&self, a: Word, b: Word) -> bool {
        let is_empty = |value| {
            matches!(self.kind(value), Some(Kind::Block | Kind::Array))
                && self.header(value).length() == 0
        };
        let is_constructor = |value| {
            self.kind(value) == Some(Kind::Block) && self.header(value).tag() == CONSTRUCTOR_TAG
        };
        if is_constructor(a) && is_constructor(b) {
            return self.exception_number(a) == self.exception_number(b);
        }
        a == b || (is_empty(a) && is_empty(b))
    }
}

impl Run {
    /// Runs the instruction before [`Run::next`], or goes back to it so that it is tried again.
    pub(super) fn primitive(
        &mut self,
        code: &Code,
        slot: Slot,
        primitive: Primitive,
        operands: [Word; 3],
    ) -> Result<(), Pause> {
        let words = self.heap.words_for(primitive, operands);
        if words > 0 && !self.has_room(words) {
            self.next -= 1;
            return self.make_room(code, words);
        }
        self.steps -= (words / 4) as i64;
        let [a, b, c] = operands;
        let heap = &mut self.heap;
        let result = match primitive {
            Primitive::Same => Word::truth(heap.is_same(a, b)),
            Primitive::Hash => self.hash(a),
            Primitive::NewArray => {
                let array = heap.begin(Header::new(Kind::Array, 0, words));
                heap.words.resize(heap.words.len() + words, b.0.to_le_bytes());
                array
            }
            Primitive::Index => heap.project(a, b.as_int() as usize),
            Primitive::BlockOfList => heap.block(0, &heap.items(a).collect::<Vec<_>>()),
            Primitive::Tag => Word::int(match heap.kind(a) {
                None => -1,
                Some(Kind::Block | Kind::Array) => heap.header(a).tag().into(),
                Some(Kind::Text) => -2,
                Some(_) => -3,
            }),
            Primitive::TextGet => {
                self.invalid_argument(code, "index out of bounds");
                return Ok(());
            }
            Primitive::TextSlice => {
                let start = heap.bytes_of(a).start + b.as_int() as usize;
                heap.splice(std::slice::from_ref(&(start..start + c.as_int() as usize)))
            }
            Primitive::TextAppend => heap.splice(&[heap.bytes_of(a), heap.bytes_of(b)]),
            Primitive::TextConcat => {
                let parts: Vec<_> = heap.items(a).map(|text| heap.bytes_of(text)).collect();
                self.steps -= parts.len() as i64;
                heap.splice(&parts)
            }
            Primitive::TextOfChar => heap.new_text(&[a.as_int() as u8]),
            Primitive::TextOfInt => heap.new_text(a.as_int().to_string().as_bytes()),
            Primitive::Print if self.printed.len() > PRINTED_BYTES => {
                return Err(Pause::OutOfMemory);
            }
            Primitive::Print => {
                self.printed.extend_from_slice(heap.text(a));
                self.steps -= heap.text(a).len() as i64;
                if self.is_traced {
                    self.stack[self.base + slot as usize] = Word::UNIT;
                    return Err(Pause::Traced(Report::Printed(heap.text(a).len())));
                }
                Word::UNIT
            }
            Primitive::Probe => return Err(Pause::Traced(Report::Probe(slot, operands))),
            Primitive::PrintError => {
                self.stack[self.base + slot as usize] = Word::UNIT;
                self.steps -= heap.text(a).len() as i64;
                return Err(Pause::WroteError(heap.text(a).to_vec()));
            }
            Primitive::NewException => heap.new_exception(a),
            Primitive::Exit => return Err(Pause::Exited(a.as_int())),
            comparison => return self.comparison(code, slot, comparison, a, b),
        };
        self.stack[self.base + slot as usize] = result;
        Ok(())
    }

    fn comparison(
        &mut self,
        code: &Code,
        slot: Slot,
        primitive: Primitive,
        a: Word,
        b: Word,
    ) -> Result<(), Pause> {
        let manner = match primitive {
            Primitive::Compare => Manner::Total,
            Primitive::SmlEqual => Manner::CellsByIdentity,
            _ => Manner::Partial,
        };
        match self.compare(manner, a, b) {
            Ok(outcome) => {
                self.stack[self.base + slot as usize] = match Relation::of(primitive) {
                    Some(relation) => Word::truth(relation.holds(outcome)),
                    None => Word::int(outcome as i64),
                };
            }
            Err(Stopped::Function) => self.invalid_argument(code, "compare: functional value"),
            Err(Stopped::OutOfSteps) => self.next -= 1,
            Err(Stopped::OutOfMemory) => return Err(Pause::OutOfMemory),
        }
        Ok(())
    }
}
