//! What a user has open: a [`Document`], which is all that a link holds, and the [`State`] that the
//! page derives from it and changes through one reducer.

pub mod annotation;
pub mod comparison;
mod draft;
pub mod examples;
pub mod export;
mod exposure;
pub mod file;
pub mod job;
mod lights;
pub mod link;
mod model;
mod monad;
pub mod narrate;
mod picture;
mod record;
mod session;
mod state;
mod table;
pub mod transport;

pub use draft::Draft;
pub use lights::Lights;
pub use model::{Document, Mode, Source, View};
pub use session::{REPLY_STEPS, Session, Status};
pub use state::{Change, State};
pub use table::Table;
