//! A document's [`Texts`] compiled in its language, or the [`Fault`] in one of them.

use crate::analysis::Instance;
use crate::document::Document;
use crate::lang::core::Program;
use crate::lang::symbols::Symbols;
use crate::lang::translate::Translation;
use crate::lang::{self, Diagnostic, PairError, Span, Which};
use crate::ml::{self, step::Steppable};

/// Where a user writes something that is compiled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Term(Which),
    Signature,
    Export,
}

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error("{error}")]
pub struct Fault {
    pub pane: Pane,
    pub error: Diagnostic,
    /// Whether it is only that two programs do not fit each other. That is laid on the whole of
    /// the right one.
    pub is_mismatch: bool,
}

#[derive(Clone, Copy)]
pub struct Texts<'a> {
    document: &'a Document,
    terms: [&'a str; 2],
    signature: &'a str,
}

impl Fault {
    pub fn new(pane: Pane, error: Diagnostic) -> Fault {
        Fault { pane, error, is_mismatch: false }
    }

    fn in_module(which: Which, error: ml::Error) -> Fault {
        match error {
            ml::Error::Text(error) => Fault::new(Pane::Term(which), error),
            ml::Error::Interface(error) => Fault::new(Pane::Signature, error),
            export => {
                Fault::new(Pane::Export, Diagnostic::new(Span::default(), export.to_string()))
            }
        }
    }
}

impl<'a> Texts<'a> {
    /// Those in the editors.
    pub fn written(document: &'a Document) -> Texts<'a> {
        Texts { document, terms: document.texts(), signature: &document.signature.text }
    }

    /// The last that had no error.
    pub fn played(document: &'a Document) -> Texts<'a> {
        Texts { document, terms: document.played_texts(), signature: document.signature.played() }
    }

    /// Whether an editor's text has an error, so that an earlier one is played.
    pub fn are_behind(document: &Document) -> bool {
        let (written, played) = (Texts::written(document), Texts::played(document));
        written.terms != played.terms || written.signature != played.signature
    }

    pub fn term(self, which: Which) -> &'a str {
        self.terms[which as usize]
    }

    pub fn of(self, pane: Pane) -> &'a str {
        match pane {
            Pane::Term(which) => self.term(which),
            Pane::Signature => self.signature,
            Pane::Export => &self.document.export,
        }
    }

    fn module(self, which: Which) -> ml::Input<'a> {
        let given = |pane| Some(self.of(pane)).filter(|text| !text.trim().is_empty());
        ml::Input {
            language: self.document.language,
            text: self.term(which),
            interface: given(Pane::Signature),
            export: given(Pane::Export),
        }
    }

    /// The signature of the one ML file, as its compiler prints it.
    pub fn module_signature(self) -> Result<String, Fault> {
        ml::check(&self.module(Which::Left)).map_err(|error| Fault::in_module(Which::Left, error))
    }

    /// The one ML file, to be run a step at a time.
    pub(super) fn steppable(self) -> Result<Steppable, Fault> {
        let program = Steppable::new(&self.module(Which::Left));
        program.map_err(|error| Fault::in_module(Which::Left, error))
    }

    /// The translation of the one ML file.
    pub fn translated_file(self, to: Translation) -> Result<String, Fault> {
        let text = ml::translate(&self.module(Which::Left), to);
        text.map_err(|error| Fault::in_module(Which::Left, error))
    }

    pub fn compile(self) -> Result<Program, Fault> {
        if self.document.language.is_ml() {
            let program = ml::compile(&self.module(Which::Left), ml::Purpose::Play);
            return program.map_err(|error| Fault::in_module(Which::Left, error));
        }
        let program = lang::compile(self.term(Which::Left));
        program.map_err(|error| Fault::new(Pane::Term(Which::Left), error))
    }

    /// The one ML file, with probes in it.
    pub(super) fn compile_traced(self) -> Result<(Program, Symbols), Fault> {
        let traced = ml::compile_traced(&self.module(Which::Left));
        traced.map_err(|error| Fault::in_module(Which::Left, error))
    }

    pub fn compile_pair(self) -> Result<[Program; 2], Fault> {
        if self.document.language.is_ml() {
            let [left, right] = Which::BOTH.map(|which| self.module(which));
            return ml::compile_pair(&left, &right).map_err(|error| match error {
                ml::PairError::In(which, error) => Fault::in_module(which, error),
                mismatch => self.mismatch(mismatch.to_string()),
            });
        }
        let [left, right] = self.terms;
        lang::compile_pair_at(left, right, self.document.open_type).map_err(|it| self.placed(it))
    }

    /// The two programs, at each type at which they are compared.
    pub fn instances(self) -> Result<Vec<Instance>, Fault> {
        if self.document.language.is_ml() {
            return Ok(Instance::only(self.compile_pair()?));
        }
        let [left, right] = self.terms;
        Instance::all(left, right).map_err(|error| self.placed(error))
    }

    fn placed(self, error: PairError) -> Fault {
        match error {
            PairError::Left(error) => Fault::new(Pane::Term(Which::Left), error),
            PairError::Right(error) => Fault::new(Pane::Term(Which::Right), error),
            mismatch => self.mismatch(mismatch.to_string()),
        }
    }

    fn mismatch(self, message: String) -> Fault {
        let error = Diagnostic::new(Span::new(0..self.term(Which::Right).len()), message);
        Fault { pane: Pane::Term(Which::Right), error, is_mismatch: true }
    }
}
