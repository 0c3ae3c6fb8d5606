//! Applications. OCaml's labelled arguments are put in the order of their parameters; an optional
//! one that is left out is `None`; and any other that is left out makes the result a function.

use super::build::At;
use super::env::{Access, Value};
use super::functions::label_of;
use super::names::spelled;
use super::types::{Label, Type, TypeId};
use super::{Checker, ErrorKind, Result};
use crate::lang::Span;
use crate::ml::resolved::{Expr, Look};
use crate::ml::syntax::{self, ExprForm};

type Written<'a> = (&'a syntax::Label, &'a syntax::Expr);

/// What a parameter is given.
enum Supply<'a> {
    Plain(&'a syntax::Expr),
    /// An argument for an optional parameter, which is to be wrapped in `Some`.
    Wrapped(&'a syntax::Expr),
    /// `?x:e`
    Option(&'a syntax::Expr),
    Default,
    Omitted,
}

struct Slot<'a> {
    label: Label,
    ty: TypeId,
    supply: Supply<'a>,
}

/// A named function is kept apart, since it may be a primitive or a constructor.
enum Callee {
    Named(Value, Span),
    Computed(Expr),
}

/// Whether OCaml finds an expression's type from the expression alone.
fn is_inferred(expr: &syntax::Expr) -> bool {
    match &expr.form {
        ExprForm::Value(_) | ExprForm::Apply(..) | ExprForm::Field(..) => true,
        ExprForm::Annotated(..) => true,
        ExprForm::Sequence(parts) => parts.last().is_some_and(is_inferred),
        ExprForm::If(_, a, Some(b)) => is_inferred(a) && is_inferred(b),
        _ => false,
    }
}

fn none(span: Span) -> Expr {
    At(span).int(0).with_look(Look::Constructor("None".into()))
}

impl Checker {
    pub(super) fn application(
        &mut self,
        function: &syntax::Expr,
        written: Vec<Written>,
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let (callee, ty) = match (&function.form, &written[..]) {
            (ExprForm::Selector(label), [(_, record)]) => {
                let (whole, field, mark) = self.selection(label, span);
                let record = self.expr(record, whole)?;
                self.expect(field, expected, span)?;
                return Ok(At(span).field(record, mark).with_look(Look::Label(label.text.clone())));
            }
            (ExprForm::Value(path), _) => {
                let value = self.find_value(path)?;
                if let Some((function, argument)) = self.as_pipe(&value, &written) {
                    return self.pipe(function, argument, expected, span);
                }
                let ty = self.type_of_use(&path.name, &value, function.span);
                (Callee::Named(value, function.span), ty)
            }
            _ => {
                let ty = self.fresh();
                (Callee::Computed(self.expr(function, ty)?), ty)
            }
        };
        let (slots, mut result) = self.assign(ty, written, function.span)?;
        let mut arguments = Vec::new();
        for slot in &slots {
            arguments.push((self.supply(slot, span)?, slot.label.is_optional()));
        }
        for slot in slots.iter().rev().filter(|slot| matches!(slot.supply, Supply::Omitted)) {
            result = self.types.make(Type::Arrow(slot.label.clone(), slot.ty, result));
        }
        self.expect(result, expected, span)?;
        let (ExprForm::Value(path), Callee::Named(value, _)) = (&function.form, &callee) else {
            return Ok(self.call_with_gaps(callee, arguments, span));
        };
        let value = value.clone();
        let call = self.call_with_gaps(callee, arguments, span);
        Ok(self.name_primitive(call, &value, || spelled(path), ty))
    }

    /// The function and the argument of `x |> f` or `f @@ x`, which OCaml takes for `f x`.
    fn as_pipe<'a>(
        &self,
        operator: &Value,
        written: &[Written<'a>],
    ) -> Option<(&'a syntax::Expr, &'a syntax::Expr)> {
        let [(syntax::Label::None, left), (syntax::Label::None, right)] = *written else {
            return None;
        };
        let Value::Plain { access: Access::Variable(variable), .. } = *operator else {
            return None;
        };
        match self.variables[variable.0 as usize].name.as_deref()? {
            "|>" if self.pervasive("|>") == Some(variable) => Some((right, left)),
            "@@" if self.pervasive("@@") == Some(variable) => Some((left, right)),
            _ => None,
        }
    }

    fn pipe(
        &mut self,
        function: &syntax::Expr,
        argument: &syntax::Expr,
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        if is_inferred(function) {
            let written = vec![(&syntax::Label::None, argument)];
            return self.application(function, written, expected, span);
        }
        let domain = self.fresh();
        let ty = self.types.arrow(domain, expected);
        let (function, argument) = if argument.span.start < function.span.start {
            let argument = self.expr(argument, domain)?;
            (self.expr(function, ty)?, argument)
        } else {
            (self.expr(function, ty)?, self.argument(argument, domain)?)
        };
        Ok(At(span).apply(function, vec![argument]))
    }

    /// The labels of a function type's parameters, and whether it may turn out to have more.
    fn labels(&mut self, mut ty: TypeId) -> (Vec<Label>, bool) {
        let mut labels = Vec::new();
        loop {
            ty = self.types.expand(ty);
            match self.types.get(ty) {
                Type::Arrow(label, _, result) if self.types.step(labels.len()) => {
                    labels.push(label.clone());
                    ty = *result;
                }
                other => return (labels, matches!(other, Type::Variable(_))),
            }
        }
    }

    /// Labels may be left off when every argument that is not optional is given.
    fn is_full_without_labels(&mut self, function: TypeId, written: &[Written]) -> bool {
        if self.is_sml() || written.iter().any(|it| !matches!(it.0, syntax::Label::None)) {
            return false;
        }
        let (mut labels, may_have_more) = self.labels(function);
        labels.retain(|label| !label.is_optional());
        !may_have_more && labels.len() == written.len()
    }

    /// Pairs arguments with parameters, and gives the type that is left.
    fn assign<'a>(
        &mut self,
        function: TypeId,
        mut written: Vec<Written<'a>>,
        span: Span,
    ) -> Result<(Vec<Slot<'a>>, TypeId)> {
        let ignores_labels = self.is_full_without_labels(function, &written);
        let mut slots: Vec<Slot> = Vec::new();
        let mut rest = function;
        while let Some(&(next, argument)) = written.first() {
            let head = self.types.expand(rest);
            let is_overloaded =
                matches!(self.types.get(head), Type::Variable(it) if it.class.is_some());
            if self.types.is_flexible(head) && !is_overloaded {
                let (from, to) = (self.fresh(), self.fresh());
                let arrow = self.types.make(Type::Arrow(label_of(next), from, to));
                self.expect(head, arrow, span)?;
                self.types.guessed.insert(arrow);
            }
            self.types.step(slots.len());
            self.within_limits(span)?;
            let Type::Arrow(label, ty, result) = self.types.get(head).clone() else {
                let is_spent = slots.iter().all(|slot| !matches!(slot.supply, Supply::Omitted));
                return Err(match label_of(next) {
                    _ if slots.is_empty() => ErrorKind::NotAFunction(function).at(span),
                    Label::None if is_spent => ErrorKind::TooManyArguments(function).at(span),
                    label => ErrorKind::NoSuchLabel { function, label }.at(argument.span),
                });
            };
            if self.types.guessed.contains(&self.types.resolve(head)) && label != label_of(next) {
                return Err(ErrorKind::LabelsReordered(function).at(span));
            }
            let place = match ignores_labels {
                true => (!label.is_optional()).then_some(0),
                false => written.iter().position(|it| label_of(it.0).name() == label.name()),
            };
            let is_passed_over = written.iter().any(|it| matches!(it.0, syntax::Label::None));
            let supply = match place.map(|place| written.remove(place)) {
                Some((_, argument)) if !label.is_optional() => Supply::Plain(argument),
                Some((syntax::Label::Optional(_), argument)) => Supply::Option(argument),
                Some((_, argument)) => Supply::Wrapped(argument),
                None if label.is_optional() && is_passed_over => Supply::Default,
                None => Supply::Omitted,
            };
            slots.push(Slot { label, ty, supply });
            rest = result;
        }
        Ok((slots, rest))
    }

    fn supply(&mut self, slot: &Slot, span: Span) -> Result<Option<Expr>> {
        Ok(Some(match slot.supply {
            Supply::Plain(argument) => self.argument(argument, slot.ty)?,
            Supply::Wrapped(argument) => {
                let some = At(span).block(0, vec![self.argument(argument, slot.ty)?]);
                some.with_look(Look::Constructor("Some".into()))
            }
            Supply::Option(argument) => {
                let option = self.option_of(slot.ty, span)?;
                self.expr(argument, option)?
            }
            Supply::Default => none(span),
            Supply::Omitted => return Ok(None),
        }))
    }

    /// Where a function without labels is expected, one with optional parameters loses them.
    pub(super) fn argument(&mut self, argument: &syntax::Expr, expected: TypeId) -> Result<Expr> {
        let head = self.types.expand(expected);
        let wants_function = matches!(self.types.get(head), Type::Arrow(Label::None, ..));
        if self.is_sml() || !wants_function || !is_inferred(argument) {
            return self.expr(argument, expected);
        }
        let (span, at) = (argument.span, At(argument.span));
        let found = self.fresh();
        let function = self.expr(argument, found)?;
        let mut rest = self.types.expand(found);
        let mut arguments = Vec::new();
        while let Type::Arrow(Label::Optional(_), _, result) = *self.types.get(rest) {
            arguments.push(none(span));
            rest = self.types.expand(result);
        }
        let fits = matches!(self.types.get(rest), Type::Arrow(Label::None, ..) | Type::Variable(_));
        if arguments.is_empty() || !fits {
            self.expect(found, expected, span)?;
            return Ok(function);
        }
        self.expect(rest, expected, span)?;
        let mut definitions = Vec::new();
        let function = self.hold(function, &mut definitions);
        let parameter = self.temporary(span);
        arguments.push(at.variable(parameter));
        Ok(at.after(definitions, at.function(vec![parameter], at.apply(function, arguments))))
    }

    fn call(&mut self, callee: Callee, mut arguments: Vec<Expr>, span: Span) -> Expr {
        let function = match callee {
            Callee::Computed(function) => function,
            Callee::Named(value, own_span) => match self.arity(&value) {
                arity if arity == 0 || arity > arguments.len() => self.reach(&value, own_span),
                arity => self.saturate(&value, arguments.drain(..arity).collect(), span),
            },
        };
        At(span).apply(function, arguments)
    }

    /// Each argument comes with whether it is optional. The function is applied to those before the
    /// first gap, unless all of them are optional; then the later ones are evaluated; and the
    /// result is a function that waits for the gap.
    fn call_with_gaps(
        &mut self,
        mut callee: Callee,
        mut arguments: Vec<(Option<Expr>, bool)>,
        span: Span,
    ) -> Expr {
        let mut layers = Vec::new();
        while let Some(mut gap) = arguments.iter().position(|argument| argument.0.is_none()) {
            let mut early = Vec::new();
            if arguments[..gap].iter().any(|argument| !argument.1) {
                early.extend(arguments.drain(..gap).filter_map(|argument| argument.0));
                gap = 0;
            }
            let mut definitions = Vec::new();
            let function = self.call(callee, early, span);
            callee = Callee::Computed(self.hold(function, &mut definitions));
            for (argument, _) in &mut arguments[gap..] {
                *argument = argument.take().map(|value| self.hold(value, &mut definitions));
            }
            let parameter = self.temporary(span);
            arguments[gap].0 = Some(At(span).variable(parameter));
            layers.push((definitions, parameter));
        }
        let arguments = arguments.into_iter().filter_map(|argument| argument.0).collect();
        let mut result = self.call(callee, arguments, span);
        for (definitions, parameter) in layers.into_iter().rev() {
            result = At(span).after(definitions, At(span).function(vec![parameter], result));
        }
        result
    }
}
