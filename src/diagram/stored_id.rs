//! A [`MoveId`] as the one integer that links, files and SVG's data attributes hold: its number,
//! plus a million for a hidden move and two million for a move of the image.

use super::MoveId;
use crate::game::{HiddenNumber, MoveNumber};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

const HIDDEN: usize = 1_000_000;
const IMAGE: usize = 2_000_000;

impl MoveId {
    pub fn stored(self) -> usize {
        match self {
            MoveId::Play(number) => number.get(),
            MoveId::Hidden(number) => HIDDEN.saturating_add(number.get()),
            MoveId::Image(number) => IMAGE.saturating_add(number.get()),
        }
    }

    /// Every integer is an id, though it may be that of no move.
    pub fn from_stored(stored: usize) -> MoveId {
        match stored {
            ..HIDDEN => MoveId::Play(MoveNumber::new(stored)),
            HIDDEN..IMAGE => MoveId::Hidden(HiddenNumber::new(stored - HIDDEN)),
            IMAGE.. => MoveId::Image(MoveNumber::new(stored - IMAGE)),
        }
    }
}

/// What an id that was left out stands for: no move.
impl Default for MoveId {
    fn default() -> MoveId {
        MoveId::from_stored(0)
    }
}

impl Serialize for MoveId {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.stored().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for MoveId {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<MoveId, D::Error> {
        usize::deserialize(deserializer).map(MoveId::from_stored)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(stored: usize) -> MoveId {
        serde_json::from_str(&stored.to_string()).unwrap()
    }

    #[test]
    fn the_millions_tell_the_kind_of_move() {
        assert_eq!(read(3), MoveId::Play(MoveNumber::new(3)));
        assert_eq!(read(1_000_003), MoveId::Hidden(HiddenNumber::new(3)));
        assert_eq!(read(2_000_003), MoveId::Image(MoveNumber::new(3)));
    }

    #[test]
    fn every_integer_is_written_back_as_it_was_and_keeps_its_order() {
        let stored = [0, 1, 999_999, 1_000_000, 1_999_999, 2_000_000, 3_000_001, usize::MAX];
        for each in stored {
            assert_eq!(serde_json::to_string(&read(each)).unwrap(), each.to_string());
        }
        assert!(stored.map(read).is_sorted());
    }
}
