//! The client's control: what it does when each of Player's moves arrives.

use super::checks::Source;
use super::code::{Block, Code};
use super::names::Thing;
use super::plot::{Door, callee};
use super::transcript::{here, unplayed};
use super::{NoClient, Writer, Written};
use crate::game::ml::{Head, MlForm};
use crate::game::{Action, MoveNumber, Position, Shape};
use crate::lang::interface::{ArgumentLabel, MlType};

impl Writer<'_> {
    /// The code from an arrival on. `within` is Player's question whose answer its value is.
    pub(super) fn go_on(
        &mut self,
        mut arrival: MoveNumber,
        mut source: Source,
        within: Option<MoveNumber>,
        block: &mut Block,
    ) -> Written<Code> {
        loop {
            if arrival == self.plot.last {
                let verdict = self.verdict(source, block)?;
                return Ok(self.finish(verdict, within, block));
            }
            self.receive(arrival, source, block)?;
            self.write_postponed(arrival, block)?;
            let next = arrival.next();
            if self.plot.play.get(next).is_none() {
                return Ok(here());
            }
            let Some(function) = callee(self.plot.made(next).action) else {
                return Ok(self.answer(next, within, block)?.after(&self.mark(next)));
            };
            if self.plot.is_functor(self.plot.play[next].function) {
                let fits = |call| self.syntax.is_ocaml() && self.plot.stays_within(call, next);
                if !within.is_none_or(fits) {
                    return Err(NoClient::InnerFunctor);
                }
                match self.apply_functor(next, function, block)? {
                    Ok(applied) => (arrival, source) = applied,
                    Err(result) => return Ok(result),
                }
                continue;
            }
            let (question, call) = self.call(next, function, block)?;
            let door = Door::Question(question);
            match self.plot.arrivals(door) {
                [] => {
                    if let Some(within) = within.filter(|_| self.is_transcript()) {
                        return Ok(self.pending(question, &call, within, block));
                    }
                    let action = self.unanswered(question, &call);
                    return Ok(self.finish(action, within, block));
                }
                [only] if !self.plot.has_intruder(door) => {
                    (arrival, source) = (*only, Source::Call(question, call));
                }
                _ => return self.answers(question, &call, within, block),
            }
        }
    }

    fn nested(
        &mut self,
        write: impl FnOnce(&mut Self, &mut Block) -> Written<Code>,
    ) -> Written<Code> {
        let (scope, mut block) = (self.names.scope(), Block::default());
        let result = self.deeper(|this| write(this, &mut block))?;
        self.names.leave(scope);
        Ok(self.syntax.block(block, result))
    }

    /// The client's last action. From within a callback, it must not go back to the module.
    fn finish(&self, action: Code, within: Option<MoveNumber>, block: &mut Block) -> Code {
        if within.is_none() {
            return action;
        }
        block.run(action);
        self.syntax.stop()
    }

    pub(super) fn discarded(&self, question: MoveNumber, call: &Code) -> Code {
        let answers = self.plot.play.arena().ends(self.plot.play[question].function).1;
        match self.positions.form(answers) {
            MlForm::Unit | MlForm::Never => call.clone(),
            _ => self.syntax.ignore(call),
        }
    }

    fn unanswered(&self, question: MoveNumber, call: &Code) -> Code {
        let action = self.discarded(question, call);
        match self.plot.rival_raises(question) {
            true => self.syntax.handle(&action, &[(Code::any(), Code::unit())]),
            false => action,
        }
    }

    /// Opponent's call, with all the arguments that follow it at once, and the last question.
    fn call(
        &mut self,
        mut question: MoveNumber,
        function: Thing,
        block: &mut Block,
    ) -> Written<(MoveNumber, Code)> {
        let mut call = self.mention(function);
        let mut marks = String::new();
        loop {
            let at = self.plot.play[question].function;
            if matches!(self.positions.ml_type(at), MlType::Cont(_)) {
                call = self.continuation("throw").applied_to(&call);
            }
            call = call.followed_by(&self.argument(question, at, block)?);
            marks += &self.mark(question);
            let Some(next) = self.plot.next_argument(question) else { break };
            marks += &self.mark(question.next());
            question = next;
        }
        self.listen_before(question, block);
        Ok((question, call.after(&marks)))
    }

    fn argument(&mut self, call: MoveNumber, at: Position, block: &mut Block) -> Written<String> {
        let value = self.give(call, block)?;
        let label = self.positions.label(at);
        // `~x:1` reads better than `?x:(Some 1)`.
        if let (ArgumentLabel::Optional(name), Some((Head::Constructor(_), [Shape::Int(number)]))) =
            (label, self.plot.made(call).shape.as_node())
        {
            let label = ArgumentLabel::Named(name.clone());
            return Ok(self.syntax.argument(&label, &self.syntax.int(*number)));
        }
        Ok(self.syntax.argument(label, &value))
    }

    pub(super) fn listen_before(&mut self, made: MoveNumber, block: &mut Block) {
        if made.next() == self.plot.last && self.plot.differs_in_print() {
            let listen = Code::atom(format!("{}.listen", self.names.listener()));
            block.run(listen.applied_to(&Code::unit()));
        }
    }

    fn answer(
        &mut self,
        answer: MoveNumber,
        within: Option<MoveNumber>,
        block: &mut Block,
    ) -> Written<Code> {
        let value = self.give(answer, block)?;
        self.listen_before(answer, block);
        let jump = match self.plot.made(answer).action {
            Action::Exn(question) if self.is_continuation(self.plot.play[question].function) => {
                return Err(NoClient::ContinuationRaises);
            }
            Action::Ret(question) if Some(question) == within => return Ok(value),
            Action::Exn(question) if Some(question) == within => {
                return Ok(self.syntax.raise(&value));
            }
            _ if self.syntax.is_ocaml() => return Err(NoClient::Jumps),
            Action::Ret(question) => Thing::Return(question),
            Action::Exn(question) => Thing::Raise(question),
            Action::Start | Action::Call(..) => return Err(NoClient::NotWitness),
        };
        Ok(self.continuation("throw").applied_to(&self.mention(jump)).applied_to(&value))
    }

    /// One of `SMLofNJ.Cont`'s functions. A transcript gives it a short name first.
    fn continuation(&mut self, function: &'static str) -> Code {
        let path = Code::atom(format!("SMLofNJ.Cont.{function}"));
        if !self.is_transcript() {
            return path;
        }
        let short = self.short_names.entry(function).or_insert_with(|| {
            let name = self.names.primed(function.to_owned());
            self.preamble.bind(name.clone(), path);
            name
        });
        short.clone()
    }

    fn is_continuation(&self, at: Position) -> bool {
        matches!(self.positions.ml_type(at), MlType::Cont(_))
    }

    /// A call that comes back more than once. Its outcome is kept as a function that has it again.
    fn answers(
        &mut self,
        question: MoveNumber,
        call: &Code,
        within: Option<MoveNumber>,
        block: &mut Block,
    ) -> Written<Code> {
        let (syntax, door) = (self.syntax, Door::Question(question));
        let arrivals = self.plot.arrivals(door);
        let raises =
            |arrival: &MoveNumber| self.plot.made(*arrival).action == Action::Exn(question);
        let mut outcome = self.names.fresh("outcome");
        if arrivals.iter().any(raises) || self.plot.rival_raises(question) {
            let (result, raised) = (self.names.fresh("x"), self.names.fresh("e"));
            let mut returned = Block::default();
            returned.bind(result.clone(), call.clone());
            let returned = syntax.block(returned, syntax.function("()", &result));
            let again = syntax.function("()", &syntax.raise(&raised));
            block.bind(outcome.clone(), syntax.handle(&returned, &[(raised, again)]));
            outcome = outcome.applied_to(&Code::unit());
        } else {
            block.bind(outcome.clone(), call.clone());
        }
        let mut arms = Vec::new();
        for arrival in arrivals {
            let source = Source::Call(question, outcome.clone());
            arms.push(self.nested(|this, block| this.go_on(*arrival, source, within, block))?);
        }
        Ok(self.in_turn(door, arms, "returns"))
    }

    /// A function that the client gives.
    pub(super) fn function(&mut self, function: Thing, at: Position) -> Written<Code> {
        if self.plot.is_functor(at) {
            return Err(NoClient::InnerFunctor);
        }
        let door = Door::Function(function);
        let parameter = Source::parameter();
        let mut arms = Vec::new();
        let (arrivals, mut only) = (self.plot.arrivals(door), String::new());
        for arrival in arrivals {
            let arm = match self.postpone(at, *arrival) {
                Some(later) => later.applied_to(&self.subject(&parameter)),
                None => self.invocation(*arrival, parameter.clone())?,
            };
            if arrivals.len() == 1 {
                only = self.mark(*arrival);
                arms.push(arm);
            } else {
                arms.push(arm.after(&self.mark(*arrival)));
            }
        }
        let body = self.in_turn(door, arms, "calls");
        let takes_unit =
            matches!(self.positions.form(self.plot.play.arena().ends(at).0), MlForm::Unit);
        let unused = if takes_unit { Code::unit() } else { Code::any() };
        let pattern = parameter.name().unwrap_or(unused);
        let written = self.syntax.argument(self.positions.label(at), &pattern);
        let function = self.syntax.function(&(written + &only), &body);
        Ok(match self.is_continuation(at) {
            true => self.continuation("isolate").applied_to(&function),
            false => function,
        })
    }

    /// What one of the client's functions does on one call, with the continuations that it keeps.
    pub(super) fn invocation(&mut self, call: MoveNumber, parameter: Source) -> Written<Code> {
        let keeps = |thing| !self.syntax.is_ocaml() && self.names.is_used(thing);
        let raises = keeps(Thing::Raise(call));
        if !raises && !keeps(Thing::Return(call)) {
            return self.nested(|this, block| this.go_on(call, parameter, Some(call), block));
        }
        let returner = self.names.fresh("k");
        let raiser = raises.then(|| self.names.fresh("k"));
        let mut body = self.nested(|this, block| {
            let scope = this.names.scope();
            this.names.enter(Thing::Return(call), returner.clone(), None);
            if let Some(raiser) = &raiser {
                this.names.enter(Thing::Raise(call), raiser.clone(), None);
            }
            this.save_since(scope, block);
            this.go_on(call, parameter, Some(call), block)
        })?;
        let (syntax, callcc) = (self.syntax, self.continuation("callcc"));
        let capture =
            |name: &Code, body: &Code| callcc.applied_to(&syntax.function(&name.to_string(), body));
        if let Some(raiser) = &raiser {
            let returned = self.continuation("throw").applied_to(&returner).applied_to(&body);
            body = self.syntax.raise(&capture(raiser, &returned));
        }
        Ok(capture(&returner, &body))
    }

    /// The code for each arrival at a door, one after another.
    fn in_turn(&mut self, door: Door, mut arms: Vec<Code>, stem: &str) -> Code {
        let syntax = self.syntax;
        if self.plot.has_intruder(door) {
            arms.push(syntax.stop());
        }
        let Some(mut last) = arms.pop() else {
            return if self.is_transcript() { unplayed() } else { syntax.impossible() };
        };
        while let Some(same) = arms.pop_if(|arm| *arm == last) {
            last = last.with_marks_of(&same);
        }
        if arms.is_empty() {
            return last;
        }
        let counter = self.names.fresh(stem);
        self.preamble.bind(counter.clone(), syntax.new_ref(&syntax.int(0)));
        let mut arms: Vec<_> = (1..).map(|turn| syntax.int(turn)).zip(arms).collect();
        arms.push((Code::any(), last));
        let mut block = Block::default();
        block.run(syntax.increment(&counter));
        syntax.block(block, syntax.cases(&syntax.read(&counter), &arms))
    }
}
