//! The probes of applications: of the program's own functions, of the library's, and of `callcc`.

use super::{Prober, UNWRITTEN, sequence, take};
use crate::lang::Span;
use crate::lang::interface::{ArgumentLabel, MlType, Name};
use crate::lang::ml_core::Primitive;
use crate::lang::symbols::{Container, Function, Holder, Parameter, SiteKind};
use crate::ml::resolved::{Expr, ExprForm, Variable};
use crate::ml::typing::At;

/// The modules of the library that work on cells. A call to one is reported, with its result.
const STATEFUL: [&str; 10] = [
    "Array",
    "Array2",
    "ArraySlice",
    "Buffer",
    "Bytes",
    "Hashtbl",
    "Lazy",
    "Queue",
    "Random",
    "Stack",
];

/// The most curried arguments that a function of those takes in Standard ML. None gives a function
/// with fewer, but for those that read a cell, which are taken apart first.
const LIBRARY_ARITY: usize = 3;

/// What a variable of the user's is only another name for.
#[derive(Clone, Copy)]
pub enum Alias {
    Library(Variable),
    Callcc,
}

/// A function of the library.
pub struct Known {
    pub module: Option<Name>,
    pub name: Name,
}

/// Whether evaluating it has no effect, and depends on none.
fn does_nothing(expr: &Expr) -> bool {
    match &expr.form {
        ExprForm::Variable(_) | ExprForm::Int(_) | ExprForm::Text(_) => true,
        ExprForm::Function(..) => true,
        ExprForm::Block(_, fields) => fields.iter().all(does_nothing),
        _ => false,
    }
}

/// The site for what a function of the library gives, if that is new and mutable. `name` is what it
/// is bound to.
fn held(module: &str, function: &str, name: Option<Name>, ty: &MlType) -> Option<SiteKind> {
    let container = match (module, function, ty) {
        (
            "Array",
            "init" | "make_matrix" | "map" | "mapi" | "sub" | "tabulate",
            MlType::Array(_),
        ) => {
            return Some(SiteKind::Hold(Holder { name, ty: ty.clone() }, None));
        }
        (_, "create" | "copy" | "of_seq", MlType::Named(_, arguments)) => {
            match (module, arguments.len()) {
                ("Buffer", 0) => Container::Buffer,
                ("Hashtbl", 2) => Container::Hashtbl,
                ("Queue", 1) => Container::Queue,
                ("Stack", 1) => Container::Stack,
                _ => return None,
            }
        }
        _ => return None,
    };
    let name = name.or_else(|| Some(module.to_lowercase().into()));
    Some(SiteKind::Hold(Holder { name, ty: ty.clone() }, Some(container)))
}

impl Prober<'_> {
    /// Notes what a definition says of how its variable is applied.
    pub(super) fn learn(&mut self, variable: Variable, value: &Expr) {
        let alias = match &value.form {
            ExprForm::Function(parameters, body) => {
                self.arities.insert(variable, parameters.len());
                let is_callcc = matches!(body.form, ExprForm::Primitive(Primitive::Callcc, _));
                (is_callcc && body.span == value.span).then_some(Alias::Callcc)
            }
            _ => self.alias(value),
        };
        self.aliases.extend(alias.map(|alias| (variable, alias)));
    }

    fn alias(&self, function: &Expr) -> Option<Alias> {
        let ExprForm::Variable(variable) = function.form else { return None };
        match self.checker.variables[variable.0 as usize].is_library {
            true => Some(Alias::Library(variable)),
            false => self.aliases.get(&variable).copied(),
        }
    }

    pub(super) fn known(&self, function: &Expr) -> Option<Known> {
        let Alias::Library(variable) = self.alias(function)? else { return None };
        let info = &self.checker.variables[variable.0 as usize];
        Some(Known { module: info.module.clone(), name: info.name.clone()? })
    }

    pub(super) fn application(&mut self, expr: &mut Expr, name: Option<Name>) {
        let (span, ty) = (expr.span, expr.ty);
        let ExprForm::Apply(function, arguments) = &mut expr.form else { return };
        self.regroup(function, arguments, span);
        if let Some(known) = self.known(function) {
            return self.library_call(expr, &known, name);
        }
        if let (Some(Alias::Callcc), 1) = (self.alias(function), arguments.len()) {
            expr.form = ExprForm::Primitive(Primitive::Callcc, std::mem::take(arguments));
            return self.callcc(expr);
        }
        let types = arguments.iter().map(|argument| self.describe(argument.ty)).collect();
        let kind = SiteKind::Apply { arguments: types, result: self.describe(ty) };
        self.expr(function, None);
        self.all(arguments);
        let mut definitions = Vec::new();
        if self.checker.is_sml() {
            self.hold(function, &mut definitions);
        }
        definitions.extend(self.hold_all(arguments));
        self.hold(function, &mut definitions);
        let probe = self.probe(kind, span, (**function).clone());
        *expr = UNWRITTEN.after(definitions, sequence(vec![probe, take(expr)]));
    }

    /// Gives the last application of a row all the arguments that it can take at once. Standard ML
    /// applies `f a` before it evaluates `b`, so there one of those must do nothing.
    fn regroup(&self, function: &mut Expr, arguments: &mut Vec<Expr>, span: Span) {
        while let ExprForm::Apply(inner, earlier) = &mut function.form {
            arguments.splice(0..0, std::mem::take(earlier));
            *function = take(inner);
        }
        let arity = match function.form {
            _ if !self.checker.is_sml() => return,
            _ if self.known(function).is_some() => LIBRARY_ARITY,
            ExprForm::Variable(variable) => self.arities.get(&variable).copied().unwrap_or(1),
            _ => 1,
        };
        let last_effect = arguments.iter().rposition(|argument| !does_nothing(argument));
        if let Some(first) = last_effect.filter(|&first| first >= arity) {
            *function = At(span).apply(take(function), arguments.drain(..first).collect());
        }
    }

    fn library_call(&mut self, expr: &mut Expr, known: &Known, name: Option<Name>) {
        if self.cell_operation(expr, known, name.clone()) {
            return;
        }
        let (span, ty) = (expr.span, expr.ty);
        let ExprForm::Apply(_, arguments) = &mut expr.form else { return };
        let module = known.module.as_deref().filter(|module| STATEFUL.contains(module));
        let Some(module) = module else { return self.all(arguments) };
        let result = self.describe(ty);
        if let MlType::Arrow(..) = result {
            return self.all(arguments);
        }
        let parameter = |argument: &Expr| Parameter {
            label: ArgumentLabel::None,
            ty: self.describe(argument.ty),
            stand_in: self.name_in(argument),
        };
        let parameters = arguments.iter().map(parameter).collect();
        let held = held(module, &known.name, name, &result);
        let name = Some(format!("{module}.{}", known.name).into());
        let function = Function { name, is_library: true, parameters, result };
        self.all(arguments);
        let definitions = self.hold_all(arguments);
        let mut call = self.activated(function, arguments.clone(), span, |_| take(expr));
        if let Some(kind) = held {
            call = self.probe(kind, span, call);
        }
        *expr = UNWRITTEN.after(definitions, call);
    }

    /// `callcc f` becomes `callcc (fun k -> f k)`, with probes before, within and after.
    pub(super) fn callcc(&mut self, expr: &mut Expr) {
        let (span, ty) = (expr.span, self.describe(expr.ty));
        let ExprForm::Primitive(_, operands) = &mut expr.form else { return };
        let name = match &operands[0].form {
            ExprForm::Function(parameters, _) => self.name_of(parameters[0]),
            _ => None,
        };
        let name = name.unwrap_or_else(|| "k".into());
        self.all(operands);
        let mut definitions = self.hold_all(operands);
        let [number, continuation, result] = [(); 3].map(|()| self.temporary());
        let with_number =
            |other| UNWRITTEN.tuple([number, other].map(|each| UNWRITTEN.variable(each)).into());
        let capture = self.probe(SiteKind::Capture(name.clone()), span, UNWRITTEN.int(0));
        let captured = self.probe(SiteKind::Captured, span, with_number(continuation));
        let resume = self.probe(SiteKind::Resume(name, ty), span, with_number(result));
        let call = At(span).apply(take(&mut operands[0]), vec![UNWRITTEN.variable(continuation)]);
        operands[0] = UNWRITTEN.function(vec![continuation], sequence(vec![captured, call]));
        definitions.push(UNWRITTEN.define(number, capture));
        definitions.push(UNWRITTEN.define(result, take(expr)));
        *expr = UNWRITTEN.after(definitions, sequence(vec![resume, UNWRITTEN.variable(result)]));
    }
}
