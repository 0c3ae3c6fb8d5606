//! The [`Search`] for a [`Witness`]: a play of one term that is not a play of the other.
//!
//! It goes shortest first (`breadth`), and once that has had its head start, gives half of its time
//! to long plays (`depth`). It reads no clock: the caller takes it a step at a time.

mod breadth;
mod depth;
mod explorer;
mod integers;
mod node;

use crate::game::{Opponent, PLAY_LENGTH, Play};
use crate::lang::core::Program;
use breadth::Breadth;
use depth::Depth;
use explorer::Explorer;
use serde::{Deserialize, Serialize};

/// The work, in steps of the machine or their like, that shortest-first has to itself.
const HEAD_START: u64 = 12_000_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Which {
    #[default]
    Left,
    Right,
}

impl Which {
    pub const BOTH: [Which; 2] = [Which::Left, Which::Right];

    pub fn other(self) -> Which {
        Which::BOTH[1 - self as usize]
    }

    pub fn name(self) -> &'static str {
        ["left", "right"][self as usize]
    }
}

#[derive(Clone, Debug)]
pub struct Witness {
    /// The term that has the play.
    pub only_in: Which,
    pub play: Play,
    /// Whether the other term has it too but for the last move's control pointer.
    pub by_pointer: bool,
    /// Whether shortest-first found it.
    pub shortest: bool,
}

/// Whether one term's plays are among the other's.
#[derive(Clone, Copy, Debug)]
pub enum Verdict<'a> {
    Refuted(&'a Witness),
    Proved,
    Undecided,
}

/// What a search has and has not looked at.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Coverage {
    /// Every play of up to this many moves has been tried; `None` for every play of any length.
    pub moves: Option<usize>,
    pub states: usize,
    /// The integers that Opponent drew from, beside those seen in the play, if it had to choose
    /// any.
    pub integers: Option<Vec<i64>>,
    /// Whether some type had too many values to try them all.
    pub wide: bool,
    /// Replies that ran out of steps or memory, or overflowed.
    pub unknown: usize,
    /// The longer plays that were tried at random, and the moves in the longest.
    pub walks: usize,
    pub longest: usize,
}

pub struct Search {
    explorer: Explorer,
    breadth: Breadth,
    depth: Depth,
    /// The work done by each of the two.
    work: [u64; 2],
}

impl Search {
    /// Looks at plays of up to `moves` moves. `sharers` searches are to run at once, and share the
    /// memory.
    pub fn new(
        programs: &[Program; 2],
        opponent: Opponent,
        moves: Option<usize>,
        sharers: usize,
    ) -> Search {
        let explorer =
            Explorer::new(programs, opponent, moves.unwrap_or(usize::MAX).min(PLAY_LENGTH));
        Search {
            breadth: Breadth::new(&explorer, sharers),
            depth: Depth::default(),
            explorer,
            work: [0, 0],
        }
    }

    /// Turns off all pruning, so that a test can see that it changes no verdict.
    #[cfg(test)]
    pub fn plain(mut self) -> Search {
        self.explorer.prunes = false;
        self
    }

    /// Whether more steps could change a verdict.
    pub fn is_open(&self) -> bool {
        let exhausted = self.breadth.is_finished()
            && self.explorer.integers.sampled().is_none()
            && !self.explorer.wide;
        self.explorer.witnesses.iter().any(Option::is_none)
            && !exhausted
            && !self.breadth.met_its_bound()
    }

    /// Whether shortest-first has nothing left to try, with the values that it samples.
    pub fn has_met_every_state(&self) -> bool {
        self.breadth.is_finished()
    }

    /// Tries about one move.
    pub fn step(&mut self) {
        let before = self.explorer.work;
        let deep = !self.breadth.can_go_on() || self.work[0] > HEAD_START + self.work[1];
        if deep {
            self.depth.step(&mut self.explorer)
        } else {
            self.breadth.step(&mut self.explorer)
        }
        self.work[usize::from(deep)] += self.explorer.work - before + 1;
    }

    /// Searches until there is a witness, nothing is left, or `go_on` says to stop.
    #[cfg(test)]
    pub fn until_witness(mut self, mut go_on: impl FnMut(&Search) -> bool) -> Search {
        while self.is_open() && self.witness().is_none() && go_on(&self) {
            self.step();
        }
        self
    }

    pub fn work(&self) -> u64 {
        self.work[0] + self.work[1]
    }

    /// The shorter of the witnesses found so far.
    pub fn witness(&self) -> Option<&Witness> {
        self.explorer.witnesses.iter().flatten().min_by_key(|witness| witness.play.len())
    }

    /// Whether every play of this term is a play of the other.
    pub fn verdict(&self, which: Which) -> Verdict<'_> {
        let Coverage { moves, integers, wide, unknown, .. } = self.coverage();
        match &self.explorer.witnesses[which as usize] {
            Some(witness) => Verdict::Refuted(witness),
            None if moves.is_none() && integers.is_none() && !wide && unknown == 0 => {
                Verdict::Proved
            }
            None => Verdict::Undecided,
        }
    }

    pub fn coverage(&self) -> Coverage {
        let (moves, states) = self.breadth.covered();
        let (walks, longest) = self.depth.covered();
        Coverage {
            moves,
            states,
            integers: self.explorer.integers.sampled(),
            wide: self.explorer.wide,
            unknown: self.explorer.unknown,
            walks,
            longest,
        }
    }
}

impl Coverage {
    /// In words, a line for each thing that there is to say.
    pub fn lines(&self) -> Vec<String> {
        let extent =
            self.moves.map_or("of any length".into(), |moves| format!("of up to {moves} moves"));
        let is_whole = self.integers.is_none() && !self.wide && self.unknown == 0;
        let plays = if is_whole { "every play" } else { "a sample of the plays" };
        let mut lines =
            vec![format!("tried {plays} {extent}, through {} distinct states", self.states)];
        if let Some(integers) = &self.integers {
            let listed: Vec<String> = integers.iter().take(16).map(i64::to_string).collect();
            let more = integers
                .len()
                .checked_sub(17)
                .map(|more| format!(", {} more", more + 1))
                .unwrap_or_default();
            lines.push(format!(
                "Opponent's integers were only {}{more}, and those seen in the play",
                listed.join(", ")
            ));
        }
        lines.extend(self.wide.then(|| {
            format!(
                "where a move had more than {} values, only that many were tried",
                explorer::WIDEST
            )
        }));
        lines.extend((self.unknown > 0).then(|| {
            format!(
                "{} replies are unknown: they overflowed, or ran out of steps or memory",
                self.unknown
            )
        }));
        lines.extend((self.walks > 0).then(|| {
            format!("also tried {} plays at random, of up to {} moves", self.walks, self.longest)
        }));
        lines
    }
}
