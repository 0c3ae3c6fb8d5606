//! The numbers by which moves and their functions are known. All count from 1.
//!
//! The notation can write any number, 0 included, so a number need not name anything:
//! [`Play::get`](super::Play::get) tells whether it does. The length of a play is a `usize`.

use super::Side;
use serde::{Deserialize, Serialize};
use std::fmt;

/// A move's place in a play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct MoveNumber(usize);

impl MoveNumber {
    pub const FIRST: MoveNumber = MoveNumber(1);

    pub const fn new(number: usize) -> MoveNumber {
        MoveNumber(number)
    }

    /// The move that comes after `length` moves.
    pub const fn after(length: usize) -> MoveNumber {
        MoveNumber(length + 1)
    }

    /// The last of `length` moves.
    pub fn last_of(length: usize) -> Option<MoveNumber> {
        (length > 0).then_some(MoveNumber(length))
    }

    /// The first `length` moves.
    pub fn up_to(
        length: usize,
    ) -> impl DoubleEndedIterator<Item = MoveNumber> + ExactSizeIterator + Clone {
        (0..length).map(MoveNumber::after)
    }

    /// This is also the length of the play that ends with the move.
    pub const fn get(self) -> usize {
        self.0
    }

    pub const fn moves_before(self) -> usize {
        self.0.saturating_sub(1)
    }

    pub const fn next(self) -> MoveNumber {
        MoveNumber(self.0.saturating_add(1))
    }

    pub fn previous(self) -> Option<MoveNumber> {
        MoveNumber::last_of(self.moves_before())
    }

    /// Who makes the move.
    pub const fn side(self) -> Side {
        if self.0 % 2 == 1 { Side::Opponent } else { Side::Player }
    }
}

impl fmt::Display for MoveNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A function's place, from the left, among those that a move brings: the `k` of `call n.k`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct FunctionNumber(usize);

impl FunctionNumber {
    pub const FIRST: FunctionNumber = FunctionNumber(1);

    pub const fn new(number: usize) -> FunctionNumber {
        FunctionNumber(number)
    }

    /// 1, 2, and so on.
    pub fn all() -> impl Iterator<Item = FunctionNumber> {
        (1..).map(FunctionNumber)
    }

    pub const fn get(self) -> usize {
        self.0
    }

    /// This one of a move's functions, if the move brings that many.
    pub fn among<T>(self, functions: &[T]) -> Option<&T> {
        functions.get(self.0.checked_sub(1)?)
    }
}

impl fmt::Display for FunctionNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A move's place among the hidden moves that are shown with a play. It is written `h3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(transparent)]
pub struct HiddenNumber(usize);

impl HiddenNumber {
    pub const fn new(number: usize) -> HiddenNumber {
        HiddenNumber(number)
    }

    pub const fn get(self) -> usize {
        self.0
    }
}

impl fmt::Display for HiddenNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "h{}", self.0)
    }
}

/// A table with something for each of the first moves of a play.
#[derive(Clone, Debug, PartialEq)]
pub struct ByMove<T>(Vec<T>);

impl<T> Default for ByMove<T> {
    fn default() -> ByMove<T> {
        ByMove(Vec::new())
    }
}

impl<T> ByMove<T> {
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The move that the next [`ByMove::push`] is for.
    pub fn next_number(&self) -> MoveNumber {
        MoveNumber::after(self.len())
    }

    pub fn push(&mut self, item: T) {
        self.0.push(item);
    }

    pub fn get(&self, number: MoveNumber) -> Option<&T> {
        self.0.get(number.0.checked_sub(1)?)
    }

    /// What it has for the moves before this one.
    pub fn before(&self, number: MoveNumber) -> &[T] {
        &self.0[..number.moves_before()]
    }
}

impl<T> FromIterator<T> for ByMove<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> ByMove<T> {
        ByMove(items.into_iter().collect())
    }
}

impl<T> std::ops::Index<MoveNumber> for ByMove<T> {
    type Output = T;

    fn index(&self, number: MoveNumber) -> &T {
        &self.0[number.0 - 1]
    }
}

impl<T> std::ops::IndexMut<MoveNumber> for ByMove<T> {
    fn index_mut(&mut self, number: MoveNumber) -> &mut T {
        &mut self.0[number.0 - 1]
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::game::Action;

    #[test]
    fn numbers_count_from_one_and_zero_names_nothing() {
        let table: ByMove<char> = "ab".chars().collect();
        let found = [0, 1, 2, 3].map(|number| table.get(MoveNumber::new(number)).copied());
        assert_eq!(found, [None, Some('a'), Some('b'), None]);
        let found = [0, 1, 2].map(|number| FunctionNumber::new(number).among(&['f']).copied());
        assert_eq!(found, [None, Some('f'), None]);
        assert_eq!(MoveNumber::FIRST.previous(), None);
        assert_eq!(MoveNumber::up_to(2).map(MoveNumber::get).collect::<Vec<_>>(), [1, 2]);
    }

    #[test]
    fn a_hidden_move_is_written_with_an_h() {
        let call = Action::Call(HiddenNumber::new(2), FunctionNumber::FIRST);
        assert_eq!(call.to_string(), "call h2.1");
    }
}
