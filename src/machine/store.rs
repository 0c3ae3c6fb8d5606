//! The [`Store`]: persistent cells, named by [`Location`]s and reused once nothing reaches them.

use super::value::Value;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Location(pub u32);

/// The fewest allocations between two collections.
const QUIET: usize = 2048;

#[derive(Clone, Default)]
pub struct Store {
    cells: rpds::Vector<Option<Value>>,
    /// The cells that the last collection freed, and how many of them are in use again.
    freed: Rc<Vec<Location>>,
    reused: usize,
    /// The allocations since the last collection, and what that collection cost.
    allocated: usize,
    cost: usize,
}

impl Store {
    pub fn len(&self) -> usize {
        self.cells.len()
    }

    /// A cell that has not been written.
    pub fn allocate(&mut self) -> Location {
        self.allocated += 1;
        if let Some(&location) = self.freed.get(self.reused) {
            self.reused += 1;
            return location;
        }
        self.cells.push_back_mut(None);
        Location(self.cells.len() as u32 - 1)
    }

    pub fn get(&self, location: Location) -> Option<&Value> {
        self.cells[location.0 as usize].as_ref()
    }

    pub fn set(&mut self, location: Location, contents: Option<Value>) {
        self.cells[location.0 as usize] = contents;
    }

    /// Whether enough has been allocated to pay for a collection.
    pub fn is_due(&self) -> bool {
        self.allocated > QUIET + self.cost
    }

    /// Frees the cells that are not live. Finding the live ones took `cost` steps.
    pub fn sweep(&mut self, is_live: impl Fn(Location) -> bool, cost: usize) {
        let freed: Vec<Location> = (0..self.len() as u32).map(Location).filter(|&cell| !is_live(cell)).collect();
        for &location in &freed {
            if self.get(location).is_some() {
                self.set(location, None);
            }
        }
        (self.cost, self.allocated) = (cost.max(self.len() / 2), 0);
        (self.freed, self.reused) = (Rc::new(freed), 0);
    }
}
