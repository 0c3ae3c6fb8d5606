//! A program in another form: each [`Translation`], as text.

mod builder;
mod cps;
mod exceptions;
mod prelude;
mod sml;
mod types;

use super::core::Program;
use super::limits::{self, SOURCE_BYTES};
use super::print::annotations;
use super::{Diagnostic, Fragment, Span, compile, print};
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

/// All but [`Translation::Sml`] give a text that [`compile`] reads back, or name the limit that it
/// would be past.
pub fn translate(program: &Program, translation: Translation) -> Result<String, Diagnostic> {
    let text = match translation {
        Translation::Sml => return sml::program(program),
        Translation::Core => readable(program),
        Translation::Exceptions => {
            exceptions::program(program).and_then(|translated| readable(&translated))
        }
        Translation::Cps if Fragment::of(program).has_exceptions() => {
            exceptions::program(program).and_then(|translated| continuation_passing(&translated))
        }
        Translation::Cps => continuation_passing(program),
    };
    text.map_err(|limit| {
        let reason =
            limit.message.replace("this is", "it is").replace("the type here", "a type in it");
        Diagnostic::new(
            Span::default(),
            format!("the translation could not be read back: {reason}"),
        )
    })
}

/// Continuations read best where they are passed, but nest less when they are named.
fn continuation_passing(program: &Program) -> Result<String, Diagnostic> {
    let attempt = |placing| readable(&cps::program(program, placing)?);
    attempt(cps::Placing::Inline).or_else(|_| attempt(cps::Placing::Named))
}

fn readable(program: &Program) -> Result<String, Diagnostic> {
    // Types are shared in memory but not in print, so the annotations alone can be vast.
    let mut room = SOURCE_BYTES;
    for (info, _) in
        program.vars.iter().zip(annotations::needed(program)).filter(|(_, needed)| *needed)
    {
        room = room.checked_sub(info.ty.to_string().len()).ok_or_else(limits::source_too_long)?;
    }
    let text = print(program);
    compile(&text)?;
    Ok(text)
}
