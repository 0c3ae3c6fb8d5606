//! A program of Standard ML may define its own `::`, and then `a :: b` is no list of the language's.

use super::env::Value;
use super::patterns::Binders;
use super::types::{Tycon, TypeId};
use super::{Checker, ErrorKind, Result};
use crate::lang::Span;
use crate::ml::resolved;
use crate::ml::syntax::{Expr, ExprForm, Label, Name, Node, Path, Pattern, PatternForm};

/// How many uses of such a `::` may stand one within another.
const MOST_CELLS: usize = 200;

fn cons(span: Span) -> Path {
    Path { modules: Vec::new(), name: Name { text: "::".into(), span } }
}

impl Checker {
    pub(super) fn has_own_cons(&self) -> bool {
        match self.env.values.get("::") {
            Some(&Value::Constructor(tycon, _)) => self.original(tycon) != Tycon::LIST,
            other => other.is_some(),
        }
    }

    /// Runs a check on a list that is spelled out, and so is as deep as it is long.
    fn with_cells<Checked>(
        &mut self,
        count: usize,
        span: Span,
        check: impl FnOnce(&mut Self) -> Result<Checked>,
    ) -> Result<Checked> {
        self.own_cells += count;
        if self.own_cells > MOST_CELLS {
            return Err(ErrorKind::OwnListTooLong(MOST_CELLS).at(span));
        }
        let checked = check(self);
        self.own_cells -= count;
        checked
    }

    pub(super) fn own_list(
        &mut self,
        items: &[Expr],
        tail: &Expr,
        expected: TypeId,
        span: Span,
    ) -> Result<resolved::Expr> {
        let node = |form| Node { form, span };
        let join = |rest, item: &Expr| {
            let pair = node(ExprForm::Tuple(vec![item.clone(), rest]));
            let function = Box::new(node(ExprForm::Value(cons(span))));
            node(ExprForm::Apply(function, vec![(Label::None, pair)]))
        };
        self.with_cells(items.len(), span, |checker| {
            checker.expr(&items.iter().rev().fold(tail.clone(), join), expected)
        })
    }

    pub(super) fn own_list_pattern(
        &mut self,
        items: &[Pattern],
        tail: &Pattern,
        expected: TypeId,
        binders: &mut Binders,
        span: Span,
    ) -> Result<resolved::Pattern> {
        let node = |form| Node { form, span };
        let join = |rest, item: &Pattern| {
            let pair = node(PatternForm::Tuple(vec![item.clone(), rest]));
            node(PatternForm::Construct(cons(span), Some(Box::new(pair))))
        };
        self.with_cells(items.len(), span, |checker| {
            checker.pattern(&items.iter().rev().fold(tail.clone(), join), expected, binders)
        })
    }
}
