//! Moves in words.

use crate::document::Document;
use crate::game::notation;
use crate::playing::Playthrough;
use crate::testing::{number, played};

#[test]
fn moves_are_named_only_where_an_alias_is_meant() {
    let said = |term| {
        let document = Document::new(term).playing(played(term, "start; call 2.2 ()").play());
        Playthrough::settled(document, 1000).sentence(number(3))
    };
    assert_eq!(said("ref ()"), "Opponent reads the variable of move 2.");
    assert!(said("((fun () -> ()), (fun () -> ()))").starts_with("Opponent calls function 2"));
    assert_eq!(notation::bare(played("in1 ()", "start").play(), number(2)), "ret 1 true");
}
