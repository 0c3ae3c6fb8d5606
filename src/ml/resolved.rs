//! A program once it is type-checked: a [`Resolved`] list of [`Definition`]s.
//!
//! All that depends on names or types has been decided. Each name is a [`Variable`], and structures
//! are gone, since their values are variables too. A functor is a function from a block to a block.
//! Labelled arguments are in their parameters' order. Values are laid out as
//! [`ml_core`](crate::lang::ml_core) says. What is left to elaboration is the order of evaluation,
//! and matching.

use super::typing::TypeId;
use crate::lang::ml_core::Primitive;
use crate::lang::{Language, Span};
use std::rc::Rc;

/// An index into [`Resolved::variables`]. No two binders bind the same one, except that the
/// alternatives of an or-pattern do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Variable(pub u32);

#[derive(Clone, Debug)]
pub struct VariableInfo {
    pub name: Option<Rc<str>>,
    /// The path of the module in whose text it is bound.
    pub module: Option<Rc<str>>,
    pub is_library: bool,
    pub span: Span,
}

#[derive(Clone, Debug)]
pub struct Resolved {
    pub language: Language,
    pub variables: Vec<VariableInfo>,
    /// The modules of the library that the program names. They have no effect that can be seen, so
    /// a definition that nothing uses may be dropped. Their spans are not of the user's text.
    pub library: Vec<Definition>,
    pub definitions: Vec<Definition>,
    /// What the program gives to Opponent.
    pub result: Expr,
}

#[derive(Clone, Debug)]
pub enum Definition {
    /// `failure` is the exception to raise if the pattern does not match.
    Value { pattern: Pattern, value: Expr, failure: Box<Expr> },
    /// Each is an [`ExprForm::Function`].
    Recursive(Vec<(Variable, Expr)>),
}

#[derive(Clone, Debug)]
pub struct Expr {
    pub form: ExprForm,
    pub look: Look,
    /// Its type, if the checker has met it in the source.
    pub ty: Option<TypeId>,
    pub span: Span,
}

/// How an expression or a pattern was written, where its form no longer tells.
#[derive(Clone, Debug, PartialEq)]
pub enum Look {
    /// An integer, a tuple, or whatever else the form says.
    Plain,
    Unit,
    Bool,
    Char,
    Word,
    /// The block of a large integer, with its numeral if it was written as one.
    Large(Option<Rc<str>>),
    /// `[]` or `::`.
    List,
    Array,
    Vector,
    Constructor(Rc<str>),
    /// A polymorphic variant: the number of this name, or a block that starts with it.
    Tag(Rc<str>),
    /// A block whose first field is an exception's constructor.
    Exception,
    Record(Rc<Labels>),
    /// A record's field.
    Label(Rc<str>),
    /// A structure, as a block.
    Structure(Rc<Labels>),
    /// A field of such a block.
    Member(Rc<str>),
    /// A functor, or its application.
    Functor,
    /// A primitive, by the library's name for it.
    Primitive(Rc<str>, Yield),
    /// An `if` that was `&&`.
    And,
    Or,
    Assert,
    /// The application that makes a lazy value.
    Lazy,
    /// The `let` of a file's own definitions.
    File,
    /// The handler around a file that has actions for its end.
    Unwritten,
}

/// The names of a block's last fields, and the constructor of an inline record.
#[derive(Debug, PartialEq)]
pub struct Labels {
    pub constructor: Option<Rc<str>>,
    pub fields: Vec<Rc<str>>,
}

/// The type of a primitive's result, as far as that decides how an integer is written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Yield {
    Int,
    Char,
    Word,
    Large,
    Other,
}

impl Expr {
    pub fn new(form: ExprForm, span: Span) -> Expr {
        Expr { form, look: Look::Plain, ty: None, span }
    }

    pub fn with_look(self, look: Look) -> Expr {
        Expr { look, ..self }
    }
}

impl Labels {
    pub fn of(fields: impl IntoIterator<Item = Rc<str>>) -> Rc<Labels> {
        Rc::new(Labels { constructor: None, fields: fields.into_iter().collect() })
    }
}

/// The operands of a block, an application and a primitive are evaluated in the language's order.
#[derive(Clone, Debug)]
pub enum ExprForm {
    Variable(Variable),
    Int(i64),
    Text(Rc<[u8]>),
    Block(u32, Vec<Expr>),
    /// A tuple that is evaluated from left to right. OCaml does so with one that is written as the
    /// subject of a `match` with no `exception` case, or as the value of a local `let` with one
    /// binding whose pattern has a constructor in it.
    Subjects(Vec<Expr>),
    /// The items of a list, and its tail.
    List(Vec<Expr>, Box<Expr>),
    Field(Box<Expr>, u32),
    /// Curried. The parameters are plain; patterns are a `Match` in the body.
    Function(Vec<Variable>, Box<Expr>),
    Apply(Box<Expr>, Vec<Expr>),
    /// With all of its operands.
    Primitive(Primitive, Vec<Expr>),
    If(Box<Expr>, Box<Expr>, Box<Expr>),
    /// In order; the last gives the value.
    Sequence(Vec<Expr>),
    While(Box<Expr>, Box<Expr>),
    For {
        counter: Variable,
        from: Box<Expr>,
        to: Box<Expr>,
        upwards: bool,
        body: Box<Expr>,
    },
    /// `handlers` take an exception from the subject alone. `failure` is as in a definition.
    Match {
        subject: Box<Expr>,
        cases: Vec<Case>,
        handlers: Vec<Case>,
        failure: Box<Expr>,
    },
    /// An exception that no case takes goes on its way.
    Try(Box<Expr>, Vec<Case>),
    Let(Vec<Definition>, Box<Expr>),
}

#[derive(Clone, Debug)]
pub struct Case {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub enum Pattern {
    Any,
    /// `p as x`; a plain `x` is `_ as x`.
    Bind(Variable, Box<Pattern>),
    /// An integer, or a character.
    Int(i64, Look),
    /// Both ends are in it.
    Range(i64, i64),
    Text(Rc<[u8]>),
    /// A constructor with no argument.
    Constant(i64, Siblings, Look),
    /// A constructor with arguments, a tuple or a record, with a pattern for every field.
    Block(u32, Vec<Pattern>, Siblings, Look),
    /// The items of a list, and its tail.
    List(Vec<Pattern>, Box<Pattern>),
    /// An array or a vector of just this length. An array's elements are cells.
    Array(Vec<Pattern>),
    /// What a cell holds.
    Cell(Box<Pattern>),
    /// An exception with this constructor, and its arguments, which are its fields from 1 on.
    Exception(Box<Expr>, Vec<Pattern>),
    /// What a function of the library makes of the value, as for `lazy p`.
    View(Variable, Box<Pattern>),
    Or(Vec<Pattern>),
}

/// How many constructors of each sort a type has. A tuple has one block, and no constants.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Siblings {
    pub constants: u32,
    pub blocks: u32,
}
