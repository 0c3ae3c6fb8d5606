//! The [`Bars`] of the open calls, as they begin and end down the page.

use super::calls::Calls;
use crate::game::{MoveNumber, Side, Target};

/// One place for each depth that is drawn.
const PLACES: usize = Calls::SHALLOW + 2;

/// Where a bar stands: in a side's lane, so many steps toward the middle.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Place {
    pub lane: Side,
    pub step: i32,
}

impl Place {
    /// That of the innermost call of a stack this deep. With no call open, the caller is at work.
    pub fn at_depth(depth: usize) -> Place {
        let lane = if depth % 2 == 1 { Side::Player } else { Side::Opponent };
        Place { lane, step: (index(depth.max(1)) / 2) as i32 }
    }
}

fn index(depth: usize) -> usize {
    if depth > PLACES { Calls::SHALLOW + (depth - 1) % 2 } else { depth - 1 }
}

/// A stretch for which a call is open.
#[derive(Clone, Copy, Debug)]
pub struct Bar {
    pub call: MoveNumber,
    pub place: Place,
    pub top: i32,
    pub bottom: i32,
    /// Whether a jump ended it.
    pub is_abandoned: bool,
    /// Whether a jump opened it again.
    pub is_resumed: bool,
}

pub struct Bars<'a> {
    calls: &'a Calls,
    /// The indices in `all` of those that are open, by place.
    open: [Option<usize>; PLACES],
    /// The last in each place, open or not.
    latest: [Option<usize>; PLACES],
    all: Vec<Bar>,
}

impl<'a> Bars<'a> {
    /// Between a bar that is abandoned and the next in its place.
    const CLEARANCE: i32 = 9;

    pub fn new(calls: &'a Calls) -> Bars<'a> {
        Bars { calls, open: [None; PLACES], latest: [None; PLACES], all: Vec::new() }
    }

    /// Makes these the open calls from `y` down.
    pub fn go(&mut self, stack: Target, y: i32) {
        self.change(stack, y, y, false);
    }

    /// The same by a jump, whose arrow at `y` crosses the bars that it ends or opens.
    pub fn jump(&mut self, stack: Target, y: i32) {
        self.change(stack, y + 9, y - 10, true);
    }

    fn change(&mut self, stack: Target, bottom: i32, top: i32, is_jump: bool) {
        let mut wanted = [None; PLACES];
        for (call, depth) in self.calls.drawn(stack) {
            wanted[index(depth)] = Some((call, Place::at_depth(depth)));
        }
        for (at, wanted) in wanted.into_iter().enumerate() {
            if self.open[at].map(|bar| self.all[bar].call) == wanted.map(|(call, _)| call) {
                continue;
            }
            if let Some(ended) = self.open[at].take() {
                self.all[ended].bottom = bottom;
                self.all[ended].is_abandoned = is_jump;
            }
            let Some((call, place)) = wanted else { continue };
            if let Some(above) = self.latest[at].map(|above| &mut self.all[above]) {
                above.bottom = above.bottom.min(top - Bars::CLEARANCE).max(above.top);
            }
            self.open[at] = Some(self.all.len());
            self.latest[at] = self.open[at];
            let is_resumed = is_jump;
            self.all.push(Bar { call, place, top, bottom: top, is_abandoned: false, is_resumed });
        }
    }

    /// All of them, with those still open ending at `y`.
    pub fn finish(mut self, y: i32) -> Vec<Bar> {
        self.go(Target::Root, y);
        self.all
    }
}
