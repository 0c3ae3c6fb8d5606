//! Which text a document is played against.

use crate::document::{Document, Source};
use crate::playing::Playthrough;

#[test]
fn a_term_that_has_no_error_is_the_one_that_everything_is_about() {
    let term = Source { text: "1".into(), last_valid: Some("2".into()) };
    assert_eq!(Playthrough::new(Document { term, ..Document::default() }).document.played(), "1");
}
