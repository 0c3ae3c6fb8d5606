//! The [`Explorer`]: it makes one of Opponent's moves against both terms, and judges the replies.

use super::integers::Integers;
use super::module::Literals;
use super::node::Node;
use super::space::Space;
use super::{Gaps, Witness};
use crate::game::{
    Action, Arena, Budget, Model, Move, MoveNumber, Opponent, Play, Progress, Rules, Strategy,
};
use crate::lang::core::Program;
use crate::lang::{Cause, Which};
use crate::machine::{Digest, Inspect, Watched};
use std::rc::Rc;

/// The most values that are tried for one move.
pub const WIDEST: u64 = 4096;

/// The steps that a reply gets at first, and at most.
const FIRST_STEPS: u64 = 1 << 18;
const MOST_STEPS: u64 = 1 << 26;

enum Replied<M> {
    Move(Move, M),
    /// There is certainly no reply. It has a digest of what was printed on the way.
    Never(u128),
    /// The program is unsafe, by this move or by having none.
    Fails(Option<Move>),
    Unknown,
}

/// What is looked for.
pub struct Aim {
    pub rules: Rules,
    /// The most moves that a play may have.
    pub bound: usize,
    /// If it is a failure and not a difference: the exceptions that count as one, beside
    /// a failed `assert` or match.
    pub forbidden: Option<Vec<Rc<str>>>,
}

pub struct Explorer<S: Space> {
    pub root: Node<S>,
    pub opponent: Opponent,
    /// The most moves that a play may have.
    pub bound: usize,
    rules: Rules,
    forbidden: Option<Vec<Rc<str>>>,
    pub prunes: bool,
    pub integers: Integers,
    /// Those of ML programs.
    pub literals: Literals,
    pub witnesses: [Option<Witness>; 2],
    gaps: Gaps,
    /// Whether a reply has run out of steps since they were last raised.
    ran_out_of_steps: bool,
    reply_steps: u64,
    /// The memory that the nodes in wait hold, and which a reply therefore cannot have.
    pub waiting_bytes: usize,
    pub work: u64,
}

/// What a move leads to.
pub struct Outcome<S: Space> {
    pub nodes: Vec<Node<S>>,
    pub witnesses: Vec<Witness>,
}

impl<S: Space> Default for Outcome<S> {
    fn default() -> Outcome<S> {
        Outcome { nodes: Vec::new(), witnesses: Vec::new() }
    }
}

impl<S: Space> Explorer<S> {
    pub fn new(programs: &[Program; 2], aim: Aim) -> Explorer<S> {
        let Aim { rules, bound, forbidden } = aim;
        let play = Play::new(Rc::new(Arena::new(&programs[0].signature)), Model::Control);
        let ml = play.arena().ml();
        let omissions = ml.map(|ml| ml.omissions().collect()).unwrap_or_default();
        let literals = ml.map(|_| Literals::of(programs));
        let integers = match &literals {
            Some(literals) => Integers::around(&literals.integers),
            None => Integers::new(programs),
        };
        Explorer {
            root: Node::new(play, programs.each_ref().map(|program| Some(S::machine(program)))),
            opponent: rules.opponent,
            bound,
            rules,
            forbidden,
            // What an Opponent who keeps to its view can do depends on more than the state.
            prunes: !rules.visible && !rules.innocent,
            integers,
            literals: literals.unwrap_or_default(),
            witnesses: [None, None],
            gaps: Gaps { omissions, ..Gaps::default() },
            ran_out_of_steps: false,
            reply_steps: FIRST_STEPS,
            waiting_bytes: 0,
            work: 0,
        }
    }

    /// What has been left out so far.
    pub fn gaps(&self) -> Gaps {
        let mut gaps = self.gaps.clone();
        // The pool has gone on growing since it was first drawn from.
        if let Some(sampled) = &mut gaps.sampled_integers {
            sampled.extend(self.integers.pool());
        }
        gaps
    }

    /// The integers for Opponent to try at the end of this play.
    pub fn sample_integers(&mut self, play: &Play) -> Vec<i64> {
        self.gaps.sampled_integers.get_or_insert_default();
        self.integers.at(play)
    }

    pub fn note_too_many_values(&mut self) {
        self.gaps.too_many_values = true;
    }

    pub fn note_sampled_data(&mut self) {
        self.gaps.sampled_data = true;
    }

    /// For a search that begins again, and will meet those replies again.
    pub fn forget_unknown_replies(&mut self) {
        self.gaps.unknown_replies = 0;
        self.gaps.unwitnessed = 0;
    }

    /// Does work that is no part of what the search covers, and so leaves no gap in it.
    pub fn aside<T>(&mut self, work: impl FnOnce(&mut Explorer<S>) -> T) -> T {
        let gaps = self.gaps.clone();
        let result = work(self);
        self.gaps = gaps;
        result
    }

    /// If a reply has run out of steps, gives replies more from now on, and says so.
    pub fn raise_steps(&mut self) -> bool {
        let raises = std::mem::take(&mut self.ran_out_of_steps) && self.reply_steps < MOST_STEPS;
        if raises {
            self.reply_steps *= 16;
        }
        raises
    }

    /// Whether a node could still lead to a witness that is wanted.
    pub fn wants(&self, node: &Node<S>) -> bool {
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
        let mut play = self.root.play.clone();
        let mut machine = self.root.machines[witness.only_in as usize].clone()?;
        for made in witness.play.moves().step_by(2) {
            machine.hear(play.push(made.clone()).ok()?);
            let Progress::Done(reply) = machine.reply(&mut Budget::of_steps(u64::MAX)) else {
                return None;
            };
            play.push(reply.outcome.ok()?).ok()?;
        }
        Some(play)
    }

    /// A machine's reply to the last move of a play, while `held` bytes are in use elsewhere.
    fn reply(&mut self, machine: &S::Machine, play: &Play, held: usize) -> Replied<S::Machine> {
        let mut machine = machine.clone();
        machine.hear(&play.last().expect("Opponent has moved").played);
        let bytes = Budget::BYTES.saturating_sub(held);
        // Run, look for a loop for a while, and run four times as long.
        let mut slice = 1024;
        let mut spent = 0;
        let progress = loop {
            let mut running = Budget { steps: slice, bytes };
            let mut watching = running;
            let mut progress = machine.reply(&mut running);
            if progress == Progress::OutOfSteps {
                progress = match machine.watch_for_loop(&mut watching) {
                    Watched::Loops => return Replied::Never(machine.last_words()),
                    Watched::Stopped(progress) => progress,
                };
            }
            spent += 2 * slice - running.steps - watching.steps;
            if progress != Progress::OutOfSteps || spent >= self.reply_steps {
                break progress;
            }
            slice = (4 * slice).min(self.reply_steps / 2);
        };
        self.work += spent;
        self.ran_out_of_steps |= progress == Progress::OutOfSteps;
        let comparisons = machine.take_comparisons();
        if self.gaps.sampled_integers.is_some() {
            self.integers.learn(play, &comparisons);
        }
        match progress {
            Progress::Done(reply) => match reply.outcome {
                Ok(made) if self.is_forbidden(&made, play) => Replied::Fails(Some(made)),
                Err(cause) if cause.is_failure() && self.forbidden.is_some() => {
                    Replied::Fails(None)
                }
                // No client runs if the file raises an exception first.
                Ok(made) if made.action == Action::Exn(MoveNumber::FIRST) => {
                    let mut digest = Digest::default();
                    digest.add(made);
                    Replied::Never(digest.finish())
                }
                Ok(made) => {
                    machine.refresh_meter();
                    Replied::Move(made, machine)
                }
                // The mathematical integers would have gone on.
                Err(Cause::Overflow) => Replied::Unknown,
                Err(_) => Replied::Never(machine.last_words()),
            },
            Progress::OutOfSteps | Progress::OutOfMemory => Replied::Unknown,
        }
    }

    fn is_forbidden(&self, made: &Move, play: &Play) -> bool {
        self.forbidden.as_ref().is_some_and(|names| play.is_failure(play.len(), made, names))
    }

    /// Both terms' replies. Each has the memory that the other's machine and the rest leave it.
    fn replies(
        &mut self,
        node: &Node<S>,
        play: &Play,
        kept_bytes: usize,
    ) -> [Replied<S::Machine>; 2] {
        let mut held = self.waiting_bytes + kept_bytes;
        Which::BOTH.map(|which| {
            let Some(machine) = &node.machines[which as usize] else { return Replied::Never(0) };
            let other = node.machines[which.other() as usize].as_ref();
            let reply = self.reply(machine, play, held + other.map_or(0, Inspect::bytes));
            if let Replied::Move(_, after) = &reply {
                held += after.new_heap_bytes();
            }
            reply
        })
    }

    /// Whether a move is legal, and keeps to Opponent's rules.
    pub fn allows(&self, play: &Play, made: &Move) -> bool {
        play.admit(made.clone()).is_ok_and(|entry| self.rules.check(play, &entry.played).is_ok())
    }

    /// Makes a move at a node. The caller holds `kept_bytes` in other nodes that are not in wait.
    pub fn try_move(&mut self, node: &Node<S>, made: Move, kept_bytes: usize) -> Outcome<S> {
        let mut play = node.play.clone();
        self.work += S::MOVE_COST + play.len() as u64;
        let is_limited = self.rules.visible || self.rules.innocent;
        if play.len() + 2 > self.bound
            || (is_limited && !self.allows(&node.play, &made))
            || play.push(made).is_err()
        {
            return Outcome::default();
        }
        match self.replies(node, &play, kept_bytes) {
            [Replied::Fails(reply), _] => {
                let fits = reply.is_none_or(|reply| play.push(reply).is_ok());
                let witness =
                    Witness { only_in: Which::Left, play, by_pointer: false, shortest: true };
                Outcome {
                    nodes: Vec::new(),
                    witnesses: fits.then_some(witness).into_iter().collect(),
                }
            }
            [Replied::Unknown, _] | [_, Replied::Unknown] => {
                self.gaps.unknown_replies += 1;
                Outcome::default()
            }
            [Replied::Never(ours), Replied::Never(theirs)]
                if ours != theirs && node.alone().is_none() =>
            {
                self.gaps.unwitnessed += 1;
                Outcome::default()
            }
            [Replied::Move(ours, left), Replied::Move(theirs, right)]
                if self.opponent.confuses(&ours, &theirs) =>
            {
                let next = node.after(play, ours, [Some(left), Some(right)], self.prunes);
                Outcome { nodes: next.into_iter().collect(), witnesses: Vec::new() }
            }
            replies => self.part_ways(node, &play, replies),
        }
    }

    /// Where the replies differ, each is a witness, or the start of a play that may become one.
    fn part_ways(
        &mut self,
        node: &Node<S>,
        play: &Play,
        replies: [Replied<S::Machine>; 2],
    ) -> Outcome<S> {
        let by_pointer = match &replies {
            [Replied::Move(ours, _), Replied::Move(theirs, _)] => {
                Opponent::R.confuses(ours, theirs)
            }
            _ => false,
        };
        let mut outcome = Outcome::default();
        for (only_in, reply) in Which::BOTH.into_iter().zip(replies) {
            let Replied::Move(made, machine) = reply else { continue };
            // A client that cannot catch an exception cannot say that it has seen one.
            if matches!(made.action, Action::Exn(_)) && !self.opponent.has_exceptions() {
                self.gaps.unwitnessed += 1;
                continue;
            }
            let mut machines = [None, None];
            machines[only_in as usize] = Some(machine);
            let Some(next) = node.after(play.clone(), made, machines, self.prunes) else {
                continue;
            };
            if self.opponent.counts(&next.play) {
                let witness = Witness { only_in, play: next.play, by_pointer, shortest: true };
                outcome.witnesses.push(witness);
            } else {
                outcome.nodes.push(next);
            }
        }
        outcome
    }
}
