//! Puts probes into a resolved program, so that it reports what it does, and makes the [`Symbols`]
//! that say what each report means. The library's code gets none, which is what folds it.
//!
//! The program means what it did, and evaluates in the same order. But no call of its own functions
//! is a tail call, since each reports its return. A program that is not traced never comes here.

mod calls;
mod cells;
mod types;

use super::resolved::{Case, Definition, Expr, ExprForm, Pattern, Variable};
use super::typing::{At, Checker, TypeId, sole_variable};
use crate::lang::Span;
use crate::lang::interface::{MlType, Name};
use crate::lang::ml_core::Primitive;
use crate::lang::symbols::{Function, NO_ACTIVATION, Parameter, Site, SiteId, SiteKind, Symbols};
use rustc_hash::{FxHashMap, FxHashSet};
use types::Describer;

/// Makes what the user did not write, at which nothing is to point.
const UNWRITTEN: At = At(Span { start: 0, end: 0 });

pub fn insert(checker: &mut Checker, definitions: &mut [Definition], result: &mut Expr) -> Symbols {
    let mut library = std::mem::take(&mut checker.modules.library.definitions);
    let mut prober = Prober {
        written: checker.written_functions.iter().map(|span| (span.start, span.end)).collect(),
        checker,
        describer: Describer::default(),
        sites: Vec::new(),
        activation: None,
        arities: FxHashMap::default(),
        aliases: FxHashMap::default(),
    };
    for definition in &mut library {
        prober.declared_exception(definition);
    }
    prober.definitions(definitions);
    prober.expr(result, None);
    let Prober { describer, sites, .. } = prober;
    checker.modules.library.definitions = library;
    Symbols { sites, declarations: describer.finish(checker) }
}

struct Prober<'a> {
    checker: &'a mut Checker,
    /// Where each function that the user wrote starts and ends.
    written: FxHashSet<(u32, u32)>,
    describer: Describer,
    sites: Vec<Site>,
    /// The variable that holds the activation of the function in hand.
    activation: Option<Variable>,
    /// How many arguments a function takes before it does anything, where that is known.
    arities: FxHashMap<Variable, usize>,
    /// The user's other names for functions of the library.
    aliases: FxHashMap<Variable, calls::Alias>,
}

/// Takes an expression from its place, which is to be filled again.
fn take(expr: &mut Expr) -> Expr {
    std::mem::replace(expr, UNWRITTEN.int(0))
}

fn sequence(parts: Vec<Expr>) -> Expr {
    UNWRITTEN.expr(ExprForm::Sequence(parts))
}

impl Prober<'_> {
    fn site(&mut self, kind: SiteKind, span: Span) -> SiteId {
        self.sites.push(Site { kind, span });
        SiteId(self.sites.len() as u32 - 1)
    }

    fn probe(&mut self, kind: SiteKind, span: Span, value: Expr) -> Expr {
        let site = self.site(kind, span);
        self.probe_at(site, value)
    }

    fn probe_at(&self, SiteId(site): SiteId, value: Expr) -> Expr {
        let activation = match self.activation {
            Some(variable) => UNWRITTEN.variable(variable),
            None => UNWRITTEN.int(NO_ACTIVATION),
        };
        UNWRITTEN.primitive(Primitive::Probe, vec![UNWRITTEN.int(site.into()), activation, value])
    }

    fn temporary(&mut self) -> Variable {
        self.checker.new_variable(None, Span::default())
    }

    fn describe(&mut self, ty: Option<TypeId>) -> MlType {
        self.describer.describe(self.checker, ty)
    }

    fn name_of(&self, variable: Variable) -> Option<Name> {
        self.checker.variables[variable.0 as usize].name.clone()
    }

    /// Adds a definition that evaluates an operand, and leaves a variable in its place.
    fn hold(&mut self, operand: &mut Expr, definitions: &mut Vec<Definition>) {
        if !matches!(operand.form, ExprForm::Variable(_) | ExprForm::Int(_)) {
            let variable = self.temporary();
            let held = Expr { ty: operand.ty, ..UNWRITTEN.variable(variable) };
            definitions.push(UNWRITTEN.define(variable, std::mem::replace(operand, held)));
        }
    }

    /// The same for several, in the language's order.
    fn hold_all(&mut self, operands: &mut [Expr]) -> Vec<Definition> {
        let mut definitions = Vec::new();
        let mut in_order: Vec<&mut Expr> = operands.iter_mut().collect();
        if !self.checker.is_sml() {
            in_order.reverse();
        }
        for operand in in_order {
            self.hold(operand, &mut definitions);
        }
        definitions
    }

    fn definitions(&mut self, definitions: &mut [Definition]) {
        for definition in definitions {
            match definition {
                Definition::Value { pattern, value, .. } => {
                    let variable = sole_variable(pattern);
                    if let Some(variable) = variable {
                        self.learn(variable, value);
                    }
                    self.expr(value, variable.and_then(|variable| self.name_of(variable)));
                }
                Definition::Recursive(group) => {
                    for (variable, function) in group.iter() {
                        self.learn(*variable, function);
                    }
                    for (variable, function) in group {
                        self.expr(function, self.name_of(*variable));
                    }
                }
            }
            self.declared_exception(definition);
        }
    }

    fn declared_exception(&mut self, definition: &mut Definition) {
        if let Definition::Value { pattern, value, .. } = definition
            && let Some(variable) = sole_variable(pattern)
            && let Some(arguments) = self.checker.exception_arguments.get(&variable).cloned()
            && !arguments.is_empty()
        {
            let fields = self.describer.arguments(self.checker, &arguments);
            *value = self.probe(SiteKind::Declare(fields), value.span, take(value));
        }
    }

    fn all(&mut self, exprs: &mut [Expr]) {
        for expr in exprs {
            self.expr(expr, None);
        }
    }

    /// A part that gives the value of the whole, and so has its type and its name.
    fn outcome(&mut self, part: &mut Expr, ty: Option<TypeId>, name: Option<Name>) {
        part.ty = part.ty.or(ty);
        self.expr(part, name);
    }

    /// `name` is what the value is bound to.
    fn expr(&mut self, expr: &mut Expr, name: Option<Name>) {
        let (span, ty) = (expr.span, expr.ty);
        match &mut expr.form {
            ExprForm::Int(_) | ExprForm::Text(_) => {}
            ExprForm::Variable(_) => self.variable(expr),
            ExprForm::Block(..) => self.block(expr, name),
            ExprForm::Function(..) => self.function(expr, name),
            ExprForm::Apply(..) => self.application(expr, name),
            ExprForm::Primitive(..) => self.primitive(expr),
            ExprForm::Subjects(parts) => self.all(parts),
            ExprForm::List(items, tail) => {
                self.all(items);
                self.expr(tail, None);
            }
            ExprForm::Field(subject, _) => self.expr(subject, None),
            ExprForm::If(condition, yes, no) => {
                self.expr(condition, None);
                self.expr(yes, name.clone());
                self.expr(no, name);
            }
            ExprForm::Sequence(parts) => {
                if let Some((last, statements)) = parts.split_last_mut() {
                    self.all(statements);
                    self.expr(last, name);
                }
            }
            ExprForm::While(condition, body) => {
                self.expr(condition, None);
                self.expr(body, None);
            }
            ExprForm::For { from, to, body, .. } => {
                for part in [from, to, body] {
                    self.expr(part, None);
                }
            }
            ExprForm::Match { subject, cases, handlers, .. } => {
                self.expr(subject, None);
                for case in cases {
                    self.all(case.guard.as_mut_slice());
                    self.outcome(&mut case.body, ty, name.clone());
                }
                self.handlers(subject, handlers, span);
            }
            ExprForm::Try(body, handlers) => {
                self.expr(body, name);
                self.handlers(body, handlers, span);
            }
            ExprForm::Let(definitions, body) => {
                self.definitions(definitions);
                self.outcome(body, ty, name);
            }
        }
    }

    /// Adds the names of the exceptions that a pattern may match, with `_` for any.
    fn caught(&self, pattern: &Pattern, names: &mut Vec<Name>) {
        let name = match pattern {
            Pattern::Bind(_, inner) => return self.caught(inner, names),
            Pattern::Or(choices) => {
                return choices.iter().for_each(|choice| self.caught(choice, names));
            }
            Pattern::Exception(constructor, _) => {
                self.name_in(constructor).unwrap_or_else(|| "an exception".into())
            }
            _ => "_".into(),
        };
        if !names.contains(&name) {
            names.push(name);
        }
    }

    /// `span` is that of the whole.
    fn handlers(&mut self, guarded: &mut Expr, handlers: &mut [Case], span: Span) {
        if !handlers.is_empty() {
            let mut names = Vec::new();
            for handler in handlers.iter() {
                self.caught(&handler.pattern, &mut names);
            }
            let probe = self.probe(SiteKind::Try(names.join(" | ").into()), span, UNWRITTEN.int(0));
            *guarded = Expr { ty: guarded.ty, ..sequence(vec![probe, take(guarded)]) };
        }
        for Case { pattern, guard, body } in handlers {
            let exception = self.temporary();
            *pattern = Pattern::Bind(exception, Box::new(std::mem::replace(pattern, Pattern::Any)));
            let guard = guard.iter_mut().map(|guard| (SiteKind::Guard, guard));
            for (kind, part) in guard.chain([(SiteKind::Catch, body)]) {
                let probe = self.probe(kind, part.span, UNWRITTEN.variable(exception));
                self.expr(part, None);
                *part = sequence(vec![probe, take(part)]);
            }
        }
    }

    fn function(&mut self, expr: &mut Expr, name: Option<Name>) {
        let (span, mut ty) = (expr.span, expr.ty);
        let ExprForm::Function(variables, body) = &mut expr.form else { return };
        let mut parameters = Vec::new();
        for _ in variables.iter() {
            let (label, argument, rest) = self.describer.first_parameter(self.checker, ty);
            parameters.push(Parameter { label, ty: argument, stand_in: None });
            ty = rest;
        }
        if !self.written.contains(&(span.start, span.end)) {
            return self.outcome(body, ty, None);
        }
        // One that matches an argument before it takes the next is two functions of one name.
        let goes_on = matches!(&body.form, ExprForm::Match { cases, .. }
            if cases.iter().all(|case| case.body.span == span));
        let later_name = name.clone().filter(|_| goes_on);
        let function = Function { name, is_library: false, parameters, result: self.describe(ty) };
        let arguments = variables.iter().map(|&each| UNWRITTEN.variable(each)).collect();
        **body = self.activated(function, arguments, span, |this| {
            this.outcome(body, ty, later_name);
            take(body)
        });
    }

    /// A function's body, between the probes that report its start and its end.
    fn activated(
        &mut self,
        function: Function,
        arguments: Vec<Expr>,
        span: Span,
        body: impl FnOnce(&mut Self) -> Expr,
    ) -> Expr {
        let site = self.site(SiteKind::Enter(function), span);
        let enter = self.probe_at(site, UNWRITTEN.block(0, arguments));
        let (activation, exception) = (self.temporary(), self.temporary());
        let outer = self.activation.replace(activation);
        let body = body(self);
        let escape = self.probe(SiteKind::Escape(site), span, UNWRITTEN.variable(exception));
        let raise = UNWRITTEN.primitive(Primitive::Raise, vec![UNWRITTEN.variable(exception)]);
        let pattern = Pattern::Bind(exception, Box::new(Pattern::Any));
        let handler = Case { pattern, guard: None, body: sequence(vec![escape, raise]) };
        let attempt = UNWRITTEN.expr(ExprForm::Try(Box::new(body), vec![handler]));
        let whole = self.probe(SiteKind::Return(site), span, attempt);
        self.activation = outer;
        UNWRITTEN.after(vec![UNWRITTEN.define(activation, enter)], whole)
    }

    fn primitive(&mut self, expr: &mut Expr) {
        let ExprForm::Primitive(primitive, operands) = &mut expr.form else { return };
        match primitive {
            Primitive::Read | Primitive::Write => self.field_access(expr),
            Primitive::ArrayGet | Primitive::ArraySet => self.element_access(expr),
            Primitive::Callcc => self.callcc(expr),
            Primitive::Raise => {
                self.all(operands);
                operands[0] = self.probe(SiteKind::Raise, expr.span, take(&mut operands[0]));
            }
            _ => self.all(operands),
        }
    }
}
