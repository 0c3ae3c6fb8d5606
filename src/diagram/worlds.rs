//! [`Transitions`] as a scene. The worlds are boxes in a column. An edge leaves a box on the left
//! and runs along the lane of its target; one that stays in its world is a loop on the right.

use super::geometry::{Path, Rect, at};
use super::ink::Ink;
use super::mark::{Anchor, Mark};
use super::metrics::Font;
use super::scene::{Group, Role, Scene};
use crate::game::{Route, Transition, Transitions};

const LINE: i32 = 20;
const PADDING: i32 = 10;
const BETWEEN: i32 = 22;
const LANE: i32 = 12;
const BEND: i32 = 6;
/// How far a loop reaches from its box.
const LOOP: i32 = 26;
/// The most moves whose numbers an edge shows.
const NUMBERED: usize = 3;
const SEPARATOR: &str = " / ";

fn width(edge: &Transition) -> i32 {
    Font::Name.width(&edge.heard) + Font::Name.width(SEPARATOR) + Font::Name.width(&edge.said)
}

/// Opponent's move and Player's reply, each in its side's ink.
fn label(edge: &Transition, left: i32, y: i32) -> [Mark; 3] {
    let ink = |own| if edge.is_beyond { Ink::Alert } else { own };
    let middle = left + Font::Name.width(&edge.heard) + Font::Name.width(SEPARATOR) / 2;
    let gap = Font::Name.width(SEPARATOR) / 2;
    [
        Mark::text(at(middle - gap, y), Anchor::End, &edge.heard, Font::Name, ink(Ink::Opponent)),
        Mark::text(at(middle, y), Anchor::Middle, "/", Font::Name, Ink::Faint),
        Mark::text(at(middle + gap, y), Anchor::Start, &edge.said, Font::Name, ink(Ink::Player)),
    ]
}

/// An edge, with the numbers of Opponent's latest moves along it before its label.
fn numbered(index: usize, edge: &Transition, route: &Route) -> Transition {
    let turns = (1..).step_by(2).zip(&route.taken).filter(|(_, taken)| **taken == index);
    let mut numbers: Vec<String> = turns.map(|(number, _)| number.to_string()).collect();
    if numbers.len() > NUMBERED {
        numbers.splice(..numbers.len() - NUMBERED, ["…".to_owned()]);
    }
    let before = if numbers.is_empty() { String::new() } else { numbers.join(", ") + ": " };
    Transition { heard: before + &edge.heard, ..edge.clone() }
}

pub fn worlds(Transitions { worlds, edges, legend, route }: &Transitions) -> Scene {
    let edges: &Vec<_> = &(0..).zip(edges).map(|(index, it)| numbered(index, it, route)).collect();
    let current = route.taken.last().map(|&last| edges[last].to);
    let from = |world, stays: bool| {
        let is_it = move |edge: &Transition| edge.from == world && (edge.to == world) == stays;
        edges.iter().enumerate().filter(move |(_, edge)| is_it(edge))
    };
    let ink_of = |index: usize| match edges[index].is_beyond {
        true => Ink::Alert,
        false if route.taken.contains(&index) => Ink::Opponent,
        false => Ink::Justification,
    };
    let leaving = edges.iter().filter(|edge| edge.from != edge.to);
    let lanes = Scene::MARGIN + LANE * worlds.len() as i32;
    let left = lanes + leaving.map(width).max().unwrap_or(0) + 2 * PADDING;
    let widest = worlds.iter().flatten().map(|line| Font::Code.width(line)).max().unwrap_or(0);
    let mut boxes: Vec<Rect> = Vec::new();
    for (world, lines) in worlds.iter().enumerate() {
        let rows = lines.len().max(from(world, false).count() + 1).max(from(world, true).count());
        let top = boxes.last().map_or(Scene::MARGIN, |last| last.bottom + BETWEEN);
        let bottom = top + LINE * rows as i32 + PADDING;
        boxes.push(Rect { left, top, right: left + widest + 2 * PADDING, bottom });
    }
    let row =
        |world: usize, row: usize| boxes[world].top + PADDING / 2 + LINE * row as i32 + LINE / 2;
    let mut marks = Vec::new();
    let mut groups = Vec::new();
    for (world, (lines, &rect)) in worlds.iter().zip(&boxes).enumerate() {
        let mut arriving = edges.iter().filter(|edge| edge.to == world).peekable();
        let is_beyond = arriving.peek().is_some() && arriving.all(|edge| edge.is_beyond);
        let ink = if is_beyond { Ink::Alert } else { Ink::Justification };
        let shaded = current == Some(world);
        marks.push(Mark::Frame { rect, radius: PADDING, ink, shaded, dashed: is_beyond });
        let first = rect.centre().y - LINE * (lines.len() as i32 - 1) / 2;
        for (y, line) in (first..).step_by(LINE as usize).zip(lines) {
            marks.push(Mark::text(
                at(rect.centre().x, y),
                Anchor::Middle,
                line,
                Font::Code,
                Ink::Text,
            ));
        }
        for (place, (index, edge)) in from(world, false).enumerate() {
            let (y, lane) = (row(world, place + 1) + LINE / 4, lanes - LANE * edge.to as i32);
            let mut marks = label(edge, left - PADDING - width(edge), y - LINE / 2).to_vec();
            marks.extend(arrow(ink_of(index), [y, row(edge.to, 0) - LINE / 4], lane, left));
            groups.push(Group::new(Role::Edge(index), marks));
        }
        for (place, (index, edge)) in from(world, true).enumerate() {
            let (y, x, ink) = (row(world, place), rect.right, ink_of(index));
            let path = Path::from(at(x, y - BEND)).curve(
                at(x + LOOP, y - 2 * BEND),
                at(x + LOOP, y + BEND),
                at(x + BEND, y + BEND / 2),
            );
            let mut marks = label(edge, x + LOOP + BEND, y).to_vec();
            marks.push(Mark::Stroke { path, ink, dashed: false });
            marks.push(Mark::arrow(at(x, y + BEND / 2), at(-1, 0), ink));
            groups.push(Group::new(Role::Edge(index), marks));
        }
    }
    let below = boxes.last().map_or(Scene::MARGIN, |last| last.bottom + BETWEEN);
    for (y, line) in (below..).step_by(LINE as usize - 4).zip(legend) {
        marks.push(Mark::text(at(Scene::MARGIN, y), Anchor::Start, line, Font::Small, Ink::Faint));
    }
    // The route goes last, so that it shows where it shares a lane.
    groups.sort_by_key(|it| matches!(it.role, Role::Edge(edge) if route.taken.contains(&edge)));
    groups.insert(0, Group::new(Role::Decoration, marks));
    Scene::holding(groups, 0)
}

/// From one height to another on the boxes' left edge, by way of a lane.
fn arrow(ink: Ink, [from, to]: [i32; 2], lane: i32, boxes: i32) -> [Mark; 2] {
    let turn = BEND * (to - from).signum();
    let path = Path::from(at(boxes, from))
        .line(at(lane + BEND, from))
        .round(at(lane, from), at(lane, from + turn))
        .line(at(lane, to - turn))
        .round(at(lane, to), at(lane + BEND, to))
        .line(at(boxes - BEND, to));
    [
        Mark::Stroke { path, ink, dashed: ink == Ink::Alert },
        Mark::arrow(at(boxes, to), at(1, 0), ink),
    ]
}
