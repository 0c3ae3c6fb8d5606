//! OCaml's polymorphic variants in expressions, patterns and written types.
//!
//! `` `A `` is the [number](number_of) of its name, and `` `A x `` a block of that number and `x`.

use super::annotations::{TypeScope, Unknown};
use super::build::At;
use super::names::span_of;
use super::patterns::Binders;
use super::tags::{Presence, Tag, Tags, number_of};
use super::types::{GENERIC, Type, TypeId};
use super::{Checker, ErrorKind, Result};
use crate::lang::Span;
use crate::ml::resolved::{Expr, Look, Pattern};
use crate::ml::syntax::{self, Bounds, Name, Path, VariantPart};
use std::rc::Rc;

impl Checker {
    /// A variant with these tags, and perhaps others.
    pub(super) fn open_variant(&mut self, all: impl IntoIterator<Item = (Rc<str>, Tag)>) -> TypeId {
        self.types.variant(Tags { all: all.into_iter().collect(), ..Tags::default() }, self.level)
    }

    /// A variant with this tag and perhaps others, and the type of the tag's argument.
    fn with_tag(&mut self, name: &Name, presence: Presence, has_argument: bool) -> [TypeId; 2] {
        let argument = self.fresh();
        let tag = Tag::new(presence, has_argument.then_some(argument));
        [self.open_variant([(name.text.clone(), tag)]), argument]
    }

    pub(super) fn tagged(
        &mut self,
        name: &Name,
        argument: Option<&syntax::Expr>,
        expected: TypeId,
        span: Span,
    ) -> Result<Expr> {
        let [found, ty] = self.with_tag(name, Presence::Present, argument.is_some());
        self.expect(found, expected, span)?;
        let number = At(span).int(number_of(&name.text));
        let value = match argument {
            Some(argument) => At(span).block(0, vec![number, self.argument(argument, ty)?]),
            None => number,
        };
        Ok(value.with_look(Look::Tag(name.text.clone())))
    }

    pub(super) fn tag_pattern(
        &mut self,
        name: &Name,
        argument: Option<&syntax::Pattern>,
        expected: TypeId,
        binders: &mut Binders,
    ) -> Result<Pattern> {
        let span = argument.map_or(name.span, |argument| name.span.to(argument.span));
        let [found, ty] = self.with_tag(name, Presence::Matched, argument.is_some());
        self.expect_of_pattern(found, expected, span)?;
        let argument = argument.map(|argument| self.pattern(argument, ty, binders)).transpose()?;
        Ok(self.marked_pattern(found, &name.text, argument))
    }

    /// `#t`
    pub(super) fn tags_pattern(&mut self, path: &Path, expected: TypeId) -> Result<Pattern> {
        let tags = self.tags_named(path, Presence::Matched)?;
        let found = self.open_variant(tags.clone());
        self.expect_of_pattern(found, expected, span_of(path))?;
        let pattern = |(name, tag): &(Rc<str>, Tag)| {
            self.marked_pattern(found, name, (!tag.is_constant).then_some(Pattern::Any))
        };
        Ok(Pattern::Or(tags.iter().map(pattern).collect()))
    }

    /// The tags of an abbreviation, with new variables for its parameters.
    fn tags_named(&mut self, path: &Path, presence: Presence) -> Result<Vec<(Rc<str>, Tag)>> {
        let tycon = self.find_type(path)?;
        let arguments = self.several_fresh(self.types.tycon(tycon).parameters.len());
        let ty = self.types.apply(tycon, &arguments);
        let all = self.exact_tags(ty, span_of(path))?;
        Ok(all.into_iter().map(|(name, tag)| (name, Tag { presence, ..tag })).collect())
    }

    fn exact_tags(&mut self, ty: TypeId, span: Span) -> Result<Vec<(Rc<str>, Tag)>> {
        let head = self.types.expand(ty);
        let tags = self.types.tags(head).filter(|tags| tags.is_exact());
        let tags = tags.ok_or_else(|| ErrorKind::NotAVariant(ty).at(span))?;
        Ok(tags.all.clone().into_iter().take_while(|_| self.types.step(0)).collect())
    }

    /// The type of the `x` in `` `A p as x ``, which need have no other tag of what was matched.
    pub(super) fn type_of_tag(
        &mut self,
        name: &Name,
        argument: Option<&syntax::Pattern>,
        matched: TypeId,
    ) -> Option<TypeId> {
        let old = self.types.tags(matched)?.all.get(&name.text)?.arguments.first().copied();
        let new = argument.zip(old).map(|(part, ty)| self.type_of_shape(part, ty).unwrap_or(ty));
        Some(self.open_variant([(name.text.clone(), Tag::new(Presence::Present, new))]))
    }

    /// The type of the `x` in `#t as x`.
    pub(super) fn type_of_tags(&mut self, path: &Path, matched: TypeId) -> Option<TypeId> {
        let tags = self.tags_named(path, Presence::Present).ok()?;
        let whole = self.types.tags(matched)?;
        for (name, tag) in &tags {
            for (&own, &old) in tag.arguments.iter().zip(&whole.all.get(name)?.arguments) {
                self.types.unify(own, old).ok()?;
            }
        }
        Some(self.open_variant(tags))
    }

    pub(super) fn read_variant(
        &mut self,
        (parts, bounds): (&[VariantPart], &Bounds),
        scope: &mut TypeScope,
        unknown: Unknown,
        span: Span,
    ) -> Result<TypeId> {
        let mut tags = Tags { is_closed: !matches!(bounds, Bounds::AtLeast), ..Tags::default() };
        for part in parts {
            for (name, tag) in self.read_variant_part(part, scope, unknown)? {
                let Some(earlier) = tags.all.insert(name.clone(), tag.clone()) else { continue };
                let mut pairs = earlier.arguments.iter().zip(&tag.arguments);
                if earlier.is_constant != tag.is_constant
                    || !pairs.all(|(&a, &b)| self.types.are_equal(a, b))
                {
                    return Err(ErrorKind::TagDiffers(name).at(span));
                }
            }
        }
        if let Bounds::AtMost(present) = bounds {
            for tag in tags.all.values_mut() {
                tag.presence = Presence::Allowed;
            }
            for name in present {
                let missing = || ErrorKind::TagNotAllowed(name.text.clone()).at(name.span);
                tags.all.get_mut(&name.text).ok_or_else(missing)?.presence = Presence::Present;
            }
        }
        for (name, tag) in &tags.all {
            let ways = tag.arguments.len() + usize::from(tag.is_constant);
            if tag.presence == Presence::Present && ways > 1 {
                return Err(ErrorKind::TagDiffers(name.clone()).at(span));
            }
        }
        if !tags.are_distinct() {
            return Err(ErrorKind::TagsCollide.at(span));
        }
        let level = match unknown {
            _ if tags.is_exact() => 0,
            Unknown::Inferred => self.level,
            Unknown::Quantified => GENERIC,
            Unknown::Refused => return Err(ErrorKind::InexactVariant.at(span)),
        };
        Ok(self.types.variant(tags, level))
    }

    fn read_variant_part(
        &mut self,
        part: &VariantPart,
        scope: &mut TypeScope,
        unknown: Unknown,
    ) -> Result<Vec<(Rc<str>, Tag)>> {
        match part {
            VariantPart::Tag { name, is_constant, arguments } => {
                let arguments = self.read_types(arguments, scope, unknown)?;
                let tag = Tag { presence: Presence::Present, is_constant: *is_constant, arguments };
                Ok(vec![(name.text.clone(), tag)])
            }
            VariantPart::Included(written) => {
                let ty = self.read_type(written, scope, unknown)?;
                self.exact_tags(ty, written.span)
            }
        }
    }

    /// What a match's patterns are first checked against: its subject's type, but with no bound
    /// that another match has put on the tags.
    pub(super) fn without_bounds(&mut self, subject: TypeId, depth: usize) -> TypeId {
        if !self.types.has_variants() || !self.types.step(depth) {
            return subject;
        }
        match self.types.get(subject).clone() {
            Type::Variant(tags) if tags.is_closed && !tags.is_exact() && !tags.is_rigid => {
                let all = tags.all.clone().into_iter();
                self.open_variant(all.filter(|(_, tag)| tag.presence == Presence::Present))
            }
            Type::Tuple(parts) => {
                let loosened = parts.iter().map(|&part| self.without_bounds(part, depth + 1));
                let parts: Vec<_> = loosened.collect();
                self.types.tuple(&parts)
            }
            _ => subject,
        }
    }
}
