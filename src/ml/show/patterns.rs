//! Patterns. Showing one brings its variables into scope.

use super::data::constructed;
use super::{Code, Level, Printer, code};
use crate::ml::resolved::{Labels, Look, Pattern};

impl Printer<'_> {
    pub(super) fn pattern(self, pattern: &Pattern) -> Code {
        let Some(this) = self.deeper() else { return Code::elided() };
        let all = |parts: &[Pattern]| parts.iter().map(|part| this.pattern(part)).collect();
        match pattern {
            Pattern::Any => "_".into(),
            Pattern::Bind(variable, inner) if matches!(**inner, Pattern::Any) => {
                this.binder(*variable)
            }
            Pattern::Bind(variable, inner) => {
                let (name, inner) = (this.binder(*variable), this.pattern(inner));
                let (left, right) = this.either((&inner, &name), (&name, &inner));
                code!(Level::OPEN; left.clone(), " as ", right.clone())
            }
            Pattern::Int(number, look) | Pattern::Constant(number, _, look) => {
                this.int(*number, look)
            }
            Pattern::Range(low, high) => {
                let [low, high] = [low, high].map(|end| this.int(*end, &Look::Char));
                code!(Level::APPLIED; low, " .. ", high)
            }
            Pattern::Text(text) => this.text(text),
            Pattern::Block(_, fields, _, Look::Record(labels)) => this.labelled(labels, fields),
            Pattern::Block(_, fields, _, look) => this.block(look, all(fields)),
            Pattern::List(items, tail) => {
                let items = all(items);
                let is_closed = matches!(**tail, Pattern::Constant(..));
                this.list(items, (!is_closed).then(|| this.pattern(tail)))
            }
            Pattern::Array(items) => {
                this.block(this.either(&Look::Array, &Look::Vector), all(items))
            }
            Pattern::Cell(inner) => this.pattern(inner),
            Pattern::Exception(constructor, arguments) => {
                constructed(this.expr(constructor), all(arguments))
            }
            Pattern::View(_, inner) => Code::from("lazy").applied_to(this.pattern(inner)),
            Pattern::Or(alternatives) => {
                let alternatives: Vec<Code> = all(alternatives);
                let alternatives = alternatives.into_iter().map(|it| it.within(Level::OPERAND));
                let joined = Code::joined(Level::OPEN, alternatives, " |").grouped();
                joined.within(this.either(Level::OPEN, Level::ATOM))
            }
        }
    }

    fn labelled(self, labels: &Labels, fields: &[Pattern]) -> Code {
        let shown = |field| (!matches!(field, &Pattern::Any)).then(|| self.pattern(field));
        self.record(labels, fields.iter().map(shown).collect())
    }
}
