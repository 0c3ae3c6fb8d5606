//! Conditionals, sequences, loops, matches and handlers.

use super::operators::Fixity;
use super::{Code, Level, Mark, Printer, code};
use crate::ml::resolved::{Case, Expr, Look, Variable};

impl Printer<'_> {
    pub(super) fn conditional(self, test: &Expr, yes: &Expr, no: &Expr, look: &Look) -> Code {
        let test = self.expr(test);
        match look {
            Look::And => Fixity::AND.between(test, self.either("&&", "andalso"), self.expr(yes)),
            Look::Or => Fixity::OR.between(test, self.either("||", "orelse"), self.expr(no)),
            Look::Assert => Code::from("assert").applied_to(test),
            _ => self.branch(test, self.expr(yes), self.expr(no)),
        }
    }

    pub fn branch(self, test: Code, yes: Code, no: Code) -> Code {
        let head = code!(Level::STATEMENT; "if ", test.within(Level::STATEMENT), " then");
        let no = Code::from("else").hanging(no.within(Level::STATEMENT));
        head.hanging(yes.within(Level::OPERAND)).then(Mark::Gap).then(no).grouped()
    }

    pub fn sequence(self, mut parts: Vec<Code>) -> Code {
        if parts.len() == 1 {
            return parts.remove(0);
        }
        if !self.is_ocaml() {
            return Code::listed("(", parts, ";", ")");
        }
        let last = parts.pop();
        let earlier = parts.into_iter().map(|part| part.within(Level::STATEMENT));
        Code::joined(Level::OPEN, earlier.chain(last), ";").grouped()
    }

    pub(super) fn while_loop(self, test: &Expr, body: &Expr) -> Code {
        let head = code!(Level::STATEMENT; "while ", self.expr(test), " do");
        match self.is_ocaml() {
            true => code!(Level::STATEMENT; Code::enclosed(head, self.expr(body), "done")),
            false => head.hanging(self.expr(body).within(Level::STATEMENT)),
        }
    }

    pub fn for_loop(self, counter: Variable, ends: [Code; 2], upwards: bool, body: &Expr) -> Code {
        let ([from, to], direction) = (ends, if upwards { " to " } else { " downto " });
        self.scoped(|| {
            let head = code!(Level::ATOM; "for ", self.binder(counter), " = ", from, direction, to);
            code!(Level::STATEMENT; Code::enclosed(head.then(" do"), self.expr(body), "done"))
        })
    }

    pub fn matching(self, subject: Code, cases: &[Case], handlers: &[Case]) -> Code {
        let (opening, closing) = self.either(("match ", " with"), ("case ", " of"));
        let head = code!(Level::OPEN; opening, subject.within(Level::STATEMENT), closing);
        let cases = cases.iter().map(|case| ("", case));
        self.cases(head, cases.chain(handlers.iter().map(|case| ("exception ", case))).collect())
    }

    pub fn handling(self, body: Code, handlers: &[Case]) -> Code {
        let head = match self.is_ocaml() {
            true => Code::enclosed("try", body, "with"),
            false => body.within(Level::OPERAND).then(" handle"),
        };
        self.cases(head, handlers.iter().map(|case| ("", case)).collect())
    }

    /// Each case comes with what stands before its pattern.
    pub(super) fn cases(self, head: Code, cases: Vec<(&str, &Case)>) -> Code {
        let mut whole = code!(Level::OPEN; head);
        let count = cases.len();
        for (index, (prefix, case)) in cases.into_iter().enumerate() {
            let bar = if index > 0 || (self.is_ocaml() && count > 1) { "| " } else { "" };
            let level = if index + 1 < count { Level::STATEMENT } else { Level::OPEN };
            let Some(this) = self.deeper() else {
                whole = whole.then(code!(Level::ATOM; bar, Code::elided()).indented());
                break;
            };
            let shown = this.scoped(|| {
                let mut head = code!(Level::ATOM; bar, prefix, this.pattern(&case.pattern));
                if let Some(guard) = &case.guard {
                    head = head.then(" when ").then(this.expr(guard).within(Level::OPERAND));
                }
                head.then(this.either(" ->", " =>")).hanging(this.expr(&case.body).within(level))
            });
            whole = whole.then(shown.indented());
        }
        whole.grouped()
    }
}
