//! Where the parser notes that ML would read the text otherwise: see [`Misreading`].

use super::Parser;
use crate::lang::Span;
use crate::lang::builtin::{Builtin, Macro};
use crate::lang::syntax::{PatternId, Statement, Term, TermId};
use crate::lang::token::Token;
use crate::lang::warning::{Misreading, Role, Warning};

const KNOWN_CONSTRUCTORS: &str =
    "None Some NONE SOME Nothing Just Left Right Inl Inr INL INR Ok Nil Cons True False";

/// Words that come between `let` and the name, in some language.
const MODIFIERS: &str = "val var mutable mut inline nonrec lazy open exception";

pub fn is_among(word: &str, words: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

pub fn is_capitalised(word: &str) -> bool {
    word.starts_with(|c: char| c.is_ascii_uppercase())
}

pub fn is_injection(word: &str) -> bool {
    matches!(Builtin::named(word), Some(Builtin::Macro(Macro::Inject(_))))
}

impl Parser<'_> {
    fn warn(&mut self, kind: Misreading, span: Span) {
        self.warnings.push(Warning { kind, span });
    }

    /// The index of the first token that starts at or after an offset.
    fn token_from(&self, offset: u32) -> usize {
        self.tokens.partition_point(|(_, span)| span.start < offset).min(self.tokens.len() - 1)
    }

    /// After a name in a pattern.
    #[inline(never)]
    pub(super) fn note_binder(&mut self, binder: PatternId, word: &str) {
        let applied = self.at_pattern(0);
        let role = match word {
            "ref" if applied => Role::Reference,
            "nil" | "tt" | "ff" => Role::Constructor,
            _ if is_injection(word) && applied && !is_injection(self.word()) => Role::Constructor,
            _ if is_among(word, KNOWN_CONSTRUCTORS) => Role::KnownConstructor,
            _ if is_capitalised(word) => Role::Constructor,
            _ => return,
        };
        self.warn(Misreading::Bound { binder, role }, self.tree[binder].span);
    }

    /// Forgets what was noted of the names bound since `keyword`, in a form that ML does not have.
    pub(super) fn excuse_binders(&mut self, keyword: Span) {
        while self.warnings.pop_if(|warning| warning.span.start > keyword.start).is_some() {}
    }

    /// After a `let` whose pattern is one name. `noted` is how many warnings came before it.
    #[inline(never)]
    pub(super) fn note_definition(
        &mut self,
        binder: PatternId,
        noted: usize,
        function: bool,
        definition: Span,
    ) {
        let span = self.tree[binder].span;
        let word = &self.text[span.range()];
        let role = match self.warnings.get(noted) {
            Some(&Warning { kind: Misreading::Bound { role, .. }, span: at }) if at == span => {
                self.warnings.remove(noted);
                role
            }
            _ if function && is_among(word, MODIFIERS) => Role::Modifier,
            _ => return,
        };
        // `let K x y = ..` and `let N = 3` are a mathematician's names.
        if function && word.len() > 1 {
            self.warn(Misreading::Defined { binder, role, definition }, span);
        } else if role == Role::KnownConstructor {
            self.warn(Misreading::Bound { binder, role: Role::Constructor }, span);
        }
    }

    /// The first statement of a term that begins `M; ..` and has no brackets of its own.
    fn first_of_sequence(&self, term: TermId) -> Option<TermId> {
        let Term::Block(statements, _) = &self.tree[term].form else { return None };
        let &Statement::Do(first) = statements.first()? else { return None };
        (self.tree[term].span.end == self.tokens[self.at - 1].1.end).then_some(first)
    }

    /// After what stands in square brackets.
    #[inline(never)]
    pub(super) fn note_list(&mut self, opener: Span, contents: TermId) {
        if self.first_of_sequence(contents).is_some() {
            self.warn(Misreading::List, opener.to(self.span()));
        }
    }

    /// After the body of a function.
    #[inline(never)]
    pub(super) fn note_function_body(&mut self, keyword: Span, body: TermId) {
        if let Some(first) =
            self.first_of_sequence(body).filter(|_| &self.text[keyword.range()] == "fn")
        {
            let after = &self.tokens[self.token_from(self.tree[first].span.end)..];
            if let Some(&(_, semicolon)) =
                after.iter().find(|(token, _)| *token == Token::Semicolon)
            {
                self.warn(Misreading::SemicolonInFn, semicolon);
            }
        }
    }

    /// At an infix operator.
    #[inline(never)]
    pub(super) fn note_operator(&mut self) {
        let span = self.span();
        if self.text[span.start as usize..].starts_with("<-") {
            self.warn(Misreading::LeftArrow, Span { end: span.start + 2, ..span });
        }
    }

    /// At the comma that follows a part of a tuple in round brackets.
    #[inline(never)]
    pub(super) fn note_comma(&mut self, part: TermId) {
        if let Some(keyword) = self.open_form(part) {
            self.warn(Misreading::Comma { keyword, form: keyword.to(self.span()) }, self.span());
        }
    }

    /// The keyword of the outermost form of OCaml's that ends at the cursor, with no bracket to end
    /// it.
    fn open_form(&self, mut term: TermId) -> Option<Span> {
        let keyword = |start: Span| {
            let span = self.tokens[self.token_from(start.start)].1;
            is_among(&self.text[span.range()], "fun let match").then_some(span)
        };
        let opened_by = |statement: &Statement| match *statement {
            Statement::Let(_, _, span) | Statement::LetRec(_, _, span) => keyword(span),
            Statement::Match(pattern, _) => {
                let (before, span) =
                    self.tokens[self.token_from(self.tree[pattern].span.start) - 1];
                (before == Token::With).then_some(span)
            }
            Statement::Do(_) => None,
        };
        while self.tree[term].span.end == self.tokens[self.at - 1].1.end {
            let node = &self.tree[term];
            let (found, last) = match node.form {
                Term::Lambda(_, body) => (keyword(node.span), body),
                Term::Case(_, [_, (_, body)]) => (keyword(node.span), body),
                Term::Block(ref statements, last) => (statements.iter().find_map(opened_by), last),
                Term::Apply(_, last)
                | Term::Operate(_, _, last)
                | Term::And(_, last)
                | Term::Or(_, last)
                | Term::Assign(_, last)
                | Term::If(_, last, None)
                | Term::If(_, _, Some(last)) => (None, last),
                _ => return None,
            };
            if found.is_some() {
                return found;
            }
            term = last;
        }
        None
    }
}
