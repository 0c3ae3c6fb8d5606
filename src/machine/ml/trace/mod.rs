//! What a module does between two moves, as [`Event`]s. A [`Tracer`] plays a program that has
//! probes in it, on the ordinary machine, which pauses at each.

mod instances;
mod objects;
mod observer;
mod recorder;

use super::MlMachine;
use super::heap::Kind;
use super::run::{Control, Pause, Run};
use crate::game::ml::Place;
use crate::game::{Action, Arena, Budget, Move, MoveNumber, Progress, Strategy};
use crate::lang::Span;
use crate::lang::core::Program;
use crate::lang::interface::MlType;
use crate::lang::symbols::{SiteId, Symbols, unknown};
pub use objects::{ObjectId, Objects};
pub use observer::MlObserver;
use recorder::Recorder;
use rustc_hash::FxHashMap;
use std::rc::Rc;

#[derive(Debug)]
pub struct Event {
    pub kind: EventKind,
    pub span: Span,
}

/// Values are written as ML, as they were at the time. A function is known by the site that enters
/// it, and a call by its index among the events, unless it was left out.
#[derive(Debug)]
pub enum EventKind {
    Call {
        function: SiteId,
        arguments: String,
    },
    Return {
        function: SiteId,
        call: Option<usize>,
        value: String,
    },
    Escape {
        function: SiteId,
        call: Option<usize>,
        exception: String,
    },
    Make {
        holder: ObjectId,
        value: String,
    },
    Read {
        holder: ObjectId,
        place: Place,
        value: String,
    },
    Write {
        holder: ObjectId,
        place: Place,
        value: String,
    },
    Raise {
        exception: String,
    },
    Catch {
        exception: String,
    },
    Capture {
        continuation: String,
    },
    Throw {
        continuation: String,
        value: String,
    },
    Print {
        text: String,
    },
    /// Stands for all that the reply does after its last allowed event.
    LeftOut,
}

/// All that a tracer has seen.
pub struct Trace {
    pub events: Vec<Event>,
    pub objects: Objects,
}

pub struct Tracer<'a> {
    machine: MlMachine,
    arena: Rc<Arena>,
    recorder: Recorder<'a>,
    moves: usize,
    /// For each of Player's answers that is only a partial application, its arguments' types.
    partial: FxHashMap<MoveNumber, Vec<MlType>>,
}

impl<'a> Tracer<'a> {
    pub fn new(program: &Program, symbols: &'a Symbols) -> Tracer<'a> {
        let arena = Rc::new(Arena::of(program));
        let recorder = Recorder::new(symbols, arena.ml().expect("an ML module is traced"));
        let machine = MlMachine::new(program);
        Tracer { machine, arena, recorder, moves: 0, partial: Default::default() }
    }

    /// How many events there have been.
    pub fn events(&self) -> usize {
        self.recorder.events.len()
    }

    /// Hears Opponent's move and works out the reply, of which at most `most` events are kept.
    /// Only a reply that is made may be followed by another exchange.
    pub fn exchange(&mut self, heard: &Move, most: usize, budget: &mut Budget) -> Progress {
        self.hear(heard, most);
        self.reply(budget)
    }

    fn hear(&mut self, heard: &Move, most: usize) {
        self.machine.hear(heard);
        self.moves += 2;
        self.recorder.begin_reply(most);
        let mut run = self.machine.run.take().expect("a reply follows a move");
        run.is_traced = true;
        match (heard.action, run.control) {
            // To pass Opponent's exception on is not to raise it.
            (_, Control::Raise(exception)) => run.raised = (exception, run.after_users),
            (Action::Call(..), _) => self.expect_call(heard, &run),
            _ => {}
        }
        self.machine.run = Some(run);
    }

    fn reply(&mut self, budget: &mut Budget) -> Progress {
        let mut run = self.machine.run.take().expect("a reply follows a move");
        let (code, boundary) = (&self.machine.shared.code, &self.machine.boundary);
        let pause = loop {
            match run.advance(code, budget) {
                Pause::Traced(report) => self.recorder.record(report, &mut run, code, boundary),
                Pause::WroteError(_) => {}
                pause => break pause,
            }
        };
        if let Pause::Raised(_, exception) = pause {
            self.recorder.left_by(exception, &mut run, code, boundary);
        }
        self.machine.conclude(run, pause)
    }

    /// Tells the recorder the types at which Opponent calls a function.
    fn expect_call(&mut self, heard: &Move, run: &Run) {
        let (Action::Call(n, k), Some(ml)) = (heard.action, self.arena.ml()) else { return };
        let Some(&(at, _)) = k.among(&self.machine.boundary.crossed(n).functions) else { return };
        let (question, answer) = self.arena.ends(at);
        let function = run.stack[run.base];
        let given = match run.heap.header(function) {
            header if header.is(Kind::Partial) => header.length() - 1,
            _ => 0,
        };
        let mut arguments = self.partial.get(&n).cloned().unwrap_or(vec![unknown(); given]);
        arguments.push(self.recorder.typing.at(question, ml));
        let result = self.recorder.typing.at(answer, ml);
        let code = &self.machine.shared.code;
        match recorder::callee(function, &run.heap, code) {
            Some(callee) if arguments.len() < callee.arity => {
                self.partial.insert(MoveNumber::new(self.moves), arguments);
            }
            Some(callee) => self.recorder.expect(callee, arguments, result),
            None => {
                self.recorder.opponent_throws = run.heap.header(function).is(Kind::Continuation);
            }
        }
    }

    pub fn finish(self) -> Trace {
        let Recorder { events, mut objects, .. } = self.recorder;
        objects.name_the_rest();
        Trace { events, objects }
    }
}
