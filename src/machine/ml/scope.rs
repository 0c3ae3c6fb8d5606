//! One function while it is compiled: a [`Scope`] has its instructions, and gives out its slots.
//!
//! Code runs forwards but for loops. So a slot is free once the last use of its variable has been
//! emitted, or the last loop that may come back to that use has ended.

use super::code::{Code, Handler, Instruction, Lifetime, Note, Pc, Slot};
use crate::lang::Span;
use crate::lang::core::Var;
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// A slot that holds a value.
#[derive(Clone, Copy)]
struct Held {
    slot: Slot,
    since: Pc,
    /// How many loops were open then.
    loops: usize,
    /// Whether the slot is to stay taken after the value's last use.
    stays: bool,
}

#[derive(Default)]
pub struct Scope {
    pub instructions: Vec<Instruction>,
    /// For each instruction its source, and its handler as an index into `handlers`.
    notes: Vec<(Span, Option<usize>)>,
    pub handlers: Vec<Handler>,
    /// The handler that is in force.
    pub handler: Option<usize>,
    lifetimes: Vec<Lifetime>,
    /// The variable that stands for the function's own closure.
    pub own: Option<Var>,
    /// The free variables, and the index of each.
    pub captured: Vec<Var>,
    capture_indices: FxHashMap<Var, u32>,
    variables: FxHashMap<Var, Held>,
    /// The variables and the temporaries that the current statement has read.
    read: Vec<Var>,
    temporaries: Vec<Held>,
    /// For each open loop, what must live until it ends.
    loops: Vec<Vec<Held>>,
    /// The first slot above all that are taken, and the free ones under it.
    top: Slot,
    free: BTreeSet<Slot>,
    widest: Slot,
}

impl Scope {
    pub fn here(&self) -> Pc {
        self.instructions.len() as Pc
    }

    pub fn top(&self) -> Slot {
        self.top
    }

    pub fn is_in_loop(&self) -> bool {
        !self.loops.is_empty()
    }

    pub fn emit(&mut self, instruction: Instruction, span: Span) -> usize {
        self.instructions.push(instruction);
        self.notes.push((span, self.handler));
        self.instructions.len() - 1
    }

    /// Makes the jump at `from` land on the next instruction.
    pub fn land(&mut self, from: usize) {
        let here = self.here();
        match &mut self.instructions[from] {
            Instruction::Jump(to)
            | Instruction::JumpIfZero(_, to)
            | Instruction::JumpUnlessZero(_, to)
            | Instruction::Branch(.., to) => *to = here,
            _ => unreachable!("only a jump lands"),
        }
    }

    /// Notes that the frame needs this many slots.
    pub fn widen(&mut self, slots: Slot) {
        self.widest = self.widest.max(slots);
    }

    pub fn allocate(&mut self) -> Slot {
        self.free.pop_first().unwrap_or_else(|| {
            self.top += 1;
            self.widen(self.top);
            self.top - 1
        })
    }

    pub fn give_back(&mut self, slot: Slot) {
        self.free.insert(slot);
        while self.top > 0 && self.free.remove(&(self.top - 1)) {
            self.top -= 1;
        }
    }

    fn hold(&self, slot: Slot, stays: bool) -> Held {
        Held { slot, since: self.here(), loops: self.loops.len(), stays }
    }

    /// From the next instruction on, the slot holds the variable.
    pub fn bind(&mut self, var: Var, slot: Slot, stays: bool) {
        self.variables.insert(var, self.hold(slot, stays));
        self.read.push(var);
    }

    /// From the next instruction on, the slot holds a value for the current statement.
    pub fn bind_temporary(&mut self, slot: Slot) {
        self.temporaries.push(self.hold(slot, false));
    }

    pub fn is_last_temporary(&self, slot: Slot) -> bool {
        self.temporaries.last().is_some_and(|held| held.slot == slot)
    }

    /// Keeps the slot that the last instruction wrote from being freed with its statement.
    pub fn take_last_temporary(&mut self) -> Option<Slot> {
        Some(self.temporaries.pop()?.slot)
    }

    /// The slot of a variable of this function, which the current statement reads.
    pub fn read(&mut self, var: Var) -> Option<Slot> {
        if self.own == Some(var) {
            return Some(0);
        }
        let slot = self.variables.get(&var)?.slot;
        self.read.push(var);
        Some(slot)
    }

    /// The index of a free variable.
    pub fn capture(&mut self, var: Var) -> u32 {
        *self.capture_indices.entry(var).or_insert_with(|| {
            self.captured.push(var);
            self.captured.len() as u32 - 1
        })
    }

    /// Frees what the current statement is the last to read. It is live up to just before `end`.
    pub fn release(&mut self, uses: &[u32], end: Pc) {
        while let Some(held) = self.temporaries.pop() {
            self.end(held, end);
        }
        while let Some(var) = self.read.pop() {
            if uses[var.0 as usize] == 0
                && let Some(held) = self.variables.remove(&var)
            {
                match self.loops.get_mut(held.loops) {
                    Some(outermost) => outermost.push(held),
                    None => self.end(held, end),
                }
            }
        }
    }

    fn end(&mut self, held: Held, end: Pc) {
        if held.since < end {
            self.lifetimes.push(Lifetime { slot: held.slot, places: held.since..end });
        }
        if !held.stays {
            self.give_back(held.slot);
        }
    }

    pub fn begin_loop(&mut self) {
        self.loops.push(Vec::new());
    }

    pub fn end_loop(&mut self) {
        for held in self.loops.pop().unwrap_or_default() {
            self.end(held, self.here());
        }
    }

    /// Adds the function to the code, and says where it starts.
    pub fn finish(mut self, code: &mut Code) -> Pc {
        let start = code.instructions.len() as Pc;
        self.lifetimes.push(Lifetime { slot: 0, places: 0..self.here() });
        for Lifetime { places, .. } in &mut self.lifetimes {
            *places = places.start + start..places.end + start;
        }
        for instruction in &mut self.instructions {
            shift(instruction, start);
        }
        let function = code.lifetimes.len() as u32;
        code.notes.extend(self.notes.into_iter().map(|(span, handler)| {
            let handler = handler.map(|index| self.handlers[index]);
            let handler =
                handler.map(|handler| Handler { start: handler.start + start, ..handler });
            Note { span, handler, function, live: Default::default() }
        }));
        code.instructions.append(&mut self.instructions);
        code.lifetimes.push(self.lifetimes);
        code.widest = code.widest.max(self.widest as usize);
        start
    }
}

fn shift(instruction: &mut Instruction, by: Pc) {
    match instruction {
        Instruction::Jump(to)
        | Instruction::Loop(to)
        | Instruction::JumpIfZero(_, to)
        | Instruction::JumpUnlessZero(_, to) => *to += by,
        Instruction::Branch(.., yes, no) => {
            *yes += by;
            *no += by;
        }
        Instruction::Switch(_, switch) => {
            let by_integer = switch.integers.iter_mut().map(|(_, to)| to);
            for to in by_integer.chain(&mut switch.tags).chain([&mut switch.default]) {
                *to += by;
            }
        }
        _ => {}
    }
}
