//! A heap between two moves: a [`Snapshot`], whose pages are shared with those before it wherever
//! they are the same. So a fork costs nothing, and keeping one costs only what has changed since.
//!
//! Code runs on a flat heap. All forks of a machine share one [`Workspace`], which holds the flat
//! words of the last snapshot, so that going on from another copies only the pages that differ.

use super::collect::Collection;
use super::heap::{Header, Heap, Ledger, Stored, WORD_BYTES, Word};
use rustc_hash::FxHashSet;
use std::mem::take;
use std::rc::Rc;

const PAGE_WORDS: usize = 256;
/// Less garbage than this is not worth collecting at the end of a move.
const NEGLIGIBLE_WORDS: usize = 128;

type Page = Rc<[Stored]>;

#[derive(Default)]
pub struct Snapshot {
    pages: Vec<Page>,
    pub ledger: Ledger,
    /// The bytes that it does not share with the one before it.
    pub new_bytes: usize,
}

#[derive(Default)]
pub struct Workspace {
    words: Vec<Stored>,
    /// The snapshot whose words those are.
    of: Option<Rc<Snapshot>>,
}

impl Snapshot {
    fn word(&self, address: usize) -> i64 {
        i64::from_le_bytes(self.pages[address / PAGE_WORDS][address % PAGE_WORDS])
    }

    pub fn header(&self, object: Word) -> Header {
        Header(self.word(object.address()))
    }

    pub fn field(&self, object: Word, index: usize) -> Word {
        Word(self.word(object.address() + 1 + index))
    }

    /// At least the bytes that it holds.
    pub fn bytes(&self) -> usize {
        self.pages.len() * PAGE_WORDS * WORD_BYTES + self.table_bytes()
    }

    fn table_bytes(&self) -> usize {
        size_of_val(self.pages.as_slice()) + size_of_val(self.ledger.kept.as_slice())
    }

    /// The bytes in some snapshots, with what they share counted once.
    pub fn bytes_together<'a>(snapshots: impl IntoIterator<Item = &'a Rc<Snapshot>>) -> usize {
        let mut seen = FxHashSet::<*const ()>::default();
        let mut bytes = 0;
        for snapshot in snapshots {
            if seen.insert(Rc::as_ptr(snapshot).cast()) {
                let is_new = |page: &&Page| seen.insert(Rc::as_ptr(page).cast());
                let words: usize =
                    snapshot.pages.iter().filter(is_new).map(|page| page.len()).sum();
                bytes += words * WORD_BYTES + snapshot.table_bytes();
            }
        }
        bytes
    }
}

impl Workspace {
    /// A heap of its own for one who goes on from a snapshot.
    pub fn open(&mut self, snapshot: &Snapshot) -> Heap {
        let Workspace { mut words, of } = take(self);
        let present = of.as_ref().map_or(&[][..], |of| &of.pages);
        words.resize(snapshot.pages.iter().map(|page| page.len()).sum(), Stored::default());
        for (index, (place, page)) in words.chunks_mut(PAGE_WORDS).zip(&snapshot.pages).enumerate()
        {
            if !present.get(index).is_some_and(|there| Rc::ptr_eq(there, page)) {
                place.copy_from_slice(page);
            }
        }
        Heap { words, ledger: snapshot.ledger.clone() }
    }

    /// Takes back a heap that was opened from a snapshot, and has only been read.
    pub fn put_back(&mut self, heap: Heap, snapshot: &Rc<Snapshot>) {
        *self = Workspace { words: heap.words, of: Some(snapshot.clone()) };
    }

    /// The snapshot of a heap that was opened from `before`, and that only its kept values reach.
    pub fn close(&mut self, mut heap: Heap, before: &Snapshot) -> Rc<Snapshot> {
        let Ledger { constants, survivors, .. } = heap.ledger;
        if heap.words.len() - survivors > survivors - constants + NEGLIGIBLE_WORDS {
            Collection::begin(&mut heap, Vec::new()).finish();
        }
        let Heap { words, ledger } = heap;
        let mut snapshot = Snapshot { ledger, ..Snapshot::default() };
        for (index, chunk) in words.chunks(PAGE_WORDS).enumerate() {
            let same = before.pages.get(index).filter(|page| ***page == *chunk);
            if same.is_none() {
                snapshot.new_bytes += size_of_val(chunk);
            }
            snapshot.pages.push(same.cloned().unwrap_or_else(|| chunk.into()));
        }
        snapshot.new_bytes += snapshot.table_bytes();
        let snapshot = Rc::new(snapshot);
        *self = Workspace { words, of: Some(snapshot.clone()) };
        snapshot
    }
}
