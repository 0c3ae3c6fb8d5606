//! A value of the paper's machine as source, by a [`Writer`]. A large one is cut short by `…`.

use crate::lang::core::Tag;
use crate::lang::{Alias, Type, TypeKind};
use crate::machine::value::Value;

/// The most parts of one value that are written.
const PARTS: usize = 32;

pub struct Writer<'a> {
    pub text: String,
    /// Whether no other value would be written the same.
    pub is_exact: bool,
    parts_left: usize,
    /// The name of a cell, an exception, a continuation or one of Opponent's functions.
    name_of: &'a dyn Fn(&Value) -> Option<String>,
}

impl<'a> Writer<'a> {
    /// With no type, `true` is written as the injection that it is.
    pub fn of(
        value: &Value,
        ty: Option<&Type>,
        name_of: &'a dyn Fn(&Value) -> Option<String>,
    ) -> Writer<'a> {
        let mut writer = Writer { text: String::new(), is_exact: true, parts_left: PARTS, name_of };
        writer.write(value, ty);
        writer
    }

    fn write(&mut self, value: &Value, ty: Option<&Type>) {
        if self.parts_left == 0 {
            return self.leave_out("…");
        }
        self.parts_left -= 1;
        let [left, right] = match ty.map(Type::kind) {
            Some(TypeKind::Product(a, b) | TypeKind::Sum(a, b)) => [Some(a), Some(b)],
            _ => [None, None],
        };
        match value {
            Value::Unit => self.text += "()",
            Value::Int(n) => self.text += &n.to_string(),
            Value::Bare(tag) if matches!(ty.and_then(Type::alias), Some(Alias::Bool)) => {
                self.text += if *tag == Tag::In1 { "true" } else { "false" }
            }
            Value::Bare(tag) => self.injection(*tag, &Value::Unit, None),
            Value::Inj(tag, inner) => {
                self.injection(*tag, &inner.0, if *tag == Tag::In1 { left } else { right })
            }
            Value::Pair(pair) => {
                self.text += "(";
                self.write(&pair.0, left);
                self.text += ", ";
                self.write(&pair.1, right);
                self.text += ")";
            }
            _ => match (self.name_of)(value) {
                Some(name) => self.text += &name,
                None => self.leave_out("fn"),
            },
        }
    }

    fn injection(&mut self, tag: Tag, inner: &Value, ty: Option<&Type>) {
        self.text += if tag == Tag::In1 { "in1(" } else { "in2(" };
        self.write(inner, ty);
        self.text += ")";
    }

    fn leave_out(&mut self, sign: &str) {
        self.text += sign;
        self.is_exact = false;
    }
}
