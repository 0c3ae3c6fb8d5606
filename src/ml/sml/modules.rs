//! Standard ML's structures and functors.

use super::Parser;
use super::declarations::Scope;
use crate::lang::Span;
use crate::ml::parse::{Feature, Kind, Parsed, Wanted};
use crate::ml::syntax::{
    FunctorParameter, ItemForm, Module, ModuleForm, ModuleType, ModuleTypeForm, Name,
};

/// The `: S` or `:> S` after a structure.
struct Ascription {
    signature: ModuleType,
    is_opaque: bool,
}

impl Parser<'_> {
    /// What follows `structure`.
    pub(super) fn structures(&mut self) -> Parsed<ItemForm> {
        let binding =
            |parser: &mut Self| Ok((parser.name(Wanted::Name)?, parser.bound_structure()?));
        self.separated("and", binding).map(ItemForm::Modules)
    }

    /// What follows `functor`.
    pub(super) fn functors(&mut self) -> Parsed<ItemForm> {
        self.separated("and", Self::functor).map(ItemForm::Functors)
    }

    fn functor(&mut self) -> Parsed<(Name, Module)> {
        let name = self.name(Wanted::Name)?;
        let start = self.span();
        self.refuse_at("=", Feature::HigherOrderFunctors)?;
        self.expect("(")?;
        let parameter = if matches!(self.kind(), Kind::Name) {
            let name = self.take_name();
            self.expect(":")?;
            FunctorParameter::Named(name, Box::new(self.signature()?))
        } else {
            let form = ModuleTypeForm::Signature(self.specifications()?);
            FunctorParameter::Opened(Box::new(self.node(start, form)?))
        };
        self.close(")", start)?;
        self.refuse_at("(", Feature::HigherOrderFunctors)?;
        let body = Box::new(self.bound_structure()?);
        Ok((name, self.node(start, ModuleForm::Functor(parameter, body))?))
    }

    /// `= s`, or `: S = s`.
    fn bound_structure(&mut self) -> Parsed<Module> {
        let ascription = self.ascription()?;
        self.expect("=")?;
        let body = self.structure()?;
        match ascription {
            Some(ascription) => self.ascribed(body, ascription),
            None => Ok(body),
        }
    }

    fn ascription(&mut self) -> Parsed<Option<Ascription>> {
        let is_opaque = self.eat(":>");
        if !is_opaque && !self.eat(":") {
            return Ok(None);
        }
        Ok(Some(Ascription { signature: self.signature()?, is_opaque }))
    }

    fn ascribed(&mut self, module: Module, ascription: Ascription) -> Parsed<Module> {
        let Ascription { signature, is_opaque } = ascription;
        let start = module.span.to(signature.span);
        self.node(start, ModuleForm::Ascribed { module: Box::new(module), signature, is_opaque })
    }

    fn structure(&mut self) -> Parsed<Module> {
        let (start, outer) = (self.span(), self.grammar.fixities.mark());
        let form = self.nested(|parser| match parser.word() {
            "struct" | "let" => parser.block(start),
            _ => parser.named_structure(start),
        })?;
        self.grammar.fixities.forget(outer);
        let mut structure = self.node(start, form)?;
        while let Some(ascription) = self.ascription()? {
            structure = self.ascribed(structure, ascription)?;
        }
        Ok(structure)
    }

    /// `struct .. end`, or `let .. in s end`.
    fn block(&mut self, start: Span) -> Parsed<ModuleForm> {
        let has_body = self.is("let");
        self.advance();
        let items = self.declarations(Scope::Structure)?;
        let form = if has_body {
            self.close("in", start)?;
            ModuleForm::Let(items, Box::new(self.structure()?))
        } else {
            ModuleForm::Structure(items)
        };
        self.close("end", start)?;
        Ok(form)
    }

    /// `A.B`, `F (s)`, or `F (declarations)`.
    fn named_structure(&mut self, start: Span) -> Parsed<ModuleForm> {
        let named = ModuleForm::Path(self.path(Wanted::Structure)?);
        if !self.is("(") {
            return Ok(named);
        }
        let functor = Box::new(self.node(start, named)?);
        let opener = self.advance();
        let argument = if self.starts_path() || matches!(self.word(), "struct" | "let") {
            self.structure()
        } else {
            let items = self.declarations(Scope::Structure)?;
            self.node(opener, ModuleForm::Structure(items))
        }?;
        self.close(")", opener)?;
        self.refuse_at("(", Feature::HigherOrderFunctors)?;
        Ok(ModuleForm::Apply(functor, Some(Box::new(argument))))
    }
}
