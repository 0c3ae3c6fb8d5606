//! The copies that a translated program needs of the library's definitions: those that have been
//! translated, those that use them, and the helpers. The library itself stays as it is.

use super::classes::reach;
use super::library::Library;
use super::tree::{AT, definition_parts, variable_of};
use super::{Variables, helpers, is_helper};
use crate::ml::resolved::{Definition, Expr, ExprForm, Pattern, Resolved, Variable};
use crate::ml::typing::build::sole_variable;
use crate::ml::typing::rewrite::{self, Rewriter};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Copier<'a> {
    pub source: &'a Resolved,
    pub library: &'a Library<'a>,
    /// Each definition that is used, by its index, and whether translating it has changed it.
    pub translated: FxHashMap<usize, (Definition, bool)>,
}

/// Puts the copies in the places of the originals.
struct Renamer<'a> {
    library: &'a Library<'a>,
    copies: FxHashMap<Variable, Variable>,
    originals: FxHashMap<Variable, Variable>,
}

impl Renamer<'_> {
    fn rename(&self, variable: &mut Variable) {
        *variable = *self.copies.get(&self.library.original(*variable)).unwrap_or(variable);
    }
}

impl Rewriter for Renamer<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.form {
            ExprForm::Variable(variable) => self.rename(variable),
            // With such a format it is the library's own printer that is meant.
            ExprForm::Apply(function, arguments) => {
                let original = variable_of(function).and_then(|it| self.originals.get(&it));
                if let Some(&original) = original
                    && self.library.printer_arity(original, arguments).is_some()
                {
                    **function = AT.variable(original);
                }
            }
            _ => {}
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        if let Pattern::Bind(variable, _) = pattern {
            self.rename(variable);
        }
    }
}

impl Copier<'_> {
    fn definition(&self, index: usize) -> &Definition {
        self.translated.get(&index).map_or(&self.source.library[index], |it| &it.0)
    }

    fn needs(&self, index: usize) -> Vec<usize> {
        self.library.needed(definition_parts(self.definition(index)))
    }

    /// In their order.
    fn to_copy(&self, code: Vec<&Expr>) -> Vec<Definition> {
        let Resolved { variables, language, .. } = self.source;
        let mut used = Vec::from_iter(reach(self.library.needed(code), |index| self.needs(index)));
        used.sort_unstable();
        let mut copied = FxHashSet::default();
        let uses_copy = |index, copied: &FxHashSet<usize>| {
            self.needs(index).iter().any(|other| copied.contains(other))
        };
        // A translated function may use any helper, and a helper uses only those before it.
        let is_helper = |index: &usize| is_helper(self.definition(*index), variables, *language);
        let (mut order, others): (Vec<usize>, Vec<usize>) = used.into_iter().partition(is_helper);
        for index in others {
            if self.translated.get(&index).is_some_and(|it| it.1 || uses_copy(index, &copied)) {
                copied.insert(index);
                order.push(index);
            }
        }
        let is_alias = |definition: &&Definition| {
            matches!(definition, Definition::Value { pattern, value, .. }
                if sole_variable(pattern).is_some() && variable_of(value).is_some())
        };
        order
            .into_iter()
            .map(|index| self.definition(index))
            .filter(|it| !is_alias(it))
            .cloned()
            .collect()
    }

    /// Puts the copies before a program's definitions, and gives their number.
    pub fn add_to(
        &self,
        definitions: &mut Vec<Definition>,
        result: &mut Expr,
        variables: &mut Variables,
    ) -> usize {
        let code = definitions.iter().flat_map(definition_parts).chain([&*result]);
        let copies = self.to_copy(code.collect());
        let originals = copies.iter().flat_map(Definition::variables);
        let pairs: Vec<_> =
            originals.map(|it| (it, variables.add(self.name_for(it).as_deref()))).collect();
        let mut renamer = Renamer {
            library: self.library,
            originals: pairs.iter().map(|&(original, copy)| (copy, original)).collect(),
            copies: pairs.into_iter().collect(),
        };
        let count = copies.len();
        definitions.splice(0..0, copies);
        for definition in definitions {
            rewrite::definition(definition, &mut renamer);
            if let Definition::Recursive(functions) = definition {
                for (name, _) in functions {
                    renamer.rename(name);
                }
            }
        }
        rewrite::expr(result, &mut renamer);
        count
    }

    /// `List.map` becomes `list_map`.
    fn name_for(&self, original: Variable) -> Option<String> {
        let info = &self.source.variables[original.0 as usize];
        let name = info.name.as_deref()?.trim_start_matches('_');
        let module = info.module.as_deref().filter(|it| *it != helpers(self.source.language));
        Some(match module.filter(|_| name.starts_with(char::is_lowercase)) {
            Some(module) => {
                let last =
                    module.rsplit(['.', '_', '(']).find(|it| !it.is_empty()).unwrap_or(module);
                format!("{}_{name}", last.trim_end_matches(')').to_lowercase())
            }
            None => name.to_owned(),
        })
    }
}
