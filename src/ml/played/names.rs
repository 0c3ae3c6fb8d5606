//! The [`Names`] by which a client, written after the end of a file, knows types and exceptions.

use super::Subject;
use crate::lang::interface::Name;
use crate::ml::library::home_of_exception;
use crate::ml::typing::{
    Checker, Exception, ModuleType, Signature, SignatureItem, Tycon, TypeDefinition, Value,
};
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Names {
    /// By the type constructors that are no aliases.
    pub types: FxHashMap<Tycon, TypeName>,
    pub exceptions: Vec<(Name, Exception)>,
    pub argument_types: Vec<Supplied>,
}

/// A type that the client declares, to apply a functor.
pub struct Supplied {
    pub functor: Name,
    pub name: Name,
    pub tycon: Tycon,
}

pub struct TypeName {
    /// The modules that lead to it, each with its dot.
    pub prefix: String,
    pub name: Name,
    /// Whether its constructors or fields come with that name, and can be used to make values.
    pub is_defined: bool,
    /// Whether it is a type of a functor's argument, which the client supplies.
    pub is_of_client: bool,
}

/// Where the structure in hand stands.
#[derive(Clone, Copy, PartialEq)]
enum Place {
    File,
    /// In a functor that the file supplies, or in what it passes to one of the client's.
    Module,
    Client,
}

impl Names {
    pub(super) fn new(
        checker: &mut Checker,
        file: &ModuleType,
        path: Option<&str>,
        subject: &Subject,
    ) -> Names {
        let mut names = Names::default();
        // A type is best known by its name in what is played.
        if let (Some(path), Subject::Module(ModuleType::Structure(played))) = (path, subject) {
            names.add_types(checker, played, &format!("{path}."), Place::File);
        }
        let Some(file) = file.structure() else { return names };
        let mut library = Vec::new();
        for (name, declared) in &checker.modules.library.files {
            library.extend(declared.iter().filter(|_| !name.contains("__")).cloned());
        }
        library.sort_by(|a, b| a.name().cmp(b.name()));
        let prelude = checker.modules.library.prelude.iter().flat_map(|prelude| &prelude.items);
        let library = Signature::new(file.identity, prelude.cloned().chain(library).collect());
        names.add_types(checker, file, "", Place::File);
        names.add_exceptions(checker, file, "");
        names.add_library(checker, &library, file);
        if let Subject::Module(played) = subject {
            names.add_functors(checker, played, path.unwrap_or_default(), Place::Module);
        }
        names
    }

    /// What the file hides of OCaml's library is still within `Stdlib`. Of the Basis, only the
    /// exceptions are known by their structures.
    fn add_library(&mut self, checker: &mut Checker, library: &Signature, file: &Signature) {
        let scope = file.scope(&checker.types);
        let mut own = Names::default();
        for item in &library.items {
            let is_hidden = match item {
                SignatureItem::Type { name, tycon, .. } => {
                    let constructors = checker.types.tycon(*tycon).definition.constructors();
                    scope.types.contains_key(name)
                        || constructors.iter().any(|it| scope.values.contains_key(&it.name))
                }
                SignatureItem::Exception { name, .. } => scope.values.contains_key(name),
                SignatureItem::Module { name, .. } => scope.modules.contains_key(name),
                _ => continue,
            };
            let home = home_of_exception(checker.language, item.name());
            let is_exception = matches!(item, SignatureItem::Exception { .. });
            if is_hidden && checker.is_sml() && (!is_exception || scope.modules.contains_key(home))
            {
                continue;
            }
            let prefix = &if is_hidden { format!("{home}.") } else { String::new() };
            let alone = Signature::new(library.identity, vec![item.clone()]);
            own.add_types(checker, &alone, prefix, Place::File);
            own.add_exceptions(checker, &alone, prefix);
        }
        self.types.extend(own.types);
        let first = self.exceptions.len();
        for (name, exception) in own.exceptions {
            if self.exceptions[first..].iter().all(|known| known.1.access != exception.access) {
                self.exceptions.push((name, exception));
            }
        }
    }

    fn add_types(&mut self, checker: &mut Checker, module: &Signature, prefix: &str, place: Place) {
        for item in &module.items {
            let SignatureItem::Type { name, tycon, .. } = item else { continue };
            let info = checker.types.tycon(*tycon);
            let is_defined =
                !matches!(info.definition, TypeDefinition::Abstract) && !info.is_private;
            let is_of_client = place == Place::Client && info.manifest.is_none();
            let original = checker.representative(*tycon);
            if self.types.get(&original).is_none_or(|known| is_defined && !known.is_defined) {
                let (prefix, name) = (prefix.to_string(), name.clone());
                self.types.insert(original, TypeName { prefix, name, is_defined, is_of_client });
            }
        }
        for item in &module.items {
            if let SignatureItem::Module { name, module: ModuleType::Structure(inner) } = item {
                self.add_types(checker, inner, &format!("{prefix}{name}."), place);
            }
        }
    }

    fn add_exceptions(&mut self, checker: &Checker, module: &Signature, prefix: &str) {
        let scope = module.scope(&checker.types);
        for item in &module.items {
            match item {
                SignatureItem::Exception { name, exception } => {
                    if matches!(scope.values.get(name), Some(Value::Exception(_))) {
                        self.exceptions.push((format!("{prefix}{name}").into(), exception.clone()));
                    }
                }
                SignatureItem::Module { name, module: ModuleType::Structure(inner) } => {
                    self.add_exceptions(checker, inner, &format!("{prefix}{name}."));
                }
                _ => {}
            }
        }
    }

    /// Names the types of the functors within a module, which stands in `place`. Those of a result
    /// are named after its functor.
    fn add_functors(
        &mut self,
        checker: &mut Checker,
        module: &ModuleType,
        path: &str,
        place: Place,
    ) {
        let functor = match module {
            ModuleType::Functor(functor) => functor,
            ModuleType::Structure(structure) => {
                for item in structure.items.iter().filter(|item| item.is_module()) {
                    let path = format!("{}{}", dotted(path), item.name());
                    if let Some(inner) = item.module() {
                        self.add_functors(checker, inner, &path, place);
                    }
                }
                return;
            }
        };
        let other = if place == Place::Client { Place::Module } else { Place::Client };
        if let Some(parameter) = &functor.parameter {
            let name = parameter_name(checker, parameter);
            if let Some(structure) = parameter.structure() {
                self.add_types(checker, structure, &dotted(&name), other);
                self.add_supplied(structure, path, &dotted(&name));
            }
            self.add_functors(checker, parameter, &name, other);
        }
        if let Some(structure) = functor.result.structure() {
            self.add_types(checker, structure, &dotted(path), place);
        }
        self.add_functors(checker, &functor.result, path, place);
    }

    fn add_supplied(&mut self, argument: &Signature, functor: &str, prefix: &str) {
        for item in &argument.items {
            let name = format!("{prefix}{}", item.name());
            match item {
                SignatureItem::Type { tycon, .. } => {
                    let (functor, name) = (functor.into(), name.into());
                    self.argument_types.push(Supplied { functor, name, tycon: *tycon });
                }
                SignatureItem::Module { module: ModuleType::Structure(inner), .. } => {
                    self.add_supplied(inner, functor, &dotted(&name));
                }
                _ => {}
            }
        }
    }
}

/// One that has no name of its own is given one, for a client to know its members by.
pub fn parameter_name(checker: &Checker, parameter: &ModuleType) -> Name {
    match &checker.types.tycon(parameter.identity()).name {
        name if ["", "_"].contains(&&**name) => "Argument".into(),
        name => name.clone(),
    }
}

fn dotted(path: &str) -> String {
    if path.is_empty() { String::new() } else { format!("{path}.") }
}
