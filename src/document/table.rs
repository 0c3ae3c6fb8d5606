//! The [`Table`]: a document's term compiled, and its moves replayed as far as they are legal.

use super::{Document, Session, Source, Status};
use crate::game::{Move, Play};
use crate::lang::{self, Diagnostic};
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Table {
    /// `None` only if the editor has never held a term without an error.
    pub session: Option<Session>,
    pub error: Option<Diagnostic>,
    /// Why the document's next move could not be replayed.
    pub refusal: Option<String>,
}

impl Table {
    /// Compiles the document. Its moves are replayed by [`Table::work`].
    pub fn set(document: &Document) -> Table {
        let (program, error) = match lang::compile(&document.term.text) {
            Ok(program) => (Some(program), None),
            Err(error) => (document.term.sound.as_deref().and_then(|sound| lang::compile(sound).ok()), Some(error)),
        };
        Table { session: program.map(|program| Session::new(Rc::new(program), document.model)), error, refusal: None }
    }

    /// Takes new text for the term. Text with an error leaves the play as it is.
    pub fn edit(&mut self, document: &mut Document, text: String) {
        let before = std::mem::replace(&mut document.term, Source::new(text));
        let edited = Table::set(document);
        if edited.error.is_none() || self.session.is_none() {
            *self = edited;
        } else {
            document.term.sound = Some(before.sound.unwrap_or(before.text));
            self.error = edited.error;
        }
    }

    pub fn play(&self) -> Option<&Play> {
        self.session.as_ref().map(Session::play)
    }

    pub fn status(&self) -> Option<Status> {
        self.session.as_ref().map(Session::status)
    }

    /// How many of the document's moves have been made.
    pub fn turns(&self) -> usize {
        self.session.as_ref().map_or(0, Session::turns)
    }

    pub fn rewind(&mut self, turns: usize) {
        self.refusal = None;
        if let Some(session) = &mut self.session {
            session.rewind(turns);
        }
    }

    pub fn is_busy(&self, moves: &[Move]) -> bool {
        match self.status() {
            Some(Status::Thinking) => true,
            Some(Status::Waiting) => self.turns() < moves.len() && self.refusal.is_none(),
            _ => false,
        }
    }

    /// Replays moves and works out replies until there is nothing to do or the budget is spent.
    pub fn work(&mut self, moves: &[Move], mut budget: u64) {
        while budget > 0 && self.is_busy(moves) {
            let Some(session) = &mut self.session else { return };
            if session.status() == Status::Waiting {
                let number = session.play().len() + 1;
                let refused = session.propose(session.play().model().plain(&moves[session.turns()])).err();
                self.refusal = refused.map(|why| format!("move {number} is illegal here. Rule of {why}"));
            }
            session.think(&mut budget);
        }
    }
}
