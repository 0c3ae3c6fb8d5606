//! Lists of items, and the module expressions among them.

use super::Definitions;
use super::error::Fault;
use super::exceptions::Path;
use super::hiding::Taken;
use crate::lang::Span;
use crate::ml::syntax::{self, Item, ItemForm, Module, ModuleForm, Name, TypeDeclaration};
use crate::ml::typing::{
    Checker, Equality, ModuleType, Result, Signature, SignatureItem, Tycon, TypeDefinition,
};
use std::rc::Rc;

/// What a module expression stands for.
pub(super) struct Checked {
    pub module: ModuleType,
    pub naming: Naming,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Naming {
    /// It is a new module.
    None,
    /// It is a module that was there before.
    Path,
    /// It is a new module with the types of OCaml's `F(X)`.
    Application,
}

impl Checker {
    /// Checks items in order, and leaves what they declare in scope.
    pub fn items(&mut self, items: &[Item], out: &mut Definitions) -> Result<Vec<SignatureItem>> {
        let path = if self.phrase.is_open { Path::None } else { self.modules.path.clone() };
        self.under(path, |this| {
            let mut declared = Vec::new();
            for item in items {
                declared.append(&mut this.item(item, out)?);
            }
            Ok(declared)
        })
    }

    pub(super) fn item(
        &mut self,
        item: &Item,
        out: &mut Definitions,
    ) -> Result<Vec<SignatureItem>> {
        let declared = match &item.form {
            ItemForm::Modules(bindings) => self.bindings(bindings, false, out),
            ItemForm::Functors(bindings) => self.bindings(bindings, true, out),
            ItemForm::ModuleTypes(bindings) => self.module_type_bindings(bindings),
            ItemForm::Open(modules) => self.open(modules, out),
            ItemForm::Include(module) => self.include(module, out),
            ItemForm::Local(hidden, shown) => self.local(hidden, shown, out),
            ItemForm::Abstype(types, body) => self.abstype(types, body, out),
            _ => {
                let first = self.types.next_tycon();
                self.core_item(item, out).inspect(|declared| self.adopt_types(declared, first))
            }
        }?;
        self.declare(&declared);
        self.within_limits(item.span)?;
        Ok(declared)
    }

    fn bindings(
        &mut self,
        bindings: &[(Name, Module)],
        are_functors: bool,
        out: &mut Definitions,
    ) -> Result<Vec<SignatureItem>> {
        let mut declared = Vec::new();
        let mut taken = Taken::default();
        for (Name { text, span }, module) in bindings {
            let checked =
                self.under(self.modules.path.member(text), |this| this.module(module, out));
            let (name, module) = (text.clone(), self.bind_module(text, checked?, *span)?);
            let item = match are_functors {
                true => SignatureItem::Functor { name, module },
                false => SignatureItem::Module { name, module },
            };
            if &**text != "_" {
                self.take_names(&mut taken, std::slice::from_ref(&item), false, *span)?;
                declared.push(item);
            }
        }
        Ok(declared)
    }

    pub(super) fn bind_module(
        &mut self,
        name: &Rc<str>,
        checked: Checked,
        span: Span,
    ) -> Result<ModuleType> {
        let naming = checked.naming;
        let module = self.owned(checked, span)?;
        if naming == Naming::Application {
            self.forget_path(&module);
        }
        if self.is_nameless(module.identity()) && (naming != Naming::Path || !self.is_sml()) {
            self.give_name(&module, name);
        }
        Ok(module)
    }

    /// In OCaml, a module whose types are its own. Standard ML's may share them with another.
    pub(super) fn owned(&mut self, checked: Checked, span: Span) -> Result<ModuleType> {
        if checked.naming == Naming::Path && !self.is_sml() {
            return self.strengthen(&checked.module, span);
        }
        // It may hold a structure of any size and depth, for the price of a name.
        if checked.naming == Naming::Path {
            self.gather(&checked.module, &mut Default::default(), 0, span)?;
        }
        Ok(checked.module)
    }

    /// Makes a structure one of its own, as an argument of a functor.
    pub(super) fn forget_path(&mut self, module: &ModuleType) {
        let identity = self.modules.identity_mut(module.identity());
        identity.is_alias = false;
        if let ModuleType::Structure(_) = module {
            identity.same_as = None;
        }
    }

    fn module_type_bindings(
        &mut self,
        bindings: &[(Name, syntax::ModuleType)],
    ) -> Result<Vec<SignatureItem>> {
        let mut declared = Vec::new();
        for (name, module_type) in bindings {
            declared.push(self.named_module_type(name, module_type)?);
        }
        if let Some((name, _)) = bindings.last() {
            self.take_names(&mut Taken::default(), &declared, false, name.span)?;
        }
        Ok(declared)
    }

    /// In Standard ML, what is opened is declared anew.
    fn open(&mut self, modules: &[Module], out: &mut Definitions) -> Result<Vec<SignatureItem>> {
        let mut opened = Vec::new();
        for module in modules {
            let checked = self.nameless(module, out)?;
            let structure = self.as_structure(&checked.module, module.span)?;
            if self.is_sml() {
                self.gather(&checked.module, &mut Default::default(), 0, module.span)?;
            }
            opened.extend(structure.items.iter().cloned());
        }
        if self.is_sml() {
            return Ok(opened);
        }
        self.declare(&opened);
        Ok(Vec::new())
    }

    fn include(&mut self, module: &Module, out: &mut Definitions) -> Result<Vec<SignatureItem>> {
        let checked = self.nameless(module, out)?;
        let owned = self.owned(checked, module.span)?;
        let structure = self.as_structure(&owned, module.span)?;
        Ok(self.adopt_members(&structure))
    }

    fn local(
        &mut self,
        hidden: &[Item],
        shown: &[Item],
        out: &mut Definitions,
    ) -> Result<Vec<SignatureItem>> {
        let env = self.env.clone();
        let first = self.types.next_tycon();
        let is_hidden = std::mem::replace(&mut self.is_hidden, true);
        let hidden = self.items(hidden, out)?;
        self.is_hidden = is_hidden;
        let shown = self.items(shown, out)?;
        self.env = env;
        let nowhere = self.new_identity();
        let kept: rustc_hash::FxHashSet<_> =
            shown.iter().filter_map(SignatureItem::tycon).collect();
        for tycon in hidden.iter().filter_map(SignatureItem::tycon) {
            if tycon >= first && !kept.contains(&tycon) {
                self.hide(tycon, nowhere);
            }
        }
        Ok(shown)
    }

    fn abstype(
        &mut self,
        declarations: &[TypeDeclaration],
        body: &[Item],
        out: &mut Definitions,
    ) -> Result<Vec<SignatureItem>> {
        let env = self.env.clone();
        let first = self.types.next_tycon();
        let mut declared = self.type_declarations(true, declarations)?;
        self.adopt_types(&declared, first);
        self.declare(&declared);
        let mut body = self.items(body, out)?;
        self.env = env;
        for tycon in declared.iter().filter_map(SignatureItem::tycon).filter(|&it| it >= first) {
            let info = self.types.tycon_mut(tycon);
            info.definition = TypeDefinition::Abstract;
            info.equality = Equality::Never;
        }
        declared.append(&mut body);
        Ok(declared)
    }

    /// A module that is not being given a name.
    pub(super) fn nameless(&mut self, module: &Module, out: &mut Definitions) -> Result<Checked> {
        self.under(Path::None, |this| this.module(module, out))
    }

    pub(super) fn module(&mut self, module: &Module, out: &mut Definitions) -> Result<Checked> {
        let new = match &module.form {
            ModuleForm::Path(path) => {
                return self
                    .find_module(path)
                    .map(|module| Checked { module, naming: Naming::Path });
            }
            ModuleForm::Apply(functor, argument) => {
                return self.functor_application(functor, argument.as_deref(), out, module.span);
            }
            ModuleForm::Let(items, body) => {
                let env = self.env.clone();
                self.items(items, out)?;
                let checked = self.module(body, out);
                self.env = env;
                return checked;
            }
            ModuleForm::Structure(items) => self.structure(items, out),
            ModuleForm::Functor(parameter, body) => self.functor(parameter, body, out, module.span),
            ModuleForm::Ascribed { module, signature, is_opaque } => {
                self.ascription(module, signature, *is_opaque, out)
            }
        };
        Ok(Checked { module: new?, naming: Naming::None })
    }

    fn ascription(
        &mut self,
        module: &Module,
        signature: &syntax::ModuleType,
        is_opaque: bool,
        out: &mut Definitions,
    ) -> Result<ModuleType> {
        let actual = self.module(module, out)?.module;
        let wanted = self.module_type(signature)?;
        self.ascribe(&actual, &wanted, is_opaque, out, signature.span)
    }

    /// A module, as a signature that has not been used before shows it.
    pub fn ascribe(
        &mut self,
        actual: &ModuleType,
        wanted: &ModuleType,
        is_opaque: bool,
        out: &mut Definitions,
        span: Span,
    ) -> Result<ModuleType> {
        let view = self.coerce(actual, wanted, out, span)?;
        if !is_opaque {
            self.reveal(&view, actual);
        }
        Ok(view)
    }

    pub(super) fn structure(
        &mut self,
        items: &[Item],
        out: &mut Definitions,
    ) -> Result<ModuleType> {
        self.within_new(|this, identity| {
            let mut declared = Vec::new();
            let mut taken = Taken::default();
            for item in items {
                let mut new = this.item(item, out)?;
                if !this.is_sml() {
                    let is_included = matches!(item.form, ItemForm::Include(_));
                    this.take_names(&mut taken, &new, is_included, item.span)?;
                }
                this.note_places(identity, &new, item.span);
                declared.append(&mut new);
            }
            this.close(identity, declared, items.last().map_or(Span::default(), |item| item.span))
        })
    }

    /// Checks a file's items, and leaves them in scope. Like the top level of `ocaml`, it may
    /// declare a name again.
    pub fn file(&mut self, items: &[Item], out: &mut Definitions) -> Result<ModuleType> {
        let identity = self.new_identity();
        let mut declared = Vec::new();
        for item in items {
            let mut new = self.item(item, out)?;
            self.note_places(identity, &new, item.span);
            declared.append(&mut new);
        }
        let (items, _) = self.visible(declared);
        Ok(self.structure_of(identity, items))
    }

    pub(super) fn note_places(&mut self, module: Tycon, items: &[SignatureItem], span: Span) {
        if !self.in_library {
            let keys = items.iter().map(|item| (module, item.namespace(), item.name().clone()));
            self.modules.places.extend(keys.map(|key| (key, span)));
        }
    }

    pub(super) fn as_structure(&self, module: &ModuleType, span: Span) -> Result<Rc<Signature>> {
        module.structure().cloned().ok_or_else(|| self.fault(Fault::NotAStructure, span))
    }
}
