//! The [`Layouts`] of a type and its parts: what is the same wherever a type occurs.
//!
//! A type that is shared is laid out once. Its size is enough to number the positions of any
//! occurrence of it, so no type is ever unfolded into a tree.

use super::MoveName;
use crate::lang::{Alias, Type, TypeKind};
use rustc_hash::{FxHashMap, FxHashSet};
use std::ops::Index;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct LayoutId(u32);

#[derive(Debug)]
pub struct Layout {
    pub ty: Type,
    /// The two sides of a product, a sum or an arrow.
    pub parts: Option<[LayoutId; 2]>,
    /// How many positions it spans, its own included.
    pub size: u32,
    pub inhabited: bool,
    /// The paper's names for the moves of a variable or an exception, each with how far its
    /// position is past the type's own.
    pub names: Vec<(u32, MoveName)>,
}

#[derive(Debug)]
pub struct Layouts(Vec<Layout>);

/// The way from a product, a sum or an arrow to one of its parts.
#[derive(Clone, Copy)]
enum Turn {
    Left,
    Right,
}

impl Layouts {
    pub fn of(ty: &Type) -> Layouts {
        let mut layouts = Layouts(Vec::new());
        layouts.add(ty, &mut FxHashMap::default());
        layouts
    }

    /// The layout of the whole type.
    pub fn root(&self) -> LayoutId {
        LayoutId(self.0.len() as u32 - 1)
    }

    fn add(&mut self, ty: &Type, known: &mut FxHashMap<*const TypeKind, LayoutId>) -> LayoutId {
        let address = std::ptr::from_ref(ty.kind());
        if let Some(&id) = known.get(&address) {
            return id;
        }
        let (parts, inhabited) = match ty.kind() {
            TypeKind::Empty => (None, false),
            TypeKind::Unit | TypeKind::Int | TypeKind::Ml(..) => (None, true),
            TypeKind::Product(a, b) => {
                let (a, b) = (self.add(a, known), self.add(b, known));
                (Some([a, b]), self[a].inhabited && self[b].inhabited)
            }
            TypeKind::Sum(a, b) => {
                let (a, b) = (self.add(a, known), self.add(b, known));
                (Some([a, b]), self[a].inhabited || self[b].inhabited)
            }
            TypeKind::Arrow(a, b) => (Some([self.add(a, known), self.add(b, known)]), true),
        };
        let size = parts.map_or(1, |[a, b]| 1 + self[a].size + self[b].size);
        let id = LayoutId(self.0.len() as u32);
        self.0.push(Layout { ty: ty.clone(), parts, size, inhabited, names: Vec::new() });
        self.0[id.0 as usize].names = self.method_names(id);
        known.insert(address, id);
        id
    }

    fn method_names(&self, id: LayoutId) -> Vec<(u32, MoveName)> {
        use Turn::{Left, Right};
        let names: &[(&[Turn], MoveName)] = match self[id].ty.meant_alias() {
            Some(Alias::Var(_)) => &[
                (&[Left, Left], MoveName::Write),
                (&[Left, Right], MoveName::Written),
                (&[Right, Left], MoveName::Read),
            ],
            Some(Alias::Exn(_)) => &[
                (&[Left, Left], MoveName::Try),
                (&[Left, Left, Left], MoveName::Run),
                (&[Left, Right], MoveName::Caught),
                (&[Right, Left], MoveName::Raise),
            ],
            Some(Alias::Bool) | None => &[],
        };
        names.iter().map(|&(path, name)| (self.offset(id, path), name)).collect()
    }

    /// How far past a type's own position a path into it ends.
    fn offset(&self, mut id: LayoutId, path: &[Turn]) -> u32 {
        let mut offset = 0;
        for turn in path {
            let [left, right] = self[id].parts.expect("an alias has the parts that it names");
            offset += 1;
            id = match turn {
                Turn::Left => left,
                Turn::Right => {
                    offset += self[left].size;
                    right
                }
            };
        }
        offset
    }

    /// Whether two equal types are meant as aliases in the same places.
    pub fn have_same_aliases(&self, other: &Layouts) -> bool {
        let mut seen = FxHashSet::default();
        let mut todo = vec![(self.root(), other.root())];
        while let Some(ids) = todo.pop() {
            let (ours, theirs) = (&self[ids.0], &other[ids.1]);
            if ours.ty.meant_alias().is_some() != theirs.ty.meant_alias().is_some() {
                return false;
            }
            if let (Some(ours), Some(theirs)) = (ours.parts, theirs.parts)
                && seen.insert(ids)
            {
                todo.extend(ours.into_iter().zip(theirs));
            }
        }
        true
    }
}

impl Index<LayoutId> for Layouts {
    type Output = Layout;

    fn index(&self, id: LayoutId) -> &Layout {
        &self.0[id.0 as usize]
    }
}
