//! An ML program to [`Code`], and to a heap that has its constants. This file has values, bindings
//! and functions; `steps` has what a computation ends with.

use super::code::{
    APPLY_RESULT, CALLCC, Call, Code, Instruction, Lifetime, NAMED_ARGUMENTS, Note, Operand, Pc,
    Slot, UNDERFLOW,
};
use super::heap::{Header, Heap, Kind, Word};
use super::scope::Scope;
use super::steps::{Destination, Join};
use crate::lang::Span;
use crate::lang::core::{Bind, Comp, Last, Program, Value, Var};
use crate::lang::ml_core::{Function, Label, MlStep, MlValue, Primitive};
use rustc_hash::{FxHashMap, FxHashSet};

pub struct Compiled {
    pub code: Code,
    pub heap: Heap,
    /// The whole program, as a function of its free variable or else of anything. It is a constant.
    pub main: Word,
}

pub fn compile(program: &Program) -> Compiled {
    let mut compiler = Compiler {
        uses: vec![0; program.vars.len()],
        meanings: vec![Meaning::Itself; program.vars.len()],
        ..Compiler::default()
    };
    program.body.visit_values(&mut |value| {
        if let Value::Var(var) = value {
            compiler.uses[var.0 as usize] += 1;
        }
    });
    compiler.add_fixed_code();
    compiler.begin_function(&program.free);
    compiler.comp(&program.body, &mut Destination::Caller);
    let Compiler { scope, mut code, mut heap, .. } = compiler;
    let start = scope.finish(&mut code);
    let main = heap.object(Kind::Closure, program.free.len().max(1) as u32, &[place(start)]);
    let is_same = |each: &_| matches!(each, Instruction::Primitive(_, Primitive::Same, _));
    code.compares_addresses = code.instructions.iter().any(is_same);
    heap.ledger.constants = heap.words.len();
    heap.ledger.survivors = heap.words.len();
    Compiled { code, heap, main }
}

fn place(pc: Pc) -> Word {
    Word::int(pc.into())
}

/// What a variable stands for.
#[derive(Clone, Copy)]
enum Meaning {
    Itself,
    Another(Var),
    Constant(Word),
}

/// A function whose code is done.
struct Closed {
    start: Pc,
    arity: u32,
    captured: Vec<Var>,
}

impl Closed {
    fn header(&self) -> Header {
        Header::new(Kind::Closure, self.arity, 1 + self.captured.len())
    }
}

#[derive(Default)]
pub struct Compiler {
    code: Code,
    pub(super) heap: Heap,
    constants: FxHashMap<Word, Operand>,
    /// For each variable, the uses that are still to be emitted.
    pub(super) uses: Vec<u32>,
    meanings: Vec<Meaning>,
    /// The variables that handlers bind.
    pub(super) caught: FxHashSet<Var>,
    pub(super) joins: FxHashMap<Label, Join>,
    pub(super) scope: Scope,
    /// How many functions the scope is inside.
    depth: usize,
}

impl Compiler {
    /// The code at [`UNDERFLOW`], [`APPLY_RESULT`] and [`CALLCC`].
    fn add_fixed_code(&mut self) {
        let arguments = [Operand(1); NAMED_ARGUMENTS];
        let call = Call { function: Operand(0), arguments, count: 1, is_users: false };
        self.code.instructions = vec![
            Instruction::Underflow,
            Instruction::TailCall(call),
            Instruction::Callcc(Operand(1)),
        ];
        let note = |_| Note {
            span: Span::default(),
            handler: None,
            function: 0,
            live: Default::default(),
        };
        self.code.notes = [UNDERFLOW, APPLY_RESULT, CALLCC].map(note).into();
        let lifetimes = [0, 1].map(|slot| Lifetime { slot, places: APPLY_RESULT..CALLCC + 1 });
        self.code.lifetimes.push(lifetimes.into());
        self.code.widest = 1 + NAMED_ARGUMENTS;
    }

    pub(super) fn constant(&mut self, value: Word) -> Operand {
        *self.constants.entry(value).or_insert_with(|| {
            self.code.constants.push(value);
            Operand::constant(self.code.constants.len() - 1)
        })
    }

    pub(super) fn as_constant(&self, operand: Operand) -> Option<Word> {
        Some(self.code.constants[operand.as_constant()?])
    }

    pub(super) fn callcc(&mut self) -> Operand {
        let closure = self.heap.object(Kind::Closure, 1, &[place(CALLCC)]);
        self.constant(closure)
    }

    /// Ends a statement whose last instruction has been emitted.
    pub(super) fn release(&mut self) {
        self.scope.release(&self.uses, self.scope.here());
    }

    /// Ends a statement whose last instruction is the next.
    pub(super) fn release_after_next(&mut self) {
        self.scope.release(&self.uses, self.scope.here() + 1);
    }

    /// Whether what is compiled now is made just once, and so may as well be made beforehand.
    fn runs_once(&self) -> bool {
        self.depth == 0 && !self.scope.is_in_loop()
    }

    pub(super) fn comp(&mut self, comp: &Comp, into: &mut Destination) {
        let (binds, test) = self.split_test(comp);
        for bind in binds {
            match bind {
                Bind::Let(var, bound, _) => self.bind(*var, bound),
                Bind::Recursive(group) => self.recursive(group),
                Bind::Match(..) => unreachable!("an ML program has no pairs of the paper's"),
            }
        }
        match &comp.last {
            Last::Return(value) => {
                let value = self.value(value);
                self.deliver(value, into, comp.span);
            }
            Last::Ml(step) => self.step(step, test, into, comp.span),
            _ => unreachable!("an ML program has only ML's steps"),
        }
    }

    fn bind(&mut self, var: Var, bound: &Comp) {
        let value = match &bound.last {
            _ if !bound.binds.is_empty() => None,
            Last::Return(value) => Some(value),
            Last::Ml(step) => match &**step {
                MlStep::Primitive(Primitive::Identity, values) => values.first(),
                _ => None,
            },
            _ => None,
        };
        let mut into = Destination::Slot(None);
        match value {
            Some(Value::Var(other)) => return self.alias(var, *other),
            Some(value) => {
                let value = self.value(value);
                match self.as_constant(value) {
                    Some(value) => return self.meanings[var.0 as usize] = Meaning::Constant(value),
                    None => self.deliver(value, &mut into, bound.span),
                }
            }
            None if self.uses[var.0 as usize] == 0 => {
                return self.comp(bound, &mut Destination::Nowhere);
            }
            None => self.comp(bound, &mut into),
        }
        let slot = self.slot_of(&mut into);
        self.scope.bind(var, slot, false);
        self.release();
    }

    fn alias(&mut self, var: Var, other: Var) {
        let other = self.original(other);
        self.meanings[var.0 as usize] = Meaning::Another(other);
        self.uses[other.0 as usize] += self.uses[var.0 as usize];
        self.uses[other.0 as usize] -= 1;
        self.scope.read(other);
        self.release();
    }

    pub(super) fn original(&self, var: Var) -> Var {
        match self.meanings[var.0 as usize] {
            Meaning::Another(other) => other,
            Meaning::Itself | Meaning::Constant(_) => var,
        }
    }

    pub(super) fn value(&mut self, value: &Value) -> Operand {
        match value {
            Value::Var(var) => {
                let var = self.original(*var);
                self.uses[var.0 as usize] -= 1;
                self.variable(var)
            }
            Value::Unit => self.constant(Word::UNIT),
            Value::Int(n) => self.constant(Word::int(*n)),
            Value::Ml(value) => match &**value {
                MlValue::Text(bytes) => {
                    let text = self.heap.new_text(bytes);
                    self.constant(text)
                }
                MlValue::Block(tag, fields) => {
                    let is_literal = !fields.iter().any(|field| matches!(field, Value::Var(_)));
                    let header = Header::new(Kind::Block, *tag, fields.len());
                    let fields = self.values(fields);
                    self.object(header, fields, is_literal || self.runs_once())
                }
                MlValue::Function(function) => {
                    let closed = self.function(function, None);
                    let mut fields = vec![self.constant(place(closed.start))];
                    fields.extend(closed.captured.iter().map(|&var| self.variable(var)));
                    self.object(closed.header(), fields, self.runs_once())
                }
            },
            _ => unreachable!("an ML program has only ML's values"),
        }
    }

    pub(super) fn values(&mut self, values: &[Value]) -> Vec<Operand> {
        values.iter().map(|value| self.value(value)).collect()
    }

    fn variable(&mut self, var: Var) -> Operand {
        if let Meaning::Constant(value) = self.meanings[var.0 as usize] {
            return self.constant(value);
        }
        if let Some(slot) = self.scope.read(var) {
            return Operand(slot);
        }
        let index = self.scope.capture(var);
        self.temporary(|slot| Instruction::Captured(slot, 1 + index))
    }

    pub(super) fn temporary(&mut self, instruction: impl FnOnce(Slot) -> Instruction) -> Operand {
        let slot = self.scope.allocate();
        self.scope.emit(instruction(slot), Span::default());
        self.scope.bind_temporary(slot);
        Operand(slot)
    }

    /// `may_share` says that one object will do for every time that this is run.
    fn object(&mut self, header: Header, fields: Vec<Operand>, may_share: bool) -> Operand {
        let constants: Option<Vec<Word>> =
            fields.iter().map(|&field| self.as_constant(field)).collect();
        match constants.filter(|_| may_share) {
            Some(fields) => {
                let object = self.heap.object(header.kind(), header.tag(), &fields);
                self.constant(object)
            }
            None => self.temporary(|slot| allocation(slot, header, fields)),
        }
    }

    fn begin_function(&mut self, parameters: &[Var]) {
        self.scope.allocate();
        for &parameter in parameters {
            let slot = self.scope.allocate();
            self.scope.bind(parameter, slot, false);
        }
        self.release();
    }

    fn function(&mut self, function: &Function, own: Option<Var>) -> Closed {
        let outer = Box::new(std::mem::take(&mut self.scope));
        self.depth += 1;
        self.scope.own = own;
        self.begin_function(&function.parameters);
        self.comp(&function.body, &mut Destination::Caller);
        self.depth -= 1;
        let mut inner = std::mem::replace(&mut self.scope, *outer);
        let captured = std::mem::take(&mut inner.captured);
        let start = inner.finish(&mut self.code);
        self.code.parameters.extend(function.parameters.first().map(|&first| (start, first)));
        Closed { start, arity: function.parameters.len() as u32, captured }
    }

    /// The closures are made with gaps for each other, which are then filled.
    fn recursive(&mut self, group: &[(Var, Function)]) {
        let members: FxHashSet<Var> = group.iter().map(|(var, _)| *var).collect();
        let close = |(var, function): &(Var, Function)| (*var, self.function(function, Some(*var)));
        let group: Vec<(Var, Closed)> = group.iter().map(close).collect();
        let mut captured = group.iter().flat_map(|(_, closed)| &closed.captured);
        let is_constant = self.runs_once() && captured.all(|var| members.contains(var));
        for (var, closed) in &group {
            let mut fields = vec![self.constant(place(closed.start))];
            for captured in &closed.captured {
                let is_gap = members.contains(captured);
                fields.push(if is_gap {
                    self.constant(Word::UNIT)
                } else {
                    self.variable(*captured)
                });
            }
            if is_constant {
                let closure = self.object(closed.header(), fields, true);
                let closure = self.as_constant(closure).expect("its fields are constants");
                self.meanings[var.0 as usize] = Meaning::Constant(closure);
            } else {
                let slot = self.scope.allocate();
                self.scope.emit(allocation(slot, closed.header(), fields), Span::default());
                self.scope.bind(*var, slot, false);
            }
        }
        for (var, closed) in &group {
            for (index, sibling) in (1..).zip(&closed.captured) {
                if members.contains(sibling) {
                    self.patch(*var, index, *sibling);
                }
            }
        }
        self.release();
    }

    fn patch(&mut self, closure: Var, index: u32, sibling: Var) {
        let (closure, sibling) = (self.variable(closure), self.variable(sibling));
        match (self.as_constant(closure), self.as_constant(sibling)) {
            (Some(closure), Some(sibling)) => self.heap.set_field(closure, index as usize, sibling),
            _ => _ = self.scope.emit(Instruction::Patch(closure, index, sibling), Span::default()),
        }
    }
}

fn allocation(slot: Slot, header: Header, fields: Vec<Operand>) -> Instruction {
    match fields[..] {
        [first, second] => Instruction::Pair(slot, header, first, second),
        _ => Instruction::Object(slot, header, fields.into()),
    }
}
