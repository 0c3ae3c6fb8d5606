//! [`Shape`]s: values with their functions blanked, which index the family of arenas that a type
//! denotes.

use crate::lang::core::Tag;
use crate::lang::{Alias, Type, TypeKind};
use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Shape {
    /// `()`
    Unit,
    /// `-3`
    Int(i64),
    /// `fn`
    Fn,
    /// `(a, b)`
    Pair(Rc<Shape>, Rc<Shape>),
    /// `in1(a)`, `in2(a)`, `true`, `false`
    Inj(Tag, Rc<Shape>),
}

impl Shape {
    pub fn pair(left: Shape, right: Shape) -> Shape {
        Shape::Pair(Rc::new(left), Rc::new(right))
    }

    pub fn inj(tag: Tag, inner: Shape) -> Shape {
        Shape::Inj(tag, Rc::new(inner))
    }

    /// The plainest shape of a type, or `None` if the type has no values.
    pub fn first_of(ty: &Type) -> Option<Shape> {
        Some(match ty.kind() {
            TypeKind::Empty => return None,
            TypeKind::Unit => Shape::Unit,
            TypeKind::Int => Shape::Int(0),
            TypeKind::Arrow(..) => Shape::Fn,
            TypeKind::Product(left, right) => {
                Shape::pair(Shape::first_of(left)?, Shape::first_of(right)?)
            }
            TypeKind::Sum(left, right) => match Shape::first_of(left) {
                Some(inner) => Shape::inj(Tag::In1, inner),
                None => Shape::inj(Tag::In2, Shape::first_of(right)?),
            },
        })
    }

    /// How many shapes a type has when `int` has `integers` of them. Saturates.
    pub fn count(ty: &Type, integers: u64) -> u64 {
        match ty.kind() {
            TypeKind::Empty => 0,
            TypeKind::Unit | TypeKind::Arrow(..) => 1,
            TypeKind::Int => integers,
            TypeKind::Product(a, b) => {
                Shape::count(a, integers).saturating_mul(Shape::count(b, integers))
            }
            TypeKind::Sum(a, b) => {
                Shape::count(a, integers).saturating_add(Shape::count(b, integers))
            }
        }
    }

    /// The shape numbered `index`, below [`Shape::count`], with its integers drawn from `integers`.
    /// A family is never listed, so a wide one costs only the members that are asked for.
    pub fn nth(ty: &Type, integers: &[i64], index: u64) -> Shape {
        let count = |ty| Shape::count(ty, integers.len() as u64).max(1);
        match ty.kind() {
            TypeKind::Empty | TypeKind::Unit => Shape::Unit,
            TypeKind::Arrow(..) => Shape::Fn,
            TypeKind::Int => Shape::Int(integers[index as usize]),
            TypeKind::Product(a, b) => {
                let width = count(b);
                Shape::pair(
                    Shape::nth(a, integers, index / width),
                    Shape::nth(b, integers, index % width),
                )
            }
            TypeKind::Sum(a, b) => {
                match index.checked_sub(Shape::count(a, integers.len() as u64)) {
                    None => Shape::inj(Tag::In1, Shape::nth(a, integers, index)),
                    Some(rest) => Shape::inj(Tag::In2, Shape::nth(b, integers, rest)),
                }
            }
        }
    }

    /// A shape of an inhabited type, each of whose parts is chosen at random.
    pub fn any(ty: &Type, integers: &[i64], rng: &mut fastrand::Rng) -> Shape {
        match ty.kind() {
            TypeKind::Empty | TypeKind::Unit => Shape::Unit,
            TypeKind::Arrow(..) => Shape::Fn,
            TypeKind::Int => Shape::Int(integers[rng.usize(..integers.len())]),
            TypeKind::Product(a, b) => {
                Shape::pair(Shape::any(a, integers, rng), Shape::any(b, integers, rng))
            }
            TypeKind::Sum(a, b)
                if Shape::count(a, 1) == 0 || (Shape::count(b, 1) > 0 && rng.bool()) =>
            {
                Shape::inj(Tag::In2, Shape::any(b, integers, rng))
            }
            TypeKind::Sum(a, _) => Shape::inj(Tag::In1, Shape::any(a, integers, rng)),
        }
    }

    /// Whether some shape of a type has an integer in it.
    pub fn has_integers(ty: &Type) -> bool {
        match ty.kind() {
            TypeKind::Product(a, b) | TypeKind::Sum(a, b) => {
                (Shape::has_integers(a) || Shape::has_integers(b)) && Shape::count(ty, 1) > 0
            }
            other => *other == TypeKind::Int,
        }
    }

    /// The shape in the play notation. Only the type tells `true` from `in1(())`.
    pub fn text(&self, ty: &Type) -> String {
        let mut out = String::new();
        self.write(Some(ty), Type::alias, &mut out);
        out
    }

    /// The same, but with `true` and `false` only where the term meant a `bool`.
    pub fn shown(&self, ty: &Type) -> String {
        let mut out = String::new();
        self.write(Some(ty), Type::meant_alias, &mut out);
        out
    }

    /// The shape in the play notation, where its type is not known.
    pub fn untyped_text(&self) -> String {
        let mut out = String::new();
        self.write(None, Type::alias, &mut out);
        out
    }

    fn write(&self, ty: Option<&Type>, alias: fn(&Type) -> Option<Alias<'_>>, out: &mut String) {
        let (left, right) = match ty.map(Type::kind) {
            Some(TypeKind::Product(left, right) | TypeKind::Sum(left, right)) => {
                (Some(left), Some(right))
            }
            _ => (None, None),
        };
        match self {
            Shape::Unit => out.push_str("()"),
            Shape::Int(n) => out.push_str(&n.to_string()),
            Shape::Fn => out.push_str("fn"),
            Shape::Pair(a, b) => {
                out.push('(');
                a.write(left, alias, out);
                out.push_str(", ");
                b.write(right, alias, out);
                out.push(')');
            }
            Shape::Inj(tag, inner)
                if **inner == Shape::Unit
                    && ty.is_none_or(|ty| matches!(alias(ty), Some(Alias::Bool))) =>
            {
                out.push_str(if *tag == Tag::In1 { "true" } else { "false" })
            }
            Shape::Inj(tag, inner) => {
                out.push_str(if *tag == Tag::In1 { "in1(" } else { "in2(" });
                inner.write(if *tag == Tag::In1 { left } else { right }, alias, out);
                out.push(')');
            }
        }
    }
}
