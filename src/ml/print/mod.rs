//! Types and signatures as text, in each language's syntax, by a [`Printer`].

mod signatures;
mod types;
mod variants;

use super::modules::Home;
use super::typing::{Checker, ModuleType, SignatureItem, Tycon, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

pub use types::variable_name;

/// How long a printed signature may be, in bytes.
pub const SIGNATURE_BYTES: usize = 4 << 20;

/// How long a type in a message may be, in bytes.
const MESSAGE_BYTES: usize = 2_000;

struct Printer<'a> {
    checker: &'a Checker,
    out: String,
    /// The length at which it stops.
    room: usize,
    /// The modules around the place of printing, whose members need no path.
    around: Vec<Tycon>,
    /// The variables of the item in hand, and all their names.
    variables: FxHashMap<TypeId, Rc<str>>,
    taken: FxHashSet<Rc<str>>,
    next_letter: usize,
    /// The variants of the item in hand that are named by `as`, and whether each is written yet.
    aliased: FxHashMap<TypeId, bool>,
    /// The numbers of the variables that are not quantified, if they are told from the others.
    weak: Option<FxHashMap<TypeId, usize>>,
    indent: usize,
}

impl Checker {
    /// Types for one message, in which a variable has one name.
    pub fn show_types(&self, types: &[TypeId]) -> Vec<String> {
        let mut printer = Printer::new(self, MESSAGE_BYTES);
        printer.begin(types);
        let show = |&ty| {
            printer.begin_aliases(&[ty]);
            printer.ty(ty);
            printer.take()
        };
        types.iter().map(show).collect()
    }

    /// A type constructor with its path.
    pub fn show_tycon(&self, tycon: Tycon) -> String {
        let mut printer = Printer::new(self, MESSAGE_BYTES);
        printer.path(tycon, 0);
        printer.take()
    }

    /// A value, a type or an exception, on one line, as seen from within some modules.
    pub fn show_item(&self, item: &SignatureItem, around: &[Tycon]) -> String {
        let mut printer = Printer::new(self, MESSAGE_BYTES);
        printer.around.extend(around);
        printer.weak = Some(FxHashMap::default());
        printer.item(item, &[], false);
        printer.take()
    }

    /// A file's signature, with an item a line, unless it is too long.
    pub fn show_signature(&self, file: &ModuleType) -> Option<String> {
        let mut printer = Printer::new(self, SIGNATURE_BYTES);
        printer.around.push(file.identity());
        printer.weak = Some(FxHashMap::default());
        printer.items(&file.structure()?.items);
        if !printer.out.is_empty() {
            printer.out.remove(0);
            printer.out.push('\n');
        }
        (!printer.is_full(0)).then_some(printer.out)
    }
}

impl<'a> Printer<'a> {
    fn new(checker: &'a Checker, room: usize) -> Printer<'a> {
        Printer {
            checker,
            out: String::new(),
            room,
            around: checker.modules.around().chain(checker.modules.library.root).collect(),
            variables: FxHashMap::default(),
            taken: FxHashSet::default(),
            next_letter: 0,
            aliased: FxHashMap::default(),
            weak: None,
            indent: 0,
        }
    }

    fn is_full(&self, depth: usize) -> bool {
        self.out.len() > self.room || !self.checker.types.step(depth)
    }

    fn take(&mut self) -> String {
        if self.is_full(0) {
            self.out = self.out.chars().take(self.room).collect();
            self.out.push_str(" ..");
        }
        std::mem::take(&mut self.out)
    }

    fn text(&mut self, text: &str) {
        self.out.push_str(text);
    }

    fn separated<T>(&mut self, parts: &[T], separator: &str, mut each: impl FnMut(&mut Self, &T)) {
        for (index, part) in parts.iter().enumerate() {
            self.text(if index == 0 { "" } else { separator });
            each(self, part);
        }
    }

    /// The modules that lead to something, from one that needs no path, innermost first.
    fn leading_to(&self, tycon: Tycon) -> impl Iterator<Item = Tycon> {
        let outwards = self.checker.modules.outwards(Some(tycon)).skip(1);
        outwards.take_while(|module| !self.around.contains(module))
    }

    /// Whether no path leads to it.
    fn is_hidden(&self, tycon: Tycon) -> bool {
        self.is_hidden_at(tycon, 0)
    }

    fn is_hidden_at(&self, tycon: Tycon, depth: usize) -> bool {
        let mut modules = self.leading_to(tycon).chain([tycon]);
        modules.any(|module| match self.checker.modules.home(module) {
            Some(Home::Applied(functor, argument)) if !self.is_full(depth) => {
                self.is_hidden_at(functor, depth + 1) || self.is_hidden_at(argument, depth + 1)
            }
            _ => self.checker.is_nameless(module),
        })
    }

    fn path(&mut self, tycon: Tycon, depth: usize) {
        if self.is_full(depth) {
            return;
        }
        let name = &self.checker.types.tycon(tycon).name;
        match self.checker.modules.home(tycon) {
            Some(Home::Applied(functor, argument)) => {
                self.path(functor, depth + 1);
                self.text("(");
                self.path(argument, depth + 1);
                return self.text(")");
            }
            _ if name.is_empty() => return self.text("?"),
            Some(Home::In(module)) if !self.around.contains(&module) => {
                self.path(module, depth + 1);
                self.text(".");
            }
            _ => {}
        }
        self.text(name);
    }
}
