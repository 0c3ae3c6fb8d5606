//! What each [`Primitive`] does.

use super::Outcome;
use super::compare::Manner;
use super::heap::{Kind, MEMORY_BYTES, Node, Value};
use super::state::{Control, State};
use crate::lang::ml_core::{CONSTRUCTOR_TAG, Predefined, Primitive};
use crate::ml::resolved::{Expr, ExprForm, Look, Yield};
use smallvec::smallvec;
use std::cmp::Ordering;

const INTEGER_BITS: u32 = 63;
/// The most that may be written and not yet taken.
const WRITTEN_BYTES: usize = 64 << 20;
const PLAIN: &Look = &Look::Plain;
const CHAR: &Look = &Look::Char;

/// Why a primitive gives no value.
pub enum Fault {
    Raises(Predefined),
    /// `Invalid_argument`, with this message.
    Invalid(&'static str),
    Ends(Outcome),
}

impl From<Outcome> for Fault {
    fn from(outcome: Outcome) -> Fault {
        Fault::Ends(outcome)
    }
}

const OUT_OF_BOUNDS: Fault = Fault::Invalid("index out of bounds");

/// The exact result of an operation on integers, or for a shift its bits.
fn exact(primitive: Primitive, a: i128, b: i128) -> Result<i128, Fault> {
    use Primitive::*;
    let floor = || if b < 0 { (-a).div_euclid(-b) } else { a.div_euclid(b) };
    let distance = b.rem_euclid(64);
    Ok(match primitive {
        Divide | Remainder if b == 0 => return Err(Fault::Raises(Predefined::DivisionByZero)),
        FloorDivide | FloorRemainder if b == 0 => return Err(Fault::Raises(Predefined::Div)),
        Add | CheckedAdd => a + b,
        Subtract | CheckedSubtract => a - b,
        Multiply | CheckedMultiply => a * b,
        Divide => a / b,
        Remainder => a % b,
        FloorDivide => floor(),
        FloorRemainder => a - b * floor(),
        BitAnd => a & b,
        BitOr => a | b,
        BitXor => a ^ b,
        ShiftLeft => a << distance,
        ShiftRight => a.rem_euclid(1 << INTEGER_BITS) >> distance,
        _ => a >> distance,
    })
}

/// Whether a `raise` is of a variable, such as a handler's, and not of a constructor.
fn raises_variable(raise: &Expr, exception: Value) -> bool {
    let ExprForm::Primitive(_, operands) = &raise.form else { return false };
    matches!(operands[0].form, ExprForm::Variable(variable) if exception.name() != Some(variable))
}

fn wrapped(number: i128) -> i128 {
    let half = 1 << (INTEGER_BITS - 1);
    (number + half).rem_euclid(2 * half) - half
}

impl<'a> State<'a> {
    pub fn primitive(
        &mut self,
        expr: &'a Expr,
        primitive: Primitive,
        operands: &[Value<'a>],
    ) -> Result<(), Outcome> {
        let operands = [0, 1, 2].map(|index| operands.get(index).copied().unwrap_or(Value::UNIT));
        match primitive {
            Primitive::Raise if raises_variable(expr, operands[0]) => {
                self.pass_on(operands[0], expr);
            }
            Primitive::Raise => self.raise(operands[0], expr),
            Primitive::Callcc => {
                self.continuations = self.continuations.saturating_add(1);
                let node = Node::new(Kind::Continuation(self.continuations), []);
                let continuation = self.heap.add(Node { next: self.stack, ..node });
                self.call_next(expr, operands[0], smallvec![Value::Object(continuation, None)]);
            }
            _ => match self.compute(primitive, operands, &expr.look) {
                Ok(value) => self.control = Control::Return(value),
                Err(Fault::Ends(outcome)) => return Err(outcome),
                Err(Fault::Raises(predefined)) => {
                    let exception = self.predefined(predefined);
                    self.raise(exception, expr);
                }
                Err(Fault::Invalid(message)) => {
                    let constructor = self.predefined(Predefined::InvalidArgument);
                    let fields = [constructor, self.heap.new_text(message.as_bytes())];
                    let exception = self.block(0, const { &Look::Exception }, fields);
                    self.raise(exception, expr);
                }
            },
        }
        Ok(())
    }

    fn predefined(&mut self, predefined: Predefined) -> Value<'a> {
        let (name, number) = predefined.identity();
        let name = self.heap.new_text(name.as_bytes());
        self.block(CONSTRUCTOR_TAG, PLAIN, [name, Value::int(number)])
    }

    /// Fails unless there is room and time to make so many bytes.
    fn reserve(&mut self, bytes: usize) -> Result<(), Outcome> {
        if bytes > MEMORY_BYTES / 2 && !self.heap.has_room(bytes) {
            return Err(Outcome::OutOfMemory);
        }
        self.charge(bytes / 64)
    }

    fn joined(&mut self, texts: &[Value<'a>]) -> Result<Value<'a>, Outcome> {
        let lengths = texts.iter().map(|text| self.heap.text(*text).len());
        self.reserve(lengths.fold(size_of_val(texts), usize::saturating_add))?;
        let joined = texts.iter().map(|text| self.heap.text(*text)).collect::<Vec<_>>().concat();
        Ok(self.heap.new_text(joined))
    }

    fn write(&mut self, cell: Value<'a>, value: Value<'a>) -> Value<'a> {
        if let Some(cell) = cell.id() {
            self.heap[cell].values = smallvec![value];
        }
        Value::UNIT
    }

    fn element(&self, array: Value<'a>, index: Value) -> Result<Value<'a>, Fault> {
        let index = usize::try_from(index.number()).ok();
        index.and_then(|index| self.heap.fields(array).get(index).copied()).ok_or(OUT_OF_BOUNDS)
    }

    fn compute(
        &mut self,
        primitive: Primitive,
        [a, b, c]: [Value<'a>; 3],
        look: &Look,
    ) -> Result<Value<'a>, Fault> {
        use Primitive::*;
        let size = |value: Value| usize::try_from(value.number()).unwrap_or(usize::MAX);
        let mut holds = |manner, test: fn(Ordering) -> bool| {
            self.compare(manner, a, b).map(|order| Value::truth(test(order)))
        };
        Ok(match primitive {
            Equal => holds(Manner::Partial, Ordering::is_eq)?,
            Unequal => holds(Manner::Partial, Ordering::is_ne)?,
            Less => holds(Manner::Partial, Ordering::is_lt)?,
            AtMost => holds(Manner::Partial, Ordering::is_le)?,
            Greater => holds(Manner::Partial, Ordering::is_gt)?,
            AtLeast => holds(Manner::Partial, Ordering::is_ge)?,
            SmlEqual => holds(Manner::Sml, Ordering::is_eq)?,
            Compare => Value::int(self.compare(Manner::Total, a, b)? as i64),
            Same => Value::truth(self.is_same(a, b)),
            Hash => Value::int(self.hash(a)),
            Identity | Raise | Callcc => match (a, look) {
                (Value::Int(number, _), Look::Primitive(_, Yield::Int)) => Value::int(number),
                (Value::Int(number, _), Look::Primitive(_, Yield::Char)) => {
                    Value::Int(number, CHAR)
                }
                (Value::Int(number, _), Look::Primitive(_, Yield::Word)) => {
                    Value::Int(number, const { &Look::Word })
                }
                (Value::Object(..), Look::Primitive(_, Yield::Large)) => {
                    let fields = self.heap.fields(a).to_vec();
                    self.block(0, const { &Look::Large(None) }, fields)
                }
                _ => a,
            },
            Add | Subtract | Multiply | Divide | Remainder | BitAnd | BitOr | BitXor
            | ShiftLeft | ShiftRight | ShiftRightSigned => {
                Value::int(wrapped(exact(primitive, a.number().into(), b.number().into())?) as i64)
            }
            CheckedAdd | CheckedSubtract | CheckedMultiply | FloorDivide | FloorRemainder => {
                match exact(primitive, a.number().into(), b.number().into())? {
                    number if number == wrapped(number) => Value::int(number as i64),
                    _ => return Err(Fault::Raises(Predefined::Overflow)),
                }
            }
            NewCell => {
                let location = self.new_location();
                self.heap.object(Kind::Cell(Some(location)), [a])
            }
            Read => self.heap.content(a),
            Write => self.write(a, b),
            NewArray => {
                self.reserve(size(a).saturating_mul(size_of::<Node>() + size_of::<Value>()))?;
                let cells: Vec<_> =
                    (0..size(a)).map(|_| self.heap.object(Kind::Cell(None), [b])).collect();
                let (look, location) = (const { &Look::Array }, Some(self.new_location()));
                self.heap.object(Kind::Block { tag: 0, look, location }, cells)
            }
            Length => Value::int(self.heap.fields(a).len() as i64),
            Index => self.heap.field(a, size(b)),
            ArrayGet => self.heap.content(self.element(a, b)?),
            ArraySet => self.write(self.element(a, b)?, c),
            BlockOfList => {
                let items: Vec<_> = self.heap.items(a).collect();
                self.charge(items.len())?;
                self.block(0, const { &Look::Vector }, items)
            }
            Tag => Value::int(match self.heap.kind(a) {
                None => -1,
                Some(Kind::Block { tag, .. }) => (*tag).into(),
                Some(Kind::Text(_)) => -2,
                Some(_) => -3,
            }),
            TextLength => Value::int(self.heap.text(a).len() as i64),
            TextGet => {
                Value::Int((*self.heap.text(a).get(size(b)).ok_or(OUT_OF_BOUNDS)?).into(), CHAR)
            }
            TextSlice => {
                self.reserve(size(c))?;
                let slice = self.heap.text(a).get(size(b)..size(b).saturating_add(size(c)));
                self.heap.new_text(slice.unwrap_or_default().to_vec())
            }
            TextAppend => self.joined(&[a, b])?,
            TextConcat => self.joined(&self.heap.items(a).collect::<Vec<_>>())?,
            TextOfChar => self.heap.new_text([a.number() as u8]),
            TextOfInt => self.heap.new_text(a.number().to_string().as_bytes()),
            Print | PrintError => {
                self.charge(self.heap.text(a).len() / 8)?;
                let written = &mut self.written;
                let stream =
                    if primitive == Print { &mut written.output } else { &mut written.errors };
                if stream.len() > WRITTEN_BYTES {
                    return Err(Outcome::OutOfMemory.into());
                }
                stream.extend_from_slice(self.heap.text(a));
                Value::UNIT
            }
            NewException => {
                self.exceptions += 1;
                self.block(CONSTRUCTOR_TAG, PLAIN, [a, Value::int(self.exceptions)])
            }
            IsException => Value::truth(self.has_constructor(a, b)),
            Exit => return Err(Outcome::Exited(a.number()).into()),
            Primitive::Probe => unreachable!("a program with probes is not stepped"),
        })
    }

    /// An exception as its compiler reports one that is not caught.
    pub fn report(&self, exception: Value<'a>) -> String {
        let heap = &self.heap;
        let text = |value| String::from_utf8_lossy(heap.text(value));
        let is_text = |value| matches!(heap.kind(value), Some(Kind::Text(_)));
        let name = text(heap.field(heap.constructor_of(exception), 0));
        let arguments = match (&*name, heap.fields(exception)) {
            _ if heap.constructor_number(exception).is_some() => return name.into(),
            ("Fail", &[_, message]) if !self.is_ocaml() && is_text(message) => {
                return format!("Fail: {}", text(message).escape_debug());
            }
            _ if !self.is_ocaml() => return name.into(),
            ("Match_failure" | "Assert_failure", &[_, place]) if heap.tag(place).is_some() => {
                heap.fields(place)
            }
            (_, fields) => fields.get(1..).unwrap_or_default(),
        };
        let shown = arguments.iter().map(|&argument| match argument {
            Value::Int(number, _) => number.to_string(),
            _ if is_text(argument) => format!("{:?}", text(argument)),
            _ => "_".to_owned(),
        });
        format!("{name}({})", shown.collect::<Vec<_>>().join(", "))
    }
}
