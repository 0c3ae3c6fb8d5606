//! A program in another form: each [`Translation`], as text.

mod builder;
mod cps;
mod exceptions;
mod prelude;
mod sml;
mod types;

use super::compile::compile_with;
use super::core::Program;
use super::error::ErrorKind;
use super::limits::{Limit, SOURCE_BYTES};
use super::print::annotations;
use super::refusal::Refusal;
use super::{Diagnostic, Fragment, PaperOnly, print};
use serde::{Deserialize, Serialize};

pub use sml::sml_declaration;
pub use types::{cps_type, exception_signature};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Translation {
    /// The term with its sugar written out
    Core,
    /// `Γ^E |- M^E : T^E + 1`, without `new_exn`
    Exceptions,
    /// `Γ^C |- M^C : (T^C -> 0) -> 0`, without `callcc`; of `M^E`, if the term has `new_exn`
    Cps,
    /// A Standard ML of New Jersey program that prints the result
    Sml,
}

/// All but [`Translation::Sml`] give a text that `compile` reads back, or name the limit that it
/// would be past.
pub fn translate(program: &Program, translation: Translation) -> Result<String, Diagnostic> {
    program.require_paper(PaperOnly::Translation)?;
    let text = match translation {
        Translation::Sml => sml::program(program),
        Translation::Core => readable(program),
        Translation::Exceptions => {
            exceptions::program(program).and_then(|translated| readable(&translated))
        }
        Translation::Cps if Fragment::of(program).has_exceptions() => {
            exceptions::program(program).and_then(|translated| continuation_passing(&translated))
        }
        Translation::Cps => continuation_passing(program),
    };
    text.map_err(Diagnostic::from)
}

/// Continuations read best where they are passed, but nest less when they are named.
fn continuation_passing(program: &Program) -> Result<String, Refusal> {
    let attempt = |placing| readable(&cps::program(program, placing)?);
    attempt(cps::Placing::Inline).or_else(|_| attempt(cps::Placing::Named))
}

fn readable(program: &Program) -> Result<String, Refusal> {
    // Types are shared in memory but not in print, so the annotations alone can be vast.
    let mut room = SOURCE_BYTES;
    for (info, needed) in program.vars.iter().zip(annotations::needed(program)) {
        if needed {
            let length = info.ty.to_string().len();
            room = room.checked_sub(length).ok_or(Refusal::PastLimit(Limit::SourceBytes))?;
        }
    }
    let text = print(program);
    let Err(error) = compile_with(&text, None) else { return Ok(text) };
    Err(match error.kind {
        ErrorKind::Limit(limit) => Refusal::PastLimit(limit),
        _ => Refusal::Unreadable(error.render(&text)),
    })
}

#[cfg(test)]
mod tests;
