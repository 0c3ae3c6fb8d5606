//! Telling when a mismatch comes from using one `let`-bound function at two types, as ML allows.

use super::check::Checker;
use super::scope::Meaning;
use crate::lang::syntax::{Pattern, PatternId, Statement, Term, TermId};

/// One use of a name that a `let` gives to a function.
#[derive(Clone, Copy)]
pub struct Use<'s> {
    pub name: &'s str,
    pub binder: PatternId,
    pub term: TermId,
}

impl<'s> Checker<'_, 's> {
    /// The function that this term is, or else the nearest that it is an argument of or a result
    /// of.
    pub fn use_around(&self, term: TermId) -> Option<Use<'s>> {
        let mut is_function = vec![false; self.tree.patterns.len()];
        for node in &self.tree.terms {
            let Term::Block(statements, _) = &node.form else { continue };
            for statement in statements {
                if let Statement::Let(binder, body, _) | Statement::LetRec(binder, body, _) =
                    *statement
                {
                    is_function[binder.0] =
                        matches!(self.tree[body].form, Term::Lambda(..) | Term::Name(_));
                }
            }
        }
        let span = self.tree[term].span;
        let around = (term.0..self.tree.terms.len()).map(TermId);
        around.filter(|&outer| self.tree[outer].span.to(span) == self.tree[outer].span).find_map(
            |outer| {
                let head = self.tree.head(outer);
                let Some(Meaning::Bound(binder)) = self.found.meanings[head.0] else { return None };
                let Pattern::Name(name) = self.tree[binder].form else { return None };
                is_function[binder.0].then_some(Use { name, binder, term: head })
            },
        )
    }
}
