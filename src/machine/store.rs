//! The [`Store`]: cells, named by [`Location`]s and reused once nothing reaches them.
//!
//! Forks of a machine share the store's pages until they write to them. That is two steps to a
//! cell, where a general persistent vector took most of the time of a loop.

use super::value::Value;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location(pub u64);

const PAGE: usize = 16;
/// The fewest allocations between two collections.
const FEWEST_ALLOCATIONS: usize = 2048;

type Page = [Option<Value>; PAGE];

#[derive(Clone, Default)]
pub struct Store {
    pages: Rc<Vec<Rc<Page>>>,
    len: usize,
    /// The cells that the last collection freed, and how many of them are in use again.
    freed: Rc<Vec<Location>>,
    reused: usize,
    /// The allocations since the last collection, and what that collection cost.
    allocated: usize,
    cost: usize,
}

impl Store {
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn pages(&self) -> &Rc<Vec<Rc<Page>>> {
        &self.pages
    }

    /// A cell that has not been written.
    pub fn allocate(&mut self) -> Location {
        self.allocated += 1;
        if let Some(&location) = self.freed.get(self.reused) {
            self.reused += 1;
            return location;
        }
        if self.len.is_multiple_of(PAGE) {
            Rc::make_mut(&mut self.pages).push(Rc::default());
        }
        self.len += 1;
        Location(self.len as u64 - 1)
    }

    #[inline(always)]
    pub fn get(&self, Location(cell): Location) -> Option<&Value> {
        self.pages.as_slice()[cell as usize / PAGE][cell as usize % PAGE].as_ref()
    }

    pub fn set(&mut self, Location(cell): Location, contents: Option<Value>) {
        let page = &mut Rc::make_mut(&mut self.pages)[cell as usize / PAGE];
        Rc::make_mut(page)[cell as usize % PAGE] = contents;
    }

    /// Whether enough has been allocated to pay for a collection.
    pub fn is_due(&self) -> bool {
        self.allocated > FEWEST_ALLOCATIONS + self.cost
    }

    /// Frees all cells but the live ones. Finding those took `cost` steps.
    pub fn sweep(&mut self, live: impl Iterator<Item = Location>, cost: usize) {
        let mut dead = vec![true; self.len];
        for Location(cell) in live {
            dead[cell as usize] = false;
        }
        let mut freed = Vec::with_capacity(self.len);
        for (cell, dead) in dead.into_iter().enumerate() {
            let location = Location(cell as u64);
            if dead {
                freed.push(location);
                if self.get(location).is_some() {
                    self.set(location, None);
                }
            }
        }
        self.cost = cost.max(self.len / 2);
        self.allocated = 0;
        self.freed = Rc::new(freed);
        self.reused = 0;
    }
}
