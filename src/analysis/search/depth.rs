//! Going deep. [`Depth`] takes long walks, and cuts down any witness that one finds.
//!
//! Deep faults want the same thing done many times: a hundred calls, or ten re-entries and then ten
//! returns. So a walk has habits. After each kind of Player move it does what it did last time,
//! until now and then it forgets them all; and at each step it glances at a few moves that it does
//! not take.

use super::Witness;
use super::functions::{Choice, Functions};
use super::space::Walker;
use crate::game::{Action, Arena, ByMove, Move, MoveNumber, Position, Rules, Shape};
use crate::lang::Which;
use fastrand::Rng;
use rustc_hash::FxHashMap;

type Explorer = super::explorer::Explorer<Functions>;
type Node = super::node::Node<Functions>;

/// The most of Opponent's moves in one walk, as a power of two.
const LONGEST: u32 = 11;
/// How many moves a walk tries at each step beside the one that it means to take.
const GLANCES: usize = 3;
/// The work that cutting a witness down may take.
const SHRINKING: u64 = 40_000_000;
/// A walk ends when its node takes this much, or its machines hold this much.
const NODE_BYTES: usize = 16 << 20;
const MACHINE_BYTES: usize = 96 << 20;

/// Where a move stands, its rank among the choices that stand there, and its value.
#[derive(Clone)]
struct Habit {
    position: Position,
    rank: usize,
    shape: Shape,
}

struct Walk {
    node: Node,
    habits: FxHashMap<Position, Habit>,
    turns_left: usize,
    /// One over the chance, at each move, of forgetting the habits.
    patience: usize,
}

pub struct Depth {
    rng: Rng,
    walk: Option<Walk>,
    walks: usize,
    longest: usize,
}

impl Default for Depth {
    fn default() -> Depth {
        Depth { rng: Rng::with_seed(0), walk: None, walks: 0, longest: 0 }
    }
}

impl Walker<Functions> for Depth {
    fn covered(&self) -> (usize, usize) {
        (self.walks, self.longest)
    }

    fn step(&mut self, explorer: &mut Explorer) {
        let mut walk = self.walk.take().unwrap_or_else(|| self.set_out(explorer));
        let choices = walk.node.choices(explorer.opponent, true);
        explorer.work += 4 * (choices.len() + walk.node.play.len()) as u64;
        if choices.is_empty()
            || walk.turns_left == 0
            || !explorer.wants(&walk.node)
            || walk.node.bytes() > NODE_BYTES
            || walk.node.machine_bytes() > MACHINE_BYTES
        {
            return;
        }
        if self.rng.usize(..walk.patience) == 0 {
            walk.habits.clear();
        }
        let last = walk.node.play.last().map_or(Arena::ROOT, |entry| entry.position);
        let standing = |position| choices.iter().filter(move |choice| choice.position == position);
        let kept = walk
            .habits
            .get(&last)
            .filter(|habit| standing(habit.position).next().is_some())
            .cloned();
        let mut habits: Vec<Habit> = kept.into_iter().collect();
        habits.resize_with(GLANCES + 1, || self.new_habit(&walk.node, &choices, explorer));
        // A play that has to be completed is best completed by answering.
        if walk.node.alone().is_some()
            && matches!(choices[0].action, Action::Ret(_))
            && self.rng.u8(..20) > 0
        {
            habits[0] = self.new_habit(&walk.node, &choices[..1], explorer);
        }
        let mut next: Option<(Node, Habit)> = None;
        for habit in habits {
            let &Choice { action, control, .. } = standing(habit.position)
                .take(habit.rank + 1)
                .last()
                .expect("something stands there");
            let made = Move::new(action, habit.shape.clone()).pointing(control);
            let kept_bytes = next.as_ref().map_or(0, |(node, _)| node.new_heap_bytes());
            let outcome = explorer.try_move(&walk.node, made, kept_bytes);
            for witness in outcome.witnesses {
                if explorer.witnesses[witness.only_in as usize].is_none() {
                    let shrunk = explorer.aside(|explorer| shrink(witness, explorer));
                    explorer.keep(Witness { shortest: false, ..shrunk });
                }
            }
            // Follow the first move that gets a reply, or better, one at which the terms part.
            for node in outcome.nodes.into_iter().filter(|node| explorer.wants(node)) {
                if next
                    .as_ref()
                    .is_none_or(|(kept, _)| kept.alone().is_none() && node.alone().is_some())
                {
                    next = Some((node, habit.clone()));
                }
            }
        }
        if let Some((node, habit)) = next {
            walk.turns_left = if node.alone() == walk.node.alone() {
                walk.turns_left - 1
            } else {
                node.play.len() + 8
            };
            self.longest = self.longest.max(node.play.len());
            walk.habits.insert(last, habit);
            self.walk = Some(Walk { node, ..walk });
        }
    }
}

impl Depth {
    fn set_out(&mut self, explorer: &Explorer) -> Walk {
        self.walks += 1;
        // Each doubling of the length is about half as likely, so all lengths get a like share of
        // the time.
        let turns_left = 16 << self.rng.u32(..).trailing_zeros().min(LONGEST - 4);
        let patience = 1 << self.rng.u32(1..=usize::ilog2(turns_left) + 2);
        Walk { node: explorer.root.clone(), habits: FxHashMap::default(), turns_left, patience }
    }

    fn new_habit(&mut self, node: &Node, choices: &[Choice], explorer: &mut Explorer) -> Habit {
        let mut positions: Vec<Position> = choices.iter().map(|choice| choice.position).collect();
        positions.sort_unstable();
        positions.dedup();
        let position = positions[self.rng.usize(..positions.len())];
        let ty = node.play.arena().ty(position);
        let integers =
            if Shape::has_integers(ty) { explorer.sample_integers(&node.play) } else { vec![0] };
        let rank = if self.rng.u8(..4) > 0 { 0 } else { self.rng.usize(..choices.len()) };
        Habit { position, rank, shape: Shape::any(ty, &integers, &mut self.rng) }
    }
}

/// Leaves out runs of Opponent's moves, long ones first, for as long as a witness remains.
fn shrink(mut witness: Witness, explorer: &mut Explorer) -> Witness {
    let deadline = explorer.work + SHRINKING;
    let mut run = witness.play.len() / 4;
    while run > 0 && explorer.work < deadline {
        let mut first = 1;
        while first < witness.play.len() / 2 && explorer.work < deadline {
            match replay_without(&witness, first..first + run, explorer) {
                Some(shorter) => witness = shorter,
                None => first += run,
            }
        }
        run /= 2;
    }
    witness
}

/// Plays a witness again without some of Opponent's turns, or any move that they justify.
fn replay_without(
    witness: &Witness,
    turns: std::ops::Range<usize>,
    explorer: &mut Explorer,
) -> Option<Witness> {
    let follows = |which: Option<Which>| which.is_none_or(|which| which == witness.only_in);
    let mut node = explorer.root.clone();
    // The new number of each move that is kept.
    let mut numbers = ByMove::<Option<MoveNumber>>::default();
    for (turn, made) in witness.play.moves().step_by(2).enumerate() {
        let next = node.play.next_number();
        if turns.contains(&turn)
            || made.action.justifier().is_some_and(|justifier| numbers[justifier].is_none())
        {
            numbers.push(None);
            numbers.push(None);
            continue;
        }
        let usual = witness.play.current_after(2 * turn);
        let control = made.control.filter(|&target| {
            target != usual && target.question().is_none_or(|number| numbers[number].is_some())
        });
        let made = made
            .clone()
            .pointing(control)
            .renumbered(|number| numbers[number].expect("it was kept"));
        let rules = Rules { opponent: explorer.opponent, ..Default::default() };
        rules.check(&node.play, &node.play.admit(made.clone()).ok()?.played).ok()?;
        let outcome = explorer.try_move(&node, made, 0);
        if let Some(found) =
            outcome.witnesses.into_iter().find(|found| follows(Some(found.only_in)))
        {
            return Some(found);
        }
        node = outcome.nodes.into_iter().find(|node| follows(node.alone()))?;
        numbers.push(Some(next));
        numbers.push(Some(next.next()));
    }
    None
}
