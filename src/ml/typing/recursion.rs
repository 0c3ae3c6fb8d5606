//! `let rec`. OCaml lets it define a value that is not a function, such as a stream, if the names
//! being defined are used only later, within functions. Such a value is reached through a cell.

use super::build::At;
use super::error::Feature;
use super::rewrite::{self, Rewriter};
use super::{Checker, ErrorKind, Result};
use crate::lang::Span;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Definition, Expr, ExprForm, Pattern, Variable};
use rustc_hash::{FxHashMap, FxHashSet};

/// Finds where one of the names being defined is used.
struct Uses<'a> {
    names: &'a FxHashSet<Variable>,
    first: Option<Span>,
}

impl Rewriter for Uses<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if matches!(expr.form, ExprForm::Variable(variable) if self.names.contains(&variable)) {
            self.first.get_or_insert(expr.span);
        }
    }
}

/// Reads each variable from its cell.
struct Cells(FxHashMap<Variable, Variable>);

impl Rewriter for Cells {
    fn expr(&mut self, expr: &mut Expr) {
        if let ExprForm::Variable(variable) = expr.form
            && let Some(&cell) = self.0.get(&variable)
        {
            let at = At(expr.span);
            *expr = at.primitive(Primitive::Read, vec![at.variable(cell)]);
        }
    }
}

fn is_function(binding: &(Variable, Expr)) -> bool {
    matches!(binding.1.form, ExprForm::Function(..))
}

impl Checker {
    pub(super) fn recursive(
        &mut self,
        mut group: Vec<(Variable, Expr)>,
        definitions: &mut Vec<Definition>,
    ) -> Result<()> {
        let names = group.iter().map(|binding| binding.0).collect();
        let mut cells = Cells(FxHashMap::default());
        for (variable, value) in group.iter_mut().filter(|binding| !is_function(binding)) {
            let (span, at) = (value.span, At(value.span));
            if self.is_sml() {
                return Err(ErrorKind::RecursiveNonFunction.at(span));
            }
            self.refuse_early_uses(value, &names)?;
            let cell = self.temporary(span);
            definitions.push(at.define(cell, at.cell(at.int(0))));
            cells.0.insert(*variable, cell);
        }
        if !cells.0.is_empty() {
            for (_, value) in &mut group {
                rewrite::expr(value, &mut cells);
            }
        }
        let (functions, others): (Vec<_>, Vec<_>) = group.into_iter().partition(is_function);
        if !functions.is_empty() {
            definitions.push(Definition::Recursive(functions));
        }
        for (variable, value) in others {
            let at = At(value.span);
            definitions.push(at.define(variable, value));
            let operands = vec![at.variable(cells.0[&variable]), at.variable(variable)];
            definitions
                .push(at.destructure(Pattern::Any, at.primitive(Primitive::Write, operands)));
        }
        Ok(())
    }

    fn is_suspension(&self, value: &Expr) -> bool {
        let ExprForm::Apply(function, _) = &value.form else { return false };
        matches!(function.form, ExprForm::Variable(it) if Some(it) == self.pervasive("__make_lazy"))
    }

    fn refuse_early_uses(&self, value: &mut Expr, names: &FxHashSet<Variable>) -> Result<()> {
        let mut uses = Uses { names, first: None };
        let is_suspension = self.is_suspension(value);
        let check = |part: &mut Expr| self.refuse_early_uses(part, names);
        match &mut value.form {
            ExprForm::Function(..) => {}
            ExprForm::Apply(..) if is_suspension => {}
            ExprForm::Block(_, parts)
            | ExprForm::Primitive(Primitive::NewCell, parts)
            | ExprForm::Sequence(parts) => parts.iter_mut().try_for_each(check)?,
            ExprForm::List(items, tail) => {
                items.iter_mut().chain([&mut **tail]).try_for_each(check)?
            }
            ExprForm::Let(definitions, body) => {
                for definition in definitions {
                    rewrite::definition(definition, &mut uses);
                }
                check(body)?;
            }
            _ => rewrite::expr(value, &mut uses),
        }
        match uses.first {
            Some(span) => Err(ErrorKind::Unsupported(Feature::RecursiveValues).at(span)),
            None => Ok(()),
        }
    }
}
