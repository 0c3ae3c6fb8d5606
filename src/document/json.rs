//! Reads JSON as any stored type, in little code.
//!
//! `serde_json::from_str` compiles a parser into the reader of each type, and reads each struct in
//! two ways. That would be an eighth of the first page. So there the text is parsed once, and each
//! type is read from the tree; a fault is then placed by its field, and not by its line.

use serde::de::value::{MapAccessDeserializer, StrDeserializer};
use serde::de::{DeserializeOwned, DeserializeSeed, Error as _, MapAccess, SeqAccess, Visitor};
use serde::{Deserializer, forward_to_deserialize_any};
use serde_json::{Error, Value};

pub fn read<T: DeserializeOwned>(text: &str) -> Result<T, Error> {
    if crate::lang::has_ml() { serde_json::from_str(text) } else { from_tree(&parse(text)?) }
}

pub fn parse(text: &str) -> Result<Value, Error> {
    serde_json::from_str(text)
}

pub fn from_tree<T: DeserializeOwned>(tree: &Value) -> Result<T, Error> {
    T::deserialize(Tree(tree))
}

#[derive(Clone, Copy)]
struct Tree<'a>(&'a Value);

impl Tree<'_> {
    fn is_not(self, wanted: &str) -> Error {
        let found = match self.0 {
            Value::Null => "null",
            Value::Bool(_) => "a truth value",
            Value::Number(_) => "a number",
            Value::String(_) => "a string",
            Value::Array(_) => "a list",
            Value::Object(_) => "an object",
        };
        Error::custom(format_args!("expected {wanted}, but found {found}"))
    }
}

/// Methods of a deserializer that do what another does.
macro_rules! same_as {
    ($other:ident: $($method:ident($($ignored:ty),*))*) => {$(
        fn $method<V: Visitor<'de>>(self, $(_: $ignored,)* visitor: V) -> Result<V::Value, Error> {
            self.$other(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Tree<'de> {
    type Error = Error;

    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        self.0.deserialize_any(visitor)
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_bool(self.0.as_bool().ok_or_else(|| self.is_not("true or false"))?)
    }

    fn deserialize_u64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_u64(self.0.as_u64().ok_or_else(|| self.is_not("a whole number from 0"))?)
    }

    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_i64(self.0.as_i64().ok_or_else(|| self.is_not("a whole number"))?)
    }

    fn deserialize_str<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_borrowed_str(self.0.as_str().ok_or_else(|| self.is_not("a string"))?)
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        if self.0.is_null() { visitor.visit_none() } else { visitor.visit_some(self) }
    }

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_seq(Items(self.0.as_array().ok_or_else(|| self.is_not("a list"))?.iter()))
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_map(Fields::of(self)?)
    }

    fn deserialize_newtype_struct<V: Visitor<'de>>(
        self,
        _: &str,
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_newtype_struct(self)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        _: &str,
        _: &[&str],
        visitor: V,
    ) -> Result<V::Value, Error> {
        visitor.visit_enum(MapAccessDeserializer::new(Fields::of_variant(self)?))
    }

    fn deserialize_ignored_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value, Error> {
        visitor.visit_unit()
    }

    same_as!(deserialize_u64: deserialize_u8() deserialize_u16() deserialize_u32());
    same_as!(deserialize_i64: deserialize_i8() deserialize_i16() deserialize_i32());
    same_as!(deserialize_str: deserialize_string() deserialize_char() deserialize_identifier());
    same_as!(deserialize_seq: deserialize_tuple(usize) deserialize_tuple_struct(&str, usize));
    same_as!(deserialize_map: deserialize_struct(&str, &[&str]));
    forward_to_deserialize_any!(f32 f64 bytes byte_buf unit unit_struct);
}

struct Items<'a>(std::slice::Iter<'a, Value>);

impl<'de> SeqAccess<'de> for Items<'de> {
    type Error = Error;

    fn next_element_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.0.next().map(|item| seed.deserialize(Tree(item))).transpose()
    }
}

struct Fields<'a> {
    /// The next is last.
    left: Vec<(&'a str, &'a Value)>,
}

impl<'a> Fields<'a> {
    fn of(tree: Tree<'a>) -> Result<Fields<'a>, Error> {
        let fields = tree.0.as_object().ok_or_else(|| tree.is_not("an object"))?;
        Ok(Fields { left: fields.iter().map(|(name, value)| (name.as_str(), value)).collect() })
    }

    /// A variant is an object with one field, or if it holds nothing, its name alone.
    fn of_variant(tree: Tree<'a>) -> Result<Fields<'a>, Error> {
        match tree.0 {
            Value::String(name) => Ok(Fields { left: vec![(name, &Value::Null)] }),
            Value::Object(fields) if fields.len() == 1 => Fields::of(tree),
            _ => Err(tree.is_not("a name")),
        }
    }
}

impl<'de> MapAccess<'de> for Fields<'de> {
    type Error = Error;

    fn next_key_seed<S: DeserializeSeed<'de>>(
        &mut self,
        seed: S,
    ) -> Result<Option<S::Value>, Error> {
        self.left.last().map(|(name, _)| seed.deserialize(StrDeserializer::new(name))).transpose()
    }

    fn next_value_seed<S: DeserializeSeed<'de>>(&mut self, seed: S) -> Result<S::Value, Error> {
        let (name, value) = self.left.pop().expect("a value follows its key");
        seed.deserialize(Tree(value)).map_err(|error| within(name, error))
    }
}

#[inline(never)]
fn within(field: &str, error: Error) -> Error {
    Error::custom(format_args!("in `{field}`: {error}"))
}

#[cfg(test)]
mod tests {
    use serde::{Deserialize, Serialize};

    #[derive(Debug, PartialEq, Serialize, Deserialize)]
    enum Sample {
        Bare,
        One(Option<u8>),
        Two(i64, char),
        Named { all: Vec<Sample>, pair: [bool; 2], outcome: Result<(), String> },
    }

    fn read(text: &str) -> Result<Sample, serde_json::Error> {
        super::from_tree(&super::parse(text)?)
    }

    #[test]
    fn every_example_is_read_as_it_was_written() {
        for example in crate::course::examples::all() {
            let tree = serde_json::to_value(&example.shown).unwrap();
            assert_eq!(
                super::from_tree::<crate::document::Document>(&tree).unwrap(),
                example.shown
            );
        }
    }

    #[test]
    fn what_is_written_is_read() {
        let all = vec![Sample::Bare, Sample::One(None), Sample::One(Some(7)), Sample::Two(-1, 'é')];
        let sample = Sample::Named { all, pair: [true, false], outcome: Ok(()) };
        let text = serde_json::to_string(&sample).unwrap();
        assert_eq!(read(&text).unwrap(), sample);
    }

    #[test]
    fn a_fault_names_its_field() {
        let fault = read(r#"{"Named": {"pair": [true, 1]}}"#).unwrap_err();
        let expected = "in `Named`: in `pair`: expected true or false, but found a number";
        assert_eq!(fault.to_string(), expected);
    }
}
