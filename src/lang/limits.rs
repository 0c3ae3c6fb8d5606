//! How much the front end takes on. Within these limits no pass can exhaust a browser's stack.

use super::{Diagnostic, Span};

/// The length of a source text, in bytes.
pub const SOURCE_BYTES: usize = 1 << 20;

/// How deep a term, a pattern or a type may nest. A chain of `let`s or `;`s is one level.
pub const NESTING: usize = 500;

/// The nodes of a type, written as a tree with no aliases.
pub const TYPE_SIZE: usize = 10_000;

pub(super) fn source_too_long() -> Diagnostic {
    let message = format!(
        "the text is longer than the limit of {} MiB ({SOURCE_BYTES} bytes)",
        SOURCE_BYTES >> 20
    );
    Diagnostic::new(Span::default(), message)
}

pub(super) fn nested_too_deep(span: Span) -> Diagnostic {
    Diagnostic::new(span, format!("this is nested deeper than the limit of {NESTING} levels"))
        .with_help("name the inner parts with `let`: a chain of `let`s can be any length")
}

/// The size and the depth of a type, as a tree.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    size: usize,
    depth: usize,
}

/// The limit that a type is past.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Excess {
    Size,
    Depth,
}

impl Measure {
    pub const LEAF: Measure = Measure { size: 1, depth: 0 };

    /// The measure of a product, a sum or a function type with these two parts.
    pub fn join(self, other: Measure) -> Result<Measure, Excess> {
        match (self.size + other.size + 1, self.depth.max(other.depth) + 1) {
            (size, _) if size > TYPE_SIZE => Err(Excess::Size),
            (_, depth) if depth > NESTING => Err(Excess::Depth),
            (size, depth) => Ok(Measure { size, depth }),
        }
    }
}

impl Excess {
    pub fn at(self, span: Span) -> Diagnostic {
        let message = match self {
            Excess::Size => format!("the type here is larger than the limit of {TYPE_SIZE} nodes"),
            Excess::Depth => {
                format!("the type here is nested deeper than the limit of {NESTING} levels")
            }
        };
        Diagnostic::new(span, message)
    }
}
