//! A [`Link`]: a shared pointer that counts the memory in use, and frees a chain of any length on a
//! small stack.

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::rc::Rc;

/// How many drops may be under way, one inside another, before the next is put off.
const DEEPEST_DROP: usize = 64;

thread_local! {
    static BYTES: Cell<usize> = const { Cell::new(0) };
    static DROPS: Cell<usize> = const { Cell::new(0) };
    static PUT_OFF: RefCell<Vec<Rc<dyn Any>>> = const { RefCell::new(Vec::new()) };
}

/// The memory behind all the links of this thread.
pub fn bytes_in_use() -> usize {
    BYTES.get()
}

/// It is empty only while it is being dropped.
pub struct Link<T: 'static>(Option<Rc<T>>);

impl<T> Link<T> {
    /// With the two counts, and the allocator's own share.
    const BYTES: usize = size_of::<T>() + 4 * size_of::<usize>();

    pub fn new(target: T) -> Link<T> {
        BYTES.set(BYTES.get() + Self::BYTES);
        Link(Some(Rc::new(target)))
    }
}

impl<T> Clone for Link<T> {
    fn clone(&self) -> Link<T> {
        Link(self.0.clone())
    }
}

impl<T> Deref for Link<T> {
    type Target = T;

    fn deref(&self) -> &T {
        self.0.as_ref().expect("a link has a target until it is dropped")
    }
}

impl<T> Drop for Link<T> {
    fn drop(&mut self) {
        if let Some(last) = self.0.take().filter(|target| Rc::strong_count(target) == 1) {
            BYTES.set(BYTES.get() - Self::BYTES);
            free(last);
        }
    }
}

fn free(target: Rc<dyn Any>) {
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
