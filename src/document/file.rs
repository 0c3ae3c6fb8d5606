//! A document as a file, for work that is too large for a link. docs/links.md has the format.

use super::Document;
use super::link::{self, LinkError, UNPACKED_BYTES, VERSION};
use crate::lang;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
struct File<T> {
    riposte: u64,
    document: T,
}

/// The most bytes in a file whose text is within the limit: UTF-32 with CRLF has eight for one.
pub const FILE_BYTES: usize = 8 * (UNPACKED_BYTES + 1);

/// A document as the text of a file, unless that file would be too large to open.
pub fn save(document: &Document) -> Result<String, LinkError> {
    let file = File { riposte: VERSION.into(), document };
    within_limit(serde_json::to_string_pretty(&file).expect("a document has no maps") + "\n")
}

/// The same for its term alone.
pub fn save_term(document: &Document) -> Result<String, LinkError> {
    within_limit(document.term.text.clone() + "\n")
}

/// The text of a file, in whatever encoding it was saved.
pub fn read(bytes: &[u8]) -> Result<String, LinkError> {
    if bytes.len() > FILE_BYTES {
        return Err(LinkError::TooLarge);
    }
    within_limit(lang::decode(bytes))
}

fn within_limit(text: String) -> Result<String, LinkError> {
    if text.len() > UNPACKED_BYTES { Err(LinkError::TooLarge) } else { Ok(text) }
}

/// Whether a text begins as a JSON object does. A half-typed term may begin with a brace too.
fn is_json(text: &str) -> bool {
    let inside = text.trim_start().strip_prefix('{').map(str::trim_start);
    inside.is_some_and(|inside| inside.is_empty() || inside.starts_with(['"', '}']))
}

/// Whether a text is a link, and not a term or a file's name.
pub fn is_link(text: &str) -> bool {
    let text = text.trim_start().trim_start_matches(['<', '(']);
    ["#v", "%23v", "http://", "https://", "file://"].iter().any(|start| text.starts_with(start))
}

/// Opens the text of a file: a saved document, a link, or else a term. Also says whether it was
/// only a term.
pub fn open(text: &str) -> Result<(Document, bool), LinkError> {
    if is_link(text) {
        return link::decode(text).map(|document| (document, false));
    } else if !is_json(text) {
        return Ok((Document::new(text.trim_end()), true));
    } else if text.len() > UNPACKED_BYTES {
        return Err(LinkError::TooLarge);
    }
    let malformed = |error: serde_json::Error| LinkError::Malformed(error.to_string());
    // A newer document may not read as one of ours, so its version is looked at first.
    match serde_json::from_str::<File<serde::de::IgnoredAny>>(text).map_err(malformed)?.riposte {
        version if version > VERSION.into() => Err(LinkError::Newer(version)),
        _ => serde_json::from_str::<File<Document>>(text)
            .map(|file| (file.document.tidied(), false))
            .map_err(malformed),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::limits::SOURCE_BYTES;

    fn reopened(bytes: &[u8]) -> Result<Document, LinkError> {
        Ok(open(&read(bytes)?)?.0)
    }

    #[test]
    fn the_largest_document_that_can_be_saved_opens_in_any_encoding() {
        let room = UNPACKED_BYTES - save(&Document::new("")).unwrap().len();
        let largest = Document::new("x".repeat(room));
        let text = save(&largest).unwrap();
        assert_eq!(reopened(text.as_bytes()).as_ref(), Ok(&largest));
        let wide: Vec<u8> =
            text.replace('\n', "\r\n").encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(reopened(&wide), Ok(largest));
        assert_eq!(save(&Document::new("x".repeat(room + 1))), Err(LinkError::TooLarge));
    }

    #[test]
    fn a_saved_term_opens_whatever_is_wrong_with_it() {
        for text in ["{x = 1}".to_owned(), "1 +".repeat(SOURCE_BYTES)] {
            let document = Document::new(text);
            assert_eq!(reopened(save_term(&document).unwrap().as_bytes()), Ok(document));
        }
    }

    #[test]
    fn the_limit_is_on_the_text() {
        assert_eq!(read(&b" \0".repeat(UNPACKED_BYTES)), Ok(" ".repeat(UNPACKED_BYTES)));
        assert_eq!(read(&vec![b' '; UNPACKED_BYTES + 1]), Err(LinkError::TooLarge));
    }
}
