//! Adding equations to a signature: `with`, `where` and `sharing`. Its types are its own, and are
//! changed in place.

use super::error::Fault;
use super::homes::{Home, Within};
use crate::lang::Span;
use crate::ml::syntax::{self, Constraint, Name, Path, TypeDeclaration, TypeParameter};
use crate::ml::typing::{
    Checker, Equality, ModuleType, Namespace, Result, Signature, SignatureItem, Tycon, Type,
    TypeDefinition,
};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// What a constraint puts in the place of an item. With `None`, it is taken out.
type Replacement = Option<SignatureItem>;

impl Checker {
    pub(super) fn constrain(
        &mut self,
        module: &ModuleType,
        constraint: &Constraint,
        span: Span,
    ) -> Result<ModuleType> {
        let root = module.identity();
        match constraint {
            Constraint::Type { path, parameters, ty, substitutes } => {
                let given = self.given_type(&path.name, parameters, ty)?;
                self.edit(
                    module,
                    &path.modules,
                    (Namespace::Type, &path.name),
                    &mut |this, item| {
                        let Some(tycon) = item.tycon() else { return Ok(Some(item.clone())) };
                        this.constrain_type(tycon, given, root, path.name.span)?;
                        if *substitutes {
                            this.remove(tycon);
                        }
                        Ok((!substitutes).then(|| item.clone()))
                    },
                )
            }
            Constraint::Module { path, module: given, substitutes } => {
                let given = self.find_module(given)?;
                let target = (Namespace::Module, &path.name);
                self.edit(module, &path.modules, target, &mut |this, item| {
                    this.constrain_module(item, &given, *substitutes, span)
                })
            }
        }
    }

    /// The right side of a constraint, as an alias.
    fn given_type(
        &mut self,
        name: &Name,
        parameters: &[TypeParameter],
        ty: &syntax::Type,
    ) -> Result<Tycon> {
        let declaration = TypeDeclaration {
            name: name.clone(),
            parameters: parameters.to_vec(),
            manifest: Some(ty.clone()),
            definition: syntax::TypeDefinition::None,
            is_private: false,
        };
        let declared = self.type_declarations(false, &[declaration])?;
        let missing =
            || self.fault(Fault::NoComponent(Namespace::Type, name.text.clone()), name.span);
        declared.first().and_then(SignatureItem::tycon).ok_or_else(missing)
    }

    /// A signature with one item replaced.
    fn edit(
        &mut self,
        module: &ModuleType,
        path: &[Name],
        target: (Namespace, &Name),
        change: &mut dyn FnMut(&mut Checker, &SignatureItem) -> Result<Replacement>,
    ) -> Result<ModuleType> {
        let (namespace, name) = path.first().map_or(target, |name| (Namespace::Module, name));
        let structure = self.as_structure(module, name.span)?;
        self.spend(structure.items.len(), name.span)?;
        let mut items = structure.items.clone();
        let is_named = |it: &SignatureItem| it.namespace() == namespace && *it.name() == name.text;
        let Some(index) = items.iter().rposition(is_named) else {
            return Err(self.fault(Fault::NoComponent(namespace, name.text.clone()), name.span));
        };
        let outer = self.modules.current.replace(structure.identity);
        let replacement = match (&items[index], path) {
            (SignatureItem::Module { name, module }, [_, rest @ ..]) => {
                let module = self.edit(module, rest, target, change);
                module.map(|module| Some(SignatureItem::Module { name: name.clone(), module }))
            }
            (item, _) => change(self, item),
        };
        self.modules.current = outer;
        items.splice(index..=index, replacement?);
        self.modules.identity_mut(structure.identity).written_as = None;
        Ok(self.structure_of(structure.identity, items))
    }

    fn remove(&mut self, member: Tycon) {
        let nowhere = self.new_identity();
        self.modules.homes.insert(member, Home::In(nowhere));
    }

    fn constrain_type(
        &mut self,
        tycon: Tycon,
        given: Tycon,
        root: Tycon,
        span: Span,
    ) -> Result<()> {
        let name = self.types.tycon(tycon).name.clone();
        let tycon = if self.is_sml() { self.open_type(tycon, root, span)? } else { tycon };
        let (old, new) = (self.types.tycon(tycon).clone(), self.types.tycon(given).clone());
        let differs = |this: &Checker| Err(this.fault(Fault::Constraint(name.clone()), span));
        let Some(manifest) = new.manifest.filter(|_| old.parameters.len() == new.parameters.len())
        else {
            return differs(self);
        };
        let manifest = self.types.apply_parameters(&new.parameters, &old.parameters, manifest);
        let is_abstract = matches!(old.definition, TypeDefinition::Abstract);
        let fits = match old.manifest {
            Some(earlier) => self.types.are_equal(earlier, manifest),
            None if self.is_sml() => true,
            None => {
                let mut variances = new.variance.iter().zip(&old.variance);
                !is_abstract || variances.all(|(new, old)| new.is_within(*old))
            }
        };
        let info = self.types.tycon_mut(tycon);
        if is_abstract {
            info.parameters = new.parameters;
            info.manifest = new.manifest;
            info.variance = new.variance;
            info.is_private = false;
        } else {
            info.manifest = Some(manifest);
        }
        let head = self.types.expand(manifest);
        let is_defined_alike = is_abstract
            || match self.types.get(head) {
                &Type::Apply(other, _) => {
                    self.is_sml() || self.defines_alike(other, tycon, &Default::default())
                }
                _ => false,
            };
        if fits && is_defined_alike { Ok(()) } else { differs(self) }
    }

    fn constrain_module(
        &mut self,
        item: &SignatureItem,
        given: &ModuleType,
        substitutes: bool,
        span: Span,
    ) -> Result<Replacement> {
        let SignatureItem::Module { name, module } = item else { return Ok(Some(item.clone())) };
        if self.is_sml() {
            self.reveal(module, given);
            return Ok(Some(item.clone()));
        }
        self.coerce(given, module, &mut Vec::new(), span)?;
        let new = if substitutes { given.clone() } else { self.strengthen(given, span)? };
        self.equate_modules(module, &new);
        self.modules.identity_mut(module.identity()).same_as = Some(new.identity());
        self.remove(module.identity());
        if substitutes {
            return Ok(None);
        }
        self.modules.identity_mut(new.identity()).is_alias = false;
        self.give_name(&new, name);
        Ok(Some(SignatureItem::Module { name: name.clone(), module: new }))
    }

    /// Equates the types of a new signature with their namesakes in a structure.
    pub(super) fn reveal(&mut self, view: &ModuleType, actual: &ModuleType) {
        let mut pairs = Vec::new();
        let mut within = Within::new(view.identity());
        if let (Some(view), Some(actual)) = (view.structure(), actual.structure()) {
            self.namesakes(view, actual, &mut pairs);
        }
        for (own, other) in pairs {
            let own = self.representative(own);
            if within.holds(self, own) {
                self.equate(own, other);
            }
        }
    }

    fn namesakes(&self, left: &Signature, right: &Signature, pairs: &mut Vec<(Tycon, Tycon)>) {
        let scope = right.scope(&self.types);
        for item in &left.items {
            match item {
                SignatureItem::Type { name, tycon, .. } => {
                    pairs.extend(scope.types.get(name).map(|&other| (*tycon, other)));
                }
                SignatureItem::Module { name, module: ModuleType::Structure(inner) } => {
                    if let Some(ModuleType::Structure(other)) = scope.modules.get(name) {
                        self.namesakes(inner, other, pairs);
                    }
                }
                _ => {}
            }
        }
    }

    /// The type constructor that this one is just another name for, or else itself.
    pub fn representative(&mut self, tycon: Tycon) -> Tycon {
        let parameters = self.types.tycon(tycon).parameters.clone();
        let applied = self.types.apply(tycon, &parameters);
        let expansion = self.types.expand(applied);
        let Type::Apply(head, arguments) = self.types.get(expansion) else { return tycon };
        let resolved = |&ty| self.types.resolve(ty);
        if arguments.iter().map(resolved).eq(parameters.iter().map(resolved)) {
            *head
        } else {
            tycon
        }
    }

    /// What must be defined so as to define a type of a signature of Standard ML.
    fn open_type(&mut self, tycon: Tycon, root: Tycon, span: Span) -> Result<Tycon> {
        let found = self.representative(tycon);
        if self.types.tycon(found).manifest.is_some() || !Within::new(root).holds(self, found) {
            return Err(self.fault(Fault::Rigid(self.types.tycon(tycon).name.clone()), span));
        }
        Ok(found)
    }

    pub(super) fn share_types(&mut self, paths: &[Path], span: Span) -> Result<()> {
        let tycons = paths.iter().map(|path| self.find_type(path)).collect::<Result<Vec<_>>>()?;
        tycons.windows(2).try_for_each(|pair| self.share(pair[0], pair[1], span))
    }

    pub(super) fn share_structures(&mut self, paths: &[Path], span: Span) -> Result<()> {
        let mut first_with_path: FxHashMap<Vec<Rc<str>>, Tycon> = FxHashMap::default();
        for path in paths {
            let mut pending = vec![(Vec::new(), self.find_module(path)?)];
            while let Some((prefix, module)) = pending.pop() {
                let structure = self.as_structure(&module, span)?;
                self.spend(structure.items.len(), span)?;
                for item in &structure.items {
                    let names = [&prefix[..], &[item.name().clone()]].concat();
                    match item {
                        SignatureItem::Module { module, .. } => {
                            pending.push((names, module.clone()))
                        }
                        &SignatureItem::Type { tycon, .. } => {
                            let first = *first_with_path.entry(names).or_insert(tycon);
                            // An alias follows the types that it is made of.
                            let found = self.representative(tycon);
                            if self.types.tycon(found).manifest.is_none() {
                                self.share(first, tycon, span)?;
                            }
                        }
                        _ => {}
                    }
                }
            }
        }
        Ok(())
    }

    fn share(&mut self, left: Tycon, right: Tycon, span: Span) -> Result<()> {
        let Some(root) = self.modules.current else { return Ok(()) };
        if self.representative(left) == self.representative(right) {
            return Ok(());
        }
        let mut pair = [self.open_type(left, root, span)?, self.open_type(right, root, span)?];
        pair.sort_by_key(|&it| (self.types.tycon(it).definition.constructors().is_empty(), it));
        let [kept, other] = pair.map(|tycon| self.types.tycon(tycon).clone());
        if kept.parameters.len() != other.parameters.len() {
            return Err(self.fault(Fault::SharingArity(kept.name, other.name), span));
        }
        if other.equality != Equality::Never && kept.equality == Equality::Never {
            self.types.tycon_mut(pair[0]).equality = other.equality;
        }
        self.equate(pair[1], pair[0]);
        for module in self.modules.outwards(Some(pair[1])).skip(1).collect::<Vec<_>>() {
            self.modules.identity_mut(module).written_as = None;
        }
        Ok(())
    }
}
