//! [`Classes`] of values that may meet: two values are in one class if they may come to one place.
//! So are their parts, their arguments and their results.

use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Class(u32);

/// A way from a value to another.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edge {
    Parameter,
    Result,
    /// What a cell holds, or a continuation is thrown.
    Content,
    /// Any field.
    Element,
    /// By its index, and the block's tag if that is known.
    Field(u32, Option<u32>),
}

#[derive(Default)]
pub struct Classes {
    /// A class that has been merged into another leads to that.
    leaders: Vec<Class>,
    /// No edge of a class is a special case of another.
    edges: Vec<BTreeMap<Edge, Class>>,
    to_merge: Vec<(Class, Class)>,
}

impl Classes {
    pub fn fresh(&mut self) -> Class {
        let class = Class(self.leaders.len() as u32);
        self.leaders.push(class);
        self.edges.push(BTreeMap::new());
        class
    }

    /// The one name of a class.
    pub fn find(&mut self, mut class: Class) -> Class {
        while self.leaders[class.0 as usize] != class {
            let next = self.leaders[self.leaders[class.0 as usize].0 as usize];
            self.leaders[class.0 as usize] = next;
            class = next;
        }
        class
    }

    pub fn along(&mut self, class: Class, edge: Edge) -> Class {
        let (class, part) = (self.find(class), self.fresh());
        self.attach(class, edge, part);
        self.settle();
        part
    }

    pub fn merge(&mut self, a: Class, b: Class) {
        self.to_merge.push((a, b));
        self.settle();
    }

    fn settle(&mut self) {
        while let Some((a, b)) = self.to_merge.pop() {
            let mut both = [self.find(a), self.find(b)];
            if both[0] == both[1] {
                continue;
            }
            both.sort_by_key(|class| (self.edges[class.0 as usize].len(), !class.0));
            let [smaller, larger] = both;
            self.leaders[smaller.0 as usize] = larger;
            for (edge, part) in std::mem::take(&mut self.edges[smaller.0 as usize]) {
                self.attach(larger, edge, part);
            }
        }
    }

    fn attach(&mut self, class: Class, edge: Edge, part: Class) {
        let edges = &mut self.edges[class.0 as usize];
        let general = match edge {
            Edge::Field(index, _) => [Edge::Element, Edge::Field(index, None), edge],
            _ => [edge; 3],
        };
        if let Some(known) = general.iter().find_map(|edge| edges.get(edge)) {
            return self.to_merge.push((*known, part));
        }
        let last = match edge {
            Edge::Element => Edge::Field(u32::MAX, Some(u32::MAX)),
            Edge::Field(index, None) => Edge::Field(index, Some(u32::MAX)),
            _ => edge,
        };
        while let Some((&special, &known)) = edges.range(edge..=last).next() {
            edges.remove(&special);
            self.to_merge.push((known, part));
        }
        edges.insert(edge, part);
    }

    /// Whether it has a function in it, or is called.
    pub fn is_function(&self, leader: Class) -> bool {
        self.edges[leader.0 as usize].contains_key(&Edge::Parameter)
    }

    pub fn leaders(&self) -> Vec<Class> {
        let all = (0..self.leaders.len() as u32).map(Class);
        all.filter(|class| self.leaders[class.0 as usize] == *class).collect()
    }

    fn parts(&mut self, leader: Class) -> Vec<Class> {
        let parts: Vec<Class> = self.edges[leader.0 as usize].values().copied().collect();
        parts.into_iter().map(|part| self.find(part)).collect()
    }

    /// These classes, and all that edges lead to from them.
    pub fn below(&mut self, classes: &[Class]) -> FxHashSet<Class> {
        let start = classes.iter().map(|class| self.find(*class)).collect();
        reach(start, |class| self.parts(class))
    }

    /// These leaders, and all from which edges lead to them.
    pub fn above(&mut self, leaders: Vec<Class>) -> FxHashSet<Class> {
        let mut wholes: FxHashMap<Class, Vec<Class>> = FxHashMap::default();
        for whole in self.leaders() {
            for part in self.parts(whole) {
                wholes.entry(part).or_default().push(whole);
            }
        }
        reach(leaders, |class| wholes.remove(&class).unwrap_or_default())
    }
}

/// All that can be reached from some starts, which are among it.
pub fn reach<T: Copy + Eq + std::hash::Hash>(
    mut pending: Vec<T>,
    mut next: impl FnMut(T) -> Vec<T>,
) -> FxHashSet<T> {
    let mut reached = FxHashSet::default();
    while let Some(item) = pending.pop() {
        if reached.insert(item) {
            pending.extend(next(item));
        }
    }
    reached
}
