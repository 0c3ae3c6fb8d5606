//! The [`Token`]s of both languages. A token's spelling is the text at its place.

use super::Problem;
use crate::lang::Span;
use crate::ml::syntax::Literal;

#[derive(Clone, Debug)]
pub struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub enum Kind {
    Keyword,
    /// A bracket, or another reserved sign.
    Sign,
    /// In OCaml, a name that starts with a small letter. In Standard ML, any unqualified name.
    Name,
    /// OCaml's name of a constructor or a module.
    Capitalised,
    /// Standard ML's `A.B.x`.
    Qualified,
    /// OCaml's `+` or `mod`.
    Infix,
    /// OCaml's `!` or `~-`.
    Prefix,
    /// OCaml's `let*` or `and*`.
    Binder,
    /// The `.%` of OCaml's `a.%(i)`.
    Indexer,
    /// OCaml's `~x:` or `?x:`.
    Label,
    /// A whole `[@..]` of OCaml, where it ends an operand.
    Attribute,
    TypeVariable,
    Literal(Literal),
    Comment,
    /// No rule takes this token, so the parser stops at it and reports the problem.
    Invalid(Problem),
    End,
}
