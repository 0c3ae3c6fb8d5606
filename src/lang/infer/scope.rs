//! The names in [`Scope`] at a point of a term, and the [`Meaning`] of each.

use crate::lang::builtin::{BUILTINS, Builtin};
use crate::lang::syntax::PatternId;
use std::collections::HashMap;

#[derive(Clone, Copy)]
pub enum Meaning {
    Bound(PatternId),
    /// The function of a `let rec`, inside its own body.
    Recursive(PatternId),
    Builtin(Builtin),
}

struct Entry<'s> {
    name: &'s str,
    meaning: Meaning,
    /// The entry of the same name that this one hides.
    hides: Option<usize>,
}

#[derive(Default)]
pub struct Scope<'s> {
    entries: Vec<Entry<'s>>,
    visible: HashMap<&'s str, usize>,
}

/// A state of the scope to go back to.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl<'s> Scope<'s> {
    pub fn mark(&self) -> Mark {
        Mark(self.entries.len())
    }

    pub fn bind(&mut self, name: &'s str, meaning: Meaning) {
        let hides = self.visible.insert(name, self.entries.len());
        self.entries.push(Entry { name, meaning, hides });
    }

    pub fn is_bound_since(&self, name: &str, mark: Mark) -> bool {
        self.visible.get(name).is_some_and(|&index| index >= mark.0)
    }

    pub fn restore(&mut self, mark: Mark) {
        for entry in self.entries.drain(mark.0..).rev() {
            match entry.hides {
                Some(index) => self.visible.insert(entry.name, index),
                None => self.visible.remove(entry.name),
            };
        }
    }

    pub fn lookup(&self, name: &str) -> Option<Meaning> {
        let bound = self.visible.get(name).map(|&index| self.entries[index].meaning);
        bound.or_else(|| Builtin::named(name).map(Meaning::Builtin))
    }

    /// Every name that has a meaning, innermost first.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().rev().map(|entry| entry.name).chain(BUILTINS.iter().map(|&(name, _)| name))
    }
}
