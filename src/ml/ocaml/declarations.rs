//! OCaml's declarations of types and exceptions, which structures and signatures share.

use super::Parser;
use crate::ml::parse::build::{name, place};
use crate::ml::parse::{Feature, Kind, Parsed, Problem, Wanted};
use crate::ml::syntax::{
    Arguments, Constructor, FieldDeclaration, Name, TypeDeclaration, TypeDefinition, TypeParameter,
    Variance,
};

impl Parser<'_> {
    /// From `type` on. The flag is whether they are recursive.
    pub(super) fn type_declarations(&mut self) -> Parsed<(bool, Vec<TypeDeclaration>)> {
        self.keyword()?;
        let is_recursive = !self.eat("nonrec");
        Ok((is_recursive, self.separated("and", Self::type_declaration)?))
    }

    fn type_declaration(&mut self) -> Parsed<TypeDeclaration> {
        let mut declaration = TypeDeclaration {
            parameters: self.type_parameters()?,
            name: self.declared_type_name()?,
            manifest: None,
            definition: TypeDefinition::None,
            is_private: false,
        };
        self.refuse_at(":=", Feature::LocalSubstitutions)?;
        if self.eat("=") {
            self.type_equation(&mut declaration)?;
        }
        self.refuse_at("constraint", Feature::TypeConstraints)?;
        Ok(declaration)
    }

    fn declared_type_name(&mut self) -> Parsed<Name> {
        let path = self.lowercase_path(Wanted::TypeName)?;
        match path.modules.first() {
            Some(module) if &*module.text == "Effect" => {
                Err(Problem::Unsupported(Feature::EffectHandlers).at(place(&path)))
            }
            _ if self.is("+=") => self.refuse(Feature::ExtensibleVariants),
            Some(_) => self.expected(Wanted::Word("+=")),
            None => Ok(path.name),
        }
    }

    /// What follows the first `=`.
    fn type_equation(&mut self, declaration: &mut TypeDeclaration) -> Parsed<()> {
        declaration.is_private = self.eat("private");
        if !self.starts_definition() {
            declaration.manifest = Some(self.ty()?);
            if declaration.is_private || !self.eat("=") {
                return Ok(());
            }
            declaration.is_private = self.eat("private");
        }
        self.refuse_at("..", Feature::ExtensibleVariants)?;
        declaration.definition = if self.is("{") {
            TypeDefinition::Record(self.field_declarations()?)
        } else if self.eat("|") && !self.starts_constructor() && !self.starts_brackets() {
            TypeDefinition::Variant(Vec::new())
        } else {
            TypeDefinition::Variant(self.separated("|", Self::constructor)?)
        };
        Ok(())
    }

    fn starts_definition(&self) -> bool {
        match self.kind() {
            Kind::Capitalised => !matches!(self.word_at(1), "." | "("),
            _ if matches!(self.word(), "{" | "|" | "..") => true,
            _ => self.starts_constructor() || self.starts_brackets(),
        }
    }

    /// Whether one of the constructors that are written with brackets is next.
    fn starts_brackets(&self) -> bool {
        self.are(&["[", "]"]) || self.are(&["(", ")"]) || self.are(&["(", "::"])
    }

    pub(super) fn type_parameters(&mut self) -> Parsed<Vec<TypeParameter>> {
        let start = self.span();
        if self.eat("(") {
            let parameters = self.separated(",", Self::type_parameter)?;
            self.close(")", start)?;
            return Ok(parameters);
        }
        match self.kind() {
            Kind::TypeVariable | Kind::Infix | Kind::Prefix if !self.is("=") => {}
            _ if self.is("_") => {}
            _ => return Ok(Vec::new()),
        }
        Ok(vec![self.type_parameter()?])
    }

    /// A `!` says that the type is injective, which only GADTs can observe.
    fn type_parameter(&mut self) -> Parsed<TypeParameter> {
        let mut is_injective = self.eat("!");
        let variance = match self.word() {
            "+" | "+!" | "!+" => Some(Variance::Positive),
            "-" | "-!" | "!-" => Some(Variance::Negative),
            _ => None,
        };
        if variance.is_some() {
            is_injective |= self.word().contains('!');
            self.advance();
            is_injective |= self.eat("!");
        }
        let name = if self.eat("_") { None } else { Some(self.type_variable()?) };
        Ok(TypeParameter { name, variance, is_injective })
    }

    pub(super) fn constructor(&mut self) -> Parsed<Constructor> {
        let name = self.declared_constructor_name()?;
        self.refuse_at(":", Feature::Gadts)?;
        let arguments = if !self.eat("of") {
            Arguments::Types(Vec::new())
        } else if self.is("{") {
            Arguments::Record(self.field_declarations()?)
        } else {
            Arguments::Types(self.separated("*", Self::applied_type)?)
        };
        if self.is("->") {
            return self.fail(Problem::FunctionInConstructor);
        }
        Ok(Constructor { name, arguments })
    }

    fn declared_constructor_name(&mut self) -> Parsed<Name> {
        if self.are(&["(", ")"]) {
            return self.refuse(Feature::RedefinedUnit);
        }
        self.grammar.has_own_lists |= self.starts_brackets();
        let start = self.span();
        if self.eat_all(&["[", "]"]) {
            Ok(name("[]", self.since(start)))
        } else {
            self.constructor_name()
        }
    }

    fn field_declarations(&mut self) -> Parsed<Vec<FieldDeclaration>> {
        let start = self.advance();
        if self.is("}") {
            return self.expected(Wanted::Field);
        }
        self.up_to("}", start, |parser| {
            let is_mutable = parser.eat("mutable");
            let name = parser.lowercase(Wanted::Field)?;
            parser.expect(":")?;
            Ok(FieldDeclaration { name, is_mutable, ty: parser.polymorphic_type()? })
        })
    }
}
