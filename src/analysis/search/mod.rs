//! The [`Search`] for a [`Witness`]: a play of one term that is not a play of the other.
//!
//! It goes shortest first (`breadth`), and once that has had its head start, gives half of its time
//! to long plays (`depth`). In between it tries the plays whose integers the prover's machine can
//! solve for (`solved`). It reads no clock: the caller takes it a step at a time.
//!
//! What differs between the paper's terms (`functions`) and ML modules (`module`) is a `Space`.

mod breadth;
mod depth;
mod explorer;
mod functions;
mod gaps;
mod integers;
mod key;
mod module;
mod node;
mod solved;
mod space;

use super::{Claim, Verdict};
use crate::game::{Action, PLAY_LENGTH, Play, Rules};
use crate::lang::core::Program;
use crate::lang::{Language, Which};
use breadth::Breadth;
pub use explorer::WIDEST;
use explorer::{Aim, Explorer};
use functions::Functions;
pub use gaps::Gaps;
use module::Holdings;
use serde::{Deserialize, Serialize};
use space::{Space, Walker};
use std::rc::Rc;

/// The work, in steps of the machine or their like, that shortest-first has to itself.
const HEAD_START: u64 = 12_000_000;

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

/// What a search has and has not looked at.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Coverage {
    /// Every play of up to this many moves has been tried; `None` for every play of any length.
    pub moves: Option<usize>,
    pub states: usize,
    pub gaps: Gaps,
    /// The longer plays that were tried at random, and the moves in the longest.
    pub walks: usize,
    pub longest: usize,
}

pub struct Search(Box<dyn AnySearch>);

/// What [`Search`] asks of a search in either space.
trait AnySearch {
    fn is_open(&self) -> bool;
    fn has_met_every_state(&self) -> bool;
    fn step(&mut self);
    fn work(&self) -> u64;
    fn coverage(&self) -> Coverage;
    fn witnesses(&self) -> &[Option<Witness>; 2];
    #[cfg(test)]
    fn stop_pruning(&mut self);
}

struct Searching<S: Space> {
    explorer: Explorer<S>,
    breadth: Breadth<S>,
    depth: S::Walker,
    /// The work done by each of the two.
    work: [u64; 2],
    /// What it is to refute, until integers have been solved for.
    claim: Option<Claim>,
}

impl<S: Space> Searching<S> {
    fn new(programs: &[Program; 2], aim: Aim, sharers: usize) -> Self {
        let claim = Some(match &aim.forbidden {
            Some(forbidden) => Claim::safety(&programs[0], forbidden.clone(), aim.rules.opponent),
            None => Claim::equivalence(programs, aim.rules.opponent),
        });
        let explorer = Explorer::new(programs, aim);
        let breadth = Breadth::new(&explorer, sharers);
        Searching { explorer, breadth, depth: S::Walker::default(), work: [0, 0], claim }
    }

    fn solve(&mut self, claim: &Claim) {
        for moves in claim.suspect_plays() {
            for witness in self.explorer.aside(|explorer| solved::witnesses(moves, explorer)) {
                if self.explorer.witnesses[witness.only_in as usize].is_none() {
                    self.explorer.keep(Witness { shortest: false, ..witness });
                }
            }
        }
    }
}

impl<S: Space> AnySearch for Searching<S> {
    fn is_open(&self) -> bool {
        let exhausted = self.breadth.is_finished() && !self.explorer.gaps().has_untried_values();
        self.explorer.witnesses.iter().any(Option::is_none)
            && !exhausted
            && !self.breadth.met_its_bound()
    }

    fn has_met_every_state(&self) -> bool {
        self.breadth.is_finished()
    }

    fn step(&mut self) {
        let before = self.explorer.work;
        let deep = !self.breadth.can_go_on() || self.work[0] > HEAD_START + self.work[1];
        let needs_integers =
            |_: &mut Claim| deep && self.explorer.gaps().sampled_integers.is_some();
        if let Some(claim) = self.claim.take_if(needs_integers) {
            self.solve(&claim)
        } else if deep {
            self.depth.step(&mut self.explorer)
        } else {
            self.breadth.step(&mut self.explorer)
        }
        self.work[usize::from(deep)] += self.explorer.work - before + 1;
    }

    fn work(&self) -> u64 {
        self.work[0] + self.work[1]
    }

    fn coverage(&self) -> Coverage {
        let (moves, states) = self.breadth.covered();
        let (walks, longest) = self.depth.covered();
        Coverage { moves, states, gaps: self.explorer.gaps(), walks, longest }
    }

    fn witnesses(&self) -> &[Option<Witness>; 2] {
        &self.explorer.witnesses
    }

    #[cfg(test)]
    fn stop_pruning(&mut self) {
        self.explorer.prunes = false;
    }
}

impl Search {
    /// Looks at plays of up to `moves` moves. `sharers` searches are to run at once, and share the
    /// memory.
    pub fn new(
        programs: &[Program; 2],
        rules: impl Into<Rules>,
        moves: Option<usize>,
        sharers: usize,
    ) -> Search {
        let bound = moves.unwrap_or(usize::MAX).min(PLAY_LENGTH);
        Search::with_aim(programs, Aim { rules: rules.into(), bound, forbidden: None }, sharers)
    }

    /// Looks for a play in which a program fails, or lets one of these exceptions reach its client.
    pub fn for_failure(program: &Program, rules: Rules, forbidden: Vec<Rc<str>>) -> Search {
        let aim = Aim { rules, bound: PLAY_LENGTH, forbidden: Some(forbidden) };
        Search::with_aim(&[program.clone(), program.clone()], aim, 1)
    }

    fn with_aim(programs: &[Program; 2], aim: Aim, sharers: usize) -> Search {
        Search(match programs[0].language {
            Language::Paper => Box::new(Searching::<Functions>::new(programs, aim, sharers)),
            Language::Ocaml | Language::Sml => {
                Box::new(Searching::<Holdings>::new(programs, aim, sharers))
            }
        })
    }

    /// Turns off all pruning, so that a test can see that it changes no verdict.
    #[cfg(test)]
    pub fn plain(mut self) -> Search {
        self.0.stop_pruning();
        self
    }

    /// Whether more steps could change a verdict.
    pub fn is_open(&self) -> bool {
        self.0.is_open()
    }

    /// Whether shortest-first has nothing left to try, with the values that it samples.
    pub fn has_met_every_state(&self) -> bool {
        self.0.has_met_every_state()
    }

    /// Tries about one move.
    pub fn step(&mut self) {
        self.0.step()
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
        self.0.work()
    }

    /// The shorter of the witnesses found so far. A module that fails to load runs no client, so
    /// the other's is preferred.
    pub fn witness(&self) -> Option<&Witness> {
        let fails_to_load = |play: &Play| {
            let loaded = play.moves().nth(1).filter(|_| play.arena().ml().is_some());
            loaded.is_some_and(|made| matches!(made.action, Action::Exn(_)))
        };
        let witnesses = self.0.witnesses().iter().flatten();
        witnesses.min_by_key(|witness| (witness.play.len(), fails_to_load(&witness.play)))
    }

    /// A play of this term that the other does not have.
    pub fn refutation(&self, which: Which) -> Option<&Witness> {
        self.0.witnesses()[which as usize].as_ref()
    }

    /// Whether every play of this term is a play of the other.
    pub fn verdict(&self, which: Which) -> Verdict<&Witness> {
        let Coverage { moves, gaps, .. } = self.coverage();
        match self.refutation(which) {
            Some(witness) => Verdict::Refuted(witness),
            None if moves.is_none() && gaps.is_empty() => Verdict::Proved,
            None => Verdict::Undecided,
        }
    }

    /// Whether the terms have the same plays.
    pub fn equivalence(&self) -> Verdict<&Witness> {
        self.witness().map_or_else(|| self.verdict(Which::Left), Verdict::Refuted)
    }

    pub fn coverage(&self) -> Coverage {
        self.0.coverage()
    }
}

#[cfg(test)]
mod tests;
