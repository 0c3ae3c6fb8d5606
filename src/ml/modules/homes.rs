//! Where each type constructor belongs: its [`Home`], and the [`Identity`] of each module.

use super::Modules;
use super::error::worded;
use crate::ml::typing::{
    Checker, ModuleType, Result, Signature, SignatureItem, Tycon, TyconInfo, Types,
};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What has no home is at the top level.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Home {
    In(Tycon),
    /// It is OCaml's `F(X)`.
    Applied(Tycon, Tycon),
}

/// A module's name is that of its type constructor, and is empty until it is bound.
#[derive(Clone, Debug, Default)]
pub struct Identity {
    /// Whether it is a functor or a module type, whose types are new at each use.
    pub quantifies: bool,
    /// The module that it is, as a functor or an argument in `F(X)`.
    pub same_as: Option<Tycon>,
    /// Whether it was declared by `module M = N`.
    pub is_alias: bool,
    /// The named module type that it was given.
    pub written_as: Option<Tycon>,
    pub(super) module: Option<ModuleType>,
}

/// How a type constructor stands to some module.
#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
pub(super) enum Standing {
    Outside,
    Inside,
    /// It is within a functor or a module type that is within the module.
    Quantified,
}

/// Finds, and remembers, how type constructors stand to one module.
pub(super) struct Within {
    known: FxHashMap<Tycon, Standing>,
}

impl Within {
    pub fn new(root: Tycon) -> Within {
        Within { known: [(root, Standing::Inside)].into_iter().collect() }
    }

    pub fn holds(&mut self, checker: &Checker, tycon: Tycon) -> bool {
        self.standing(checker, tycon, 0) != Standing::Outside
    }

    pub fn standing(&mut self, checker: &Checker, tycon: Tycon, depth: usize) -> Standing {
        if let Some(&known) = self.known.get(&tycon) {
            return known;
        }
        let standing = match checker.modules.home(tycon).filter(|_| checker.types.step(depth)) {
            None => Standing::Outside,
            Some(Home::In(home)) => match self.standing(checker, home, depth + 1) {
                Standing::Inside if checker.modules.quantifies(home) => Standing::Quantified,
                standing => standing,
            },
            Some(Home::Applied(functor, argument)) => {
                let functor = self.standing(checker, functor, depth + 1);
                functor.max(self.standing(checker, argument, depth + 1))
            }
        };
        self.known.insert(tycon, standing);
        standing
    }
}

impl Modules {
    pub fn home(&self, tycon: Tycon) -> Option<Home> {
        self.homes.get(&tycon).copied()
    }

    pub fn identity(&self, tycon: Tycon) -> Option<&Identity> {
        self.identities.get(&tycon)
    }

    pub(super) fn identity_mut(&mut self, tycon: Tycon) -> &mut Identity {
        self.identities.entry(tycon).or_default()
    }

    fn quantifies(&self, tycon: Tycon) -> bool {
        self.identity(tycon).is_some_and(|identity| identity.quantifies)
    }

    /// A module and those around it, innermost first.
    pub fn outwards(&self, module: Option<Tycon>) -> impl Iterator<Item = Tycon> {
        std::iter::successors(module, |&inner| match self.home(inner) {
            Some(Home::In(outer)) => Some(outer),
            Some(Home::Applied(..)) | None => None,
        })
    }

    /// The modules around the text in hand.
    pub fn around(&self) -> impl Iterator<Item = Tycon> {
        self.outwards(self.current)
    }

    /// The module that this one is another name for, or else itself.
    pub(super) fn canonical(&self, module: Tycon, types: &Types) -> Tycon {
        let mut found = module;
        while let Some(next) = self.identity(found).and_then(|identity| identity.same_as) {
            if next == found || !types.step(0) {
                break;
            }
            found = next;
        }
        found
    }

    /// Makes something a member of the module in hand.
    pub(super) fn adopt(&mut self, tycon: Tycon) {
        match self.current {
            Some(current) => self.homes.insert(tycon, Home::In(current)),
            None => self.homes.remove(&tycon),
        };
    }

    /// Records a module under its identity.
    pub(super) fn register(&mut self, module: ModuleType) -> ModuleType {
        self.identity_mut(module.identity()).module = Some(module.clone());
        module
    }
}

impl Checker {
    /// The identity of a module with no name, within the module in hand.
    pub(super) fn new_identity(&mut self) -> Tycon {
        let identity = self.types.add_tycon(TyconInfo::opaque("".into(), Vec::new()));
        self.modules.adopt(identity);
        self.modules.identity_mut(identity);
        identity
    }

    /// The scope of a type constructor that is made now.
    pub(super) fn new_scope(&mut self) -> u32 {
        if self.is_sml() || self.in_library {
            return 0;
        }
        self.level += 1;
        self.level
    }

    /// Does some work within a new module, and leaves its scope afterwards. An error is worded
    /// first, as seen from within.
    pub(super) fn within_new<T>(
        &mut self,
        work: impl FnOnce(&mut Checker, Tycon) -> Result<T>,
    ) -> Result<T> {
        let identity = self.new_identity();
        let env = self.env.clone();
        let outer = self.modules.current.replace(identity);
        let outcome = work(self, identity).map_err(|error| worded(self.diagnostic(*error)));
        self.modules.current = outer;
        self.env = env;
        self.types.tycon_mut(identity).scope = self.new_scope();
        outcome
    }

    pub fn structure_of(&mut self, identity: Tycon, items: Vec<SignatureItem>) -> ModuleType {
        self.modules.register(ModuleType::Structure(Rc::new(Signature::new(identity, items))))
    }

    pub fn is_nameless(&self, module: Tycon) -> bool {
        self.types.tycon(module).name.is_empty()
    }

    /// Makes a module with no name a member of the one in hand.
    pub fn give_name(&mut self, module: &ModuleType, name: &Rc<str>) {
        self.types.tycon_mut(module.identity()).name = name.clone();
        self.modules.adopt(module.identity());
    }

    /// Makes the types among these items, if they are no older than `first`, members of the module
    /// in hand.
    pub(super) fn adopt_types(&mut self, items: &[SignatureItem], first: Tycon) {
        for tycon in items.iter().filter_map(SignatureItem::tycon) {
            if tycon >= first && self.modules.home(tycon).is_none() {
                self.modules.adopt(tycon);
            }
        }
    }

    /// Makes the members of a structure members of the module in hand, and gives them.
    pub(super) fn adopt_members(&mut self, structure: &Signature) -> Vec<SignatureItem> {
        for tycon in structure.items.iter().filter_map(SignatureItem::tycon) {
            if self.modules.home(tycon) == Some(Home::In(structure.identity)) {
                self.modules.adopt(tycon);
            }
        }
        structure.items.clone()
    }

    /// Whether a module is a functor's parameter, or a part of one.
    pub(super) fn is_parameter(&self, module: Tycon) -> bool {
        self.modules.outwards(Some(module)).any(|inner| match self.modules.home(inner) {
            Some(Home::In(outer)) => self.modules.quantifies(outer) && !self.is_nameless(inner),
            _ => false,
        })
    }
}
