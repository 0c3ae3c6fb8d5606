//! Expressions: data, applications and primitives here, and the rest in other files.

use super::operators::Fixity;
use super::{Code, Level, Printer, code};
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Expr, ExprForm, Look};

impl Printer<'_> {
    pub fn expr(self, expr: &Expr) -> Code {
        self.filled(expr).unwrap_or_else(|| self.unfilled(expr))
    }

    pub(super) fn filled(self, expr: &Expr) -> Option<Code> {
        self.fill.fill(self, expr)
    }

    fn all(self, exprs: &[Expr]) -> Vec<Code> {
        exprs.iter().map(|expr| self.expr(expr)).collect()
    }

    /// The expression's own form, with its parts filled.
    pub fn unfilled(self, expr: &Expr) -> Code {
        let Some(this) = self.deeper() else { return Code::elided() };
        match &expr.form {
            ExprForm::Variable(variable) => this.variable(*variable),
            ExprForm::Int(number) => this.int(*number, &expr.look),
            ExprForm::Text(text) => this.text(text),
            ExprForm::Block(_, fields) | ExprForm::Subjects(fields) => {
                let fields = fields.iter().map(|field| this.expr(field.content().unwrap_or(field)));
                this.block(&expr.look, fields.collect())
            }
            ExprForm::List(items, tail) => {
                let is_closed = matches!(tail.form, ExprForm::Int(_));
                this.list(this.all(items), (!is_closed).then(|| this.expr(tail)))
            }
            ExprForm::Field(..) => this.selection(expr),
            ExprForm::Function(parameters, body) => this.function(parameters, body, &expr.look),
            ExprForm::Apply(function, arguments) => this.application(function, arguments, expr),
            ExprForm::Primitive(primitive, operands) => this.primitive(*primitive, operands, expr),
            ExprForm::If(test, yes, no) => this.conditional(test, yes, no, &expr.look),
            ExprForm::Sequence(parts) => this.sequence(this.all(parts)),
            ExprForm::While(test, body) => this.while_loop(test, body),
            ExprForm::For { counter, from, to, upwards, body } => {
                this.for_loop(*counter, [this.expr(from), this.expr(to)], *upwards, body)
            }
            ExprForm::Match { subject, cases, handlers, .. } => {
                this.matching(this.expr(subject), cases, handlers)
            }
            ExprForm::Try(body, handlers) => this.handling(this.expr(body), handlers),
            ExprForm::Let(definitions, body) => this.let_in(definitions, body),
        }
    }

    /// A field, whether it is mutable or not.
    fn selection(self, expr: &Expr) -> Code {
        let ExprForm::Field(subject, index) = &expr.form else { return self.expr(expr) };
        let subject = self.expr(subject);
        match &expr.look {
            Look::Label(label) if !self.is_ocaml() => {
                Code::from(format!("#{label}")).applied_to(subject)
            }
            Look::Label(name) | Look::Member(name) => {
                code!(Level::ATOM; subject.within(Level::ATOM), ".", self.name(name))
            }
            _ => Code::from(format!("#{}", index + 1)).applied_to(subject),
        }
    }

    fn application(self, function: &Expr, arguments: &[Expr], whole: &Expr) -> Code {
        if let (Look::Lazy, [Expr { form: ExprForm::Function(_, body), .. }]) =
            (&whole.look, arguments)
        {
            return Code::from("lazy").applied_to(self.expr(body));
        }
        let name = match (self.filled(function), &function.form) {
            (None, ExprForm::Variable(variable)) => self.spelling(*variable),
            (filled, _) => {
                let function = filled.unwrap_or_else(|| self.unfilled(function));
                return function.applied_to_all(self.all(arguments));
            }
        };
        match (self.infix(&name), arguments) {
            (Some(between), [Expr { form: ExprForm::Block(_, pair), look: Look::Plain, .. }])
                if pair.len() == 2 =>
            {
                between(self.expr(&pair[0]), self.expr(&pair[1]))
            }
            _ => self.call(&name, self.all(arguments)),
        }
    }

    fn primitive(self, primitive: Primitive, operands: &[Expr], whole: &Expr) -> Code {
        match (primitive, operands, &whole.look) {
            (Primitive::Raise, [exception], _) => self.raise(self.expr(exception)),
            (_, _, Look::Primitive(name, _)) => {
                self.call(&self.names.of_library(name), self.all(operands))
            }
            (Primitive::Read, [field @ Expr { form: ExprForm::Field(..), .. }], _) => {
                self.selection(field)
            }
            (Primitive::Write, [field @ Expr { form: ExprForm::Field(..), .. }, new], _) => {
                Fixity::ASSIGN.between(self.selection(field), "<-", self.expr(new))
            }
            (Primitive::NewCell, ..) => self.call("ref", self.all(operands)),
            (Primitive::Read, ..) => self.call("!", self.all(operands)),
            (Primitive::Write, ..) => self.call(":=", self.all(operands)),
            _ => self.call(primitive.name(), self.all(operands)),
        }
    }

    pub fn raise(self, exception: Code) -> Code {
        match self.is_ocaml() {
            true => Code::from("raise").applied_to(exception),
            false => code!(Level::STATEMENT; "raise ", exception.within(Level::APPLIED)),
        }
    }
}
