//! A [`Walk`] over all that some values reach. It finds the live cells, and spells what it meets as
//! [`Token`]s that do not depend on which locations the cells happen to have.

use super::store::{Location, Store};
use super::value::{Activation, Closure, Context, Frame, Link, Value};
use rustc_hash::FxHashMap as HashMap;
use std::rc::Rc;

pub enum Token {
    /// A constructor and its datum.
    Plain(u8, u64),
    /// Opponent's function `n.k`.
    Foreign(usize, usize),
    /// The Opponent question that a context works for.
    Root(usize),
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
        emit(Token::Plain(b'a', activation.next.into()));
        self.todo.extend(activation.slots.iter().map(Item::Value));
        self.todo.push(Item::Closure(&activation.closure));
    }

    /// Walks everything that has been added.
    pub fn finish(&mut self, emit: &mut dyn FnMut(Token)) {
        while let Some(item) = self.todo.pop() {
            match item {
                Item::Value(value) => self.enter(value, emit),
                Item::Closure(closure) if self.is_new(closure, emit) => {
                    emit(Token::Plain(b'f', closure.function.into()));
                    self.todo.extend(closure.captured.iter().map(Item::Value));
                }
                Item::Stack(Some(link)) if self.is_new(link, emit) => {
                    self.todo.push(Item::Stack(&link.rest));
                    match &link.frame {
                        Frame::Let(activation, _) => self.activation(activation, emit),
                        Frame::Catch(exception) => self.cell(b'h', *exception, emit),
                    }
                }
                Item::Stack(None) => emit(Token::Plain(b'.', 0)),
                Item::Closure(_) | Item::Stack(_) => {}
            }
        }
    }

    fn is_new<T>(&mut self, node: &Rc<T>, emit: &mut dyn FnMut(Token)) -> bool {
        let count = self.nodes.len();
        let number = *self.nodes.entry(Rc::as_ptr(node).cast()).or_insert(count);
        if number < count {
            emit(Token::Plain(b'@', number as u64));
        }
        number == count
    }

    pub fn cell(&mut self, role: u8, location: Location, emit: &mut dyn FnMut(Token)) {
        let Some(store) = self.store else { return emit(Token::Plain(role, location.0)) };
        let count = self.cells.len();
        let number = *self.cells.entry(location).or_insert(count);
        emit(Token::Plain(role, number as u64));
        if number == count {
            let contents = store.get(location);
            emit(Token::Plain(b'=', contents.is_some().into()));
            self.todo.extend(contents.map(Item::Value));
        }
    }

    fn enter(&mut self, value: &'a Value, emit: &mut dyn FnMut(Token)) {
        match value {
            Value::Unit => emit(Token::Plain(b'u', 0)),
            Value::Int(n) => emit(Token::Plain(b'i', *n as u64)),
            Value::Bare(tag) => emit(Token::Plain(b'b', *tag as u64)),
            Value::Constant(constant) => emit(Token::Plain(b'c', *constant as u64)),
            Value::Foreign(n, k) => emit(Token::Foreign(*n as usize, *k as usize)),
            Value::Inj(tag, inner) => {
                emit(Token::Plain(b'+', *tag as u64));
                self.value(&inner.0);
            }
            Value::Pair(pair) => {
                emit(Token::Plain(b'*', 0));
                self.todo.extend([Item::Value(&pair.1), Item::Value(&pair.0)]);
            }
            Value::Closure(closure) => self.todo.push(Item::Closure(closure)),
            Value::Continuation(context) => self.context(context, emit),
            Value::Cell(location) => self.cell(b'v', *location, emit),
            Value::Exception(location) => self.cell(b'x', *location, emit),
            Value::Set(location) => self.cell(b's', *location, emit),
            Value::Get(location) => self.cell(b'g', *location, emit),
            Value::Catch(location) => self.cell(b'e', *location, emit),
            Value::Throw(location) => self.cell(b't', *location, emit),
        }
    }
}
