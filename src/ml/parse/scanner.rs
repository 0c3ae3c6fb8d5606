//! A [`Scanner`] is a lexer's place in a text.

use super::{Kind, Token};
use crate::lang::Span;

pub struct Scanner<'t> {
    pub text: &'t str,
    /// In bytes. Between tokens it is on a character boundary.
    pub at: usize,
}

impl<'t> Scanner<'t> {
    /// All the tokens of a text, the last being [`Kind::End`]. `token` must move on.
    pub fn tokens(
        text: &'t str,
        is_blank: fn(u8) -> bool,
        token: fn(&mut Scanner<'t>) -> Kind,
    ) -> Vec<Token> {
        let mut scanner = Scanner { text, at: 0 };
        let mut tokens = Vec::new();
        scanner.eat("\u{feff}");
        loop {
            let end_of_last = scanner.at;
            scanner.skip(is_blank);
            let start = scanner.at;
            if scanner.is_done() {
                tokens.push(Token { kind: Kind::End, span: Span::new(end_of_last..end_of_last) });
                return tokens;
            }
            let kind = token(&mut scanner);
            while !text.is_char_boundary(scanner.at) {
                scanner.at += 1;
            }
            tokens.push(Token { kind, span: Span::new(start..scanner.at) });
        }
    }

    pub fn is_done(&self) -> bool {
        self.at >= self.text.len()
    }

    pub fn rest(&self) -> &'t [u8] {
        &self.text.as_bytes()[self.at..]
    }

    /// The byte so far ahead, or 0 past the end.
    pub fn peek(&self, ahead: usize) -> u8 {
        self.rest().get(ahead).copied().unwrap_or(0)
    }

    pub fn byte(&mut self) -> Option<u8> {
        let byte = *self.rest().first()?;
        self.at += 1;
        Some(byte)
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix.as_bytes());
        if is_there {
            self.at += prefix.len();
        }
        is_there
    }

    /// Moves past the bytes of a class, and returns them. The class must be within ASCII.
    pub fn skip(&mut self, class: impl Fn(u8) -> bool) -> &'t str {
        let start = self.at;
        self.at += self.rest().iter().take_while(|&&byte| class(byte)).count();
        self.since(start)
    }

    pub fn since(&self, start: usize) -> &'t str {
        self.text.get(start..self.at).unwrap_or("")
    }

    /// The number in the next `count` bytes, if they are all digits.
    pub fn digits(&mut self, count: usize, radix: u32) -> Option<u32> {
        let mut value = 0;
        for &byte in self.rest().get(..count)? {
            value = value * radix + char::from(byte).to_digit(radix)?;
        }
        self.at += count;
        Some(value)
    }

    /// From `start` to here, in whole characters.
    pub fn span_since(&self, start: usize) -> Span {
        let end = (self.at..).find(|&end| self.text.is_char_boundary(end));
        Span::new(start..end.unwrap_or(start))
    }
}
