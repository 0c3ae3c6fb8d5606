//! The state as a scene: the play alone, with its hidden moves, or beside its image under K.

use super::exposure::{Exposure, Seen};
use super::{Draft, State, Tab, View};
use crate::analysis::Which;
use crate::denotation::correspondence::Image;
use crate::diagram::{Figure, Layer, Line, Look, Row, Scene, Tie, beside};
use crate::game::{Action, Condition, Play, Target};

/// A stretch of hidden moves is folded when it has more than this many, and keeps `KEPT` at each
/// end.
const FOLD: usize = 14;
const KEPT: usize = 4;

impl State {
    /// With `live`, as the page shows it: with the ghosts, or else the draft as a last row.
    pub fn scene(&self, live: bool) -> Option<Scene> {
        let play = self.table.play()?;
        if let (View::Beside, Some(image)) = (self.document.view, self.shown_image()) {
            return Some(self.side_by_side(play, image, live));
        }
        let mut figure = Figure::of(play, None);
        self.mark_parting(&mut figure);
        let mut whole = true;
        if let Some((exposure, moves)) = self.exposure() {
            whole = self.expose(&mut figure, exposure, moves);
        }
        if live && self.document.tab() == Tab::Draw {
            note_breaks(&mut figure, play);
        }
        self.document.apply_annotations(&mut figure, None);
        if live && whole {
            self.add_choices(&mut figure, play, Layer::Play);
        }
        Some(figure.scene(&self.document.style))
    }

    /// Marks the first reply in which two terms differ, and puts the other term's reply in a row
    /// below it.
    fn mark_parting(&self, figure: &mut Figure) {
        let Some((number, twin)) = self.table.parting().zip(self.table.twin.as_ref()) else {
            return;
        };
        let followed = self.document.followed();
        let theirs = twin
            .play()
            .get(number)
            .map(|entry| figure.line(twin.play(), number, entry.position, &entry.played));
        let note = |which: Which, alone: bool| {
            format!("{} term{}", which.name(), if alone { " only" } else { "" })
        };
        let replied = figure.rows.len() >= number;
        if let Some(Row::Move(line)) = figure.rows.get_mut(number - 1) {
            (line.look, line.note) = (Look::Marked, note(followed, theirs.is_none()));
        }
        if let Some(line) = theirs {
            let line = Line {
                id: Layer::Image.id(number),
                look: Look::Marked,
                note: note(followed.other(), !replied),
                ..line
            };
            figure.rows.insert(number.min(figure.rows.len()), Row::Move(line));
        }
    }

    fn add_choices(&self, figure: &mut Figure, play: &Play, layer: Layer) {
        let Some(draft) = &self.draft else {
            let ours =
                self.choices().into_iter().enumerate().filter(|(_, draft)| draft.layer == layer);
            figure.ghosts = ours
                .map(|(index, draft): (usize, Draft)| draft.ghost(index, play, figure))
                .collect();
            return;
        };
        if draft.layer == layer {
            let line =
                figure.line(play, play.len() + 1, draft.offer.position, &draft.completed(play));
            figure.rows.push(Row::Move(Line { look: Look::Draft, ..line.within(layer) }));
        }
    }

    /// Puts hidden moves after the first `known` moves, and says whether the play is shown to its
    /// end.
    fn expose(&self, figure: &mut Figure, exposure: &Exposure, known: usize) -> bool {
        let columns: Vec<usize> = exposure
            .components
            .iter()
            .map(|each| figure.header.add_pair(&each.caption, &each.sides))
            .collect();
        let hidden_row = |seen: &Seen| {
            let hidden = seen.hidden.as_ref()?;
            let column = columns[hidden.component] + hidden.label.side as usize;
            let line =
                Line::new(seen.id, column, hidden.label.clone(), hidden.justifier, seen.control);
            Some(Row::Move(Line { look: Look::Hidden, ..line }))
        };
        let mut stretches = exposure.stretches().take(known);
        let mut left = self.document.step.map_or(usize::MAX, |step| step as usize);
        for mut row in std::mem::take(&mut figure.rows) {
            let (Some(stretch), Row::Move(line)) = (stretches.next(), &mut row) else {
                figure.rows.extend((left > 0).then_some(row));
                left = left.saturating_sub(1);
                continue;
            };
            if left == 0 {
                return false;
            }
            if let (Some(Target::Question(through)), Some(target)) =
                (stretch[0].control, line.control)
                && line.control != stretch[0].control
            {
                line.note =
                    format!("points to {}; after hiding, to {target}", Layer::name(through));
                line.control = stretch[0].control;
            }
            let (id, hidden) = (line.id, &stretch[1..stretch.len().min(left)]);
            left -= hidden.len() + 1;
            figure.rows.push(row);
            let start = figure.rows.len();
            figure.rows.extend(hidden.iter().filter_map(hidden_row));
            if hidden.len() > FOLD && !self.document.unfolded.contains(&id) {
                let end = figure.rows.len() - KEPT;
                figure.fold(
                    start + KEPT..end,
                    id,
                    format!("{} more hidden moves", hidden.len() - 2 * KEPT),
                );
            }
        }
        figure.restrict_control(|id| exposure.control_of(id));
        self.document.step.is_none()
    }

    fn side_by_side(&self, monad: &Play, image: &Image, live: bool) -> Scene {
        let caption = if self.document.printed_k {
            "control play, by K as printed"
        } else {
            "control play, by K corrected"
        };
        let (mut left, mut right) =
            (Figure::of(monad, Some("exception monad")), Figure::of(&image.play, Some(caption)));
        let question = |number: usize| match monad[number].played.action {
            Action::Exn(question) => image.numbers[question].map(|kept| Layer::Image.id(kept)),
            _ => None,
        };
        let ties: Vec<Tie> = image
            .runs
            .iter()
            .filter_map(|run| {
                Some(Tie { first: run.first, last: run.last, question: question(run.first)? })
            })
            .collect();
        let followed: rustc_hash::FxHashSet<usize> =
            image.runs.iter().flat_map(|run| run.first..run.last).filter_map(question).collect();
        let parting = self.parting();
        let mut lines =
            std::mem::take(&mut right.rows).into_iter().filter_map(|row| row.line().cloned());
        for number in 1..=monad.len() {
            let line = image.numbers.get(number).copied().flatten().and_then(|_| lines.next());
            right.rows.push(line.map_or(Row::Blank, |line| {
                let look = if parting == Some(line.id) { Look::Marked } else { Look::Plain };
                let line = line.within(Layer::Image);
                Row::Move(Line { traced: followed.contains(&line.id), look, ..line })
            }));
        }
        if let Some(Row::Move(line)) =
            image.broken.and_then(|(number, _)| left.rows.get_mut(number - 1))
        {
            line.look = Look::Marked;
        }
        self.document.apply_annotations(&mut left, Some(&mut right));
        if live {
            self.add_choices(&mut left, monad, Layer::Play);
            self.add_choices(
                &mut right,
                self.board(Layer::Image).unwrap_or(&image.play),
                Layer::Image,
            );
        }
        beside(&left, &right, &self.document.style, &ties)
    }
}

/// Notes on each move the conditions that it breaks.
fn note_breaks(figure: &mut Figure, play: &Play) {
    for (row, (number, entry)) in figure.rows.iter_mut().zip(play.numbered()) {
        let broken = Condition::ALL
            .into_iter()
            .filter(|&condition| !play.keeps(condition, number - 1, &entry.played));
        let broken: Vec<&str> = broken.map(Condition::name).collect();
        if let (Row::Move(line), false) = (row, broken.is_empty()) {
            line.note = format!("breaks {}", broken.join(", "));
        }
    }
}
