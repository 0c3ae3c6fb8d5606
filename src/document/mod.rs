//! What a user has open: a [`Document`], which is all that a link holds, and the [`State`] that the
//! page derives from it and changes through one reducer.

mod draft;
pub mod examples;
pub mod export;
mod lights;
pub mod link;
mod model;
pub mod narrate;
mod session;
mod state;
mod table;

pub use draft::Draft;
pub use lights::Lights;
pub use model::{Document, Source};
pub use session::{REPLY_STEPS, Session, Status};
pub use state::{Change, State};
pub use table::Table;
