//! [`Shape`]s: values with their functions blanked, which index the family of arenas that a type
//! denotes.
//!
//! A shape may be far deeper than its type, so nothing here recurses on one.

use super::ml;
use crate::lang::core::Tag;
use crate::lang::{self, Alias, Language, Type, TypeKind};
use smallvec::SmallVec;
use std::cmp::Ordering;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::iter;
use std::rc::Rc;

#[derive(Clone)]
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
    /// `[1; 2]`, `Some fn`, `#4.1`, ..: what an ML module has in place of the last two
    Ml(Rc<ml::Node>),
}

/// A shape's outermost constructor. Those of its parts, in order, determine the shape.
#[derive(PartialEq, Eq, Hash, PartialOrd, Ord)]
enum Head<'a> {
    Unit,
    Int(i64),
    Fn,
    Pair,
    Inj(Tag),
    Ml(&'a ml::Head, usize),
}

impl Shape {
    pub fn pair(left: Shape, right: Shape) -> Shape {
        Shape::Pair(Rc::new(left), Rc::new(right))
    }

    pub fn inj(tag: Tag, inner: Shape) -> Shape {
        Shape::Inj(tag, Rc::new(inner))
    }

    /// The shape and all the shapes in it, in the order in which they are written.
    pub fn parts(&self) -> impl Iterator<Item = &Shape> {
        let mut next = Some(self);
        let mut later = SmallVec::<[&Shape; 4]>::new();
        iter::from_fn(move || {
            let part = next.take().or_else(|| later.pop())?;
            match part {
                Shape::Pair(left, right) => {
                    next = Some(left);
                    later.push(right);
                }
                Shape::Inj(_, inner) => next = Some(inner),
                Shape::Ml(node) => later.extend(node.parts.iter().rev()),
                Shape::Unit | Shape::Int(_) | Shape::Fn => {}
            }
            Some(part)
        })
    }

    fn heads(&self) -> impl Iterator<Item = Head<'_>> {
        self.parts().map(|part| match part {
            Shape::Unit => Head::Unit,
            Shape::Int(n) => Head::Int(*n),
            Shape::Fn => Head::Fn,
            Shape::Pair(..) => Head::Pair,
            Shape::Inj(tag, _) => Head::Inj(*tag),
            Shape::Ml(node) => Head::Ml(&node.head, node.parts.len()),
        })
    }

    fn is_leaf(&self) -> bool {
        matches!(self, Shape::Unit | Shape::Int(_) | Shape::Fn)
    }

    /// Whether to drop it would free a part that has parts of its own.
    fn owns_a_branch(&self) -> bool {
        let owns = |part: &Rc<Shape>, uses| !part.is_leaf() && Rc::strong_count(part) == uses;
        match self {
            Shape::Pair(left, right) if Rc::ptr_eq(left, right) => owns(left, 2),
            Shape::Pair(left, right) => owns(left, 1) || owns(right, 1),
            Shape::Inj(_, inner) => owns(inner, 1),
            Shape::Unit | Shape::Int(_) | Shape::Fn | Shape::Ml(_) => false,
        }
    }

    /// Moves its parts to `detached`, and leaves `filler` in their places.
    fn detach(&mut self, filler: &Rc<Shape>, detached: &mut SmallVec<[Rc<Shape>; 4]>) {
        let mut detach = |part| detached.push(std::mem::replace(part, filler.clone()));
        match self {
            Shape::Pair(left, right) => {
                detach(right);
                detach(left);
            }
            Shape::Inj(_, inner) => detach(inner),
            Shape::Unit | Shape::Int(_) | Shape::Fn | Shape::Ml(_) => {}
        }
    }

    /// The plainest shape of a type, or `None` if the type has no values. The values of an ML type
    /// depend on the play, so none is counted here: see [`Play::values`](super::Play::values).
    pub fn first_of(ty: &Type) -> Option<Shape> {
        Some(match ty.kind() {
            TypeKind::Empty | TypeKind::Ml(..) => return None,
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
            TypeKind::Empty | TypeKind::Ml(..) => 0,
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
            TypeKind::Empty | TypeKind::Unit | TypeKind::Ml(..) => Shape::Unit,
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
            TypeKind::Empty | TypeKind::Unit | TypeKind::Ml(..) => Shape::Unit,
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
        self.write(Some(ty), Type::alias, &mut iter::empty(), &mut out);
        out
    }

    /// The same, but with `true` and `false` only where the term meant a `bool`.
    pub fn shown(&self, ty: &Type) -> String {
        self.shown_with(ty, &mut iter::empty())
    }

    /// The same, with a name in place of each `fn`, for as long as they last.
    pub fn shown_with(&self, ty: &Type, names: &mut dyn Iterator<Item = String>) -> String {
        let mut out = String::new();
        self.write(Some(ty), Type::meant_alias, names, &mut out);
        out
    }

    /// The shape in the play notation, where its type is not known.
    pub fn untyped_text(&self) -> String {
        let mut out = String::new();
        self.write(None, Type::alias, &mut iter::empty(), &mut out);
        out
    }

    fn write(
        &self,
        ty: Option<&Type>,
        alias: fn(&Type) -> Option<Alias<'_>>,
        names: &mut dyn Iterator<Item = String>,
        out: &mut String,
    ) {
        if let Some(TypeKind::Ml(_, interface)) = ty.map(Type::kind)
            && lang::has_ml()
        {
            return out.push_str(&self.spelled_with(interface.language, names));
        }
        enum Piece<'a> {
            Shape(&'a Shape, Option<&'a Type>),
            Text(&'static str),
        }
        let mut todo = vec![Piece::Shape(self, ty)];
        while let Some(piece) = todo.pop() {
            let (shape, ty) = match piece {
                Piece::Shape(shape, ty) => (shape, ty),
                Piece::Text(text) => {
                    out.push_str(text);
                    continue;
                }
            };
            let (left, right) = match ty.map(Type::kind) {
                Some(TypeKind::Product(left, right) | TypeKind::Sum(left, right)) => {
                    (Some(left), Some(right))
                }
                _ => (None, None),
            };
            let may_be_bool = || ty.is_none_or(|ty| matches!(alias(ty), Some(Alias::Bool)));
            match shape {
                Shape::Unit => out.push_str("()"),
                Shape::Int(n) => out.push_str(&n.to_string()),
                Shape::Fn => out.push_str(names.next().as_deref().unwrap_or("fn")),
                Shape::Ml(_) => out.extend(lang::has_ml().then(|| shape.spelled(Language::Paper))),
                Shape::Pair(a, b) => {
                    out.push('(');
                    todo.extend([Piece::Text(")"), Piece::Shape(b, right)]);
                    todo.extend([Piece::Text(", "), Piece::Shape(a, left)]);
                }
                Shape::Inj(tag, inner) if matches!(**inner, Shape::Unit) && may_be_bool() => {
                    out.push_str(if *tag == Tag::In1 { "true" } else { "false" })
                }
                Shape::Inj(tag, inner) => {
                    let (opening, ty) = match tag {
                        Tag::In1 => ("in1(", left),
                        Tag::In2 => ("in2(", right),
                    };
                    out.push_str(opening);
                    todo.extend([Piece::Text(")"), Piece::Shape(inner, ty)]);
                }
            }
        }
    }
}

impl Drop for Shape {
    fn drop(&mut self) {
        if !self.owns_a_branch() {
            return;
        }
        let filler = Rc::new(Shape::Unit);
        let mut detached = SmallVec::new();
        self.detach(&filler, &mut detached);
        while let Some(mut part) = detached.pop() {
            if let Some(part) = Rc::get_mut(&mut part) {
                part.detach(&filler, &mut detached);
            }
        }
    }
}

impl PartialEq for Shape {
    fn eq(&self, other: &Shape) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Shape {}

impl PartialOrd for Shape {
    fn partial_cmp(&self, other: &Shape) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Shape {
    fn cmp(&self, other: &Shape) -> Ordering {
        self.heads().cmp(other.heads())
    }
}

impl Hash for Shape {
    fn hash<H: Hasher>(&self, state: &mut H) {
        for head in self.heads() {
            head.hash(state);
        }
    }
}

impl fmt::Debug for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.untyped_text())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::hash::BuildHasher;

    const DEPTH: usize = 1_000_000;

    fn nested(leaf: i64, wrap: fn(Shape) -> Shape) -> Shape {
        (0..DEPTH).fold(Shape::Int(leaf), |inner, _| wrap(inner))
    }

    fn on_a_small_stack(work: fn()) {
        std::thread::Builder::new().stack_size(128 << 10).spawn(work).unwrap().join().unwrap();
    }

    #[test]
    fn a_deep_shape_is_compared_hashed_printed_and_dropped_on_a_small_stack() {
        on_a_small_stack(|| {
            let wrap = |inner| match inner {
                Shape::Inj(..) => Shape::pair(inner, Shape::Fn),
                _ => Shape::inj(Tag::In2, inner),
            };
            let [one, same, two] = [1, 1, 2].map(|leaf| nested(leaf, wrap));
            assert!(one == same && one != two && one < two);
            let hash = |shape| rustc_hash::FxBuildHasher.hash_one(shape);
            assert!(hash(&one) == hash(&same) && hash(&one) != hash(&two));
            let text = "(in2(".repeat(DEPTH / 2) + "1" + &"), fn)".repeat(DEPTH / 2);
            assert!(format!("{one:?}") == text);
        });
    }

    #[test]
    fn a_deep_shape_that_shares_its_parts_is_dropped_on_a_small_stack() {
        on_a_small_stack(|| {
            let mut shape = Rc::new(Shape::Fn);
            let innermost = Rc::downgrade(&shape);
            for level in 0..DEPTH {
                let again = match level < DEPTH / 2 {
                    true => shape.clone(),
                    false => Rc::new(Shape::Inj(Tag::In1, shape.clone())),
                };
                shape = Rc::new(Shape::Pair(shape, again));
            }
            drop(shape);
            assert!(innermost.upgrade().is_none());
        });
    }

    #[test]
    fn shapes_are_ordered_by_constructor_and_then_left_to_right() {
        let pair = |a, b| Shape::pair(Shape::Int(a), Shape::Int(b));
        let ascending = [
            Shape::Unit,
            Shape::Int(-1),
            Shape::Int(0),
            Shape::Fn,
            pair(0, 9),
            pair(1, 0),
            pair(1, 1),
            Shape::inj(Tag::In1, Shape::Fn),
            Shape::inj(Tag::In2, Shape::Unit),
        ];
        assert!(ascending.is_sorted_by(|a, b| a < b));
    }
}
