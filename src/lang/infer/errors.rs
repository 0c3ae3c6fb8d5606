//! The messages of the [`Checker`], each with what to write instead where that can be guessed.

use super::check::Checker;
use super::scope::Meaning;
use super::show::Shower;
use super::unifier::{Former, Meant, Shape, Ty};
use crate::lang::advice::{self, quoted};
use crate::lang::builtin::{BUILTINS, Builtin, Macro};
use crate::lang::core::Operator;
use crate::lang::syntax::{Pattern, PatternId, Statement, Term, TermId};
use crate::lang::warning::Misreading;
use crate::lang::{Diagnostic, Span};

/// Where a term stands, if that is the reason for the type that it must have.
#[derive(Clone, Copy)]
pub enum Place {
    Anywhere,
    CatchBody,
    /// After the `then` of an `if` with no `else`.
    LoneBranch,
}

const KEYWORDS: [&str; 9] =
    ["true", "false", "diverge", "let", "fun", "match", "case", "catch", "handle"];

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
    pub fn mismatch(
        &mut self,
        term: TermId,
        actual: Ty,
        expected: Ty,
        place: Place,
    ) -> Box<Diagnostic> {
        let (has, wanted) = self.shown(actual, expected);
        let term = self.tree.ending(term);
        self.suspect = self.use_around(term);
        let (message, help) = match place {
            Place::Anywhere => (
                format!("{} has type `{has}`, but `{wanted}` is expected here", self.subject(term)),
                self.misread(term).or_else(|| self.repair(term, actual, expected)),
            ),
            Place::CatchBody => (
                format!(
                    "the body of a `catch` must have type `0`, but it ends with a term of type `{has}`"
                ),
                Some(
                    "end the body with `throw e`, or write `handle e in N with M` for a body that returns; \
                     the body reaches over `;`, so write `(catch e in N); M` to go on after it",
                ),
            ),
            Place::LoneBranch => (
                format!(
                    "an `if` with no `else` must have type `1`, but its branch has type `{has}`"
                ),
                Some("add an `else` branch"),
            ),
        };
        Box::new(Diagnostic { message, span: self.tree[term].span, help: help.map(str::to_owned) })
    }

    /// The help of a warning about this very term, which is then the likely cause of its error.
    fn misread(&self, term: TermId) -> Option<&'static str> {
        let span = self.tree[term].span;
        let warning = self.found.warnings.iter().find(|warning| match warning.kind {
            Misreading::LeftArrow => (span.end..=span.end + 1).contains(&warning.span.start),
            Misreading::Comma { form, .. } => form.start == span.start,
            _ => false,
        })?;
        Some(warning.help())
    }

    /// The likeliest slip, given the two types.
    fn repair(&mut self, term: TermId, actual: Ty, expected: Ty) -> Option<&'static str> {
        let (found, sought) = (self.unifier.shape(actual), self.unifier.shape(expected));
        let is_function = |shape| matches!(shape, Shape::Binary(Former::Arrow, ..));
        let form = &self.tree[term].form;
        Some(match (form, found, sought) {
            (Term::If(_, _, None), ..) => {
                "an `if` with no `else` has type `1`; add an `else` branch"
            }
            (Term::Catch(..), Shape::Unit, _) => {
                "a `catch` returns `()`; `handle e in N with M` returns any type"
            }
            (Term::Int(1), _, Shape::Unit) => "the value of type `1` is written `()`",
            (_, Shape::Empty, _) => {
                "`void M` turns a term of type `0` into any type, and `raise e` is `void (throw e)`"
            }
            (_, _, Shape::Empty) => {
                "a term of type `0` never returns; where another branch does, write `raise e` for `throw e`"
            }
            _ if is_function(found) && self.is_thrown(term) => advice::CONTINUATION,
            _ if is_function(found) && self.is_subtracted_from(term) => {
                "put a negative argument in brackets: `f (-1)`"
            }
            (Term::Lambda(..), ..) => return None,
            _ if is_function(found) && !is_function(sought) => {
                "it is a function: is an argument missing?"
            }
            _ => match (self.unifier.meant(actual), self.unifier.meant(expected)) {
                (_, Some(Meant::Bool)) if found == Shape::Int => "compare it, as in `n <> 0`",
                (Some(Meant::Bool), _) if sought == Shape::Int => "write `if b then 1 else 0`",
                (Some(Meant::Exn(_)), Some(Meant::Exn(_))) if self.is_thrown(term) => {
                    "raise it with its value, as `(snd e) v`"
                }
                (Some(Meant::Var(_)), Some(Meant::Var(_)))
                | (Some(Meant::Exn(_)), Some(Meant::Exn(_))) => return None,
                (Some(Meant::Var(held)), _) if self.could_be(held, expected) => {
                    "read a variable with `!`"
                }
                (_, Some(Meant::Var(_))) => {
                    "make a variable with `ref M`; `!` and `:=` work only on those, and `not` negates a `bool`"
                }
                (_, Some(Meant::Exn(_))) => "declare an exception with `new_exn e in ..`",
                _ if is_function(sought)
                    && !is_function(found)
                    && !matches!(form, Term::Apply(..)) =>
                {
                    "a function is written `fun x -> M`"
                }
                _ => return None,
            },
        })
    }

    /// Whether two types agree at their outermost former.
    fn could_be(&mut self, first: Ty, second: Ty) -> bool {
        match (self.unifier.shape(first), self.unifier.shape(second)) {
            (Shape::Unknown, _) => true,
            (Shape::Binary(one, ..), Shape::Binary(other, ..)) => one == other,
            (one, other) => one == other,
        }
    }

    fn throws(&self, function: TermId) -> bool {
        matches!(
            self.found.meanings[function.0],
            Some(Meaning::Builtin(Builtin::Macro(Macro::Throw | Macro::Raise)))
        )
    }

    /// Whether the term is the argument of `throw` or `raise`.
    fn is_thrown(&self, term: TermId) -> bool {
        let throws_it = |form: &Term| matches!(*form, Term::Apply(f, given) if given.0 == term.0 && self.throws(f));
        self.tree.terms.iter().any(|node| throws_it(&node.form))
    }

    fn is_subtracted_from(&self, term: TermId) -> bool {
        self.tree.terms.iter().any(
            |node| matches!(node.form, Term::Operate(Operator::Sub, left, _) if left.0 == term.0),
        )
    }

    #[cold]
    pub fn pattern_mismatch(
        &mut self,
        pattern: PatternId,
        actual: Ty,
        matched: Ty,
    ) -> Box<Diagnostic> {
        let (has, given) = self.shown(actual, matched);
        let message =
            format!("this pattern has type `{has}`, but the value it matches has type `{given}`");
        Box::new(Diagnostic::new(self.tree[pattern].span, message))
    }

    #[cold]
    pub fn not_a_function(
        &mut self,
        function: TermId,
        argument: TermId,
        ty: Ty,
    ) -> Box<Diagnostic> {
        let has = Shower::new(self.unifier).show(ty);
        let message = format!(
            "{} has type `{has}`, so it cannot be applied to an argument",
            self.subject(function)
        );
        self.suspect = self.use_around(function);
        let help = match (&self.tree[function].form, self.unifier.meant(ty)) {
            _ if matches!(self.tree[argument].form, Term::Name("val")) => advice::DEFINITION,
            (&Term::Apply(thrower, _), _) if self.throws(thrower) => advice::CONTINUATION,
            (_, Some(Meant::Var(_))) => "read a variable with `!` before calling what it holds",
            (_, Some(Meant::Exn(_))) => advice::CARRIED_VALUE,
            (Term::Apply(..), _) => "is there an argument too many, or a `;` missing after this?",
            _ => "is a `;`, an `in` or an operator missing after this?",
        };
        Box::new(Diagnostic::new(self.tree[function].span, message).with_help(help))
    }

    #[cold]
    pub fn bound_twice(&self, pattern: PatternId, name: &str) -> Box<Diagnostic> {
        let message = format!("{} is bound twice in this pattern", quoted(name));
        Box::new(
            Diagnostic::new(self.tree[pattern].span, message)
                .with_help("rename one, or write `_` for it"),
        )
    }

    #[cold]
    pub fn unknown_name(&mut self, term: TermId, name: &str, expected: Ty) -> Box<Diagnostic> {
        let (span, shown) = (self.tree[term].span, quoted(name));
        let bare = shown.trim_matches('`');
        let is_exception = matches!(self.unifier.meant(expected), Some(Meant::Exn(_)));
        let known = BUILTINS.iter().map(|&(known, _)| known).chain(KEYWORDS);
        let known = known.filter(|known| advice::is_slip_for(name, known));
        let near = advice::closest(name, self.scope.names().chain(known));
        let help = match (self.lost_binder(name, span).or(self.habit(term, name)), near) {
            _ if self.is_inside_own_definition(term, name) => {
                format!("write `let rec` for {shown} to call itself")
            }
            (_, near) if is_exception => {
                let guess = near
                    .map(|near| format!("did you mean {}? If not, ", quoted(near)))
                    .unwrap_or_default();
                format!("{guess}declare the exception first, with `new_exn {bare} in ..`")
            }
            (Some(help), _) => help.to_owned(),
            (None, Some(near)) => format!("did you mean {}?", quoted(near)),
            (None, None) if name.len() > 1 && name.starts_with(char::is_uppercase) => {
                advice::CONSTRUCTORS.to_owned()
            }
            (None, None) => format!(
                "bind it with `let` or `fun`, or list it as a free variable: `{bare} : T |- ..`"
            ),
        };
        let kind = if is_exception { "exception" } else { "name" };
        Box::new(Diagnostic::new(span, format!("unknown {kind} {shown}")).with_help(help))
    }

    fn habit(&self, term: TermId, name: &str) -> Option<&'static str> {
        let is_argument =
            |form: &Term| matches!(*form, Term::Apply(_, argument) if argument.0 == term.0);
        let is_infix = || {
            let follows = |form: &Term| matches!(*form, Term::Apply(left, _) if is_argument(&self.tree[left].form));
            self.tree.terms.iter().any(|node| follows(&node.form))
        };
        match name {
            "o" if is_infix() => Some("write `fun x -> f (g x)` for `f o g`"),
            _ => advice::for_name(name).or(advice::for_keyword(name)),
        }
    }

    /// The help of a warning about an earlier form, whose binder of this name ML would have in
    /// scope here.
    fn lost_binder(&self, name: &str, at: Span) -> Option<&'static str> {
        let binders = self
            .tree
            .patterns
            .iter()
            .filter(|node| matches!(node.form, Pattern::Name(bound) if bound == name));
        let binder =
            binders.map(|node| node.span).take_while(|binder| binder.end <= at.start).last()?;
        let warning = self.found.warnings.iter().find(|warning| match warning.kind {
            Misreading::Comma { form, .. } | Misreading::Defined { definition: form, .. } => {
                form.to(binder) == form
            }
            _ => false,
        })?;
        Some(warning.help())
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
        self.tree
            .terms
            .iter()
            .any(|node| matches!(&node.form, Term::Block(chain, _) if chain.iter().any(defines)))
    }
}
