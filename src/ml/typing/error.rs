//! Why a program is ill typed: an [`Error`], not yet put into words.

use super::types::{Label, Tycon, TypeId};
use super::unify::Clash;
use crate::lang::{Diagnostic, Span};
use std::rc::Rc;

pub type Result<T> = std::result::Result<T, Box<Error>>;

#[derive(Debug)]
pub struct Error {
    pub span: Span,
    pub kind: ErrorKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Value,
    Constructor,
    Field,
    Type,
    TypeVariable,
    Module,
    Functor,
    ModuleType,
}

/// A part of a language that Riposte does not have.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feature {
    Floats,
    RecursiveValues,
    /// `at_exit`, in a module that is played.
    PlayedExit,
    /// `type 'a t = [> ..] as 'a`
    ConstrainedParameters,
    /// Standard ML's `val SOME x = NONE`, where `x` has a general type.
    FailingPolymorphicBindings,
    /// A conversion in a format, by its letter.
    Conversion(char),
}

#[derive(Debug)]
pub enum ErrorKind {
    /// The name is given with its modules, as in `List.fold`.
    Unbound(Namespace, Rc<str>),
    Repeated(Namespace, Rc<str>),
    Expression {
        found: TypeId,
        expected: TypeId,
        clash: Clash,
    },
    Pattern {
        found: TypeId,
        expected: TypeId,
        clash: Clash,
    },
    NotAFunction(TypeId),
    TooManyArguments(TypeId),
    NoSuchLabel {
        function: TypeId,
        label: Label,
    },
    ConstructorArity {
        name: Rc<str>,
        expected: usize,
        found: usize,
    },
    TypeArity {
        name: Rc<str>,
        expected: usize,
        found: usize,
    },
    NotASubtype {
        found: TypeId,
        expected: TypeId,
    },
    NotAVariant(TypeId),
    /// A tag that a written type has in two ways.
    TagDiffers(Rc<str>),
    /// A tag after the `>` of `[< .. > ..]` that is not before it.
    TagNotAllowed(Rc<str>),
    TagsCollide,
    InexactVariant,
    /// The type of a parameter, which is given labelled arguments in two orders.
    LabelsReordered(TypeId),
    NotAnException(Rc<str>),
    /// A constructor or a field that the type in question does not have.
    NotAMember(Namespace, Rc<str>, Tycon),
    MissingFields(Vec<Rc<str>>),
    Immutable(Rc<str>),
    Private(Tycon),
    InlineRecordEscapes,
    /// A variable that only some alternatives of a pattern bind.
    UnevenAlternatives(Rc<str>),
    MisplacedExceptionPattern,
    NoValueCase,
    RecursivePattern,
    RecursiveNonFunction,
    UsedTooEarly,
    CounterPattern,
    LessGeneral {
        expected: TypeId,
    },
    /// A type variable of Standard ML that cannot be generalised where it is bound.
    NotGeneralisable(Rc<str>),
    UnresolvedRecord,
    RedundantCase,
    NotADatatype(Rc<str>),
    NumeralTooLarge {
        tycon: Tycon,
        bits: u32,
    },
    CyclicAbbreviation(Rc<str>),
    WrongVariance(Rc<str>),
    /// The definition in `type u = t = ..` is not that of `t`.
    DefinitionDiffers(Rc<str>),
    TooManyConstructors(usize),
    /// Standard ML's `C as p`.
    ConstructorAsVariable(Rc<str>),
    MisplacedType,
    BadFormat,
    UnknownPrimitive(Rc<str>),
    Unsupported(Feature),
    TypeTooLarge,
    /// From another phase.
    Worded(Diagnostic),
}

impl ErrorKind {
    pub fn at(self, span: Span) -> Box<Error> {
        Box::new(Error { span, kind: self })
    }
}
