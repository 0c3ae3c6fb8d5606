//! Copying types: generalising, instantiating, expanding abbreviations, and [`Substitution`].

use super::tags::Tags;
use super::types::{
    Arguments, Constructor, Field, GENERIC, Parts, Tycon, TyconInfo, Type, TypeDefinition, TypeId,
    TypeVariable, Types,
};
use super::unify::Visited;
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

/// Type constructors to put for others, which have as many parameters.
#[derive(Clone, Debug, Default)]
pub struct Substitution {
    pub renamed: FxHashMap<Tycon, Tycon>,
    /// Those of the new ones that give way to their manifests, as for `with type t := ..`.
    pub expanded: FxHashSet<Tycon>,
}

type Copies = FxHashMap<TypeId, TypeId>;

/// What a copy puts for a generic variable that it has no type for.
#[derive(Clone, Copy)]
enum Fresh {
    Flexible(u32),
    Rigid(u32),
    Keep,
}

impl Types {
    /// Quantifies the variables that are deeper than `level`.
    pub(super) fn generalise(&mut self, ty: TypeId, level: u32) {
        let mut seen = Visited::new();
        let mut later = Parts::from_slice(&[ty]);
        while let Some(ty) = later.pop() {
            self.generalise_at(ty, level, &mut seen, &mut later, 0);
        }
    }

    /// The parts of a variant are left for `later`, since they may lead back to a node in hand.
    fn generalise_at(
        &mut self,
        ty: TypeId,
        level: u32,
        seen: &mut Visited<TypeId>,
        later: &mut Parts,
        depth: usize,
    ) {
        let ty = self.resolve(ty);
        let own = self.level(ty);
        if own <= level || !self.step(depth) || !seen.is_new(ty) {
            return;
        }
        if let Some(tags) = self.tags(ty) {
            later.extend(self.parts(ty));
            self.set(ty, Type::Variant(Tags { is_rigid: false, ..Tags::clone(&tags) }.into()));
            return self.set_level(ty, GENERIC);
        }
        for part in self.parts(ty) {
            self.generalise_at(part, level, seen, later, depth + 1);
        }
        match self.get(ty).clone() {
            Type::Variable(_) if own == GENERIC => {}
            Type::Variable(variable) if variable.class.is_some() && !variable.is_rigid => {
                self.set_level(ty, level);
            }
            Type::Variable(variable) => {
                self.set(ty, Type::Variable(TypeVariable { is_rigid: false, ..variable }));
                self.set_level(ty, GENERIC);
            }
            other => self.set_level(ty, self.least_level(&other)),
        }
    }

    /// A scheme with new variables for its quantified ones.
    pub fn instantiate(&mut self, scheme: TypeId, level: u32) -> TypeId {
        self.copy(scheme, Fresh::Flexible(level), &mut Copies::default(), 0)
    }

    /// A scheme with rigid variables for its quantified ones, and those variables.
    pub(super) fn skolemise(&mut self, scheme: TypeId, level: u32) -> (TypeId, Vec<TypeId>) {
        let mut copies = Copies::default();
        let ty = self.copy(scheme, Fresh::Rigid(level), &mut copies, 0);
        (ty, copies.into_values().filter(|&ty| self.is_variable(ty)).collect())
    }

    /// `body`, with arguments for the generic variables that are its parameters.
    pub fn apply_parameters(
        &mut self,
        parameters: &[TypeId],
        arguments: &[TypeId],
        body: TypeId,
    ) -> TypeId {
        if !self.is_generic(body) {
            return self.resolve(body);
        }
        let mut copies = parameters.iter().copied().zip(arguments.iter().copied()).collect();
        self.copy(body, Fresh::Keep, &mut copies, 0)
    }

    fn copy(&mut self, ty: TypeId, fresh: Fresh, copies: &mut Copies, depth: usize) -> TypeId {
        let ty = self.resolve(ty);
        if !self.is_generic(ty) || !self.step(depth) {
            return ty;
        }
        if let Some(&copy) = copies.get(&ty) {
            return copy;
        }
        let copy = match (self.get(ty).clone(), fresh) {
            (_, Fresh::Keep) if self.is_variable(ty) => ty,
            (Type::Variant(tags), _) => {
                let level = match fresh {
                    Fresh::Flexible(level) | Fresh::Rigid(level) => level,
                    Fresh::Keep => copies.values().map(|&it| self.level(it)).fold(0, u32::max),
                };
                let copy = self.variant(Tags::default(), level);
                copies.insert(ty, copy);
                let tags = tags.map(|part| self.copy(part, fresh, copies, depth + 1));
                self.fill(copy, Tags { is_rigid: matches!(fresh, Fresh::Rigid(_)), ..tags })
            }
            (Type::Variable(variable), Fresh::Flexible(level)) => {
                self.variable(TypeVariable { name: None, ..variable }, level)
            }
            (Type::Variable(variable), Fresh::Rigid(level)) => {
                self.variable(TypeVariable { is_rigid: true, ..variable }, level)
            }
            (other, _) => {
                let copy = map_parts(&other, |part| self.copy(part, fresh, copies, depth + 1));
                self.make(copy)
            }
        };
        copies.insert(ty, copy);
        copy
    }

    /// Gives a variant its tags. It was made with none, so that they could mention it.
    fn fill(&mut self, variant: TypeId, tags: Tags) -> TypeId {
        let least = if tags.is_exact() { 0 } else { self.level(variant) };
        let filled = Type::Variant(tags.into());
        self.set_level(variant, least.max(self.least_level(&filled)));
        self.set(variant, filled);
        variant
    }

    /// What an abbreviation stands for.
    pub fn expand_once(&mut self, ty: TypeId) -> Option<TypeId> {
        let Type::Apply(tycon, arguments) = self.get(ty) else { return None };
        let info = self.tycon(*tycon);
        let manifest = info.expansion()?;
        let (parameters, arguments) = (info.parameters.clone(), arguments.clone());
        if !self.step(0) {
            return None;
        }
        if !self.has_variants() {
            return Some(self.apply_parameters(&parameters, &arguments, manifest));
        }
        let key = (manifest, arguments.iter().map(|&ty| self.resolve(ty)).collect());
        if let Some(&known) = self.expansions.get(&key) {
            return Some(known);
        }
        let expansion = self.apply_parameters(&parameters, &arguments, manifest);
        self.expansions.insert(key, expansion);
        Some(expansion)
    }

    /// The same type, with no abbreviation at its head.
    pub fn expand(&mut self, mut ty: TypeId) -> TypeId {
        while let Some(expansion) = self.expand_once(ty) {
            ty = expansion;
        }
        self.resolve(ty)
    }

    /// Whether a value of the scheme `general` may be used at the scheme `specific`. This may
    /// settle variables that are not quantified. `level` is the checker's.
    pub fn is_as_general(&mut self, general: TypeId, specific: TypeId, level: u32) -> bool {
        let (specific, rigid) = self.skolemise(specific, level + 1);
        let general = self.instantiate(general, level + 1);
        self.unify(general, specific).is_ok() && rigid.iter().all(|&ty| self.level(ty) > level)
    }

    /// Whether two types are the same as they stand. A variable equals only itself.
    pub fn are_equal(&mut self, a: TypeId, b: TypeId) -> bool {
        let mut visited = Visited::new();
        let mut pending = vec![(a, b)];
        while let Some((a, b)) = pending.pop() {
            let (a, b) = (self.expand(a), self.expand(b));
            if a == b || !visited.is_new((a, b)) {
                continue;
            }
            if !self.step(0) || !self.have_one_head(a, b) {
                return false;
            }
            pending.extend(self.parts(a).into_iter().zip(self.parts(b)));
        }
        true
    }

    /// Variables are kept as they are.
    pub fn substitute(&mut self, ty: TypeId, substitution: &Substitution) -> TypeId {
        self.substitute_at(ty, substitution, &mut Copies::default(), 0)
    }

    fn substitute_at(
        &mut self,
        ty: TypeId,
        substitution: &Substitution,
        copies: &mut Copies,
        depth: usize,
    ) -> TypeId {
        let ty = self.resolve(ty);
        if matches!(self.get(ty), Type::Variable(_)) || !self.step(depth) {
            return ty;
        }
        if let Some(&copy) = copies.get(&ty) {
            return copy;
        }
        if let Some(tags) = self.tags(ty) {
            if !tags.is_exact() && !self.is_generic(ty) {
                return ty;
            }
            let copy = self.variant(Tags::default(), self.level(ty));
            copies.insert(ty, copy);
            let tags = tags.map(|part| self.substitute_at(part, substitution, copies, depth + 1));
            return self.fill(copy, tags);
        }
        let mut is_changed = false;
        let mut changed = map_parts(&self.get(ty).clone(), |part| {
            let new = self.substitute_at(part, substitution, copies, depth + 1);
            is_changed |= new != self.resolve(part);
            new
        });
        let mut expands = false;
        if let Type::Apply(tycon, _) = &mut changed {
            if let Some(new) = substitution.renamed.get(tycon) {
                *tycon = *new;
                is_changed = true;
            }
            expands = substitution.expanded.contains(tycon);
        }
        let mut copy = if is_changed { self.make(changed) } else { ty };
        if expands {
            copy = self.expand_once(copy).unwrap_or(copy);
        }
        copies.insert(ty, copy);
        copy
    }

    pub fn substitute_in_arguments(&mut self, old: &Arguments, by: &Substitution) -> Arguments {
        match old {
            Arguments::Types(types) => {
                Arguments::Types(types.iter().map(|&ty| self.substitute(ty, by)).collect())
            }
            Arguments::Record(fields) => Arguments::Record(self.substitute_in_fields(fields, by)),
        }
    }

    fn substitute_in_fields(&mut self, fields: &[Field], by: &Substitution) -> Rc<[Field]> {
        let new = |field: &Field| Field { ty: self.substitute(field.ty, by), ..field.clone() };
        fields.iter().map(new).collect()
    }

    /// Rewrites a type constructor's manifest and definition, in place.
    pub fn substitute_in_tycon(&mut self, tycon: Tycon, by: &Substitution) {
        let TyconInfo { manifest, definition, .. } = self.tycon(tycon).clone();
        let manifest = manifest.map(|ty| self.substitute(ty, by));
        let definition = match definition {
            TypeDefinition::Abstract => TypeDefinition::Abstract,
            TypeDefinition::Record(fields) => {
                TypeDefinition::Record(self.substitute_in_fields(&fields, by))
            }
            TypeDefinition::Variant(constructors) => {
                let new = |old: &Constructor| Constructor {
                    name: old.name.clone(),
                    arguments: self.substitute_in_arguments(&old.arguments, by),
                };
                TypeDefinition::Variant(constructors.iter().map(new).collect())
            }
        };
        let info = self.tycon_mut(tycon);
        info.manifest = manifest;
        info.definition = definition;
    }
}

pub(super) fn map_parts(ty: &Type, mut new: impl FnMut(TypeId) -> TypeId) -> Type {
    match ty {
        Type::Variable(_) => ty.clone(),
        Type::Apply(tycon, parts) => Type::Apply(*tycon, parts.iter().map(|&ty| new(ty)).collect()),
        Type::Arrow(label, from, to) => Type::Arrow(label.clone(), new(*from), new(*to)),
        Type::Tuple(parts) => Type::Tuple(parts.iter().map(|&ty| new(ty)).collect()),
        Type::Variant(tags) => Type::Variant(tags.map(new).into()),
        Type::Record(row) => {
            Type::Record(row.iter().map(|(label, ty)| (label.clone(), new(*ty))).collect())
        }
    }
}
