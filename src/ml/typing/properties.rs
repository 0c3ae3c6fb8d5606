//! Questions about a type: its variables, their variance, its equality and its size.

use super::types::{Equality, Type, TypeId, Types, Variance};
use super::unify::Visited;
use crate::lang::limits::{NESTING, TYPE_SIZE};
use rustc_hash::FxHashSet;

impl Types {
    /// Its variables, each with a way in which it occurs. A variable may be listed more than once.
    pub(super) fn occurrences(&self, ty: TypeId, start: Variance) -> Vec<(TypeId, Variance)> {
        let mut found = Vec::new();
        let mut visited = Visited::new();
        let mut pending = vec![(ty, start)];
        while let Some((ty, outer)) = pending.pop() {
            let ty = self.resolve(ty);
            if !self.step(0) || !visited.is_new((ty, outer.positive, outer.negative)) {
                continue;
            }
            if self.is_variable(ty) {
                found.push((ty, outer));
            }
            for (index, part) in self.parts(ty).into_iter().enumerate().rev() {
                let inner = self.variance_at(ty, index);
                let positive = outer.positive && inner.positive || outer.negative && inner.negative;
                let negative = outer.positive && inner.negative || outer.negative && inner.positive;
                pending.push((part, Variance { positive, negative }));
            }
        }
        found
    }

    /// How a type varies with one of its [parts](Types::parts).
    pub(super) fn variance_at(&self, ty: TypeId, index: usize) -> Variance {
        match self.get(ty) {
            Type::Apply(tycon, _) => self.tycon(*tycon).variance[index],
            Type::Arrow(..) if index == 0 => Variance::CONTRAVARIANT,
            _ => Variance::COVARIANT,
        }
    }

    /// Its variables, from left to right. One may be listed more than once.
    pub fn variables(&self, ty: TypeId) -> Vec<TypeId> {
        self.occurrences(ty, Variance::UNUSED).into_iter().map(|found| found.0).collect()
    }

    /// Whether Standard ML's `=` applies to a type, supposing that it applies to its variables.
    pub fn admits_equality(&mut self, ty: TypeId) -> bool {
        let mut visited = Visited::new();
        let mut pending = vec![ty];
        while let Some(ty) = pending.pop() {
            let ty = self.expand(ty);
            if !self.step(0) || !visited.is_new(ty) {
                continue;
            }
            let equality = match self.get(ty) {
                Type::Arrow(..) => Equality::Never,
                Type::Apply(tycon, _) => self.tycon(*tycon).equality,
                _ => Equality::IfArguments,
            };
            match equality {
                Equality::Never => return false,
                Equality::IfArguments => pending.extend(self.parts(ty)),
                Equality::Always => {}
            }
        }
        true
    }

    /// Leaves the arena exhausted if the type, written out, is too large or too deep.
    pub(super) fn measure(&self, ty: TypeId) {
        let mut size = 0;
        let mut variants = FxHashSet::default();
        let mut pending = vec![(ty, 0)];
        while let Some((ty, depth)) = pending.pop() {
            size += 1;
            if size > TYPE_SIZE || depth > NESTING || !self.step(0) {
                return self.exhaust();
            }
            if self.tags(ty).is_none() || variants.insert(self.resolve(ty)) {
                pending.extend(self.parts(ty).into_iter().map(|part| (part, depth + 1)));
            }
        }
    }
}
