//! What an ML machine does between two moves: a [`Run`] steps its [`Control`] until it must
//! [`Pause`].
//!
//! The newest frames are on a stack, and the rest in a list in the heap that ends in a root. To
//! capture a continuation is to move the stack onto that list, from which frames come back one at a
//! time as they are returned to. So a call allocates nothing, and no frame is captured twice.

use super::code::{APPLY_RESULT, Code, Link, Pc, Slot, UNDERFLOW};
use super::collect::Collection;
use super::compare::Pending;
use super::execute::Interrupt;
use super::heap::{Header, Heap, Kind, Stored, WORD_BYTES, Word};
use crate::game::{Budget, FunctionNumber, MoveNumber};
use crate::lang::ml_core::Predefined;
use crate::machine::Comparison;

/// Where the lowest frame starts. Under it are its link, and a slot for its result.
const BOTTOM: usize = 2;
/// The fewest words that may be allocated between two collections.
const LEAST_ROOM: usize = 1 << 16;
/// The fields of a frame in the heap, before its slots.
const FRAME_FIELDS: usize = 3;

/// What the machine is about to do.
#[derive(Clone, Copy)]
pub enum Control {
    /// Go on at [`Run::next`].
    Execute,
    /// The frame has a function and so many arguments.
    Apply(u32),
    /// Hand a value, or an exception, to the frame's caller.
    Return(Word),
    Raise(Word),
}

pub enum Pause {
    /// Player answers this question.
    Returned(MoveNumber, Word),
    Raised(MoveNumber, Word),
    /// Player calls Opponent's function `n.k`, and `waiting` waits for the answer.
    Called {
        n: MoveNumber,
        k: FunctionNumber,
        argument: Word,
        waiting: Word,
    },
    Exited(i64),
    /// The program has written this to standard error, and can go on.
    WroteError(Vec<u8>),
    /// Only in a run that is traced, which can go on.
    Traced(Report),
    OutOfSteps,
    OutOfMemory,
}

pub enum Report {
    /// A probe's operands, and the slot that is to get its result.
    Probe(Slot, [Word; 3]),
    /// So many more bytes have been printed.
    Printed(usize),
}

#[derive(Clone)]
pub struct Run {
    pub heap: Heap,
    /// What has been written to standard output.
    pub printed: Vec<u8>,
    /// The place after the user's last call, return or `raise`, if it is not 0.
    pub after_users: Pc,
    /// What the program has exited with.
    pub status: Option<i64>,
    pub caught: bool,
    pub jumped: bool,
    pub(super) has_raised: bool,
    pub(super) is_traced: bool,
    pub comparisons: Vec<Comparison>,
    pub comparisons_wanted: u32,
    pub(super) control: Control,
    pub(super) stack: Vec<Word>,
    /// Where the newest frame starts, and where it goes on.
    pub(super) base: usize,
    pub(super) next: Pc,
    /// The frames in the heap.
    pub(super) below: Word,
    /// The last exception, and the place after the user's code that raised it.
    pub(super) raised: (Word, Pc),
    /// What is left of a comparison that ran out of steps. Nothing moves until it is done.
    pub(super) comparing: Vec<Pending>,
    /// The steps that are left, and the words of memory that there may be in all.
    pub(super) steps: i64,
    pub(super) most_words: usize,
    /// The heap is collected when it has more words than this.
    pub(super) room: usize,
    spare: Vec<Stored>,
}

impl Run {
    /// A run that is to hand a value or an exception to the frames `below`.
    pub fn new(code: &Code, heap: Heap, below: Word, control: Control) -> Run {
        let mut stack = vec![Word::UNIT; BOTTOM + code.widest];
        stack[BOTTOM - 1] = Link { next: UNDERFLOW, distance: BOTTOM as u32, result: 0 }.pack();
        Run {
            room: heap.words.len().max(3 * heap.ledger.survivors) + LEAST_ROOM,
            heap,
            printed: Vec::new(),
            after_users: 0,
            status: None,
            caught: false,
            jumped: false,
            has_raised: false,
            is_traced: false,
            comparisons: Vec::new(),
            comparisons_wanted: 0,
            control,
            stack,
            base: BOTTOM,
            next: UNDERFLOW,
            below,
            raised: (Word::UNIT, 0),
            comparing: Vec::new(),
            steps: 0,
            most_words: 0,
            spare: Vec::new(),
        }
    }

    /// A run that is to apply a function, for Opponent's question `root`.
    pub fn call(
        code: &Code,
        mut heap: Heap,
        root: MoveNumber,
        function: Word,
        argument: Word,
    ) -> Run {
        let root = heap.object(Kind::Root, 0, &[Word::int(root.get() as i64)]);
        let mut run = Run::new(code, heap, root, Control::Apply(1));
        run.stack[BOTTOM] = function;
        run.stack[BOTTOM + 1] = argument;
        run
    }

    pub fn advance(&mut self, code: &Code, budget: &mut Budget) -> Pause {
        if code.is_too_large() {
            return Pause::OutOfMemory;
        }
        let given = budget.steps.min(i64::MAX as u64);
        self.steps = given as i64;
        self.most_words = budget.bytes / WORD_BYTES;
        self.room = self.room.min(self.most_heap_words());
        let pause = loop {
            if self.steps <= 0 {
                break Pause::OutOfSteps;
            }
            self.steps -= 1;
            if let Err(pause) = self.step(code) {
                break pause;
            }
        };
        budget.steps -= given - self.steps.max(0) as u64;
        pause
    }

    fn step(&mut self, code: &Code) -> Result<(), Pause> {
        if self.comparing.is_empty() {
            self.make_room(code, 0)?;
        }
        match self.control {
            Control::Execute => {
                let interrupt = self.execute(code);
                self.attend(code, interrupt)
            }
            Control::Apply(count) => self.apply(code, count as usize),
            Control::Return(value) => {
                let Some(result) = self.leave_frame(code) else {
                    return Err(Pause::Returned(self.root(self.below), value));
                };
                self.stack[self.base + result as usize] = value;
                self.control = Control::Execute;
                Ok(())
            }
            Control::Raise(exception) => {
                if self.leave_frame(code).is_none() {
                    return Err(Pause::Raised(self.root(self.below), exception));
                }
                self.unwind(code, exception);
                Ok(())
            }
        }
    }

    fn attend(&mut self, code: &Code, interrupt: Interrupt) -> Result<(), Pause> {
        match interrupt {
            Interrupt::Breathe => {}
            Interrupt::Apply(count) => self.control = Control::Apply(count),
            Interrupt::Underflow(value) => {
                self.base = BOTTOM;
                self.control = Control::Return(value);
            }
            Interrupt::Reraise(exception) if exception == self.raised.0 => {
                self.after_users = self.raised.1;
                self.unwind(code, exception);
            }
            Interrupt::Raise(exception) | Interrupt::Reraise(exception) => {
                self.raise(code, exception)
            }
            Interrupt::Fail(exception) => {
                let exception = self.heap.predefined(exception);
                self.raise(code, exception);
            }
            Interrupt::OutOfBounds => self.invalid_argument(code, "index out of bounds"),
            Interrupt::Callcc(function) => {
                let frames = self.capture(code);
                self.stack[BOTTOM] = function;
                self.stack[BOTTOM + 1] = self.heap.object(Kind::Continuation, 0, &[frames]);
                self.control = Control::Apply(1);
            }
            Interrupt::Primitive(slot, primitive, operands) => {
                return self.primitive(code, slot, primitive, operands);
            }
        }
        Ok(())
    }

    pub(super) fn invalid_argument(&mut self, code: &Code, message: &str) {
        let constructor = self.heap.predefined(Predefined::InvalidArgument);
        let message = self.heap.new_text(message.as_bytes());
        let exception = self.heap.block(0, &[constructor, message]);
        self.raise(code, exception);
    }

    /// Raises from the instruction that has just been run.
    fn raise(&mut self, code: &Code, exception: Word) {
        if code.is_users_before(self.next) {
            self.after_users = self.next;
        }
        self.raised = (exception, self.after_users);
        self.has_raised = true;
        self.unwind(code, exception);
    }

    /// Goes to the frame's handler, or else leaves the exception to its caller.
    fn unwind(&mut self, code: &Code, exception: Word) {
        self.control = match code.handler_before(self.next) {
            Some(handler) => {
                self.stack[self.base + handler.exception as usize] = exception;
                self.next = handler.start;
                self.caught = true;
                Control::Execute
            }
            None => Control::Raise(exception),
        };
    }

    /// Makes the frame's caller the newest frame, and gives its slot for the result. There is none
    /// at the root.
    fn leave_frame(&mut self, code: &Code) -> Option<Slot> {
        if self.base > BOTTOM {
            let link = Link::unpack(self.stack[self.base - 1]);
            self.base -= link.distance as usize;
            self.next = link.next;
            return Some(link.result);
        }
        let frame = self.below;
        if self.heap.header(frame).is(Kind::Root) {
            return None;
        }
        self.below = self.heap.field(frame, 0);
        self.next = self.heap.field(frame, 1).as_int() as Pc;
        let result = self.heap.field(frame, 2).as_int() as Slot;
        for (index, slot) in (FRAME_FIELDS..).zip(code.saved(self.next, result)) {
            self.stack[BOTTOM + slot] = self.heap.field(frame, index);
        }
        Some(result)
    }

    /// The question that some frames in the heap work for.
    pub fn root(&self, mut frames: Word) -> MoveNumber {
        while self.heap.header(frames).is(Kind::Frame) {
            frames = self.heap.field(frames, 0);
        }
        MoveNumber::new(self.heap.field(frames, 0).as_int() as usize)
    }

    /// Moves all that the newest frame returns to into the heap, and drops that frame.
    fn capture(&mut self, code: &Code) -> Word {
        let older = self.below;
        let mut newer = None;
        while self.base > BOTTOM {
            let Link { next, distance, result } = Link::unpack(self.stack[self.base - 1]);
            self.base -= distance as usize;
            let length = FRAME_FIELDS + code.saved(next, result).count();
            let frame = self.heap.begin(Header::new(Kind::Frame, 0, length));
            for field in [older, Word::int(next.into()), Word::int(result.into())] {
                self.heap.push(field);
            }
            for slot in code.saved(next, result) {
                self.heap.push(self.stack[self.base + slot]);
            }
            match newer.replace(frame) {
                Some(newer) => self.heap.set_field(newer, 0, frame),
                None => self.below = frame,
            }
        }
        self.below
    }

    fn apply(&mut self, code: &Code, count: usize) -> Result<(), Pause> {
        let base = self.base;
        let (function, argument) = (self.stack[base], self.stack[base + 1]);
        let header = self.heap.header(function);
        let arity = if header.is(Kind::Closure) { header.tag() as usize } else { 1 };
        match header.kind() {
            Kind::Partial => {
                let length = header.length();
                self.grow_stack(base + length + count)?;
                self.stack.copy_within(base + 1..=base + count, base + length);
                for (slot, field) in self.stack[base..].iter_mut().zip(self.heap.fields(function)) {
                    *slot = field;
                }
                self.control = Control::Apply((length + count - 1) as u32);
            }
            Kind::Continuation => {
                self.base = BOTTOM;
                self.below = self.heap.field(function, 0);
                self.jumped = true;
                self.control = Control::Return(argument);
            }
            _ if count > arity => self.put_off_last_argument(count)?,
            _ if count < arity => {
                let partial = self.heap.object(Kind::Partial, 0, &self.stack[base..=base + count]);
                self.control = Control::Return(partial);
            }
            Kind::Closure => {
                self.grow_stack(base + code.widest)?;
                self.next = self.heap.field(function, 0).as_int() as Pc;
                self.control = Control::Execute;
            }
            Kind::Foreign => {
                let number = |index| self.heap.field(function, index).as_int() as usize;
                let (n, k) = (MoveNumber::new(number(0)), FunctionNumber::new(number(1)));
                return Err(Pause::Called { n, k, argument, waiting: self.capture(code) });
            }
            _ => unreachable!("the program is well typed"),
        }
        Ok(())
    }

    /// Puts a frame under the call, which will apply its result to the last argument.
    fn put_off_last_argument(&mut self, count: usize) -> Result<(), Pause> {
        const DISTANCE: usize = 3;
        let (base, last) = (self.base, self.stack[self.base + count]);
        self.grow_stack(base + DISTANCE + count)?;
        self.stack.copy_within(base..base + count, base + DISTANCE);
        self.stack[base + 1] = last;
        self.stack[base + 2] =
            Link { next: APPLY_RESULT, distance: DISTANCE as u32, result: 0 }.pack();
        self.base += DISTANCE;
        self.control = Control::Apply(count as u32 - 1);
        Ok(())
    }

    /// Makes the stack at least this long.
    #[inline(always)]
    fn grow_stack(&mut self, length: usize) -> Result<(), Pause> {
        if length > self.stack.len() { self.lengthen_stack(length) } else { Ok(()) }
    }

    #[cold]
    fn lengthen_stack(&mut self, length: usize) -> Result<(), Pause> {
        let most = self.most_words.saturating_sub(2 * self.heap.ledger.survivors);
        let length = length + length / 4 + 64;
        if length > most {
            return Err(Pause::OutOfMemory);
        }
        self.stack.reserve_exact(length - self.stack.len());
        self.stack.resize(length, Word::UNIT);
        self.room = self.room.min(self.most_heap_words());
        Ok(())
    }

    /// A collection needs as much again.
    fn most_heap_words(&self) -> usize {
        self.most_words.saturating_sub(self.stack.len()) / 2
    }

    /// Sees to it that so many words can be allocated. That may move every object.
    #[inline(always)]
    pub(super) fn make_room(&mut self, code: &Code, words: usize) -> Result<(), Pause> {
        if self.has_room(words) { Ok(()) } else { self.collect(code, words) }
    }

    #[inline(always)]
    pub(super) fn has_room(&self, words: usize) -> bool {
        self.heap.words.len().saturating_add(words) <= self.room
    }

    #[cold]
    fn collect(&mut self, code: &Code, wanted: usize) -> Result<(), Pause> {
        let mut heap = std::mem::take(&mut self.heap);
        let mut collection = Collection::begin(&mut heap, std::mem::take(&mut self.spare));
        self.raised.0 = collection.moved(self.raised.0);
        self.visit_roots(code, |root| *root = collection.moved(*root));
        self.spare = collection.finish();
        self.heap = heap;
        let live = self.heap.words.len();
        self.steps -= ((live + self.base) / 8) as i64;
        let needed = live.saturating_add(wanted);
        // With less to spare than this, all the time would go on collecting.
        if needed.saturating_add(live / 8) > self.most_heap_words() {
            return Err(Pause::OutOfMemory);
        }
        self.room = self.most_heap_words().min(needed + 2 * live + self.base + LEAST_ROOM);
        self.heap.words.reserve_exact(self.room + LEAST_ROOM / 4 - live);
        Ok(())
    }

    /// Visits every value that the run holds, and between frames, as integers, where they go on.
    pub(super) fn visit_roots(&mut self, code: &Code, mut visit: impl FnMut(&mut Word)) {
        visit(&mut self.below);
        let mut base = self.base;
        match &mut self.control {
            Control::Execute => {
                visit(&mut Word::int(self.next.into()));
                for &slot in code.live(self.next) {
                    visit(&mut self.stack[base + slot as usize]);
                }
            }
            Control::Apply(count) => {
                self.stack[base..=base + *count as usize].iter_mut().for_each(&mut visit)
            }
            Control::Return(value) | Control::Raise(value) => visit(value),
        }
        while base > BOTTOM {
            let Link { next, distance, result } = Link::unpack(self.stack[base - 1]);
            base -= distance as usize;
            visit(&mut Word::int(next.into()));
            for slot in code.saved(next, result) {
                visit(&mut self.stack[base + slot]);
            }
        }
    }
}
