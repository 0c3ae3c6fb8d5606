//! The [`Names`] by which a program's variables are shown.
//!
//! Structures are gone, so what a file or the library defines is named with its module's path. The
//! second definition of `f` in a file is `f/2`. A variable that has no name is `t1`, `t2`, ..

use crate::lang::Language;
use crate::ml::resolved::{Definition, ExprForm, Look, Resolved, Variable};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

pub struct Names {
    pub language: Language,
    all: Vec<Rc<str>>,
    is_made_up: Vec<bool>,
    /// How often the file defines each name.
    defined: FxHashMap<Rc<str>, usize>,
}

impl Names {
    pub fn new(program: &Resolved) -> Names {
        let variables = &program.variables;
        let written: FxHashSet<_> = variables.iter().filter_map(|it| it.name.as_deref()).collect();
        let mut spare = (1..).map(|n| format!("t{n}")).filter(|it| !written.contains(&**it));
        let all = variables.iter().map(|variable| match &variable.name {
            Some(name) => name.clone(),
            None if variable.is_library => "_".into(),
            None => spare.next().unwrap_or_default().into(),
        });
        let mut names = Names {
            language: program.language,
            all: all.collect(),
            is_made_up: variables.iter().map(|variable| variable.name.is_none()).collect(),
            defined: FxHashMap::default(),
        };
        for (variable, name) in paths(program, &program.definitions) {
            let count = names.defined.entry(name.clone()).or_default();
            *count += 1;
            names.all[variable.0 as usize] = numbered(&name, *count);
        }
        for (variable, name) in paths(program, &program.library) {
            names.all[variable.0 as usize] = names.of_library(&name);
        }
        names
    }

    pub fn of(&self, variable: Variable) -> &Rc<str> {
        &self.all[variable.0 as usize]
    }

    /// Whether the source has no name for it.
    pub fn is_made_up(&self, variable: Variable) -> bool {
        self.is_made_up[variable.0 as usize]
    }

    /// A name of the library's, told apart from any that the file defines.
    pub fn of_library(&self, name: &Rc<str>) -> Rc<str> {
        match (self.defined.contains_key(name), self.language) {
            (false, _) => name.clone(),
            (true, Language::Ocaml) => format!("Stdlib.{name}").into(),
            (true, _) => format!("Basis.{name}").into(),
        }
    }

    /// A name for a local function, when so many others that are shown have the same.
    pub fn of_local(&self, variable: Variable, others: usize) -> Rc<str> {
        let name = self.of(variable);
        numbered(name, 1 + others + self.defined.get(name).copied().unwrap_or(0))
    }
}

fn numbered(name: &Rc<str>, number: usize) -> Rc<str> {
    if number == 1 { name.clone() } else { format!("{name}/{number}").into() }
}

/// What some outermost definitions name, each with its path.
fn paths(program: &Resolved, definitions: &[Definition]) -> Vec<(Variable, Rc<str>)> {
    let mut found = Vec::new();
    for definition in definitions {
        let mut is_module = false;
        if let Definition::Value { value, .. } = definition {
            is_module = value.look == Look::Functor;
            if let (ExprForm::Try(file, _), Look::Unwritten) = (&value.form, &value.look)
                && let ExprForm::Let(definitions, _) = &file.form
            {
                found.extend(paths(program, definitions));
            }
        }
        for variable in definition.variables() {
            let info = &program.variables[variable.0 as usize];
            let path = match (&info.module, &info.name) {
                (Some(module), Some(name)) => format!("{module}.{name}").into(),
                (Some(module), None) if is_module => module.clone(),
                (None, Some(name)) => name.clone(),
                (_, None) => continue,
            };
            found.push((variable, path));
        }
    }
    found
}
