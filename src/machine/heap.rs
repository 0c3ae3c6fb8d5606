//! Accounts for the machine's heap: how much is live, and how it is freed without deep recursion.

use std::any::Any;
use std::cell::{Cell, RefCell};

/// The most words that values, frames and one store may hold. A word is one value.
pub const WORDS: usize = 16_000_000;

/// What a pair costs, or a closure or a frame beside its values, in words.
const OVERHEAD: usize = 6;

/// How deep drops may nest before the rest is put off.
const DROP_DEPTH: u32 = 24;

thread_local! {
    static LIVE: Cell<usize> = const { Cell::new(0) };
    static DEPTH: Cell<u32> = const { Cell::new(0) };
    static PUT_OFF: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// The words held by every machine on this thread.
#[inline(always)]
pub fn live() -> usize {
    LIVE.get()
}

/// A share of [`live`], given back on drop.
pub struct Weight(u32);

impl Weight {
    pub fn of(values: usize) -> Weight {
        LIVE.set(LIVE.get() + values + OVERHEAD);
        Weight((values + OVERHEAD) as u32)
    }
}

impl Drop for Weight {
    fn drop(&mut self) {
        LIVE.set(LIVE.get() - self.0 as usize);
    }
}

/// Drops something that may head a chain of any length, in bounded stack.
pub fn release<T: 'static>(contents: T) {
    let depth = DEPTH.get();
    if depth == DROP_DEPTH {
        return PUT_OFF.with_borrow_mut(|rest| rest.push(Box::new(contents)));
    }
    DEPTH.set(depth + 1);
    drop(contents);
    if depth == 0 {
        while let Some(next) = PUT_OFF.with_borrow_mut(Vec::pop) {
            drop(next);
        }
    }
    DEPTH.set(depth);
}
