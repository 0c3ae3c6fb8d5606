//! Exception passing: a chain gives `Ok` of its value, or `Error` of an exception.

use super::chain::{Arm, Chain, End};
use super::pass::Pass;
use super::tree::{AT, binding, case, matching};
use crate::ml::resolved::{Case, Expr, ExprForm};

/// A match whose arms' bodies are written by `write`.
pub fn written_match(
    subject: Expr,
    arms: Vec<Arm>,
    failure: Expr,
    mut write: impl FnMut(Chain) -> Expr,
) -> Expr {
    let case = |Arm { pattern, guard, body }| Case { pattern, guard, body: write(body) };
    let (subject, failure) = (Box::new(subject), Box::new(failure));
    let cases = arms.into_iter().map(case).collect();
    AT.expr(ExprForm::Match { subject, cases, handlers: Vec::new(), failure })
}

impl Pass<'_> {
    /// A chain that cannot raise may give its value bare.
    pub fn returning(&mut self, chain: Chain, as_result: bool) -> Expr {
        let last = self.result_of(chain.end, as_result);
        self.write(chain.links.into_iter(), last, |this, pattern, end, rest| {
            let exception = this.variables.made("e");
            let raised = this.results.pattern(false, binding(exception));
            let passed = case(raised, this.results.error(AT.variable(exception)));
            let returned = case(this.results.pattern(true, pattern), rest);
            matching(this.result_of(end, true), vec![passed, returned])
        })
    }

    fn result_of(&mut self, end: End, as_result: bool) -> Expr {
        match end {
            End::Value(value) if as_result => self.giving(value, |it| self.results.ok(it)),
            End::Value(expr) | End::Leave(expr) | End::Call(expr) => expr,
            End::Raise(exception) => self.results.error(exception),
            End::If(test, branches) => {
                let [yes, no] = branches.map(|branch| self.returning(branch, as_result));
                AT.branch(test, yes, no)
            }
            End::Match(subject, arms, _) => {
                written_match(subject, arms, AT.unit(), |body| self.returning(body, as_result))
            }
            End::Throw(..) | End::Callcc(_) | End::Capture(..) => {
                unreachable!("exception passing leaves jumps as they are")
            }
        }
    }
}
