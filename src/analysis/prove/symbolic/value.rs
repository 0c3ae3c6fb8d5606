//! A symbolic [`Value`]. Frames and continuations are values too, so that one walk serves for all.

use super::code::{Code, FunctionId, Site, StepId};
use super::heap::Location;
use crate::analysis::prove::arithmetic::{Polynomial, Symbol};
use crate::game::Position;
use crate::lang::Which;
use crate::lang::core::Constant;
use std::rc::Rc;

/// What an unknown stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Sort {
    Int,
    /// The code of immutable data.
    Data,
    /// The code of something that may have a function in it, and so cannot be compared.
    Opaque,
    /// Which of Opponent's functions or questions something is.
    Identity,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// The two halves of the paper's variables, and of its exceptions.
    Write,
    Read,
    Catch,
    Throw,
    /// The frame of a `catch`.
    Handler,
    /// ML's cell.
    Cell,
    /// An ML exception's constructor. Its cell has its number, once a client can name it.
    Constructor,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Head {
    Block(u32),
    Text(Rc<[u8]>),
    /// The constructor of an exception that a client can name, by its number.
    Exception(i64),
    /// What a cell holds before it is written to.
    Unwritten,
    /// With what it captures.
    Closure(FunctionId),
    /// With a closure and its first arguments.
    Partial,
    Constant(Constant),
    /// One of Opponent's functions, with its identity.
    Foreign(Position),
    /// With its frames, the outermost first.
    Continuation,
    /// The outermost frame: a question of Opponent's, with its identity. Where its answers stand is
    /// not known if it is the call of a function that has no place in the arena.
    Question(Option<Position>),
    /// The frame of a `Let` or a `Try`, with what that keeps.
    Frame(StepId),
    /// The frame that applies a result to further arguments.
    Apply,
    /// With `a` and `b`, the frame that takes `x` to `a * x + b`.
    Affine,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// An integer that is written in the source, or a truth value of ML's.
    Literal(i64),
    Scalar(Sort, Polynomial),
    Place(Role, Location),
    Node(Rc<Node>),
}

#[derive(Debug, PartialEq, Eq, Hash)]
pub struct Node {
    pub head: Head,
    size: usize,
    pub parts: Vec<Value>,
}

impl Value {
    pub fn node(head: Head, parts: Vec<Value>) -> Value {
        let size = parts.iter().map(Value::size).fold(1, usize::saturating_add);
        Value::Node(Rc::new(Node { head, size, parts }))
    }

    pub fn leaf(head: Head) -> Value {
        Value::node(head, Vec::new())
    }

    pub fn block(tag: u32, fields: Vec<Value>) -> Value {
        Value::node(Head::Block(tag), fields)
    }

    pub fn int(polynomial: Polynomial) -> Value {
        Value::Scalar(Sort::Int, polynomial)
    }

    /// How large it is, written out.
    pub fn size(&self) -> usize {
        match self {
            Value::Literal(_) | Value::Place(..) => 1,
            Value::Scalar(_, polynomial) => polynomial.size(),
            Value::Node(node) => node.size,
        }
    }

    pub fn head(&self) -> Option<&Head> {
        if let Value::Node(node) = self { Some(&node.head) } else { None }
    }

    pub fn parts(&self) -> &[Value] {
        if let Value::Node(node) = self { &node.parts } else { &[] }
    }

    /// Its integer, or its code, unless it has a function or a cell in it.
    pub fn code(&self) -> Option<(Sort, Polynomial)> {
        let made = |sort, symbol, parts| Some((sort, Polynomial::apply(symbol, parts)));
        match (self, self.head()) {
            (Value::Literal(literal), _) => Some((Sort::Int, (*literal).into())),
            (Value::Scalar(sort, polynomial), _) => Some((*sort, polynomial.clone())),
            (_, Some(Head::Text(bytes))) => made(Sort::Data, Symbol::Text(bytes.clone()), vec![]),
            (_, Some(&Head::Exception(n))) => made(Sort::Opaque, Symbol::Exception(n), vec![]),
            (_, Some(&Head::Block(tag))) => {
                let codes: Option<Vec<_>> = self.parts().iter().map(Value::code).collect();
                let (sorts, fields): (Vec<Sort>, Vec<Polynomial>) = codes?.into_iter().unzip();
                made(sorts.into_iter().fold(Sort::Data, Sort::max), Symbol::Block(tag), fields)
            }
            _ => None,
        }
    }

    /// Whether an exception of ML's is to be seen in it.
    pub fn has_exception(&self) -> bool {
        matches!(self, Value::Place(Role::Constructor, _))
            || matches!(self.head(), Some(Head::Exception(_)))
            || self.parts().iter().any(Value::has_exception)
    }

    pub fn is_function(&self) -> bool {
        use Head::{Closure, Constant, Continuation, Foreign, Partial};
        matches!(self, Value::Place(Role::Write | Role::Read | Role::Catch | Role::Throw, _))
            || matches!(
                self.head(),
                Some(Closure(_) | Partial | Constant(_) | Foreign(_) | Continuation)
            )
    }

    /// Visits it, and then all that is inside it.
    pub fn visit(&self, visit: &mut dyn FnMut(&Value)) {
        visit(self);
        for part in self.parts() {
            part.visit(visit);
        }
    }

    /// The same value, with something else for each part that has no parts of its own.
    pub fn with_leaves(&self, change: &mut dyn FnMut(&Value) -> Value) -> Value {
        match self {
            Value::Node(node) if node.parts.is_empty() => self.clone(),
            Value::Node(node) => {
                let parts = node.parts.iter().map(|part| part.with_leaves(change));
                Value::node(node.head.clone(), parts.collect())
            }
            leaf => change(leaf),
        }
    }

    /// With `arguments[n]` in the place of variable `n`.
    pub fn at(&self, arguments: &[Polynomial]) -> Value {
        self.with_leaves(&mut |leaf| match leaf {
            Value::Scalar(sort, polynomial) => Value::Scalar(*sort, polynomial.at(arguments)),
            other => other.clone(),
        })
    }

    /// Where a part is held, given where the whole is.
    pub fn site_of_part(&self, index: usize, own: Site, which: Which, code: &Code) -> Site {
        match self.head() {
            Some(&Head::Closure(id)) => Site::Variable(which, code.function(id).captured[index]),
            Some(&Head::Frame(id)) => Site::Variable(which, code.kept(id)[index]),
            Some(Head::Partial) => match self.parts()[0].head() {
                Some(&Head::Closure(id)) if index > 0 => Site::Argument(which, id, index),
                _ => Site::Nowhere,
            },
            Some(Head::Affine) => [Site::Factor(which), Site::Addend(which)][index],
            Some(Head::Block(_)) => own,
            _ => Site::Nowhere,
        }
    }
}
