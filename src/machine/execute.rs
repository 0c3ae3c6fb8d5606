//! The machine's inner loop: it runs code, and goes straight on through calls of closures.
//! All else it hands back as a [`Control`].
//!
//! The page is compiled for size, which inlines next to nothing unasked; hence the attributes.

use super::code::{Code, Instruction, Operand, Slot};
use super::run::{Control, Pause, Run, SPARE};
use super::value::{Activation, Captured, Closure, Frame, Value};
use super::{Comparison, Machine};
use crate::lang::core::{Constant, Operator, Tag};
use crate::lang::{Cause, Span};
use std::rc::Rc;

/// How many of a reply's comparisons are noted for a search to learn from.
const COMPARISONS: usize = 64;

/// What the running function can name.
struct Locals<'a> {
    slots: &'a mut [Value],
    captured: &'a [Value],
}

impl Locals<'_> {
    #[inline(always)]
    fn get<'a>(&'a self, operand: &'a Operand) -> &'a Value {
        match operand {
            Operand::Slot(slot) => &self.slots[*slot as usize],
            Operand::Captured(index) => &self.captured[*index as usize],
            Operand::Literal(value) => value,
        }
    }

    #[inline(always)]
    fn put(&mut self, slot: Slot, value: Value) {
        self.slots[slot as usize].overwrite(value);
    }
}

/// How a stretch of code ends.
enum Exit {
    Call(Slot, Value, Value),
    TailCall(Value, Value),
    Return(Value),
}

impl Run {
    /// The start of a call.
    #[inline(always)]
    pub(super) fn enter(
        &mut self,
        code: &Code,
        closure: Rc<Closure>,
        argument: Value,
    ) -> Activation {
        let count = code.functions[closure.function as usize].slots as usize;
        let spare = if count < SPARE { self.spare[count].take() } else { None };
        let mut slots = spare.unwrap_or_else(|| vec![Value::Unit; count].into());
        slots[0].overwrite(argument);
        Activation { closure, next: 0, slots }
    }

    #[inline(always)]
    fn leave(&mut self, Activation { mut slots, .. }: Activation) {
        let count = slots.len();
        if count < SPARE {
            for slot in &mut *slots {
                slot.overwrite(Value::Unit);
            }
            self.spare[count] = Some(slots);
        }
    }
}

impl Machine {
    /// Code has no loops, so this looks at its steps, and at the `ceiling` on its bytes, only when
    /// it calls or returns.
    pub(super) fn execute(
        &mut self,
        code: &Code,
        mut now: Activation,
        run: &mut Run,
        steps: &mut u64,
        ceiling: usize,
    ) -> Result<Control, Pause> {
        loop {
            let (callee, value) = match self.stretch(code, &mut now, &mut run.span, steps)? {
                Exit::Call(slot, callee, argument) => {
                    run.context.push(Frame::Let(now, slot), &mut self.meter);
                    (callee, argument)
                }
                Exit::TailCall(callee, argument) => {
                    run.leave(now);
                    (callee, argument)
                }
                Exit::Return(value) => {
                    run.leave(now);
                    return Ok(Control::Return(value));
                }
            };
            // A handler and `callcc` call their argument at once, and it is nearly always a
            // closure.
            let (callee, value) = match callee {
                Value::Catch(exception) => run.handle(exception, value, &mut self.meter),
                Value::Constant(Constant::Callcc) => self.capture(value, run),
                callee => (callee, value),
            };
            now = match callee {
                Value::Closure(closure) if *steps > 0 && !self.needs_attention(ceiling) => {
                    run.enter(code, closure, value)
                }
                callee => return Ok(Control::Apply(callee, value)),
            };
        }
    }

    /// Runs a function up to its next call or its end, and notes the source that it is `at`.
    #[inline(never)]
    fn stretch(
        &mut self,
        code: &Code,
        now: &mut Activation,
        at: &mut Span,
        steps: &mut u64,
    ) -> Result<Exit, Pause> {
        let instructions = code.functions[now.closure.function as usize].instructions.as_slice();
        let mut locals = Locals { slots: &mut now.slots, captured: &now.closure.captured };
        let mut next = now.next as usize;
        let mut compared = 0;
        let exit = loop {
            let (instruction, span) = &instructions[next];
            next += 1;
            let (slot, value) = match instruction {
                Instruction::Copy(slot, value) => (slot, locals.get(value).copy()),
                Instruction::Project(slot, second, pair) => {
                    (slot, locals.get(pair).project(*second))
                }
                Instruction::Pair(slot, left, right) => {
                    let (left, right) = (locals.get(left).copy(), locals.get(right).copy());
                    (slot, Value::pair(left, right, &mut self.meter))
                }
                Instruction::Inject(slot, tag, inner) => {
                    (slot, Value::inj(*tag, locals.get(inner).copy(), &mut self.meter))
                }
                Instruction::Close(slot, index, operands) => {
                    let mut captured = Captured::new();
                    for operand in operands {
                        captured.push(locals.get(operand).copy());
                    }
                    (slot, Value::Closure(Closure::new(*index, captured, &mut self.meter)))
                }
                Instruction::Operate(slot, operator, left, right) => {
                    *at = *span;
                    let result = match (operator, locals.get(left), locals.get(right)) {
                        (_, Value::Int(a), Value::Int(b)) => {
                            self.operate(*operator, *a, *b, span.start)?
                        }
                        (Operator::Eq, a, b) => Value::truth(a.equals(b, &mut compared)),
                        (Operator::Ne, a, b) => Value::truth(!a.equals(b, &mut compared)),
                        _ => unreachable!("the other operators take only integers"),
                    };
                    (slot, result)
                }
                Instruction::Case(slot, sum, otherwise) => {
                    let (tag, inner) = match locals.get(sum) {
                        Value::Bare(tag) => (*tag, Value::Unit),
                        Value::Inj(tag, inner) => (*tag, inner.0.copy()),
                        _ => unreachable!("the term is well typed"),
                    };
                    if tag == Tag::In2 {
                        next = *otherwise as usize;
                    }
                    (slot, inner)
                }
                Instruction::Jump(to) => {
                    next = *to as usize;
                    continue;
                }
                Instruction::Call(slot, callee, argument, dead) => {
                    *at = *span;
                    // The store's methods come straight back, and need no frame.
                    match locals.get(callee) {
                        Value::Get(location) => (slot, self.read(*location)?),
                        Value::Set(location) => {
                            (slot, self.write(*location, locals.get(argument).copy()))
                        }
                        Value::Constant(Constant::New) => (slot, self.allocate(Value::Cell, *span)),
                        Value::Constant(Constant::NewExn) => {
                            (slot, self.allocate(Value::Exception, *span))
                        }
                        // These never come back, so they need none either.
                        callee @ (Value::Throw(_) | Value::Continuation(_)) => {
                            break Exit::TailCall(callee.copy(), locals.get(argument).copy());
                        }
                        callee => {
                            let (callee, argument) = (callee.copy(), locals.get(argument).copy());
                            for &slot in dead {
                                locals.put(slot, Value::Unit);
                            }
                            break Exit::Call(*slot, callee, argument);
                        }
                    }
                }
                Instruction::TailCall(callee, argument) => {
                    *at = *span;
                    break Exit::TailCall(locals.get(callee).copy(), locals.get(argument).copy());
                }
                Instruction::Return(value) => {
                    *at = *span;
                    break Exit::Return(locals.get(value).copy());
                }
                Instruction::Stop(cause) => {
                    *at = *span;
                    return Err(Pause::Stuck(*cause));
                }
            };
            locals.put(*slot, value);
        };
        // A step for each instruction that was run or jumped over, and for each part compared.
        *steps = steps.saturating_sub(u64::from(next as u32 - now.next) + compared);
        now.next = next as u32;
        Ok(exit)
    }

    #[inline(always)]
    fn operate(&mut self, operator: Operator, a: i64, b: i64, place: u32) -> Result<Value, Pause> {
        let exact = match operator {
            Operator::Div | Operator::Mod if b == 0 => {
                return Err(Pause::Stuck(Cause::DivisionByZero));
            }
            Operator::Add => a.checked_add(b),
            Operator::Sub => a.checked_sub(b),
            Operator::Mul => a.checked_mul(b),
            Operator::Div => a.checked_div(b),
            Operator::Mod => Some(a.wrapping_rem(b)),
            Operator::Eq => return Ok(self.compare(a, b, place, a == b)),
            Operator::Ne => return Ok(self.compare(a, b, place, a != b)),
            Operator::Lt => return Ok(self.compare(a, b, place, a < b)),
            Operator::Le => return Ok(self.compare(a, b, place, a <= b)),
            Operator::Gt => return Ok(self.compare(a, b, place, a > b)),
            Operator::Ge => return Ok(self.compare(a, b, place, a >= b)),
        };
        match exact {
            Some(n) => Ok(Value::Int(n)),
            None => Err(Pause::Stuck(Cause::Overflow)),
        }
    }

    /// Notes a comparison for a search to learn from, and gives its result as a value.
    #[inline(always)]
    fn compare(&mut self, a: i64, b: i64, place: u32, holds: bool) -> Value {
        if self.comparisons.len() < COMPARISONS {
            self.note_comparison(a, b, place);
        }
        Value::truth(holds)
    }

    #[inline(never)]
    fn note_comparison(&mut self, a: i64, b: i64, place: u32) {
        self.comparisons.push(Comparison { place, difference: i128::from(a) - i128::from(b) });
    }
}
