//! The [`Lines`] of play that a document keeps, and the [`Branch`]es that they are stored as.
//!
//! A branch leans on the document's `moves`. So whatever shortens or replaces those reads the
//! lines first, and then [keeps](Document::keep) them again.

use super::annotation::Annotation;
use super::model::is_default;
use super::{Document, Mode, script};
use crate::game::{Move, PLAY_LENGTH};
use serde::{Deserialize, Deserializer, Serialize};
use std::rc::Rc;

/// The most lines in a document, the current one included.
pub const MOST_LINES: usize = 24;

/// A line, less the beginning that it shares with another.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub struct Branch {
    /// Whether it is the current line. Then it holds only the moves that can be redone.
    #[serde(skip_serializing_if = "is_default")]
    current: bool,
    #[serde(skip_serializing_if = "is_default")]
    beside: bool,
    /// The earlier branch that it begins like, counted from 1; or 0, for the current line.
    #[serde(skip_serializing_if = "is_default")]
    from: usize,
    /// How many of the user's moves it takes from that, with their annotations.
    #[serde(skip_serializing_if = "is_default")]
    shared: usize,
    #[serde(with = "script", skip_serializing_if = "Vec::is_empty")]
    moves: Vec<Move>,
    #[serde(skip_serializing_if = "is_default")]
    annotations: Vec<Annotation>,
}

/// Reads a document's branches, and refuses those that make no tree, or too large a one.
pub(super) fn deserialize<'de, D: Deserializer<'de>>(reader: D) -> Result<Vec<Branch>, D::Error> {
    let branches = Vec::<Branch>::deserialize(reader)?;
    let others = branches.iter().filter(|branch| !branch.current).count();
    let astray = branches.iter().enumerate().position(|(index, branch)| branch.from > index);
    let fault = if others >= MOST_LINES {
        format!("limit: a document may have at most {MOST_LINES} lines of play")
    } else if branches.len() > others + 1 {
        "only one branch can be the current line".to_owned()
    } else if let Some(index) = astray {
        format!("branch {} must come from an earlier branch", index + 1)
    } else {
        return Ok(branches);
    };
    Err(serde::de::Error::custom(fault))
}

/// One line of play, whole: the user's moves, and what is said of its rows.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Line {
    pub moves: Vec<Move>,
    pub annotations: Vec<Rc<Annotation>>,
}

/// How many moves two lines begin with alike.
pub fn shared(ours: &[Move], theirs: &[Move]) -> usize {
    ours.iter().zip(theirs).take_while(|(ours, theirs)| ours == theirs).count()
}

/// All of a document's lines, oldest first. There is at least one.
#[derive(Clone, Debug, PartialEq)]
pub struct Lines {
    pub all: Vec<Line>,
    pub current: usize,
    /// The one that is drawn beside the current one.
    pub beside: Option<usize>,
    /// With so many, a new line takes the place of the one that it leaves.
    pub room: usize,
    /// How many moves of the play each of the user's stands for.
    pub stride: usize,
}

impl Lines {
    /// The lines that begin as the current one does for so many turns, each with its next move.
    pub fn onward(&self, turns: usize) -> impl Iterator<Item = (usize, &Move)> {
        let current = &self.all[self.current].moves;
        self.all.iter().enumerate().filter_map(move |(index, line)| {
            let next = line.moves.get(turns)?;
            (shared(&line.moves, current) >= turns).then_some((index, next))
        })
    }

    /// Makes a move after so many of the current line's: along a line that has it, or on a new one.
    pub fn play(&mut self, turns: usize, made: Move) {
        let moves = &mut self.all[self.current].moves;
        match moves.get(turns) {
            None => return moves.push(made),
            Some(next) if *next == made => return,
            Some(_) => {}
        }
        let known = self.onward(turns).find(|(_, next)| **next == made).map(|(index, _)| index);
        if let Some(index) = known {
            return self.go_to(index);
        }
        let left = &self.all[self.current];
        let mut line = self.beginning(left, turns);
        line.moves.push(made);
        line.annotations.extend(left.annotations.iter().filter(|it| is_off_the_play(it)).cloned());
        if self.all.len() < self.room {
            self.current = self.all.len();
            self.all.push(line);
        } else {
            self.all[self.current] = line;
        }
    }

    /// Makes a line the current one. If it was beside that, the two change places.
    pub fn go_to(&mut self, index: usize) {
        if self.beside == Some(index) {
            self.beside = Some(self.current);
        }
        self.current = index;
    }

    /// Removes a line, unless it is the only one. The current one gives way to its nearest.
    pub fn remove(&mut self, index: usize) {
        let others = (0..self.all.len()).filter(|&other| other != index);
        let Some((nearest, _)) = self.nearest(index, others) else { return };
        if self.current == index {
            self.go_to(nearest);
        }
        self.all.remove(index);
        self.beside = self.beside.filter(|&beside| beside != index);
        for other in std::iter::once(&mut self.current).chain(&mut self.beside) {
            *other -= usize::from(*other > index);
        }
    }

    /// The first of some lines that shares the most moves with this one, and how many those are.
    pub fn nearest(
        &self,
        index: usize,
        among: impl Iterator<Item = usize>,
    ) -> Option<(usize, usize)> {
        let moves = &self.all[index].moves;
        let scored = among.map(|other| (other, shared(moves, &self.all[other].moves)));
        scored.reduce(|best, next| if next.1 > best.1 { next } else { best })
    }

    fn beginning(&self, line: &Line, turns: usize) -> Line {
        let turns = turns.min(line.moves.len());
        let annotations = line.annotations.iter().filter(|it| self.is_within(it, turns));
        Line { moves: line.moves[..turns].to_vec(), annotations: annotations.cloned().collect() }
    }

    fn is_within(&self, annotation: &Annotation, turns: usize) -> bool {
        annotation.id.in_play().is_some_and(|number| number.get() <= self.stride * turns)
    }

    /// Stores a line against the earlier one, or the current one, that saves the most.
    fn branch(&self, index: usize, turns: usize) -> Branch {
        let line = &self.all[index];
        if index == self.current {
            let moves = line.moves[turns..].to_vec();
            return Branch { current: true, moves, ..Branch::default() };
        }
        let sources = [self.current].into_iter().chain(0..index);
        let (source, shared) = self.nearest(index, sources).unwrap_or((self.current, 0));
        let own = line.annotations.iter().filter(|it| !self.is_within(it, shared));
        Branch {
            current: false,
            beside: self.beside == Some(index),
            from: if source == self.current { 0 } else { source + 1 },
            shared,
            moves: line.moves[shared..].to_vec(),
            annotations: own.map(|it| Annotation::clone(it)).collect(),
        }
    }
}

/// Whether it is on a hidden move, whose number does not tell which turn it belongs to.
fn is_off_the_play(annotation: &Annotation) -> bool {
    annotation.id.in_play().is_none()
}

impl Line {
    fn extended(mut self, moves: &[Move], annotations: &[Annotation]) -> Line {
        self.moves.extend_from_slice(moves);
        self.moves.truncate(PLAY_LENGTH);
        self.annotations.extend(annotations.iter().cloned().map(Rc::new));
        self
    }

    pub fn annotations(&self) -> Vec<Annotation> {
        self.annotations.iter().map(|it| Annotation::clone(it)).collect()
    }
}

impl Document {
    /// Its lines. A challenge has room for only one.
    pub fn lines(&self) -> Lines {
        let place = self.branches.iter().position(|branch| branch.current);
        let undone = place.map_or(&[][..], |place| &self.branches[place].moves);
        let current = Line { moves: self.moves.clone(), annotations: Vec::new() };
        let current = current.extended(undone, &self.annotations);
        let mut lines = Lines {
            all: Vec::new(),
            current: place.unwrap_or(self.branches.len()),
            beside: self.branches.iter().position(|branch| branch.beside && !branch.current),
            room: if self.attempt.is_some() { 1 } else { MOST_LINES },
            stride: if self.mode == Mode::Draw { 1 } else { 2 },
        };
        for branch in &self.branches {
            let source = branch.from.checked_sub(1).map_or(&current, |from| &lines.all[from]);
            let line = if branch.current {
                current.clone()
            } else {
                lines.beginning(source, branch.shared).extended(&branch.moves, &branch.annotations)
            };
            lines.all.push(line);
        }
        if place.is_none() {
            lines.all.push(current);
        }
        lines
    }

    /// Stores these lines, with so many of the current one's moves made.
    pub fn keep(&mut self, lines: &Lines, turns: usize) {
        let current = &lines.all[lines.current];
        let turns = turns.min(current.moves.len());
        self.moves = current.moves[..turns].to_vec();
        self.annotations = current.annotations();
        let stored = if lines.all.len() > 1 { lines.all.len() } else { 0 };
        self.branches = (0..stored).map(|index| lines.branch(index, turns)).collect();
    }

    /// The same document with these moves made. If it has several lines, it loses none to them.
    pub fn along(mut self, moves: Vec<Move>) -> Document {
        if self.branches.is_empty() {
            return Document { moves, ..self };
        }
        let (mut lines, turns) = (Lines { beside: None, ..self.lines() }, moves.len());
        for (turn, made) in moves.into_iter().enumerate() {
            lines.play(turn, made);
        }
        self.keep(&lines, turns);
        self
    }
}
