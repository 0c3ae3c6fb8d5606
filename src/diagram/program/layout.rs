//! Where the lanes, the arrows and the bars go.

use super::bars::{Bar, Bars, Place};
use super::calls::{Calls, Flow};
use super::{Program, wording};
use crate::diagram::figure::{Figure, Line, Look, Row};
use crate::diagram::geometry::{Path, Point, Rect, at};
use crate::diagram::id::MoveId;
use crate::diagram::ink::Ink;
use crate::diagram::mark::{Anchor, Mark};
use crate::diagram::metrics::Font;
use crate::diagram::offers;
use crate::diagram::scene::{Group, Role, Scene};
use crate::game::{Side, Target};

const HEADER: i32 = 46;
const ROW: i32 = 30;
/// More room above a jump, for the bars that it ends.
const BEFORE_JUMP: i32 = 8;
const NOTE_LINE: i32 = 15;
const BAR: i32 = 8;
const PITCH: i32 = 12;
/// The least length of an arrow before its label, and after it.
const TAIL: i32 = 12;
const SHAFT: i32 = 26;
/// The lanes are at least this far apart, and no note is wider: in a figure alone, and in a pair.
const LEAST_GAP: i32 = 280;
const LEAST_PAIRED_GAP: i32 = 180;
/// They move apart by this much at a time.
const GROWTH: i32 = 20;

/// A row that holds a move, with all that does not depend on how wide the diagram is.
struct Arrow<'a> {
    line: &'a Line,
    y: i32,
    from: Place,
    to: Place,
    /// The most steps that bars take on this row, in the lane that it leaves and in the other.
    reach: [i32; 2],
    is_alarming: bool,
    note: Vec<String>,
}

impl Arrow<'_> {
    /// The distance between the lanes that it needs.
    fn gap(&self) -> i32 {
        let note = self.note.iter().map(|line| Font::Small.width(line)).max().unwrap_or(0);
        let middle = (self.line.label.width() + SHAFT).max(note + 8);
        PITCH * (self.reach[0] + self.reach[1]) + BAR + TAIL + middle
    }
}

struct Lanes {
    /// Where the moves' numbers end.
    numbers: i32,
    left: i32,
    right: i32,
}

/// From a side's lane toward the middle.
fn inward(lane: Side) -> i32 {
    if lane == Side::Opponent { 1 } else { -1 }
}

pub fn lay_out(figure: &Figure, program: &Program) -> Scene {
    draw(figure, Rows::of(figure, &program.calls, &[], LEAST_GAP), LEAST_GAP)
}

/// A figure in this reading, narrow, and with each row level with the other figure's.
pub fn lay_out_beside(figure: &Figure, other: &Figure) -> Option<Scene> {
    let rows = Rows::of(figure, &figure.program.as_ref()?.calls, &other.rows, LEAST_PAIRED_GAP);
    Some(draw(figure, rows, LEAST_PAIRED_GAP))
}

fn draw(figure: &Figure, Rows { arrows, ellipses, bars, bottom }: Rows, least_gap: i32) -> Scene {
    let lanes = Lanes::around(&arrows, least_gap);
    let mut groups = Vec::new();
    lanes.draw(bottom, &mut groups);
    groups.extend(bars.iter().map(|bar| lanes.bar(bar)));
    for arrow in &arrows {
        lanes.arrow(arrow, &mut groups);
    }
    groups.extend(ellipses.into_iter().map(|(id, y)| lanes.ellipsis(id, y)));
    if !figure.ghosts.is_empty() {
        let start = at(lanes.left - BAR / 2, bottom + 22);
        let caption =
            Mark::text(at(start.x - 9, start.y), Anchor::End, "next", Font::Small, Ink::Faint);
        groups.push(Group::new(Role::Caption, vec![caption]));
        offers::draw(figure.ghosts.iter(), start, lanes.right + 10, &mut groups);
    }
    Scene::holding(groups, HEADER)
}

/// The figure's rows, each at its height.
struct Rows<'a> {
    arrows: Vec<Arrow<'a>>,
    ellipses: Vec<(MoveId, i32)>,
    bars: Vec<Bar>,
    bottom: i32,
}

impl<'a> Rows<'a> {
    /// Each has the room that it needs, or that the row level with it does.
    fn of(figure: &'a Figure, calls: &Calls, level: &[Row], note_width: i32) -> Rows<'a> {
        let (mut arrows, mut ellipses, mut bars) = (Vec::new(), Vec::new(), Bars::new(calls));
        let mut top = HEADER + 6;
        for (index, row) in figure.rows.iter().enumerate() {
            let ours = Room::of(row, note_width);
            let theirs = level.get(index).map_or(ours, |row| Room::of(row, note_width));
            let y = top + ours.above.max(theirs.above);
            match row {
                Row::Move(line @ Line { flow: Some(flow), .. }) => {
                    if let MoveId::Play(number) = line.id
                        && calls.has(number)
                    {
                        bars.go(flow.before, top - ROW / 2);
                        bars.jump(flow.from, y);
                        let answered = calls.popped(flow.from);
                        let asked = line.label.question.then_some(Target::Question(number));
                        bars.go(asked.unwrap_or(answered), y);
                    }
                    arrows.push(arrow(line, *flow, y, calls, note_width));
                }
                Row::Ellipsis { id, .. } => ellipses.push((*id, y)),
                Row::Move(_) | Row::Blank => {}
            }
            top = y + ours.below.max(theirs.below);
        }
        let bottom = top + 4;
        Rows { arrows, ellipses, bars: bars.finish(bottom), bottom }
    }
}

/// What a row needs above its arrow, and below it.
#[derive(Clone, Copy)]
struct Room {
    above: i32,
    below: i32,
}

impl Room {
    fn of(row: &Row, note_width: i32) -> Room {
        let is_jump = row.line().and_then(|line| line.flow).is_some_and(Flow::is_jump);
        let note = row.line().map_or(0, |line| Font::Small.wrapped(&line.note, note_width).len());
        Room {
            above: ROW / 2 + if is_jump { BEFORE_JUMP } else { 0 },
            below: ROW / 2 + NOTE_LINE * note as i32,
        }
    }
}

fn arrow<'a>(line: &'a Line, flow: Flow, y: i32, calls: &Calls, note_width: i32) -> Arrow<'a> {
    let (before, from) = (calls.depth(flow.before), calls.depth(flow.from));
    let to = if line.label.question { from + 1 } else { from - 1 };
    let deepest = before.max(from).max(to);
    let reach = |lane| {
        let innermost = [deepest, deepest - 1].map(Place::at_depth);
        innermost.iter().find(|place| place.lane == lane).map_or(0, |place| place.step)
    };
    let (from, to) = (Place::at_depth(from), Place::at_depth(to));
    Arrow {
        line,
        y,
        from,
        to,
        reach: [reach(from.lane), reach(to.lane)],
        is_alarming: flow.is_jump() || flow.is_exception,
        note: Font::Small.wrapped(&line.note, note_width),
    }
}

impl Lanes {
    fn around(arrows: &[Arrow], least_gap: i32) -> Lanes {
        let widest = arrows.iter().map(|arrow| Font::Small.width(&arrow.line.numbers())).max();
        let numbers = Scene::MARGIN + widest.unwrap_or(0).max(Font::Small.width("next"));
        let gap = arrows.iter().map(Arrow::gap).fold(least_gap, i32::max);
        let left = numbers + 13;
        Lanes { numbers, left, right: left + (gap + GROWTH - 1) / GROWTH * GROWTH }
    }

    /// The middle of a bar.
    fn x(&self, Place { lane, step }: Place) -> i32 {
        let line = if lane == Side::Opponent { self.left } else { self.right };
        line + inward(lane) * PITCH * step
    }

    /// Its side that faces the other lane.
    fn edge(&self, place: Place) -> i32 {
        self.x(place) + inward(place.lane) * BAR / 2
    }

    fn draw(&self, bottom: i32, groups: &mut Vec<Group>) {
        for lane in [Side::Opponent, Side::Player] {
            let x = self.x(Place { lane, step: 0 });
            let (role, anchor) = match lane {
                Side::Opponent => (Role::Root, Anchor::Start),
                Side::Player => (Role::Header, Anchor::End),
            };
            let corner = |y| at(x - inward(lane) * BAR / 2, y);
            let titles = vec![
                Mark::text(corner(17), anchor, wording::title(lane), Font::Math, Ink::of(lane)),
                Mark::text(corner(35), anchor, lane.to_string(), Font::Small, Ink::Faint),
            ];
            groups.push(Group::new(role, titles));
            let lifeline = stroke(at(x, HEADER + 1), at(x, bottom), Ink::Faint, true);
            groups.push(Group::new(Role::Lane, vec![lifeline]));
        }
        let [left, right] = [self.left - BAR / 2, self.right + BAR / 2].map(|x| at(x, HEADER - 1));
        groups.push(Group::new(Role::Header, vec![stroke(left, right, Ink::Faint, false)]));
    }

    fn bar(&self, bar: &Bar) -> Group {
        let x = self.x(bar.place);
        let rect = Rect { left: x - BAR / 2, top: bar.top, right: x + BAR / 2, bottom: bar.bottom };
        let (ink, shaded) = (Ink::of(bar.place.lane), bar.place.lane == Side::Player);
        let mut marks = vec![Mark::Frame { rect, radius: 1, ink, shaded, dashed: false }];
        if bar.is_abandoned {
            let slash = |dx: i32| {
                stroke(at(x - dx, bar.bottom - 5), at(x + dx, bar.bottom + 5), Ink::Alert, false)
            };
            marks.extend([slash(5), slash(-5)]);
        }
        if bar.is_resumed {
            marks.push(Mark::Dot { at: at(x, bar.top), radius: 3, ink: Ink::Alert, filled: true });
        }
        Group::new(Role::Question(MoveId::Play(bar.call)), marks)
    }

    fn arrow(&self, arrow: &Arrow, groups: &mut Vec<Group>) {
        let &Arrow { line, y, from, to, .. } = arrow;
        let toward = inward(from.lane);
        let start = self.edge(Place { step: arrow.reach[0], ..from }) + toward * TAIL;
        let end = start + toward * line.label.width();
        let tip = at(self.edge(to), y);
        let ink = if arrow.is_alarming { Ink::Alert } else { line.ink() };
        let dashed = !line.label.question;
        let shaft = vec![
            stroke(at(self.edge(from), y), at(start, y), ink, dashed),
            stroke(at(end, y), at(tip.x - 5 * toward, y), ink, dashed),
            Mark::arrow(tip, at(toward, 0), ink),
        ];
        let whole = Path::from(at(self.edge(from), y)).line(tip);
        groups.push(Group::new(Role::Control(line.id), shaft).along(whole));
        let number = line.numbers();
        let mut margin =
            vec![Mark::text(at(self.numbers, y), Anchor::End, number, Font::Small, Ink::Faint)];
        let anchor = if toward > 0 { Anchor::Start } else { Anchor::End };
        let note_ink = if arrow.is_alarming { Ink::Alert } else { line.note_ink() };
        for (text, index) in arrow.note.iter().zip(1..) {
            let place = at(start + 2 * toward, y + 4 + NOTE_LINE * index);
            margin.push(Mark::text(place, anchor, text, Font::Small, note_ink));
        }
        groups.push(Group::new(Role::Margin(line.id), margin));
        let label =
            line.label.marks(at((start + end) / 2, y), line.ink(), line.look == Look::Draft);
        groups.push(Group::new(Role::Move(line.id), label));
    }

    fn ellipsis(&self, id: MoveId, y: i32) -> Group {
        let x = (self.left + self.right) / 2;
        let dot = |dy| Mark::Dot { at: at(x, y + dy), radius: 1, ink: Ink::Text, filled: true };
        Group::new(Role::Ellipsis(id), [-6, 0, 6].map(dot).into())
    }
}

fn stroke(from: Point, to: Point, ink: Ink, dashed: bool) -> Mark {
    Mark::Stroke { path: Path::from(from).line(to), ink, dashed }
}
