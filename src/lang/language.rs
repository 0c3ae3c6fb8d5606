//! The [`Language`]s that Riposte reads.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Language {
    #[default]
    Paper,
    Ocaml,
    Sml,
}

impl Language {
    pub const NAMES: &[(&str, Language)] =
        &[("paper", Language::Paper), ("ocaml", Language::Ocaml), ("sml", Language::Sml)];

    /// The language that a file's ending stands for.
    pub fn of_ending(ending: &str) -> Option<Language> {
        match ending.to_ascii_lowercase().as_str() {
            "rce" => Some(Language::Paper),
            "ml" | "mli" => Some(Language::Ocaml),
            "sml" | "sig" | "fun" => Some(Language::Sml),
            _ => None,
        }
    }

    /// What people call it.
    pub fn title(self) -> &'static str {
        match self {
            Language::Paper => "the paper's language",
            Language::Ocaml => "OCaml",
            Language::Sml => "Standard ML",
        }
    }
}
