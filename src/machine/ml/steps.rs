//! Compiles what a computation ends with, so that its result goes to a [`Destination`].

use super::code::{
    Call, Handler, Instruction, NAMED_ARGUMENTS, Operand, Pc, Relation, Slot, Switch,
};
use super::compile::Compiler;
use super::heap::{Header, Kind, Word};
use crate::lang::Span;
use crate::lang::core::{Bind, Comp, Last, Value, Var};
use crate::lang::ml_core::{Label, MlStep, Primitive};

pub enum Destination {
    Caller,
    /// A slot, which is chosen when it is first written.
    Slot(Option<Slot>),
    Nowhere,
}

/// A join whose body or target is being compiled.
pub struct Join {
    parameters: Vec<Slot>,
    /// Where the target starts, once that is known, and until then the jumps to it.
    start: Option<Pc>,
    jumps: Vec<usize>,
}

/// A comparison whose result only an `if` reads.
#[derive(Clone, Copy)]
pub struct Test<'a> {
    primitive: Primitive,
    relation: Relation,
    operands: &'a [Value],
    span: Span,
}

fn step_of(comp: &Comp) -> Option<&MlStep> {
    match &comp.last {
        Last::Ml(step) => Some(step),
        _ => None,
    }
}

/// Whether a computation can end by jumping to this label.
fn jumps_to(comp: &Comp, label: Label) -> bool {
    match step_of(comp) {
        Some(MlStep::Jump(to, _)) => *to == label,
        Some(
            MlStep::If(_, one, other)
            | MlStep::Try { body: one, handler: other, .. }
            | MlStep::Join { body: one, target: other, .. },
        ) => jumps_to(one, label) || jumps_to(other, label),
        Some(MlStep::Switch { integers, tags, default, .. }) => {
            let arms = integers.iter().map(|(_, arm)| arm).chain(tags.iter().map(|(_, arm)| arm));
            arms.chain(default).any(|arm| jumps_to(arm, label))
        }
        _ => false,
    }
}

impl Compiler {
    /// A computation's bindings, but for a last one that is the test of its `if`.
    pub(super) fn split_test<'a>(&self, comp: &'a Comp) -> (&'a [Bind], Option<Test<'a>>) {
        if let Some(MlStep::If(Value::Var(condition), ..)) = step_of(comp)
            && let Some((Bind::Let(var, bound, _), before)) = comp.binds.split_last()
            && var == condition
            && self.uses[var.0 as usize] == 1
            && bound.binds.is_empty()
            && let Some(MlStep::Primitive(primitive, operands)) = step_of(bound)
            && let Some(relation) = Relation::of(*primitive)
        {
            return (
                before,
                Some(Test { primitive: *primitive, relation, operands, span: bound.span }),
            );
        }
        (&comp.binds, None)
    }

    pub(super) fn slot_of(&mut self, into: &mut Destination) -> Slot {
        match into {
            Destination::Slot(slot) => *slot.get_or_insert_with(|| self.scope.allocate()),
            Destination::Caller | Destination::Nowhere => self.scope.allocate(),
        }
    }

    /// Ends a statement with an instruction that has a result.
    fn compute(
        &mut self,
        into: &mut Destination,
        span: Span,
        make: impl FnOnce(Slot) -> Instruction,
    ) {
        self.release_after_next();
        let slot = self.slot_of(into);
        self.scope.emit(make(slot), span);
        match into {
            Destination::Slot(_) => {}
            Destination::Nowhere => self.scope.give_back(slot),
            Destination::Caller => {
                self.scope.bind_temporary(slot);
                self.deliver(Operand(slot), into, span);
            }
        }
    }

    /// Ends a statement with a value.
    pub(super) fn deliver(&mut self, value: Operand, into: &mut Destination, span: Span) {
        match into {
            Destination::Caller => {
                self.end(Instruction::Return(value, span != Span::default()), span)
            }
            Destination::Nowhere => self.release(),
            Destination::Slot(slot @ None) if self.scope.is_last_temporary(value.0) => {
                *slot = self.scope.take_last_temporary();
                self.release();
            }
            Destination::Slot(_) => self.compute(into, span, |slot| Instruction::Move(slot, value)),
        }
    }

    /// Ends a statement with an instruction that has no result.
    fn end(&mut self, instruction: Instruction, span: Span) {
        self.scope.emit(instruction, span);
        self.release();
    }

    pub(super) fn step(
        &mut self,
        step: &MlStep,
        test: Option<Test>,
        into: &mut Destination,
        span: Span,
    ) {
        match step {
            MlStep::Call(function, arguments) => {
                let (function, arguments) = (self.value(function), self.values(arguments));
                self.call(function, &arguments, into, span);
            }
            MlStep::Field(block, index) => {
                let block = self.value(block);
                self.compute(into, span, |slot| Instruction::Field(slot, block, *index));
            }
            MlStep::Raise(exception) => self.raise(exception, span),
            MlStep::Primitive(Primitive::Raise, operands) => self.raise(&operands[0], span),
            MlStep::Primitive(primitive, operands) => {
                self.primitive(*primitive, operands, into, span)
            }
            MlStep::If(condition, yes, no) => {
                let jumps = match test {
                    Some(test) => self.test(test),
                    None => vec![self.jump_if_zero(condition, span)],
                };
                self.fork(jumps, [yes, no], into);
            }
            MlStep::Switch { subject, integers, tags, default } => {
                self.switch(subject, integers, tags, default.as_ref(), into);
            }
            MlStep::Try { body, exception, handler } => {
                self.attempt(body, *exception, handler, into)
            }
            MlStep::Join { label, parameters, target, body } => {
                self.join(*label, parameters, target, body, into);
            }
            MlStep::Jump(label, arguments) => self.jump(*label, arguments, span),
        }
    }

    #[inline(never)]
    fn call(
        &mut self,
        function: Operand,
        arguments: &[Operand],
        into: &mut Destination,
        span: Span,
    ) {
        let count = arguments.len() as u32;
        let mut call = Call {
            function,
            arguments: [Operand(0); NAMED_ARGUMENTS],
            count,
            is_users: span != Span::default(),
        };
        for (place, &argument) in call.arguments.iter_mut().zip(arguments) {
            *place = argument;
        }
        let is_tail = matches!(into, Destination::Caller) && self.scope.handler.is_none();
        let is_long = arguments.len() > NAMED_ARGUMENTS;
        if is_tail && !is_long {
            return self.end(Instruction::TailCall(call), span);
        }
        if !is_long {
            self.release_after_next();
        }
        let top = self.scope.top();
        self.scope.widen(top + 2 + count.max(NAMED_ARGUMENTS as u32));
        let placed = (top + 1..).zip([&function].into_iter().chain(arguments));
        for (slot, &operand) in placed.skip(if is_tail { 0 } else { 1 + NAMED_ARGUMENTS }) {
            self.scope.emit(Instruction::Move(slot, operand), span);
        }
        if is_tail {
            self.end(Instruction::LongTailCall(top + 1, count), span);
        } else {
            self.compute(into, span, |slot| Instruction::Call(slot, top, call));
        }
    }

    fn raise(&mut self, exception: &Value, span: Span) {
        let again =
            matches!(exception, Value::Var(var) if self.caught.contains(&self.original(*var)));
        let exception = self.value(exception);
        let raise = if again { Instruction::Reraise } else { Instruction::Raise };
        self.end(raise(exception), span);
    }

    #[inline(never)]
    fn primitive(
        &mut self,
        primitive: Primitive,
        values: &[Value],
        into: &mut Destination,
        span: Span,
    ) {
        let mut operands = [Operand(0); 3];
        for (operand, value) in operands.iter_mut().zip(values) {
            *operand = self.value(value);
        }
        let [a, b, c] = operands;
        let effect = match primitive {
            Primitive::Identity => return self.deliver(a, into, span),
            Primitive::Callcc => {
                let callcc = self.callcc();
                return self.call(callcc, &[a], into, span);
            }
            Primitive::Write => Instruction::Write(a, b),
            Primitive::ArraySet => Instruction::ArraySet(a, b, c),
            _ => return self.compute(into, span, |slot| operation(slot, primitive, operands)),
        };
        self.end(effect, span);
        let unit = self.constant(Word::UNIT);
        self.deliver(unit, into, span);
    }

    fn jump_if_zero(&mut self, condition: &Value, span: Span) -> usize {
        let condition = self.value(condition);
        self.end(Instruction::JumpIfZero(condition, 0), span);
        self.scope.instructions.len() - 1
    }

    /// Goes on if the test holds, and gives the jumps that are taken if not.
    #[inline(never)]
    fn test(&mut self, Test { primitive, relation, operands, span }: Test) -> Vec<usize> {
        let (a, b) = (self.value(&operands[0]), self.value(&operands[1]));
        let yes = self.scope.here() + 3;
        let quick = self.scope.emit(Instruction::Branch(relation, a, b, yes, 0), span);
        let mut into = Destination::Slot(None);
        self.compute(&mut into, span, |slot| Instruction::Primitive(slot, primitive, [a, b, b]));
        let result = self.slot_of(&mut into);
        self.scope.bind_temporary(result);
        self.end(Instruction::JumpIfZero(Operand(result), 0), span);
        vec![quick, quick + 2]
    }

    /// Ends an arm that is not the last, and gives its jump to the end if it needs one.
    fn leave_arm(&mut self, into: &Destination) -> Option<usize> {
        let goes_on = !matches!(into, Destination::Caller);
        goes_on.then(|| self.scope.emit(Instruction::Jump(0), Span::default()))
    }

    fn land_all(&mut self, jumps: impl IntoIterator<Item = usize>) {
        for jump in jumps {
            self.scope.land(jump);
        }
    }

    /// Two arms, of which the `jumps` go to the second.
    fn fork(&mut self, jumps: Vec<usize>, [first, second]: [&Comp; 2], into: &mut Destination) {
        self.comp(first, into);
        let exit = self.leave_arm(into);
        self.land_all(jumps);
        self.comp(second, into);
        self.land_all(exit);
    }

    #[inline(never)]
    fn switch(
        &mut self,
        subject: &Value,
        integers: &[(i64, Comp)],
        tags: &[(u32, Comp)],
        default: Option<&Comp>,
        into: &mut Destination,
    ) {
        let subject = self.value(subject);
        // Lists and options need no table.
        let two_ways = match (integers, tags, default) {
            ([(0, zero)], [(_, other)], None) => Some([zero, other]),
            ([(0, zero)], [], Some(other)) => Some([zero, other]),
            _ => None,
        };
        if let Some(arms) = two_ways {
            let jump = self.scope.instructions.len();
            self.end(Instruction::JumpUnlessZero(subject, 0), Span::default());
            return self.fork(vec![jump], arms, into);
        }
        let at = self.scope.instructions.len();
        self.end(Instruction::Jump(0), Span::default());
        let arms = integers.iter().map(|(_, arm)| arm).chain(tags.iter().map(|(_, arm)| arm));
        let mut starts = Vec::new();
        let mut exits = Vec::new();
        for arm in arms.chain(default) {
            if !starts.is_empty() {
                exits.extend(self.leave_arm(into));
            }
            starts.push(self.scope.here());
            self.comp(arm, into);
        }
        self.land_all(exits);
        let default = starts.last().copied().unwrap_or(self.scope.here());
        let mut switch = Switch { default, ..Switch::default() };
        switch
            .integers
            .extend(integers.iter().map(|(n, _)| Word::int(*n)).zip(starts.iter().copied()));
        switch.integers.sort_unstable();
        switch.integers.dedup_by_key(|(n, _)| *n);
        for (&(tag, _), &start) in tags.iter().zip(&starts[integers.len()..]).rev() {
            switch.tags.resize(switch.tags.len().max(tag as usize + 1), default);
            switch.tags[tag as usize] = start;
        }
        self.scope.instructions[at] = Instruction::Switch(subject, Box::new(switch));
    }

    #[inline(never)]
    fn attempt(&mut self, body: &Comp, exception: Var, handler: &Comp, into: &mut Destination) {
        let index = self.scope.handlers.len();
        self.scope.handlers.push(Handler { start: 0, exception: 0 });
        let outer = self.scope.handler.replace(index);
        self.comp(body, into);
        self.scope.handler = outer;
        let exit = self.leave_arm(into);
        let slot = self.scope.allocate();
        self.scope.handlers[index] = Handler { start: self.scope.here(), exception: slot };
        self.caught.insert(exception);
        self.scope.bind(exception, slot, false);
        self.release();
        self.comp(handler, into);
        self.land_all(exit);
    }

    #[inline(never)]
    fn join(
        &mut self,
        label: Label,
        parameters: &[Var],
        target: &Comp,
        body: &Comp,
        into: &mut Destination,
    ) {
        let slots: Vec<Slot> = parameters.iter().map(|_| self.scope.allocate()).collect();
        self.joins
            .insert(label, Join { parameters: slots.clone(), start: None, jumps: Vec::new() });
        self.comp(body, into);
        let exit = self.leave_arm(into);
        let join = self.joins.get_mut(&label).expect("it was added above");
        join.start = Some(self.scope.here());
        let jumps = std::mem::take(&mut join.jumps);
        self.land_all(jumps);
        let is_loop = jumps_to(target, label);
        if is_loop {
            self.scope.begin_loop();
        }
        for (&parameter, &slot) in parameters.iter().zip(&slots) {
            self.scope.bind(parameter, slot, is_loop);
        }
        self.release();
        self.comp(target, into);
        if is_loop {
            self.scope.end_loop();
            for slot in slots {
                self.scope.give_back(slot);
            }
        }
        self.land_all(exit);
        self.joins.remove(&label);
    }

    #[inline(never)]
    fn jump(&mut self, label: Label, arguments: &[Value], span: Span) {
        let mut arguments = self.values(arguments);
        let parameters = self.joins[&label].parameters.clone();
        // An argument that is an earlier parameter would be overwritten before it is read.
        for (index, argument) in arguments.iter_mut().enumerate() {
            if parameters[..index].contains(&argument.0) {
                *argument = self.temporary(|slot| Instruction::Move(slot, *argument));
            }
        }
        for (&slot, argument) in parameters.iter().zip(arguments) {
            if argument != Operand(slot) {
                self.scope.emit(Instruction::Move(slot, argument), span);
            }
        }
        let at = self.scope.instructions.len();
        let join = self.joins.get_mut(&label).expect("a jump is inside its join");
        let instruction = match join.start {
            Some(start) => Instruction::Loop(start),
            None => {
                join.jumps.push(at);
                Instruction::Jump(0)
            }
        };
        self.end(instruction, span);
    }
}

fn operation(slot: Slot, primitive: Primitive, operands: [Operand; 3]) -> Instruction {
    let [a, b, _] = operands;
    match primitive {
        Primitive::Add => Instruction::Add(slot, a, b),
        Primitive::Subtract => Instruction::Subtract(slot, a, b),
        Primitive::Read => Instruction::Read(slot, a),
        Primitive::ArrayGet => Instruction::ArrayGet(slot, a, b),
        Primitive::NewCell => Instruction::Object(slot, Header::new(Kind::Cell, 0, 1), [a].into()),
        Primitive::Multiply
        | Primitive::Divide
        | Primitive::Remainder
        | Primitive::CheckedAdd
        | Primitive::CheckedSubtract
        | Primitive::CheckedMultiply
        | Primitive::FloorDivide
        | Primitive::FloorRemainder
        | Primitive::BitAnd
        | Primitive::BitOr
        | Primitive::BitXor
        | Primitive::ShiftLeft
        | Primitive::ShiftRight
        | Primitive::ShiftRightSigned => Instruction::Arithmetic(slot, primitive, a, b),
        _ => Instruction::Primitive(slot, primitive, operands),
    }
}
