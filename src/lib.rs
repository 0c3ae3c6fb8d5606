//! Riposte: game semantics that you can play.
//!
//! This crate is the inside of the `riposte` command and of the page, and has no interface of its
//! own for other crates. docs/architecture.md is the map; each module below uses only those above
//! it.

// The page and the command each use a part of the crate. Only a native build with `web` has both,
// so only there can the compiler tell what is dead.
#![cfg_attr(any(not(feature = "web"), target_arch = "wasm32"), allow(dead_code, unused_imports))]

mod lang;

mod ml;

mod game;

mod machine;

mod denotation;

mod analysis;

mod diagram;

mod document;

mod playing;

mod course;

mod app;

#[cfg(feature = "web")]
mod api;
#[cfg(not(any(target_arch = "wasm32", fuzzing)))]
mod cli;
#[cfg(feature = "web")]
mod web;

#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;

// The entry points of this package's own binaries.
#[cfg(not(any(target_arch = "wasm32", fuzzing)))]
#[doc(hidden)]
pub use cli::main as run_command;
#[cfg(feature = "web")]
#[doc(hidden)]
pub use {api::call as run_call, app::job::serve as run_job, lang::link_ml, web::main as run_page};
