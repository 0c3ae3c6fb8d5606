//! A program may define its own `::` and `[]`. The notation for lists then stands for those.

use super::env::Value;
use super::types::{Tycon, Type, TypeDefinition, TypeId};
use super::{Checker, ErrorKind, Result};
use crate::lang::Span;
use crate::ml::syntax::{Expr, ExprForm, Label, Name, Node, Path, Pattern, PatternForm};

/// How many cells of such lists may be written one within another.
const MOST_CELLS: usize = 200;

fn path(name: &str, span: Span) -> Path {
    Path { modules: Vec::new(), name: Name { text: name.into(), span } }
}

impl Checker {
    /// Whether a list that is written with so many items, and a tail or none, is the program's own.
    pub(super) fn is_own_list(&mut self, items: usize, has_tail: bool, expected: TypeId) -> bool {
        if self.is_sml() && !has_tail {
            return false;
        }
        let name = if items == 0 { "[]" } else { "::" };
        let head = self.types.expand(expected);
        if let Type::Apply(tycon, _) = *self.types.get(head)
            && let TypeDefinition::Variant(all) = &self.types.tycon(tycon).definition
            && !self.is_sml()
            && all.iter().any(|each| &*each.name == name)
        {
            return tycon != Tycon::LIST;
        }
        match self.env.values.get(name) {
            Some(&Value::Constructor(tycon, _)) => self.original(tycon) != Tycon::LIST,
            other => other.is_some(),
        }
    }

    /// Runs a check on a list that has been spelled out, and so is as deep as it is long.
    pub(super) fn with_cells<Checked>(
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

    pub(super) fn spell_out(&self, items: &[Expr], tail: Option<&Expr>, span: Span) -> Expr {
        let node = |form| Node { form, span };
        let nil = || node(ExprForm::Construct(path("[]", span), None));
        items.iter().rev().fold(tail.cloned().unwrap_or_else(nil), |rest, item| {
            let pair = node(ExprForm::Tuple(vec![item.clone(), rest]));
            node(if self.is_sml() {
                let cons = Box::new(node(ExprForm::Value(path("::", span))));
                ExprForm::Apply(cons, vec![(Label::None, pair)])
            } else {
                ExprForm::Construct(path("::", span), Some(Box::new(pair)))
            })
        })
    }
}

pub fn spell_out_pattern(items: &[Pattern], tail: Option<&Pattern>, span: Span) -> Pattern {
    let node = |form| Node { form, span };
    let nil = || node(PatternForm::Construct(path("[]", span), None));
    items.iter().rev().fold(tail.cloned().unwrap_or_else(nil), |rest, item| {
        let pair = node(PatternForm::Tuple(vec![item.clone(), rest]));
        node(PatternForm::Construct(path("::", span), Some(Box::new(pair))))
    })
}
