//! Looking names up, and using the values that they name.

use super::build::At;
use super::env::{Access, Env, Value};
use super::types::{Tycon, Type, TypeId};
use super::{Checker, ErrorKind, Namespace, Result};
use crate::lang::Span;
use crate::ml::resolved::{Expr, ExprForm, Look, Yield};
use crate::ml::syntax::{Name, Path};
use rustc_hash::FxHashSet;
use std::rc::Rc;

pub fn span_of(path: &Path) -> Span {
    path.modules.first().map_or(path.name.span, |first| first.span.to(path.name.span))
}

pub fn spelled(path: &Path) -> Rc<str> {
    let names = path.modules.iter().chain([&path.name]).map(|name| &*name.text);
    names.collect::<Vec<_>>().join(".").into()
}

pub fn unbound(namespace: Namespace, path: &Path) -> Box<super::Error> {
    ErrorKind::Unbound(namespace, spelled(path)).at(span_of(path))
}

/// Fails at the first name that repeats an earlier one.
pub fn distinct<'a>(namespace: Namespace, names: impl IntoIterator<Item = &'a Name>) -> Result<()> {
    let mut seen = FxHashSet::default();
    match names.into_iter().find(|name| !seen.insert(&name.text)) {
        Some(name) => Err(ErrorKind::Repeated(namespace, name.text.clone()).at(name.span)),
        None => Ok(()),
    }
}

/// The primitive may be within a function that waits for its operands, or be applied further.
fn mark_primitive(used: &mut Expr, look: Look) {
    match &mut used.form {
        ExprForm::Apply(inner, _) | ExprForm::Function(_, inner) | ExprForm::Let(_, inner) => {
            mark_primitive(inner, look);
        }
        ExprForm::Primitive(..) => used.look = look,
        _ => {}
    }
}

impl Checker {
    /// Looks in the structure that these modules name, or with none, in what is in scope.
    pub(super) fn look_in<Found>(
        &mut self,
        modules: &[Name],
        find: impl FnOnce(&Env) -> Option<Found>,
    ) -> Result<Option<Found>> {
        if modules.is_empty() {
            return Ok(find(&self.env));
        }
        let structure = self.structure_at(modules)?;
        Ok(find(structure.scope(&self.types)))
    }

    pub fn find_type(&mut self, path: &Path) -> Result<Tycon> {
        let found = self.look_in(&path.modules, |env| env.types.get(&path.name.text).copied())?;
        found.ok_or_else(|| unbound(Namespace::Type, path))
    }

    pub fn find_value(&mut self, path: &Path) -> Result<Value> {
        let name = &path.name.text;
        let is_hidden =
            name.starts_with("__") && !self.in_library && !self.underscored.contains(name);
        let found = self.look_in(&path.modules, |env| env.values.get(name).cloned())?;
        found.filter(|_| !is_hidden).ok_or_else(|| unbound(Namespace::Value, path))
    }

    /// One of the library's types, whatever the user has called so since.
    pub(super) fn pervasive_type(&self, name: &str) -> Option<Tycon> {
        let own = || self.env.types.get(name).filter(|_| self.in_library);
        self.pervasives.types.get(name).or_else(own).copied()
    }

    /// A constructor's is that of a function, if it has arguments.
    pub fn scheme_of(&mut self, value: &Value) -> TypeId {
        if let Value::Plain { scheme, .. } = value {
            return *scheme;
        }
        let Some(constructor) = self.describe(value) else { return self.fresh() };
        let parameters = self.types.tycon(constructor.tycon).parameters.clone();
        let result = self.types.apply(constructor.tycon, &parameters);
        if constructor.arguments.is_empty() {
            return result;
        }
        let argument = self.types.tuple(&constructor.arguments.types());
        self.types.arrow(argument, result)
    }

    /// How many arguments make a use of the value whole, so that it need not be a function.
    pub(super) fn arity(&self, value: &Value) -> usize {
        match value {
            Value::Plain { access: Access::Variable(_) | Access::Specified, .. } => 0,
            Value::Plain { access: Access::And | Access::Or, .. } => 2,
            Value::Plain { access: Access::Primitive(primitive), scheme } => {
                if self.takes_tuple(*scheme, primitive.arity()) { 1 } else { primitive.arity() }
            }
            _ => self.describe(value).map_or(0, |found| usize::from(!found.arguments.is_empty())),
        }
    }

    /// Whether a primitive has its operands as one tuple, as is usual in Standard ML.
    fn takes_tuple(&self, scheme: TypeId, operands: usize) -> bool {
        let Type::Arrow(_, domain, _) = self.types.get(scheme) else { return false };
        let fits = matches!(self.types.get(*domain), Type::Tuple(parts) if parts.len() == operands);
        fits && self.is_sml()
    }

    /// The value itself.
    pub fn reach(&mut self, value: &Value, span: Span) -> Expr {
        let at = At(span);
        let parameters: Vec<_> = (0..self.arity(value)).map(|_| self.temporary(span)).collect();
        let arguments = parameters.iter().map(|&each| at.variable(each)).collect();
        let body = self.saturate(value, arguments, span);
        if parameters.is_empty() { body } else { at.function(parameters, body) }
    }

    /// The value, applied to as many arguments as its arity.
    pub(super) fn saturate(&mut self, value: &Value, mut arguments: Vec<Expr>, span: Span) -> Expr {
        let at = At(span);
        let Value::Plain { access, .. } = value else {
            let Some(constructor) = self.describe(value) else { return at.int(0) };
            let count = constructor.arguments.types().len();
            return self.spread(arguments, count, span, |fields| constructor.build(fields, span));
        };
        match *access {
            Access::Variable(variable) => at.variable(variable),
            Access::Specified => at.int(0),
            Access::Primitive(primitive) => {
                self.spread(arguments, primitive.arity(), span, |all| at.primitive(primitive, all))
            }
            Access::And => at.both(arguments.remove(0), arguments.remove(0)),
            Access::Or => at.either(arguments.remove(0), arguments.remove(0)),
        }
    }

    /// Notes in the use of a value, if that is a primitive, what it is called and what it gives.
    pub fn name_primitive(
        &self,
        mut used: Expr,
        value: &Value,
        name: impl FnOnce() -> Rc<str>,
        mut ty: TypeId,
    ) -> Expr {
        if !matches!(value, Value::Plain { access: Access::Primitive(_), .. }) {
            return used;
        }
        if let Type::Arrow(_, _, result) = self.types.get(ty) {
            ty = *result;
        }
        let gives = match self.types.get(ty) {
            Type::Apply(Tycon::INT, _) => Yield::Int,
            Type::Apply(Tycon::CHAR, _) => Yield::Char,
            Type::Apply(Tycon::WORD | Tycon::WORD8 | Tycon::WORD32, _) => Yield::Word,
            Type::Apply(Tycon::INT_INF, _) => Yield::Large,
            _ => Yield::Other,
        };
        mark_primitive(&mut used, Look::Primitive(name(), gives));
        used
    }

    /// Makes something of `count` operands, which may have come as one tuple.
    fn spread(
        &mut self,
        mut arguments: Vec<Expr>,
        count: usize,
        span: Span,
        make: impl FnOnce(Vec<Expr>) -> Expr,
    ) -> Expr {
        if arguments.len() != 1 || count == 1 {
            return make(arguments);
        }
        let tuple = arguments.remove(0);
        if let ExprForm::Block(_, parts) = tuple.form {
            return make(parts);
        }
        let mut definitions = Vec::new();
        let tuple = self.hold(tuple, &mut definitions);
        let parts = (0..count).map(|index| At(span).field(tuple.clone(), index)).collect();
        At(span).after(definitions, make(parts))
    }
}
