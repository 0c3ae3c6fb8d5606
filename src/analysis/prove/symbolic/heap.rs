//! The [`Heap`] of both programs: a chain of [`Region`]s, and the cells that are new.

use super::code::Site;
use super::value::Value;
use crate::lang::Which;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Location {
    /// Its place in the chain; none for a new cell.
    pub region: Option<usize>,
    pub index: usize,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cell {
    pub which: Which,
    pub site: Site,
    pub value: Value,
}

/// Cells that one of Player's moves has put within reach of what Opponent holds.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Region {
    pub cells: Rc<Vec<Cell>>,
    /// So many of the first cells stay the same ones for good. The others are reached only from
    /// this region's cells, and come and go.
    pub fixed: usize,
    /// Whether no play has two of it.
    pub is_single: bool,
}

impl Region {
    /// Whether the two could be one region, at different times.
    pub fn is_like(&self, other: &Region) -> bool {
        let sites = self.cells.iter().zip(other.cells.iter()).take(self.fixed);
        (self.fixed, self.is_single) == (other.fixed, other.is_single)
            && sites.into_iter().all(|(one, other)| one.site == other.site)
    }

    pub fn with_values(&self, change: &mut dyn FnMut(&Cell) -> Value) -> Region {
        let cells = self.cells.iter().map(|cell| Cell { value: change(cell), ..*cell });
        Region { cells: Rc::new(cells.collect()), ..*self }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Heap {
    /// Each region's cells refer only to its own, and to the fixed cells of those before it.
    pub chain: Vec<Region>,
    pub new: Region,
}

impl Heap {
    pub fn cell(&self, at: Location) -> &Cell {
        &at.region.map_or(&self.new, |region| &self.chain[region]).cells[at.index]
    }

    pub fn cell_mut(&mut self, at: Location) -> &mut Cell {
        let region = at.region.map_or(&mut self.new, |region| &mut self.chain[region]);
        &mut Rc::make_mut(&mut region.cells)[at.index]
    }

    pub fn allocate(&mut self, cell: Cell) -> Location {
        Rc::make_mut(&mut self.new.cells).push(cell);
        Location { region: None, index: self.new.cells.len() - 1 }
    }

    /// The region in which a cell is fixed, if it is.
    pub fn home(&self, at: Location) -> Option<usize> {
        at.region.filter(|&region| at.index < self.chain[region].fixed)
    }

    pub fn with_values(&self, change: &mut dyn FnMut(&Cell) -> Value) -> Heap {
        let chain = self.chain.iter().map(|region| region.with_values(change)).collect();
        Heap { chain, new: self.new.with_values(change) }
    }
}
