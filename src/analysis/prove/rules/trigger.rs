//! What follows from a state: each move that Opponent can make with it, and both programs' replies.

use super::boundary::unknown;
use super::{Activation, Arrival, Consequences, Discipline, Event, Kind, Known, Rules, State};
use crate::analysis::prove::arithmetic::{Knowledge, Variable};
use crate::analysis::prove::narrow::Difference;
use crate::analysis::prove::symbolic::{
    Code, Control, Ending, Head, Heap, Name, Path, Pose, Sort, Stance, Value,
};
use crate::analysis::prove::{Goal, Obstacle};
use crate::game::{Arena, Position, Side};
use crate::lang::{Span, Which};

/// What a program is to do, and its stack; or how it stands, if it has nothing to do.
enum Task {
    Run(Control, Vec<Value>),
    Stay(Pose),
}

impl Rules<'_> {
    fn nothing_known(&self) -> Knowledge {
        Knowledge::new(self.ledger.clone())
    }

    /// At first Opponent holds only the programs, or else each two functions in which they differ.
    pub fn start(&self) -> Result<Vec<Arrival>, Obstacle> {
        let holding = |id, captured| {
            Pose::new(Stance::Held, vec![Value::node(Head::Closure(id), captured)], Vec::new())
        };
        let arrival = |at, poses| {
            let (kind, activation) = (Kind::Function(at), Activation::default());
            self.arrival(
                &State { kind, heap: Heap::default(), poses, activation },
                self.nothing_known(),
            )
        };
        if self.differences.is_empty() {
            let program = holding(Code::MAIN, Vec::new());
            let other =
                if *self.goal == Goal::Equivalence { program.clone() } else { Pose::stopped() };
            return Ok(vec![arrival(Some(Arena::ROOT), [program, other])?]);
        }
        let unknown = |name: &Name| Value::Scalar(Sort::Opaque, Variable(name.0).into());
        let poses = |it: &Difference| {
            [0, 1].map(|side| {
                holding(it.functions[side], it.captured[side].iter().map(unknown).collect())
            })
        };
        self.differences.iter().map(|difference| arrival(None, poses(difference))).collect()
    }

    /// `handles` must have every state that is a handle.
    pub fn consequences(&self, known: Known, handles: &[Known]) -> Result<Consequences, Obstacle> {
        let mut knowledge = self.nothing_known();
        let state = self.instance(known, &mut knowledge);
        let path = Path::new(state.heap.clone(), knowledge);
        let mut found = Consequences::default();
        match state.kind {
            Kind::Function(at) => self.call(&state, at, path, handles, &mut found)?,
            Kind::Call => {
                let enter = |_, call: &Value| Control::Enter(call.clone());
                self.ask(&state, None, path, enter, &mut found)?
            }
            Kind::Waiting(at) => self.answer(&state, at, path, handles, &mut found)?,
            Kind::Running => self.resume(&state, path, &mut found)?,
            Kind::Flying => found.events.push(Event::Flight(state.into(), path.knowledge)),
            Kind::Handle(_) => {}
        }
        Ok(found)
    }

    pub(super) fn resume(
        &self,
        state: &State,
        path: Path,
        found: &mut Consequences,
    ) -> Result<(), Obstacle> {
        self.reply(state.poses.clone().map(resumed), path, &state.activation, found)
    }

    fn call(
        &self,
        state: &State,
        at: Option<Position>,
        path: Path,
        handles: &[Known],
        found: &mut Consequences,
    ) -> Result<(), Obstacle> {
        let (question, answer) = at.map(|at| self.arena.ends(at)).unzip();
        for (arguments, path) in self.inputs(question, path, handles)? {
            let apply = |which: Which, function: &Value| {
                Control::Apply(function.clone(), vec![arguments[which as usize].clone()])
            };
            self.ask(state, answer, path, apply, found)?;
        }
        Ok(())
    }

    /// A new question of Opponent's, for which each program does something with its held value.
    pub(super) fn ask(
        &self,
        state: &State,
        answer: Option<Position>,
        mut path: Path,
        control: impl Fn(Which, &Value) -> Control,
        found: &mut Consequences,
    ) -> Result<(), Obstacle> {
        let question =
            Value::node(Head::Question(answer), vec![unknown(Sort::Identity, &mut path)]);
        let is_free = self.abstraction.discipline == Discipline::Free;
        let activation = Activation {
            call: (!is_free).then(|| (question.clone(), path.heap.chain.clone())),
            heard: path.heap.chain.clone(),
            is_loading: self.is_ml() && state.kind == Kind::Function(Some(Arena::ROOT)),
        };
        let tasks = Which::BOTH.map(|which| match state.poses[which as usize].values.first() {
            Some(held) => Task::Run(control(which, held), vec![question.clone()]),
            None => Task::Stay(Pose::stopped()),
        });
        self.reply(tasks, path, &activation, found)
    }

    fn answer(
        &self,
        state: &State,
        at: Option<Position>,
        path: Path,
        handles: &[Known],
        found: &mut Consequences,
    ) -> Result<(), Obstacle> {
        let mut answers = vec![(at, Control::Return as fn(Value) -> Control)];
        if let Some(ml) = self.arena.ml()
            && (self.opponent.has_exceptions() || self.abstraction.throws)
        {
            answers.push((Some(ml.raised(Side::Opponent)), Control::Raise));
        }
        for (at, control) in answers {
            for (values, path) in self.inputs(at, path.clone(), handles)? {
                self.give_back(state, values.map(control), path, found)?;
            }
        }
        Ok(())
    }

    /// An answer of Opponent's, with which each program's waiting stack goes on.
    pub(super) fn give_back(
        &self,
        state: &State,
        controls: [Control; 2],
        path: Path,
        found: &mut Consequences,
    ) -> Result<(), Obstacle> {
        if state.activation.call.is_some() && path.heap.chain.len() > state.heap.chain.len() {
            return Err(Obstacle::Unsupported("a handle that a callback returns"));
        }
        let tasks = Which::BOTH.map(|which| match &state.poses[which as usize] {
            pose if pose.is_stopped() => Task::Stay(Pose::stopped()),
            pose => Task::Run(controls[which as usize].clone(), pose.stack.clone()),
        });
        let heard = path.heap.chain.clone();
        self.reply(tasks, path, &Activation { heard, ..state.activation.clone() }, found)
    }

    /// Runs the left program, and on each of its paths the right one.
    fn reply(
        &self,
        [left, right]: [Task; 2],
        path: Path,
        activation: &Activation,
        found: &mut Consequences,
    ) -> Result<(), Obstacle> {
        for ours in self.perform(Which::Left, &left, path)? {
            for theirs in self.perform(Which::Right, &right, ours.path.clone())? {
                self.conclude([&ours, &theirs], activation, found)?;
            }
        }
        Ok(())
    }

    fn perform(&self, which: Which, task: &Task, path: Path) -> Result<Vec<Ending>, Obstacle> {
        match task {
            Task::Run(control, stack) => {
                self.machine(which).run(control.clone(), stack.clone(), path)
            }
            Task::Stay(pose) => {
                let (pose, printed, raised) = (pose.clone(), Vec::new(), Vec::new());
                Ok(vec![Ending { pose, path, printed, raised, cause: None, span: Span::default() }])
            }
        }
    }
}

/// A pause is at a call, or at an exception that is about to land.
fn resumed(pose: Pose) -> Task {
    match (pose.stance, pose.values.first()) {
        (Stance::Paused, Some(_)) if pose.stack.is_empty() => Task::Stay(Pose::stopped()),
        (Stance::Paused, Some(call)) => match call.parts() {
            &[Value::Place(_, exception)] => Task::Run(Control::Throw(exception), pose.stack),
            _ => Task::Run(Control::Enter(call.clone()), pose.stack),
        },
        _ => Task::Stay(pose),
    }
}
