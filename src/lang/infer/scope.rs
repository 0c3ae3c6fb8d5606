//! The names in [`Scope`] at a point of a term, and the [`Meaning`] of each.

use crate::lang::builtin::Builtin;
use crate::lang::syntax::PatternId;
use crate::lang::typography::{is_styled, plain_name};
use std::borrow::Cow;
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
    /// The last entry before it with the same plain name.
    resembles: Option<usize>,
}

#[derive(Default)]
pub struct Scope<'s> {
    entries: Vec<Entry<'s>>,
    visible: HashMap<Cow<'s, str>, usize>,
    /// The last entry with each plain name.
    plain: HashMap<Cow<'s, str>, usize>,
}

/// A state of the scope to go back to.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl<'s> Scope<'s> {
    pub fn mark(&self) -> Mark {
        Mark(self.entries.len())
    }

    pub fn bind(&mut self, name: &'s str, meaning: Meaning) {
        let hides = self.visible.insert(name.into(), self.entries.len());
        let resembles = self.plain.insert(plain_name(name), self.entries.len());
        self.entries.push(Entry { name, meaning, hides, resembles });
    }

    pub fn is_bound_since(&self, name: &str, mark: Mark) -> bool {
        self.visible.get(name).is_some_and(|&index| index >= mark.0)
    }

    pub fn restore(&mut self, mark: Mark) {
        for entry in self.entries.drain(mark.0..).rev() {
            let undone = [
                (&mut self.visible, entry.name.into(), entry.hides),
                (&mut self.plain, plain_name(entry.name), entry.resembles),
            ];
            for (map, name, before) in undone {
                match before {
                    Some(index) => map.insert(name, index),
                    None => map.remove(&*name),
                };
            }
        }
    }

    /// A name that has no meaning as it is spelled may be another, typeset differently.
    pub fn lookup(&self, name: &str) -> Option<Meaning> {
        let find = |map: &HashMap<Cow<str>, usize>, name: &str| {
            let bound = map.get(name).map(|&index| self.entries[index].meaning);
            bound.or_else(|| Builtin::named(name).map(Meaning::Builtin))
        };
        find(&self.visible, name).or_else(|| find(&self.plain, &plain_name(name)))
    }

    /// Whether a name reaches past a later one that a reader could not tell from it.
    pub fn has_lookalike(&self, name: &str) -> bool {
        let (Some(exact), Some(latest)) =
            (self.visible.get(name), self.plain.get(&*plain_name(name)))
        else {
            return false;
        };
        exact != latest && !is_styled(name) && !is_styled(self.entries[*latest].name)
    }

    /// Every name that the term has bound, innermost first.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.entries.iter().rev().map(|entry| entry.name)
    }
}
