//! `let rec`. OCaml lets it define a value that is not a function, such as a stream, if the names
//! being defined are used only later, within functions. Such a value is reached through a cell.
//! A mutable field may hold one of the names too: it is filled when all are defined.

use super::build::{At, sole_variable};
use super::error::Feature;
use super::rewrite::{self, Rewriter};
use super::{Checker, ErrorKind, Result};
use crate::lang::Span;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Definition, Expr, ExprForm, Pattern, Variable};
use rustc_hash::FxHashMap;

#[derive(Clone, Copy)]
enum Kind {
    Function,
    Value,
}

/// The names being defined.
type Names = FxHashMap<Variable, Kind>;

/// A mutable field that is to hold one of the values being defined: its cell, and that value.
type Knot = (Variable, Expr);

/// Finds where one of the names being defined is used.
struct Uses<'a> {
    names: &'a Names,
    first: Option<Span>,
}

impl Rewriter for Uses<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if matches!(expr.form, ExprForm::Variable(variable) if self.names.contains_key(&variable)) {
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

fn is_function(value: &Expr) -> bool {
    matches!(value.form, ExprForm::Function(..))
}

impl Checker {
    pub(super) fn recursive(
        &mut self,
        mut group: Vec<(Variable, Expr)>,
        definitions: &mut Vec<Definition>,
    ) -> Result<()> {
        let kind = |value| if is_function(value) { Kind::Function } else { Kind::Value };
        let mut names: Names = group.iter().map(|(name, value)| (*name, kind(value))).collect();
        let mut cells = Cells(FxHashMap::default());
        let mut knots = Vec::new();
        for (variable, value) in group.iter_mut().filter(|binding| !is_function(&binding.1)) {
            let (span, at) = (value.span, At(value.span));
            if self.is_sml() {
                return Err(ErrorKind::RecursiveNonFunction.at(span));
            }
            if matches!(value.form, ExprForm::Variable(other) if names.contains_key(&other)) {
                return Err(ErrorKind::UsedTooEarly.at(span));
            }
            self.refuse_early_uses(value, &mut names, &mut knots)?;
            let cell = self.temporary(span);
            definitions.push(at.define(cell, at.cell(at.int(0))));
            cells.0.insert(*variable, cell);
        }
        for (cell, value) in &knots {
            let at = At(value.span);
            definitions.push(at.define(*cell, at.cell(at.int(0))));
        }
        if !cells.0.is_empty() {
            for (_, value) in &mut group {
                rewrite::expr(value, &mut cells);
            }
        }
        let (functions, others): (Vec<_>, Vec<_>) =
            group.into_iter().partition(|binding| is_function(&binding.1));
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
        for (cell, value) in knots {
            let at = At(value.span);
            let write = at.primitive(Primitive::Write, vec![at.variable(cell), value]);
            definitions.push(at.destructure(Pattern::Any, write));
        }
        Ok(())
    }

    /// The `e` of `lazy e`.
    pub(super) fn suspended<'a>(&self, value: &'a Expr) -> Option<&'a Expr> {
        let ExprForm::Apply(function, arguments) = &value.form else { return None };
        let (ExprForm::Variable(function), ExprForm::Function(_, body)) =
            (&function.form, &arguments.first()?.form)
        else {
            return None;
        };
        (Some(*function) == self.pervasive("__make_lazy")).then_some(body)
    }

    /// The names being defined may stand within a function, and one that is a function's may be
    /// stored. A local function that mentions them counts as one of them.
    fn refuse_early_uses(
        &mut self,
        value: &mut Expr,
        names: &mut Names,
        knots: &mut Vec<Knot>,
    ) -> Result<()> {
        if let ExprForm::Primitive(Primitive::NewCell, held) = &mut value.form
            && let ExprForm::Variable(variable) = held[0].form
            && let Some(Kind::Value) = names.get(&variable)
        {
            let cell = self.temporary(value.span);
            knots.push((cell, held.remove(0)));
            value.form = ExprForm::Variable(cell);
            return Ok(());
        }
        let is_suspension = self.suspended(value).is_some();
        let mut check = |part: &mut Expr| self.refuse_early_uses(part, names, knots);
        match &mut value.form {
            ExprForm::Function(..) => Ok(()),
            ExprForm::Apply(..) if is_suspension => Ok(()),
            ExprForm::Variable(variable) => match names.get(variable) {
                Some(Kind::Value) => {
                    Err(ErrorKind::Unsupported(Feature::RecursiveValues).at(value.span))
                }
                _ => Ok(()),
            },
            ExprForm::Block(_, parts)
            | ExprForm::Primitive(Primitive::NewCell, parts)
            | ExprForm::Sequence(parts) => parts.iter_mut().try_for_each(check),
            ExprForm::List(items, tail) => {
                items.iter_mut().chain([&mut **tail]).try_for_each(&mut check)
            }
            ExprForm::Let(definitions, body) => {
                for definition in definitions {
                    let mut uses = Uses { names, first: None };
                    rewrite::definition(definition, &mut uses);
                    let Some(span) = uses.first else { continue };
                    let functions =
                        functions_of(definition).ok_or(ErrorKind::UsedTooEarly.at(span))?;
                    names.extend(functions.into_iter().map(|each| (each, Kind::Function)));
                }
                self.refuse_early_uses(body, names, knots)
            }
            _ => {
                let mut uses = Uses { names, first: None };
                rewrite::expr(value, &mut uses);
                uses.first.map_or(Ok(()), |span| Err(ErrorKind::UsedTooEarly.at(span)))
            }
        }
    }
}

/// What a definition binds, if it binds only functions.
fn functions_of(definition: &Definition) -> Option<Vec<Variable>> {
    match definition {
        Definition::Recursive(all) => Some(all.iter().map(|binding| binding.0).collect()),
        Definition::Value { pattern, value, .. } if is_function(value) => {
            Some(vec![sole_variable(pattern)?])
        }
        Definition::Value { .. } => None,
    }
}
