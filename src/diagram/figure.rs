//! A [`Figure`]: what a diagram shows, with no coordinates. It has a header, and a [`Row`] for each move.

use super::header::Header;
use super::label::Label;
use super::scene::{Group, Ink, Mark, Point, Role, Scene, at};
use super::vertical;
use crate::game::{Move, Play, Position, Target};
use serde::{Deserialize, Serialize};

/// A row that holds a move.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Line {
    /// What pointers know it by; for a move of the play, its number. No two lines share one.
    pub id: usize,
    /// What the margin calls it.
    pub number: String,
    pub column: usize,
    pub label: Label,
    pub justifier: Option<usize>,
    pub control: Option<Target>,
    /// Whether it is drawn in outline, as a move that is not part of the play.
    pub tentative: bool,
    /// Whether it is drawn as the move to look at.
    pub marked: bool,
    pub note: String,
}

impl Line {
    pub fn ink(&self) -> Ink {
        if self.marked { Ink::Alert } else { Ink::of(self.label.side) }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Row {
    Move(Line),
    /// Moves that are left out. It has the `id` and the column of the first.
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
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ghost {
    pub column: usize,
    pub label: Label,
    /// Whether it could have another value, justifier or control pointer.
    pub has_choices: bool,
}

impl Ghost {
    /// The ghost at `centre`, and its handle below it.
    pub(super) fn draw(&self, index: usize, centre: Point) -> impl Iterator<Item = Group> {
        let ghost = Group::new(Role::Ghost(index), self.label.marks(centre, Ink::of(self.label.side), true));
        let dot = |dx| Mark::Dot { at: at(centre.x + dx, centre.y + 24), radius: 1, ink: Ink::Faint, filled: true };
        let handle = self.has_choices.then(|| Group::new(Role::Handle(index), [-6, 0, 6].map(dot).into()));
        std::iter::once(ghost).chain(handle)
    }
}

/// How a figure is drawn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Style {
    pub justification: bool,
    pub control: bool,
}

impl Default for Style {
    fn default() -> Style {
        Style { justification: true, control: true }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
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
    pub fn of(play: &Play) -> Figure {
        let mut header = Header::default();
        let columns = header.add(play.arena(), None);
        let has_control = play.model() == crate::game::Model::Control;
        let mut figure = Figure { header, columns, has_control, ..Figure::default() };
        for (number, entry) in play.numbered() {
            figure.rows.push(Row::Move(figure.line(play, number, entry.position, &entry.played)));
        }
        figure
    }

    /// The line for a move in the play's own arena.
    pub fn line(&self, play: &Play, number: usize, position: Position, played: &Move) -> Line {
        Line {
            id: number,
            number: number.to_string(),
            column: self.columns[position.0 as usize],
            label: Label::of(play.arena(), position, played.action, &played.shape),
            justifier: played.action.justifier(),
            control: played.control,
            tentative: false,
            marked: false,
            note: String::new(),
        }
    }

    /// The lines, each with the index of its row.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = (usize, &Line)> {
        self.rows.iter().enumerate().filter_map(|(index, row)| Some((index, row.line()?)))
    }

    /// For each row, the rows that its justification pointer and its control pointer reach, if they are shown.
    /// `*` is `Target::Root`.
    pub(super) fn pointers(&self, style: &Style) -> (Vec<Option<usize>>, Vec<Option<Target>>) {
        let rows: std::collections::HashMap<usize, usize> = self.lines().map(|(row, line)| (line.id, row)).collect();
        let justifier = |row: &Row| rows.get(&row.line()?.justifier.filter(|_| style.justification)?).copied();
        let target = |row: &Row| match row.line()?.control.filter(|_| style.control)? {
            Target::Root => Some(Target::Root),
            Target::Question(id) => rows.get(&id).copied().map(Target::Question),
        };
        (self.rows.iter().map(justifier).collect(), self.rows.iter().map(target).collect())
    }

    pub fn scene(&self, style: &Style) -> Scene {
        vertical::lay_out(self, style)
    }
}
