//! Playing in the monad model: the play's images under K, and moves that come from the control side.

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
    /// Whether Opponent passes on Player's exceptions unasked, as a move from the control side implies.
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
            [session.control_image(&self.document.moves), correspondence::image(session.play(), &Reading::Printed)]
        };
        self.bridge.images = session.map(|session| Rc::new(images(session)));
    }

    /// Makes the next move that the control side has asked for, once Player has replied to the last.
    pub(super) fn cross(&mut self) {
        if !self.bridge.propagating || self.table.is_busy(&self.document.moves) {
            return;
        }
        let waiting = self.bridge.queue.front().cloned();
        let next = self.image().zip(self.table.play()).filter(|_| self.table.status() == Some(Status::Waiting));
        match next.and_then(|(image, play)| {
            Some((image.unfinished, if image.unfinished { image.propagation(play)? } else { image.lift(&waiting?)? }))
        }) {
            Some((passing, made)) => {
                self.bridge.queue.drain(..usize::from(!passing));
                self.make(made);
            }
            None => self.bridge.stop(),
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
        let moves: Vec<Move> = match (self.image(), self.table.play()) {
            (Some(image), _) => (1..=image.play.len()).step_by(2).map(|number| as_made(&image.play, number)).collect(),
            (None, play) => play.iter().flat_map(|play| play.moves().step_by(2).cloned()).collect(),
        };
        let mut document = self.document.clone();
        // The moves get new numbers, to which what was said of the old ones does not apply.
        (document.model, document.moves, document.annotations) = (model, Vec::new(), Vec::new());
        if model == Model::Control {
            document.moves = moves;
            self.open(document);
        } else {
            self.open(document);
            self.bridge.send(moves);
        }
    }

    /// What there is to say about K at this point.
    pub fn remarks_on_k(&self) -> Vec<String> {
        let (Some([corrected, printed]), Some(shown)) = (self.bridge.images.as_deref(), self.shown_image()) else {
            return Vec::new();
        };
        let broken = shown.broken.map(|(number, due)| {
            let duty = match due {
                Target::Question(question) => format!("should have passed the exception on, by `exn {question}`"),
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
