//! Standard ML's expressions.

use super::Parser;
use super::declarations::Scope;
use super::fixity::{Fixity, LOOSEST};
use super::names::check_distinct;
use crate::lang::Span;
use crate::ml::parse::build::{call, unqualified};
use crate::ml::parse::{Kind, Parsed, Problem, Wanted};
use crate::ml::syntax::{Case, Expr, ExprForm, Label, Path, PatternForm};

/// Of the keywords that follow an expression, from the loosest to the tightest.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Handle,
    Or,
    And,
    Annotation,
}

impl Parser<'_> {
    pub(super) fn starts_expression(&self) -> bool {
        self.starts_atom() || matches!(self.word(), "fn" | "case" | "if" | "while" | "raise")
    }

    pub(super) fn expression(&mut self) -> Parsed<Expr> {
        self.expression_from(Level::Handle)
    }

    fn expression_from(&mut self, loosest: Level) -> Parsed<Expr> {
        self.nested(|parser| {
            let first = parser.operand()?;
            parser.suffixes(first, loosest)
        })
    }

    fn suffixes(&mut self, mut left: Expr, loosest: Level) -> Parsed<Expr> {
        loop {
            let level = match self.word() {
                "handle" => Level::Handle,
                "orelse" => Level::Or,
                "andalso" => Level::And,
                ":" => Level::Annotation,
                _ => return Ok(left),
            };
            if level < loosest {
                return Ok(left);
            }
            left = self.suffix(Box::new(left), level)?;
        }
    }

    fn suffix(&mut self, left: Box<Expr>, level: Level) -> Parsed<Expr> {
        let start = left.span;
        self.advance();
        let form = match level {
            Level::Handle => ExprForm::Try(left, self.cases()?),
            Level::Or => ExprForm::Or(left, Box::new(self.expression_from(level)?)),
            Level::And => ExprForm::And(left, Box::new(self.expression_from(level)?)),
            Level::Annotation => ExprForm::Annotated(left, self.ty()?),
        };
        self.node(start, form)
    }

    /// One that starts with a keyword reaches as far as it can.
    fn operand(&mut self) -> Parsed<Expr> {
        let rule = match self.word() {
            "fn" => Self::function,
            "case" => Self::case_of,
            "if" => Self::conditional,
            "while" => Self::while_loop,
            "raise" => Self::raise,
            _ => return self.infix_expression(LOOSEST),
        };
        let start = self.advance();
        let form = rule(self, start)?;
        self.node(start, form)
    }

    fn function(&mut self, _: Span) -> Parsed<ExprForm> {
        self.cases().map(ExprForm::Cases)
    }

    fn case_of(&mut self, start: Span) -> Parsed<ExprForm> {
        let subject = Box::new(self.expression()?);
        self.close("of", start)?;
        Ok(ExprForm::Match(subject, self.cases()?))
    }

    fn cases(&mut self) -> Parsed<Vec<Case>> {
        self.separated("|", |parser| {
            let pattern = parser.pattern()?;
            if parser.is("=") && matches!(pattern.form, PatternForm::Construct(..)) {
                return parser.fail(Problem::ClauseAfterCase);
            }
            parser.expect("=>")?;
            Ok(Case { pattern, guard: None, body: parser.expression()? })
        })
    }

    fn conditional(&mut self, start: Span) -> Parsed<ExprForm> {
        let condition = Box::new(self.expression()?);
        self.close("then", start)?;
        let yes = Box::new(self.expression()?);
        self.close("else", start)?;
        Ok(ExprForm::If(condition, yes, Some(Box::new(self.expression()?))))
    }

    fn while_loop(&mut self, start: Span) -> Parsed<ExprForm> {
        let condition = Box::new(self.expression()?);
        self.close("do", start)?;
        Ok(ExprForm::While(condition, Box::new(self.expression()?)))
    }

    fn raise(&mut self, _: Span) -> Parsed<ExprForm> {
        Ok(ExprForm::Raise(Box::new(self.expression()?)))
    }

    /// Takes the operators that hold their left operand tighter than `hold`.
    fn infix_expression(&mut self, hold: u8) -> Parsed<Expr> {
        let first = self.application()?;
        self.operations(first, hold)
    }

    fn operations(&mut self, mut left: Expr, hold: u8) -> Parsed<Expr> {
        while let Some(fixity) = self.fixity_in_expression().filter(|it| it.left > hold) {
            let rule = if self.is_cons(fixity) { Self::conses } else { Self::binary };
            left = rule(self, left, fixity)?;
        }
        Ok(left)
    }

    fn binary(&mut self, left: Expr, fixity: Fixity) -> Parsed<Expr> {
        let (start, operator) = (left.span, unqualified(self.take_name()));
        let right = self.nested(|parser| parser.infix_expression(fixity.right))?;
        let pair = self.node(start, ExprForm::Tuple(vec![left, right]))?;
        self.node(start, call(operator, vec![pair]))
    }

    /// `a :: b :: rest`, where `rest` may start a chain of `@`.
    fn conses(&mut self, first: Expr, fixity: Fixity) -> Parsed<Expr> {
        let start = first.span;
        let (mut heads, mut last) = (Vec::new(), first);
        while self.eat("::") {
            heads.push(last);
            last = self.nested(|parser| parser.infix_expression(fixity.left))?;
        }
        let tail = self.nested(|parser| parser.operations(last, fixity.right))?;
        self.node(start, ExprForm::List(heads, Some(Box::new(tail))))
    }

    fn application(&mut self) -> Parsed<Expr> {
        let function = self.atom()?;
        if self.starts_expression() { self.arguments(function) } else { Ok(function) }
    }

    fn arguments(&mut self, function: Expr) -> Parsed<Expr> {
        let mut arguments = Vec::new();
        while self.starts_expression() {
            arguments.push((Label::None, self.atom()?));
        }
        self.node(function.span, ExprForm::Apply(Box::new(function), arguments))
    }

    fn starts_atom(&self) -> bool {
        matches!(self.kind(), Kind::Literal(_))
            || matches!(self.word(), "(" | "[" | "#[" | "{" | "#" | "let")
            || self.starts_value_path()
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let rule = match self.word() {
            "(" => return self.bracketed(),
            "[" | "#[" => Self::list,
            "{" => Self::record,
            "let" => Self::let_in,
            _ => Self::leaf,
        };
        let start = self.span();
        let form = rule(self, start)?;
        self.node(start, form)
    }

    fn leaf(&mut self, _: Span) -> Parsed<ExprForm> {
        if let Kind::Literal(literal) = self.kind() {
            let form = ExprForm::Literal(literal.clone());
            self.advance();
            Ok(form)
        } else if self.eat("#") {
            self.label().map(ExprForm::Selector)
        } else if self.eat("op") {
            Ok(ExprForm::Value(unqualified(self.name_or_equals()?)))
        } else if self.fixity_at(0).is_some() {
            self.fail(Problem::InfixAlone)
        } else if self.starts_path() || !self.starts_expression() {
            self.path(Wanted::Expression).map(ExprForm::Value)
        } else {
            self.fail(Problem::NeedsBrackets)
        }
    }

    /// `()`, `(e)`, `(a, b)` or `(a; b)`
    fn bracketed(&mut self) -> Parsed<Expr> {
        let start = self.advance();
        let mut parts = Vec::new();
        let mut separator = ",";
        if !self.is(")") {
            parts.push(self.expression()?);
            separator = if self.is(";") { ";" } else { "," };
            while self.eat(separator) {
                parts.push(self.expression()?);
            }
        }
        self.close(")", start)?;
        self.group(
            start,
            parts,
            if separator == ";" { ExprForm::Sequence } else { ExprForm::Tuple },
        )
    }

    fn list(&mut self, start: Span) -> Parsed<ExprForm> {
        let is_vector = self.is("#[");
        self.advance();
        let parts = self.up_to("]", start, Self::expression)?;
        Ok(if is_vector { ExprForm::Array(parts) } else { ExprForm::List(parts, None) })
    }

    fn record(&mut self, start: Span) -> Parsed<ExprForm> {
        self.advance();
        let fields = self.up_to("}", start, Self::field_value)?;
        check_distinct(fields.iter().map(|(field, _)| &field.name))?;
        Ok(match fields.is_empty() {
            true => ExprForm::Tuple(Vec::new()),
            false => ExprForm::Record { base: None, fields },
        })
    }

    fn field_value(&mut self) -> Parsed<(Path, Expr)> {
        let label = unqualified(self.label()?);
        self.expect("=")?;
        Ok((label, self.expression()?))
    }

    fn let_in(&mut self, start: Span) -> Parsed<ExprForm> {
        self.advance();
        let outer = self.grammar.fixities.mark();
        let items = self.declarations(Scope::Expression)?;
        self.close("in", start)?;
        let first = self.span();
        let statements = self.separated(";", Self::expression)?;
        let body = self.group(first, statements, ExprForm::Sequence)?;
        self.close("end", start)?;
        self.grammar.fixities.forget(outer);
        Ok(ExprForm::Let(items, Box::new(body)))
    }
}
