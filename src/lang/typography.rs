//! What typesetting does to a text, undone: [`Plain`] text to find tokens in, and [`plain_name`].
//!
//! Names are compared as Unicode's NFKC would compare them, for the characters that PDFs and word
//! processors put in programs. The whole of its tables would be a large part of the page's
//! download.

use super::Span;
use std::borrow::Cow;

/// Characters, and the plain one for each.
type Table = (&'static str, &'static str);

const SYMBOLS: Table = ("∗⋆∶∣∕⁄ˆ∼⩽⩾≦≧⟶➔➝➞⟹⟼⟂‹›\u{37e}", "**:|//^~≤≥≤≥→→→→⇒↦⊥⟨⟩;");
const LETTERS: Table =
    ("ℂℊℋℌℍℎℐℑℒℓℕℙℚℛℜℝℤℨℬℭℯℰℱℳℴⅅⅆⅇⅈⅉſµϐϑϕϖϰϱϵ", "CgHHHhIILlNPQRRRZZBCeEFMoDdeijsμβθφπκρε");
/// Subscripts and superscripts. They are plain only in a name, since `2²` is not `22`.
const SCRIPTS: Table = (
    "₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓⁱʲᵏᵐⁿªº",
    "01234567890123456789aehijklmnoprstuvxijkmnao",
);

/// One alphabet of the mathematical Greek letters.
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΘΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂εθκφρπ";

/// A combining accent, the letters that have it built in, and those letters without it.
#[rustfmt::skip]
const ACCENTS: [(char, &str, &str); 14] = [
    ('\u{300}', "ÀÈÌÒÙàèìòùЀЍѐѝ", "AEIOUaeiouЕИеи"),
    ('\u{301}', "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹźΆΈΉΊΌΎΏάέήίόύώЃЌѓќ",
                "AEIOUYaeiouyCcLlNnRrSsZzΑΕΗΙΟΥΩαεηιουωГКгк"),
    ('\u{302}', "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ", "AEIOUaeiouCcGgHhJjSsWwYy"),
    ('\u{303}', "ÃÑÕãñõĨĩŨũ", "ANOanoIiUu"),
    ('\u{304}', "ĀāĒēĪīŌōŪū", "AaEeIiOoUu"),
    ('\u{306}', "ĂăĔĕĞğĬĭŎŏŬŭЎЙйў", "AaEeGgIiOoUuУИиу"),
    ('\u{307}', "ĊċĖėĠġİŻż", "CcEeGgIZz"),
    ('\u{308}', "ÄËÏÖÜäëïöüÿŸΪΫϊϋЁЇёї", "AEIOUaeiouyYΙΥιυЕІеі"),
    ('\u{30a}', "ÅåŮů", "AaUu"),
    ('\u{30b}', "ŐőŰű", "OoUu"),
    ('\u{30c}', "ČčĎďĚěĽľŇňŘřŠšŤťŽž", "CcDdEeLlNnRrSsTtZz"),
    ('\u{326}', "ȘșȚț", "SsTt"),
    ('\u{327}', "ÇçĢģĶķĻļŅņŖŗŞşŢţ", "CcGgKkLlNnRrSsTt"),
    ('\u{328}', "ĄąĘęĮįŲų", "AaEeIiUu"),
];

/// A text with plain characters for its typographic ones, and the way back to places in the
/// original.
pub struct Plain {
    pub text: String,
    /// After each change of length, an offset in the plain text and the same place in the original.
    shifts: Vec<(u32, u32)>,
}

impl Plain {
    pub fn of(original: &str) -> Plain {
        let mut plain = Plain { text: String::new(), shifts: Vec::new() };
        for (at, c) in original.char_indices() {
            let before = plain.text.len();
            push_plain(c, &mut plain.text);
            if plain.text.len() - before != c.len_utf8() {
                plain.shifts.push((plain.text.len() as u32, (at + c.len_utf8()) as u32));
            }
        }
        plain
    }

    /// The place in the original of a span of the plain text, widened to whole characters.
    pub fn place(&self, span: Span, original: &str) -> Span {
        let offset = |at: u32| {
            let passed = self.shifts.partition_point(|&(plain, _)| plain <= at);
            let (plain, given) = self.shifts[..passed].last().copied().unwrap_or_default();
            ((given + at - plain) as usize).min(original.len())
        };
        let start = (0..=offset(span.start)).rfind(|&at| original.is_char_boundary(at));
        let end = (offset(span.end)..original.len()).find(|&at| original.is_char_boundary(at));
        Span::new(start.unwrap_or(0)..end.unwrap_or(original.len()))
    }
}

/// What all the ways of typesetting a name have in common.
pub fn plain_name(name: &str) -> Cow<'_, str> {
    if name.is_ascii() {
        return Cow::Borrowed(name);
    }
    let mut plain = String::new();
    for c in name.chars() {
        let c = if c == '\u{212b}' { 'Å' } else { look_up(SCRIPTS, c).unwrap_or(c) };
        let split = |&(accent, with, without)| Some([look_up((with, without), c)?, accent]);
        match ACCENTS.iter().find_map(split) {
            Some(parts) => plain.extend(parts),
            None => push_plain(c, &mut plain),
        }
    }
    Cow::Owned(plain)
}

/// Whether a reader could tell this name from its plain form, as `x₁` from `x1` or `ℕ` from `N`.
pub fn is_styled(name: &str) -> bool {
    name.chars().any(|c| look_up(SCRIPTS, c).is_some() || plain_letter(c).is_some())
}

fn push_plain(c: char, out: &mut String) {
    let several = match c {
        _ if c.is_ascii() => return out.push(c),
        // A soft hyphen, and the characters that join or part ligatures.
        '\u{ad}' | '\u{200c}' | '\u{200d}' | '\u{2060}' => "",
        '\u{2010}'..='\u{2015}' | '\u{2212}' | '\u{fe63}' => "-",
        '‘' | '’' | '′' | 'ʼ' | 'ʹ' | '´' => "'",
        '″' => "''",
        '‴' => "'''",
        'ﬀ' => "ff",
        'ﬁ' => "fi",
        'ﬂ' => "fl",
        'ﬃ' => "ffi",
        'ﬄ' => "ffl",
        'ﬅ' | 'ﬆ' => "st",
        'ĳ' => "ij",
        'Ĳ' => "IJ",
        '\u{2126}' => "\u{3a9}",
        '\u{212a}' => "K",
        // What Word makes of `-->` and `==>`, in the font Wingdings.
        '\u{f0e0}' | '\u{f0e8}' => "→",
        _ => return out.push(plain_letter(c).or(look_up(SYMBOLS, c)).unwrap_or(c)),
    };
    out.push_str(several);
}

/// The plain form of a full-width character, or of a letter or digit in a mathematical font.
fn plain_letter(c: char) -> Option<char> {
    let ascii = |first: u8, index: u32| Some(char::from(first + index as u8));
    match u32::from(c) {
        code @ 0xff01..=0xff5e => ascii(b'!', code - 0xff01),
        code @ 0x1d400..=0x1d6a3 => match (code - 0x1d400) % 52 {
            index @ 0..26 => ascii(b'A', index),
            index => ascii(b'a', index - 26),
        },
        code @ 0x1d6a8..=0x1d7c9 => GREEK.chars().nth((code - 0x1d6a8) as usize % 58),
        code @ 0x1d7ce..=0x1d7ff => ascii(b'0', (code - 0x1d7ce) % 10),
        _ => look_up(LETTERS, c),
    }
}

fn look_up((fancy, plain): Table, c: char) -> Option<char> {
    plain.chars().nth(fancy[..fancy.find(c)?].chars().count())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_rows_of_each_table_match() {
        let accents = ACCENTS.map(|(_, with, without)| (with, without));
        for (fancy, plain) in [SYMBOLS, LETTERS, SCRIPTS].into_iter().chain(accents) {
            assert_eq!(fancy.chars().count(), plain.chars().count(), "{fancy}");
        }
    }

    #[test]
    fn places_lead_back_to_the_original() {
        let original = "𝑥 – eﬃ\u{ad}ce é";
        let plain = Plain::of(original);
        assert_eq!(plain.text, "x - effice é");
        let back = |range| &original[plain.place(Span::new(range), original).range()];
        assert_eq!([0..1, 2..3, 4..10, 11..13].map(back), ["𝑥", "–", "eﬃ\u{ad}ce", "é"]);
        assert_eq!(back(6..7), "ﬃ");
    }
}
