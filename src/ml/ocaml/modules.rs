//! OCaml's modules, functors and module types.

use super::Parser;
use crate::lang::Span;
use crate::ml::parse::build::name;
use crate::ml::parse::{Feature, Kind, Parsed, Problem, Wanted};
use crate::ml::syntax::{
    Constraint, FunctorParameter, ItemForm, Module, ModuleForm, ModuleType, ModuleTypeForm, Name,
    Node, Path, SpecificationForm,
};

/// A functor's parameters, each with the place where it starts.
type Parameters = Vec<(Span, FunctorParameter)>;

impl Parser<'_> {
    /// `module M (X : S) : T = ..`
    pub(super) fn module_definition(&mut self) -> Parsed<ItemForm> {
        let name = self.declared_module_name()?;
        let parameters = self.functor_parameters()?;
        let signature = self.after(":", Self::module_type)?;
        self.expect("=")?;
        let body = self.module()?;
        let body = self.ascribed(body, signature)?;
        Ok(ItemForm::Modules(vec![(name, self.functors(parameters, body, ModuleForm::Functor)?)]))
    }

    /// `module M (X : S) : T`, or `module M = N`.
    pub(super) fn module_specification(&mut self) -> Parsed<SpecificationForm> {
        let name = self.declared_module_name()?;
        self.refuse_at(":=", Feature::LocalSubstitutions)?;
        if self.eat("=") {
            return Ok(SpecificationForm::ModuleAlias(name, self.module_path()?));
        }
        let parameters = self.functor_parameters()?;
        self.expect(":")?;
        let result = self.module_type()?;
        let signature = self.functors(parameters, result, ModuleTypeForm::Functor)?;
        Ok(SpecificationForm::Module(name, signature))
    }

    /// `module type S = ..`
    pub(super) fn module_type_declaration(&mut self) -> Parsed<(Name, ModuleType)> {
        let start = self.advance();
        self.keyword()?;
        let name = self.module_type_name()?;
        self.refuse_at(":=", Feature::LocalSubstitutions)?;
        if !self.is("=") && !self.is("sig") && !self.is(":") {
            return Err(Problem::Unsupported(Feature::AbstractModuleTypes).at(self.since(start)));
        }
        self.expect("=")?;
        Ok((name, self.module_type()?))
    }

    fn declared_module_name(&mut self) -> Parsed<Name> {
        self.keyword()?;
        self.refuse_at("rec", Feature::RecursiveModules)?;
        self.module_name()
    }

    fn module_name(&mut self) -> Parsed<Name> {
        if self.is("_") { Ok(self.take_name()) } else { self.capitalised(Wanted::ModuleName) }
    }

    fn module_type_name(&mut self) -> Parsed<Name> {
        match self.kind() {
            Kind::Name | Kind::Capitalised => Ok(self.take_name()),
            _ => self.expected(Wanted::Signature),
        }
    }

    fn functor_parameters(&mut self) -> Parsed<Parameters> {
        let mut parameters = Vec::new();
        while self.is("(") {
            let start = self.advance();
            let mut parameter = FunctorParameter::Unit;
            if !self.is(")") {
                let name = self.module_name()?;
                self.expect(":")?;
                parameter = FunctorParameter::Named(name, Box::new(self.module_type()?));
            }
            self.close(")", start)?;
            parameters.push((start, parameter));
        }
        Ok(parameters)
    }

    /// One functor for each parameter, around the body.
    fn functors<Form>(
        &mut self,
        parameters: Parameters,
        mut body: Node<Form>,
        functor: fn(FunctorParameter, Box<Node<Form>>) -> Form,
    ) -> Parsed<Node<Form>> {
        for (start, parameter) in parameters.into_iter().rev() {
            body = self.node(start, functor(parameter, Box::new(body)))?;
        }
        Ok(body)
    }

    /// `functor (X : S) -> ..`, as a module or as a module type.
    fn functor<Form>(
        &mut self,
        body: fn(&mut Self) -> Parsed<Node<Form>>,
        form: fn(FunctorParameter, Box<Node<Form>>) -> Form,
    ) -> Parsed<Node<Form>> {
        let start = self.advance();
        if !self.is("(") {
            return self.expected(Wanted::Parameter);
        }
        let parameters = self.functor_parameters()?;
        self.expect("->")?;
        let body = body(self)?;
        let whole = self.functors(parameters, body, form)?;
        Ok(self.widened(start, whole))
    }

    fn ascribed(&mut self, module: Module, signature: Option<ModuleType>) -> Parsed<Module> {
        let Some(signature) = signature else { return Ok(module) };
        let start = module.span.to(signature.span);
        self.node(start, ModuleForm::Ascribed { module: module.into(), signature, is_opaque: true })
    }

    pub(super) fn module(&mut self) -> Parsed<Module> {
        self.nested(|parser| {
            let head = match parser.word() {
                "functor" => return parser.functor(Self::module, ModuleForm::Functor),
                "(" => parser.bracketed_module(),
                _ => parser.module_atom(),
            }?;
            parser.module_applications(head)
        })
    }

    fn module_applications(&mut self, mut module: Module) -> Parsed<Module> {
        while self.is("(") {
            let is_unit = self.eat_all(&["(", ")"]);
            let argument = if is_unit { None } else { Some(Box::new(self.bracketed_module()?)) };
            module = self.node(module.span, ModuleForm::Apply(Box::new(module), argument))?;
        }
        Ok(module)
    }

    fn module_atom(&mut self) -> Parsed<Module> {
        let start = self.span();
        let form = if self.eat("struct") {
            let items = self.nested(Self::items)?;
            self.close("end", start)?;
            ModuleForm::Structure(items)
        } else if matches!(self.kind(), Kind::Capitalised) {
            ModuleForm::Path(self.module_path()?)
        } else {
            return self.expected(Wanted::Module);
        };
        self.node(start, form)
    }

    fn bracketed_module(&mut self) -> Parsed<Module> {
        let start = self.advance();
        self.refuse_at("val", Feature::FirstClassModules)?;
        let inner = self.module()?;
        let signature = self.after(":", Self::module_type)?;
        self.close(")", start)?;
        let inner = self.ascribed(inner, signature)?;
        Ok(self.widened(start, inner))
    }

    pub(super) fn module_type(&mut self) -> Parsed<ModuleType> {
        self.nested(|parser| {
            if parser.is("functor") {
                return parser.functor(Self::module_type, ModuleTypeForm::Functor);
            }
            let head = parser.module_type_atom()?;
            parser.module_type_suffixes(head)
        })
    }

    fn module_type_suffixes(&mut self, mut signature: ModuleType) -> Parsed<ModuleType> {
        let start = signature.span;
        while self.eat("with") {
            let constraints = self.separated("and", Self::constraint)?;
            signature = self.node(start, ModuleTypeForm::With(signature.into(), constraints))?;
        }
        let Some(result) = self.after("->", Self::module_type)? else { return Ok(signature) };
        let parameter = FunctorParameter::Named(name("_", start), Box::new(signature));
        self.node(start, ModuleTypeForm::Functor(parameter, Box::new(result)))
    }

    fn module_type_atom(&mut self) -> Parsed<ModuleType> {
        let start = self.span();
        let form = if self.eat("(") {
            let inner = self.module_type()?;
            self.close(")", start)?;
            return Ok(self.widened(start, inner));
        } else if self.eat("sig") {
            let specifications = self.nested(Self::specifications)?;
            self.close("end", start)?;
            ModuleTypeForm::Signature(specifications)
        } else if self.eat_all(&["module", "type", "of"]) {
            ModuleTypeForm::Of(Box::new(self.module()?))
        } else {
            let modules = self.qualifiers();
            self.refuse_application()?;
            ModuleTypeForm::Path(Path { modules, name: self.module_type_name()? })
        };
        self.node(start, form)
    }

    fn constraint(&mut self) -> Parsed<Constraint> {
        if self.eat("module") {
            self.refuse_at("type", Feature::ModuleTypeConstraints)?;
            let path = self.module_path()?;
            let substitutes = self.substitutes()?;
            let module = self.module_path()?;
            self.refuse_at("(", Feature::ApplicationsInPaths)?;
            return Ok(Constraint::Module { path, module, substitutes });
        }
        if !self.eat("type") {
            return self.expected(Wanted::Constraint);
        }
        let parameters = self.type_parameters()?;
        let path = self.type_path()?;
        let substitutes = self.substitutes()?;
        self.refuse_at("private", Feature::PrivateConstraints)?;
        let ty = self.ty()?;
        self.refuse_at("constraint", Feature::TypeConstraints)?;
        Ok(Constraint::Type { path, parameters, ty, substitutes })
    }

    /// Passes `:=` or `=`.
    fn substitutes(&mut self) -> Parsed<bool> {
        if self.eat(":=") { Ok(true) } else { self.expect("=").map(|()| false) }
    }
}
