//! Puts calls, primitives and data in order: operands are named, in their language's order, as far
//! as the last that has the effect.

use super::chain::{End, Link};
use super::pass::Pass;
use super::primitives::{Danger, danger, is_timeless};
use super::tree::{AT, Place, binding, case, is_atom, map_parts, parts_of};
use crate::lang::Language;
use crate::lang::ml_core::Primitive;
use crate::ml::resolved::{Expr, ExprForm};

impl Pass<'_> {
    pub fn operation(&mut self, expr: &Expr, links: &mut Vec<Link>) -> End {
        match &expr.form {
            ExprForm::Apply(function, arguments) => {
                return self.application(function, arguments, expr, links);
            }
            ExprForm::Primitive(Primitive::Callcc, operands) if !self.is_raising() => {
                if let [Expr { form: ExprForm::Function(parameters, body), .. }] = &operands[..]
                    && let [continuation] = parameters[..]
                {
                    return End::Capture(continuation, Box::new(self.chain(body)));
                }
            }
            _ => {}
        }
        self.hold(self.in_order(expr), false, links);
        let done = map_parts(expr, &mut |part| self.direct(part));
        let (ExprForm::Primitive(primitive, operands), true) =
            (&expr.form, self.effects.in_step(expr))
        else {
            return self.direct_end(done);
        };
        let danger = danger(*primitive, operands, self.language);
        let ExprForm::Primitive(_, mut operands) = done.form else { return End::Value(done) };
        match danger {
            _ if !self.is_raising() => End::Callcc(operands.remove(0)),
            Danger::Always => End::Raise(operands.remove(0)),
            Danger::Checked(helper) => End::Call(AT.apply(self.helper(helper), operands)),
            Danger::Never => End::Call(AT.primitive(*primitive, operands).with_look(done.look)),
            // Only by catching can OCaml tell that a comparison has met a function.
            Danger::Comparison => {
                let exception = self.variables.made("e");
                let caught = case(binding(exception), self.results.error(AT.variable(exception)));
                let compared = AT.primitive(*primitive, operands).with_look(done.look);
                End::Call(AT.expr(ExprForm::Try(Box::new(self.results.ok(compared)), vec![caught])))
            }
        }
    }

    /// An expression's operands, in the order in which they are evaluated.
    fn in_order<'e>(&self, expr: &'e Expr) -> Vec<&'e Expr> {
        let mut operands = parts_of(expr);
        if self.language == Language::Ocaml && !matches!(expr.form, ExprForm::Subjects(_)) {
            operands.reverse();
        }
        operands
    }

    /// Whether all that an expression does is to evaluate its operands. Standard ML's `ref` does
    /// more: a continuation that was taken after it does not make its cell again.
    fn is_mere_form(&self, expr: &Expr) -> bool {
        match &expr.form {
            ExprForm::Block(_, fields) => {
                self.language == Language::Ocaml || fields.iter().all(|it| it.content().is_none())
            }
            ExprForm::Subjects(_) | ExprForm::List(..) | ExprForm::Field(..) => true,
            ExprForm::Primitive(primitive, _) => {
                *primitive == Primitive::NewCell || is_timeless(*primitive)
            }
            _ => false,
        }
    }

    /// Evaluates operands as far as the last that has the effect, or all of them.
    fn hold(&mut self, mut pending: Vec<&Expr>, is_all: bool, links: &mut Vec<Link>) {
        let mut working = Vec::new();
        pending.reverse();
        while let Some(operand) = pending.pop() {
            if self.is_mere_form(operand) {
                pending.extend(self.in_order(operand).into_iter().rev());
            } else if !is_atom(operand) && !matches!(operand.form, ExprForm::Function(..)) {
                working.push(operand);
            }
        }
        let last = working.iter().rposition(|operand| self.effects.within(operand));
        let count = if is_all { working.len() } else { last.map_or(0, |last| last + 1) };
        for (index, operand) in working.into_iter().take(count).enumerate() {
            let mut value = self.operand(operand, links);
            if is_all || index + 1 < count {
                value = self.atom(value, links);
            }
            self.held.insert(Place::of(operand), value);
        }
    }

    /// A call is cut after each argument on which the function has the effect. Standard ML also
    /// applies `f a` before it evaluates `b`.
    fn application(
        &mut self,
        function: &Expr,
        arguments: &[Expr],
        whole: &Expr,
        links: &mut Vec<Link>,
    ) -> End {
        let (effects, is_ocaml) = (self.effects, self.language == Language::Ocaml);
        let last_with_effect = arguments.iter().rposition(|argument| effects.within(argument));
        let is_cut = |count: &usize| {
            let arrow = effects.arrow(whole, count - 1);
            arrow.has_effect || (!is_ocaml && arrow.works && last_with_effect >= Some(*count))
        };
        let cuts: Vec<usize> = (1..arguments.len()).filter(is_cut).collect();
        if is_ocaml {
            self.hold(self.in_order(whole), !cuts.is_empty(), links);
        } else {
            let first = &arguments[..cuts.first().copied().unwrap_or(arguments.len())];
            self.hold([function].into_iter().chain(first).collect(), false, links);
        }
        let (mut end, mut start) = (End::Value(self.direct(function)), 0);
        for cut in cuts.into_iter().chain([arguments.len()]) {
            let mut function = self.value_of(end, links);
            let given = &arguments[start..cut];
            if start > 0 && !is_ocaml {
                function = self.atom(function, links);
                self.hold(given.iter().collect(), false, links);
            }
            let call = self.call(function, given, whole);
            end = match call.form {
                _ if !effects.arrow(whole, cut - 1).has_effect => self.direct_end(call),
                ExprForm::Apply(function, mut both) if self.is_throw(&function) => {
                    End::Throw(both.remove(0), both.remove(0))
                }
                _ => End::Call(call),
            };
            start = cut;
        }
        end
    }
}
