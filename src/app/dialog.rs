//! The one [`Dialog`] that can be open, with all that it shows.

use super::State;
use super::job::{Answer, Job};
use crate::course::setting;
use crate::document::Document;
use crate::game::{Model, Play, notation};
use crate::lang::Spelling;
use crate::playing::context::Trial;
use crate::playing::export::{Rendered, Request};
use crate::playing::verify::Report;

/// A page of the help.
#[derive(Clone, Debug, PartialEq)]
pub enum Topic {
    /// With the term to look up.
    Glossary(Option<String>),
    Syntax,
    Keys,
}

#[derive(Clone)]
pub enum Dialog {
    Help(Topic),
    CourseMap,
    SetChallenge(setting::Form),
    /// The worker has yet to answer. Closing the dialog cancels the job.
    Working(Job),
    Export(Request, Rendered),
    /// A term that has the open play, as a document with that play's moves.
    Program(Box<Document>),
    Context(Trial),
    Safety(Report),
    /// Why a job could not be done.
    Failed(String),
}

#[derive(Clone, Debug)]
pub enum DialogChange {
    Help(Topic),
    CourseMap,
    SetChallenge(setting::Form),
    Export(Request),
    /// Write a term that has the open play.
    Define,
    /// Write the context of the witness that the open play is.
    WriteContext,
    /// Find out whether the open program can be made to fail.
    Verify,
    Close,
}

impl Dialog {
    /// The dialog for what has come of a job.
    pub(super) fn showing(job: Job, answer: Answer) -> Dialog {
        match (job, answer) {
            (Job::Export(_, request), Answer::Rendered(rendered)) => {
                Dialog::Export(request, rendered)
            }
            (_, Answer::Program(document)) => Dialog::Program(document),
            (_, Answer::Trial(trial)) => Dialog::Context(trial),
            (_, Answer::Safety(report)) => Dialog::Safety(report),
            (_, Answer::Refused(why)) => Dialog::Failed(why),
            _ => Dialog::Failed("the worker has answered another job".into()),
        }
    }
}

impl State {
    pub(super) fn change_dialog(&mut self, change: DialogChange) {
        self.dialog = match change {
            DialogChange::Help(topic) => Some(Dialog::Help(topic)),
            DialogChange::CourseMap => Some(Dialog::CourseMap),
            DialogChange::SetChallenge(form) => Some(Dialog::SetChallenge(form)),
            // A move whose reply is not known is left out, so that the worker need not wait for it.
            DialogChange::Export(request) => {
                Some(Dialog::Working(Job::Export(Box::new(self.open.answered_part()), request)))
            }
            DialogChange::Define => self.definable_play().map(|play| {
                let signature = play.arena().signature().spelled(Spelling::Ascii);
                Dialog::Working(Job::Define { signature, play: notation::print(play) })
            }),
            DialogChange::WriteContext => self.open.witness().map(|witness| {
                // Later moves are left out, since their replies may never come.
                let mut document = self.document().clone();
                document.moves.truncate(witness.play.len() / 2);
                Dialog::Working(Job::Trial(Box::new(document)))
            }),
            DialogChange::Verify => {
                let Document { language, rules, reading, .. } = *self.document();
                let program =
                    Document { rules, reading, ..self.played_file().in_language(language) };
                Some(Dialog::Working(Job::Verify(Box::new(program))))
            }
            DialogChange::Close => None,
        };
        // A search and a dialog share a worker.
        if let Some(Dialog::Working(_)) = self.dialog {
            self.compare.stop();
        }
    }

    /// The control play that a term could be written for.
    pub fn definable_play(&self) -> Option<&Play> {
        let play = self.open.image().map(|image| &image.play).or(self.open.play())?;
        (play.len() > 1 && play.model() == Model::Control).then_some(play)
    }
}
