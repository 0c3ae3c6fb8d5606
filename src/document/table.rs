//! The [`Table`]: a document's terms compiled, and its moves replayed as far as they are legal.

use super::{Document, Mode, Session, Source, Status};
use crate::analysis::Which;
use crate::game::{Arena, Illegal, Move, Play, Rules, notation};
use crate::lang::core::Program;
use crate::lang::{self, Diagnostic, PairError, Span};
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Table {
    /// `None` only if the editor has never held a term without an error.
    pub session: Option<Session>,
    /// When comparing, the term that is not followed. It hears the same moves until the two part.
    pub twin: Option<Session>,
    /// When drawing, the play itself, since there is no term.
    drawn: Option<Play>,
    /// For each editor.
    pub errors: [Option<Diagnostic>; 2],
    /// Why the document's next move could not be replayed.
    pub refusal: Option<String>,
}

/// The programs of a document's editors, left first.
fn compile(document: &Document, texts: [&str; 2]) -> Result<Vec<Program>, (Which, Diagnostic)> {
    if document.mode != Mode::Compare {
        return lang::compile(texts[0])
            .map(|program| vec![program])
            .map_err(|error| (Which::Left, error));
    }
    lang::compile_pair_at(texts[0], texts[1], document.open_type).map(Vec::from).map_err(|error| {
        match error {
            PairError::Left(error) => (Which::Left, error),
            PairError::Right(error) => (Which::Right, error),
            mismatch => {
                (Which::Right, Diagnostic::new(Span::new(0..texts[1].len()), mismatch.to_string()))
            }
        }
    })
}

impl Table {
    /// Compiles the document. Its moves are replayed by [`Table::work`].
    pub fn set(document: &Document) -> Table {
        let mut table = Table::default();
        if document.mode == Mode::Draw {
            let signature = lang::parse_signature(&document.term.text).or_else(|error| {
                table.errors[0] = Some(error);
                lang::parse_signature(document.term.played())
            });
            table.drawn = signature
                .ok()
                .map(|signature| Play::new(Rc::new(Arena::new(&signature)), document.model));
            return table;
        }
        let programs = compile(document, [&document.term.text, &document.right.text]).or_else(
            |(which, error)| {
                table.errors[which as usize] = Some(error);
                let has_sound = document.term.sound.is_some() || document.right.sound.is_some();
                has_sound
                    .then(|| {
                        compile(document, [document.term.played(), document.right.played()]).ok()
                    })
                    .flatten()
                    .ok_or(())
            },
        );
        let mut sessions = programs.unwrap_or_default().into_iter().map(|program| {
            let mut session = Session::new(Rc::new(program), document.model);
            session.rules = document.rules;
            session
        });
        (table.session, table.twin) = (sessions.next(), sessions.next());
        if document.followed() == Which::Right {
            std::mem::swap(&mut table.session, &mut table.twin);
        }
        table
    }

    /// Takes new text for an editor. Text with an error leaves the play as it is.
    pub fn edit(&mut self, document: &mut Document, which: Which, text: String) {
        let played = Which::BOTH.map(|which| document.source(which).played().to_owned());
        *[&mut document.term, &mut document.right][which as usize] = Source::new(text);
        (document.term.sound, document.right.sound) = (None, None);
        let edited = Table::set(document);
        if edited.play().is_some() || self.play().is_none() {
            *self = edited;
            return;
        }
        self.errors = edited.errors;
        for (source, played) in [&mut document.term, &mut document.right].into_iter().zip(played) {
            source.sound = (source.text != played).then_some(played);
        }
    }

    pub fn has_errors(&self) -> bool {
        self.errors.iter().any(Option::is_some)
    }

    /// The warnings of the followed term, or of the other. Those of a text that has since been
    /// edited are dropped.
    pub fn warnings(&self, followed: bool) -> &[Diagnostic] {
        let session = if followed { &self.session } else { &self.twin };
        session
            .as_ref()
            .filter(|_| !self.has_errors())
            .map_or(&[], |session| &session.program.warnings)
    }

    pub fn sessions(&mut self) -> impl Iterator<Item = &mut Session> {
        self.session.iter_mut().chain(&mut self.twin)
    }

    pub fn play(&self) -> Option<&Play> {
        self.session.as_ref().map(Session::play).or(self.drawn.as_ref())
    }

    /// The session that play is waiting on: the twin while it has a reply to work out, and else the
    /// followed one.
    pub fn awaited(&self) -> Option<&Session> {
        let unfinished =
            |session: &&Session| !matches!(session.status(), Status::Waiting | Status::Silent(..));
        self.session.iter().chain(&self.twin).find(unfinished).or(self.session.as_ref())
    }

    pub fn status(&self) -> Option<Status> {
        self.awaited().map(Session::status).or(self.drawn.as_ref().map(|_| Status::Waiting))
    }

    /// Whether every reply so far is known.
    pub fn is_settled(&self) -> bool {
        matches!(self.status(), Some(Status::Waiting | Status::Silent(..)))
    }

    /// How many of the document's moves have been made.
    pub fn turns(&self) -> usize {
        self.session
            .as_ref()
            .map(Session::turns)
            .or(self.drawn.as_ref().map(Play::len))
            .unwrap_or(0)
    }

    /// How many of the document's moves it takes to reach the move with this number.
    pub fn turns_to(&self, number: usize) -> usize {
        if self.drawn.is_some() { number } else { number.div_ceil(2) }
    }

    /// Makes the user's next move.
    pub fn make(&mut self, made: &Move) -> Result<(), Illegal> {
        match (&mut self.session, &mut self.drawn) {
            (Some(session), _) => session.propose(session.play().model().plain(made)),
            (_, Some(play)) => play.push(play.model().plain(made)).map(drop),
            _ => Err(Illegal::Unopened),
        }
    }

    pub fn rewind(&mut self, turns: usize) {
        self.refusal = None;
        self.drawn.iter_mut().for_each(|play| play.truncate(turns));
        self.sessions().for_each(|session| session.rewind(turns));
    }

    /// The number of the first reply that Opponent can see to differ between the two terms.
    pub fn parting(&self) -> Option<usize> {
        let (ours, twin) = (self.session.as_ref()?, self.twin.as_ref()?);
        let number = 2 * twin.turns();
        let differ = match (&ours.reply(number)?.outcome, &twin.reply(number)?.outcome) {
            (Ok(one), Ok(other)) => !ours.rules.opponent.confuses(one, other),
            (one, other) => one.is_ok() != other.is_ok(),
        };
        differ.then_some(number)
    }

    /// A session's reply with this number, or that there is none, in a few words.
    pub fn reply_text(session: &Session, number: usize) -> String {
        match session.reply(number).map(|reply| &reply.outcome) {
            Some(Err(cause)) => format!("no reply ({cause})"),
            _ => format!("`{}`", notation::bare(session.play(), number)),
        }
    }

    fn twin_lags(&self) -> bool {
        self.twin
            .as_ref()
            .is_some_and(|twin| twin.status() == Status::Waiting && twin.turns() < self.turns())
            && self.parting().is_none()
    }

    pub fn is_busy(&self, moves: &[Move]) -> bool {
        match self.status() {
            Some(Status::Thinking) => true,
            Some(Status::Waiting | Status::Silent(..)) if self.twin_lags() => true,
            Some(Status::Waiting) => self.turns() < moves.len() && self.refusal.is_none(),
            _ => false,
        }
    }

    /// Replays moves and works out replies until there is nothing to do or the budget is spent.
    pub fn work(&mut self, moves: &[Move], mut budget: u64) {
        while budget > 0 && self.is_busy(moves) {
            let number = self.play().map_or(0, Play::len) + 1;
            match (self.status() == Some(Status::Thinking), self.twin_lags(), &mut self.twin) {
                (true, ..) => {}
                // Until they part, what is allowed against one term is allowed against the other.
                (_, true, Some(twin)) => {
                    twin.propose(moves[twin.turns()].clone()).expect("the other term has taken it")
                }
                _ => {
                    self.refusal = self
                        .make(&moves[self.turns()])
                        .err()
                        .map(|why| format!("move {number} is illegal here. Rule of {why}"))
                }
            }
            self.sessions().for_each(|session| session.think(&mut budget));
            // Checking a move against the rules may look at the whole play.
            let ruled =
                self.session.as_ref().is_some_and(|session| session.rules != Rules::default());
            budget = budget.saturating_sub(if ruled { number as u64 } else { 50 });
        }
    }
}
