//! Whether the declaration of a type, or of an exception, meets its specification.

use super::copying::Renaming;
use super::error::Mismatch;
use crate::ml::typing::{
    Arguments, Checker, Equality, Field, Substitution, Tycon, Type, TypeDefinition, TypeId,
};

impl Checker {
    pub(super) fn type_mismatch(
        &mut self,
        found: Tycon,
        wanted: Tycon,
        renaming: &Renaming,
    ) -> Option<Mismatch> {
        let (actual, info) = (self.types.tycon(found).clone(), self.types.tycon(wanted).clone());
        let own = self.types.apply(found, &info.parameters);
        let realised = self.types.apply(renaming.of(wanted), &info.parameters);
        if !self.types.are_equal(own, realised) {
            return Some(Mismatch::Types);
        }
        let is_abstract = matches!(info.definition, TypeDefinition::Abstract);
        if let Some(manifest) = info.manifest {
            let manifest = self.types.substitute(manifest, &renaming.substitution);
            let is_equal = self.types.are_equal(own, manifest);
            if !(is_equal || info.is_private && self.is_private_alias(own, manifest)) {
                return Some(Mismatch::Types);
            }
        } else if self.is_sml() {
            if is_abstract && info.equality != Equality::Never && !self.types.admits_equality(own) {
                return Some(Mismatch::Equality);
            }
        } else if is_abstract {
            let mut variances = actual.variance.iter().zip(&info.variance);
            if !variances.all(|(actual, wanted)| actual.is_within(*wanted)) {
                return Some(Mismatch::Variance);
            }
        }
        if is_abstract {
            return None;
        }
        // Standard ML of New Jersey looks through an alias for a datatype.
        let found = match actual.definition {
            TypeDefinition::Abstract if self.is_sml() => self.representative(found),
            _ => found,
        };
        if !self.defines_alike(found, wanted, &renaming.substitution) {
            return Some(Mismatch::Definition);
        }
        (actual.is_private && !info.is_private).then_some(Mismatch::Private)
    }

    fn is_private_alias(&mut self, own: TypeId, manifest: TypeId) -> bool {
        let own = self.types.expand(own);
        let Type::Apply(tycon, arguments) = self.types.get(own).clone() else {
            return false;
        };
        let info = self.types.tycon(tycon).clone();
        info.manifest.is_some_and(|hidden| {
            let hidden = self.types.apply_parameters(&info.parameters, &arguments, hidden);
            self.types.are_equal(hidden, manifest)
        })
    }

    /// Whether two types have the same constructors or fields, once `wanted` is renamed.
    pub(super) fn defines_alike(&mut self, found: Tycon, wanted: Tycon, by: &Substitution) -> bool {
        let (found, wanted) = (self.types.tycon(found).clone(), self.types.tycon(wanted).clone());
        let parameters = (&found.parameters[..], &wanted.parameters[..]);
        let mut same = |found: &Arguments, wanted: &Arguments| {
            let wanted = self.types.substitute_in_arguments(wanted, by);
            self.same_arguments(found, &wanted, parameters)
        };
        match (&found.definition, &wanted.definition) {
            _ if found.parameters.len() != wanted.parameters.len() => false,
            (TypeDefinition::Variant(found), TypeDefinition::Variant(wanted)) => {
                let mut pairs = found.iter().zip(wanted.iter());
                found.len() == wanted.len()
                    && pairs.all(|(a, b)| a.name == b.name && same(&a.arguments, &b.arguments))
            }
            (TypeDefinition::Record(found), TypeDefinition::Record(wanted)) => {
                same(&Arguments::Record(found.clone()), &Arguments::Record(wanted.clone()))
            }
            _ => false,
        }
    }

    pub(super) fn same_arguments(
        &mut self,
        found: &Arguments,
        wanted: &Arguments,
        (own, given): (&[TypeId], &[TypeId]),
    ) -> bool {
        let label = |field: &Field| (field.name.clone(), field.is_mutable, field.quantified.len());
        let has_shape = match (found, wanted) {
            (Arguments::Types(a), Arguments::Types(b)) => a.len() == b.len(),
            (Arguments::Record(a), Arguments::Record(b)) => {
                a.iter().map(label).eq(b.iter().map(label))
            }
            _ => false,
        };
        let [own, given] = [(own, found), (given, wanted)].map(|(parameters, arguments)| {
            let fields = if let Arguments::Record(fields) = arguments { &fields[..] } else { &[] };
            let quantified = fields.iter().flat_map(|field| &field.quantified);
            parameters.iter().chain(quantified).copied().collect::<Vec<_>>()
        });
        has_shape
            && found.types().into_iter().zip(wanted.types()).all(|(found, wanted)| {
                let found = self.types.apply_parameters(&own, &given, found);
                self.types.are_equal(found, wanted)
            })
    }
}
