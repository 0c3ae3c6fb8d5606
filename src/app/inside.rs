//! The [`InsidePane`], which shows the program's cells and stack after a move, and what it needs
//! from the worker.

use super::job::{Answer, Job};
use super::{Lights, State, Tab, ViewChange};
use crate::diagram::MoveId;
use crate::document::{Document, Mode, Reading, View};
use crate::game::MoveNumber;
use crate::lang::Span;
use crate::playing::interior::Interior;

/// The worker is asked about so many moves on each side of the one that is looked at.
const NEARBY: usize = 16;

#[derive(Clone, Default)]
pub struct InsidePane {
    /// Whether the user has opened or folded it, and in which reading.
    chosen: Option<(Reading, bool)>,
    /// The move that has been stepped to, and the length of the play then.
    stepped_to: Option<(MoveNumber, usize)>,
    /// The source and the move of the entry that is pointed at.
    pointed: (Option<Span>, Option<MoveNumber>),
    /// The worker's last job, and its answer. That stays on show until the next is done.
    result: Option<(Job, Answer)>,
    /// The move from which the hidden moves are to be stepped through, once they are known.
    stepping_from: Option<MoveNumber>,
    /// Whether the hidden moves were opened from here.
    pub has_way_back: bool,
}

#[derive(Clone, Copy, Debug)]
pub enum InsideChange {
    Toggle,
    StepTo(MoveNumber),
    Point(Option<Span>, Option<MoveNumber>),
    /// Step through the hidden moves that follow this move.
    StepThrough(MoveNumber),
}

/// What the pane has to show.
pub enum Inside<'a> {
    /// If it is not current, it is the last that was known, of an earlier play or text.
    After {
        number: MoveNumber,
        interior: &'a Interior,
        is_current: bool,
    },
    Unknown(&'a str),
    Awaited,
}

impl InsidePane {
    pub(super) fn receive(&mut self, job: Job, answer: Answer) {
        self.result = Some((job, answer));
    }
}

impl State {
    /// Whether the page has the pane, open or folded. In a lesson it would give answers away.
    pub fn has_inside_pane(&self) -> bool {
        let document = self.document();
        self.tab() == Tab::Mode(Mode::Play) && document.view == View::Play && !self.is_presenting()
    }

    pub fn is_inside_open(&self) -> bool {
        let reading = self.document().reading();
        let chosen = self.inside.chosen.filter(|&(then, _)| then == reading);
        self.has_inside_pane() && chosen.map_or(reading == Reading::Program, |(_, is_open)| is_open)
    }

    pub(super) fn change_inside(&mut self, change: InsideChange) {
        let length = self.open.length();
        self.inside.pointed = (None, None);
        match change {
            InsideChange::Toggle => {
                self.inside.chosen = Some((self.document().reading(), !self.is_inside_open()))
            }
            InsideChange::StepTo(number) => {
                self.stage.focus = None;
                self.inside.stepped_to = (number.get() < length).then_some((number, length));
            }
            InsideChange::Point(source, number) => self.inside.pointed = (source, number),
            InsideChange::StepThrough(number) => {
                self.change_view(ViewChange::Show(View::Hidden));
                self.inside.stepping_from = Some(number);
                self.inside.has_way_back = true;
            }
        }
    }

    /// Follows any change to the play or the view.
    pub(super) fn settle_inside(&mut self) {
        let length = self.open.length();
        if self.inside.stepped_to.take_if(|(_, then)| *then != length).is_some()
            || !self.is_inside_open()
        {
            self.inside.pointed = (None, None);
        }
        if self.document().view != View::Hidden {
            self.inside.stepping_from = None;
            self.inside.has_way_back = false;
        } else if let Some(number) = self.inside.stepping_from
            && self.pending_view_job().is_none()
        {
            self.inside.stepping_from = None;
            self.step_to(MoveId::Play(number));
        }
    }

    /// The move that is pointed at or stepped to, or else the last.
    pub fn inside_move(&self) -> Option<MoveNumber> {
        let stepped_to = self.inside.stepped_to.map(|(number, _)| number);
        self.focused_move().or(stepped_to).or(self.open.play()?.last_number())
    }

    /// Whether the worker was asked about the play that is open.
    fn is_of_this_play(&self, asked: &Document) -> bool {
        let open = self.document();
        asked.term.text == open.term.played()
            && asked.signature.text == open.signature.played()
            && (asked.language, asked.model) == (open.language, open.model)
            && asked.export == open.export
            && open.moves.get(..self.open.replay.turns()) == Some(&asked.moves[..])
    }

    /// What the pane needs from the worker, and does not have yet.
    pub fn pending_inside_job(&self) -> Option<Job> {
        let has_replied = self.open.replay.is_settled() && !self.open.is_busy();
        let number = self.inside_move().filter(|_| self.is_inside_open() && has_replied)?.get();
        if let Some((Job::LookInside(asked, first, end), _)) = &self.inside.result
            && (*first..*end).contains(&number)
            && self.is_of_this_play(asked)
        {
            return None;
        }
        let moves = self.document().moves.get(..self.open.replay.turns())?.to_vec();
        let played = Document { moves, model: self.document().model, ..self.played_file() };
        // In steps, so that pointing at one move after another is not a new job each time.
        let middle = number.next_multiple_of(NEARBY);
        Some(Job::LookInside(played.into(), middle.saturating_sub(2 * NEARBY), middle + NEARBY))
    }

    pub fn inside(&self) -> Inside<'_> {
        let (Some(wanted), Some((Job::LookInside(asked, first, end), answer))) =
            (self.inside_move(), &self.inside.result)
        else {
            return Inside::Awaited;
        };
        let is_current = (*first..*end).contains(&wanted.get()) && self.is_of_this_play(asked);
        match answer {
            Answer::Interiors(known) => {
                let last = (known.first + known.all.len()).saturating_sub(1);
                let number = MoveNumber::new(wanted.get().min(last).max(known.first).max(1));
                match (known.after(number), &known.shortfall) {
                    (_, Some(why)) if is_current && known.after(wanted).is_none() => {
                        Inside::Unknown(why)
                    }
                    (Some(interior), _) => Inside::After { number, interior, is_current },
                    (None, _) => Inside::Awaited,
                }
            }
            Answer::Refused(why) => Inside::Unknown(why),
            _ => Inside::Awaited,
        }
    }

    /// Lights the move that is stepped to, and what the entry that is pointed at stands for.
    pub(super) fn light_from_inside(&self, lights: &mut Lights) {
        if !self.is_inside_open() || self.stage.draft().is_some() {
            return;
        }
        let (source, number) = self.inside.pointed;
        let stepped_to = self.inside.stepped_to.map(|(number, _)| MoveId::Play(number));
        lights.focus = number.map(MoveId::Play).or(lights.focus).or(stepped_to);
        if matches!(self.inside(), Inside::After { is_current: true, .. }) {
            lights.source = source.or(lights.source);
        }
    }
}
