//! Game semantics that you can play.

mod lang;
#[cfg(test)]
mod tests;
