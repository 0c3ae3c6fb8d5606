//! Type inference for the core of both languages, from `syntax` to `resolved`. The [`Checker`]
//! holds the [`Types`], the [`Env`] in scope, and the variables made so far.
//!
//! Each form is checked against the type that is expected of it, and resolved in the same pass.
//!
//! `ml::modules` adds the module layer, as further methods of the checker. It hands each item of
//! the core to [`Checker::core_item`], and puts what that declares in scope. The core calls it back
//! for the items of a `let`, and for the structure that a path names.
//!
//! Each new type constructor raises the checker's level, so that an older variable cannot come to
//! stand for it. Only the end of an expression lowers the level again.

mod absent;
mod annotations;
mod applications;
mod at_exit;
mod bindings;
pub mod build;
mod builtin;
mod closing;
mod coercions;
mod constructors;
mod declarations;
mod env;
mod error;
mod expressions;
mod formats;
mod functions;
mod names;
mod overloading;
mod patterns;
mod phrases;
mod properties;
mod records;
mod recursion;
mod redundancy;
pub mod rewrite;
mod rows;
mod schemes;
mod tags;
#[cfg(test)]
mod tests;
mod types;
mod unguarded;
mod unify;
mod variants;
mod wording;

pub use build::{At, sole_variable};
pub use env::{Access, Env, Exception, Functor, ModuleType, Signature, SignatureItem, Value};
pub use error::{Error, ErrorKind, Feature, Namespace, Result};
pub use overloading::Class;
pub use phrases::Phrase;
pub use schemes::Substitution;
pub use tags::{Presence, Tag, Tags};
pub use types::{
    Arguments, Constructor, Equality, Field, Label, Tycon, TyconInfo, Type, TypeDefinition, TypeId,
    TypeVariable, Types, Variance,
};

use super::modules::Modules;
use super::resolved::{Variable, VariableInfo};
use crate::lang::{Language, Span};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// A name where it is bound or used, and its type there.
pub struct Noted {
    pub name: Rc<str>,
    pub span: Span,
    pub ty: TypeId,
}

pub struct Checker {
    pub language: Language,
    pub types: Types,
    pub env: Env,
    pub variables: Vec<VariableInfo>,
    /// Where the user's functions are, as opposed to those that the checker makes up.
    pub written_functions: Vec<Span>,
    /// A byte of the user's text that is asked about, and the names that hold it.
    pub noted_byte: Option<u32>,
    pub noted: Vec<Noted>,
    /// The arguments of each exception, by the variable that holds its constructor.
    pub exception_arguments: FxHashMap<Variable, Arguments>,
    /// The names that start with `__` which the user has bound.
    underscored: FxHashSet<Rc<str>>,
    /// The types of inline records, by the address of their fields, and their layouts.
    inline_tycons: FxHashMap<usize, Tycon>,
    inline_layouts: FxHashMap<Tycon, constructors::Layout>,
    /// Whether the text in hand is the library's, which alone sees names that start with `__`.
    pub in_library: bool,
    /// How many `let`s and type declarations stand around the text in hand.
    pub level: u32,
    /// What the library calls `__force`, `Match` and so on, whatever the user has called so since.
    pub pervasives: Env,
    /// The state of the declaration in hand. To check a module of the library meanwhile, take it,
    /// and put it back afterwards.
    pub phrase: Phrase,
    /// Whether the text in hand is in the first part of a `local`.
    pub is_hidden: bool,
    pub modules: Modules,
    /// Where the file's lines start, for the places in `Match_failure` and `Assert_failure`. With
    /// none they are blank, so that layout does not tell two modules apart.
    pub line_starts: Vec<u32>,
    /// Where each field is in its record, for the types that have been used.
    field_places: FxHashMap<Tycon, Rc<records::Places>>,
}

impl Checker {
    /// A checker with only the predefined types in scope.
    pub fn new(language: Language) -> Checker {
        let (types, predefined) = builtin::predefine(language);
        let mut checker = Checker {
            language,
            types,
            env: Env::default(),
            variables: Vec::new(),
            written_functions: Vec::new(),
            noted_byte: None,
            noted: Vec::new(),
            exception_arguments: FxHashMap::default(),
            line_starts: Vec::new(),
            field_places: FxHashMap::default(),
            underscored: FxHashSet::default(),
            inline_tycons: FxHashMap::default(),
            inline_layouts: FxHashMap::default(),
            in_library: false,
            level: 1,
            pervasives: Env::default(),
            phrase: Phrase::default(),
            is_hidden: false,
            modules: Modules::default(),
        };
        checker.declare(&predefined);
        checker
    }

    pub fn is_sml(&self) -> bool {
        self.language == Language::Sml
    }

    /// Puts items in scope.
    pub fn declare(&mut self, items: &[SignatureItem]) {
        for item in items {
            self.env.add(item, &self.types);
        }
    }

    pub fn new_variable(&mut self, name: Option<Rc<str>>, span: Span) -> Variable {
        let (module, is_library) = (self.module_path().map(Rc::from), self.in_library);
        self.variables.push(VariableInfo { name, module, is_library, span });
        Variable(self.variables.len() as u32 - 1)
    }

    fn note(&mut self, name: &Rc<str>, span: Span, ty: TypeId) {
        let is_asked = self.noted_byte.is_some_and(|at| (span.start..span.end).contains(&at));
        if is_asked && !self.in_library {
            self.noted.push(Noted { name: name.clone(), span, ty });
        }
    }

    /// A type constructor that differs from all others, unless it has a manifest.
    pub fn new_tycon(&mut self, info: TyconInfo) -> Tycon {
        // Standard ML of New Jersey lets a type out of its scope, and the library's are everywhere.
        if self.is_sml() || self.in_library {
            return self.types.add_tycon(TyconInfo { scope: 0, ..info });
        }
        self.level += 1;
        self.types.add_tycon(TyconInfo { scope: self.level, ..info })
    }

    /// Fails if some type has passed a limit. From then on, the types' answers mean nothing.
    pub fn within_limits(&self, span: Span) -> Result<()> {
        if self.types.is_exhausted() { Err(ErrorKind::TypeTooLarge.at(span)) } else { Ok(()) }
    }
}
