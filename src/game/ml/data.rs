//! ML's values in a move: the [`Node`]s of a shape, [`Handle`]s, and a move's [`Effects`].

use crate::game::{MoveNumber, Shape};
use crate::lang::interface::{ArgumentLabel, Name};
use std::fmt;
use std::rc::Rc;

/// `#4.1`: the first handle that move 4 makes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Handle {
    pub made_by: MoveNumber,
    /// From 1, left to right.
    pub index: usize,
}

impl Handle {
    /// `#new`: in a move that is only proposed, the next handle that it makes.
    pub const NEW: Handle = Handle { made_by: MoveNumber::new(0), index: 0 };
}

impl fmt::Display for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Handle::NEW => f.write_str("#new"),
            Handle { made_by, index } => write!(f, "#{made_by}.{index}"),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Node {
    pub head: Head,
    pub parts: Vec<Shape>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Head {
    Bool(bool),
    Char(u8),
    Text(Rc<[u8]>),
    Handle(Handle),
    Tuple,
    /// Its parts are its items, as are a vector's and an array's.
    List,
    Vector,
    Array,
    Ref,
    /// A record, or a structure's values, with a name for each part.
    Record(Rc<[Name]>),
    /// A datatype's or an exception's, with a part for each field.
    Constructor(Name),
    /// `C {x = 1}`, with a part for each field.
    InlineRecord(Name, Rc<[Name]>),
    /// `ref 0 as #4.1`: something mutable, when it first crosses. From then on it is its handle.
    /// A move that is only proposed may leave this out.
    Shared(Handle),
    /// Only as written: `[a, b]`, which has two items in Standard ML and one in OCaml.
    Commas,
    /// Only as written: `[|a, b|]`, likewise.
    ArrayCommas,
    /// Only as written: the value of `call push V`, whose action is not yet known.
    Callee(Name),
    /// Only as written: the argument `~x:V` or `?x:V`.
    Labelled(ArgumentLabel),
}

impl Shape {
    pub fn node(head: Head, parts: Vec<Shape>) -> Shape {
        Shape::Ml(Rc::new(Node { head, parts }))
    }

    pub fn leaf(head: Head) -> Shape {
        Shape::node(head, Vec::new())
    }

    pub fn handle(handle: Handle) -> Shape {
        Shape::leaf(Head::Handle(handle))
    }

    pub fn as_node(&self) -> Option<(&Head, &[Shape])> {
        match self {
            Shape::Ml(node) => Some((&node.head, &node.parts)),
            _ => None,
        }
    }

    /// The value as it would be given again: what it shares is just a handle.
    pub fn again(&self) -> Shape {
        let mut builder = Builder::default();
        let mut todo = vec![self];
        while let Some(shape) = todo.pop() {
            match shape.as_node() {
                Some((Head::Shared(handle), _)) => builder.whole(Shape::handle(*handle)),
                Some((head, parts @ [_, ..])) => {
                    builder.open(head.clone(), parts.len());
                    todo.extend(parts.iter().rev());
                }
                _ => builder.whole(shape.clone()),
            }
        }
        builder.finish()
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        let mut parts = std::mem::take(&mut self.parts);
        while let Some(mut part) = parts.pop() {
            if let Shape::Ml(node) = &mut part
                && let Some(node) = Rc::get_mut(node)
            {
                parts.append(&mut node.parts);
            }
        }
    }
}

/// Builds a shape from the outside in and from left to right, with no recursion.
#[derive(Default)]
pub struct Builder {
    /// The nodes that lack parts, outermost first, each with how many it is to have.
    open: Vec<(Head, Vec<Shape>, usize)>,
    done: Option<Shape>,
}

impl Builder {
    /// The next part is a node, whose own parts follow.
    pub fn open(&mut self, head: Head, parts: usize) {
        match parts {
            0 => self.whole(Shape::leaf(head)),
            _ => self.open.push((head, Vec::with_capacity(parts), parts)),
        }
    }

    pub fn whole(&mut self, mut shape: Shape) {
        while let Some((head, mut parts, count)) = self.open.pop() {
            parts.push(shape);
            if parts.len() < count {
                return self.open.push((head, parts, count));
            }
            shape = Shape::node(head, parts);
        }
        self.done = Some(shape);
    }

    pub fn finish(self) -> Shape {
        self.done.expect("every node has been given its parts")
    }
}

/// One cell of something that is shared.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Place {
    /// `#4.1 := V`
    Contents,
    /// `#4.1.x <- V`
    Field(Name),
    /// `#4.1.(2) <- V`
    Index(usize),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Write {
    pub shared: Handle,
    pub place: Place,
    pub value: Shape,
}

/// What a side has done since the last move that the other side can see. Its functions and handles
/// are counted after those of the move's value.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Effects(Option<Rc<(Vec<u8>, Vec<Write>)>>);

impl Effects {
    pub fn new(printed: Vec<u8>, writes: Vec<Write>) -> Effects {
        Effects((!printed.is_empty() || !writes.is_empty()).then(|| Rc::new((printed, writes))))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// What Player has written to standard output.
    pub fn printed(&self) -> &[u8] {
        self.0.as_ref().map_or(&[], |effects| &effects.0)
    }

    /// Player's are the cells whose contents are not what they were. A function or an abstract
    /// value cannot be seen to be the same, so a cell that holds one is in each of Player's moves.
    pub fn writes(&self) -> &[Write] {
        self.0.as_ref().map_or(&[], |effects| &effects.1)
    }
}
