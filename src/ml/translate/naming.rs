//! Names for a translated program's variables. Each keeps its own, unless that would now hide
//! another that is used: structures are gone, and code has moved under other binders.

use super::tree::{constructors_in, definition_parts, parts_of, variable_of, within};
use crate::lang::Span;
use crate::ml::parts::variables;
use crate::ml::resolved::{
    Case, Definition, Expr, ExprForm, Look, Resolved, Variable, VariableInfo,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

struct Namer<'a> {
    variables: &'a mut [VariableInfo],
    /// Every name of the source, and those of the outermost definitions.
    taken: FxHashSet<Rc<str>>,
    /// The last number put after each name, within the outermost definition in hand.
    numbers: FxHashMap<Rc<str>, usize>,
    /// The local variables in scope under each name, from the outermost.
    scopes: FxHashMap<Rc<str>, Vec<Variable>>,
    /// The same, in the order of their binders.
    bound: Vec<(Rc<str>, Variable)>,
}

/// Leaves as the library's only the variables that the program does not bind.
pub fn name_variables(program: &mut Resolved) {
    let Resolved { variables, definitions, .. } = program;
    let outermost: Vec<Variable> = definitions.iter().flat_map(Definition::variables).collect();
    let is_outermost: FxHashSet<Variable> = outermost.iter().copied().collect();
    let of_library: FxHashSet<Variable> =
        program.library.iter().flat_map(Definition::variables).collect();
    let mut claimed = FxHashSet::default();
    for expr in within(definitions.iter().flat_map(definition_parts).collect()) {
        let used = variable_of(expr).filter(|it| of_library.contains(it));
        let used = used.map(|it| &variables[it.0 as usize]).filter(|it| it.module.is_none());
        claimed.extend(used.and_then(|it| it.name.clone()).or(primitive_name(expr).cloned()));
    }
    let taken = variables.iter().filter_map(|it| it.name.clone()).collect();
    for (index, info) in (0..).zip(variables.iter_mut()) {
        info.is_library = !is_outermost.contains(&Variable(index));
    }
    let (numbers, scopes) = Default::default();
    let mut namer = Namer { variables, taken, numbers, scopes, bound: Vec::new() };
    // The program's own definitions have the first choice, ahead of the copies.
    let (own, copies): (Vec<_>, Vec<_>) =
        outermost.iter().partition(|it| namer.variables[it.0 as usize].span.end > 0);
    for variable in own.into_iter().chain(copies) {
        namer.claim(variable, &mut claimed);
    }
    for definition in definitions.iter() {
        namer.numbers.clear();
        for part in definition_parts(definition) {
            namer.expr(part);
        }
    }
}

fn primitive_name(expr: &Expr) -> Option<&Rc<str>> {
    if let Look::Primitive(name, _) = &expr.look { Some(name) } else { None }
}

impl Namer<'_> {
    fn claim(&mut self, variable: Variable, claimed: &mut FxHashSet<Rc<str>>) {
        let info = &mut self.variables[variable.0 as usize];
        let Some(mut name) = info.name.clone() else { return };
        let module = info.module.take();
        let is_module = |module: &Rc<str>| module.chars().all(char::is_alphanumeric);
        if claimed.contains(&name) {
            let prefix = module.filter(|it| is_module(it) && name.starts_with(char::is_lowercase));
            let prefixed =
                prefix.map(|module| Rc::from(format!("{}_{name}", module.to_lowercase())));
            name = prefixed
                .filter(|it| !self.taken.contains(it))
                .unwrap_or_else(|| self.numbered(&name));
        }
        claimed.insert(name.clone());
        self.taken.insert(name.clone());
        self.variables[variable.0 as usize].name = Some(name);
    }

    fn numbered(&mut self, name: &Rc<str>) -> Rc<str> {
        let is_word = name.starts_with(|first: char| first.is_alphabetic() || first == '_');
        let stem: Rc<str> = if is_word { name.clone() } else { "operator".into() };
        let number = self.numbers.entry(stem.clone()).or_insert(1);
        loop {
            *number += 1;
            let mark = if stem.ends_with(|last: char| last.is_numeric()) { "_" } else { "" };
            let name = Rc::from(format!("{stem}{mark}{number}"));
            if !self.taken.contains(&name) {
                return name;
            }
        }
    }

    fn bind(&mut self, all: impl IntoIterator<Item = Variable>) {
        for variable in all {
            let info = &mut self.variables[variable.0 as usize];
            info.is_library = false;
            let is_made = info.span == Span::default();
            if let Some(name) = info.name.clone() {
                // Intermediate values are numbered in the order in which they are found.
                if is_made
                    && &*name == "v"
                    && self.scopes.get(&name).is_some_and(|it| !it.is_empty())
                {
                    let numbered = self.numbered(&name);
                    self.variables[variable.0 as usize].name = Some(numbered);
                    continue;
                }
                self.scopes.entry(name.clone()).or_default().push(variable);
                self.bound.push((name, variable));
            }
        }
    }

    fn scoped(&mut self, all: Vec<Variable>, visit: impl FnOnce(&mut Self)) {
        let outer = self.bound.len();
        self.bind(all);
        visit(self);
        for (name, variable) in self.bound.drain(outer..).rev() {
            self.scopes.entry(name).or_default().pop_if(|it| *it == variable);
        }
    }

    /// Renames the binders that would hide what a name means here.
    fn reveal(&mut self, name: &Rc<str>, meant: Option<Variable>) {
        while let Some(scope) = self.scopes.get_mut(name)
            && let Some(hider) = scope.pop_if(|it| Some(*it) != meant)
        {
            self.variables[hider.0 as usize].name = Some(self.numbered(name));
        }
    }

    fn case(&mut self, case: &Case) {
        for constructor in constructors_in(&case.pattern) {
            self.expr(constructor);
        }
        self.scoped(variables(&case.pattern), |this| {
            for part in case.guard.iter().chain([&case.body]) {
                this.expr(part);
            }
        });
    }

    fn expr(&mut self, expr: &Expr) {
        if let Some(name) = primitive_name(expr) {
            self.reveal(name, None);
        }
        match &expr.form {
            ExprForm::Variable(variable) => {
                let info = &self.variables[variable.0 as usize];
                let is_qualified = info.is_library && info.module.is_some();
                if let Some(name) = info.name.clone().filter(|_| !is_qualified) {
                    self.reveal(&name, Some(*variable));
                }
            }
            ExprForm::Function(parameters, body) => {
                self.scoped(parameters.clone(), |this| this.expr(body));
            }
            ExprForm::For { counter, from, to, body, .. } => {
                self.expr(from);
                self.expr(to);
                self.scoped(vec![*counter], |this| this.expr(body));
            }
            ExprForm::Match { subject, cases, handlers, .. } => {
                self.expr(subject);
                for case in cases.iter().chain(handlers) {
                    self.case(case);
                }
            }
            ExprForm::Try(body, handlers) => {
                self.expr(body);
                for case in handlers {
                    self.case(case);
                }
            }
            ExprForm::Let(definitions, body) => self.scoped(Vec::new(), |this| {
                for definition in definitions {
                    this.definition(definition);
                }
                this.expr(body);
            }),
            _ => {
                for part in parts_of(expr) {
                    self.expr(part);
                }
            }
        }
    }

    fn definition(&mut self, definition: &Definition) {
        let is_recursive = matches!(definition, Definition::Recursive(_));
        if is_recursive {
            self.bind(definition.variables());
        }
        for part in definition_parts(definition) {
            self.expr(part);
        }
        if !is_recursive {
            self.bind(definition.variables());
        }
    }
}
