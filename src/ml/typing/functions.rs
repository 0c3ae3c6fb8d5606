//! Functions, and the cases of a match.
//!
//! Parameters in a row become one function, except that a pattern which may fail, or which reads a
//! cell, is matched as soon as its argument is given. The defaults of optional parameters wait for
//! the last argument.

use super::build::{ALONE, At, is_inert, sole_variable};
use super::env::SignatureItem;
use super::patterns::Binders;
use super::types::{Label, Tycon, TyconInfo, Type, TypeId, TypeVariable};
use super::unify::Clash;
use super::{Checker, ErrorKind, Namespace, Result};
use crate::lang::Span;
use crate::ml::resolved::{Case, Definition, Expr, Look, Pattern, Siblings, Variable};
use crate::ml::syntax::{self, ExprForm, Name, Parameter, PatternForm};

pub fn label_of(label: &syntax::Label) -> Label {
    match label {
        syntax::Label::None => Label::None,
        syntax::Label::Named(name) => Label::Named(name.text.clone()),
        syntax::Label::Optional(name) => Label::Optional(name.text.clone()),
    }
}

struct Checked {
    variable: Variable,
    /// Unless the variable is all of it.
    pattern: Option<Pattern>,
    default: Option<Expr>,
    span: Span,
}

/// A `(type a)`, while the rest of its function is checked.
struct LocalType {
    tycon: Tycon,
    variable: TypeId,
    /// The type of the rest, as it is seen from within and from without.
    inner: TypeId,
    outer: TypeId,
    level: u32,
}

impl Checker {
    /// The two sides of the function type that is expected.
    fn split_arrow(&mut self, label: Label, ty: TypeId, span: Span) -> Result<(TypeId, TypeId)> {
        let head = self.types.expand(ty);
        if let Type::Arrow(own, from, to) = self.types.get(head)
            && *own == label
        {
            return Ok((*from, *to));
        }
        let (from, to) = (self.fresh(), self.fresh());
        let found = self.types.make(Type::Arrow(label, from, to));
        self.expect(found, ty, span)?;
        Ok((from, to))
    }

    pub(super) fn option_of(&mut self, ty: TypeId, span: Span) -> Result<TypeId> {
        let missing = || ErrorKind::Unbound(Namespace::Type, "option".into()).at(span);
        Ok(self.types.apply(self.pervasive_type("option").ok_or_else(missing)?, &[ty]))
    }

    pub(super) fn function(&mut self, whole: &syntax::Expr, mut expected: TypeId) -> Result<Expr> {
        let (outer, span) = (self.env.clone(), whole.span);
        let mut parameters = Vec::new();
        let mut local_types = Vec::new();
        let mut rest = whole;
        let body = loop {
            let (first, place) = (parameters.len(), rest.span);
            match &rest.form {
                ExprForm::Function(written, body) => {
                    for parameter in written {
                        expected = match parameter {
                            Parameter::Type(name) => {
                                self.enter_local_type(name, expected, &mut local_types)
                            }
                            Parameter::Value { label, pattern, default } => {
                                let (from, to) =
                                    self.split_arrow(label_of(label), expected, span)?;
                                parameters.push(self.parameter(label, pattern, default, from)?);
                                to
                            }
                        };
                    }
                    rest = body;
                }
                ExprForm::Cases(cases) => {
                    let (from, to) = self.split_arrow(Label::None, expected, rest.span)?;
                    if let [syntax::Case { pattern, guard: None, body }] = &cases[..] {
                        parameters.push(self.parameter(
                            &syntax::Label::None,
                            pattern,
                            &None,
                            from,
                        )?);
                        expected = to;
                        rest = body;
                    } else {
                        let variable = self.temporary(place);
                        parameters.push(Checked { variable, pattern: None, default: None, span });
                        let cases = self.cases(cases, from, to)?;
                        break self.matching(At(span).variable(variable), cases, vec![], place);
                    }
                }
                _ => break self.expr(rest, expected)?,
            }
            // A first parameter that does not match fails where its function starts.
            if let Some(parameter) = parameters.get_mut(first) {
                parameter.span.start = place.start;
            }
            if parameters.len() > crate::lang::limits::NESTING {
                return Err(ErrorKind::TypeTooLarge.at(span));
            }
        };
        self.env = outer;
        while let Some(local) = local_types.pop() {
            self.leave_local_type(local, span)?;
        }
        Ok(self.abstract_over(parameters, body, span))
    }

    fn parameter(
        &mut self,
        label: &syntax::Label,
        pattern: &syntax::Pattern,
        default: &Option<syntax::Expr>,
        mut ty: TypeId,
    ) -> Result<Checked> {
        let span = pattern.span;
        if matches!(label, syntax::Label::Optional(_)) && default.is_none() {
            ty = self.option_of(ty, span)?;
        }
        let mut binders = Binders::default();
        let pattern = self.only_pattern(pattern, ty, &mut binders)?;
        let default = default.as_ref().map(|default| self.expr(default, ty)).transpose()?;
        self.declare(&binders.items());
        Ok(match sole_variable(&pattern).filter(|_| default.is_none()) {
            Some(variable) => Checked { variable, pattern: None, default, span },
            None => {
                Checked { variable: self.temporary(span), pattern: Some(pattern), default, span }
            }
        })
    }

    fn abstract_over(&mut self, mut parameters: Vec<Checked>, body: Expr, span: Span) -> Expr {
        let at = At(span);
        let mut defaults = Vec::new();
        for parameter in &mut parameters {
            if let Some(default) = parameter.default.take() {
                let pattern = parameter.pattern.take().unwrap_or(Pattern::Any);
                defaults.push(self.with_default(parameter.variable, pattern, default));
            }
        }
        let mut body = at.after(defaults, body);
        let mut row = Vec::new();
        let mut parts = Vec::new();
        let close = |row: &mut Vec<Variable>, parts: &mut Vec<Definition>, body: Expr| {
            let body = at.after(parts.drain(..).rev().collect(), body);
            if row.is_empty() { body } else { at.function(row.drain(..).rev().collect(), body) }
        };
        for Checked { variable, pattern, span, .. } in parameters.into_iter().rev() {
            let argument = At(span).variable(variable);
            match pattern {
                None | Some(Pattern::Any) => {}
                Some(pattern) if is_inert(&pattern) => {
                    parts.push(at.destructure(pattern, argument))
                }
                Some(pattern) => {
                    let case =
                        Case { pattern, guard: None, body: close(&mut row, &mut parts, body) };
                    body = self.matching(argument, vec![case], Vec::new(), span);
                }
            }
            row.push(variable);
        }
        close(&mut row, &mut parts, body)
    }

    fn with_default(&mut self, option: Variable, pattern: Pattern, default: Expr) -> Definition {
        let (span, at) = (default.span, At(default.span));
        let given = self.temporary(span);
        let content = vec![Pattern::Bind(given, Box::new(Pattern::Any))];
        let siblings = Siblings { constants: 1, blocks: 1 };
        let some = Pattern::Block(0, content, siblings, Look::Constructor("Some".into()));
        let cases = vec![
            Case { pattern: some, guard: None, body: at.variable(given) },
            Case { pattern: Pattern::Any, guard: None, body: default },
        ];
        let value = self.matching(at.variable(option), cases, Vec::new(), span);
        self.definition(pattern, value, span)
    }

    /// Gives the type that the rest of the function is to be checked against.
    fn enter_local_type(&mut self, name: &Name, outer: TypeId, all: &mut Vec<LocalType>) -> TypeId {
        let level = self.level;
        self.level += 1;
        let name = name.text.clone();
        let info = TyconInfo { scope: self.level, ..TyconInfo::opaque(name.clone(), Vec::new()) };
        let tycon = self.types.add_tycon(info);
        let variable = TypeVariable { name: Some(format!("'{name}").into()), ..Default::default() };
        let variable = self.types.variable(variable, level);
        self.declare(&[SignatureItem::Type { name, tycon, joins_previous: false }]);
        let inner = self.fresh();
        all.push(LocalType { tycon, variable, inner, outer, level });
        inner
    }

    /// From without, the type is a variable.
    fn leave_local_type(&mut self, local: LocalType, span: Span) -> Result<()> {
        self.level = local.level;
        self.types.tycon_mut(local.tycon).manifest = Some(local.variable);
        let mut substitution = super::Substitution::default();
        substitution.expanded.insert(local.tycon);
        let found = self.types.substitute(local.inner, &substitution);
        let expected = local.outer;
        let failure = |clash: Clash| ErrorKind::Expression { found, expected, clash }.at(span);
        self.types.lower(found, local.level).map_err(failure)?;
        self.expect(found, expected, span)
    }

    /// Standard ML's `fun` takes all its arguments before it matches any.
    pub(super) fn clauses(
        &mut self,
        clauses: &[(Vec<syntax::Pattern>, syntax::Expr)],
        mut expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let at = At(span);
        let mut types = Vec::new();
        for _ in clauses.first().map_or(&[][..], |clause| &clause.0) {
            let (from, to) = self.split_arrow(Label::None, expected, span)?;
            types.push(from);
            expected = to;
        }
        let mut cases = Vec::new();
        for (patterns, body) in clauses {
            let mut binders = Binders::default();
            let mut parts = Vec::new();
            for (pattern, &ty) in patterns.iter().zip(&types) {
                parts.push(self.pattern(pattern, ty, &mut binders)?);
            }
            let outer = self.env.clone();
            self.declare(&binders.items());
            let body = self.expr(body, expected)?;
            self.env = outer;
            if clauses.len() == 1 && parts.iter().all(is_inert) {
                let parameters = parts.into_iter().map(|part| self.inert(part, span)).collect();
                return Ok(self.abstract_over(parameters, body, span));
            }
            let pattern = if parts.len() == 1 {
                parts.remove(0)
            } else {
                Pattern::Block(0, parts, ALONE, Look::Plain)
            };
            cases.push(Case { pattern, guard: None, body });
        }
        let parameters: Vec<_> = types.iter().map(|_| self.temporary(span)).collect();
        let mut parts: Vec<_> = parameters.iter().map(|&each| at.variable(each)).collect();
        let subject = if parts.len() == 1 { parts.remove(0) } else { at.tuple(parts) };
        Ok(at.function(parameters, self.matching(subject, cases, Vec::new(), span)))
    }

    fn inert(&mut self, pattern: Pattern, span: Span) -> Checked {
        let sole = sole_variable(&pattern);
        let variable = sole.unwrap_or_else(|| self.temporary(span));
        Checked { variable, pattern: sole.is_none().then_some(pattern), default: None, span }
    }

    pub(super) fn cases(
        &mut self,
        cases: &[syntax::Case],
        subject: TypeId,
        expected: TypeId,
    ) -> Result<Vec<Case>> {
        let mut alternatives = cases.iter().flat_map(|case| alternatives_of(&case.pattern));
        if let Some(found) = alternatives.find(|it| matches!(it.form, PatternForm::Exception(_))) {
            return Err(ErrorKind::MisplacedExceptionPattern.at(found.span));
        }
        Ok(self.cases_and_handlers(cases, subject, expected)?.0)
    }

    /// All the patterns are checked before any body, which may then rely on what they show.
    pub(super) fn cases_and_handlers(
        &mut self,
        cases: &[syntax::Case],
        subject: TypeId,
        expected: TypeId,
    ) -> Result<(Vec<Case>, Vec<Case>)> {
        let exn = self.types.apply(Tycon::EXN, &[]);
        let mut arms = Vec::new();
        let level = self.level;
        self.level += u32::from(!self.is_sml());
        let unbounded = self.without_bounds(subject, 0);
        for case in cases {
            let (mut values, mut exceptions) = (Vec::new(), Vec::new());
            for alternative in alternatives_of(&case.pattern) {
                match &alternative.form {
                    PatternForm::Exception(inner) => exceptions.push((&**inner, exn)),
                    _ => values.push((alternative, unbounded)),
                }
            }
            // A case for both is checked once for each, so that no two binders share a variable.
            for (side, is_handler) in [(values, false), (exceptions, true)] {
                let mut binders = Binders::default();
                let mut patterns = self.alternatives(&side, &mut binders)?;
                let pattern = match patterns.len() {
                    0 => continue,
                    1 => patterns.remove(0),
                    _ => Pattern::Or(patterns),
                };
                arms.push((case, pattern, binders, is_handler));
            }
        }
        for are_handlers in [false, true] {
            self.close_variants(arms.iter().filter(|arm| arm.3 == are_handlers).map(|arm| &arm.1));
        }
        self.settle_tags();
        if let Some(first) = cases.first() {
            self.expect_of_pattern(unbounded, subject, first.pattern.span)?;
        }
        self.level = level;
        for binder in arms.iter().flat_map(|arm| &arm.2.all) {
            self.types.generalise(binder.ty, level);
        }
        let (mut plain, mut handlers) = (Vec::new(), Vec::new());
        for (case, pattern, binders, is_handler) in arms {
            let outer = self.env.clone();
            self.declare(&binders.items());
            let bool = self.types.apply(Tycon::BOOL, &[]);
            let guard = case.guard.as_ref().map(|guard| self.expr(guard, bool)).transpose()?;
            let checked = Case { pattern, guard, body: self.expr(&case.body, expected)? };
            self.env = outer;
            if is_handler { handlers.push(checked) } else { plain.push(checked) }
        }
        Ok((plain, handlers))
    }
}

fn alternatives_of(pattern: &syntax::Pattern) -> Vec<&syntax::Pattern> {
    match &pattern.form {
        PatternForm::Or(all) => all.iter().flat_map(alternatives_of).collect(),
        _ => vec![pattern],
    }
}
