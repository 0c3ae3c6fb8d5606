//! The horizontal layout: the play on one line, with justification pointers above it and control
//! pointers below. An arc leaves the line at once and stays clear of it, so it crosses no label.

use super::figure::{Figure, Line, Look, Row, RowTarget, Style};
use super::geometry::{Path, at};
use super::id::MoveId;
use super::ink::Ink;
use super::label;
use super::lanes;
use super::mark::{Anchor, Mark};
use super::metrics::Font;
use super::scene::{Group, Role, Scene};
use crate::game::Target;

const GAP: i32 = 12;
/// The room for `*` at the start of the line.
const ROOT: i32 = 26;
const ROOT_CENTRE: i32 = Scene::MARGIN + ROOT / 2;
/// The height of the lowest arc.
const RISE: i32 = 19;

/// The room that each row needs along the line.
pub fn widths(figure: &Figure) -> Vec<i32> {
    let width = |row: &Row| match row {
        Row::Move(line) => (line.label.width() + 2 * (Font::Small.width(&line.numbers()) + 3))
            .max(Font::Name.width(&line.note) + GAP),
        Row::Ellipsis { note, .. } => Font::Name.width(note).max(20) + GAP,
        Row::Blank => 0,
    };
    figure.rows.iter().map(width).collect()
}

/// A pointer, from a row to an earlier one or to `*`.
struct Arc<'a> {
    line: &'a Line,
    from: usize,
    to: RowTarget,
    height: i32,
}

/// Which pointers, and so which side of the line.
#[derive(Clone, Copy, PartialEq)]
enum Pointers {
    Justification,
    Control,
}

/// The arcs of the rows that have a target, each high enough to clear those inside it.
fn arcs(figure: &Figure, target: impl Fn(usize) -> Option<RowTarget>) -> Vec<Arc<'_>> {
    let mut arcs = Vec::new();
    for (from, line) in figure.lines() {
        if let Some(to) = target(from) {
            arcs.push(Arc { line, from, to, height: RISE });
        }
    }
    // Along the line, `*` comes before the first row.
    let span = |arc: &Arc| (arc.to.question().map_or(0, |row| row + 1), arc.from + 1);
    let lanes = lanes::nested(&arcs.iter().map(span).collect::<Vec<_>>());
    let pitch = lanes::pitch(lanes.iter().max().map_or(0, |lane| lane + 1), 10, 3);
    for (arc, lane) in arcs.iter_mut().zip(lanes) {
        arc.height += pitch * lane as i32;
    }
    arcs
}

fn highest(arcs: &[Arc]) -> i32 {
    arcs.iter().map(|arc| arc.height).max().unwrap_or(0)
}

struct Layout {
    /// The centre of each row's move along the line, and where the last one ends.
    centres: Vec<i32>,
    right: i32,
    /// Where the line stands, and where the notes under it do.
    y: i32,
    notes: i32,
    shows_control: bool,
    groups: Vec<Group>,
}

pub fn lay_out(figure: &Figure, style: &Style, widths: &[i32]) -> Scene {
    let (justifiers, targets) = figure.pointers(style);
    let above = arcs(figure, |row| justifiers[row].map(Target::Question));
    let below = arcs(figure, |row| targets[row]);
    let mut centres = Vec::new();
    let mut right = Scene::MARGIN + ROOT;
    for width in widths {
        centres.push(right + width / 2);
        right += width + GAP / 2;
    }
    let top = figure.header.line() + 17;
    let y = top + 10 + highest(&above) + label::HEIGHT / 2;
    let mut layout = Layout {
        centres,
        right,
        y,
        notes: y + label::HEIGHT / 2 + highest(&below) + 16,
        shows_control: figure.has_control && style.control,
        groups: vec![figure.header.draw(&figure.header.packed())],
    };
    if layout.shows_control {
        let star = Mark::text(at(ROOT_CENTRE, y), Anchor::Middle, "∗", Font::Math, Ink::Control);
        layout.groups.push(Group::new(Role::Root, vec![star]));
    }
    for arc in &above {
        layout.draw_arc(arc, Pointers::Justification);
    }
    for arc in &below {
        layout.draw_arc(arc, Pointers::Control);
    }
    for (index, row) in figure.rows.iter().enumerate() {
        match row {
            Row::Move(line) => layout.draw_move(index, line),
            Row::Ellipsis { id, note, .. } => layout.draw_ellipsis(index, *id, note),
            Row::Blank => {}
        }
    }
    layout.draw_ghosts(figure);
    Scene { horizontal: true, ..Scene::holding(layout.groups, top) }
}

impl Layout {
    fn draw_arc(&mut self, arc: &Arc, pointers: Pointers) {
        let id = arc.line.id;
        // `side` is -1 for above the line.
        let (role, ink, side) = match pointers {
            Pointers::Justification => (Role::Justification(id), Ink::Justification, -1),
            Pointers::Control if arc.line.traced => (Role::Control(id), Ink::Alert, 1),
            Pointers::Control => (Role::Control(id), Ink::Control, 1),
        };
        let from = self.centres[arc.from] - 4;
        let to = arc.to.question().map_or(ROOT_CENTRE, |row| self.centres[row] + 4);
        let edge = self.y + side * (label::HEIGHT / 2);
        let far = edge + side * arc.height;
        let sweep = ((from - to) / 2).min(2 * arc.height);
        let path = Path::from(at(from, edge))
            .round(at(from, far), at(from - sweep, far))
            .line(at(to + sweep, far))
            .round(at(to, far), at(to, edge + side * 6));
        let stroke =
            Mark::Stroke { path: path.clone(), ink, dashed: pointers == Pointers::Control };
        let arrow = Mark::arrow(at(to, edge + side), at(0, -side), ink);
        self.groups.push(Group::new(role, vec![stroke, arrow]).along(path));
    }

    fn note(&self, row: usize, text: &str, ink: Ink) -> Option<Mark> {
        let place = at(self.centres[row], self.notes);
        (!text.is_empty()).then(|| Mark::text(place, Anchor::Middle, text, Font::Name, ink))
    }

    fn draw_move(&mut self, row: usize, line: &Line) {
        let centre = at(self.centres[row], self.y);
        let before = at(line.label.rect(centre).left - 3, self.y);
        let number = Mark::text(before, Anchor::End, line.numbers(), Font::Small, Ink::Faint);
        let mut margin = vec![number];
        margin.extend(self.note(row, &line.note, line.note_ink()));
        self.groups.push(Group::new(Role::Margin(line.id), margin));
        let marks = line.label.marks(centre, line.ink(), line.look == Look::Draft);
        self.groups.push(Group::new(Role::Move(line.id), marks));
        if self.shows_control && line.control.is_some() {
            let below = at(centre.x - 4, self.y + label::HEIGHT / 2 + 2);
            let dot = Mark::Dot { at: below, radius: 1, ink: Ink::Control, filled: true };
            self.groups.push(Group::new(Role::Question(line.id), vec![dot]));
        }
    }

    fn draw_ellipsis(&mut self, row: usize, id: MoveId, note: &str) {
        let x = self.centres[row];
        let dot =
            |dx| Mark::Dot { at: at(x + dx, self.y), radius: 1, ink: Ink::Text, filled: true };
        let dots = [-6, 0, 6].map(dot);
        self.groups.push(Group::new(Role::Ellipsis(id), dots.into()));
        if let Some(note) = self.note(row, note, Ink::Faint) {
            self.groups.push(Group::new(Role::Decoration, vec![note]));
        }
    }

    /// No column tells the ghosts apart here, so each says what it is.
    fn draw_ghosts(&mut self, figure: &Figure) {
        let widest = figure.ghosts.iter().map(|ghost| ghost.label.width()).max().unwrap_or(0);
        let mut next = at(self.right + 2 * GAP + widest / 2, self.y);
        for ghost in &figure.ghosts {
            self.groups.extend(ghost.draw(next));
            let after = at(next.x + widest / 2 + 8, next.y);
            let action = ghost.action.to_string();
            let caption = Mark::text(after, Anchor::Start, action, Font::Small, Ink::Faint);
            self.groups.push(Group::new(Role::Caption, vec![caption]));
            next.y += ghost.height();
        }
    }
}
