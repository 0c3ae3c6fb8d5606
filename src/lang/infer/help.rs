//! What to write instead of a term that has no type: each [`TypeHelp`], and its wording.

use crate::lang::advice::{Advice, quoted, shortened};
use crate::lang::warning::Misreading;
use crate::lang::{Signature, Spelling};
use std::fmt;

pub enum TypeHelp {
    Advice(Advice),
    /// The help of the warning that is the likely cause
    Misread(Misreading),
    DidYouMean(String),
    BindName(String),
    /// `near` is a known name that may have been meant.
    DeclareException {
        name: String,
        near: Option<String>,
    },
    MakeRecursive(String),
    /// The function of this name is used at two types.
    NotPolymorphic(String),
    RequiredSignature(Signature),
    EndCatchWithThrow,
    AddElse,
    IfWithoutElse,
    CatchReturnsUnit,
    UseVoid,
    RaiseForThrow,
    NegativeArgument,
    MissingArgument,
    IntAsBool,
    BoolAsInt,
    RaiseWithValue,
    ReadVariable,
    ReadBeforeCalling,
    ReadBeforeComparing,
    MakeVariable,
    MakeException,
    MakeFunction,
    ExtraArgument,
    MissingSeparator,
    RenameOne,
    Composition,
    NoRecursiveTypes,
    ComparableTypes,
}

impl fmt::Display for TypeHelp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = match self {
            TypeHelp::Advice(advice) => advice.text(),
            TypeHelp::Misread(misreading) => misreading.help(),
            TypeHelp::DidYouMean(name) => return write!(f, "did you mean {}?", quoted(name)),
            TypeHelp::BindName(name) => {
                let name = shortened(name);
                return write!(
                    f,
                    "bind it with `let` or `fun`, or list it as a free variable: `{name} : T |- ..`"
                );
            }
            TypeHelp::DeclareException { name, near } => {
                if let Some(near) = near {
                    write!(f, "did you mean {}? If not, ", quoted(near))?;
                }
                let name = shortened(name);
                return write!(f, "declare the exception first, with `new_exn {name} in ..`");
            }
            TypeHelp::MakeRecursive(name) => {
                return write!(f, "write `let rec` for {} to call itself", quoted(name));
            }
            TypeHelp::NotPolymorphic(name) => {
                return write!(
                    f,
                    "a `let` is not polymorphic, and another use has fixed the type of {}: \
                     define a copy for each type",
                    quoted(name)
                );
            }
            TypeHelp::RequiredSignature(signature) => {
                let signature = signature.spelled(Spelling::Ascii);
                return write!(f, "its signature must be `{signature}`");
            }
            TypeHelp::EndCatchWithThrow => {
                "end the body with `throw e`, or write `handle e in N with M` for a body that \
                 returns; the body reaches over `;`, so write `(catch e in N); M` to go on after \
                 it"
            }
            TypeHelp::AddElse => "add an `else` branch",
            TypeHelp::IfWithoutElse => "an `if` with no `else` has type `1`; add an `else` branch",
            TypeHelp::CatchReturnsUnit => {
                "a `catch` returns `()`; `handle e in N with M` returns any type"
            }
            TypeHelp::UseVoid => {
                "`void M` turns a term of type `0` into any type, and `raise e` is `void (throw \
                 e)`"
            }
            TypeHelp::RaiseForThrow => {
                "a term of type `0` never returns; where another branch does, write `raise e` \
                 for `throw e`"
            }
            TypeHelp::NegativeArgument => "put a negative argument in brackets: `f (-1)`",
            TypeHelp::MissingArgument => "it is a function: is an argument missing?",
            TypeHelp::IntAsBool => "compare it, as in `n <> 0`",
            TypeHelp::BoolAsInt => "write `if b then 1 else 0`",
            TypeHelp::RaiseWithValue => "raise it with its value, as `(snd e) v`",
            TypeHelp::ReadVariable => "read a variable with `!`",
            TypeHelp::ReadBeforeCalling => "read a variable with `!` before calling what it holds",
            TypeHelp::ReadBeforeComparing => {
                "read a variable with `!` to compare what it holds; to assign to it, write `:=`"
            }
            TypeHelp::MakeVariable => {
                "make a variable with `ref M`; `!` and `:=` work only on those, and `not` \
                 negates a `bool`"
            }
            TypeHelp::MakeException => "declare an exception with `new_exn e in ..`",
            TypeHelp::MakeFunction => "a function is written `fun x -> M`",
            TypeHelp::ExtraArgument => {
                "is there an argument too many, or a `;` missing after this?"
            }
            TypeHelp::MissingSeparator => "is a `;`, an `in` or an operator missing after this?",
            TypeHelp::RenameOne => "rename one, or write `_` for it",
            TypeHelp::Composition => "write `fun x -> f (g x)` for `f o g`",
            TypeHelp::NoRecursiveTypes => {
                "there are no recursive types and no polymorphic names; for recursion, write \
                 `let rec`"
            }
            TypeHelp::ComparableTypes => {
                "`=` and `<>` take integers, `()`, and pairs and sums of those"
            }
        };
        f.write_str(text)
    }
}
