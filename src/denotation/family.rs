//! The family construction. A type denotes a family of arenas; an [`Index`] picks one of them, and
//! a [`Path`] one factor of that, which is a function. [`Families`] holds both, in flat tables,
//! since a long context is a deeply nested product.

use super::morphism::{Kind, Morphism, Step};
use crate::game::{FunctionNumber, Shape};
use crate::lang::core::Tag;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Index(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Member {
    Unit,
    /// The one index of an exponential or a lifted sum.
    Only,
    Int(i64),
    Pair(Index, Index),
    Inj(Tag, Index),
}

/// Steps through products. A sum needs none, since its index says which half is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Path(u32);

pub struct Families {
    members: Vec<Member>,
    paths: Vec<(Step, Path)>,
}

impl Default for Families {
    fn default() -> Families {
        Families {
            members: vec![Member::Unit, Member::Only],
            paths: vec![(Step::Left, Path::HERE)],
        }
    }
}

impl Index {
    pub const UNIT: Index = Index(0);
    pub const ONLY: Index = Index(1);
}

impl Path {
    pub const HERE: Path = Path(0);
}

impl Families {
    pub fn len(&self) -> usize {
        self.members.len() + self.paths.len() / 2
    }

    pub fn index(&mut self, member: Member) -> Index {
        self.members.push(member);
        Index(self.members.len() as u32 - 1)
    }

    pub fn member(&self, index: Index) -> Member {
        self.members[index.0 as usize]
    }

    pub fn factors(&self, index: Index) -> (Index, Index) {
        match self.member(index) {
            Member::Pair(left, right) => (left, right),
            _ => unreachable!("the morphism is well typed"),
        }
    }

    pub fn path(&mut self, first: Step, rest: Path) -> Path {
        self.paths.push((first, rest));
        Path(self.paths.len() as u32 - 1)
    }

    /// The first step of a path that has one, and the rest.
    pub fn split(&self, path: Path) -> (Step, Path) {
        self.paths[path.0 as usize]
    }

    /// Distributes `Γ × (A + B)`: which half it is, and the index of `Γ × A` or `Γ × B`.
    pub fn distribute(&mut self, index: Index) -> (usize, Index) {
        let (context, sum) = self.factors(index);
        let Member::Inj(tag, inner) = self.member(sum) else {
            unreachable!("the morphism is well typed")
        };
        (tag as usize, self.index(Member::Pair(context, inner)))
    }

    /// The re-indexing function of a morphism.
    pub fn reindex(&mut self, morphism: &Morphism, index: Index) -> Index {
        let member = match &morphism.kind {
            _ if morphism.singleton => return Index::ONLY,
            Kind::Compose => {
                let between = self.reindex(&morphism.parts[0], index);
                return self.reindex(&morphism.parts[1], between);
            }
            Kind::Copycat(runs) => {
                let mut factor = index;
                for &(step, count) in runs {
                    for _ in 0..count {
                        let (left, right) = self.factors(factor);
                        factor = step.choose(left, right);
                    }
                }
                return factor;
            }
            Kind::Pair => Member::Pair(
                self.reindex(&morphism.parts[0], index),
                self.reindex(&morphism.parts[1], index),
            ),
            Kind::Inject(tag) => Member::Inj(*tag, index),
            Kind::Integer(n) => Member::Int(*n),
            Kind::Terminal => return Index::UNIT,
            _ => unreachable!("the others are only used into a lifted sum or an exponential"),
        };
        self.index(member)
    }

    pub fn index_of(&mut self, shape: &Shape) -> Index {
        let member = match shape {
            Shape::Unit => return Index::UNIT,
            Shape::Fn => return Index::ONLY,
            Shape::Ml(_) => unreachable!("an ML module has no composed strategy"),
            Shape::Int(n) => Member::Int(*n),
            Shape::Pair(left, right) => Member::Pair(self.index_of(left), self.index_of(right)),
            Shape::Inj(tag, inner) => Member::Inj(*tag, self.index_of(inner)),
        };
        self.index(member)
    }

    pub fn shape(&self, index: Index) -> Shape {
        match self.member(index) {
            Member::Unit => Shape::Unit,
            Member::Only => Shape::Fn,
            Member::Int(n) => Shape::Int(n),
            Member::Pair(left, right) => Shape::pair(self.shape(left), self.shape(right)),
            Member::Inj(tag, inner) => Shape::inj(tag, self.shape(inner)),
        }
    }

    fn functions(&self, index: Index) -> usize {
        match self.member(index) {
            Member::Unit | Member::Int(_) => 0,
            Member::Only => 1,
            Member::Pair(left, right) => self.functions(left) + self.functions(right),
            Member::Inj(_, inner) => self.functions(inner),
        }
    }

    /// The path to function `k`.
    pub fn path_to(&mut self, index: Index, k: FunctionNumber) -> Path {
        let (step, rest) = match self.member(index) {
            Member::Pair(left, right) => match self.functions(left) {
                before if k.get() <= before => (Step::Left, self.path_to(left, k)),
                before => (Step::Right, self.path_to(right, FunctionNumber::new(k.get() - before))),
            },
            Member::Inj(_, inner) => return self.path_to(inner, k),
            _ => return Path::HERE,
        };
        self.path(step, rest)
    }

    /// The number of the function that a path leads to.
    pub fn number_of(&self, index: Index, path: Path) -> FunctionNumber {
        match (self.member(index), self.split(path)) {
            (Member::Pair(left, _), (Step::Left, rest)) => self.number_of(left, rest),
            (Member::Pair(left, right), (Step::Right, rest)) => {
                FunctionNumber::new(self.functions(left) + self.number_of(right, rest).get())
            }
            (Member::Inj(_, inner), _) => self.number_of(inner, path),
            _ => FunctionNumber::FIRST,
        }
    }
}
