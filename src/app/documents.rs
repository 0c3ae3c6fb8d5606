//! Which document is open: opening and editing one, the [`Tab`]s, and the documents that wait.

use super::language::Unopened;
use super::replaced::{Direction, Replaced};
use super::stage::Stage;
use super::{Notice, State};
use crate::course::{examples, progress};
use crate::document::link::LinkError;
use crate::document::{Document, Mode, file, link};
use crate::game::Rules;
use crate::lang::Which;
use crate::playing::Playthrough;
use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tab {
    /// Play, Compare or Draw.
    Mode(Mode),
    Learn,
}

impl Tab {
    pub fn of(document: &Document) -> Tab {
        if document.is_course_work() { Tab::Learn } else { Tab::Mode(document.mode) }
    }
}

/// The documents that are not open, and can be brought back.
#[derive(Clone, Default, Serialize, Deserialize)]
pub struct OtherDocuments {
    /// What was last open on each of the other tabs.
    on_other_tabs: Vec<Document>,
    replaced: Replaced,
}

#[derive(Clone, Debug)]
pub enum DocumentChange {
    Open(Box<Document>),
    /// Open a URL fragment; an empty one is a first visit.
    Visit(String),
    /// Open a file, given its name and its bytes.
    Load(String, Vec<u8>),
    /// Go to another tab, and to what was last open there.
    Switch(Tab),
    /// Bring back the document that an example or a file replaced, or replace it again.
    Recall(Direction),
    Edit(Which, String),
    Rule(Rules),
}

impl State {
    pub fn tab(&self) -> Tab {
        Tab::of(self.document())
    }

    pub fn can_recall(&self, direction: Direction) -> bool {
        self.others.replaced.can_go(direction, self.document())
    }

    pub(super) fn change_document(&mut self, change: DocumentChange) {
        match change {
            DocumentChange::Open(document) => self.replace(*document),
            DocumentChange::Visit(fragment) => self.visit(&fragment),
            DocumentChange::Load(name, bytes) => {
                let text = file::read(&bytes);
                if let Some(text) = text.as_ref().ok().filter(|text| progress::is_file(text)) {
                    return self.load_progress(name, text);
                }
                match text.and_then(|text| file::open(&text)) {
                    Ok(file::Contents::Term(text)) => self.load_source(&name, text),
                    Ok(contents) => self.replace(contents.into_document()),
                    Err(LinkError::NeedsMl) => self.language.unopened = Some(Unopened::File(bytes)),
                    Err(why) => self.notice = Some(Notice::BadFile(name, why)),
                }
            }
            DocumentChange::Switch(tab) => self.switch(tab),
            DocumentChange::Recall(direction) => {
                if let Some(document) = self.others.replaced.go(direction, &self.open.document) {
                    self.open_document(document);
                }
            }
            DocumentChange::Edit(which, text) => {
                self.language.note_edit(&self.open.document.source(which).text, &text);
                self.open.edit(which, text);
                self.compare.stop();
                self.stage.look_away();
                self.uncheck_attempt();
            }
            DocumentChange::Rule(rules) => self.vary(Document { rules, ..self.document().clone() }),
        }
    }

    /// Opens a document. The other tabs keep theirs.
    pub(super) fn open_document(&mut self, document: Document) {
        let tab = Tab::of(&document);
        let old = std::mem::replace(&mut self.open, Playthrough::new(document)).document;
        let kept = &mut self.others.on_other_tabs;
        if old != Document::default() {
            kept.push(old);
        }
        kept.retain(|kept| Tab::of(kept) != tab);
        self.start_afresh();
    }

    /// Opens a variant of the open document, with the moves that can be redone kept.
    pub(super) fn vary(&mut self, document: Document) {
        self.open = self.open.varied(document);
        self.start_afresh();
    }

    /// Forgets what was about the play that was open before.
    pub(super) fn start_afresh(&mut self) {
        self.stage = Stage::default();
        self.view_result = None;
        self.dialog = None;
        self.notice = None;
        self.is_welcoming = false;
        self.language = Default::default();
        self.learn.start_afresh();
        self.compare.stop_unless_about(&self.open.document);
    }

    /// Opens a document in place of the user's work, which undo can bring back.
    pub(super) fn replace(&mut self, document: Document) {
        if !self.document().is_course_work() && !document.is_course_work() {
            self.others.replaced.record(&self.open.document, &document);
        }
        self.open_document(document);
    }

    pub(super) fn switch(&mut self, tab: Tab) {
        if tab == self.tab() {
            return;
        }
        let kept = self.others.on_other_tabs.iter().find(|kept| Tab::of(kept) == tab);
        match (kept, tab) {
            (Some(kept), _) => self.open_document(kept.clone()),
            (None, Tab::Mode(Mode::Compare)) if self.has_own_program() => {
                let term = self.document().term.clone();
                let both = Document { mode: Mode::Compare, right: term, ..self.played_file() };
                let language = both.language;
                self.open_document(both.in_language(language))
            }
            (None, Tab::Mode(mode)) => self.open_document(examples::first(mode)),
            (None, Tab::Learn) => self.open_first_lesson(),
        }
    }

    /// Whether the Play tab is open, on a program that the user has written and that compiles.
    fn has_own_program(&self) -> bool {
        self.tab() == Tab::Mode(Mode::Play)
            && !examples::is_example(self.document())
            && self.open.replay.session().is_some()
            && !self.open.replay.has_errors()
    }

    fn visit(&mut self, fragment: &str) {
        self.language.unopened = None;
        let is_first_visit = fragment.trim_start_matches('#').is_empty();
        match link::decode(fragment) {
            Ok(document) if document == *self.document() => self.notice = None,
            Ok(document) => self.open_document(document),
            Err(LinkError::NeedsMl) => self.language.unopened = Some(Unopened::Address),
            Err(_) if is_first_visit => {
                self.open_document(examples::first(Mode::Play));
                self.is_welcoming = true;
            }
            Err(why) => {
                if *self.document() == Document::default() {
                    self.open_document(examples::first(Mode::Play));
                }
                self.notice = Some(Notice::BadLink(why));
            }
        }
    }
}
