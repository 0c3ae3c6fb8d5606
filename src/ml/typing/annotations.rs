//! Reading the types that a program writes.

use super::error::Feature;
use super::functions::label_of;
use super::names::distinct;
use super::overloading::Class;
use super::types::{Arguments, Field, GENERIC, Type, TypeId, TypeVariable};
use super::{Checker, ErrorKind, Namespace, Result};
use crate::ml::syntax::{self, Name, TypeForm};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Type variables by name, the innermost last.
pub type TypeScope = Vec<(Rc<str>, TypeId)>;

/// What becomes of a type variable that is not in scope.
#[derive(Clone, Copy, PartialEq)]
pub enum Unknown {
    /// It is an error, as in a declaration.
    Refused,
    /// It is quantified, as in a `val` of a signature.
    Quantified,
    /// It is a type to be inferred, the same throughout the outermost declaration.
    Inferred,
}

impl Checker {
    pub(super) fn named_variable(&self, name: &Name) -> TypeVariable {
        TypeVariable {
            name: Some(name.text.clone()),
            needs_equality: self.is_sml() && name.text.starts_with("''"),
            class: Class::named(&name.text).filter(|_| self.in_library),
            ..TypeVariable::default()
        }
    }

    /// A type on an expression or a pattern.
    pub(super) fn annotation(&mut self, ty: &syntax::Type) -> Result<TypeId> {
        self.read_type(ty, &mut Vec::new(), Unknown::Inferred)
    }

    pub fn scheme(&mut self, ty: &syntax::Type) -> Result<TypeId> {
        let body = if let TypeForm::Forall(_, body) = &ty.form { body } else { ty };
        self.read_type(body, &mut Vec::new(), Unknown::Quantified)
    }

    /// An exception's. In Standard ML they may mention the type variables in scope.
    pub fn arguments(&mut self, arguments: &syntax::Arguments) -> Result<Arguments> {
        let mut scope = if self.is_sml() { self.phrase.type_variables.clone() } else { Vec::new() };
        self.read_arguments(arguments, &mut scope)
    }

    pub(super) fn read_arguments(
        &mut self,
        arguments: &syntax::Arguments,
        scope: &mut TypeScope,
    ) -> Result<Arguments> {
        Ok(match arguments {
            syntax::Arguments::Types(types) => {
                Arguments::Types(self.read_types(types, scope, Unknown::Refused)?)
            }
            syntax::Arguments::Record(fields) => {
                Arguments::Record(self.read_fields(fields, scope)?)
            }
        })
    }

    pub(super) fn read_fields(
        &mut self,
        fields: &[syntax::FieldDeclaration],
        scope: &mut TypeScope,
    ) -> Result<Rc<[Field]>> {
        distinct(Namespace::Field, fields.iter().map(|field| &field.name))?;
        let read = |field: &syntax::FieldDeclaration| {
            let (names, body) = match &field.ty.form {
                TypeForm::Forall(names, body) => (&names[..], &**body),
                _ => (&[][..], &field.ty),
            };
            let outer = scope.len();
            for name in names {
                scope.push((name.text.clone(), self.types.generic(Some(name.text.clone()))));
            }
            let ty = self.read_type(body, scope, Unknown::Refused)?;
            let mut own: FxHashSet<_> =
                scope.drain(outer..).take(names.len()).map(|it| it.1).collect();
            let mut quantified = if own.is_empty() { Vec::new() } else { self.types.variables(ty) };
            quantified.retain(|variable| own.remove(variable));
            Ok(Field {
                name: field.name.text.clone(),
                is_mutable: field.is_mutable,
                quantified,
                ty,
            })
        };
        fields.iter().map(read).collect()
    }

    pub(super) fn read_types(
        &mut self,
        types: &[syntax::Type],
        scope: &mut TypeScope,
        unknown: Unknown,
    ) -> Result<Vec<TypeId>> {
        types.iter().map(|ty| self.read_type(ty, scope, unknown)).collect()
    }

    pub(super) fn read_type(
        &mut self,
        ty: &syntax::Type,
        scope: &mut TypeScope,
        unknown: Unknown,
    ) -> Result<TypeId> {
        match &ty.form {
            TypeForm::Any => match unknown {
                Unknown::Inferred => Ok(self.fresh()),
                Unknown::Quantified => Ok(self.types.generic(None)),
                Unknown::Refused => {
                    Err(ErrorKind::Unbound(Namespace::TypeVariable, "_".into()).at(ty.span))
                }
            },
            TypeForm::Variable(name) => self.type_variable(name, scope, unknown),
            TypeForm::Named(path, arguments) => {
                let tycon = self.find_type(path)?;
                let mut types = self.read_types(arguments, scope, unknown)?;
                let expected = self.types.tycon(tycon).parameters.len();
                if let [only @ syntax::Type { form: TypeForm::Any, .. }] = &arguments[..] {
                    for _ in 1..expected {
                        types.push(self.read_type(only, scope, unknown)?);
                    }
                }
                if types.len() != expected {
                    let (name, found) = (path.name.text.clone(), types.len());
                    return Err(ErrorKind::TypeArity { name, expected, found }.at(ty.span));
                }
                Ok(self.types.apply(tycon, &types))
            }
            TypeForm::Tuple(parts) => {
                let parts = self.read_types(parts, scope, unknown)?;
                Ok(self.types.tuple(&parts))
            }
            TypeForm::Record(fields) => {
                distinct(Namespace::Field, fields.iter().map(|field| &field.0))?;
                let mut row = Vec::new();
                for (label, ty) in fields {
                    row.push((label.text.clone(), self.read_type(ty, scope, unknown)?));
                }
                Ok(self.types.record(row))
            }
            TypeForm::Arrow(label, from, to) => {
                let from = self.read_type(from, scope, unknown)?;
                let to = self.read_type(to, scope, unknown)?;
                Ok(self.types.make(Type::Arrow(label_of(label), from, to)))
            }
            TypeForm::Forall(..) => Err(ErrorKind::MisplacedType.at(ty.span)),
            TypeForm::Variant(parts, bounds) => {
                self.read_variant((parts, bounds), scope, unknown, ty.span)
            }
            TypeForm::As(inner, name) => self.aliased(inner, name, scope, unknown),
        }
    }

    fn aliased(
        &mut self,
        inner: &syntax::Type,
        name: &Name,
        scope: &mut TypeScope,
        unknown: Unknown,
    ) -> Result<TypeId> {
        let named = |scope: &TypeScope| scope.iter().rfind(|it| it.0 == name.text).map(|it| it.1);
        let is_variant = matches!(inner.form, TypeForm::Variant(..));
        if is_variant && unknown == Unknown::Refused && named(scope).is_some() {
            return Err(ErrorKind::Unsupported(Feature::ConstrainedParameters).at(name.span));
        }
        // A variant may mention its own name.
        if is_variant && unknown != Unknown::Inferred && named(scope).is_none() {
            scope.push((name.text.clone(), self.types.generic(None)));
        }
        let ty = self.read_type(inner, scope, unknown)?;
        if let Some(variable) = named(scope) {
            if !is_variant || !self.types.is_flexible(variable) {
                return Err(ErrorKind::MisplacedType.at(name.span));
            }
            self.types.set_level(ty, GENERIC);
            self.types.link(variable, ty);
            return Ok(ty);
        }
        if unknown == Unknown::Inferred {
            let variable = self.type_variable(name, scope, unknown)?;
            self.expect(ty, variable, name.span)?;
        } else {
            scope.push((name.text.clone(), ty));
        }
        Ok(ty)
    }

    fn type_variable(
        &mut self,
        name: &Name,
        scope: &mut TypeScope,
        unknown: Unknown,
    ) -> Result<TypeId> {
        let outer =
            if unknown == Unknown::Inferred { &self.phrase.type_variables[..] } else { &[] };
        if let Some(found) = outer.iter().chain(&*scope).rev().find(|it| it.0 == name.text) {
            return Ok(found.1);
        }
        let variable = self.named_variable(name);
        let (level, scope) = match unknown {
            Unknown::Quantified => (GENERIC, scope),
            Unknown::Inferred if !self.is_sml() => {
                (self.phrase.level, &mut self.phrase.type_variables)
            }
            _ => {
                let kind = ErrorKind::Unbound(Namespace::TypeVariable, name.text.clone());
                return Err(kind.at(name.span));
            }
        };
        let ty = self.types.variable(variable, level);
        scope.push((name.text.clone(), ty));
        Ok(ty)
    }
}
