//! What the machine computes with: [`Value`]s, [`Closure`]s, and the [`Frame`]s of a [`Context`].

use super::code::Slot;
use super::meter::Meter;
use super::store::Location;
use crate::game::{MoveNumber, Shape};
use crate::lang::Span;
use crate::lang::core::{Constant, Tag};
use smallvec::SmallVec;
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
    Inj(Tag, Rc<Injected>),
    Pair(Rc<Pair>),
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

pub struct Injected(pub Value);

pub struct Pair(pub Value, pub Value);

/// What is left to do in copying a tree from its leaves up.
enum Task<T> {
    Copy(T),
    /// Pair the last two copies.
    Pair,
    /// Inject the last copy.
    Inject(Tag),
}

/// A stack that needs no allocation for the values of everyday moves.
type Stack<T> = SmallVec<[T; 8]>;

fn pop_copy<T>(copies: &mut Stack<T>) -> T {
    copies.pop().expect("the parts are copied before the whole")
}

impl Value {
    /// Whether it points to a node of the heap.
    #[inline(always)]
    pub fn is_shared(&self) -> bool {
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

    pub fn pair(left: Value, right: Value, meter: &mut Meter) -> Value {
        meter.add_node(0);
        Value::Pair(Rc::new(Pair(left, right)))
    }

    pub fn inj(tag: Tag, inner: Value, meter: &mut Meter) -> Value {
        if matches!(inner, Value::Unit) {
            return Value::Bare(tag);
        }
        meter.add_node(0);
        Value::Inj(tag, Rc::new(Injected(inner)))
    }

    pub fn truth(holds: bool) -> Value {
        Value::Bare(if holds { Tag::In1 } else { Tag::In2 })
    }

    /// The value that Opponent's move `number` carries.
    pub fn fill(shape: &Shape, number: MoveNumber, meter: &mut Meter) -> Value {
        let mut functions = 0;
        let mut copies = Stack::new();
        let mut tasks = Stack::new();
        tasks.push(Task::Copy(shape));
        while let Some(task) = tasks.pop() {
            let copy = match task {
                Task::Copy(Shape::Unit) => Value::Unit,
                Task::Copy(Shape::Int(n)) => Value::Int(*n),
                Task::Copy(Shape::Ml(_)) => unreachable!("ML's values are filled by their types"),
                Task::Copy(Shape::Fn) => {
                    functions += 1;
                    Value::Foreign(number.get() as u32, functions)
                }
                Task::Copy(Shape::Pair(left, right)) => {
                    tasks.extend([Task::Pair, Task::Copy(&**right), Task::Copy(&**left)]);
                    continue;
                }
                Task::Copy(Shape::Inj(tag, inner)) => {
                    tasks.extend([Task::Inject(*tag), Task::Copy(&**inner)]);
                    continue;
                }
                Task::Pair => {
                    let right = pop_copy(&mut copies);
                    Value::pair(pop_copy(&mut copies), right, meter)
                }
                Task::Inject(tag) => Value::inj(tag, pop_copy(&mut copies), meter),
            };
            copies.push(copy);
        }
        pop_copy(&mut copies)
    }

    /// The value's shape. The functions that it blanks are added to `functions`, left to right.
    pub fn blank(&self, functions: &mut Vec<Value>) -> Shape {
        let mut copies = Stack::new();
        let mut tasks = Stack::new();
        tasks.push(Task::Copy(self));
        while let Some(task) = tasks.pop() {
            let copy = match task {
                Task::Copy(Value::Unit) => Shape::Unit,
                Task::Copy(Value::Int(n)) => Shape::Int(*n),
                Task::Copy(Value::Bare(tag)) => Shape::inj(*tag, Shape::Unit),
                Task::Copy(Value::Inj(tag, inner)) => {
                    tasks.extend([Task::Inject(*tag), Task::Copy(&inner.0)]);
                    continue;
                }
                Task::Copy(Value::Pair(pair)) => {
                    tasks.extend([Task::Pair, Task::Copy(&pair.1), Task::Copy(&pair.0)]);
                    continue;
                }
                Task::Copy(methods @ (Value::Cell(_) | Value::Exception(_))) => {
                    functions.extend([methods.project(false), methods.project(true)]);
                    Shape::pair(Shape::Fn, Shape::Fn)
                }
                Task::Copy(
                    function @ (Value::Closure(_)
                    | Value::Constant(_)
                    | Value::Set(_)
                    | Value::Get(_)
                    | Value::Catch(_)
                    | Value::Throw(_)
                    | Value::Continuation(_)
                    | Value::Foreign(..)),
                ) => {
                    functions.push(function.clone());
                    Shape::Fn
                }
                Task::Pair => {
                    let right = pop_copy(&mut copies);
                    Shape::pair(pop_copy(&mut copies), right)
                }
                Task::Inject(tag) => Shape::inj(tag, pop_copy(&mut copies)),
            };
            copies.push(copy);
        }
        pop_copy(&mut copies)
    }

    /// Equality, at a type without functions. It adds the parts that it compares to `steps`.
    pub fn equals(&self, other: &Value, steps: &mut u64) -> bool {
        let mut todo = Stack::new();
        todo.push((self, other));
        while let Some(parts) = todo.pop() {
            *steps += 1;
            let agree = match parts {
                (Value::Unit, Value::Unit) => true,
                (Value::Int(a), Value::Int(b)) => a == b,
                (Value::Bare(a), Value::Bare(b)) => a == b,
                (Value::Bare(_), Value::Inj(..)) | (Value::Inj(..), Value::Bare(_)) => false,
                (Value::Inj(a, x), Value::Inj(b, y)) => {
                    todo.push((&x.0, &y.0));
                    a == b
                }
                (Value::Pair(a), Value::Pair(b)) => {
                    todo.push((&a.1, &b.1));
                    todo.push((&a.0, &b.0));
                    true
                }
                _ => unreachable!("only data of one type is compared"),
            };
            if !agree {
                return false;
            }
        }
        true
    }
}

/// Most closures hold so few values that they need no second allocation.
pub type Captured = SmallVec<[Value; 3]>;

pub struct Closure {
    pub function: u32,
    pub captured: Captured,
}

impl Closure {
    pub fn new(function: u32, captured: Captured, meter: &mut Meter) -> Rc<Closure> {
        meter.add_node(captured.len());
        Rc::new(Closure { function, captured })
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

impl Frame {
    /// How many values it saves.
    #[inline(always)]
    pub fn slots(&self) -> usize {
        match self {
            Frame::Let(activation, _) => activation.slots.len(),
            Frame::Catch(_) => 0,
        }
    }
}

/// A frame on a stack.
pub struct Link {
    pub frame: Frame,
    pub rest: Option<Rc<Link>>,
    /// Whether this frame or one of the rest is a handler.
    handles: bool,
}

impl Link {
    /// Empties it.
    pub fn take(&mut self) -> (Frame, Option<Rc<Link>>) {
        (std::mem::replace(&mut self.frame, Frame::Catch(Location(0))), self.rest.take())
    }
}

/// An evaluation context: frames, innermost first, and the Opponent question that they work for.
#[derive(Clone)]
pub struct Context {
    pub stack: Option<Rc<Link>>,
    pub root: MoveNumber,
    /// In a continuation, the source that captured it.
    pub captured_at: Span,
}

impl Context {
    pub fn empty(root: MoveNumber) -> Context {
        Context { stack: None, root, captured_at: Span::default() }
    }

    pub fn push(&mut self, frame: Frame, meter: &mut Meter) {
        meter.add_node(frame.slots());
        let handles = matches!(frame, Frame::Catch(_)) || self.has_handler();
        self.stack = Some(Rc::new(Link { frame, rest: self.stack.take(), handles }));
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
