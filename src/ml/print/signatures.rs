//! Printing a signature, with an item a line. OCaml's is that of `ocamlc -i`, but for white space.

use super::Printer;
use super::types::Place;
use crate::ml::modules::types_of;
use crate::ml::typing::{
    Arguments, Equality, Field, Functor, ModuleType, SignatureItem, Tycon, TyconInfo, Type,
    TypeDefinition, TypeId, Variance,
};

const OCAML_WORD_OPERATORS: [&str; 8] = ["or", "mod", "land", "lor", "lxor", "lsl", "lsr", "asr"];

impl Printer<'_> {
    fn new_line(&mut self) {
        self.text(&format!("\n{:1$}", "", self.indent));
    }

    fn keyword(&mut self, ocaml: &str, sml: &str) {
        self.text(if self.checker.is_sml() { sml } else { ocaml });
    }

    /// Each on a new line.
    pub(super) fn items(&mut self, items: &[SignatureItem]) {
        for (index, item) in items.iter().enumerate() {
            if self.is_full(0) {
                continue;
            }
            self.new_line();
            let follows_type = index > 0 && matches!(items[index - 1], SignatureItem::Type { .. });
            self.item(item, &items[index + 1..], follows_type);
        }
    }

    pub(super) fn item(
        &mut self,
        item: &SignatureItem,
        later: &[SignatureItem],
        follows_type: bool,
    ) {
        match item {
            SignatureItem::Value { name, scheme, .. } => {
                let is_word = |c: char| c.is_alphanumeric() || matches!(c, '_' | '\'');
                let is_plain =
                    name.chars().all(is_word) && !OCAML_WORD_OPERATORS.contains(&&**name);
                match is_plain || self.checker.is_sml() {
                    true => self.text(&format!("val {name} : ")),
                    false => self.text(&format!("val ( {name} ) : ")),
                }
                self.begin(&[*scheme]);
                self.ty(*scheme);
            }
            SignatureItem::Type { name, tycon, joins_previous } => {
                self.type_keyword(name, *tycon, *joins_previous && follows_type, later);
                self.declaration(name, *tycon);
            }
            SignatureItem::Exception { name, exception } => {
                self.text("exception ");
                self.begin(&exception.arguments.types());
                self.constructor(name, &exception.arguments);
            }
            SignatureItem::Module { name, module } | SignatureItem::Functor { name, module } => {
                let is_functor = matches!(module, ModuleType::Functor(_));
                self.keyword("module ", if is_functor { "functor " } else { "structure " });
                self.text(name);
                let identity = self.checker.modules.identity(module.identity());
                let alias = identity.filter(|it| it.is_alias).and_then(|it| it.same_as);
                if let Some(original) = alias.filter(|&original| !self.is_hidden(original)) {
                    self.text(" = ");
                    return self.path(original, 0);
                }
                self.keyword(" : ", if is_functor { " " } else { " : " });
                self.module_type(module);
            }
            SignatureItem::ModuleType { name, module_type } => {
                self.keyword("module type ", "signature ");
                self.text(&format!("{name} = "));
                self.module_type(module_type);
            }
        }
    }

    fn type_keyword(&mut self, name: &str, tycon: Tycon, joins: bool, later: &[SignatureItem]) {
        let info = self.checker.types.tycon(tycon);
        if self.checker.is_sml() {
            let is_equality = info.manifest.is_none() && info.equality != Equality::Never;
            return self.text(match info.definition {
                TypeDefinition::Abstract if is_equality => "eqtype ",
                TypeDefinition::Abstract => "type ",
                _ => "datatype ",
            });
        }
        if joins {
            return self.text("and ");
        }
        let group = later.iter().map_while(|item| match item {
            SignatureItem::Type { tycon, joins_previous: true, .. } => Some(*tycon),
            _ => None,
        });
        let is_nonrec =
            group.chain([tycon]).any(|member| self.mentions_namesake(member, name, tycon));
        self.text(if is_nonrec { "type nonrec " } else { "type " });
    }

    /// Whether a type's manifest mentions an outer type that is printed just as `own` is.
    fn mentions_namesake(&self, member: Tycon, name: &str, own: Tycon) -> bool {
        let types = &self.checker.types;
        let mut pending: Vec<TypeId> = types.tycon(member).manifest.into_iter().collect();
        while let Some(ty) = pending.pop().filter(|_| types.step(0)) {
            if let &Type::Apply(other, _) = types.get(ty)
                && other != own
                && &*types.tycon(other).name == name
                && self.leading_to(other).next().is_none()
            {
                return true;
            }
            pending.extend(types.parts(ty));
        }
        false
    }

    fn declaration(&mut self, name: &str, tycon: Tycon) {
        let info = self.checker.types.tycon(tycon);
        let is_abstract = matches!(info.definition, TypeDefinition::Abstract);
        self.begin(&info.parameters);
        self.begin_aliases(&[types_of(&info.definition), Vec::from_iter(info.manifest)].concat());
        self.parameters(info);
        self.text(name);
        let private = if info.is_private { "private " } else { "" };
        let is_shown = |&manifest: &TypeId| {
            (is_abstract || !self.checker.is_sml()) && !self.is_nameless_alias(manifest)
        };
        if let Some(manifest) = info.manifest.filter(is_shown) {
            self.text(" = ");
            self.text(if is_abstract { private } else { "" });
            self.ty(manifest);
        }
        match &info.definition {
            TypeDefinition::Abstract => {}
            TypeDefinition::Record(fields) => {
                self.text(&format!(" = {private}"));
                self.fields(fields);
            }
            TypeDefinition::Variant(constructors) => {
                self.text(&format!(
                    " = {private}{}",
                    if constructors.is_empty() { "|" } else { "" }
                ));
                self.separated(constructors, " | ", |this, each| {
                    this.constructor(&each.name, &each.arguments);
                });
            }
        }
    }

    /// Whether a manifest says only that a type is one that has no other name.
    fn is_nameless_alias(&self, manifest: TypeId) -> bool {
        let &Type::Apply(tycon, _) = self.checker.types.get(manifest) else { return false };
        self.is_hidden(tycon) && self.checker.types.tycon(tycon).expansion().is_none()
    }

    fn parameters(&mut self, info: &TyconInfo) {
        let is_abstract = matches!(info.definition, TypeDefinition::Abstract);
        let is_declared = is_abstract && info.manifest.is_none() || info.is_private;
        let shows_variance = is_declared && !self.checker.is_sml();
        let parameters: Vec<_> =
            info.parameters.iter().zip(&info.variance).zip(&info.injective).collect();
        self.arguments(&parameters, |this, &((&parameter, &variance), &is_injective)| {
            match variance {
                Variance::COVARIANT if shows_variance => this.text("+"),
                Variance::CONTRAVARIANT if shows_variance => this.text("-"),
                _ => {}
            }
            this.text(if is_injective && shows_variance { "!" } else { "" });
            let is_unused = variance == Variance::UNUSED || is_abstract && info.manifest.is_none();
            match this.checker.types.get(parameter) {
                Type::Variable(it) if it.name.is_none() && is_unused => this.text("_"),
                _ => this.ty(parameter),
            }
        });
    }

    fn constructor(&mut self, name: &str, arguments: &Arguments) {
        self.text(if name == "::" && !self.checker.is_sml() { "(::)" } else { name });
        self.text(if arguments.is_empty() { "" } else { " of " });
        match arguments {
            Arguments::Record(fields) => self.fields(fields),
            Arguments::Types(types) => {
                let is_whole = self.checker.is_sml() && types.len() == 1;
                let place = if is_whole { Place::Any } else { Place::Factor };
                self.separated(types, " * ", |this, &ty| this.placed(ty, place));
            }
        }
    }

    fn fields(&mut self, fields: &[Field]) {
        self.text("{ ");
        for field in fields {
            self.text(if field.is_mutable { "mutable " } else { "" });
            self.text(&format!("{} : ", field.name));
            self.quantifiers(&field.quantified);
            self.ty(field.ty);
            self.text("; ");
        }
        self.text("}");
    }

    /// The name of the module type that a module was given, if a path leads to it.
    fn written_as(&self, module: &ModuleType) -> Option<Tycon> {
        let named = self.checker.modules.identity(module.identity())?.written_as?;
        (!self.is_hidden(named)).then_some(named)
    }

    fn module_type(&mut self, module: &ModuleType) {
        if let Some(named) = self.written_as(module) {
            return self.path(named, 0);
        }
        self.around.push(module.identity());
        match module {
            ModuleType::Structure(structure) if structure.items.is_empty() => self.text("sig end"),
            ModuleType::Structure(structure) => {
                self.text("sig");
                self.indent += 2;
                self.items(&structure.items);
                self.indent -= 2;
                self.new_line();
                self.text("end");
            }
            ModuleType::Functor(functor) => self.functor(functor, false),
        }
        self.around.pop();
    }

    /// `continues` is for one that follows `functor (X : S)`, with no arrow yet.
    fn functor(&mut self, functor: &Functor, continues: bool) {
        let outer = self.around.len();
        self.around.push(functor.identity);
        let parameter = functor.parameter.as_ref();
        let name = parameter.map_or("", |it| &self.checker.types.tycon(it.identity()).name);
        if let Some(parameter) = parameter.filter(|_| name == "_") {
            let is_bracketed =
                parameter.structure().is_none() && self.written_as(parameter).is_none();
            self.text(if continues { " -> " } else { "" });
            self.text(if is_bracketed { "(" } else { "" });
            self.module_type(parameter);
            self.text(if is_bracketed { ") -> " } else { " -> " });
            self.module_type(&functor.result);
            return self.around.truncate(outer);
        }
        self.keyword(if continues { " (" } else { "functor (" }, "(");
        match parameter {
            Some(ModuleType::Structure(opened)) if name.is_empty() => {
                self.around.push(opened.identity);
                self.indent += 2;
                self.items(&opened.items);
                self.indent -= 2;
                self.new_line();
            }
            Some(parameter) => {
                self.text(&format!("{name} : "));
                self.module_type(parameter);
            }
            None => {}
        }
        self.text(")");
        match &functor.result {
            ModuleType::Functor(inner) if self.written_as(&functor.result).is_none() => {
                self.functor(inner, true);
            }
            result => {
                self.keyword(" -> ", " : ");
                self.module_type(result);
            }
        }
        self.around.truncate(outer);
    }
}
