//! Module types and their specifications. Each that is checked has types of its own.

use super::hiding::Taken;
use super::structures::{Checked, Naming};
use crate::lang::Span;
use crate::ml::syntax::{
    self, FunctorParameter, ModuleTypeForm, Name, Path, Specification, SpecificationForm,
};
use crate::ml::typing::{Access, Checker, Exception, Functor, ModuleType, Result, SignatureItem};
use std::rc::Rc;

impl Checker {
    pub(super) fn module_type(&mut self, written: &syntax::ModuleType) -> Result<ModuleType> {
        let span = written.span;
        match &written.form {
            ModuleTypeForm::Path(path) => {
                let named = self.find_module_type(path)?;
                self.instance_of(&named, span)
            }
            ModuleTypeForm::Signature(specifications) => self.signature(specifications, span),
            ModuleTypeForm::Functor(parameter, result) => self.functor_type(parameter, result),
            ModuleTypeForm::With(inner, constraints) => {
                let mut module = self.module_type(inner)?;
                for constraint in constraints {
                    module = self.constrain(&module, constraint, span)?;
                }
                Ok(module)
            }
            ModuleTypeForm::Of(module) => {
                let checked = self.module(module, &mut Vec::new())?;
                self.refresh(&checked.module, span)
            }
        }
    }

    /// A use of a module type that has a name.
    pub fn instance_of(&mut self, named: &ModuleType, span: Span) -> Result<ModuleType> {
        let instance = self.refresh(named, span)?;
        self.modules.identity_mut(instance.identity()).written_as = Some(named.identity());
        Ok(instance)
    }

    pub(super) fn named_module_type(
        &mut self,
        name: &Name,
        written: &syntax::ModuleType,
    ) -> Result<SignatureItem> {
        let module_type = self.module_type(written)?;
        self.give_name(&module_type, &name.text);
        self.modules.identity_mut(module_type.identity()).quantifies = true;
        Ok(SignatureItem::ModuleType { name: name.text.clone(), module_type })
    }

    fn functor_type(
        &mut self,
        parameter: &FunctorParameter,
        result: &syntax::ModuleType,
    ) -> Result<ModuleType> {
        self.within_new(|this, identity| {
            this.modules.identity_mut(identity).quantifies = true;
            let specified = this.functor_parameter(parameter)?;
            if let Some(specified) = &specified {
                this.declare_parameter(parameter, specified.clone(), result.span)?;
            }
            let result = this.module_type(result)?;
            let functor =
                Functor { identity, parameter: specified, result, access: Access::Specified };
            Ok(this.modules.register(ModuleType::Functor(Rc::new(functor))))
        })
    }

    pub fn signature(
        &mut self,
        specifications: &[Specification],
        span: Span,
    ) -> Result<ModuleType> {
        self.within_new(|this, identity| {
            let mut declared = Vec::new();
            let mut taken = Taken::default();
            for specification in specifications {
                let mut new = this.specification(specification)?;
                let is_included = matches!(specification.form, SpecificationForm::Include(_));
                this.take_names(&mut taken, &new, is_included, specification.span)?;
                this.declare(&new);
                this.note_places(identity, &new, specification.span);
                this.within_limits(specification.span)?;
                declared.append(&mut new);
            }
            this.close(identity, declared, specifications.last().map_or(span, |last| last.span))
        })
    }

    fn specification(&mut self, specification: &Specification) -> Result<Vec<SignatureItem>> {
        let span = specification.span;
        let access = Access::Specified;
        Ok(match &specification.form {
            SpecificationForm::Value(name, ty) => {
                let scheme = self.scheme(ty)?;
                vec![SignatureItem::Value { name: name.text.clone(), scheme, access }]
            }
            SpecificationForm::Types { is_recursive, declarations } => {
                let first = self.types.next_tycon();
                let declared = self.type_declarations(*is_recursive, declarations)?;
                self.adopt_types(&declared, first);
                declared
            }
            SpecificationForm::Exception(syntax::Constructor { name, arguments }) => {
                let exception = Exception { arguments: self.arguments(arguments)?, access };
                vec![SignatureItem::Exception { name: name.text.clone(), exception }]
            }
            SpecificationForm::Module(name, written) => {
                let module = self.module_type(written)?;
                self.give_name(&module, &name.text);
                vec![SignatureItem::Module { name: name.text.clone(), module }]
            }
            SpecificationForm::ModuleAlias(name, path) => {
                vec![self.module_alias(name, path, span)?]
            }
            SpecificationForm::ModuleType(name, written) => {
                vec![self.named_module_type(name, written)?]
            }
            SpecificationForm::Include(written) => {
                let module = self.module_type(written)?;
                let structure = self.as_structure(&module, span)?;
                self.adopt_members(&structure)
            }
            SpecificationForm::Open(path) => {
                let module = self.find_module(path)?;
                let structure = self.as_structure(&module, span)?;
                self.declare(&structure.items);
                Vec::new()
            }
            SpecificationForm::SharingTypes(paths) => {
                self.share_types(paths, span).map(|()| Vec::new())?
            }
            SpecificationForm::SharingModules(paths) => {
                self.share_structures(paths, span).map(|()| Vec::new())?
            }
        })
    }

    fn module_alias(&mut self, name: &Name, path: &Path, span: Span) -> Result<SignatureItem> {
        let mut module = self.find_module(path)?;
        if self.is_sml() {
            module = self.strengthen(&module, span)?;
        }
        let naming = if self.is_sml() { Naming::None } else { Naming::Path };
        let module = self.bind_module(&name.text, Checked { module, naming }, span)?;
        Ok(SignatureItem::Module { name: name.text.clone(), module })
    }
}
