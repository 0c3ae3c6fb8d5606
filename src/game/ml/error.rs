//! The ways in which a move can be a [`Misfit`] for an ML module.

use super::Handle;
use crate::lang::interface::{ArgumentLabel, Name};

/// Values and types are held as their language writes them.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Misfit {
    #[error("enabling: this move is one for an OCaml or Standard ML module, and this is not one")]
    NoModule,
    #[error("linking: a module is started once, and then its functions are called")]
    SecondStart,
    #[error("linking: a functor is applied once in a play")]
    SecondApplication,
    #[error("enabling: a throw to a continuation has no answer")]
    AnswersThrow,
    #[error("enabling: no function is called `{name}`. {}", choices(.known))]
    NoSuchName { name: Name, known: Vec<Name> },
    #[error("enabling: `{name}` could be any of {}", listed(.known))]
    AmbiguousName { name: Name, known: Vec<Name> },
    #[error("enabling: Player's last move gives no function to take one more argument")]
    TooManyArguments,
    #[error("enabling: arguments go in the order of the type, and the next has {}", label(.0))]
    WrongLabel(ArgumentLabel),
    #[error("enabling: `{value}` is not of type `{ty}`{}", such_as(.example))]
    WrongType { value: String, ty: String, example: Option<String> },
    #[error(
        "abstraction: the module cannot look into a value of type `{ty}`, so play an integer or a \
         handle, such as `#new`, in the place of `{value}`"
    )]
    NotAnInteger { value: String, ty: String },
    #[error("enabling: {0} does not fit in ML's 63 bits")]
    LargeInteger(i64),
    #[error("enabling: `{name}` is no constructor of `{ty}`. {}", choices(.known))]
    NoSuchConstructor { name: Name, ty: String, known: Vec<Name> },
    #[error("abstraction: only the module can make a value of type `{ty}`. {}", held(.handles))]
    Forged { ty: String, handles: Vec<Handle> },
    #[error("abstraction: there is no handle `{0}` yet")]
    NoSuchHandle(Handle),
    #[error("abstraction: `{handle}` has type `{has}`, not `{ty}`")]
    WrongHandle { handle: Handle, has: String, ty: String },
    #[error("abstraction: `{0}` is from another call, where its type may be another")]
    OutOfScope(Handle),
    #[error("abstraction: the next handle that this move makes is `{next}`, not `{written}`")]
    Misnumbered { written: Handle, next: Handle },
    #[error("sharing: `{0}` has no such cell to write to")]
    NoSuchCell(Handle),
    #[error("printing: only what the module prints is part of a play")]
    OpponentPrints,
}

/// A list is cut short after so many.
const LISTED: usize = 24;

fn listed(items: &[impl std::fmt::Display]) -> String {
    let mut quoted: Vec<String> =
        items.iter().take(LISTED).map(|item| format!("`{item}`")).collect();
    quoted.extend((items.len() > LISTED).then(|| "..".to_owned()));
    quoted.join(", ")
}

fn choices(known: &[Name]) -> String {
    match known {
        [] => "There is none".to_owned(),
        [_] => format!("There is only {}", listed(known)),
        _ => format!("There are {}", listed(known)),
    }
}

fn label(label: &ArgumentLabel) -> String {
    match label {
        ArgumentLabel::None => "no label".to_owned(),
        _ => format!("the label `{}`", label.prefix()),
    }
}

fn such_as(example: &Option<String>) -> String {
    example.as_ref().map_or(String::new(), |example| format!(", as `{example}` is"))
}

fn held(handles: &[Handle]) -> String {
    match handles {
        [] => "It has given none yet".to_owned(),
        _ => format!("It has given {}", listed(handles)),
    }
}
