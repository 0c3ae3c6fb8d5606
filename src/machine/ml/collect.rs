//! Frees what nothing reaches: a [`Collection`] copies all that it is shown, and all that that
//! reaches, into new words. It needs no stack, and cycles are no trouble to it.

use super::heap::{Header, Heap, Kind, Stored, Word};

pub struct Collection<'a> {
    heap: &'a mut Heap,
    old: Vec<Stored>,
}

impl<'a> Collection<'a> {
    /// `spare` is room to copy into, whatever it holds.
    pub fn begin(heap: &'a mut Heap, mut spare: Vec<Stored>) -> Collection<'a> {
        spare.clear();
        spare.extend_from_slice(&heap.words[..heap.ledger.constants]);
        let old = std::mem::replace(&mut heap.words, spare);
        Collection { heap, old }
    }

    /// Where a value is from now on.
    #[inline(always)]
    pub fn moved(&mut self, value: Word) -> Word {
        let address = value.address();
        if value.is_int() || address < self.heap.ledger.constants {
            return value;
        }
        let first = Word(i64::from_le_bytes(self.old[address]));
        if !first.is_int() {
            return first;
        }
        let words = &mut self.heap.words;
        let moved = Word::at(words.len());
        // A copy of a known length needs no call, and most objects are short.
        match Header(first.0).words() {
            1 => words.extend_from_slice(&self.old[address..address + 2]),
            2 => words.extend_from_slice(&self.old[address..address + 3]),
            length => words.extend_from_slice(&self.old[address..=address + length]),
        }
        self.old[address] = moved.0.to_le_bytes();
        moved
    }

    /// Gives back the old words, as room for the next collection.
    pub fn finish(mut self) -> Vec<Stored> {
        for index in 0..self.heap.ledger.kept.len() {
            self.heap.ledger.kept[index] = self.moved(self.heap.ledger.kept[index]);
        }
        let mut next = self.heap.ledger.constants;
        while next < self.heap.words.len() {
            let object = Word::at(next);
            let header = self.heap.header(object);
            next += 1 + header.words();
            if header.is(Kind::Text) {
                continue;
            }
            for index in 0..header.length() {
                let field = self.heap.field(object, index);
                if !field.is_int() {
                    let moved = self.moved(field);
                    self.heap.set_field(object, index, moved);
                }
            }
        }
        self.heap.ledger.survivors = next;
        self.heap.ledger.collections += 1;
        self.old
    }
}
