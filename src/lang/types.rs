//! [`Type`]s, the [`Alias`]es that fold them for printing, and the [`Signature`] of an open term.

use super::interface::{Interface, MlType};
use serde::{Deserialize, Serialize};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

/// A type with no unknowns. Cloning shares it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Type(Rc<Node>);

#[derive(Debug, Eq)]
struct Node {
    kind: TypeKind,
    /// Whether it is shown with no alias, even if it has the form of one. Equality ignores this.
    written_out: bool,
}

impl PartialEq for Node {
    fn eq(&self, other: &Node) -> bool {
        self.kind == other.kind
    }
}

impl Hash for Node {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.kind.hash(state);
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum TypeKind {
    /// `0`
    Empty,
    /// `1`
    Unit,
    /// `int`
    Int,
    /// `S * T`
    Product(Type, Type),
    /// `S + T`
    Sum(Type, Type),
    /// `S -> T`
    Arrow(Type, Type),
    /// A type of an ML module, which is never a part of one of the others
    Ml(MlType, Rc<Interface>),
}

/// A name for a type that could be written without it.
#[derive(Clone, Copy, Debug)]
pub enum Alias<'a> {
    /// `1 + 1`
    Bool,
    /// `(T -> 1) * (1 -> T)`
    Var(&'a Type),
    /// `((1 -> 0) -> T) * (T -> 0)`
    Exn(&'a Type),
}

/// What the parts of a type that inference leaves open are taken to be.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum OpenType {
    #[default]
    Unit,
    Int,
}

/// Which symbols to print. The parser reads both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spelling {
    Ascii,
    Unicode,
}

impl Spelling {
    fn pick(self, ascii: &'static str, unicode: &'static str) -> &'static str {
        if self == Spelling::Ascii { ascii } else { unicode }
    }
}

impl Type {
    pub fn new(kind: TypeKind) -> Type {
        Type(Rc::new(Node { kind, written_out: false }))
    }

    /// A type that the term neither wrote as an alias nor used as one.
    pub fn written_out(kind: TypeKind) -> Type {
        Type(Rc::new(Node { kind, written_out: true }))
    }

    /// The same type, shown with every alias that it has the form of.
    fn folded(&self) -> Type {
        match self.kind() {
            TypeKind::Product(left, right) => Type::product(left.folded(), right.folded()),
            TypeKind::Sum(left, right) => Type::sum(left.folded(), right.folded()),
            TypeKind::Arrow(from, to) => Type::arrow(from.folded(), to.folded()),
            TypeKind::Empty | TypeKind::Unit | TypeKind::Int | TypeKind::Ml(..) => self.clone(),
        }
    }

    pub fn empty() -> Type {
        Type::new(TypeKind::Empty)
    }

    pub fn unit() -> Type {
        Type::new(TypeKind::Unit)
    }

    pub fn int() -> Type {
        Type::new(TypeKind::Int)
    }

    pub fn product(left: Type, right: Type) -> Type {
        Type::new(TypeKind::Product(left, right))
    }

    pub fn sum(left: Type, right: Type) -> Type {
        Type::new(TypeKind::Sum(left, right))
    }

    pub fn arrow(from: Type, to: Type) -> Type {
        Type::new(TypeKind::Arrow(from, to))
    }

    pub fn kind(&self) -> &TypeKind {
        &self.0.kind
    }

    /// The argument and the result, if this is a function type.
    pub fn as_arrow(&self) -> Option<(&Type, &Type)> {
        match self.kind() {
            TypeKind::Arrow(from, to) => Some((from, to)),
            _ => None,
        }
    }

    pub fn ml(&self) -> Option<&MlType> {
        match self.kind() {
            TypeKind::Ml(ty, _) => Some(ty),
            _ => None,
        }
    }

    pub fn is_unit(&self) -> bool {
        matches!(self.kind(), TypeKind::Unit)
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.kind(), TypeKind::Empty)
    }

    /// The alias that this whole type has the form of, if any.
    pub fn alias(&self) -> Option<Alias<'_>> {
        match self.kind() {
            TypeKind::Sum(left, right) if left.is_unit() && right.is_unit() => Some(Alias::Bool),
            TypeKind::Product(left, right) => {
                let (a, b) = left.as_arrow()?;
                let (c, d) = right.as_arrow()?;
                if b.is_unit() && c.is_unit() && a == d {
                    return Some(Alias::Var(a));
                }
                let (from, to) = a.as_arrow()?;
                (from.is_unit() && to.is_empty() && b == c && d.is_empty()).then_some(Alias::Exn(b))
            }
            _ => None,
        }
    }

    /// The alias, if the term wrote this type as one or used it as one.
    pub fn meant_alias(&self) -> Option<Alias<'_>> {
        if self.0.written_out { None } else { self.alias() }
    }

    /// The type as text that reads back, with every alias folded and no needless parentheses.
    pub fn spelled(&self, spelling: Spelling) -> String {
        self.folded().shown(spelling)
    }

    /// The type as text that reads back, with only the aliases that were meant.
    pub fn shown(&self, spelling: Spelling) -> String {
        let mut out = String::new();
        self.write(&mut out, spelling, 0);
        out
    }

    fn write(&self, out: &mut String, spelling: Spelling, tightest: u8) {
        let (left, symbol, right, level) = match (self.meant_alias(), self.kind()) {
            (Some(Alias::Bool), _) => return out.push_str("bool"),
            (Some(Alias::Exn(carried)), _) if carried.is_unit() => return out.push_str("exn"),
            (Some(alias @ (Alias::Var(inner) | Alias::Exn(inner))), _) => {
                out.push_str(if matches!(alias, Alias::Var(_)) { "var[" } else { "exn[" });
                inner.write(out, spelling, 0);
                return out.push(']');
            }
            (None, TypeKind::Empty) => return out.push('0'),
            (None, TypeKind::Unit) => return out.push('1'),
            (None, TypeKind::Int) => return out.push_str("int"),
            (None, TypeKind::Ml(ty, interface)) => {
                return out.extend(super::has_ml().then(|| interface.show(ty, spelling)));
            }
            (None, TypeKind::Arrow(from, to)) => (from, spelling.pick(" -> ", " → "), to, 0),
            (None, TypeKind::Sum(left, right)) => (left, " + ", right, 1),
            (None, TypeKind::Product(left, right)) => (left, spelling.pick(" * ", " × "), right, 2),
        };
        let bracketed = level < tightest;
        out.push_str(if bracketed { "(" } else { "" });
        left.write(out, spelling, level + 1);
        out.push_str(symbol);
        right.write(out, spelling, level);
        out.push_str(if bracketed { ")" } else { "" });
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.spelled(Spelling::Ascii))
    }
}

/// `x : S, .. |- T`: all that the arena of a term depends on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Signature {
    pub context: Vec<(String, Type)>,
    pub result: Type,
}

impl Signature {
    /// The type of the tuple of free variables: `1` for none, and nested to the right.
    pub fn context_type(&self) -> Type {
        let types = self.context.iter().rev().map(|(_, ty)| ty.clone());
        types.reduce(|rest, ty| Type::product(ty, rest)).unwrap_or_else(Type::unit)
    }

    /// The same signature, shown with every alias that its types have the form of.
    pub fn folded(&self) -> Signature {
        let context = self.context.iter().map(|(name, ty)| (name.clone(), ty.folded())).collect();
        Signature { context, result: self.result.folded() }
    }

    /// The signature as text, with every alias folded; for a closed term, its type alone.
    pub fn spelled(&self, spelling: Spelling) -> String {
        self.folded().shown(spelling)
    }

    /// The same, with only the aliases that were meant.
    pub fn shown(&self, spelling: Spelling) -> String {
        let result = self.result.shown(spelling);
        if self.context.is_empty() {
            return result;
        }
        let entry = |(name, ty): &(String, Type)| format!("{name} : {}", ty.shown(spelling));
        let context: Vec<String> = self.context.iter().map(entry).collect();
        format!("{} {} {result}", context.join(", "), spelling.pick("|-", "⊢"))
    }
}
