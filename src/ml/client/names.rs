//! The [`Names`] that a client gives to what it is given, and which of them are in scope.

use super::Writer;
use super::code::{Block, Code};
use super::surroundings::Surroundings;
use crate::game::ml::{Handle, Head};
use crate::game::{MoveNumber, Position};
use crate::lang::interface::Name;
use std::collections::{BTreeMap, BTreeSet};

/// Something that the client may need again.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Thing {
    /// One that a move brings, counted from 0.
    Function(MoveNumber, usize),
    Handle(Handle),
    /// The continuation that answers one of Player's questions.
    Return(MoveNumber),
    /// The continuation that answers it with an exception.
    Raise(MoveNumber),
}

impl Thing {
    fn made_by(self) -> MoveNumber {
        match self {
            Thing::Function(number, _) | Thing::Return(number) | Thing::Raise(number) => number,
            Thing::Handle(handle) => handle.made_by,
        }
    }
}

/// What a draft of the client has used.
#[derive(Default)]
pub struct Uses {
    used: BTreeSet<Thing>,
    /// Those that are used out of their scope, and so are kept in a reference.
    saved: BTreeSet<Thing>,
    /// Where each one's type is, unless it is a continuation.
    positions: BTreeMap<Thing, Position>,
}

pub struct Names<'a> {
    surroundings: &'a Surroundings,
    /// `None` while the draft is written.
    draft: Option<Uses>,
    uses: Uses,
    /// How many names have been made from each stem.
    counts: BTreeMap<String, usize>,
    taken: BTreeSet<String>,
    in_scope: Vec<(Thing, Code)>,
    /// What can be named anywhere: a module's members, and the client's exceptions.
    everywhere: BTreeMap<Thing, Code>,
    references: BTreeMap<Thing, Code>,
    /// The paths that a play has for what is in a functor, each with the client's.
    renamed: Vec<(String, String)>,
}

impl<'a> Names<'a> {
    pub fn new(surroundings: &'a Surroundings, draft: Option<Uses>) -> Self {
        Names {
            surroundings,
            draft,
            uses: Uses::default(),
            counts: BTreeMap::new(),
            taken: BTreeSet::new(),
            in_scope: Vec::new(),
            everywhere: BTreeMap::new(),
            references: BTreeMap::new(),
            renamed: Vec::new(),
        }
    }

    pub fn uses(self) -> Uses {
        self.uses
    }

    /// A name that hides nothing.
    pub fn fresh(&mut self, stem: &str) -> Code {
        loop {
            let count = self.counts.entry(stem.to_owned()).or_default();
            *count += 1;
            let name = if *count == 1 { stem.to_owned() } else { format!("{stem}{count}") };
            if self.take(&name) {
                return Code::atom(name);
            }
        }
    }

    /// This name, with a prime if it would hide something.
    pub fn primed(&mut self, name: String) -> Code {
        if self.take(&name) { Code::atom(name) } else { self.fresh(&(name + "'")) }
    }

    /// Says whether a name was free, which it then is no longer.
    pub fn take(&mut self, name: &str) -> bool {
        let is_free = !self.surroundings.defines(name) && !self.surroundings.may_be_infix(name);
        is_free && self.taken.insert(name.to_owned())
    }

    /// The name of the module that listens to what is printed.
    pub fn listener(&self) -> String {
        let mut name = "Output".to_owned();
        while self.surroundings.defines(&name) {
            name.push('\'');
        }
        name
    }

    /// A path that ends in a dot stands for all that is within it.
    pub fn rename(&mut self, played: &str, written: &str) {
        self.renamed.push((played.to_owned(), written.to_owned()));
    }

    /// How the client spells a constructor or a field.
    pub fn spelled(&self, name: &str) -> Name {
        let renamed = self.renamed.iter().rev().find_map(|(played, written)| {
            let rest = name.strip_prefix(played.as_str())?;
            (rest.is_empty() || played.ends_with('.')).then(|| format!("{written}{rest}"))
        });
        renamed.map_or_else(|| name.into(), Name::from)
    }

    /// What a play calls a module that the client has.
    pub fn original(&self, module: &str) -> String {
        let path = format!("{module}.");
        let original = self.renamed.iter().find_map(|(played, written)| {
            Some(format!("{played}{}", path.strip_prefix(written.as_str())?))
        });
        original.unwrap_or(path).trim_end_matches('.').to_owned()
    }

    pub fn head(&self, head: &Head) -> Head {
        match head {
            Head::Constructor(name) => Head::Constructor(self.spelled(name)),
            Head::InlineRecord(name, fields) => {
                Head::InlineRecord(self.spelled(name), fields.clone())
            }
            Head::Record(fields) => {
                Head::Record(fields.iter().map(|it| self.spelled(it)).collect())
            }
            other => other.clone(),
        }
    }

    pub fn is_used(&self, thing: Thing) -> bool {
        self.draft.as_ref().is_none_or(|draft| draft.used.contains(&thing))
    }

    pub fn enter(&mut self, thing: Thing, name: Code, at: Option<Position>) {
        self.uses.positions.extend(at.map(|at| (thing, at)));
        self.in_scope.push((thing, name));
    }

    pub fn enter_everywhere(&mut self, thing: Thing, name: Code) {
        self.everywhere.insert(thing, name);
    }

    pub fn named_everywhere(&self, thing: Thing) -> Option<Code> {
        self.everywhere.get(&thing).cloned()
    }

    pub fn is_in_scope(&self, thing: Thing) -> bool {
        self.in_scope.iter().any(|(each, _)| *each == thing)
    }

    pub fn scope(&self) -> usize {
        self.in_scope.len()
    }

    pub fn leave(&mut self, scope: usize) {
        self.in_scope.truncate(scope);
    }
}

impl Writer<'_> {
    pub(super) fn mention(&mut self, thing: Thing) -> Code {
        let names = &mut self.names;
        names.uses.used.insert(thing);
        let in_scope = names.in_scope.iter().rfind(|(each, _)| *each == thing);
        if let Some(name) = in_scope.map(|(_, name)| name).or(names.everywhere.get(&thing)) {
            return name.clone();
        }
        names.uses.saved.insert(thing);
        let reference = names.references.get(&thing).cloned().unwrap_or_else(Code::any);
        self.syntax.library("Option.get", "Option.valOf").applied_to(&self.syntax.read(&reference))
    }

    /// Puts into their references those things that have been named since `scope`, and have one.
    pub(super) fn save_since(&mut self, scope: usize, block: &mut Block) {
        for (thing, name) in &self.names.in_scope[scope..] {
            if let Some(reference) = self.names.references.get(thing) {
                let some = self.syntax.library("Some", "Option.SOME").applied_to(name);
                block.run(self.syntax.assign(reference, &some));
            }
        }
    }

    /// Declares the references for what is made between one functor's application and the next.
    pub(super) fn declare_saved(&mut self, application: Option<MoveNumber>, block: &mut Block) {
        let Some(draft) = &self.names.draft else { return };
        let is_due = |thing: &&Thing| self.plot.application_by(thing.made_by()) == application;
        let due = draft.saved.iter().filter(is_due);
        let due: Vec<_> = due.map(|thing| (*thing, draft.positions.get(thing).copied())).collect();
        for (thing, at) in due {
            let reference = self.names.fresh("saved");
            let empty = self.syntax.new_ref(&self.syntax.library("None", "Option.NONE"));
            let pattern = match at.filter(|_| self.is_outside_expression(thing.made_by())) {
                Some(at) => self.annotated(&reference, at, "option ref"),
                None => reference.clone(),
            };
            block.bind(pattern, empty);
            self.names.references.insert(thing, reference);
        }
    }
}
