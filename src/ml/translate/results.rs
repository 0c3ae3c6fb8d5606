//! The [`Results`] that exception passing gives: a value or an exception.

use super::tree::AT;
use crate::ml::resolved::{Expr, ExprForm, Look, Pattern, Siblings};
use crate::ml::typing::rewrite::Rewriter;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The names of the two constructors of results.
pub struct Results {
    pub ok: Rc<str>,
    pub error: Rc<str>,
}

impl Results {
    /// `Ok` and `Error`, unless the text has its own use for one of those.
    pub fn apart_from(text: &str) -> Results {
        let words: FxHashSet<&str> =
            text.split(|c: char| !c.is_alphanumeric() && !"_'".contains(c)).collect();
        let mut names = (0..).map(|n| match n {
            0 => ["Ok".to_owned(), "Error".to_owned()],
            1 => ["Returned".to_owned(), "Raised".to_owned()],
            _ => [format!("Returned{n}"), format!("Raised{n}")],
        });
        let is_free = |both: &[String; 2]| both.iter().all(|name| !words.contains(&**name));
        let [ok, error] = names.find(is_free).unwrap_or_default().map(Into::into);
        Results { ok, error }
    }

    fn look(&self, is_ok: bool) -> Look {
        Look::Constructor(if is_ok { self.ok.clone() } else { self.error.clone() })
    }

    pub fn ok(&self, value: Expr) -> Expr {
        AT.block(0, vec![value]).with_look(self.look(true))
    }

    pub fn error(&self, exception: Expr) -> Expr {
        AT.block(1, vec![exception]).with_look(self.look(false))
    }

    pub fn pattern(&self, is_ok: bool, inner: Pattern) -> Pattern {
        let siblings = Siblings { constants: 0, blocks: 2 };
        Pattern::Block(u32::from(!is_ok), vec![inner], siblings, self.look(is_ok))
    }

    fn adopt(&self, tag: &mut u32, look: &mut Look) {
        let is_ok = match look {
            Look::Constructor(name) if ["Ok", "Error"].contains(&&**name) => &**name == "Ok",
            _ => return,
        };
        *tag = u32::from(!is_ok);
        *look = self.look(is_ok);
    }
}

/// Makes the results of the library's helpers into these.
impl Rewriter for Results {
    fn expr(&mut self, expr: &mut Expr) {
        if let ExprForm::Block(tag, _) = &mut expr.form {
            self.adopt(tag, &mut expr.look);
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        if let Pattern::Block(tag, _, _, look) = pattern {
            self.adopt(tag, look);
        }
    }
}
