//! The [`TokenClass`] of each token, for an editor. It needs no parse, so it works on half-typed
//! text.

use super::Span;
use super::builtin::Builtin;
use super::parse::TYPE_NAMES;
use super::token::{Token, typeset_tokens};
use super::typography::plain_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    Keyword,
    Builtin,
    Number,
    /// A string or a character of ML.
    String,
    Comment,
    Type,
    Symbol,
}

/// The tokens of any text, in order. Plain names and stray characters are left out.
pub fn highlight(text: &str) -> Vec<(Span, TokenClass)> {
    // While a type is being read, how many of its brackets are open.
    let mut in_type = None;
    let classify = |(token, span): (Token, Span)| {
        let word = &*plain_name(&text[span.range()]);
        in_type = still_in_type(in_type, token, word);
        let class = match token {
            Token::Comment | Token::UnclosedComment => TokenClass::Comment,
            Token::Name | Token::Number | Token::Diverge if in_type.is_some() => TokenClass::Type,
            Token::Number => TokenClass::Number,
            Token::Name => Builtin::named(word).map(|_| TokenClass::Builtin)?,
            Token::Stray => return None,
            _ if token.is_keyword() => TokenClass::Keyword,
            _ => TokenClass::Symbol,
        };
        Some((span, class))
    };
    typeset_tokens(text).into_iter().filter_map(classify).collect()
}

/// A type begins at a `:`, and lasts while its tokens could belong to one.
fn still_in_type(open: Option<usize>, token: Token, word: &str) -> Option<usize> {
    match token {
        Token::Colon => Some(0),
        Token::OpenParen | Token::OpenSquare => Some(open? + 1),
        Token::CloseParen | Token::CloseSquare => open?.checked_sub(1),
        Token::Arrow | Token::Plus | Token::Star | Token::Comment => open,
        _ => open.filter(|_| matches!(word, "0" | "1" | "⊥") || TYPE_NAMES.contains(&word)),
    }
}

#[cfg(test)]
mod tests {
    /// Each token is followed by the initial of its class.
    fn check(input: &str, expect: &str) {
        let shown = |(span, class): (super::Span, _)| {
            format!("{}{}", &input[span.range()], &format!("{class:?}")[..1])
        };
        assert_eq!(
            super::highlight(input).into_iter().map(shown).collect::<Vec<_>>().join(" "),
            expect
        );
    }

    #[test]
    fn classes() {
        check("let x = ref 1 in x (* c *)", "letK =S refB 1N inK (* c *)C");
        check("λx. (x : int ref) + 1 : 1", "λK .S (S :S intT refT )S +S 1N :S 1T");
        check("f : (1 -> 0) |- 0", ":S (S 1T ->S 0T )S |-S 0N");
        check("§ é 1 (* (* *)", "1N (* (* *)C");
    }
}
