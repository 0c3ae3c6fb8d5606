//! Choosing the error where a rule of the [`Checker`] fails, and the help where the slip can be
//! guessed.

use super::check::Checker;
use super::error::{Subject, TypeError};
use super::help::TypeHelp;
use super::scope::Meaning;
use super::show::{ShownType, TypePrinter};
use super::unifier::{Former, Meant, Shape, Ty};
use crate::lang::Span;
use crate::lang::advice::{self, Advice};
use crate::lang::builtin::{BUILTINS, Builtin, Macro};
use crate::lang::core::Operator;
use crate::lang::error::Error;
use crate::lang::syntax::{Pattern, PatternId, Statement, Term, TermId};
use crate::lang::warning::Misreading;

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
    fn subject(&self, term: TermId) -> Subject {
        match self.tree[term].form {
            Term::Name(name) => Subject::Name(name.to_owned()),
            _ => Subject::Unnamed,
        }
    }

    fn shown(&mut self, first: Ty, second: Ty) -> (ShownType, ShownType) {
        let mut printer = TypePrinter::new(self.unifier);
        (printer.show(first), printer.show(second))
    }

    #[cold]
    pub fn mismatch(&mut self, term: TermId, actual: Ty, expected: Ty, place: Place) -> Box<Error> {
        let (has, wanted) = self.shown(actual, expected);
        let term = self.tree.ending(term);
        self.suspect = self.use_around(term);
        let span = self.tree[term].span;
        match place {
            Place::Anywhere => {
                let subject = self.subject(term);
                let help = self.misread(term).or_else(|| self.repair(term, actual, expected));
                TypeError::Mismatch { subject, actual: has, expected: wanted }.at(span, help)
            }
            Place::CatchBody => {
                TypeError::CatchBodyReturns(has).at(span, Some(TypeHelp::EndCatchWithThrow))
            }
            Place::LoneBranch => {
                TypeError::LoneBranchReturns(has).at(span, Some(TypeHelp::AddElse))
            }
        }
    }

    /// The help of a warning about this very term, which is then the likely cause of its error.
    fn misread(&self, term: TermId) -> Option<TypeHelp> {
        let span = self.tree[term].span;
        let warning = self.found.warnings.iter().find(|warning| match warning.kind {
            Misreading::LeftArrow => (span.end..=span.end + 1).contains(&warning.span.start),
            Misreading::Comma { form, .. } => form.start == span.start,
            _ => false,
        })?;
        Some(TypeHelp::Misread(warning.kind))
    }

    /// The likeliest slip, given the two types.
    fn repair(&mut self, term: TermId, actual: Ty, expected: Ty) -> Option<TypeHelp> {
        let found = self.unifier.shape(actual);
        let sought = self.unifier.shape(expected);
        let is_function = |shape| matches!(shape, Shape::Binary(Former::Arrow, ..));
        let form = &self.tree[term].form;
        Some(match (form, found, sought) {
            (Term::If(_, _, None), ..) => TypeHelp::IfWithoutElse,
            (Term::Catch(..), Shape::Unit, _) => TypeHelp::CatchReturnsUnit,
            (Term::Int(1), _, Shape::Unit) => TypeHelp::Advice(Advice::UnitValue),
            (_, Shape::Empty, _) => TypeHelp::UseVoid,
            (_, _, Shape::Empty) => TypeHelp::RaiseForThrow,
            _ if is_function(found) && self.is_thrown(term) => {
                TypeHelp::Advice(Advice::Continuation)
            }
            _ if is_function(found) && self.is_subtracted_from(term) => TypeHelp::NegativeArgument,
            (Term::Lambda(..), ..) => return None,
            _ if is_function(found) && !is_function(sought) => TypeHelp::MissingArgument,
            _ => match (self.unifier.meant(actual), self.unifier.meant(expected)) {
                (_, Some(Meant::Bool)) if found == Shape::Int => TypeHelp::IntAsBool,
                (Some(Meant::Bool), _) if sought == Shape::Int => TypeHelp::BoolAsInt,
                (Some(Meant::Exn(_)), Some(Meant::Exn(_))) if self.is_thrown(term) => {
                    TypeHelp::RaiseWithValue
                }
                (Some(Meant::Var(_)), Some(Meant::Var(_)))
                | (Some(Meant::Exn(_)), Some(Meant::Exn(_))) => return None,
                (Some(Meant::Var(held)), _) if self.could_be(held, expected) => {
                    TypeHelp::ReadVariable
                }
                (_, Some(Meant::Var(_))) => TypeHelp::MakeVariable,
                (_, Some(Meant::Exn(_))) => TypeHelp::MakeException,
                _ if is_function(sought)
                    && !is_function(found)
                    && !matches!(form, Term::Apply(..)) =>
                {
                    TypeHelp::MakeFunction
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
        self.tree.terms.iter().any(|node| match node.form {
            Term::Apply(function, argument) => argument.0 == term.0 && self.throws(function),
            _ => false,
        })
    }

    fn is_subtracted_from(&self, term: TermId) -> bool {
        self.tree.terms.iter().any(
            |node| matches!(node.form, Term::Operate(Operator::Sub, left, _) if left.0 == term.0),
        )
    }

    #[cold]
    pub fn pattern_mismatch(&mut self, pattern: PatternId, actual: Ty, matched: Ty) -> Box<Error> {
        let (actual, matched) = self.shown(actual, matched);
        TypeError::PatternMismatch { actual, matched }.at(self.tree[pattern].span, None)
    }

    #[cold]
    pub fn not_a_function(&mut self, function: TermId, argument: TermId, ty: Ty) -> Box<Error> {
        let has = TypePrinter::new(self.unifier).show(ty);
        self.suspect = self.use_around(function);
        let help = match (&self.tree[function].form, self.unifier.meant(ty)) {
            _ if matches!(self.tree[argument].form, Term::Name("val")) => {
                TypeHelp::Advice(Advice::Definition)
            }
            (&Term::Apply(thrower, _), _) if self.throws(thrower) => {
                TypeHelp::Advice(Advice::Continuation)
            }
            (_, Some(Meant::Var(_))) => TypeHelp::ReadBeforeCalling,
            (_, Some(Meant::Exn(_))) => TypeHelp::Advice(Advice::CarriedValue),
            (Term::Apply(..), _) => TypeHelp::ExtraArgument,
            _ => TypeHelp::MissingSeparator,
        };
        TypeError::NotAFunction(self.subject(function), has)
            .at(self.tree[function].span, Some(help))
    }

    #[cold]
    pub fn bound_twice(&self, pattern: PatternId, name: &str) -> Box<Error> {
        TypeError::BoundTwice(name.to_owned())
            .at(self.tree[pattern].span, Some(TypeHelp::RenameOne))
    }

    #[cold]
    pub fn unknown_name(&mut self, term: TermId, name: &str, expected: Ty) -> Box<Error> {
        let span = self.tree[term].span;
        let is_exception = matches!(self.unifier.meant(expected), Some(Meant::Exn(_)));
        let known = BUILTINS.iter().map(|&(known, _)| known).chain(KEYWORDS);
        let known = known.filter(|known| advice::is_slip_for(name, known));
        let near = advice::closest(name, self.scope.names().chain(known)).map(str::to_owned);
        let help = if self.is_inside_own_definition(term, name) {
            TypeHelp::MakeRecursive(name.to_owned())
        } else if is_exception {
            TypeHelp::DeclareException { name: name.to_owned(), near }
        } else if let Some(help) = self.lost_binder(name, span).or(self.habit(term, name)) {
            help
        } else if let Some(near) = near {
            TypeHelp::DidYouMean(near)
        } else if name.len() > 1 && name.starts_with(char::is_uppercase) {
            TypeHelp::Advice(Advice::NoConstructors)
        } else {
            TypeHelp::BindName(name.to_owned())
        };
        let unknown =
            if is_exception { TypeError::UnknownException } else { TypeError::UnknownName };
        unknown(name.to_owned()).at(span, Some(help))
    }

    fn habit(&self, term: TermId, name: &str) -> Option<TypeHelp> {
        if name == "o" && self.is_between_terms(term) {
            return Some(TypeHelp::Composition);
        }
        advice::for_name(name).or(advice::for_keyword(name)).map(TypeHelp::Advice)
    }

    /// Whether the term is the `o` of some `f o g`.
    fn is_between_terms(&self, term: TermId) -> bool {
        self.tree.terms.iter().any(|node| {
            let Term::Apply(left, _) = node.form else { return false };
            matches!(self.tree[left].form, Term::Apply(_, argument) if argument.0 == term.0)
        })
    }

    /// The help of a warning about an earlier form, whose binder of this name ML would have in
    /// scope here.
    fn lost_binder(&self, name: &str, at: Span) -> Option<TypeHelp> {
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
        Some(TypeHelp::Misread(warning.kind))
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
