//! The inner loop. It goes straight on through calls of closures and their returns, and hands all
//! else back as an [`Interrupt`].
//!
//! The page is compiled for size, which inlines next to nothing unasked; hence the attributes.

use super::arithmetic::arithmetic;
use super::code::{Call, Code, Instruction, Link, Operand, Pc, Slot, Switch};
use super::heap::{Heap, Kind, Word};
use super::run::Run;
use crate::lang::ml_core::{Predefined, Primitive};
use crate::machine::Comparison;

/// The steps that a call or a turn of a loop takes: about the instructions between two.
pub const TURN_STEPS: i64 = 4;

/// Why the inner loop has stopped. Where it can go on, [`Run::next`] is the place.
pub enum Interrupt {
    /// The steps or the heap's room have run out.
    Breathe,
    /// The frame has a function and so many arguments.
    Apply(u32),
    Underflow(Word),
    Raise(Word),
    Reraise(Word),
    Fail(Predefined),
    OutOfBounds,
    Callcc(Word),
    Primitive(Slot, Primitive, [Word; 3]),
}

/// What the running function can name.
struct Frame<'a> {
    slots: &'a mut [Word],
    constants: &'a [Word],
}

impl Frame<'_> {
    #[inline(always)]
    fn get(&self, Operand(operand): Operand) -> Word {
        match self.slots.get(operand as usize) {
            Some(&value) => value,
            None => self.constants[!operand as usize],
        }
    }

    #[inline(always)]
    fn put(&mut self, slot: Slot, value: Word) {
        self.slots[slot as usize] = value;
    }

    /// Puts a call's function and arguments in the slots from `first` on, and gives the function.
    #[inline(always)]
    fn pass(&mut self, call: &Call, first: usize) -> Word {
        let [a, b, c, d] = call.arguments;
        let values = [self.get(call.function), self.get(a), self.get(b), self.get(c), self.get(d)];
        self.slots[first..first + values.len()].copy_from_slice(&values);
        values[0]
    }
}

#[inline(always)]
fn choose(switch: &Switch, subject: Word, heap: &Heap) -> Pc {
    if !subject.is_int() {
        return *switch.tags.get(heap.header(subject).tag() as usize).unwrap_or(&switch.default);
    }
    match switch.integers.get(subject.as_int() as usize) {
        Some(&(n, start)) if n == subject => start,
        _ => match switch.integers.binary_search_by_key(&subject, |&(n, _)| n) {
            Ok(index) => switch.integers[index].1,
            Err(_) => switch.default,
        },
    }
}

/// The object and the field that hold an array's element.
#[inline(always)]
fn element(heap: &Heap, array: Word, index: Word) -> Option<(Word, usize)> {
    let header = heap.header(array);
    let index = usize::try_from(index.as_int()).ok().filter(|&index| index < header.length())?;
    Some(if header.is(Kind::Array) { (array, index) } else { heap.place(heap.field(array, index)) })
}

impl Run {
    #[inline(never)]
    pub(super) fn execute(&mut self, code: &Code) -> Interrupt {
        let instructions = code.instructions.as_slice();
        let Run { heap, stack, comparisons, .. } = self;
        let stack = stack.as_mut_slice();
        // A frame may start no higher than this.
        let highest = stack.len() - code.widest;
        let (mut base, mut next, mut steps) = (self.base, self.next as usize, self.steps);
        let constants = code.constants.as_slice();
        let mut frame = Frame { slots: &mut stack[base..], constants };
        // Goes into the function that is in slot 0, if nothing stands in the way.
        macro_rules! enter {
            ($function:expr, $count:expr) => {{
                steps -= TURN_STEPS;
                if !heap.header($function).takes($count) || steps < 0 || base > highest {
                    break Interrupt::Apply($count);
                }
                next = heap.field($function, 0).as_int() as usize;
            }};
        }
        let interrupt = loop {
            let instruction = &instructions[next];
            next += 1;
            match *instruction {
                Instruction::Move(slot, value) => frame.put(slot, frame.get(value)),
                Instruction::Captured(slot, index) => {
                    frame.put(slot, heap.field(frame.slots[0], index as usize));
                }
                Instruction::Field(slot, block, index) => {
                    frame.put(slot, heap.project(frame.get(block), index as usize));
                }
                Instruction::Pair(..) | Instruction::Object(..) if heap.words.len() > self.room => {
                    next -= 1;
                    break Interrupt::Breathe;
                }
                Instruction::Pair(slot, header, first, second) => {
                    frame.put(slot, heap.pair(header, frame.get(first), frame.get(second)));
                }
                Instruction::Object(slot, header, ref fields) => {
                    let object = heap.begin(header);
                    heap.words.extend(fields.iter().map(|&field| frame.get(field).0.to_le_bytes()));
                    frame.put(slot, object);
                }
                Instruction::Patch(closure, index, sibling) => {
                    heap.set_field(frame.get(closure), index as usize, frame.get(sibling));
                }
                Instruction::Add(slot, a, b) => {
                    frame.put(slot, Word(frame.get(a).0.wrapping_add(frame.get(b).0 - 1)));
                }
                Instruction::Subtract(slot, a, b) => {
                    frame.put(slot, Word(frame.get(a).0.wrapping_sub(frame.get(b).0 - 1)));
                }
                Instruction::Arithmetic(slot, primitive, a, b) => {
                    match arithmetic(primitive, frame.get(a).as_int(), frame.get(b).as_int()) {
                        Ok(result) => frame.put(slot, result),
                        Err(exception) => break Interrupt::Fail(exception),
                    }
                }
                Instruction::Read(slot, cell) => frame.put(slot, heap.read(frame.get(cell))),
                Instruction::Write(cell, value) => heap.write(frame.get(cell), frame.get(value)),
                Instruction::ArrayGet(slot, array, index) => {
                    match element(heap, frame.get(array), frame.get(index)) {
                        Some((object, index)) => frame.put(slot, heap.field(object, index)),
                        None => break Interrupt::OutOfBounds,
                    }
                }
                Instruction::ArraySet(array, index, value) => {
                    match element(heap, frame.get(array), frame.get(index)) {
                        Some((object, index)) => heap.set_field(object, index, frame.get(value)),
                        None => break Interrupt::OutOfBounds,
                    }
                }
                Instruction::Primitive(slot, primitive, [a, b, c]) => {
                    let operands = [frame.get(a), frame.get(b), frame.get(c)];
                    match heap.at_once(primitive, operands, self.comparisons_wanted == 0) {
                        Some(result) => frame.put(slot, result),
                        None => break Interrupt::Primitive(slot, primitive, operands),
                    }
                }
                Instruction::Branch(relation, a, b, yes, no) => {
                    let (a, b) = (frame.get(a), frame.get(b));
                    if a.is_int() && b.is_int() {
                        if self.comparisons_wanted > 0 {
                            self.comparisons_wanted -= 1;
                            note(comparisons, next, a, b);
                        }
                        next = if relation.holds(a.cmp(&b)) { yes } else { no } as usize;
                    }
                }
                Instruction::JumpIfZero(value, to) => {
                    if frame.get(value) == Word::UNIT {
                        next = to as usize;
                    }
                }
                Instruction::JumpUnlessZero(value, to) => {
                    if frame.get(value) != Word::UNIT {
                        next = to as usize;
                    }
                }
                Instruction::Switch(subject, ref switch) => {
                    next = choose(switch, frame.get(subject), heap) as usize;
                }
                Instruction::Jump(to) => next = to as usize,
                Instruction::Loop(to) => {
                    next = to as usize;
                    steps -= TURN_STEPS;
                    if steps < 0 {
                        break Interrupt::Breathe;
                    }
                }
                Instruction::Call(result, top, ref call) => {
                    let function = frame.pass(call, top as usize + 1);
                    frame.put(top, Link { next: next as Pc, distance: top + 1, result }.pack());
                    base += top as usize + 1;
                    frame = Frame { slots: &mut stack[base..], constants };
                    if call.is_users {
                        self.after_users = next as Pc;
                    }
                    enter!(function, call.count);
                }
                Instruction::TailCall(ref call) => {
                    let function = frame.pass(call, 0);
                    if call.is_users {
                        self.after_users = next as Pc;
                    }
                    enter!(function, call.count);
                }
                Instruction::LongTailCall(first, count) => {
                    frame.slots.copy_within(first as usize..=(first + count) as usize, 0);
                    if code.is_users_before(next as Pc) {
                        self.after_users = next as Pc;
                    }
                    enter!(frame.slots[0], count);
                }
                Instruction::Return(value, is_users) => {
                    let value = frame.get(value);
                    if is_users {
                        self.after_users = next as Pc;
                    }
                    let link = Link::unpack(stack[base - 1]);
                    base -= link.distance as usize;
                    next = link.next as usize;
                    frame = Frame { slots: &mut stack[base..], constants };
                    frame.put(link.result, value);
                }
                Instruction::Raise(exception) => break Interrupt::Raise(frame.get(exception)),
                Instruction::Reraise(exception) => break Interrupt::Reraise(frame.get(exception)),
                Instruction::Callcc(function) => break Interrupt::Callcc(frame.get(function)),
                Instruction::Underflow => break Interrupt::Underflow(frame.slots[0]),
            }
        };
        self.base = base;
        self.next = next as Pc;
        self.steps = steps;
        interrupt
    }
}

/// Notes a comparison of integers, for a search to learn from.
#[cold]
pub fn note(comparisons: &mut Vec<Comparison>, place: usize, a: Word, b: Word) {
    comparisons
        .push(Comparison { place: place as u32, difference: (a.as_int() - b.as_int()).into() });
}
