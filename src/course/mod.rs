//! Teaching: the lessons and examples, and challenges, from setting one to grading an attempt.
//!
//! A challenge is checked by what an attempt means, and not by how it is written.

pub mod attempt;
pub mod checking;
pub mod examples;
mod goal;
pub mod grading;
mod honest;
mod lesson;
pub mod marking;
pub mod markup;
mod mending;
mod mistake;
pub mod progress;
mod questions;
mod reaching;
pub mod setting;

pub use lesson::{Course, Entry, Lesson, Step, Track};

#[cfg(test)]
mod tests;
