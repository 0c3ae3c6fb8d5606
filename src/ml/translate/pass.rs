//! A [`Pass`] over a program. Code that does not have the effect stays direct, but for the
//! functions in it. Code that does is put in order as a [`Chain`], and then written anew.

use super::chain::{Chain, End, Link};
use super::coverage::always_fits;
use super::effects::Effects;
use super::library::Library;
use super::tree::{AT, Place, after, gathered, map_definition, map_parts, variable_of};
use super::{Effect, Results, Variables};
use crate::lang::Language;
use crate::lang::limits::NESTING;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Definition, Expr, ExprForm, Look, Pattern, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

/// Functions of the library that are called only for what they do.
const STATEMENTS: &[&str] =
    &[":=", "incr", "decr", "print_char", "print_int", "print_endline", "print_newline"];

pub struct Pass<'a> {
    pub effect: Effect,
    pub language: Language,
    pub effects: &'a Effects,
    pub library: &'a Library<'a>,
    pub results: &'a Results,
    pub variables: &'a mut Variables,
    /// As in [`Preparer`](super::prepare::Preparer).
    pub passed_on: &'a FxHashSet<Variable>,
    /// What stands for each operand that has been evaluated ahead of its expression.
    pub held: FxHashMap<Place, Expr>,
    /// How deep the code that is being written will nest, and the most that it has.
    pub depth: usize,
    pub deepest: usize,
    pub is_too_deep: bool,
    /// Whether anything has been translated since this was cleared.
    pub has_changed: bool,
}

impl Pass<'_> {
    pub fn is_raising(&self) -> bool {
        self.effect == Effect::Raising
    }

    /// Goes to a depth. Past the limit, nothing more is written.
    pub fn descend_to(&mut self, depth: usize) -> bool {
        self.depth = depth;
        self.deepest = self.deepest.max(depth);
        self.is_too_deep |= depth > NESTING;
        !self.is_too_deep
    }

    /// An expression that does not have the effect.
    pub fn direct(&mut self, expr: &Expr) -> Expr {
        if let Some(held) = self.held.remove(&Place::of(expr)) {
            return held;
        }
        let outer = self.depth;
        let direct = if self.descend_to(outer + 1) { self.rebuilt(expr) } else { AT.unit() };
        self.depth = outer;
        direct
    }

    fn rebuilt(&mut self, expr: &Expr) -> Expr {
        let has_handlers = match &expr.form {
            ExprForm::Function(parameters, body) => {
                let is_kept = !parameters.iter().any(|it| self.effects.on_taking(*it));
                let function = self.function(parameters, body);
                return if is_kept { function.with_look(expr.look.clone()) } else { function };
            }
            ExprForm::Apply(function, arguments) => {
                let function = self.direct(function);
                return self.call(function, arguments, expr);
            }
            ExprForm::Match { handlers, .. } => !handlers.is_empty(),
            form => matches!(form, ExprForm::Try(..)),
        };
        if has_handlers && self.is_raising() {
            let chain = self.chain(expr);
            return self.returning(chain, false);
        }
        map_parts(expr, &mut |part| self.direct(part))
    }

    /// A function that has been translated, applied to some of a call's arguments.
    pub fn call(&mut self, function: Expr, arguments: &[Expr], whole: &Expr) -> Expr {
        let is_translated = |argument: &Expr| match &argument.form {
            ExprForm::Function(parameters, _) => self.effects.on_taking(parameters[0]),
            _ => false,
        };
        let is_same = !arguments.iter().any(is_translated) && !self.effects.within(whole);
        let mut arguments: Vec<Expr> = arguments.iter().map(|it| self.direct(it)).collect();
        if self.is_raising() && self.is_throw(&function) && self.effects.in_continuations() {
            self.has_changed = true;
            if let Some(value) = arguments.get_mut(1) {
                *value = self.results.ok(std::mem::replace(value, AT.unit()));
            }
        }
        let look = if is_same { whole.look.clone() } else { Look::Plain };
        AT.apply(function, arguments).with_look(look)
    }

    pub fn is_throw(&self, function: &Expr) -> bool {
        variable_of(function).is_some_and(|it| self.library.is_throw(it))
    }

    fn function(&mut self, parameters: &[Variable], body: &Expr) -> Expr {
        let Some(last) = parameters.iter().position(|it| self.effects.on_taking(*it)) else {
            let body = self.direct(body);
            return self.direct_function(parameters, body);
        };
        let (now, later) = parameters.split_at(last + 1);
        let body = self.chain_of(|this, links| match later {
            [] => this.end(body, links),
            _ => End::Value(this.function(later, body)),
        });
        self.translated_function(now.to_vec(), body)
    }

    /// A function that only passes its parameters on is what it passes them to.
    fn direct_function(&self, parameters: &[Variable], mut body: Expr) -> Expr {
        if let ExprForm::Apply(function, arguments) = &mut body.form
            && let Some(kept) = arguments.len().checked_sub(parameters.len())
            && let Some(last) = arguments.last().and_then(variable_of)
            && self.passed_on.contains(&last)
            && parameters.last() == Some(&last)
        {
            arguments.truncate(kept);
            return AT.apply((**function).clone(), std::mem::take(arguments));
        }
        AT.function(parameters.to_vec(), body)
    }

    pub fn translated_function(&mut self, mut parameters: Vec<Variable>, body: Chain) -> Expr {
        if self.is_raising() {
            let body = self.returning(body, true);
            return AT.function(parameters, body);
        }
        let continuation = self.variables.made("k");
        let body = self.continuing(body, Some(continuation));
        // It is no longer a function by cases, since another parameter follows.
        if let ExprForm::Match { subject, .. } = &body.form {
            for parameter in parameters.iter().filter(|it| subject.mentions(**it)) {
                self.variables.0[parameter.0 as usize].name.get_or_insert_with(|| "arg".into());
            }
        }
        parameters.push(continuation);
        AT.function(parameters, body)
    }

    /// Whether running a definition has the effect.
    pub fn has_effect(&self, definition: &Definition) -> bool {
        let Definition::Value { pattern, value, .. } = definition else { return false };
        self.effects.within(value) || (self.is_raising() && !always_fits(pattern))
    }

    pub fn direct_definition(&mut self, definition: &Definition) -> Definition {
        map_definition(definition, &mut |part| self.direct(part))
    }

    /// One of the file's own definitions, which is run to its end where it stands.
    pub fn outermost(&mut self, definition: &Definition) -> Definition {
        let (Definition::Value { pattern, value, failure }, true) =
            (definition, self.has_effect(definition))
        else {
            return self.direct_definition(definition);
        };
        if !self.is_raising() {
            let chain = self.chain(value);
            let (pattern, value) = (pattern.clone(), self.continuing(chain, None));
            return Definition::Value { pattern, value, failure: failure.clone() };
        }
        let (pattern, chain) = match always_fits(pattern) {
            true => (pattern.clone(), self.chain(value)),
            false => self.bound_variables(definition),
        };
        let result = self.returning(chain, true);
        AT.destructure(pattern, AT.apply(self.helper("or_exit"), vec![result]))
    }

    /// A chain that runs a definition and gives its variables, and the pattern for what it gives.
    fn bound_variables(&mut self, definition: &Definition) -> (Pattern, Chain) {
        let (pattern, value) = gathered(definition.variables());
        let chain = self.chain_of(|this, links| {
            this.definition(definition, links);
            End::Value(value)
        });
        (pattern, chain)
    }

    /// Hands a value on. A statement is done first, and `()` is handed on.
    pub fn giving(&self, value: Expr, give: impl FnOnce(Expr) -> Expr) -> Expr {
        let is_statement = match &value.form {
            ExprForm::While(..) | ExprForm::For { .. } => true,
            ExprForm::Primitive(primitive, _) => {
                matches!(primitive, Primitive::Write | Primitive::Print)
            }
            ExprForm::Apply(function, arguments) => variable_of(function).is_some_and(|name| {
                self.library.neutral_arity(name) == Some(arguments.len())
                    && STATEMENTS.iter().any(|path| self.library.is(name, path))
            }),
            _ => false,
        };
        match is_statement {
            true => after(vec![AT.destructure(Pattern::Any, value)], give(AT.unit())),
            false => give(value),
        }
    }

    pub fn helper(&self, name: &str) -> Expr {
        let path = format!("{}.{name}", super::helpers(self.language));
        AT.variable(self.library.named(&path).expect("the library has every helper"))
    }

    /// Writes a chain's links before its end. `bind` writes a step that has the effect, given what
    /// follows it.
    pub fn write(
        &mut self,
        links: impl DoubleEndedIterator<Item = Link>,
        mut rest: Expr,
        bind: impl Fn(&mut Self, Pattern, End, Expr) -> Expr,
    ) -> Expr {
        let mut direct = Vec::new();
        let flush =
            |direct: &mut Vec<Definition>, rest| after(direct.drain(..).rev().collect(), rest);
        for link in links.rev() {
            match link {
                Link::Direct(definition) => direct.push(definition),
                Link::Bind(pattern, end) => {
                    rest = bind(self, pattern, end, flush(&mut direct, rest))
                }
                Link::Test(..) => unreachable!("a chain has made its tests into matches"),
            }
        }
        flush(&mut direct, rest)
    }
}
