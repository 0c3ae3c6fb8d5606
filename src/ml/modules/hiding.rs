//! What cannot be named: items that later ones hide, and the types of an argument with no name.

use super::copying::{Mentions, types_of};
use super::error::Fault;
use super::homes::{Home, Within};
use crate::lang::Span;
use crate::ml::typing::{Checker, ModuleType, Namespace, Result, SignatureItem, Tycon, TypeId};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The names that may not be declared again in a structure or a signature.
#[derive(Default)]
pub(super) struct Taken(FxHashSet<(u8, Rc<str>)>);

fn key(item: &SignatureItem) -> (u8, Rc<str>) {
    (item.namespace() as u8, item.name().clone())
}

impl Checker {
    /// OCaml lets a value be declared again, and what was included. Standard ML's signatures let
    /// nothing be.
    pub(super) fn take_names(
        &self,
        taken: &mut Taken,
        items: &[SignatureItem],
        is_included: bool,
        span: Span,
    ) -> Result<()> {
        for item in items {
            if taken.0.contains(&key(item)) {
                return Err(
                    self.fault(Fault::Repeated(item.namespace(), item.name().clone()), span)
                );
            }
            if self.is_sml() || !is_included && item.namespace() != Namespace::Value {
                taken.0.insert(key(item));
            }
        }
        Ok(())
    }

    /// The items that no later one hides, and the module with no name to which the others have
    /// gone. In Standard ML a hidden datatype stays, for the sake of its constructors.
    pub(super) fn visible(
        &mut self,
        items: Vec<SignatureItem>,
    ) -> (Vec<SignatureItem>, Option<Tycon>) {
        let mut seen = FxHashSet::default();
        let mut nowhere = None;
        let mut kept = Vec::new();
        let mut members = FxHashSet::default();
        for item in items.into_iter().rev() {
            let (mut namespace, name) = key(&item);
            if self.is_sml() && item.namespace() == Namespace::Constructor {
                namespace = Namespace::Value as u8;
            }
            if let (true, SignatureItem::Type { tycon, .. }) = (self.is_sml(), &item) {
                let constructors = self.types.tycon(*tycon).definition.constructors();
                seen.extend(
                    constructors.iter().map(|it| (Namespace::Value as u8, it.name.clone())),
                );
            }
            if seen.insert((namespace, name)) {
                members.extend(item.tycon());
                kept.push(item);
            } else if let Some(tycon) = item.tycon().filter(|tycon| !members.contains(tycon)) {
                let nowhere = *nowhere.get_or_insert_with(|| self.new_identity());
                self.hide(tycon, nowhere);
                if self.is_sml() && !self.types.tycon(tycon).definition.constructors().is_empty() {
                    kept.push(item);
                }
            }
        }
        kept.reverse();
        (kept, nowhere)
    }

    /// Takes a member of the module in hand out of it.
    pub(super) fn hide(&mut self, tycon: Tycon, nowhere: Tycon) {
        let is_predefined = tycon <= Tycon::REF;
        if !is_predefined && self.modules.home(tycon) == self.modules.current.map(Home::In) {
            self.modules.homes.insert(tycon, Home::In(nowhere));
        }
    }

    /// The structure in hand, of its visible items.
    pub(super) fn close(
        &mut self,
        identity: Tycon,
        items: Vec<SignatureItem>,
        span: Span,
    ) -> Result<ModuleType> {
        let (items, nowhere) = self.visible(items);
        let module = self.structure_of(identity, items);
        if let Some(nowhere) = nowhere.filter(|_| !self.is_sml() && !self.in_library)
            && let Some((item, ty)) = self.dependent(&module, &mut Within::new(nowhere), false)
        {
            return Err(self.fault(Fault::Shadowed { item, ty }, span));
        }
        Ok(module)
    }

    /// Rids an application's result of the types of an argument that has no name, as OCaml does.
    pub(super) fn eliminate(
        &mut self,
        result: &ModuleType,
        argument: Tycon,
        span: Span,
    ) -> Result<()> {
        match self.dependent(result, &mut Within::new(argument), true) {
            Some((item, ty)) => Err(self.fault(Fault::NamelessArgument { item, ty }, span)),
            None => Ok(()),
        }
    }

    /// An item whose type cannot be written without one that is hidden, and that one. If
    /// `abstracts`, an alias of such a type becomes abstract instead.
    fn dependent(
        &mut self,
        module: &ModuleType,
        hidden: &mut Within,
        abstracts: bool,
    ) -> Option<(Rc<str>, Rc<str>)> {
        let structure = match module {
            ModuleType::Structure(structure) => structure,
            ModuleType::Functor(functor) => {
                return self.dependent(&functor.result, hidden, abstracts);
            }
        };
        structure.items.iter().find_map(|item| {
            let types = match item {
                SignatureItem::Value { scheme, .. } => vec![*scheme],
                SignatureItem::Exception { exception, .. } => exception.arguments.types(),
                SignatureItem::Module { module, .. } => {
                    return self.dependent(module, hidden, abstracts);
                }
                SignatureItem::Type { tycon, .. } => {
                    let manifest = self.types.tycon(*tycon).manifest.into_iter().collect();
                    if abstracts && self.hidden_in(manifest, hidden).is_some() {
                        self.types.tycon_mut(*tycon).manifest = None;
                    }
                    types_of(&self.types.tycon(*tycon).definition)
                }
                SignatureItem::Functor { .. } | SignatureItem::ModuleType { .. } => return None,
            };
            let tycon = self.hidden_in(types, hidden)?;
            Some((item.name().clone(), self.types.tycon(tycon).name.clone()))
        })
    }

    fn hidden_in(&self, types: Vec<TypeId>, hidden: &mut Within) -> Option<Tycon> {
        let mut mentions = Mentions::default();
        mentions.add(&self.types, types);
        while let Some(tycon) = mentions.pending.pop() {
            if hidden.holds(self, tycon) {
                let Some(expansion) = self.types.tycon(tycon).expansion() else {
                    return Some(tycon);
                };
                mentions.add(&self.types, [expansion]);
            }
        }
        None
    }
}
