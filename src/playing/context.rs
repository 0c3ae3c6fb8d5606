//! The context of a witness, and its [`Trial`] around each of the two terms.

use super::{Playthrough, Undefinable, narrate};
use crate::analysis;
use crate::lang::core::Program;
use crate::lang::reduce::{self, Outcome};
use crate::lang::translate::sml_declaration;
use crate::lang::{self, Diagnostic};
use serde::{Deserialize, Serialize};

/// The reductions that a context gets with each term.
const TRIAL_STEPS: u64 = 5_000_000;

/// A context, and what the reduction rules make of it around each term.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    pub context: String,
    pub sml: String,
    /// In words, left first.
    pub outcomes: [String; 2],
}

#[derive(Debug, thiserror::Error)]
pub enum NoTrial {
    #[error("this play does not tell the terms apart")]
    NoWitness,
    #[error(transparent)]
    Undefinable(#[from] Undefinable),
    #[error("{}", narrate::with_help(.0))]
    Refused(#[from] Diagnostic),
}

impl Trial {
    /// The trial of the witness that a play is.
    pub fn of(playthrough: &Playthrough) -> Result<Trial, NoTrial> {
        let (Some(witness), [followed, other]) =
            (playthrough.witness(), playthrough.replay.sessions())
        else {
            return Err(NoTrial::NoWitness);
        };
        let context = analysis::context(&witness, playthrough.document.rules.opponent)?;
        let mut outcomes =
            [outcome(&context, &followed.program)?, outcome(&context, &other.program)?];
        outcomes.rotate_left(playthrough.document.followed() as usize);
        Ok(Trial { sml: as_sml(&context)?, context, outcomes })
    }
}

fn outcome(context: &str, term: &Program) -> Result<String, Diagnostic> {
    let whole = lang::compile(&analysis::applied(context, term))?;
    Ok(match reduce::run(&whole, TRIAL_STEPS)? {
        Outcome::Value(shape) => format!("the result is `{shape}`"),
        Outcome::NoResult(cause, _) => format!("no result ({cause})"),
        Outcome::OutOfSteps => {
            format!("still no result after {} steps", narrate::grouped(TRIAL_STEPS))
        }
        Outcome::OutOfMemory => "still no result at the memory limit".into(),
    })
}

/// A context as a declaration of Standard ML.
pub fn as_sml(context: &str) -> Result<String, Diagnostic> {
    sml_declaration(&lang::compile(context)?, "context")
}
