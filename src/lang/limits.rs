//! How much the front end takes on. Within these limits no pass can exhaust a browser's stack.

use super::error::{Error, ErrorKind};
use super::{Diagnostic, Span};

/// The length of a source text, in bytes.
pub const SOURCE_BYTES: usize = 1 << 20;

/// How deep a term, a pattern or a type may nest. A chain of `let`s or `;`s is one level.
pub const NESTING: usize = 500;

/// The nodes of a type, written as a tree with no aliases.
pub const TYPE_SIZE: usize = 10_000;

/// The size and the depth of a type, as a tree.
#[derive(Clone, Copy)]
pub(super) struct Measure {
    size: usize,
    depth: usize,
}

impl Measure {
    pub const LEAF: Measure = Measure { size: 1, depth: 0 };

    /// The measure of a product, a sum or a function type with these two parts.
    pub fn join(self, other: Measure) -> Result<Measure, Limit> {
        match (self.size + other.size + 1, self.depth.max(other.depth) + 1) {
            (size, _) if size > TYPE_SIZE => Err(Limit::TypeSize),
            (_, depth) if depth > NESTING => Err(Limit::TypeDepth),
            (size, depth) => Ok(Measure { size, depth }),
        }
    }
}

/// The limit that a text, a term or a type is past.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Limit {
    SourceBytes,
    Nesting,
    TypeSize,
    TypeDepth,
}

impl Limit {
    pub fn at(self, span: Span) -> Box<Error> {
        Box::new(Error { span, kind: ErrorKind::Limit(self) })
    }

    pub fn render(self, span: Span) -> Diagnostic {
        let about = |subject| Diagnostic::limit(span, self.passed_by(subject));
        match self {
            Limit::SourceBytes => about("the text"),
            Limit::Nesting => about("this")
                .with_help("name the inner parts with `let`: a chain of `let`s can be any length"),
            Limit::TypeSize | Limit::TypeDepth => about("the type here"),
        }
    }

    /// A sentence that says that its subject is past this limit.
    pub fn passed_by(self, subject: &str) -> String {
        match self {
            Limit::SourceBytes => format!(
                "{subject} is longer than the limit of {} MiB ({SOURCE_BYTES} bytes)",
                SOURCE_BYTES >> 20
            ),
            Limit::Nesting | Limit::TypeDepth => {
                format!("{subject} is nested deeper than the limit of {NESTING} levels")
            }
            Limit::TypeSize => format!("{subject} is larger than the limit of {TYPE_SIZE} nodes"),
        }
    }
}
