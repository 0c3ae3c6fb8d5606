//! The limits are those that the manual states.

use crate::document::link;
use crate::lang::limits;
use crate::playing::{REPLY_STEPS, narrate};

#[test]
fn the_limits_are_the_stated_ones() {
    let grouped = |limit: usize| narrate::grouped(limit as u64);
    let mebibytes = |limit: usize| format!("{} MiB", limit >> 20);
    let stated = [
        ("a term's text", mebibytes(limits::SOURCE_BYTES)),
        ("nesting of a term, a pattern or a type", grouped(limits::NESTING)),
        ("a type, written out", grouped(limits::TYPE_SIZE)),
        ("a play", grouped(crate::game::PLAY_LENGTH)),
        ("a file's text, or a link once unpacked", mebibytes(link::UNPACKED_BYTES)),
        ("a reply", grouped(REPLY_STEPS as usize)),
    ];
    stated.iter().for_each(|(what, limit)| {
        assert!(
            include_str!("../../../docs/limits.md").contains(&format!("| {what} | {limit}")),
            "{what}"
        )
    });
}
