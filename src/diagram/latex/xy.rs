//! A scene as an Xy-pic picture. Like the paper's, it is black on white: a doubled outline stands
//! for shading.
//!
//! Xy-pic doubles lengths as it works, and so overflows at half of what TeX can measure. A scene is
//! therefore set in tiles, each a picture with an origin of its own, laid over one another.

use super::{Page, Typeset, points};
use crate::diagram::geometry::{Path, Point, Rect, Segment, at};
use crate::diagram::mark::{Anchor, Mark};
use crate::diagram::scene::{Group, Role, Scene};
use std::collections::BTreeMap;

/// The side of a tile, and the longest piece of a stroke, in pixels.
const TILE: i32 = 4000;
/// How far to the left of its origin a tile begins, so that no arrowhead moves its edge.
const BLEED: i32 = 20;

/// The signs of Xy-pic's syntax that a language of babel's may make active.
const SHORTHANDS: &str = "!\",-.:;<=>?";

fn place(point: Point) -> String {
    format!("({},{})", point.x, -point.y)
}

pub fn xy(scene: &Scene, link: &str) -> Typeset {
    let mut page = Page::new("\\usepackage[all]{xy}", link);
    let plain: String = SHORTHANDS.bytes().map(|sign| format!("\\catcode{sign} 12 ")).collect();
    page.line(&format!("\\mbox{{{plain}%"));
    for ((left, top), marks) in tiles(scene) {
        page.line(&format!(
            "\\rlap{{\\kern{}\\kern\\string-{}\\smash{{\\lower{}\\hbox{{\\begin{{xy}}%",
            points(left),
            points(BLEED),
            points(top)
        ));
        page.line(&reread(&format!("<{},0pt>:(-{BLEED},0)*{{}}", points(1))));
        for mark in Group::new(Role::Decoration, marks).shifted(at(-left, -top)).marks {
            let command = command(&mark, &mut page);
            page.line(&reread(&command));
        }
        page.line("\\end{xy}}}}%");
    }
    page.line(&format!(
        "\\vrule width0pt height0pt depth{}\\kern{}}}%",
        points(scene.height),
        points(scene.width)
    ));
    page.finish(scene)
}

/// In a macro's argument a command has been read before the shorthands are turned off, so it is
/// read again.
fn reread(command: &str) -> String {
    format!("\\scantokens{{\\POS{command}\\relax}}%")
}

/// The marks of each tile, by its top left corner. A mark belongs where its own top left corner is.
fn tiles(scene: &Scene) -> BTreeMap<(i32, i32), Vec<Mark>> {
    let mut tiles = BTreeMap::<_, Vec<Mark>>::new();
    for mark in scene.groups.iter().flat_map(|group| &group.marks).flat_map(pieces) {
        let Rect { left, top, .. } = mark.bounds();
        tiles.entry((left / TILE * TILE, top / TILE * TILE)).or_default().push(mark);
    }
    tiles
}

/// A mark, or if it is a stroke or a tall box, its segments, cut until none is longer than a tile.
fn pieces(mark: &Mark) -> Vec<Mark> {
    if let &Mark::Frame { rect, ink, dashed, .. } = mark
        && rect.height() > TILE
    {
        let Rect { left, top, right, bottom } = rect;
        let corners = [at(right, top), at(right, bottom), at(left, bottom), at(left, top)];
        let path = corners.into_iter().fold(Path::from(at(left, top)), Path::line);
        return pieces(&Mark::Stroke { path, ink, dashed });
    }
    let &Mark::Stroke { ref path, ink, dashed } = mark else { return vec![mark.clone()] };
    let (mut pieces, mut start) = (Vec::new(), path.start);
    let mut todo: Vec<Segment> = path.segments.iter().rev().cloned().collect();
    while let Some(segment) = todo.pop() {
        let (Segment::Line(end) | Segment::Curve(_, _, end)) = segment;
        if (end.x - start.x).abs().max((end.y - start.y).abs()) > TILE {
            todo.extend(halves(start, &segment).into_iter().rev());
        } else {
            pieces.push(Mark::Stroke {
                path: Path { start, segments: vec![segment] },
                ink,
                dashed,
            });
            start = end;
        }
    }
    pieces
}

fn halves(start: Point, segment: &Segment) -> [Segment; 2] {
    let between = |a: Point, b: Point| at((a.x + b.x) / 2, (a.y + b.y) / 2);
    match *segment {
        Segment::Line(end) => [Segment::Line(between(start, end)), Segment::Line(end)],
        Segment::Curve(a, b, end) => {
            let (first, middle, last) = (between(start, a), between(a, b), between(b, end));
            let (before, after) = (between(first, middle), between(middle, last));
            [
                Segment::Curve(first, before, between(before, after)),
                Segment::Curve(after, last, end),
            ]
        }
    }
}

fn frame(rect: Rect, radius: i32, dashed: bool) -> String {
    let corners = if radius > 2 { format!("<{}>", points(radius)) } else { String::new() };
    let style = if dashed { "{--}".into() } else { corners + "{-}" };
    format!(
        "{}*=<{},{}>{{}}*\\frm{style}",
        place(rect.centre()),
        points(rect.width()),
        points(rect.height())
    )
}

fn stroke(path: &Path, dashed: bool) -> String {
    let (line, curve) = if dashed { (".", "~**\\dir{.}") } else { ("-", "") };
    let (mut from, mut pieces) = (path.start, Vec::new());
    for segment in &path.segments {
        let (to, connection) = match *segment {
            Segment::Line(to) => (to, format!("\\dir{{{line}}}")),
            Segment::Curve(a, b, to) => (to, format!("\\crv{{{curve}{}&{}}}", place(a), place(b))),
        };
        pieces.push(format!("{};{}**{connection}", place(from), place(to)));
        from = to;
    }
    pieces.join(", ")
}

fn command(mark: &Mark, page: &mut Page) -> String {
    match mark {
        Mark::Text { at: point, anchor, text, font, .. } => {
            let glue = |absent: Anchor| if *anchor == absent { "" } else { "\\hss" };
            let text = format!(
                "\\hbox to0pt{{{}{}{}}}",
                glue(Anchor::Start),
                page.text(text, *font),
                glue(Anchor::End)
            );
            format!("{}*\\hbox{{\\smash{{{text}}}}}", place(at(point.x, point.y + font.drop())))
        }
        Mark::Frame { rect, radius, shaded: true, dashed, .. } => {
            format!(
                "{}, {}",
                frame(*rect, *radius, *dashed),
                frame(rect.grown(-2), radius - 2, false)
            )
        }
        Mark::Frame { rect, radius, dashed, .. } => frame(*rect, *radius, *dashed),
        Mark::Stroke { path, dashed, .. } => stroke(path, *dashed),
        Mark::Arrow { corners: [tip, one, other], .. } => {
            format!(
                "{};{}**\\dir{{-}}?>*\\dir{{>}}",
                place(at((one.x + other.x) / 2, (one.y + other.y) / 2)),
                place(*tip)
            )
        }
        Mark::Dot { at, radius: 1, .. } => format!("{}*=0{{\\cdot}}", place(*at)),
        Mark::Dot { at, filled, .. } => {
            format!("{}*=0{{{}}}", place(*at), if *filled { "\\bullet" } else { "\\circ" })
        }
    }
}
