//! The phases put together: from text to a [`Program`], or to two at one signature.

use super::core::Program;
use super::{Diagnostic, Fallible, Signature, elaborate, infer, parse};

/// Why two terms could not be given one signature.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PairError {
    #[error("{0}")]
    Left(Diagnostic),
    #[error("{0}")]
    Right(Diagnostic),
    /// Each term is well typed alone, with these signatures.
    #[error("the terms have different types: `{left}` and `{right}`")]
    Mismatch { left: String, right: String },
}

/// Reads `[x : S, .. |-] M [: T]`, infers its types and elaborates it to the core.
pub fn compile(text: &str) -> Result<Program, Diagnostic> {
    compile_with(text, None).map_err(|error| *error)
}

/// Compiles a term that must have this signature, which also settles what the term leaves unknown.
pub fn compile_at(text: &str, signature: &Signature) -> Result<Program, Diagnostic> {
    compile_with(text, Some(signature)).map_err(|error| *error)
}

/// Compiles two terms at one signature. Each settles what the other leaves unknown.
pub fn compile_pair(left: &str, right: &str) -> Result<[Program; 2], PairError> {
    let left = parse::program(left).map_err(|error| PairError::Left(*error))?;
    let right = parse::program(right).map_err(|error| PairError::Right(*error))?;
    let [first, second] = infer::pair(&left, &right)?;
    Ok([elaborate::program(&left, &first), elaborate::program(&right, &second)])
}

/// Reads `[x : S, .. |-] T`.
pub fn parse_signature(text: &str) -> Result<Signature, Diagnostic> {
    parse::signature(text).map_err(|error| *error)
}

fn compile_with(text: &str, signature: Option<&Signature>) -> Fallible<Program> {
    let source = parse::program(text)?;
    Ok(elaborate::program(&source, &infer::program(&source, signature)?))
}
