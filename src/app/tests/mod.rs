//! Tests of the page's state.

mod changes;
mod lines;
mod views;
