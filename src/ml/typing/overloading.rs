//! Standard ML's overloading. A numeral, or an operand of `+` or `<`, has a type variable of some
//! [`Class`], which is settled when the outermost declaration ends.
//!
//! The operators are those of `int` until then. A number of any type is laid out as an `int` is,
//! unless it is too large for one, so only operators may have to be replaced.

use super::build::At;
use super::env::{Access, SignatureItem, Value};
use super::rewrite::{self, Rewriter};
use super::types::{Tycon, Type, TypeId, TypeVariable};
use super::{Checker, ErrorKind, Result};
use crate::lang::Span;
use crate::ml::resolved::{Definition, Expr, ExprForm, Look, Pattern, Siblings, Variable};
use crate::ml::syntax::{LargeInteger, Literal, Name};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// The types that a variable may come to stand for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Class {
    /// Numbers, characters and strings.
    Ordered,
    /// Integers and words.
    Number,
    Integer,
    Word,
}

impl Class {
    /// The library names a class by a type variable.
    pub fn named(variable: &str) -> Option<Class> {
        match variable {
            "'ordered" => Some(Class::Ordered),
            "'number" => Some(Class::Number),
            "'integer" => Some(Class::Integer),
            _ => None,
        }
    }

    pub fn includes(self, other: Class) -> bool {
        match self {
            Class::Ordered => true,
            Class::Number => other != Class::Ordered,
            Class::Integer | Class::Word => other == self,
        }
    }

    pub fn has(self, tycon: Tycon) -> bool {
        match tycon {
            Tycon::CHAR | Tycon::STRING => self == Class::Ordered,
            Tycon::INT | Tycon::INT32 | Tycon::INT_INF => self.includes(Class::Integer),
            Tycon::WORD | Tycon::WORD8 | Tycon::WORD32 => self.includes(Class::Word),
            _ => false,
        }
    }

    /// What is taken if nothing else decides.
    pub fn usual(self) -> Tycon {
        if self == Class::Word { Tycon::WORD } else { Tycon::INT }
    }
}

/// One use of something that is overloaded.
pub struct Overloaded {
    ty: TypeId,
    span: Span,
    what: Use,
}

enum Use {
    /// With no value, it is too large for an `int`.
    Numeral(Option<i64>),
    Operator(Rc<str>, Variable),
}

const OPERATORS: [&str; 11] = ["+", "-", "*", "div", "mod", "~", "abs", "<", "<=", ">", ">="];

/// The structure with a type's operators, unless they are the usual ones.
fn structure_of(tycon: Tycon) -> Option<&'static str> {
    match tycon {
        Tycon::INT32 => Some("Int32"),
        Tycon::INT_INF => Some("IntInf"),
        Tycon::WORD => Some("Word"),
        Tycon::WORD8 => Some("Word8"),
        Tycon::WORD32 => Some("Word32"),
        _ => None,
    }
}

/// The bits of a type that a numeral does not fit in.
fn overflowed_bits(tycon: Tycon, value: Option<i64>) -> Option<u32> {
    let (bits, least) = match tycon {
        Tycon::INT_INF => return None,
        Tycon::INT32 => (32, -1 << 31),
        Tycon::WORD => (31, 0),
        Tycon::WORD8 => (8, 0),
        Tycon::WORD32 => (32, 0),
        _ => return value.is_none().then_some(63),
    };
    let fits = value.is_some_and(|value| (least..least + (1 << bits)).contains(&value));
    (!fits).then_some(bits)
}

pub(super) fn look_of(literal: &Literal) -> Look {
    match literal {
        Literal::Int(_) | Literal::Text(_) => Look::Plain,
        Literal::Char(_) => Look::Char,
        Literal::Word(_) => Look::Word,
        Literal::Large(number) => Look::Large(Some(number.abridged().into())),
    }
}

/// A large integer is a block of its sign and the list of its digits, as `IntInf` has it.
pub(super) fn large_integer(number: &LargeInteger, at: At) -> ExprForm {
    let digits = number.digits.iter().map(|&digit| at.int(digit)).collect();
    let digits = at.expr(ExprForm::List(digits, Box::new(at.int(0))));
    ExprForm::Block(0, vec![at.int(number.sign), digits])
}

pub(super) fn large_integer_pattern(number: &LargeInteger, look: Look) -> Pattern {
    let empty = Pattern::Constant(0, Siblings { constants: 1, blocks: 1 }, Look::List);
    let digits = number.digits.iter().map(|&digit| Pattern::Int(digit, Look::Plain)).collect();
    let fields =
        vec![Pattern::Int(number.sign, Look::Plain), Pattern::List(digits, Box::new(empty))];
    // The small integers are its siblings, and no match lists them all.
    Pattern::Block(0, fields, Siblings { constants: u32::MAX - 1, blocks: 1 }, look)
}

/// What to put for an operator at a place.
struct Replacements(FxHashMap<(Variable, u32), Variable>);

impl Rewriter for Replacements {
    fn expr(&mut self, expr: &mut Expr) {
        if let ExprForm::Variable(variable) = &mut expr.form
            && let Some(replacement) = self.0.get(&(*variable, expr.span.start))
        {
            *variable = *replacement;
        }
    }
}

impl Checker {
    pub(super) fn literal_type(&mut self, literal: &Literal, span: Span) -> TypeId {
        let (class, value) = match *literal {
            Literal::Char(_) => return self.types.apply(Tycon::CHAR, &[]),
            Literal::Text(_) => return self.types.apply(Tycon::STRING, &[]),
            _ if !self.is_sml() => return self.types.apply(Tycon::INT, &[]),
            Literal::Int(value) => (Class::Integer, Some(value)),
            Literal::Large(_) => (Class::Integer, None),
            Literal::Word(value) => (Class::Word, Some(value)),
        };
        let variable = TypeVariable { class: Some(class), ..TypeVariable::default() };
        let ty = self.types.variable(variable, self.level);
        self.phrase.overloaded.push(Overloaded { ty, span, what: Use::Numeral(value) });
        ty
    }

    /// The type of one use of a value, which is noted if it is overloaded.
    pub(super) fn type_of_use(&mut self, name: &Name, value: &Value, span: Span) -> TypeId {
        let scheme = self.scheme_of(value);
        let instance = self.types.instantiate(scheme, self.level);
        self.note(&name.text, span, instance);
        if let Value::Plain { access: Access::Variable(variable), .. } = *value
            && self.is_sml()
            && OPERATORS.contains(&&*name.text)
            && self.pervasive(&name.text) == Some(variable)
            && let [ty, ..] = self.types.variables(instance)[..]
        {
            let what = Use::Operator(name.text.clone(), variable);
            self.phrase.overloaded.push(Overloaded { ty, span, what });
        }
        instance
    }

    /// Settles what is overloaded in the definitions of an outermost declaration.
    pub(super) fn settle_overloading(&mut self, definitions: &mut [Definition]) -> Result<()> {
        let mut replacements = Replacements(FxHashMap::default());
        for Overloaded { ty, span, what } in std::mem::take(&mut self.phrase.overloaded) {
            let tycon = self.settled(ty);
            match what {
                Use::Numeral(value) => {
                    if let Some(bits) = overflowed_bits(tycon, value) {
                        return Err(ErrorKind::NumeralTooLarge { tycon, bits }.at(span));
                    }
                }
                Use::Operator(name, usual) => {
                    if let Some(own) = self.own_operator(tycon, &name, span)? {
                        replacements.0.insert((usual, span.start), own);
                    }
                }
            }
        }
        if !replacements.0.is_empty() {
            for definition in definitions {
                rewrite::definition(definition, &mut replacements);
            }
        }
        Ok(())
    }

    /// Only the library's own operators stay general.
    fn settled(&mut self, ty: TypeId) -> Tycon {
        let head = self.types.expand(ty);
        match *self.types.get(head) {
            Type::Apply(tycon, _) => tycon,
            Type::Variable(TypeVariable { class: Some(class), .. })
                if !self.types.is_generic(head) =>
            {
                let usual = self.types.apply(class.usual(), &[]);
                self.types.link(head, usual);
                class.usual()
            }
            _ => Tycon::INT,
        }
    }

    fn own_operator(&mut self, tycon: Tycon, name: &str, span: Span) -> Result<Option<Variable>> {
        let Some(structure) = structure_of(tycon) else { return Ok(None) };
        let declared = self.load(&structure.into(), span)?;
        let structure = declared.last().and_then(|item| item.module()?.structure());
        let mut members = structure.into_iter().flat_map(|structure| &structure.items);
        let found = members.find_map(|member| match member {
            SignatureItem::Value { name: own, access: Access::Variable(variable), .. } => {
                (**own == *name).then_some(*variable)
            }
            _ => None,
        });
        found.map(Some).ok_or_else(|| ErrorKind::UnknownPrimitive(name.into()).at(span))
    }
}
