//! The [`Symbols`] of an ML program that is compiled to be traced: the name, the type and the
//! source of each [`Site`] at which it reports.
//!
//! The program reports by [`Primitive::Probe`](super::ml_core::Primitive::Probe). Its operands are
//! the site's index, the *activation* of the function that the site is written in, and a value. It
//! gives that value back, unless its [`SiteKind`] says otherwise.

use super::Span;
use super::interface::{ArgumentLabel, Declaration, Field, MlType, Name};

/// The activation of code that is in no function.
pub const NO_ACTIVATION: i64 = -1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SiteId(pub u32);

/// No two type variables in these have the same name, but for [`unknown`].
#[derive(Debug, Default)]
pub struct Symbols {
    pub sites: Vec<Site>,
    /// What each [`MlType::Named`] is.
    pub declarations: Vec<Declaration>,
}

#[derive(Debug)]
pub struct Site {
    pub kind: SiteKind,
    pub span: Span,
}

#[derive(Debug)]
pub enum SiteKind {
    /// With a function that is about to be applied, at these types.
    Apply {
        arguments: Vec<MlType>,
        result: MlType,
    },
    /// With a block of the arguments. It gives the new activation.
    Enter(Function),
    /// With the result of the function that is entered at that site.
    Return(SiteId),
    /// With an exception that leaves it.
    Escape(SiteId),
    /// With a new `ref`, array, or record with a mutable field.
    Make(Holder),
    /// With a new array, or one of its containers, that the library has made.
    Hold(Holder, Option<Container>),
    /// With a pair of such a holder and an index, once the cell there has been used.
    Read(Holder, Part),
    Write(Holder, Part),
    /// With the constructor of a new exception, which has these arguments.
    Declare(Vec<Field>),
    /// With an exception that is about to be raised. That keeps it from being taken for one that a
    /// handler has let pass.
    Raise,
    /// First thing under a handler, which catches these exceptions.
    Try(Name),
    /// With an exception, before a handler's guard is tried.
    Guard,
    Catch,
    /// Before a `callcc` whose continuation has this name. It gives a number for the continuation.
    Capture(Name),
    /// With a pair of that number and the continuation.
    Captured,
    /// With a pair of that number and what the `callcc` gives, which has this type.
    Resume(Name, MlType),
}

/// One of the program's functions, or a call of one of the library's.
#[derive(Debug)]
pub struct Function {
    pub name: Option<Name>,
    pub is_library: bool,
    pub parameters: Vec<Parameter>,
    pub result: MlType,
}

#[derive(Debug)]
pub struct Parameter {
    pub label: ArgumentLabel,
    pub ty: MlType,
    /// What stands for the argument if its type is abstract: the name that the caller has for it.
    pub stand_in: Option<Name>,
}

/// Something that has cells, as one site knows it.
#[derive(Debug)]
pub struct Holder {
    pub name: Option<Name>,
    pub ty: MlType,
}

/// A mutable type of OCaml's library, whose contents can be written although it is abstract.
#[derive(Clone, Copy, Debug)]
pub enum Container {
    Buffer,
    Hashtbl,
    Queue,
    Stack,
}

/// Which of a holder's cells.
#[derive(Clone, Debug)]
pub enum Part {
    Contents,
    Field(Name),
    Element,
}

/// The type of which nothing is known.
pub fn unknown() -> MlType {
    MlType::Variable("_".into())
}

impl Symbols {
    pub fn site(&self, SiteId(index): SiteId) -> &Site {
        &self.sites[index as usize]
    }

    /// The function that is entered at a site.
    pub fn function(&self, id: SiteId) -> &Function {
        match &self.site(id).kind {
            SiteKind::Enter(function) => function,
            _ => unreachable!("a function is known by the site that enters it"),
        }
    }
}
