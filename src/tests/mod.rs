//! Tests that hold two engines against each other. All others are beside what they test.

mod adequacy;
mod composed;
mod correspondence;
mod passing;
mod sml;
mod stepping;
mod translations;
mod witnesses;
