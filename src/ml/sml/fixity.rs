//! Which names are infix, and how tightly they bind. A directive lasts to the end of its scope.

use super::Parser;
use crate::ml::parse::{Kind, Parsed, Problem};
use crate::ml::syntax::Literal;
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// How tightly an operator holds the operand on each side. Of two that hold one equally tightly,
/// the one on the left gets it.
#[derive(Clone, Copy)]
pub struct Fixity {
    pub left: u8,
    pub right: u8,
}

/// Looser than any operator.
pub const LOOSEST: u8 = 0;

impl Fixity {
    fn infix(precedence: u8) -> Fixity {
        Fixity { left: 2 * precedence + 1, right: 2 * precedence + 2 }
    }

    fn infixr(precedence: u8) -> Fixity {
        Fixity { left: 2 * precedence + 2, right: 2 * precedence + 1 }
    }

    fn in_basis(name: &str) -> Option<Fixity> {
        Some(match name {
            "*" | "/" | "div" | "mod" => Fixity::infix(7),
            "+" | "-" | "^" => Fixity::infix(6),
            "::" | "@" => Fixity::infixr(5),
            "=" | "<>" | ">" | ">=" | "<" | "<=" => Fixity::infix(4),
            ":=" | "o" => Fixity::infix(3),
            "before" => Fixity::infix(0),
            _ => return None,
        })
    }
}

#[derive(Default)]
pub struct Fixities {
    /// The directives in scope, oldest first. `None` is `nonfix`.
    directives: Vec<(Rc<str>, Option<Fixity>)>,
    /// The same, by name.
    by_name: FxHashMap<Rc<str>, Vec<Option<Fixity>>>,
}

/// A point in the list of directives.
#[derive(Clone, Copy)]
pub struct Mark(usize);

impl Fixities {
    fn of(&self, name: &str) -> Option<Fixity> {
        match self.by_name.get(name).and_then(|all| all.last()) {
            Some(&declared) => declared,
            None => Fixity::in_basis(name),
        }
    }

    fn declare(&mut self, name: Rc<str>, fixity: Option<Fixity>) {
        self.by_name.entry(name.clone()).or_default().push(fixity);
        self.directives.push((name, fixity));
    }

    pub fn mark(&self) -> Mark {
        Mark(self.directives.len())
    }

    /// Ends the scope of the directives since a mark.
    pub fn forget(&mut self, since: Mark) {
        for (name, _) in self.directives.drain(since.0..) {
            self.by_name.entry(name).or_default().pop();
        }
    }

    /// Ends the scope of the directives between two marks, and keeps those that came later.
    pub fn forget_between(&mut self, from: Mark, to: Mark) {
        let later = self.directives[to.0..].to_vec();
        self.forget(from);
        for (name, fixity) in later {
            self.declare(name, fixity);
        }
    }
}

impl Parser<'_> {
    /// Of a token, if it is an infix name. `=` is not one, since in a pattern it is only a sign.
    pub(super) fn fixity_at(&self, ahead: usize) -> Option<Fixity> {
        match self.kind_at(ahead) {
            Kind::Name => self.grammar.fixities.of(self.word_at(ahead)),
            _ => None,
        }
    }

    pub(super) fn fixity_in_expression(&self) -> Option<Fixity> {
        if self.is("=") { self.grammar.fixities.of("=") } else { self.fixity_at(0) }
    }

    /// Whether the next token is the lists' `::`, and associates to the right.
    pub(super) fn is_cons(&self, fixity: Fixity) -> bool {
        self.is("::") && !self.grammar.has_own_cons && fixity.left > fixity.right
    }

    /// `infix`, `infixr` or `nonfix`
    pub(super) fn directive(&mut self) -> Parsed<()> {
        let keyword = self.word();
        self.advance();
        let fixity = match keyword {
            "infix" => Some(Fixity::infix(self.precedence()?)),
            "infixr" => Some(Fixity::infixr(self.precedence()?)),
            _ => None,
        };
        loop {
            let name = self.name_or_equals()?;
            self.grammar.fixities.declare(name.text, fixity);
            if !matches!(self.kind(), Kind::Name) && !self.is("=") {
                return Ok(());
            }
        }
    }

    fn precedence(&mut self) -> Parsed<u8> {
        match *self.kind() {
            Kind::Literal(Literal::Int(digit @ 0..=9)) => {
                self.advance();
                Ok(digit as u8)
            }
            Kind::Literal(_) => self.fail(Problem::BadPrecedence),
            _ => Ok(0),
        }
    }
}
