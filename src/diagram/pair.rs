//! Two plays that begin alike, each a [`Half`] of one scene, with their rows level and their first
//! difference marked.

use super::beside::level_lines;
use super::figure::{Figure, Look, Row, Style};
use super::geometry::{Path, Point, at};
use super::id::MoveId;
use super::ink::Ink;
use super::mark::{Anchor, Mark};
use super::metrics::Font;
use super::program;
use super::scene::{Group, Role, Scene};
use crate::game::MoveNumber;

/// The room for the captions, and that between the halves.
const CAPTION: i32 = 22;
const GAP: i32 = 14;
/// From the last row of a half to the words on how it ends, and the width and pitch of those.
const BEFORE_ENDING: i32 = 32;
const ENDING_WIDTH: i32 = 170;
const ENDING_LINE: i32 = 15;

pub struct Half {
    pub figure: Figure,
    pub caption: String,
    /// Why it goes no further, or nothing.
    pub ending: String,
    /// Whether it is the play that the user's moves go to. The other's are [`MoveId::Image`]s.
    pub is_played: bool,
}

/// In the horizontal layout the first half goes above the second.
pub fn pair(mut halves: [Half; 2], difference: Option<MoveNumber>, style: &Style) -> Scene {
    let [left, right] = &mut halves;
    let is_horizontal = style.horizontal && left.figure.program.is_none();
    let difference = difference.map_or(usize::MAX, MoveNumber::get);
    level([&mut left.figure.rows, &mut right.figure.rows], difference);
    let marked = halves.each_mut().map(|half| mark(&mut half.figure, difference, is_horizontal));
    let [left, right] = halves.each_ref().map(|half| &half.figure);
    if is_horizontal {
        return stacked(&halves, level_lines(left, right, style));
    }
    let scenes = [(left, right), (right, left)].map(|(figure, other)| {
        program::lay_out_beside(figure, other).unwrap_or_else(|| figure.scene(style))
    });
    abreast(&halves, scenes, marked)
}

/// The number of the last move that a row stands for.
fn end(rows: &[Row], index: usize) -> Option<usize> {
    let number = |id: MoveId| id.number().map(MoveNumber::get);
    match (rows.get(index)?, rows.get(index + 1).and_then(Row::line)) {
        (Row::Move(line), _) => number(line.id),
        (Row::Blank, _) => None,
        (Row::Ellipsis { .. }, Some(next)) => Some(number(next.first.unwrap_or(next.id))? - 1),
        (Row::Ellipsis { .. }, None) => Some(usize::MAX),
    }
}

/// Up to the difference, puts blanks where one figure has folded what the other has not.
fn level([left, right]: [&mut Vec<Row>; 2], difference: usize) {
    let mut index = 0;
    while let (Some(ours), Some(theirs)) = (end(left, index), end(right, index)) {
        let (ours, theirs) = (ours.min(difference), theirs.min(difference));
        if ours > theirs {
            left.insert(index, Row::Blank);
        } else if theirs > ours {
            right.insert(index, Row::Blank);
        }
        index += 1;
    }
}

/// Marks the line that holds the move with this number, and gives its id.
fn mark(figure: &mut Figure, difference: usize, has_note: bool) -> Option<MoveId> {
    let holds = |&index: &usize| end(&figure.rows, index).is_some_and(|end| end >= difference);
    let index = (0..figure.rows.len()).find(holds)?;
    let Row::Move(line) = &mut figure.rows[index] else { return None };
    if line.look != Look::Draft {
        line.look = Look::Marked;
    }
    if has_note && line.note.is_empty() {
        line.note = "differs".into();
    }
    Some(line.id)
}

fn abreast(halves: &[Half; 2], scenes: [Scene; 2], marked: [Option<MoveId>; 2]) -> Scene {
    let header = CAPTION + scenes[0].header_height.max(scenes[1].header_height);
    let drops = scenes.each_ref().map(|scene| header - scene.header_height);
    let height = |side: usize| {
        let role = Role::Move(marked[side]?);
        let label = scenes[side].groups.iter().find(|group| group.role == role)?;
        Some(label.bounds.centre().y + drops[side])
    };
    let parting = height(0).or(height(1));
    let width = scenes[0].width.max(2 * Scene::MARGIN + halves[0].least_width());
    let seam = width + GAP / 2;
    let mut groups: Vec<Group> = parting.map(|y| unequal(at(seam, y))).into_iter().collect();
    for (side, scene) in scenes.into_iter().enumerate() {
        let (half, left) = (&halves[side], side as i32 * (width + GAP));
        let middle = left + scene.width.max(2 * Scene::MARGIN + half.least_width()) / 2;
        let is_row = |group: &&Group| !matches!(group.role, Role::Lane | Role::Question(_));
        let last = scene.groups.iter().filter(is_row).map(|group| group.bounds.bottom).max();
        let below = last.unwrap_or(0) + drops[side] + BEFORE_ENDING - 10;
        let ending = parting.filter(|_| marked[side].is_none()).map_or(below, |y| y.max(below));
        groups.push(half.caption(at(middle, CAPTION / 2 + 3), Anchor::Middle));
        groups.extend(half.ending(at(middle, ending)));
        half.place(scene, at(left, drops[side]), &mut groups);
    }
    Scene { seam: Some(seam), ..Scene::holding(groups, header) }
}

fn stacked(halves: &[Half; 2], scenes: [Scene; 2]) -> Scene {
    let header = CAPTION + scenes[0].header_height;
    let (mut groups, mut top) = (Vec::new(), 0);
    for (half, scene) in halves.iter().zip(scenes) {
        let after = at(scene.width + ENDING_WIDTH / 2, top + CAPTION + scene.header_height + 30);
        let height = scene.height;
        groups.push(half.caption(at(Scene::MARGIN, top + CAPTION / 2 + 3), Anchor::Start));
        groups.extend(half.ending(after));
        half.place(scene, at(0, top + CAPTION), &mut groups);
        top += CAPTION + height;
    }
    Scene { horizontal: true, ..Scene::holding(groups, header) }
}

impl Half {
    fn least_width(&self) -> i32 {
        Font::Name.width(&self.caption).max(if self.ending.is_empty() { 0 } else { ENDING_WIDTH })
    }

    fn caption(&self, place: Point, anchor: Anchor) -> Group {
        let caption = Mark::text(place, anchor, &self.caption, Font::Name, Ink::Text);
        Group::new(Role::Header, vec![caption])
    }

    fn ending(&self, place: Point) -> Option<Group> {
        let mut marks = Vec::new();
        for (text, index) in Font::Small.wrapped(&self.ending, ENDING_WIDTH).iter().zip(0..) {
            let place = at(place.x, place.y + ENDING_LINE * index);
            marks.push(Mark::text(place, Anchor::Middle, text, Font::Small, Ink::Alert));
        }
        (!marks.is_empty()).then(|| Group::new(Role::Caption, marks))
    }

    /// The half that is played goes last, since the page keeps the last move in sight.
    fn place(&self, scene: Scene, corner: Point, groups: &mut Vec<Group>) {
        let mut own: Vec<Group> = scene.groups.into_iter().map(|it| it.shifted(corner)).collect();
        if !self.is_played {
            for group in &mut own {
                group.role = only_shown(group.role);
            }
            std::mem::swap(groups, &mut own);
        }
        groups.append(&mut own);
    }
}

/// A role in the half that is not played.
fn only_shown(role: Role) -> Role {
    let image = |id: MoveId| id.number().map_or(id, MoveId::Image);
    match role {
        Role::Move(id) => Role::Move(image(id)),
        Role::Margin(id) => Role::Margin(image(id)),
        Role::Justification(id) => Role::Justification(image(id)),
        Role::Question(id) => Role::Question(image(id)),
        Role::Control(id) => Role::Control(image(id)),
        Role::Root => Role::Header,
        Role::Ellipsis(_) => Role::Decoration,
        _ => role,
    }
}

/// The sign `≠`, which tells the difference without colour, and in any font.
fn unequal(Point { x, y }: Point) -> Group {
    let stroke = |(from, to): (Point, Point)| Mark::Stroke {
        path: Path::from(from).line(to),
        ink: Ink::Alert,
        dashed: false,
    };
    let strokes = [
        (at(x - 7, y - 3), at(x + 7, y - 3)),
        (at(x - 7, y + 3), at(x + 7, y + 3)),
        (at(x - 4, y + 8), at(x + 4, y - 8)),
    ];
    Group::new(Role::Decoration, strokes.map(stroke).into())
}
