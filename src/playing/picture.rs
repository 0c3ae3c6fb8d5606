//! A playthrough as a scene: the play alone, with its hidden moves, or beside its image under K.

use super::hidden::{Columns, Component, KnownMoves, ListedMove};
use super::{Choice, Playthrough};
use crate::denotation::correspondence::Image;
use crate::diagram::{Figure, Layer, Line, Look, MoveId, Reading, Row, Scene, Tie, beside};
use crate::document::annotation::{Annotation, one_line};
use crate::document::{Document, Mode, View};
use crate::game::{Action, Condition, MoveNumber, Play, Target};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::OnceCell;
use std::ops::Range;

/// A stretch of hidden moves is folded when it has more than this many.
const FOLD: usize = 14;
/// The hidden moves that a folded stretch keeps at each end.
const KEPT: usize = 4;

/// What is drawn after the last move.
#[derive(Clone, Copy)]
pub enum Upcoming<'a> {
    /// Nothing, as in an exported figure.
    Nothing,
    /// A ghost for each move that could be made.
    Ghosts,
    /// One move that is not yet made.
    Move(&'a Choice),
}

impl Playthrough {
    pub fn scene(&self, hidden: Option<KnownMoves>, upcoming: Upcoming) -> Option<Scene> {
        let play = self.play()?;
        if let (View::Beside, Some(image)) = (self.document.view, self.shown_image()) {
            return Some(self.side_by_side(play, image, upcoming));
        }
        let alone = || Some(self.played_figure(hidden, upcoming)?.scene(&self.document.style));
        self.paired_scene(upcoming).or_else(alone)
    }

    pub(super) fn played_figure(
        &self,
        hidden: Option<KnownMoves>,
        upcoming: Upcoming,
    ) -> Option<Figure> {
        let play = self.play()?;
        let mut figure = self.figure(play, &self.document, upcoming);
        let reaches_the_end =
            hidden.is_none_or(|hidden| self.add_hidden_moves(&mut figure, hidden));
        let is_drawing = self.document.mode == Mode::Draw && !self.document.is_course_work();
        if is_drawing && !matches!(upcoming, Upcoming::Nothing) {
            note_breaks(&mut figure, play);
        }
        annotate(&self.document.annotations, &mut figure, None);
        figure.fold_applications(play);
        if reaches_the_end {
            self.add_upcoming(&mut figure, Layer::Play, upcoming);
        }
        figure.remark_on_jumps(play, |number| self.is_after_exception(number));
        Some(figure)
    }

    /// The figure of a play that is only shown, beside that of a document which is being played.
    pub(super) fn shown_figure(
        &self,
        played: &Document,
        annotations: &[Annotation],
        upcoming: Upcoming,
    ) -> Option<Figure> {
        let play = self.play()?;
        // A draft has a column only in the play that it is made in.
        let upcoming = if let Upcoming::Move(_) = upcoming { Upcoming::Ghosts } else { upcoming };
        let mut figure = self.figure(play, played, upcoming);
        annotate(annotations, &mut figure, None);
        figure.fold_applications(play);
        figure.remark_on_jumps(play, |number| self.is_after_exception(number));
        Some(figure)
    }

    /// What the Program reading writes on the row that holds a move.
    pub(super) fn row_in_words(&self, number: MoveNumber) -> Option<String> {
        let as_program = Document { reading: Some(Reading::Program), ..Document::default() };
        let figure = self.shown_figure(&as_program, &[], Upcoming::Nothing)?;
        let (_, line) = figure.lines().find(|(_, line)| line.id >= MoveId::Play(number))?;
        let label = line.label.text();
        Some(if line.note.is_empty() { label } else { format!("{label} ({})", line.note) })
    }

    /// The play's own moves, in a document's reading and style.
    fn figure(&self, play: &Play, document: &Document, upcoming: Upcoming) -> Figure {
        let Document { style, view, .. } = document;
        if document.reading() == Reading::Program {
            return Figure::as_program(play, self.names(play));
        }
        let may_fold = *view == View::Play && !style.all_columns && !style.horizontal;
        let figure = match upcoming {
            Upcoming::Nothing if !style.all_columns => Figure::finished(play),
            Upcoming::Ghosts if may_fold => Figure::folded(play, None),
            Upcoming::Move(draft) if may_fold => Figure::folded(play, Some(draft.offer.position)),
            _ => Figure::of(play, None),
        };
        if style.names { figure.named(play, self.names(play)) } else { figure }
    }

    /// Whether an exception passed through Opponent's calls on the way to one of Player's moves.
    fn is_after_exception(&self, number: MoveNumber) -> bool {
        let reply = self.replay.session().and_then(|session| session.reply(number));
        reply.is_some_and(|reply| !reply.unwound.is_empty() && !reply.jumped)
    }

    fn add_upcoming(&self, figure: &mut Figure, layer: Layer, upcoming: Upcoming) {
        let Some(play) = self.play_in(layer) else { return };
        match upcoming {
            Upcoming::Ghosts => {
                for (index, choice) in self.choices().iter().enumerate() {
                    if choice.layer == layer {
                        figure.ghosts.push(choice.ghost(index, play, figure));
                    }
                }
                self.name_ghosts_without_columns(play, figure);
            }
            Upcoming::Move(choice) if choice.layer == layer => {
                let made = choice.completed(play);
                let line = figure.line(play, play.next_number(), choice.offer.position, &made);
                let label = choice.label(play, figure);
                figure.rows.push(Row::Move(Line {
                    look: Look::Draft,
                    label,
                    ..line.within(layer)
                }));
            }
            Upcoming::Move(_) | Upcoming::Nothing => {}
        }
    }

    /// A call that has no column to tell whom it is to says so itself.
    fn name_ghosts_without_columns(&self, play: &Play, figure: &mut Figure) {
        let names = OnceCell::new();
        for ghost in
            figure.ghosts.iter_mut().filter(|it| it.column.is_none() && it.label.name.is_empty())
        {
            if let Action::Call(justifier, k) = ghost.action
                && let Some(callee) = names.get_or_init(|| self.names(play)).get(justifier, k)
            {
                ghost.label.name = callee.written();
            }
        }
    }

    /// Puts each hidden move after the move that it follows, as far as the user has stepped.
    /// Says whether the play is shown to its end.
    fn add_hidden_moves(&self, figure: &mut Figure, known: KnownMoves) -> bool {
        let add = |Component { caption, columns }: &Component| match columns {
            Columns::Sides(sides) => {
                let first = figure.header.add_pair(caption, sides);
                [first, first + 1]
            }
            Columns::One { remark } => [figure.header.add_aside(caption, remark); 2],
        };
        let columns: Vec<[usize; 2]> = known.hidden.components.iter().map(add).collect();
        let hidden_row = |listed: &ListedMove| {
            let hidden = listed.hidden.as_ref()?;
            let column = columns[hidden.component][hidden.label.side as usize];
            let justifier = hidden.justifier.map(MoveId::Hidden);
            let line =
                Line::new(listed.id, column, hidden.label.clone(), justifier, listed.control);
            Some(Row::Move(Line { look: Look::Hidden, ..line }))
        };
        let mut stretches = known.hidden.stretches().take(known.valid_for);
        let mut rows_left = self.document.step.map_or(usize::MAX, |step| step as usize);
        for mut row in std::mem::take(&mut figure.rows) {
            let (Some(stretch), Row::Move(line)) = (stretches.next(), &mut row) else {
                figure.rows.extend((rows_left > 0).then_some(row));
                rows_left = rows_left.saturating_sub(1);
                continue;
            };
            if rows_left == 0 {
                return false;
            }
            point_before_hiding(line, &stretch[0]);
            let id = line.id;
            let hidden = &stretch[1..stretch.len().min(rows_left)];
            rows_left -= hidden.len() + 1;
            figure.rows.push(row);
            let start = figure.rows.len();
            figure.rows.extend(hidden.iter().filter_map(hidden_row));
            if hidden.len() > FOLD && !self.document.unfolded.contains(&id) {
                let note = format!("{} more hidden moves", hidden.len() - 2 * KEPT);
                figure.fold(start + KEPT..figure.rows.len() - KEPT, id, note);
            }
        }
        figure.restrict_control(|id| known.hidden.control_of(id));
        self.document.step.is_none()
    }

    fn side_by_side(&self, monad: &Play, image: &Image, upcoming: Upcoming) -> Scene {
        let mut left = Figure::of(monad, Some("exception monad"));
        if let Some((number, _)) = image.broken
            && let Some(Row::Move(line)) = left.rows.get_mut(number.moves_before())
        {
            line.look = Look::Marked;
        }
        let mut right = self.level_figure(monad, image);
        annotate(&self.document.annotations, &mut left, Some(&mut right));
        self.add_upcoming(&mut left, Layer::Play, upcoming);
        self.add_upcoming(&mut right, Layer::Image, upcoming);
        let ties: Vec<Tie> = (image.runs.iter())
            .filter_map(|run| {
                let question = ended_question(monad, image, run.first)?;
                Some(Tie { first: MoveId::Play(run.first), last: MoveId::Play(run.last), question })
            })
            .collect();
        beside(&left, &right, &self.document.style, &ties)
    }

    /// The figure of an image, with a blank row for each move that K deletes.
    fn level_figure(&self, monad: &Play, image: &Image) -> Figure {
        let reading = if self.document.printed_k { "as printed" } else { "corrected" };
        let mut figure = Figure::of(&image.play, Some(&format!("control play, by K {reading}")));
        let passed_on = image.runs.iter().flat_map(|run| run.first.get()..run.last.get());
        let followed: FxHashSet<MoveId> =
            passed_on.filter_map(|n| ended_question(monad, image, MoveNumber::new(n))).collect();
        let parting = self.readings_part_at().map(MoveId::Image);
        let mut kept_rows = std::mem::take(&mut figure.rows).into_iter();
        for number in monad.numbers() {
            let Some(Row::Move(line)) = image.number_of(number).and_then(|_| kept_rows.next())
            else {
                figure.rows.push(Row::Blank);
                continue;
            };
            let line = line.within(Layer::Image);
            let look = if parting == Some(line.id) { Look::Marked } else { Look::Plain };
            figure.rows.push(Row::Move(Line { traced: followed.contains(&line.id), look, ..line }));
        }
        figure
    }
}

/// If a move is an exception answer, its question in the image.
fn ended_question(monad: &Play, image: &Image, number: MoveNumber) -> Option<MoveId> {
    let Action::Exn(question) = monad[number].played.action else { return None };
    image.number_of(question).map(MoveId::Image)
}

/// Takes a visible question's pointer to the hidden move that it goes through, if there is one.
fn point_before_hiding(line: &mut Line, listed: &ListedMove) {
    if let (Some(Target::Question(through)), Some(target)) = (listed.control, line.control)
        && line.control != listed.control
    {
        line.note = format!("points to {through}; after hiding, to {target}");
        line.control = listed.control;
    }
}

/// Notes on each move the conditions that it breaks.
fn note_breaks(figure: &mut Figure, play: &Play) {
    for (row, (number, entry)) in figure.rows.iter_mut().zip(play.numbered()) {
        let breaks =
            |&condition: &Condition| !play.keeps(condition, number.moves_before(), &entry.played);
        let broken: Vec<&str> =
            Condition::ALL.into_iter().filter(breaks).map(Condition::name).collect();
        if let Row::Move(line) = row
            && !broken.is_empty()
        {
            line.note = format!("breaks {}", broken.join(", "));
        }
    }
}

/// Renames moves, adds notes, and folds hidden rows away. The rows of `level` follow those of
/// `figure`, and take their names.
fn annotate(annotations: &[Annotation], figure: &mut Figure, mut level: Option<&mut Figure>) {
    let by_id: FxHashMap<MoveId, &Annotation> =
        annotations.iter().map(|each| (each.id, each)).collect();
    let mut hidden_runs: Vec<(MoveId, Range<usize>)> = Vec::new();
    for (index, row) in figure.rows.iter_mut().enumerate() {
        let Row::Move(line) = row else { continue };
        let Some(annotation) = by_id.get(&line.id) else { continue };
        if !annotation.name.is_empty() {
            line.label.name = one_line(&annotation.name);
            line.label.value.clear();
            if let Some(Row::Move(twin)) = level.as_mut().map(|level| &mut level.rows[index]) {
                twin.label = line.label.clone();
            }
        }
        if !annotation.note.is_empty() {
            line.note = one_line(&annotation.note);
        }
        if annotation.hidden {
            match hidden_runs.last_mut() {
                Some((_, run)) if run.end == index => run.end += 1,
                _ => hidden_runs.push((line.id, index..index + 1)),
            }
        }
    }
    for (id, run) in hidden_runs.into_iter().rev() {
        if let Some(level) = &mut level {
            level.fold(run.clone(), id, String::new());
        }
        figure.fold(run, id, String::new());
    }
}
