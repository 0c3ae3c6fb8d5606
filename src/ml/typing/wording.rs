//! Putting an [`Error`] into words, in the terms of the program's language.

use super::error::{Error, ErrorKind, Feature, Namespace};
use super::types::{Label, Type, TypeId};
use super::unify::Clash;
use super::{Checker, absent};
use crate::lang::limits::{NESTING, TYPE_SIZE};
use crate::lang::{Diagnostic, Span};

/// Writes types out, with the same names for their variables throughout.
pub type Show<'a> = &'a dyn Fn(&[TypeId]) -> Vec<String>;

fn arguments(count: usize) -> String {
    match count {
        0 => "no argument".into(),
        1 => "1 argument".into(),
        _ => format!("{count} arguments"),
    }
}

fn too_large(span: Span) -> Diagnostic {
    let message = format!(
        "the types here grow past the limit: a type may have {TYPE_SIZE} nodes and {NESTING} \
         levels, and all of them together a few million nodes"
    );
    Diagnostic::limit(span, message)
}

impl Checker {
    pub fn diagnostic(&self, error: Error) -> Diagnostic {
        self.render(&error, &|types| self.show_types(types))
    }

    pub fn render(&self, error: &Error, show: Show) -> Diagnostic {
        let span = error.span;
        match &error.kind {
            ErrorKind::Worded(diagnostic) => diagnostic.clone(),
            _ if self.types.is_exhausted() => too_large(span),
            ErrorKind::TypeTooLarge => too_large(span),
            kind => {
                let mut diagnostic = Diagnostic::new(span, self.message(kind, show));
                diagnostic.help = self.help(kind, show);
                diagnostic
            }
        }
    }

    pub fn noun(&self, namespace: Namespace) -> &'static str {
        match namespace {
            Namespace::Value if self.is_sml() => "variable",
            Namespace::Value => "value",
            Namespace::Constructor => "constructor",
            Namespace::Field => "field",
            Namespace::Type => "type",
            Namespace::TypeVariable => "type variable",
            Namespace::Module if self.is_sml() => "structure",
            Namespace::Module => "module",
            Namespace::Functor => "functor",
            Namespace::ModuleType if self.is_sml() => "signature",
            Namespace::ModuleType => "module type",
        }
    }

    fn message(&self, kind: &ErrorKind, show: Show) -> String {
        let one = |ty: &TypeId| show(&[*ty]).concat();
        let two = |a: &TypeId, b: &TypeId| {
            let mut shown = show(&[*a, *b]).into_iter();
            (shown.next().unwrap_or_default(), shown.next().unwrap_or_default())
        };
        let name_of = |tycon| &self.types.tycon(tycon).name;
        match kind {
            ErrorKind::Unbound(namespace, name) => {
                match absent::feature(self.language, *namespace, name) {
                    Some(feature) => format!("Riposte has no {feature}, and so no `{name}`"),
                    None if self.library_lacks(*namespace, name) => {
                        format!("Riposte's library has no `{name}`")
                    }
                    None => format!("the {} `{name}` is not defined", self.noun(*namespace)),
                }
            }
            ErrorKind::Repeated(namespace, name) => {
                format!("the {} `{name}` appears twice here", self.noun(*namespace))
            }
            ErrorKind::Expression { found, expected, .. } => {
                let (found, expected) = two(found, expected);
                format!("this expression has type `{found}`, but `{expected}` is expected")
            }
            ErrorKind::Pattern { found, expected, .. } => {
                let (found, expected) = two(found, expected);
                format!("this pattern is for `{found}`, but what it matches has type `{expected}`")
            }
            ErrorKind::NotAFunction(ty) => {
                format!("this has type `{}`: it is not a function, and cannot be applied", one(ty))
            }
            ErrorKind::TooManyArguments(ty) => {
                format!("this function has type `{}`, and is given too many arguments", one(ty))
            }
            ErrorKind::NoSuchLabel { function, label } => {
                let argument = match label {
                    Label::None => "without a label".into(),
                    Label::Named(name) => format!("labelled `~{name}`"),
                    Label::Optional(name) => format!("labelled `?{name}`"),
                };
                format!(
                    "a function of type `{}` cannot take this argument {argument}",
                    one(function)
                )
            }
            ErrorKind::ConstructorArity { name, expected, found } => {
                let (expected, found) = (arguments(*expected), arguments(*found));
                format!("the constructor `{name}` takes {expected}, but has {found} here")
            }
            ErrorKind::TypeArity { name, expected, found } => {
                let (expected, found) = (arguments(*expected), arguments(*found));
                format!("the type `{name}` takes {expected}, but has {found} here")
            }
            ErrorKind::NotASubtype { found, expected } => {
                let (found, expected) = two(found, expected);
                format!("this has type `{found}`, which cannot be coerced to `{expected}`")
            }
            ErrorKind::NotAVariant(ty) => {
                format!("`{}` is not a polymorphic variant whose tags are all known", one(ty))
            }
            ErrorKind::TagDiffers(name) => {
                format!("this type gives the tag `{name}` two different arguments")
            }
            ErrorKind::TagNotAllowed(name) => {
                format!("the tag `{name}` is required, but is not among those that are allowed")
            }
            ErrorKind::TagsCollide => "two tags of this type have the same hash".into(),
            ErrorKind::InexactVariant => {
                "a variant in a declaration must list exactly its tags, with no `<` or `>`".into()
            }
            ErrorKind::LabelsReordered(ty) => {
                format!("this function is taken to have type `{}`, and needs that order", one(ty))
            }
            ErrorKind::NotAnException(name) => format!("`{name}` is not an exception"),
            ErrorKind::NotAMember(namespace, name, tycon) => {
                format!("the type `{}` has no {} `{name}`", name_of(*tycon), self.noun(*namespace))
            }
            ErrorKind::MissingFields(names) => {
                format!("this record gives no value for `{}`", names.join("`, `"))
            }
            ErrorKind::Immutable(name) => format!("the field `{name}` is not mutable"),
            ErrorKind::Private(tycon) => {
                let name = name_of(*tycon);
                format!("the type `{name}` is private: its values cannot be made or changed here")
            }
            ErrorKind::InlineRecordEscapes => {
                "a constructor's inline record cannot be used as a value of its own".into()
            }
            ErrorKind::UnevenAlternatives(name) => {
                format!("`{name}` must be bound on both sides of this `|` pattern")
            }
            ErrorKind::MisplacedExceptionPattern => {
                "an `exception` pattern can only be a whole case of a `match`".into()
            }
            ErrorKind::NoValueCase => "this `match` has no case for a value".into(),
            ErrorKind::RecursivePattern => "a recursive definition can only define a name".into(),
            ErrorKind::RecursiveNonFunction => "`val rec` can only define a `fn`".into(),
            ErrorKind::UsedTooEarly => "`let rec` needs this value before it has defined it".into(),
            ErrorKind::CounterPattern => "the counter of a `for` must be a name or `_`".into(),
            ErrorKind::LessGeneral { expected } => {
                format!("this definition is less general than its type, `{}`", one(expected))
            }
            ErrorKind::NotGeneralisable(name) => {
                format!("the type variable `{name}` cannot be generalised at its declaration")
            }
            ErrorKind::UnresolvedRecord => "the fields of this record are not all known".into(),
            ErrorKind::RedundantCase => {
                "this case is redundant: those before it match all that it does".into()
            }
            ErrorKind::NotADatatype(name) => format!("`{name}` is not a datatype"),
            ErrorKind::NumeralTooLarge { tycon, bits } => {
                format!("this number does not fit in `{}`, of {bits} bits", name_of(*tycon))
            }
            ErrorKind::CyclicAbbreviation(name) => {
                format!("the type abbreviation `{name}` is defined by way of itself")
            }
            ErrorKind::WrongVariance(name) => {
                format!("a parameter of `{name}` does not have the variance that is declared")
            }
            ErrorKind::DefinitionDiffers(name) => {
                format!("the definition of `{name}` is not that of the type that it equals")
            }
            ErrorKind::TooManyConstructors(most) => {
                format!("a type may have at most {most} constructors with arguments")
            }
            ErrorKind::ConstructorAsVariable(name) => {
                format!("`{name}` is a constructor, and a variable is needed here")
            }
            ErrorKind::MisplacedType => "this form of type is not allowed here".into(),
            ErrorKind::BadFormat => "this format has a `%` that starts no conversion".into(),
            ErrorKind::UnknownPrimitive(name) => format!("there is no primitive `{name}`"),
            ErrorKind::Unsupported(feature) => match feature {
                Feature::Floats => "Riposte has no floats".into(),
                Feature::PlayedExit => {
                    "Riposte cannot play a module that uses `at_exit`, as `Format` does to print; \
                     `Printf` prints at once"
                        .into()
                }
                Feature::RecursiveValues => {
                    "Riposte has no cyclic values: `let rec` may use this only in a function, \
                     under `lazy` or in a mutable field"
                        .into()
                }
                Feature::FailingPolymorphicBindings => {
                    "Riposte has no polymorphic `val` that never matches, since SML/NJ raises \
                     `Bind` for one late or not at all; annotate the pattern with a type"
                        .into()
                }
                Feature::ConstrainedParameters => {
                    "Riposte has no constraints on a type's parameters".into()
                }
                Feature::Conversion(letter) => format!("Riposte has no `%{letter}` in formats"),
            },
            ErrorKind::TypeTooLarge => too_large(Span::default()).message,
            ErrorKind::Worded(diagnostic) => diagnostic.message.clone(),
        }
    }

    fn help(&self, kind: &ErrorKind, show: Show) -> Option<String> {
        let (found, expected, clash) = match *kind {
            ErrorKind::Expression { found, expected, clash }
            | ErrorKind::Pattern { found, expected, clash } => (found, expected, clash),
            ErrorKind::UnresolvedRecord | ErrorKind::LabelsReordered(_) => {
                return Some("annotate it with its type".into());
            }
            ErrorKind::TooManyArguments(_) => return Some("is a `;` missing?".into()),
            _ => return None,
        };
        // The parts are shown with the wholes, so that their variables have the same names.
        let part = |ty| show(&[found, expected, ty]).pop().unwrap_or_default();
        let is = |a, b| self.types.resolve(a) == self.types.resolve(b);
        Some(match clash {
            Clash::Differ(a, b) => {
                let shown = show(&[found, expected, a, b]);
                let [_, _, first, second] = &shown[..] else { return None };
                let is_rigid = |ty| matches!(self.types.get(ty), Type::Variable(it) if it.is_rigid);
                if is_rigid(a) || is_rigid(b) {
                    let variable = if is_rigid(a) { first } else { second };
                    format!("`{variable}` stands for any type, and cannot be made a particular one")
                } else if first == second {
                    format!("there are two different types called `{first}`")
                } else if is(a, found) || is(a, expected) {
                    return None;
                } else {
                    format!("`{first}` is not `{second}`")
                }
            }
            Clash::Occurs(variable) => format!("`{}` would have to contain itself", part(variable)),
            Clash::Escapes(tycon) => {
                format!("the type `{}` would escape its scope", self.types.tycon(tycon).name)
            }
            Clash::NoEquality(ty) => format!("`{}` is not an equality type", part(ty)),
            Clash::NotOrdered => "only numbers, characters and strings have an order".into(),
            Clash::TooLarge => return None,
        })
    }
}
