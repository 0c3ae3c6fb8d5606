//! Two figures side by side with their rows level, and the [`Tie`]s between them.

use super::figure::{Figure, Style};
use super::geometry::{Path, at};
use super::id::MoveId;
use super::ink::Ink;
use super::mark::Mark;
use super::scene::{Group, Role, Scene};
use super::{horizontal, lanes};

/// Joins a run of moves on the left to a question on the right. All are known by their lines' ids.
pub struct Tie {
    pub first: MoveId,
    pub last: MoveId,
    pub question: MoveId,
}

/// In the horizontal layout one line goes above the other, and a run stands over the gap that it
/// leaves.
pub fn beside(left: &Figure, right: &Figure, style: &Style, ties: &[Tie]) -> Scene {
    if !style.horizontal {
        return tied(left.scene(style), right.scene(style), ties);
    }
    let [upper, lower] = level_lines(left, right, style);
    let lowered = lower.groups.into_iter().map(|group| group.shifted(at(0, upper.height)));
    Scene {
        horizontal: true,
        ..Scene::holding(upper.groups.into_iter().chain(lowered).collect(), upper.header_height)
    }
}

/// Two figures in the horizontal layout, with as much room for each row in one as in the other.
pub(super) fn level_lines(upper: &Figure, lower: &Figure, style: &Style) -> [Scene; 2] {
    let (ours, theirs) = (horizontal::widths(upper), horizontal::widths(lower));
    let widths: Vec<i32> = (0..ours.len().max(theirs.len()))
        .map(|row| ours.get(row).max(theirs.get(row)).copied().unwrap_or(0))
        .collect();
    [upper, lower].map(|figure| horizontal::lay_out(figure, style, &widths[..figure.rows.len()]))
}

fn tied(left: Scene, right: Scene, ties: &[Tie]) -> Scene {
    let mut heights = rustc_hash::FxHashMap::default();
    for group in left.groups.iter().chain(&right.groups) {
        if let Role::Move(id) = group.role {
            heights.insert(id, group.bounds.centre().y);
        }
    }
    let ends = |tie: &Tie| {
        let y = |id| heights.get(&id).copied();
        Some([y(tie.question)?, y(tie.first)?, y(tie.last)?])
    };
    let ties: Vec<[i32; 3]> = ties.iter().filter_map(ends).collect();
    let span =
        |&[question, first, last]: &[i32; 3]| (question as usize, (first + last) as usize / 2);
    let lanes = lanes::nested(&ties.iter().map(span).collect::<Vec<_>>());
    let edge = left.width;
    let gap = 22 + 6 * lanes.iter().max().map_or(0, |&lane| lane as i32);
    let mut groups = left.groups;
    for ([question, first, last], lane) in ties.into_iter().zip(lanes) {
        let middle = (first + last) / 2;
        let x = edge + 12 + 6 * lane as i32;
        let end = at(edge + gap + Scene::MARGIN, question);
        let bracket = Path::from(at(edge - 6, first - 10))
            .line(at(edge, first - 10))
            .line(at(edge, last + 10))
            .line(at(edge - 6, last + 10));
        let climb = Path::from(at(edge, middle))
            .line(at(x - 8, middle))
            .round(at(x, middle), at(x, middle - 8));
        let tie = climb
            .line(at(x, question + 8))
            .round(at(x, question), at(x + 8, question))
            .line(at(end.x - 5, question));
        let stroke = |path| Mark::Stroke { path, ink: Ink::Alert, dashed: false };
        let marks = vec![stroke(bracket), stroke(tie), Mark::arrow(end, at(1, 0), Ink::Alert)];
        groups.push(Group::new(Role::Tie, marks));
    }
    groups.extend(right.groups.into_iter().map(|group| group.shifted(at(edge + gap, 0))));
    Scene { margin: left.margin, ..Scene::holding(groups, left.header_height) }
}
