//! What the machine computes with: [`Value`]s, [`Closure`]s, and the [`Frame`]s of a [`Context`].

use super::code::Slot;
use super::heap::{self, Weight};
use super::store::Location;
use crate::game::Shape;
use crate::lang::core::{Constant, Tag};
use std::mem::take;
use std::rc::Rc;

/// Its tag is a whole word, since a processor stalls on reading a word that was written in parts.
#[derive(Clone, Default)]
#[repr(u64)]
pub enum Value {
    #[default]
    Unit,
    Int(i64),
    /// `in1 ()` or `in2 ()`, which so need no allocation
    Bare(Tag),
    Inj(Tag, Rc<(Value, Weight)>),
    Pair(Rc<(Value, Value, Weight)>),
    Closure(Rc<Closure>),
    Constant(Constant),
    /// `(set(a), !a)` and `(catch(e), throw(e))`, which so need no allocation either
    Cell(Location),
    Exception(Location),
    /// `set(a)`
    Set(Location),
    /// `!a`
    Get(Location),
    /// `catch(e)`. An exception is named by a location, which in the monad model holds its flag.
    Catch(Location),
    /// `throw(e)`
    Throw(Location),
    /// `λx. #E[[x]]`
    Continuation(Rc<Context>),
    /// Opponent's function `n.k`
    Foreign(u32, u32),
}

impl Value {
    #[inline(always)]
    fn is_shared(&self) -> bool {
        matches!(self, Value::Inj(..) | Value::Pair(_) | Value::Closure(_) | Value::Continuation(_))
    }

    /// `clone`, with the commonest cases in line.
    #[inline(always)]
    pub fn copy(&self) -> Value {
        match *self {
            Value::Unit => Value::Unit,
            Value::Int(n) => Value::Int(n),
            _ => self.clone(),
        }
    }

    /// Assignment, in line where the old value needs no drop.
    #[inline(always)]
    pub fn overwrite(&mut self, value: Value) {
        if self.is_shared() {
            *self = value
        } else {
            std::mem::forget(std::mem::replace(self, value))
        }
    }

    /// A half of a pair.
    #[inline(always)]
    pub fn project(&self, second: bool) -> Value {
        match (self, second) {
            (Value::Cell(location), false) => Value::Set(*location),
            (Value::Cell(location), true) => Value::Get(*location),
            (Value::Exception(location), false) => Value::Catch(*location),
            (Value::Exception(location), true) => Value::Throw(*location),
            (Value::Pair(pair), false) => pair.0.copy(),
            (Value::Pair(pair), true) => pair.1.copy(),
            _ => unreachable!("the term is well typed"),
        }
    }

    pub fn pair(left: Value, right: Value) -> Value {
        Value::Pair(Rc::new((left, right, Weight::of(0))))
    }

    pub fn inj(tag: Tag, inner: Value) -> Value {
        if matches!(inner, Value::Unit) {
            Value::Bare(tag)
        } else {
            Value::Inj(tag, Rc::new((inner, Weight::of(0))))
        }
    }

    pub fn truth(holds: bool) -> Value {
        Value::Bare(if holds { Tag::In1 } else { Tag::In2 })
    }

    /// The value that Opponent's move `number` carries; `count` counts its functions.
    pub fn fill(shape: &Shape, number: usize, count: &mut u32) -> Value {
        match shape {
            Shape::Unit => Value::Unit,
            Shape::Int(n) => Value::Int(*n),
            Shape::Pair(a, b) => {
                Value::pair(Value::fill(a, number, count), Value::fill(b, number, count))
            }
            Shape::Inj(tag, inner) => Value::inj(*tag, Value::fill(inner, number, count)),
            Shape::Fn => {
                *count += 1;
                Value::Foreign(number as u32, *count)
            }
        }
    }

    /// The value's shape. The functions that it blanks are added to `functions`.
    pub fn blank(&self, functions: &mut Vec<Value>) -> Shape {
        match self {
            Value::Unit => Shape::Unit,
            Value::Int(n) => Shape::Int(*n),
            Value::Bare(tag) => Shape::inj(*tag, Shape::Unit),
            Value::Inj(tag, inner) => Shape::inj(*tag, inner.0.blank(functions)),
            Value::Pair(_) | Value::Cell(_) | Value::Exception(_) => Shape::pair(
                self.project(false).blank(functions),
                self.project(true).blank(functions),
            ),
            function => {
                functions.push(function.clone());
                Shape::Fn
            }
        }
    }

    /// Equality, at a type without functions. It adds the parts that it compares to `steps`.
    pub fn equals(&self, other: &Value, steps: &mut u64) -> bool {
        *steps += 1;
        match (self, other) {
            (Value::Unit, Value::Unit) => true,
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::Bare(a), Value::Bare(b)) => a == b,
            (Value::Inj(a, x), Value::Inj(b, y)) => a == b && x.0.equals(&y.0, steps),
            (Value::Pair(a), Value::Pair(b)) => a.0.equals(&b.0, steps) && a.1.equals(&b.1, steps),
            _ => false,
        }
    }
}

/// Most closures hold so few values that they need no second allocation.
pub type Captured = smallvec::SmallVec<[Value; 3]>;

pub struct Closure {
    pub function: u32,
    pub captured: Captured,
    _weight: Weight,
}

impl Closure {
    pub fn new(function: u32, captured: Captured) -> Rc<Closure> {
        Rc::new(Closure { function, _weight: Weight::of(captured.len()), captured })
    }
}

impl Drop for Closure {
    fn drop(&mut self) {
        if self.captured.iter().any(Value::is_shared) {
            heap::release(take(&mut self.captured));
        }
    }
}

/// A function that is part-way through.
#[derive(Clone)]
pub struct Activation {
    pub closure: Rc<Closure>,
    pub next: u32,
    pub slots: Box<[Value]>,
}

#[derive(Clone)]
pub enum Frame {
    /// `let x = [_] in M`: put the result in the slot and go on.
    Let(Activation, Slot),
    /// `catch(e) λ(). [_]`
    Catch(Location),
}

pub struct Link {
    pub frame: Frame,
    pub rest: Option<Rc<Link>>,
    /// Whether this frame or one of the rest is a handler.
    handles: bool,
    _weight: Weight,
}

impl Link {
    fn take(&mut self) -> (Frame, Option<Rc<Link>>) {
        (std::mem::replace(&mut self.frame, Frame::Catch(Location(0))), self.rest.take())
    }
}

impl Drop for Link {
    fn drop(&mut self) {
        if self.rest.is_some() || matches!(self.frame, Frame::Let(..)) {
            heap::release(self.take());
        }
    }
}

/// An evaluation context: frames, innermost first, and the Opponent question that they work for.
#[derive(Clone)]
pub struct Context {
    pub stack: Option<Rc<Link>>,
    pub root: usize,
}

impl Context {
    pub fn push(&mut self, frame: Frame) {
        let weight = Weight::of(if let Frame::Let(activation, _) = &frame {
            activation.slots.len()
        } else {
            0
        });
        let handles = matches!(frame, Frame::Catch(_)) || self.has_handler();
        self.stack =
            Some(Rc::new(Link { frame, rest: self.stack.take(), handles, _weight: weight }));
    }

    pub fn has_handler(&self) -> bool {
        self.stack.as_ref().is_some_and(|top| top.handles)
    }

    /// Takes the innermost frame, copying it only if a continuation or a saved question shares it.
    pub fn pop(&mut self) -> Option<Frame> {
        let mut top = self.stack.take()?;
        let (frame, rest) = match Rc::get_mut(&mut top) {
            Some(link) => link.take(),
            None => (top.frame.clone(), top.rest.clone()),
        };
        self.stack = rest;
        Some(frame)
    }

    /// Drops frames up to and with the nearest handler, and gives that handler's exception.
    pub fn pop_handler(&mut self) -> Option<Location> {
        while let Some(top) = self.stack.take() {
            self.stack = top.rest.clone();
            if let Frame::Catch(exception) = top.frame {
                return Some(exception);
            }
        }
        None
    }
}
