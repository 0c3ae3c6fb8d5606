//! The tree that both parsers make: a file is a list of [`Item`]s.
//!
//! Fixity is resolved, and operators are applications. A form that only one language has says so.
//! No tree is higher than [`NESTING`](crate::lang::limits::NESTING): chains of `let`s and `;`s, and
//! the items of a list, are flat.

use crate::lang::Span;
use std::rc::Rc;

#[derive(Clone, Debug)]
pub struct Name {
    pub text: Rc<str>,
    pub span: Span,
}

/// `A.B.x`
#[derive(Clone, Debug)]
pub struct Path {
    pub modules: Vec<Name>,
    pub name: Name,
}

/// A form and its place.
#[derive(Clone, Debug)]
pub struct Node<Form> {
    pub form: Form,
    pub span: Span,
}

pub type Expr = Node<ExprForm>;
pub type Pattern = Node<PatternForm>;
pub type Type = Node<TypeForm>;
pub type Item = Node<ItemForm>;
pub type Module = Node<ModuleForm>;
pub type ModuleType = Node<ModuleTypeForm>;
pub type Specification = Node<SpecificationForm>;

#[derive(Clone, Debug)]
pub enum Literal {
    Int(i64),
    Char(u8),
    Text(Rc<[u8]>),
    /// Standard ML's `0w1`.
    Word(i64),
    /// An integer of Standard ML that needs more than 63 bits.
    Large(Rc<LargeInteger>),
}

#[derive(Debug)]
pub struct LargeInteger {
    /// 1 or -1.
    pub sign: i64,
    /// In base [`LargeInteger::BASE`], from the least significant. The last is not 0.
    pub digits: Vec<i64>,
}

impl LargeInteger {
    pub const BASE: i64 = 1_000_000_000;

    /// Its numeral, cut short after about 200 figures.
    pub fn abridged(&self) -> String {
        const SHOWN: usize = 22;
        let mut text = String::from(if self.sign < 0 { "~" } else { "" });
        for (index, digit) in self.digits.iter().rev().take(SHOWN).enumerate() {
            let width = if index == 0 { 1 } else { 9 };
            text += &format!("{digit:0width$}");
        }
        text + if self.digits.len() > SHOWN { "…" } else { "" }
    }
}

/// OCaml's label on a parameter or an argument.
#[derive(Clone, Debug)]
pub enum Label {
    None,
    /// `~x`
    Named(Name),
    /// `?x`
    Optional(Name),
}

#[derive(Clone, Debug)]
pub enum ExprForm {
    /// In Standard ML it may be a constructor. OCaml's `a.(i)` applies `Array.get`, and so on.
    Value(Path),
    Literal(Literal),
    /// OCaml's `C` or `C e`; also `true`, `false`, and `::` on a pair.
    Construct(Path, Option<Box<Expr>>),
    /// OCaml's `` `A `` or `` `A e ``.
    Tag(Name, Option<Box<Expr>>),
    /// With no parts, `()`.
    Tuple(Vec<Expr>),
    /// `[a; b]`, and `[]`. With a tail, `a :: b :: tail`.
    List(Vec<Expr>, Option<Box<Expr>>),
    /// OCaml's `[| a; b |]`, or a vector `#[a, b]` of Standard ML of New Jersey.
    Array(Vec<Expr>),
    /// `{ base with x = e }`. In Standard ML a label may be a numeral.
    Record {
        base: Option<Box<Expr>>,
        fields: Vec<(Path, Expr)>,
    },
    /// OCaml's `e.x`.
    Field(Box<Expr>, Path),
    /// OCaml's `e.x <- e`.
    SetField(Box<Expr>, Path, Box<Expr>),
    /// Standard ML's `#x`.
    Selector(Name),
    /// OCaml's `fun p q -> e`.
    Function(Vec<Parameter>, Box<Expr>),
    /// `function`, or `fn`.
    Cases(Vec<Case>),
    /// The clauses of a Standard ML `fun`. All have as many patterns.
    Clauses(Vec<(Vec<Pattern>, Expr)>),
    Apply(Box<Expr>, Vec<(Label, Expr)>),
    /// Standard ML's `andalso` and `orelse`. OCaml's `&&` and `||` are values like any other.
    And(Box<Expr>, Box<Expr>),
    Or(Box<Expr>, Box<Expr>),
    If(Box<Expr>, Box<Expr>, Option<Box<Expr>>),
    /// `a; b; c`, with two parts or more.
    Sequence(Vec<Expr>),
    While(Box<Expr>, Box<Expr>),
    For {
        counter: Box<Pattern>,
        from: Box<Expr>,
        to: Box<Expr>,
        upwards: bool,
        body: Box<Expr>,
    },
    Match(Box<Expr>, Vec<Case>),
    /// `try .. with`, or `handle`.
    Try(Box<Expr>, Vec<Case>),
    /// Standard ML's `raise`.
    Raise(Box<Expr>),
    Assert(Box<Expr>),
    Lazy(Box<Expr>),
    Annotated(Box<Expr>, Type),
    /// OCaml's `(e : s :> t)`, where `s` may be left out.
    Coerced(Box<Expr>, Option<Box<Type>>, Box<Type>),
    /// A chain of `let`, `let module`, `let open` and `let exception`; also `M.(e)`. A statement
    /// `e;` between two `let`s is an [`ItemForm::Expression`].
    Let(Vec<Item>, Box<Expr>),
}

#[derive(Clone, Debug)]
pub enum Parameter {
    Value {
        label: Label,
        pattern: Pattern,
        default: Option<Expr>,
    },
    /// `(type a)`
    Type(Name),
}

#[derive(Clone, Debug)]
pub struct Case {
    pub pattern: Pattern,
    pub guard: Option<Expr>,
    pub body: Expr,
}

#[derive(Clone, Debug)]
pub enum PatternForm {
    Any,
    /// In Standard ML it is a constructor, if one of that name is in scope.
    Variable(Name),
    Literal(Literal),
    /// `'a' .. 'z'`
    Range(u8, u8),
    /// Also `::` on a pair, and Standard ML's `ref p`.
    Construct(Path, Option<Box<Pattern>>),
    /// OCaml's `` `A `` or `` `A p ``.
    Tag(Name, Option<Box<Pattern>>),
    /// OCaml's `#t`.
    Tags(Path),
    Tuple(Vec<Pattern>),
    List(Vec<Pattern>, Option<Box<Pattern>>),
    Array(Vec<Pattern>),
    /// `is_open` is OCaml's `; _`, or Standard ML's `...`.
    Record {
        fields: Vec<(Path, Pattern)>,
        is_open: bool,
    },
    As(Box<Pattern>, Name),
    /// With two alternatives or more.
    Or(Vec<Pattern>),
    Annotated(Box<Pattern>, Type),
    Lazy(Box<Pattern>),
    /// `exception p`, in a `match`.
    Exception(Box<Pattern>),
    /// `M.(p)`
    Open(Path, Box<Pattern>),
}

#[derive(Clone, Debug)]
pub enum TypeForm {
    /// `_`
    Any,
    /// With its quotes: `'a`, or Standard ML's `''a`.
    Variable(Name),
    Named(Path, Vec<Type>),
    Tuple(Vec<Type>),
    /// Standard ML's `{x : t}`.
    Record(Vec<(Name, Type)>),
    Arrow(Label, Box<Type>, Box<Type>),
    /// `'a 'b. t`
    Forall(Vec<Name>, Box<Type>),
    /// `t as 'a`
    As(Box<Type>, Name),
    /// A polymorphic variant of OCaml.
    Variant(Vec<VariantPart>, Bounds),
}

#[derive(Clone, Debug)]
pub enum VariantPart {
    /// `` `A of & s & t `` is constant and has two arguments.
    Tag { name: Name, is_constant: bool, arguments: Vec<Type> },
    /// All the tags of another type.
    Included(Type),
}

#[derive(Clone, Debug)]
pub enum Bounds {
    Exactly,
    /// `[> ..]`
    AtLeast,
    /// `[< .. > ..]`, with the tags after the `>`.
    AtMost(Vec<Name>),
}

/// `let f x = e` has the pattern `f`, and a function as its value.
#[derive(Clone, Debug)]
pub struct Binding {
    pub pattern: Pattern,
    pub value: Expr,
}

#[derive(Clone, Debug)]
pub struct TypeDeclaration {
    pub name: Name,
    pub parameters: Vec<TypeParameter>,
    /// The `= t` of an alias, or of OCaml's `type u = t = A | B`.
    pub manifest: Option<Type>,
    pub definition: TypeDefinition,
    pub is_private: bool,
}

#[derive(Clone, Debug)]
pub struct TypeParameter {
    /// `None` for `_`.
    pub name: Option<Name>,
    pub variance: Option<Variance>,
    /// OCaml's `!`.
    pub is_injective: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Variance {
    Positive,
    Negative,
}

#[derive(Clone, Debug)]
pub enum TypeDefinition {
    /// An alias, or an abstract type.
    None,
    /// Standard ML's `eqtype`.
    Equality,
    Variant(Vec<Constructor>),
    Record(Vec<FieldDeclaration>),
    /// Standard ML's `datatype t = datatype u`.
    Replication(Path),
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Name,
    pub arguments: Arguments,
}

#[derive(Clone, Debug)]
pub enum Arguments {
    /// OCaml's `of a * b` has two; Standard ML has at most one.
    Types(Vec<Type>),
    /// OCaml's inline record.
    Record(Vec<FieldDeclaration>),
}

#[derive(Clone, Debug)]
pub struct FieldDeclaration {
    pub name: Name,
    pub is_mutable: bool,
    pub ty: Type,
}

#[derive(Clone, Debug)]
pub enum ExceptionDeclaration {
    New(Constructor),
    /// `exception E = F`
    Alias(Name, Path),
}

#[derive(Clone, Debug)]
pub enum ItemForm {
    /// `let`, `val` or `fun`. The type variables are those of Standard ML's `val 'a ..`.
    Values {
        is_recursive: bool,
        type_variables: Vec<Name>,
        bindings: Vec<Binding>,
    },
    /// An expression on its own.
    Expression(Expr),
    /// `external f : t = "name"`, or `val f : t = _primitive "name"`. Only the library may have
    /// one.
    Primitive {
        name: Name,
        ty: Type,
        primitive: Name,
    },
    /// A Standard ML `datatype` and its `withtype` are one recursive group.
    Types {
        is_recursive: bool,
        declarations: Vec<TypeDeclaration>,
    },
    /// Standard ML's `abstype .. with .. end`.
    Abstype(Vec<TypeDeclaration>, Vec<Item>),
    Exceptions(Vec<ExceptionDeclaration>),
    /// `module`, or `structure .. and ..`.
    Modules(Vec<(Name, Module)>),
    /// Standard ML's `functor`, whose names are apart from those of structures.
    Functors(Vec<(Name, Module)>),
    ModuleTypes(Vec<(Name, ModuleType)>),
    Open(Vec<Module>),
    Include(Module),
    /// Standard ML's `local .. in .. end`.
    Local(Vec<Item>, Vec<Item>),
}

#[derive(Clone, Debug)]
pub enum ModuleForm {
    Path(Path),
    Structure(Vec<Item>),
    Functor(FunctorParameter, Box<Module>),
    /// With no argument, OCaml's `F ()`.
    Apply(Box<Module>, Option<Box<Module>>),
    /// OCaml's `:` and Standard ML's `:>` are opaque.
    Ascribed {
        module: Box<Module>,
        signature: ModuleType,
        is_opaque: bool,
    },
    /// Standard ML's `let .. in .. end`.
    Let(Vec<Item>, Box<Module>),
}

#[derive(Clone, Debug)]
pub enum FunctorParameter {
    /// OCaml's `()`.
    Unit,
    Named(Name, Box<ModuleType>),
    /// Standard ML's `functor F (type t val x : t)`, whose parameter is opened.
    Opened(Box<ModuleType>),
}

#[derive(Clone, Debug)]
pub enum ModuleTypeForm {
    Path(Path),
    Signature(Vec<Specification>),
    Functor(FunctorParameter, Box<ModuleType>),
    /// `with ..`, or `where ..`.
    With(Box<ModuleType>, Vec<Constraint>),
    /// `module type of M`
    Of(Box<Module>),
}

#[derive(Clone, Debug)]
pub enum Constraint {
    /// `substitutes` is OCaml's `:=`.
    Type {
        path: Path,
        parameters: Vec<TypeParameter>,
        ty: Type,
        substitutes: bool,
    },
    Module {
        path: Path,
        module: Path,
        substitutes: bool,
    },
}

#[derive(Clone, Debug)]
pub enum SpecificationForm {
    Value(Name, Type),
    Types {
        is_recursive: bool,
        declarations: Vec<TypeDeclaration>,
    },
    Exception(Constructor),
    Module(Name, ModuleType),
    /// `module M = N`
    ModuleAlias(Name, Path),
    ModuleType(Name, ModuleType),
    Open(Path),
    Include(ModuleType),
    /// Standard ML's `sharing type t = u`, and `sharing A = B`.
    SharingTypes(Vec<Path>),
    SharingModules(Vec<Path>),
}
