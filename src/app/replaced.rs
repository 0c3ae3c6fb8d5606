//! The documents that an example or a file has [`Replaced`], so that undo can bring them back.

use crate::course::examples;
use crate::document::Document;
use serde::{Deserialize, Serialize};

/// The most documents that are kept.
const KEPT: usize = 50;

#[derive(Clone, Serialize, Deserialize)]
struct Replacement {
    /// The document to go back to.
    other: Document,
    /// The texts that took its place. Typing is the editor's to undo, until it is back at these.
    texts: [String; 2],
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Direction {
    Undo,
    Redo,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Replaced {
    /// For each direction, the next is last.
    stacks: [Vec<Replacement>; 2],
}

fn texts(document: &Document) -> [String; 2] {
    document.texts().map(String::from)
}

impl Replaced {
    /// Notes that `new` takes the place of `old`. Looking through the examples is one step.
    pub fn record(&mut self, old: &Document, new: &Document) {
        if texts(old) == texts(new) {
            return;
        }
        let is_example = examples::is_example(old);
        let [undo, redo] = &mut self.stacks;
        redo.clear();
        match undo.last_mut() {
            Some(last) if is_example && last.texts == texts(old) => last.texts = texts(new),
            _ => undo.push(Replacement { other: old.clone(), texts: texts(new) }),
        }
        if undo.len() > KEPT {
            undo.remove(0);
        }
    }

    pub fn can_go(&self, direction: Direction, open: &Document) -> bool {
        self.stacks[direction as usize].last().is_some_and(|last| last.texts == texts(open))
    }

    /// The document to open in place of this one.
    pub fn go(&mut self, direction: Direction, open: &Document) -> Option<Document> {
        if !self.can_go(direction, open) {
            return None;
        }
        let Replacement { other, .. } = self.stacks[direction as usize].pop()?;
        self.stacks[1 - direction as usize]
            .push(Replacement { other: open.clone(), texts: texts(&other) });
        Some(other)
    }
}
