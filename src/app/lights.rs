//! [`Lights`]: what the page lights up for the move that is pointed at, or for the draft.

use super::State;
use super::job::{Answer, Job};
use crate::diagram::MoveId;
use crate::document::challenge::Kind;
use crate::document::{LAST_SLIDE, View};
use crate::game::{MoveNumber, Play, Target};
use crate::lang::Span;
use crate::playing::steps::Outcome;
use crate::playing::{Choice, Status};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Lights {
    pub focus: Option<MoveId>,
    pub justifier: Option<MoveId>,
    /// The open questions, innermost first.
    pub open: Vec<MoveId>,
    /// The questions along whose control pointers an exception travelled.
    pub unwound: Vec<MoveId>,
    /// Whether a handler waited at the last of those.
    pub is_caught: bool,
    /// The moves in the view that is lit.
    pub view: Vec<MoveId>,
    /// What the draft could take as its justifier, and as its control target.
    pub justifiers: Vec<MoveId>,
    pub targets: Vec<Target<MoveId>>,
    pub source: Option<Span>,
}

impl State {
    pub fn lights(&self) -> Lights {
        let Some(play) = self.open.play() else { return Lights::default() };
        let document = self.document();
        let mut lights = match self.stage.draft() {
            Some(draft) => self.draft_lights(draft),
            None => self.with_hidden_moves(self.play_lights(play)),
        };
        if let Some(side) = document.lit_view {
            let length = self.focused_move().map_or(play.len(), MoveNumber::get);
            lights.view = play.view(length, side).map(MoveId::Play).collect();
        }
        let marked = self.attempt().map(|attempt| &attempt.marked[..]);
        if let Some(moves) =
            marked.filter(|_| self.attempt_kind() == Some(Kind::View)).or(self.lit_by_step())
        {
            lights.view = moves.iter().copied().map(MoveId::Play).collect();
        }
        // An exception's way is drawn through the hidden moves themselves, or has not been reached.
        if document.view == View::Hidden || document.slide.is_some_and(|slide| slide < LAST_SLIDE) {
            lights.unwound.clear();
        }
        if document.view == View::Reduce && document.language.is_ml() {
            lights.source = self.redex_source();
        }
        self.light_from_inside(&mut lights);
        if self.open.replay.has_errors() {
            lights.source = None;
        }
        lights
    }

    /// Where the redex of an ML file is written, or what raised the exception that ended it.
    fn redex_source(&self) -> Option<Span> {
        let (Job::Step(file, _), Answer::Stepped(stepped)) = self.view_result.as_ref()? else {
            return None;
        };
        let span = match stepped.outcome {
            Some(Outcome::Uncaught(_, span)) => span,
            _ => stepped.snapshot.rule.as_ref()?.1,
        };
        (file.term.text == self.document().term.text).then_some(span)
    }

    fn draft_lights(&self, draft: &Choice) -> Lights {
        let id = |number| draft.layer.id(number);
        let justifiers = draft.offer.actions.iter().filter_map(|action| action.justifier());
        Lights {
            focus: self.open.play_in(draft.layer).map(|play| id(play.next_number())),
            justifier: draft.proposed.action.justifier().map(id),
            justifiers: justifiers.map(id).collect(),
            targets: draft.targets.iter().map(|target| target.map(id)).collect(),
            ..Lights::default()
        }
    }

    fn play_lights(&self, play: &Play) -> Lights {
        let reply_at = |number| self.open.replay.session()?.reply(number);
        let looked_at = self.stage.labelled().or(self.stage.focus);
        let focus =
            looked_at.and_then(MoveId::in_play).filter(|&number| play.get(number).is_some());
        let last = match self.open.replay.status() {
            Some(Status::Silent(..)) => Some(play.next_number()),
            _ => play.last_number(),
        };
        let shown = focus.or(last);
        let reply = shown.and_then(reply_at);
        // Opponent's move has no source of its own; it acts on what its justifier handed over.
        let origin = reply.or_else(|| reply_at(play.get(shown?)?.played.action.justifier()?));
        let unwound = reply.iter().flat_map(|reply| &reply.unwound);
        Lights {
            focus: focus.map(MoveId::Play),
            justifier: focus
                .and_then(|number| play[number].played.action.justifier())
                .map(MoveId::Play),
            open: focus.map(|number| self.open_questions(play, number)).unwrap_or_default(),
            unwound: unwound.copied().map(MoveId::Play).collect(),
            is_caught: reply.is_some_and(|reply| reply.caught),
            source: origin.map(|reply| reply.span),
            ..Lights::default()
        }
    }

    /// The questions that are open after a move. Those of a monad play are lit in its image.
    fn open_questions(&self, play: &Play, number: MoveNumber) -> Vec<MoveId> {
        if let Some(image) = self.open.shown_image()
            && let Some(kept) = image.number_of(number)
        {
            return image.play.open_after(kept.get()).map(MoveId::Image).collect();
        }
        play.open_after(number.get()).map(MoveId::Play).collect()
    }

    /// Among hidden moves, the open questions run through those too.
    fn with_hidden_moves(&self, mut lights: Lights) -> Lights {
        let (Some(listed), Some(known)) = (self.inspected_move(), self.hidden_moves()) else {
            return lights;
        };
        let question = listed.control.map(|_| listed.id);
        lights.open =
            std::iter::successors(question, |&id| known.hidden.control_of(id)?.question())
                .collect();
        lights.focus = Some(listed.id);
        if let Some(hidden) = &listed.hidden {
            lights.justifier = hidden.justifier.map(MoveId::Hidden);
            lights.source = Some(hidden.span);
        }
        lights
    }
}
