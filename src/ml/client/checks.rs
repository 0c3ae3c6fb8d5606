//! The values in Player's moves: taking them apart, and testing the last one in full.

use super::code::{Block, Code};
use super::names::Thing;
use super::patterns::{Check, Pattern};
use super::values::Reading;
use super::{NoClient, Writer, Written};
use crate::game::ml::{Head, Write};
use crate::game::{Action, MoveNumber, Position, Shape, Side};
use crate::lang::interface::MlType;
use std::cell::OnceCell;
use std::rc::Rc;

/// Where the client gets the value of Player's move.
#[derive(Clone)]
pub enum Source {
    /// By making a call, which is this question.
    Call(MoveNumber, Code),
    /// A callback's parameter, which is named once it is needed.
    Parameter(Rc<OnceCell<Code>>),
    /// A module or a value with this path. The file's top level has an empty one.
    Path(String),
}

impl Source {
    pub fn parameter() -> Source {
        Source::Parameter(Rc::default())
    }

    pub fn name(&self) -> Option<Code> {
        match self {
            Source::Parameter(name) => name.get().cloned(),
            _ => None,
        }
    }
}

impl Writer<'_> {
    /// The source of the answer to `start`.
    pub(super) fn played(&self) -> Written<Source> {
        let interface = self.positions.interface();
        match (&interface.name, &interface.played) {
            (Some(name), _) => Ok(Source::Path(name.to_string())),
            (None, MlType::Structure(_)) => Ok(Source::Path(String::new())),
            (None, _) if !self.syntax.is_ocaml() => Ok(Source::Path("it".to_owned())),
            (None, _) => {
                let path = self.syntax.surroundings.last_path.clone();
                path.map(Source::Path).ok_or(NoClient::Unnamed)
            }
        }
    }

    pub(super) fn subject(&mut self, source: &Source) -> Code {
        match source {
            Source::Call(_, call) => call.clone(),
            Source::Parameter(name) => name.get_or_init(|| self.names.fresh("x")).clone(),
            Source::Path(path) => self.syntax.path(path),
        }
    }

    /// Binds what is needed of a move before the last. A witness asserts the result of a call.
    pub(super) fn receive(
        &mut self,
        number: MoveNumber,
        source: Source,
        block: &mut Block,
    ) -> Written<()> {
        let scope = self.names.scope();
        let (pattern, check) = self.check(number, &source)?;
        let is_asserted = pattern.can_fail && !self.is_transcript();
        match (&source, self.plot.made(number).action) {
            (Source::Call(question, call), Action::Exn(_)) => {
                let action = self.answered(&self.discarded(*question, call), number);
                self.catch(&action, pattern, block);
            }
            (Source::Call(question, call), _) if !is_asserted && pattern.bound.is_empty() => {
                block.run(self.answered(&self.discarded(*question, call), number));
            }
            (Source::Call(_, call), _) => {
                self.destructure(&call.before(&self.mark(number)), pattern, block);
            }
            _ if pattern.bound.is_empty() => {}
            _ => {
                let subject = self.subject(&source);
                self.destructure(&subject, pattern, block);
            }
        }
        for (subject, pattern) in check.steps {
            if !pattern.bound.is_empty() {
                self.destructure(&subject, pattern, block);
            }
        }
        self.save_since(scope, block);
        Ok(())
    }

    fn destructure(&self, subject: &Code, pattern: Pattern, block: &mut Block) {
        let syntax = self.syntax;
        if pattern.is_constant {
            return block.run(syntax.assert(&self.equals(subject, &pattern.code)));
        }
        if !pattern.can_fail {
            return block.bind(pattern.code, subject.clone());
        }
        let bound = Code::tuple(&pattern.bound);
        let arms = [(pattern.code, bound.clone()), (Code::any(), syntax.impossible())];
        match pattern.bound.is_empty() {
            true => block.run(syntax.cases(subject, &arms)),
            false => block.bind(bound, syntax.cases(subject, &arms)),
        }
    }

    fn catch(&self, action: &Code, pattern: Pattern, block: &mut Block) {
        let syntax = self.syntax;
        if pattern.bound.is_empty() {
            return block.run(syntax.handle(action, &[(pattern.code, Code::unit())]));
        }
        let mut body = Block::default();
        body.run(action.clone());
        let body = syntax.block(body, syntax.impossible());
        let bound = Code::tuple(&pattern.bound);
        block.bind(bound.clone(), syntax.handle(&body, &[(pattern.code, bound)]));
    }

    fn equals(&self, subject: &Code, constant: &Code) -> Code {
        let truth = |truth| self.syntax.data(&Head::Bool(truth), &[]);
        if *constant == truth(true) {
            subject.clone()
        } else if *constant == truth(false) {
            self.syntax.not(subject)
        } else {
            self.syntax.operator(subject, "=", "General.=", constant)
        }
    }

    /// Prints `reached` if the last move is made.
    pub(super) fn verdict(&mut self, source: Source, block: &mut Block) -> Written<Code> {
        let (syntax, last) = (self.syntax, self.plot.last);
        let made = self.plot.made(last);
        if self.plot.application_by(last) == Some(last) {
            self.declare_saved(Some(last), block);
        }
        let (pattern, mut check) = self.check(last, &source)?;
        if self.plot.differs_in_print() {
            let heard = Code::atom(format!("{}.heard", self.names.listener()));
            let printed = syntax.text(made.effects.printed());
            check.conditions.push(self.equals(&heard.applied_to(&Code::unit()), &printed));
        }
        let line = if self.plot.ends_within_line() { "\nreached" } else { "reached" };
        let mut action = syntax.print_line(line);
        for condition in check.conditions.iter().rev() {
            action = syntax.when(condition, &action);
        }
        for (subject, pattern) in check.steps.into_iter().rev() {
            action = self.if_fits(&subject, pattern, action);
        }
        let asks_nothing = !pattern.can_fail && pattern.bound.is_empty();
        let Source::Call(question, call) = &source else {
            if asks_nothing {
                return Ok(action);
            }
            let subject = self.subject(&source);
            return Ok(self.if_fits(&subject, pattern, action));
        };
        let otherwise = self.plot.rival_raises(*question).then(|| (Code::any(), Code::unit()));
        if matches!(made.action, Action::Exn(_)) {
            let otherwise = otherwise.filter(|_| pattern.can_fail);
            let arms: Vec<_> = [(pattern.code, action)].into_iter().chain(otherwise).collect();
            return Ok(syntax.handle(&self.discarded(*question, call), &arms));
        }
        if asks_nothing && otherwise.is_none() {
            block.run(self.discarded(*question, call));
        } else if asks_nothing {
            let mut first = Block::default();
            first.run(self.discarded(*question, call));
            action = syntax.block(first, action);
        } else {
            action = self.if_fits(call, pattern, action);
        }
        Ok(match otherwise {
            Some(arm) => syntax.handle(&action, &[arm]),
            None => action,
        })
    }

    fn if_fits(&self, subject: &Code, pattern: Pattern, action: Code) -> Code {
        if pattern.is_constant {
            return self.syntax.when(&self.equals(subject, &pattern.code), &action);
        }
        if pattern.can_fail {
            let arms = [(pattern.code, action), (Code::any(), Code::unit())];
            return self.syntax.cases(subject, &arms);
        }
        let mut block = Block::default();
        if !pattern.bound.is_empty() {
            block.bind(pattern.code, subject.clone());
        }
        self.syntax.block(block, action)
    }

    /// The pattern for a move's value, and what else is asked of the move.
    fn check(&mut self, number: MoveNumber, source: &Source) -> Written<(Pattern, Check)> {
        let (made, at) = (self.plot.made(number), self.plot.position(number));
        let is_last = number == self.plot.last;
        let rival = self.plot.rival.filter(|rival| is_last && rival.action == made.action);
        let mut check = Check {
            reading: Reading::new(number),
            is_last,
            is_decided: rival.is_none(),
            is_old: false,
            steps: Vec::new(),
            conditions: Vec::new(),
        };
        let other = rival.map(|rival| &rival.shape);
        let pattern = match (source, brought(&made.shape, &check)) {
            (Source::Path(path), _) => {
                self.members(path, &made.shape, other, at, &mut check)?;
                Pattern::any()
            }
            (Source::Parameter(parameter), Some(thing)) if !is_last => {
                if matches!(made.shape, Shape::Fn) {
                    check.reading.next_function();
                }
                if self.names.is_used(thing) {
                    let name = parameter.get_or_init(|| self.name_for(thing, "x")).clone();
                    self.names.enter(thing, name, Some(at));
                }
                Pattern::any()
            }
            _ => self.pattern(&made.shape, other, at, &mut check)?,
        };
        let (ours, theirs) = (made.effects.writes(), rival.map_or(&[][..], |r| r.effects.writes()));
        for write in ours {
            let before = self.plot.overwritten(write);
            let other = to_same_cell(write, theirs).map(|other| &other.value).or(before.as_ref());
            self.cell_holds(write, &write.value, other, &mut check)?;
        }
        check.is_old = true;
        for write in theirs.iter().filter(|write| to_same_cell(write, ours).is_none()) {
            if let (Some(before), false) = (self.plot.overwritten(write), check.is_decided) {
                self.cell_holds(write, &before, Some(&write.value), &mut check)?;
            }
        }
        Ok((pattern, check))
    }

    fn cell_holds(
        &mut self,
        write: &Write,
        shape: &Shape,
        other: Option<&Shape>,
        check: &mut Check,
    ) -> Written<()> {
        let at = self.plot.written_at(write, Side::Player).ok_or(NoClient::NotWitness)?;
        let index = check.steps.len();
        let pattern = self.pattern(shape, other, at, check)?;
        if !pattern.bound.is_empty() || (check.is_last && pattern.can_fail) {
            check.steps.insert(index, (self.cell(write), pattern));
        }
        Ok(())
    }

    /// What has a path is known by it, and needs no name.
    fn members(
        &mut self,
        path: &str,
        shape: &Shape,
        other: Option<&Shape>,
        at: Position,
        check: &mut Check,
    ) -> Written<()> {
        if let (MlType::Structure(_), Some((head @ Head::Record(names), parts))) =
            (self.positions.ml_type(at), shape.as_node())
        {
            for (index, (name, part)) in names.iter().zip(parts).enumerate() {
                let slot = self.positions.slot(at, head, index).ok_or(NoClient::NotWitness)?;
                let path =
                    if path.is_empty() { name.to_string() } else { format!("{path}.{name}") };
                let other = other.and_then(|other| other.as_node()?.1.get(index));
                self.deeper(|this| this.members(&path, part, other, slot.position, check))?;
            }
            return Ok(());
        }
        let name = self.subject(&Source::Path(path.to_owned()));
        if matches!(shape, Shape::Fn) {
            self.names.enter_everywhere(check.reading.next_function(), name);
            return Ok(());
        }
        if let Some((Head::Handle(handle) | Head::Shared(handle), _)) = shape.as_node()
            && handle.made_by == check.reading.number
            && self.names.named_everywhere(Thing::Handle(*handle)).is_none()
        {
            self.names.enter_everywhere(Thing::Handle(*handle), name.clone());
        }
        let (index, was_decided) = (check.steps.len(), check.is_decided);
        let pattern = self.pattern(shape, other, at, check)?;
        let decides = check.is_decided && !was_decided;
        if !pattern.bound.is_empty() || decides || self.plot.rival.is_none() {
            check.steps.insert(index, (name, pattern));
        }
        Ok(())
    }
}

/// The one thing that a value is, if it is a function or a new abstract value.
fn brought(shape: &Shape, check: &Check) -> Option<Thing> {
    let number = check.reading.number;
    match shape.as_node() {
        Some((Head::Handle(handle), _)) if handle.made_by == number => Some(Thing::Handle(*handle)),
        _ => matches!(shape, Shape::Fn).then_some(Thing::Function(number, 0)),
    }
}

fn to_same_cell<'w>(write: &Write, among: &'w [Write]) -> Option<&'w Write> {
    among.iter().find(|other| other.shared == write.shared && other.place == write.place)
}
