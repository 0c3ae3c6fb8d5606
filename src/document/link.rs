//! A document as a URL fragment, `#v1.` and then its JSON, deflated and in base64url; and the
//! [`LinkError`]s of one that does not open. docs/links.md has the format.

use super::Document;
use super::json;
use crate::lang::{self, Language};
use base64::Engine;
use base64::engine::{DecodePaddingMode, GeneralPurpose, GeneralPurposeConfig};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};

pub const VERSION: u32 = 1;

/// The most bytes of JSON that a link may unpack to.
pub const UNPACKED_BYTES: usize = 8 << 20;

const BASE64: GeneralPurpose = GeneralPurpose::new(
    &base64::alphabet::URL_SAFE,
    GeneralPurposeConfig::new()
        .with_encode_padding(false)
        .with_decode_padding_mode(DecodePaddingMode::Indifferent)
        .with_decode_allow_trailing_bits(true),
);

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum LinkError {
    #[error("this is not a Riposte link: what follows its `#` should start with `v{VERSION}.`")]
    Foreign,
    #[error(
        "this was made by a newer Riposte (format {0}; this one reads up to {VERSION}): \
         update, or reload the page"
    )]
    Newer(u64),
    #[error("this link is cut off: its end is missing. Copy all of it, or ask for it again")]
    CutOff,
    #[error("this link is damaged: some of its characters have been changed or lost")]
    Damaged,
    #[error(
        "limit: a file, or a link once it is unpacked, may have at most {} MiB",
        UNPACKED_BYTES >> 20
    )]
    TooLarge,
    #[error("this is not a Riposte document: {0}")]
    Malformed(String),
    #[error("this document is in ML, and the code for that has not been loaded")]
    NeedsMl,
}

/// Whether a stored document is in ML. A binary with no code for that cannot read its moves.
pub(super) fn is_ml(stored: &serde_json::Value) -> bool {
    let language = json::from_tree::<Language>(&stored["language"]);
    language.is_ok_and(|language| language != Language::Paper)
}

impl From<serde_json::Error> for LinkError {
    fn from(error: serde_json::Error) -> LinkError {
        LinkError::Malformed(error.to_string())
    }
}

/// The fragment, from its `#` on.
pub fn encode(document: &Document) -> String {
    let json = serde_json::to_vec(document).expect("a document has no maps with odd keys");
    let mut link = format!("#v{VERSION}.");
    BASE64.encode_string(miniz_oxide::deflate::compress_to_vec_zlib(&json, 6), &mut link);
    // Chat programs leave a final `-` or `_` out of a link. What follows the zlib stream is
    // ignored.
    if link.ends_with(['-', '_']) {
        link.push('A');
    }
    link
}

/// Opens a fragment or a whole URL, undoing what chat and mail programs do to one.
pub fn decode(link: &str) -> Result<Document, LinkError> {
    let unescape =
        |text: &str| percent_encoding::percent_decode_str(text).decode_utf8_lossy().into_owned();
    let link = unescape(&unescape(link));
    // A line break may bring the next line's quoting with it, and Markdown escapes `_`.
    let noise = |letter: char| {
        letter.is_whitespace()
            || matches!(letter, '>' | '\\' | '=' | '\u{ad}' | '\u{200b}' | '\u{feff}')
    };
    let fragment = link.split_once('#').map_or(&*link, |(_, fragment)| fragment).replace(noise, "");
    let rest = fragment.strip_prefix('v').ok_or(LinkError::Foreign)?;
    let (version, payload) = rest.split_once('.').unwrap_or((rest, ""));
    match version.parse::<u64>() {
        Ok(version) if version > VERSION.into() => return Err(LinkError::Newer(version)),
        Ok(1..) => {}
        _ => return Err(if rest.is_empty() { LinkError::CutOff } else { LinkError::Foreign }),
    }
    let is_digit = |letter: char| letter.is_ascii_alphanumeric() || letter == '-' || letter == '_';
    let (digits, after) =
        payload.split_at(payload.find(|letter| !is_digit(letter)).unwrap_or(payload.len()));
    // One digit alone is not a byte.
    let digits = &digits[..digits.len() - usize::from(digits.len() % 4 == 1)];
    let packed = BASE64.decode(digits).map_err(|_| LinkError::Damaged)?;
    let bytes =
        decompress_to_vec_zlib_with_limit(&packed, UNPACKED_BYTES).map_err(|error| match error
            .status
        {
            TINFLStatus::HasMoreOutput => LinkError::TooLarge,
            TINFLStatus::NeedsMoreInput | TINFLStatus::FailedCannotMakeProgress
                if !after.contains(is_digit) =>
            {
                LinkError::CutOff
            }
            _ => LinkError::Damaged,
        })?;
    let text = str::from_utf8(&bytes).map_err(|_| LinkError::Damaged)?;
    if !lang::has_ml() && is_ml(&json::parse(text)?) {
        return Err(LinkError::NeedsMl);
    }
    Ok(json::read::<Document>(text)?.tidied())
}
