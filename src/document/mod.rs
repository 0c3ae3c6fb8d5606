//! What a user has open: a [`Document`], which is all that a link holds, and the [`State`] that the
//! page derives from it and changes through one reducer.

pub mod annotation;
pub mod challenge;
mod change;
pub mod comparison;
pub mod course;
mod draft;
mod errands;
pub mod examples;
pub mod export;
mod exposure;
pub mod file;
pub mod job;
mod lights;
pub mod link;
mod model;
mod monad;
mod moving;
pub mod narrate;
mod picture;
mod presenting;
mod record;
mod replaced;
mod session;
mod state;
mod table;
pub mod transport;

pub use change::{Change, Topic};
pub use draft::Draft;
pub use lights::Lights;
pub use model::{Document, Mode, Source, Tab, View};
pub use replaced::Direction;
pub use session::{REPLY_STEPS, Session, Status};
pub use state::State;
pub use table::Table;
