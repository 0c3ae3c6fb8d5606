//! The horizontal layout: the play on one line, with justification pointers above it and control
//! pointers below. An arc leaves the line at once and stays clear of it, so it crosses no label.

use super::figure::{Figure, Layer, Look, Row, Style};
use super::label;
use super::lanes;
use super::metrics::Font;
use super::scene::{Anchor, Group, Ink, Mark, Path, Role, Scene, at};
use crate::game::Target;

const GAP: i32 = 12;
/// The room for `*` at the start of the line.
const ROOT: i32 = 26;
/// The height of the lowest arc.
const RISE: i32 = 19;

/// The room that each row needs along the line.
pub fn widths(figure: &Figure) -> Vec<i32> {
    let width = |row: &Row| match row {
        Row::Move(line) => (line.label.width()
            + 2 * (Font::Small.width(&Layer::name(line.id)) + 3))
            .max(Font::Name.width(&line.note) + GAP),
        Row::Ellipsis { note, .. } => Font::Name.width(note).max(20) + GAP,
        Row::Blank => 0,
    };
    figure.rows.iter().map(width).collect()
}

/// The height of each arc. An arc is given by the places that it joins, where `*` is 0 and row `n`
/// is `n + 1`.
fn heights(arcs: &[(usize, usize)]) -> Vec<i32> {
    let lanes = lanes::nested(arcs);
    let pitch = lanes::pitch(lanes.iter().max().map_or(0, |lane| lane + 1), 10, 3);
    lanes.into_iter().map(|lane| RISE + pitch * lane as i32).collect()
}

/// An arc that leaves the line at `from` and comes back at `to`; `side` is -1 for above.
fn arc(from: i32, to: i32, edge: i32, height: i32, side: i32, ink: Ink) -> (Vec<Mark>, Path) {
    let (far, sweep) = (edge + side * height, ((from - to) / 2).min(2 * height));
    let path = Path::from(at(from, edge))
        .round(at(from, far), at(from - sweep, far))
        .line(at(to + sweep, far));
    let path = path.round(at(to, far), at(to, edge + side * 6));
    let stroke = Mark::Stroke { path: path.clone(), ink, dashed: side > 0 };
    (vec![stroke, Mark::arrow(at(to, edge + side), at(0, -side), ink)], path)
}

pub fn lay_out(figure: &Figure, style: &Style, widths: &[i32]) -> Scene {
    let (justifiers, targets) = figure.pointers(style);
    let has_root = figure.has_control && style.control;
    let (mut places, mut right) = (vec![Scene::MARGIN + ROOT / 2], Scene::MARGIN + ROOT);
    for width in widths {
        places.push(right + width / 2);
        right += width + GAP / 2;
    }
    let above: Vec<_> =
        figure.lines().filter_map(|(row, _)| Some((justifiers[row]? + 1, row + 1))).collect();
    let below: Vec<_> = figure
        .lines()
        .filter_map(|(row, _)| {
            Some((targets[row]?.question().map_or(0, |target| target + 1), row + 1))
        })
        .collect();
    let (rises, drops) = (heights(&above), heights(&below));
    let (top, half) = (figure.header.line() + 17, label::HEIGHT / 2);
    let y = top + 10 + rises.iter().max().unwrap_or(&0) + half;
    let mut groups = vec![figure.header.draw(&figure.header.packed())];
    groups.extend(has_root.then(|| {
        Group::new(
            Role::Root,
            vec![Mark::text(at(places[0], y), Anchor::Middle, "∗", Font::Math, Ink::Control)],
        )
    }));
    for (arcs, heights, side) in [(&above, &rises, -1), (&below, &drops, 1)] {
        for (&(to, from), &height) in arcs.iter().zip(heights) {
            let Some(line) = figure.rows[from - 1].line() else { continue };
            let (role, ink) = match side {
                -1 => (Role::Justification(line.id), Ink::Justification),
                _ => (Role::Control(line.id), if line.traced { Ink::Alert } else { Ink::Control }),
            };
            let lands = places[to]
                + if targets[from - 1] == Some(Target::Root) && side > 0 { 0 } else { 4 };
            let (marks, whole) = arc(places[from] - 4, lands, y + side * half, height, side, ink);
            groups.push(Group::new(role, marks).along(whole));
        }
    }
    let notes = y + half + drops.iter().max().unwrap_or(&0) + 16;
    for (row, &x) in figure.rows.iter().zip(&places[1..]) {
        let note = |text: &str, ink| {
            (!text.is_empty())
                .then(|| Mark::text(at(x, notes), Anchor::Middle, text, Font::Name, ink))
        };
        match row {
            Row::Move(line) => {
                let number = Mark::text(
                    at(line.label.rect(at(x, y)).left - 3, y),
                    Anchor::End,
                    Layer::name(line.id),
                    Font::Small,
                    Ink::Faint,
                );
                groups.push(Group::new(
                    Role::Margin(line.id),
                    [number].into_iter().chain(note(&line.note, line.note_ink())).collect(),
                ));
                groups.push(Group::new(
                    Role::Move(line.id),
                    line.label.marks(at(x, y), line.ink(), line.look == Look::Draft),
                ));
                if has_root && line.control.is_some() {
                    let dot = Mark::Dot {
                        at: at(x - 4, y + half + 2),
                        radius: 1,
                        ink: Ink::Control,
                        filled: true,
                    };
                    groups.push(Group::new(Role::Question(line.id), vec![dot]));
                }
            }
            Row::Ellipsis { id, note: text, .. } => {
                let dot =
                    |dx| Mark::Dot { at: at(x + dx, y), radius: 1, ink: Ink::Text, filled: true };
                groups.push(Group::new(Role::Ellipsis(*id), [-6, 0, 6].map(dot).into()));
                groups.extend(
                    note(text, Ink::Faint).map(|note| Group::new(Role::Decoration, vec![note])),
                );
            }
            Row::Blank => {}
        }
    }
    // No column tells the ghosts apart here, so each says what it is.
    let widest = figure.ghosts.iter().map(|ghost| ghost.label.width()).max().unwrap_or(0);
    let mut next = at(right + 2 * GAP + widest / 2, y);
    for ghost in &figure.ghosts {
        groups.extend(ghost.draw(next));
        groups.push(Group::new(
            Role::Decoration,
            vec![Mark::text(
                at(next.x + widest / 2 + 8, next.y),
                Anchor::Start,
                ghost.action.to_string(),
                Font::Small,
                Ink::Faint,
            )],
        ));
        next.y += ghost.height();
    }
    Scene { horizontal: true, ..Scene::holding(groups, top) }
}
