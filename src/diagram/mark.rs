//! A [`Mark`]: one thing that is drawn. Every output format has a way to draw each kind.

use super::geometry::{Path, Point, Rect, at};
use super::ink::Ink;
use super::metrics::Font;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Middle,
    End,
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

    pub fn shift(&mut self, by: Point) {
        match self {
            Mark::Text { at, .. } | Mark::Dot { at, .. } => at.shift(by),
            Mark::Frame { rect, .. } => rect.shift(by),
            Mark::Stroke { path, .. } => path.shift(by),
            Mark::Arrow { corners, .. } => {
                for corner in corners {
                    corner.shift(by);
                }
            }
        }
    }

    /// The part above this height of an upright line or a box.
    pub fn above(mut self, y: i32) -> Option<Mark> {
        if self.bounds().top >= y {
            return None;
        }
        match &mut self {
            Mark::Frame { rect, .. } => rect.bottom = rect.bottom.min(y),
            Mark::Stroke { path, .. } if path.end().y > y => {
                *path = Path::from(path.start).line(at(path.end().x, y))
            }
            _ => {}
        }
        Some(self)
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
