//! Applying a functor, and the callbacks that need the result.
//!
//! A function of the argument is written before the result has a name. So its calls that come
//! after the application, and go back into the module, are [`Postponed`]: they go through a
//! reference that is set afterwards.

use super::checks::Source;
use super::code::{Block, Code, Level, Statement};
use super::names::Thing;
use super::plot::Door;
use super::values::Reading;
use super::{NoClient, Writer, Written};
use crate::game::ml::Head;
use crate::game::{Action, Move, MoveNumber, Position, Shape};
use crate::lang::Spelling;
use crate::lang::interface::{Definition, Maker, MlType};

pub struct Postponed {
    /// The answer to the application.
    until: MoveNumber,
    call: MoveNumber,
    reference: Code,
}

/// The arrival and the source of a functor's result; or, if it has none, the end of the client.
type Applied = Result<(MoveNumber, Source), Code>;

impl Writer<'_> {
    pub(super) fn apply_functor(
        &mut self,
        question: MoveNumber,
        functor: Thing,
        block: &mut Block,
    ) -> Written<Applied> {
        let MlType::Functor(parameter, ..) =
            self.positions.ml_type(self.plot.play[question].function)
        else {
            return Err(NoClient::NotWitness);
        };
        let functor = self.mention(functor).to_string();
        let path = self.names.original(&functor);
        let mut reading = Reading::new(question);
        let argument = self.argument_module(&path, parameter, &mut reading, block)?;
        self.write_cells(&mut reading, block)?;
        self.listen_before(question, block);
        let name = self.names.fresh("Made").to_string();
        self.names.rename(&format!("{path}."), &format!("{name}."));
        let applied = format!("{}{functor} ({argument})", self.mark(question));
        let application = Statement::Module(name.clone(), applied);
        let door = Door::Question(question);
        let (arrivals, raises) = (self.plot.arrivals(door), self.plot.rival_raises(question));
        match arrivals {
            [answer] if self.plot.made(*answer).action == Action::Ret(question) => {
                block.0.push(application);
                if *answer != self.plot.last {
                    self.declare_saved(Some(*answer), block);
                }
                Ok(Ok((*answer, Source::Path(name))))
            }
            [] if !raises || !self.syntax.is_ocaml() => {
                block.0.push(application);
                Ok(Err(Code::unit()))
            }
            [] | [_] if self.syntax.is_ocaml() => {
                let call = self.syntax.block(Block(vec![application]), Code::unit());
                Ok(match arrivals.first() {
                    Some(answer) => Ok((*answer, Source::Call(question, call))),
                    None => Err(self.syntax.handle(&call, &[(Code::any(), Code::unit())])),
                })
            }
            _ => Err(NoClient::InnerFunctor),
        }
    }

    /// Whether what is declared for this move stands at Standard ML's top level, where a
    /// reference's type must be written.
    pub(super) fn is_outside_expression(&self, number: MoveNumber) -> bool {
        !self.syntax.is_ocaml() && self.plot.applies_functor_from(number.next())
    }

    /// The function to call in the place of an invocation, if that must be written later.
    pub(super) fn postpone(&mut self, at: Position, call: MoveNumber) -> Option<Code> {
        let until = self.plot.application_by(call).filter(|until| Some(*until) > self.applied)?;
        if self.is_self_contained(call) {
            return None;
        }
        let reference = self.names.fresh("later");
        let pattern = match self.syntax.is_ocaml() {
            true => reference.clone(),
            false => self.annotated(&reference, at, "ref"),
        };
        let unset = self.syntax.function("_", &self.syntax.impossible());
        self.preamble.bind(pattern, self.syntax.new_ref(&unset));
        self.postponed.push(Postponed { until, call, reference: reference.clone() });
        Some(self.syntax.read(&reference))
    }

    /// Whether an invocation answers at once, and neither needs a name nor gives one.
    fn is_self_contained(&self, call: MoveNumber) -> bool {
        let play = self.plot.play;
        let is_data = |part: &Shape| match part.as_node() {
            Some((Head::Constructor(name), _)) => !name.contains('.'),
            Some((Head::Handle(handle), _)) => {
                play.made(*handle).is_some_and(|made| made.integer.is_some())
            }
            Some((Head::Shared(_), _)) => false,
            _ => true,
        };
        let is_plain =
            |made: &Move| made.effects.writes().is_empty() && made.shape.parts().all(is_data);
        let is_answer = |made: &Move| [Action::Ret(call), Action::Exn(call)].contains(&made.action);
        let next = play.get(call.next()).map(|next| &next.played);
        play[call].brings.is_empty()
            && is_plain(self.plot.made(call))
            && next.is_none_or(|next| is_answer(next) && is_plain(next))
            && play.moves().filter(|made| is_answer(made)).count() < 2
    }

    pub(super) fn write_postponed(
        &mut self,
        arrival: MoveNumber,
        block: &mut Block,
    ) -> Written<()> {
        if self.plot.application_by(arrival) == Some(arrival) {
            self.applied = Some(arrival);
        }
        while let Some(index) = self.postponed.iter().position(|each| each.until == arrival) {
            let Postponed { call, reference, .. } = self.postponed.remove(index);
            let parameter = Source::parameter();
            let body = self.invocation(call, parameter.clone())?;
            let name = parameter.name().unwrap_or_else(Code::any);
            block.run(
                self.syntax.assign(&reference, &self.syntax.function(&name.to_string(), &body)),
            );
        }
        Ok(())
    }

    /// `name : (the type at a position) suffix`, with `int` for each type that the client chooses.
    pub(super) fn annotated(&self, name: &Code, at: Position, suffix: &str) -> Code {
        let mut interface = (**self.positions.interface()).clone();
        for declaration in &mut interface.declarations {
            if declaration.definition == Definition::Abstract(Maker::Client) {
                declaration.name = "int".into();
            } else {
                declaration.name = self.names.spelled(&declaration.name);
            }
        }
        let ty = self.positions.ml_type(at).substitute(&|_| MlType::Int);
        Code::new(
            Level::Open,
            format!("{name} : ({}) {suffix}", interface.show(&ty, Spelling::Ascii)),
        )
    }
}
