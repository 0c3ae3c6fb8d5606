//! OCaml's `at_exit`, on which `Format`'s standard formatters rest: a program that uses it runs its
//! actions when it ends, in whichever way.

use super::Checker;
use super::build::{At, sole_variable};
use super::rewrite::{self, Rewriter};
use crate::lang::Span;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Case, Definition, Expr, ExprForm, Look, Pattern, Variable};
use rustc_hash::FxHashSet;

/// Finds the first use of `at_exit`, or of a value of the library that uses it.
struct Uses {
    users: FxHashSet<Variable>,
    first: Option<Span>,
}

impl Rewriter for Uses {
    fn expr(&mut self, expr: &mut Expr) {
        if matches!(expr.form, ExprForm::Variable(variable) if self.users.contains(&variable)) {
            self.first.get_or_insert(expr.span);
        }
    }
}

impl Checker {
    /// Where a program first does something that may leave an action for its end.
    pub fn use_of_at_exit(
        &mut self,
        definitions: &mut [Definition],
        last: Option<&mut Expr>,
    ) -> Option<Span> {
        let users = FxHashSet::from_iter([self.pervasive("at_exit")?]);
        let mut uses = Uses { users, first: None };
        for definition in &mut self.modules.library.definitions {
            rewrite::definition(definition, &mut uses);
            match (uses.first.take(), definition) {
                (None, _) => {}
                (_, Definition::Value { pattern, .. }) => uses.users.extend(sole_variable(pattern)),
                (_, Definition::Recursive(all)) => uses.users.extend(all.iter().map(|it| it.0)),
            }
        }
        for definition in definitions {
            rewrite::definition(definition, &mut uses);
        }
        if let Some(last) = last {
            rewrite::expr(last, &mut uses);
        }
        uses.first
    }

    /// A program's definitions, and after them the actions, which an exception does not skip.
    pub fn with_exit_actions(
        &mut self,
        definitions: Vec<Definition>,
        span: Span,
    ) -> Vec<Definition> {
        let Some(run) = self.pervasive("__run_exit_actions") else { return definitions };
        let (at, exception) = (At(span), self.temporary(span));
        let actions = || at.apply(at.variable(run), vec![at.unit()]);
        let raise = at.primitive(Primitive::Raise, vec![at.variable(exception)]);
        let handler = Case {
            pattern: Pattern::Bind(exception, Box::new(Pattern::Any)),
            guard: None,
            body: at.expr(ExprForm::Sequence(vec![actions(), raise])),
        };
        let file = at.expr(ExprForm::Let(definitions, Box::new(actions()))).with_look(Look::File);
        let whole = at.expr(ExprForm::Try(Box::new(file), vec![handler]));
        vec![at.destructure(Pattern::Any, whole.with_look(Look::Unwritten))]
    }
}
