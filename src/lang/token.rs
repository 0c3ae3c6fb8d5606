//! Text to [`Token`]s. Lexing never fails: what is not of the language is a [`Token::Stray`].

use super::{Plain, Span};
use logos::Logos;

/// A keyword or a symbol in all its spellings, or one of the open classes that [`tokens`] finds.
#[derive(Logos, Clone, Copy, Debug, PartialEq, Eq)]
#[rustfmt::skip]
pub enum Token {
    #[token("let")] Let,
    #[token("rec")] Rec,
    #[token("in")] In,
    #[token("fun")] #[token("fn")] #[token("\\")] #[token("λ")] #[token("𝜆")] Fun,
    #[token("match")] Match,
    #[token("case")] Case,
    #[token("as")] #[token("of")] As,
    #[token("with")] With,
    #[token("catch")] Catch,
    #[token("handle")] Handle,
    #[token("if")] #[token("If")] If,
    #[token("then")] Then,
    #[token("else")] Else,
    #[token("true")] True,
    #[token("false")] False,
    #[token("diverge")] #[token("⊥")] #[token("\u{3a9}")] #[token("\u{2126}")] Diverge,
    #[token("mod")] Mod,

    #[token("(")] OpenParen,
    #[token(")")] CloseParen,
    #[token("[")] OpenSquare,
    #[token("]")] CloseSquare,
    #[token("⟨")] #[token("\u{2329}")] #[token("\u{3008}")] OpenAngle,
    #[token("⟩")] #[token("\u{232a}")] #[token("\u{3009}")] CloseAngle,
    #[token("_")] Underscore,
    #[token(",")] Comma,
    #[token(".")] Dot,
    #[token(":")] Colon,
    #[token(";")] Semicolon,
    #[token("|")] Bar,
    #[token("|-")] #[token("⊢")] Turnstile,
    #[token("->")] #[token("=>")] #[token("→")] #[token("⇒")] #[token("↦")]
    // How a PDF spells the long arrows.
    #[token("-→")] #[token("=⇒")] Arrow,
    #[token(":=")] #[token("≔")] Assign,
    #[token("!")] Bang,
    #[token("||")] #[token("∨")] Or,
    #[token("&&")] #[token("∧")] And,
    #[token("=")] #[token("==")] Equal,
    #[token("<>")] #[token("!=")] #[token("/=")] #[token("≠")]
    #[token("=\u{338}")] #[token("\u{338}=")] Unequal,
    #[token("<")] Less,
    #[token("<=")] #[token("≤")] AtMost,
    #[token(">")] Greater,
    #[token(">=")] #[token("≥")] AtLeast,
    #[token("+")] Plus,
    #[token("-")] #[token("\u{2212}")] Minus,
    #[token("*")] #[token("×")] #[token("∗")] Star,
    #[token("/")] Slash,

    Name,
    Number,
    Comment,
    /// From a `(*` that nothing closes to the end of the text.
    UnclosedComment,
    Stray,
    /// What the parser sees after the last token.
    End,
}

impl Token {
    pub fn is_keyword(self) -> bool {
        self as u8 <= Token::Mod as u8
    }
}

/// Scheme's names for `callcc`. Each is one stray token, so that it gets a message of its own.
pub const SCHEME_CALLCC: [&str; 2] = ["call/cc", "call-with-current-continuation"];

/// The tokens of a text, comments included.
pub fn tokens(text: &str) -> impl Iterator<Item = (Token, Span)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_space);
        let start = text.len() - rest.len();
        let (token, length) = first_token(rest)?;
        rest = &rest[length..];
        Some((token, Span::new(start..start + length)))
    })
}

/// The tokens of a text that has been typeset: those of its [`Plain`] form, at their places in it.
pub fn typeset_tokens(text: &str) -> Vec<(Token, Span)> {
    let plain = Plain::of(text);
    tokens(&plain.text).map(|(token, span)| (token, plain.place(span, text))).collect()
}

/// Whether the whole text is one keyword.
pub fn is_keyword(text: &str) -> bool {
    first_token(text).is_some_and(|(token, length)| token.is_keyword() && length == text.len())
}

/// Whether the whole text is one name.
pub fn is_name(text: &str) -> bool {
    first_token(text) == Some((Token::Name, text.len()))
}

fn first_token(text: &str) -> Option<(Token, usize)> {
    let first = text.chars().next()?;
    Some(if text.starts_with("(*") {
        comment(text.as_bytes())
    } else if starts_word(first) {
        word(text)
    } else {
        fixed_token(text).unwrap_or((Token::Stray, first.len_utf8()))
    })
}

fn fixed_token(text: &str) -> Option<(Token, usize)> {
    let mut lexer = Token::lexer(text);
    Some((lexer.next()?.ok()?, lexer.span().end))
}

fn word(text: &str) -> (Token, usize) {
    let word_ends_at = |rest: &str| !rest.starts_with(continues_word);
    if let Some(name) =
        SCHEME_CALLCC.iter().find(|name| text.strip_prefix(**name).is_some_and(word_ends_at))
    {
        return (Token::Stray, name.len());
    }
    let word = &text[..text.find(|c| !continues_word(c)).unwrap_or(text.len())];
    let token = if !word.starts_with(|c: char| c.is_ascii_digit()) {
        fixed_token(word)
            .filter(|&(_, length)| length == word.len())
            .map_or(Token::Name, |(token, _)| token)
    } else if word.bytes().all(|byte| byte.is_ascii_digit() || byte == b'_') {
        Token::Number
    } else {
        Token::Stray
    };
    (token, word.len())
}

/// Comments nest.
fn comment(text: &[u8]) -> (Token, usize) {
    let mut depth = 1;
    let mut at = 2;
    while depth > 0 {
        match text.get(at..at + 2) {
            Some(b"(*") => {
                depth += 1;
                at += 2;
            }
            Some(b"*)") => {
                depth -= 1;
                at += 2;
            }
            Some(_) => at += 1,
            None => return (Token::UnclosedComment, text.len()),
        }
    }
    (Token::Comment, at)
}

/// White space, and the invisible characters that come along with pasted text.
fn is_space(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}')
}

fn starts_word(c: char) -> bool {
    c == '_' || c.is_ascii_digit() || (c.is_alphabetic() && !matches!(c, 'λ' | '𝜆'))
}

fn continues_word(c: char) -> bool {
    c.is_alphanumeric() || matches!(c, '_' | '\'' | '′' | '’' | '\u{300}'..='\u{36f}')
}
