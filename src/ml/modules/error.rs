//! What is wrong with a module: each [`Fault`], and its wording.

use crate::lang::{Diagnostic, Span};
use crate::ml::typing::{Checker, Error, ErrorKind, Namespace, SignatureItem, Tycon};
use std::rc::Rc;

/// How many items of signatures may be copied and matched in checking a program.
pub const ITEMS: usize = 400_000;

/// How deep modules may lie within one that is used by its name.
pub const MODULE_DEPTH: usize = 50;

/// Why an item does not meet its specification.
#[derive(Clone, Copy)]
pub enum Mismatch {
    Types,
    Arity,
    Equality,
    Variance,
    Definition,
    Private,
}

pub enum Fault<'a> {
    NotAFunctor,
    NotAStructure,
    TakesNoArgument,
    GenerativeInApplicative,
    /// One functor takes `()`, and the other a module.
    Generativity,
    Repeated(Namespace, Rc<str>),
    Shadowed {
        item: Rc<str>,
        ty: Rc<str>,
    },
    NamelessArgument {
        item: Rc<str>,
        ty: Rc<str>,
    },
    Missing(Namespace, String),
    Differs {
        name: String,
        found: &'a SignatureItem,
        wanted: &'a SignatureItem,
        why: Mismatch,
        /// The modules whose types need no path.
        around: &'a [Tycon],
    },
    ModuleTypesDiffer(Rc<str>),
    NotTheAlias(Rc<str>),
    NoComponent(Namespace, Rc<str>),
    Constraint(Rc<str>),
    Rigid(Rc<str>),
    SharingArity(Rc<str>, Rc<str>),
    /// A module of the library does not check: its name, and why.
    Library(&'a str, String),
    TooLarge,
    TooDeep,
}

pub fn worded(diagnostic: Diagnostic) -> Box<Error> {
    let span = diagnostic.span;
    ErrorKind::Worded(diagnostic).at(span)
}

impl Checker {
    /// It is worded at once, while the types that it mentions still have their paths.
    pub(super) fn fault(&self, fault: Fault, span: Span) -> Box<Error> {
        let message = self.fault_message(&fault);
        let mut diagnostic = match fault {
            Fault::TooLarge | Fault::TooDeep => Diagnostic::limit(span, message),
            _ => Diagnostic::new(span, message),
        };
        diagnostic.help = match fault {
            Fault::NamelessArgument { .. } => {
                Some("give the argument a name first, with `module`".into())
            }
            Fault::Differs { why, .. } => why.explanation().map(String::from),
            _ => None,
        };
        worded(diagnostic)
    }

    fn item_noun(&self, namespace: Namespace) -> &'static str {
        match namespace {
            Namespace::Value => "value",
            Namespace::Constructor => "exception",
            _ => self.noun(namespace),
        }
    }

    fn fault_message(&self, fault: &Fault) -> String {
        let module = self.noun(Namespace::Module);
        match fault {
            Fault::NotAFunctor => "this is a structure, where a functor is needed".into(),
            Fault::NotAStructure => "this is a functor, where a structure is needed".into(),
            Fault::TakesNoArgument => "this functor can only be applied to `()`".into(),
            Fault::GenerativeInApplicative => {
                "a functor of `()` cannot be applied within a functor that takes a module".into()
            }
            Fault::Generativity => {
                "one of these functors takes `()`, and the other a module".into()
            }
            Fault::Repeated(namespace, name) => format!(
                "the {} `{name}` is declared twice in one structure or signature",
                self.item_noun(*namespace)
            ),
            Fault::Shadowed { item, ty } => {
                format!("`{item}` needs an included type `{ty}`, which a later declaration hides")
            }
            Fault::NamelessArgument { item, ty } => format!(
                "`{item}` in this functor's result needs the type `{ty}` of a nameless argument"
            ),
            Fault::Missing(namespace, name) => format!(
                "the signature asks for the {} `{name}`, which the {module} does not have",
                self.item_noun(*namespace)
            ),
            Fault::Differs { name, found, wanted, around, .. } => format!(
                "`{name}` does not match the signature: the {module} has `{}`, but the signature \
                 asks for `{}`",
                self.show_item(found, around),
                self.show_item(wanted, around)
            ),
            Fault::ModuleTypesDiffer(name) => {
                format!("the module type `{name}` is not the one that the signature has")
            }
            Fault::NotTheAlias(name) => {
                format!("`{name}` is not the module that the signature says it is")
            }
            Fault::NoComponent(namespace, name) => {
                format!("this signature has no {} `{name}`", self.item_noun(*namespace))
            }
            Fault::Constraint(name) => {
                format!("this definition of `{name}` does not fit the one in the signature")
            }
            Fault::Rigid(name) => {
                format!("`{name}` is not a type that this signature leaves open")
            }
            Fault::SharingArity(left, right) => format!(
                "`{left}` and `{right}` cannot be shared: they take different numbers of arguments"
            ),
            Fault::Library(name, why) => format!("the library's `{name}` cannot be used: {why}"),
            Fault::TooLarge => format!(
                "the signatures up to here, written out at each use, have more than the limit of \
                 {ITEMS} items"
            ),
            Fault::TooDeep => {
                format!(
                    "the modules here are nested deeper than the limit of {MODULE_DEPTH} levels"
                )
            }
        }
    }
}

impl Mismatch {
    fn explanation(self) -> Option<&'static str> {
        Some(match self {
            Mismatch::Types => return None,
            Mismatch::Arity => "they take different numbers of arguments",
            Mismatch::Equality => "the type does not admit equality",
            Mismatch::Variance => "their parameters differ in variance",
            Mismatch::Definition => "they must have the same constructors, or the same fields",
            Mismatch::Private => "a private type cannot be made public",
        })
    }
}
