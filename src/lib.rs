//! Game semantics that you can play.

// The page and the command each use a part of the crate. Only a native build with `web` has both,
// so only there can the compiler tell what is dead.
#![cfg_attr(any(not(feature = "web"), target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod analysis;
#[cfg(not(target_arch = "wasm32"))]
mod cli;
mod denotation;
mod diagram;
mod document;
mod game;
mod lang;
mod machine;
#[cfg(test)]
mod tests;
#[cfg(feature = "web")]
mod web;

// The entry points of this package's own binaries. They are not part of its interface.
#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub use cli::main as run_command;
#[cfg(feature = "web")]
#[doc(hidden)]
pub use document::job::serve as run_job;
#[cfg(feature = "web")]
#[doc(hidden)]
pub use web::api::call as run_call;
#[cfg(feature = "web")]
#[doc(hidden)]
pub use web::main as run_page;
