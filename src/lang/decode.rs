//! The bytes of a file to text, whatever editor saved it: [`decode`].

/// What Windows-1252 has at 0x80 to 0x9F. Everywhere else it agrees with Latin-1.
const WINDOWS_1252: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";

#[derive(Clone, Copy)]
enum Endian {
    Little,
    Big,
}

/// Reads UTF-8, UTF-16, UTF-32 or Windows-1252. The text has no byte-order mark, and its lines end
/// in LF.
pub fn decode(bytes: &[u8]) -> String {
    let text = match bytes {
        [0xff, 0xfe, 0, 0, rest @ ..] => utf32(rest, Endian::Little),
        [0, 0, 0xfe, 0xff, rest @ ..] => utf32(rest, Endian::Big),
        [0xff, 0xfe, rest @ ..] => utf16(rest, Endian::Little),
        [0xfe, 0xff, rest @ ..] => utf16(rest, Endian::Big),
        [0xef, 0xbb, 0xbf, rest @ ..] => utf8(rest),
        _ => unmarked_utf16(bytes).map_or_else(|| utf8(bytes), |endian| utf16(bytes, endian)),
    };
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// In UTF-16 every ASCII character has a zero byte, always on the same side; other encodings have
/// none.
fn unmarked_utf16(bytes: &[u8]) -> Option<Endian> {
    let zeros = |side: usize| bytes.chunks_exact(2).filter(|unit| unit[side] == 0).count();
    let first = zeros(0);
    let second = zeros(1);
    let common = first.max(second) * 32 > bytes.len();
    common.then_some(if first > second { Endian::Big } else { Endian::Little })
}

/// The code units of this width. One that is cut short is U+FFFD.
fn units(bytes: &[u8], width: usize, endian: Endian) -> impl Iterator<Item = u32> {
    let append = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    bytes.chunks(width).map(move |unit| match endian {
        _ if unit.len() < width => char::REPLACEMENT_CHARACTER.into(),
        Endian::Big => unit.iter().fold(0, append),
        Endian::Little => unit.iter().rev().fold(0, append),
    })
}

fn utf32(bytes: &[u8], endian: Endian) -> String {
    units(bytes, 4, endian)
        .map(|unit| char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER))
        .collect()
}

fn utf16(bytes: &[u8], endian: Endian) -> String {
    let units = units(bytes, 2, endian).map(|unit| unit as u16);
    char::decode_utf16(units).map(|c| c.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// UTF-8, with each byte that is not UTF-8 read as Windows-1252.
fn utf8(bytes: &[u8]) -> String {
    let legacy = |&byte: &u8| match byte {
        0x80..=0x9f => WINDOWS_1252.chars().nth(usize::from(byte - 0x80)).unwrap_or(byte.into()),
        _ => byte.into(),
    };
    let mut text = String::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.extend(chunk.invalid().iter().map(legacy));
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(input: impl IntoIterator<Item = u8>, expect: &str) {
        assert_eq!(decode(&input.into_iter().collect::<Vec<u8>>()), expect);
    }

    #[test]
    fn every_encoding_gives_the_same_text() {
        let clean = "λx.\n  ⟨x, 𝑦⟩ (* é *)\n";
        for line_end in ["\n", "\r\n", "\r"] {
            let plain = clean.replace('\n', line_end);
            let marked = format!("\u{feff}{plain}");
            for text in [&plain, &marked] {
                check(text.bytes(), clean);
                check(text.encode_utf16().flat_map(u16::to_le_bytes), clean);
                check(text.encode_utf16().flat_map(u16::to_be_bytes), clean);
            }
            check(marked.chars().map(u32::from).flat_map(u32::to_le_bytes), clean);
            check(marked.chars().map(u32::from).flat_map(u32::to_be_bytes), clean);
        }
    }

    #[test]
    fn damaged_and_legacy_bytes_become_characters() {
        check(*b"(* caf\xe9 \x93x\x94 \x80\x9f *) \xce\xbb", "(* café “x” €Ÿ *) λ");
        check(*b"\xff\xfe1\x00\x00\xd82", "1\u{fffd}\u{fffd}");
        check([], "");
    }
}
