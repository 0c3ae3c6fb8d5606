//! OCaml's sequences, applications, and the expressions that start with a keyword.

use super::Parser;
use crate::lang::Span;
use crate::ml::parse::build::{unqualified, value};
use crate::ml::parse::{Feature, Kind, Parsed, Problem, Wanted};
use crate::ml::syntax::{Case, Expr, ExprForm, Item, ItemForm, Label};

/// A chain of `let`s and `;`s, as it is read.
#[derive(Default)]
struct Chain {
    items: Vec<Item>,
    /// Those since the last `let`.
    statements: Vec<Expr>,
}

impl Parser<'_> {
    pub(super) fn starts_expression(&self) -> bool {
        const STARTS: &[&str] = &[
            "let", "match", "try", "fun", "function", "if", "while", "for", "assert", "lazy", "-",
            "+", "-.", "+.",
        ];
        self.starts_simple() || STARTS.contains(&self.word()) || self.is_binder("let")
    }

    /// An expression that reaches as far as it can, across `;`.
    pub(super) fn sequence(&mut self) -> Parsed<Expr> {
        self.sequence_after(self.span(), Vec::new())
    }

    /// The rest of a chain, whose first `let`s have been read.
    pub(super) fn sequence_after(&mut self, start: Span, items: Vec<Item>) -> Parsed<Expr> {
        let mut chain = Chain { items, ..Chain::default() };
        loop {
            if self.is("let") {
                self.nested(|parser| parser.link(&mut chain))?;
                continue;
            }
            chain.statements.push(self.expression()?);
            if !self.eat(";") || !self.starts_expression() {
                return self.finish(start, chain);
            }
        }
    }

    fn link(&mut self, chain: &mut Chain) -> Parsed<()> {
        for statement in chain.statements.drain(..) {
            chain.items.push(Item { span: statement.span, form: ItemForm::Expression(statement) });
        }
        let start = self.span();
        chain.items.push(self.let_item()?);
        self.close("in", start)
    }

    fn finish(&mut self, start: Span, chain: Chain) -> Parsed<Expr> {
        let first = chain.statements[0].span;
        let body = self.group(first, chain.statements, ExprForm::Sequence)?;
        if chain.items.is_empty() {
            return Ok(body);
        }
        self.node(start, ExprForm::Let(chain.items, Box::new(body)))
    }

    /// What an infix operator can stand beside.
    pub(super) fn operand(&mut self) -> Parsed<Expr> {
        let rule = match self.word() {
            "let" => return self.sequence(),
            "match" | "try" => Self::matching,
            "function" => Self::function,
            "fun" => Self::fun,
            "if" => Self::conditional,
            "while" => Self::while_loop,
            "for" => Self::for_loop,
            "assert" | "lazy" => Self::assert_or_lazy,
            "-" | "+" | "-." | "+." => Self::signed,
            _ if self.is_binder("let") => Self::binding_operator,
            _ => return self.application(),
        };
        let start = self.span();
        let form = rule(self, start)?;
        self.node(start, form)
    }

    fn matching(&mut self, start: Span) -> Parsed<ExprForm> {
        let form = if self.is("try") { ExprForm::Try } else { ExprForm::Match };
        self.keyword()?;
        let subject = Box::new(self.sequence()?);
        self.close("with", start)?;
        Ok(form(subject, self.cases()?))
    }

    fn function(&mut self, _: Span) -> Parsed<ExprForm> {
        self.keyword()?;
        self.cases().map(ExprForm::Cases)
    }

    fn cases(&mut self) -> Parsed<Vec<Case>> {
        self.eat("|");
        self.nested(|parser| parser.separated("|", Self::case))
    }

    fn case(&mut self) -> Parsed<Case> {
        self.refuse_effect()?;
        let pattern = self.pattern()?;
        let guard = self.after("when", Self::sequence)?;
        self.expect("->")?;
        self.refuse_at(".", Feature::RefutationCases)?;
        Ok(Case { pattern, guard, body: self.sequence()? })
    }

    fn refuse_effect(&self) -> Parsed<()> {
        let names_one = matches!(self.kind_at(1), Kind::Capitalised) || self.word_at(1) == "(";
        if names_one { self.refuse_at("effect", Feature::EffectHandlers) } else { Ok(()) }
    }

    fn fun(&mut self, _: Span) -> Parsed<ExprForm> {
        self.keyword()?;
        let parameters = self.parameters()?;
        if parameters.is_empty() {
            return self.expected(Wanted::Parameter);
        }
        let result = self.after(":", Self::applied_type)?;
        self.expect("->")?;
        let body = self.sequence()?;
        Ok(ExprForm::Function(parameters, Box::new(self.annotated(body, result)?)))
    }

    fn conditional(&mut self, start: Span) -> Parsed<ExprForm> {
        self.keyword()?;
        let condition = Box::new(self.sequence()?);
        self.close("then", start)?;
        let yes = Box::new(self.expression()?);
        let no = self.after("else", Self::expression)?;
        Ok(ExprForm::If(condition, yes, no.map(Box::new)))
    }

    fn while_loop(&mut self, start: Span) -> Parsed<ExprForm> {
        self.keyword()?;
        let condition = Box::new(self.sequence()?);
        Ok(ExprForm::While(condition, self.loop_body(start)?))
    }

    fn for_loop(&mut self, start: Span) -> Parsed<ExprForm> {
        self.keyword()?;
        let counter = Box::new(self.pattern()?);
        self.expect("=")?;
        let from = Box::new(self.sequence()?);
        let upwards = self.eat("to");
        if !upwards && !self.eat("downto") {
            return self.expected(Wanted::Direction);
        }
        let to = Box::new(self.sequence()?);
        Ok(ExprForm::For { counter, from, to, upwards, body: self.loop_body(start)? })
    }

    fn loop_body(&mut self, start: Span) -> Parsed<Box<Expr>> {
        let opener = self.span();
        self.close("do", start)?;
        let body = self.sequence()?;
        self.close("done", opener)?;
        Ok(Box::new(body))
    }

    fn assert_or_lazy(&mut self, _: Span) -> Parsed<ExprForm> {
        let form = if self.is("assert") { ExprForm::Assert } else { ExprForm::Lazy };
        self.keyword()?;
        Ok(form(Box::new(self.simple()?)))
    }

    fn application(&mut self) -> Parsed<Expr> {
        let is_bracketed = self.is("begin") || self.is("(") && self.word_at(1) != "::";
        let head = self.assignment_or_simple()?;
        if !self.starts_argument() {
            return Ok(head);
        }
        match head.form {
            ExprForm::Construct(_, None) | ExprForm::Tag(_, None)
                if !is_bracketed && self.starts_simple() =>
            {
                self.construction(head)
            }
            _ => self.call(head),
        }
    }

    fn construction(&mut self, mut head: Expr) -> Parsed<Expr> {
        if let ExprForm::Construct(_, argument) | ExprForm::Tag(_, argument) = &mut head.form {
            *argument = Some(Box::new(self.simple()?));
        }
        if self.starts_argument() {
            return self.fail(Problem::CurriedConstructor);
        }
        self.node(head.span, head.form)
    }

    fn call(&mut self, function: Expr) -> Parsed<Expr> {
        let mut arguments = Vec::new();
        while self.starts_argument() {
            let label = self.argument_label();
            arguments.push(match label? {
                (label, None) => (label, self.simple()?),
                (label, Some(pun)) => (label, *pun),
            });
        }
        self.node(function.span, ExprForm::Apply(Box::new(function), arguments))
    }

    fn starts_argument(&self) -> bool {
        self.starts_simple() || self.starts_label()
    }

    /// The label of an argument; and of `~x`, also the argument.
    fn argument_label(&mut self) -> Parsed<(Label, Option<Box<Expr>>)> {
        if !self.is("~") && !self.is("?") {
            return Ok((self.label(), None));
        }
        let label = if self.is("~") { Label::Named } else { Label::Optional };
        self.advance();
        let name = self.lowercase(Wanted::Name)?;
        Ok((label(name.clone()), Some(Box::new(value(unqualified(name))))))
    }
}
