//! A scene as a TikZ picture, in colour.

use super::{Page, Typeset, points};
use crate::diagram::geometry::{Point, Segment, at};
use crate::diagram::ink::Ink;
use crate::diagram::mark::{Anchor, Mark};
use crate::diagram::scene::Scene;

fn place(point: Point) -> String {
    format!("({},{})", point.x, point.y)
}

pub fn tikz(scene: &Scene, link: &str) -> Typeset {
    let mut page = Page::new("\\usepackage{tikz}", link);
    let unit = points(1);
    page.line(&format!(
        "\\begin{{tikzpicture}}[x={unit}, y=-{unit}, line width=0.5pt, \
         every node/.style={{inner sep=0pt}}]"
    ));
    for ink in Ink::ALL {
        let name = ink.name();
        let colour = ink.colour().to_uppercase();
        let wash = ink.wash().to_uppercase();
        page.line(&format!(
            "\\definecolor{{rp{name}}}{{HTML}}{{{colour}}}\
             \\definecolor{{rp{name}wash}}{{HTML}}{{{wash}}}"
        ));
    }
    page.line(&format!(
        "\\useasboundingbox (0,0) rectangle {};",
        place(at(scene.width, scene.height))
    ));
    for mark in scene.groups.iter().flat_map(|group| &group.marks) {
        let command = command(mark, &mut page);
        page.line(&command);
    }
    page.line("\\end{tikzpicture}%");
    page.finish(scene)
}

fn command(mark: &Mark, page: &mut Page) -> String {
    let dashes = |dashed: bool| if dashed { ", dash pattern=on 1.8pt off 1.4pt" } else { "" };
    match mark {
        Mark::Text { at: point, anchor, text, font, ink } => {
            let anchor = match anchor {
                Anchor::Start => "base west",
                Anchor::Middle => "base",
                Anchor::End => "base east",
            };
            let baseline = place(at(point.x, point.y + font.drop()));
            format!(
                "\\node[anchor={anchor}, text=rp{}] at {baseline} {{{}}};",
                ink.name(),
                page.text(text, *font)
            )
        }
        Mark::Frame { rect, radius, ink, shaded, dashed } => {
            let fill = if *shaded { format!("rp{}wash", ink.name()) } else { "white".into() };
            let corners = [at(rect.left, rect.top), at(rect.right, rect.bottom)]
                .map(place)
                .join(" rectangle ");
            format!(
                "\\path[draw=rp{}, fill={fill}, rounded corners={}{}] {corners};",
                ink.name(),
                points(*radius),
                dashes(*dashed)
            )
        }
        Mark::Stroke { path, ink, dashed } => {
            let segment = |segment: &Segment| match *segment {
                Segment::Line(to) => format!(" -- {}", place(to)),
                Segment::Curve(a, b, to) => {
                    format!(" .. controls {} and {} .. {}", place(a), place(b), place(to))
                }
            };
            format!(
                "\\draw[rp{}{}] {}{};",
                ink.name(),
                dashes(*dashed),
                place(path.start),
                path.segments.iter().map(segment).collect::<String>()
            )
        }
        Mark::Arrow { corners, ink } => {
            format!("\\fill[rp{}] {} -- cycle;", ink.name(), corners.map(place).join(" -- "))
        }
        Mark::Dot { at, radius, ink, filled } => {
            let fill = if *filled { format!("rp{}", ink.name()) } else { "white".into() };
            format!(
                "\\path[draw=rp{}, fill={fill}] {} circle[radius={}];",
                ink.name(),
                place(*at),
                points(*radius)
            )
        }
    }
}
