//! The strategies of the cartesian closed structure and of the lifted-sum monad: how [`Pieces`]
//! reply.
//!
//! Composition, pairing, copairing and currying make no moves of their own. They say who hears a
//! move. The rest are copycats, and like every piece but the exception they ignore Opponent's
//! control pointers and point their own questions at their pending question.

use super::family::{Index, Member, Path};
use super::interaction::{
    Act, EventId, Interaction, OnAnswer, OnCall, Port, PortId, Reactions, Region, Thread,
};
use super::morphism::{Kind, Step};
use super::primitives::PrimitiveState;
use crate::game::Model;
use crate::lang::core::{Operator, Tag};
use crate::lang::{Cause, Span};

pub struct Pieces<'a> {
    pub sequence: &'a mut Interaction,
    pub primitives: &'a mut PrimitiveState,
    pub model: Model,
    /// The source of the piece that last called or returned.
    pub span: &'a mut Span,
}

impl Pieces<'_> {
    /// The reply of whichever piece hears this move.
    pub fn reply(&mut self, heard: EventId) -> Result<EventId, Cause> {
        match self.sequence[heard].act {
            Act::Open(port, path) => self.open(self.sequence.thread(port), path, heard),
            Act::Call(justifier, path) => match self.sequence[justifier].reactions.on_call {
                OnCall::Copy(port) => Ok(self.copy(heard, port, path)),
                OnCall::Cell(cell) => self.cell(cell, path, heard),
                OnCall::Exception(exception) => self.exception(exception, path, heard),
                OnCall::Continuation(label) => Ok(self.jump(label, heard)),
                OnCall::Outside => unreachable!("a call of Opponent's function is visible"),
            },
            Act::Ret(question) => {
                self.answered(self.sequence[question].reactions.on_answer.clone(), heard)
            }
            Act::Exn(question) => Ok(match self.sequence[question].reactions.on_answer {
                OnAnswer::Handler(tried, exception) => self.handle(tried, exception),
                OnAnswer::Copy(pending)
                | OnAnswer::Strength(pending, ..)
                | OnAnswer::Extend(pending, _) => self.sequence.raise(pending),
                OnAnswer::Outside => unreachable!("an answer to Opponent's question is visible"),
            }),
        }
    }

    /// Copycat: asks the same question at a port.
    fn copy(&mut self, question: EventId, port: PortId, path: Path) -> EventId {
        let on_call = OnCall::Copy(self.sequence.port(Port::Move(question)));
        let reactions = Reactions { on_call, on_answer: OnAnswer::Copy(question) };
        self.sequence.ask(port, path, self.sequence[question].index, question, reactions)
    }

    /// The first reply of a thread, to the question that opens it.
    fn open(
        &mut self,
        mut thread: Thread,
        mut path: Path,
        question: EventId,
    ) -> Result<EventId, Cause> {
        loop {
            let Thread { morphism, index, left } = thread;
            let sequence = &mut *self.sequence;
            let (part, index, left) = match morphism.kind {
                Kind::Compose => {
                    let first = morphism.parts[0].clone();
                    let between = sequence.families.reindex(&first, index);
                    let thread = Thread { morphism: first, index, left };
                    (1, between, sequence.port(Port::Thread(thread)))
                }
                Kind::Pair => {
                    let (step, rest) = sequence.families.split(path);
                    path = rest;
                    (step as usize, index, left)
                }
                Kind::Copair => {
                    let (half, index) = sequence.families.distribute(index);
                    (half, index, left)
                }
                Kind::Curry => {
                    let argument = sequence.port(Port::Move(question));
                    let index =
                        sequence.families.index(Member::Pair(index, sequence[question].index));
                    (0, index, sequence.port(Port::Split(left, argument)))
                }
                Kind::Watch(site) => {
                    sequence[question].region = Region::Watched(site as u32, question);
                    (0, index, left)
                }
                _ => return self.begin(Thread { morphism, index, left }, path, question),
            };
            thread = Thread { morphism: morphism.parts[part].clone(), index, left };
        }
    }

    /// The first reply of a piece that makes moves.
    fn begin(
        &mut self,
        thread: Thread,
        mut path: Path,
        question: EventId,
    ) -> Result<EventId, Cause> {
        let Thread { morphism, index, left } = thread;
        let sequence = &mut *self.sequence;
        if let Kind::App(span)
        | Kind::Unit(Some(span))
        | Kind::Operate(_, span)
        | Kind::Bottom(_, span) = morphism.kind
        {
            *self.span = span;
        }
        Ok(match &morphism.kind {
            Kind::Copycat(runs) => {
                for &(step, count) in runs.iter().rev() {
                    for _ in 0..count {
                        path = sequence.families.path(step, path);
                    }
                }
                self.copy(question, left, path)
            }
            Kind::Inject(_) => self.copy(question, left, path),
            Kind::App(_) => {
                let on_call = OnCall::Copy(sequence.port(Port::Within(left, Step::Right)));
                let function = sequence.families.path(Step::Left, Path::HERE);
                let (_, argument) = sequence.families.factors(index);
                let reactions = Reactions { on_call, on_answer: OnAnswer::Copy(question) };
                sequence.ask(left, function, argument, question, reactions)
            }
            Kind::Unit(_) => sequence.answer(question, index, OnCall::Copy(left)),
            Kind::Strength => {
                let (context, _) = sequence.families.factors(index);
                let on_answer = OnAnswer::Strength(
                    question,
                    context,
                    sequence.port(Port::Within(left, Step::Left)),
                );
                let lifted = sequence.families.path(Step::Right, Path::HERE);
                let reactions = Reactions { on_call: OnCall::Outside, on_answer };
                sequence.ask(left, lifted, Index::UNIT, question, reactions)
            }
            Kind::Extend => {
                let on_answer = OnAnswer::Extend(question, morphism.parts[0].clone());
                let reactions = Reactions { on_call: OnCall::Outside, on_answer };
                sequence.ask(left, Path::HERE, Index::UNIT, question, reactions)
            }
            Kind::Operate(operator, _) => {
                let result = self.operate(*operator, index)?;
                let result = self.sequence.families.index(result);
                self.sequence.answer(question, result, OnCall::Outside)
            }
            Kind::Bottom(cause, _) => return Err(*cause),
            Kind::Primitive(constant) => self.declare(*constant, question),
            _ => unreachable!("the arenas of `1` and `int` have no moves"),
        })
    }

    fn answered(&mut self, reactions: OnAnswer, answer: EventId) -> Result<EventId, Cause> {
        let sequence = &mut *self.sequence;
        match reactions {
            OnAnswer::Copy(pending) => Ok(sequence.answer_with(pending, answer)),
            OnAnswer::Strength(pending, context, left) => {
                let index = sequence.families.index(Member::Pair(context, sequence[answer].index));
                let right = sequence.port(Port::Move(answer));
                let on_call = OnCall::Copy(sequence.port(Port::Split(left, right)));
                Ok(sequence.answer(pending, index, on_call))
            }
            // `f*` goes on as `f`, at the index that the answer names.
            OnAnswer::Extend(pending, morphism) => {
                let thread = Thread {
                    morphism,
                    index: sequence[answer].index,
                    left: sequence.port(Port::Move(answer)),
                };
                self.open(thread, Path::HERE, pending)
            }
            OnAnswer::Handler(..) | OnAnswer::Outside => {
                unreachable!("`Σ0` has no answer, and Opponent's are visible")
            }
        }
    }

    /// An operator is a re-indexing and nothing more.
    fn operate(&self, operator: Operator, index: Index) -> Result<Member, Cause> {
        let families = &self.sequence.families;
        let (left, right) = families.factors(index);
        let order = families.shape(left).cmp(&families.shape(right));
        let truth =
            |holds: bool| Ok(Member::Inj(if holds { Tag::In1 } else { Tag::In2 }, Index::UNIT));
        let wide =
            |index| if let Member::Int(n) = families.member(index) { i128::from(n) } else { 0 };
        let exact = match operator {
            Operator::Eq => return truth(order.is_eq()),
            Operator::Ne => return truth(order.is_ne()),
            Operator::Lt => return truth(order.is_lt()),
            Operator::Le => return truth(order.is_le()),
            Operator::Gt => return truth(order.is_gt()),
            Operator::Ge => return truth(order.is_ge()),
            Operator::Add => wide(left) + wide(right),
            Operator::Sub => wide(left) - wide(right),
            Operator::Mul => wide(left) * wide(right),
            Operator::Div => wide(left).checked_div(wide(right)).ok_or(Cause::DivisionByZero)?,
            Operator::Mod => wide(left).checked_rem(wide(right)).ok_or(Cause::DivisionByZero)?,
        };
        i64::try_from(exact).map(Member::Int).map_err(|_| Cause::Overflow)
    }
}
