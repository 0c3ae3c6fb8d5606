//! A whole [`Program`], and one translation of it.

use super::cps::may_jump;
use super::flow::Flow;
use super::library::Library;
use super::pass::Pass;
use super::prepare::Preparer;
use super::tree::{AT, definition_parts, variable_of, within};
use super::{Effect, Refusal, Results, Variables, boundary, copies, helpers, is_helper};
use crate::lang::interface::Interface;
use crate::lang::ml_core::Primitive;
use crate::ml::compile::{Error, Input, resolve_with_exports};
use crate::ml::resolved::{Definition, Expr, ExprForm, Resolved};
use crate::ml::typing::rewrite;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Program {
    /// Its result is what it exports.
    pub resolved: Resolved,
    pub interface: Interface,
    pub results: Results,
    /// Those that have been taken out.
    pub effects: Vec<Effect>,
    /// How many of the first definitions are copies of the library's.
    pub copies: usize,
}

fn code_of(definitions: &[Definition]) -> Vec<&Expr> {
    definitions.iter().flat_map(definition_parts).collect()
}

impl Program {
    pub fn read(input: &Input) -> Result<Program, Error> {
        let (mut resolved, interface) = resolve_with_exports(input, helpers(input.language))?;
        let mut results = Results::apart_from(input.text);
        for definition in &mut resolved.library {
            if is_helper(definition, &resolved.variables, input.language) {
                rewrite::definition(definition, &mut results);
            }
        }
        Ok(Program { resolved, interface, results, effects: Vec::new(), copies: 0 })
    }

    /// Whether its own code raises an exception, or any that it runs has a handler.
    pub fn uses_exceptions(&self) -> bool {
        let library = Library::new(&self.resolved, Effect::Continuing);
        let own = code_of(&self.resolved.definitions);
        let used = library.used_by(own.clone()).into_iter();
        let used = used.flat_map(|index| definition_parts(&library.definitions[index]));
        let handles = |expr: &&Expr| match &expr.form {
            ExprForm::Match { handlers, .. } => !handlers.is_empty(),
            form => matches!(form, ExprForm::Try(..)),
        };
        let raises = |expr: &&Expr| {
            let is = |path| variable_of(expr).is_some_and(|it| library.is(it, path));
            matches!(expr.form, ExprForm::Primitive(Primitive::Raise, _))
                || is("failwith")
                || is("invalid_arg")
        };
        within(own).iter().any(|it| handles(it) || raises(it))
            || within(used.collect()).iter().any(handles)
    }

    pub fn take_out(&mut self, effect: Effect) -> Result<(), Refusal> {
        let (source, language) = (&self.resolved, self.resolved.language);
        let mut variables = Variables(source.variables.clone());
        let library = Library::new(source, effect);
        let passed_on = FxHashSet::default();
        let mut preparer =
            Preparer { library: &library, variables: &mut variables, effect, language, passed_on };
        let prepared: Vec<_> =
            source.library.iter().map(|it| preparer.library_definition(it)).collect();
        let own = preparer.definitions(&source.definitions);
        let exports = preparer.expr(&source.result);
        let passed_on = preparer.passed_on;
        let library = library.rewritten(&prepared);
        // A `lazy` pattern calls a function that no expression mentions.
        let force = library.named("__force").map(|force| AT.variable(force));
        let code = code_of(&own).into_iter().chain([&exports]).chain(&force);
        let used = library.used_by(code.collect());

        let mut flow = Flow::new(&library, &variables, language, effect);
        for definition in used.iter().map(|index| &prepared[*index]).chain(&own) {
            flow.definition(definition);
        }
        let exported = flow.classes.fresh();
        flow.flow(&exports, exported);
        boundary::share(&mut flow, exported, &self.interface);
        let effects = flow.findings.effects(&mut flow.classes, effect);
        let jumps = flow.findings.effects(&mut flow.classes, Effect::Jumping);
        if effects.is_in_a_pattern {
            return Err(Refusal::LazyPattern);
        }

        let mut pass = Pass {
            effect,
            language,
            effects: &effects,
            library: &library,
            results: &self.results,
            variables: &mut variables,
            passed_on: &passed_on,
            held: FxHashMap::default(),
            depth: 0,
            deepest: 0,
            is_too_deep: false,
            has_changed: false,
        };
        let mut changed = FxHashMap::default();
        for &index in &used {
            pass.has_changed = false;
            let definition = pass.outermost(&prepared[index]);
            changed.insert(index, (definition, pass.has_changed));
        }
        let flat = own.iter().position(|it| effect == Effect::Continuing && may_jump(it, &jumps));
        let (flat, nested) = own.split_at(flat.unwrap_or(own.len()));
        let mut definitions: Vec<_> = flat.iter().map(|it| pass.outermost(it)).collect();
        if !nested.is_empty() {
            definitions.push(pass.rest_of_file(nested, &jumps));
        }
        if pass.is_too_deep {
            return Err(Refusal::TooDeep);
        }

        // What is defined after a jump is in scope only within its continuation.
        let mut result = if nested.is_empty() { source.result.clone() } else { AT.unit() };
        let copier = copies::Copier { source, library: &library, translated: changed };
        self.copies += copier.add_to(&mut definitions, &mut result, &mut variables);
        self.resolved.definitions = definitions;
        self.resolved.result = result;
        self.resolved.variables = variables.0;
        self.effects.push(effect);
        Ok(())
    }
}
