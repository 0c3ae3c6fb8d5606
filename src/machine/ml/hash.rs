//! `Hashtbl.hash`, to the bit, since it decides the order in which a table is walked. It is
//! MurmurHash3 over the first few parts of a value, taken breadth first.

use super::heap::{Kind, Word};
use super::run::Run;
use crate::lang::ml_core::CONSTRUCTOR_TAG;
use smallvec::{SmallVec, smallvec};

/// The most integers and strings that count, and the most parts that are looked at.
const LEAVES: usize = 10;
const PARTS: usize = 100;

#[derive(Default)]
struct Murmur(u32);

impl Murmur {
    fn add(&mut self, part: u32) {
        let part = part.wrapping_mul(0xcc9e_2d51).rotate_left(15).wrapping_mul(0x1b87_3593);
        self.0 = (self.0 ^ part).rotate_left(13).wrapping_mul(5).wrapping_add(0xe654_6b64);
    }

    fn add_wide(&mut self, n: i64) {
        self.add((n >> 32 ^ n >> 63 ^ n) as u32);
    }

    fn add_bytes(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(4) {
            self.add(chunk.iter().rfold(0, |part, &byte| part << 8 | u32::from(byte)));
        }
        self.0 ^= bytes.len() as u32;
    }

    fn finish(self) -> Word {
        let hash = (self.0 ^ self.0 >> 16).wrapping_mul(0x85eb_ca6b);
        let hash = (hash ^ hash >> 13).wrapping_mul(0xc2b2_ae35);
        Word::int(((hash ^ hash >> 16) & 0x3fff_ffff).into())
    }
}

pub fn hash_integer(value: Word) -> Word {
    let mut hash = Murmur::default();
    hash.add_wide(value.0);
    hash.finish()
}

impl Run {
    pub(super) fn hash(&mut self, value: Word) -> Word {
        let heap = &self.heap;
        let mut hash = Murmur::default();
        let mut parts: SmallVec<[Word; 16]> = smallvec![value];
        let (mut next, mut leaves) = (0, 0);
        while next < parts.len() && leaves < LEAVES {
            let part = parts[next];
            next += 1;
            match heap.kind(part) {
                None => hash.add_wide(part.0),
                Some(Kind::Text) => {
                    self.steps -= heap.header(part).words() as i64;
                    hash.add_bytes(heap.text(part));
                }
                Some(Kind::Block) if heap.header(part).tag() == CONSTRUCTOR_TAG => {
                    hash.add_wide(heap.exception_number(part));
                }
                Some(Kind::Block | Kind::Array) => {
                    let header = heap.header(part);
                    hash.add((header.length() as u32) << 10 | header.tag());
                    let taken = header.length().min(PARTS - parts.len());
                    parts.extend((0..taken).map(|index| heap.contents(part, index)));
                    continue;
                }
                // OCaml's hash of a function depends on where its code is loaded.
                Some(_) => {}
            }
            leaves += 1;
        }
        self.steps -= next as i64;
        hash.finish()
    }
}
