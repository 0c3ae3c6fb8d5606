//! Tests of the page's state.

mod changes;
mod views;
