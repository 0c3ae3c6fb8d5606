//! The [`Gutter`] of the vertical layout, where control pointers are drawn as a call tree:
//! each question is a node, to the right of the one that it points at.

use super::figure::{Figure, RowTarget};
use super::geometry::{Path, at};
use super::ink::Ink;
use super::lanes;
use super::mark::{Anchor, Mark};
use super::metrics::Font;
use super::scene::{Group, Role, Scene};
use crate::game::{Side, Target};

const RADIUS: i32 = 5;
const BEND: i32 = 10;

pub struct Gutter {
    targets: Vec<Option<RowTarget>>,
    /// For each row, the lane of its node. `*` has lane 0.
    lanes: Vec<usize>,
    pitch: i32,
    pub right: i32,
}

impl Gutter {
    pub fn new(figure: &Figure, targets: Vec<Option<RowTarget>>) -> Gutter {
        // A node keeps its lane down to the last row that points at it.
        let mut last_pointed: Vec<usize> = (0..targets.len()).collect();
        for (row, target) in targets.iter().enumerate() {
            if let Some(Target::Question(target)) = target {
                last_pointed[*target] = row;
            }
        }
        let mut free_from = vec![usize::MAX];
        let mut lanes = vec![0; targets.len()];
        for (row, _) in figure.lines().filter(|(_, line)| line.control.is_some()) {
            let least =
                targets[row].and_then(Target::question).map_or(0, |target| lanes[target]) + 1;
            let lane = (least..free_from.len())
                .find(|&lane| free_from[lane] <= row)
                .unwrap_or(free_from.len());
            free_from.resize(free_from.len().max(lane + 1), 0);
            free_from[lane] = last_pointed[row] + 1;
            lanes[row] = lane;
        }
        let pitch = lanes::pitch(2 * free_from.len(), 22, RADIUS + 1);
        // Room is kept for three calls from the start, and later for many more, so that the columns
        // seldom move.
        let deepest = free_from.len() - 1;
        let room = if deepest > 32 { deepest.next_multiple_of(16) } else { deepest.max(3) };
        let right = Scene::MARGIN + 6 + pitch * room as i32 + 14;
        Gutter { targets, lanes, pitch, right }
    }

    fn x(&self, lane: usize) -> i32 {
        Scene::MARGIN + 6 + self.pitch * lane as i32
    }

    /// `*` stands at height `root`, and row `n` at `y(n)`.
    pub fn draw(
        &self,
        figure: &Figure,
        root: i32,
        y: impl Fn(usize) -> i32,
        groups: &mut Vec<Group>,
    ) {
        let star = Mark::text(at(self.x(0), root), Anchor::Middle, "∗", Font::Math, Ink::Control);
        // The arrowhead is in the header, so it is drawn with `*`.
        let root_tip = at(self.x(0), root + 10);
        let title =
            Mark::text(at(self.x(0) + 11, root), Anchor::Start, "control", Font::Small, Ink::Faint);
        groups.push(Group::new(Role::Header, vec![title]));
        let mut marks = vec![star];
        if self.targets.contains(&Some(Target::Root)) {
            marks.push(Mark::arrow(root_tip, at(0, -1), Ink::Control));
        }
        groups.push(Group::new(Role::Root, marks));
        // How far down each node's trunk has been drawn; the last is that of `*`.
        let mut drawn = vec![None; self.targets.len() + 1];
        for (row, line) in figure.lines().filter(|(_, line)| line.control.is_some()) {
            let node = at(self.x(self.lanes[row]), y(row));
            if let Some(target) = self.targets[row] {
                let (index, tip) = match target.question() {
                    Some(target) => {
                        (target, at(self.x(self.lanes[target]), y(target) + RADIUS + 1))
                    }
                    None => (self.targets.len(), root_tip),
                };
                let bend = BEND.min(node.x - tip.x - RADIUS);
                let from = |top| {
                    let trunk = Path::from(at(tip.x, top)).line(at(tip.x, node.y - bend));
                    trunk
                        .round(at(tip.x, node.y), at(tip.x + bend, node.y))
                        .line(at(node.x - RADIUS, node.y))
                };
                let ink = if line.traced { Ink::Alert } else { Ink::Control };
                let top = drawn[index].replace(node.y - bend).filter(|_| !line.traced);
                let mut marks =
                    vec![Mark::Stroke { path: from(top.unwrap_or(tip.y + 7)), ink, dashed: true }];
                if top.is_none() && target != Target::Root {
                    marks.push(Mark::arrow(tip, at(0, -1), ink));
                }
                groups.push(Group::new(Role::Control(line.id), marks).along(from(tip.y)));
            }
            let filled = line.label.side == Side::Player;
            let dot = Mark::Dot { at: node, radius: RADIUS, ink: line.ink(), filled };
            groups.push(Group::new(Role::Question(line.id), vec![dot]));
        }
    }
}
