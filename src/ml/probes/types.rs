//! The checker's types as those of the symbols, by a [`Describer`]. No alias is left, and nothing
//! is refused: what is past a limit is unknown.

use crate::lang::interface::{
    ArgumentLabel, Constructor, Declaration, Definition, Field, Maker, MlType,
};
use crate::lang::symbols::unknown;
use crate::ml::typing::{self, Arguments, Checker, Label, Tycon, Type, TypeDefinition, TypeId};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// How many nodes of one type are described.
const NODES: usize = 200;

#[derive(Default)]
pub struct Describer {
    /// The type constructors that have been met, in order, and the place of each.
    declared: Vec<Tycon>,
    indices: FxHashMap<Tycon, usize>,
    variables: FxHashMap<TypeId, MlType>,
    nodes_left: usize,
}

/// The label and the two sides of a function type.
pub fn arrow(checker: &mut Checker, ty: Option<TypeId>) -> Option<(Label, TypeId, TypeId)> {
    let head = checker.types.expand(ty?);
    match checker.types.get(head) {
        Type::Arrow(label, from, to) => Some((label.clone(), *from, *to)),
        _ => None,
    }
}

impl Describer {
    pub fn describe(&mut self, checker: &mut Checker, ty: Option<TypeId>) -> MlType {
        self.nodes_left = NODES;
        ty.map_or_else(unknown, |ty| self.ty(checker, ty))
    }

    /// The label and the type of the argument that a function of this type takes, and the type of
    /// what it gives.
    pub fn first_parameter(
        &mut self,
        checker: &mut Checker,
        function: Option<TypeId>,
    ) -> (ArgumentLabel, MlType, Option<TypeId>) {
        let Some((label, from, to)) = arrow(checker, function) else {
            return (ArgumentLabel::None, unknown(), None);
        };
        let from = self.describe(checker, Some(from));
        let (label, from) = self.labelled(checker, label, from);
        (label, from, Some(to))
    }

    pub fn arguments(&mut self, checker: &mut Checker, arguments: &Arguments) -> Vec<Field> {
        match arguments {
            Arguments::Types(types) => {
                types.iter().map(|&ty| Field::plain(self.describe(checker, Some(ty)))).collect()
            }
            Arguments::Record(fields) => self.fields(checker, fields),
        }
    }

    /// The declarations of all the types that have been met.
    pub fn finish(mut self, checker: &mut Checker) -> Vec<Declaration> {
        let mut declarations = Vec::new();
        while let Some(&tycon) = self.declared.get(declarations.len()) {
            declarations.push(self.declaration(checker, tycon));
        }
        declarations
    }

    fn declaration(&mut self, checker: &mut Checker, tycon: Tycon) -> Declaration {
        let info = checker.types.tycon(tycon).clone();
        let name_of = |&ty: &TypeId| match self.variable(checker.types.resolve(ty)) {
            MlType::Variable(name) => name,
            _ => unreachable!("a parameter is a variable"),
        };
        let parameters = info.parameters.iter().map(name_of).collect();
        let definition = match &info.definition {
            TypeDefinition::Abstract => Definition::Abstract(Maker::Module),
            TypeDefinition::Record(fields) => Definition::Record(self.fields(checker, fields)),
            TypeDefinition::Variant(constructors) => {
                let constructors = constructors.iter().map(|each| Constructor {
                    name: each.name.clone(),
                    fields: self.arguments(checker, &each.arguments),
                });
                Definition::Variant(constructors.collect())
            }
        };
        Declaration { name: info.name, parameters, definition }
    }

    fn fields(&mut self, checker: &mut Checker, fields: &[typing::Field]) -> Vec<Field> {
        let describe = |field: &typing::Field| Field {
            name: Some(field.name.clone()),
            mutable: field.is_mutable,
            ty: self.describe(checker, Some(field.ty)),
        };
        fields.iter().map(describe).collect()
    }

    fn ty(&mut self, checker: &mut Checker, ty: TypeId) -> MlType {
        let ty = checker.types.expand(ty);
        if self.nodes_left == 0 || checker.types.tags(ty).is_some() || checker.types.is_exhausted()
        {
            return unknown();
        }
        self.nodes_left -= 1;
        let inner = checker.types.parts(ty);
        let parts: Vec<MlType> = inner.iter().map(|&part| self.ty(checker, part)).collect();
        match checker.types.get(ty).clone() {
            Type::Variable(_) => self.variable(ty),
            Type::Variant(_) => unknown(),
            Type::Tuple(_) => MlType::Tuple(parts.into()),
            Type::Apply(tycon, _) => self.applied(checker, tycon, parts),
            Type::Record(row) => {
                let names = row.iter().map(|(name, _)| Some(name.clone()));
                let fields = names.zip(parts).map(|(name, ty)| Field { name, mutable: false, ty });
                MlType::Record(fields.collect())
            }
            Type::Arrow(label, ..) => {
                let (label, from) = self.labelled(checker, label, parts[0].clone());
                MlType::Arrow(label, from.into(), parts[1].clone().into())
            }
        }
    }

    /// An optional argument is passed as an option.
    fn labelled(&mut self, checker: &Checker, label: Label, ty: MlType) -> (ArgumentLabel, MlType) {
        match label {
            Label::None => (ArgumentLabel::None, ty),
            Label::Named(name) => (ArgumentLabel::Named(name), ty),
            Label::Optional(name) => {
                let option = checker.pervasives.types.get("option");
                let ty = option.map_or_else(unknown, |&it| self.applied(checker, it, vec![ty]));
                (ArgumentLabel::Optional(name), ty)
            }
        }
    }

    fn applied(&mut self, checker: &Checker, tycon: Tycon, arguments: Vec<MlType>) -> MlType {
        let only = || Rc::new(arguments[0].clone());
        match tycon {
            Tycon::INT => MlType::Int,
            Tycon::CHAR => MlType::Char,
            Tycon::STRING => MlType::String,
            Tycon::BOOL => MlType::Bool,
            Tycon::UNIT => MlType::Unit,
            Tycon::EXN => MlType::Exn,
            Tycon::LIST => MlType::List(only()),
            Tycon::ARRAY => MlType::Array(only()),
            Tycon::VECTOR => MlType::Vector(only()),
            _ if checker.pervasives.types.get("ref") == Some(&tycon) => MlType::Ref(only()),
            _ => {
                let index = *self.indices.entry(tycon).or_insert(self.declared.len());
                if index == self.declared.len() {
                    self.declared.push(tycon);
                }
                MlType::Named(index, arguments.into())
            }
        }
    }

    fn variable(&mut self, ty: TypeId) -> MlType {
        let number = self.variables.len();
        let new = || MlType::Variable(format!("'{number}").into());
        self.variables.entry(ty).or_insert_with(new).clone()
    }
}
