//! The items of OCaml's structures and signatures.

use super::Parser;
use crate::ml::parse::build::name;
use crate::ml::parse::{Feature, Kind, Origin, Parsed, Problem, Wanted};
use crate::ml::syntax::{
    ExceptionDeclaration, Item, ItemForm, Literal, Name, Path, Specification, SpecificationForm,
    Type,
};

impl Parser<'_> {
    /// Up to a token that starts none. An expression stands only at the start or after `;;`.
    pub(super) fn items(&mut self) -> Parsed<Vec<Item>> {
        let mut items = Vec::new();
        let mut may_be_expression = true;
        loop {
            if self.eat(";;") {
                may_be_expression = true;
                continue;
            }
            match self.item(may_be_expression)? {
                Some(item) => items.push(item),
                None => return Ok(items),
            }
            may_be_expression = false;
        }
    }

    fn item(&mut self, may_be_expression: bool) -> Parsed<Option<Item>> {
        let is_local = matches!(self.word_at(1), "open" | "module" | "exception");
        let rule = match self.word() {
            "let" if !is_local => return self.top_level_let(may_be_expression).map(Some),
            "type" => Self::type_definitions,
            "exception" => Self::exception_definition,
            "external" => Self::primitive,
            "module" if self.word_at(1) == "type" => Self::module_type_definition,
            "module" => Self::module_definition,
            "open" => Self::open,
            "include" => Self::include,
            "#" => return self.refuse(Feature::Directives),
            "effect" if self.word_at(2) == ":" => return self.refuse(Feature::EffectHandlers),
            _ if !self.starts_expression() => return Ok(None),
            _ if may_be_expression || matches!(self.kind(), Kind::Invalid(_)) => Self::evaluation,
            _ => return self.fail(Problem::ExpressionAfterDefinition),
        };
        let start = self.span();
        let form = rule(self)?;
        self.node(start, form).map(Some)
    }

    fn evaluation(&mut self) -> Parsed<ItemForm> {
        self.sequence().map(ItemForm::Expression)
    }

    fn top_level_let(&mut self, may_be_expression: bool) -> Parsed<Item> {
        let start = self.span();
        let item = self.let_item()?;
        if self.is("in") && !may_be_expression {
            return self.fail(Problem::InAfterDefinition);
        }
        if !self.eat("in") {
            return Ok(item);
        }
        let whole = self.sequence_after(start, vec![item])?;
        self.node(start, ItemForm::Expression(whole))
    }

    fn type_definitions(&mut self) -> Parsed<ItemForm> {
        let (is_recursive, declarations) = self.type_declarations()?;
        Ok(ItemForm::Types { is_recursive, declarations })
    }

    pub(super) fn exception_definition(&mut self) -> Parsed<ItemForm> {
        self.keyword()?;
        let declaration = if self.word_at(1) == "=" {
            let name = self.constructor_name()?;
            self.advance();
            let original = Path { modules: self.qualifiers(), name: self.constructor_name()? };
            ExceptionDeclaration::Alias(name, original)
        } else {
            ExceptionDeclaration::New(self.constructor()?)
        };
        Ok(ItemForm::Exceptions(vec![declaration]))
    }

    /// `val x : t`, or the same start of an `external`.
    fn value_description(&mut self) -> Parsed<(Name, Type)> {
        if self.origin == Origin::User {
            self.refuse_at("external", Feature::Externals)?;
        }
        self.keyword()?;
        let name = self.value_name()?;
        self.expect(":")?;
        Ok((name, self.ty()?))
    }

    fn primitive(&mut self) -> Parsed<ItemForm> {
        let (name, ty) = self.value_description()?;
        Ok(ItemForm::Primitive { name, ty, primitive: self.primitive_name()? })
    }

    fn primitive_name(&mut self) -> Parsed<Name> {
        self.expect("=")?;
        let Kind::Literal(Literal::Text(bytes)) = self.kind() else {
            return self.expected(Wanted::String);
        };
        let primitive = name(&String::from_utf8_lossy(bytes), self.span());
        while matches!(self.kind(), Kind::Literal(Literal::Text(_))) {
            self.advance();
        }
        Ok(primitive)
    }

    pub(super) fn open(&mut self) -> Parsed<ItemForm> {
        self.keyword()?;
        self.eat("!");
        Ok(ItemForm::Open(vec![self.module()?]))
    }

    fn include(&mut self) -> Parsed<ItemForm> {
        self.keyword()?;
        self.module().map(ItemForm::Include)
    }

    fn module_type_definition(&mut self) -> Parsed<ItemForm> {
        Ok(ItemForm::ModuleTypes(vec![self.module_type_declaration()?]))
    }

    /// Up to a token that starts none.
    pub(super) fn specifications(&mut self) -> Parsed<Vec<Specification>> {
        let mut specifications = Vec::new();
        loop {
            while self.eat(";;") {}
            let rule = match self.word() {
                "module" if self.word_at(1) != "type" => Self::module_specification,
                "module" | "include" => Self::signature_specification,
                "val" | "external" | "type" | "exception" | "open" => Self::core_specification,
                _ => return Ok(specifications),
            };
            let start = self.span();
            let form = rule(self)?;
            specifications.push(self.node(start, form)?);
        }
    }

    fn signature_specification(&mut self) -> Parsed<SpecificationForm> {
        if self.eat("include") {
            return self.module_type().map(SpecificationForm::Include);
        }
        let (name, signature) = self.module_type_declaration()?;
        Ok(SpecificationForm::ModuleType(name, signature))
    }

    fn core_specification(&mut self) -> Parsed<SpecificationForm> {
        Ok(match self.word() {
            "type" => {
                let (is_recursive, declarations) = self.type_declarations()?;
                SpecificationForm::Types { is_recursive, declarations }
            }
            "exception" => {
                self.keyword()?;
                SpecificationForm::Exception(self.constructor()?)
            }
            "open" => {
                self.keyword()?;
                self.eat("!");
                SpecificationForm::Open(self.module_path()?)
            }
            keyword => {
                let (name, ty) = self.value_description()?;
                if keyword == "external" {
                    self.primitive_name()?;
                }
                SpecificationForm::Value(name, ty)
            }
        })
    }
}
