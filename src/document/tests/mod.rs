//! Tests of the stored formats.

mod files;
mod links;
