//! Readies a program for the study of its flow.
//!
//! A curried call becomes one application. A neutral function gets all of its arguments wherever
//! it is used, so that it is a new `fun` that is passed around, and translated if need be. For
//! exception passing, the library's thinnest wrappers of primitives that raise are written out.

use super::coverage::always_fits;
use super::library::Library;
use super::primitives::{Danger, danger, of_operator};
use super::tree::{
    AT, Place, binding, gathered, is_atom, map_definition, map_parts, patterns_in, replaced,
    variable_of,
};
use super::{Effect, Variables};
use crate::lang::Language;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Definition, Expr, ExprForm, Look, Pattern, Variable, Yield};
use crate::ml::typing::build::ALONE;
use rustc_hash::FxHashSet;

/// The most parts of a pattern that is copied into each branch of its value.
const COPIED_SIZE: usize = 64;

pub struct Preparer<'a> {
    pub library: &'a Library<'a>,
    pub variables: &'a mut Variables,
    pub effect: Effect,
    pub language: Language,
    /// The parameters of the functions that only pass them on to a neutral one.
    pub passed_on: FxHashSet<Variable>,
}

impl Preparer<'_> {
    /// Each of a file's own statements becomes a definition, so that none nests within another.
    pub fn definitions(&mut self, definitions: &[Definition]) -> Vec<Definition> {
        let mut prepared = Vec::new();
        for definition in definitions {
            match map_definition(definition, &mut |part| self.expr(part)) {
                Definition::Value {
                    pattern: Pattern::Any,
                    value: Expr { form: ExprForm::Sequence(parts), .. },
                    ..
                } => prepared.extend(parts.into_iter().map(|it| AT.destructure(Pattern::Any, it))),
                mut other => {
                    self.match_early(&mut other);
                    prepared.push(other);
                }
            }
        }
        prepared
    }

    /// Another name for a function of the library stays that.
    pub fn library_definition(&mut self, definition: &Definition) -> Definition {
        map_definition(definition, &mut |it| if is_atom(it) { it.clone() } else { self.expr(it) })
    }

    pub fn expr(&mut self, expr: &Expr) -> Expr {
        let (mut function, mut arguments) = (expr, Vec::new());
        while let ExprForm::Apply(inner, more) = &function.form {
            arguments.extend(more.iter().rev());
            function = inner;
        }
        let arguments: Vec<Expr> = arguments.into_iter().rev().map(|it| self.expr(it)).collect();
        let mut prepared = match variable_of(function) {
            Some(name) if self.library.home(name).is_some() => self.library_call(name, arguments),
            _ => AT.apply(map_parts(function, &mut |part| self.expr(part)), arguments),
        };
        if let ExprForm::Let(definitions, _) = &mut prepared.form {
            for definition in definitions {
                self.match_early(definition);
            }
        }
        match expr.form {
            ExprForm::Apply(..) if expr.look != Look::Plain => {
                prepared.with_look(expr.look.clone())
            }
            // Its structure may have been opened.
            ExprForm::Primitive(Primitive::Callcc, _) => {
                prepared.with_look(Look::Primitive("SMLofNJ.Cont.callcc".into(), Yield::Other))
            }
            _ => prepared,
        }
    }

    /// OCaml matches a `let`'s tuple in each branch of its value, even within a `try`.
    fn match_early(&self, definition: &mut Definition) {
        if let Definition::Value { pattern, value, .. } = &*definition
            && self.language == Language::Ocaml
            && matches!(pattern, Pattern::Block(_, _, ALONE, Look::Plain))
            && !matches!(value.form, ExprForm::Block(..))
            && value.ends_in_tuple()
            && patterns_in(pattern).len() <= COPIED_SIZE
            && !always_fits(pattern)
        {
            let (bound, values) = gathered(definition.variables());
            *definition = AT.destructure(bound, matched_within(value, definition, &values));
        }
    }

    fn library_call(&mut self, name: Variable, mut arguments: Vec<Expr>) -> Expr {
        let library = self.library;
        if library.is(name, "SMLofNJ.Cont.isolate") {
            let isolate = library.named("Passing__.isolate").unwrap_or(name);
            return AT.apply(AT.variable(isolate), arguments);
        }
        if let Some(wrapper) = self.wrapper(name) {
            if arguments.is_empty() {
                let x = self.variables.hidden();
                return AT.function(vec![x], self.written_out(name, wrapper, AT.variable(x)));
            }
            let first = arguments.remove(0);
            return AT.apply(self.written_out(name, wrapper, first), arguments);
        }
        let arity = (library.neutral_arity(name))
            .or_else(|| library.printer_arity(name, &arguments))
            .or_else(|| library.is_throw(name).then_some(2));
        let missing = arity.unwrap_or(0).saturating_sub(arguments.len());
        if missing == 0 {
            return AT.apply(AT.variable(name), arguments);
        }
        let mut held = Vec::new();
        for argument in arguments.iter_mut().filter(|it| !is_atom(it)) {
            let variable = self.variables.made("v");
            held.push(AT.define(variable, std::mem::replace(argument, AT.variable(variable))));
        }
        if self.language == Language::Ocaml {
            held.reverse();
        }
        let parameters: Vec<_> = (0..missing).map(|_| self.variables.made("x")).collect();
        self.passed_on.extend(&parameters);
        arguments.extend(parameters.iter().map(|parameter| AT.variable(*parameter)));
        AT.after(held, AT.function(parameters, AT.apply(AT.variable(name), arguments)))
    }

    /// The name of a function that is written out.
    fn wrapper(&self, variable: Variable) -> Option<&'static str> {
        let names: &[&str] = match self.language {
            _ if self.effect != Effect::Raising => &[],
            Language::Sml => &["+", "-", "*", "div", "mod", "~"],
            _ => &["failwith", "invalid_arg"],
        };
        names.iter().copied().find(|name| self.library.is(variable, name))
    }

    fn written_out(&mut self, function: Variable, name: &str, argument: Expr) -> Expr {
        let Some(primitive) = of_operator(name) else {
            return match self.library.value(self.library.original(function)).map(|it| &it.form) {
                Some(ExprForm::Function(parameters, body)) => {
                    replaced(body, parameters[0], &argument)
                }
                _ => AT.apply(AT.variable(function), vec![argument]),
            };
        };
        let (definitions, operands) = match argument.form {
            _ if name == "~" => (Vec::new(), vec![AT.int(0), argument]),
            ExprForm::Block(_, operands) => (Vec::new(), operands),
            _ => {
                let both = ["a", "b"].map(|name| self.variables.made(name));
                let pair = Pattern::Block(0, both.map(binding).into(), ALONE, Look::Plain);
                (vec![AT.destructure(pair, argument)], both.map(|it| AT.variable(it)).into())
            }
        };
        let is_safe = danger(primitive, &operands, self.language) == Danger::Never;
        let look = if is_safe { Look::Primitive(name.into(), Yield::Int) } else { Look::Plain };
        AT.after(definitions, AT.primitive(primitive, operands).with_look(look))
    }
}

/// A definition's value, each of whose branches is matched and then gives these values.
fn matched_within(value: &Expr, definition: &Definition, values: &Expr) -> Expr {
    let branches = match &value.form {
        ExprForm::Let(_, body) => vec![&**body],
        ExprForm::Sequence(parts) => parts.last().into_iter().collect(),
        _ => value.branches(),
    };
    let branches: FxHashSet<Place> = branches.into_iter().map(Place::of).collect();
    if branches.is_empty() {
        let here = map_definition(definition, &mut |_| value.clone());
        return AT.after(vec![here], values.clone());
    }
    map_parts(value, &mut |part| match branches.contains(&Place::of(part)) {
        true => matched_within(part, definition, values),
        false => part.clone(),
    })
}
