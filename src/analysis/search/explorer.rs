//! The [`Explorer`]: it makes one of Opponent's moves against both terms, and judges the replies.

use super::integers::Integers;
use super::node::Node;
use super::{Which, Witness};
use crate::game::{Arena, Model, Move, Opponent, Play, Progress, Strategy};
use crate::lang::Cause;
use crate::lang::core::Program;
use crate::machine::Machine;
use std::rc::Rc;

/// The most values that are tried for one move.
pub const WIDEST: u64 = 4096;

/// The steps that a reply gets at first, and at most.
const STEPS: u64 = 1 << 18;
const MOST_STEPS: u64 = 1 << 26;

/// What a move costs beside its replies, in steps of the machine.
const MOVE_COST: u64 = 150;

enum Replied {
    Move(Move, Machine),
    /// There is certainly no reply.
    Never,
    Unknown,
}

pub struct Explorer {
    pub root: Node,
    pub opponent: Opponent,
    /// The most moves that a play may have.
    pub bound: usize,
    pub prunes: bool,
    pub integers: Integers,
    pub witnesses: [Option<Witness>; 2],
    pub wide: bool,
    pub unknown: usize,
    /// Whether a reply has run out of steps, and how many each gets.
    starved: bool,
    steps: u64,
    pub work: u64,
}

/// What a move leads to.
#[derive(Default)]
pub struct Outcome {
    pub nodes: Vec<Node>,
    pub witnesses: Vec<Witness>,
}

impl Explorer {
    pub fn new(programs: &[Program; 2], opponent: Opponent, bound: usize) -> Explorer {
        let play = Play::new(Rc::new(Arena::new(&programs[0].signature)), Model::Control);
        Explorer {
            root: Node::new(
                play,
                programs.each_ref().map(|program| Some(Machine::new(program, Model::Control))),
            ),
            opponent,
            bound,
            prunes: true,
            integers: Integers::new(programs),
            witnesses: [None, None],
            wide: false,
            unknown: 0,
            starved: false,
            steps: STEPS,
            work: 0,
        }
    }

    /// If a reply has run out of steps, gives replies more from now on, and says so.
    pub fn feed(&mut self) -> bool {
        let feeds = std::mem::take(&mut self.starved) && self.steps < MOST_STEPS;
        if feeds {
            self.steps *= 16;
        }
        feeds
    }

    /// Whether a node could still lead to a witness that is wanted.
    pub fn wants(&self, node: &Node) -> bool {
        node.alone().is_none_or(|which| self.witnesses[which as usize].is_none())
    }

    /// Keeps a witness, unless a shorter one in the same direction is known.
    pub fn keep(&mut self, witness: Witness) {
        let which = witness.only_in as usize;
        if self.witnesses[which].as_ref().is_none_or(|kept| witness.play.len() < kept.play.len()) {
            self.witnesses[which] =
                Some(Witness { play: self.own_play(&witness).unwrap_or(witness.play), ..witness });
        }
    }

    /// A witness with its own term's control pointers. While the terms agree but for pointers that
    /// Opponent cannot see, a node's play has the left one's.
    fn own_play(&self, witness: &Witness) -> Option<Play> {
        let (mut play, mut machine) =
            (self.root.play.clone(), self.root.machines[witness.only_in as usize].clone()?);
        for made in witness.play.moves().step_by(2) {
            machine.hear(play.push(made.clone()).ok()?);
            let Progress::Done(reply) = machine.reply(&mut { u64::MAX }) else { return None };
            play.push(reply.outcome.ok()?).ok()?;
        }
        Some(play)
    }

    fn reply(&mut self, machine: &Machine, play: &Play) -> Replied {
        let mut machine = machine.clone();
        machine.hear(&play[play.len()].played);
        // Run, look for a loop for a while, and run four times as long.
        let (mut slice, mut spent) = (1024, 0);
        let progress = loop {
            let (mut running, mut watching) = (slice, slice);
            let mut progress = machine.reply(&mut running);
            if progress == Progress::OutOfSteps {
                let Err(stopped) = machine.watch_for_loop(&mut watching) else {
                    return Replied::Never;
                };
                progress = stopped;
            }
            spent += 2 * slice - running - watching;
            if progress != Progress::OutOfSteps || spent >= self.steps {
                break progress;
            }
            slice = (4 * slice).min(self.steps / 2);
        };
        self.work += spent;
        self.starved |= progress == Progress::OutOfSteps;
        self.integers.learn(play, &machine.take_comparisons());
        match progress {
            Progress::Done(reply) => match reply.outcome {
                Ok(made) => Replied::Move(made, machine),
                // The mathematical integers would have gone on.
                Err(Cause::Overflow) => Replied::Unknown,
                Err(_) => Replied::Never,
            },
            Progress::OutOfSteps | Progress::OutOfMemory => Replied::Unknown,
        }
    }

    pub fn try_move(&mut self, node: &Node, made: Move) -> Outcome {
        let (mut play, mut outcome) = (node.play.clone(), Outcome::default());
        self.work += MOVE_COST + play.len() as u64;
        if play.len() + 2 > self.bound || play.push(made).is_err() {
            return outcome;
        }
        match node.machines.each_ref().map(|machine| {
            machine.as_ref().map_or(Replied::Never, |machine| self.reply(machine, &play))
        }) {
            [Replied::Unknown, _] | [_, Replied::Unknown] => self.unknown += 1,
            [Replied::Move(ours, left), Replied::Move(theirs, right)]
                if self.opponent.confuses(&ours, &theirs) =>
            {
                outcome.nodes.extend(node.after(
                    play,
                    ours,
                    [Some(left), Some(right)],
                    self.prunes,
                ));
            }
            replies => {
                let by_pointer = matches!(&replies, [Replied::Move(ours, _), Replied::Move(theirs, _)] if Opponent::R.confuses(ours, theirs));
                for (only_in, reply) in Which::BOTH.into_iter().zip(replies) {
                    let Replied::Move(made, machine) = reply else { continue };
                    let mut machines = [None, None];
                    machines[only_in as usize] = Some(machine);
                    match node.after(play.clone(), made, machines, self.prunes) {
                        Some(node) if self.opponent.counts(&node.play) => outcome
                            .witnesses
                            .push(Witness { only_in, play: node.play, by_pointer, shortest: true }),
                        unfinished => outcome.nodes.extend(unfinished),
                    }
                }
            }
        }
        outcome
    }
}
