//! OCaml's `Hashtbl.hash`: MurmurHash3 over the first parts of a value, breadth first.

use super::heap::{Kind, Value};
use super::state::State;
use std::num::Wrapping;

/// It stops after so many integers and strings, and looks at no more than so many parts.
const MEANINGFUL: usize = 10;
const QUEUED: usize = 100;

fn mix(hash: u32, word: u32) -> u32 {
    let word = (Wrapping(word) * Wrapping(0xcc9e_2d51)).0.rotate_left(15).wrapping_mul(0x1b87_3593);
    (Wrapping((hash ^ word).rotate_left(13)) * Wrapping(5) + Wrapping(0xe654_6b64)).0
}

/// OCaml hashes an integer along with its tag bit.
fn mix_integer(hash: u32, number: i64) -> u32 {
    let tagged = number << 1 | 1;
    mix(hash, (tagged ^ (tagged >> 32) ^ (tagged >> 63)) as u32)
}

fn mix_text(hash: u32, text: &[u8]) -> u32 {
    let words = text.chunks(4).map(|chunk| {
        u32::from_le_bytes([0, 1, 2, 3].map(|index| chunk.get(index).copied().unwrap_or(0)))
    });
    words.fold(hash, mix) ^ text.len() as u32
}

impl<'a> State<'a> {
    pub fn hash(&mut self, value: Value<'a>) -> i64 {
        let heap = &self.heap;
        let mut queue = vec![value];
        let (mut hash, mut meaningful, mut taken) = (0, 0, 0);
        while let Some(&part) = queue.get(taken).filter(|_| meaningful < MEANINGFUL) {
            taken += 1;
            hash = match (heap.kind(part), heap.constructor_number(part)) {
                (_, Some(number)) => mix_integer(hash, number),
                (None, _) => mix_integer(hash, part.number()),
                (Some(Kind::Text(text)), _) => {
                    self.work += text.len() as u64 / 16;
                    mix_text(hash, text)
                }
                (Some(Kind::Block { tag, .. }), _) => {
                    let fields = heap.fields(part);
                    let room = QUEUED - queue.len();
                    queue.extend(fields.iter().take(room).map(|field| heap.content(*field)));
                    hash = mix(hash, (fields.len() as u32) << 10 | tag);
                    continue;
                }
                _ => hash,
            };
            meaningful += 1;
        }
        for (shift, factor) in [(16, 0x85eb_ca6b), (13, 0xc2b2_ae35), (16, 1)] {
            hash = (hash ^ (hash >> shift)).wrapping_mul(factor);
        }
        (hash % (1 << 30)).into()
    }
}
