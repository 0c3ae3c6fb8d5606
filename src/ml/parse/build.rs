//! The small trees that derived forms are made of.

use crate::lang::Span;
use crate::ml::syntax::{Expr, ExprForm, Label, Name, Path, Pattern, PatternForm};

pub fn name(text: &str, span: Span) -> Name {
    Name { text: text.into(), span }
}

pub fn unqualified(name: Name) -> Path {
    Path { modules: Vec::new(), name }
}

pub fn place(path: &Path) -> Span {
    path.modules.first().unwrap_or(&path.name).span.to(path.name.span)
}

pub fn value(path: Path) -> Expr {
    Expr { span: place(&path), form: ExprForm::Value(path) }
}

pub fn variable(name: Name) -> Pattern {
    Pattern { span: name.span, form: PatternForm::Variable(name) }
}

/// An application with no labels.
pub fn call(function: Path, arguments: Vec<Expr>) -> ExprForm {
    let arguments = arguments.into_iter().map(|argument| (Label::None, argument));
    ExprForm::Apply(Box::new(value(function)), arguments.collect())
}
