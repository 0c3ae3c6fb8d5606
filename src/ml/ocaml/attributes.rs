//! Attributes mean nothing to a program, so they are taken out before it is parsed.

use super::operators::Level;
use crate::ml::parse::{Kind, Problem, Token};

/// One trace is left. `a + b [@x] * c` is `(a + b) * c`, so an attribute before an operator that
/// binds tighter than it does stays, as one token.
pub fn strip(text: &str, tokens: Vec<Token>) -> Vec<Token> {
    let mut kept: Vec<Token> = Vec::with_capacity(tokens.len());
    let tokens = tokens.into_iter().filter(|token| !matches!(token.kind, Kind::Comment));
    let mut tokens = tokens.peekable();
    while let Some(token) = tokens.next() {
        let (span, opener) = (token.span, &text[token.span.range()]);
        if !opener.starts_with("[@") {
            kept.push(token);
            continue;
        }
        let mut depth = 1;
        while depth > 0 {
            let Some(inner) = tokens.next_if(|inner| !matches!(inner.kind, Kind::End)) else {
                kept.push(Token { kind: Kind::Invalid(Problem::UnclosedAttribute), span });
                break;
            };
            match text[inner.span.range()].as_bytes() {
                [b'[', ..] => depth += 1,
                b"]" | b"|]" => depth -= 1,
                _ => {}
            }
        }
        let next = tokens.peek().and_then(|next| Level::of(&next.kind, &text[next.span.range()]));
        let follows_keyword = kept.last().is_some_and(|last| {
            let ends_operand =
                matches!(&text[last.span.range()], "end" | "done" | "true" | "false");
            matches!(last.kind, Kind::Keyword) && !ends_operand
        });
        if opener == "[@" && next > Some(Level::Attribute) && !follows_keyword {
            kept.push(Token { kind: Kind::Attribute, span });
        }
    }
    kept
}
