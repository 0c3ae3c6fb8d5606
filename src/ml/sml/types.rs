//! Standard ML's type expressions, and its bindings of types and datatypes.

use super::Parser;
use super::names::check_distinct;
use crate::lang::Span;
use crate::ml::parse::{Kind, Parsed, Wanted};
use crate::ml::syntax::{
    Arguments, Constructor, Label, Name, Type, TypeDeclaration, TypeDefinition, TypeForm,
    TypeParameter,
};

impl Parser<'_> {
    pub(super) fn ty(&mut self) -> Parsed<Type> {
        self.nested(|parser| {
            let start = parser.span();
            let factors = parser.separated("*", Self::applied_type)?;
            let from = parser.group(start, factors, TypeForm::Tuple)?;
            match parser.after("->", Self::ty)? {
                Some(to) => {
                    parser.node(start, TypeForm::Arrow(Label::None, from.into(), to.into()))
                }
                None => Ok(from),
            }
        })
    }

    fn applied_type(&mut self) -> Parsed<Type> {
        let start = self.span();
        let mut ty = if self.is("(") { self.bracketed_type() } else { self.type_atom() }?;
        while self.starts_path() && !self.is("*") {
            ty = self.named_type(start, vec![ty])?;
        }
        Ok(ty)
    }

    fn named_type(&mut self, start: Span, arguments: Vec<Type>) -> Parsed<Type> {
        if self.is("*") {
            return self.expected(Wanted::Type);
        }
        let path = self.path(if arguments.is_empty() { Wanted::Type } else { Wanted::TypeName })?;
        self.node(start, TypeForm::Named(path, arguments))
    }

    fn bracketed_type(&mut self) -> Parsed<Type> {
        let start = self.advance();
        let parts = self.separated(",", Self::ty)?;
        self.close(")", start)?;
        match <[Type; 1]>::try_from(parts) {
            Ok([only]) => Ok(self.widened(start, only)),
            Err(arguments) => self.named_type(start, arguments),
        }
    }

    fn type_atom(&mut self) -> Parsed<Type> {
        let start = self.span();
        let form = if self.eat("{") {
            let fields = self.up_to("}", start, Self::field_type)?;
            check_distinct(fields.iter().map(|(label, _)| label))?;
            TypeForm::Record(fields)
        } else if matches!(self.kind(), Kind::TypeVariable) {
            TypeForm::Variable(self.take_name())
        } else {
            return self.named_type(start, Vec::new());
        };
        self.node(start, form)
    }

    fn field_type(&mut self) -> Parsed<(Name, Type)> {
        let label = self.label()?;
        self.expect(":")?;
        Ok((label, self.ty()?))
    }

    /// `'a`, `('a, 'b)`, or nothing.
    pub(super) fn type_variables(&mut self) -> Parsed<Vec<Name>> {
        if matches!(self.kind(), Kind::TypeVariable) {
            return Ok(vec![self.take_name()]);
        }
        if !self.is("(") || !matches!(self.kind_at(1), Kind::TypeVariable) {
            return Ok(Vec::new());
        }
        let start = self.advance();
        self.up_to(")", start, |parser| match parser.kind() {
            Kind::TypeVariable => Ok(parser.take_name()),
            _ => parser.expected(Wanted::TypeVariable),
        })
    }

    pub(super) fn type_parameters(&mut self) -> Parsed<Vec<TypeParameter>> {
        let parameter =
            |name| TypeParameter { name: Some(name), variance: None, is_injective: false };
        Ok(self.type_variables()?.into_iter().map(parameter).collect())
    }

    /// `'a t`, as an abstract type.
    pub(super) fn type_head(&mut self) -> Parsed<TypeDeclaration> {
        let parameters = self.type_parameters()?;
        if self.is("*") {
            return self.expected(Wanted::TypeName);
        }
        Ok(TypeDeclaration {
            name: self.name(Wanted::TypeName)?,
            parameters,
            manifest: None,
            definition: TypeDefinition::None,
            is_private: false,
        })
    }

    pub(super) fn type_bindings(&mut self) -> Parsed<Vec<TypeDeclaration>> {
        self.separated("and", |parser| {
            let head = parser.type_head()?;
            parser.expect("=")?;
            Ok(TypeDeclaration { manifest: Some(parser.ty()?), ..head })
        })
    }

    /// What follows `datatype`. The flag is whether it is recursive, as a replication is not.
    pub(super) fn datatype(&mut self) -> Parsed<(bool, Vec<TypeDeclaration>)> {
        if self.word_at(1) != "=" || self.word_at(2) != "datatype" {
            return Ok((true, self.datatype_bindings()?));
        }
        let head = self.type_head()?;
        self.eat_all(&["=", "datatype"]);
        let definition = TypeDefinition::Replication(self.path(Wanted::TypeName)?);
        Ok((false, vec![TypeDeclaration { definition, ..head }]))
    }

    /// The datatypes, and then the aliases of their `withtype`.
    pub(super) fn datatype_bindings(&mut self) -> Parsed<Vec<TypeDeclaration>> {
        let mut declarations = self.separated("and", |parser| {
            let head = parser.type_head()?;
            parser.expect("=")?;
            let definition = TypeDefinition::Variant(parser.separated("|", Self::constructor)?);
            Ok(TypeDeclaration { definition, ..head })
        })?;
        declarations.extend(self.after("withtype", Self::type_bindings)?.unwrap_or_default());
        Ok(declarations)
    }

    pub(super) fn constructor(&mut self) -> Parsed<Constructor> {
        let name = self.constructor_name()?;
        let argument = self.after("of", Self::ty)?;
        Ok(Constructor { name, arguments: Arguments::Types(argument.into_iter().collect()) })
    }
}
