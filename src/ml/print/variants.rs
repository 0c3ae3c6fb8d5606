//! Printing the types of polymorphic variants. One that is a variable and is met twice, or that
//! contains itself, is given a name by `as`.

use super::Printer;
use crate::ml::typing::{Presence, Tag, Tags, TypeId};
use rustc_hash::FxHashSet;

impl Printer<'_> {
    /// Finds the variants within these types that need names.
    pub(super) fn begin_aliases(&mut self, roots: &[TypeId]) {
        let types = &self.checker.types;
        if !types.has_variants() {
            return;
        }
        self.aliased.clear();
        let (mut seen, mut around) = (FxHashSet::default(), FxHashSet::default());
        // Each variant is met again, with `true`, when its parts are done.
        let mut pending: Vec<_> = roots.iter().rev().map(|&ty| (ty, false)).collect();
        while let Some((ty, is_done)) = pending.pop().filter(|_| types.step(0)) {
            let ty = types.resolve(ty);
            if is_done {
                around.remove(&ty);
                continue;
            }
            if types.tags(ty).is_some() {
                if around.contains(&ty) || !seen.insert(ty) && types.is_variable(ty) {
                    self.aliased.insert(ty, false);
                }
                if self.aliased.contains_key(&ty) {
                    continue;
                }
                around.insert(ty);
                pending.push((ty, true));
            }
            pending.extend(types.parts(ty).into_iter().rev().map(|part| (part, false)));
        }
    }

    pub(super) fn variant(&mut self, ty: TypeId, tags: &Tags, part: &dyn Fn(&mut Self, TypeId)) {
        let is_weak = self.weak.is_some() && !self.checker.types.is_generic(ty);
        self.text(match (tags.is_exact(), tags.is_closed, is_weak) {
            (true, ..) => "[ ",
            (_, true, false) => "[< ",
            (_, true, true) => "_[< ",
            (_, false, false) => "[> ",
            (_, false, true) => "_[> ",
        });
        let all: Vec<_> = tags.all.iter().collect();
        self.separated(&all, " | ", |this, (name, tag)| this.tag(name, tag, part));
        if tags.is_closed && !tags.is_exact() {
            let present = all.iter().filter(|(_, tag)| tag.presence == Presence::Present);
            for (index, (name, _)) in present.enumerate() {
                self.text(if index == 0 { " > `" } else { " `" });
                self.text(name);
            }
        }
        self.text(" ]");
    }

    fn tag(&mut self, name: &str, tag: &Tag, part: &dyn Fn(&mut Self, TypeId)) {
        self.text(&format!("`{name}"));
        let mut shown = FxHashSet::default();
        for &argument in &tag.arguments {
            let before = self.out.len();
            self.text(if shown.is_empty() { " of " } else { " " });
            self.text(if shown.is_empty() && !tag.is_constant { "" } else { "& " });
            let start = self.out.len();
            part(self, argument);
            if !shown.insert(self.out[start..].to_owned()) {
                self.out.truncate(before);
            }
        }
    }
}
