//! The fast strategy of a term: a [`Machine`] that plays it without building it.
//!
//! It is a CEK machine. Its stack is a list of frames with a *root*, the Opponent question that
//! it works for. Between moves it keeps a store and a [`Memory`] of each move: the values behind
//! Player's functions, and the frames that wait at Player's questions. All of that is shared and
//! persistent, so a clone is a fork, and costs next to nothing.
//!
//! This file is the machine's side of the play; `run` and `execute` are what happens between two
//! moves.

mod any;
mod code;
mod compile;
mod execute;
mod garbage;
mod inspect;
mod meter;
mod ml;
mod observe;
mod run;
mod source;
mod store;
#[cfg(test)]
mod tests;
mod value;
mod walk;

use crate::game::{
    Action, Budget, FunctionNumber, Model, Move, MoveNumber, Progress, Reply, Strategy, Target,
};
use crate::lang::Span;
use crate::lang::core::Program;
pub use any::AnyMachine;
use code::Code;
pub use inspect::{Comparison, Digest, Inspect, StateReader, Watched};
use meter::Meter;
pub use ml::{
    Ending, Event, EventKind, Held, MlMachine, MlObserver, ObjectId, Objects, Reader, Stream,
    Tracer, run_to_end,
};
pub use observe::{History, Holding, Holdings, Observer, PaperObserver, Waiter};
use run::{Control, Pause, Run};
pub use source::{Made, Sourced, Waiting};
use std::rc::Rc;
use store::Store;
use value::{Closure, Context, Value};
pub use walk::Token;

/// What the machine keeps of a move.
#[derive(Clone)]
enum Memory {
    Opponent {
        control: Option<Target>,
    },
    Player {
        functions: Vec<Value>,
        /// At a question, what waits for its answer.
        waiting: Option<Context>,
        /// The nearest question along the control pointers, this one included, at which a handler
        /// waits.
        handler: Option<MoveNumber>,
        span: Span,
    },
}

#[derive(Clone)]
pub struct Machine {
    code: Rc<Code>,
    model: Model,
    store: Store,
    meter: Meter,
    memories: rpds::Vector<Memory>,
    /// The reply that is being worked out.
    run: Option<Box<Run>>,
    comparisons: Vec<Comparison>,
    /// For an observer: each cell, exception and continuation that is made, and by what source.
    notes: Option<Vec<(Value, Span)>>,
}

impl Machine {
    pub fn new(program: &Program, model: Model) -> Machine {
        let code = Rc::new(compile::compile(program));
        Machine {
            code,
            model,
            store: Store::default(),
            meter: Meter::default(),
            memories: rpds::Vector::new(),
            run: None,
            comparisons: Vec::new(),
            notes: None,
        }
    }

    fn player(&self, number: MoveNumber) -> (&[Value], Option<&Context>, Span) {
        match &self.memories[number.moves_before()] {
            Memory::Player { functions, waiting, span, .. } => (functions, waiting.as_ref(), *span),
            Memory::Opponent { .. } => unreachable!("Opponent's pointers are to Player's moves"),
        }
    }

    /// Player's function `n.k`.
    fn function(&self, n: MoveNumber, k: FunctionNumber) -> &Value {
        k.among(self.player(n).0).expect("Opponent's moves are legal")
    }

    /// What waits at one of Player's questions.
    fn waiting(&self, question: MoveNumber) -> &Context {
        self.player(question).1.expect("only questions are answered or pointed at")
    }

    /// The Player question that one of Opponent's questions points at.
    fn target(&self, question: MoveNumber) -> Option<MoveNumber> {
        match self.memories[question.moves_before()] {
            Memory::Opponent { control } => control?.question(),
            Memory::Player { .. } => unreachable!("roots are Opponent's questions"),
        }
    }

    /// Makes Player's move, and remembers what Opponent can later do with it.
    fn say(&mut self, action: Action, value: &Value, run: &Run) -> Move {
        let mut functions = Vec::new();
        let shape = value.blank(&mut functions);
        let waiting = action.is_question().then(|| run.context.clone());
        let inherited = self.nearest_handler(self.target(run.context.root));
        let handler = run
            .context
            .has_handler()
            .then_some(MoveNumber::after(self.memories.len()))
            .or(inherited);
        self.memories.push_back_mut(Memory::Player { functions, waiting, handler, span: run.span });
        let points = action.is_question() && self.model == Model::Control;
        Move::new(action, shape).pointing(points.then_some(Target::Question(run.context.root)))
    }
}

impl Strategy for Machine {
    fn bytes_kept_by(&self, earlier: &[Machine]) -> usize {
        self.bytes_kept(earlier.iter())
    }

    fn hear(&mut self, heard: &Move) {
        let number = MoveNumber::after(self.memories.len());
        self.memories.push_back_mut(Memory::Opponent { control: heard.control });
        self.meter.begin_reply();
        let value = Value::fill(&heard.shape, number, &mut self.meter);
        let fresh = Context::empty(number);
        let (control, context) = match heard.action {
            Action::Start => {
                let main = Closure::new(self.code.main(), Default::default(), &mut self.meter);
                (Control::Apply(Value::Closure(main), value), fresh)
            }
            Action::Call(n, k) => (Control::Apply(self.function(n, k).clone(), value), fresh),
            Action::Ret(question) => (Control::Return(value), self.waiting(question).clone()),
            Action::Exn(question) => (Control::Propagate, self.waiting(question).clone()),
        };
        let span = heard.action.justifier().map_or(Span::default(), |number| self.player(number).2);
        self.run = Some(Box::new(Run::new(control, context, span)));
        self.comparisons.clear();
    }

    fn reply(&mut self, budget: &mut Budget) -> Progress {
        let mut run = self.run.take().expect("a reply follows a move");
        let outcome = match self.advance(&mut run, budget) {
            Pause::Move(action, value) => Ok(self.say(action, &value, &run)),
            Pause::Stuck(cause) => Err(cause),
            Pause::OutOfSteps => {
                self.run = Some(run);
                return Progress::OutOfSteps;
            }
            Pause::OutOfMemory => return Progress::OutOfMemory,
        };
        Progress::Done(Reply {
            outcome,
            span: run.span,
            caught: run.caught,
            jumped: run.jumped,
            unwound: run.unwound,
        })
    }
}
