//! The [`Machine`]: it runs one program from a move to the next, along every [`Path`].

use super::code::{Code, FunctionId, Name, Operand, Site, Step, StepId};
use super::heap::{Cell, Heap, Location};
use super::inspect::{field, integer, switch};
use super::pose::{Ending, Path, Pose, Stance};
use super::value::{Head, Role, Sort, Value};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::{Fact, Polynomial};
use crate::lang::core::Constant;
use crate::lang::ml_core::Primitive;
use crate::lang::{Cause, Span, Which};
use rustc_hash::FxHashMap;
use std::collections::BTreeSet;

/// The most parts of a value, frames of a stack and new cells, and paths of one run.
pub(super) const LARGEST: usize = 4000;
/// A function that is entered so often on one path is taken not to end by itself.
const MOST_ENTRIES: u32 = 300;
/// One that is not known to be recursive may be entered this much more often between branches.
const MORE_PATIENCE: u32 = 20;

/// A function is seen to be recursive if it has one of so many frames at the top of the stack.
const NEAR: usize = 8;

type Scope = Vec<(Name, Value)>;

#[derive(Clone)]
pub enum Control {
    Evaluate(StepId, Scope),
    Apply(Value, Vec<Value>),
    /// Run the body of a closure that has all its arguments, even if calls of it pause.
    Enter(Value),
    Primitive(Primitive, Vec<Value>),
    Return(Value),
    Raise(Value),
    Throw(Location),
    Stop(Cause),
}

pub(super) enum Next {
    Go(Control),
    /// One of these lists of facts holds.
    Branch(Vec<(Vec<Fact>, Control)>),
    End(Stance, Vec<Value>),
}

#[derive(Clone)]
pub(super) struct Thread {
    pub path: Path,
    pub printed: Vec<Polynomial>,
    raised: Vec<Value>,
    stack: Vec<Value>,
    step: StepId,
    /// The last of the user's source that has run.
    span: Span,
    cause: Option<Cause>,
    trail: u64,
    branches: u32,
    /// For each function: its entries, those since which there was a branch, and the branches then.
    entries: FxHashMap<FunctionId, (u32, u32, u32)>,
}

pub struct Machine<'a> {
    pub code: &'a Code,
    pub which: Which,
    /// The functions whose calls pause.
    pub cuts: &'a BTreeSet<(Which, FunctionId)>,
    /// How often a recursion may branch before it is taken not to end by itself.
    pub patience: u32,
    /// Whether it must keep away from the heap, and from all but one path.
    pub is_pure: bool,
    /// Whether it runs only a part of a program, whose other cells are unknown.
    pub has_outside: bool,
}

fn look_up(scope: &Scope, name: Name) -> Value {
    let found = scope.iter().rfind(|(bound, _)| *bound == name);
    found.expect("a step's free names are in scope").1.clone()
}

fn values_of(scope: &Scope, names: &[Name]) -> Vec<Value> {
    names.iter().map(|&name| look_up(scope, name)).collect()
}

impl Machine<'_> {
    pub fn run(
        &self,
        control: Control,
        stack: Vec<Value>,
        path: Path,
    ) -> Result<Vec<Ending>, Obstacle> {
        let ledger = path.knowledge.ledger.clone();
        let first = Thread {
            path,
            printed: Vec::new(),
            raised: Vec::new(),
            stack,
            step: StepId(0),
            span: Span::default(),
            cause: None,
            trail: 0,
            branches: 0,
            entries: FxHashMap::default(),
        };
        let mut endings = Vec::new();
        let mut todo = vec![(first, control)];
        while let Some((mut thread, control)) = todo.pop() {
            ledger.charge(2);
            let sizes = [thread.stack.len(), thread.path.heap.new.cells.len(), endings.len()];
            if ledger.is_spent() || sizes.iter().any(|&size| size > LARGEST) {
                return Err(Obstacle::TooLarge);
            }
            match self.advance(control, &mut thread)? {
                Next::Go(control) => todo.push((thread, control)),
                Next::Branch(cases) => todo.extend(thread.branch(cases)),
                Next::End(stance, values) => endings.push(Self::end(thread, stance, values)),
            }
        }
        Ok(endings)
    }

    fn end(thread: Thread, stance: Stance, values: Vec<Value>) -> Ending {
        let Thread { path, printed, raised, stack, span, cause, trail, .. } = thread;
        let pose = match stance {
            Stance::Stopped => Pose::stopped(),
            Stance::Paused => Pose::new(stance, values, stack),
            _ => Pose { stance, values, stack, trail },
        };
        Ending { pose, path, printed, raised, cause, span }
    }

    fn advance(&self, control: Control, thread: &mut Thread) -> Result<Next, Obstacle> {
        match control {
            Control::Evaluate(step, scope) => self.evaluate(step, scope, thread),
            Control::Apply(..) | Control::Enter(_) | Control::Raise(_) if self.is_pure => {
                Err(Obstacle::Unsupported("an effect"))
            }
            Control::Apply(callee, arguments) => self.apply(callee, arguments, thread),
            Control::Enter(call) => self.enter(&call, thread).map(Next::Go),
            Control::Primitive(primitive, operands) => self.primitive(primitive, &operands, thread),
            Control::Return(value) => self.give(value, thread),
            Control::Raise(exception) => Ok(self.raise(exception, thread)),
            Control::Throw(exception) => {
                let handler = Value::Place(Role::Handler, exception);
                let found = thread.stack.iter().rposition(|frame| *frame == handler);
                thread.stack.truncate(found.unwrap_or(1));
                Ok(match found {
                    Some(_) => Next::Go(Control::Return(self.unit())),
                    None => Next::End(Stance::Throwing, vec![handler]),
                })
            }
            Control::Stop(cause) => {
                thread.cause = Some(cause);
                Ok(Next::End(Stance::Stopped, Vec::new()))
            }
        }
    }

    pub(super) fn unit(&self) -> Value {
        if self.code.language.is_ml() { Value::Literal(0) } else { Value::block(0, Vec::new()) }
    }

    fn operand(&self, operand: &Operand, scope: &Scope) -> Value {
        match operand {
            Operand::Name(name) => look_up(scope, *name),
            Operand::Int(literal) => Value::Literal(*literal),
            Operand::Text(bytes) => Value::leaf(Head::Text(bytes.clone())),
            Operand::Block(tag, fields) => Value::block(*tag, self.operands(fields, scope)),
            Operand::Closure(id) => {
                Value::node(Head::Closure(*id), values_of(scope, &self.code.function(*id).captured))
            }
            Operand::Constant(constant) => Value::leaf(Head::Constant(*constant)),
            Operand::Exception(number) => Value::leaf(Head::Exception(*number)),
        }
    }

    fn operands(&self, operands: &[Operand], scope: &Scope) -> Vec<Value> {
        operands.iter().map(|operand| self.operand(operand, scope)).collect()
    }

    fn bind_group(&self, member: FunctionId, scope: &mut Scope) {
        for &(name, id) in &self.code.function(member).group {
            scope.push((name, self.operand(&Operand::Closure(id), scope)));
        }
    }

    fn evaluate(
        &self,
        id: StepId,
        mut scope: Scope,
        thread: &mut Thread,
    ) -> Result<Next, Obstacle> {
        thread.step = id;
        let (span, _) = self.code.origin(id);
        thread.span = if span == Span::default() { thread.span } else { span };
        thread.path.knowledge.ledger.charge((scope.len() * scope.len() / 32) as u64);
        Ok(Next::Go(match self.code.step(id) {
            Step::Let { bound: first, kept, .. } | Step::Try { body: first, kept, .. } => {
                thread.stack.push(Value::node(Head::Frame(id), values_of(&scope, kept)));
                Control::Evaluate(*first, scope)
            }
            Step::Recursive(member, rest) => {
                self.bind_group(*member, &mut scope);
                Control::Evaluate(*rest, scope)
            }
            Step::Return(operand) => Control::Return(self.operand(operand, &scope)),
            Step::Call { leaves, callee, arguments } => {
                let kept = thread.stack.len().checked_sub(*leaves).filter(|&kept| kept > 0);
                thread.stack.truncate(kept.ok_or(Obstacle::Unsupported("a jump out of a loop"))?);
                Control::Apply(self.operand(callee, &scope), self.operands(arguments, &scope))
            }
            Step::Field(block, index) => {
                Control::Return(field(&self.operand(block, &scope), *index)?)
            }
            Step::Primitive(primitive, operands) => {
                Control::Primitive(*primitive, self.operands(operands, &scope))
            }
            Step::Switch { subject, integers, tags, default } => {
                let cases = switch(&self.operand(subject, &scope), integers, tags, *default);
                let going = |(facts, arm)| (facts, Control::Evaluate(arm, scope.clone()));
                return Ok(Next::Branch(cases.into_iter().map(going).collect()));
            }
            Step::Stop(cause) => Control::Stop(*cause),
        }))
    }

    /// The scope in which a frame goes on, with one more name.
    fn resumed(&self, id: StepId, frame: &Value, name: Name, value: Value) -> Scope {
        let kept = self.code.kept(id).iter().copied().zip(frame.parts().iter().cloned());
        kept.chain([(name, value)]).collect()
    }

    fn give(&self, value: Value, thread: &mut Thread) -> Result<Next, Obstacle> {
        if value.size() > LARGEST {
            return Err(Obstacle::TooLarge);
        }
        let Some(frame) = thread.stack.pop_if(|top| !matches!(top.head(), Some(Head::Question(_))))
        else {
            return Ok(Next::End(Stance::Returning, vec![value]));
        };
        Ok(Next::Go(match (frame.head(), frame.parts()) {
            (Some(&Head::Frame(id)), _) => match *self.code.step(id) {
                Step::Let { name, rest, .. } => {
                    self.name_cells(name, &value, &mut thread.path.heap);
                    Control::Evaluate(rest, self.resumed(id, &frame, name, value))
                }
                _ => Control::Return(value),
            },
            (Some(Head::Apply), arguments) => Control::Apply(value, arguments.to_vec()),
            (Some(Head::Affine), [factor, addend]) => {
                let product = &integer(factor)? * &integer(&value)?;
                Control::Return(Value::int(&product + &integer(addend)?))
            }
            // The body of a `catch` has the empty type.
            _ => Control::Stop(Cause::Diverge),
        }))
    }

    /// A new cell is known by the first of the user's names that it is bound to.
    fn name_cells(&self, name: Name, value: &Value, heap: &mut Heap) {
        let fields = value.parts().iter().filter(|_| matches!(value.head(), Some(Head::Block(_))));
        for part in fields.chain([value]).filter(|_| self.code.spelling(name).is_some()) {
            if let Value::Place(_, at @ Location { region: None, .. }) = *part
                && matches!(heap.cell(at).site, Site::Cell(..))
            {
                heap.cell_mut(at).site = Site::NamedCell(self.which, name);
            }
        }
    }

    fn raise(&self, exception: Value, thread: &mut Thread) -> Next {
        thread.raised.push(exception.clone());
        while thread.stack.len() > 1 {
            if let Some(frame) = thread.stack.pop()
                && let Some(&Head::Frame(id)) = frame.head()
                && let Step::Try { name, handler, .. } = *self.code.step(id)
            {
                return Next::Go(Control::Evaluate(
                    handler,
                    self.resumed(id, &frame, name, exception),
                ));
            }
        }
        Next::End(Stance::Raising, vec![exception])
    }

    pub(super) fn allocate(&self, value: Value, thread: &mut Thread) -> Location {
        let site = Site::Cell(self.which, thread.step);
        thread.path.heap.allocate(Cell { which: self.which, site, value })
    }

    fn apply(
        &self,
        callee: Value,
        mut arguments: Vec<Value>,
        thread: &mut Thread,
    ) -> Result<Next, Obstacle> {
        let wanted = match (callee.head(), callee.parts()) {
            (Some(Head::Partial), [closure, earlier @ ..]) => {
                return self.apply(closure.clone(), [earlier, &arguments].concat(), thread);
            }
            (Some(&Head::Closure(id)), _) => self.code.function(id).parameters.len(),
            _ => 1,
        };
        if arguments.len() > wanted {
            thread.stack.push(Value::node(Head::Apply, arguments.split_off(wanted)));
        }
        let Some(&Head::Closure(id)) = callee.head() else {
            return self.apply_built_in(callee, arguments.remove(0), thread);
        };
        let is_partial = arguments.len() < wanted;
        arguments.insert(0, callee);
        let call = Value::node(Head::Partial, arguments);
        Ok(match is_partial {
            true => Next::Go(Control::Return(call)),
            false if call.size() > LARGEST => return Err(Obstacle::TooLarge),
            false if self.cuts.contains(&(self.which, id)) => Next::End(Stance::Paused, vec![call]),
            false => Next::Go(Control::Enter(call)),
        })
    }

    fn enter(&self, call: &Value, thread: &mut Thread) -> Result<Control, Obstacle> {
        let (closure, arguments) = call.parts().split_first().ok_or(Obstacle::ILL_TYPED)?;
        let Some(&Head::Closure(id)) = closure.head() else { return Err(Obstacle::ILL_TYPED) };
        let function = self.code.function(id);
        let (entries, branchings, branches) = thread.entries.entry(id).or_default();
        *branchings += u32::from(std::mem::replace(branches, thread.branches) < thread.branches);
        *entries += 1;
        let is_own = |frame: &Value| match frame.head() {
            Some(&Head::Frame(step)) => self.code.origin(step).1 == id,
            _ => false,
        };
        let is_recursive =
            function.is_recursive || thread.stack.iter().rev().take(NEAR).any(is_own);
        let slack = if is_recursive { 1 } else { MORE_PATIENCE };
        if *entries > MOST_ENTRIES * slack || *branchings > self.patience * slack {
            return Err(Obstacle::Recurs(self.which, id));
        }
        let captured = function.captured.iter().zip(closure.parts());
        let bound = captured.chain(function.parameters.iter().zip(arguments));
        let mut scope: Scope = bound.map(|(name, value)| (*name, value.clone())).collect();
        self.bind_group(id, &mut scope);
        Ok(Control::Evaluate(function.body.ok_or(Obstacle::ILL_TYPED)?, scope))
    }

    fn apply_built_in(
        &self,
        callee: Value,
        argument: Value,
        thread: &mut Thread,
    ) -> Result<Next, Obstacle> {
        let mut methods = |roles: [Role; 2]| {
            let at = self.allocate(Value::leaf(Head::Unwritten), thread);
            Control::Return(Value::block(0, roles.map(|role| Value::Place(role, at)).into()))
        };
        Ok(Next::Go(match (&callee, callee.head()) {
            (_, Some(Head::Constant(Constant::New))) => methods([Role::Write, Role::Read]),
            (_, Some(Head::Constant(Constant::NewExn))) => methods([Role::Catch, Role::Throw]),
            (_, Some(Head::Constant(Constant::Callcc))) => Control::Apply(
                argument,
                vec![Value::node(Head::Continuation, thread.stack.clone())],
            ),
            (_, Some(Head::Continuation)) => {
                thread.stack = callee.parts().to_vec();
                Control::Return(argument)
            }
            (&Value::Place(Role::Write, at), _) => {
                thread.path.heap.cell_mut(at).value = argument;
                Control::Return(self.unit())
            }
            (&Value::Place(Role::Read, at), _) => match &thread.path.heap.cell(at).value {
                unwritten if unwritten.head() == Some(&Head::Unwritten) => {
                    Control::Stop(Cause::Unwritten)
                }
                value => Control::Return(value.clone()),
            },
            (&Value::Place(Role::Catch, at), _) => {
                thread.stack.push(Value::Place(Role::Handler, at));
                Control::Apply(argument, vec![self.unit()])
            }
            (&Value::Place(Role::Throw, at), _) => Control::Throw(at),
            (Value::Scalar(Sort::Opaque, _), _) | (_, Some(Head::Foreign(_))) => {
                return Ok(Next::End(Stance::Asking, vec![callee, argument]));
            }
            _ => return Err(Obstacle::ILL_TYPED),
        }))
    }
}

impl Thread {
    /// A thread for each case that cannot be ruled out.
    fn branch(self, cases: Vec<(Vec<Fact>, Control)>) -> Vec<(Thread, Control)> {
        let mut open = Vec::new();
        for (index, (facts, control)) in (1..).zip(cases) {
            let known = self.path.knowledge.clone();
            if let Some(known) = facts.iter().try_fold(known, |known, fact| known.and(fact)) {
                open.push((index, known, control));
            }
        }
        let is_fork = open.len() > 1;
        let threads = std::iter::repeat_n(self, open.len()).zip(open);
        let taking = |(mut thread, (index, knowledge, control)): (Thread, (u64, _, _))| {
            thread.path.knowledge = knowledge;
            thread.branches += u32::from(is_fork);
            thread.trail = thread.trail.wrapping_mul(31).wrapping_add(index);
            (thread, control)
        };
        threads.map(taking).collect()
    }
}
