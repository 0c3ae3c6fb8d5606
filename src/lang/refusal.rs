//! Why a well-typed program is not reduced or translated: each [`Refusal`], and its wording.

use super::limits::Limit;
use super::{Diagnostic, Language, Span};

pub(super) enum Refusal {
    /// The program is in ML, and this view knows only the paper's language.
    NotPaper { view: PaperOnly, language: Language },
    /// The term has this free variable.
    NotClosed { purpose: Purpose, name: String, span: Span },
    /// Standard ML or the prelude has its own use for this name, or it is not a name.
    BadSmlName(String),
    /// The translated term would be past a limit.
    PastLimit(Limit),
    /// The translated term does not compile, though it is within the limits.
    Unreadable(Diagnostic),
}

/// What can be had only of a term in the paper's language.
#[derive(Clone, Copy, Debug)]
pub enum PaperOnly {
    Reduction,
    Translation,
}

/// What only a closed term can be used for.
#[derive(Clone, Copy)]
pub enum Purpose {
    Run,
    TranslateToSml,
}

impl From<Refusal> for Diagnostic {
    fn from(refusal: Refusal) -> Diagnostic {
        const UNREADABLE: &str = "the translation could not be read back";
        let nowhere = Span::default();
        match refusal {
            Refusal::NotPaper { view, language } => {
                let subject = match view {
                    PaperOnly::Reduction => "the reduction rules are",
                    PaperOnly::Translation => "the translations are",
                };
                let message = format!(
                    "{subject} defined for the paper's language, and this program is in {}",
                    language.title()
                );
                Diagnostic::new(nowhere, message)
            }
            Refusal::NotClosed { purpose, name, span } => {
                let used = match purpose {
                    Purpose::Run => "run",
                    Purpose::TranslateToSml => "translated to Standard ML",
                };
                let message =
                    format!("only a closed term can be {used}, and `{name}` is a free variable");
                Diagnostic::new(span, message)
                    .with_help("give it a value with `let`, or bind it with `fun`")
            }
            Refusal::BadSmlName(name) => {
                Diagnostic::new(nowhere, format!("`{name}` cannot name a Standard ML value here"))
            }
            Refusal::PastLimit(limit) => {
                let subject = match limit {
                    Limit::SourceBytes => "the text",
                    Limit::Nesting => "it",
                    Limit::TypeSize | Limit::TypeDepth => "a type in it",
                };
                Diagnostic::limit(nowhere, format!("{UNREADABLE}: {}", limit.passed_by(subject)))
            }
            Refusal::Unreadable(why) => Diagnostic::new(nowhere, format!("{UNREADABLE}: {why}")),
        }
    }
}
