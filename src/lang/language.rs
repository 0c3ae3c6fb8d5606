//! The [`Language`]s that Riposte reads.

use serde::{Deserialize, Serialize};
use std::sync::atomic::{AtomicBool, Ordering};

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

    /// Whether it is one of the two MLs, in a binary that has them.
    #[inline(always)]
    pub fn is_ml(self) -> bool {
        has_ml() && self != Language::Paper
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

static ML_IS_LINKED: AtomicBool = AtomicBool::new(cfg!(not(target_arch = "wasm32")));

/// Whether this binary has the code for ML. The page that is fetched first never calls
/// [`link_ml`], so there the optimiser finds this false, and drops all that it guards.
#[inline(always)]
pub fn has_ml() -> bool {
    ML_IS_LINKED.load(Ordering::Relaxed)
}

/// Makes this a binary that has the code for ML. It must be called before anything else.
pub fn link_ml() {
    ML_IS_LINKED.store(true, Ordering::Relaxed);
}
