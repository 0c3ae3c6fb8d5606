//! Data, which is written alike as an expression, a pattern and a value.

use super::operators::Fixity;
use super::{Code, Level, Printer, code};
use crate::ml::resolved::{Labels, Look};

/// The most bytes of a string that are shown.
const TEXT_BYTES: usize = 200;

impl Printer<'_> {
    /// An integer, or what is laid out as one.
    pub fn int(self, number: i64, look: &Look) -> Code {
        match look {
            Look::Unit => "()".into(),
            Look::Bool => (number != 0).to_string().into(),
            Look::List => "[]".into(),
            Look::Constructor(name) => self.name(name),
            Look::Tag(name) => format!("`{name}").into(),
            Look::Char if self.is_ocaml() => format!("'{}'", escaped(number as u8, b'\'')).into(),
            Look::Char => code!(Level::ATOM; "#", self.text(&[number as u8])),
            Look::Word => format!("0w{number}").into(),
            _ if number < 0 && self.is_ocaml() => code!(Level(10); number.to_string()),
            _ => number.to_string().replace('-', "~").into(),
        }
    }

    pub fn text(self, bytes: &[u8]) -> Code {
        let most = if self.sheet.is_whole { bytes.len() } else { TEXT_BYTES };
        let shown: String = bytes.iter().take(most).map(|it| escaped(*it, b'"')).collect();
        format!("\"{shown}{}\"", if bytes.len() > most { "…" } else { "" }).into()
    }

    /// A block with these fields. A mutable one is given as what it holds.
    pub fn block(self, look: &Look, mut fields: Vec<Code>) -> Code {
        let separator = self.either(";", ",");
        match look {
            Look::List if fields.len() == 2 => {
                let tail = fields.pop();
                self.list(fields, tail)
            }
            Look::Large(Some(numeral)) => numeral.to_string().into(),
            Look::Array => Code::listed("[|", fields, separator, "|]"),
            Look::Vector => Code::listed("#[", fields, separator, "]"),
            Look::Constructor(name) => constructed(self.name(name), fields),
            Look::Tag(_) if !fields.is_empty() => {
                constructed(self.int(0, look), fields.split_off(1))
            }
            Look::Exception if !fields.is_empty() => constructed(fields.remove(0), fields),
            Look::Record(labels) => {
                let own = fields.split_off(fields.len().saturating_sub(labels.fields.len()));
                self.record(labels, own.into_iter().map(Some).collect())
            }
            Look::Structure(labels) => {
                let members = labels.fields.iter().zip(fields).map(|(name, value)| match value {
                    _ if value == Code::elided() => value,
                    _ => code!(Level::ATOM; self.either("let ", "val "), self.name(name), " =")
                        .hanging(value),
                });
                let members = Code::joined(Level::ATOM, members, "");
                code!(Level::APPLIED; Code::enclosed("struct", members, "end"))
            }
            _ => tuple(fields),
        }
    }

    /// A pattern may leave fields out.
    pub(super) fn record(self, labels: &Labels, fields: Vec<Option<Code>>) -> Code {
        let given = labels.fields.iter().zip(fields).filter_map(|(label, field)| {
            Some(code!(Level::ATOM; &**label, " =").hanging(field?.within(Level::STATEMENT)))
        });
        let mut given: Vec<_> = given.collect();
        if given.len() < labels.fields.len() {
            given.push(self.either("_", "...").into());
        }
        let record = Code::listed("{", given, self.either(";", ","), "}");
        match &labels.constructor {
            Some(name) => self.name(name).applied_to(record),
            None => record,
        }
    }

    /// With no tail, the list ends after its items.
    pub fn list(self, mut items: Vec<Code>, tail: Option<Code>) -> Code {
        let Some(tail) = tail else { return Code::listed("[", items, self.either(";", ","), "]") };
        items.dedup_by(|a, b| a == b && *a == Code::elided());
        items.into_iter().rfold(tail, |rest, item| Fixity::CONS.between(item, "::", rest))
    }
}

fn tuple(mut parts: Vec<Code>) -> Code {
    if parts.len() == 1 {
        return parts.remove(0);
    }
    // In OCaml a comma binds more tightly than `if` and `:=`.
    let parts = parts.into_iter().map(|part| part.within(Level::OPERAND.tighter()));
    Code::listed("(", parts.collect(), ",", ")")
}

pub(super) fn constructed(constructor: Code, arguments: Vec<Code>) -> Code {
    if arguments.is_empty() { constructor } else { constructor.applied_to(tuple(arguments)) }
}

/// Both languages read these escapes alike.
fn escaped(byte: u8, quote: u8) -> String {
    match byte {
        b'\n' => "\\n".into(),
        b'\t' => "\\t".into(),
        _ if byte == b'\\' || byte == quote => format!("\\{}", char::from(byte)),
        b' '..=b'~' => char::from(byte).into(),
        _ => format!("\\{byte:03}"),
    }
}
