//! The probes that report `ref`s, arrays and mutable fields as they are made, read and written.

use super::calls::Known;
use super::types::arrow;
use super::{Prober, UNWRITTEN, sequence, take};
use crate::lang::Span;
use crate::lang::interface::{MlType, Name};
use crate::lang::ml_core::Primitive;
use crate::lang::symbols::{Holder, Part, SiteKind, unknown};
use crate::ml::resolved::{Definition, Expr, ExprForm, Look};
use crate::ml::typing::At;

/// The functions of `Array` that make an array and call nothing back, in either language.
const ARRAY_MAKERS: [&str; 7] =
    ["make", "copy", "append", "concat", "of_list", "array", "fromList"];

/// What a function of the library does to the cell or the array that it is given first.
#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Make,
    Read,
    Write,
    /// `incr` and `decr`
    Update,
}

/// The cell that an operation uses.
struct Cell {
    /// A variable, as is the index.
    holder: Expr,
    index: Expr,
    name: Option<Name>,
    ty: MlType,
    part: Part,
}

impl Prober<'_> {
    /// What the source calls a value: its variable, or the field that it is taken from.
    pub(super) fn name_in(&self, expr: &Expr) -> Option<Name> {
        match (&expr.form, &expr.look) {
            (ExprForm::Variable(variable), _) => self.name_of(*variable),
            (ExprForm::Field(..), Look::Label(label)) => Some(label.clone()),
            (ExprForm::Primitive(Primitive::Read, operands), _) => self.name_in(&operands[0]),
            _ => None,
        }
    }

    /// What a function of the library does, and how many operands it takes.
    fn operation(&self, known: &Known) -> Option<(Operation, usize)> {
        let is_sml = self.checker.is_sml();
        Some(match (known.module.as_deref(), &*known.name) {
            (None, "ref") => (Operation::Make, 1),
            (None, "!") => (Operation::Read, 1),
            (None, ":=") => (Operation::Write, 2),
            (None, "incr" | "decr") => (Operation::Update, 1),
            (Some("Array"), "sub") if is_sml => (Operation::Read, 2),
            (Some("Array"), "update") if is_sml => (Operation::Write, 3),
            (Some("Array"), "make" | "append") => (Operation::Make, 2),
            (Some("Array"), name) if ARRAY_MAKERS.contains(&name) => (Operation::Make, 1),
            _ => return None,
        })
    }

    /// A function on cells that is passed on, as in `List.iter incr`, becomes one that applies it.
    pub(super) fn variable(&mut self, expr: &mut Expr) {
        let Some((_, count)) = self.known(expr).and_then(|known| self.operation(&known)) else {
            return;
        };
        self.saturate(expr, if self.checker.is_sml() { 1 } else { count });
    }

    /// Makes a function that gives an expression so many arguments.
    fn saturate(&mut self, expr: &mut Expr, count: usize) {
        let (at, ty) = (At(expr.span), expr.ty);
        let parameters: Vec<_> = (0..count).map(|_| self.temporary()).collect();
        let mut rest = ty;
        let mut arguments = Vec::new();
        for &parameter in &parameters {
            let sides = arrow(self.checker, rest);
            arguments
                .push(Expr { ty: sides.as_ref().map(|sides| sides.1), ..at.variable(parameter) });
            rest = sides.map(|sides| sides.2);
        }
        let mut call = Expr { ty: rest, ..at.apply(take(expr), arguments) };
        self.expr(&mut call, None);
        *expr = Expr { ty, ..at.function(parameters, call) };
    }

    pub(super) fn block(&mut self, expr: &mut Expr, name: Option<Name>) {
        let ExprForm::Block(_, fields) = &mut expr.form else { return };
        let is_cell = |it: &Expr| matches!(it.form, ExprForm::Primitive(Primitive::NewCell, _));
        // `let rec` puts a variable in place of a cell that it has yet to fill.
        let is_unfilled = |it: &Expr| matches!((&it.form, it.ty), (ExprForm::Variable(_), None));
        let has_cells = fields.iter().any(is_cell) && !fields.iter().any(is_unfilled);
        let labels = match &expr.look {
            Look::Record(labels) if labels.fields.len() == fields.len() => &labels.fields[..],
            _ => &[],
        };
        for (index, field) in fields.iter_mut().enumerate() {
            self.expr(field, labels.get(index).cloned());
        }
        if has_cells {
            self.made(expr, name);
        }
    }

    fn made(&mut self, expr: &mut Expr, name: Option<Name>) {
        let holder = Holder { name, ty: self.describe(expr.ty) };
        *expr = self.probe(SiteKind::Make(holder), expr.span, take(expr));
    }

    /// `r.x` or `r.x <- v`, of a mutable field.
    pub(super) fn field_access(&mut self, expr: &mut Expr) {
        let ExprForm::Primitive(primitive, operands) = &mut expr.form else { return };
        let Some((slot, new)) = operands.split_first_mut() else { return };
        let (ExprForm::Field(record, index), Look::Label(label)) = (&mut slot.form, &slot.look)
        else {
            return self.all(operands);
        };
        let (name, ty) = (self.name_in(record), self.describe(record.ty));
        let part =
            if let MlType::Ref(_) = ty { Part::Contents } else { Part::Field(label.clone()) };
        self.expr(record, None);
        self.all(new);
        let mut definitions = self.hold_all(new);
        self.hold(record, &mut definitions);
        let index = UNWRITTEN.int((*index).into());
        let cell = Cell { holder: (**record).clone(), index, name, ty, part };
        let operation =
            if *primitive == Primitive::Read { Operation::Read } else { Operation::Write };
        self.report(expr, definitions, operation, &cell);
    }

    /// `a.(i)` or `a.(i) <- v`.
    pub(super) fn element_access(&mut self, expr: &mut Expr) {
        let ExprForm::Primitive(primitive, operands) = &mut expr.form else { return };
        let operation =
            if *primitive == Primitive::ArrayGet { Operation::Read } else { Operation::Write };
        let (name, ty) = (self.name_in(&operands[0]), self.describe(operands[0].ty));
        self.all(operands);
        let definitions = self.hold_all(operands);
        let (holder, index) = (operands[0].clone(), operands[1].clone());
        let cell = Cell { holder, index, name, ty, part: Part::Element };
        self.report(expr, definitions, operation, &cell);
    }

    /// Adds the probes of a call to the library, if it is one that makes, reads or writes a cell,
    /// and says whether it is. `name` is what its result is bound to.
    pub(super) fn cell_operation(
        &mut self,
        expr: &mut Expr,
        known: &Known,
        name: Option<Name>,
    ) -> bool {
        let Some((operation, count)) = self.operation(known) else { return false };
        let (span, ty) = (expr.span, expr.ty);
        let ExprForm::Apply(function, arguments) = &mut expr.form else { return false };
        let is_tupled = self.checker.is_sml() && count > 1;
        let wanted = if self.checker.is_sml() { 1 } else { count };
        if arguments.len() < wanted {
            self.all(arguments);
            let definitions = self.hold_all(arguments);
            let missing = wanted - arguments.len();
            self.saturate(expr, missing);
            *expr = UNWRITTEN.after(definitions, take(expr));
            return true;
        }
        // `!f x` is a read, and then a call.
        if arguments.len() > wanted {
            let later = arguments.split_off(wanted);
            let first = At(span).apply(take(function), std::mem::take(arguments));
            *expr = Expr { ty, ..At(span).apply(sequence(vec![first]), later) };
            self.application(expr, name);
            return true;
        }
        if operation == Operation::Make {
            self.all(arguments);
            self.made(expr, name);
            return true;
        }
        let (definitions, operands, name, ty) = self.operands(arguments, is_tupled);
        let (index, part) = match known.module {
            Some(_) => (operands[1].clone(), Part::Element),
            None => (UNWRITTEN.int(0), Part::Contents),
        };
        let cell = Cell { holder: operands[0].clone(), index, name, ty, part };
        self.report(expr, definitions, operation, &cell);
        true
    }

    /// Evaluates the arguments, which may be one tuple. Gives the definitions that do so, at least
    /// the first two operands, and the name and the type of the first.
    fn operands(
        &mut self,
        arguments: &mut [Expr],
        is_tupled: bool,
    ) -> (Vec<Definition>, Vec<Expr>, Option<Name>, MlType) {
        if is_tupled && let ExprForm::Block(_, parts) = &mut arguments[0].form {
            return self.operands(parts, false);
        }
        let (name, ty) = (self.name_in(&arguments[0]), self.describe(arguments[0].ty));
        self.all(arguments);
        let definitions = self.hold_all(arguments);
        if !is_tupled {
            return (definitions, arguments.to_vec(), name, ty);
        }
        let operands = [0, 1].map(|index| UNWRITTEN.field(arguments[0].clone(), index));
        let ty = ty.parts().first().map_or_else(unknown, |&first| first.clone());
        (definitions, operands.into(), None, ty)
    }

    /// Puts probes around an operation whose operands those definitions evaluate.
    fn report(
        &mut self,
        expr: &mut Expr,
        mut definitions: Vec<Definition>,
        operation: Operation,
        cell: &Cell,
    ) {
        let (span, result) = (expr.span, self.temporary());
        let mut action = take(expr);
        if operation == Operation::Update {
            action = sequence(vec![self.cell_probe(SiteKind::Read, cell, span), action]);
        }
        definitions.push(UNWRITTEN.define(result, action));
        let kind = if operation == Operation::Read { SiteKind::Read } else { SiteKind::Write };
        let probe = self.cell_probe(kind, cell, span);
        *expr = UNWRITTEN.after(definitions, sequence(vec![probe, UNWRITTEN.variable(result)]));
    }

    fn cell_probe(&mut self, kind: fn(Holder, Part) -> SiteKind, cell: &Cell, span: Span) -> Expr {
        let holder = Holder { name: cell.name.clone(), ty: cell.ty.clone() };
        let place = UNWRITTEN.tuple(vec![cell.holder.clone(), cell.index.clone()]);
        self.probe(kind(holder, cell.part.clone()), span, place)
    }
}
