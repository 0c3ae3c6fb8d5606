//! Places in a text ([`Span`]) and what is wrong at them ([`Diagnostic`]).

use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A range of bytes in a text. Both ends are on character boundaries.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub fn new(range: Range<usize>) -> Span {
        Span { start: range.start as u32, end: range.end as u32 }
    }

    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// The least span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span { start: self.start.min(other.start), end: self.end.max(other.end) }
    }

    /// The line and the column, in characters, at which the span starts. Both count from 1.
    pub fn line_and_column(self, text: &str) -> (usize, usize) {
        let before = text.get(..self.start as usize).unwrap_or(text);
        let line = before.rsplit('\n').next().unwrap_or("");
        (before.matches('\n').count() + 1, line.chars().count() + 1)
    }
}

/// Why a text was refused, where, and what to write instead, in words for people. Code is quoted in
/// `backticks`. Each phase has an error type of its own, which is rendered to this last.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
#[error("{message}")]
pub struct Diagnostic {
    pub message: String,
    pub span: Span,
    pub help: Option<String>,
    #[serde(default)]
    past_limit: bool,
}

impl Diagnostic {
    pub fn new(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { message: message.into(), span, help: None, past_limit: false }
    }

    /// For a text that is refused only for its size or its depth.
    pub fn limit(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { past_limit: true, ..Diagnostic::new(span, message) }
    }

    /// Whether the text was refused for being past a limit, and not for a mistake in it.
    #[cfg_attr(not(any(test, fuzzing)), allow(dead_code))]
    pub fn is_limit(&self) -> bool {
        self.past_limit
    }

    pub fn with_help(self, help: impl Into<String>) -> Diagnostic {
        Diagnostic { help: Some(help.into()), ..self }
    }
}
