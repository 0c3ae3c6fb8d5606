//! Looking into a value that may be unknown: its integer, a field of it, or which case it is.

use super::code::StepId;
use super::value::{Head, Sort, Value};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::{Fact, Polynomial, Symbol};

pub(super) fn integer(value: &Value) -> Result<Polynomial, Obstacle> {
    value.code().map(|(_, code)| code).ok_or(Obstacle::Unsupported("this use of a value"))
}

pub(super) fn field(block: &Value, index: u32) -> Result<Value, Obstacle> {
    match (block, block.head()) {
        (Value::Scalar(sort, code), _) => {
            let selected = Polynomial::apply(Symbol::Field(index), vec![code.clone()]);
            Ok(Value::Scalar(Sort::Data.max(*sort), selected))
        }
        (_, Some(Head::Block(_))) => {
            block.parts().get(index as usize).cloned().ok_or(Obstacle::ILL_TYPED)
        }
        _ => Err(Obstacle::ILL_TYPED),
    }
}

/// Each arm that a switch may take, with the facts under which it does.
pub(super) fn switch(
    subject: &Value,
    integers: &[(i64, StepId)],
    tags: &[(u32, StepId)],
    default: Option<StepId>,
) -> Vec<(Vec<Fact>, StepId)> {
    let code = match (subject, subject.head()) {
        (Value::Literal(literal), _) => Polynomial::from(*literal),
        (Value::Scalar(_, code), _) => code.clone(),
        (_, head) => {
            let arm = tags.iter().find(|(tag, _)| head == Some(&Head::Block(*tag)));
            return arm
                .map(|arm| arm.1)
                .or(default)
                .map(|arm| (Vec::new(), arm))
                .into_iter()
                .collect();
        }
    };
    let tag = Polynomial::apply(Symbol::Tag, vec![code.clone()]);
    let by_integer = integers.iter().map(|&(n, arm)| (Fact::equal(&code, &n.into()), arm));
    let by_tag = tags.iter().map(|&(n, arm)| (Fact::equal(&tag, &i64::from(n).into()), arm));
    let arms: Vec<(Fact, StepId)> = by_integer.chain(by_tag).collect();
    let otherwise = default.map(|arm| (arms.iter().map(|(fact, _)| fact.negated()).collect(), arm));
    arms.into_iter().map(|(fact, arm)| (vec![fact], arm)).chain(otherwise).collect()
}
