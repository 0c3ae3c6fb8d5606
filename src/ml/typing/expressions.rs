//! Expressions. Each is checked against the type that is expected of it, which may be a variable.

use super::build::{At, is_inert, sole_variable};
use super::names::spelled;
use super::overloading::{large_integer, look_of};
use super::patterns::Binders;
use super::types::{Tycon, TypeId, TypeVariable};
use super::{Checker, ErrorKind, Result};
use crate::lang::Span;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{self, Case, Definition, Expr, Look, Pattern};
use crate::ml::syntax::{self, ExprForm, Item, ItemForm, Literal, Path, PatternForm};

impl Checker {
    pub(super) fn fresh(&mut self) -> TypeId {
        self.types.variable(TypeVariable::default(), self.level)
    }

    pub(super) fn several_fresh(&mut self, count: usize) -> Vec<TypeId> {
        (0..count).map(|_| self.fresh()).collect()
    }

    pub(super) fn expect(&mut self, found: TypeId, expected: TypeId, span: Span) -> Result<()> {
        let unified = self.types.unify(found, expected);
        unified.map_err(|clash| ErrorKind::Expression { found, expected, clash }.at(span))
    }

    fn expect_base(&mut self, found: Tycon, expected: TypeId, span: Span) -> Result<()> {
        let found = self.types.apply(found, &[]);
        self.expect(found, expected, span)
    }

    fn expr_of(&mut self, expr: &syntax::Expr, tycon: Tycon) -> Result<Expr> {
        let expected = self.types.apply(tycon, &[]);
        self.expr(expr, expected)
    }

    /// An expression whose value is dropped, and may be of any type.
    pub(super) fn statement(&mut self, expr: &syntax::Expr) -> Result<Expr> {
        let any = self.fresh();
        self.expr(expr, any)
    }

    pub(super) fn expr(&mut self, expr: &syntax::Expr, expected: TypeId) -> Result<Expr> {
        if let ExprForm::Function(..) | ExprForm::Cases(_) | ExprForm::Clauses(_) = expr.form
            && !self.in_library
        {
            self.written_functions.push(expr.span);
        }
        let mut checked = self.by_form(expr, expected);
        if let Ok(checked) = &mut checked {
            checked.ty = Some(expected);
        }
        checked
    }

    fn by_form(&mut self, expr: &syntax::Expr, expected: TypeId) -> Result<Expr> {
        let span = expr.span;
        self.within_limits(span)?;
        self.types.allow_expression();
        match &expr.form {
            ExprForm::Value(path) => self.value(path, expected, span),
            ExprForm::Literal(literal) => self.literal(literal, expected, span),
            ExprForm::Construct(path, argument) => {
                self.construct(path, argument.as_deref(), expected, span)
            }
            ExprForm::Tag(name, argument) => self.tagged(name, argument.as_deref(), expected, span),
            ExprForm::Tuple(parts) => self.tuple(parts, expected, span),
            ExprForm::List(items, tail) => self.list(items, tail.as_deref(), expected, span),
            ExprForm::Array(items) => self.array(items, expected, span),
            ExprForm::Record { fields, .. } if self.is_sml() => self.row(fields, expected, span),
            ExprForm::Record { base, fields } => {
                self.record(base.as_deref(), fields, expected, span)
            }
            ExprForm::Field(subject, label) => self.field(subject, label, expected, span),
            ExprForm::SetField(subject, label, new) => {
                self.expect_base(Tycon::UNIT, expected, span)?;
                self.set_field(subject, label, new, span)
            }
            ExprForm::Selector(label) => self.selector(label, expected, span),
            ExprForm::Function(..) | ExprForm::Cases(_) => self.function(expr, expected),
            ExprForm::Clauses(clauses) => self.clauses(clauses, expected, span),
            ExprForm::Apply(function, arguments) => {
                let arguments: Vec<_> = arguments.iter().map(|it| (&it.0, &it.1)).collect();
                self.application(function, arguments, expected, span)
            }
            ExprForm::And(a, b) => self.connective(a, b, true, expected, span),
            ExprForm::Or(a, b) => self.connective(a, b, false, expected, span),
            ExprForm::If(test, then, otherwise) => {
                self.conditional(test, then, otherwise.as_deref(), expected, span)
            }
            ExprForm::Sequence(parts) => self.sequence(parts, expected, span),
            ExprForm::While(test, body) => self.while_loop(test, body, expected, span),
            ExprForm::For { counter, from, to, upwards, body } => {
                self.expect_base(Tycon::UNIT, expected, span)?;
                self.for_loop(counter, [from, to], *upwards, body, span)
            }
            ExprForm::Match(subject, cases) => self.match_with(subject, cases, expected, span),
            ExprForm::Try(body, cases) => self.try_with(body, cases, expected, span),
            ExprForm::Raise(exception) => self.raise(exception, span),
            ExprForm::Assert(test) => self.assertion(test, expected, span),
            ExprForm::Lazy(body) => self.suspension(body, expected, span),
            ExprForm::Annotated(inner, ty) => self.annotated(inner, ty, expected, span),
            ExprForm::Coerced(inner, from, to) => {
                self.coerced(inner, (from.as_deref(), to), expected, span)
            }
            ExprForm::Let(items, body) => self.let_in(items, body, expected, span),
        }
    }

    fn value(&mut self, path: &Path, expected: TypeId, span: Span) -> Result<Expr> {
        let value = self.any_value(path, expected, span)?;
        if self.is_inline_record(expected) {
            return Err(ErrorKind::InlineRecordEscapes.at(span));
        }
        Ok(value)
    }

    /// A named value, which may be an inline record.
    pub(super) fn any_value(&mut self, path: &Path, expected: TypeId, span: Span) -> Result<Expr> {
        let value = self.find_value(path)?;
        let found = self.type_of_use(&path.name, &value, span);
        self.expect(found, expected, span)?;
        let reached = self.reach(&value, span);
        Ok(self.name_primitive(reached, &value, || spelled(path), found))
    }

    fn literal(&mut self, literal: &Literal, expected: TypeId, span: Span) -> Result<Expr> {
        let form = match literal {
            Literal::Int(value) | Literal::Word(value) => resolved::ExprForm::Int(*value),
            Literal::Large(number) => large_integer(number, At(span)),
            Literal::Char(value) => resolved::ExprForm::Int((*value).into()),
            Literal::Text(text) => resolved::ExprForm::Text(text.clone()),
        };
        let format = match literal {
            Literal::Text(text) => self.as_format(text, expected, span)?,
            _ => None,
        };
        let found = format.unwrap_or_else(|| self.literal_type(literal, span));
        self.expect(found, expected, span)?;
        Ok(At(span).expr(form).with_look(look_of(literal)))
    }

    fn tuple(&mut self, parts: &[syntax::Expr], expected: TypeId, span: Span) -> Result<Expr> {
        let types = self.several_fresh(parts.len());
        let found = self.types.tuple(&types);
        self.expect(found, expected, span)?;
        let mut values = Vec::new();
        for (part, ty) in parts.iter().zip(types) {
            values.push(self.expr(part, ty)?);
        }
        Ok(At(span).tuple(values))
    }

    /// What a list, an array or the like holds.
    fn contents(
        &mut self,
        container: Tycon,
        items: &[syntax::Expr],
        expected: TypeId,
        span: Span,
    ) -> Result<Vec<Expr>> {
        let element = self.fresh();
        let found = self.types.apply(container, &[element]);
        self.expect(found, expected, span)?;
        let mut values = Vec::new();
        for item in items {
            values.push(self.argument(item, element)?);
        }
        Ok(values)
    }

    fn list(
        &mut self,
        items: &[syntax::Expr],
        tail: Option<&syntax::Expr>,
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let items = self.contents(Tycon::LIST, items, expected, span)?;
        let list = self.types.expand(expected);
        let tail = match tail {
            Some(tail) => self.expr(tail, list)?,
            None => At(span).int(0).with_look(Look::List),
        };
        if items.is_empty() {
            return Ok(tail);
        }
        Ok(At(span).expr(resolved::ExprForm::List(items, Box::new(tail))))
    }

    fn array(&mut self, items: &[syntax::Expr], expected: TypeId, span: Span) -> Result<Expr> {
        let at = At(span);
        if self.is_sml() {
            let items = self.contents(Tycon::VECTOR, items, expected, span)?;
            return Ok(at.block(0, items).with_look(Look::Vector));
        }
        let items = self.contents(Tycon::ARRAY, items, expected, span)?;
        Ok(at
            .block(0, items.into_iter().map(|item| at.cell(item)).collect())
            .with_look(Look::Array))
    }

    fn suspension(&mut self, body: &syntax::Expr, expected: TypeId, span: Span) -> Result<Expr> {
        let at = At(span);
        let body =
            self.contents(Tycon::LAZY, std::slice::from_ref(body), expected, span)?.remove(0);
        let is_constant =
            matches!(body.form, resolved::ExprForm::Int(_) | resolved::ExprForm::Text(_));
        let thunk = at.function(vec![self.temporary(span)], body);
        let suspension = at.apply(at.variable(self.needed("__make_lazy", span)?), vec![thunk]);
        let suspension = suspension.with_look(Look::Lazy);
        if !is_constant {
            return Ok(suspension);
        }
        // A constant counts as forced from the start.
        let mut definitions = Vec::new();
        let suspension = self.hold(suspension, &mut definitions);
        let forcing =
            at.apply(at.variable(self.needed("__force", span)?), vec![suspension.clone()]);
        definitions.push(at.destructure(Pattern::Any, forcing));
        Ok(at.after(definitions, suspension))
    }

    fn connective(
        &mut self,
        a: &syntax::Expr,
        b: &syntax::Expr,
        is_and: bool,
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let (a, b) = (self.expr_of(a, Tycon::BOOL)?, self.expr_of(b, Tycon::BOOL)?);
        self.expect_base(Tycon::BOOL, expected, span)?;
        let at = At(span);
        Ok(if is_and { at.both(a, b) } else { at.either(a, b) })
    }

    fn conditional(
        &mut self,
        test: &syntax::Expr,
        then: &syntax::Expr,
        otherwise: Option<&syntax::Expr>,
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let test = self.expr_of(test, Tycon::BOOL)?;
        let Some(otherwise) = otherwise else {
            let then = self.expr_of(then, Tycon::UNIT)?;
            self.expect_base(Tycon::UNIT, expected, span)?;
            return Ok(At(span).branch(test, then, At(span).unit()));
        };
        let then = self.expr(then, expected)?;
        Ok(At(span).branch(test, then, self.expr(otherwise, expected)?))
    }

    fn sequence(&mut self, parts: &[syntax::Expr], expected: TypeId, span: Span) -> Result<Expr> {
        let mut values = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            let ty = if index + 1 == parts.len() { expected } else { self.fresh() };
            values.push(self.expr(part, ty)?);
        }
        Ok(At(span).expr(resolved::ExprForm::Sequence(values)))
    }

    fn while_loop(
        &mut self,
        test: &syntax::Expr,
        body: &syntax::Expr,
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let (test, body) = (self.expr_of(test, Tycon::BOOL)?, self.statement(body)?);
        self.expect_base(Tycon::UNIT, expected, span)?;
        Ok(At(span).expr(resolved::ExprForm::While(Box::new(test), Box::new(body))))
    }

    fn for_loop(
        &mut self,
        counter: &syntax::Pattern,
        [from, to]: [&syntax::Expr; 2],
        upwards: bool,
        body: &syntax::Expr,
        span: Span,
    ) -> Result<Expr> {
        if !matches!(counter.form, PatternForm::Any | PatternForm::Variable(_)) {
            return Err(ErrorKind::CounterPattern.at(counter.span));
        }
        let from = Box::new(self.expr_of(from, Tycon::INT)?);
        let to = Box::new(self.expr_of(to, Tycon::INT)?);
        let (int, outer) = (self.types.apply(Tycon::INT, &[]), self.env.clone());
        let pattern = self.pattern_in_scope(counter, int)?;
        let counter = sole_variable(&pattern).unwrap_or_else(|| self.temporary(span));
        let body = Box::new(self.statement(body)?);
        self.env = outer;
        Ok(At(span).expr(resolved::ExprForm::For { counter, from, to, upwards, body }))
    }

    /// Checks a pattern, and puts its variables in scope.
    pub(super) fn pattern_in_scope(&mut self, it: &syntax::Pattern, ty: TypeId) -> Result<Pattern> {
        let mut binders = Binders::default();
        let pattern = self.pattern(it, ty, &mut binders)?;
        self.declare(&binders.items());
        Ok(pattern)
    }

    fn match_with(
        &mut self,
        subject: &syntax::Expr,
        cases: &[syntax::Case],
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        // In OCaml a match generalises, as a `let` does.
        let level = self.level;
        self.level += u32::from(!self.is_sml());
        let ty = self.fresh();
        let mut value = self.expr(subject, ty)?;
        self.level = level;
        self.restrict_values(ty, &value);
        let (cases, handlers) = self.cases_and_handlers(cases, ty, expected)?;
        if cases.is_empty() {
            return Err(ErrorKind::NoValueCase.at(span));
        }
        if handlers.is_empty() {
            self.order_as_subject(subject, &mut value);
        }
        Ok(self.matching(value, cases, handlers, span))
    }

    /// OCaml evaluates a tuple from left to right if it is written as the subject of a match.
    pub(super) fn order_as_subject(&self, mut written: &syntax::Expr, value: &mut Expr) {
        while let ExprForm::Annotated(inner, _) = &written.form {
            written = inner;
        }
        if let (ExprForm::Tuple(_), false) = (&written.form, self.is_sml())
            && let resolved::ExprForm::Block(_, parts) = &mut value.form
        {
            value.form = resolved::ExprForm::Subjects(std::mem::take(parts));
        }
    }

    fn try_with(
        &mut self,
        body: &syntax::Expr,
        cases: &[syntax::Case],
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let body = self.expr(body, expected)?;
        let exn = self.types.apply(Tycon::EXN, &[]);
        let cases: Vec<Case> = self.cases(cases, exn, expected)?;
        Ok(At(span).expr(resolved::ExprForm::Try(Box::new(body), cases)))
    }

    fn raise(&mut self, exception: &syntax::Expr, span: Span) -> Result<Expr> {
        Ok(At(span).primitive(Primitive::Raise, vec![self.expr_of(exception, Tycon::EXN)?]))
    }

    /// `assert false` has every type.
    fn assertion(&mut self, test: &syntax::Expr, expected: TypeId, span: Span) -> Result<Expr> {
        let at = At(span);
        let test = self.expr_of(test, Tycon::BOOL)?;
        let failure = at.primitive(Primitive::Raise, vec![self.failure("Assert_failure", span)]);
        if let resolved::ExprForm::Int(0) = test.form {
            return Ok(failure);
        }
        self.expect_base(Tycon::UNIT, expected, span)?;
        Ok(at.branch(test, at.unit(), failure).with_look(Look::Assert))
    }

    fn annotated(
        &mut self,
        inner: &syntax::Expr,
        annotation: &syntax::Type,
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let ty = self.annotation(annotation)?;
        let inner = self.argument(inner, ty)?;
        self.expect(ty, expected, span)?;
        Ok(inner)
    }

    /// In OCaml a local `let` of one pattern fails at its keyword.
    fn fail_at_let(&self, item: &Item, definitions: &mut [Definition]) {
        if let ItemForm::Values { bindings, .. } = &item.form
            && bindings.len() == 1
            && !self.is_sml()
            && let Some(Definition::Value { pattern, failure, .. }) = definitions.last_mut()
            && !is_inert(pattern)
        {
            **failure = self.failure("Match_failure", item.span);
        }
    }

    fn let_in(
        &mut self,
        items: &[Item],
        body: &syntax::Expr,
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let (outer, level) = (self.env.clone(), self.level);
        let mut definitions = Vec::new();
        for item in items {
            if let ItemForm::Values { .. } | ItemForm::Expression(_) = item.form {
                let declared = self.inner_item(item, &mut definitions)?;
                self.declare(&declared);
                self.fail_at_let(item, &mut definitions);
            } else {
                self.items(std::slice::from_ref(item), &mut definitions)?;
            }
        }
        let body = self.expr(body, expected)?;
        self.env = outer;
        self.level = level;
        if self.is_sml() {
            // Even one that defines nothing is not a value.
            return Ok(At(span).expr(resolved::ExprForm::Let(definitions, Box::new(body))));
        }
        Ok(At(span).after(definitions, body))
    }
}
