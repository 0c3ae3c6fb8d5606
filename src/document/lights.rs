//! [`Lights`]: what the page lights up for the move that is pointed at, or for the draft.

use super::exposure::Seen;
use super::presenting::END;
use super::{State, Status, View};
use crate::diagram::Layer;
use crate::game::Target;
use crate::lang::Span;

/// Moves are known by their ids.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lights {
    pub focus: Option<usize>,
    pub justifier: Option<usize>,
    /// The open questions, innermost first.
    pub open: Vec<usize>,
    /// The questions along whose control pointers an exception travelled.
    pub unwound: Vec<usize>,
    /// The moves in the view that is lit.
    pub view: Vec<usize>,
    /// What the draft could take as its justifier, and as its control target.
    pub justifiers: Vec<usize>,
    pub targets: Vec<Target>,
    pub source: Option<Span>,
}

impl State {
    /// The move that is being looked at among the hidden ones: the one pointed at, or else stepped
    /// to.
    pub fn seen(&self) -> Option<&Seen> {
        let moves = &self.exposure()?.0.moves;
        match self.focus {
            Some(id) => moves.iter().find(|seen| seen.id == id),
            None => moves.get((self.document.step? as usize).checked_sub(1)?),
        }
    }

    pub fn lights(&self) -> Lights {
        let mut lights = self.draft_lights().or_else(|| self.play_lights()).unwrap_or_default();
        if let (Some(seen), Some((exposure, _)), None) = (self.seen(), self.exposure(), &self.draft)
        {
            let first = seen.control.map(|_| seen.id);
            lights.open =
                std::iter::successors(first, |&id| exposure.control_of(id)?.question()).collect();
            lights.focus = Some(seen.id);
            if let Some(hidden) = &seen.hidden {
                (lights.justifier, lights.source) = (hidden.justifier, Some(hidden.span));
            }
        }
        if let Some((side, play)) = self.document.lit_view.zip(self.table.play()) {
            lights.view = play
                .view(self.focus.filter(|&number| number <= play.len()).unwrap_or(play.len()), side)
                .collect();
        }
        if self.document.view == View::Hidden
            || self.document.slide.is_some_and(|slide| slide < END)
        {
            // The exception's way is drawn through the hidden moves themselves, or has not been
            // reached.
            lights.unwound.clear();
        }
        Lights { source: lights.source.filter(|_| !self.table.has_errors()), ..lights }
    }

    fn draft_lights(&self) -> Option<Lights> {
        let draft = self.draft.as_ref()?;
        let id = |number| draft.layer.id(number);
        Some(Lights {
            focus: Some(id(self.board(draft.layer)?.len() + 1)),
            justifier: draft.proposed.action.justifier().map(id),
            justifiers: draft
                .offer
                .actions
                .iter()
                .filter_map(|action| action.justifier())
                .map(id)
                .collect(),
            targets: draft.targets.iter().map(|target| target.map(id)).collect(),
            ..Lights::default()
        })
    }

    fn play_lights(&self) -> Option<Lights> {
        let play = self.table.play()?;
        let reply_at = |number| self.table.session.as_ref()?.reply(number);
        let focus = self.labelling.or(self.focus).filter(|&number| play.get(number).is_some());
        let silent = matches!(self.table.status(), Some(Status::Silent(..)));
        let shown = focus.unwrap_or(play.len() + usize::from(silent));
        // Opponent's move has no source of its own; it acts on what its justifier handed over.
        let reply = reply_at(shown);
        let maker = reply.or_else(|| reply_at(play.get(shown)?.played.action.justifier()?));
        let kept = self
            .shown_image()
            .zip(focus)
            .and_then(|(image, number)| Some((image, (*image.numbers.get(number)?)?)));
        let open = match kept {
            Some((image, kept)) => {
                image.play.open_after(kept).map(|number| Layer::Image.id(number)).collect()
            }
            None => focus.iter().flat_map(|&number| play.open_after(number)).collect(),
        };
        Some(Lights {
            focus,
            justifier: focus.and_then(|number| play[number].played.action.justifier()),
            open,
            unwound: reply.map(|reply| reply.unwound.clone()).unwrap_or_default(),
            source: maker.map(|reply| reply.span),
            ..Lights::default()
        })
    }
}
