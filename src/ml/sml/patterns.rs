//! Standard ML's patterns.

use super::Parser;
use super::fixity::{Fixity, LOOSEST};
use super::names::check_distinct;
use crate::lang::Span;
use crate::ml::parse::build::{unqualified, variable};
use crate::ml::parse::{Kind, Parsed, Problem, Wanted};
use crate::ml::syntax::{Path, Pattern, PatternForm};

impl Parser<'_> {
    pub(super) fn pattern(&mut self) -> Parsed<Pattern> {
        self.nested(|parser| {
            let first = parser.infix_pattern(LOOSEST)?;
            parser.pattern_suffixes(first)
        })
    }

    /// `: t` and `as p`
    fn pattern_suffixes(&mut self, mut left: Pattern) -> Parsed<Pattern> {
        while let Some(ty) = self.after(":", Self::ty)? {
            left = self.node(left.span, PatternForm::Annotated(Box::new(left), ty))?;
        }
        match self.after("as", Self::pattern)? {
            Some(right) => self.layered(left, right),
            None => Ok(left),
        }
    }

    /// `x : t as p` is `(x as p) : t`.
    fn layered(&mut self, left: Pattern, right: Pattern) -> Parsed<Pattern> {
        let form = match left.form {
            PatternForm::Variable(name) => PatternForm::As(Box::new(right), name),
            PatternForm::Annotated(inner, ty) => {
                PatternForm::Annotated(Box::new(self.layered(*inner, right)?), ty)
            }
            _ => return Err(Problem::NotAVariable.at(left.span)),
        };
        self.node(left.span, form)
    }

    fn infix_pattern(&mut self, hold: u8) -> Parsed<Pattern> {
        let first = self.atomic_pattern()?;
        self.pattern_operations(first, hold)
    }

    fn pattern_operations(&mut self, mut left: Pattern, hold: u8) -> Parsed<Pattern> {
        if self.starts_atomic_pattern() {
            left = self.applied_pattern(left)?;
        }
        while let Some(fixity) = self.fixity_at(0).filter(|it| it.left > hold) {
            let rule = if self.is_cons(fixity) { Self::cons_pattern } else { Self::binary_pattern };
            left = rule(self, left, fixity)?;
        }
        Ok(left)
    }

    fn binary_pattern(&mut self, left: Pattern, fixity: Fixity) -> Parsed<Pattern> {
        let (start, constructor) = (left.span, unqualified(self.take_name()));
        let right = self.nested(|parser| parser.infix_pattern(fixity.right))?;
        let pair = self.node(start, PatternForm::Tuple(vec![left, right]))?;
        self.node(start, PatternForm::Construct(constructor, Some(Box::new(pair))))
    }

    fn cons_pattern(&mut self, first: Pattern, fixity: Fixity) -> Parsed<Pattern> {
        let start = first.span;
        let (mut heads, mut last) = (Vec::new(), first);
        while self.eat("::") {
            heads.push(last);
            last = self.nested(|parser| parser.infix_pattern(fixity.left))?;
        }
        let tail = self.nested(|parser| parser.pattern_operations(last, fixity.right))?;
        self.node(start, PatternForm::List(heads, Some(Box::new(tail))))
    }

    fn applied_pattern(&mut self, head: Pattern) -> Parsed<Pattern> {
        let is_bracketed = self.text_at(head.span).starts_with('(');
        let constructor = match head.form {
            PatternForm::Variable(name) if !is_bracketed => unqualified(name),
            PatternForm::Construct(path, None) if !is_bracketed => path,
            _ => return Err(Problem::NotAConstructor.at(head.span)),
        };
        let argument = Box::new(self.atomic_pattern()?);
        if self.starts_atomic_pattern() {
            return self.fail(Problem::CurriedPattern);
        }
        self.node(head.span, PatternForm::Construct(constructor, Some(argument)))
    }

    pub(super) fn starts_atomic_pattern(&self) -> bool {
        matches!(self.kind(), Kind::Literal(_))
            || matches!(self.word(), "_" | "(" | "[" | "#[" | "{")
            || self.starts_value_path()
    }

    pub(super) fn atomic_pattern(&mut self) -> Parsed<Pattern> {
        let rule = match self.word() {
            "(" => return self.bracketed_pattern(),
            "[" | "#[" => Self::list_pattern,
            "{" => Self::record_pattern,
            _ => Self::leaf_pattern,
        };
        let start = self.span();
        let form = rule(self, start)?;
        self.node(start, form)
    }

    fn leaf_pattern(&mut self, _: Span) -> Parsed<PatternForm> {
        match self.kind() {
            Kind::Literal(literal) => {
                let form = PatternForm::Literal(literal.clone());
                self.advance();
                Ok(form)
            }
            Kind::Qualified => Ok(PatternForm::Construct(self.path(Wanted::Pattern)?, None)),
            _ if self.fixity_at(0).is_some() => self.fail(Problem::InfixAlone),
            _ => match self.eat("_") {
                true => Ok(PatternForm::Any),
                false if self.eat("op") => self.name_or_equals().map(PatternForm::Variable),
                false => self.name(Wanted::Pattern).map(PatternForm::Variable),
            },
        }
    }

    /// `()`, `(p)`, `(p, q)` or `(p | q)`
    fn bracketed_pattern(&mut self) -> Parsed<Pattern> {
        let start = self.advance();
        let mut parts = Vec::new();
        let mut separator = ",";
        if !self.is(")") {
            parts.push(self.pattern()?);
            separator = if self.is("|") { "|" } else { "," };
            while self.eat(separator) {
                parts.push(self.pattern()?);
            }
        }
        self.close(")", start)?;
        self.group(
            start,
            parts,
            if separator == "|" { PatternForm::Or } else { PatternForm::Tuple },
        )
    }

    fn list_pattern(&mut self, start: Span) -> Parsed<PatternForm> {
        let is_vector = self.is("#[");
        self.advance();
        let parts = self.up_to("]", start, Self::pattern)?;
        Ok(if is_vector { PatternForm::Array(parts) } else { PatternForm::List(parts, None) })
    }

    fn record_pattern(&mut self, start: Span) -> Parsed<PatternForm> {
        self.advance();
        if self.eat("}") {
            return Ok(PatternForm::Tuple(Vec::new()));
        }
        let mut fields = Vec::new();
        let is_open = loop {
            if self.eat("...") {
                break true;
            }
            fields.push(self.nested(Self::field_pattern)?);
            if !self.eat(",") {
                break false;
            }
        };
        self.close("}", start)?;
        check_distinct(fields.iter().map(|(field, _)| &field.name))?;
        Ok(PatternForm::Record { fields, is_open })
    }

    /// `x = p`, or `x : t as p` with either part left out.
    fn field_pattern(&mut self) -> Parsed<(Path, Pattern)> {
        let may_be_pun = matches!(self.kind(), Kind::Name);
        let label = self.label()?;
        let pattern = if may_be_pun && !self.is("=") {
            self.pattern_suffixes(variable(label.clone()))
        } else {
            self.expect("=")?;
            self.pattern()
        };
        Ok((unqualified(label), pattern?))
    }
}
