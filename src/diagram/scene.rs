//! A [`Scene`]: [`Group`]s of [`Mark`]s, each group with its [`Role`] in the diagram.

use super::geometry::{Path, Point, Rect};
use super::id::MoveId;
use super::mark::Mark;

/// What a group stands for. Moves are known by the `id` of their line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Header,
    /// A move's label.
    Move(MoveId),
    /// Its number, side and kind, and its note.
    Margin(MoveId),
    Justification(MoveId),
    /// Its node in the call tree, or its bar.
    Question(MoveId),
    Control(MoveId),
    /// The `*` of the call tree.
    Root,
    /// The line down one side of the Program reading.
    Lane,
    /// Rows that are left out, from this one on.
    Ellipsis(MoveId),
    /// A move that could be made, and the handle that opens its choices; by index among the ghosts.
    Ghost(usize),
    Handle(usize),
    /// Words that go with the ghosts.
    Caption,
    /// A node of an arena, by index.
    Node(usize),
    /// An edge between worlds with its label, by index.
    Edge(usize),
    /// What joins a run of exception moves to a pointer.
    Tie,
    Decoration,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Group {
    pub role: Role,
    pub marks: Vec<Mark>,
    pub bounds: Rect,
    /// A pointer from end to end. Its marks leave out the stretch that an earlier pointer has
    /// drawn.
    pub whole: Option<Path>,
}

impl Group {
    pub fn new(role: Role, marks: Vec<Mark>) -> Group {
        let bounds = marks.iter().map(Mark::bounds).reduce(Rect::union).unwrap_or_default();
        Group { role, marks, bounds, whole: None }
    }

    pub fn shifted(mut self, by: Point) -> Group {
        for mark in &mut self.marks {
            mark.shift(by);
        }
        if let Some(whole) = &mut self.whole {
            whole.shift(by);
        }
        Group { whole: self.whole, ..Group::new(self.role, self.marks) }
    }

    /// Ends an upright line or bar at this height, if it begins above it.
    fn cut_at(&mut self, y: i32) {
        if self.bounds.top < y && y < self.bounds.bottom {
            let marks = self.marks.drain(..).filter_map(|mark| mark.above(y)).collect();
            *self = Group::new(self.role, marks);
        }
    }

    pub fn along(self, whole: Path) -> Group {
        Group { whole: Some(whole), ..self }
    }
}

/// Which of the edges that stay in sight a group lies in.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Part {
    pub header: bool,
    pub margin: bool,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Scene {
    pub width: i32,
    pub height: i32,
    /// Where the header ends, which the page keeps in sight.
    pub header_height: i32,
    /// Where the call tree and the numbers end, which it keeps in sight too.
    pub margin: i32,
    /// Whether time runs to the right.
    pub horizontal: bool,
    /// Where the one play ends and the other begins, if it has two abreast.
    pub seam: Option<i32>,
    pub groups: Vec<Group>,
}

impl Scene {
    pub const MARGIN: i32 = 12;

    /// The strip of the scene that belongs to a move whose label and margin lie in `place`.
    pub fn band(&self, place: Rect) -> Rect {
        let (left, right) = match self.seam {
            _ if self.horizontal => return place.grown(3),
            Some(seam) if place.left < seam => (2, seam - 1),
            Some(seam) => (seam, self.width - 2),
            None => (2, self.width - 2),
        };
        Rect { left, right, ..place.grown(6) }
    }

    pub fn part(&self, group: &Group) -> Part {
        Part {
            header: group.bounds.bottom <= self.header_height,
            margin: group.bounds.right <= self.margin,
        }
    }

    /// How far along in time each row stands, in order.
    pub fn stops(&self) -> Vec<i32> {
        let rows = self
            .groups
            .iter()
            .filter(|group| matches!(group.role, Role::Move(_) | Role::Ellipsis(_)));
        let stops: std::collections::BTreeSet<i32> = rows
            .map(|row| if self.horizontal { row.bounds.centre().x } else { row.bounds.centre().y })
            .collect();
        stops.into_iter().collect()
    }

    /// The scene up to its first `rows` rows, with everything where it was.
    pub fn revealed(mut self, rows: usize) -> Scene {
        let stops = self.stops();
        let Some(&next) = stops.get(rows) else { return self };
        let (horizontal, header) = (self.horizontal, self.header_height);
        let edge = rows.checked_sub(1).map_or(next - 20, |last| (stops[last] + next) / 2);
        let mut shown = rustc_hash::FxHashSet::default();
        for group in &self.groups {
            if let Role::Move(id) = group.role
                && group.bounds.centre().x < edge
            {
                shown.insert(id);
            }
        }
        let is_long = |group: &&mut Group| matches!(group.role, Role::Question(_) | Role::Lane);
        for group in self.groups.iter_mut().filter(is_long).filter(|_| !horizontal) {
            group.cut_at(edge);
        }
        self.groups.retain(|group| match group.role {
            Role::Header | Role::Root => true,
            Role::Ghost(_) | Role::Handle(_) => false,
            Role::Move(id) | Role::Margin(id) if horizontal => shown.contains(&id),
            _ => (if horizontal { group.bounds.right } else { group.bounds.bottom }) <= edge,
        });
        Scene {
            height: if horizontal { self.height } else { edge.max(header) + Scene::MARGIN },
            ..self
        }
    }

    /// A scene just large enough for its groups.
    pub fn holding(groups: Vec<Group>, header_height: i32) -> Scene {
        let all = groups.iter().map(|group| group.bounds).fold(Rect::default(), Rect::union);
        Scene {
            width: all.right + Scene::MARGIN,
            height: all.bottom.max(header_height) + Scene::MARGIN,
            header_height,
            margin: 0,
            horizontal: false,
            seam: None,
            groups,
        }
    }
}
