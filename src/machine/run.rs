//! What the machine does between two moves: a [`Run`] steps its [`Control`] until it must [`Pause`].

use super::code::{Code, Instruction, Operand};
use super::store::Location;
use super::value::{Activation, Closure, Context, Frame, Value};
use super::walk::{Token, Walk};
use super::{Comparison, Machine, Memory, heap};
use crate::game::{Action, Model};
use crate::lang::core::{Constant, Operator, Tag};
use crate::lang::{Cause, Span};
use std::mem::replace;
use std::rc::Rc;

/// How many of a reply's comparisons are noted for a search to learn from.
const COMPARISONS: usize = 64;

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
    pub unwound: Vec<usize>,
}

impl Run {
    pub fn new(control: Control, context: Context, span: Span) -> Run {
        Run { control, context, span, caught: false, jumped: false, unwound: Vec::new() }
    }

    pub fn add_to<'a>(&'a self, walk: &mut Walk<'a>, emit: &mut dyn FnMut(Token)) {
        walk.context(&self.context, emit);
        match &self.control {
            Control::Execute(activation) => walk.activation(activation, emit),
            Control::Apply(function, argument) => {
                emit(Token::Plain(b'A', 0));
                walk.value(function);
                walk.value(argument);
            }
            Control::Return(value) => {
                emit(Token::Plain(b'R', 0));
                walk.value(value);
            }
            Control::Throw(exception) => walk.cell(b'T', *exception, emit),
            Control::Propagate => emit(Token::Plain(b'P', 0)),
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
    pub(super) fn advance(&mut self, run: &mut Run, budget: &mut u64) -> Pause {
        let code = self.code.clone();
        while *budget > 0 {
            *budget -= 1;
            if self.store.is_due() {
                self.collect(run);
            }
            if heap::live() + 4 * self.store.len() > heap::WORDS {
                return Pause::OutOfMemory;
            }
            let next = match replace(&mut run.control, Control::Propagate) {
                Control::Execute(activation) => self.execute(&code, activation, run, budget),
                Control::Apply(function, argument) => self.apply(function, argument, run),
                Control::Return(value) => give(value, &mut run.context),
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

    fn collect(&mut self, run: &Run) {
        let store = self.store.clone();
        let (mut walk, mut cost) = (Walk::new(&store), self.memories.len());
        let count = &mut |_| cost += 1;
        run.add_to(&mut walk, count);
        for memory in &self.memories {
            if let Memory::Player { functions, waiting, .. } = memory {
                functions.iter().for_each(|function| walk.value(function));
                waiting.iter().for_each(|context| walk.context(context, count));
            }
        }
        walk.finish(count);
        self.store.sweep(|location| walk.has_met(location), cost);
    }

    /// Runs a function up to its next call or its end. Code has no loops, so that is never long.
    fn execute(&mut self, code: &Code, mut now: Activation, run: &mut Run, budget: &mut u64) -> Result<Control, Pause> {
        let function = &code.functions[now.closure.function as usize];
        loop {
            let at = now.next as usize;
            now.next += 1;
            *budget = budget.saturating_sub(1);
            let (slot, value) = match &function.instructions[at] {
                Instruction::Copy(slot, value) => (slot, now.read(value)),
                Instruction::Pair(slot, left, right) => (slot, Value::pair(now.read(left), now.read(right))),
                Instruction::Inject(slot, tag, inner) => (slot, Value::inj(*tag, now.read(inner))),
                Instruction::Close(slot, index, captured) => {
                    (slot, Value::Closure(Closure::new(*index, captured.iter().map(|each| now.read(each)).collect())))
                }
                Instruction::Operate(slot, operator, left, right) => {
                    run.span = function.spans[at];
                    let (left, right) = (now.read(left), now.read(right));
                    let result = operate(*operator, &left, &right, budget).map_err(Pause::Stuck)?;
                    if let (Value::Int(a), Value::Int(b), Value::Bare(_), ..COMPARISONS) =
                        (&left, &right, &result, self.comparisons.len())
                    {
                        self.comparisons
                            .push(Comparison { place: run.span.start, difference: i128::from(*a) - i128::from(*b) });
                    }
                    (slot, result)
                }
                Instruction::Split(first, second, pair) => {
                    let Value::Pair(pair) = now.read(pair) else { unreachable!("the term is well typed") };
                    now.slots[*first as usize] = pair.0.clone();
                    (second, pair.1.clone())
                }
                Instruction::Case(slot, sum, otherwise) => {
                    let (tag, inner) = match now.read(sum) {
                        Value::Bare(tag) => (tag, Value::Unit),
                        Value::Inj(tag, inner) => (tag, inner.0.clone()),
                        _ => unreachable!("the term is well typed"),
                    };
                    if tag == Tag::In2 {
                        now.next = *otherwise;
                    }
                    (slot, inner)
                }
                Instruction::Jump(to) => {
                    now.next = *to;
                    continue;
                }
                Instruction::Call(slot, callee, argument, dead) => {
                    run.span = function.spans[at];
                    match (now.read(callee), now.read(argument)) {
                        // The store's methods come straight back, and need no frame.
                        (Value::Get(location), _) => (slot, self.read(location)?),
                        (Value::Set(location), value) => (slot, self.write(location, value)),
                        (callee, argument) => {
                            dead.iter().for_each(|&slot| now.slots[slot as usize] = Value::Unit);
                            run.context.push(Frame::Let(now, *slot));
                            return Ok(Control::Apply(callee, argument));
                        }
                    }
                }
                last => {
                    run.span = function.spans[at];
                    return match last {
                        Instruction::TailCall(callee, argument) => {
                            Ok(Control::Apply(now.read(callee), now.read(argument)))
                        }
                        Instruction::Return(value) => Ok(Control::Return(now.read(value))),
                        _ => Err(Pause::Stuck(Cause::Diverge)),
                    };
                }
            };
            now.slots[*slot as usize] = value;
        }
    }

    fn read(&self, location: Location) -> Result<Value, Pause> {
        self.store.get(location).cloned().ok_or(Pause::Stuck(Cause::Unwritten))
    }

    fn write(&mut self, location: Location, value: Value) -> Value {
        self.store.set(location, Some(value));
        Value::Unit
    }

    fn apply(&mut self, function: Value, argument: Value, run: &mut Run) -> Result<Control, Pause> {
        Ok(match function {
            Value::Closure(closure) => {
                let mut slots = vec![Value::Unit; self.code.functions[closure.function as usize].slots as usize];
                slots[0] = argument;
                Control::Execute(Activation { closure, next: 0, slots })
            }
            Value::Constant(Constant::New) => {
                let location = self.store.allocate();
                Control::Return(Value::pair(Value::Set(location), Value::Get(location)))
            }
            Value::Constant(Constant::NewExn) => {
                let exception = self.store.allocate();
                Control::Return(Value::pair(Value::Catch(exception), Value::Throw(exception)))
            }
            Value::Constant(Constant::Callcc) => {
                Control::Apply(argument, Value::Continuation(Rc::new(run.context.clone())))
            }
            Value::Set(location) => Control::Return(self.write(location, argument)),
            Value::Get(location) => Control::Return(self.read(location)?),
            Value::Catch(exception) => {
                run.context.push(Frame::Catch(exception));
                Control::Apply(argument, Value::Unit)
            }
            Value::Throw(exception) if self.model == Model::Monad => {
                self.write(exception, Value::Unit);
                Control::Propagate
            }
            Value::Throw(exception) => {
                run.unwound.clear();
                Control::Throw(exception)
            }
            Value::Continuation(context) => {
                (run.context, run.jumped) = (Rc::unwrap_or_clone(context), true);
                Control::Return(argument)
            }
            Value::Foreign(n, k) => return Err(Pause::Move(Action::Call(n as usize, k as usize), argument)),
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
                let question = self.target(run.context.root).ok_or(Pause::Stuck(Cause::Uncaught))?;
                run.unwound.push(question);
                run.context = self.waiting(question).clone();
            }
        }
        Ok(Control::Throw(exception))
    }

    /// Goes to the next handler. When the frames run out, the exception is Player's move.
    fn propagate(&mut self, run: &mut Run) -> Result<Control, Pause> {
        let flag = run.context.pop_handler().ok_or(Pause::Move(Action::Exn(run.context.root), Value::Unit))?;
        if self.store.get(flag).is_none() {
            return Ok(Control::Propagate);
        }
        self.store.set(flag, None);
        run.caught = true;
        Ok(Control::Return(Value::Unit))
    }
}

fn give(value: Value, context: &mut Context) -> Result<Control, Pause> {
    match context.pop() {
        Some(Frame::Let(mut activation, slot)) => {
            activation.slots[slot as usize] = value;
            Ok(Control::Execute(activation))
        }
        Some(Frame::Catch(_)) => unreachable!("a handler's body has type 0"),
        None => Err(Pause::Move(Action::Ret(context.root), value)),
    }
}

impl Activation {
    #[inline(always)]
    fn read(&self, operand: &Operand) -> Value {
        match *operand {
            Operand::Slot(slot) => self.slots[slot as usize].clone(),
            Operand::Captured(index) => self.closure.captured[index as usize].clone(),
            Operand::Unit => Value::Unit,
            Operand::Int(n) => Value::Int(n),
            Operand::Constant(constant) => Value::Constant(constant),
        }
    }
}

fn operate(operator: Operator, left: &Value, right: &Value, budget: &mut u64) -> Result<Value, Cause> {
    let (&Value::Int(a), &Value::Int(b)) = (left, right) else {
        return Ok(Value::truth(left.equals(right, budget) == (operator == Operator::Eq)));
    };
    let number = |result: Option<i64>| result.map(Value::Int).ok_or(Cause::Overflow);
    match operator {
        Operator::Div | Operator::Mod if b == 0 => Err(Cause::DivisionByZero),
        Operator::Add => number(a.checked_add(b)),
        Operator::Sub => number(a.checked_sub(b)),
        Operator::Mul => number(a.checked_mul(b)),
        Operator::Div => number(a.checked_div(b)),
        Operator::Mod => Ok(Value::Int(a.wrapping_rem(b))),
        Operator::Eq => Ok(Value::truth(a == b)),
        Operator::Ne => Ok(Value::truth(a != b)),
        Operator::Lt => Ok(Value::truth(a < b)),
        Operator::Le => Ok(Value::truth(a <= b)),
        Operator::Gt => Ok(Value::truth(a > b)),
        Operator::Ge => Ok(Value::truth(a >= b)),
    }
}
