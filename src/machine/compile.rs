//! Core terms to [`Code`]. A slot is reused once the last use of its variable has been emitted, and
//! a closure holds only its free variables, so the machine keeps nothing that the term cannot
//! reach.

use super::code::{Code, Function, Instruction, Operand, Slot};
use super::value;
use crate::lang::Cause;
use crate::lang::Span;
use crate::lang::core::{Bind, Comp, Last, Program, Value, Var, refused_earlier};
use rustc_hash::FxHashMap;

/// How many free slots a call clears. A bound keeps the code of a long term linear in its length.
const CLEARED: usize = 32;

pub fn compile(program: &Program) -> Code {
    let mut compiler = Compiler {
        uses: vec![0; program.vars.len()],
        functions: Vec::new(),
        scope: Scope::default(),
    };
    program.body.visit_values(&mut |value| {
        if let Value::Var(var) = value {
            compiler.uses[var.0 as usize] += 1;
        }
    });
    let mut rest = compiler.scope.allocate();
    for (index, &var) in program.free.iter().enumerate() {
        let mut slot = rest;
        if index + 1 < program.free.len() {
            let tuple = Operand::Slot(rest);
            rest = compiler.scope.allocate();
            slot = compiler.scope.allocate();
            compiler.emit(Instruction::Project(slot, false, tuple.clone()), Span::default());
            compiler.emit(Instruction::Project(rest, true, tuple), Span::default());
        }
        compiler.bind(var, slot);
    }
    compiler.comp(&program.body, None);
    compiler.functions.push(compiler.scope.function);
    Code { functions: compiler.functions.into() }
}

/// The function that is being compiled.
#[derive(Default)]
struct Scope {
    function: Function,
    places: FxHashMap<Var, Operand>,
    captured: Vec<Var>,
    free: Vec<Slot>,
    /// The variables and the temporaries that the current statement has read.
    read: Vec<Var>,
    temporaries: Vec<Slot>,
}

impl Scope {
    fn allocate(&mut self) -> Slot {
        self.free.pop().unwrap_or_else(|| {
            self.function.slots += 1;
            self.function.slots - 1
        })
    }

    fn place(&mut self, var: Var) -> Operand {
        self.read.push(var);
        let place = self.places.entry(var).or_insert_with(|| {
            self.captured.push(var);
            Operand::Captured(self.captured.len() as u32 - 1)
        });
        place.clone()
    }
}

struct Compiler {
    /// For each variable, the uses that are still to be emitted.
    uses: Vec<u32>,
    functions: Vec<Function>,
    scope: Scope,
}

impl Compiler {
    fn emit(&mut self, instruction: Instruction, span: Span) -> usize {
        self.scope.function.instructions.push((instruction, span));
        self.scope.function.instructions.len() - 1
    }

    /// Makes the jump at `from` land on the next instruction.
    fn land(&mut self, from: usize) {
        let here = self.scope.function.instructions.len() as u32;
        if let Instruction::Case(_, _, to) | Instruction::Jump(to) =
            &mut self.scope.function.instructions[from].0
        {
            *to = here;
        }
    }

    fn bind(&mut self, var: Var, slot: Slot) {
        self.scope.places.insert(var, Operand::Slot(slot));
        self.scope.read.push(var);
        self.release();
    }

    /// Frees the slots that the statement just compiled was the last to read.
    fn release(&mut self) {
        let scope = &mut self.scope;
        scope.free.append(&mut scope.temporaries);
        for var in scope.read.drain(..).filter(|var| self.uses[var.0 as usize] == 0) {
            if let Some(Operand::Slot(slot)) = scope.places.remove(&var) {
                scope.free.push(slot);
            }
        }
    }

    /// Compiles a computation that leaves its result in `into` or, without one, returns it.
    fn comp(&mut self, comp: &Comp, into: Option<Slot>) {
        for bind in &comp.binds {
            match bind {
                Bind::Let(var, bound, _) => {
                    let slot = self.scope.allocate();
                    self.comp(bound, Some(slot));
                    self.bind(*var, slot);
                }
                Bind::Match(pair, left, right) => {
                    let pair = self.value(pair);
                    for (var, second) in [(*left, false), (*right, true)] {
                        if self.uses[var.0 as usize] == 0 {
                            continue;
                        }
                        let slot = self.scope.allocate();
                        self.emit(Instruction::Project(slot, second, pair.clone()), comp.span);
                        self.scope.places.insert(var, Operand::Slot(slot));
                    }
                    self.release();
                }
                Bind::Recursive(_) => refused_earlier(),
            }
        }
        match &comp.last {
            Last::Case(sum, arms) => self.case(sum, arms, into, comp.span),
            last => self.last(last, into, comp.span),
        }
    }

    fn case(&mut self, sum: &Value, arms: &[(Var, Comp); 2], into: Option<Slot>, span: Span) {
        let sum = self.value(sum);
        let slot = self.scope.allocate();
        let branch = self.emit(Instruction::Case(slot, sum, 0), span);
        self.bind(arms[0].0, slot);
        self.comp(&arms[0].1, into);
        let skip = into.map(|_| self.emit(Instruction::Jump(0), span));
        self.land(branch);
        // The first arm has given the slot back, and the second finds its own variable there.
        let at = self.scope.free.iter().rposition(|&free| free == slot);
        self.scope.free.remove(at.expect("a variable is released within its scope"));
        self.bind(arms[1].0, slot);
        self.comp(&arms[1].1, into);
        if let Some(skip) = skip {
            self.land(skip);
        }
    }

    fn last(&mut self, last: &Last, into: Option<Slot>, span: Span) {
        let instruction = match (last, into) {
            (Last::Return(value), None) => Instruction::Return(self.value(value)),
            (Last::Return(value), Some(slot)) => Instruction::Copy(slot, self.value(value)),
            (Last::Apply(function, argument), None) => {
                Instruction::TailCall(self.value(function), self.value(argument))
            }
            (Last::Apply(function, argument), Some(slot)) => {
                let (function, argument) = (self.value(function), self.value(argument));
                self.release();
                let dead =
                    self.scope.free.iter().rev().take(CLEARED).copied().chain([slot]).collect();
                Instruction::Call(slot, function, argument, dead)
            }
            (Last::Operate(operator, left, right), _) => {
                let (left, right) = (self.value(left), self.value(right));
                let slot = into.unwrap_or_else(|| self.temporary());
                self.emit(Instruction::Operate(slot, *operator, left, right), span);
                if into.is_some() {
                    return self.release();
                }
                Instruction::Return(Operand::Slot(slot))
            }
            // There is no value of type 0, so `void V` is never reached.
            (Last::Void(value), _) => {
                self.value(value);
                Instruction::Stop(Cause::Diverge)
            }
            (Last::Diverge(cause), _) => Instruction::Stop(*cause),
            (Last::Case(..), _) => unreachable!("`comp` takes cases"),
            (Last::Ml(_), _) => refused_earlier(),
        };
        self.emit(instruction, span);
        self.release();
    }

    fn temporary(&mut self) -> Slot {
        let slot = self.scope.allocate();
        self.scope.temporaries.push(slot);
        slot
    }

    fn value(&mut self, value: &Value) -> Operand {
        match value {
            Value::Var(var) => {
                self.uses[var.0 as usize] -= 1;
                self.scope.place(*var)
            }
            Value::Unit => Operand::Literal(value::Value::Unit),
            Value::Int(n) => Operand::Literal(value::Value::Int(*n)),
            Value::Const(constant, ..) => Operand::Literal(value::Value::Constant(*constant)),
            Value::Pair(left, right) => {
                let (left, right) = (self.value(left), self.value(right));
                self.build(|slot| Instruction::Pair(slot, left, right))
            }
            Value::Inj(tag, inner) => {
                let inner = self.value(inner);
                self.build(|slot| Instruction::Inject(slot, *tag, inner))
            }
            Value::Lambda(parameter, body, _) => self.lambda(*parameter, body),
            Value::Ml(_) => refused_earlier(),
        }
    }

    fn build(&mut self, instruction: impl FnOnce(Slot) -> Instruction) -> Operand {
        let slot = self.temporary();
        self.emit(instruction(slot), Span::default());
        Operand::Slot(slot)
    }

    fn lambda(&mut self, parameter: Var, body: &Comp) -> Operand {
        let outer = Box::new(std::mem::take(&mut self.scope));
        let slot = self.scope.allocate();
        self.scope.function.parameter = Some(parameter);
        self.bind(parameter, slot);
        self.comp(body, None);
        let inner = std::mem::replace(&mut self.scope, *outer);
        self.functions.push(inner.function);
        let index = self.functions.len() as u32 - 1;
        let captured = inner.captured.iter().map(|&var| self.scope.place(var)).collect();
        self.build(|slot| Instruction::Close(slot, index, captured))
    }
}
