//! A value in the heap as ML source, by a [`Writer`], which is told its type.
//!
//! A value of an abstract type is `<abstr>`. Where the type is not known, a string or a function
//! still shows what it is, and anything else is `_`. A large or cyclic value is cut short by `…`.

use super::heap::{Heap, Kind, Word};
use crate::game::Shape;
use crate::game::ml::{Head, quoted, spelled_name};
use crate::lang::Language;
use crate::lang::interface::{Constructor, Declaration, Definition, Field, MlType, Name};
use crate::lang::ml_core::CONSTRUCTOR_TAG;
use crate::lang::symbols::{Container, unknown};
use rustc_hash::FxHashMap;

/// The most parts of one value that are written, and the most bytes of a string.
const PARTS: usize = 32;
const TEXT_BYTES: usize = 60;
pub const ABSTRACT: &str = "<abstr>";
const UNKNOWN: &str = "_";
const CUT: &str = "…";

pub struct Writer<'a> {
    pub heap: &'a Heap,
    pub language: Language,
    pub declarations: &'a [Declaration],
    /// The arguments of exceptions, by the numbers of their constructors.
    pub exceptions: &'a FxHashMap<i64, Vec<Field>>,
    /// The name that stands for a continuation, an exception or a function of Opponent's, if any.
    pub name_of: &'a dyn Fn(Word) -> Option<String>,
}

/// A value as it is written, and whether it needs brackets as an argument.
struct Written {
    text: String,
    is_compound: bool,
}

fn atom(text: impl Into<String>) -> Written {
    Written { text: text.into(), is_compound: false }
}

impl Written {
    fn as_argument(&self) -> String {
        if self.is_compound { format!("({})", self.text) } else { self.text.clone() }
    }
}

/// A string's literal, or that of its start.
pub fn short_literal(bytes: &[u8], language: Language) -> String {
    let cut = if bytes.len() > TEXT_BYTES { CUT } else { "" };
    quoted(&bytes[..bytes.len().min(TEXT_BYTES)], language) + cut
}

/// The fields of a declaration, at the arguments that it is given.
pub fn instance(fields: &[Field], declaration: &Declaration, arguments: &[MlType]) -> Vec<Field> {
    let argument = |name: &Name| {
        let index = declaration.parameters.iter().position(|parameter| parameter == name);
        index.and_then(|index| arguments.get(index)).cloned().unwrap_or_else(unknown)
    };
    let field = |field: &Field| Field { ty: field.ty.substitute(&argument), ..field.clone() };
    fields.iter().map(field).collect()
}

impl Writer<'_> {
    pub fn value(&self, value: Word, ty: &MlType) -> String {
        self.write(value, ty, &mut { PARTS }).text
    }

    /// The same, in brackets if it needs them as an argument.
    pub fn argument(&self, value: Word, ty: &MlType) -> String {
        self.write(value, ty, &mut { PARTS }).as_argument()
    }

    /// What one of the library's containers holds: a stack's top, and a queue's front, come first.
    /// This knows how the library represents them.
    pub fn container(&self, value: Word, sort: Container, arguments: &[MlType]) -> String {
        let (heap, left) = (self.heap, &mut { PARTS });
        let mut list = |items: &mut dyn Iterator<Item = Word>, ty: &MlType| {
            self.items(["[", "]"], items, ty, left).text
        };
        let contents = match sort {
            Container::Buffer => {
                let pieces: Vec<Word> = heap.items(heap.contents(value, 0)).collect();
                let bytes = pieces.iter().rev().flat_map(|&piece| heap.text(piece));
                let start: Vec<u8> = bytes.copied().take(TEXT_BYTES + 1).collect();
                short_literal(&start, self.language)
            }
            Container::Hashtbl => {
                let buckets = self.parts(heap.contents(value, 1));
                let binding = MlType::Tuple(arguments.into());
                list(&mut buckets.flat_map(|bucket| heap.items(bucket)), &binding)
            }
            Container::Queue => {
                let link = |chain: Word| Some(chain).filter(|chain| !chain.is_int());
                let next = |&chain: &Word| link(heap.contents(heap.field(chain, 1), 0));
                let links = std::iter::successors(link(heap.contents(value, 1)), next);
                list(&mut links.map(|chain| heap.field(chain, 0)), &arguments[0])
            }
            Container::Stack => list(&mut heap.items(heap.contents(value, 0)), &arguments[0]),
        };
        format!("{sort:?} {contents}")
    }

    /// `left` is how many parts may still be written.
    fn write(&self, value: Word, ty: &MlType, left: &mut usize) -> Written {
        if *left == 0 {
            return atom(CUT);
        }
        *left -= 1;
        let kind = self.heap.kind(value);
        let leaf = |head| atom(Shape::leaf(head).spelled(self.language));
        match (ty, kind) {
            (MlType::Unit, None) => atom("()"),
            (MlType::Bool, None) => leaf(Head::Bool(value != Word::UNIT)),
            (MlType::Char, None) => leaf(Head::Char(value.as_int() as u8)),
            (MlType::Int, None) => Written {
                text: Shape::Int(value.as_int()).spelled(self.language),
                is_compound: value.as_int() < 0 && self.language != Language::Sml,
            },
            (_, Some(Kind::Continuation | Kind::Foreign)) => {
                atom((self.name_of)(value).unwrap_or("fn".into()))
            }
            (MlType::Named(index, arguments), _) => self.declared(value, *index, arguments, left),
            (_, Some(Kind::Text)) => atom(short_literal(self.heap.text(value), self.language)),
            (_, Some(kind)) if kind.is_function() => atom("fn"),
            (MlType::List(item), None | Some(Kind::Block)) => {
                self.items(["[", "]"], self.heap.items(value), item, left)
            }
            (MlType::Vector(item), _) => self.items(["#[", "]"], self.parts(value), item, left),
            (MlType::Array(item), _) => self.items(["[|", "|]"], self.parts(value), item, left),
            (MlType::Ref(contents), Some(Kind::Block)) => {
                self.applied("ref", self.parts(value), &[Field::plain((**contents).clone())], left)
            }
            (MlType::Tuple(types), Some(Kind::Block)) => {
                let fields: Vec<Field> = types.iter().cloned().map(Field::plain).collect();
                self.fields(self.parts(value), &fields, left)
            }
            (MlType::Record(fields), Some(Kind::Block)) => {
                self.fields(self.parts(value), fields, left)
            }
            (MlType::Exn, Some(Kind::Block)) => self.exception(value, left),
            _ => atom(UNKNOWN),
        }
    }

    /// What the fields of a block or an array hold. Anything else has none.
    fn parts(&self, value: Word) -> impl Iterator<Item = Word> {
        let has_parts = matches!(self.heap.kind(value), Some(Kind::Block | Kind::Array));
        let length = if has_parts { self.heap.header(value).length() } else { 0 };
        (0..length).map(move |index| self.heap.contents(value, index))
    }

    fn separator(&self) -> &'static str {
        if self.language == Language::Sml { ", " } else { "; " }
    }

    fn items(
        &self,
        [opening, closing]: [&str; 2],
        items: impl Iterator<Item = Word>,
        ty: &MlType,
        left: &mut usize,
    ) -> Written {
        let mut written = Vec::new();
        for item in items {
            let is_cut = *left == 0;
            written.push(self.write(item, ty, left).text);
            if is_cut {
                break;
            }
        }
        atom(format!("{opening}{}{closing}", written.join(self.separator())))
    }

    /// A record if the fields have names, and otherwise a tuple.
    fn fields(
        &self,
        parts: impl Iterator<Item = Word>,
        fields: &[Field],
        left: &mut usize,
    ) -> Written {
        let mut written = Vec::new();
        for (part, field) in parts.zip(fields) {
            if *left == 0 {
                written.push(CUT.to_owned());
                break;
            }
            let text = self.write(part, &field.ty, left).text;
            written.push(field.name.as_ref().map_or(text.clone(), |it| format!("{it} = {text}")));
        }
        match fields.first().and_then(|field| field.name.as_ref()) {
            Some(_) => atom(format!("{{{}}}", written.join(self.separator()))),
            None => atom(format!("({})", written.join(", "))),
        }
    }

    /// A constructor and its arguments.
    fn applied(
        &self,
        name: &str,
        mut parts: impl Iterator<Item = Word>,
        fields: &[Field],
        left: &mut usize,
    ) -> Written {
        let arguments = match fields {
            [] => return atom(spelled_name(name)),
            [Field { name: None, ty, .. }] => {
                parts.next().map_or(atom(UNKNOWN), |part| self.write(part, ty, left))
            }
            _ => self.fields(parts, fields, left),
        };
        let text = format!("{} {}", spelled_name(name), arguments.as_argument());
        Written { text, is_compound: true }
    }

    fn declared(
        &self,
        value: Word,
        index: usize,
        arguments: &[MlType],
        left: &mut usize,
    ) -> Written {
        let declaration = &self.declarations[index];
        match &declaration.definition {
            Definition::Abstract(_) => atom(ABSTRACT),
            Definition::Record(fields) => {
                self.fields(self.parts(value), &instance(fields, declaration, arguments), left)
            }
            Definition::Variant(constructors) => match self.constructor(value, constructors) {
                Some(Constructor { name, fields }) => {
                    let fields = instance(fields, declaration, arguments);
                    self.applied(name, self.parts(value), &fields, left)
                }
                None => atom(UNKNOWN),
            },
        }
    }

    /// Those with no argument are counted apart.
    fn constructor<'c>(&self, value: Word, all: &'c [Constructor]) -> Option<&'c Constructor> {
        let number = match self.heap.kind(value) {
            None => usize::try_from(value.as_int()).ok()?,
            Some(_) => self.heap.header(value).tag() as usize,
        };
        all.iter().filter(|each| each.fields.is_empty() == value.is_int()).nth(number)
    }

    fn exception(&self, exception: Word, left: &mut usize) -> Written {
        if let Some(name) = (self.name_of)(exception) {
            return atom(name);
        }
        let name = self.heap.text(self.heap.field(self.heap.constructor(exception), 0));
        let name = String::from_utf8_lossy(name.strip_prefix(b"Stdlib.").unwrap_or(name));
        // The name of one from a functor has brackets in it.
        let name = name.rsplit(").").next().unwrap_or_default();
        if self.heap.header(exception).tag() == CONSTRUCTOR_TAG {
            return atom(name);
        }
        let untyped = vec![Field::plain(unknown()); self.heap.header(exception).length() - 1];
        let fields = self.exceptions.get(&self.heap.exception_number(exception));
        self.applied(name, self.parts(exception).skip(1), fields.unwrap_or(&untyped), left)
    }
}
