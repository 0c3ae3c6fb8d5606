//! The primitives that take two integers and give one.

use super::heap::Word;
use crate::lang::ml_core::{Predefined, Primitive};

/// The operands have 63 bits, so that only a product can overflow 64.
#[inline(always)]
pub fn arithmetic(primitive: Primitive, a: i64, b: i64) -> Result<Word, Predefined> {
    let checked = |n: Option<i64>| n.and_then(Word::checked).ok_or(Predefined::Overflow);
    let rounds_up = || a % b != 0 && (a < 0) != (b < 0);
    Ok(Word::int(match primitive {
        Primitive::Divide | Primitive::Remainder if b == 0 => {
            return Err(Predefined::DivisionByZero);
        }
        Primitive::FloorDivide | Primitive::FloorRemainder if b == 0 => {
            return Err(Predefined::Div);
        }
        Primitive::Multiply => a.wrapping_mul(b),
        Primitive::Divide => a / b,
        Primitive::Remainder => a % b,
        Primitive::CheckedAdd => return checked(Some(a + b)),
        Primitive::CheckedSubtract => return checked(Some(a - b)),
        Primitive::CheckedMultiply => return checked(a.checked_mul(b)),
        Primitive::FloorDivide => return checked(Some(a / b - i64::from(rounds_up()))),
        Primitive::FloorRemainder => a % b + if rounds_up() { b } else { 0 },
        Primitive::BitAnd => a & b,
        Primitive::BitOr => a | b,
        Primitive::BitXor => a ^ b,
        Primitive::ShiftLeft => a.wrapping_shl(b as u32),
        Primitive::ShiftRight => (a & i64::MAX).wrapping_shr(b as u32),
        Primitive::ShiftRightSigned => a.wrapping_shr(b as u32),
        _ => unreachable!("the other primitives have other instructions"),
    }))
}
