//! The language of the open document: switching it, ML's signature and export, and finding out
//! which language a text is in when it has an error in the one that is set.

use super::documents::OtherDocuments;
use super::job::Job;
use super::{DocumentChange, Notice, State};
use crate::course::examples;
use crate::document::{Document, Mode, Source, View, json};
use crate::lang::{self, Language};
use crate::playing::Playthrough;
use crate::playing::programs::Pane;
use serde::{Deserialize, Serialize};

/// An edit that brings at least this many bytes at once is taken for a paste.
const PASTED_BYTES: usize = 12;

#[derive(Clone, Default)]
pub struct LanguagePart {
    was_pasted: bool,
    pub(super) unopened: Option<Unopened>,
    /// The last text that the worker was asked about, and the other language that it reads in.
    identified: Option<(Job, Option<Language>)>,
}

/// An ML document that waits for the page that can read it.
#[derive(Clone, Serialize, Deserialize)]
pub enum Unopened {
    /// The one in the address bar.
    Address,
    File(Vec<u8>),
}

#[derive(Clone, Debug)]
pub enum LanguageChange {
    Set(Language),
    /// Open the first example in OCaml.
    OpenModule,
    EditSignature(String),
    Export(String),
}

/// What the page that has no code for ML gives to the one that has.
#[derive(Serialize, Deserialize)]
struct Handover {
    document: Document,
    others: OtherDocuments,
    /// Whether the user has yet to see the notice that the language was set for them.
    switched: bool,
    unopened: Option<Unopened>,
}

impl LanguagePart {
    pub(super) fn note_edit(&mut self, old: &str, new: &str) {
        let (old, new) = (old.as_bytes(), new.as_bytes());
        let before = old.iter().zip(new).take_while(|(a, b)| a == b).count();
        let rest = old[before..].iter().rev().zip(new[before..].iter().rev());
        let after = rest.take_while(|(a, b)| a == b).count();
        self.was_pasted = new.len() - before - after >= PASTED_BYTES;
    }
}

impl State {
    pub(super) fn change_language(&mut self, change: LanguageChange) {
        match change {
            // Someone who has written nothing wants to see the language, and not an error.
            LanguageChange::Set(language) if examples::is_example(self.document()) => {
                let blank = Document { mode: self.document().mode, ..Document::default() };
                self.open_document(blank.in_language(language));
                self.fill_if_blank();
            }
            LanguageChange::OpenModule => {
                self.replace(Document::default().in_language(Language::Ocaml));
                self.fill_if_blank();
            }
            LanguageChange::Set(language) => self.set_language(language),
            LanguageChange::EditSignature(text) => {
                self.open.edit_signature(text);
                self.compare.stop();
                self.stage.look_away();
            }
            LanguageChange::Export(export) => {
                self.vary(Document { export, ..self.document().clone() })
            }
        }
    }

    fn set_language(&mut self, language: Language) {
        let old = self.document();
        let document = Document {
            term: Source::new(&old.term.text),
            right: Source::new(&old.right.text),
            signature: Source::new(&old.signature.text),
            view: View::Play,
            ..old.clone()
        };
        self.open_document(document.in_language(language));
    }

    /// Puts the first example of its language and mode into a document that has no text.
    fn fill_if_blank(&mut self) {
        let Document { mode, language, .. } = *self.document();
        let first =
            examples::in_language(language).into_iter().find(|each| each.shown.mode == mode);
        if let Some(example) = first.filter(|_| self.document().texts() == ["", ""]) {
            self.open_document(example.fresh());
        }
    }

    /// Opens a source file. Its ending gives its language, and an `.mli` or a `.sig` goes beside
    /// the module that is open.
    pub(super) fn load_source(&mut self, name: &str, text: String) {
        let ending = name.rsplit_once('.').map_or("", |(_, ending)| ending).to_ascii_lowercase();
        let language = Language::of_ending(&ending).unwrap_or_default();
        if matches!(ending.as_str(), "mli" | "sig") && language == self.document().language {
            self.change_language(LanguageChange::EditSignature(text));
        } else {
            self.replace(Document::new(text).in_language(language));
        }
    }

    /// The job that finds the language of a text with an error.
    fn identifying_job(&self) -> Option<Job> {
        let document = self.document();
        if document.mode == Mode::Draw || document.is_course_work() {
            return None;
        }
        let fault = self.open.replay.fault.as_ref().filter(|fault| !fault.is_mismatch)?;
        let Pane::Term(which) = fault.pane else { return None };
        Some(Job::Identify(document.source(which).text.clone(), document.language))
    }

    /// That job, if it is still to be done.
    pub fn pending_language_job(&self) -> Option<Job> {
        let done = self.language.identified.as_ref().map(|(job, _)| job);
        self.identifying_job().filter(|job| Some(job) != done)
    }

    /// The other language that the text with an error reads in.
    pub fn likely_language(&self) -> Option<Language> {
        let (job, language) = self.language.identified.as_ref()?;
        language.filter(|_| self.identifying_job().as_ref() == Some(job))
    }

    pub(super) fn receive_language(&mut self, job: Job, language: Option<Language>) {
        self.language.identified = Some((job, language));
        if let Some(language) = self.likely_language().filter(|_| self.language.was_pasted) {
            self.set_language(language);
            self.notice = Some(Notice::LanguageSet(language));
        }
    }

    /// Whether the open document needs code that this page does not have.
    pub fn needs_ml(&self) -> bool {
        !lang::has_ml()
            && (self.document().language != Language::Paper || self.language.unopened.is_some())
    }

    /// Whether the address bar holds a document that is still to be opened.
    pub fn awaits_address(&self) -> bool {
        matches!(self.language.unopened, Some(Unopened::Address))
    }

    /// All that the user would miss if another page took this one's place.
    pub fn handover(&self) -> String {
        let handover = Handover {
            document: self.document().clone(),
            others: self.others.clone(),
            switched: matches!(self.notice, Some(Notice::LanguageSet(_))),
            unopened: self.language.unopened.clone(),
        };
        serde_json::to_string(&handover).expect("a document has no maps")
    }

    pub fn taken_over(handover: &str) -> Option<State> {
        let Handover { document, others, switched, unopened } = json::read(handover).ok()?;
        let notice = switched.then_some(Notice::LanguageSet(document.language));
        let mut state =
            State { open: Playthrough::new(document), others, notice, ..State::default() };
        match unopened {
            Some(Unopened::File(bytes)) => {
                state.change_document(DocumentChange::Load("The file".into(), bytes))
            }
            Some(Unopened::Address) => state.language.unopened = unopened,
            None => state.fill_if_blank(),
        }
        Some(state)
    }
}
