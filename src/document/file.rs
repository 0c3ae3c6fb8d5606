//! A document as a file, for work that is too large for a link. docs/links.md has the format.

use super::Document;
use super::json;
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

/// What a file turned out to hold.
#[derive(Debug, PartialEq)]
pub enum Contents {
    Term(String),
    /// A saved document, or a link.
    Document(Box<Document>),
}

impl Contents {
    pub fn into_document(self) -> Document {
        match self {
            Contents::Term(text) => Document::new(text),
            Contents::Document(document) => *document,
        }
    }
}

/// Opens the text of a file: a saved document, a link, or else a term.
pub fn open(text: &str) -> Result<Contents, LinkError> {
    let document = if is_link(text) {
        link::decode(text)?
    } else if is_json(text) {
        saved_document(text)?
    } else {
        return Ok(Contents::Term(text.trim_end().into()));
    };
    Ok(Contents::Document(Box::new(document)))
}

fn saved_document(text: &str) -> Result<Document, LinkError> {
    if text.len() > UNPACKED_BYTES {
        return Err(LinkError::TooLarge);
    }
    // A newer document may not read as one of ours, so its version is looked at first.
    let version = json::read::<File<serde::de::IgnoredAny>>(text)?.riposte;
    if version > VERSION.into() {
        return Err(LinkError::Newer(version));
    }
    if !lang::has_ml() && link::is_ml(&json::parse(text)?["document"]) {
        return Err(LinkError::NeedsMl);
    }
    Ok(json::read::<File<Document>>(text)?.document.tidied())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::limits::SOURCE_BYTES;

    fn reopened(bytes: &[u8]) -> Result<Document, LinkError> {
        Ok(open(&read(bytes)?)?.into_document())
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
