//! Stored functions that grow without end, such as a list of callbacks. What two cells hold is
//! passed through Opponent, who gives the same thing back to both. Its functions must then be
//! equivalent, and the cells hold one unknown.

use super::Rules;
use super::boundary::{Gift, Output, unknown};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::Fact;
use crate::analysis::prove::symbolic::{Head, Heap, Location, Path, Site, Sort, Value};

/// The first cell of each of two sites, in every region that has both.
fn cells_at(sites: [Site; 2], heap: &Heap) -> Vec<[Location; 2]> {
    let regions = (0..).map(Some).zip(&heap.chain).chain([(None, &heap.new)]);
    let both = regions.filter_map(|(region, cells)| {
        let [left, right] = sites.map(|site| cells.cells.iter().position(|cell| cell.site == site));
        Some([left?, right?].map(|index| Location { region, index }))
    });
    both.collect()
}

impl Rules<'_> {
    /// Gives what Opponent comes to hold by it.
    pub(super) fn relay(&self, path: &mut Path) -> Result<Vec<Gift>, Obstacle> {
        let mut output = Output::default();
        for &sites in &self.abstraction.relayed {
            for cells in cells_at(sites, &path.heap) {
                let [left, right] = cells.map(|at| &path.heap.cell(at).value);
                let needs_none = |value: &Value| {
                    matches!(value, Value::Scalar(..)) || value.head() == Some(&Head::Unwritten)
                };
                if needs_none(left) || needs_none(right) {
                    continue;
                }
                let is_alike = !left.has_exception()
                    && self.output(None, [left, right], [true; 2], &mut output)?
                    && output.equal.iter().all(|[a, b]| path.knowledge.implies(&Fact::equal(a, b)));
                if !is_alike {
                    return Err(Obstacle::Unsupported("stored functions that grow differently"));
                }
                let relayed = unknown(Sort::Opaque, path);
                for at in cells {
                    path.heap.cell_mut(at).value = relayed.clone();
                }
            }
        }
        Ok(output.gifts)
    }
}
