//! The [`Font`]s of a scene, and how much room their text needs.
//!
//! A scene is laid out with no font at hand. The widths here are those of DejaVu, rounded up;
//! it is the widest of the common faces, so text fits in whichever one draws it.

use unicode_width::UnicodeWidthChar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Font {
    /// Types.
    Math,
    /// Values.
    Code,
    /// Names of moves, and notes.
    Name,
    /// Numbers of moves, and captions.
    Small,
}

impl Font {
    /// In pixels.
    pub fn size(self) -> i32 {
        match self {
            Font::Math => 17,
            Font::Code | Font::Name => 13,
            Font::Small => 11,
        }
    }

    /// How far the baseline is below the middle of the line.
    pub fn drop(self) -> i32 {
        (self.size() + 1) / 3
    }

    pub fn width(self, text: &str) -> i32 {
        let hundredths: usize = text.chars().map(|letter| self.advance(letter)).sum();
        (hundredths * self.size() as usize).div_ceil(100) as i32
    }

    /// A text in lines that are no wider than this, as far as its words allow.
    pub fn wrapped(self, text: &str, widest: i32) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for word in text.split(' ').filter(|_| !text.is_empty()) {
            match lines.last_mut() {
                Some(line) if self.width(line) + self.width(word) < widest => {
                    line.extend([" ", word])
                }
                _ => lines.push(word.to_owned()),
            }
        }
        lines
    }

    /// In hundredths of an em.
    fn advance(self, letter: char) -> usize {
        match letter {
            ' '..='~' if self == Font::Code => 61,
            ' ' | 'i' | 'j' | 'l' | '.' | ',' | '\'' | ':' | ';' | '|' => 33,
            'f' | 't' | '(' | ')' | '[' | ']' | '-' | '!' | 'I' | 'J' | '/' | '\\' | '₀'..='₉' => {
                40
            }
            'r' | '"' => 46,
            'c' | 's' | 'z' | '_' | '*' => 55,
            'm' | 'w' | 'M' | 'W' | '@' | '%' => 100,
            'a'..='z' | '0'..='9' | 'à'..='å' | 'ç'..='ÿ' => 64,
            'α'..='ω' => 76,
            '!'..='~' | '→' | '×' | '⊢' | 'Α'..='Ω' => 86,
            _ => [0, 104, 110][letter.width().unwrap_or(1).min(2)],
        }
    }
}
