//! Playing in the monad model: the play's [`Images`] under K, and the [`Transfer`] of moves that
//! come from the control side.

use super::{Playthrough, Status};
use crate::denotation::correspondence::{self, Image, Reading};
use crate::diagram::MoveId;
use crate::document::annotation::Annotation;
use crate::document::branches::Line;
use crate::document::{Document, Mode, View};
use crate::game::{Illegal, Model, Move, MoveNumber, Target};
use std::collections::VecDeque;
use std::rc::Rc;

pub struct Images {
    corrected: Image,
    printed: Image,
}

/// While there is one, Opponent passes on Player's exceptions unasked, as a control move implies.
#[derive(Clone, Default)]
pub struct Transfer {
    /// Moves of the control model that wait to be made in the monad model.
    pub moves: VecDeque<Move>,
    /// What was said of them, which waits for their new numbers.
    annotations: Vec<Annotation>,
}

#[derive(Clone, Copy, Debug, PartialEq, thiserror::Error)]
#[error(
    "This play cannot be carried to the other model whole: its moves must all be legal and \
     answered, and K must be defined on it. Undo some, or restart."
)]
pub struct NotCarriable;

fn renumbered(
    annotations: &[Annotation],
    renumber: impl Fn(MoveNumber) -> Option<MoveNumber>,
) -> Vec<Annotation> {
    let moved = |annotation: &Annotation| {
        let id = MoveId::Play(renumber(annotation.id.in_play()?)?);
        Some(Annotation { id, ..annotation.clone() })
    };
    annotations.iter().filter_map(moved).collect()
}

impl Playthrough {
    /// Whether moves from the control side are still on their way into the document.
    pub fn is_transferring(&self) -> bool {
        self.transfer.is_some()
    }

    /// The image under the corrected K.
    pub fn image(&self) -> Option<&Image> {
        Some(&self.images.as_ref()?.corrected)
    }

    /// The image under the reading of K that the document asks for.
    pub fn shown_image(&self) -> Option<&Image> {
        let images = self.images.as_ref()?;
        Some(if self.document.printed_k { &images.printed } else { &images.corrected })
    }

    /// The first move of the image to which the two readings of K give different pointers.
    pub fn readings_part_at(&self) -> Option<MoveNumber> {
        let images = self.images.as_ref()?;
        images.corrected.parting(&images.printed)
    }

    pub(super) fn refresh_images(&mut self) {
        let has_image = self.document.model == Model::Monad && !self.document.language.is_ml();
        let session = self.replay.session().filter(|_| has_image);
        self.images = session.map(|session| {
            Rc::new(Images {
                corrected: session.control_image(&self.document.moves),
                printed: correspondence::image(session.play(), &Reading::Printed),
            })
        });
    }

    /// Makes the next move of a transfer, once Player has replied to the last.
    pub(super) fn transfer_next(&mut self) -> Option<Result<(), Illegal>> {
        if self.replay.is_busy(&self.document.moves) {
            return None;
        }
        let mut transfer = self.transfer.take()?;
        let Some(made) = self.next_of(&mut transfer) else {
            let arrived = renumbered(&transfer.annotations, |kept| self.image()?.origin_of(kept));
            self.document.annotations.extend(arrived);
            return None;
        };
        self.transfer = Some(transfer);
        Some(self.add_move(made))
    }

    fn next_of(&self, transfer: &mut Transfer) -> Option<Move> {
        let image = self.image().filter(|_| self.replay.status() == Some(Status::Waiting))?;
        if image.unfinished {
            image.propagation(self.play()?)
        } else {
            image.lift(&transfer.moves.pop_front()?)
        }
    }

    /// Carries the play over to the other model, by K or against it.
    pub fn remodel(&mut self, model: Model) -> Result<(), NotCarriable> {
        if model == self.document.model {
            return Ok(());
        }
        let mut document = Document { model, ..self.document.clone() };
        if document.mode != Mode::Play {
            *self = Playthrough::new(document.tidied());
            return Ok(());
        }
        if !self.is_carriable() {
            return Err(NotCarriable);
        }
        // The other lines stay as they are written.
        let mut lines = self.lines();
        let (line, old) = (&mut lines.all[lines.current], &self.document);
        *line = Line::default();
        let mut transfer = None;
        if model == Model::Monad {
            let (moves, annotations) = (old.moves.clone().into(), old.annotations.clone());
            transfer = Some(Transfer { moves, annotations });
        } else if let Some(image) = self.image() {
            let annotations = renumbered(&old.annotations, |old| image.number_of(old));
            line.moves = Document::default().playing(&image.play).moves;
            line.annotations = annotations.into_iter().map(Rc::new).collect();
        }
        document.keep(&lines, usize::MAX);
        *self = Playthrough::new(document);
        self.transfer = transfer;
        Ok(())
    }

    /// Changes the view, and the model if the view needs that.
    pub fn show(&mut self, view: View) -> Result<(), NotCarriable> {
        let model = match (self.document.view, view) {
            (_, View::Beside) => Model::Monad,
            // A play that K cannot take whole stays in the monad model.
            (View::Beside, _) if self.is_carriable() => Model::Control,
            _ => self.document.model,
        };
        self.remodel(model)?;
        if self.document.model == model {
            self.document.view = view;
            self.document.step = None;
        }
        Ok(())
    }

    /// Whether a change of model would lose none of the user's moves.
    fn is_carriable(&self) -> bool {
        let is_whole = self.replay.is_settled() && self.replay.turns() == self.document.moves.len();
        let has_image = self.image().is_none_or(|image| image.broken.is_none());
        self.document.moves.is_empty() || (is_whole && has_image)
    }

    /// What there is to say about K at this point.
    pub fn remarks_on_k(&self) -> Vec<String> {
        let (Some(images), Some(shown)) = (&self.images, self.shown_image()) else {
            return Vec::new();
        };
        let mut remarks = Vec::new();
        if let Some((number, due)) = shown.broken {
            let duty = match due {
                Target::Question(due) => {
                    format!("should have passed the exception on, by `exn {due}`")
                }
                Target::Root => "follows an exception that nothing catches".into(),
            };
            remarks.push(format!(
                "This play is not exception-propagating: move {number} {duty}. K stops there."
            ));
        }
        if let Some(number) = self.readings_part_at().filter(|_| self.document.view == View::Beside)
        {
            let pointer = |image: &Image| image.play[number].played.control.unwrap_or(Target::Root);
            remarks.push(format!(
                "The two readings of K part at move {number} on the right. As printed it points \
                 to {}, the pending question; corrected, to {}, where an exception on it would go.",
                pointer(&images.printed),
                pointer(&images.corrected),
            ));
        }
        remarks
    }
}
