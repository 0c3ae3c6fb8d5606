//! The [`Token`]s of a play against an ML module, and what its literals stand for.

use logos::Logos;

#[derive(Logos, Clone, Copy, Debug, PartialEq)]
#[logos(skip r"[ \t\u{a0}\u{feff}\u{2000}-\u{200f}\u{202f}\u{205f}\u{3000}]+")]
pub enum Token {
    #[regex(r"[\r\n\x0b\x0c\u{2028}\u{2029}]")]
    LineEnd,
    /// A `#` that starts no value starts a comment.
    #[token("#", skip_line)]
    Comment,
    #[regex(r"[-~−]?[0-9][0-9_]*")]
    Number,
    /// With the modules before it.
    #[regex(r"[A-Za-z_][A-Za-z0-9_']*(\.[A-Za-z_][A-Za-z0-9_']*)*")]
    Word,
    /// `~x:` or `?x:`
    #[regex(r"[~?][a-z_][A-Za-z0-9_']*:")]
    Label,
    #[regex(r"#[0-9]+\.[0-9]+")]
    #[token("#new")]
    Handle,
    #[regex(r#""([^"\\\r\n]|\\[^\r\n])*""#)]
    Text,
    #[regex(r#"#"([^"\\\r\n]|\\[^\r\n])*""#)]
    #[regex(r"'([^'\\\r\n]|\\[^\r\n][0-9a-fA-F]*)'")]
    Character,
    #[regex(r"[;(),.^*={}\[\]]|\[\||\|\]|#\[|:=|<-")]
    Mark,
}

fn skip_line(lexer: &mut logos::Lexer<Token>) {
    lexer.bump(lexer.remainder().find(['\r', '\n']).unwrap_or(lexer.remainder().len()));
}

/// The bytes of a literal, given what is between its quotes. It takes both languages' escapes.
pub fn unescaped(text: &str) -> Option<Vec<u8>> {
    let mut bytes = Vec::new();
    let mut rest = text;
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend(plain.bytes());
        let number = |from: usize, to: usize, radix| {
            let digits = escape.get(from..to).filter(|digits| !digits.starts_with('+'))?;
            Some((u8::from_str_radix(digits, radix).ok()?, to))
        };
        let (byte, length) = match escape.as_bytes() {
            [b'0'..=b'9', ..] => number(0, 3, 10)?,
            [b'x', ..] => number(1, 3, 16)?,
            [b'o', ..] => number(1, 4, 8)?,
            [b'u', ..] => number(1, 5, 16)?,
            [b'^', letter @ b'@'..=b'_', ..] => (letter - b'@', 2),
            [sign @ (b'\\' | b'"' | b'\'' | b' '), ..] => (*sign, 1),
            [letter, ..] => (7 + b"abtnvfr".iter().position(|each| each == letter)? as u8, 1),
            [] => return None,
        };
        bytes.push(byte);
        rest = &escape[length..];
    }
    bytes.extend(rest.bytes());
    Some(bytes)
}
