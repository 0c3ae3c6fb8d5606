//! A [`Link`]: a shared pointer whose chains, of any length, are measured and freed on a small
//! stack.

use rustc_hash::FxHashSet;
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

/// What a target takes beside itself: the two counts, and the allocator's own share.
const OVERHEAD: usize = 4 * size_of::<usize>();
/// How many drops may be under way, one inside another, before the next is put off.
const DEEPEST_DROP: usize = 64;

// `Drop` takes no argument to keep these in. Between drops they are zero and empty.
thread_local! {
    static DROPS: Cell<usize> = const { Cell::new(0) };
    static PUT_OFF: RefCell<Vec<Rc<dyn Target>>> = const { RefCell::new(Vec::new()) };
}

/// What a link can point to.
pub trait Target: 'static {
    /// Adds every link that it holds.
    fn add_links(&self, to: &mut Targets);
}

/// Targets that are yet to be visited.
#[derive(Default)]
pub struct Targets(Vec<Rc<dyn Target>>);

impl Targets {
    pub fn add<T: Target>(&mut self, link: &Link<T>) {
        if let Some(target) = &link.0 {
            self.0.push(target.clone());
        }
    }

    /// The bytes that they and all that they reach take.
    pub fn bytes(mut self) -> usize {
        let mut seen = FxHashSet::default();
        let mut bytes = 0;
        while let Some(target) = self.0.pop() {
            // One count is the list's, and one is the link's that led here.
            let is_shared = Rc::strong_count(&target) > 2;
            if !is_shared || seen.insert(Rc::as_ptr(&target).cast::<()>()) {
                bytes += size_of_val(&*target) + OVERHEAD;
                target.add_links(&mut self);
            }
        }
        bytes
    }
}

/// It is empty only while it is being dropped.
pub struct Link<T: Target>(Option<Rc<T>>);

impl<T: Target> Link<T> {
    pub const BYTES: usize = size_of::<T>() + OVERHEAD;

    pub fn new(target: T) -> Link<T> {
        Link(Some(Rc::new(target)))
    }
}

impl<T: Target> Clone for Link<T> {
    fn clone(&self) -> Link<T> {
        Link(self.0.clone())
    }
}

impl<T: Target> Deref for Link<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("a link has a target until it is dropped")
    }
}

impl<T: Target> Drop for Link<T> {
    fn drop(&mut self) {
        if let Some(last) = self.0.take_if(|target| Rc::strong_count(target) == 1) {
            free(last);
        }
    }
}

fn free(target: Rc<dyn Target>) {
    let outer = DROPS.get();
    if outer == DEEPEST_DROP {
        return PUT_OFF.with_borrow_mut(|queue| queue.push(target));
    }
    DROPS.set(outer + 1);
    drop(target);
    while outer == 0
        && let Some(next) = PUT_OFF.with_borrow_mut(Vec::pop)
    {
        drop(next);
    }
    DROPS.set(outer);
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Fork(Option<[Link<Fork>; 2]>);

    impl Target for Fork {
        fn add_links(&self, to: &mut Targets) {
            for link in self.0.iter().flatten() {
                to.add(link);
            }
        }
    }

    #[test]
    fn a_long_chain_is_counted_once_and_freed_on_a_small_stack() {
        let work = || {
            let mut chain = Link::new(Fork(None));
            let innermost = Rc::downgrade(chain.0.as_ref().unwrap());
            for _ in 1..200_000 {
                chain = Link::new(Fork(Some([chain.clone(), chain])));
            }
            let mut targets = Targets::default();
            targets.add(&chain);
            assert_eq!(targets.bytes(), 200_000 * Link::<Fork>::BYTES);
            drop(chain);
            assert!(innermost.upgrade().is_none());
        };
        std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
    }
}
