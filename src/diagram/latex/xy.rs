//! A scene as an Xy-pic picture. Like the paper's, it is black on white: a doubled outline stands
//! for shading.

use super::{Page, Typeset, points};
use crate::diagram::scene::{Anchor, Mark, Path, Point, Rect, Scene, Segment, at};

fn place(point: Point) -> String {
    format!("({},{})", point.x, -point.y)
}

pub fn xy(scene: &Scene, link: &str) -> Typeset {
    let mut page = Page::new("\\usepackage[all]{xy}", link);
    page.line(&format!(
        "\\mbox{{\\begin{{xy}} <{},0pt>: (0,0)*{{}}, {}*{{}}",
        points(1),
        place(at(scene.width, scene.height))
    ));
    for mark in scene.groups.iter().flat_map(|group| &group.marks) {
        let command = command(mark, &mut page);
        page.line(&format!(", {command}"));
    }
    page.line("\\end{xy}}%");
    page.finish(scene)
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
