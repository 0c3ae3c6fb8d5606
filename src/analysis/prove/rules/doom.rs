//! Plays that cannot be completed, for the Opponent who has only references.
//!
//! Once the programs have parted, one goes on alone, and its call is *doomed*: the play must not be
//! completed. A doomed call may still return, if it passes its doom to a call that waits beneath
//! it. That one is found by a region that it has made, whose last fixed cell is a [`Mark`].

use crate::analysis::prove::Obstacle;
use crate::analysis::prove::symbolic::{Cell, Heap, Location, Site, Value};
use crate::lang::Which;

/// How it stands with the call that has made a region.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    Returned,
    Waiting,
    /// The play is only this program's.
    Doomed(Which),
}

impl Mark {
    pub fn cell(self) -> Cell {
        let number = match self {
            Mark::Returned => 0,
            Mark::Waiting => 1,
            Mark::Doomed(which) => 2 + which as i64,
        };
        Cell { which: Which::Left, site: Site::Nowhere, value: Value::Literal(number) }
    }
}

/// Notes the return of a call, which has made the regions from `base` on. `live` says which
/// programs return. The result says whether the play can be that of either.
pub(super) fn note_return(heap: &mut Heap, base: usize, live: [bool; 2]) -> Result<bool, Obstacle> {
    let marks = (0..heap.chain.len()).zip(&heap.chain);
    let marks: Vec<Location> =
        marks.map(|(at, region)| Location { region: Some(at), index: region.fixed - 1 }).collect();
    let is_left_out = |which: Which, marks: &[Location]| {
        !live[which as usize]
            || marks.iter().any(|&mark| *heap.cell(mark) == Mark::Doomed(which.other()).cell())
    };
    if Which::BOTH.into_iter().all(|which| is_left_out(which, &marks)) {
        return Ok(false);
    }
    let (older, own) = marks.split_at(base);
    let left_out = Which::BOTH.into_iter().find(|&which| is_left_out(which, own));
    for &mark in own {
        *heap.cell_mut(mark) = Mark::Returned.cell();
    }
    if let Some(left_out) = left_out {
        let beneath = older.iter().rfind(|&&mark| *heap.cell(mark) != Mark::Returned.cell());
        *heap.cell_mut(*beneath.ok_or(Obstacle::Completes)?) =
            Mark::Doomed(left_out.other()).cell();
    }
    Ok(true)
}
