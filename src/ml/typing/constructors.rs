//! Constructors of variants and of exceptions, in expressions and in patterns.

use super::build::At;
use super::env::{Access, Value};
use super::names::{span_of, unbound};
use super::patterns::Binders;
use super::types::{Arguments, Tycon, TyconInfo, Type, TypeDefinition, TypeId};
use super::{Checker, ErrorKind, Namespace, Result};
use crate::lang::Span;
use crate::ml::resolved::{Expr, Look, Pattern, Siblings, Variable};
use crate::ml::syntax::{self, ExprForm, Path, PatternForm};
use std::rc::Rc;

/// How the values of a constructor are laid out.
#[derive(Clone, Copy)]
pub enum Layout {
    Constant(i64, Siblings),
    Block(u32, Siblings),
    Exception(Variable),
    /// Standard ML's `ref`.
    Reference,
}

pub struct Described {
    pub tycon: Tycon,
    pub arguments: Arguments,
    pub layout: Layout,
    pub look: Look,
}

impl Described {
    pub fn build(&self, fields: Vec<Expr>, span: Span) -> Expr {
        self.layout.build(fields, span).with_look(self.look.clone())
    }
}

impl Layout {
    pub fn build(self, mut fields: Vec<Expr>, span: Span) -> Expr {
        let at = At(span);
        match self {
            Layout::Constant(number, _) => at.int(number),
            Layout::Block(tag, _) => at.block(tag, fields),
            Layout::Exception(constructor) if fields.is_empty() => at.variable(constructor),
            Layout::Exception(constructor) => {
                fields.insert(0, at.variable(constructor));
                at.block(0, fields)
            }
            Layout::Reference => at.block(0, fields.into_iter().map(|it| at.cell(it)).collect()),
        }
    }

    pub fn pattern(self, fields: Vec<Pattern>, look: Look, span: Span) -> Pattern {
        match self {
            Layout::Constant(number, siblings) => Pattern::Constant(number, siblings, look),
            Layout::Block(tag, siblings) => Pattern::Block(tag, fields, siblings, look),
            Layout::Exception(constructor) => {
                Pattern::Exception(Box::new(At(span).variable(constructor)), fields)
            }
            Layout::Reference => {
                let cells = fields.into_iter().map(|field| Pattern::Cell(Box::new(field)));
                Pattern::Block(0, cells.collect(), super::build::ALONE, look)
            }
        }
    }
}

/// A constructor with new variables for its type's parameters. An inline record is one argument.
pub struct Instance {
    pub arguments: Vec<TypeId>,
    pub result: TypeId,
}

impl Checker {
    /// The type constructor whose definition this one repeats, or itself.
    pub(super) fn original(&self, mut tycon: Tycon) -> Tycon {
        while let Some(manifest) = self.types.tycon(tycon).manifest
            && let Type::Apply(earlier, _) = self.types.get(manifest)
            && self.types.step(0)
        {
            tycon = *earlier;
        }
        tycon
    }

    pub(super) fn describe(&self, value: &Value) -> Option<Described> {
        let (tycon, index) = match value {
            Value::Plain { .. } => return None,
            Value::Constructor(tycon, index) => (*tycon, *index),
            Value::Exception(exception) => {
                let layout = match exception.access {
                    Access::Variable(constructor) => Layout::Exception(constructor),
                    _ => Layout::Block(0, super::build::ALONE),
                };
                let arguments = exception.arguments.clone();
                let look = Look::Exception;
                return Some(Described { tycon: Tycon::EXN, arguments, layout, look });
            }
        };
        let TypeDefinition::Variant(all) = &self.types.tycon(tycon).definition else { return None };
        let constants = |among: &[super::Constructor]| {
            among.iter().filter(|each| each.arguments.is_empty()).count() as u32
        };
        let (own, earlier) = (all.get(index)?, constants(&all[..index]));
        let total = earlier + constants(&all[index..]);
        let siblings = Siblings { constants: total, blocks: all.len() as u32 - total };
        let layout = if self.original(tycon) == Tycon::REF {
            Layout::Reference
        } else if own.arguments.is_empty() {
            Layout::Constant(earlier.into(), siblings)
        } else {
            Layout::Block(index as u32 - earlier, siblings)
        };
        let look = match self.original(tycon) {
            Tycon::LIST => Look::List,
            _ => Look::Constructor(own.name.clone()),
        };
        Some(Described { tycon, arguments: own.arguments.clone(), layout, look })
    }

    /// In OCaml, the type that is expected has the first say.
    pub(super) fn find_constructor(&mut self, path: &Path, expected: TypeId) -> Result<Described> {
        let name = &path.name.text;
        let mut found = self.look_in(&path.modules, |env| env.values.get(name).cloned())?;
        let head = self.types.expand(expected);
        if let Type::Apply(tycon, _) = *self.types.get(head)
            && let TypeDefinition::Variant(all) = &self.types.tycon(tycon).definition
            && !self.is_sml()
            && path.modules.is_empty()
        {
            match all.iter().position(|each| each.name == *name) {
                Some(index) => found = Some(Value::Constructor(tycon, index)),
                None if found.is_some() => {}
                None => {
                    let kind = ErrorKind::NotAMember(Namespace::Constructor, name.clone(), tycon);
                    return Err(kind.at(path.name.span));
                }
            }
        }
        if matches!(self.types.get(head), Type::Apply(Tycon::EXN, _)) && !self.is_sml() {
            let exception = self.look_in(&path.modules, |env| env.exceptions.get(name).cloned())?;
            found = exception.map(Value::Exception).or(found);
        }
        let described = found.and_then(|value| self.describe(&value));
        described.ok_or_else(|| unbound(Namespace::Constructor, path))
    }

    pub(super) fn instance(&mut self, constructor: &Described, name: &Rc<str>) -> Instance {
        let parameters = self.types.tycon(constructor.tycon).parameters.clone();
        let fresh = self.several_fresh(parameters.len());
        let arguments = match &constructor.arguments {
            Arguments::Types(types) => (types.iter())
                .map(|&ty| self.types.apply_parameters(&parameters, &fresh, ty))
                .collect(),
            Arguments::Record(fields) => {
                let key = fields.as_ptr() as usize;
                let tycon = *self.inline_tycons.entry(key).or_insert_with(|| {
                    self.types.add_tycon(TyconInfo {
                        definition: TypeDefinition::Record(fields.clone()),
                        is_private: self.types.tycon(constructor.tycon).is_private,
                        ..TyconInfo::opaque(name.clone(), parameters)
                    })
                });
                self.inline_layouts.insert(tycon, constructor.layout);
                vec![self.types.apply(tycon, &fresh)]
            }
        };
        Instance { arguments, result: self.types.apply(constructor.tycon, &fresh) }
    }

    /// OCaml's `C` or `C e`.
    pub(super) fn construct(
        &mut self,
        path: &Path,
        argument: Option<&syntax::Expr>,
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let constructor = self.find_constructor(path, expected)?;
        let instance = self.instance(&constructor, &path.name.text);
        let given = match argument.map(|argument| (argument, &argument.form)) {
            None => &[],
            Some((_, ExprForm::Tuple(parts))) if instance.arguments.len() > 1 => &parts[..],
            Some((argument, _)) => std::slice::from_ref(argument),
        };
        check_arity(path, &instance, given.len(), span)?;
        self.expect(instance.result, expected, span)?;
        if self.types.tycon(constructor.tycon).is_private {
            return Err(ErrorKind::Private(constructor.tycon).at(span));
        }
        if let Arguments::Record(_) = constructor.arguments {
            return self.inline_record(&given[0], instance.arguments[0]);
        }
        let mut fields = Vec::new();
        for (each, &ty) in given.iter().zip(&instance.arguments) {
            fields.push(self.argument(each, ty)?);
        }
        Ok(constructor.build(fields, span))
    }

    pub(super) fn constructor_pattern(
        &mut self,
        path: &Path,
        argument: Option<&syntax::Pattern>,
        expected: TypeId,
        binders: &mut Binders,
    ) -> Result<Pattern> {
        let span = argument.map_or(span_of(path), |argument| argument.span.to(span_of(path)));
        let constructor = self.find_constructor(path, expected)?;
        let instance = self.instance(&constructor, &path.name.text);
        let given = self.subpatterns(argument, instance.arguments.len());
        if let ([whole], true) = (&given[..], self.is_sml() && instance.arguments.len() == 2) {
            // The cell of a list is laid out as the pair that `::` is given.
            self.expect_of_pattern(instance.result, expected, span)?;
            let pair = self.types.tuple(&instance.arguments);
            let inner = self.pattern(whole, pair, binders)?;
            return Ok(as_constructed(inner, &constructor, 2, span));
        }
        check_arity(path, &instance, given.len(), span)?;
        self.expect_of_pattern(instance.result, expected, span)?;
        let mut fields = Vec::new();
        for (each, &ty) in given.iter().zip(&instance.arguments) {
            fields.push(self.pattern(each, ty, binders)?);
        }
        Ok(match &constructor.arguments {
            Arguments::Types(_) => constructor.layout.pattern(fields, constructor.look, span),
            Arguments::Record(all) => {
                as_constructed(fields.remove(0), &constructor, all.len(), span)
            }
        })
    }

    /// The patterns for a constructor's arguments. In OCaml, `_` does for any number.
    pub(super) fn subpatterns<'a>(
        &self,
        argument: Option<&'a syntax::Pattern>,
        count: usize,
    ) -> Vec<&'a syntax::Pattern> {
        let Some(argument) = argument else { return Vec::new() };
        match &argument.form {
            PatternForm::Tuple(parts) if count > 1 => parts.iter().collect(),
            PatternForm::Any if !self.is_sml() => vec![argument; count],
            _ => vec![argument],
        }
    }
}

fn check_arity(path: &Path, instance: &Instance, found: usize, span: Span) -> Result<()> {
    let (name, expected) = (path.name.text.clone(), instance.arguments.len());
    if found == expected {
        return Ok(());
    }
    Err(ErrorKind::ConstructorArity { name, expected, found }.at(span))
}

/// Makes a pattern for a record into one for the constructor whose block that record is.
fn as_constructed(record: Pattern, constructor: &Described, count: usize, span: Span) -> Pattern {
    let within = |inner| as_constructed(inner, constructor, count, span);
    let (layout, look) = (constructor.layout, constructor.look.clone());
    match record {
        Pattern::Bind(variable, inner) => Pattern::Bind(variable, Box::new(within(*inner))),
        Pattern::Or(alternatives) => Pattern::Or(alternatives.into_iter().map(within).collect()),
        Pattern::Block(_, fields, _, own @ Look::Record(_)) => layout.pattern(fields, own, span),
        Pattern::Block(_, fields, ..) => layout.pattern(fields, look, span),
        _ => layout.pattern(vec![Pattern::Any; count], look, span),
    }
}
