//! The page's [`State`] and the [`Change`]s to it, with no DOM.
//!
//! Each part of the page has a file here, with its own state, its own changes and the code that
//! applies them. Work that is slow or large is a [`job::Job`] for the worker.

mod attempt;
mod change;
mod compare;
mod dialog;
mod documents;
mod hover;
mod inside;
pub mod job;
mod language;
mod learn;
mod lights;
mod notice;
mod presenting;
mod replaced;
mod stage;
mod state;
mod transcript;
mod views;

pub use attempt::AttemptChange;
pub use change::Change;
pub use compare::CompareChange;
pub use dialog::{Dialog, DialogChange, Topic};
pub use documents::{DocumentChange, Tab};
pub use inside::{Inside, InsideChange};
pub use language::LanguageChange;
pub use learn::LearnChange;
pub use lights::Lights;
pub use notice::Notice;
pub use presenting::SlideChange;
pub use replaced::Direction;
pub use stage::{FocusChange, Form, FormChange, MoveChange};
pub use state::State;
pub use views::ViewChange;

#[cfg(test)]
mod tests;
