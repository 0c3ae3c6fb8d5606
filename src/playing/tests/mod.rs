//! Tests of playing a document, and of telling and exporting its play.

mod export;
mod limits;
mod machine;
mod modules;
mod names;
mod narrate;
mod playthrough;
mod session;
mod transcript;
