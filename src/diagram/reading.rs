//! The two [`Reading`]s of a play.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Reading {
    /// A sequence diagram of the program and its caller.
    Program,
    /// The paper's diagram, under the type.
    Paper,
}

impl Reading {
    pub const NAMES: &[(&str, Reading)] =
        &[("program", Reading::Program), ("paper", Reading::Paper)];
}
