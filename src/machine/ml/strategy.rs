//! An ML module's side of the play: an [`MlMachine`] hears a move, runs, and says its own.
//!
//! Between moves it keeps a snapshot of its heap, and a [`Memory`] of each move. What a value is in
//! a move, and which values are behind functions and handles, is its [`Boundary`]'s to know.

use super::boundary::Boundary;
use super::code::{Code, Pc};
use super::compile::{Compiled, compile};
use super::heap::{Kept, Word};
use super::run::{Control, Pause, Run};
use super::snapshot::{Snapshot, Workspace};
use crate::game::{Action, Arena, Budget, Move, MoveNumber, Progress, Reply, Strategy};
use crate::lang::Cause;
use crate::lang::core::Program;
use crate::machine::Comparison;
use std::cell::RefCell;
use std::mem::take;
use std::rc::Rc;

/// The most that one move may print, in bytes.
const PRINTED_BYTES: usize = 1 << 20;
/// How many of a reply's comparisons are noted for a search to learn from.
const COMPARISONS: u32 = 64;

/// What the machine keeps of one of Player's moves.
#[derive(Clone, Copy)]
pub(super) struct Memory {
    /// At a question, the frames that wait for its answer.
    pub waiting: Option<Kept>,
    after_users: Pc,
}

/// What all forks of a machine share.
pub(super) struct Shared {
    pub code: Code,
    main: Word,
    pub workspace: RefCell<Workspace>,
}

#[derive(Clone)]
pub struct MlMachine {
    pub(super) shared: Rc<Shared>,
    pub(super) snapshot: Rc<Snapshot>,
    pub(super) boundary: Boundary,
    pub(super) memories: rpds::Vector<Memory>,
    /// The reply that is being worked out, or that came to nothing.
    pub(super) run: Option<Box<Run>>,
    pub(super) comparisons: Vec<Comparison>,
}

impl MlMachine {
    pub fn new(program: &Program) -> MlMachine {
        let Compiled { code, heap, main } = compile(program);
        let mut workspace = Workspace::default();
        let snapshot = workspace.close(heap, &Snapshot::default());
        MlMachine {
            shared: Rc::new(Shared { code, main, workspace: RefCell::new(workspace) }),
            snapshot,
            boundary: Boundary::new(Rc::new(Arena::of(program))),
            memories: rpds::Vector::new(),
            run: None,
            comparisons: Vec::new(),
        }
    }

    pub(super) fn memory(&self, number: MoveNumber) -> Memory {
        self.memories[number.moves_before() / 2]
    }

    /// What a reply has come to, when its run has paused for good or for want of steps.
    pub(super) fn conclude(&mut self, mut run: Box<Run>, pause: Pause) -> Progress {
        self.comparisons.append(&mut run.comparisons);
        let Run { caught, jumped, after_users, .. } = *run;
        let span = self.shared.code.span_before(after_users);
        let done =
            |outcome| Progress::Done(Reply { outcome, span, caught, jumped, unwound: Vec::new() });
        let made = match pause {
            _ if run.printed.len() > PRINTED_BYTES => None,
            Pause::Returned(question, value) => self.say(Action::Ret(question), value, None, *run),
            Pause::Raised(question, value) => self.say(Action::Exn(question), value, None, *run),
            Pause::Called { n, k, argument, waiting } => {
                self.say(Action::Call(n, k), argument, Some(waiting), *run)
            }
            Pause::Exited(status) => {
                run.status = Some(status);
                self.run = Some(run);
                return done(Err(Cause::Exited));
            }
            Pause::OutOfSteps | Pause::WroteError(_) | Pause::Traced(_) => {
                self.run = Some(run);
                return Progress::OutOfSteps;
            }
            Pause::OutOfMemory => None,
        };
        made.map_or(Progress::OutOfMemory, |made| done(Ok(made)))
    }

    /// Makes Player's move, and remembers what Opponent can later do with it.
    fn say(
        &mut self,
        action: Action,
        value: Word,
        waiting: Option<Word>,
        mut run: Run,
    ) -> Option<Move> {
        let made = self.boundary.say(&mut run.heap, action, value, take(&mut run.printed))?;
        let waiting = waiting.map(|frames| run.heap.keep(frames));
        self.memories.push_back_mut(Memory { waiting, after_users: run.after_users });
        self.snapshot = self.shared.workspace.borrow_mut().close(run.heap, &self.snapshot);
        Some(made)
    }
}

impl Strategy for MlMachine {
    fn bytes_kept_by(&self, earlier: &[MlMachine]) -> usize {
        let all = earlier.iter().chain([self]).map(|machine| &machine.snapshot);
        Snapshot::bytes_together(all) - Snapshot::bytes_together([&self.snapshot])
    }

    fn hear(&mut self, heard: &Move) {
        let number = MoveNumber::after(2 * self.memories.len());
        let mut heap = self.shared.workspace.borrow_mut().open(&self.snapshot);
        let value = self.boundary.hear(&mut heap, heard);
        let code = &self.shared.code;
        let waiting = |question| {
            heap.kept(self.memory(question).waiting.expect("only questions are answered"))
        };
        let mut run = match heard.action {
            Action::Start => Run::call(code, heap, number, self.shared.main, value),
            Action::Call(n, k) => {
                let function = heap.kept(self.boundary.function(n, k));
                Run::call(code, heap, number, function, value)
            }
            Action::Ret(question) => {
                let frames = waiting(question);
                Run::new(code, heap, frames, Control::Return(value))
            }
            Action::Exn(question) => {
                let frames = waiting(question);
                Run::new(code, heap, frames, Control::Raise(value))
            }
        };
        run.after_users = heard.action.justifier().map_or(0, |n| self.memory(n).after_users);
        run.comparisons_wanted = COMPARISONS;
        self.run = Some(Box::new(run));
    }

    fn reply(&mut self, budget: &mut Budget) -> Progress {
        let mut run = self.run.take().expect("a reply follows a move");
        let mut pause = run.advance(&self.shared.code, budget);
        // Opponent does not see standard error.
        while let Pause::WroteError(_) = pause {
            pause = run.advance(&self.shared.code, budget);
        }
        self.conclude(run, pause)
    }
}
