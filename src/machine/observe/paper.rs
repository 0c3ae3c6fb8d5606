//! The [`PaperObserver`]: the paper's machine, told to note where it makes each cell, exception
//! and continuation.

use super::sites::Sites;
use super::writer::Writer;
use super::{EXAMINED, History, Holding, Holdings, Naming, Observer, Waiter};
use crate::game::{Action, Budget, FunctionNumber, Model, Move, MoveNumber, Progress, Strategy};
use crate::lang::Span;
use crate::lang::core::{Constant, Program};
use crate::machine::code::{Instruction, Operand};
use crate::machine::store::{Location, Store};
use crate::machine::value::{Activation, Closure, Context, Frame, Link, Value};
use crate::machine::{Machine, Memory};
use rustc_hash::{FxHashMap, FxHashSet};
use std::mem::take;
use std::rc::{Rc, Weak};

/// The steps between two readings of the machine's notes, which keep what they name alive.
const STRIDE: u64 = 10_000;

/// A cell, an exception or a continuation.
#[derive(Clone)]
struct Made {
    /// How many were made before it.
    serial: usize,
    name: Rc<str>,
    /// Which of that name it is, from 1.
    ordinal: usize,
    span: Span,
    is_cell: bool,
}

pub struct PaperObserver {
    machine: Machine,
    sites: Sites,
    located: FxHashMap<Location, Made>,
    /// By address, which the weak pointer keeps from being used again.
    continuations: FxHashMap<*const Context, (Weak<Context>, Made)>,
    namesakes: FxHashMap<Rc<str>, usize>,
    made: usize,
    /// The store, and how many things had been made, when the holdings were last asked for.
    earlier: (Store, usize),
    /// Player's moves that reply to the call of something that has no code, as `callcc` has none.
    codeless: FxHashSet<MoveNumber>,
    /// The name of each holding that has been given out.
    names: Vec<String>,
}

/// What is left to look into, and what has been found, in a search for all that is in reach.
#[derive(Default)]
struct Reach {
    todo: Vec<Value>,
    seen: FxHashSet<*const ()>,
    cells: FxHashSet<Location>,
    continuations: Vec<*const Context>,
}

impl Made {
    fn name(&self) -> String {
        match self.ordinal {
            1 => self.name.to_string(),
            ordinal => format!("{}/{ordinal}", self.name),
        }
    }
}

fn links(context: &Context) -> impl Iterator<Item = &Rc<Link>> {
    std::iter::successors(context.stack.as_ref(), |link| link.rest.as_ref())
}

/// Whether two values are surely one.
fn is_identical(one: &Value, other: &Value) -> bool {
    match (one, other) {
        (Value::Inj(a, x), Value::Inj(b, y)) => a == b && Rc::ptr_eq(x, y),
        (Value::Pair(a), Value::Pair(b)) => Rc::ptr_eq(a, b),
        (Value::Closure(a), Value::Closure(b)) => Rc::ptr_eq(a, b),
        (Value::Continuation(a), Value::Continuation(b)) => Rc::ptr_eq(a, b),
        (Value::Constant(a), Value::Constant(b)) => a == b,
        (Value::Set(a), Value::Set(b))
        | (Value::Get(a), Value::Get(b))
        | (Value::Catch(a), Value::Catch(b))
        | (Value::Throw(a), Value::Throw(b)) => a == b,
        _ => false,
    }
}

impl Reach {
    fn is_new<T>(&mut self, node: &Rc<T>) -> bool {
        self.seen.insert(Rc::as_ptr(node).cast())
    }

    fn closure(&mut self, closure: &Rc<Closure>) {
        if self.is_new(closure) {
            self.todo.extend(closure.captured.iter().cloned());
        }
    }

    fn context(&mut self, context: &Context) {
        for link in links(context) {
            if !self.is_new(link) {
                break;
            }
            if let Frame::Let(activation, _) = &link.frame {
                self.todo.extend(activation.slots.iter().cloned());
                self.closure(&activation.closure);
            }
        }
    }

    fn finish(&mut self, store: &Store) {
        while let Some(value) = self.todo.pop() {
            match &value {
                Value::Inj(_, inner) if self.is_new(inner) => self.todo.push(inner.0.clone()),
                Value::Pair(pair) if self.is_new(pair) => {
                    self.todo.extend([pair.0.clone(), pair.1.clone()])
                }
                Value::Closure(closure) => self.closure(closure),
                Value::Continuation(context) if self.is_new(context) => {
                    self.continuations.push(Rc::as_ptr(context));
                    self.context(context);
                }
                Value::Cell(cell) | Value::Set(cell) | Value::Get(cell)
                    if self.cells.insert(*cell) =>
                {
                    self.todo.extend(store.get(*cell).cloned())
                }
                _ => {}
            }
        }
    }
}

impl PaperObserver {
    pub fn new(program: &Program, model: Model) -> PaperObserver {
        PaperObserver {
            machine: Machine { notes: Some(Vec::new()), ..Machine::new(program, model) },
            sites: Sites::of(program),
            located: FxHashMap::default(),
            continuations: FxHashMap::default(),
            namesakes: FxHashMap::default(),
            made: 0,
            earlier: Default::default(),
            codeless: FxHashSet::default(),
            names: Vec::new(),
        }
    }

    fn read_notes(&mut self) {
        for (value, span) in self.machine.notes.as_mut().map(take).unwrap_or_default() {
            match &value {
                Value::Cell(cell) if self.sites.knots.contains(&span) => {
                    self.located.remove(cell);
                }
                Value::Cell(cell) => {
                    let made = Made { is_cell: true, ..self.named(span, "cell") };
                    self.located.insert(*cell, made);
                }
                Value::Exception(exception) => {
                    let made = self.named(span, "exception");
                    self.located.insert(*exception, made);
                }
                Value::Continuation(context) if !self.sites.handlers.contains(&span) => {
                    if self.continuations.len() == self.continuations.capacity() {
                        self.continuations.retain(|_, (weak, _)| weak.strong_count() > 0);
                        self.continuations.reserve(self.continuations.len());
                    }
                    let made = (Rc::downgrade(context), self.named(span, "k"));
                    self.continuations.insert(Rc::as_ptr(context), made);
                }
                _ => {}
            }
        }
    }

    /// `sort` serves if the source gives no name.
    fn named(&mut self, span: Span, sort: &str) -> Made {
        let name = self.sites.names.get(&span).cloned().unwrap_or_else(|| sort.into());
        let ordinal = self.namesakes.entry(name.clone()).or_default();
        *ordinal += 1;
        self.made += 1;
        Made { serial: self.made - 1, name, ordinal: *ordinal, span, is_cell: false }
    }

    fn name_of(&self, value: &Value, naming: Naming) -> Option<String> {
        match value {
            Value::Cell(at) | Value::Exception(at) => self.located.get(at).map(Made::name),
            Value::Continuation(context) => {
                Some(self.continuations.get(&Rc::as_ptr(context))?.1.name())
            }
            &Value::Foreign(n, k) => {
                Some(naming(MoveNumber::new(n as usize), FunctionNumber::new(k as usize)))
            }
            _ => None,
        }
    }

    /// What a cell holds, and how that has changed.
    fn examine(&self, cell: Location, made: &Made, naming: Naming) -> (String, History) {
        let name_of = |value: &Value| self.name_of(value, naming);
        let write = |value| Writer::of(value, self.sites.contents.get(&made.span), &name_of);
        let text = |value: Option<_>| value.map_or("unwritten".into(), |it| write(it).text);
        let now = self.machine.store.get(cell);
        if made.serial >= self.earlier.1 {
            return (text(now), History::New);
        }
        let then = self.earlier.0.get(cell);
        let history = match (now, then) {
            (Some(now), Some(then)) if is_identical(now, then) => History::Same,
            _ if text(now) != text(then) => History::Was(text(then)),
            (Some(now), _) if !write(now).is_exact => History::Written,
            _ => History::Same,
        };
        (text(now), history)
    }

    /// Whether a cell may have been changed, which is quicker to tell.
    fn is_suspect(&self, cell: Location, made: &Made) -> bool {
        made.serial < self.earlier.1
            && match (self.machine.store.get(cell), self.earlier.0.get(cell)) {
                (Some(Value::Int(now)), Some(Value::Int(then))) => now != then,
                (Some(Value::Bare(now)), Some(Value::Bare(then))) => now != then,
                (Some(now), Some(then)) => !is_identical(now, then),
                (now, _) => now.is_some(),
            }
    }

    fn holding(&mut self, made: &Made, value: String, history: History) -> Holding {
        self.names.push(made.name());
        Holding { id: self.names.len() - 1, span: made.span, value, history }
    }

    /// The call that a frame waits for, and its source.
    fn call_of(&self, activation: &Activation) -> &(Instruction, Span) {
        let function = &self.machine.code.functions[activation.closure.function as usize];
        &function.instructions[activation.next as usize - 1]
    }

    /// The `catch` or `handle` that has set up the handler just above this frame, if one has.
    fn handler_over(&self, link: Option<&Rc<Link>>) -> Option<Span> {
        let Frame::Let(activation, _) = &link?.frame else { return None };
        match self.call_of(activation) {
            (Instruction::Call(_, Operand::Literal(Value::Constant(Constant::Callcc)), ..), _) => {
                None
            }
            (_, span) => self.sites.handlers.get(span).copied(),
        }
    }
}

impl Observer for PaperObserver {
    fn hear(&mut self, heard: &Move) {
        if let Action::Call(n, k) = heard.action
            && !matches!(self.machine.function(n, k), Value::Closure(_) | Value::Continuation(_))
        {
            self.codeless.insert(MoveNumber::after(self.machine.memories.len()).next());
        }
        self.machine.hear(heard);
    }

    fn reply(&mut self, budget: &mut Budget) -> Progress {
        loop {
            let granted = budget.steps.min(STRIDE);
            let mut slice = Budget { steps: granted, bytes: budget.bytes };
            let progress = self.machine.reply(&mut slice);
            budget.steps -= granted - slice.steps;
            self.read_notes();
            if budget.steps == 0 || !matches!(progress, Progress::OutOfSteps) {
                return progress;
            }
        }
    }

    fn waiting(&mut self, question: MoveNumber, visit: &mut dyn FnMut(Waiter)) -> MoveNumber {
        let context = self.machine.waiting(question);
        // The call of Opponent's function is listed even if it is a tail call, and has no frame.
        let mut inner = Some(self.machine.player(question).2);
        inner.take_if(|_| self.codeless.contains(&question));
        if let Some(span) = inner {
            visit(Waiter::Call(span));
        }
        for (depth, link) in links(context).enumerate() {
            match &link.frame {
                Frame::Let(activation, _) => {
                    let span = self.call_of(activation).1;
                    // A function goes on inside its own `handle`.
                    let is_listed = (depth == 0 && inner == Some(span))
                        || (self.sites.handlers.contains(&span)
                            && inner.is_some_and(|inner| span.to(inner) == span));
                    if !is_listed {
                        visit(Waiter::Call(span));
                    }
                    inner = Some(span);
                }
                Frame::Catch(exception) => {
                    let name = self.located.get(exception).map(Made::name).unwrap_or_default();
                    visit(Waiter::Handler(name.into(), self.handler_over(link.rest.as_ref())));
                }
            }
        }
        context.root
    }

    fn holdings(&mut self, open: &[MoveNumber], naming: Naming) -> Holdings {
        let mut reach = Reach::default();
        for memory in &self.machine.memories {
            if let Memory::Player { functions, .. } = memory {
                reach.todo.extend(functions.iter().cloned());
            }
        }
        for &question in open {
            reach.context(self.machine.waiting(question));
        }
        reach.finish(&self.machine.store);
        let known = |&cell: &Location| Some((cell, self.located.get(&cell)?.clone()));
        let mut cells: Vec<_> = reach.cells.iter().filter_map(known).collect();
        cells.retain(|(_, made)| made.is_cell);
        cells.sort_unstable_by_key(|(_, made)| made.serial);
        let mut holdings = Holdings::default();
        for (index, (cell, made)) in cells.iter().enumerate() {
            let has_room = holdings.cells.len() < 2 * EXAMINED;
            if index < EXAMINED || (has_room && self.is_suspect(*cell, made)) {
                let (value, history) = self.examine(*cell, made, naming);
                holdings.cells.push(self.holding(made, value, history));
            }
        }
        holdings.unexamined = cells.len() - holdings.cells.len();
        let known = |address| Some(self.continuations.get(address)?.1.clone());
        let mut continuations: Vec<Made> = reach.continuations.iter().filter_map(known).collect();
        continuations.sort_unstable_by_key(|made| made.serial);
        for made in &continuations {
            let history = if made.serial < self.earlier.1 { History::Same } else { History::New };
            holdings.continuations.push(self.holding(made, String::new(), history));
        }
        self.earlier = (self.machine.store.clone(), self.made);
        holdings
    }

    fn functions(&self) -> Vec<(Span, Option<Rc<str>>)> {
        self.sites.functions.clone()
    }

    fn finish(self: Box<Self>) -> Vec<String> {
        self.names
    }
}
