//! The messages of the [`Checker`], each with what to write instead where that can be guessed.

use super::check::Checker;
use super::show::Shower;
use super::unifier::{Former, Shape, Ty};
use crate::lang::Diagnostic;
use crate::lang::advice::{self, quoted};
use crate::lang::core::Operator;
use crate::lang::syntax::{Pattern, PatternId, Statement, Term, TermId};

/// Where a term stands, if that is the reason for the type that it must have.
#[derive(Clone, Copy)]
pub enum Place {
    Anywhere,
    CatchBody,
    /// After the `then` of an `if` with no `else`.
    LoneBranch,
}

const KEYWORDS: [&str; 9] = ["true", "false", "diverge", "let", "fun", "match", "case", "catch", "handle"];

impl Checker<'_, '_> {
    fn subject(&self, term: TermId) -> String {
        match self.tree[term].form {
            Term::Name(name) => quoted(name),
            _ => "this".to_owned(),
        }
    }

    fn shown(&mut self, first: Ty, second: Ty) -> (String, String) {
        let mut shower = Shower::new(self.unifier);
        (shower.show(first), shower.show(second))
    }

    #[cold]
    pub fn mismatch(&mut self, term: TermId, actual: Ty, expected: Ty, place: Place) -> Box<Diagnostic> {
        let (has, wanted) = self.shown(actual, expected);
        let term = self.tree.ending(term);
        let (message, help) = match place {
            Place::Anywhere => (
                format!("{} has type `{has}`, but `{wanted}` is expected here", self.subject(term)),
                self.repair(term, actual, expected, &has, &wanted),
            ),
            Place::CatchBody => (
                format!("the body of a `catch` must have type `0`, but it ends with a term of type `{has}`"),
                Some(
                    "end the body with `throw e`, or write `handle e in N with M` for a body that returns; \
                     the body reaches over `;`, so write `(catch e in N); M` to go on after it",
                ),
            ),
            Place::LoneBranch => (
                format!("an `if` with no `else` must have type `1`, but its branch has type `{has}`"),
                Some("add an `else` branch"),
            ),
        };
        Box::new(Diagnostic { message, span: self.tree[term].span, help: help.map(str::to_owned) })
    }

    /// The likeliest slip, given the two types and how they are shown.
    fn repair(&mut self, term: TermId, actual: Ty, expected: Ty, has: &str, wanted: &str) -> Option<&'static str> {
        let is_alias = |shown: &str, name: &str, ty: Shape| {
            matches!(ty, Shape::Binary(Former::Product, ..)) && shown.starts_with(name) && !shown.contains("] * ")
        };
        let (found, sought) = (self.unifier.shape(actual), self.unifier.shape(expected));
        let is_function = |shape| matches!(shape, Shape::Binary(Former::Arrow, ..));
        Some(match (&self.tree[term].form, has, wanted) {
            (Term::If(_, _, None), ..) => "an `if` with no `else` has type `1`; add an `else` branch",
            (Term::Catch(..), "1", _) => "a `catch` returns `()`; `handle e in N with M` returns any type",
            (Term::Int(1), _, "1") => "the value of type `1` is written `()`",
            (_, "0", _) => "`void M` turns a term of type `0` into any type, and `raise e` is `void (throw e)`",
            (_, _, "0") => "a term of type `0` never returns; where another branch does, write `raise e` for `throw e`",
            (_, "int", "bool") => "compare it, as in `n <> 0`",
            (_, "bool", "int") => "write `if b then 1 else 0`",
            _ if is_function(found) && self.is_subtracted_from(term) => "put a negative argument in brackets: `f (-1)`",
            _ if is_function(found) && !is_function(sought) => "it is a function: is an argument missing?",
            _ if is_function(sought) && !is_function(found) => "a function is written `fun x -> M`",
            _ if is_alias(has, "exn[", found) && wanted == "exn" => "raise it with its value, as `(snd e) v`",
            _ if is_alias(has, "var[", found) && !is_alias(wanted, "var[", sought) => "read a variable with `!`",
            _ if is_alias(wanted, "var[", sought) && !is_alias(has, "var[", found) => {
                "make a variable with `ref M`; `!` and `:=` work only on those, and `not` negates a `bool`"
            }
            _ if is_alias(wanted, "exn", sought) && !is_alias(has, "exn", found) => {
                "declare an exception with `new_exn e in ..`"
            }
            _ => return None,
        })
    }

    fn is_subtracted_from(&self, term: TermId) -> bool {
        self.tree
            .terms
            .iter()
            .any(|node| matches!(node.form, Term::Operate(Operator::Sub, left, _) if left.0 == term.0))
    }

    #[cold]
    pub fn pattern_mismatch(&mut self, pattern: PatternId, actual: Ty, matched: Ty) -> Box<Diagnostic> {
        let (has, given) = self.shown(actual, matched);
        let message = format!("this pattern has type `{has}`, but the value it matches has type `{given}`");
        Box::new(Diagnostic::new(self.tree[pattern].span, message))
    }

    #[cold]
    pub fn not_a_function(&mut self, function: TermId, ty: Ty) -> Box<Diagnostic> {
        let has = Shower::new(self.unifier).show(ty);
        let message = format!("{} has type `{has}`, so it cannot be applied to an argument", self.subject(function));
        let help = match self.tree[function].form {
            _ if has.starts_with("var[") => "read a variable with `!` before calling what it holds",
            Term::Apply(..) => "is there an argument too many, or a `;` missing after this?",
            _ => "is a `;`, an `in` or an operator missing after this?",
        };
        Box::new(Diagnostic::new(self.tree[function].span, message).with_help(help))
    }

    #[cold]
    pub fn bound_twice(&self, pattern: PatternId, name: &str) -> Box<Diagnostic> {
        let message = format!("{} is bound twice in this pattern", quoted(name));
        Box::new(Diagnostic::new(self.tree[pattern].span, message).with_help("rename one, or write `_` for it"))
    }

    #[cold]
    pub fn unknown_name(&mut self, term: TermId, name: &str, expected: Ty) -> Box<Diagnostic> {
        let (span, shown) = (self.tree[term].span, quoted(name));
        let bare = shown.trim_matches('`');
        let is_exception = matches!(Shower::new(self.unifier).show(expected).as_str(), "exn" | "exn['a]");
        let near = advice::closest(name, self.scope.names().chain(KEYWORDS));
        let help = match (advice::for_habit(name), near) {
            _ if self.is_inside_own_definition(term, name) => format!("write `let rec` for {shown} to call itself"),
            (_, near) if is_exception => {
                let guess = near.map(|near| format!("did you mean {}? If not, ", quoted(near))).unwrap_or_default();
                format!("{guess}declare the exception first, with `new_exn {bare} in ..`")
            }
            (Some(help), _) => help.to_owned(),
            (None, Some(near)) => format!("did you mean {}?", quoted(near)),
            (None, None) => format!("bind it with `let` or `fun`, or list it as a free variable: `{bare} : T |- ..`"),
        };
        let kind = if is_exception { "exception" } else { "name" };
        Box::new(Diagnostic::new(span, format!("unknown {kind} {shown}")).with_help(help))
    }

    /// Whether the term lies inside a function that a plain `let` gives this name.
    fn is_inside_own_definition(&self, term: TermId, name: &str) -> bool {
        let defines = |statement: &Statement| match *statement {
            Statement::Let(pattern, body, span) => {
                matches!(self.tree[pattern].form, Pattern::Name(bound) if bound == name)
                    && matches!(self.tree[body].form, Term::Lambda(..))
                    && span.to(self.tree[term].span) == span
            }
            _ => false,
        };
        self.tree.terms.iter().any(|node| matches!(&node.form, Term::Block(chain, _) if chain.iter().any(defines)))
    }
}
