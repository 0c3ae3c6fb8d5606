//! A [`Figure`]: what a diagram shows, with no coordinates. It has a header, and a [`Row`] for each
//! move.

use super::header::Header;
use super::label::Label;
use super::scene::{Group, Ink, Mark, Point, Role, Scene, at};
use super::{horizontal, vertical};
use crate::game::{Action, Model, Move, Play, Position, Target};
use serde::{Deserialize, Serialize};

/// The sequences whose moves can share a diagram. A move's *id* tells its layer and its number
/// there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Layer {
    Play,
    Hidden,
    /// A second play, drawn with the first.
    Image,
}

impl Layer {
    const SIZE: usize = 1_000_000;

    pub fn id(self, number: usize) -> usize {
        self as usize * Layer::SIZE + number
    }

    pub fn of(id: usize) -> (Layer, usize) {
        ([Layer::Play, Layer::Hidden, Layer::Image][(id / Layer::SIZE).min(2)], id % Layer::SIZE)
    }

    /// What a reader calls the move with this id.
    pub fn name(id: usize) -> String {
        match Layer::of(id) {
            (Layer::Hidden, number) => format!("h{number}"),
            (_, number) => number.to_string(),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Look {
    Plain,
    /// Not yet made.
    Draft,
    Hidden,
    /// The move to look at.
    Marked,
}

/// A row that holds a move. Its pointers are to ids, and no two lines share an id.
#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub id: usize,
    pub column: usize,
    pub label: Label,
    pub justifier: Option<usize>,
    pub control: Option<Target>,
    pub look: Look,
    /// Whether its control pointer is the one to look at.
    pub traced: bool,
    pub note: String,
}

impl Line {
    pub fn new(
        id: usize,
        column: usize,
        label: Label,
        justifier: Option<usize>,
        control: Option<Target>,
    ) -> Line {
        Line {
            id,
            column,
            label,
            justifier,
            control,
            look: Look::Plain,
            traced: false,
            note: String::new(),
        }
    }

    /// The same line, and its pointers, in another layer.
    pub fn within(self, layer: Layer) -> Line {
        let id = |number| layer.id(number);
        Line {
            id: id(self.id),
            justifier: self.justifier.map(id),
            control: self.control.map(|target| target.map(id)),
            ..self
        }
    }

    pub fn note_ink(&self) -> Ink {
        if self.look == Look::Marked { Ink::Alert } else { Ink::Faint }
    }

    pub fn ink(&self) -> Ink {
        match self.look {
            Look::Marked => Ink::Alert,
            Look::Hidden => Ink::Faint,
            Look::Plain | Look::Draft => Ink::of(self.label.side),
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum Row {
    Move(Line),
    /// Moves that are left out. It stands in the column of the first.
    Ellipsis {
        id: usize,
        column: usize,
        note: String,
    },
    /// Keeps two figures' rows level.
    Blank,
}

impl Row {
    pub fn line(&self) -> Option<&Line> {
        if let Row::Move(line) = self { Some(line) } else { None }
    }
}

/// A move that could come next.
#[derive(Clone, Debug, PartialEq)]
pub struct Ghost {
    /// What the page knows it by.
    pub index: usize,
    pub action: Action,
    pub column: usize,
    pub label: Label,
    /// Whether it could have another value, justifier or control pointer.
    pub has_choices: bool,
}

impl Ghost {
    /// How far below it the next ghost can stand.
    pub(super) fn height(&self) -> i32 {
        if self.has_choices { 54 } else { 32 }
    }

    /// The ghost at `centre`, and its handle below it.
    pub(super) fn draw(&self, centre: Point) -> impl Iterator<Item = Group> {
        let ghost = Group::new(
            Role::Ghost(self.index),
            self.label.marks(centre, Ink::of(self.label.side), true),
        );
        let dot = |dx| Mark::Dot {
            at: at(centre.x + dx, centre.y + 24),
            radius: 1,
            ink: Ink::Faint,
            filled: true,
        };
        let handle = self
            .has_choices
            .then(|| Group::new(Role::Handle(self.index), [-6, 0, 6].map(dot).into()));
        std::iter::once(ghost).chain(handle)
    }
}

/// How a figure is drawn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Style {
    pub justification: bool,
    pub control: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub horizontal: bool,
}

impl Default for Style {
    fn default() -> Style {
        Style { justification: true, control: true, horizontal: false }
    }
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    pub header: Header,
    /// The column of each position of the play's own arena.
    pub columns: Vec<usize>,
    pub rows: Vec<Row>,
    pub ghosts: Vec<Ghost>,
    /// Whether its questions have control pointers.
    pub has_control: bool,
}

impl Figure {
    pub fn of(play: &Play, caption: Option<&str>) -> Figure {
        let mut header = Header::default();
        let columns = header.add(play.arena(), caption);
        let has_control = play.model() == Model::Control;
        let mut figure = Figure { header, columns, has_control, ..Figure::default() };
        for (number, entry) in play.numbered() {
            figure.rows.push(Row::Move(figure.line(play, number, entry.position, &entry.played)));
        }
        figure
    }

    /// The line for a move in the play's own arena.
    pub fn line(&self, play: &Play, number: usize, position: Position, played: &Move) -> Line {
        let label = Label::of(play.arena(), position, played.action, &played.shape);
        Line::new(
            number,
            self.columns[position.0 as usize],
            label,
            played.action.justifier(),
            played.control,
        )
    }

    /// Puts an ellipsis, known by `id`, in place of some rows.
    pub fn fold(&mut self, rows: std::ops::Range<usize>, id: usize, note: String) {
        let column = self.rows[rows.start].line().map_or(0, |line| line.column);
        self.rows.splice(rows, [Row::Ellipsis { id, column, note }]);
    }

    /// Takes each control pointer on, by `next`, until it reaches a line that is there.
    pub fn restrict_control(&mut self, next: impl Fn(usize) -> Option<Target>) {
        let there: rustc_hash::FxHashSet<usize> = self.lines().map(|(_, line)| line.id).collect();
        for row in &mut self.rows {
            while let Row::Move(Line { control: control @ Some(Target::Question(_)), .. }) = row
                && let Some(gone) =
                    control.and_then(Target::question).filter(|id| !there.contains(id))
            {
                *control = next(gone);
            }
        }
    }

    /// The lines, each with the index of its row.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = (usize, &Line)> {
        self.rows.iter().enumerate().filter_map(|(index, row)| Some((index, row.line()?)))
    }

    /// For each row, the rows that its justification pointer and its control pointer reach, if they
    /// are shown. `*` is `Target::Root`.
    pub(super) fn pointers(&self, style: &Style) -> (Vec<Option<usize>>, Vec<Option<Target>>) {
        let rows: rustc_hash::FxHashMap<usize, usize> =
            self.lines().map(|(row, line)| (line.id, row)).collect();
        let justifier =
            |row: &Row| rows.get(&row.line()?.justifier.filter(|_| style.justification)?).copied();
        let target = |row: &Row| match row.line()?.control.filter(|_| style.control)? {
            Target::Root => Some(Target::Root),
            Target::Question(id) => rows.get(&id).copied().map(Target::Question),
        };
        (self.rows.iter().map(justifier).collect(), self.rows.iter().map(target).collect())
    }

    pub fn scene(&self, style: &Style) -> Scene {
        if style.horizontal {
            horizontal::lay_out(self, style, &horizontal::widths(self))
        } else {
            vertical::lay_out(self, style)
        }
    }
}
