//! What the translations know of each primitive.

use super::tree::variable_of;
use crate::lang::Language;
use crate::lang::ml_core::Primitive::{self, *};
use crate::ml::resolved::{Expr, ExprForm, Variable};

/// When a primitive raises an exception.
#[derive(Clone, Copy, PartialEq)]
pub enum Danger {
    Never,
    Always,
    /// For some operands, which the helper of this name looks for.
    Checked(&'static str),
    /// If it meets a function.
    Comparison,
}

pub fn danger(primitive: Primitive, operands: &[Expr], language: Language) -> Danger {
    let is_by_a_positive = matches!(operands, [_, Expr { form: ExprForm::Int(1..), .. }]);
    match primitive {
        Raise => Danger::Always,
        Divide | Remainder | FloorDivide | FloorRemainder if is_by_a_positive => Danger::Never,
        Divide | FloorDivide => Danger::Checked("divide"),
        Remainder | FloorRemainder => Danger::Checked("remainder"),
        CheckedAdd => Danger::Checked("add"),
        CheckedSubtract => Danger::Checked("subtract"),
        CheckedMultiply => Danger::Checked("multiply"),
        // Its library checks each index itself, and its types allow no function to be compared.
        _ if language == Language::Sml => Danger::Never,
        ArrayGet => Danger::Checked("array_get"),
        ArraySet => Danger::Checked("array_set"),
        TextGet => Danger::Checked("string_get"),
        Compare | Equal | Unequal | Less | AtMost | Greater | AtLeast
            if !operands.iter().any(is_plain) =>
        {
            Danger::Comparison
        }
        _ => Danger::Never,
    }
}

/// Whether it takes and gives only integers and strings.
fn is_on_plain_data(primitive: Primitive) -> bool {
    matches!(
        primitive,
        Add | Subtract
            | Multiply
            | Divide
            | Remainder
            | BitAnd
            | BitOr
            | BitXor
            | ShiftLeft
            | ShiftRight
            | ShiftRightSigned
            | TextLength
            | TextGet
            | TextSlice
            | TextAppend
            | TextOfInt
    )
}

/// Whether its form shows that its value is an integer, a string or a constant.
fn is_plain(expr: &Expr) -> bool {
    match expr.form {
        ExprForm::Int(_) | ExprForm::Text(_) => true,
        ExprForm::Primitive(primitive, _) => is_on_plain_data(primitive) || primitive == Length,
        _ => false,
    }
}

/// The operands that this use shows to be integers or strings.
pub fn plain_operands(primitive: Primitive, operands: &[Expr]) -> Vec<Variable> {
    let plain = match primitive {
        _ if is_on_plain_data(primitive) => operands,
        ArrayGet | ArraySet => operands.get(1..2).unwrap_or_default(),
        _ => &[],
    };
    plain.iter().filter_map(variable_of).collect()
}

/// Whether it gives the same, and does nothing else, whenever it is evaluated.
pub fn is_timeless(primitive: Primitive) -> bool {
    matches!(primitive, Identity | Add | Subtract | Multiply | TextAppend | TextOfInt | Length)
}

/// The primitive behind one of Standard ML's operators.
pub fn of_operator(name: &str) -> Option<Primitive> {
    Some(match name {
        "+" => CheckedAdd,
        "-" | "~" => CheckedSubtract,
        "*" => CheckedMultiply,
        "div" => FloorDivide,
        "mod" => FloorRemainder,
        _ => return None,
    })
}
