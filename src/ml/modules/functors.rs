//! Functors: each is checked once, against an abstract parameter, and its result is copied for each
//! application. OCaml's applications of one path to another share their types.

use super::Definitions;
use super::copying::Renaming;
use super::error::{Fault, MODULE_DEPTH};
use super::homes::Home;
use super::structures::{Checked, Naming};
use crate::lang::Span;
use crate::ml::resolved::{Expr, ExprForm, Look};
use crate::ml::syntax::{FunctorParameter, Module, ModuleForm};
use crate::ml::typing::{Access, Checker, Functor, ModuleType, Result, SignatureItem, Tycon};
use std::rc::Rc;

impl Checker {
    pub(super) fn functor(
        &mut self,
        parameter: &FunctorParameter,
        body: &Module,
        out: &mut Definitions,
        span: Span,
    ) -> Result<ModuleType> {
        let is_applicative = !self.is_sml() && !matches!(parameter, FunctorParameter::Unit);
        let outer = std::mem::replace(&mut self.modules.is_applicative, is_applicative);
        let functor = self.within_new(|this, identity| {
            this.modules.identity_mut(identity).quantifies = true;
            let block = this.new_variable(None, span);
            let mut inner = Vec::new();
            let specified = this.functor_parameter(parameter)?;
            if let Some(specified) = &specified {
                let argument = this.unpack(specified, block, &mut inner, span);
                this.declare_parameter(parameter, argument, span)?;
            }
            let path = this.modules.path.applied(match parameter {
                FunctorParameter::Named(name, _) => &name.text,
                FunctorParameter::Unit | FunctorParameter::Opened(_) => "*",
            });
            let result = this.under(path, |this| this.module(body, &mut inner))?;
            let result = this.owned(result, body.span)?;
            this.forget_path(&result);
            let access = Access::Variable(this.define_functor(block, (inner, &result), out, span));
            Ok(Functor { identity, parameter: specified, result, access })
        });
        self.modules.is_applicative = outer;
        functor.map(|functor| self.modules.register(ModuleType::Functor(Rc::new(functor))))
    }

    pub(super) fn functor_parameter(
        &mut self,
        parameter: &FunctorParameter,
    ) -> Result<Option<ModuleType>> {
        Ok(match parameter {
            FunctorParameter::Unit => None,
            FunctorParameter::Opened(signature) => Some(self.module_type(signature)?),
            FunctorParameter::Named(name, signature) => {
                let module = self.module_type(signature)?;
                self.give_name(&module, &name.text);
                Some(module)
            }
        })
    }

    pub(super) fn declare_parameter(
        &mut self,
        parameter: &FunctorParameter,
        module: ModuleType,
        span: Span,
    ) -> Result<()> {
        if let FunctorParameter::Named(name, _) = parameter {
            self.declare(&[SignatureItem::Module { name: name.text.clone(), module }]);
        } else {
            let structure = self.as_structure(&module, span)?;
            self.declare(&structure.items);
        }
        Ok(())
    }

    pub(super) fn functor_application(
        &mut self,
        functor: &Module,
        argument: Option<&Module>,
        out: &mut Definitions,
        span: Span,
    ) -> Result<Checked> {
        let mut later = Vec::new();
        let callee = match &functor.form {
            ModuleForm::Path(path) if self.is_sml() => {
                Checked { module: self.find_functor(path)?, naming: Naming::Path }
            }
            _ => self.nameless(functor, &mut later)?,
        };
        let ModuleType::Functor(applied) = &callee.module else {
            return Err(self.fault(Fault::NotAFunctor, functor.span));
        };
        let is_empty = |module: &Module| match &module.form {
            ModuleForm::Structure(items) => items.is_empty(),
            _ => false,
        };
        if applied.parameter.is_none() && !argument.is_none_or(is_empty) {
            return Err(self.fault(Fault::TakesNoArgument, span));
        }
        if applied.parameter.is_none()
            && self.modules.is_applicative
            && self.makes_types(&applied.result)
        {
            return Err(self.fault(Fault::GenerativeInApplicative, span));
        }
        let given = match argument {
            Some(argument) => self.nameless(argument, out)?,
            None => Checked { module: self.structure(&[], out)?, naming: Naming::None },
        };
        // OCaml evaluates the argument first.
        out.append(&mut later);
        let result =
            self.apply(applied, &given.module, out, argument.map_or(span, |it| it.span))?;
        let mut naming = Naming::None;
        if self.is_sml() {
            // Its functors are generative.
        } else if given.naming == Naming::None {
            self.eliminate(&result, given.module.identity(), span)?;
        } else if callee.naming != Naming::None
            && let Some(shared) = self.shared(applied.identity, given.module.identity(), span)?
        {
            self.equate_modules(&result, &shared);
            self.expand_names(&result);
            self.modules.identity_mut(result.identity()).same_as = Some(shared.identity());
            naming = Naming::Application;
        }
        Ok(Checked { module: result, naming })
    }

    fn makes_types(&self, module: &ModuleType) -> bool {
        match module {
            ModuleType::Functor(functor) => self.makes_types(&functor.result),
            ModuleType::Structure(structure) => structure.items.iter().any(|item| match item {
                SignatureItem::Type { tycon, .. } => self.types.tycon(*tycon).expansion().is_none(),
                SignatureItem::Module { module, .. } => self.makes_types(module),
                _ => false,
            }),
        }
    }

    /// A strengthened signature is no longer the one that was named.
    fn expand_names(&mut self, module: &ModuleType) {
        let ModuleType::Structure(structure) = module else { return };
        self.modules.identity_mut(structure.identity).written_as = None;
        for item in &structure.items {
            if let SignatureItem::Module { module, .. } = item {
                self.expand_names(module);
            }
        }
    }

    /// Applies a functor, and gives its result new types.
    pub(super) fn apply(
        &mut self,
        functor: &Functor,
        argument: &ModuleType,
        out: &mut Definitions,
        span: Span,
    ) -> Result<ModuleType> {
        let mut renaming = Renaming::default();
        let mut block = Expr::unit(span);
        if let Some(parameter) = &functor.parameter {
            let view = self.coerce(argument, parameter, out, span)?;
            block = self.pack(&view, span);
            self.realise(argument, parameter, &mut renaming, span)?;
        }
        let scope = self.new_scope();
        let result = self.functor_result(functor, &mut renaming, scope, span)?;
        let form = ExprForm::Apply(Box::new(Expr::held(functor.access, span)), vec![block]);
        let whole = self.define(None, Expr::new(form, span).with_look(Look::Functor), out);
        Ok(self.unpack(&result, whole, out, span))
    }

    fn functor_result(
        &mut self,
        functor: &Functor,
        renaming: &mut Renaming,
        scope: u32,
        span: Span,
    ) -> Result<ModuleType> {
        self.extend(renaming, &functor.result, functor.identity, scope, span)?;
        *self.modules.identity_mut(renaming.of(functor.identity)) = Default::default();
        let result = self.rebuild(&functor.result, renaming);
        self.share_applications(renaming, span)?;
        Ok(result)
    }

    /// The one `F(X)`, unless a module is not known by its identity.
    fn shared(
        &mut self,
        functor: Tycon,
        argument: Tycon,
        span: Span,
    ) -> Result<Option<ModuleType>> {
        let key = [functor, argument];
        if let Some(known) = self.modules.applications.get(&key.into()) {
            return Ok(Some(known.clone()));
        }
        if self.modules.applying > MODULE_DEPTH {
            return Err(self.fault(Fault::TooDeep, span));
        }
        let scope = self.types.tycon(functor).scope.max(self.types.tycon(argument).scope);
        let originals = key.map(|module| self.modules.canonical(module, &self.types));
        self.modules.applying += 1;
        let result = match originals == key {
            true => self.first_application(key, scope, span),
            false => self.application_of_aliases(originals, scope, span),
        };
        self.modules.applying -= 1;
        let Some(result) = result? else { return Ok(None) };
        self.modules.homes.insert(result.identity(), Home::Applied(functor, argument));
        self.modules.applications.insert(key.into(), result.clone());
        Ok(Some(result))
    }

    fn first_application(
        &mut self,
        pair: [Tycon; 2],
        scope: u32,
        span: Span,
    ) -> Result<Option<ModuleType>> {
        let modules = pair.map(|module| self.modules.identity(module)?.module.clone());
        let [Some(ModuleType::Functor(functor)), Some(argument)] = modules else { return Ok(None) };
        let Some(parameter) = &functor.parameter else { return Ok(None) };
        let mut renaming = Renaming::default();
        self.realise(&argument, parameter, &mut renaming, span)?;
        let result = self.functor_result(&functor, &mut renaming, scope, span)?;
        self.modules.homes.insert(renaming.of(functor.identity), Home::In(result.identity()));
        Ok(Some(result))
    }

    /// Its types are those of the originals' application, but are printed by their own path.
    fn application_of_aliases(
        &mut self,
        [functor, argument]: [Tycon; 2],
        scope: u32,
        span: Span,
    ) -> Result<Option<ModuleType>> {
        let original = self.shared(functor, argument, span)?;
        original.map(|original| self.strengthen_at(&original, scope, span)).transpose()
    }

    /// Where a copy was made of a type of `F(X)`, for a new `F` or `X`, equates it with the type
    /// that is shared under that path.
    pub(super) fn share_applications(&mut self, renaming: &Renaming, span: Span) -> Result<()> {
        for &(_, copy) in &renaming.copies {
            if let Some(Home::Applied(functor, argument)) = self.modules.home(copy)
                && let Some(shared) = self.shared(functor, argument, span)?
            {
                self.modules.identity_mut(copy).same_as = Some(shared.identity());
            }
        }
        for &(_, copy) in &renaming.copies {
            if self.modules.identity(copy).is_none()
                && let Some(shared) = self.shared_type(copy)
            {
                self.equate(copy, shared);
            }
        }
        Ok(())
    }

    fn shared_type(&self, tycon: Tycon) -> Option<Tycon> {
        let mut path: Vec<Tycon> = self.modules.outwards(Some(tycon)).skip(1).collect();
        let application = path.pop()?;
        let Some(Home::Applied(..)) = self.modules.home(application) else { return None };
        let shared = self.modules.identity(application)?.same_as?;
        let mut module = self.modules.identity(shared)?.module.as_ref()?;
        for &inner in path.iter().rev() {
            let name = &self.types.tycon(inner).name;
            module = module.structure()?.scope(&self.types).modules.get(name)?;
        }
        module.structure()?.scope(&self.types).types.get(&self.types.tycon(tycon).name).copied()
    }
}
