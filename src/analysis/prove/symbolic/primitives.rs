//! What the primitives do to symbolic values. The paper's operators are among them.

use super::compare::{Cells, compare};
use super::heap::{Heap, Location};
use super::inspect::{field, integer};
use super::machine::{Control, Machine, Next, Thread};
use super::value::{Head, Role, Sort, Value};
use crate::analysis::prove::Obstacle;
use crate::analysis::prove::arithmetic::{Fact, Polynomial, Symbol};
use crate::lang::core::Constant;
use crate::lang::ml_core::{Predefined, Primitive};
use crate::lang::{Cause, Language};
use std::cmp::Ordering;

/// The longest array whose cells are followed one by one.
const LONGEST_ARRAY: i64 = 64;

fn give(value: Value) -> Result<Next, Obstacle> {
    Ok(Next::Go(Control::Return(value)))
}

fn either(fact: Fact, yes: Control, no: Control) -> Next {
    Next::Branch(vec![(vec![fact.negated()], no), (vec![fact], yes)])
}

fn predefined(exception: Predefined) -> Value {
    Value::leaf(Head::Exception(exception.identity().1))
}

/// Raises `Invalid_argument`.
pub(super) fn invalid(message: &str) -> Control {
    let message = Value::leaf(Head::Text(message.as_bytes().into()));
    Control::Raise(Value::block(0, vec![predefined(Predefined::InvalidArgument), message]))
}

fn cell(value: &Value) -> Result<Location, Obstacle> {
    match value {
        Value::Place(Role::Cell, at) => Ok(*at),
        _ => Err(Obstacle::Unsupported("a cell that is not known")),
    }
}

/// A result of which all that is known is that equal operands give it again.
fn unknown(primitive: Primitive, sort: Sort, operands: &[Value]) -> Result<Value, Obstacle> {
    let codes = operands.iter().map(integer).collect::<Result<_, _>>()?;
    Ok(Value::Scalar(sort, Polynomial::apply(Symbol::Unknown(primitive.name()), codes)))
}

/// The number of an exception's constructor, or its cell if no client can name it.
fn identity(exception: &Value, heap: &Heap) -> Result<Result<Polynomial, Location>, Obstacle> {
    match (exception, exception.head()) {
        (&Value::Place(Role::Constructor, at), _) => match heap.cell(at).value.head() {
            Some(&Head::Exception(number)) => Ok(Ok(number.into())),
            _ => Ok(Err(at)),
        },
        (_, Some(Head::Block(_))) => identity(&field(exception, 0)?, heap),
        _ => Ok(Ok(Polynomial::apply(Symbol::Number, vec![integer(exception)?]))),
    }
}

impl Machine<'_> {
    pub(super) fn primitive(
        &self,
        primitive: Primitive,
        operands: &[Value],
        thread: &mut Thread,
    ) -> Result<Next, Obstacle> {
        use Primitive::*;
        match (primitive, operands) {
            (Identity, [value]) => give(value.clone()),
            (
                Add | Subtract | Multiply | CheckedAdd | CheckedSubtract | CheckedMultiply,
                [a, b],
            ) => {
                let (a, b) = (integer(a)?, integer(b)?);
                let result = match primitive {
                    Add | CheckedAdd => &a + &b,
                    Subtract | CheckedSubtract => &a - &b,
                    _ => &a * &b,
                };
                give(self.in_range(result, thread)?)
            }
            (Divide | Remainder | FloorDivide | FloorRemainder, [a, b]) => {
                self.divide(primitive, integer(a)?, integer(b)?, thread)
            }
            _ if self.is_pure => Err(Obstacle::Unsupported("an effect")),
            (Read, [Value::Scalar(_, cell)]) if self.has_outside => {
                give(self.read_outside(cell, thread))
            }
            (Write, [Value::Scalar(_, cell), value]) if self.has_outside => {
                give(self.write_outside(cell, value, thread)?)
            }
            (
                Compare | Equal | Unequal | Less | AtMost | Greater | AtLeast | SmlEqual,
                [a @ Value::Scalar(Sort::Opaque, _), b @ Value::Scalar(Sort::Opaque, _)],
            ) if self.has_outside && self.code.language.is_ml() => {
                self.compare_outside(primitive, [a, b], thread)
            }
            (Compare | Equal | Unequal | Less | AtMost | Greater | AtLeast, [a, b]) => {
                let is_ml = self.code.language.is_ml();
                let cells =
                    if is_ml { Cells::ByContents(&thread.path.heap) } else { Cells::Absent };
                self.relate(primitive, [a, b], cells)
            }
            (SmlEqual, [a, b]) => self.relate(Equal, [a, b], Cells::ByIdentity),
            (Same, [a, b]) => self.same(a, b),
            (IsException, [a, b]) => {
                let heap = &thread.path.heap;
                match (identity(a, heap)?, identity(b, heap)?) {
                    (Ok(a), Ok(b)) => Ok(self.test(Fact::equal(&a, &b))),
                    (a, b) => give(self.truth(a == b)),
                }
            }
            (Raise, [exception]) => Ok(Next::Go(Control::Raise(exception.clone()))),
            (Callcc, [body]) => {
                let callcc = Value::leaf(Head::Constant(Constant::Callcc));
                Ok(Next::Go(Control::Apply(callcc, vec![body.clone()])))
            }
            (Print, [text]) => {
                thread.printed.push(integer(text)?);
                give(self.unit())
            }
            (PrintError, _) => give(self.unit()),
            (NewCell | NewException | Read | Write | NewArray | ArrayGet | ArraySet, _) => {
                self.on_cells(primitive, operands, thread)
            }
            _ => self.on_data(primitive, operands),
        }
    }

    /// A result that is seen to overflow is refused, since a program then does something else.
    fn in_range(&self, result: Polynomial, thread: &Thread) -> Result<Value, Obstacle> {
        let knowledge = &thread.path.knowledge;
        let unused_bits = u32::from(self.code.language != Language::Paper);
        let fits = |n| i64::try_from(n).is_ok_and(|n| n << unused_bits >> unused_bits == n);
        match knowledge.normal(&result).as_constant().map(fits) {
            Some(false) => return Err(Obstacle::Unsupported("an overflow")),
            Some(true) => {}
            None => knowledge.ledger.has_arithmetic.set(true),
        }
        Ok(Value::int(result))
    }

    fn divide(
        &self,
        primitive: Primitive,
        dividend: Polynomial,
        divisor: Polynomial,
        thread: &Thread,
    ) -> Result<Next, Obstacle> {
        use Primitive::{Divide, FloorDivide, Remainder};
        let (symbol, exception) = match primitive {
            Divide | Remainder => (Symbol::Quotient, Predefined::DivisionByZero),
            _ => (Symbol::Floor, Predefined::Div),
        };
        let quotient = Polynomial::apply(symbol, vec![dividend.clone(), divisor.clone()]);
        let result = match primitive {
            Divide | FloorDivide => quotient,
            _ => &dividend - &(&divisor * &quotient),
        };
        let failure = match self.code.language {
            Language::Paper => Control::Stop(Cause::DivisionByZero),
            _ => Control::Raise(predefined(exception)),
        };
        Ok(either(Fact::zero(divisor), failure, Control::Return(self.in_range(result, thread)?)))
    }

    fn truth(&self, holds: bool) -> Value {
        match self.code.language {
            Language::Paper => Value::block(u32::from(!holds), vec![self.unit()]),
            _ => Value::Literal(holds.into()),
        }
    }

    fn test(&self, fact: Fact) -> Next {
        either(fact, Control::Return(self.truth(true)), Control::Return(self.truth(false)))
    }

    fn relate(&self, how: Primitive, values: [&Value; 2], cells: Cells) -> Result<Next, Obstacle> {
        use Primitive::{AtLeast, AtMost, Equal, Greater, Less, Unequal};
        let is_ordered = !matches!(how, Equal | Unequal);
        let (pairs, last) = compare(values, cells, is_ordered)?;
        if let ([[a, b]], Ordering::Equal) = (&pairs[..], last) {
            match how {
                Less => return Ok(self.test(Fact::less(a, b))),
                AtMost => return Ok(self.test(Fact::at_most(a, b))),
                Greater => return Ok(self.test(Fact::less(b, a))),
                AtLeast => return Ok(self.test(Fact::at_most(b, a))),
                _ => {}
            }
        }
        let result = |order: Ordering| {
            Control::Return(match how {
                Equal => self.truth(order.is_eq()),
                Unequal => self.truth(order.is_ne()),
                Less => self.truth(order.is_lt()),
                AtMost => self.truth(order.is_le()),
                Greater => self.truth(order.is_gt()),
                AtLeast => self.truth(order.is_ge()),
                _ => Value::Literal(order as i64),
            })
        };
        let (mut cases, mut equal) = (Vec::new(), Vec::new());
        for [a, b] in pairs.iter().filter(|_| is_ordered || last.is_eq()) {
            let differences = match is_ordered {
                true => {
                    vec![(Fact::less(a, b), Ordering::Less), (Fact::less(b, a), Ordering::Greater)]
                }
                false => vec![(Fact::equal(a, b).negated(), Ordering::Less)],
            };
            for (fact, order) in differences {
                cases.push(([&equal[..], &[fact]].concat(), result(order)));
            }
            equal.push(Fact::equal(a, b));
        }
        cases.push((equal, result(last)));
        Ok(Next::Branch(cases))
    }

    /// OCaml's `==`, where it does not depend on how values happen to be shared.
    fn same(&self, one: &Value, other: &Value) -> Result<Next, Obstacle> {
        let is_int =
            |value: &Value| matches!(value, Value::Literal(_) | Value::Scalar(Sort::Int, _));
        let first_cell = |value: &Value| {
            let fields =
                value.parts().iter().filter(|_| matches!(value.head(), Some(Head::Block(_))));
            fields.chain([value]).find_map(|field| cell(field).ok())
        };
        match (first_cell(one), first_cell(other)) {
            _ if is_int(one) || is_int(other) => {
                self.relate(Primitive::Equal, [one, other], Cells::ByIdentity)
            }
            (Some(one), Some(other)) => give(self.truth(one == other)),
            _ => Err(Obstacle::Unsupported("`==` on what is immutable")),
        }
    }

    fn on_cells(
        &self,
        primitive: Primitive,
        operands: &[Value],
        thread: &mut Thread,
    ) -> Result<Next, Obstacle> {
        use Primitive::{ArrayGet, NewArray, NewCell, NewException, Read, Write};
        match (primitive, operands) {
            (NewCell, [value]) => {
                give(Value::Place(Role::Cell, self.allocate(value.clone(), thread)))
            }
            (NewException, _) => {
                let at = self.allocate(Value::leaf(Head::Unwritten), thread);
                give(Value::Place(Role::Constructor, at))
            }
            (Read, [place]) => give(thread.path.heap.cell(cell(place)?).value.clone()),
            (Write, [place, value]) => {
                thread.path.heap.cell_mut(cell(place)?).value = value.clone();
                give(self.unit())
            }
            (NewArray, [length, value]) => {
                let length = thread.path.knowledge.normal(&integer(length)?).as_constant();
                let length = length.and_then(|length| i64::try_from(length).ok());
                let length = length.filter(|length| (1..=LONGEST_ARRAY).contains(length));
                let indices = 0..length.ok_or(Obstacle::Unsupported("an array of this length"))?;
                let new = |_| Value::Place(Role::Cell, self.allocate(value.clone(), thread));
                give(Value::block(0, indices.map(new).collect()))
            }
            (_, [array @ Value::Node(_), index, written @ ..]) => {
                let access = if primitive == ArrayGet { Read } else { Write };
                let at = |place: &Value| [std::slice::from_ref(place), written].concat();
                let cases = array.parts().iter().map(|place| Control::Primitive(access, at(place)));
                Ok(indexed(&integer(index)?, cases.collect()))
            }
            _ => Err(Obstacle::Unsupported("an array that is not known")),
        }
    }

    fn on_data(&self, primitive: Primitive, operands: &[Value]) -> Result<Next, Obstacle> {
        use Primitive::*;
        let first = operands.first().ok_or(Obstacle::ILL_TYPED)?;
        let count = |count: usize| give(Value::int((count as i64).into()));
        match (primitive, first.head(), operands) {
            (Length, Some(Head::Block(_)), _) => count(first.parts().len()),
            (TextLength, Some(Head::Text(bytes)), _) => count(bytes.len()),
            (Tag, Some(&Head::Block(tag)), _) => give(Value::Literal(tag.into())),
            (Tag, None, [Value::Literal(_) | Value::Scalar(Sort::Int, _)]) => {
                give(Value::Literal(-1))
            }
            (Index, Some(Head::Block(_)), [_, index]) => {
                let cases = first.parts().iter().cloned().map(Control::Return);
                Ok(indexed(&integer(index)?, cases.collect()))
            }
            (Index, _, [Value::Scalar(sort, _), _]) => give(unknown(primitive, *sort, operands)?),
            (TextGet, _, [text, index]) => {
                let index = integer(index)?;
                let length = match first.head() {
                    Some(Head::Text(bytes)) => Polynomial::from(bytes.len() as i64),
                    _ => integer(&unknown(TextLength, Sort::Int, std::slice::from_ref(text))?)?,
                };
                let byte = Control::Return(unknown(primitive, Sort::Int, operands)?);
                Ok(within(&index, &length, vec![(Vec::new(), byte)]))
            }
            (Length | TextLength | BitAnd | BitOr | BitXor, ..)
            | (ShiftLeft | ShiftRight | ShiftRightSigned, ..) => {
                give(unknown(primitive, Sort::Int, operands)?)
            }
            (Hash, ..) if first.code().is_some_and(|(sort, _)| sort < Sort::Opaque) => {
                give(unknown(primitive, Sort::Int, operands)?)
            }
            (TextSlice | TextAppend | TextConcat | TextOfChar | TextOfInt, ..) => {
                give(unknown(primitive, Sort::Data, operands)?)
            }
            _ => Err(Obstacle::Unsupported("a primitive of the library")),
        }
    }
}

/// The cases if the index is less than the length and not negative, and otherwise an exception.
fn within(index: &Polynomial, length: &Polynomial, mut cases: Vec<(Vec<Fact>, Control)>) -> Next {
    let bounds = [Fact::not_negative(index.clone()), Fact::less(index, length)];
    for (facts, _) in &mut cases {
        facts.extend_from_slice(&bounds);
    }
    cases
        .extend(bounds.iter().map(|bound| (vec![bound.negated()], invalid("index out of bounds"))));
    Next::Branch(cases)
}

fn indexed(index: &Polynomial, cases: Vec<Control>) -> Next {
    let length = Polynomial::from(cases.len() as i64);
    let case = |(at, control): (i64, Control)| (vec![Fact::equal(index, &at.into())], control);
    within(index, &length, (0..).zip(cases).map(case).collect())
}
