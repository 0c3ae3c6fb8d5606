//! The three strategies that are not copycats: `cell`, `callcc` and `exn`, and the
//! [`PrimitiveState`] that they keep.

use super::family::{Index, Member, Path};
use super::interaction::{Act, EventId, OnAnswer, OnCall, Reactions};
use super::morphism::Step;
use super::pieces::Pieces;
use crate::game::Model;
use crate::lang::Cause;
use crate::lang::core::Constant;

/// What the primitives need to know of their own threads' past, each thread known by its first
/// question.
#[derive(Clone, Default)]
pub struct PrimitiveState {
    /// A cell's latest `write`; in the monad model also an exception's `raise`, until it is
    /// handled.
    latest: rpds::HashTrieMap<EventId, EventId>,
    /// Whether the reply in hand has passed a `caught` of an exception, and a `jump`.
    pub caught: bool,
    pub jumped: bool,
}

impl Pieces<'_> {
    pub(super) fn declare(&mut self, constant: Constant, question: EventId) -> EventId {
        let on_call = match constant {
            Constant::New => OnCall::Cell(question),
            Constant::NewExn => OnCall::Exception(question),
            // label, ok: run the body on the continuation, and copy its answer.
            Constant::Callcc => {
                let reactions = Reactions {
                    on_call: OnCall::Continuation(question),
                    on_answer: OnAnswer::Copy(question),
                };
                return self.sequence.play(
                    Act::Call(question, Path::HERE),
                    Index::ONLY,
                    Some(question),
                    reactions,
                );
            }
        };
        let methods = self.sequence.families.index(Member::Pair(Index::ONLY, Index::ONLY));
        self.sequence.answer(question, methods, on_call)
    }

    /// jump, caught: answer `label`, whatever is pending.
    pub(super) fn jump(&mut self, label: EventId, jump: EventId) -> EventId {
        self.primitives.jumped = true;
        self.sequence.answer_with(label, jump)
    }

    /// write, ok; or read, and the value of the latest write.
    pub(super) fn cell(
        &mut self,
        cell: EventId,
        method: Path,
        question: EventId,
    ) -> Result<EventId, Cause> {
        if self.sequence.families.split(method).0 == Step::Left {
            self.primitives.latest.insert_mut(cell, question);
            return Ok(self.sequence.answer(question, Index::UNIT, OnCall::Outside));
        }
        let &write = self.primitives.latest.get(&cell).ok_or(Cause::Unwritten)?;
        Ok(self.sequence.answer_with(question, write))
    }

    /// try, ok; or raise, and then in the control model `caught`, and in the monad model
    /// `e(raise)`.
    pub(super) fn exception(
        &mut self,
        exception: EventId,
        method: Path,
        question: EventId,
    ) -> Result<EventId, Cause> {
        if self.sequence.families.split(method).0 == Step::Left {
            let reactions = Reactions {
                on_call: OnCall::Outside,
                on_answer: OnAnswer::Handler(question, exception),
            };
            return Ok(self.sequence.play(
                Act::Call(question, Path::HERE),
                Index::UNIT,
                Some(question),
                reactions,
            ));
        }
        if self.model == Model::Monad {
            self.primitives.latest.insert_mut(exception, question);
            return Ok(self.sequence.raise(question));
        }
        // The most recent open `try` is the one whose `ok` comes first on the way to `*`.
        let mut open = std::iter::successors(Some(question), |&open| self.sequence[open].control);
        let tried = open.find_map(|open| match self.sequence[open].reactions.on_answer {
            OnAnswer::Handler(tried, handled) if handled == exception => Some(tried),
            _ => None,
        });
        Ok(self.answer_caught(tried.ok_or(Cause::Uncaught)?))
    }

    /// The reply to `e(ok)`: `caught` if this exception is the one that was raised, and otherwise
    /// `e(try)`.
    pub(super) fn handle(&mut self, tried: EventId, exception: EventId) -> EventId {
        if self.primitives.latest.remove_mut(&exception) {
            self.answer_caught(tried)
        } else {
            self.sequence.raise(tried)
        }
    }

    fn answer_caught(&mut self, tried: EventId) -> EventId {
        self.primitives.caught = true;
        self.sequence.answer(tried, Index::UNIT, OnCall::Outside)
    }
}
