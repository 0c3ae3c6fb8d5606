//! A [`Morphism`] of the category of families of arenas, as a value: a function on indices (see
//! `family`) and, for each index, a strategy (see `pieces`).

use crate::lang::Cause;
use crate::lang::Span;
use crate::lang::core::{Constant, Operator, Tag};
use std::rc::Rc;

/// A way into one factor of a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Left,
    Right,
}

impl Step {
    pub fn choose<T>(self, left: T, right: T) -> T {
        match self {
            Step::Left => left,
            Step::Right => right,
        }
    }
}

pub enum Kind {
    /// `f;g`
    Compose,
    /// `⟨f, g⟩ : Γ → A × B`
    Pair,
    /// `[f, g] : Γ × (A + B) → C`
    Copair,
    /// `Λ(f) : Γ → (A ⇒ ΣB)`
    Curry,
    /// A projection out of nested products, as runs of steps. With none it is the identity.
    Copycat(Vec<(Step, usize)>),
    /// `ι : A → A + B`
    Inject(Tag),
    /// `t : Γ → 1`
    Terminal,
    /// `n : Γ → int`
    Integer(i64),
    /// `app : (A ⇒ ΣB) × A → ΣB`
    App(Span),
    /// `η : A → ΣA`, and its source if it returns from a function
    Unit(Option<Span>),
    /// `t : Γ × ΣA → Σ(Γ × A)`
    Strength,
    /// `f* : ΣA → ΣB`
    Extend,
    /// `+ : int × int → Σint`, and the like
    Operate(Operator, Span),
    /// The strategy that never replies. It is also the map out of `0`, which has no index to play
    /// at.
    Bottom(Cause, Span),
    /// `cell`, `exn` or `callcc`, curried: `Γ → (A ⇒ ΣB)`
    Primitive(Constant),
    /// `f` itself, with the moves of its threads kept in sight as those of a site.
    Watch(usize),
}

pub struct Node {
    pub kind: Kind,
    pub parts: Vec<Morphism>,
    /// Whether its codomain is known to be a lifted sum or an exponential, which has one index.
    pub singleton: bool,
}

#[derive(Clone)]
pub struct Morphism(Rc<Node>);

impl std::ops::Deref for Morphism {
    type Target = Node;

    fn deref(&self) -> &Node {
        &self.0
    }
}

impl Morphism {
    fn new(kind: Kind, parts: Vec<Morphism>) -> Morphism {
        let singleton = match kind {
            Kind::Compose | Kind::Copair | Kind::Watch(_) => {
                parts.last().is_some_and(|last| last.singleton)
            }
            Kind::Pair | Kind::Copycat(_) | Kind::Inject(_) | Kind::Terminal | Kind::Integer(_) => {
                false
            }
            _ => true,
        };
        Morphism(Rc::new(Node { kind, parts, singleton }))
    }

    /// One that has no parts.
    pub fn basic(kind: Kind) -> Morphism {
        Morphism::new(kind, Vec::new())
    }

    pub fn identity() -> Morphism {
        Morphism::basic(Kind::Copycat(Vec::new()))
    }

    /// `self;next`
    pub fn then(self, next: Morphism) -> Morphism {
        Morphism::new(Kind::Compose, vec![self, next])
    }

    pub fn pair(self, other: Morphism) -> Morphism {
        Morphism::new(Kind::Pair, vec![self, other])
    }

    pub fn copair(self, other: Morphism) -> Morphism {
        Morphism::new(Kind::Copair, vec![self, other])
    }

    pub fn curried(self) -> Morphism {
        Morphism::new(Kind::Curry, vec![self])
    }

    /// `self*`
    pub fn extended(self) -> Morphism {
        Morphism::new(Kind::Extend, vec![self])
    }

    pub fn watched(self, site: usize) -> Morphism {
        Morphism::new(Kind::Watch(site), vec![self])
    }
}

/// A long term gives a deep morphism, which is taken apart without recursion.
impl Drop for Node {
    fn drop(&mut self) {
        while let Some(mut part) = self.parts.pop() {
            if let Some(node) = Rc::get_mut(&mut part.0) {
                self.parts.append(&mut node.parts);
            }
        }
    }
}
