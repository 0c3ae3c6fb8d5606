//! OCaml's records, whose type is found from what is expected, or else from their fields.

use super::build::{ALONE, At};
use super::constructors::Layout;
use super::names::{distinct, unbound};
use super::patterns::Binders;
use super::types::{Field, Tycon, Type, TypeDefinition, TypeId};
use super::{Checker, ErrorKind, Namespace, Result};
use crate::lang::Span;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Expr, Labels, Look, Pattern};
use crate::ml::syntax::{self, ExprForm, Path, PatternForm};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The index of each field of a record.
pub type Places = FxHashMap<Rc<str>, usize>;

/// A record type with new variables for its parameters.
struct Record {
    tycon: Tycon,
    ty: TypeId,
    /// As they are declared.
    fields: Rc<[Field]>,
    places: Rc<Places>,
    layout: Layout,
}

impl Record {
    fn position(&self, label: &Path) -> Result<usize> {
        let name = &label.name;
        let missing = || ErrorKind::NotAMember(Namespace::Field, name.text.clone(), self.tycon);
        let found = self.places.get(&name.text).copied();
        found.ok_or_else(|| missing().at(name.span))
    }

    /// A field's value, or its cell.
    fn slot(&self, record: Expr, index: usize, at: At) -> Expr {
        let place = index + usize::from(matches!(self.layout, Layout::Exception(_)));
        at.field(record, place).with_look(Look::Label(self.fields[index].name.clone()))
    }

    fn read(&self, record: Expr, index: usize, at: At) -> Expr {
        let slot = self.slot(record, index, at);
        if self.fields[index].is_mutable { at.primitive(Primitive::Read, vec![slot]) } else { slot }
    }
}

impl Checker {
    fn fields_of(&self, tycon: Tycon) -> Rc<[Field]> {
        match &self.types.tycon(tycon).definition {
            TypeDefinition::Record(fields) => fields.clone(),
            _ => Rc::new([]),
        }
    }

    fn places_of(&mut self, tycon: Tycon) -> Rc<Places> {
        let fields = self.fields_of(tycon);
        let places = || Rc::new(fields.iter().map(|field| field.name.clone()).zip(0..).collect());
        self.field_places.entry(tycon).or_insert_with(places).clone()
    }

    /// What is stored in a field, which may have to be polymorphic.
    fn stored(&mut self, value: &syntax::Expr, field: &Field, scheme: TypeId) -> Result<Expr> {
        if field.quantified.is_empty() {
            return self.argument(value, scheme);
        }
        self.level += 1;
        let (ty, rigid) = self.types.skolemise(scheme, self.level);
        let stored = self.argument(value, ty)?;
        self.level -= 1;
        self.restrict_values(ty, &stored);
        if rigid.iter().any(|&ty| self.types.level(ty) <= self.level) {
            return Err(ErrorKind::LessGeneral { expected: scheme }.at(value.span));
        }
        Ok(stored)
    }

    /// A scheme, if the field is polymorphic.
    fn field_type(&mut self, record: &Record, index: usize) -> TypeId {
        let parameters = self.types.tycon(record.tycon).parameters.clone();
        let arguments = self.types.parts(record.ty);
        self.types.apply_parameters(&parameters, &arguments, record.fields[index].ty)
    }

    fn record_tycon(&mut self, ty: TypeId) -> Option<Tycon> {
        let head = self.types.expand(ty);
        let Type::Apply(tycon, _) = *self.types.get(head) else { return None };
        Some(tycon).filter(|&tycon| !self.fields_of(tycon).is_empty())
    }

    /// The latest type in scope that has all these fields, and if `is_whole`, no others.
    fn tycon_with(&mut self, labels: &[&Path], is_whole: bool, span: Span) -> Result<Tycon> {
        let Some(first) = labels.first() else { return Err(ErrorKind::MisplacedType.at(span)) };
        let first = labels.iter().find(|label| !label.modules.is_empty()).unwrap_or(first);
        let all = self.look_in(&first.modules, |env| env.fields.get(&first.name.text).cloned())?;
        let all = all.unwrap_or_default();
        let mut best = None;
        for tycon in all.iter() {
            let places = self.places_of(*tycon);
            if labels.iter().all(|label| places.contains_key(&label.name.text)) {
                if !is_whole || places.len() == labels.len() {
                    return Ok(*tycon);
                }
                best.get_or_insert(tycon);
            }
        }
        best.or(all.first()).copied().ok_or_else(|| unbound(Namespace::Field, first))
    }

    fn find_record(
        &mut self,
        labels: &[&Path],
        known: Option<Tycon>,
        is_whole: bool,
        span: Span,
    ) -> Result<Record> {
        distinct(Namespace::Field, labels.iter().map(|label| &label.name))?;
        let tycon = match known.filter(|_| labels.iter().all(|label| label.modules.is_empty())) {
            Some(tycon) => tycon,
            None => self.tycon_with(labels, is_whole, span)?,
        };
        Ok(self.record_instance(tycon))
    }

    fn record_instance(&mut self, tycon: Tycon) -> Record {
        let fresh = self.several_fresh(self.types.tycon(tycon).parameters.len());
        let (fields, places) = (self.fields_of(tycon), self.places_of(tycon));
        let layout = self.inline_layouts.get(&tycon).copied().unwrap_or(Layout::Block(0, ALONE));
        Record { tycon, ty: self.types.apply(tycon, &fresh), fields, places, layout }
    }

    fn look_of(&self, record: &Record) -> Look {
        let is_inline = self.inline_layouts.contains_key(&record.tycon);
        let constructor = is_inline.then(|| self.types.tycon(record.tycon).name.clone());
        let fields = record.fields.iter().map(|field| field.name.clone()).collect();
        Look::Record(Labels { constructor, fields }.into())
    }

    pub(super) fn is_inline_record(&self, ty: TypeId) -> bool {
        matches!(self.types.get(ty), Type::Apply(it, _) if self.inline_layouts.contains_key(it))
    }

    /// An expression that may be a variable for an inline record.
    fn subject(&mut self, subject: &syntax::Expr, expected: TypeId) -> Result<Expr> {
        match &subject.form {
            ExprForm::Value(path) => {
                Ok(Expr { ty: Some(expected), ..self.any_value(path, expected, subject.span)? })
            }
            _ => self.expr(subject, expected),
        }
    }

    /// The argument of a constructor with an inline record, which is the whole value.
    pub(super) fn inline_record(&mut self, record: &syntax::Expr, ty: TypeId) -> Result<Expr> {
        match &record.form {
            ExprForm::Record { .. } => self.expr(record, ty),
            ExprForm::Value(_) => {
                let found = self.fresh();
                let value = self.subject(record, found)?;
                if !self.is_inline_record(found) {
                    return Err(ErrorKind::InlineRecordEscapes.at(record.span));
                }
                self.expect(found, ty, record.span)?;
                Ok(value)
            }
            _ => Err(ErrorKind::InlineRecordEscapes.at(record.span)),
        }
    }

    pub(super) fn record(
        &mut self,
        base: Option<&syntax::Expr>,
        given: &[(Path, syntax::Expr)],
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let at = At(span);
        let mut definitions = Vec::new();
        let base_type = self.fresh();
        let old = base.map(|base| self.subject(base, base_type)).transpose()?;
        let old = old.map(|old| self.hold(old, &mut definitions));
        if base.is_some() && self.is_inline_record(base_type) != self.is_inline_record(expected) {
            return Err(ErrorKind::InlineRecordEscapes.at(span));
        }
        let known = self.record_tycon(expected).or_else(|| self.record_tycon(base_type));
        let labels: Vec<_> = given.iter().map(|field| &field.0).collect();
        let record = self.find_record(&labels, known, base.is_none(), span)?;
        self.expect(record.ty, expected, span)?;
        if self.types.tycon(record.tycon).is_private {
            return Err(ErrorKind::Private(record.tycon).at(span));
        }
        let mut written = vec![None; record.fields.len()];
        for (label, value) in given {
            written[record.position(label)?] = Some(value);
        }
        let before = self.record_instance(record.tycon);
        self.expect(base_type, before.ty, base.map_or(span, |base| base.span))?;
        let mut values = Vec::new();
        for (index, field) in record.fields.iter().enumerate() {
            let ty = self.field_type(&record, index);
            let value = match (written[index], &old) {
                (Some(value), _) => self.stored(value, field, ty)?,
                (None, Some(old)) => {
                    let kept = self.field_type(&before, index);
                    self.expect(kept, ty, span)?;
                    record.read(old.clone(), index, at)
                }
                (None, None) => {
                    let missing = record.fields.iter().zip(&written).filter(|it| it.1.is_none());
                    let names = missing.map(|(field, _)| field.name.clone()).collect();
                    return Err(ErrorKind::MissingFields(names).at(span));
                }
            };
            values.push(if field.is_mutable { at.cell(value) } else { value });
        }
        Ok(at
            .after(definitions, record.layout.build(values, span).with_look(self.look_of(&record))))
    }

    fn selected(&mut self, subject: &syntax::Expr, label: &Path) -> Result<(Expr, Record, usize)> {
        let ty = self.fresh();
        let value = self.subject(subject, ty)?;
        let known = self.record_tycon(ty);
        let record = self.find_record(&[label], known, false, subject.span)?;
        self.expect(ty, record.ty, subject.span)?;
        let index = record.position(label)?;
        Ok((value, record, index))
    }

    pub(super) fn field(
        &mut self,
        subject: &syntax::Expr,
        label: &Path,
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let (value, record, index) = self.selected(subject, label)?;
        let scheme = self.field_type(&record, index);
        let found = self.types.instantiate(scheme, self.level);
        self.expect(found, expected, span)?;
        Ok(record.read(value, index, At(span)))
    }

    pub(super) fn set_field(
        &mut self,
        subject: &syntax::Expr,
        label: &Path,
        new: &syntax::Expr,
        span: Span,
    ) -> Result<Expr> {
        let (value, record, index) = self.selected(subject, label)?;
        let ty = self.field_type(&record, index);
        let new = self.stored(new, &record.fields[index], ty)?;
        if !record.fields[index].is_mutable {
            return Err(ErrorKind::Immutable(label.name.text.clone()).at(span));
        }
        if self.types.tycon(record.tycon).is_private {
            return Err(ErrorKind::Private(record.tycon).at(span));
        }
        Ok(At(span).primitive(Primitive::Write, vec![record.slot(value, index, At(span)), new]))
    }

    pub(super) fn record_pattern(
        &mut self,
        given: &[(Path, syntax::Pattern)],
        expected: TypeId,
        binders: &mut Binders,
        span: Span,
    ) -> Result<Pattern> {
        let known = self.record_tycon(expected);
        let labels: Vec<_> = given.iter().map(|field| &field.0).collect();
        let record = self.find_record(&labels, known, false, span)?;
        self.expect_of_pattern(record.ty, expected, span)?;
        let mut parts = vec![Pattern::Any; record.fields.len()];
        for (label, pattern) in given {
            let index = record.position(label)?;
            let (field, scheme) = (&record.fields[index], self.field_type(&record, index));
            let ty = match pattern.form {
                PatternForm::Variable(_) => scheme,
                _ => self.types.instantiate(scheme, self.level),
            };
            parts[index] = match self.pattern(pattern, ty, binders)? {
                Pattern::Any => Pattern::Any,
                part if field.is_mutable => Pattern::Cell(Box::new(part)),
                part => part,
            };
        }
        Ok(Pattern::Block(0, parts, ALONE, self.look_of(&record)))
    }
}
