//! The arena of [`Types`], and the type constructors that they mention.
//!
//! Each node has a level, which no variable or type constructor within it exceeds. A scheme is a
//! type whose quantified variables, and the nodes above them, are at the level [`GENERIC`].

use super::overloading::Class;
use super::tags::Tags;
use crate::lang::limits::NESTING;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::Cell;
use std::cmp::Ordering;
use std::rc::Rc;

pub(super) const GENERIC: u32 = u32::MAX;

/// How many nodes and type constructors all the types of a program may have.
const NODES: usize = 2_000_000;

/// How many nodes may be visited in checking a program, beyond what its expressions are allowed.
const STEPS: u32 = 5_000_000;

const STEPS_PER_EXPRESSION: u32 = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct TypeId(u32);

/// A type constructor. Two are the same type only if they are equal, or by a manifest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Tycon(pub u32);

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Label {
    None,
    Named(Rc<str>),
    /// The parameter's type is given without its `option`.
    Optional(Rc<str>),
}

impl Label {
    pub fn name(&self) -> Option<&Rc<str>> {
        match self {
            Label::None => None,
            Label::Named(name) | Label::Optional(name) => Some(name),
        }
    }

    pub fn is_optional(&self) -> bool {
        matches!(self, Label::Optional(_))
    }
}

/// The fields of a record of Standard ML, sorted by [`label_order`].
pub type Row = Rc<[(Rc<str>, TypeId)]>;

#[derive(Clone, Debug)]
pub enum Type {
    Variable(TypeVariable),
    Apply(Tycon, Rc<[TypeId]>),
    Arrow(Label, TypeId, TypeId),
    /// With two parts or more. `unit` is [`Tycon::UNIT`] in both languages.
    Tuple(Rc<[TypeId]>),
    /// A record of Standard ML that is neither a tuple nor `unit`.
    Record(Row),
    /// A polymorphic variant of OCaml.
    Variant(Rc<Tags>),
}

#[derive(Clone, Debug, Default)]
pub struct TypeVariable {
    /// As an annotation wrote it, with its quotes.
    pub name: Option<Rc<str>>,
    /// Whether it stands for a type that is given, and so unifies with no other.
    pub is_rigid: bool,
    /// Standard ML's `''a`.
    pub needs_equality: bool,
    /// For a numeral of Standard ML, or an operand of `+` or `<`: the types that it can be.
    pub class: Option<Class>,
    /// For Standard ML's `{x, ...}`: it is a record with at least these fields.
    pub fields: Option<Row>,
}

#[derive(Clone, Debug)]
pub struct TyconInfo {
    pub name: Rc<str>,
    /// Generic variables, which the manifest and the definition mention.
    pub parameters: Vec<TypeId>,
    pub variance: Vec<Variance>,
    /// Which parameters were declared with a `!`. It is only printed.
    pub injective: Vec<bool>,
    pub manifest: Option<TypeId>,
    pub definition: TypeDefinition,
    /// With no definition, a private type is not equal to its manifest.
    pub is_private: bool,
    /// It counts only where there is no manifest.
    pub equality: Equality,
    /// The least level at which it may be mentioned.
    pub scope: u32,
}

impl TyconInfo {
    /// An abstract type, of which nothing is known.
    pub fn opaque(name: Rc<str>, parameters: Vec<TypeId>) -> TyconInfo {
        TyconInfo {
            name,
            variance: vec![Variance::INVARIANT; parameters.len()],
            injective: vec![false; parameters.len()],
            parameters,
            manifest: None,
            definition: TypeDefinition::Abstract,
            is_private: false,
            equality: Equality::Never,
            scope: 0,
        }
    }

    /// The type that it is another name for.
    pub fn expansion(&self) -> Option<TypeId> {
        let is_hidden = self.is_private && matches!(self.definition, TypeDefinition::Abstract);
        self.manifest.filter(|_| !is_hidden)
    }
}

#[derive(Clone, Debug)]
pub enum TypeDefinition {
    Abstract,
    /// Constructors are numbered in this order. Standard ML's are sorted by name, since a signature
    /// may list them in any order.
    Variant(Rc<[Constructor]>),
    Record(Rc<[Field]>),
}

impl TypeDefinition {
    pub fn constructors(&self) -> &[Constructor] {
        if let TypeDefinition::Variant(constructors) = self { constructors } else { &[] }
    }
}

#[derive(Clone, Debug)]
pub struct Constructor {
    pub name: Rc<str>,
    pub arguments: Arguments,
}

/// Each argument is a field of the block. Standard ML's have at most one, but for `::`.
#[derive(Clone, Debug)]
pub enum Arguments {
    Types(Vec<TypeId>),
    Record(Rc<[Field]>),
}

impl Arguments {
    pub fn types(&self) -> Vec<TypeId> {
        match self {
            Arguments::Types(types) => types.clone(),
            Arguments::Record(fields) => fields.iter().map(|field| field.ty).collect(),
        }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self, Arguments::Types(types) if types.is_empty())
    }
}

#[derive(Clone, Debug)]
pub struct Field {
    pub name: Rc<str>,
    pub is_mutable: bool,
    /// The generic variables of `'a 'b. t`, in the order in which `ty` mentions them.
    pub quantified: Vec<TypeId>,
    pub ty: TypeId,
}

/// Where a parameter may occur.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variance {
    pub positive: bool,
    pub negative: bool,
}

impl Variance {
    pub const UNUSED: Variance = Variance { positive: false, negative: false };
    pub const COVARIANT: Variance = Variance { positive: true, negative: false };
    pub const CONTRAVARIANT: Variance = Variance { positive: false, negative: true };
    pub const INVARIANT: Variance = Variance { positive: true, negative: true };

    /// Whether it occurs nowhere that `other` does not allow.
    pub fn is_within(self, other: Variance) -> bool {
        (other.positive || !self.positive) && (other.negative || !self.negative)
    }
}

/// When Standard ML's `=` applies to a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Equality {
    Never,
    IfArguments,
    Always,
}

enum Content {
    Type(Type),
    Link(Cell<TypeId>),
}

struct Node {
    content: Content,
    level: u32,
}

/// A walk that would go too deep or too long stops short, and leaves the arena
/// [exhausted](Types::is_exhausted).
#[derive(Default)]
pub struct Types {
    nodes: Vec<Node>,
    tycons: Vec<TyconInfo>,
    steps: Cell<u32>,
    /// The first node and the level, as [`Types::start_naming`] left them.
    naming: (u32, u32),
    has_variants: bool,
    /// Once there are variants, each manifest is expanded only once for the same arguments, so that
    /// a walk through a recursive one comes back to nodes that it has seen.
    pub(super) expansions: FxHashMap<(TypeId, Parts), TypeId>,
    /// The arrows that are known only from an application, and so take their labels in its order.
    pub(super) guessed: FxHashSet<TypeId>,
}

impl Types {
    pub fn is_exhausted(&self) -> bool {
        self.steps.get() >= STEPS || self.nodes.len() + self.tycons.len() > NODES
    }

    pub(super) fn exhaust(&self) {
        self.steps.set(STEPS);
    }

    /// Allows the steps that one more expression may take.
    pub(super) fn allow_expression(&self) {
        if !self.is_exhausted() {
            self.steps.set(self.steps.get().saturating_sub(STEPS_PER_EXPRESSION));
        }
    }

    /// Counts one step of a walk, at this depth, and says whether the walk may go on.
    pub fn step(&self, depth: usize) -> bool {
        self.steps.set(if depth > 2 * NESTING { STEPS } else { STEPS.min(self.steps.get() + 1) });
        !self.is_exhausted()
    }

    pub fn add_tycon(&mut self, info: TyconInfo) -> Tycon {
        self.tycons.push(info);
        Tycon(self.tycons.len() as u32 - 1)
    }

    pub fn tycon(&self, tycon: Tycon) -> &TyconInfo {
        &self.tycons[tycon.0 as usize]
    }

    pub fn tycon_mut(&mut self, tycon: Tycon) -> &mut TyconInfo {
        &mut self.tycons[tycon.0 as usize]
    }

    /// The type constructor that will be made next.
    pub fn next_tycon(&self) -> Tycon {
        Tycon(self.tycons.len() as u32)
    }

    fn link_of(&self, ty: TypeId) -> Option<&Cell<TypeId>> {
        match &self.nodes[ty.0 as usize].content {
            Content::Link(next) => Some(next),
            Content::Type(_) => None,
        }
    }

    /// Shortens the chain of links that it follows, but keeps its last.
    fn find(&self, mut ty: TypeId) -> (TypeId, &Type) {
        loop {
            let link = match &self.nodes[ty.0 as usize].content {
                Content::Type(found) => return (ty, found),
                Content::Link(link) => link,
            };
            let second = self.link_of(link.get()).map(Cell::get);
            if let Some(second) = second.filter(|&second| self.link_of(second).is_some()) {
                link.set(second);
            }
            ty = link.get();
        }
    }

    /// From now on, only newer variables take on the names of abbreviations, and only of those that
    /// are in scope at this level.
    pub(super) fn start_naming(&mut self, level: u32) {
        self.naming = (self.nodes.len() as u32, level);
    }

    /// Where `ty` was a variable and has been found equal to an abbreviation, has it go by that
    /// name, as it does in OCaml.
    pub(super) fn name_after(&mut self, mut ty: TypeId, abbreviation: TypeId) {
        while let Some(next) = self.link_of(ty).map(Cell::get)
            && self.link_of(next).is_some()
        {
            ty = next;
        }
        let (first, level) = self.naming;
        if let Some(link) = self.link_of(ty)
            && ty.0 >= first
            && self.level(abbreviation) < level
            && matches!(self.get(abbreviation), Type::Apply(_, arguments) if arguments.is_empty())
        {
            link.set(self.resolve(abbreviation));
        }
    }

    /// The node that stands for a type. A variable's identity is this node.
    pub fn resolve(&self, ty: TypeId) -> TypeId {
        self.find(ty).0
    }

    pub fn get(&self, ty: TypeId) -> &Type {
        self.find(ty).1
    }

    pub(super) fn level(&self, ty: TypeId) -> u32 {
        self.nodes[self.resolve(ty).0 as usize].level
    }

    /// Whether it is, or holds, a quantified variable.
    pub fn is_generic(&self, ty: TypeId) -> bool {
        self.level(ty) == GENERIC
    }

    pub(super) fn set_level(&mut self, ty: TypeId, level: u32) {
        let index = self.resolve(ty).0 as usize;
        self.nodes[index].level = level;
    }

    pub(super) fn set(&mut self, ty: TypeId, content: Type) {
        let index = self.resolve(ty).0 as usize;
        self.nodes[index].content = Content::Type(content);
    }

    pub(super) fn link(&mut self, from: TypeId, to: TypeId) {
        let (from, to) = (self.resolve(from), self.resolve(to));
        if from != to {
            self.nodes[from.0 as usize].content = Content::Link(Cell::new(to));
        }
    }

    /// The types directly within one.
    pub fn parts(&self, ty: TypeId) -> Parts {
        parts_of(self.get(ty))
    }

    /// The least level that a node which is not a variable may have.
    pub(super) fn least_level(&self, ty: &Type) -> u32 {
        let scope = if let Type::Apply(tycon, _) = ty { self.tycon(*tycon).scope } else { 0 };
        parts_of(ty).iter().map(|&part| self.level(part)).fold(scope, u32::max)
    }

    fn push(&mut self, ty: Type, level: u32) -> TypeId {
        self.nodes.push(Node { content: Content::Type(ty), level });
        TypeId(self.nodes.len() as u32 - 1)
    }

    /// A node that is not a variable.
    pub fn make(&mut self, ty: Type) -> TypeId {
        let level = self.least_level(&ty);
        self.push(ty, level)
    }

    pub fn variable(&mut self, variable: TypeVariable, level: u32) -> TypeId {
        self.push(Type::Variable(variable), level)
    }

    /// A variant at this level, or at that of its parts if it is deeper.
    pub(super) fn variant(&mut self, tags: Tags, level: u32) -> TypeId {
        self.has_variants = true;
        let ty = Type::Variant(tags.into());
        let level = level.max(self.least_level(&ty));
        self.push(ty, level)
    }

    pub fn has_variants(&self) -> bool {
        self.has_variants
    }

    /// A quantified variable, as for a type's parameter.
    pub fn generic(&mut self, name: Option<Rc<str>>) -> TypeId {
        self.variable(TypeVariable { name, ..TypeVariable::default() }, GENERIC)
    }

    pub fn apply(&mut self, tycon: Tycon, arguments: &[TypeId]) -> TypeId {
        self.make(Type::Apply(tycon, arguments.into()))
    }

    pub fn arrow(&mut self, from: TypeId, to: TypeId) -> TypeId {
        self.make(Type::Arrow(Label::None, from, to))
    }

    /// With no parts it is `unit`, and with one it is that part.
    pub fn tuple(&mut self, parts: &[TypeId]) -> TypeId {
        match parts {
            [] => self.apply(Tycon::UNIT, &[]),
            [only] => *only,
            _ => self.make(Type::Tuple(parts.into())),
        }
    }

    /// A record of Standard ML, which may turn out to be a tuple.
    pub fn record(&mut self, mut fields: Vec<(Rc<str>, TypeId)>) -> TypeId {
        fields.sort_by(|a, b| label_order(&a.0, &b.0));
        let is_numbered = fields.iter().zip(1..).all(|((label, _), n)| label.parse() == Ok(n));
        if is_numbered && fields.len() != 1 {
            return self.tuple(&fields.iter().map(|field| field.1).collect::<Vec<_>>());
        }
        self.make(Type::Record(fields.into()))
    }

    /// The fields of a type, if it is a record of Standard ML, a tuple or `unit`.
    pub fn row(&self, ty: TypeId) -> Option<Row> {
        match self.get(ty) {
            Type::Record(row) => Some(row.clone()),
            Type::Tuple(parts) => {
                Some(parts.iter().zip(1..).map(|(&ty, n)| (n.to_string().into(), ty)).collect())
            }
            Type::Apply(Tycon::UNIT, _) => Some(Rc::new([])),
            _ => None,
        }
    }
}

pub type Parts = smallvec::SmallVec<[TypeId; 4]>;

fn parts_of(ty: &Type) -> Parts {
    match ty {
        Type::Variable(TypeVariable { fields: None, .. }) => Parts::new(),
        Type::Variable(TypeVariable { fields: Some(row), .. }) | Type::Record(row) => {
            row.iter().map(|field| field.1).collect()
        }
        Type::Apply(_, parts) | Type::Tuple(parts) => Parts::from_slice(parts),
        Type::Variant(tags) => tags.all.values().flat_map(|tag| &tag.arguments).copied().collect(),
        Type::Arrow(_, from, to) => Parts::from_slice(&[*from, *to]),
    }
}

/// Numerals come first, by their value.
pub fn label_order(a: &str, b: &str) -> Ordering {
    let digits = |label: &str| match label.starts_with(|c: char| c.is_ascii_digit()) {
        true => label.len(),
        false => usize::MAX,
    };
    digits(a).cmp(&digits(b)).then(a.cmp(b))
}
