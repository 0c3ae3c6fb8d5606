//! The [`Library`], as a translation sees it.
//!
//! A function of the library is *neutral* if it has no effect and calls nothing that it is given.
//! It is never translated. Any other that a program uses may be, and then the program gets a copy.

use super::Effect;
use super::classes::reach;
use super::coverage::{always_fits, is_exhaustive};
use super::primitives::{Danger, danger};
use super::tree::{definition_parts, parts_of, patterns_in, variable_of, within};
use crate::lang::Language;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Definition, Expr, ExprForm, Pattern, Resolved, Variable};
use crate::ml::typing::build::sole_variable;
use rustc_hash::{FxHashMap, FxHashSet};

/// Functions on plain data that cannot fail, though their code does not show it; and their arities.
const TOTAL_IN_OCAML: &[(&str, usize)] = &[("String.concat", 2), ("List.length", 1)];
const TOTAL_IN_SML: &[(&str, usize)] =
    &[("length", 1), ("explode", 1), ("implode", 1), ("Int.toString", 1), ("String.concatWith", 2)];
/// These are total too, given a format that asks for no function.
const PRINTERS: &[&str] = &["Printf.printf", "Printf.sprintf", "Printf.eprintf"];

pub struct Library<'a> {
    pub definitions: &'a [Definition],
    /// The index of each variable's definition.
    homes: FxHashMap<Variable, usize>,
    /// By their paths.
    named: FxHashMap<String, Variable>,
    /// The neutral functions, and their arities.
    neutral: FxHashMap<Variable, usize>,
    /// Those of them whose code is not looked into.
    total: FxHashSet<Variable>,
    /// Variables that hold data from the start, and no code.
    data: FxHashSet<Variable>,
}

impl<'a> Library<'a> {
    pub fn new(program: &'a Resolved, effect: Effect) -> Library<'a> {
        let mut library = Library {
            definitions: &program.library,
            homes: FxHashMap::default(),
            named: FxHashMap::default(),
            neutral: FxHashMap::default(),
            total: FxHashSet::default(),
            data: FxHashSet::default(),
        };
        for (index, definition) in program.library.iter().enumerate() {
            for variable in definition.variables() {
                library.homes.insert(variable, index);
                let info = &program.variables[variable.0 as usize];
                let module = info.module.iter().map(|module| format!("{module}."));
                let path = module.chain(info.name.as_deref().map(String::from)).collect();
                library.named.insert(path, variable);
            }
        }
        let is_sml = program.language == Language::Sml;
        for &(path, arity) in if is_sml { TOTAL_IN_SML } else { TOTAL_IN_OCAML } {
            if let Some(variable) = library.named(path) {
                library.neutral.insert(variable, arity);
                library.total.insert(variable);
            }
        }
        for definition in &program.library {
            if !super::is_helper(definition, &program.variables, program.language) {
                library.classify(definition, effect, program.language);
            }
        }
        library
    }

    /// The same library, with each definition in another form.
    pub fn rewritten<'b>(self, definitions: &'b [Definition]) -> Library<'b> {
        let Library { homes, named, neutral, total, data, .. } = self;
        Library { definitions, homes, named, neutral, total, data }
    }

    fn classify(&mut self, definition: &Definition, effect: Effect, language: Language) {
        let functions = match definition {
            Definition::Recursive(all) => all.iter().map(|(name, value)| (*name, value)).collect(),
            Definition::Value { pattern, value, .. } => {
                let Some(name) = sole_variable(pattern) else { return };
                let is_code =
                    |it: &&Expr| matches!(it.form, ExprForm::Function(..) | ExprForm::Variable(_));
                if !within(vec![value]).iter().any(is_code) {
                    self.data.insert(name);
                }
                vec![(name, value)]
            }
        };
        let mut bodies = Vec::new();
        for (name, value) in functions {
            let ExprForm::Function(parameters, body) = &value.form else { return };
            if self.total.contains(&name) || self.is_throw(name) {
                return;
            }
            bodies.push((name, parameters.len(), body));
        }
        self.neutral.extend(bodies.iter().map(|&(name, arity, _)| (name, arity)));
        if !bodies.iter().all(|(.., body)| self.is_neutral(body, effect, language)) {
            for (name, ..) in bodies {
                self.neutral.remove(&name);
            }
        }
    }

    fn is_neutral(&self, expr: &Expr, effect: Effect, language: Language) -> bool {
        let may_raise = effect != Effect::Raising;
        let is_simple =
            |pattern| !patterns_in(pattern).iter().any(|it| matches!(it, Pattern::View(..)));
        let mut parts = parts_of(expr);
        let is_itself = match &expr.form {
            ExprForm::Function(..) | ExprForm::Try(..) => false,
            ExprForm::Variable(variable) => {
                !self.homes.contains_key(variable) || self.data.contains(&self.original(*variable))
            }
            ExprForm::Apply(_, arguments) => {
                let arity = variable_of(parts.remove(0)).and_then(|it| self.neutral_arity(it));
                arity == Some(arguments.len())
            }
            ExprForm::Primitive(Primitive::Callcc, _) => false,
            ExprForm::Primitive(primitive, operands) => {
                may_raise || danger(*primitive, operands, language) == Danger::Never
            }
            ExprForm::Match { cases, handlers, .. } => {
                handlers.is_empty()
                    && cases.iter().all(|case| is_simple(&case.pattern))
                    && (may_raise || is_exhaustive(cases))
            }
            ExprForm::Let(definitions, _) => definitions.iter().all(|it| match it {
                Definition::Value { pattern, .. } => is_simple(pattern) && always_fits(pattern),
                Definition::Recursive(_) => false,
            }),
            _ => true,
        };
        is_itself && parts.into_iter().all(|part| self.is_neutral(part, effect, language))
    }

    /// The original of the variable with this path, if its module has been loaded.
    pub fn named(&self, path: &str) -> Option<Variable> {
        self.named.get(path).map(|variable| self.original(*variable))
    }

    pub fn is(&self, variable: Variable, path: &str) -> bool {
        self.homes.contains_key(&variable) && self.named(path) == Some(self.original(variable))
    }

    pub fn is_throw(&self, variable: Variable) -> bool {
        self.is(variable, "SMLofNJ.Cont.throw")
    }

    pub fn home(&self, variable: Variable) -> Option<usize> {
        self.homes.get(&variable).copied()
    }

    /// The value of a variable that is defined on its own.
    pub fn value(&self, variable: Variable) -> Option<&'a Expr> {
        match &self.definitions[self.home(variable)?] {
            Definition::Value { pattern, value, .. } => sole_variable(pattern).and(Some(value)),
            Definition::Recursive(all) => all.iter().find(|it| it.0 == variable).map(|it| &it.1),
        }
    }

    /// The variable that this one is only another name for, or else itself.
    pub fn original(&self, mut variable: Variable) -> Variable {
        while let Some(other) = self.value(variable).and_then(variable_of) {
            variable = other;
        }
        variable
    }

    pub fn neutral_arity(&self, variable: Variable) -> Option<usize> {
        self.neutral.get(&self.original(variable)).copied()
    }

    pub fn is_total(&self, variable: Variable) -> bool {
        self.total.contains(&self.original(variable))
    }

    /// How many arguments a printer takes with this format, if all of them are plain data.
    pub fn printer_arity(&self, function: Variable, arguments: &[Expr]) -> Option<usize> {
        let ExprForm::Text(format) = &arguments.first()?.form else { return None };
        PRINTERS.iter().find(|path| self.is(function, path))?;
        let (mut bytes, mut arity) = (format.iter(), 1);
        while bytes.any(|byte| *byte == b'%') {
            match bytes.find(|byte| !b"-+ #.0123456789".contains(byte))? {
                b'a' | b't' | b'*' => return None,
                b'%' | b'!' | b'@' | b',' => {}
                _ => arity += 1,
            }
        }
        Some(arity)
    }

    /// Whether an application is of a printer to a format that asks for no function.
    pub fn is_printing(&self, function: &Expr, arguments: &[Expr]) -> bool {
        variable_of(function).and_then(|it| self.printer_arity(it, arguments)).is_some()
    }

    /// The indexes of the definitions that some code needs, and that may have to be translated.
    pub fn used_by(&self, code: Vec<&Expr>) -> Vec<usize> {
        let next = |index: usize| self.needed(definition_parts(&self.definitions[index]));
        let mut used = Vec::from_iter(reach(self.needed(code), next));
        used.sort_unstable();
        used
    }

    /// Those of them that the code itself mentions.
    pub fn needed(&self, mut pending: Vec<&Expr>) -> Vec<usize> {
        let mut needed = Vec::new();
        while let Some(expr) = pending.pop() {
            match &expr.form {
                ExprForm::Apply(function, arguments) if self.is_printing(function, arguments) => {
                    pending.extend(arguments);
                }
                ExprForm::Variable(it)
                    if self.neutral_arity(*it).is_some() || self.is_throw(*it) => {}
                ExprForm::Variable(variable) => needed.extend(self.home(*variable)),
                _ => pending.extend(parts_of(expr)),
            }
        }
        needed
    }
}
