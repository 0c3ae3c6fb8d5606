//! Teaching: the lessons and examples, and challenges, from setting one to grading an attempt.
//!
//! A challenge is checked by what an attempt means, and not by how it is written.

pub mod attempt;
pub mod examples;
mod goal;
pub mod grading;
mod lesson;
pub mod markup;
mod mistake;
pub mod setting;

pub use lesson::{Course, Entry, Lesson, progress_key};

#[cfg(test)]
mod tests;
