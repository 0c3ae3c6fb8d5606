//! The [`Heap`], which holds values, environments and frames alike, so that none is dropped by
//! recursion and all are measured.

use super::state::Frame;
use crate::lang::ml_core::CONSTRUCTOR_TAG;
use crate::ml::resolved::{Expr, Look, Pattern, Variable};
use smallvec::SmallVec;
use std::rc::Rc;

/// The most that may be in use after a collection.
pub const MEMORY_BYTES: usize = 192 << 20;
/// The least and the most that is allocated between two collections.
const LEEWAY_BYTES: (usize, usize) = (1 << 20, MEMORY_BYTES / 3);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Id(u32);

/// The first node of a chain of bindings or of frames.
pub type Chain = Option<Id>;

#[derive(Clone, Copy)]
pub enum Value<'a> {
    Int(i64, &'a Look),
    /// With the variable by whose name it is shown, if it is.
    Object(Id, Option<Variable>),
}

pub type Values<'a> = SmallVec<[Value<'a>; 2]>;

impl Value<'_> {
    pub const UNIT: Value<'static> = Value::Int(0, &Look::Unit);

    pub fn int(number: i64) -> Self {
        Value::Int(number, const { &Look::Plain })
    }

    pub fn truth(holds: bool) -> Self {
        Value::Int(holds.into(), const { &Look::Bool })
    }

    /// Of a value whose type is laid out as an integer.
    pub fn number(self) -> i64 {
        match self {
            Value::Int(number, _) => number,
            Value::Object(..) => 0,
        }
    }

    pub fn id(self) -> Option<Id> {
        match self {
            Value::Int(..) => None,
            Value::Object(id, _) => Some(id),
        }
    }

    pub fn name(self) -> Option<Variable> {
        match self {
            Value::Int(..) => None,
            Value::Object(_, name) => name,
        }
    }

    pub fn named(self, name: Variable) -> Self {
        self.id().map_or(self, |id| Value::Object(id, Some(name)))
    }
}

/// The number of something mutable. Those that the library makes in advance are negative.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Location(pub i32);

#[derive(Clone)]
pub enum Kind<'a> {
    Free,
    Text(Rc<[u8]>),
    /// It has a location if some field is a cell.
    Block {
        tag: u32,
        look: &'a Look,
        location: Option<Location>,
    },
    /// It has a location unless it is a block's field.
    Cell(Option<Location>),
    Closure {
        function: &'a Expr,
        is_library: bool,
    },
    /// A closure, and fewer arguments than it takes.
    Partial,
    /// Its number. Its frames are `next`.
    Continuation(u32),
    Binding(Variable),
    /// In an environment: what the view in this pattern gave.
    Viewed(&'a Pattern),
    Frame(Frame<'a>),
}

pub struct Node<'a> {
    pub kind: Kind<'a>,
    pub values: Values<'a>,
    /// The rest of a chain.
    pub next: Chain,
    /// A closure's or a frame's.
    pub environment: Chain,
}

impl<'a> Node<'a> {
    pub fn new(kind: Kind<'a>, values: impl IntoIterator<Item = Value<'a>>) -> Node<'a> {
        Node { kind, values: values.into_iter().collect(), next: None, environment: None }
    }

    fn bytes(&self) -> usize {
        let spilled = if self.values.spilled() { self.values.capacity() } else { 0 };
        let text = if let Kind::Text(text) = &self.kind { text.len() } else { 0 };
        size_of::<Node>() + spilled * size_of::<Value>() + text
    }
}

#[derive(Default)]
pub struct Heap<'a> {
    nodes: Vec<Node<'a>>,
    free: Vec<Id>,
    live_bytes: usize,
    new_bytes: usize,
}

impl<'a> std::ops::Index<Id> for Heap<'a> {
    type Output = Node<'a>;

    fn index(&self, id: Id) -> &Node<'a> {
        &self.nodes[id.0 as usize]
    }
}

impl<'a> std::ops::IndexMut<Id> for Heap<'a> {
    fn index_mut(&mut self, id: Id) -> &mut Node<'a> {
        &mut self.nodes[id.0 as usize]
    }
}

impl<'a> Heap<'a> {
    pub fn add(&mut self, node: Node<'a>) -> Id {
        self.new_bytes += node.bytes();
        let Some(id) = self.free.pop() else {
            self.nodes.push(node);
            return Id(self.nodes.len() as u32 - 1);
        };
        self[id] = node;
        id
    }

    pub fn object(&mut self, kind: Kind<'a>, of: impl IntoIterator<Item = Value<'a>>) -> Value<'a> {
        Value::Object(self.add(Node::new(kind, of)), None)
    }

    pub fn new_text(&mut self, bytes: impl Into<Rc<[u8]>>) -> Value<'a> {
        self.object(Kind::Text(bytes.into()), [])
    }

    pub fn kind(&self, value: Value) -> Option<&Kind<'a>> {
        value.id().map(|id| &self[id].kind)
    }

    pub fn fields(&self, value: Value) -> &[Value<'a>] {
        value.id().map_or(&[], |id| &self[id].values)
    }

    /// Types see to it that there is such a field.
    pub fn field(&self, value: Value, index: usize) -> Value<'a> {
        self.fields(value).get(index).copied().unwrap_or(Value::UNIT)
    }

    /// What a cell holds. Any other value is itself.
    pub fn content(&self, value: Value<'a>) -> Value<'a> {
        if let Some(Kind::Cell(_)) = self.kind(value) { self.field(value, 0) } else { value }
    }

    pub fn text(&self, value: Value) -> &[u8] {
        if let Some(Kind::Text(text)) = self.kind(value) { text } else { &[] }
    }

    pub fn tag(&self, value: Value) -> Option<u32> {
        if let Kind::Block { tag, .. } = self.kind(value)? { Some(*tag) } else { None }
    }

    pub fn location(&self, value: Value) -> Option<Location> {
        match self.kind(value)? {
            Kind::Block { location, .. } | Kind::Cell(location) => *location,
            _ => None,
        }
    }

    pub fn is_function(&self, value: Value) -> bool {
        use Kind::{Closure, Continuation, Partial};
        matches!(self.kind(value), Some(Closure { .. } | Partial | Continuation(_)))
    }

    /// The number of an exception's constructor, if it is one.
    pub fn constructor_number(&self, value: Value) -> Option<i64> {
        let is_one = matches!(
            self.kind(value),
            Some(Kind::Block { tag: CONSTRUCTOR_TAG, look: Look::Plain, .. })
        );
        is_one.then(|| self.field(value, 1).number())
    }

    pub fn constructor_of(&self, exception: Value<'a>) -> Value<'a> {
        if self.constructor_number(exception).is_some() {
            exception
        } else {
            self.field(exception, 0)
        }
    }

    pub fn items(&self, mut list: Value<'a>) -> impl Iterator<Item = Value<'a>> {
        std::iter::from_fn(move || {
            let &[item, rest] = self.fields(list) else { return None };
            list = rest;
            Some(item)
        })
    }

    pub fn chain(&self, first: Chain) -> impl Iterator<Item = &Node<'a>> {
        std::iter::successors(first.map(|id| &self[id]), |node| node.next.map(|id| &self[id]))
    }

    /// Whether so many more bytes might fit.
    pub fn has_room(&self, bytes: usize) -> bool {
        self.live_bytes.saturating_add(bytes) <= MEMORY_BYTES
    }

    /// Whether enough has been allocated to pay for a collection.
    pub fn is_due(&self) -> bool {
        let swept = self.nodes.len() * size_of::<Node>();
        self.new_bytes > self.live_bytes.max(swept / 2).clamp(LEEWAY_BYTES.0, LEEWAY_BYTES.1)
    }

    /// Frees what the roots do not reach.
    pub fn collect(&mut self, mut pending: Vec<Id>) {
        let mut is_reached = vec![false; self.nodes.len()];
        (self.live_bytes, self.new_bytes) = (0, 0);
        while let Some(id) = pending.pop() {
            if !std::mem::replace(&mut is_reached[id.0 as usize], true) {
                let node = &self.nodes[id.0 as usize];
                self.live_bytes += node.bytes();
                pending.extend(node.next.into_iter().chain(node.environment));
                pending.extend(node.values.iter().filter_map(|value| value.id()));
            }
        }
        for (index, node) in self.nodes.iter_mut().enumerate().rev() {
            if !is_reached[index] && !matches!(node.kind, Kind::Free) {
                *node = Node::new(Kind::Free, []);
                self.free.push(Id(index as u32));
            }
        }
    }
}
