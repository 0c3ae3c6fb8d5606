//! A document as a file, for work that is too large for a link. docs/links.md has the format.

use super::Document;
use super::link::{self, LinkError, UNPACKED_BYTES, VERSION};
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct File<T> {
    riposte: u64,
    document: T,
}

pub fn save(document: &Document) -> String {
    serde_json::to_string_pretty(&File { riposte: VERSION.into(), document }).expect("a document has no maps") + "\n"
}

/// Whether a text is a link, and not a term or a file's name.
pub fn is_link(text: &str) -> bool {
    let text = text.trim_start().trim_start_matches(['<', '(']);
    ["#v", "%23v", "http://", "https://", "file://"].iter().any(|start| text.starts_with(start))
}

/// Opens the text of a file: a saved document, a link, or else a term. Also says whether it was only a term.
pub fn open(text: &str) -> Result<(Document, bool), LinkError> {
    if is_link(text) {
        return link::decode(text).map(|document| (document, false));
    } else if !text.trim_start().starts_with('{') {
        return Ok((Document::new(text.trim_end()), true));
    } else if text.len() > UNPACKED_BYTES {
        return Err(LinkError::TooLarge);
    }
    let malformed = |error: serde_json::Error| LinkError::Malformed(error.to_string());
    // A newer document may not read as one of ours, so its version is looked at first.
    match serde_json::from_str::<File<serde::de::IgnoredAny>>(text).map_err(malformed)?.riposte {
        version if version > VERSION.into() => Err(LinkError::Newer(version)),
        _ => {
            serde_json::from_str::<File<Document>>(text).map(|file| (file.document.tidied(), false)).map_err(malformed)
        }
    }
}
