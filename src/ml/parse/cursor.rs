//! A [`Parser`] is a place in a list of tokens. Each grammar adds its rules as methods.
//!
//! Two things are held to [`NESTING`]: how deep the rules call each other, and how high the tree
//! is, which a loop can raise too, as in `a + b + c`.

use super::error::{Error, Found};
use super::{Feature, Kind, Origin, Problem, Token, Wanted};
use crate::lang::Span;
use crate::lang::limits::NESTING;
use crate::ml::syntax::{Expr, ExprForm, Name, Node, Type};

pub type Parsed<T> = Result<T, Box<Error>>;

pub struct Parser<'t, Grammar> {
    pub grammar: Grammar,
    pub origin: Origin,
    text: &'t str,
    /// With no comments. The last is [`Kind::End`], which is never passed.
    tokens: Vec<Token>,
    at: usize,
    depth: usize,
    /// The start and the height of each finished node that has no parent yet, in order.
    heights: Vec<(u32, usize)>,
}

impl<'t, Grammar> Parser<'t, Grammar> {
    pub fn new(text: &'t str, mut tokens: Vec<Token>, grammar: Grammar, origin: Origin) -> Self {
        tokens.retain(|token| !matches!(token.kind, Kind::Comment));
        Parser { grammar, origin, text, tokens, at: 0, depth: 0, heights: Vec::new() }
    }

    fn token(&self, ahead: usize) -> &Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)]
    }

    pub fn kind(&self) -> &Kind {
        self.kind_at(0)
    }

    pub fn kind_at(&self, ahead: usize) -> &Kind {
        &self.token(ahead).kind
    }

    pub fn span(&self) -> Span {
        self.token(0).span
    }

    pub fn word(&self) -> &'t str {
        self.word_at(0)
    }

    /// A token's spelling. That of a string has its quotes, so it is never taken for a keyword.
    pub fn word_at(&self, ahead: usize) -> &'t str {
        self.text_at(self.token(ahead).span)
    }

    pub fn text_at(&self, span: Span) -> &'t str {
        &self.text[span.range()]
    }

    pub fn is(&self, word: &str) -> bool {
        self.word() == word
    }

    /// Whether these are the next tokens.
    pub fn are(&self, words: &[&str]) -> bool {
        words.iter().enumerate().all(|(ahead, &word)| self.word_at(ahead) == word)
    }

    /// Where a word stands for the last time in the whole text.
    pub fn last_place_of(&self, word: &str) -> Option<Span> {
        self.tokens.iter().map(|token| token.span).rfind(|&span| self.text_at(span) == word)
    }

    pub fn is_done(&self) -> bool {
        matches!(self.kind(), Kind::End)
    }

    /// Passes a token, and returns its place.
    pub fn advance(&mut self) -> Span {
        let span = self.span();
        self.at = (self.at + 1).min(self.tokens.len() - 1);
        span
    }

    pub fn eat(&mut self, word: &str) -> bool {
        self.eat_all(&[word])
    }

    pub fn eat_all(&mut self, words: &[&str]) -> bool {
        let are_there = self.are(words);
        if are_there {
            self.at += words.len();
        }
        are_there
    }

    /// Passes a token, and returns it as a name.
    pub fn take_name(&mut self) -> Name {
        Name { text: self.word().into(), span: self.advance() }
    }

    pub fn expect(&mut self, word: &'static str) -> Parsed<()> {
        if self.eat(word) { Ok(()) } else { self.expected(Wanted::Word(word)) }
    }

    /// Passes the bracket or keyword that goes with the one at `opener`.
    pub fn close(&mut self, word: &'static str, opener: Span) -> Parsed<()> {
        if self.eat(word) { Ok(()) } else { self.expected(Wanted::Partner { word, opener }) }
    }

    pub fn expect_end(&self) -> Parsed<()> {
        match self.kind() {
            Kind::End => Ok(()),
            Kind::Invalid(problem) => self.fail(*problem),
            _ => self.fail(Problem::Leftover),
        }
    }

    /// Fails at the next token.
    pub fn expected<T>(&self, wanted: Wanted) -> Parsed<T> {
        let found = match self.kind() {
            Kind::Invalid(problem) => return self.fail(*problem),
            Kind::End => Found::End,
            Kind::Keyword => Found::Keyword,
            _ => Found::Other,
        };
        self.fail(Problem::Expected(wanted, found))
    }

    pub fn fail<T>(&self, problem: Problem) -> Parsed<T> {
        Err(problem.at(self.span()))
    }

    pub fn refuse<T>(&self, feature: Feature) -> Parsed<T> {
        self.fail(Problem::Unsupported(feature))
    }

    /// Refuses a feature if the next token is the one that it starts with.
    pub fn refuse_at(&self, word: &str, feature: Feature) -> Parsed<()> {
        if self.is(word) { self.refuse(feature) } else { Ok(()) }
    }

    /// One part or more.
    pub fn separated<T>(
        &mut self,
        separator: &str,
        mut part: impl FnMut(&mut Self) -> Parsed<T>,
    ) -> Parsed<Vec<T>> {
        let mut parts = Vec::new();
        loop {
            parts.push(part(self)?);
            if !self.eat(separator) {
                return Ok(parts);
            }
        }
    }

    /// The part that follows a word, if the word is next.
    pub fn after<T>(
        &mut self,
        word: &str,
        part: impl FnOnce(&mut Self) -> Parsed<T>,
    ) -> Parsed<Option<T>> {
        if self.eat(word) { part(self).map(Some) } else { Ok(None) }
    }

    /// Runs a rule one level down. Every cycle of rules goes through this, and the longest do
    /// twice, to fit the stack of a browser's worker.
    pub fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.depth >= NESTING {
            return self.fail(Problem::TooDeep);
        }
        self.depth += 1;
        let result = rule(self);
        self.depth -= 1;
        result
    }

    /// From `start` to the last token that was passed.
    pub fn since(&self, start: Span) -> Span {
        let last = self.tokens[self.at.saturating_sub(1)].span;
        Span { start: start.start, end: last.end.max(start.start) }
    }

    /// A node that reaches from `start` to the last token that was passed. All the nodes that were
    /// made in that stretch count as its children.
    pub fn node<Form>(&mut self, start: Span, form: Form) -> Parsed<Node<Form>> {
        let span = self.since(start);
        let mut height = 1;
        while let Some((_, child)) = self.heights.pop_if(|(from, _)| *from >= span.start) {
            height = height.max(child + 1);
        }
        if height > NESTING {
            return Err(Problem::TooDeep.at(span));
        }
        self.heights.push((span.start, height));
        Ok(Node { form, span })
    }

    /// The expression that was just read, with its type if it has one.
    pub fn annotated(&mut self, inner: Expr, ty: Option<Type>) -> Parsed<Expr> {
        match ty {
            Some(ty) => self.node(inner.span, ExprForm::Annotated(Box::new(inner), ty)),
            None => Ok(inner),
        }
    }

    /// The only part, or else a node of them all.
    pub fn group<Form>(
        &mut self,
        start: Span,
        parts: Vec<Node<Form>>,
        form: fn(Vec<Node<Form>>) -> Form,
    ) -> Parsed<Node<Form>> {
        match <[Node<Form>; 1]>::try_from(parts) {
            Ok([only]) => Ok(self.widened(start, only)),
            Err(parts) => self.node(start, form(parts)),
        }
    }

    /// The same node, with the brackets around it as part of its place.
    pub fn widened<Form>(&self, start: Span, node: Node<Form>) -> Node<Form> {
        Node { span: self.since(start), ..node }
    }
}
