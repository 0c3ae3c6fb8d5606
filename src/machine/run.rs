//! What the machine does between two moves: a [`Run`] steps its [`Control`] until it must
//! [`Pause`].

use super::meter::{self, Census, Meter};
use super::store::Location;
use super::value::{Activation, Context, Frame, Value};
use super::walk::{Role, Token, Walk};
use super::{Machine, Memory};
use crate::game::{Action, Budget, FunctionNumber, Model, MoveNumber};
use crate::lang::core::Constant;
use crate::lang::{Cause, Span};
use std::mem::replace;
use std::rc::Rc;

/// A function with this many slots, or more, gets new ones at each call.
pub const SPARE: usize = 16;

/// What the machine is about to do.
#[derive(Clone)]
pub enum Control {
    Execute(Activation),
    Apply(Value, Value),
    /// Hand a value to the innermost frame.
    Return(Value),
    /// Control model: look for a handler of this exception.
    Throw(Location),
    /// Monad model: look for a handler whose flag is set.
    Propagate,
}

#[derive(Clone)]
pub struct Run {
    control: Control,
    pub context: Context,
    /// The source that last called or returned.
    pub span: Span,
    pub caught: bool,
    pub jumped: bool,
    pub unwound: Vec<MoveNumber>,
    /// Cleared slots of calls that have ended, by their number, kept to save allocating.
    pub spare: [Option<Box<[Value]>>; SPARE],
}

impl Run {
    pub fn new(control: Control, context: Context, span: Span) -> Run {
        Run {
            control,
            context,
            span,
            caught: false,
            jumped: false,
            unwound: Vec::new(),
            spare: Default::default(),
        }
    }

    /// `catch(e) body`: sets up the handler, and gives the call that is to be made under it.
    #[inline(always)]
    pub(super) fn handle(
        &mut self,
        exception: Location,
        body: Value,
        meter: &mut Meter,
    ) -> (Value, Value) {
        self.context.push(Frame::Catch(exception), meter);
        (body, Value::Unit)
    }

    /// Hands a value to the innermost frame. If there is none, the value is Player's answer.
    fn give(&mut self, value: Value) -> Result<Activation, Pause> {
        match self.context.pop() {
            Some(Frame::Let(mut activation, slot)) => {
                activation.slots[slot as usize].overwrite(value);
                Ok(activation)
            }
            Some(Frame::Catch(_)) => unreachable!("a handler's body has type 0"),
            None => Err(Pause::Move(Action::Ret(self.context.root), value)),
        }
    }

    pub fn add_to<'a>(&'a self, walk: &mut Walk<'a>, emit: &mut dyn FnMut(Token)) {
        walk.context(&self.context, emit);
        match &self.control {
            Control::Execute(activation) => walk.activation(activation, emit),
            Control::Apply(function, argument) => {
                emit(Token::Apply);
                walk.value(function);
                walk.value(argument);
            }
            Control::Return(value) => {
                emit(Token::Return);
                walk.value(value);
            }
            Control::Throw(exception) => walk.cell(Role::Thrown, *exception, emit),
            Control::Propagate => emit(Token::Propagate),
        }
    }

    pub fn show_to<'a>(&'a self, census: &mut Census<'a>) {
        census.stack(&self.context.stack);
        match &self.control {
            Control::Execute(activation) => census.activation(activation),
            Control::Apply(function, argument) => {
                census.value(function);
                census.value(argument);
            }
            Control::Return(value) => census.value(value),
            Control::Throw(_) | Control::Propagate => {}
        }
    }
}

pub enum Pause {
    Move(Action, Value),
    Stuck(Cause),
    OutOfSteps,
    OutOfMemory,
}

impl Machine {
    pub(super) fn advance(&mut self, run: &mut Run, budget: &mut Budget) -> Pause {
        let code = self.code.clone();
        let ceiling = meter::ceiling(budget.bytes);
        while budget.steps > 0 {
            budget.steps -= 1;
            if self.store.is_due() {
                self.collect(run);
            }
            if self.held_bytes() > ceiling && self.measure(run) > budget.bytes {
                return Pause::OutOfMemory;
            }
            let next = match replace(&mut run.control, Control::Propagate) {
                Control::Execute(activation) => {
                    self.execute(&code, activation, run, &mut budget.steps, ceiling)
                }
                Control::Apply(function, argument) => self.apply(function, argument, run),
                Control::Return(value) => run.give(value).map(Control::Execute),
                Control::Throw(exception) => self.throw(exception, run),
                Control::Propagate => self.propagate(run),
            };
            match next {
                Ok(control) => run.control = control,
                Err(pause) => return pause,
            }
        }
        Pause::OutOfSteps
    }

    /// Finds the bytes that the machine really holds, in the middle of a run.
    #[cold]
    fn measure(&mut self, run: &Run) -> usize {
        let mut census = Census::default();
        run.show_to(&mut census);
        census.machine(self);
        self.set_measured(census.total());
        self.held_bytes()
    }

    /// Whether the inner loop must come out, for a collection or a census.
    #[inline(always)]
    pub(super) fn needs_attention(&self, ceiling: usize) -> bool {
        self.store.is_due() || self.held_bytes() > ceiling
    }

    fn collect(&mut self, run: &Run) {
        let mut walk = Walk::new(&self.store);
        let mut cost = self.memories.len();
        let count = &mut |_| cost += 1;
        run.add_to(&mut walk, count);
        for memory in &self.memories {
            if let Memory::Player { functions, waiting, .. } = memory {
                for function in functions {
                    walk.value(function);
                }
                if let Some(context) = waiting {
                    walk.context(context, count);
                }
            }
        }
        walk.finish(count);
        let live = walk.into_cells();
        self.store.sweep(live, cost);
    }

    #[inline(always)]
    pub(super) fn read(&self, location: Location) -> Result<Value, Pause> {
        match self.store.get(location) {
            Some(value) => Ok(value.copy()),
            None => Err(Pause::Stuck(Cause::Unwritten)),
        }
    }

    pub(super) fn write(&mut self, location: Location, value: Value) -> Value {
        self.store.set(location, Some(value));
        Value::Unit
    }

    /// A new cell or exception, which this source makes.
    #[inline(always)]
    pub(super) fn allocate(&mut self, sort: impl Fn(Location) -> Value, span: Span) -> Value {
        let made = sort(self.store.allocate());
        if self.notes.is_some() {
            self.note(&made, span);
        }
        made
    }

    /// `callcc body`: gives the call of the body on the continuation.
    #[inline(always)]
    pub(super) fn capture(&mut self, body: Value, run: &Run) -> (Value, Value) {
        let context = Context { captured_at: run.span, ..run.context.clone() };
        let continuation = Value::Continuation(Rc::new(context));
        if self.notes.is_some() {
            self.note(&continuation, run.span);
        }
        (body, continuation)
    }

    #[cold]
    fn note(&mut self, made: &Value, span: Span) {
        self.notes.get_or_insert_default().push((made.clone(), span));
    }

    fn apply(&mut self, function: Value, argument: Value, run: &mut Run) -> Result<Control, Pause> {
        let call = |(function, argument)| Control::Apply(function, argument);
        Ok(match function {
            Value::Closure(closure) => Control::Execute(run.enter(&self.code, closure, argument)),
            Value::Constant(Constant::New) => Control::Return(self.allocate(Value::Cell, run.span)),
            Value::Constant(Constant::NewExn) => {
                Control::Return(self.allocate(Value::Exception, run.span))
            }
            Value::Constant(Constant::Callcc) => call(self.capture(argument, run)),
            Value::Set(location) => Control::Return(self.write(location, argument)),
            Value::Get(location) => Control::Return(self.read(location)?),
            Value::Catch(exception) => call(run.handle(exception, argument, &mut self.meter)),
            Value::Throw(exception) if self.model == Model::Monad => {
                self.write(exception, Value::Unit);
                Control::Propagate
            }
            Value::Throw(exception) => {
                run.unwound.clear();
                Control::Throw(exception)
            }
            Value::Continuation(context) => {
                // A `handle` returns by a continuation of its own, which is no jump to its reader.
                run.jumped |= context.captured_at != run.span;
                run.context = Rc::unwrap_or_clone(context);
                Control::Return(argument)
            }
            Value::Foreign(n, k) => {
                let call =
                    Action::Call(MoveNumber::new(n as usize), FunctionNumber::new(k as usize));
                return Err(Pause::Move(call, argument));
            }
            _ => unreachable!("the term is well typed"),
        })
    }

    /// Goes to the next handler. When the frames run out, follows the root's control pointer.
    fn throw(&mut self, exception: Location, run: &mut Run) -> Result<Control, Pause> {
        match run.context.pop_handler() {
            Some(handled) if handled == exception => {
                run.caught = true;
                return Ok(Control::Return(Value::Unit));
            }
            Some(_) => {}
            None => {
                run.unwound.push(run.context.root);
                let question =
                    self.target(run.context.root).ok_or(Pause::Stuck(Cause::Uncaught))?;
                run.unwound.push(question);
                run.context = self.waiting(question).clone();
            }
        }
        Ok(Control::Throw(exception))
    }

    /// Goes to the next handler. When the frames run out, the exception is Player's move.
    fn propagate(&mut self, run: &mut Run) -> Result<Control, Pause> {
        let Some(flag) = run.context.pop_handler() else {
            return Err(Pause::Move(Action::Exn(run.context.root), Value::Unit));
        };
        if self.store.get(flag).is_none() {
            return Ok(Control::Propagate);
        }
        self.store.set(flag, None);
        run.caught = true;
        Ok(Control::Return(Value::Unit))
    }
}
