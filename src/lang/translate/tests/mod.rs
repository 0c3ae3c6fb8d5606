//! Tests of the translations.

mod passing;
mod sml;
