//! The names that are in scope before a program binds any: [`Builtin`].

use super::core::{Constant, Tag};
use super::typography::plain_name;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Builtin {
    /// `new`, `new_exn`, `callcc`: values of the core
    Constant(Constant),
    /// `tt`, `ff`
    Truth(Tag),
    /// A function that elaboration writes out in the core
    Macro(Macro),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Macro {
    Ref,
    Deref,
    Throw,
    Raise,
    Inject(Tag),
    Fst,
    Snd,
    Not,
    Assert,
    Void,
}

pub const BUILTINS: [(&str, Builtin); 20] = [
    ("new", Builtin::Constant(Constant::New)),
    ("new_exn", Builtin::Constant(Constant::NewExn)),
    ("callcc", Builtin::Constant(Constant::Callcc)),
    ("ref", Builtin::Macro(Macro::Ref)),
    ("deref", Builtin::Macro(Macro::Deref)),
    ("throw", Builtin::Macro(Macro::Throw)),
    ("raise", Builtin::Macro(Macro::Raise)),
    ("in1", Builtin::Macro(Macro::Inject(Tag::In1))),
    ("in2", Builtin::Macro(Macro::Inject(Tag::In2))),
    ("inl", Builtin::Macro(Macro::Inject(Tag::In1))),
    ("inr", Builtin::Macro(Macro::Inject(Tag::In2))),
    ("in₁", Builtin::Macro(Macro::Inject(Tag::In1))),
    ("in₂", Builtin::Macro(Macro::Inject(Tag::In2))),
    ("fst", Builtin::Macro(Macro::Fst)),
    ("snd", Builtin::Macro(Macro::Snd)),
    ("not", Builtin::Macro(Macro::Not)),
    ("assert", Builtin::Macro(Macro::Assert)),
    ("void", Builtin::Macro(Macro::Void)),
    ("tt", Builtin::Truth(Tag::In1)),
    ("ff", Builtin::Truth(Tag::In2)),
];

/// Whether a variable of this name would hide a built-in.
pub fn is_builtin(name: &str) -> bool {
    Builtin::named(&plain_name(name)).is_some()
}

impl Builtin {
    pub fn named(name: &str) -> Option<Builtin> {
        BUILTINS.iter().find(|(known, _)| *known == name).map(|&(_, builtin)| builtin)
    }
}
