//! The translations of types. The two [`Style`]s differ only at `->`. A [`TypeMap`] keeps shared
//! types shared.

use crate::lang::limits::{Limit, Measure};
use crate::lang::{Signature, Type, TypeKind};
use std::collections::HashMap;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// `(S -> T)^E = S^E -> T^E + 1`
    Exceptions,
    /// `(S -> T)^C = S^C * (T^C -> 0) -> 0`
    Continuations,
}

/// `Γ^E |- T^E + 1`
pub fn exception_signature(signature: &Signature) -> Signature {
    TypeMap::new(Style::Exceptions).signature(signature)
}

/// `T^C`
pub fn cps_type(ty: &Type) -> Type {
    TypeMap::new(Style::Continuations).get(ty)
}

/// `T + 1`
pub fn or_raised(ty: Type) -> Type {
    Type::sum(ty, Type::unit())
}

/// `T -> 0`
pub fn negated(ty: Type) -> Type {
    Type::arrow(ty, Type::empty())
}

pub fn parts(ty: &Type) -> (&Type, &Type) {
    match ty.kind() {
        TypeKind::Product(left, right)
        | TypeKind::Sum(left, right)
        | TypeKind::Arrow(left, right) => (left, right),
        _ => unreachable!("a well-typed term has a type of two parts here"),
    }
}

pub struct TypeMap {
    pub style: Style,
    /// The first limit that a translated type was past.
    pub past_limit: Option<Limit>,
    /// By address: the type itself, which keeps the address in use, and its translation.
    known: HashMap<*const TypeKind, (Type, (Type, Measure))>,
}

impl TypeMap {
    pub fn new(style: Style) -> TypeMap {
        TypeMap { style, past_limit: None, known: HashMap::new() }
    }

    pub fn get(&mut self, ty: &Type) -> Type {
        self.measured(ty).0
    }

    /// The signature of a translated computation.
    pub fn signature(&mut self, signature: &Signature) -> Signature {
        let context =
            signature.context.iter().map(|(name, ty)| (name.clone(), self.get(ty))).collect();
        let result = match self.style {
            Style::Exceptions => or_raised(self.get(&signature.result)),
            Style::Continuations => negated(negated(self.get(&signature.result))),
        };
        Signature { context, result }
    }

    fn measured(&mut self, ty: &Type) -> (Type, Measure) {
        if matches!(ty.kind(), TypeKind::Empty | TypeKind::Unit | TypeKind::Int) {
            return (ty.clone(), Measure::LEAF);
        }
        if let Some((_, translated)) = self.known.get(&std::ptr::from_ref(ty.kind())) {
            return translated.clone();
        }
        let left = self.measured(parts(ty).0);
        let right = self.measured(parts(ty).1);
        self.record(ty, left, right)
    }

    #[inline(never)]
    fn record(
        &mut self,
        ty: &Type,
        (a, left): (Type, Measure),
        (b, right): (Type, Measure),
    ) -> (Type, Measure) {
        let and_leaf = |measure: Measure| measure.join(Measure::LEAF);
        let (translated, measure) = match (ty.kind(), self.style) {
            (TypeKind::Product(..), _) => (Type::product(a, b), left.join(right)),
            (TypeKind::Sum(..), _) => (Type::sum(a, b), left.join(right)),
            (_, Style::Exceptions) => {
                (Type::arrow(a, or_raised(b)), and_leaf(right).and_then(|to| left.join(to)))
            }
            (_, Style::Continuations) => (
                negated(Type::product(a, negated(b))),
                and_leaf(right).and_then(|k| left.join(k)).and_then(and_leaf),
            ),
        };
        self.past_limit = self.past_limit.or(measure.err());
        let entry = (translated, measure.unwrap_or(Measure::LEAF));
        self.known.insert(ty.kind(), (ty.clone(), entry.clone()));
        entry
    }
}
