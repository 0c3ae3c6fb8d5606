//! [`Lights`]: what the page lights up for the move that is pointed at, or for the draft.

use super::{State, Status};
use crate::game::{Play, Target};
use crate::lang::Span;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lights {
    pub focus: Option<usize>,
    pub justifier: Option<usize>,
    /// The open questions, innermost first.
    pub open: Vec<usize>,
    /// The questions along whose control pointers an exception travelled.
    pub unwound: Vec<usize>,
    /// What the draft could take as its justifier, and as its control target.
    pub justifiers: Vec<usize>,
    pub targets: Vec<Target>,
    pub source: Option<Span>,
}

impl State {
    pub fn lights(&self) -> Lights {
        let Some(session) = &self.table.session else { return Lights::default() };
        let play = session.play();
        if let Some(draft) = &self.draft {
            return Lights {
                focus: Some(play.len() + 1),
                justifier: draft.proposed.action.justifier(),
                justifiers: draft.offer.actions.iter().filter_map(|action| action.justifier()).collect(),
                targets: draft.targets.clone(),
                ..Lights::default()
            };
        }
        let focus = self.focus.filter(|&number| play.get(number).is_some());
        let silent = matches!(session.status(), Status::Silent(..));
        let shown = focus.unwrap_or(play.len() + usize::from(silent));
        // Opponent's move has no source of its own; it acts on what its justifier handed over.
        let reply = session.reply(shown);
        let maker = reply.or_else(|| session.reply(play.get(shown)?.played.action.justifier()?));
        Lights {
            unwound: reply.map(|reply| reply.unwound.clone()).unwrap_or_default(),
            source: maker.map(|reply| reply.span).filter(|_| self.table.error.is_none()),
            ..focus.map(|number| around(play, number)).unwrap_or_default()
        }
    }
}

fn around(play: &Play, number: usize) -> Lights {
    Lights {
        focus: Some(number),
        justifier: play[number].played.action.justifier(),
        open: play.open_after(number).collect(),
        ..Lights::default()
    }
}
