//! Values as ML writes them.
//!
//! [`Language::Paper`] stands for no language in particular, as in a stored document: it is OCaml's
//! spelling in plain ASCII, which is read back alike whichever language the module is in.

use super::{Handle, Head, Place, Write};
use crate::game::Shape;
use crate::lang::Language;
use crate::lang::core::Tag;
use crate::lang::interface::Name;
use std::fmt::Write as _;

enum Piece<'a> {
    Value(&'a Shape),
    /// A value after a constructor, which may need brackets.
    Argument(&'a Shape),
    Text(&'a str),
    Name(&'a str),
    /// The ` as #4.1` after something that is shared.
    As(Handle),
}

impl Shape {
    pub fn spelled(&self, language: Language) -> String {
        self.spelled_with(language, &mut std::iter::empty())
    }

    /// The same, with a name in place of each `fn`, for as long as they last.
    pub fn spelled_with(
        &self,
        language: Language,
        names: &mut dyn Iterator<Item = String>,
    ) -> String {
        spell(Piece::Value(self), language, names)
    }

    /// The same, in brackets if it needs them as an argument.
    pub fn spelled_argument(&self, language: Language) -> String {
        spell(Piece::Argument(self), language, &mut std::iter::empty())
    }

    pub fn needs_brackets(&self, language: Language) -> bool {
        match self.as_node() {
            Some((Head::Constructor(_), parts)) => !parts.is_empty(),
            Some((head, _)) => matches!(head, Head::InlineRecord(..) | Head::Ref | Head::Shared(_)),
            None => matches!(self, Shape::Int(..0)) && language != Language::Sml,
        }
    }
}

impl Write {
    /// `#4.1 := 3`, `#4.1.x <- 3` or `#4.1.(0) <- 3`.
    pub fn spelled(&self, language: Language) -> String {
        let (shared, value) = (self.shared, self.value.spelled(language));
        match &self.place {
            Place::Contents => format!("{shared} := {value}"),
            Place::Field(name) => format!("{shared}.{name} <- {value}"),
            Place::Index(index) => format!("{shared}.({index}) <- {value}"),
        }
    }
}

/// A name as the notation has it: an operator is in brackets.
pub fn name(path: &str) -> String {
    let is_plain = |letter: char| letter.is_alphanumeric() || "_'.".contains(letter);
    if path.chars().all(is_plain) { path.to_owned() } else { format!("( {path} )") }
}

/// A string's literal.
pub fn quoted(bytes: &[u8], language: Language) -> String {
    let mut out = String::from('"');
    for chunk in bytes.utf8_chunks() {
        for letter in chunk.valid().chars() {
            if language == Language::Ocaml && !letter.is_ascii() && letter.is_alphanumeric() {
                out.push(letter);
            } else {
                for byte in letter.encode_utf8(&mut [0; 4]).bytes() {
                    escape(byte, b'"', &mut out);
                }
            }
        }
        for &byte in chunk.invalid() {
            escape(byte, b'"', &mut out);
        }
    }
    out + "\""
}

fn escape(byte: u8, quote: u8, out: &mut String) {
    match byte {
        b'\n' => out.push_str("\\n"),
        b'\t' => out.push_str("\\t"),
        _ if byte == b'\\' || byte == quote => out.extend(['\\', char::from(byte)]),
        b' '..=b'~' => out.push(char::from(byte)),
        _ => write!(out, "\\{byte:03}").expect("a string takes any text"),
    }
}

fn spell(first: Piece, language: Language, names: &mut dyn Iterator<Item = String>) -> String {
    let mut out = String::new();
    let mut todo = vec![first];
    while let Some(piece) = todo.pop() {
        match piece {
            Piece::Text(text) => out.push_str(text),
            Piece::Name(path) => out.push_str(&name(path)),
            Piece::As(handle) => out.push_str(&format!(" as {handle}")),
            Piece::Argument(shape) if shape.needs_brackets(language) => {
                out.push('(');
                todo.extend([Piece::Text(")"), Piece::Value(shape)]);
            }
            Piece::Argument(Shape::Fn) | Piece::Value(Shape::Fn) => {
                out.push_str(names.next().as_deref().unwrap_or("fn"))
            }
            Piece::Argument(shape) | Piece::Value(shape) => {
                let rest = begin(shape, language, &mut out);
                todo.extend(rest.into_iter().rev());
            }
        }
    }
    out
}

/// Writes the start of a value, and gives the rest.
fn begin<'a>(shape: &'a Shape, language: Language, out: &mut String) -> Vec<Piece<'a>> {
    let is_sml = language == Language::Sml;
    match shape {
        Shape::Unit => out.push_str("()"),
        Shape::Int(n) if is_sml => out.push_str(&n.to_string().replace('-', "~")),
        Shape::Int(n) => out.push_str(&n.to_string()),
        Shape::Fn => out.push_str("fn"),
        Shape::Pair(left, right) => {
            return between("(", [&**left, &**right], ", ", ")");
        }
        Shape::Inj(tag, inner) if matches!(**inner, Shape::Unit) => {
            out.push_str(if *tag == Tag::In1 { "true" } else { "false" })
        }
        Shape::Inj(tag, inner) => {
            return between(if *tag == Tag::In1 { "in1(" } else { "in2(" }, [&**inner], "", ")");
        }
        Shape::Ml(node) => return begin_node(&node.head, &node.parts, language, out),
    }
    Vec::new()
}

fn begin_node<'a>(
    head: &'a Head,
    parts: &'a [Shape],
    language: Language,
    out: &mut String,
) -> Vec<Piece<'a>> {
    let is_sml = language == Language::Sml;
    let separator = if is_sml { ", " } else { "; " };
    let after = |first: &'a str, rest: Vec<Piece<'a>>| {
        [Piece::Name(first), Piece::Text(" ")].into_iter().chain(rest).collect()
    };
    let arguments = || match parts {
        [argument] => vec![Piece::Argument(argument)],
        _ => between("(", parts, ", ", ")"),
    };
    match head {
        Head::Bool(truth) => out.push_str(&truth.to_string()),
        Head::Char(byte) if is_sml => out.push_str(&format!("#{}", quoted(&[*byte], language))),
        Head::Char(byte) => {
            out.push('\'');
            escape(*byte, b'\'', out);
            out.push('\'');
        }
        Head::Text(bytes) => out.push_str(&quoted(bytes, language)),
        Head::Handle(handle) => out.push_str(&handle.to_string()),
        Head::Tuple => return between("(", parts, ", ", ")"),
        Head::List => return between("[", parts, separator, "]"),
        Head::Commas => return between("[", parts, ", ", "]"),
        Head::Vector => return between("#[", parts, ", ", "]"),
        Head::Array => return between("[|", parts, separator, "|]"),
        Head::ArrayCommas => return between("[|", parts, ", ", "|]"),
        Head::Ref => return after("ref", arguments()),
        Head::Record(names) => return record(names, parts, separator),
        Head::Constructor(name) if parts.is_empty() => return vec![Piece::Name(name)],
        Head::Constructor(name) | Head::Callee(name) => return after(name, arguments()),
        Head::InlineRecord(name, names) => return after(name, record(names, parts, separator)),
        Head::Labelled(label) => {
            out.push_str(&label.prefix());
            return arguments();
        }
        Head::Shared(handle) => {
            return parts.iter().map(Piece::Value).chain([Piece::As(*handle)]).collect();
        }
    }
    Vec::new()
}

fn between<'a>(
    opening: &'a str,
    parts: impl IntoIterator<Item = &'a Shape>,
    separator: &'a str,
    closing: &'a str,
) -> Vec<Piece<'a>> {
    let mut pieces = vec![Piece::Text(opening)];
    for (index, part) in parts.into_iter().enumerate() {
        pieces.extend([Piece::Text(if index > 0 { separator } else { "" }), Piece::Value(part)]);
    }
    pieces.push(Piece::Text(closing));
    pieces
}

fn record<'a>(names: &'a [Name], parts: &'a [Shape], separator: &'a str) -> Vec<Piece<'a>> {
    let mut pieces = vec![Piece::Text("{")];
    for (index, (name, part)) in names.iter().zip(parts).enumerate() {
        pieces.push(Piece::Text(if index > 0 { separator } else { "" }));
        pieces.extend([Piece::Name(name), Piece::Text(" = "), Piece::Value(part)]);
    }
    pieces.push(Piece::Text("}"));
    pieces
}
