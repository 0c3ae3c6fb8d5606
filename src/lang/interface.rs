//! The [`Interface`] of a played ML module: its [`MlType`], and all that a client can name.
//!
//! [`Interface::signature`] makes the [`Signature`] of its program. That program gives a block of
//! two fields: the value that is played, and a block with the constructor of each of
//! [`Interface::exceptions`], in order. Values are laid out as [`ml_core`](super::ml_core) says.
//!
//! | in ML | its type here | laid out as |
//! | --- | --- | --- |
//! | a structure | [`MlType::Structure`] | a block with a field for each [`Member`] |
//! | a functor | [`MlType::Functor`] | a function |
//! | `option`, a datatype, an OCaml record | [`MlType::Named`], with a [`Declaration`] | |
//! | an abstract type | the same, with [`Definition::Abstract`] | anything |
//! | an alias | what it stands for | |
//! | `?x:int -> ..` | an arrow from `int option` | |
//! | `'a` | [`MlType::Variable`], bound at the nearest member | |
//!
//! Every name is spelled as a client spells it after the end of the file: `Stack.Empty`, `M.t`.
//! Only a member's name is its own, since the structures around it give its path.

mod show;

use super::{Language, Signature, Type, TypeKind, has_ml};
use std::rc::Rc;

pub type Name = Rc<str>;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Interface {
    pub language: Language,
    /// How a client spells what is played: `Stack`, `push`. `None` for the file's top level, whose
    /// members need no path, and for a last expression.
    pub name: Option<Name>,
    pub played: MlType,
    pub declarations: Vec<Declaration>,
    /// The exceptions that a client can name, the library's and the file's. Those in a functor's
    /// argument or result are not here: they are members.
    pub exceptions: Vec<Constructor>,
    /// All that a client must declare to apply the functors, in order, used or not.
    pub argument_types: Vec<ArgumentType>,
}

/// A type in the signature of a functor's argument.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct ArgumentType {
    /// The functor's path.
    pub functor: Name,
    pub declaration: Declaration,
    /// What the signature says that it equals.
    pub manifest: Option<MlType>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum MlType {
    /// What a continuation gives back. No signature has it.
    Never,
    Unit,
    Bool,
    Int,
    Char,
    String,
    Exn,
    /// Two or more.
    Tuple(Rc<[MlType]>),
    /// Standard ML's, which needs no declaration. The fields are in the block's order.
    Record(Rc<[Field]>),
    List(Rc<MlType>),
    Vector(Rc<MlType>),
    Array(Rc<MlType>),
    Ref(Rc<MlType>),
    /// `SMLofNJ.Cont.cont`
    Cont(Rc<MlType>),
    Arrow(ArgumentLabel, Rc<MlType>, Rc<MlType>),
    /// One of [`Interface::declarations`], by its index, and its arguments.
    Named(usize, Rc<[MlType]>),
    /// With its quotes: `'a`, `''a`, `'_weak1`. In a declaration, one of its parameters.
    Variable(Name),
    Structure(Rc<[Member]>),
    /// The parameter's name, its type, and the result's.
    Functor(Name, Rc<MlType>, Rc<MlType>),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum ArgumentLabel {
    None,
    /// `x:`
    Named(Name),
    /// `?x:`
    Optional(Name),
}

impl ArgumentLabel {
    /// What goes before an argument: `~x:`, `?x:` or nothing.
    pub fn prefix(&self) -> String {
        match self {
            ArgumentLabel::None => String::new(),
            ArgumentLabel::Named(name) => format!("~{name}:"),
            ArgumentLabel::Optional(name) => format!("?{name}:"),
        }
    }
}

/// One field of a structure's block.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Member {
    /// A value, a structure or a functor. An operator is named without brackets: `+`.
    Value(Name, MlType),
    /// The field holds the exception's constructor.
    Exception(Constructor),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Declaration {
    pub name: Name,
    /// The variables that its definition uses for its arguments.
    pub parameters: Vec<Name>,
    pub definition: Definition,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Definition {
    /// In the order of the source, which gives the tags.
    Variant(Vec<Constructor>),
    Record(Vec<Field>),
    Abstract(Maker),
}

/// Who knows what an abstract type is, and so can make its values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Maker {
    Module,
    /// A type of a functor's argument.
    Client,
    /// `Hashtbl.t`, `Lazy.t`, a private type. It is played as the module's, but a real client can
    /// do more with it.
    Library,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Constructor {
    pub name: Name,
    /// One for each field of its block. They have names only in an inline record.
    pub fields: Vec<Field>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    pub name: Option<Name>,
    pub mutable: bool,
    pub ty: MlType,
}

impl Field {
    /// An argument of a constructor.
    pub fn plain(ty: MlType) -> Field {
        Field { name: None, mutable: false, ty }
    }
}

impl Interface {
    pub fn signature(self) -> Signature {
        let played = self.played.clone();
        Signature { context: Vec::new(), result: Type::new(TypeKind::Ml(played, Rc::new(self))) }
    }
}

impl Signature {
    /// The interface, if this is the signature of an ML program.
    #[inline(always)]
    pub fn interface(&self) -> Option<&Rc<Interface>> {
        match self.result.kind() {
            TypeKind::Ml(_, interface) if has_ml() => Some(interface),
            _ => None,
        }
    }

    pub fn language(&self) -> Language {
        self.interface().map_or(Language::Paper, |interface| interface.language)
    }
}

impl MlType {
    pub fn arrow(from: MlType, to: MlType) -> MlType {
        MlType::Arrow(ArgumentLabel::None, Rc::new(from), Rc::new(to))
    }

    /// The types that are written directly inside it.
    pub fn parts(&self) -> Vec<&MlType> {
        use MlType::{Array, Arrow, Cont, Functor, List, Named, Ref, Tuple, Vector};
        match self {
            Tuple(parts) | Named(_, parts) => parts.iter().collect(),
            MlType::Record(fields) => fields.iter().map(|field| &field.ty).collect(),
            List(inner) | Vector(inner) | Array(inner) | Ref(inner) | Cont(inner) => vec![inner],
            Arrow(_, from, to) | Functor(_, from, to) => vec![from, to],
            MlType::Structure(members) => {
                let types = members.iter().filter_map(|member| match member {
                    Member::Value(_, ty) => Some(ty),
                    Member::Exception(_) => None,
                });
                types.collect()
            }
            _ => Vec::new(),
        }
    }

    /// Whether it has more than so many parts, written out.
    pub fn is_larger_than(&self, size: usize) -> bool {
        let mut todo = vec![self];
        for _ in 0..size {
            let Some(ty) = todo.pop() else { return false };
            todo.extend(ty.parts());
        }
        !todo.is_empty()
    }

    /// The same type of values, with something else for each variable.
    pub fn substitute(&self, replacement: &dyn Fn(&Name) -> MlType) -> MlType {
        let one = |ty: &MlType| Rc::new(ty.substitute(replacement));
        let all = |types: &[MlType]| types.iter().map(|ty| ty.substitute(replacement)).collect();
        match self {
            MlType::Variable(name) => replacement(name),
            MlType::Tuple(parts) => MlType::Tuple(all(parts)),
            MlType::Named(index, arguments) => MlType::Named(*index, all(arguments)),
            MlType::Record(fields) => {
                let field =
                    |field: &Field| Field { ty: field.ty.substitute(replacement), ..field.clone() };
                MlType::Record(fields.iter().map(field).collect())
            }
            MlType::List(inner) => MlType::List(one(inner)),
            MlType::Vector(inner) => MlType::Vector(one(inner)),
            MlType::Array(inner) => MlType::Array(one(inner)),
            MlType::Ref(inner) => MlType::Ref(one(inner)),
            MlType::Cont(inner) => MlType::Cont(one(inner)),
            MlType::Arrow(label, from, to) => MlType::Arrow(label.clone(), one(from), one(to)),
            _ => self.clone(),
        }
    }
}
