//! OCaml's infix and unary operators, by precedence climbing.

use super::Parser;
use super::literals::wrapped;
use crate::lang::Span;
use crate::ml::parse::build::{call, name, unqualified};
use crate::ml::parse::{Feature, Kind, Parsed};
use crate::ml::syntax::{Expr, ExprForm, Literal};

/// From the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Level {
    Assignment,
    Tuple,
    Or,
    And,
    Comparison,
    Concatenation,
    Attribute,
    Cons,
    Sum,
    Product,
    Power,
    Unary,
}

impl Level {
    /// Of a token that can follow an operand. An operator's is told by how it starts.
    pub fn of(kind: &Kind, word: &str) -> Option<Level> {
        Some(match (kind, word.as_bytes()) {
            (Kind::Attribute, _) => Level::Attribute,
            (Kind::Sign, b",") => Level::Tuple,
            (Kind::Sign, b"::") => Level::Cons,
            (Kind::Infix, operator) => match operator {
                b":=" => Level::Assignment,
                b"or" | b"||" => Level::Or,
                b"&" | b"&&" => Level::And,
                [b'=' | b'<' | b'>' | b'|' | b'&' | b'$' | b'!', ..] => Level::Comparison,
                [b'@' | b'^', ..] => Level::Concatenation,
                [b'+' | b'-', ..] => Level::Sum,
                [b'*', b'*', ..] | b"lsl" | b"lsr" | b"asr" => Level::Power,
                [b'#', ..] => return None,
                _ => Level::Product,
            },
            _ => return None,
        })
    }

    /// The loosest level within the operand on the right.
    fn of_right_operand(self) -> Level {
        match self {
            Level::Tuple => Level::Or,
            Level::Comparison => Level::Concatenation,
            Level::Cons => Level::Sum,
            Level::Sum => Level::Product,
            Level::Product => Level::Power,
            right_associative => right_associative,
        }
    }
}

impl Parser<'_> {
    /// An expression up to the next `;`.
    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.expression_from(Level::Assignment)
    }

    fn expression_from(&mut self, loosest: Level) -> Parsed<Expr> {
        self.nested(|parser| {
            let first = parser.operand()?;
            parser.operations(first, loosest)
        })
    }

    fn operations(&mut self, mut left: Expr, loosest: Level) -> Parsed<Expr> {
        while let Some(level) = Level::of(self.kind(), self.word()).filter(|&it| it >= loosest) {
            left = match level {
                Level::Attribute => {
                    self.advance();
                    continue;
                }
                Level::Tuple | Level::Cons => self.chain(left, level),
                _ => self.binary(left, level),
            }?;
        }
        Ok(left)
    }

    fn binary(&mut self, left: Expr, level: Level) -> Parsed<Expr> {
        let operator = unqualified(self.take_name());
        let right = self.expression_from(level.of_right_operand())?;
        self.node(left.span, call(operator, vec![left, right]))
    }

    /// `a, b, c` or `a :: b :: c`
    fn chain(&mut self, first: Expr, level: Level) -> Parsed<Expr> {
        let (start, separator) = (first.span, self.word());
        let mut parts = vec![first];
        while self.eat(separator) {
            parts.push(self.expression_from(level.of_right_operand())?);
        }
        if level == Level::Tuple {
            return self.node(start, ExprForm::Tuple(parts));
        }
        let tail = parts.pop();
        let list = self.list_of(start, parts, tail)?;
        self.node(start, list)
    }

    /// `-e` or `+e`. The sign of a literal is part of it, whatever `~-` is bound to.
    pub(super) fn signed(&mut self, start: Span) -> Parsed<ExprForm> {
        self.refuse_at("-.", Feature::Floats)?;
        self.refuse_at("+.", Feature::Floats)?;
        let sign = self.word();
        self.advance();
        let operand = self.expression_from(Level::Unary)?;
        Ok(match (sign, &operand.form) {
            ("-", ExprForm::Literal(Literal::Int(value))) => {
                ExprForm::Literal(Literal::Int(wrapped(-value)))
            }
            ("+", ExprForm::Literal(Literal::Int(_))) => operand.form,
            _ => call(unqualified(name(&format!("~{sign}"), start)), vec![operand]),
        })
    }
}
