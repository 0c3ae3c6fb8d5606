//! The module layer of both languages, as further methods of the [`Checker`].
//!
//! A structure has no value of its own when the program runs: its values are variables. Only to
//! pass through a functor is it packed into a block.
//!
//! Each module, and each module type, has an identity: a type constructor that no type mentions.
//! Each type constructor has a [`Home`] among those. So one substitution renames modules and types
//! alike, a type's path is read off its homes, and what a functor or a signature quantifies over is
//! all that has its home within it.

mod blocks;
mod constraints;
mod copying;
mod declarations;
mod error;
mod exceptions;
mod functors;
mod hiding;
mod homes;
mod loading;
mod matching;
mod signatures;
mod structures;
#[cfg(test)]
mod tests;

pub use copying::types_of;
pub use homes::{Home, Identity};

use super::resolved::Definition;
use super::typing::{ModuleType, Namespace, Tycon};
use crate::lang::Span;
use exceptions::Path;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What the checker knows of modules, beyond what is in scope.
#[derive(Default)]
pub struct Modules {
    homes: FxHashMap<Tycon, Home>,
    identities: FxHashMap<Tycon, Identity>,
    /// The module whose text is in hand. The file's top level has no identity.
    current: Option<Tycon>,
    /// What OCaml puts before the name of an exception that is declared now: `M.`, `F(X).`.
    path: Path,
    /// Where the members of the user's structures and signatures are declared.
    places: FxHashMap<(Tycon, Namespace, Rc<str>), Span>,
    /// Whether the text in hand is the body of one of OCaml's applicative functors.
    is_applicative: bool,
    /// The types of `F(X)`, which all such applications share.
    applications: FxHashMap<(Tycon, Tycon), ModuleType>,
    /// How many items of signatures have been copied or matched.
    work: usize,
    /// How many applications are being worked out, one for the sake of another.
    applying: usize,
    pub library: loading::Library,
}

type Definitions = Vec<Definition>;
