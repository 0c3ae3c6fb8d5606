//! The plays of honest callers, which a mended program must keep.
//!
//! A challenge lists a few, which go as they do with its own mend, if it has one. So that no table
//! of their numbers will do, each is also played with other numbers, for as long as it takes the
//! same course and that mend leaves it as it was.

use super::attempt::{self, BadChallenge, STEPS};
use crate::game::{Model, Move, Play, Shape};
use crate::lang::core::Program;
use crate::playing::Session;
use fastrand::Rng;
use std::rc::Rc;

/// How often each listed play is varied.
const VARIATIONS: usize = 60;

/// A program, and its challenge's own mend if there is one.
pub struct Versions {
    pub original: Rc<Program>,
    pub mended: Option<Rc<Program>>,
    pub model: Model,
}

impl Versions {
    pub fn honest_plays(&self, script: &str) -> Result<Vec<Play>, BadChallenge> {
        let moves = attempt::moves_of(script)?;
        let (listed, ending) = self.played(self.mended.as_ref().unwrap_or(&self.original), &moves);
        ending?;
        let Some(mended) = &self.mended else { return Ok(vec![listed]) };
        let rng = &mut Rng::with_seed(0);
        let variation = |_| {
            let vary = |made: &Move| Move { shape: varied(&made.shape, rng), ..made.clone() };
            let moves: Vec<Move> = moves.iter().map(vary).collect();
            let [mut before, after] = [&self.original, mended].map(|it| self.played(it, &moves).0);
            let all = before.moves().zip(after.moves()).zip(listed.moves());
            let kept = all.take_while(|((old, new), it)| old == new && old.action == it.action);
            before.truncate(kept.count() / 2 * 2);
            before
        };
        let variations: Vec<Play> = (0..VARIATIONS).map(variation).collect();
        Ok([listed].into_iter().chain(variations).collect())
    }

    /// A play as far as it goes, and why it goes no further.
    fn played(&self, program: &Rc<Program>, moves: &[Move]) -> (Play, Result<(), BadChallenge>) {
        let mut session = Session::new(program.clone(), self.model);
        session.allowance = STEPS;
        let ending =
            moves.iter().try_for_each(|made| attempt::exchange(&mut session, made.clone()));
        (session.play().clone(), ending)
    }
}

fn varied(shape: &Shape, rng: &mut Rng) -> Shape {
    match (shape, shape.as_node()) {
        (&Shape::Int(integer), _) => Shape::Int(match rng.u8(..3) {
            0 => integer,
            1 => integer.saturating_add(rng.i64(-3..=3)),
            _ => rng.i64(-4..=20),
        }),
        (Shape::Pair(first, second), _) => Shape::pair(varied(first, rng), varied(second, rng)),
        (Shape::Inj(tag, inner), _) => Shape::inj(*tag, varied(inner, rng)),
        (_, Some((head, parts))) => {
            Shape::node(head.clone(), parts.iter().map(|part| varied(part, rng)).collect())
        }
        _ => shape.clone(),
    }
}
