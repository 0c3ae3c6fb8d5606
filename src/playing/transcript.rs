//! The user's moves as code: the [`Transcript`] of a playthrough, in its own language.

use super::Playthrough;
use crate::analysis::{self, TERM, Unwritable};
use crate::diagram::Name;
use crate::document::Mode;
use crate::game::Model;
use crate::game::transcript::Transcript;
use crate::lang;
use crate::ml::{self, NoClient};

#[derive(Debug, thiserror::Error)]
pub enum NoTranscript {
    #[error("there is no program to call")]
    NoProgram,
    #[error("the language has no code for the moves of the monad model. Use the control model")]
    Monad,
    #[error(transparent)]
    Unwritable(#[from] Unwritable),
    #[error(transparent)]
    NoClient(#[from] NoClient),
}

impl Playthrough {
    pub fn transcript(&self) -> Result<Transcript, NoTranscript> {
        let play = self.replay.session().ok_or(NoTranscript::NoProgram)?.play();
        let names = self.names(play);
        let naming = |number, k| word(names.get(number, k)?);
        if self.document.language.is_ml() {
            let texts = self.document.played_texts();
            let files = if self.document.mode == Mode::Compare { &texts[..] } else { &texts[..1] };
            return Ok(ml::transcript(play, files, &naming)?);
        }
        match play.model() {
            Model::Control => Ok(analysis::transcript(play, &naming)?),
            Model::Monad => Err(NoTranscript::Monad),
        }
    }

    /// A transcript as it can be run: in ML after the file, and otherwise by itself.
    pub fn runnable(&self, transcript: &Transcript) -> String {
        let code = transcript.runnable();
        match self.replay.session().filter(|_| !self.document.language.is_ml()) {
            Some(session) => {
                format!("let {TERM} = ({}) in\n{code}", lang::print_as_function(&session.program))
            }
            None => code,
        }
    }
}

/// A function's name in the diagram, if it can be a variable in each of the languages.
fn word(name: &Name) -> Option<String> {
    let raised = |each: char| match each {
        '₀'..='₉' => char::from(b'0' + (each as u32 - '₀' as u32) as u8),
        _ => each,
    };
    let word: String = name.head.rsplit('.').next()?.chars().map(raised).collect();
    let is_word = word.starts_with(|first: char| first.is_ascii_lowercase())
        && word.chars().all(|each| each.is_ascii_alphanumeric() || "_'".contains(each));
    (is_word && name.arguments.is_empty()).then_some(word)
}
