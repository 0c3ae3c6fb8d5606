//! A [`Walk`] over all that some values reach. It finds the live cells, and spells what it meets as
//! [`Token`]s that do not depend on which locations the cells happen to have.

use super::store::{Location, Store};
use super::value::{Activation, Closure, Context, Frame, Link, Value};
use crate::game::{FunctionNumber, MoveNumber};
use crate::lang::core::{Constant, Tag};
use rustc_hash::FxHashMap as HashMap;
use std::rc::Rc;

/// One part of a machine's state. Its own parts, if it has any, are the tokens that follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)] // so that its kind is one byte to hash
pub enum Token {
    Unit,
    Int(i64),
    Bare(Tag),
    Inj(Tag),
    Pair,
    Constant(Constant),
    /// A closure of the function with this index.
    Closure(u32),
    /// Opponent's function `n.k`.
    Foreign(MoveNumber, FunctionNumber),
    /// A use of the cell with this number.
    Cell(Role, u64),
    /// After the first use of a cell: whether it has contents.
    Written(bool),
    /// The Opponent question that a context works for.
    Root(MoveNumber),
    /// A function that is to go on at this instruction.
    Activation(u32),
    EndOfStack,
    /// The closure or the frame that was met with this number.
    Again(usize),
    /// In ML: an integer, a constant or some bytes of a string; and an object's header.
    Word(i64),
    Object(i64),
    /// What a run is about to do.
    Apply,
    Return,
    Propagate,
}

/// How a cell is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[repr(u8)]
pub enum Role {
    Variable,
    Set,
    Get,
    Exception,
    Catch,
    Throw,
    /// The exception that a frame handles.
    Handled,
    /// The exception that a run seeks a handler for.
    Thrown,
}

enum Item<'a> {
    Value(&'a Value),
    Closure(&'a Rc<Closure>),
    Stack(&'a Option<Rc<Link>>),
}

pub struct Walk<'a> {
    /// Without a store, a cell is spelled as its location and is not entered.
    store: Option<&'a Store>,
    todo: Vec<Item<'a>>,
    /// The cells and the shared nodes met so far, numbered in the order of meeting.
    cells: HashMap<Location, usize>,
    nodes: HashMap<*const (), usize>,
}

impl<'a> Walk<'a> {
    pub fn new(store: &'a Store) -> Walk<'a> {
        Walk { store: Some(store), ..Walk::shallow() }
    }

    pub fn shallow() -> Walk<'a> {
        Walk { store: None, todo: Vec::new(), cells: HashMap::default(), nodes: HashMap::default() }
    }

    /// The cells that it has met.
    pub fn into_cells(self) -> impl Iterator<Item = Location> + use<> {
        self.cells.into_keys()
    }

    pub fn value(&mut self, value: &'a Value) {
        self.todo.push(Item::Value(value));
    }

    pub fn context(&mut self, context: &'a Context, emit: &mut dyn FnMut(Token)) {
        emit(Token::Root(context.root));
        self.todo.push(Item::Stack(&context.stack));
    }

    pub fn activation(&mut self, activation: &'a Activation, emit: &mut dyn FnMut(Token)) {
        emit(Token::Activation(activation.next));
        self.todo.extend(activation.slots.iter().map(Item::Value));
        self.todo.push(Item::Closure(&activation.closure));
    }

    /// Walks everything that has been added.
    pub fn finish(&mut self, emit: &mut dyn FnMut(Token)) {
        while let Some(item) = self.todo.pop() {
            match item {
                Item::Value(value) => self.enter(value, emit),
                Item::Closure(closure) if self.is_new(closure, emit) => {
                    emit(Token::Closure(closure.function));
                    self.todo.extend(closure.captured.iter().map(Item::Value));
                }
                Item::Stack(Some(link)) if self.is_new(link, emit) => {
                    self.todo.push(Item::Stack(&link.rest));
                    match &link.frame {
                        Frame::Let(activation, _) => self.activation(activation, emit),
                        Frame::Catch(exception) => self.cell(Role::Handled, *exception, emit),
                    }
                }
                Item::Stack(None) => emit(Token::EndOfStack),
                Item::Closure(_) | Item::Stack(_) => {}
            }
        }
    }

    fn is_new<T>(&mut self, node: &Rc<T>, emit: &mut dyn FnMut(Token)) -> bool {
        let count = self.nodes.len();
        let number = *self.nodes.entry(Rc::as_ptr(node).cast()).or_insert(count);
        if number < count {
            emit(Token::Again(number));
        }
        number == count
    }

    pub fn cell(&mut self, role: Role, location: Location, emit: &mut dyn FnMut(Token)) {
        let Some(store) = self.store else { return emit(Token::Cell(role, location.0)) };
        let count = self.cells.len();
        let number = *self.cells.entry(location).or_insert(count);
        emit(Token::Cell(role, number as u64));
        if number == count {
            let contents = store.get(location);
            emit(Token::Written(contents.is_some()));
            self.todo.extend(contents.map(Item::Value));
        }
    }

    fn enter(&mut self, value: &'a Value, emit: &mut dyn FnMut(Token)) {
        match value {
            Value::Unit => emit(Token::Unit),
            Value::Int(n) => emit(Token::Int(*n)),
            Value::Bare(tag) => emit(Token::Bare(*tag)),
            Value::Constant(constant) => emit(Token::Constant(*constant)),
            Value::Foreign(n, k) => {
                emit(Token::Foreign(MoveNumber::new(*n as usize), FunctionNumber::new(*k as usize)))
            }
            Value::Inj(tag, inner) => {
                emit(Token::Inj(*tag));
                self.value(&inner.0);
            }
            Value::Pair(pair) => {
                emit(Token::Pair);
                self.todo.extend([Item::Value(&pair.1), Item::Value(&pair.0)]);
            }
            Value::Closure(closure) => self.todo.push(Item::Closure(closure)),
            Value::Continuation(context) => self.context(context, emit),
            Value::Cell(location) => self.cell(Role::Variable, *location, emit),
            Value::Exception(location) => self.cell(Role::Exception, *location, emit),
            Value::Set(location) => self.cell(Role::Set, *location, emit),
            Value::Get(location) => self.cell(Role::Get, *location, emit),
            Value::Catch(location) => self.cell(Role::Catch, *location, emit),
            Value::Throw(location) => self.cell(Role::Throw, *location, emit),
        }
    }
}
