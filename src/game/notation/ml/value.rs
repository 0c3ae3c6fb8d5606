//! Reads a value as either ML writes it.

use super::token::{Token, unescaped};
use super::{NotationError, Parsed, Reader, Wanted};
use crate::game::ml::{Handle, Head};
use crate::game::{MoveNumber, Shape};
use crate::lang::interface::{ArgumentLabel, Name};
use crate::lang::limits;

/// What an operator's name is made of, in either language.
const SIGNS: &str = "!$%&*+-/:<=>?@^|~#\\`.";

impl<'a> Reader<'a> {
    pub(super) fn at_argument(&self) -> bool {
        match self.token {
            Some(Ok(Token::Word)) => !matches!(self.text(), "with" | "printing" | "as"),
            Some(Ok(Token::Mark)) => matches!(self.text(), "(" | "[" | "[|" | "#[" | "{"),
            Some(Ok(Token::LineEnd | Token::Comment) | Err(())) | None => false,
            Some(Ok(_)) => true,
        }
    }

    /// One of a call's arguments. Since more may follow, only a constructor that is sure to be one
    /// takes the next as its own.
    pub(super) fn argument(&mut self) -> Parsed<'a, Shape> {
        if self.is(Token::Label) {
            let name = self.text()[1..self.text().len() - 1].into();
            let label = match self.text().starts_with('?') {
                true => ArgumentLabel::Optional(name),
                false => ArgumentLabel::Named(name),
            };
            self.advance();
            return Ok(Shape::node(Head::Labelled(label), vec![self.atom()?]));
        }
        let last = self.text().rsplit('.').next().unwrap_or_default();
        let is_constructor = last.starts_with(char::is_uppercase) || last == "ref";
        match self.is(Token::Word) && is_constructor && !matches!(last, "None" | "NONE") {
            true => self.value(),
            false => self.atom().and_then(|value| self.alias(value)),
        }
    }

    /// An atom, or a constructor and an atom.
    pub(super) fn value(&mut self) -> Parsed<'a, Shape> {
        let value = match self.constructor() {
            Some(name) if self.at_argument() => {
                let head = if &*name == "ref" { Head::Ref } else { Head::Constructor(name) };
                Shape::node(head, vec![self.atom()?])
            }
            Some(name) => constant(name),
            None => self.atom()?,
        };
        self.alias(value)
    }

    fn alias(&mut self, value: Shape) -> Parsed<'a, Shape> {
        match self.eat("as") {
            true => Ok(Shape::node(Head::Shared(self.handle()?), vec![value])),
            false => Ok(value),
        }
    }

    /// A word, or an operator in brackets.
    pub(super) fn name(&mut self) -> Option<Name> {
        let mut name = self.text();
        if name == "(" {
            let rest = self.lexer.remainder();
            let length = operator_length(rest)?;
            name = rest[..length].trim();
            self.lexer.bump(length + 1);
        } else if !self.is(Token::Word) {
            return None;
        }
        self.advance();
        Some(name.into())
    }

    fn constructor(&mut self) -> Option<Name> {
        if matches!(self.text(), "fn" | "true" | "false") || !self.at_argument() {
            return None;
        }
        self.name()
    }

    pub(super) fn handle(&mut self) -> Parsed<'a, Handle> {
        if !self.is(Token::Handle) {
            return Err(self.expected(Wanted::Handle));
        }
        let numbered = |(made_by, index): (&str, &str)| {
            let made_by = MoveNumber::new(made_by.parse().ok()?);
            Some(Handle { made_by, index: index.parse().ok()? })
        };
        let handle = self.text()[1..].split_once('.').map_or(Some(Handle::NEW), numbered);
        let handle = handle.ok_or((NotationError::OutOfRange(Wanted::Handle), self.span()))?;
        self.advance();
        Ok(handle)
    }

    /// The bytes of a string or a character.
    pub(super) fn literal(&mut self) -> Parsed<'a, Vec<u8>> {
        let quoted = self.text().trim_start_matches('#');
        let bytes = unescaped(&quoted[1..quoted.len() - 1]);
        let bytes = bytes.ok_or((NotationError::UnknownEscape, self.span()))?;
        self.advance();
        Ok(bytes)
    }

    fn atom(&mut self) -> Parsed<'a, Shape> {
        if let Some(name) = self.constructor() {
            return Ok(constant(name));
        }
        let span = self.span();
        match (self.token, self.text()) {
            (Some(Ok(Token::Number)), _) => self.number(Wanted::Integer).map(Shape::Int),
            (Some(Ok(Token::Handle)), _) => self.handle().map(Shape::handle),
            (Some(Ok(Token::Text)), _) => Ok(Shape::leaf(Head::Text(self.literal()?.into()))),
            (Some(Ok(Token::Character)), _) => match self.literal()?[..] {
                [byte] => Ok(Shape::leaf(Head::Char(byte))),
                _ => Err((NotationError::WideCharacter, span)),
            },
            (_, word @ ("fn" | "true" | "false")) => {
                self.advance();
                Ok(if word == "fn" { Shape::Fn } else { Shape::leaf(Head::Bool(word == "true")) })
            }
            (_, opening @ ("(" | "[" | "[|" | "#[" | "{")) => self.bracketed(opening),
            _ => Err(self.expected(Wanted::MlValue)),
        }
    }

    fn bracketed(&mut self, opening: &str) -> Parsed<'a, Shape> {
        if self.depth >= limits::NESTING {
            return Err((NotationError::NestedTooDeep, self.span()));
        }
        self.depth += 1;
        self.advance();
        let (value, closing) = match opening {
            "(" if self.text() == ")" => (Shape::Unit, ")"),
            "(" => (tuple(self.commas()?), ")"),
            "[" => (self.items("]", Head::List, Head::Commas)?, "]"),
            "[|" => (self.items("|]", Head::Array, Head::ArrayCommas)?, "|]"),
            "#[" => (self.items("]", Head::Vector, Head::Vector)?, "]"),
            _ => (self.record()?, "}"),
        };
        if self.text() != closing {
            return Err(self.expected(Wanted::Mark(closing)));
        }
        self.depth -= 1;
        self.advance();
        Ok(value)
    }

    fn commas(&mut self) -> Parsed<'a, Vec<Shape>> {
        let mut values = vec![self.value()?];
        while self.eat(",") {
            values.push(self.value()?);
        }
        Ok(values)
    }

    /// Items that are parted by `;`, or else only by commas.
    fn items(&mut self, closing: &str, head: Head, with_commas: Head) -> Parsed<'a, Shape> {
        let mut items = Vec::new();
        while self.text() != closing {
            let values = self.commas()?;
            let goes_on = self.eat(";");
            if items.is_empty() && values.len() > 1 && !goes_on {
                return Ok(Shape::node(with_commas, values));
            }
            items.push(tuple(values));
            if !goes_on {
                break;
            }
        }
        Ok(Shape::node(head, items))
    }

    fn record(&mut self) -> Parsed<'a, Shape> {
        let mut names: Vec<Name> = Vec::new();
        let mut parts = Vec::new();
        while self.text() != "}" {
            let name = match self.is(Token::Number) {
                true => Some(self.number::<u32>(Wanted::Field)?.to_string().into()),
                false => self.name(),
            };
            names.push(name.ok_or_else(|| self.expected(Wanted::Field))?);
            self.need("=")?;
            parts.push(self.value()?);
            if !self.eat(";") && !self.eat(",") {
                break;
            }
        }
        Ok(Shape::node(Head::Record(names.into()), parts))
    }
}

/// How far it is to the closing bracket, if what follows an opening one is an operator's name.
fn operator_length(rest: &str) -> Option<usize> {
    let inside = rest.trim_start_matches(' ');
    let is_path = |letter: char| letter.is_alphanumeric() || "_'.".contains(letter);
    let path = &inside[..inside.find(|letter| !is_path(letter))?];
    // The modules end at a dot. An indexing operator, such as `.%()`, begins with one of its own.
    let word = path.rsplit('.').next().unwrap_or_default();
    let signs = &inside[path.len()..];
    let mut after = signs.trim_start_matches(|letter| SIGNS.contains(letter));
    if !matches!(word, "" | "let" | "and") || after.len() == signs.len() {
        return None;
    }
    if path.ends_with('.') {
        let indices = ["()", "[]", "{}"].iter().find_map(|pair| after.strip_prefix(pair));
        after = indices.map_or(after, |rest| rest.strip_prefix("<-").unwrap_or(rest));
    }
    let closing = after.trim_start_matches(' ');
    closing.starts_with(')').then_some(rest.len() - closing.len())
}

fn constant(name: Name) -> Shape {
    Shape::leaf(if &*name == "nil" { Head::List } else { Head::Constructor(name) })
}

fn tuple(mut values: Vec<Shape>) -> Shape {
    if values.len() == 1 { values.remove(0) } else { Shape::node(Head::Tuple, values) }
}
