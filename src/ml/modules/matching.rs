//! Matching a module against a signature.
//!
//! First each type of the signature is realised by its namesake in the module. Then, under that
//! renaming, each item is checked.

use super::Definitions;
use super::blocks::held_in;
use super::copying::Renaming;
use super::error::{Fault, Mismatch};
use super::homes::Within;
use crate::lang::Span;
use crate::ml::typing::{
    Access, Checker, Env, Error, Functor, ModuleType, Namespace, Result, Signature, SignatureItem,
    Tycon, TypeId, Value,
};
use std::rc::Rc;

/// One match in progress.
struct Matching<'a> {
    renaming: &'a mut Renaming,
    /// The identity of the whole module that is matched.
    actual: Tycon,
    /// The modules around the item in hand.
    path: Vec<Rc<str>>,
    /// Those modules' identities, on both sides.
    around: Vec<Tycon>,
    span: Span,
}

impl<'a> Matching<'a> {
    fn new(actual: &ModuleType, renaming: &'a mut Renaming, span: Span) -> Self {
        Matching { renaming, actual: actual.identity(), path: Vec::new(), around: Vec::new(), span }
    }
}

impl Checker {
    /// The signature `wanted`, with the values of `actual`.
    pub(super) fn coerce(
        &mut self,
        actual: &ModuleType,
        wanted: &ModuleType,
        out: &mut Definitions,
        span: Span,
    ) -> Result<ModuleType> {
        let mut renaming = Renaming::default();
        self.realise(actual, wanted, &mut renaming, span)?;
        let scope = self.new_scope();
        self.extend(&mut renaming, wanted, wanted.identity(), scope, span)?;
        self.share_applications(&renaming, span)?;
        let view = self.view(actual, wanted, &mut Matching::new(actual, &mut renaming, span), out);
        self.within_limits(span)?;
        view
    }

    /// Renames the types and the modules of `wanted` to those of `actual`.
    pub(super) fn realise(
        &mut self,
        actual: &ModuleType,
        wanted: &ModuleType,
        renaming: &mut Renaming,
        span: Span,
    ) -> Result<()> {
        let mut within = Within::new(wanted.identity());
        self.realise_at(actual, wanted, &mut within, &mut Matching::new(actual, renaming, span))
    }

    fn realise_at(
        &mut self,
        actual: &ModuleType,
        wanted: &ModuleType,
        within: &mut Within,
        matching: &mut Matching,
    ) -> Result<()> {
        matching.renaming.substitution.renamed.insert(wanted.identity(), actual.identity());
        let (Some(actual), Some(wanted)) = (actual.structure(), wanted.structure()) else {
            return Ok(());
        };
        self.spend(wanted.items.len(), matching.span)?;
        let scope = actual.scope(&self.types);
        for item in &wanted.items {
            let missing = |this: &Checker, matching: &Matching| this.missing(item, matching);
            let (own, found) = match item {
                SignatureItem::Type { name, tycon, .. } => {
                    let found = *scope.types.get(name).ok_or_else(|| missing(self, matching))?;
                    let arity = |tycon| self.types.tycon(tycon).parameters.len();
                    if arity(found) != arity(*tycon) {
                        return Err(self.type_differs(found, item, Mismatch::Arity, matching));
                    }
                    (*tycon, found)
                }
                SignatureItem::ModuleType { name, module_type } => {
                    let found = scope.module_types.get(name);
                    (
                        module_type.identity(),
                        found.ok_or_else(|| missing(self, matching))?.identity(),
                    )
                }
                SignatureItem::Module { name, module }
                | SignatureItem::Functor { name, module } => {
                    let found = namesake(scope, item).ok_or_else(|| missing(self, matching))?;
                    matching.path.push(name.clone());
                    self.realise_at(found, module, within, matching)?;
                    matching.path.pop();
                    continue;
                }
                SignatureItem::Value { .. } | SignatureItem::Exception { .. } => continue,
            };
            if within.holds(self, own) {
                matching.renaming.substitution.renamed.entry(own).or_insert(found);
            }
        }
        Ok(())
    }

    fn view(
        &mut self,
        actual: &ModuleType,
        wanted: &ModuleType,
        matching: &mut Matching,
        out: &mut Definitions,
    ) -> Result<ModuleType> {
        let (actual, wanted) = match (actual, wanted) {
            (ModuleType::Structure(actual), ModuleType::Structure(wanted)) => (actual, wanted),
            (ModuleType::Functor(actual), ModuleType::Functor(wanted)) => {
                return self.functor_view(actual, wanted, matching, out);
            }
            (ModuleType::Functor(_), _) => {
                return Err(self.fault(Fault::NotAStructure, matching.span));
            }
            _ => return Err(self.fault(Fault::NotAFunctor, matching.span)),
        };
        let scope = actual.scope(&self.types);
        matching.around.extend([actual.identity, wanted.identity]);
        let mut items = Vec::with_capacity(wanted.items.len());
        for item in &wanted.items {
            items.push(self.item_view(scope, item, matching, out)?);
        }
        matching.around.truncate(matching.around.len() - 2);
        Ok(ModuleType::Structure(Rc::new(Signature::new(wanted.identity, items))))
    }

    fn item_view(
        &mut self,
        scope: &Env,
        wanted: &SignatureItem,
        matching: &mut Matching,
        out: &mut Definitions,
    ) -> Result<SignatureItem> {
        let mut view = wanted.clone();
        let name = wanted.name().clone();
        match (&mut view, scope.values.get(&name), namesake(scope, wanted)) {
            (SignatureItem::Value { scheme, access, .. }, Some(found), _) => {
                *access = self.value_view(found, wanted, *scheme, matching, out)?;
            }
            (SignatureItem::Exception { exception, .. }, Some(Value::Exception(found)), _) => {
                let by = &matching.renaming.substitution;
                let arguments = self.types.substitute_in_arguments(&exception.arguments, by);
                if !self.same_arguments(&found.arguments, &arguments, (&[], &[])) {
                    let found = SignatureItem::Exception { name, exception: found.clone() };
                    return Err(self.differs(&found, wanted, Mismatch::Types, matching));
                }
                exception.access = found.access;
            }
            (SignatureItem::Type { tycon, .. }, ..) => {
                let found =
                    *scope.types.get(&name).ok_or_else(|| self.missing(wanted, matching))?;
                if let Some(why) = self.type_mismatch(found, *tycon, matching.renaming) {
                    return Err(self.type_differs(found, wanted, why, matching));
                }
            }
            (SignatureItem::ModuleType { module_type, .. }, _, Some(found)) => {
                let expected = self.rebuild(module_type, matching.renaming);
                for (actual, wanted) in [(found, &expected), (&expected, found)] {
                    if self.coerce(actual, wanted, &mut Vec::new(), matching.span).is_err() {
                        self.spend(0, matching.span)?;
                        return Err(self.fault(Fault::ModuleTypesDiffer(name), matching.span));
                    }
                }
            }
            (
                SignatureItem::Module { module, .. } | SignatureItem::Functor { module, .. },
                _,
                Some(found),
            ) => {
                self.check_alias(found, module, &name, matching)?;
                matching.path.push(name);
                *module = self.view(found, module, matching, out)?;
                matching.path.pop();
            }
            _ => return Err(self.missing(wanted, matching)),
        }
        Ok(view)
    }

    fn check_alias(
        &self,
        found: &ModuleType,
        wanted: &ModuleType,
        name: &Rc<str>,
        matching: &Matching,
    ) -> Result<()> {
        let alias = self.modules.identity(wanted.identity()).filter(|it| it.is_alias);
        let canonical = |module| self.modules.canonical(module, &self.types);
        if let Some(target) = alias.and_then(|it| it.same_as).filter(|_| !self.is_sml())
            && canonical(matching.renaming.of(target)) != canonical(found.identity())
        {
            return Err(self.fault(Fault::NotTheAlias(name.clone()), matching.span));
        }
        Ok(())
    }

    fn value_view(
        &mut self,
        found: &Value,
        wanted: &SignatureItem,
        scheme: TypeId,
        matching: &Matching,
        out: &mut Definitions,
    ) -> Result<Access> {
        let name = wanted.name().clone();
        let general = self.scheme_of(found);
        let specific = self.types.substitute(scheme, &matching.renaming.substitution);
        if !self.types.is_as_general(general, specific, self.level) {
            let found = SignatureItem::Value { name, scheme: general, access: Access::Specified };
            return Err(self.differs(&found, wanted, Mismatch::Types, matching));
        }
        Ok(match *found {
            Value::Plain { access: access @ (Access::Variable(_) | Access::Specified), .. } => {
                access
            }
            Value::Plain { access: access @ Access::Primitive(_), .. } if !self.is_sml() => access,
            Value::Exception(ref it) if it.access == Access::Specified => Access::Specified,
            _ => {
                let value = self.reach(found, matching.span);
                Access::Variable(self.define(Some(name), value, out))
            }
        })
    }

    /// A functor that takes and gives the blocks that `wanted` says.
    fn functor_view(
        &mut self,
        actual: &Functor,
        wanted: &Functor,
        matching: &Matching,
        out: &mut Definitions,
    ) -> Result<ModuleType> {
        let span = matching.span;
        let block = self.new_variable(None, span);
        let mut body = Vec::new();
        let argument = match (&actual.parameter, &wanted.parameter) {
            (None, None) => self.structure(&[], &mut body)?,
            (Some(_), Some(parameter)) => {
                let parameter = self.rebuild(parameter, matching.renaming);
                self.unpack(&parameter, block, &mut body, span)
            }
            _ => return Err(self.fault(Fault::Generativity, span)),
        };
        let result = self.apply(actual, &argument, &mut body, span)?;
        let expected = self.rebuild(&wanted.result, matching.renaming);
        let view = self.coerce(&result, &expected, &mut body, span)?;
        Ok(held_in(wanted, self.define_functor(block, (body, &view), out, span)))
    }

    /// The fault, at its specification, if an interface has an item that its file does not.
    pub fn unimplemented(&self, file: &ModuleType, interface: &ModuleType) -> Option<Box<Error>> {
        let scope = file.structure()?.scope(&self.types);
        let item = interface.structure()?.items.iter().find(|item| match item.namespace() {
            Namespace::Value | Namespace::Constructor => !scope.values.contains_key(item.name()),
            Namespace::Type => !scope.types.contains_key(item.name()),
            _ => namesake(scope, item).is_none(),
        })?;
        let key = (interface.identity(), item.namespace(), item.name().clone());
        let fault = Fault::Missing(item.namespace(), item.name().to_string());
        Some(self.fault(fault, *self.modules.places.get(&key)?))
    }

    fn missing(&self, wanted: &SignatureItem, matching: &Matching) -> Box<Error> {
        let name = qualified(&matching.path, wanted.name());
        self.fault(Fault::Missing(wanted.namespace(), name), matching.span)
    }

    fn type_differs(
        &self,
        tycon: Tycon,
        wanted: &SignatureItem,
        why: Mismatch,
        matching: &Matching,
    ) -> Box<Error> {
        let found =
            SignatureItem::Type { name: wanted.name().clone(), tycon, joins_previous: false };
        self.differs(&found, wanted, why, matching)
    }

    fn differs(
        &self,
        found: &SignatureItem,
        wanted: &SignatureItem,
        why: Mismatch,
        matching: &Matching,
    ) -> Box<Error> {
        let name = qualified(&matching.path, wanted.name());
        let around = &matching.around;
        // A structure that is written just here has the fault at its own item.
        let key = (matching.actual, wanted.namespace(), wanted.name().clone());
        let key = matching
            .path
            .first()
            .map_or(key, |it| (matching.actual, Namespace::Module, it.clone()));
        let place = self.modules.places.get(&key).filter(|_| self.is_nameless(matching.actual));
        self.fault(
            Fault::Differs { name, found, wanted, why, around },
            *place.unwrap_or(&matching.span),
        )
    }
}

/// The module, functor or module type of an item's name.
fn namesake<'a>(scope: &'a Env, item: &SignatureItem) -> Option<&'a ModuleType> {
    match item {
        SignatureItem::Module { name, .. } => scope.modules.get(name),
        SignatureItem::Functor { name, .. } => scope.functors.get(name),
        SignatureItem::ModuleType { name, .. } => scope.module_types.get(name),
        _ => None,
    }
}

fn qualified(path: &[Rc<str>], name: &str) -> String {
    path.iter().map(|module| &**module).chain([name]).collect::<Vec<_>>().join(".")
}
