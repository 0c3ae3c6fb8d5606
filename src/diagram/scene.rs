//! A [`Scene`]: [`Group`]s of [`Mark`]s at whole-pixel places, with `y` running down.

use super::metrics::Font;
use crate::game::Side;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

pub const fn at(x: i32, y: i32) -> Point {
    Point { x, y }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rect {
    pub left: i32,
    pub top: i32,
    pub right: i32,
    pub bottom: i32,
}

impl Rect {
    pub fn around(centre: Point, width: i32, height: i32) -> Rect {
        let (left, top) = (centre.x - width / 2, centre.y - height / 2);
        Rect { left, top, right: left + width, bottom: top + height }
    }

    pub fn width(self) -> i32 {
        self.right - self.left
    }

    pub fn height(self) -> i32 {
        self.bottom - self.top
    }

    pub fn centre(self) -> Point {
        at((self.left + self.right) / 2, (self.top + self.bottom) / 2)
    }

    pub fn grown(self, by: i32) -> Rect {
        Rect {
            left: self.left - by,
            top: self.top - by,
            right: self.right + by,
            bottom: self.bottom + by,
        }
    }

    pub fn meets(self, other: Rect) -> bool {
        self.left <= other.right
            && other.left <= self.right
            && self.top <= other.bottom
            && other.top <= self.bottom
    }

    pub fn union(self, other: Rect) -> Rect {
        Rect {
            left: self.left.min(other.left),
            top: self.top.min(other.top),
            right: self.right.max(other.right),
            bottom: self.bottom.max(other.bottom),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    Text,
    Faint,
    Opponent,
    Player,
    Justification,
    Control,
    Alert,
}

impl Ink {
    pub const ALL: [Ink; 7] = [
        Ink::Text,
        Ink::Faint,
        Ink::Opponent,
        Ink::Player,
        Ink::Justification,
        Ink::Control,
        Ink::Alert,
    ];

    pub fn of(side: Side) -> Ink {
        if side == Side::Opponent { Ink::Opponent } else { Ink::Player }
    }

    pub fn name(self) -> &'static str {
        match self {
            Ink::Text => "text",
            Ink::Faint => "faint",
            Ink::Opponent => "opponent",
            Ink::Player => "player",
            Ink::Justification => "justification",
            Ink::Control => "control",
            Ink::Alert => "alert",
        }
    }

    /// The colour on paper, in hexadecimal.
    pub fn colour(self) -> &'static str {
        match self {
            Ink::Text => "1d2129",
            Ink::Faint => "656c7a",
            Ink::Opponent => "a8430b",
            Ink::Player => "1a56b0",
            Ink::Justification => "3d4450",
            Ink::Control => "59606e",
            Ink::Alert => "b3135c",
        }
    }

    /// The pale colour that fills a shaded box.
    pub fn wash(self) -> &'static str {
        match self {
            Ink::Opponent => "fbe9dc",
            Ink::Player => "dbe7fa",
            Ink::Alert => "fbe0ec",
            _ => "eceef1",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Segment {
    Line(Point),
    /// A cubic Bézier curve: two control points, and its end.
    Curve(Point, Point, Point),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    pub start: Point,
    pub segments: Vec<Segment>,
}

impl Path {
    pub fn from(start: Point) -> Path {
        Path { start, segments: Vec::new() }
    }

    pub fn end(&self) -> Point {
        self.segments
            .last()
            .map_or(self.start, |(Segment::Line(end) | Segment::Curve(_, _, end))| *end)
    }

    pub fn line(mut self, to: Point) -> Path {
        if to != self.end() {
            self.segments.push(Segment::Line(to));
        }
        self
    }

    pub fn curve(mut self, first: Point, second: Point, to: Point) -> Path {
        self.segments.push(Segment::Curve(first, second, to));
        self
    }

    /// A quarter of an ellipse, inside the corner that it rounds.
    pub fn round(self, corner: Point, to: Point) -> Path {
        let toward =
            |end: Point| at(end.x + (corner.x - end.x) * 3 / 5, end.y + (corner.y - end.y) * 3 / 5);
        let from = self.end();
        self.curve(toward(from), toward(to), to)
    }

    pub fn points(&self) -> impl Iterator<Item = Point> {
        let rest = self.segments.iter().flat_map(|segment| match *segment {
            Segment::Line(end) => [end; 3],
            Segment::Curve(first, second, end) => [first, second, end],
        });
        std::iter::once(self.start).chain(rest)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mark {
    /// `at` is on the middle of the line's height.
    Text {
        at: Point,
        anchor: Anchor,
        text: String,
        font: Font,
        ink: Ink,
    },
    Frame {
        rect: Rect,
        radius: i32,
        ink: Ink,
        shaded: bool,
        dashed: bool,
    },
    Stroke {
        path: Path,
        ink: Ink,
        dashed: bool,
    },
    /// A filled triangle, its tip first.
    Arrow {
        corners: [Point; 3],
        ink: Ink,
    },
    Dot {
        at: Point,
        radius: i32,
        ink: Ink,
        filled: bool,
    },
}

impl Mark {
    pub fn text(at: Point, anchor: Anchor, text: impl Into<String>, font: Font, ink: Ink) -> Mark {
        Mark::Text { at, anchor, text: text.into(), font, ink }
    }

    /// An arrowhead that points along an axis: `toward` is one of the four unit vectors.
    pub fn arrow(tip: Point, toward: Point, ink: Ink) -> Mark {
        let base = at(tip.x - 6 * toward.x, tip.y - 6 * toward.y);
        let wing = |side: i32| at(base.x + 3 * side * toward.y, base.y + 3 * side * toward.x);
        Mark::Arrow { corners: [tip, wing(1), wing(-1)], ink }
    }

    pub fn bounds(&self) -> Rect {
        let hull = |points: &mut dyn Iterator<Item = Point>| {
            points.map(|point| Rect::around(point, 0, 0)).reduce(Rect::union).unwrap_or_default()
        };
        match self {
            Mark::Text { at: place, anchor, text, font, .. } => {
                let width = font.width(text);
                let shift = match anchor {
                    Anchor::Start => width / 2,
                    Anchor::Middle => 0,
                    Anchor::End => width / 2 - width,
                };
                Rect::around(at(place.x + shift, place.y), width, font.size() + 1)
            }
            Mark::Frame { rect, .. } => *rect,
            Mark::Stroke { path, .. } => hull(&mut path.points()),
            Mark::Arrow { corners, .. } => hull(&mut corners.iter().copied()),
            Mark::Dot { at, radius, .. } => Rect::around(*at, 2 * radius, 2 * radius),
        }
    }
}

/// What a group stands for. Moves are known by the `id` of their line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Header,
    /// A move's label.
    Move(usize),
    /// Its number, side and kind, and its note.
    Margin(usize),
    Justification(usize),
    /// Its node in the call tree.
    Question(usize),
    Control(usize),
    /// The `*` of the call tree.
    Root,
    /// Rows that are left out, from this one on.
    Ellipsis(usize),
    /// A move that could be made, and the handle that opens its choices; by index among the ghosts.
    Ghost(usize),
    Handle(usize),
    /// A node of an arena, by index.
    Node(usize),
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
        let shift = |point: &mut Point| *point = at(point.x + by.x, point.y + by.y);
        let shift_path = |path: &mut Path| {
            shift(&mut path.start);
            for segment in &mut path.segments {
                match segment {
                    Segment::Line(end) => shift(end),
                    Segment::Curve(first, second, end) => {
                        [first, second, end].into_iter().for_each(shift)
                    }
                }
            }
        };
        for mark in &mut self.marks {
            match mark {
                Mark::Text { at, .. } | Mark::Dot { at, .. } => shift(at),
                Mark::Frame { rect, .. } => {
                    *rect = Rect {
                        left: rect.left + by.x,
                        top: rect.top + by.y,
                        right: rect.right + by.x,
                        bottom: rect.bottom + by.y,
                    }
                }
                Mark::Stroke { path, .. } => shift_path(path),
                Mark::Arrow { corners, .. } => corners.iter_mut().for_each(shift),
            }
        }
        self.whole.iter_mut().for_each(shift_path);
        Group { whole: self.whole, ..Group::new(self.role, self.marks) }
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
    pub groups: Vec<Group>,
}

impl Scene {
    pub const MARGIN: i32 = 12;

    /// The strip of the scene that belongs to a move whose label and margin lie in `place`.
    pub fn band(&self, place: Rect) -> Rect {
        if self.horizontal {
            place.grown(3)
        } else {
            Rect { right: self.width - 2, ..place.grown(6) }
        }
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
        let is_shown = |group: &Group| {
            if let Role::Move(id) = group.role {
                Some(id).filter(|_| group.bounds.centre().x < edge)
            } else {
                None
            }
        };
        let shown: rustc_hash::FxHashSet<usize> = self.groups.iter().filter_map(is_shown).collect();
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
            groups,
        }
    }
}
