//! Standard ML's records. In `#x` and `{x, ...}` a field's place is not known until the type is, so
//! they are given a mark, which is replaced when the outermost declaration ends.

use super::build::{ALONE, At};
use super::names::distinct;
use super::patterns::Binders;
use super::rewrite::{self, Rewriter};
use super::types::{TypeId, TypeVariable, label_order};
use super::{Checker, ErrorKind, Namespace, Result};
use crate::lang::Span;
use crate::ml::resolved::{Definition, Expr, ExprForm, Labels, Look, Pattern};
use crate::ml::syntax::{self, Name, Path};
use std::rc::Rc;

/// The first mark. It stands where a field's index or a block's tag would.
const MARK: u32 = 1 << 31;

/// A record of which only some fields are named.
pub struct Flexible {
    ty: TypeId,
    labels: Vec<Rc<str>>,
    span: Span,
}

/// For each mark: all the record's labels, and the places of those that are named.
struct Places(Vec<(Rc<Labels>, Vec<usize>)>);

impl Places {
    fn of(&self, mark: u32) -> Option<&(Rc<Labels>, Vec<usize>)> {
        self.0.get(mark.checked_sub(MARK)? as usize)
    }
}

impl Rewriter for Places {
    fn expr(&mut self, expr: &mut Expr) {
        if let ExprForm::Field(_, index) = &mut expr.form
            && let Some((_, places)) = self.of(*index)
        {
            *index = places[0] as u32;
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        if let Pattern::Block(mark, named, ..) = pattern
            && let Some((labels, places)) = self.of(*mark)
        {
            let mut parts = vec![Pattern::Any; labels.fields.len()];
            for (part, &place) in named.drain(..).zip(places) {
                parts[place] = part;
            }
            *pattern = tuple_pattern(parts, Look::Record(labels.clone()));
        }
    }
}

/// With no parts, `()`.
pub fn tuple_pattern(parts: Vec<Pattern>, look: Look) -> Pattern {
    if parts.is_empty() { Pattern::Any } else { Pattern::Block(0, parts, ALONE, look) }
}

fn sorted<Part>(mut fields: Vec<(Rc<str>, Part)>) -> Vec<Part> {
    fields.sort_by(|a, b| label_order(&a.0, &b.0));
    fields.into_iter().map(|field| field.1).collect()
}

fn look_of<Part>(fields: &[(Rc<str>, Part)]) -> Look {
    if fields.is_empty() {
        return Look::Unit;
    }
    let labels = fields.iter().map(|field| (field.0.clone(), field.0.clone()));
    Look::Record(Labels::of(sorted(labels.collect())))
}

impl Checker {
    fn fresh_row<Part>(&mut self, fields: &[(Path, Part)]) -> Result<Vec<(Rc<str>, TypeId)>> {
        distinct(Namespace::Field, fields.iter().map(|field| &field.0.name))?;
        Ok(fields.iter().map(|field| (field.0.name.text.clone(), self.fresh())).collect())
    }

    /// A type with at least these fields, and its mark.
    fn flexible(&mut self, mut row: Vec<(Rc<str>, TypeId)>, span: Span) -> (TypeId, u32) {
        let labels = row.iter().map(|field| field.0.clone()).collect();
        row.sort_by(|a, b| label_order(&a.0, &b.0));
        let variable = TypeVariable { fields: Some(row.into()), ..TypeVariable::default() };
        let ty = self.types.variable(variable, self.level);
        self.phrase.flexible.push(Flexible { ty, labels, span });
        self.phrase.unresolved.push((ty, span));
        (ty, MARK + self.phrase.flexible.len() as u32 - 1)
    }

    /// The fields are evaluated as they are written, and stored in the order of their labels.
    pub(super) fn row(
        &mut self,
        given: &[(Path, syntax::Expr)],
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let row = self.fresh_row(given)?;
        let is_sorted = row.is_sorted_by(|a, b| label_order(&a.0, &b.0).is_lt());
        let mut definitions = Vec::new();
        let mut fields = Vec::new();
        for ((_, value), (label, ty)) in given.iter().zip(&row) {
            let mut value = self.expr(value, *ty)?;
            if !is_sorted && !self.is_nonexpansive(&value) {
                value = self.hold(value, &mut definitions);
            }
            fields.push((label.clone(), value));
        }
        let ty = self.types.record(row);
        self.expect(ty, expected, span)?;
        let look = look_of(&fields);
        Ok(At(span).after(definitions, At(span).tuple(sorted(fields)).with_look(look)))
    }

    /// The types of the record and of the field in `#x`, and the mark for the field's place.
    pub(super) fn selection(&mut self, label: &Name, span: Span) -> (TypeId, TypeId, usize) {
        let field = self.fresh();
        let (record, mark) = self.flexible(vec![(label.text.clone(), field)], span);
        (record, field, mark as usize)
    }

    pub(super) fn selector(&mut self, label: &Name, expected: TypeId, span: Span) -> Result<Expr> {
        let (record, field, mark) = self.selection(label, span);
        let ty = self.types.arrow(record, field);
        self.expect(ty, expected, span)?;
        let (parameter, at) = (self.temporary(span), At(span));
        let field = at.field(at.variable(parameter), mark);
        Ok(at.function(vec![parameter], field.with_look(Look::Label(label.text.clone()))))
    }

    pub(super) fn row_pattern(
        &mut self,
        given: &[(Path, syntax::Pattern)],
        is_open: bool,
        expected: TypeId,
        binders: &mut Binders,
        span: Span,
    ) -> Result<Pattern> {
        let row = self.fresh_row(given)?;
        let open = is_open.then(|| self.flexible(row.clone(), span));
        let ty = open.map_or_else(|| self.types.record(row.clone()), |open| open.0);
        self.expect_of_pattern(ty, expected, span)?;
        let mut fields = Vec::new();
        for ((_, pattern), (label, ty)) in given.iter().zip(row) {
            fields.push((label, self.pattern(pattern, ty, binders)?));
        }
        let look = look_of(&fields);
        Ok(match open {
            Some((_, mark)) => {
                Pattern::Block(mark, fields.into_iter().map(|field| field.1).collect(), ALONE, look)
            }
            None => tuple_pattern(sorted(fields), look),
        })
    }

    /// A record whose fields are still unknown cannot be generalised.
    pub(super) fn refuse_unresolved_records(&mut self) -> Result<()> {
        let Checker { phrase, types, level, .. } = self;
        phrase.unresolved.retain(|&(ty, _)| types.step(0) && types.is_flexible(ty));
        match phrase.unresolved.iter().find(|&&(ty, _)| types.level(ty) > *level) {
            Some(&(_, span)) => Err(ErrorKind::UnresolvedRecord.at(span)),
            None => Ok(()),
        }
    }

    /// Replaces the marks in the definitions of an outermost declaration.
    pub(super) fn place_fields(&mut self, definitions: &mut [Definition]) -> Result<()> {
        let mut places = Places(Vec::new());
        for Flexible { ty, labels, span } in std::mem::take(&mut self.phrase.flexible) {
            let head = self.types.expand(ty);
            let row = self.types.row(head).ok_or(ErrorKind::UnresolvedRecord.at(span))?;
            let place = |label: &Rc<str>| row.iter().position(|it| it.0 == *label).unwrap_or(0);
            let all = Labels::of(row.iter().map(|field| field.0.clone()));
            places.0.push((all, labels.iter().map(place).collect()));
        }
        if !places.0.is_empty() {
            for definition in definitions {
                rewrite::definition(definition, &mut places);
            }
        }
        Ok(())
    }
}
