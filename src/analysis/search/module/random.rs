//! Values at random, for a client's long plays. A [`Taste`] is what one walk likes to give.

use super::{Literals, positions};
use crate::game::ml::{Case, Handle, Head, MlForm, Write};
use crate::game::{Action, Play, Position, Shape, Side};
use crate::lang::Language;
use fastrand::Rng;

/// Past this depth, or so many parts, the rest of a value is the plainest that there is.
const DEEPEST: usize = 8;
const MOST_PARTS: usize = 200;
/// How far back Opponent looks for handles.
const HANDLES: usize = 32;

pub struct Taste {
    /// Integers are mostly drawn from below this.
    range: i64,
    /// The longest list or string.
    length: usize,
    /// The chances, in hundredths, of an integer that the programs suggest, and of the latest
    /// handle.
    suggested: u8,
    latest: u8,
}

impl Taste {
    pub fn any(rng: &mut Rng) -> Taste {
        let mut pick = |options: &[u8]| options[rng.usize(..options.len())];
        Taste {
            range: pick(&[2, 3, 5, 10, 30, 200]).into(),
            length: pick(&[2, 3, 4, 6, 12, 40]).into(),
            suggested: pick(&[5, 30, 90]),
            latest: pick(&[40, 85, 98]),
        }
    }
}

/// Makes the values of one move.
pub struct Maker<'a> {
    pub play: &'a Play,
    pub action: Action,
    pub taste: &'a Taste,
    pub integers: &'a [i64],
    pub literals: &'a Literals,
    pub rng: &'a mut Rng,
    pub parts: usize,
}

impl Maker<'_> {
    fn chance(&mut self, hundredths: u8) -> bool {
        self.rng.u8(..100) < hundredths
    }

    fn pick<T: Clone>(&mut self, options: &[T]) -> Option<T> {
        self.rng.choice(options).cloned()
    }

    /// A write to one of the cells that the two sides share.
    pub fn write(&mut self) -> Option<Write> {
        let (play, ml) = (self.play, positions(self.play));
        let shared = play.handles().filter(|(_, made)| made.shared.is_some()).take(HANDLES);
        let (shared, made) = self.pick(&shared.collect::<Vec<_>>())?;
        let (place, slot) = self.pick(&made.cells(ml))?;
        Some(Write { shared, place, value: self.value(ml.written_at(slot, Side::Opponent)?, 1)? })
    }

    /// There is none where Opponent lacks a handle.
    pub fn value(&mut self, at: Position, depth: usize) -> Option<Shape> {
        let ml = positions(self.play);
        self.parts += 1;
        let form = ml.form(at);
        let is_spent = depth > DEEPEST || self.parts > MOST_PARTS;
        Some(match form {
            MlForm::Never => return None,
            MlForm::Unit => Shape::Unit,
            MlForm::Function(..) => Shape::Fn,
            MlForm::Bool => Shape::leaf(Head::Bool(self.rng.bool())),
            MlForm::Int => Shape::Int(self.integer()),
            MlForm::Char => Shape::leaf(Head::Char(self.character())),
            MlForm::Text => Shape::leaf(Head::Text(self.text().into())),
            MlForm::Opaque(Side::Player) => return self.held(at),
            // With few integers to choose from, the module meets some twice, and in any order.
            MlForm::Opaque(Side::Opponent) if self.taste.range <= 10 => {
                Shape::Int(self.rng.i64(0..self.taste.range))
            }
            MlForm::Opaque(Side::Opponent) => self.held_or_new(at, 25),
            _ if is_spent => return self.play.plainest_at(self.action, at),
            MlForm::Exception if self.chance(35) => self.held_or_new(at, 30),
            MlForm::Data(_) | MlForm::Exception => return self.data(at, depth),
            MlForm::List(item) => self.sequence(Head::List, *item, depth),
            MlForm::Vector(item) => self.sequence(Head::Vector, *item, depth),
            MlForm::Array(slot) => match self.held(at).filter(|_| self.chance(40)) {
                Some(shared) => shared,
                None => self.sequence(Head::Array, slot.position, depth),
            },
        })
    }

    fn integer(&mut self) -> i64 {
        let range = self.taste.range;
        // The integers of Standard ML of New Jersey may have only 31 bits.
        let has_extremes = positions(self.play).language() == Language::Ocaml && range > 30;
        match self.rng.u8(..100) {
            0 if has_extremes => i64::MAX >> 1,
            1 if has_extremes => i64::MIN >> 1,
            _ if self.chance(self.taste.suggested) => self.pick(self.integers).unwrap_or(0),
            0..12 => self.rng.i64(-range..0),
            _ => self.rng.i64(0..range),
        }
    }

    fn character(&mut self) -> u8 {
        match self.rng.u8(..100) {
            0..3 => self.rng.u8(..),
            3..12 => self.rng.u8(b' '..=b'~'),
            _ if self.chance(self.taste.suggested) => {
                self.pick(&self.literals.characters).unwrap_or(0)
            }
            _ => b'a' + self.rng.u8(..self.taste.range.min(26) as u8),
        }
    }

    fn text(&mut self) -> Vec<u8> {
        match self.pick(&self.literals.texts).filter(|_| self.chance(self.taste.suggested)) {
            Some(text) => text.to_vec(),
            None => (0..self.rng.usize(..=self.taste.length)).map(|_| self.character()).collect(),
        }
    }

    fn held(&mut self, at: Position) -> Option<Shape> {
        let mut handles = self.play.handles_at(self.action, at);
        let handle = match self.chance(self.taste.latest) {
            true => handles.next(),
            false => {
                let count = if self.rng.bool() { 3 } else { HANDLES };
                self.pick(&handles.take(count).collect::<Vec<_>>())
            }
        };
        handle.map(Shape::handle)
    }

    fn held_or_new(&mut self, at: Position, hundredths: u8) -> Shape {
        let held = if self.chance(hundredths) { self.held(at) } else { None };
        held.unwrap_or(Shape::handle(Handle::NEW))
    }

    fn sequence(&mut self, head: Head, item: Position, depth: usize) -> Shape {
        let length = self.rng.usize(..=self.taste.length / depth.max(1) + 1);
        Shape::node(head, (0..length).map_while(|_| self.value(item, depth + 1)).collect())
    }

    fn data(&mut self, at: Position, depth: usize) -> Option<Shape> {
        let ml = positions(self.play);
        let cases = ml.cases(at);
        if cases.iter().any(Case::is_mutable)
            && self.chance(60)
            && let Some(shared) = self.held(at)
        {
            return Some(shared);
        }
        let is_exception = matches!(ml.form(at), MlForm::Exception);
        let first = self.rng.usize(..cases.len().max(1));
        // If the parts of one case cannot be had, the plainest value will do.
        let case =
            cases.get(first).filter(|case| !is_exception || self.play.can_name(case.tag as usize));
        let made = case.and_then(|case| {
            let parts = case.slots.iter().map(|slot| self.value(slot.position, depth + 1));
            Some(Shape::node(case.head.clone(), parts.collect::<Option<_>>()?))
        });
        made.or_else(|| self.play.plainest_at(self.action, at))
    }
}
