//! A playthrough's other lines: going to one, drawing one beside the current one, and the [`Fork`]
//! by which each is known.
//!
//! Another line is played by a playthrough of its own. That is worked on only while the current
//! line has nothing to do, and the user's moves never wait for it.

use super::Playthrough;
use crate::diagram::Reading;
use crate::document::Document;
use crate::document::branches::{Lines, shared};
use crate::game::{Action, Move, MoveNumber, notation};

/// Where a line parts from the older line that is most like it. The oldest has the first fork.
#[derive(Clone, Debug, PartialEq)]
pub struct Fork {
    /// That older line, by its index.
    pub parent: Option<usize>,
    /// The line's first different move.
    pub number: MoveNumber,
    /// The user's moves up to that one, and the further arguments of its call.
    opening: Vec<Move>,
    /// How many of them come before that one.
    turns: usize,
    /// Once the opening has been played.
    words: Option<Words>,
}

/// A move in each reading.
#[derive(Clone, Debug, PartialEq)]
struct Words {
    program: String,
    paper: String,
}

#[derive(Clone, Default)]
pub struct OtherLines {
    /// One for each line, if there are several.
    pub forks: Vec<Fork>,
    pub current: usize,
    beside: Option<(usize, Box<Playthrough>)>,
    /// Plays the opening of the first fork that has no words.
    scout: Option<Box<Playthrough>>,
}

impl Fork {
    fn of(lines: &Lines, index: usize) -> Fork {
        let moves = &lines.all[index].moves;
        let older = lines.nearest(index, 0..index);
        let first_fork = || lines.all.iter().map(|line| shared(moves, &line.moves)).min();
        let turns = older.map(|(_, turns)| turns).or_else(first_fork).unwrap_or(0);
        let goes_on = |&turn: &usize| {
            let returned = MoveNumber::new(lines.stride * turn);
            matches!(moves[turn].action, Action::Call(brought, _) if brought == returned)
        };
        let further = (turns + 1..moves.len()).take(MOST_FURTHER).take_while(goes_on).count();
        Fork {
            parent: older.map(|(parent, _)| parent),
            number: MoveNumber::after(lines.stride * turns),
            opening: moves[..moves.len().min(turns + 1 + further)].to_vec(),
            turns,
            words: None,
        }
    }

    /// The first different move. Until it has been made, or if it cannot be, it is as it is stored.
    pub fn title(&self, reading: Reading) -> String {
        match (&self.words, reading) {
            (Some(words), Reading::Program) => words.program.clone(),
            (Some(words), Reading::Paper) => words.paper.clone(),
            (None, _) => self.stored(),
        }
    }

    fn stored(&self) -> String {
        notation::script(self.opening.get(self.turns..=self.turns).unwrap_or_default())
    }

    fn words_by(&self, scout: &Playthrough) -> Words {
        let play = scout.play().filter(|play| play.get(self.number).is_some());
        let paper = play.map_or_else(|| self.stored(), |play| notation::bare(play, self.number));
        Words { program: scout.row_in_words(self.number).unwrap_or_else(|| paper.clone()), paper }
    }
}

/// The most arguments after the first that a fork's title has.
const MOST_FURTHER: usize = 7;

impl OtherLines {
    /// The line that is beside the current one, and its playthrough.
    pub fn beside(&self) -> Option<(usize, &Playthrough)> {
        self.beside.as_ref().map(|(index, played)| (*index, &**played))
    }

    /// Whether the line beside the current one has replies to work out.
    pub fn is_busy(&self) -> bool {
        self.beside().is_some_and(|(_, played)| played.is_busy())
    }

    pub(super) fn lack_words(&self) -> bool {
        self.forks.iter().any(|fork| fork.words.is_none())
    }
}

impl Playthrough {
    /// The document's lines, with the moves that can be redone.
    pub(super) fn lines(&self) -> Lines {
        let mut lines = self.document.lines();
        let moves = self.document.moves.iter().chain(self.undone.iter().rev());
        lines.all[lines.current].moves = moves.cloned().collect();
        lines
    }

    /// Stores these lines, with so many of the current one's moves made. The replay must have made
    /// no others.
    pub(super) fn keep(&mut self, lines: &Lines, turns: usize) {
        self.document.keep(lines, turns);
        self.follow_lines(lines);
    }

    /// Brings all that follows from the document's lines up to date with them.
    pub(super) fn follow_lines(&mut self, lines: &Lines) {
        let undone = lines.all[lines.current].moves.iter().skip(self.document.moves.len());
        self.undone = undone.rev().cloned().collect();
        let old = std::mem::take(&mut self.others);
        if lines.all.len() == 1 {
            return;
        }
        for index in 0..lines.all.len() {
            let fork = Fork::of(lines, index);
            let is_same = |old: &&Fork| old.turns == fork.turns && old.opening == fork.opening;
            let words = old.forks.iter().find(is_same).and_then(|old| old.words.clone());
            self.others.forks.push(Fork { words, ..fork });
        }
        self.others.current = lines.current;
        self.others.beside = lines.beside.map(|index| {
            let moves = &lines.all[index].moves;
            let played = old.beside.map(|(_, played)| played);
            let played = played.filter(|played| played.document.moves == *moves);
            (index, played.unwrap_or_else(|| self.companion(moves)))
        });
    }

    /// Plays the other lines afresh, since the replies to them may have changed.
    pub(super) fn replay_others(&mut self) {
        self.others = OtherLines::default();
        self.follow_lines(&self.lines());
    }

    /// A playthrough of other moves, which starts from the replies that it shares with this one.
    fn companion(&self, moves: &[Move]) -> Box<Playthrough> {
        let mut replay = self.replay.clone();
        replay.rewind(shared(moves, &self.document.moves));
        let document =
            Document { moves: moves.to_vec(), branches: Vec::new(), ..self.document.clone() };
        Box::new(Playthrough::of(document, replay))
    }

    /// Spends steps on the line that is beside this one, or else on the words for a fork.
    pub(super) fn work_on_others(&mut self, steps: u64) {
        if let Some((_, played)) = self.others.beside.as_mut().filter(|it| it.1.is_busy()) {
            played.work(steps);
            return;
        }
        let wordless = self.others.forks.iter().position(|fork| fork.words.is_none());
        let Some(index) = wordless else { return };
        let scout = self.others.scout.take();
        let mut scout = scout.unwrap_or_else(|| self.companion(&self.others.forks[index].opening));
        scout.work(steps);
        let fork = &mut self.others.forks[index];
        if scout.is_busy() && scout.replay.turns() < fork.opening.len() {
            self.others.scout = Some(scout);
        } else {
            fork.words = Some(fork.words_by(&scout));
        }
    }

    /// Makes a line the current one, and plays it to its end.
    pub fn go_to_line(&mut self, index: usize) {
        let mut lines = self.lines();
        if index < lines.all.len() {
            lines.go_to(index);
            self.play_whole(&lines);
        }
    }

    pub fn delete_line(&mut self, index: usize) {
        let mut lines = self.lines();
        if index >= lines.all.len() {
            return;
        }
        let is_current = index == lines.current;
        lines.remove(index);
        if is_current {
            self.play_whole(&lines);
        } else {
            self.keep(&lines, self.document.moves.len());
        }
    }

    /// Draws another line beside the current one, or none.
    pub fn set_beside(&mut self, index: Option<usize>) {
        let mut lines = self.lines();
        lines.beside = index.filter(|&index| index < lines.all.len() && index != lines.current);
        self.keep(&lines, self.document.moves.len());
    }

    fn play_whole(&mut self, lines: &Lines) {
        let moves = &lines.all[lines.current].moves;
        self.rewind_replay(shared(moves, &self.document.moves));
        self.keep(lines, moves.len());
        self.refresh_images();
    }

    /// A next move as another line has written it, if one has it. There are several ways to write
    /// a callee, a value and a pointer.
    pub(super) fn as_known(&self, lines: &Lines, proposed: &Move) -> Option<Move> {
        let play = self.play()?;
        let usual = self.image().map_or(play.current(), |image| {
            image.play.current().map(|kept| image.origin_of(kept).unwrap_or(kept))
        });
        let meaning = |made: &Move| {
            let played = play.admit(play.model().plain(made)).ok()?.played;
            let target = played.action.is_question().then(|| made.control.unwrap_or(usual));
            Some((played, target))
        };
        let mut known = lines.onward(self.replay.turns()).map(|(_, next)| next);
        known.find(|next| meaning(next) == meaning(proposed)).cloned()
    }
}
