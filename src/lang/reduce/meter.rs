//! The [`Meter`] of one stepper's memory. It adds up the links that are made, which bounds what is
//! held; the stepper measures itself only when that bound passes its limit.

use super::term::Term;

#[derive(Clone, Default)]
pub struct Meter {
    /// At least the bytes behind the stepper's links.
    pub bytes: usize,
}

impl Meter {
    /// Counts new links. None has a larger target than a term's.
    pub fn add(&mut self, links: usize) {
        self.bytes += links * Term::BYTES;
    }
}
