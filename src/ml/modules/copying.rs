//! Copies of module types, with new type constructors for those that belong to them.

use super::error::{Fault, ITEMS, MODULE_DEPTH};
use super::homes::{Home, Identity, Standing, Within};
use crate::lang::Span;
use crate::ml::typing::{
    Checker, Exception, Functor, ModuleType, Result, Signature, SignatureItem, Substitution, Tycon,
    TyconInfo, Type, TypeDefinition, TypeId, Types,
};
use rustc_hash::FxHashSet;
use std::collections::hash_map::Entry;
use std::rc::Rc;

/// A substitution, and the type constructors that were made for it.
#[derive(Default)]
pub(super) struct Renaming {
    pub substitution: Substitution,
    /// Each old one and its copy, oldest first.
    pub copies: Vec<(Tycon, Tycon)>,
}

impl Renaming {
    pub fn of(&self, tycon: Tycon) -> Tycon {
        self.substitution.renamed.get(&tycon).copied().unwrap_or(tycon)
    }

    fn has_copied(&self, old: Tycon) -> bool {
        self.copies.binary_search_by_key(&old, |copy| copy.0).is_ok()
    }
}

/// The type constructors that some types mention.
#[derive(Default)]
pub(super) struct Mentions {
    pub pending: Vec<Tycon>,
    visited: FxHashSet<TypeId>,
}

impl Mentions {
    pub fn add(&mut self, types: &Types, roots: impl IntoIterator<Item = TypeId>) {
        let mut nodes: Vec<TypeId> = roots.into_iter().collect();
        while let Some(ty) = nodes.pop() {
            if !types.step(0) || !self.visited.insert(types.resolve(ty)) {
                continue;
            }
            if let Type::Apply(tycon, _) = types.get(ty) {
                self.pending.push(*tycon);
            }
            nodes.extend(types.parts(ty));
        }
    }
}

/// The types of a definition's fields and arguments.
pub fn types_of(definition: &TypeDefinition) -> Vec<TypeId> {
    match definition {
        TypeDefinition::Abstract => Vec::new(),
        TypeDefinition::Variant(constructors) => {
            constructors.iter().flat_map(|each| each.arguments.types()).collect()
        }
        TypeDefinition::Record(fields) => fields.iter().map(|field| field.ty).collect(),
    }
}

impl Checker {
    /// Counts work on the items of a signature against the limit.
    pub(super) fn spend(&mut self, items: usize, span: Span) -> Result<()> {
        self.modules.work += items + 1;
        if self.modules.work > ITEMS {
            return Err(self.fault(Fault::TooLarge, span));
        }
        self.within_limits(span)
    }

    /// The same module type with types of its own, and no name.
    pub(super) fn refresh(&mut self, module: &ModuleType, span: Span) -> Result<ModuleType> {
        let scope = self.new_scope();
        Ok(self.refreshed(module, scope, span)?.0)
    }

    fn refreshed(
        &mut self,
        module: &ModuleType,
        scope: u32,
        span: Span,
    ) -> Result<(ModuleType, Renaming)> {
        let mut renaming = Renaming::default();
        self.extend(&mut renaming, module, module.identity(), scope, span)?;
        let copy = self.rebuild(module, &renaming);
        let identity = self.modules.identity_mut(copy.identity());
        identity.same_as = None;
        identity.is_alias = false;
        identity.quantifies = matches!(copy, ModuleType::Functor(_));
        self.share_applications(&renaming, span)?;
        Ok((copy, renaming))
    }

    /// OCaml's copy of a module that has a path, whose types are declared equal to the original's.
    pub(super) fn strengthen(&mut self, module: &ModuleType, span: Span) -> Result<ModuleType> {
        let scope = self.new_scope();
        self.strengthen_at(module, scope, span)
    }

    pub(super) fn strengthen_at(
        &mut self,
        module: &ModuleType,
        scope: u32,
        span: Span,
    ) -> Result<ModuleType> {
        let (copy, renaming) = self.refreshed(module, scope, span)?;
        let root = module.identity();
        let is_aliasable = !self.is_parameter(root);
        let mut within = Within::new(root);
        for (old, new) in renaming.copies {
            if within.standing(self, old, 0) == Standing::Quantified {
                continue;
            }
            let Some(identity) = self.modules.identities.get_mut(&new) else {
                self.equate(new, old);
                continue;
            };
            if is_aliasable || identity.quantifies {
                identity.same_as = Some(old);
                identity.is_alias = is_aliasable;
            }
            if !identity.quantifies {
                identity.written_as = None;
            }
        }
        Ok(copy)
    }

    /// Makes a type another name for one with as many parameters, unless it is an alias already.
    pub(super) fn equate(&mut self, tycon: Tycon, other: Tycon) {
        let info = self.types.tycon(tycon);
        let has_arity = info.parameters.len() == self.types.tycon(other).parameters.len();
        if tycon == other || info.expansion().is_some() || !has_arity {
            return;
        }
        let parameters = info.parameters.clone();
        let manifest = self.types.apply(other, &parameters);
        let info = self.types.tycon_mut(tycon);
        info.manifest = Some(manifest);
        info.is_private &= !matches!(info.definition, TypeDefinition::Abstract);
    }

    /// Equates each type of a module with its namesake in another.
    pub(super) fn equate_modules(&mut self, module: &ModuleType, other: &ModuleType) {
        let (ModuleType::Structure(own), ModuleType::Structure(other)) = (module, other) else {
            self.modules.identity_mut(module.identity()).same_as = Some(other.identity());
            return;
        };
        let scope = other.scope(&self.types);
        for item in &own.items {
            match item {
                SignatureItem::Type { name, tycon, .. } => {
                    if let Some(&namesake) = scope.types.get(name) {
                        self.equate(*tycon, namesake);
                    }
                }
                SignatureItem::Module { name, module } => {
                    if let Some(namesake) = scope.modules.get(name) {
                        self.equate_modules(module, namesake);
                    }
                }
                _ => {}
            }
        }
    }

    /// Adds to a renaming a copy of all that `module` mentions, that is within `root`, and that it
    /// does not rename yet.
    pub(super) fn extend(
        &mut self,
        renaming: &mut Renaming,
        module: &ModuleType,
        root: Tycon,
        scope: u32,
        span: Span,
    ) -> Result<()> {
        for old in self.belongings(module, root, span)? {
            if let Entry::Vacant(entry) = renaming.substitution.renamed.entry(old) {
                let new =
                    self.types.add_tycon(TyconInfo { scope, ..self.types.tycon(old).clone() });
                entry.insert(new);
                renaming.copies.push((old, new));
            }
        }
        for &(old, new) in &renaming.copies {
            self.types.substitute_in_tycon(new, &renaming.substitution);
            self.copy_home(old, new, renaming);
            if old == root {
                self.types.tycon_mut(new).name = "".into();
                self.modules.adopt(new);
            }
        }
        self.spend(renaming.copies.len(), span)
    }

    fn copy_home(&mut self, old: Tycon, new: Tycon, renaming: &Renaming) {
        let home = self.modules.home(old).map(|home| match home {
            Home::In(outer) => Home::In(renaming.of(outer)),
            Home::Applied(functor, argument) => {
                Home::Applied(renaming.of(functor), renaming.of(argument))
            }
        });
        self.modules.homes.extend(home.map(|home| (new, home)));
        if let Some(identity) = self.modules.identity(old) {
            let identity = Identity {
                same_as: identity.same_as.map(|other| renaming.of(other)),
                written_as: identity.written_as.map(|other| renaming.of(other)),
                module: None,
                ..*identity
            };
            self.modules.identities.insert(new, identity);
        }
    }

    /// All that a module leads to and that is within `root`, oldest first.
    fn belongings(&mut self, module: &ModuleType, root: Tycon, span: Span) -> Result<Vec<Tycon>> {
        let mut mentions = Mentions::default();
        mentions.pending.push(root);
        self.gather(module, &mut mentions, 0, span)?;
        let mut within = Within::new(root);
        let mut found = FxHashSet::default();
        while let Some(tycon) = mentions.pending.pop() {
            if !within.holds(self, tycon) || !found.insert(tycon) {
                continue;
            }
            let info = self.types.tycon(tycon);
            mentions.add(&self.types, types_of(&info.definition).into_iter().chain(info.manifest));
            match self.modules.home(tycon) {
                Some(Home::In(outer)) => mentions.pending.push(outer),
                Some(Home::Applied(functor, argument)) => {
                    mentions.pending.extend([functor, argument]);
                }
                None => {}
            }
            if let Some(identity) = self.modules.identity(tycon) {
                mentions.pending.extend(identity.same_as.into_iter().chain(identity.written_as));
            }
        }
        let mut found: Vec<Tycon> = found.into_iter().collect();
        found.sort_unstable();
        Ok(found)
    }

    pub(super) fn gather(
        &mut self,
        module: &ModuleType,
        mentions: &mut Mentions,
        depth: usize,
        span: Span,
    ) -> Result<()> {
        if depth > MODULE_DEPTH {
            return Err(self.fault(Fault::TooDeep, span));
        }
        mentions.pending.push(module.identity());
        let structure = match module {
            ModuleType::Structure(structure) => structure,
            ModuleType::Functor(functor) => {
                self.spend(0, span)?;
                let mut parts = functor.parameter.iter().chain([&functor.result]);
                return parts.try_for_each(|part| self.gather(part, mentions, depth + 1, span));
            }
        };
        self.spend(structure.items.len(), span)?;
        for item in &structure.items {
            match item {
                SignatureItem::Value { scheme, .. } => mentions.add(&self.types, [*scheme]),
                SignatureItem::Type { tycon, .. } => mentions.pending.push(*tycon),
                SignatureItem::Exception { exception, .. } => {
                    mentions.add(&self.types, exception.arguments.types());
                }
                SignatureItem::Module { module, .. }
                | SignatureItem::Functor { module, .. }
                | SignatureItem::ModuleType { module_type: module, .. } => {
                    self.gather(module, mentions, depth + 1, span)?;
                }
            }
        }
        Ok(())
    }

    /// A module type under a renaming, which has been [extended](Self::extend) for it.
    pub(super) fn rebuild(&mut self, module: &ModuleType, renaming: &Renaming) -> ModuleType {
        let identity = renaming.of(module.identity());
        let copy = match module {
            ModuleType::Structure(structure) => {
                let items = structure.items.iter().map(|item| self.rebuild_item(item, renaming));
                ModuleType::Structure(Rc::new(Signature::new(identity, items.collect())))
            }
            ModuleType::Functor(functor) => ModuleType::Functor(Rc::new(Functor {
                identity,
                parameter: functor.parameter.as_ref().map(|each| self.rebuild(each, renaming)),
                result: self.rebuild(&functor.result, renaming),
                access: functor.access,
            })),
        };
        if renaming.has_copied(module.identity()) { self.modules.register(copy) } else { copy }
    }

    fn rebuild_item(&mut self, item: &SignatureItem, renaming: &Renaming) -> SignatureItem {
        let mut item = item.clone();
        let by = &renaming.substitution;
        match &mut item {
            SignatureItem::Value { scheme, .. } => *scheme = self.types.substitute(*scheme, by),
            SignatureItem::Type { tycon, .. } => *tycon = self.renamed_type(*tycon, renaming),
            SignatureItem::Exception { exception: Exception { arguments, .. }, .. } => {
                *arguments = self.types.substitute_in_arguments(arguments, by);
            }
            SignatureItem::Module { module, .. }
            | SignatureItem::Functor { module, .. }
            | SignatureItem::ModuleType { module_type: module, .. } => {
                *module = self.rebuild(module, renaming);
            }
        }
        item
    }

    /// A type that had no constructors gains none, as when a functor gives its argument back.
    fn renamed_type(&mut self, old: Tycon, renaming: &Renaming) -> Tycon {
        let new = renaming.of(old);
        let is_abstract = |info: &TyconInfo| matches!(info.definition, TypeDefinition::Abstract);
        if !is_abstract(self.types.tycon(old)) || is_abstract(self.types.tycon(new)) {
            return new;
        }
        let bare = TyconInfo {
            manifest: None,
            definition: TypeDefinition::Abstract,
            ..self.types.tycon(new).clone()
        };
        let alias = self.types.add_tycon(bare);
        self.equate(alias, new);
        let nowhere = self.new_identity();
        self.modules.homes.insert(alias, Home::In(nowhere));
        alias
    }
}
