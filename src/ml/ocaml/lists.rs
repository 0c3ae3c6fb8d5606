//! OCaml's lists are flat, until a text declares a `[]` or a `::` of its own. From there on
//! they are written out as constructors, which the type checker looks up.

use super::Parser;
use crate::lang::Span;
use crate::ml::parse::Parsed;
use crate::ml::parse::build::{name, unqualified};
use crate::ml::syntax::{ExprForm, Node, Path, PatternForm};

/// What expressions and patterns have in common.
pub trait Data: Sized {
    fn list(heads: Vec<Node<Self>>, tail: Option<Box<Node<Self>>>) -> Self;
    fn tuple(parts: Vec<Node<Self>>) -> Self;
    fn construct(constructor: Path, argument: Option<Box<Node<Self>>>) -> Self;
}

impl Data for ExprForm {
    fn list(heads: Vec<Node<Self>>, tail: Option<Box<Node<Self>>>) -> Self {
        Self::List(heads, tail)
    }

    fn tuple(parts: Vec<Node<Self>>) -> Self {
        Self::Tuple(parts)
    }

    fn construct(constructor: Path, argument: Option<Box<Node<Self>>>) -> Self {
        Self::Construct(constructor, argument)
    }
}

impl Data for PatternForm {
    fn list(heads: Vec<Node<Self>>, tail: Option<Box<Node<Self>>>) -> Self {
        Self::List(heads, tail)
    }

    fn tuple(parts: Vec<Node<Self>>) -> Self {
        Self::Tuple(parts)
    }

    fn construct(constructor: Path, argument: Option<Box<Node<Self>>>) -> Self {
        Self::Construct(constructor, argument)
    }
}

impl Parser<'_> {
    /// The list that was just read, from `start`.
    pub(super) fn list_of<Form: Data>(
        &mut self,
        start: Span,
        heads: Vec<Node<Form>>,
        tail: Option<Node<Form>>,
    ) -> Parsed<Form> {
        if !self.grammar.has_own_lists {
            return Ok(Form::list(heads, tail.map(Box::new)));
        }
        let span = self.since(start);
        let constructor = |text| unqualified(name(text, span));
        let nil = || Node { form: Form::construct(constructor("[]"), None), span };
        let mut rest = tail.unwrap_or_else(nil);
        for head in heads.into_iter().rev() {
            let pair = self.node(head.span, Form::tuple(vec![head, rest]))?;
            rest = self.node(pair.span, Form::construct(constructor("::"), Some(pair.into())))?;
        }
        Ok(rest.form)
    }
}
