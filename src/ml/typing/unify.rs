//! Making two types equal, or finding the [`Clash`] that keeps them apart.

use super::overloading::Class;
use super::types::{Equality, Row, Tycon, Type, TypeId, TypeVariable, Types, label_order};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug)]
pub enum Clash {
    /// These two parts differ.
    Differ(TypeId, TypeId),
    /// The variable would have to contain itself.
    Occurs(TypeId),
    Escapes(Tycon),
    NoEquality(TypeId),
    NotOrdered,
    TooLarge,
}

type Unified = Result<(), Clash>;

/// What a walk has been through, so that it does not go through shared parts again. A short walk
/// keeps no record.
pub(super) struct Visited<Key> {
    count: usize,
    keys: FxHashSet<Key>,
}

impl<Key: std::hash::Hash + Eq> Visited<Key> {
    pub fn new() -> Self {
        Visited { count: 0, keys: FxHashSet::default() }
    }

    pub fn is_new(&mut self, key: Key) -> bool {
        self.count += 1;
        self.count < 32 || self.keys.insert(key)
    }
}

impl Types {
    pub fn unify(&mut self, a: TypeId, b: TypeId) -> Unified {
        self.unify_at(a, b, &mut Visited::new(), 0)
    }

    fn unify_at(
        &mut self,
        a: TypeId,
        b: TypeId,
        visited: &mut Visited<(TypeId, TypeId)>,
        depth: usize,
    ) -> Unified {
        if !self.step(depth) {
            return Err(Clash::TooLarge);
        }
        let written = (a, b);
        let (a, b) = (self.resolve(a), self.resolve(b));
        if a == b || !visited.is_new((a, b)) {
            return Ok(());
        }
        let (left, right) = (self.expand(a), self.expand(b));
        if left == right {
            return Ok(());
        }
        let pairs = if self.is_flexible(left) {
            self.bind(left, b, right)?
        } else if self.is_flexible(right) {
            self.bind(right, a, left)?
        } else if let Type::Variant(_) = self.get(left) {
            self.unify_variants((a, left), (b, right))?
        } else if self.have_one_head(left, right) {
            if self.guessed.contains(&left) != self.guessed.contains(&right) {
                self.guessed.remove(&left);
                self.guessed.remove(&right);
            }
            self.parts(left).into_iter().zip(self.parts(right)).collect()
        } else {
            return Err(Clash::Differ(a, b));
        };
        for (a, b) in pairs {
            self.unify_at(a, b, visited, depth + 1)?;
        }
        match (self.resolve(a) == left, self.resolve(b) == right) {
            (true, false) if b != right => self.name_after(written.0, b),
            (false, true) if a != left => self.name_after(written.1, a),
            _ => {}
        }
        Ok(())
    }

    /// Whether it is a variable that may yet come to stand for another type.
    pub(super) fn is_flexible(&self, ty: TypeId) -> bool {
        matches!(self.get(ty), Type::Variable(variable) if !variable.is_rigid)
    }

    fn is_within(&self, ty: TypeId, class: Class) -> bool {
        match self.get(ty) {
            Type::Variable(variable) => variable.class.is_some_and(|own| class.includes(own)),
            Type::Apply(tycon, _) => class.has(*tycon),
            _ => false,
        }
    }

    pub(super) fn have_one_head(&self, a: TypeId, b: TypeId) -> bool {
        match (self.get(a), self.get(b)) {
            (Type::Apply(a, _), Type::Apply(b, _)) => a == b,
            (Type::Arrow(a, ..), Type::Arrow(b, ..)) => a == b,
            (Type::Tuple(a), Type::Tuple(b)) => a.len() == b.len(),
            (Type::Variant(a), Type::Variant(b)) => a.is_exact() && a.has_shape_of(b),
            (Type::Record(a), Type::Record(b)) => {
                a.iter().map(|field| &field.0).eq(b.iter().map(|field| &field.0))
            }
            _ => false,
        }
    }

    /// Makes a variable stand for `ty`, whose expansion is `head`. Gives the fields of records that
    /// are still to be unified.
    fn bind(
        &mut self,
        variable: TypeId,
        ty: TypeId,
        head: TypeId,
    ) -> Result<Vec<(TypeId, TypeId)>, Clash> {
        let Type::Variable(demands) = self.get(variable).clone() else { return Ok(Vec::new()) };
        self.lower_at(ty, self.level(variable), Some(variable), &mut Visited::new(), 0)?;
        let mut pairs = Vec::new();
        if let Type::Variable(other) = self.get(head).clone()
            && !other.is_rigid
        {
            for part in self.parts(variable) {
                self.lower_at(part, self.level(head), Some(head), &mut Visited::new(), 0)?;
            }
            let class = match (demands.class, other.class) {
                (Some(a), Some(b)) if a.includes(b) => Some(b),
                (Some(a), Some(b)) if !b.includes(a) => return Err(Clash::Differ(variable, ty)),
                (a, b) => a.or(b),
            };
            let merged = TypeVariable {
                name: other.name.or(demands.name),
                is_rigid: false,
                needs_equality: other.needs_equality,
                class,
                fields: merge_rows(demands.fields, other.fields, &mut pairs),
            };
            if merged.class.is_some() && merged.fields.is_some() {
                return Err(Clash::Differ(variable, ty));
            }
            self.set(head, Type::Variable(merged));
        } else if let Some(wanted) = demands.fields {
            let row = self.row(head).ok_or(Clash::Differ(variable, ty))?;
            for (label, wanted) in wanted.iter() {
                let found = row.binary_search_by(|field| label_order(&field.0, label));
                pairs.push((*wanted, row[found.or(Err(Clash::Differ(variable, ty)))?].1));
            }
        } else if let Some(class) = demands.class.filter(|&class| !self.is_within(head, class)) {
            let is_order = class == Class::Ordered;
            return Err(if is_order { Clash::NotOrdered } else { Clash::Differ(variable, ty) });
        }
        if demands.needs_equality {
            self.demand_equality(ty, &mut Visited::new(), 0)?;
        }
        // A sum is an `int`, whatever its operands' type is called.
        self.link(variable, if demands.class.is_some() { head } else { ty });
        Ok(pairs)
    }

    /// Makes a variant that is a variable stand for `ty`.
    pub(super) fn replace(&mut self, variant: TypeId, ty: TypeId) -> Unified {
        self.lower_at(ty, self.level(variant), Some(variant), &mut Visited::new(), 0)?;
        self.link(variant, ty);
        Ok(())
    }

    /// Brings a type down to a level, so that no deeper `let` generalises its variables.
    pub(super) fn lower(&mut self, ty: TypeId, level: u32) -> Unified {
        self.lower_at(ty, level, None, &mut Visited::new(), 0)
    }

    /// Also checks that `absent`, which is at that level, does not occur, except within a variant.
    fn lower_at(
        &mut self,
        ty: TypeId,
        level: u32,
        absent: Option<TypeId>,
        visited: &mut Visited<(TypeId, bool)>,
        depth: usize,
    ) -> Unified {
        let ty = self.resolve(ty);
        if !self.step(depth) {
            return Err(Clash::TooLarge);
        }
        if Some(ty) == absent {
            return Err(Clash::Occurs(ty));
        }
        let absent = absent.filter(|_| !matches!(self.get(ty), Type::Variant(_)));
        if self.level(ty) < level || !visited.is_new((ty, absent.is_some())) {
            return Ok(());
        }
        let outcome = match self.get(ty) {
            Type::Apply(tycon, _) if self.tycon(*tycon).scope > level => {
                Err(Clash::Escapes(*tycon))
            }
            _ => (self.parts(ty).into_iter())
                .try_for_each(|part| self.lower_at(part, level, absent, visited, depth + 1)),
        };
        if outcome.is_ok() {
            self.set_level(ty, level.min(self.level(ty)));
            return Ok(());
        }
        // What an abbreviation stands for may be free of the fault.
        let Some(expansion) = self.expand_once(ty) else { return outcome };
        *visited = Visited::new();
        self.lower_at(expansion, level, absent, visited, depth + 1)?;
        self.link(ty, expansion);
        Ok(())
    }

    fn demand_equality(
        &mut self,
        ty: TypeId,
        visited: &mut Visited<TypeId>,
        depth: usize,
    ) -> Unified {
        if !self.step(depth) {
            return Err(Clash::TooLarge);
        }
        let ty = self.expand(ty);
        if !visited.is_new(ty) {
            return Ok(());
        }
        match self.get(ty).clone() {
            Type::Variable(variable) if variable.needs_equality => {}
            Type::Variable(variable) if !variable.is_rigid => {
                self.set(ty, Type::Variable(TypeVariable { needs_equality: true, ..variable }));
            }
            Type::Variable(_) | Type::Arrow(..) => return Err(Clash::NoEquality(ty)),
            Type::Apply(tycon, _) => match self.tycon(tycon).equality {
                Equality::Never => return Err(Clash::NoEquality(ty)),
                Equality::Always => return Ok(()),
                Equality::IfArguments => {}
            },
            Type::Tuple(_) | Type::Record(_) | Type::Variant(_) => {}
        }
        let mut parts = self.parts(ty).into_iter();
        parts.try_for_each(|part| self.demand_equality(part, visited, depth + 1))
    }
}

/// The fields of both. Those that they share are added to `pairs`.
fn merge_rows(a: Option<Row>, b: Option<Row>, pairs: &mut Vec<(TypeId, TypeId)>) -> Option<Row> {
    let (Some(first), Some(second)) = (&a, &b) else { return a.or(b) };
    let mut fields = first.to_vec();
    for (label, ty) in second.iter() {
        match fields.binary_search_by(|field| label_order(&field.0, label)) {
            Ok(index) => pairs.push((fields[index].1, *ty)),
            Err(index) => fields.insert(index, (label.clone(), *ty)),
        }
    }
    Some(fields.into())
}
