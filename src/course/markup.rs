//! The marks in a lesson's text: [`inlines`] cuts it into [`Inline`] pieces.

/// A piece of a lesson's text.
#[derive(Debug, PartialEq)]
pub enum Inline<'a> {
    Plain(&'a str),
    /// `` `code` ``
    Code(&'a str),
    /// `*emphasis*`
    Emphasis(&'a str),
    /// `[[text|term]]` or `[[term]]`: words that lead to the glossary
    Term(&'a str, &'a str),
}

/// Cuts text at its marks. A mark that is never closed is plain text.
pub fn inlines(mut text: &str) -> Vec<Inline<'_>> {
    let mut pieces = Vec::new();
    while let Some(start) = text.find(['`', '*', '[']) {
        let (plain, rest) = text.split_at(start);
        let (piece, after) = marked(rest).unwrap_or((Inline::Plain(&rest[..1]), &rest[1..]));
        pieces.extend([Inline::Plain(plain), piece]);
        text = after;
    }
    pieces.push(Inline::Plain(text));
    pieces
}

/// The marked piece that a text begins with, and what follows it.
fn marked(text: &str) -> Option<(Inline<'_>, &str)> {
    let between = |open: &str, close: &str| text.strip_prefix(open)?.split_once(close);
    if let Some((code, after)) = between("`", "`") {
        return Some((Inline::Code(code), after));
    }
    if let Some((words, after)) = between("*", "*") {
        let is_emphasis = !words.is_empty() && words.trim() == words;
        return is_emphasis.then_some((Inline::Emphasis(words), after));
    }
    let (link, after) = between("[[", "]]")?;
    let (words, term) = link.split_once('|').unwrap_or((link, link));
    Some((Inline::Term(words, term), after))
}
