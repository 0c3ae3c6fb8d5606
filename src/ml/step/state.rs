//! The [`State`] of a run: its [`Control`], its stack of [`Frame`]s, and its variables.

use super::heap::{Chain, Heap, Id, Kind, Location, Node, Value, Values};
use super::{Outcome, Steppable, WORK, Written};
use crate::lang::{Language, Span};
use crate::ml::resolved::{Expr, ExprForm, Look, Pattern, Variable};
use std::collections::VecDeque;

/// How many of the newest locations are kept to be shown.
const RECENT: usize = 6;

#[derive(Clone, Copy)]
pub enum Control<'a> {
    Evaluate(&'a Expr, Chain),
    Return(Value<'a>),
    /// With the user's source that raised it, once it has left the library.
    Raise(Value<'a>, Option<Span>),
}

/// An expression with a hole. Its node has its environment and the values that its role names.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub expr: &'a Expr,
    pub role: Role<'a>,
    pub is_library: bool,
}

/// What the hole of a frame is.
#[derive(Clone, Copy)]
pub enum Role<'a> {
    /// The operand after those whose values it has.
    Operand,
    Statement(usize),
    /// The value of this definition.
    Definition(usize),
    /// The guard of a case. It has the subject, and the case's environment as an object.
    Guard(Choice),
    /// What the view in a pattern gives. It has the subject.
    View(Choice, &'a Pattern),
    /// The exception for a match that has failed.
    Failure,
    LoopTest,
    LoopBody,
    /// The body of a `for`. It has the counter and the end.
    Round,
    /// A function. It has the arguments.
    Function,
    /// All that a function of the library does for one call.
    Library(Option<Variable>),
}

/// One of an expression's patterns.
#[derive(Clone, Copy)]
pub enum Choice {
    Case(usize),
    Handler(usize),
    Definition(usize),
}

impl Frame<'_> {
    pub fn catches(&self) -> bool {
        match (&self.expr.form, self.role) {
            (ExprForm::Try(..), Role::Operand) => true,
            (ExprForm::Match { handlers, .. }, Role::Operand) => !handlers.is_empty(),
            _ => false,
        }
    }
}

/// What is known of a variable that a file or the library defines.
#[derive(Clone, Copy, Default)]
enum Global<'a> {
    #[default]
    Unbound,
    Once(Value<'a>),
    /// A continuation has come back to its definition, so only an environment can tell.
    Again,
}

pub struct State<'a> {
    pub program: &'a Steppable,
    pub heap: Heap<'a>,
    pub control: Control<'a>,
    pub stack: Chain,
    /// Whether the control comes from the library's code.
    pub in_library: bool,
    globals: Vec<Global<'a>>,
    /// The last location given, and what is added for the next.
    locations: (i32, i32),
    /// The newest mutable values that the user's code has had.
    pub recent: VecDeque<Value<'a>>,
    /// The exception that a handler last got, and the source that raised it.
    pub caught: (Option<Id>, Option<Span>),
    pub exceptions: i64,
    pub continuations: u32,
    pub written: Written,
    pub work: u64,
    pub work_allowed: u64,
}

impl<'a> State<'a> {
    /// About to define the library.
    pub fn new(program: &'a Steppable) -> State<'a> {
        State {
            program,
            heap: Heap::default(),
            control: Control::Evaluate(&program.library, None),
            stack: None,
            in_library: true,
            globals: vec![Global::Unbound; program.variables.len()],
            locations: (0, -1),
            recent: VecDeque::new(),
            caught: (None, None),
            exceptions: 0,
            continuations: 0,
            written: Written::default(),
            work: 0,
            work_allowed: WORK,
        }
    }

    pub fn start(&mut self, file: &'a Expr) {
        self.control = Control::Evaluate(file, None);
        self.in_library = false;
        self.locations = (0, 1);
    }

    pub fn is_ocaml(&self) -> bool {
        self.program.names.language == Language::Ocaml
    }

    pub fn charge(&mut self, work: usize) -> Result<(), Outcome> {
        self.work += work as u64;
        if self.work > self.work_allowed { Err(Outcome::OutOfWork) } else { Ok(()) }
    }

    pub fn collect_if_due(&mut self) -> Result<(), Outcome> {
        if !self.heap.is_due() {
            return Ok(());
        }
        let control = match self.control {
            Control::Evaluate(_, environment) => environment,
            Control::Return(value) | Control::Raise(value, _) => value.id(),
        };
        let globals = self.globals.iter().filter_map(|global| match global {
            Global::Once(value) => Some(value),
            Global::Unbound | Global::Again => None,
        });
        let values = globals.chain(&self.recent).filter_map(|value| value.id());
        self.heap.collect(values.chain(control).chain(self.stack).collect());
        if self.heap.has_room(0) { Ok(()) } else { Err(Outcome::OutOfMemory) }
    }

    pub fn push(&mut self, expr: &'a Expr, role: Role<'a>, environment: Chain, values: Values<'a>) {
        let kind = Kind::Frame(Frame { expr, role, is_library: self.in_library });
        self.stack = Some(self.heap.add(Node { kind, values, next: self.stack, environment }));
    }

    pub fn frames(&self, first: Chain) -> impl Iterator<Item = (Frame<'a>, &Node<'a>)> {
        self.heap.chain(first).map_while(|node| match node.kind {
            Kind::Frame(frame) => Some((frame, node)),
            _ => None,
        })
    }

    pub fn top(&self) -> Option<(Frame<'a>, &Node<'a>)> {
        self.frames(self.stack).next()
    }

    pub fn is_at_last_definition(&self) -> bool {
        let Some((Frame { expr, role: Role::Definition(index), .. }, _)) = self.top() else {
            return false;
        };
        let is_last = matches!(&expr.form, ExprForm::Let(all, _) if index + 1 == all.len());
        is_last && expr.look == Look::File && matches!(self.control, Control::Return(_))
    }

    /// The frame, its environment and its values.
    pub fn pop(&mut self) -> Option<(Frame<'a>, Chain, Values<'a>)> {
        let (frame, node) = self.top()?;
        let (popped, below) = ((frame, node.environment, node.values.clone()), node.next);
        self.stack = below;
        Some(popped)
    }

    pub fn extend(&mut self, environment: Chain, kind: Kind<'a>, value: Value<'a>) -> Id {
        self.heap.add(Node { next: environment, ..Node::new(kind, [value]) })
    }

    pub fn bind(&mut self, environment: Chain, variable: Variable, value: Value<'a>) -> Chain {
        Some(self.extend(environment, Kind::Binding(variable), value))
    }

    pub fn is_global(&self, variable: Variable) -> bool {
        !matches!(self.globals[variable.0 as usize], Global::Unbound)
    }

    pub fn make_global(&mut self, variable: Variable, environment: Chain) {
        let (value, _) = self.search(variable, environment);
        self.globals[variable.0 as usize] = match self.is_global(variable) {
            false => Global::Once(value),
            true => Global::Again,
        };
    }

    /// A variable's value in an environment, and how far down it is.
    fn search(&self, variable: Variable, environment: Chain) -> (Value<'a>, usize) {
        let mut bindings = self.heap.chain(environment).enumerate();
        let found =
            bindings.find(|(_, it)| matches!(it.kind, Kind::Binding(own) if own == variable));
        found.map_or((Value::UNIT, 0), |(depth, node)| (node.values[0], depth))
    }

    /// A variable's value, and the work of finding it. What is code goes by a global's name.
    pub fn value_of(&self, variable: Variable, environment: Chain) -> (Value<'a>, usize) {
        let (value, depth) = match self.globals[variable.0 as usize] {
            Global::Once(value) => (value, 0),
            Global::Again | Global::Unbound => self.search(variable, environment),
        };
        let is_named = self.is_global(variable) && self.is_code(value);
        (if is_named { value.named(variable) } else { value }, depth / 8)
    }

    /// Whether it is a function, a structure or an exception's constructor.
    fn is_code(&self, value: Value) -> bool {
        match self.heap.kind(value) {
            Some(Kind::Closure { .. } | Kind::Partial) => true,
            Some(Kind::Block { look: Look::Structure(_), .. }) => true,
            _ => self.heap.constructor_number(value).is_some(),
        }
    }

    /// Whether it takes a step to put the variable's value in its place.
    pub fn is_looked_up(&self, variable: Variable, environment: Chain) -> bool {
        !self.in_library
            && self.is_global(variable)
            && !self.is_code(self.value_of(variable, environment).0)
    }

    pub fn new_location(&mut self) -> Location {
        self.locations.0 = self.locations.0.saturating_add(self.locations.1);
        Location(self.locations.0)
    }

    /// Keeps a value that the user's code has been given, if it is mutable.
    pub fn note(&mut self, value: Value<'a>) {
        let is_new = || self.recent.iter().all(|known| known.id() != value.id());
        if !self.in_library && self.heap.location(value).is_some() && is_new() {
            self.recent.truncate(RECENT - 1);
            self.recent.push_front(value);
        }
    }
}
