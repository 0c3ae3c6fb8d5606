//! OCaml's type expressions.

use super::Parser;
use crate::lang::Span;
use crate::ml::parse::{Feature, Kind, Parsed, Wanted};
use crate::ml::syntax::{Label, Name, Path, Type, TypeForm};

impl Parser<'_> {
    /// A type that may start with `'a 'b.`
    pub(super) fn polymorphic_type(&mut self) -> Parsed<Type> {
        let count = (0..).take_while(|&at| matches!(self.kind_at(at), Kind::TypeVariable)).count();
        if count == 0 || self.word_at(count) != "." {
            return self.ty();
        }
        let start = self.span();
        let variables = (0..count).map(|_| self.take_name()).collect();
        self.advance();
        let body = Box::new(self.ty()?);
        self.node(start, TypeForm::Forall(variables, body))
    }

    pub(super) fn ty(&mut self) -> Parsed<Type> {
        let mut ty = self.nested(Self::function_type)?;
        while self.eat("as") {
            let variable = self.type_variable()?;
            ty = self.node(ty.span, TypeForm::As(Box::new(ty), variable))?;
        }
        Ok(ty)
    }

    pub(super) fn type_variable(&mut self) -> Parsed<Name> {
        match self.kind() {
            Kind::TypeVariable => Ok(self.take_name()),
            _ => self.expected(Wanted::TypeVariable),
        }
    }

    fn function_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let label = self.parameter_label()?;
        let from = self.tuple_type()?;
        if matches!(label, Label::None) && !self.is("->") {
            return Ok(from);
        }
        self.expect("->")?;
        let to = self.nested(Self::function_type)?;
        self.node(start, TypeForm::Arrow(label, Box::new(from), Box::new(to)))
    }

    /// `x:` or `?x:`
    fn parameter_label(&mut self) -> Parsed<Label> {
        let label = match self.kind() {
            Kind::Label if self.word().starts_with('?') => return Ok(self.label()),
            Kind::Name if self.word_at(1) == ":" => Label::Named(self.take_name()),
            _ if self.is("?") => {
                self.advance();
                Label::Optional(self.lowercase(Wanted::Name)?)
            }
            _ => return Ok(Label::None),
        };
        self.expect(":")?;
        Ok(label)
    }

    fn tuple_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let factors = self.separated("*", Self::applied_type)?;
        self.group(start, factors, TypeForm::Tuple)
    }

    /// `int`, `'a list` or `(int, bool) t option`
    pub(super) fn applied_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let mut ty = if self.is("(") { self.bracketed_type() } else { self.type_atom() }?;
        while matches!(self.kind(), Kind::Name | Kind::Capitalised) {
            ty = self.named_type(start, vec![ty])?;
        }
        Ok(ty)
    }

    fn named_type(&mut self, start: Span, arguments: Vec<Type>) -> Parsed<Type> {
        let path = self.type_path()?;
        self.node(start, TypeForm::Named(path, arguments))
    }

    fn bracketed_type(&mut self) -> Parsed<Type> {
        let start = self.advance();
        self.refuse_at("module", Feature::FirstClassModules)?;
        let parts = self.separated(",", Self::ty)?;
        self.close(")", start)?;
        match <[Type; 1]>::try_from(parts) {
            Ok([only]) => Ok(self.widened(start, only)),
            Err(arguments) => self.named_type(start, arguments),
        }
    }

    fn type_atom(&mut self) -> Parsed<Type> {
        let start = self.span();
        let form = match (self.kind(), self.word()) {
            (Kind::Name | Kind::Capitalised, _) => return self.named_type(start, Vec::new()),
            (Kind::TypeVariable, _) => TypeForm::Variable(self.take_name()),
            (_, "_") => {
                self.advance();
                TypeForm::Any
            }
            (_, "<" | "<>" | "<..>" | "#") => return self.refuse(Feature::Objects),
            (_, "[" | "[<" | "[>") => self.variant_type()?,
            _ => return self.expected(Wanted::Type),
        };
        self.node(start, form)
    }

    pub(super) fn type_path(&mut self) -> Parsed<Path> {
        let modules = self.qualifiers();
        self.refuse_application()?;
        Ok(Path { modules, name: self.lowercase(Wanted::TypeName)? })
    }

    /// Refuses the `F (X)` of `F (X).t`.
    pub(super) fn refuse_application(&self) -> Parsed<()> {
        let is_capitalised = |ahead| matches!(self.kind_at(ahead), Kind::Capitalised);
        match is_capitalised(0) && self.word_at(1) == "(" && is_capitalised(2) {
            true => self.refuse(Feature::ApplicationsInPaths),
            false => Ok(()),
        }
    }
}
