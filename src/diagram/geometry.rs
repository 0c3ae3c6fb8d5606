//! [`Point`]s, [`Rect`]s and [`Path`]s, at whole pixels, with `y` running down.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

impl Point {
    pub fn shift(&mut self, by: Point) {
        self.x += by.x;
        self.y += by.y;
    }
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

    pub fn shift(&mut self, by: Point) {
        self.left += by.x;
        self.top += by.y;
        self.right += by.x;
        self.bottom += by.y;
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

    pub fn shift(&mut self, by: Point) {
        self.start.shift(by);
        for segment in &mut self.segments {
            match segment {
                Segment::Line(end) => end.shift(by),
                Segment::Curve(first, second, end) => {
                    first.shift(by);
                    second.shift(by);
                    end.shift(by);
                }
            }
        }
    }

    pub fn points(&self) -> impl Iterator<Item = Point> {
        let rest = self.segments.iter().flat_map(|segment| match *segment {
            Segment::Line(end) => [end; 3],
            Segment::Curve(first, second, end) => [first, second, end],
        });
        std::iter::once(self.start).chain(rest)
    }
}
