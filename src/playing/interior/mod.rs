//! The [`Interior`] of a program after a move: its cells, the calls and handlers that wait, and the
//! continuations that it holds. It explains a reply, and Opponent sees none of it.
//!
//! The play is made again by an [`Observer`], whose every reply is checked against the real one.

mod lister;
#[cfg(test)]
mod tests;

use super::programs::Texts;
use super::{Playthrough, REPLY_STEPS};
use crate::document::Document;
use crate::game::{Budget, MoveNumber, Play, Progress, Side};
use crate::lang::{Diagnostic, Span};
use crate::machine::{MlObserver, Observer, PaperObserver};
use lister::Lister;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// The steps that a whole play may take while it is observed.
const STEPS: u64 = 30_000_000;

/// Those after some moves in a row.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Interiors {
    /// The number of the first of those moves.
    pub first: usize,
    pub all: Vec<Interior>,
    /// Why there are no more, if more were asked for and the play has them.
    pub shortfall: Option<String>,
}

/// The cells, then the stack from its outermost call, then the continuations.
pub type Interior = Vec<Entry>;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    pub kind: Kind,
    /// Code. An entry with none only says, in its remark, how many are left out.
    pub name: String,
    /// What a cell holds, and what it held before the move if that was something else.
    pub value: Option<String>,
    pub old_value: Option<String>,
    /// In words: `line 4`, `you`, `new`.
    pub remark: String,
    pub source: Option<Span>,
    /// The move that made a call.
    pub made_by: Option<MoveNumber>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Kind {
    Cell,
    /// One that the move has made or written to.
    ChangedCell,
    Call,
    OpponentsCall,
    Handler,
    Continuation,
}

impl Entry {
    /// On one line, as the command prints it.
    pub fn text(&self) -> String {
        let Entry { name, remark, .. } = self;
        let word = match self.kind {
            Kind::Cell | Kind::ChangedCell => "cell",
            Kind::Call | Kind::OpponentsCall => "stack",
            Kind::Handler => "stack   handler of",
            Kind::Continuation => "continuation",
        };
        let value = self.value.as_ref().map(|value| format!(" = {value}")).unwrap_or_default();
        match &self.old_value {
            _ if name.is_empty() => format!("{word} ({remark})"),
            Some(old) => format!("{word} {name}{value} (was {old})"),
            None if remark.is_empty() => format!("{word} {name}{value}"),
            None => format!("{word} {name}{value} ({remark})"),
        }
    }
}

impl Interiors {
    /// After each of the moves of a document's play whose number is in a range.
    pub fn of(document: &Document, moves: Range<usize>) -> Result<Interiors, Diagnostic> {
        let texts = Texts::played(document);
        let playthrough = Playthrough::settled(document.clone(), REPLY_STEPS);
        let Some(session) = playthrough.replay.session() else { return Ok(Interiors::default()) };
        let play = session.play();
        let observe = |observer: Box<dyn Observer + '_>| {
            let lister = Lister::new(&*observer, play, playthrough.names(play), document);
            Interiors::observed(observer, &lister, play, moves)
        };
        if document.language.is_ml() {
            let (program, symbols) = texts.compile_traced().map_err(|fault| fault.error)?;
            Ok(observe(Box::new(MlObserver::new(&program, &symbols))))
        } else {
            Ok(observe(Box::new(PaperObserver::new(&session.program, play.model()))))
        }
    }

    fn observed(
        mut observer: Box<dyn Observer + '_>,
        lister: &Lister,
        play: &Play,
        moves: Range<usize>,
    ) -> Interiors {
        let mut budget = Budget::of_steps(STEPS);
        let mut sights = Vec::new();
        let mut shortfall = None;
        // It goes on past the range, since a cell may get its name later.
        for (number, entry) in play.numbered() {
            let failure = match number.side() {
                Side::Opponent => {
                    observer.hear(&entry.played);
                    None
                }
                Side::Player => match observer.reply(&mut budget) {
                    Progress::Done(reply) if reply.outcome.as_ref() == Ok(&entry.played) => None,
                    Progress::Done(_) => Some("Looking inside changes the reply"),
                    _ => Some("Looking inside runs out of steps or memory"),
                },
            };
            if let Some(why) = failure {
                shortfall = (number.get() < moves.end).then(|| format!("{why} at move {number}"));
                break;
            }
            if moves.contains(&number.get()) {
                sights.push(lister.look(&mut *observer, number));
            } else if number.get() + 1 == moves.start {
                // Changes are counted from here.
                lister.look(&mut *observer, number);
            }
        }
        let names = observer.finish();
        let all = sights.into_iter().map(|sight| sight.named(&names)).collect();
        Interiors { first: moves.start.max(1), all, shortfall }
    }

    pub fn after(&self, number: MoveNumber) -> Option<&Interior> {
        self.all.get(number.get().checked_sub(self.first)?)
    }
}
