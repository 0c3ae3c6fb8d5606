//! Collecting the heap: which cells are still reached, and in which region each belongs.

use super::State;
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::symbolic::{Cell, Heap, Location, Region, Value};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// Copies the cells that are reached into a new heap, in the order in which they are met.
struct Copier<'a> {
    old: &'a Heap,
    /// One for each old region, and then one for what only the roots reach.
    regions: Vec<Vec<Cell>>,
    moved: FxHashMap<Location, (usize, usize)>,
    /// Whether two regions share a cell that is not fixed in the earlier one.
    is_tangled: bool,
}

/// The heap at one of Player's moves.
pub(super) struct Settled {
    /// The old regions, each with the cells that it alone reaches.
    pub chain: Vec<Region>,
    /// The cells that the move gives out. They stand just after `chain[..depth]`.
    pub fresh: Region,
    pub depth: usize,
    /// The roots, as they now refer to their cells.
    pub roots: Vec<Value>,
}

impl<'a> Copier<'a> {
    fn new(old: &'a Heap) -> Copier<'a> {
        let fixed = old.chain.iter().map(|region| region.cells[..region.fixed].to_vec());
        let regions = fixed.chain([Vec::new()]).collect();
        Copier { old, regions, moved: FxHashMap::default(), is_tangled: false }
    }

    /// A value that is held in one region, with its cells that are not fixed put in another.
    fn copy(&mut self, value: &Value, held_in: usize, put_in: usize) -> Value {
        value.with_leaves(&mut |leaf| {
            let &Value::Place(role, at) = leaf else { return leaf.clone() };
            if let Some(home) = self.old.home(at) {
                self.is_tangled |= home > held_in;
                return leaf.clone();
            }
            let (region, index) = *self.moved.entry(at).or_insert_with(|| {
                self.regions[put_in].push(self.old.cell(at).clone());
                (put_in, self.regions[put_in].len() - 1)
            });
            self.is_tangled |= region != held_in;
            let region = (region < self.old.chain.len()).then_some(region);
            Value::Place(role, Location { region, index })
        })
    }

    /// Copies what a region's cells hold, those that are added on the way included.
    fn copy_contents(&mut self, region: usize, put_in: usize) {
        let mut index = 0;
        while let Some(cell) = self.regions[region].get(index) {
            self.regions[region][index].value = self.copy(&cell.value.clone(), region, put_in);
            index += 1;
        }
    }

    fn finish(mut self) -> Heap {
        let new =
            Region { cells: Rc::new(self.regions.pop().unwrap_or_default()), ..Region::default() };
        let regions = self.regions.into_iter().zip(&self.old.chain);
        let chain = regions.map(|(cells, old)| Region { cells: Rc::new(cells), ..*old }).collect();
        Heap { chain, new }
    }
}

/// How many regions a value needs, and whether it needs the new cells.
pub(super) fn reach(value: &Value) -> (usize, bool) {
    let (mut depth, mut needs_new) = (0, false);
    value.visit(&mut |part| match part {
        Value::Place(_, Location { region: Some(region), .. }) => depth = depth.max(region + 1),
        Value::Place(..) => needs_new = true,
        _ => {}
    });
    (depth, needs_new)
}

/// The same value, with its new cells in this region.
pub(super) fn placed(value: &Value, region: usize) -> Value {
    value.with_leaves(&mut |leaf| match *leaf {
        Value::Place(role, Location { region: None, index }) => {
            Value::Place(role, Location { region: Some(region), index })
        }
        _ => leaf.clone(),
    })
}

/// The cells that the roots refer to are fixed. Their region comes after at least `floor` others.
pub(super) fn settle(heap: &Heap, roots: &[&Value], floor: usize) -> Result<Settled, Obstacle> {
    let last = heap.chain.len();
    let mut copier = Copier::new(heap);
    for region in 0..last {
        copier.copy_contents(region, region);
    }
    let roots: Vec<Value> = roots.iter().map(|root| copier.copy(root, last, last)).collect();
    let fixed = copier.regions[last].len();
    copier.copy_contents(last, last);
    if copier.is_tangled {
        return Err(Obstacle::Unsupported("a cell that is both stored and handed out"));
    }
    let Heap { chain, new } = copier.finish();
    let held = roots.iter().chain(new.cells.iter().map(|cell| &cell.value));
    let depth = held.map(|value| reach(value).0).fold(floor, usize::max);
    let fresh = Region { fixed, ..new.with_values(&mut |cell| placed(&cell.value, depth)) };
    Ok(Settled { chain, fresh, depth, roots })
}

impl State {
    /// In the middle of a reply, every cell that is not fixed counts as new.
    pub(super) fn collected(self) -> State {
        let last = self.heap.chain.len();
        let mut copier = Copier::new(&self.heap);
        for region in 0..last {
            copier.copy_contents(region, last);
        }
        let poses = self
            .poses
            .each_ref()
            .map(|pose| pose.with_values(&mut |it| copier.copy(it, last, last)));
        copier.copy_contents(last, last);
        State { heap: copier.finish(), poses, ..self }
    }
}
