//! Declarations of types and of exceptions.

use super::annotations::{TypeScope, Unknown};
use super::build::At;
use super::env::{Access, Exception, SignatureItem, Value};
use super::names::{distinct, span_of, unbound};
use super::types::{
    Arguments, Constructor, Equality, Field, Tycon, TyconInfo, Type, TypeDefinition, TypeId,
    Variance,
};
use super::unify::Visited;
use super::{Checker, ErrorKind, Namespace, Result};
use crate::lang::ml_core::{CONSTRUCTOR_TAG, Predefined, Primitive};
use crate::ml::resolved::{Definition, Expr};
use crate::ml::syntax::{self, ExceptionDeclaration, Name, TypeDeclaration};

/// How many constructors with arguments a type may have, as in OCaml.
const MOST_BLOCKS: usize = 246;

fn declared_variance(parameter: &syntax::TypeParameter) -> Variance {
    match parameter.variance {
        Some(syntax::Variance::Positive) => Variance::COVARIANT,
        Some(syntax::Variance::Negative) => Variance::CONTRAVARIANT,
        None => Variance::INVARIANT,
    }
}

/// The types that a definition holds, each with whether it is in a mutable field.
fn members(definition: &TypeDefinition) -> Vec<(TypeId, bool)> {
    let of_fields = |fields: &[Field]| fields.iter().map(|it| (it.ty, it.is_mutable)).collect();
    let of_constructor = |constructor: &Constructor| match &constructor.arguments {
        Arguments::Types(types) => types.iter().map(|&ty| (ty, false)).collect(),
        Arguments::Record(fields) => of_fields(fields),
    };
    match definition {
        TypeDefinition::Abstract => Vec::new(),
        TypeDefinition::Record(fields) => of_fields(fields),
        TypeDefinition::Variant(all) => all.iter().flat_map::<Vec<_>, _>(of_constructor).collect(),
    }
}

/// The names in a definition, each with how many types follow it.
fn outline(definition: &TypeDefinition) -> Vec<(&str, usize)> {
    let mut names = Vec::new();
    match definition {
        TypeDefinition::Abstract => {}
        TypeDefinition::Record(fields) => names.extend(fields.iter().map(|it| (&*it.name, 1))),
        TypeDefinition::Variant(all) => {
            for constructor in all.iter() {
                names.push((&*constructor.name, constructor.arguments.types().len()));
                if let Arguments::Record(fields) = &constructor.arguments {
                    names.extend(fields.iter().map(|field| (&*field.name, 1)));
                }
            }
        }
    }
    names
}

impl Checker {
    pub fn type_declarations(
        &mut self,
        is_recursive: bool,
        declarations: &[TypeDeclaration],
    ) -> Result<Vec<SignatureItem>> {
        distinct(Namespace::Type, declarations.iter().map(|each| &each.name))?;
        let outer = self.env.clone();
        let mut group = Vec::new();
        for declaration in declarations {
            let tycon = self.announce(declaration)?;
            let is_copy = matches!(declaration.definition, syntax::TypeDefinition::Replication(_));
            if is_recursive && !is_copy {
                self.env.types.insert_mut(declaration.name.text.clone(), tycon);
            }
            group.push((tycon, declaration));
        }
        for &(tycon, declaration) in &group {
            self.define_type(tycon, declaration)?;
        }
        self.env = outer;
        self.refuse_cycles(&group)?;
        if self.is_sml() {
            distinct(Namespace::Constructor, declarations.iter().flat_map(constructor_names))?;
            self.infer_equality(&group);
        } else {
            self.infer_variance(&group)?;
            for &(tycon, declaration) in &group {
                self.check_repetition(tycon, &declaration.name)?;
                self.check_regularity(tycon, &declaration.name)?;
            }
        }
        let item = |(index, &(tycon, declaration)): (usize, &(Tycon, &TypeDeclaration))| {
            let name = declaration.name.text.clone();
            SignatureItem::Type { name, tycon, joins_previous: index > 0 }
        };
        Ok(group.iter().enumerate().map(item).collect())
    }

    /// Makes the type constructor, as yet abstract.
    fn announce(&mut self, declaration: &TypeDeclaration) -> Result<Tycon> {
        let written = &declaration.parameters;
        distinct(Namespace::TypeVariable, written.iter().filter_map(|it| it.name.as_ref()))?;
        let names = written.iter().map(|it| it.name.as_ref().map(|name| name.text.clone()));
        let parameters = names.map(|name| self.types.generic(name)).collect();
        Ok(self.new_tycon(TyconInfo {
            injective: declaration.parameters.iter().map(|it| it.is_injective).collect(),
            variance: written.iter().map(declared_variance).collect(),
            is_private: declaration.is_private,
            ..TyconInfo::opaque(declaration.name.text.clone(), parameters)
        }))
    }

    fn define_type(&mut self, tycon: Tycon, declaration: &TypeDeclaration) -> Result<()> {
        let parameters = declaration.parameters.iter().zip(&self.types.tycon(tycon).parameters);
        let named = parameters.filter_map(|(it, &ty)| Some((it.name.as_ref()?.text.clone(), ty)));
        let mut scope: TypeScope = named.collect();
        if let Some(manifest) = &declaration.manifest {
            let manifest = self.read_type(manifest, &mut scope, Unknown::Refused)?;
            self.types.tycon_mut(tycon).manifest = Some(manifest);
        }
        self.types.tycon_mut(tycon).definition = match &declaration.definition {
            syntax::TypeDefinition::None => TypeDefinition::Abstract,
            syntax::TypeDefinition::Equality => {
                self.types.tycon_mut(tycon).equality = Equality::IfArguments;
                TypeDefinition::Abstract
            }
            syntax::TypeDefinition::Record(fields) => {
                TypeDefinition::Record(self.read_fields(fields, &mut scope)?)
            }
            syntax::TypeDefinition::Variant(written) => self.variant(written, &mut scope)?,
            syntax::TypeDefinition::Replication(path) => {
                let original = self.find_type(path)?;
                let info = self.types.tycon(original).clone();
                let meant = self.representative(original);
                if self.types.tycon(meant).definition.constructors().is_empty() {
                    return Err(ErrorKind::NotADatatype(path.name.text.clone()).at(span_of(path)));
                }
                let manifest = Some(self.types.apply(original, &info.parameters));
                let name = declaration.name.text.clone();
                *self.types.tycon_mut(tycon) = TyconInfo { name, manifest, ..info };
                return Ok(());
            }
        };
        Ok(())
    }

    fn variant(
        &mut self,
        written: &[syntax::Constructor],
        scope: &mut TypeScope,
    ) -> Result<TypeDefinition> {
        distinct(Namespace::Constructor, written.iter().map(|each| &each.name))?;
        let mut all = Vec::new();
        let mut blocks = 0;
        for each in written {
            let arguments = self.read_arguments(&each.arguments, scope)?;
            blocks += usize::from(!arguments.is_empty());
            if blocks > MOST_BLOCKS {
                return Err(ErrorKind::TooManyConstructors(MOST_BLOCKS).at(each.name.span));
            }
            all.push(Constructor { name: each.name.text.clone(), arguments });
        }
        if self.is_sml() {
            all.sort_by(|a, b| a.name.cmp(&b.name));
        }
        Ok(TypeDefinition::Variant(all.into()))
    }

    /// Strikes out the abbreviations that mention none that is left, until no more can be. What
    /// is within a polymorphic variant does not count.
    fn refuse_cycles(&mut self, group: &[(Tycon, &TypeDeclaration)]) -> Result<()> {
        let mut left = group.to_vec();
        loop {
            let before = left.clone();
            left.retain(|&(tycon, _)| {
                let mut pending = Vec::from_iter(self.types.tycon(tycon).manifest);
                while let Some(ty) = pending.pop().filter(|_| self.types.step(0)) {
                    if let Type::Apply(used, _) = self.types.get(ty)
                        && before.binary_search_by_key(used, |each| each.0).is_ok()
                    {
                        return true;
                    }
                    if self.types.tags(ty).is_none() {
                        pending.extend(self.types.parts(ty));
                    }
                }
                false
            });
            let Some((_, TypeDeclaration { name, .. })) = left.first() else { return Ok(()) };
            self.within_limits(name.span)?;
            if left.len() == before.len() {
                return Err(ErrorKind::CyclicAbbreviation(name.text.clone()).at(name.span));
            }
        }
    }

    /// An abbreviation may mention itself only with its own parameters.
    fn check_regularity(&mut self, tycon: Tycon, name: &Name) -> Result<()> {
        let TyconInfo { manifest, parameters, .. } = self.types.tycon(tycon);
        let mut pending = Vec::from_iter(manifest.filter(|_| self.types.has_variants()));
        let mut visited = Visited::new();
        while let Some(ty) = pending.pop().filter(|_| self.types.step(0)) {
            if let Type::Apply(used, all) = self.types.get(ty)
                && *used == tycon
                && **all != **parameters
            {
                return Err(ErrorKind::CyclicAbbreviation(name.text.clone()).at(name.span));
            }
            if visited.is_new(self.types.resolve(ty)) {
                pending.extend(self.types.parts(ty));
            }
        }
        Ok(())
    }

    /// A datatype admits equality unless something that it holds does not.
    fn infer_equality(&mut self, group: &[(Tycon, &TypeDeclaration)]) {
        let is_datatype = |it: &&(Tycon, &TypeDeclaration)| {
            matches!(it.1.definition, syntax::TypeDefinition::Variant(_))
        };
        let mut admitting: Vec<_> = group.iter().filter(is_datatype).map(|it| it.0).collect();
        for &tycon in &admitting {
            self.types.tycon_mut(tycon).equality = Equality::IfArguments;
        }
        loop {
            let before = admitting.len();
            admitting.retain(|&tycon| {
                let held = members(&self.types.tycon(tycon).definition);
                let admits = held.into_iter().all(|(ty, _)| self.types.admits_equality(ty));
                if !admits {
                    self.types.tycon_mut(tycon).equality = Equality::Never;
                }
                admits
            });
            if admitting.len() == before {
                return;
            }
        }
    }

    fn infer_variance(&mut self, group: &[(Tycon, &TypeDeclaration)]) -> Result<()> {
        let mut defined = group.to_vec();
        defined.retain(|&(tycon, _)| {
            let info = self.types.tycon(tycon);
            info.manifest.is_some() || !matches!(info.definition, TypeDefinition::Abstract)
        });
        for &(tycon, _) in &defined {
            self.types.tycon_mut(tycon).variance.fill(Variance::UNUSED);
        }
        let mut is_changed = true;
        while is_changed && !self.types.is_exhausted() {
            is_changed = false;
            for &(tycon, _) in &defined {
                let variance = self.variance_of(tycon);
                is_changed |= variance != self.types.tycon(tycon).variance;
                self.types.tycon_mut(tycon).variance = variance;
            }
        }
        for (tycon, declaration) in defined {
            let found = self.types.tycon(tycon).variance.iter();
            let mut pairs = found.zip(declaration.parameters.iter().map(declared_variance));
            if !pairs.all(|(found, declared)| found.is_within(declared)) {
                let name = &declaration.name;
                return Err(ErrorKind::WrongVariance(name.text.clone()).at(name.span));
            }
        }
        Ok(())
    }

    fn variance_of(&self, tycon: Tycon) -> Vec<Variance> {
        let info = self.types.tycon(tycon);
        let mut variance = vec![Variance::UNUSED; info.parameters.len()];
        let manifest = info.manifest.map(|ty| (ty, false));
        for (ty, is_mutable) in members(&info.definition).into_iter().chain(manifest) {
            let start = if is_mutable { Variance::INVARIANT } else { Variance::COVARIANT };
            for (variable, way) in self.types.occurrences(ty, start) {
                if let Some(index) = info.parameters.iter().position(|&it| it == variable) {
                    variance[index].positive |= way.positive;
                    variance[index].negative |= way.negative;
                }
            }
        }
        variance
    }

    /// In `type u = t = ..`, the definition must be that of `t`.
    fn check_repetition(&mut self, tycon: Tycon, name: &Name) -> Result<()> {
        let own = self.types.tycon(tycon).clone();
        let Some(manifest) = own.manifest else { return Ok(()) };
        if matches!(own.definition, TypeDefinition::Abstract) {
            return Ok(());
        }
        let differs = || ErrorKind::DefinitionDiffers(name.text.clone()).at(name.span);
        let Type::Apply(original, arguments) = self.types.get(manifest).clone() else {
            return Err(differs());
        };
        let original = self.types.tycon(original).clone();
        if *arguments != *own.parameters
            || outline(&own.definition) != outline(&original.definition)
            || original.is_private && !own.is_private
        {
            return Err(differs());
        }
        for (new, old) in members(&own.definition).into_iter().zip(members(&original.definition)) {
            let ty = self.types.apply_parameters(&original.parameters, &own.parameters, old.0);
            if new.1 != old.1 || !self.types.are_equal(new.0, ty) {
                return Err(differs());
            }
        }
        Ok(())
    }

    pub(super) fn exceptions(
        &mut self,
        declarations: &[ExceptionDeclaration],
        definitions: &mut Vec<Definition>,
    ) -> Result<Vec<SignatureItem>> {
        let mut items = Vec::new();
        let mut names = Vec::new();
        for declaration in declarations {
            let (name, exception) = match declaration {
                ExceptionDeclaration::New(syntax::Constructor { name, arguments }) => {
                    let arguments = self.arguments(arguments)?;
                    let variable = self.new_variable(Some(name.text.clone()), name.span);
                    definitions.push(At(name.span).define(variable, self.new_exception(name)));
                    self.exception_arguments.insert(variable, arguments.clone());
                    (name, Exception { arguments, access: Access::Variable(variable) })
                }
                ExceptionDeclaration::Alias(name, path) => {
                    let original = &path.name.text;
                    match self.look_in(&path.modules, |env| env.values.get(original).cloned())? {
                        Some(Value::Exception(exception)) => (name, exception),
                        Some(_) => {
                            return Err(
                                ErrorKind::NotAnException(original.clone()).at(span_of(path))
                            );
                        }
                        None => return Err(unbound(Namespace::Constructor, path)),
                    }
                }
            };
            names.push(name);
            items.push(SignatureItem::Exception { name: name.text.clone(), exception });
        }
        distinct(Namespace::Constructor, names)?;
        Ok(items)
    }

    fn new_exception(&self, name: &Name) -> Expr {
        let at = At(name.span);
        // `Stream.Failure` is not the `Failure` of OCaml's prelude.
        let is_own = !self.is_sml() && self.modules.library.prelude.is_some();
        match Predefined::named(&name.text).filter(|_| self.in_library && !is_own) {
            Some(predefined) => {
                let (name, number) = predefined.identity();
                at.block(CONSTRUCTOR_TAG, vec![at.text(name), at.int(number)])
            }
            None => at.primitive(
                Primitive::NewException,
                vec![at.text(&self.exception_name(&name.text))],
            ),
        }
    }
}

fn constructor_names(declaration: &TypeDeclaration) -> impl Iterator<Item = &Name> {
    let all = match &declaration.definition {
        syntax::TypeDefinition::Variant(all) => &all[..],
        _ => &[],
    };
    all.iter().map(|constructor| &constructor.name)
}
