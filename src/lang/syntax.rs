//! The surface language: a [`Source`] is a [`Tree`] of [`Term`]s and [`Pattern`]s.
//!
//! Nodes sit in flat lists, children before parents, and refer to each other by index. So dropping
//! a tree does not recurse, and later phases keep what they learn in lists of the same length.

use super::builtin::Builtin;
use super::core::{Operator, Tag};
use super::warning::Warning;
use super::{Span, Type};
use std::ops::Index;

#[derive(Clone, Copy, Debug)]
pub struct TermId(pub usize);

#[derive(Clone, Copy, Debug)]
pub struct PatternId(pub usize);

/// `x : S, .. |- M : T`
pub struct Source<'s> {
    pub text: &'s str,
    pub tree: Tree<'s>,
    pub context: Vec<FreeVariable<'s>>,
    pub body: TermId,
    pub annotation: Option<(Type, Span)>,
    /// Some of these fall, once it is known which names are used.
    pub warnings: Vec<Warning>,
}

/// `x : S`, before the turnstile.
pub struct FreeVariable<'s> {
    pub name: &'s str,
    pub binder: PatternId,
    pub ty: Type,
}

#[derive(Default)]
pub struct Tree<'s> {
    pub terms: Vec<Node<Term<'s>>>,
    pub patterns: Vec<Node<Pattern<'s>>>,
}

pub struct Node<T> {
    pub form: T,
    pub span: Span,
    /// How many levels lie below this node.
    pub height: usize,
}

pub enum Term<'s> {
    /// `x`
    Name(&'s str),
    /// The built-in behind `!M` or a declaration, which no binder can shadow
    Builtin(Builtin),
    /// `()`
    Unit,
    /// `42`
    Int(i64),
    /// `true`, `false`
    Truth(Tag),
    /// `diverge`
    Diverge,
    /// `(M, N)`
    Pair(TermId, TermId),
    /// `(M : T)`
    Annotated(TermId, Type),
    /// `fun p -> M`
    Lambda(PatternId, TermId),
    /// `M N`
    Apply(TermId, TermId),
    /// `M + N`, `M = N`, ..
    Operate(Operator, TermId, TermId),
    /// `M && N`
    And(TermId, TermId),
    /// `M || N`
    Or(TermId, TermId),
    /// `M := N`
    Assign(TermId, TermId),
    /// `if M then N [else N]`
    If(TermId, TermId, Option<TermId>),
    /// `case M as in1(p). N | in2(p). N`
    Case(TermId, [(PatternId, TermId); 2]),
    /// `catch e in N`
    Catch(TermId, TermId),
    /// `handle e in N with M`
    Handle(TermId, TermId, TermId),
    /// A chain of statements, each in scope for the rest, and the term that ends it
    Block(Vec<Statement>, TermId),
}

#[derive(Clone, Copy)]
pub enum Statement {
    /// `M; ..`
    Do(TermId),
    /// `let p = M in ..`, or a declaration
    Let(PatternId, TermId, Span),
    /// `let rec f = M in ..`
    LetRec(PatternId, TermId, Span),
    /// `match M as p. ..`
    Match(PatternId, TermId),
}

pub enum Pattern<'s> {
    /// `x`
    Name(&'s str),
    /// `_`
    Wildcard,
    /// `()`
    Unit,
    /// `(p, q)`
    Pair(PatternId, PatternId),
    /// `(p : T)`
    Annotated(PatternId, Type),
}

impl Statement {
    fn term(&self) -> TermId {
        let (Statement::Do(term)
        | Statement::Let(_, term, _)
        | Statement::LetRec(_, term, _)
        | Statement::Match(_, term)) = self;
        *term
    }
}

impl Tree<'_> {
    /// The height of a node with this form.
    pub fn term_height(&self, term: &Term) -> usize {
        let above = |child: TermId| self[child].height + 1;
        match *term {
            Term::Name(_)
            | Term::Builtin(_)
            | Term::Unit
            | Term::Int(_)
            | Term::Truth(_)
            | Term::Diverge => 0,
            Term::Annotated(a, _) | Term::Lambda(_, a) => above(a),
            Term::Pair(a, b)
            | Term::Apply(a, b)
            | Term::Operate(_, a, b)
            | Term::And(a, b)
            | Term::Or(a, b)
            | Term::Assign(a, b)
            | Term::If(a, b, None)
            | Term::Catch(a, b) => above(a).max(above(b)),
            Term::If(a, b, Some(c)) | Term::Case(a, [(_, b), (_, c)]) | Term::Handle(a, b, c) => {
                above(a).max(above(b)).max(above(c))
            }
            Term::Block(ref statements, last) => statements
                .iter()
                .map(|statement| above(statement.term()))
                .fold(above(last), usize::max),
        }
    }

    pub fn pattern_height(&self, pattern: &Pattern) -> usize {
        match *pattern {
            Pattern::Name(_) | Pattern::Wildcard | Pattern::Unit => 0,
            Pattern::Pair(a, b) => self[a].height.max(self[b].height) + 1,
            Pattern::Annotated(a, _) => self[a].height + 1,
        }
    }

    /// The function of a call `M N ..`, or else the term itself.
    pub fn head(&self, mut term: TermId) -> TermId {
        while let Term::Apply(function, _) = self[term].form {
            term = function;
        }
        term
    }

    /// The term whose value a block returns, or else the term itself.
    pub fn ending(&self, mut term: TermId) -> TermId {
        while let Term::Block(_, last) = self[term].form {
            term = last;
        }
        term
    }
}

impl<'s> Index<TermId> for Tree<'s> {
    type Output = Node<Term<'s>>;

    fn index(&self, id: TermId) -> &Self::Output {
        &self.terms[id.0]
    }
}

impl<'s> Index<PatternId> for Tree<'s> {
    type Output = Node<Pattern<'s>>;

    fn index(&self, id: PatternId) -> &Self::Output {
        &self.patterns[id.0]
    }
}
