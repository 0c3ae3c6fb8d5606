//! Types with unknowns: each [`Ty`] is a node in the [`Unifier`]'s union-find graph.
//!
//! Unification merges two nodes before it looks at their parts, so it takes near-linear time
//! however much the types share. It has no occurs check: a cycle is found once, when types are
//! resolved.

use crate::lang::core::{Constant, Operator};
use crate::lang::{Alias, Type, TypeKind};
use std::collections::HashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ty(u32);

impl Ty {
    pub const EMPTY: Ty = Ty(0);
    pub const UNIT: Ty = Ty(1);
    pub const INT: Ty = Ty(2);
    pub const BOOL: Ty = Ty(3);

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Former {
    Arrow,
    Sum,
    Product,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Unknown,
    Empty,
    Unit,
    Int,
    Binary(Former, Ty, Ty),
}

/// The alias that a type was written as or used as, with its argument.
#[derive(Clone, Copy)]
pub enum Meant {
    Bool,
    Var(Ty),
    Exn(Ty),
}

pub struct Unifier {
    /// Each node's parent, and its shape if it is its own parent.
    nodes: Vec<(Ty, Shape)>,
    /// For each node that is its own parent, the alias meant by any node merged with it.
    meant: Vec<Option<Meant>>,
    /// The parents that the unification under way has overwritten.
    trail: Vec<(Ty, Ty)>,
    /// Imported types by address. Holding each type keeps its address from being used again.
    imported: HashMap<*const TypeKind, (Type, Ty)>,
    /// What a node that is still unknown resolves to.
    pub fallback: Ty,
}

impl Unifier {
    pub fn new() -> Unifier {
        let mut unifier = Unifier {
            nodes: Vec::new(),
            meant: Vec::new(),
            trail: Vec::new(),
            imported: HashMap::new(),
            fallback: Ty::UNIT,
        };
        for shape in
            [Shape::Empty, Shape::Unit, Shape::Int, Shape::Binary(Former::Sum, Ty::UNIT, Ty::UNIT)]
        {
            unifier.add(shape);
        }
        unifier.mean(Ty::BOOL, Meant::Bool);
        unifier
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    fn add(&mut self, shape: Shape) -> Ty {
        let ty = Ty(self.nodes.len() as u32);
        self.nodes.push((ty, shape));
        self.meant.push(None);
        ty
    }

    fn mean(&mut self, ty: Ty, alias: Meant) -> Ty {
        let root = self.root(ty);
        self.meant[root.index()] = Some(alias);
        ty
    }

    pub fn meant(&mut self, ty: Ty) -> Option<Meant> {
        let root = self.root(ty);
        self.meant[root.index()]
    }

    pub fn unknown(&mut self) -> Ty {
        self.add(Shape::Unknown)
    }

    pub fn binary(&mut self, former: Former, left: Ty, right: Ty) -> Ty {
        self.add(Shape::Binary(former, left, right))
    }

    pub fn arrow(&mut self, from: Ty, to: Ty) -> Ty {
        self.binary(Former::Arrow, from, to)
    }

    /// `var[T]`
    pub fn var(&mut self, held: Ty) -> Ty {
        let write = self.arrow(held, Ty::UNIT);
        let read = self.arrow(Ty::UNIT, held);
        let variable = self.binary(Former::Product, write, read);
        self.mean(variable, Meant::Var(held))
    }

    /// `exn[T]`
    pub fn exn(&mut self, carried: Ty) -> Ty {
        let thunk = self.arrow(Ty::UNIT, Ty::EMPTY);
        let catch = self.arrow(thunk, carried);
        let throw = self.arrow(carried, Ty::EMPTY);
        let exception = self.binary(Former::Product, catch, throw);
        self.mean(exception, Meant::Exn(carried))
    }

    /// The type of one use of a constant.
    pub fn constant(&mut self, constant: Constant) -> Ty {
        let t = self.unknown();
        let s = self.unknown();
        let (from, to) = match constant {
            Constant::New => (Ty::UNIT, self.var(t)),
            Constant::NewExn => (Ty::UNIT, self.exn(Ty::UNIT)),
            Constant::Callcc => {
                let continuation = self.arrow(t, s);
                (self.arrow(continuation, t), t)
            }
        };
        self.arrow(from, to)
    }

    /// The type of both operands, and of the result, at one use of an operator.
    pub fn operator(&mut self, operator: Operator) -> (Ty, Ty) {
        match operator {
            Operator::Eq | Operator::Ne => (self.unknown(), Ty::BOOL),
            Operator::Lt | Operator::Le | Operator::Gt | Operator::Ge => (Ty::INT, Ty::BOOL),
            Operator::Add | Operator::Sub | Operator::Mul | Operator::Div | Operator::Mod => {
                (Ty::INT, Ty::INT)
            }
        }
    }

    pub fn import(&mut self, ty: &Type) -> Ty {
        let (former, left, right) = match ty.kind() {
            TypeKind::Empty => return Ty::EMPTY,
            TypeKind::Unit => return Ty::UNIT,
            TypeKind::Int => return Ty::INT,
            TypeKind::Ml(..) => unreachable!("no term of the paper's language has an ML type"),
            TypeKind::Product(left, right) => (Former::Product, left, right),
            TypeKind::Sum(left, right) => (Former::Sum, left, right),
            TypeKind::Arrow(from, to) => (Former::Arrow, from, to),
        };
        let address = std::ptr::from_ref(ty.kind());
        if let Some(&(_, known)) = self.imported.get(&address) {
            return known;
        }
        let left = self.import(left);
        let right = self.import(right);
        let node = self.binary(former, left, right);
        self.meant[node.index()] = ty.meant_alias().map(|alias| match alias {
            Alias::Bool => Meant::Bool,
            Alias::Var(held) => Meant::Var(self.import(held)),
            Alias::Exn(carried) => Meant::Exn(self.import(carried)),
        });
        self.imported.insert(address, (ty.clone(), node));
        node
    }

    /// The node that stands for all those merged with this one.
    pub fn root(&mut self, mut ty: Ty) -> Ty {
        loop {
            let parent = self.nodes[ty.index()].0;
            let grandparent = self.nodes[parent.index()].0;
            if parent == grandparent {
                return parent;
            }
            self.link(ty, grandparent);
            ty = grandparent;
        }
    }

    fn link(&mut self, child: Ty, parent: Ty) {
        self.trail.push((child, std::mem::replace(&mut self.nodes[child.index()].0, parent)));
    }

    pub fn shape(&mut self, ty: Ty) -> Shape {
        let root = self.root(ty);
        self.nodes[root.index()].1
    }

    /// The two parts of a type that is already known to have this former.
    pub fn parts(&mut self, ty: Ty, former: Former) -> Option<(Ty, Ty)> {
        match self.shape(ty) {
            Shape::Binary(found, left, right) if found == former => Some((left, right)),
            _ => None,
        }
    }

    /// The two parts of a type, which is given this former if it is unknown.
    pub fn split(&mut self, ty: Ty, former: Former) -> Option<(Ty, Ty)> {
        if self.shape(ty) == Shape::Unknown {
            let left = self.unknown();
            let right = self.unknown();
            let whole = self.binary(former, left, right);
            self.unify(ty, whole);
        }
        self.parts(ty, former)
    }

    /// Makes two types equal and says so, or else changes nothing.
    pub fn unify(&mut self, left: Ty, right: Ty) -> bool {
        self.trail.clear();
        let mut next = Some((left, right));
        let mut later = Vec::new();
        while let Some((left, right)) = next.take().or_else(|| later.pop()) {
            let left = self.root(left);
            let right = self.root(right);
            match (self.shape(left), self.shape(right)) {
                _ if left == right => {}
                (Shape::Unknown, _) => self.link(left, right),
                (_, Shape::Unknown) => self.link(right, left),
                (Shape::Binary(f, a, b), Shape::Binary(g, c, d)) if f == g => {
                    self.link(left, right);
                    next = Some((a, c));
                    later.push((b, d));
                }
                _ => {
                    self.undo();
                    return false;
                }
            }
        }
        for index in 0..self.trail.len() {
            let merged = self.trail[index].0;
            if let Some(alias) = self.meant[merged.index()] {
                self.mean(merged, alias);
            }
        }
        true
    }

    fn undo(&mut self) {
        while let Some((child, parent)) = self.trail.pop() {
            self.nodes[child.index()].0 = parent;
        }
    }
}
