//! Playing in the monad model: the play's images under K, and moves that come from the control
//! side.

use super::annotation::Annotation;
use super::model::as_made;
use super::{Document, Mode, State, Status, View};
use crate::denotation::correspondence::{self, Image, Reading};
use crate::game::{Model, Move, Target};
use std::collections::VecDeque;
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Bridge {
    /// The images under the corrected K and the printed one.
    images: Option<Rc<[Image; 2]>>,
    /// Moves of the control model that wait to be made in the monad model.
    queue: VecDeque<Move>,
    /// What was said of them, which waits for their new numbers.
    notes: Vec<Annotation>,
    /// Whether Opponent passes on Player's exceptions unasked, as a move from the control side
    /// implies.
    propagating: bool,
}

impl Bridge {
    pub fn send(&mut self, moves: impl IntoIterator<Item = Move>) {
        self.queue.extend(moves);
        self.propagating = true;
    }

    pub fn stop(&mut self) {
        (self.queue, self.propagating) = (VecDeque::new(), false);
    }
}

fn renumbered(notes: Vec<Annotation>, number: impl Fn(usize) -> Option<usize>) -> Vec<Annotation> {
    notes.into_iter().filter_map(|note| Some(Annotation { id: number(note.id)?, ..note })).collect()
}

impl State {
    /// Whether moves from the control side are still on their way into the document.
    pub fn is_crossing(&self) -> bool {
        self.bridge.propagating
    }

    /// The image under the corrected K.
    pub fn image(&self) -> Option<&Image> {
        Some(&self.bridge.images.as_ref()?[0])
    }

    pub fn shown_image(&self) -> Option<&Image> {
        Some(&self.bridge.images.as_ref()?[usize::from(self.document.printed_k)])
    }

    /// The first move of the image to which the two readings of K give different pointers.
    pub fn parting(&self) -> Option<usize> {
        let [corrected, printed] = &**self.bridge.images.as_ref()?;
        corrected.parting(printed)
    }

    pub(super) fn refresh_images(&mut self) {
        let session = self.table.session.as_ref().filter(|_| self.document.model == Model::Monad);
        let images = |session: &super::Session| {
            [
                session.control_image(&self.document.moves),
                correspondence::image(session.play(), &Reading::Printed),
            ]
        };
        self.bridge.images = session.map(|session| Rc::new(images(session)));
    }

    /// Makes the next move that the control side has asked for, once Player has replied to the
    /// last.
    pub(super) fn cross(&mut self) {
        if !self.bridge.propagating || self.table.is_busy(&self.document.moves) {
            return;
        }
        let waiting = self.bridge.queue.front().cloned();
        let next = self
            .image()
            .zip(self.table.play())
            .filter(|_| self.table.status() == Some(Status::Waiting));
        match next.and_then(|(image, play)| {
            Some((
                image.unfinished,
                if image.unfinished { image.propagation(play)? } else { image.lift(&waiting?)? },
            ))
        }) {
            Some((passing, made)) => {
                self.bridge.queue.drain(..usize::from(!passing));
                self.make(made);
            }
            None => {
                let (notes, numbers) = (
                    std::mem::take(&mut self.bridge.notes),
                    self.image().map(|image| image.numbers.clone()),
                );
                self.document.annotations.extend(renumbered(notes, |kept| {
                    numbers.as_ref()?.iter().position(|&number| number == Some(kept))
                }));
                self.bridge.stop();
            }
        }
    }

    /// Carries the play over to the other model, by K or against it.
    pub(super) fn remodel(&mut self, model: Model) {
        if model == self.document.model {
            return;
        }
        if self.document.mode != Mode::Play {
            return self.open(Document { model, ..self.document.clone() }.tidied());
        }
        if !self.is_carriable() {
            let why = "its moves must all be legal and answered, and K must be defined on it. Undo some, or restart";
            self.notice =
                Some(format!("This play cannot be carried to the other model whole: {why}."));
            return;
        }
        let mut document =
            Document { model, moves: Vec::new(), annotations: Vec::new(), ..self.document.clone() };
        let (mut moves, mut notes) =
            (self.document.moves.clone(), self.document.annotations.clone());
        if let Some(image) = self.image() {
            moves = (1..=image.play.len())
                .step_by(2)
                .map(|number| as_made(&image.play, number))
                .collect();
            document.annotations =
                renumbered(std::mem::take(&mut notes), |number| *image.numbers.get(number)?);
        }
        if model == Model::Control {
            return self.open(Document { moves, ..document });
        }
        self.open(document);
        self.bridge.notes = notes;
        self.bridge.send(moves);
    }

    /// Whether a change of model would lose none of the user's moves.
    pub(super) fn is_carriable(&self) -> bool {
        let whole = self.table.is_settled() && self.table.turns() == self.document.moves.len();
        self.document.moves.is_empty()
            || (whole && self.image().is_none_or(|image| image.broken.is_none()))
    }

    /// What there is to say about K at this point.
    pub fn remarks_on_k(&self) -> Vec<String> {
        let (Some([corrected, printed]), Some(shown)) =
            (self.bridge.images.as_deref(), self.shown_image())
        else {
            return Vec::new();
        };
        let broken = shown.broken.map(|(number, due)| {
            let duty = match due {
                Target::Question(question) => {
                    format!("should have passed the exception on, by `exn {question}`")
                }
                Target::Root => "follows an exception that nothing catches".into(),
            };
            format!("This play is not exception-propagating: move {number} {duty}. K stops there.")
        });
        let parting = self.parting().filter(|_| self.document.view == View::Beside).map(|number| {
            let [printed, corrected] = [printed, corrected].map(|image| image.play[number].played.control.unwrap_or(Target::Root));
            format!(
                "The two readings of K part at move {number} on the right. As printed it points to {printed}, the pending question; \
                 corrected, to {corrected}, where an exception on it would go."
            )
        });
        broken.into_iter().chain(parting).collect()
    }
}
