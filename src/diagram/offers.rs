//! The moves that could come next, set like words in lines: answers first, and then calls.

use super::geometry::{Point, at};
use super::ghost::Ghost;
use super::scene::Group;

const LINE: i32 = 32;
const SPACE: i32 = 12;
/// The room for a handle, after its ghost.
const HANDLE: i32 = 30;

/// Sets them from `start`, going on to a new line at `right`.
pub fn draw<'a>(
    ghosts: impl Iterator<Item = &'a Ghost>,
    start: Point,
    right: i32,
    groups: &mut Vec<Group>,
) {
    let (calls, answers): (Vec<&Ghost>, _) = ghosts.partition(|ghost| ghost.label.question);
    let mut next = start;
    for kind in [answers, calls].into_iter().filter(|kind| !kind.is_empty()) {
        for ghost in kind {
            let width = ghost.label.width();
            let whole = width + if ghost.has_choices { HANDLE } else { 0 };
            if next.x > start.x && next.x + whole > right {
                next = at(start.x, next.y + LINE);
            }
            let handle = at(next.x + width + HANDLE / 2 + 4, next.y);
            groups.extend(ghost.draw_with_handle_at(at(next.x + width / 2, next.y), handle));
            next.x += whole + SPACE;
        }
        next = at(start.x, next.y + LINE);
    }
}
