//! The vertical layout: the type across the top, time running down, and one move in each row.
//!
//! A justification pointer leaves its move sideways, along the move's own row, and climbs to its
//! justifier: straight up the justifier's column where that is clear, and otherwise by a lane
//! beside the column. A row holds one label and a lane holds none, so no pointer can cross a label.
//! Pointers to the same justifier share their climb.

use super::figure::{Figure, Line, Look, Row, Style};
use super::geometry::{Path, Point, at};
use super::gutter::Gutter;
use super::ink::Ink;
use super::label;
use super::lanes;
use super::mark::{Anchor, Mark};
use super::metrics::Font;
use super::offers;
use super::scene::{Group, Role, Scene};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const ROW: i32 = 32;
/// From the edge of a column to its first lane: room for a bend and an arrowhead.
const FIRST_LANE: i32 = 13;
const GAP: i32 = 14;
/// Where the ghosts of folded columns may run to, however narrow the others are.
const LEAST_LINE: i32 = 520;

/// How a pointer reaches its justifier.
#[derive(Clone, Copy)]
struct Route {
    justifier: usize,
    /// The side of the justifier from which it comes: -1 or 1.
    side: i32,
    /// Its distance from the edge of the justifier's column, if it climbs by a lane.
    lane: Option<i32>,
}

struct Layout<'a> {
    figure: &'a Figure,
    centres: Vec<i32>,
    half_widths: Vec<i32>,
    /// Where the moves' numbers end, and where the columns do.
    numbers: i32,
    right: i32,
    top: i32,
}

pub fn lay_out(figure: &Figure, style: &Style) -> Scene {
    let (justifiers, targets) = figure.pointers(style);
    let gutter = (figure.has_control && style.control).then(|| Gutter::new(figure, targets));
    let routes = route(figure, &justifiers);
    let layout =
        Layout::new(figure, &routes, gutter.as_ref().map_or(Scene::MARGIN, |gutter| gutter.right));
    let rule =
        Path::from(at(layout.numbers - 14, layout.top - 1)).line(at(layout.right, layout.top - 1));
    let mut groups = vec![
        figure.header.draw(&layout.centres),
        Group::new(Role::Header, vec![Mark::Stroke { path: rule, ink: Ink::Faint, dashed: false }]),
    ];
    if let Some(gutter) = gutter {
        gutter.draw(figure, figure.header.line(), |row| layout.y(row), &mut groups);
    }
    layout.draw_pointers(&routes, &mut groups);
    layout.draw_rows(&mut groups);
    layout.draw_ghosts(&mut groups);
    Scene { margin: layout.numbers + 28, ..Scene::holding(groups, layout.top) }
}

fn column_of(row: &Row) -> Option<usize> {
    match row {
        Row::Move(Line { column, .. }) | Row::Ellipsis { column, .. } => Some(*column),
        Row::Blank => None,
    }
}

fn route(figure: &Figure, justifiers: &[Option<usize>]) -> Vec<Option<Route>> {
    let mut routes = vec![None; justifiers.len()];
    let mut lowest = vec![0; figure.header.cells.len()];
    // For each side of each column, the justifiers that need a lane there, and the rows that point
    // at them.
    let mut by_side = BTreeMap::<(usize, i32), BTreeMap<usize, Vec<usize>>>::new();
    for (row, held) in figure.rows.iter().enumerate() {
        let Some(column) = column_of(held) else { continue };
        if let Some(justifier) = justifiers[row]
            && let Some(theirs) = column_of(&figure.rows[justifier])
        {
            let side = if column < theirs { -1 } else { 1 };
            if lowest[theirs] == justifier && column != theirs {
                routes[row] = Some(Route { justifier, side, lane: None });
            } else {
                by_side.entry((theirs, side)).or_default().entry(justifier).or_default().push(row);
            }
        }
        lowest[column] = row;
    }
    for ((_, side), trunks) in by_side {
        let spans: Vec<_> =
            trunks.iter().map(|(&justifier, rows)| (justifier, rows[rows.len() - 1])).collect();
        let lanes = lanes::nested(&spans);
        let pitch = lanes::pitch(lanes.iter().max().map_or(0, |lane| lane + 1), 7, 3);
        for ((justifier, rows), lane) in trunks.into_iter().zip(lanes) {
            for row in rows {
                routes[row] =
                    Some(Route { justifier, side, lane: Some(FIRST_LANE + pitch * lane as i32) });
            }
        }
    }
    routes
}

impl<'a> Layout<'a> {
    fn new(figure: &'a Figure, routes: &[Option<Route>], left: i32) -> Layout<'a> {
        let cells = &figure.header.cells;
        let mut half_widths: Vec<i32> = cells.iter().map(|cell| cell.reserved / 2).collect();
        let ghosts = figure.ghosts.iter().filter_map(|ghost| Some((ghost.column?, &ghost.label)));
        for (column, label) in
            figure.lines().map(|(_, line)| (line.column, &line.label)).chain(ghosts)
        {
            half_widths[column] = half_widths[column].max(label.width() / 2);
        }
        // The room that the lanes take to the left and to the right of each column.
        let mut lane_room = vec![[0, 0]; cells.len()];
        for route in routes.iter().flatten() {
            if let Some(lane) = route.lane
                && let Some(column) = column_of(&figure.rows[route.justifier])
            {
                let room = &mut lane_room[column][usize::from(route.side > 0)];
                *room = lane.max(*room);
            }
        }
        let widest =
            figure.lines().map(|(_, line)| Font::Small.width(&line.numbers())).max().unwrap_or(0);
        let numbers = left + widest.max(15);
        let mut centres = Vec::new();
        let mut right = numbers + 24;
        for ((cell, half), room) in cells.iter().zip(&half_widths).zip(lane_room) {
            let centre =
                right + if cell.apart { 2 * GAP } else { GAP } + cell.reach().0.max(half + room[0]);
            right = centre + cell.reach().1.max(half + room[1]);
            centres.push(centre);
        }
        Layout { figure, centres, half_widths, numbers, right, top: figure.header.line() + 17 }
    }

    fn y(&self, row: usize) -> i32 {
        self.top + ROW / 2 + 5 + ROW * row as i32
    }

    fn centre(&self, row: usize, line: &Line) -> Point {
        at(self.centres[line.column], self.y(row))
    }

    fn draw_rows(&self, groups: &mut Vec<Group>) {
        for (index, row) in self.figure.rows.iter().enumerate() {
            let y = self.y(index);
            let note = |text: &str, ink| {
                (!text.is_empty()).then(|| {
                    Mark::text(at(self.right + 18, y), Anchor::Start, text, Font::Name, ink)
                })
            };
            match row {
                Row::Move(line) => {
                    let margin = vec![
                        Mark::text(
                            at(self.numbers, y),
                            Anchor::End,
                            line.numbers(),
                            Font::Small,
                            Ink::Faint,
                        ),
                        Mark::text(
                            at(self.numbers + 6, y),
                            Anchor::Start,
                            line.label.tag(),
                            Font::Small,
                            line.ink(),
                        ),
                    ];
                    if let Some(note) = note(&line.note, line.note_ink()) {
                        groups.push(Group::new(Role::Margin(line.id), vec![note]));
                    }
                    groups.push(Group::new(Role::Margin(line.id), margin));
                    let marks = line.label.marks(
                        self.centre(index, line),
                        line.ink(),
                        line.look == Look::Draft,
                    );
                    groups.push(Group::new(Role::Move(line.id), marks));
                }
                Row::Ellipsis { id, column, note: text } => {
                    let dot = |dy| Mark::Dot {
                        at: at(self.centres[*column], y + dy),
                        radius: 1,
                        ink: Ink::Text,
                        filled: true,
                    };
                    let marks = [-6, 0, 6].into_iter().map(dot).chain(note(text, Ink::Faint));
                    groups.push(Group::new(Role::Ellipsis(*id), marks.collect()));
                }
                Row::Blank => {}
            }
        }
    }

    fn draw_ghosts(&self, groups: &mut Vec<Group>) {
        let mut next = vec![self.y(self.figure.rows.len()) + 4; self.centres.len()];
        if !self.figure.ghosts.is_empty() {
            let caption = Mark::text(
                at(self.numbers + 24, next[0]),
                Anchor::End,
                "next",
                Font::Small,
                Ink::Faint,
            );
            groups.push(Group::new(Role::Caption, vec![caption]));
        }
        for ghost in &self.figure.ghosts {
            let Some(column) = ghost.column else { continue };
            groups.extend(ghost.draw(at(self.centres[column], next[column])));
            next[column] += ghost.height();
        }
        let start = at(self.numbers + 24 + GAP, next.into_iter().max().unwrap_or_default());
        let folded = self.figure.ghosts.iter().filter(|ghost| ghost.column.is_none());
        offers::draw(folded, start, self.right.max(LEAST_LINE), groups);
    }

    fn draw_pointers(&self, routes: &[Option<Route>], groups: &mut Vec<Group>) {
        // How far down each shared climb has been drawn.
        let mut drawn = FxHashMap::<(usize, i32), i32>::default();
        for (row, line) in self.figure.lines() {
            let Some(route) = routes[row] else { continue };
            let Some(justifier) = self.figure.rows[route.justifier].line() else { continue };
            let target = self.centre(route.justifier, justifier);
            let x = target.x
                + route
                    .lane
                    .map_or(0, |lane| route.side * (self.half_widths[justifier.column] + lane));
            let leaving = leave(self.centre(row, line), line.label.width() / 2, x);
            let (whole, arrow) = match route.lane {
                None => {
                    let tip = at(x, target.y + label::HEIGHT / 2 + 1);
                    (
                        leaving.clone().line(at(x, leaving.end().y.min(tip.y + 5))),
                        Mark::arrow(tip, at(0, -1), Ink::Justification),
                    )
                }
                Some(_) => {
                    let tip = at(target.x + route.side * justifier.label.width() / 2, target.y + 4);
                    let bend = ((x - tip.x).abs() - 6).min(10);
                    let climb = leaving.clone().line(at(x, leaving.end().y.min(tip.y + bend)));
                    let hook = climb.round(at(x, tip.y), at(x - route.side * bend, tip.y));
                    (
                        hook.line(at(tip.x + 5 * route.side, tip.y)),
                        Mark::arrow(tip, at(-route.side, 0), Ink::Justification),
                    )
                }
            };
            let stroke = |path| Mark::Stroke { path, ink: Ink::Justification, dashed: false };
            let marks = match drawn.insert((route.justifier, x), leaving.end().y) {
                Some(joins) => vec![stroke(leaving.line(at(x, joins)))],
                None => vec![stroke(whole.clone()), arrow],
            };
            groups.push(Group::new(Role::Justification(line.id), marks).along(whole));
        }
    }
}

/// From the side of a label round to the vertical at `x`, staying below the row above.
fn leave(centre: Point, half: i32, x: i32) -> Path {
    let toward = (x - centre.x).signum();
    let start = at(centre.x + toward * half, centre.y - 1);
    let sweep = (x - start.x).abs().min(56);
    let rise = ROW - label::HEIGHT / 2 - 7;
    Path::from(start)
        .line(at(x - toward * sweep, start.y))
        .round(at(x, start.y), at(x, start.y - rise))
}
