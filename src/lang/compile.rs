//! The phases put together: from text to a [`Program`], or to two at one signature.

use super::core::Program;
use super::limits::SOURCE_BYTES;
use super::parse::Reading;
use super::syntax::Source;
use super::{
    Diagnostic, Fallible, OpenType, Plain, Signature, Span, Type, elaborate, infer, parse,
};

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
    compile_with(text, None).map_err(|error| error.render(text))
}

/// Compiles a term that must have this signature, which also settles what the term leaves unknown.
pub fn compile_at(text: &str, signature: &Signature) -> Result<Program, Diagnostic> {
    compile_with(text, Some(signature)).map_err(|error| error.render(text))
}

/// Compiles two terms at one signature. Each settles what the other leaves unknown.
#[cfg(test)]
pub fn compile_pair(left: &str, right: &str) -> Result<[Program; 2], PairError> {
    compile_pair_at(left, right, OpenType::Unit)
}

/// The same, with a choice of what both leave unknown.
pub fn compile_pair_at(left: &str, right: &str, open: OpenType) -> Result<[Program; 2], PairError> {
    let left = read(left).map_err(|error| PairError::Left(error.render(left)))?;
    let right = read(right).map_err(|error| PairError::Right(error.render(right)))?;
    let [first, second] = infer::pair(&left, &right, open)?;
    Ok([elaborate::program(&left, &first), elaborate::program(&right, &second)])
}

/// Whether a text is a term, well typed or not.
pub fn parses(text: &str) -> bool {
    read(text).is_ok()
}

impl Type {
    /// The name that holds a byte of a well-typed term, and its type there, as text.
    pub fn shown_at(text: &str, at: u32) -> Option<(Span, String)> {
        infer::name_at(&read(text).ok()?, at)
    }
}

/// Reads `[x : S, .. |-] T`.
pub fn parse_signature(text: &str) -> Result<Signature, Diagnostic> {
    let signature = parse::signature(text, Reading::Exact)
        .or_else(|_| parse::signature(text, Reading::Typeset));
    signature.map_err(|error| error.render(text))
}

/// Parses a text. One that is a well-typed term as it stands is that term, even if it has a name
/// such as `𝐢𝐧`; in any other, typographic characters stand for plain ones.
fn read(text: &str) -> Fallible<Source<'_>> {
    let exact = parse::program(text, Reading::Exact);
    if text.is_ascii() || text.len() > SOURCE_BYTES || Plain::of(text).text == text {
        return exact;
    }
    match exact {
        Ok(source) if infer::program(&source, None).is_ok() => Ok(source),
        _ => parse::program(text, Reading::Typeset),
    }
}

/// Compiles a term, at a signature if one is given, and leaves any error typed.
pub(super) fn compile_with(text: &str, signature: Option<&Signature>) -> Fallible<Program> {
    let source = read(text)?;
    Ok(elaborate::program(&source, &infer::program(&source, signature)?))
}
