//! From the unifier's graph to [`Type`]s. The [`Resolver`] visits each node once, so types stay
//! shared.

use super::unifier::{Former, Shape, Ty, Unifier};
use crate::lang::limits::{Limit, Measure, NESTING};
use crate::lang::{Type, TypeKind};

#[derive(Clone)]
pub struct Resolved {
    pub ty: Type,
    /// Whether some part was unknown, and became the unifier's fallback.
    pub defaulted: bool,
    pub has_function: bool,
    measure: Measure,
}

/// Why a node is not a type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flaw {
    Cyclic,
    Past(Limit),
}

#[derive(Clone)]
enum Visit {
    Never,
    UnderWay,
    Done(Resolved),
}

pub struct Resolver<'u> {
    pub unifier: &'u mut Unifier,
    visits: Vec<Visit>,
}

impl<'u> Resolver<'u> {
    pub fn new(unifier: &'u mut Unifier) -> Resolver<'u> {
        Resolver { visits: vec![Visit::Never; unifier.node_count()], unifier }
    }

    /// After a flaw, the resolver is of no more use.
    pub fn resolve(&mut self, ty: Ty) -> Result<Resolved, Flaw> {
        self.visit(ty, 0)
    }

    fn visit(&mut self, ty: Ty, depth: usize) -> Result<Resolved, Flaw> {
        let root = self.unifier.root(ty);
        match &self.visits[root.index()] {
            Visit::Done(resolved) => return Ok(resolved.clone()),
            Visit::UnderWay => return Err(Flaw::Cyclic),
            Visit::Never if depth > NESTING => return Err(Flaw::Past(Limit::TypeDepth)),
            Visit::Never => self.visits[root.index()] = Visit::UnderWay,
        }
        let leaf =
            |ty| Resolved { ty, defaulted: false, has_function: false, measure: Measure::LEAF };
        let resolved = match self.unifier.shape(root) {
            Shape::Unknown => {
                Resolved { defaulted: true, ..self.visit(self.unifier.fallback, depth)? }
            }
            Shape::Empty => leaf(Type::empty()),
            Shape::Unit => leaf(Type::unit()),
            Shape::Int => leaf(Type::int()),
            Shape::Binary(former, left, right) => {
                let is_alias = self.unifier.meant(root).is_some();
                join(former, is_alias, self.visit(left, depth + 1)?, self.visit(right, depth + 1)?)?
            }
        };
        self.visits[root.index()] = Visit::Done(resolved.clone());
        Ok(resolved)
    }
}

fn join(former: Former, is_alias: bool, left: Resolved, right: Resolved) -> Result<Resolved, Flaw> {
    let make = if is_alias { Type::new } else { Type::written_out };
    Ok(Resolved {
        measure: left.measure.join(right.measure).map_err(Flaw::Past)?,
        defaulted: left.defaulted || right.defaulted,
        has_function: former == Former::Arrow || left.has_function || right.has_function,
        ty: match former {
            Former::Arrow => Type::arrow(left.ty, right.ty),
            Former::Sum => make(TypeKind::Sum(left.ty, right.ty)),
            Former::Product => make(TypeKind::Product(left.ty, right.ty)),
        },
    })
}
