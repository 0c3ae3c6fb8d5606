//! Why a text does not compile: an [`Error`] of one of the phases, not yet put into words.

use super::infer::{TypeError, TypeHelp};
use super::limits::Limit;
use super::parse::{SyntaxError, SyntaxHelp};
use super::{Diagnostic, Span};

pub struct Error {
    pub span: Span,
    pub kind: ErrorKind,
}

pub enum ErrorKind {
    Syntax(SyntaxError, Option<SyntaxHelp>),
    Type(TypeError, Option<TypeHelp>),
    Limit(Limit),
}

impl Error {
    /// The error in words, given the text that it was found in.
    pub fn render(&self, text: &str) -> Diagnostic {
        let (message, help) = match &self.kind {
            ErrorKind::Syntax(error, help) => {
                (error.message(self.span, text), help.map(|help| help.to_string()))
            }
            ErrorKind::Type(error, help) => {
                (error.to_string(), help.as_ref().map(TypeHelp::to_string))
            }
            ErrorKind::Limit(limit) => return limit.render(self.span),
        };
        let mut diagnostic = Diagnostic::new(self.span, message);
        diagnostic.help = help;
        diagnostic
    }
}
