//! Moves are stored in the play notation: use with `#[serde(with = "script")]`.

use crate::game::{Move, notation};
use serde::{Deserialize, Deserializer, Serializer};

pub fn serialize<S: Serializer>(moves: &[Move], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(&notation::script(moves))
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Move>, D::Error> {
    let text = String::deserialize(deserializer)?;
    let steps = notation::parse_any(&text).map_err(serde::de::Error::custom)?;
    Ok(steps.into_iter().map(|step| step.proposed).collect())
}
