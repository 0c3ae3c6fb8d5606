//! Saved documents open whole, in every release.

use crate::course::examples;
use crate::document::file;
use crate::document::file::Contents;
use crate::document::link::LinkError;
use crate::playing::Playthrough;

#[test]
fn a_saved_document_opens_whole() {
    for example in examples::all() {
        assert_eq!(
            file::open(&file::save(&example.shown).unwrap()),
            Ok(Contents::Document(Box::new(example.shown)))
        );
    }
    assert_eq!(file::open(r#"{"riposte": 2, "document": []}"#), Err(LinkError::Newer(2)));
    let malformed = file::open(r#"{"riposte": 1, "document": {"moves": 3}}"#);
    assert!(matches!(malformed, Err(LinkError::Malformed(why)) if why.contains("line 1")));
}

/// Files that users may have kept. Add to them; never change one.
#[test]
fn frozen_files_open_whole() {
    let paths: Vec<_> = std::fs::read_dir("tests/frozen")
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|end| end == "riposte"))
        .collect();
    assert!(paths.len() >= 3);
    for path in paths {
        let text = std::fs::read_to_string(&path).unwrap();
        let open = Playthrough::settled(file::open(&text).unwrap().into_document(), 1_000_000);
        let json = |text: &str| serde_json::from_str::<serde_json::Value>(text).unwrap();
        assert_eq!(json(&file::save(&open.document).unwrap()), json(&text), "{path:?}");
        assert_eq!(open.replay.turns(), open.document.moves.len(), "{path:?}");
    }
}
