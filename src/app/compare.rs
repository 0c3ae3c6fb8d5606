//! The Compare tab: its search, and which term and type the play goes on with.

use super::job::{Answer, Job};
use super::{Dialog, State};
use crate::document::Document;
use crate::lang::{OpenType, Which};
use crate::playing::findings::Findings;

#[derive(Clone, Default)]
pub struct CompareTab {
    /// The terms of the search that is running.
    searching: Option<Box<Document>>,
    /// The latest findings, and the terms that they are about.
    found: Option<(Box<Document>, Findings)>,
}

#[derive(Clone, Copy, Debug)]
pub enum CompareChange {
    Search,
    /// Stop the search, keeping what it has reported.
    Cancel,
    /// After the terms part, play on with this one.
    Follow(Which),
    /// Take the open parts of the terms' type to be this.
    Instantiate(OpenType),
}

impl CompareTab {
    pub(super) fn stop(&mut self) {
        self.searching = None;
    }

    pub(super) fn stop_unless_about(&mut self, document: &Document) {
        self.searching.take_if(|terms| **terms != document.programs());
    }
}

impl State {
    pub(super) fn change_comparison(&mut self, change: CompareChange) {
        let document = self.document().clone();
        match change {
            CompareChange::Search => self.compare.searching = Some(Box::new(document.programs())),
            CompareChange::Cancel => self.compare.stop(),
            CompareChange::Follow(follow) => self.vary(Document { follow, ..document }),
            CompareChange::Instantiate(open_type) => self.vary(Document { open_type, ..document }),
        }
    }

    pub fn is_searching(&self) -> bool {
        self.compare.searching.is_some()
    }

    /// What a search has found about the open terms.
    pub fn findings(&self) -> Option<&Findings> {
        let (terms, findings) = self.compare.found.as_ref()?;
        (**terms == self.document().programs()).then_some(findings)
    }

    pub(super) fn search_job(&self) -> Option<Job> {
        self.compare.searching.clone().map(Job::Search)
    }

    pub(super) fn receive_findings(&mut self, terms: Box<Document>, answer: Answer) {
        if !answer.is_interim() {
            self.compare.stop();
        }
        match answer {
            Answer::Findings(findings) => {
                let shown = self.plainest_difference();
                self.compare.found = Some((terms, findings));
                self.lead_with_difference(shown);
            }
            refusal => self.dialog = Some(Dialog::showing(Job::Search(terms), refusal)),
        }
    }

    /// The document that shows the plainest difference that has been found.
    pub fn plainest_difference(&self) -> Option<Document> {
        Some(self.findings()?.plainest()?.opened(self.document()))
    }

    /// Opens that, if it is new, and the user has no play of their own to lose.
    fn lead_with_difference(&mut self, earlier: Option<Document>) {
        let document = self.document();
        let is_free = document.moves.is_empty() || earlier.as_ref() == Some(document);
        if let Some(found) =
            self.plainest_difference().filter(|found| Some(found) != earlier.as_ref())
            && is_free
            && !document.is_course_work()
        {
            self.vary(found);
        }
    }
}
