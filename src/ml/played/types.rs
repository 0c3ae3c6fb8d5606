//! The checker's types as those of an interface, by a [`Converter`]. No alias is left.

use super::names::{Names, Supplied, parameter_name};
use crate::lang::interface::{
    ArgumentLabel, ArgumentType, Constructor, Declaration, Definition, Field, Maker, Member,
    MlType, Name,
};
use crate::lang::limits::{NESTING, TYPE_SIZE};
use crate::lang::{Diagnostic, Span};
use crate::ml::modules::Home;
use crate::ml::print::variable_name;
use crate::ml::typing::{
    self, Arguments, Checker, Equality, Exception, Label, ModuleType, SignatureItem, Tycon, Type,
    TypeDefinition, TypeId,
};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// How many nodes all the types of an interface may have.
const INTERFACE_SIZE: usize = 100 * TYPE_SIZE;

pub struct Converter<'a> {
    checker: &'a mut Checker,
    names: &'a Names,
    /// The type constructors that have been met, in order, and the place of each.
    declared: Vec<Tycon>,
    indices: FxHashMap<Tycon, usize>,
    /// The quantified variables of the type in hand.
    variables: FxHashMap<TypeId, Name>,
    weak: FxHashMap<TypeId, Name>,
    /// How many nodes the type in hand has, and all so far.
    size: usize,
    total: usize,
    is_too_large: bool,
    /// The first thing met that a play has no values of, and what to do about it.
    unplayable: Option<(&'static str, &'static str)>,
}

impl<'a> Converter<'a> {
    pub fn new(checker: &'a mut Checker, names: &'a Names) -> Converter<'a> {
        Converter {
            checker,
            names,
            declared: Vec::new(),
            indices: FxHashMap::default(),
            variables: FxHashMap::default(),
            weak: FxHashMap::default(),
            size: 0,
            total: 0,
            is_too_large: false,
            unplayable: None,
        }
    }

    pub fn module(&mut self, module: &ModuleType) -> MlType {
        let structure = match module {
            ModuleType::Structure(structure) => structure,
            ModuleType::Functor(functor) => {
                let (name, parameter) = match &functor.parameter {
                    Some(it) => (parameter_name(self.checker, it), self.module(it)),
                    None => ("".into(), MlType::Structure(Rc::new([]))),
                };
                return MlType::Functor(
                    name,
                    parameter.into(),
                    self.module(&functor.result).into(),
                );
            }
        };
        let members = structure.items.iter().filter_map(|item| match item {
            SignatureItem::Value { name, scheme, .. } => {
                Some(Member::Value(name.clone(), self.scheme(*scheme)))
            }
            SignatureItem::Exception { name, exception } => {
                Some(Member::Exception(self.exception(name, exception)))
            }
            SignatureItem::Module { name, module } | SignatureItem::Functor { name, module } => {
                Some(Member::Value(name.clone(), self.module(module)))
            }
            SignatureItem::Type { .. } | SignatureItem::ModuleType { .. } => None,
        });
        MlType::Structure(members.collect())
    }

    pub fn scheme(&mut self, scheme: TypeId) -> MlType {
        self.variables.clear();
        self.whole(scheme)
    }

    pub fn exception(&mut self, name: &Name, exception: &Exception) -> Constructor {
        self.variables.clear();
        Constructor { name: name.clone(), fields: self.arguments(&exception.arguments) }
    }

    pub fn argument_type(&mut self, supplied: &Supplied) -> ArgumentType {
        let declaration =
            Declaration { name: supplied.name.clone(), ..self.declaration(supplied.tycon) };
        let manifest = self.checker.types.tycon(supplied.tycon).manifest.map(|ty| self.whole(ty));
        ArgumentType { functor: supplied.functor.clone(), declaration, manifest }
    }

    /// The declarations of all the types that have been met.
    pub fn finish(mut self, span: Span) -> Result<Vec<Declaration>, Diagnostic> {
        let mut declarations = Vec::new();
        while let Some(&tycon) = self.declared.get(declarations.len()) {
            self.refuse_borrowed_spellings(tycon, span)?;
            declarations.push(self.declaration(tycon));
        }
        if let Some((what, help)) = self.unplayable {
            let message = format!("Riposte cannot play a module whose signature has {what}");
            return Err(Diagnostic::new(span, message).with_help(help));
        }
        if self.is_too_large || self.checker.types.is_exhausted() {
            let message = format!(
                "a type of what is played, with its aliases written out, is past the limit of \
                 {TYPE_SIZE} nodes or {NESTING} levels"
            );
            return Err(Diagnostic::limit(span, message));
        }
        Ok(declarations)
    }

    /// Moves and clients write these constructors as those of `bool` and `list`.
    fn refuse_borrowed_spellings(&self, tycon: Tycon, span: Span) -> Result<(), Diagnostic> {
        let constructors = self.checker.types.tycon(tycon).definition.constructors();
        let mut names = constructors.iter().map(|constructor| &*constructor.name);
        match names.find(|name| matches!(*name, "true" | "false" | "nil" | "[]" | "::")) {
            Some(name) if tycon != Tycon::BOOL && tycon != Tycon::LIST => {
                let message = format!("Riposte cannot play a type that has a `{name}` of its own");
                Err(Diagnostic::new(span, message).with_help("give the constructor another name"))
            }
            _ => Ok(()),
        }
    }

    fn declaration(&mut self, tycon: Tycon) -> Declaration {
        let info = self.checker.types.tycon(tycon).clone();
        self.variables.clear();
        let parameters = info.parameters.iter().map(|&ty| self.variable(ty)).collect();
        let known = self.names.types.get(&tycon);
        let name = match known {
            Some(known) => format!("{}{}", known.prefix, known.name),
            None => self.checker.show_tycon(tycon),
        };
        let prefix = known.filter(|known| known.is_defined).map(|known| &known.prefix);
        let definition = match (&info.definition, prefix) {
            (TypeDefinition::Variant(constructors), Some(prefix)) => {
                let constructors = constructors.iter().map(|each| Constructor {
                    name: format!("{prefix}{}", each.name).into(),
                    fields: self.arguments(&each.arguments),
                });
                Definition::Variant(constructors.collect())
            }
            (TypeDefinition::Record(fields), Some(prefix)) => {
                Definition::Record(self.fields(fields, prefix))
            }
            _ if known.is_some_and(|known| known.is_of_client) => {
                Definition::Abstract(Maker::Client)
            }
            _ if self.has_other_uses(tycon) => Definition::Abstract(Maker::Library),
            _ => Definition::Abstract(Maker::Module),
        };
        Declaration { name: name.into(), parameters, definition }
    }

    /// Whether a client can do more with a type's values than give them back.
    fn has_other_uses(&self, tycon: Tycon) -> bool {
        let (info, modules) = (self.checker.types.tycon(tycon), &self.checker.modules);
        let is_applied = |module| matches!(modules.home(module), Some(Home::Applied(..)));
        let is_seen_through = match self.checker.is_sml() {
            true => info.equality != Equality::Never,
            // The constructors of a type with no name can still be told by that type.
            false => info.is_private || !matches!(info.definition, TypeDefinition::Abstract),
        };
        is_seen_through
            || self.checker.is_of_library(tycon)
            || modules.outwards(Some(tycon)).any(is_applied)
    }

    fn arguments(&mut self, arguments: &Arguments) -> Vec<Field> {
        match arguments {
            Arguments::Types(types) => {
                types.iter().map(|&ty| Field::plain(self.whole(ty))).collect()
            }
            Arguments::Record(fields) => self.fields(fields, ""),
        }
    }

    fn fields(&mut self, fields: &[typing::Field], prefix: &str) -> Vec<Field> {
        if fields.iter().any(|field| !field.quantified.is_empty()) {
            self.unplayable
                .get_or_insert(("polymorphic fields", "make the record's type abstract"));
        }
        let convert = |field: &typing::Field| Field {
            name: Some(format!("{prefix}{}", field.name).into()),
            mutable: field.is_mutable,
            ty: self.whole(field.ty),
        };
        fields.iter().map(convert).collect()
    }

    fn whole(&mut self, ty: TypeId) -> MlType {
        self.size = 0;
        self.ty(ty, 0)
    }

    fn ty(&mut self, ty: TypeId, depth: usize) -> MlType {
        self.size += 1;
        self.total += 1;
        self.is_too_large |=
            self.size > TYPE_SIZE || self.total > INTERFACE_SIZE || depth > NESTING;
        if self.is_too_large {
            return MlType::Unit;
        }
        let ty = self.checker.types.expand(ty);
        if self.checker.types.tags(ty).is_some() {
            let help = "declare the constructors, as in `type t = A | B`, or hide the type";
            self.unplayable.get_or_insert(("polymorphic variants", help));
            return MlType::Unit;
        }
        let inner = self.checker.types.parts(ty);
        let parts: Vec<MlType> = inner.iter().map(|&part| self.ty(part, depth + 1)).collect();
        match self.checker.types.get(ty).clone() {
            Type::Variable(_) => MlType::Variable(self.variable(ty)),
            Type::Variant(_) => MlType::Unit,
            Type::Tuple(_) => MlType::Tuple(parts.into()),
            Type::Apply(tycon, _) => self.applied(tycon, parts),
            Type::Record(row) => {
                let fields = row.iter().zip(parts);
                let named = |((name, _), ty): (&(Name, _), _)| Field {
                    name: Some(name.clone()),
                    mutable: false,
                    ty,
                };
                MlType::Record(fields.map(named).collect())
            }
            Type::Arrow(label, ..) => {
                let (mut from, to) = (parts[0].clone(), parts[1].clone());
                if label.is_optional()
                    && let Some(&option) = self.checker.pervasives.types.get("option")
                {
                    from = self.applied(option, vec![from]);
                }
                let label = match label {
                    Label::None => ArgumentLabel::None,
                    Label::Named(name) => ArgumentLabel::Named(name),
                    Label::Optional(name) => ArgumentLabel::Optional(name),
                };
                MlType::Arrow(label, from.into(), to.into())
            }
        }
    }

    fn applied(&mut self, tycon: Tycon, arguments: Vec<MlType>) -> MlType {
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
            _ if self.checker.pervasives.types.get("ref") == Some(&tycon) => MlType::Ref(only()),
            _ if self.continuation() == Some(tycon) => MlType::Cont(only()),
            _ => {
                let index = *self.indices.entry(tycon).or_insert(self.declared.len());
                if index == self.declared.len() {
                    self.declared.push(tycon);
                }
                MlType::Named(index, arguments.into())
            }
        }
    }

    /// `SMLofNJ.Cont.cont`, if the file has named it.
    fn continuation(&self) -> Option<Tycon> {
        let (types, files) = (&self.checker.types, &self.checker.modules.library.files);
        let (_, declared) = files.iter().find(|file| &*file.0 == "SMLofNJ")?;
        let outer = declared.last()?.module()?.structure()?;
        let inner = outer.scope(types).modules.get("Cont")?.structure()?;
        inner.scope(types).types.get("cont").copied()
    }

    fn variable(&mut self, ty: TypeId) -> Name {
        let types = &self.checker.types;
        let ty = types.resolve(ty);
        if !types.is_generic(ty) {
            let name = format!("'_weak{}", self.weak.len() + 1);
            return self.weak.entry(ty).or_insert(name.into()).clone();
        }
        let needs_equality = matches!(types.get(ty), Type::Variable(it) if it.needs_equality);
        let quotes = if needs_equality { "''" } else { "'" };
        let name = format!("{quotes}{}", variable_name(self.variables.len()));
        self.variables.entry(ty).or_insert(name.into()).clone()
    }
}
