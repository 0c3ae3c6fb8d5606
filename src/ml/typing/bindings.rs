//! `let` and `val`: binding values, and generalising their types.

use super::annotations::Unknown;
use super::build::{At, is_inert, sole_variable};
use super::env::SignatureItem;
use super::functions::label_of;
use super::names::distinct;
use super::patterns::Binders;
use super::redundancy::never_fits;
use super::types::{Label, Type, TypeId, TypeVariable};
use super::unify::Visited;
use super::{Checker, ErrorKind, Feature, Namespace, Result, unguarded};
use crate::lang::Span;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Case, Definition, Expr, ExprForm, Look, Pattern};
use crate::ml::syntax::{self, Binding, Name, Parameter, PatternForm, TypeForm};

/// The left side of a binding.
struct Target {
    pattern: Pattern,
    /// What the right side is checked against.
    ty: TypeId,
    /// For `'a. t`: the scheme, and the rigid variables that stand for its own in `ty`.
    promise: Option<(TypeId, Vec<TypeId>)>,
}

/// OCaml takes a local `let` with such a pattern for a `match`.
fn has_constructor(pattern: &syntax::Pattern) -> bool {
    match &pattern.form {
        PatternForm::Construct(..) | PatternForm::List(..) => true,
        PatternForm::Tuple(parts) if parts.is_empty() => true,
        PatternForm::Tuple(parts) | PatternForm::Array(parts) | PatternForm::Or(parts) => {
            parts.iter().any(has_constructor)
        }
        PatternForm::Record { fields, .. } => fields.iter().any(|field| has_constructor(&field.1)),
        PatternForm::As(inner, _) | PatternForm::Annotated(inner, _) => has_constructor(inner),
        PatternForm::Tag(_, Some(inner)) => has_constructor(inner),
        PatternForm::Lazy(inner) | PatternForm::Open(_, inner) => has_constructor(inner),
        _ => false,
    }
}

/// A `match` takes a tuple from its subject's branches whole, where a `let` takes it part by part.
/// As the only alternative, its pattern is no longer that of a tuple.
fn keep_whole(pattern: &mut Pattern, value: &Expr) {
    if matches!(pattern, Pattern::Block(.., Look::Plain))
        && !is_inert(pattern)
        && !matches!(value.form, ExprForm::Subjects(_))
        && value.ends_in_tuple()
    {
        *pattern = Pattern::Or(vec![std::mem::replace(pattern, Pattern::Any)]);
    }
}

/// SML/NJ matches a polymorphic value only where its optimiser finds that a part is needed.
fn refuse_failing(bindings: &[Binding], targets: &[Target], values: &[Expr]) -> Result<()> {
    for ((binding, target), value) in bindings.iter().zip(targets).zip(values) {
        if never_fits(&target.pattern, value) {
            let kind = ErrorKind::Unsupported(Feature::FailingPolymorphicBindings);
            return Err(kind.at(binding.pattern.span));
        }
    }
    Ok(())
}

impl Checker {
    pub(super) fn values(
        &mut self,
        is_recursive: bool,
        type_variables: &[Name],
        bindings: &[Binding],
        definitions: &mut Vec<Definition>,
    ) -> Result<Vec<SignatureItem>> {
        let (outer, level) = (self.env.clone(), self.level);
        self.level += 1;
        let scoped = self.scope_type_variables(type_variables, bindings)?;
        let mut binders = Binders::default();
        let mut targets = Vec::new();
        for binding in bindings {
            targets.push(self.target(binding, is_recursive, &mut binders)?);
        }
        if is_recursive {
            self.declare(&binders.items());
        }
        let mut values = Vec::new();
        for (binding, target) in bindings.iter().zip(&targets) {
            values.push(match binding.pattern.form {
                PatternForm::Annotated(..) => self.argument(&binding.value, target.ty)?,
                _ => self.expr(&binding.value, target.ty)?,
            });
        }
        if let ([binding], [value], [target]) = (bindings, &mut values[..], &mut targets[..])
            && level >= self.phrase.level
            && has_constructor(&binding.pattern)
        {
            self.order_as_subject(&binding.value, value);
            keep_whole(&mut target.pattern, value);
        }
        self.env = outer;
        self.level = level;
        for (target, value) in targets.iter().zip(&values) {
            self.restrict(target, value)?;
        }
        self.refuse_unresolved_records()?;
        self.release_type_variables(&scoped)?;
        for binder in &binders.all {
            self.types.generalise(binder.ty, level);
            self.types.measure(binder.ty);
            self.within_limits(binder.name.span)?;
        }
        if self.is_sml() && binders.all.iter().any(|binder| self.types.is_generic(binder.ty)) {
            refuse_failing(bindings, &targets, &values)?;
        }
        let pairs = targets.into_iter().map(|target| target.pattern).zip(values);
        if is_recursive {
            let named = pairs.filter_map(|(it, value)| Some((sole_variable(&it)?, value)));
            self.recursive(named.collect(), definitions)?;
        } else {
            for ((pattern, value), binding) in pairs.zip(bindings) {
                definitions.push(self.definition(pattern, value, binding.pattern.span));
            }
        }
        Ok(binders.items())
    }

    pub(super) fn definition(&self, pattern: Pattern, value: Expr, span: Span) -> Definition {
        if is_inert(&pattern) {
            return At(span).destructure(pattern, value);
        }
        let failure = self.failure(if self.is_sml() { "Bind" } else { "Match_failure" }, span);
        Definition::Value { pattern, value, failure: Box::new(failure) }
    }

    /// Brings into scope the type variables that a `val` of Standard ML binds, said or unsaid.
    fn scope_type_variables(&mut self, said: &[Name], bindings: &[Binding]) -> Result<Vec<Name>> {
        if !self.is_sml() {
            return Ok(Vec::new());
        }
        distinct(Namespace::TypeVariable, said)?;
        let mut scoped = Vec::new();
        let unsaid = unguarded::type_variables(bindings);
        for (index, name) in said.iter().chain(unsaid).enumerate() {
            if index < said.len() || self.phrase.type_variables.iter().all(|it| it.0 != name.text) {
                let variable = TypeVariable { is_rigid: true, ..self.named_variable(name) };
                let ty = self.types.variable(variable, self.level);
                self.phrase.type_variables.push((name.text.clone(), ty));
                scoped.push(name.clone());
            }
        }
        Ok(scoped)
    }

    fn release_type_variables(&mut self, scoped: &[Name]) -> Result<()> {
        for name in scoped.iter().rev() {
            let released = self.phrase.type_variables.pop();
            if released.is_some_and(|(_, ty)| self.types.level(ty) <= self.level) {
                return Err(ErrorKind::NotGeneralisable(name.text.clone()).at(name.span));
            }
        }
        Ok(())
    }

    fn target(
        &mut self,
        binding: &Binding,
        is_recursive: bool,
        to: &mut Binders,
    ) -> Result<Target> {
        let written = &binding.pattern;
        if let PatternForm::Annotated(inner, annotation) = &written.form
            && let TypeForm::Forall(names, body) = &annotation.form
        {
            let quantify = |name: &Name| self.types.generic(Some(name.text.clone()));
            let texts = names.iter().map(|name| name.text.clone());
            let mut scope = texts.zip(names.iter().map(quantify)).collect();
            let scheme = self.read_type(body, &mut scope, Unknown::Inferred)?;
            let (ty, rigid) = self.types.skolemise(scheme, self.level);
            let pattern = self.pattern(inner, scheme, to)?;
            return Ok(Target { pattern, ty, promise: Some((scheme, rigid)) });
        }
        if !is_recursive {
            let ty = self.fresh();
            return Ok(Target { pattern: self.only_pattern(written, ty, to)?, ty, promise: None });
        }
        let ty = self.fresh();
        let pattern = self.recursive_pattern(written, ty, to)?;
        if !self.is_sml() && self.types.is_flexible(ty) {
            let outline = self.outline(&binding.value)?;
            self.expect(outline, ty, written.span)?;
        }
        Ok(Target { pattern, ty, promise: None })
    }

    /// A name, which may have been a constructor's until now.
    fn recursive_pattern(
        &mut self,
        pattern: &syntax::Pattern,
        ty: TypeId,
        binders: &mut Binders,
    ) -> Result<Pattern> {
        let variable = match &pattern.form {
            PatternForm::Variable(name) => self.bind(name, ty, binders)?,
            PatternForm::Annotated(inner, annotation) => {
                let annotation = self.annotation(annotation)?;
                self.expect_of_pattern(annotation, ty, pattern.span)?;
                return self.recursive_pattern(inner, ty, binders);
            }
            _ => return Err(ErrorKind::RecursivePattern.at(pattern.span)),
        };
        Ok(Pattern::Bind(variable, Box::new(Pattern::Any)))
    }

    /// What a recursive function's uses need before it is checked: its labels, and its result's
    /// annotation.
    fn outline(&mut self, mut value: &syntax::Expr) -> Result<TypeId> {
        let mut labels = Vec::new();
        let mut has_local_types = false;
        while let syntax::ExprForm::Function(parameters, body) = &value.form {
            for parameter in parameters {
                match parameter {
                    Parameter::Value { label, .. } => labels.push(label_of(label)),
                    Parameter::Type(_) => has_local_types = true,
                }
            }
            value = body;
        }
        if let syntax::ExprForm::Cases(_) = value.form {
            labels.push(Label::None);
        }
        let mut ty = match &value.form {
            syntax::ExprForm::Annotated(_, result) if !has_local_types => {
                self.annotation(result)?
            }
            _ => self.fresh(),
        };
        for label in labels.into_iter().rev() {
            let domain = self.fresh();
            ty = self.types.make(Type::Arrow(label, domain, ty));
        }
        Ok(ty)
    }

    /// The value restriction.
    pub(super) fn restrict_values(&mut self, ty: TypeId, value: &Expr) {
        if self.types.level(ty) > self.level && !self.is_nonexpansive(value) {
            if self.is_sml() { self.weaken(ty) } else { self.weaken_inputs(ty) }
        }
    }

    /// Applies the value restriction, and holds the binding to the scheme that it promised.
    fn restrict(&mut self, target: &Target, value: &Expr) -> Result<()> {
        self.restrict_values(target.ty, value);
        let Some((scheme, rigid)) = &target.promise else { return Ok(()) };
        let free = self.types.variables(*scheme);
        if rigid.iter().any(|ty| self.types.level(*ty) <= self.level || free.contains(ty)) {
            let kind = ErrorKind::LessGeneral { expected: *scheme };
            return Err(kind.at(value.span));
        }
        Ok(())
    }

    /// Keeps a type's variables from being generalised here.
    pub(super) fn weaken(&mut self, ty: TypeId) {
        for variable in self.types.variables(ty) {
            if !self.types.is_generic(variable) && self.types.level(variable) > self.level {
                self.types.set_level(variable, self.level);
            }
        }
    }

    /// OCaml does generalise a variable that is never under a position that takes input.
    fn weaken_inputs(&mut self, ty: TypeId) {
        let mut visited = Visited::new();
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            if self.types.level(ty) <= self.level || !self.types.step(0) {
                continue;
            }
            let ty = self.types.expand(ty);
            if !visited.is_new(ty) {
                continue;
            }
            for (index, part) in self.types.parts(ty).into_iter().enumerate() {
                let takes_input = match self.types.get(ty) {
                    Type::Arrow(..) => index == 0,
                    Type::Apply(tycon, _) => self.types.tycon(*tycon).variance[index].negative,
                    _ => false,
                };
                if takes_input { self.weaken(part) } else { pending.push(part) }
            }
        }
    }

    /// Whether the value that an expression gives can hold no cell that evaluating it made.
    pub(super) fn is_nonexpansive(&self, expr: &Expr) -> bool {
        let is = |expr: &Expr| self.is_nonexpansive(expr);
        let is_case = |case: &Case| case.guard.iter().all(is) && is(&case.body);
        match &expr.form {
            ExprForm::Variable(_) | ExprForm::Int(_) | ExprForm::Text(_) => true,
            ExprForm::Function(..) => true,
            ExprForm::Block(_, fields) | ExprForm::Subjects(fields) => fields.iter().all(is),
            ExprForm::List(items, tail) => items.iter().all(is) && is(tail),
            _ if self.is_sml() => false,
            ExprForm::Field(record, _) => is(record),
            ExprForm::Apply(..) => self.suspended(expr).is_some_and(is),
            ExprForm::If(_, then, otherwise) => is(then) && is(otherwise),
            ExprForm::Sequence(parts) => parts.last().is_some_and(is),
            ExprForm::Primitive(Primitive::Raise | Primitive::Read, operands) => {
                operands.iter().all(is)
            }
            ExprForm::Match { subject, cases, handlers, .. } => {
                handlers.is_empty() && is(subject) && cases.iter().all(is_case)
            }
            ExprForm::Let(definitions, body) => {
                is(body)
                    && definitions.iter().all(|definition| match definition {
                        Definition::Value { pattern: Pattern::Any, .. } => true,
                        Definition::Value { value, .. } => is(value),
                        Definition::Recursive(_) => true,
                    })
            }
            _ => false,
        }
    }
}
