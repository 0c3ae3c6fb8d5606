//! Where an ML machine's functions and waiting calls are in the source. It reads the few words
//! that it needs from the snapshot, and opens no heap.

use super::code::Instruction::{Call, LongTailCall, TailCall};
use super::code::{APPLY_RESULT, Note, Pc};
use super::heap::{Kind, Word};
use super::strategy::MlMachine;
use crate::game::{FunctionNumber, MoveNumber, Side};
use crate::machine::{Made, Sourced, Waiting};

impl MlMachine {
    fn has_made(&self, number: MoveNumber) -> bool {
        number.side() == Side::Player && number.get() <= 2 * self.memories.len()
    }

    fn number(&self, object: Word, index: usize) -> usize {
        self.snapshot.field(object, index).as_int() as usize
    }

    fn innermost(&self, frames: Word) -> Waiting {
        if !self.snapshot.header(frames).is(Kind::Frame) {
            return Waiting::Other;
        }
        match self.number(frames, 1) as Pc {
            APPLY_RESULT => Waiting::Argument,
            next => self.call_before(next),
        }
    }

    fn call_before(&self, next: Pc) -> Waiting {
        let (code, place) = (&self.shared.code, next as usize - 1);
        let Note { span, function, .. } = code.notes[place];
        let earlier = code.notes[..place].iter().zip(&code.instructions[..place]).rev();
        let earlier = earlier.take_while(|(note, _)| note.function == function);
        let calls = earlier.filter(|(note, instruction)| {
            note.span == span && matches!(instruction, Call(..) | TailCall(_) | LongTailCall(..))
        });
        Waiting::Call(span, calls.count())
    }

    fn closure(&self, closure: Word, given: usize) -> Made {
        let parameters = &self.shared.code.parameters;
        let start = self.number(closure, 0) as Pc;
        match parameters.binary_search_by_key(&start, |&(start, _)| start) {
            Ok(index) => Made::Closure { first: parameters[index].1, given },
            Err(_) => Made::Primitive,
        }
    }
}

impl Sourced for MlMachine {
    fn made(&self, n: MoveNumber, k: FunctionNumber) -> Option<Made> {
        let crossed = self.has_made(n).then(|| self.boundary.crossed(n))?;
        let snapshot = &self.snapshot;
        let function = snapshot.ledger.get(k.among(&crossed.functions)?.1?);
        let header = snapshot.header(function);
        Some(match header.kind() {
            Kind::Closure => self.closure(function, 0),
            Kind::Partial => self.closure(snapshot.field(function, 0), header.length() - 1),
            Kind::Continuation => Made::Continuation(self.innermost(snapshot.field(function, 0))),
            Kind::Foreign => Made::Foreign(
                MoveNumber::new(self.number(function, 0)),
                FunctionNumber::new(self.number(function, 1)),
            ),
            _ => Made::Primitive,
        })
    }

    fn waiting_at(&self, question: MoveNumber) -> Option<Waiting> {
        let frames = self.has_made(question).then(|| self.memory(question))?.waiting?;
        Some(self.innermost(self.snapshot.ledger.get(frames)))
    }
}
