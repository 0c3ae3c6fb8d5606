//! What the state wants of the worker, and what it keeps of the answers.

use super::comparison::Findings;
use super::exposure::Exposure;
use super::job::{Answer, Job};
use super::{Document, State, View};
use crate::analysis::Which;
use crate::lang::translate::Translation;

impl State {
    pub(super) fn receive(&mut self, job: Job, answer: Answer) {
        if self.errand.as_ref() != Some(&job) {
            self.answered = Some((job, answer));
            return;
        }
        self.errand.take_if(|_| !answer.is_interim());
        match (job, answer) {
            (Job::Search(terms, _), Answer::Findings(findings)) => {
                self.findings = Some((terms, findings))
            }
            report => self.report = Some(report),
        }
    }

    pub fn terms(&self) -> [String; 2] {
        Which::BOTH.map(|which| self.document.source(which).played().into())
    }

    /// What a search has found about the open terms.
    pub fn findings(&self) -> Option<&Findings> {
        self.findings
            .as_ref()
            .filter(|(terms, _)| *terms == self.terms())
            .map(|(_, findings)| findings)
    }

    /// What the open view needs from the worker.
    pub fn job(&self) -> Option<Job> {
        let Document { term, moves, model, cut, step, view, translation, .. } = &self.document;
        let term = self.table.session.as_ref().map(|_| term.played())?;
        match view {
            View::Play | View::Beside => None,
            View::Hidden => Some(Job::Expose(Box::new(Document {
                moves: moves.clone(),
                model: *model,
                cut: *cut,
                ..Document::new(term)
            }))),
            View::Reduce => Some(Job::Reduce(term.into(), step.unwrap_or(0))),
            View::Translate => {
                Some(Job::Translate(term.into(), translation.unwrap_or(Translation::Core)))
            }
        }
    }

    pub fn outstanding(&self) -> Option<Job> {
        self.job().filter(|job| self.answered.as_ref().is_none_or(|(done, _)| done != job))
    }

    /// The hidden moves that are known, and for how many moves of the play they still hold.
    pub fn exposure(&self) -> Option<(&Exposure, usize)> {
        let (Job::Expose(asked), Answer::Exposure(exposure)) = self.answered.as_ref()? else {
            return None;
        };
        let ours = &self.document;
        let same = ours.view == View::Hidden
            && asked.term.text == ours.term.played()
            && asked.model == ours.model;
        same.then(|| {
            (exposure, 2 * asked.moves.iter().zip(&ours.moves).take_while(|(a, b)| a == b).count())
        })
    }
}
