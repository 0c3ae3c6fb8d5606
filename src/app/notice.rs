//! A [`Notice`]: something that the page has to tell the user, and its words.

use crate::course::attempt::BadChallenge;
use crate::course::progress::BadProgress;
use crate::document::link::LinkError;
use crate::game::Illegal;
use crate::lang::Language;
use crate::playing::NotCarriable;

/// Where a notice is about a file, the file's name comes first.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Notice {
    #[error("That move is not allowed. Rule of {0}.")]
    IllegalMove(Illegal),
    #[error(transparent)]
    NotCarriable(NotCarriable),
    #[error("The link did not open: {0}.")]
    BadLink(LinkError),
    #[error("{0} did not open: {1}.")]
    BadFile(String, LinkError),
    #[error("{0} was not loaded: {1}. Your progress is as it was.")]
    BadProgress(String, BadProgress),
    #[error("{0} has been added to your progress. Solved challenges in it: {1}.")]
    ProgressLoaded(String, usize),
    #[error("{0} could not be read.")]
    UnreadableFile(String),
    /// With the browser's own words for why.
    #[error("{0} could not be saved: {1}.")]
    NotSaved(&'static str, String),
    #[error(
        "{0} was not saved, since it would not open again ({1}). Your work is still here: shorten \
         it, or copy it from the editor."
    )]
    TooLargeToSave(&'static str, LinkError),
    #[error("This challenge cannot be opened: {0}.")]
    BadChallenge(BadChallenge),
    #[error(
        "The course and the glossary could not be loaded. Check the connection, and reload the \
         page."
    )]
    NoCourse,
    #[error("That text reads only as {}, so the language is now set to that.", .0.title())]
    LanguageSet(Language),
    #[error(
        "The part of Riposte that reads OCaml and Standard ML could not be loaded. Check the \
         connection, and reload the page: its address is kept."
    )]
    NoMl,
}
