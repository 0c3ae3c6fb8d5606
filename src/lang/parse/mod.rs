//! Tokens to the surface tree, by recursive descent. This file has the [`Parser`]'s cursor and the
//! outermost rule; each of the others has one part of the grammar, or of its errors.

mod binders;
mod diagnose;
mod error;
mod habits;
mod help;
mod misreadings;
mod operators;
mod patterns;
#[cfg(test)]
mod tests;
mod types;

use super::limits::{Limit, NESTING, SOURCE_BYTES};
use super::syntax::{FreeVariable, Node, Pattern, PatternId, Source, Term, TermId, Tree};
use super::token::{Token, tokens, typeset_tokens};
use super::typography::plain_name;
use super::warning::Warning;
use super::{Fallible, Signature, Span};
use error::Wanted;
use std::borrow::Cow;

pub use error::SyntaxError;
pub use help::SyntaxHelp;
pub use types::TYPE_NAMES;

/// Whether typographic characters stand for plain ones.
#[derive(Clone, Copy)]
pub enum Reading {
    Exact,
    Typeset,
}

/// `[x : S, .. |-] M [: T]`
pub fn program(text: &str, reading: Reading) -> Fallible<Source<'_>> {
    let mut parser = Parser { reads_term: true, ..Parser::new(text, reading)? };
    let context = parser.context()?;
    let body = parser.term()?;
    let annotation = parser.annotation()?;
    parser.finish(annotation.is_some())?;
    if let Some(error) = parser.foreign_keyword() {
        return Err(error);
    }
    Ok(Source { text, tree: parser.tree, context, body, annotation, warnings: parser.warnings })
}

/// `[x : S, .. |-] T`
pub fn signature(text: &str, reading: Reading) -> Fallible<Signature> {
    let mut parser = Parser::new(text, reading)?;
    let context =
        parser.context()?.into_iter().map(|free| (free.name.to_owned(), free.ty)).collect();
    let result = parser.ty()?.ty;
    parser.finish(false)?;
    Ok(Signature { context, result })
}

struct Parser<'s> {
    text: &'s str,
    /// All but the comments, and then [`Token::End`].
    tokens: Vec<(Token, Span)>,
    at: usize,
    depth: usize,
    tree: Tree<'s>,
    warnings: Vec<Warning>,
    reading: Reading,
    /// Whether the text is a program, and not a signature.
    reads_term: bool,
}

impl<'s> Parser<'s> {
    fn new(text: &'s str, reading: Reading) -> Fallible<Parser<'s>> {
        if text.len() > SOURCE_BYTES {
            return Err(Limit::SourceBytes.at(Span::default()));
        }
        let mut kept = Vec::new();
        let all = match reading {
            Reading::Exact => tokens(text).collect(),
            Reading::Typeset => typeset_tokens(text),
        };
        for (token, span) in all {
            match token {
                Token::Comment => {}
                Token::UnclosedComment => return Err(diagnose::unclosed_comment(text, span)),
                Token::Stray => return Err(diagnose::stray(text, span)),
                _ => kept.push((token, span)),
            }
        }
        let end = kept.last().map_or(0, |(_, span)| span.end);
        kept.push((Token::End, Span { start: end, end }));
        let tree = Tree::default();
        let warnings = Vec::new();
        Ok(Parser {
            text,
            tokens: kept,
            at: 0,
            depth: 0,
            tree,
            warnings,
            reading,
            reads_term: false,
        })
    }

    fn context(&mut self) -> Fallible<Vec<FreeVariable<'s>>> {
        let mut context: Vec<FreeVariable> = Vec::new();
        if self.eat(Token::Turnstile)
            || !self.tokens.iter().any(|&(token, _)| token == Token::Turnstile)
        {
            return Ok(context);
        }
        // The free variables are played as one tuple, so the limits on a type hold for them
        // together.
        let mut tuple = None;
        loop {
            let name = self.word();
            let span = self.span();
            self.expect(Token::Name, Wanted::FreeVariable)?;
            if context.iter().any(|free| free.name == name) {
                return Err(SyntaxError::ListedTwice.at(span, Some(SyntaxHelp::RenameOne)));
            }
            self.expect(Token::Colon, Wanted::FreeVariableType)?;
            let types::Measured { ty, measure } = self.ty()?;
            tuple = Some(match tuple {
                Some(rest) => measure.join(rest).map_err(|limit| limit.at(span))?,
                None => measure,
            });
            context.push(FreeVariable {
                name,
                binder: self.add_pattern(Pattern::Name(name), span)?,
                ty,
            });
            if !self.eat(Token::Comma) {
                self.expect(Token::Turnstile, Wanted::CommaOrTurnstile)?;
                return Ok(context);
            }
        }
    }

    /// `annotated` says that the program's type has just been read.
    fn finish(&self, annotated: bool) -> Fallible<()> {
        if self.peek() == Token::End { Ok(()) } else { Err(self.left_over(annotated)) }
    }

    fn peek(&self) -> Token {
        self.tokens[self.at].0
    }

    fn peek_ahead(&self, distance: usize) -> Token {
        self.tokens.get(self.at + distance).map_or(Token::End, |&(token, _)| token)
    }

    /// The place of the next token.
    fn span(&self) -> Span {
        self.tokens[self.at].1
    }

    /// The text of the next token.
    fn word(&self) -> &'s str {
        &self.text[self.span().range()]
    }

    /// The text of the next token, to compare with a word of the language.
    fn plain_word(&self) -> Cow<'s, str> {
        match self.reading {
            Reading::Exact => Cow::Borrowed(self.word()),
            Reading::Typeset => plain_name(self.word()),
        }
    }

    /// From `start` to the end of the last token taken.
    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].1)
    }

    /// Takes the next token, and gives its place.
    fn advance(&mut self) -> Span {
        let span = self.span();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        span
    }

    fn eat(&mut self, token: Token) -> bool {
        let found = self.peek() == token;
        if found {
            self.advance();
        }
        found
    }

    fn expect(&mut self, token: Token, wanted: Wanted) -> Fallible<()> {
        if self.eat(token) { Ok(()) } else { Err(self.expected(wanted)) }
    }

    /// Takes the bracket that closes the one at `opener`.
    fn close(&mut self, opener: Span, closer: Token) -> Fallible<()> {
        if self.eat(closer) { Ok(()) } else { Err(self.unclosed(opener, closer)) }
    }

    /// Runs a rule one level further in. Every cycle of the grammar passes through here.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Fallible<T>) -> Fallible<T> {
        self.within_nesting(self.depth, self.span())?;
        self.depth += 1;
        let parsed = rule(self);
        self.depth -= 1;
        parsed
    }

    #[inline(never)]
    fn within_nesting(&self, levels: usize, span: Span) -> Fallible<()> {
        if levels > NESTING { Err(Limit::Nesting.at(span)) } else { Ok(()) }
    }

    /// Adds a term that runs from `start` to the last token taken.
    fn add(&mut self, form: Term<'s>, start: Span) -> Fallible<TermId> {
        let span = self.since(start);
        let height = self.tree.term_height(&form);
        self.within_nesting(height, span)?;
        self.tree.terms.push(Node { form, span, height });
        Ok(TermId(self.tree.terms.len() - 1))
    }

    fn add_pattern(&mut self, form: Pattern<'s>, span: Span) -> Fallible<PatternId> {
        let height = self.tree.pattern_height(&form);
        self.within_nesting(height, span)?;
        self.tree.patterns.push(Node { form, span, height });
        Ok(PatternId(self.tree.patterns.len() - 1))
    }
}

/// The bracket that closes this one.
fn closer(opener: Token) -> Option<Token> {
    match opener {
        Token::OpenParen => Some(Token::CloseParen),
        Token::OpenSquare => Some(Token::CloseSquare),
        Token::OpenAngle => Some(Token::CloseAngle),
        _ => None,
    }
}
