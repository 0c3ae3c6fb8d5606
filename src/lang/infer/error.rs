//! Why a term has no type: each [`TypeError`], and its wording.

use super::help::TypeHelp;
use super::show::ShownType;
use crate::lang::advice::quoted;
use crate::lang::error::{Error, ErrorKind};
use crate::lang::{Span, Type};
use std::fmt;

pub enum TypeError {
    Mismatch {
        subject: Subject,
        actual: ShownType,
        expected: ShownType,
    },
    /// The body of a `catch` has this type, and not `0`.
    CatchBodyReturns(ShownType),
    /// The branch of an `if` with no `else` has this type, and not `1`.
    LoneBranchReturns(ShownType),
    PatternMismatch {
        actual: ShownType,
        matched: ShownType,
    },
    NotAFunction(Subject, ShownType),
    Cyclic(Subject, ShownType),
    Incomparable(ShownType),
    BoundTwice(String),
    UnknownName(String),
    UnknownException(String),
    /// The free variables are not those of the signature that the term must have.
    WrongContext,
    WrongAnnotation {
        given: Type,
        required: Type,
    },
}

/// The term or the pattern that an error is about.
pub enum Subject {
    Name(String),
    Unnamed,
}

impl TypeError {
    pub fn at(self, span: Span, help: Option<TypeHelp>) -> Box<Error> {
        Box::new(Error { span, kind: ErrorKind::Type(self, help) })
    }
}

impl fmt::Display for Subject {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Subject::Name(name) => f.write_str(&quoted(name)),
            Subject::Unnamed => f.write_str("this"),
        }
    }
}

impl fmt::Display for TypeError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            TypeError::Mismatch { subject, actual, expected } => {
                write!(f, "{subject} has type `{actual}`, but `{expected}` is expected here")
            }
            TypeError::CatchBodyReturns(ty) => write!(
                f,
                "the body of a `catch` must have type `0`, but it ends with a term of type `{ty}`"
            ),
            TypeError::LoneBranchReturns(ty) => write!(
                f,
                "an `if` with no `else` must have type `1`, but its branch has type `{ty}`"
            ),
            TypeError::PatternMismatch { actual, matched } => write!(
                f,
                "this pattern has type `{actual}`, but the value it matches has type `{matched}`"
            ),
            TypeError::NotAFunction(subject, ty) => {
                write!(f, "{subject} has type `{ty}`, so it cannot be applied to an argument")
            }
            TypeError::Cyclic(subject, ty) => {
                write!(f, "{subject} would need a type that contains itself: `{ty}`")
            }
            TypeError::Incomparable(ty) => {
                write!(f, "values of type `{ty}` cannot be compared, since they contain functions")
            }
            TypeError::BoundTwice(name) => {
                write!(f, "{} is bound twice in this pattern", quoted(name))
            }
            TypeError::UnknownName(name) => write!(f, "unknown name {}", quoted(name)),
            TypeError::UnknownException(name) => write!(f, "unknown exception {}", quoted(name)),
            TypeError::WrongContext => {
                f.write_str("the free variables of this term are not the ones required")
            }
            TypeError::WrongAnnotation { given, required } => {
                write!(f, "this term is given type `{given}`, but `{required}` is required")
            }
        }
    }
}
