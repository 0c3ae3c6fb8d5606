//! Standard ML's signatures and specifications.

use super::Parser;
use crate::ml::parse::{Feature, Kind, Parsed, Wanted};
use crate::ml::syntax::{
    Constraint, ItemForm, ModuleType, ModuleTypeForm, Name, Specification, SpecificationForm,
    TypeDeclaration, TypeDefinition,
};

impl Parser<'_> {
    /// A whole text: specifications, `sig .. end`, or `signature S = sig .. end`.
    pub(super) fn interface(&mut self) -> Parsed<Vec<Specification>> {
        let signature = match self.after("signature", Self::signature_binding)? {
            Some((_, signature)) => signature,
            None if self.is("sig") => self.signature()?,
            None => return self.specifications(),
        };
        while self.eat(";") {}
        self.expect_end()?;
        match signature.form {
            ModuleTypeForm::Signature(specifications) => Ok(specifications),
            _ => Ok(vec![self.node(signature.span, SpecificationForm::Include(signature))?]),
        }
    }

    /// What follows `signature`.
    pub(super) fn signatures(&mut self) -> Parsed<ItemForm> {
        self.separated("and", Self::signature_binding).map(ItemForm::ModuleTypes)
    }

    fn signature_binding(&mut self) -> Parsed<(Name, ModuleType)> {
        let name = self.name(Wanted::Name)?;
        self.expect("=")?;
        Ok((name, self.signature()?))
    }

    pub(super) fn signature(&mut self) -> Parsed<ModuleType> {
        let start = self.span();
        let form = if self.eat("sig") {
            let specifications = self.nested(Self::specifications)?;
            self.close("end", start)?;
            ModuleTypeForm::Signature(specifications)
        } else {
            ModuleTypeForm::Path(self.path(Wanted::Signature)?)
        };
        let signature = self.node(start, form)?;
        self.constrained(signature)
    }

    fn constrained(&mut self, signature: ModuleType) -> Parsed<ModuleType> {
        let mut constraints = Vec::new();
        while self.eat("where") {
            constraints.push(self.constraint()?);
            while self.are(&["and", "type"]) {
                self.advance();
                constraints.push(self.constraint()?);
            }
        }
        match constraints.is_empty() {
            true => Ok(signature),
            false => self.node(signature.span, ModuleTypeForm::With(signature.into(), constraints)),
        }
    }

    /// `type t = u`, or `A = B`.
    fn constraint(&mut self) -> Parsed<Constraint> {
        if !self.eat("type") {
            let path = self.path(Wanted::Word("type"))?;
            self.expect("=")?;
            let module = self.path(Wanted::Structure)?;
            return Ok(Constraint::Module { path, module, substitutes: false });
        }
        let parameters = self.type_parameters()?;
        let path = self.path(Wanted::TypeName)?;
        self.expect("=")?;
        Ok(Constraint::Type { path, parameters, ty: self.ty()?, substitutes: false })
    }

    /// Up to a token that starts none. Those that `and` joins come out one by one.
    pub(super) fn specifications(&mut self) -> Parsed<Vec<Specification>> {
        let mut specifications = Vec::new();
        loop {
            while self.eat(";") {}
            let keyword = self.word();
            let rule = match keyword {
                "val" => Self::value_specification,
                "type" => Self::type_specification,
                "eqtype" => Self::eqtype_specification,
                "datatype" => Self::datatype_specification,
                "exception" => Self::exception_specification,
                "structure" => Self::structure_specification,
                "include" => Self::include,
                "sharing" => Self::sharing,
                "functor" => return self.refuse(Feature::HigherOrderFunctors),
                _ => return Ok(specifications),
            };
            let mut start = self.advance();
            loop {
                let form = rule(self)?;
                specifications.push(self.node(start, form)?);
                let has_more = match keyword {
                    "include" => matches!(self.kind(), Kind::Name),
                    _ => self.eat("and"),
                };
                if !has_more {
                    break;
                }
                start = self.span();
            }
        }
    }

    fn value_specification(&mut self) -> Parsed<SpecificationForm> {
        self.eat("op");
        let name = self.name_or_equals()?;
        self.expect(":")?;
        Ok(SpecificationForm::Value(name, self.ty()?))
    }

    fn type_specification(&mut self) -> Parsed<SpecificationForm> {
        let head = self.type_head()?;
        let declaration = TypeDeclaration { manifest: self.after("=", Self::ty)?, ..head };
        Ok(SpecificationForm::Types { is_recursive: false, declarations: vec![declaration] })
    }

    fn eqtype_specification(&mut self) -> Parsed<SpecificationForm> {
        let head = self.type_head()?;
        let declaration = TypeDeclaration { definition: TypeDefinition::Equality, ..head };
        Ok(SpecificationForm::Types { is_recursive: false, declarations: vec![declaration] })
    }

    fn datatype_specification(&mut self) -> Parsed<SpecificationForm> {
        let (is_recursive, declarations) = self.datatype()?;
        Ok(SpecificationForm::Types { is_recursive, declarations })
    }

    fn exception_specification(&mut self) -> Parsed<SpecificationForm> {
        self.constructor().map(SpecificationForm::Exception)
    }

    fn structure_specification(&mut self) -> Parsed<SpecificationForm> {
        let name = self.name(Wanted::Name)?;
        self.expect(":")?;
        Ok(SpecificationForm::Module(name, self.signature()?))
    }

    fn include(&mut self) -> Parsed<SpecificationForm> {
        self.signature().map(SpecificationForm::Include)
    }

    fn sharing(&mut self) -> Parsed<SpecificationForm> {
        let (form, wanted): (fn(_) -> _, _) = match self.eat("type") {
            true => (SpecificationForm::SharingTypes, Wanted::TypeName),
            false => (SpecificationForm::SharingModules, Wanted::Structure),
        };
        let paths = self.separated("=", |parser| parser.path(wanted))?;
        if paths.len() < 2 { self.expected(Wanted::Word("=")) } else { Ok(form(paths)) }
    }
}
