//! A scene as SVG. Marks carry their colours for paper, and a class by which the page can change
//! them.

use super::geometry::{Path, Segment};
use super::id::MoveId;
use super::mark::{Anchor, Mark};
use super::metrics::Font;
use super::scene::{Group, Role, Scene};
use std::fmt::Write;

/// A file that stands alone. Its white card makes it read on any background.
pub fn document(scene: &Scene, title: &str, link: &str) -> String {
    let Scene { width, height, .. } = scene;
    let mut out = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
         viewBox=\"0 0 {width} {height}\" role=\"img\">\n\
         <!-- Made with Riposte: {} -->\n<title>{}</title>\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"8\" fill=\"#fff\"/>\n",
        // A comment may not hold `--`, and a link means the same with its hyphens percent-encoded.
        escape(&link.replace("--", "-%2D").replace("--", "-%2D")),
        escape(title),
    );
    for each in &scene.groups {
        group(each, &mut out);
        out.push('\n');
    }
    out + "</svg>\n"
}

/// Text that stays text in XML and in HTML. What XML cannot hold at all becomes U+FFFD.
pub fn escape(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}' => {
                out.push('\u{fffd}')
            }
            _ => out.push(letter),
        }
    }
    out
}

pub fn group(group: &Group, out: &mut String) {
    let _ = match group.role {
        Role::Move(MoveId::Play(number)) => write!(out, "<g data-move=\"{number}\">"),
        Role::Move(MoveId::Hidden(number)) => write!(out, "<g data-hidden=\"{}\">", number.get()),
        Role::Move(MoveId::Image(number)) => write!(out, "<g data-image=\"{number}\">"),
        Role::Tie => write!(out, "<g data-tie=\"\">"),
        Role::Justification(id) => write!(out, "<g data-justification=\"{}\">", id.stored()),
        Role::Control(id) => write!(out, "<g data-control=\"{}\">", id.stored()),
        _ => write!(out, "<g>"),
    };
    marks(&group.marks, out);
    out.push_str("</g>");
}

pub fn marks(marks: &[Mark], out: &mut String) {
    let dashes = |dashed: bool| if dashed { " stroke-dasharray=\"3 2.4\"" } else { "" };
    for mark in marks {
        // Writing to a string cannot fail.
        let _ = match mark {
            Mark::Text { at, anchor, text, font, ink } => write!(
                out,
                "<text class=\"{}\" x=\"{}\" y=\"{}\" fill=\"#{}\" text-anchor=\"{}\" \
                 font-size=\"{}\" font-family=\"{}\"{}>{}</text>",
                ink.name(),
                at.x,
                at.y + font.drop(),
                ink.colour(),
                anchor_name(*anchor),
                font.size(),
                family(*font),
                if text.starts_with(' ') || text.ends_with(' ') || text.contains("  ") {
                    " xml:space=\"preserve\""
                } else {
                    ""
                },
                escape(text),
            ),
            Mark::Frame { rect, radius, ink, shaded, dashed } => write!(
                out,
                "<rect class=\"{}{}\" x=\"{}\" y=\"{}\" width=\"{}\" height=\"{}\" rx=\"{radius}\" \
                 fill=\"#{}\" stroke=\"#{}\"{}/>",
                ink.name(),
                if *shaded { " shaded" } else { "" },
                rect.left,
                rect.top,
                rect.width(),
                rect.height(),
                if *shaded { ink.wash() } else { "fff" },
                ink.colour(),
                dashes(*dashed),
            ),
            Mark::Stroke { path, ink, dashed } => write!(
                out,
                "<path class=\"{}\" d=\"{}\" fill=\"none\" stroke=\"#{}\"{}/>",
                ink.name(),
                path_data(path),
                ink.colour(),
                dashes(*dashed),
            ),
            Mark::Arrow { corners: [a, b, c], ink } => write!(
                out,
                "<polygon class=\"{}\" points=\"{},{} {},{} {},{}\" fill=\"#{}\"/>",
                ink.name(),
                a.x,
                a.y,
                b.x,
                b.y,
                c.x,
                c.y,
                ink.colour(),
            ),
            Mark::Dot { at, radius, ink, filled } => write!(
                out,
                "<circle class=\"{}{}\" cx=\"{}\" cy=\"{}\" r=\"{radius}\" \
                 fill=\"#{}\" stroke=\"#{}\"/>",
                ink.name(),
                if *filled { " filled" } else { "" },
                at.x,
                at.y,
                if *filled { ink.colour() } else { "fff" },
                ink.colour(),
            ),
        };
    }
}

pub fn path_data(path: &Path) -> String {
    let mut data = format!("M{} {}", path.start.x, path.start.y);
    for segment in &path.segments {
        let _ = match segment {
            Segment::Line(to) => write!(data, "L{} {}", to.x, to.y),
            Segment::Curve(a, b, to) => {
                write!(data, "C{} {} {} {} {} {}", a.x, a.y, b.x, b.y, to.x, to.y)
            }
        };
    }
    data
}

fn anchor_name(anchor: Anchor) -> &'static str {
    match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    }
}

fn family(font: Font) -> &'static str {
    match font {
        Font::Math => "'DejaVu Serif','Cambria Math','STIX Two Text',serif",
        Font::Code => "'DejaVu Sans Mono',Menlo,Consolas,monospace",
        Font::Name | Font::Small => "'DejaVu Sans',Verdana,sans-serif",
    }
}
