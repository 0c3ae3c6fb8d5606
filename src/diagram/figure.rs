//! A [`Figure`]: what a diagram shows, with no coordinates. It has a header, and a [`Row`] for each
//! move.

use super::ghost::Ghost;
use super::header::Header;
use super::id::{Layer, MoveId};
use super::ink::Ink;
use super::label::Label;
use super::names::Names;
use super::program::{self, Flow, Program};
use super::scene::Scene;
use super::{horizontal, vertical};
use crate::game::{Model, Move, MoveNumber, Play, Position, Target};
use serde::{Deserialize, Serialize};

/// A finished figure of a module with more members than this has only those that are called.
const MOST_MEMBERS: usize = 6;
/// The same for a figure that is being played, and for the positions of a type of the paper's.
const MOST_PLAYED_MEMBERS: usize = 4;
const MOST_PLAYED_POSITIONS: usize = 30;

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
    pub id: MoveId,
    /// If it stands for several moves, which end with its own, the first.
    pub first: Option<MoveId>,
    pub column: usize,
    pub label: Label,
    pub justifier: Option<MoveId>,
    pub control: Option<Target<MoveId>>,
    pub look: Look,
    /// Whether its control pointer is the one to look at.
    pub traced: bool,
    pub note: String,
    /// Only in the Program reading.
    pub flow: Option<Flow>,
}

impl Line {
    pub fn new(
        id: MoveId,
        column: usize,
        label: Label,
        justifier: Option<MoveId>,
        control: Option<Target<MoveId>>,
    ) -> Line {
        Line {
            id,
            first: None,
            column,
            label,
            justifier,
            control,
            look: Look::Plain,
            traced: false,
            note: String::new(),
            flow: None,
        }
    }

    /// The same line, and its pointers, in another layer.
    pub fn within(self, layer: Layer) -> Line {
        let id = |id: MoveId| id.number().map_or(id, |number| layer.id(number));
        Line {
            id: id(self.id),
            justifier: self.justifier.map(id),
            control: self.control.map(|target| target.map(id)),
            ..self
        }
    }

    /// Its number, or the numbers of all its moves.
    pub fn numbers(&self) -> String {
        self.first.map_or(self.id.to_string(), |first| format!("{first}–{}", self.id))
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
        id: MoveId,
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

/// Where a control pointer goes in a figure: to `*`, or to the row with this index.
pub(super) type RowTarget = Target<usize>;

/// How a figure is drawn.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Style {
    pub justification: bool,
    pub control: bool,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub horizontal: bool,
    /// Whether the paper's diagram has the names of functions.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub names: bool,
    /// Whether a large type keeps the columns that the play has not used.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub all_columns: bool,
}

impl Default for Style {
    fn default() -> Style {
        Style {
            justification: true,
            control: true,
            horizontal: false,
            names: false,
            all_columns: false,
        }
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
    /// If the paper's diagram is to have them.
    pub names: Option<Names>,
    /// Only in the Program reading, which has no header and no columns.
    pub program: Option<Program>,
}

impl Figure {
    pub fn of(play: &Play, caption: Option<&str>) -> Figure {
        let mut header = Header::default();
        let columns = header.add(play.arena(), caption);
        Figure::under(header, columns, play)
    }

    /// The figure of a play that is not to go on, which needs no room for what it does not use.
    pub fn finished(play: &Play) -> Figure {
        let Some(ml) = play.arena().ml() else { return Figure::of(play, None) };
        let called = play.numbered().map(|(_, entry)| ml.member(entry.function)).collect();
        let mut header = Header::default();
        let columns = header.add_module(play.arena(), ml, Some(&called), MOST_MEMBERS);
        Figure::under(header, columns, play)
    }

    /// The figure of a play that goes on. Of a large type it has only the columns that the play
    /// has used, and that of this other position.
    pub fn folded(play: &Play, other: Option<Position>) -> Figure {
        let arena = play.arena();
        let used = play.numbered().map(|(_, entry)| entry.position).chain(other);
        let mut header = Header::default();
        let columns = if let Some(ml) = arena.ml() {
            let called = used.map(|at| ml.member(at)).collect();
            header.add_module(arena, ml, Some(&called), MOST_PLAYED_MEMBERS)
        } else {
            if arena.size() > MOST_PLAYED_POSITIONS {
                header.fold_all_but(arena, &used.collect());
            }
            header.add(arena, None)
        };
        Figure::under(header, columns, play)
    }

    /// The same figure, with the names of functions in its labels.
    pub fn named(self, play: &Play, names: Names) -> Figure {
        Figure { names: Some(names), rows: Vec::new(), ..self }.with_moves(play)
    }

    pub fn as_program(play: &Play, names: Names) -> Figure {
        Figure { program: Some(Program::of(play, names)), ..Figure::default() }.with_moves(play)
    }

    fn under(header: Header, columns: Vec<usize>, play: &Play) -> Figure {
        let has_control = play.model() == Model::Control;
        Figure { header, columns, has_control, ..Figure::default() }.with_moves(play)
    }

    fn with_moves(mut self, play: &Play) -> Figure {
        for (number, entry) in play.numbered() {
            self.rows.push(Row::Move(self.line(play, number, entry.position, &entry.played)));
        }
        self
    }

    pub fn column(&self, position: Position) -> usize {
        self.columns.get(position.0 as usize).copied().unwrap_or_default()
    }

    /// The label of a move in the play's own arena.
    pub fn label(&self, play: &Play, number: MoveNumber, position: Position, made: &Move) -> Label {
        let plain = || {
            let label = Label::of(play.arena(), position, made.action, &made.shape);
            if play.arena().ml().is_none() { self.header.fitted(label) } else { label }
        };
        match (&self.program, &self.names) {
            (Some(program), _) => program.label(play, number, position, made),
            (None, Some(names)) => names.put_in(plain(), play, number, made),
            (None, None) => plain(),
        }
    }

    /// In the Program reading, says of each jump which calls it leaves and which it goes back into.
    pub fn remark_on_jumps(&mut self, play: &Play, is_exception: impl Fn(MoveNumber) -> bool) {
        let Some(program) = &self.program else { return };
        for row in &mut self.rows {
            let Row::Move(Line { id, flow: Some(flow), note, .. }) = row else { continue };
            let is_raised = flow.is_jump() && id.in_play().is_some_and(&is_exception);
            let cause = if is_raised { "an exception goes" } else { "jumps" };
            if let Some(remark) = program.remark(play, *flow, cause) {
                *note = if note.is_empty() { remark } else { format!("{remark}; {note}") };
            }
        }
    }

    /// The line for a move in the play's own arena.
    pub fn line(&self, play: &Play, number: MoveNumber, position: Position, played: &Move) -> Line {
        let mut line = Line::new(
            MoveId::Play(number),
            self.column(position),
            self.label(play, number, position, played),
            played.action.justifier().map(MoveId::Play),
            played.control.map(|target| target.map(MoveId::Play)),
        );
        line.flow = self.program.as_ref().map(|_| Flow::of(play, number, played));
        match play.arena().ml() {
            Some(ml) => line.in_module(ml, position, played),
            None => line,
        }
    }

    /// Puts an ellipsis, known by `id`, in place of some rows.
    pub fn fold(&mut self, rows: std::ops::Range<usize>, id: MoveId, note: String) {
        let column = self.rows[rows.start].line().map_or(0, |line| line.column);
        self.rows.splice(rows, [Row::Ellipsis { id, column, note }]);
    }

    /// Takes each control pointer on, by `next`, until it reaches a line that is there.
    pub fn restrict_control(&mut self, next: impl Fn(MoveId) -> Option<Target<MoveId>>) {
        let there: rustc_hash::FxHashSet<MoveId> = self.lines().map(|(_, line)| line.id).collect();
        for row in &mut self.rows {
            let Row::Move(line) = row else { continue };
            while let Some(Target::Question(target)) = line.control
                && !there.contains(&target)
            {
                line.control = next(target);
            }
        }
    }

    /// The lines, each with the index of its row.
    pub fn lines(&self) -> impl DoubleEndedIterator<Item = (usize, &Line)> {
        self.rows.iter().enumerate().filter_map(|(index, row)| Some((index, row.line()?)))
    }

    /// For each row, the rows that its justification pointer and its control pointer reach, if they
    /// are shown.
    pub(super) fn pointers(&self, style: &Style) -> (Vec<Option<usize>>, Vec<Option<RowTarget>>) {
        let rows: rustc_hash::FxHashMap<MoveId, usize> =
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
        if let Some(program) = &self.program {
            program::lay_out(self, program)
        } else if style.horizontal {
            horizontal::lay_out(self, style, &horizontal::widths(self))
        } else {
            vertical::lay_out(self, style)
        }
    }
}
