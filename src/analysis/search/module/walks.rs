//! Long plays against modules. Each of the [`Walks`] is a client with a character of its own: it
//! likes some functions and leaves others alone, and now and then it changes its mind. So one fills
//! a queue and then drains it, and another re-enters at every callback.

use super::random::{Maker, Taste};
use super::shrink::shrink;
use super::{Choice, Holding, Holdings};
use crate::analysis::search::Witness;
use crate::analysis::search::explorer::Explorer;
use crate::analysis::search::node::Node;
use crate::analysis::search::space::Walker;
use crate::game::ml::Effects;
use crate::game::{Action, Move, Opponent, Position};
use fastrand::Rng;
use rustc_hash::FxHashMap;

/// The fewest of Opponent's turns in one walk and the most, as powers of two.
const SHORTEST: u32 = 5;
const LONGEST: u32 = 11;
/// A walk ends when its machines hold this much.
const MACHINE_BYTES: usize = 48 << 20;
/// How much a walk can like something.
const WEIGHTS: [u32; 8] = [0, 1, 4, 16, 16, 16, 64, 256];

/// A kind of move.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Call(Position),
    /// Call anything before answering the current question.
    Reenter,
    Answer,
    Raise,
    /// Answer a question that is not the current one.
    Jump,
}

struct Walk {
    node: Node<Holdings>,
    taste: Taste,
    likes: FxHashMap<Kind, u32>,
    /// The chance, in hundredths, of a write to a shared cell.
    writes: u8,
    turns_left: usize,
    /// One over the chance, at each move, of liking other things.
    patience: usize,
}

pub struct Walks {
    rng: Rng,
    walk: Option<Walk>,
    walks: usize,
    longest: usize,
}

impl Default for Walks {
    fn default() -> Walks {
        Walks { rng: Rng::with_seed(0), walk: None, walks: 0, longest: 0 }
    }
}

impl Walker<Holdings> for Walks {
    fn covered(&self) -> (usize, usize) {
        (self.walks, self.longest)
    }

    fn step(&mut self, explorer: &mut Explorer<Holdings>) {
        let mut walk = self.walk.take().unwrap_or_else(|| self.set_out(explorer));
        explorer.work += 8 * (walk.node.play.len() + walk.node.held.all.len()) as u64 + 100;
        if walk.turns_left == 0 || walk.node.machine_bytes() > MACHINE_BYTES {
            return;
        }
        walk.turns_left -= 1;
        if self.rng.usize(..walk.patience) == 0 {
            walk.likes.clear();
        }
        let made = walk.any_move(explorer, &mut self.rng);
        let outcome = made.map(|made| explorer.try_move(&walk.node, made, 0)).unwrap_or_default();
        for witness in outcome.witnesses {
            if explorer.witnesses[witness.only_in as usize].is_none() {
                let shrunk = explorer.aside(|explorer| shrink(witness, explorer));
                explorer.keep(Witness { shortest: false, ..shrunk });
            }
        }
        match outcome.nodes.into_iter().next() {
            Some(node) => walk.node = node,
            // What it likes may be just what it cannot do.
            None => {
                walk.likes.clear();
                walk.node.held.unfinished = None;
            }
        }
        self.longest = self.longest.max(walk.node.play.len());
        self.walk = Some(walk);
    }
}

impl Walks {
    fn set_out(&mut self, explorer: &Explorer<Holdings>) -> Walk {
        self.walks += 1;
        let rng = &mut self.rng;
        // Each doubling of the length is half as likely, so all lengths get a like share of time.
        let doublings = SHORTEST + rng.u32(..).trailing_zeros().min(LONGEST - SHORTEST);
        Walk {
            node: explorer.root.clone(),
            taste: Taste::any(rng),
            likes: FxHashMap::default(),
            writes: [0, 10, 50][rng.usize(..3)],
            turns_left: 1 << doublings,
            patience: 1 << rng.u32(3..=doublings + 2),
        }
    }
}

impl Walk {
    fn any_move(&mut self, explorer: &mut Explorer<Holdings>, rng: &mut Rng) -> Option<Move> {
        let action = match self.node.forced(explorer.opponent) {
            Some(mut forced) => match forced.pop() {
                Some(Choice::Any(action)) => action,
                Some(Choice::PassOn(made)) => return Some(made),
                None => {
                    self.turns_left = 0;
                    return None;
                }
            },
            None => self.any_action(explorer.opponent, rng)?,
        };
        let play = &self.node.play;
        let integers = explorer.integers.at(play);
        let (taste, literals) = (&self.taste, &explorer.literals);
        let writes = rng.u8(..100) < self.writes;
        let mut maker = Maker { play, action, taste, integers: &integers, literals, rng, parts: 0 };
        let shape = maker.value(play.value_position(action)?, 0)?;
        let write = if writes { maker.write() } else { None };
        let effects = Effects::new(Vec::new(), write.into_iter().collect());
        Some(Move { effects, ..Move::new(action, shape) })
    }

    /// One of the kinds, by how much it likes each.
    fn liked(&mut self, kinds: &[Kind], rng: &mut Rng) -> Option<Kind> {
        let mut weight =
            |&kind| *self.likes.entry(kind).or_insert(WEIGHTS[rng.usize(..WEIGHTS.len())]);
        let weights: Vec<u32> = kinds.iter().map(&mut weight).collect();
        let mut lot = rng.u32(..weights.iter().sum::<u32>().max(1));
        let mut has_it = |weight: u32| lot.checked_sub(weight).map(|rest| lot = rest).is_none();
        let index = weights.into_iter().position(&mut has_it);
        index.map(|index| kinds[index]).or_else(|| rng.choice(kinds).copied())
    }

    fn any_action(&mut self, opponent: Opponent, rng: &mut Rng) -> Option<Action> {
        let current = self.node.play.current().question();
        let mut kinds = vec![Kind::Reenter];
        if current.is_some() {
            kinds.extend([Kind::Answer; 3]);
            kinds.extend(opponent.has_exceptions().then_some(Kind::Raise));
        }
        kinds.extend(opponent.has_callcc().then_some(Kind::Jump));
        match (self.liked(&kinds, rng)?, current) {
            (Kind::Answer, Some(question)) => return Some(Action::Ret(question)),
            (Kind::Raise, Some(question)) => return Some(Action::Exn(question)),
            (Kind::Jump, _) if rng.bool() => {
                if let Some(question) = rng.choice(self.node.answerable(opponent)) {
                    let raises = opponent.has_exceptions() && rng.u8(..4) == 0;
                    return Some(if raises {
                        Action::Exn(question)
                    } else {
                        Action::Ret(question)
                    });
                }
            }
            _ => {}
        }
        self.any_call(rng)
    }

    fn any_call(&mut self, rng: &mut Rng) -> Option<Action> {
        let functions: Vec<Holding> = self.node.callable().copied().collect();
        let mut kinds: Vec<Kind> =
            functions.iter().map(|holding| Kind::Call(holding.position)).collect();
        kinds.dedup();
        let kind = self.liked(&kinds, rng)?;
        let standing = functions.iter().filter(|holding| Kind::Call(holding.position) == kind);
        let calls: Vec<Action> = standing.filter_map(Holding::call).collect();
        if rng.u8(..4) > 0 { calls.into_iter().max() } else { rng.choice(calls) }
    }
}
