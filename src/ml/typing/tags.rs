//! The types of OCaml's polymorphic variants, and how two of them become one.
//!
//! A type is a node with its [`Tags`]. Unless it is exact, as ``[ `A | `B ]`` is, the node is also
//! a variable, which unifying narrows. These are the only nodes through which a type may contain
//! itself.

use super::types::{Type, TypeId, Types};
use super::unify::Clash;
use rustc_hash::FxHashSet;
use std::collections::BTreeMap;
use std::rc::Rc;

pub type Pairs = Vec<(TypeId, TypeId)>;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Presence {
    /// The type may yet lose it.
    Allowed,
    /// A pattern of the match in hand has it. When all are checked, it becomes one of the others.
    Matched,
    Present,
}

#[derive(Clone, Debug)]
pub struct Tag {
    pub presence: Presence,
    pub is_constant: bool,
    /// The types that its argument must have. Only an allowed tag may have several, or have one and
    /// be constant too.
    pub arguments: Vec<TypeId>,
}

impl Tag {
    pub fn new(presence: Presence, argument: Option<TypeId>) -> Tag {
        Tag { presence, is_constant: argument.is_none(), arguments: Vec::from_iter(argument) }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Tags {
    pub all: BTreeMap<Rc<str>, Tag>,
    /// Whether it can have no others.
    pub is_closed: bool,
    /// Whether it stands for a type that is given, and so cannot be narrowed.
    pub is_rigid: bool,
}

/// The integer that stands for a tag at run time, as in OCaml: a hash of 31 bits, with a sign.
pub fn number_of(name: &str) -> i64 {
    let step = |hash: i32, byte| hash.wrapping_mul(223).wrapping_add(i32::from(byte));
    (name.bytes().fold(0, step) << 1 >> 1).into()
}

impl Tags {
    pub fn is_exact(&self) -> bool {
        self.is_closed && self.all.values().all(|tag| tag.presence == Presence::Present)
    }

    fn is_settled(&self) -> bool {
        self.is_rigid || self.is_exact()
    }

    /// Whether they differ only in the types of their arguments.
    pub(super) fn has_shape_of(&self, other: &Tags) -> bool {
        let shape = |tag: &Tag| {
            (tag.presence == Presence::Present, tag.is_constant, tag.arguments.is_empty())
        };
        self.is_closed == other.is_closed
            && self.all.keys().eq(other.all.keys())
            && self.all.values().map(shape).eq(other.all.values().map(shape))
    }

    /// Whether no two have one number.
    pub(super) fn are_distinct(&self) -> bool {
        let mut numbers = FxHashSet::default();
        self.all.keys().all(|name| numbers.insert(number_of(name)))
    }

    pub(super) fn map(&self, mut new: impl FnMut(TypeId) -> TypeId) -> Tags {
        let mut tags = self.clone();
        for argument in tags.all.values_mut().flat_map(|tag| &mut tag.arguments) {
            *argument = new(*argument);
        }
        tags
    }
}

impl Types {
    pub fn tags(&self, ty: TypeId) -> Option<Rc<Tags>> {
        if let Type::Variant(tags) = self.get(ty) { Some(tags.clone()) } else { None }
    }

    /// Whether it is a variable, or a variant that is not exact.
    pub fn is_variable(&self, ty: TypeId) -> bool {
        match self.get(ty) {
            Type::Variant(tags) => !tags.is_exact(),
            other => matches!(other, Type::Variable(_)),
        }
    }

    /// Unifies two variants, each given as it is written and as it expands. Gives the arguments
    /// that are still to be unified.
    pub(super) fn unify_variants(
        &mut self,
        (a, left): (TypeId, TypeId),
        (b, right): (TypeId, TypeId),
    ) -> Result<Pairs, Clash> {
        let differ = Clash::Differ(a, b);
        let (first, second) = self.tags(left).zip(self.tags(right)).ok_or(differ)?;
        let mut pairs = Pairs::new();
        let both = self.merge(&first, &second, &mut pairs).ok_or(differ)?;
        if [&first, &second].iter().any(|side| side.is_settled() && !both.has_shape_of(side)) {
            return Err(differ);
        }
        match (first.is_settled(), second.is_settled()) {
            (true, true) if both.is_exact() => {}
            (true, true) => return Err(differ),
            (true, false) => self.replace(right, a)?,
            (false, true) => self.replace(left, b)?,
            (false, false) => {
                let levels = [left, right].map(|side| self.level(side));
                self.set(left, Type::Variant(both.into()));
                self.set_level(left, levels[0].max(levels[1]));
                self.link(right, left);
                self.lower(left, levels[0].min(levels[1]))?;
            }
        }
        Ok(pairs)
    }

    /// The most that meets the demands of both.
    fn merge(&self, first: &Tags, second: &Tags, pairs: &mut Pairs) -> Option<Tags> {
        let mut both = Tags { is_closed: first.is_closed || second.is_closed, ..Tags::default() };
        let is_rigid = first.is_rigid || second.is_rigid;
        for (own, other) in [(first, second), (second, first)] {
            for (name, tag) in &own.all {
                let tag = match other.all.get(name) {
                    _ if !self.step(0) => return None,
                    Some(_) if both.all.contains_key(name) => continue,
                    Some(same) => self.merge_tag(tag, same, is_rigid, pairs)?,
                    None if !other.is_closed => tag.clone(),
                    None if tag.presence == Presence::Allowed => continue,
                    None => return None,
                };
                both.all.insert(name.clone(), tag);
            }
        }
        let is_emptied = both.all.is_empty() && !first.all.is_empty() && !second.all.is_empty();
        (!is_emptied && both.are_distinct()).then_some(both)
    }

    fn merge_tag(&self, a: &Tag, b: &Tag, is_rigid: bool, pairs: &mut Pairs) -> Option<Tag> {
        let presence = a.presence.max(b.presence);
        let is_constant = a.is_constant || b.is_constant;
        let mut seen = FxHashSet::default();
        let mut arguments = [&b.arguments[..], &a.arguments].concat();
        arguments.retain(|&ty| self.step(0) && seen.insert(self.resolve(ty)));
        if (is_rigid || presence != Presence::Allowed) && !arguments.is_empty() {
            if is_constant {
                return None;
            }
            let others = arguments.split_off(1);
            pairs.extend(others.into_iter().map(|other| (arguments[0], other)));
        }
        Some(Tag { presence, is_constant, arguments })
    }
}
