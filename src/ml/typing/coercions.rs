//! OCaml's `(e :> t)`, which changes only the type: to a variant with more tags, or from a private
//! abbreviation to what it stands for.

use super::tags::{Presence, Tags};
use super::types::{Type, TypeDefinition, TypeId, Variance};
use super::unify::{Clash, Visited};
use super::{Checker, ErrorKind, Result};
use crate::lang::Span;
use crate::ml::resolved::Expr;
use crate::ml::syntax;

/// How many abbreviations and variants within each other OCaml looks through for a subtype.
const REACH: u32 = 4;

impl Checker {
    pub(super) fn coerced(
        &mut self,
        inner: &syntax::Expr,
        (from, to): (Option<&syntax::Type>, &syntax::Type),
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let found = match from {
            Some(from) => self.annotation(from)?,
            None => self.fresh(),
        };
        let target = self.annotation(to)?;
        let value = self.argument(inner, found)?;
        let is_known = [found, target].iter().all(|&ty| self.types.variables(ty).is_empty());
        let outcome = if from.is_some() || is_known {
            self.subtype(found, target)
        } else {
            let below = self.any_below(target, true, REACH, &mut Vec::new());
            self.types.unify(found, below)
        };
        outcome.map_err(|_| ErrorKind::NotASubtype { found, expected: target }.at(span))?;
        self.expect(target, expected, span)?;
        Ok(value)
    }

    fn subtype(&mut self, lesser: TypeId, greater: TypeId) -> std::result::Result<(), Clash> {
        let mut visited = Visited::new();
        let mut pending = vec![(lesser, greater)];
        let mut equal = Vec::new();
        while let Some((a, b)) = pending.pop().filter(|_| self.types.step(0)) {
            let (a, b) = (self.types.expand(a), self.types.expand(b));
            if a == b || !visited.is_new((a, b)) {
                continue;
            }
            if let Some(pairs) = self.included_tags(a, b) {
                pending.extend(pairs);
            } else if self.types.have_one_head(a, b) {
                let pairs = self.types.parts(a).into_iter().zip(self.types.parts(b));
                for (index, (own, other)) in pairs.enumerate() {
                    match self.types.variance_at(a, index) {
                        Variance::UNUSED => {}
                        Variance::COVARIANT => pending.push((own, other)),
                        Variance::CONTRAVARIANT => pending.push((other, own)),
                        _ => equal.push((own, other)),
                    }
                }
            } else if let Some(revealed) =
                self.behind_private(a).filter(|_| !self.types.is_flexible(b))
            {
                pending.push((revealed, b));
            } else {
                equal.push((a, b));
            }
        }
        equal.into_iter().try_for_each(|(a, b)| self.types.unify(a, b))
    }

    /// If all the tags that one variant may have are in another, the pairs of their arguments.
    fn included_tags(&self, a: TypeId, b: TypeId) -> Option<Vec<(TypeId, TypeId)>> {
        let (own, others) = (self.types.tags(a).filter(|it| it.is_closed)?, self.types.tags(b)?);
        let mut pairs = Vec::new();
        for (name, tag) in &own.all {
            let other = others.all.get(name).filter(|other| {
                other.presence == Presence::Present && other.is_constant == tag.is_constant
            })?;
            pairs.extend(tag.arguments.iter().copied().zip(other.arguments.iter().copied()));
        }
        Some(pairs)
    }

    /// What a private abbreviation stands for.
    fn behind_private(&mut self, ty: TypeId) -> Option<TypeId> {
        let Type::Apply(tycon, arguments) = self.types.get(ty).clone() else { return None };
        let info = self.types.tycon(tycon).clone();
        let manifest =
            info.manifest.filter(|_| matches!(info.definition, TypeDefinition::Abstract));
        Some(self.types.apply_parameters(&info.parameters, &arguments, manifest?))
    }

    /// A type whose instances are all below `ty`, or above it if it is not `is_positive`. `path`
    /// has the types that it is within.
    fn any_below(
        &mut self,
        ty: TypeId,
        is_positive: bool,
        mut reach: u32,
        path: &mut Vec<TypeId>,
    ) -> TypeId {
        let head = self.types.expand(ty);
        let is_abbreviation = head != self.types.resolve(ty);
        if !self.types.step(path.len())
            || self.types.is_variable(head)
            || path.contains(&head)
            || is_abbreviation && reach == 0
        {
            return ty;
        }
        // Abbreviations and variants take turns to use up the reach.
        reach -= u32::from(is_abbreviation && reach.is_multiple_of(2));
        let old = self.types.get(head).clone();
        reach -= u32::from(matches!(old, Type::Variant(_)) && !reach.is_multiple_of(2));
        path.push(head);
        let mut index = 0;
        let mut is_changed = false;
        let new = super::schemes::map_parts(&old, |part| {
            let new = match self.types.variance_at(head, index) {
                Variance::COVARIANT => self.any_below(part, is_positive, reach, path),
                Variance::CONTRAVARIANT => self.any_below(part, !is_positive, reach, path),
                _ => part,
            };
            index += 1;
            is_changed |= new != part;
            new
        });
        path.pop();
        let Type::Variant(tags) = new else {
            return if is_changed { self.types.make(new) } else { ty };
        };
        let mut tags = Tags { is_closed: is_positive, ..Tags::clone(&tags) };
        for tag in tags.all.values_mut().filter(|it| is_positive && (it.is_constant || reach > 0)) {
            tag.presence = Presence::Allowed;
        }
        self.types.variant(tags, self.level)
    }
}
