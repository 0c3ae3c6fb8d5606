//! [`Which`] of two terms that are compared.

use serde::{Deserialize, Serialize};

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "lowercase")]
pub enum Which {
    #[default]
    Left,
    Right,
}

impl Which {
    pub const BOTH: [Which; 2] = [Which::Left, Which::Right];

    pub fn other(self) -> Which {
        Which::BOTH[1 - self as usize]
    }

    pub fn name(self) -> &'static str {
        ["left", "right"][self as usize]
    }
}
