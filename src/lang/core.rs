//! The paper's core language: [`Value`]s and [`Comp`]utations, kept apart, in a typed [`Program`].
//!
//! A chain of `let`s and `match`es is one flat list, so that walking or dropping a term recurses
//! only as deep as its source nests, however long it is.

use super::ml_core::{Function, MlStep, MlValue};
use super::refusal::{PaperOnly, Purpose, Refusal};
use super::{Cause, Diagnostic, Language, Signature, Span, Type};
use std::rc::Rc;

/// A variable: an index into [`Program::vars`]. No two binders bind the same one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

#[derive(Clone, Debug, PartialEq)]
pub struct VarInfo {
    /// What the user called it; `None` for `_` and for what elaboration made up.
    pub name: Option<Rc<str>>,
    pub ty: Type,
    /// The binder, or for a made-up variable the term whose value it holds.
    pub span: Span,
}

/// Which half of a sum: `in1` or `in2`. `true` is `in1 ()`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Tag {
    In1,
    In2,
}

/// The three constants that bring effects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constant {
    /// `new : 1 -> var[T]`
    New,
    /// `new_exn : 1 -> exn`
    NewExn,
    /// `callcc : ((T -> S) -> T) -> T`
    Callcc,
}

/// `Eq` and `Ne` take any type without functions; the others take integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Operator {
    Add,
    Sub,
    Mul,
    Div,
    Mod,
    Eq,
    Ne,
    Lt,
    Le,
    Gt,
    Ge,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// `x`
    Var(Var),
    /// `()`
    Unit,
    /// `42`
    Int(i64),
    /// `(U, V)`
    Pair(Box<Value>, Box<Value>),
    /// `in1 V`, `in2 V`
    Inj(Tag, Box<Value>),
    /// `fun x -> M`, and where it is written
    Lambda(Var, Rc<Comp>, Span),
    /// A constant, its type at this use, and the source that uses it
    Const(Constant, Type, Span),
    /// Only in an ML program
    Ml(Box<MlValue>),
}

/// A computation: its `binds` in order, each in scope for the rest, and then `last`.
#[derive(Clone, Debug, PartialEq)]
pub struct Comp {
    pub binds: Vec<Bind>,
    pub last: Last,
    /// The source of `last`.
    pub span: Span,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Bind {
    /// `let x = M in ..`. A `let` that the user wrote has the span of its `let x = M`.
    Let(Var, Comp, Option<Span>),
    /// `match V as (x, y). ..`
    Match(Value, Var, Var),
    /// `let rec f x = M and g y = N in ..`. Only in an ML program.
    Recursive(Vec<(Var, Function)>),
}

#[derive(Clone, Debug, PartialEq)]
pub enum Last {
    /// `[V]`
    Return(Value),
    /// `void V`
    Void(Value),
    /// `U V`
    Apply(Value, Value),
    /// `case V as in1(x). M | in2(y). N`
    Case(Value, Box<[(Var, Comp); 2]>),
    /// `U + V`, `U = V`, ..
    Operate(Operator, Value, Value),
    /// `diverge`, or the end of an `assert` that has failed
    Diverge(Cause),
    /// Only in an ML program
    Ml(Box<MlStep>),
}

/// Stands for an ML form in code that [`Program::require_paper`] guards.
pub fn refused_earlier() -> ! {
    unreachable!("an ML program is refused before it comes here")
}

/// A well-typed term `Γ |- M : T`.
#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    /// What it was written in. An ML program has only variables, integers, `let`s, returns and the
    /// forms of [`ml_core`](super::ml_core), and its variables have no types that mean anything.
    pub language: Language,
    pub signature: Signature,
    /// The variables of the signature's context, in its order.
    pub free: Vec<Var>,
    pub body: Comp,
    pub vars: Vec<VarInfo>,
    /// Whether inference left a part of the signature unknown, and made it `1`.
    pub defaulted: bool,
    /// Where a reader who knows ML would take the text otherwise, in the order of the text.
    pub warnings: Vec<Diagnostic>,
}

impl Program {
    pub fn var(&self, var: Var) -> &VarInfo {
        &self.vars[var.0 as usize]
    }

    /// Refuses an ML program, for what knows only the paper's forms.
    pub fn require_paper(&self, view: PaperOnly) -> Result<(), Diagnostic> {
        match self.language {
            Language::Paper => Ok(()),
            language => Err(Refusal::NotPaper { view, language }.into()),
        }
    }

    /// Refuses a term with free variables.
    pub(super) fn require_closed(&self, purpose: Purpose) -> Result<(), Refusal> {
        match (self.free.first(), self.signature.context.first()) {
            (Some(&var), Some((name, _))) => {
                Err(Refusal::NotClosed { purpose, name: name.clone(), span: self.var(var).span })
            }
            _ => Ok(()),
        }
    }
}
