//! Patterns, and the [`Binders`] that they bring.

use super::build::sole_variable;
use super::env::{Access, SignatureItem, Value};
use super::names::unbound;
use super::overloading::{large_integer_pattern, look_of};
use super::rows::tuple_pattern;
use super::types::{Arguments, Tycon, Type, TypeId};
use super::{Checker, ErrorKind, Namespace, Result};
use crate::lang::Span;
use crate::ml::resolved::{Look, Pattern, Siblings, Variable};
use crate::ml::syntax::{self, Literal, Name, Path, PatternForm};
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Clone)]
pub struct Binder {
    pub name: Name,
    pub variable: Variable,
    pub ty: TypeId,
}

#[derive(Default)]
pub struct Binders {
    pub all: Vec<Binder>,
    places: FxHashMap<Rc<str>, usize>,
    /// The variables that an earlier alternative has given to names.
    shared: FxHashMap<Rc<str>, Variable>,
}

impl Binders {
    fn add(&mut self, binder: Binder) -> Result<()> {
        let name = &binder.name;
        if self.places.insert(name.text.clone(), self.all.len()).is_some() {
            return Err(ErrorKind::Repeated(Namespace::Value, name.text.clone()).at(name.span));
        }
        self.all.push(binder);
        Ok(())
    }

    fn get(&self, name: &str) -> Option<&Binder> {
        self.places.get(name).map(|&place| &self.all[place])
    }

    pub fn items(&self) -> Vec<SignatureItem> {
        let item = |binder: &Binder| SignatureItem::Value {
            name: binder.name.text.clone(),
            scheme: binder.ty,
            access: Access::Variable(binder.variable),
        };
        self.all.iter().map(item).collect()
    }
}

impl Checker {
    pub(super) fn expect_of_pattern(
        &mut self,
        found: TypeId,
        expected: TypeId,
        span: Span,
    ) -> Result<()> {
        let unified = self.types.unify(found, expected);
        unified.map_err(|clash| ErrorKind::Pattern { found, expected, clash }.at(span))
    }

    pub(super) fn bind(&mut self, name: &Name, ty: TypeId, to: &mut Binders) -> Result<Variable> {
        if name.text.starts_with("__") && !self.in_library {
            self.underscored.insert(name.text.clone());
        }
        let variable = match to.shared.get(&name.text) {
            Some(&variable) => variable,
            None => self.new_variable(Some(name.text.clone()), name.span),
        };
        self.note(&name.text, name.span, ty);
        to.add(Binder { name: name.clone(), variable, ty })?;
        Ok(variable)
    }

    /// A pattern that is the only case, as that of a `let` or a parameter is.
    pub(super) fn only_pattern(
        &mut self,
        pattern: &syntax::Pattern,
        expected: TypeId,
        binders: &mut Binders,
    ) -> Result<Pattern> {
        let pattern = self.pattern(pattern, expected, binders)?;
        self.close_variants([&pattern]);
        self.settle_tags();
        Ok(pattern)
    }

    /// Whether a name in a pattern of Standard ML stands for a constructor.
    pub(super) fn is_constructor(&self, name: &Name) -> bool {
        let is_one = |value: &Value| !matches!(value, Value::Plain { .. });
        self.is_sml() && self.env.values.get(&name.text).is_some_and(is_one)
    }

    pub(super) fn pattern(
        &mut self,
        pattern: &syntax::Pattern,
        expected: TypeId,
        binders: &mut Binders,
    ) -> Result<Pattern> {
        let span = pattern.span;
        match &pattern.form {
            PatternForm::Any => Ok(Pattern::Any),
            PatternForm::Variable(name) if self.is_constructor(name) => {
                let path = Path { modules: Vec::new(), name: name.clone() };
                self.constructor_pattern(&path, None, expected, binders)
            }
            PatternForm::Variable(name) => {
                Ok(Pattern::Bind(self.bind(name, expected, binders)?, Box::new(Pattern::Any)))
            }
            PatternForm::Literal(literal) => self.literal_pattern(literal, expected, span),
            PatternForm::Range(a, b) => {
                self.literal_pattern(&Literal::Char(*a), expected, span)?;
                Ok(Pattern::Range((*a.min(b)).into(), (*a.max(b)).into()))
            }
            PatternForm::Construct(path, argument) => {
                self.constructor_pattern(path, argument.as_deref(), expected, binders)
            }
            PatternForm::Tag(name, argument) => {
                self.tag_pattern(name, argument.as_deref(), expected, binders)
            }
            PatternForm::Tags(path) => self.tags_pattern(path, expected),
            PatternForm::Tuple(parts) => self.tuple_pattern(parts, expected, binders, span),
            PatternForm::List(items, tail) => {
                self.list_pattern(items, tail.as_deref(), expected, binders, span)
            }
            PatternForm::Array(items) => self.array_pattern(items, expected, binders, span),
            PatternForm::Record { fields, is_open } if self.is_sml() => {
                self.row_pattern(fields, *is_open, expected, binders, span)
            }
            PatternForm::Record { fields, .. } => {
                self.record_pattern(fields, expected, binders, span)
            }
            PatternForm::As(inner, name) => self.alias(inner, name, expected, binders),
            PatternForm::Or(all) => {
                let typed: Vec<_> = all.iter().map(|each| (each, expected)).collect();
                Ok(Pattern::Or(self.alternatives(&typed, binders)?))
            }
            PatternForm::Annotated(inner, annotation) => {
                let ty = self.annotation(annotation)?;
                self.expect_of_pattern(ty, expected, span)?;
                self.pattern(inner, ty, binders)
            }
            PatternForm::Lazy(inner) => self.lazy_pattern(inner, expected, binders, span),
            PatternForm::Exception(_) => Err(ErrorKind::MisplacedExceptionPattern.at(span)),
            PatternForm::Open(path, inner) => self.open_pattern(path, inner, expected, binders),
        }
    }

    fn literal_pattern(&mut self, literal: &Literal, ty: TypeId, span: Span) -> Result<Pattern> {
        let look = look_of(literal);
        let pattern = match literal {
            Literal::Int(value) | Literal::Word(value) => Pattern::Int(*value, look),
            Literal::Large(number) => large_integer_pattern(number, look),
            Literal::Char(value) => Pattern::Int((*value).into(), look),
            Literal::Text(text) => Pattern::Text(text.clone()),
        };
        let found = self.literal_type(literal, span);
        self.expect_of_pattern(found, ty, span)?;
        Ok(pattern)
    }

    fn tuple_pattern(
        &mut self,
        parts: &[syntax::Pattern],
        expected: TypeId,
        binders: &mut Binders,
        span: Span,
    ) -> Result<Pattern> {
        let types = self.several_fresh(parts.len());
        let found = self.types.tuple(&types);
        self.expect_of_pattern(found, expected, span)?;
        let parts = parts.iter().zip(types).map(|(part, ty)| self.pattern(part, ty, binders));
        Ok(tuple_pattern(parts.collect::<Result<_>>()?, Look::Plain))
    }

    /// Patterns for what a list, an array or the like holds.
    fn elements(
        &mut self,
        container: Tycon,
        items: &[syntax::Pattern],
        expected: TypeId,
        binders: &mut Binders,
        span: Span,
    ) -> Result<Vec<Pattern>> {
        let element = self.fresh();
        let found = self.types.apply(container, &[element]);
        self.expect_of_pattern(found, expected, span)?;
        items.iter().map(|item| self.pattern(item, element, binders)).collect()
    }

    fn list_pattern(
        &mut self,
        items: &[syntax::Pattern],
        tail: Option<&syntax::Pattern>,
        expected: TypeId,
        binders: &mut Binders,
        span: Span,
    ) -> Result<Pattern> {
        let items = self.elements(Tycon::LIST, items, expected, binders, span)?;
        let list = self.types.expand(expected);
        let tail = match tail {
            Some(tail) => self.pattern(tail, list, binders)?,
            None => Pattern::Constant(0, Siblings { constants: 1, blocks: 1 }, Look::List),
        };
        Ok(if items.is_empty() { tail } else { Pattern::List(items, Box::new(tail)) })
    }

    fn array_pattern(
        &mut self,
        items: &[syntax::Pattern],
        expected: TypeId,
        binders: &mut Binders,
        span: Span,
    ) -> Result<Pattern> {
        if self.is_sml() {
            return Ok(Pattern::Array(self.elements(
                Tycon::VECTOR,
                items,
                expected,
                binders,
                span,
            )?));
        }
        let items = self.elements(Tycon::ARRAY, items, expected, binders, span)?;
        Ok(Pattern::Array(items.into_iter().map(|item| Pattern::Cell(Box::new(item))).collect()))
    }

    fn lazy_pattern(
        &mut self,
        inner: &syntax::Pattern,
        expected: TypeId,
        binders: &mut Binders,
        span: Span,
    ) -> Result<Pattern> {
        let inner = std::slice::from_ref(inner);
        let inner = self.elements(Tycon::LAZY, inner, expected, binders, span)?.remove(0);
        Ok(Pattern::View(self.needed("__force", span)?, Box::new(inner)))
    }

    /// A function of the library that a form of the language stands for.
    pub(super) fn needed(&self, name: &str, span: Span) -> Result<Variable> {
        let path = Path { modules: Vec::new(), name: Name { text: name.into(), span } };
        self.pervasive(name).ok_or_else(|| unbound(Namespace::Value, &path))
    }

    fn open_pattern(
        &mut self,
        path: &Path,
        inner: &syntax::Pattern,
        expected: TypeId,
        binders: &mut Binders,
    ) -> Result<Pattern> {
        let names: Vec<_> = path.modules.iter().chain([&path.name]).cloned().collect();
        let structure = self.structure_at(&names)?;
        let outer = self.env.clone();
        self.declare(&structure.items);
        let pattern = self.pattern(inner, expected, binders);
        self.env = outer;
        pattern
    }

    /// Patterns, each with its type, that bind the same names to the same variables.
    pub(super) fn alternatives(
        &mut self,
        all: &[(&syntax::Pattern, TypeId)],
        binders: &mut Binders,
    ) -> Result<Vec<Pattern>> {
        let mut patterns = Vec::new();
        let mut first: Option<Binders> = None;
        let mut shared = binders.shared.clone();
        for &(alternative, ty) in all {
            let mut own = Binders { shared: shared.clone(), ..Binders::default() };
            patterns.push(self.pattern(alternative, ty, &mut own)?);
            let Some(first) = &first else {
                shared.extend(own.all.iter().map(|it| (it.name.text.clone(), it.variable)));
                first = Some(own);
                continue;
            };
            for binder in first.all.iter().chain(&own.all) {
                let name = &binder.name.text;
                let Some((earlier, here)) = first.get(name).zip(own.get(name)) else {
                    return Err(ErrorKind::UnevenAlternatives(name.clone()).at(alternative.span));
                };
                self.expect_of_pattern(here.ty, earlier.ty, here.name.span)?;
            }
        }
        for binder in first.unwrap_or_default().all {
            binders.add(binder)?;
        }
        Ok(patterns)
    }

    fn alias(
        &mut self,
        inner: &syntax::Pattern,
        name: &Name,
        expected: TypeId,
        binders: &mut Binders,
    ) -> Result<Pattern> {
        if self.is_constructor(name) {
            return Err(ErrorKind::ConstructorAsVariable(name.text.clone()).at(name.span));
        }
        if self.is_sml() {
            let variable = self.bind(name, expected, binders)?;
            return Ok(Pattern::Bind(variable, Box::new(self.pattern(inner, expected, binders)?)));
        }
        let pattern = self.pattern(inner, expected, binders)?;
        let ty = match sole_variable(&pattern) {
            Some(_) => expected,
            None => self.type_of_shape(inner, expected).unwrap_or(expected),
        };
        Ok(Pattern::Bind(self.bind(name, ty, binders)?, Box::new(pattern)))
    }

    /// OCaml gives the `x` of `p as x` the type that `p` would have as an expression, so that in
    /// `None as x` it is any option. `None` stands for the type that was matched.
    pub(super) fn type_of_shape(
        &mut self,
        pattern: &syntax::Pattern,
        matched: TypeId,
    ) -> Option<TypeId> {
        let head = self.types.expand(matched);
        match &pattern.form {
            PatternForm::As(inner, _) => self.type_of_shape(inner, matched),
            PatternForm::Tag(name, argument) => self.type_of_tag(name, argument.as_deref(), head),
            PatternForm::Tags(path) => self.type_of_tags(path, head),
            PatternForm::List(items, None) if items.is_empty() => {
                let element = self.fresh();
                Some(self.types.apply(Tycon::LIST, &[element]))
            }
            PatternForm::Tuple(parts) if matches!(self.types.get(head), Type::Tuple(_)) => {
                let types: Vec<_> = (parts.iter().zip(self.types.parts(head)))
                    .map(|(part, ty)| self.type_of_shape(part, ty).unwrap_or(ty))
                    .collect();
                Some(self.types.tuple(&types))
            }
            PatternForm::Or(alternatives) => {
                let common = self.fresh();
                for each in alternatives {
                    let ty = self.type_of_shape(each, matched).unwrap_or(matched);
                    self.types.unify(ty, common).ok()?;
                }
                Some(common)
            }
            PatternForm::Construct(path, argument) => {
                let constructor = self.find_constructor(path, matched).ok()?;
                let info = self.types.tycon(constructor.tycon);
                let is_inline = matches!(constructor.arguments, Arguments::Record(_));
                if info.is_private || info.parameters.is_empty() || is_inline {
                    return None;
                }
                let old = self.instance(&constructor, &path.name.text);
                let new = self.instance(&constructor, &path.name.text);
                self.types.unify(old.result, matched).ok()?;
                let parts = self.subpatterns(argument.as_deref(), old.arguments.len());
                for ((part, old), new) in parts.into_iter().zip(old.arguments).zip(new.arguments) {
                    let ty = self.type_of_shape(part, old).unwrap_or(old);
                    self.types.unify(ty, new).ok()?;
                }
                Some(new.result)
            }
            _ => None,
        }
    }
}
