//! Marks in code that is written from a play: which move a piece makes or meets, and its holes.
//!
//! Each is one character for private use, so it stays with its piece however that is laid out. No
//! name in any of the languages has one, and strings are written with escapes.

use super::MoveNumber;

/// The hole where the play stands.
const HERE: char = '\u{E000}';
/// A hole that the play has not come to.
pub const UNPLAYED: char = '\u{E001}';
/// The marks of moves follow this.
const MOVES: u32 = 0xF0000;

/// The hole where the play stands, with the words that point it out.
pub fn here() -> String {
    format!("(* you are here *) {HERE}")
}

pub fn has_here(text: &str) -> bool {
    text.contains(HERE)
}

pub fn of(number: MoveNumber) -> char {
    char::from_u32(MOVES + number.get() as u32).expect("a play is not that long")
}

fn number(mark: char) -> Option<MoveNumber> {
    MoveNumber::last_of((mark as u32).checked_sub(MOVES)? as usize)
}

/// The moves that are marked in a text, from left to right.
pub fn moves(text: &str) -> impl Iterator<Item = MoveNumber> {
    text.chars().filter_map(number)
}

/// The marks of those moves, alone.
pub fn only(text: &str) -> String {
    moves(text).map(of).collect()
}

/// A text with its holes, but no marks of moves.
pub fn without(text: &str) -> impl Iterator<Item = char> {
    text.chars().filter(|each| number(*each).is_none())
}

/// A text with no marks, and with its two kinds of hole filled.
pub fn filled(text: &str, here: &str, unplayed: &str) -> String {
    let mut filled = String::new();
    for each in without(text) {
        match each {
            HERE => filled.push_str(here),
            UNPLAYED => filled.push_str(unplayed),
            _ => filled.push(each),
        }
    }
    filled
}
