//! Types with unknowns, as text for a message. A [`TypePrinter`] names the unknowns `'a`, `'b`, ..
//! as it meets them.

use super::unifier::{Former, Meant, Shape, Ty, Unifier};
use std::fmt;

/// How many nodes of one type are shown before the rest is left as `..`.
const NODES_SHOWN: usize = 120;

/// A type as it stood when an error was found. It can be printed, and not inspected.
pub struct ShownType(String);

impl fmt::Display for ShownType {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

pub struct TypePrinter<'u> {
    unifier: &'u mut Unifier,
    unknowns: Vec<Ty>,
    /// The nodes around the one being written, which it must not write again.
    enclosing: Vec<Ty>,
    nodes_left: usize,
}

impl<'u> TypePrinter<'u> {
    pub fn new(unifier: &'u mut Unifier) -> TypePrinter<'u> {
        TypePrinter { unifier, unknowns: Vec::new(), enclosing: Vec::new(), nodes_left: 0 }
    }

    pub fn show(&mut self, ty: Ty) -> ShownType {
        self.nodes_left = NODES_SHOWN;
        ShownType(self.text(ty, 0))
    }

    fn text(&mut self, ty: Ty, tightest: u8) -> String {
        let root = self.unifier.root(ty);
        match self.unifier.shape(root) {
            Shape::Unknown => self.unknown(root),
            Shape::Empty => "0".to_owned(),
            Shape::Unit => "1".to_owned(),
            Shape::Int => "int".to_owned(),
            Shape::Binary(..) if self.nodes_left == 0 || self.enclosing.contains(&root) => {
                "..".to_owned()
            }
            Shape::Binary(former, left, right) => {
                self.nodes_left -= 1;
                self.enclosing.push(root);
                let text =
                    self.alias(root).unwrap_or_else(|| self.infix(former, left, right, tightest));
                self.enclosing.pop();
                text
            }
        }
    }

    fn infix(&mut self, former: Former, left: Ty, right: Ty, tightest: u8) -> String {
        let (level, symbol) = match former {
            Former::Arrow => (0, "->"),
            Former::Sum => (1, "+"),
            Former::Product => (2, "*"),
        };
        let text = format!("{} {symbol} {}", self.text(left, level + 1), self.text(right, level));
        if level < tightest { format!("({text})") } else { text }
    }

    fn unknown(&mut self, root: Ty) -> String {
        let index = self.unknowns.iter().position(|&seen| seen == root).unwrap_or_else(|| {
            self.unknowns.push(root);
            self.unknowns.len() - 1
        });
        let letter = char::from(b'a' + (index % 26) as u8);
        if index < 26 { format!("'{letter}") } else { format!("'{letter}{}", index / 26) }
    }

    fn alias(&mut self, ty: Ty) -> Option<String> {
        Some(match self.unifier.meant(ty)? {
            Meant::Bool => "bool".to_owned(),
            Meant::Var(held) => format!("var[{}]", self.text(held, 0)),
            Meant::Exn(carried) if self.unifier.shape(carried) == Shape::Unit => "exn".to_owned(),
            Meant::Exn(carried) => format!("exn[{}]", self.text(carried, 0)),
        })
    }
}
