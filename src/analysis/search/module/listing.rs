//! The [`Listing`] of the moves that shortest-first tries at one node of a search on modules.

use super::{Choice, Holdings, positions};
use crate::analysis::search::explorer::{Explorer, WIDEST};
use crate::analysis::search::node::Node;
use crate::game::ml::{Effects, Head, MlForm, Palette, Positions};
use crate::game::{Action, Move, Position, Shape, Side};
use rustc_hash::FxHashSet;

/// The largest value that is tried at a type with no end of them, and how many are.
const SIZE: usize = 3;
const COUNT: usize = 48;
/// The same for an exception, of which there are many kinds that mostly just go by.
const EXCEPTION_SIZE: usize = 1;
/// The largest value that is tried at any other type.
const FINITE_SIZE: usize = 12;
/// How many writes to shared cells are tried, one at a time, with each of how many values.
const WRITES: usize = 8;
const VALUES_WITH_WRITES: usize = 4;

pub struct Listing {
    /// In each, the next is last.
    choices: Vec<Choice>,
    moves: Vec<Move>,
}

/// What the values at a position can have in them.
#[derive(Default)]
pub struct Contents {
    pub integers: bool,
    /// Whether there are far too many values to try them all.
    endless: bool,
}

impl Contents {
    pub fn at(ml: &Positions, at: Position) -> Contents {
        let mut contents = Contents::default();
        let mut met = FxHashSet::default();
        let mut todo = vec![at];
        while let Some(at) = todo.pop() {
            if !met.insert(at) {
                contents.endless |= matches!(ml.form(at), MlForm::Data(_));
                continue;
            }
            match *ml.form(at) {
                MlForm::Int => {
                    contents.integers = true;
                    contents.endless = true;
                }
                MlForm::List(item) | MlForm::Vector(item) => {
                    contents.endless = true;
                    todo.push(item);
                }
                MlForm::Array(slot) => {
                    contents.endless = true;
                    todo.push(slot.position);
                }
                MlForm::Char
                | MlForm::Text
                | MlForm::Exception
                | MlForm::Opaque(Side::Opponent) => {
                    contents.endless = true;
                }
                _ => {}
            }
            todo.extend(ml.cases(at).iter().flat_map(|case| &case.slots).map(|slot| slot.position));
        }
        contents
    }
}

impl Listing {
    pub(super) fn new(mut choices: Vec<Choice>) -> Listing {
        choices.reverse();
        Listing { choices, moves: Vec::new() }
    }

    pub fn next_move(
        &mut self,
        node: &Node<Holdings>,
        explorer: &mut Explorer<Holdings>,
    ) -> Option<Move> {
        while self.moves.is_empty() {
            match self.choices.pop()? {
                Choice::PassOn(made) => return Some(made),
                Choice::Any(action) => self.moves = moves(action, node, explorer),
            }
            self.moves.reverse();
        }
        self.moves.pop()
    }
}

fn moves(action: Action, node: &Node<Holdings>, explorer: &mut Explorer<Holdings>) -> Vec<Move> {
    let play = &node.play;
    let (Ok(_), Some(at)) = (play.locate(action), play.value_position(action)) else {
        return Vec::new();
    };
    let contents = Contents::at(positions(play), at);
    let integers = if contents.integers { explorer.sample_integers(play) } else { vec![0, 1] };
    let texts: Vec<&[u8]> = explorer.literals.texts.iter().map(|text| &**text).collect();
    let (size, count) = match action {
        Action::Exn(_) => (EXCEPTION_SIZE, COUNT),
        _ if contents.endless => (SIZE, COUNT.max(integers.len())),
        _ => (FINITE_SIZE, WIDEST as usize),
    };
    let characters = &explorer.literals.characters;
    let palette = Palette { integers: &integers, characters, texts: &texts, size, count };
    let values = play.values(action, palette);
    let is_kept = |part: &Shape| match part.as_node() {
        Some((&Head::Handle(handle), _)) => node.held.keeps(play, handle),
        _ => true,
    };
    let shapes = values.shapes.into_iter().filter(|shape| shape.parts().all(is_kept));
    let mut moves: Vec<Move> = shapes.map(|shape| Move::new(action, shape)).collect();
    let plain = moves.len().min(VALUES_WITH_WRITES);
    for write in play.writes(Palette { size: 1, count: 3, ..palette }).take(WRITES) {
        let effects = Effects::new(Vec::new(), vec![write]);
        for index in 0..plain {
            moves.push(Move { effects: effects.clone(), ..moves[index].clone() });
        }
    }
    explorer.work += 20 * (moves.len() + play.len()) as u64;
    if !values.complete && !matches!(positions(play).form(at), MlForm::Int) {
        explorer.note_sampled_data();
    }
    moves
}
