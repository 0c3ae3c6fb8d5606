//! The three strategies that are not copycats: `cell`, `callcc` and `exn`, and what they
//! [`Recall`].

use super::family::{Index, Member, Path};
use super::interaction::{Act, Answers, Calls, EventId, Stance};
use super::morphism::Step;
use super::pieces::Pieces;
use crate::game::Model;
use crate::lang::Cause;
use crate::lang::core::Constant;

/// What the primitives need to know of their own threads' past, each thread known by its first
/// question.
#[derive(Clone, Default)]
pub struct Recall {
    /// A cell's latest `write`; in the monad model also an exception's `raise`, until it is
    /// handled.
    latest: rpds::HashTrieMap<EventId, EventId>,
    /// Whether the reply in hand has passed a `caught` of an exception, and a `jump`.
    pub caught: bool,
    pub jumped: bool,
}

impl Pieces<'_> {
    pub(super) fn declare(&mut self, constant: Constant, question: EventId) -> EventId {
        let calls = match constant {
            Constant::New => Calls::Cell(question),
            Constant::NewExn => Calls::Exception(question),
            // label, ok: run the body on the continuation, and copy its answer.
            Constant::Callcc => {
                let stance = Stance {
                    calls: Calls::Continuation(question),
                    answers: Answers::Copy(question),
                };
                return self.sequence.play(
                    Act::Call(question, Path::HERE),
                    Index::ONLY,
                    Some(question),
                    stance,
                );
            }
        };
        let methods = self.sequence.families.index(Member::Pair(Index::ONLY, Index::ONLY));
        self.sequence.answer(question, methods, calls)
    }

    /// jump, caught: answer `label`, whatever is pending.
    pub(super) fn jump(&mut self, label: EventId, jump: EventId) -> EventId {
        self.recall.jumped = true;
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
            self.recall.latest.insert_mut(cell, question);
            return Ok(self.sequence.answer(question, Index::UNIT, Calls::Outside));
        }
        let &write = self.recall.latest.get(&cell).ok_or(Cause::Unwritten)?;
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
            let stance =
                Stance { calls: Calls::Outside, answers: Answers::Handler(question, exception) };
            return Ok(self.sequence.play(
                Act::Call(question, Path::HERE),
                Index::UNIT,
                Some(question),
                stance,
            ));
        }
        if self.model == Model::Monad {
            self.recall.latest.insert_mut(exception, question);
            return Ok(self.sequence.raise(question));
        }
        // The most recent open `try` is the one whose `ok` comes first on the way to `*`.
        let mut open = std::iter::successors(Some(question), |&open| self.sequence[open].control);
        let tried = open.find_map(|open| match self.sequence[open].stance.answers {
            Answers::Handler(tried, handled) if handled == exception => Some(tried),
            _ => None,
        });
        Ok(self.caught(tried.ok_or(Cause::Uncaught)?))
    }

    /// The reply to `e(ok)`: `caught` if this exception is the one that was raised, and otherwise
    /// `e(try)`.
    pub(super) fn handle(&mut self, tried: EventId, exception: EventId) -> EventId {
        if self.recall.latest.remove_mut(&exception) {
            self.caught(tried)
        } else {
            self.sequence.raise(tried)
        }
    }

    fn caught(&mut self, tried: EventId) -> EventId {
        self.recall.caught = true;
        self.sequence.answer(tried, Index::UNIT, Calls::Outside)
    }
}
