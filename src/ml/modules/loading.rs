//! Finding modules by their paths. One of the [`Library`] is checked when it is first named.

use super::Definitions;
use super::error::{Fault, worded};
use super::homes::Home;
use crate::lang::{Diagnostic, Language, Span};
use crate::ml::library::{self, Source};
use crate::ml::parse::{self, Origin};
use crate::ml::syntax::{Item, Name, Path};
use crate::ml::typing::{
    Checker, Env, ErrorKind, ModuleType, Namespace, Result, Signature, SignatureItem, Tycon,
};
use rustc_hash::FxHashMap;
use std::mem::{replace, take};
use std::rc::Rc;

/// The modules of the real libraries that programs name, and that are not here.
const OCAML_ELSEWHERE: &str =
    "Bigarray Callback Digest Ephemeron Gc Genlex Lexing MoreLabels Parsing Str Weak";
const SML_ELSEWHERE: &str = "ARRAY2 BYTE EITHER FN IO OS OS_PROCESS PackWord16Big \
    PackWord16Little PackWord32Big PackWord32Little Random REF TEXT TEXT_IO";

/// As much of the library as has been checked.
#[derive(Default)]
pub struct Library {
    pub definitions: Definitions,
    /// The module that holds it all, whose members need no path.
    pub root: Option<Tycon>,
    pub prelude: Option<Rc<Signature>>,
    /// What each file declares, in the order of checking. One in hand declares nothing yet.
    pub files: Vec<(Rc<str>, Vec<SignatureItem>)>,
    /// Its structures as a program sees them, by their identities.
    public: FxHashMap<Tycon, ModuleType>,
    /// Whether the structure that was last looked into is the library's.
    was_consulted: bool,
}

impl Checker {
    /// A checker with the prelude in scope.
    pub fn with_prelude(language: Language) -> std::result::Result<Checker, Diagnostic> {
        let mut checker = Checker::new(language);
        let root = checker.new_identity();
        checker.types.tycon_mut(root).name = "Stdlib".into();
        checker.modules.library.root = Some(root);
        checker.pervasives = checker.env.clone();
        let text = library::prelude(language);
        let outcome = checker.as_library("Stdlib", text, Span::default(), |this| {
            let mut declared = Vec::new();
            for item in &library_items(text, language)? {
                let mut definitions = Vec::new();
                declared.append(&mut this.item(item, &mut definitions)?);
                this.modules.library.definitions.append(&mut definitions);
                this.pervasives = this.env.clone();
            }
            Ok(declared)
        });
        match outcome {
            Ok(declared) => {
                checker.modules.library.prelude = Some(Rc::new(Signature::new(root, declared)));
                checker.env = checker.pervasives.clone();
                Ok(checker)
            }
            Err(error) => Err(checker.diagnostic(*error)),
        }
    }

    /// Checks a text of the library, whatever is in hand.
    fn as_library<T>(
        &mut self,
        name: &str,
        text: &str,
        span: Span,
        work: impl FnOnce(&mut Checker) -> Result<T>,
    ) -> Result<T> {
        let env = replace(&mut self.env, self.pervasives.clone());
        let in_library = replace(&mut self.in_library, true);
        let level = replace(&mut self.level, 1);
        let phrase = take(&mut self.phrase);
        let current = replace(&mut self.modules.current, self.modules.library.root);
        let path = take(&mut self.modules.path);
        let is_applicative = take(&mut self.modules.is_applicative);
        let outcome = work(self).map_err(|error| {
            let diagnostic = self.diagnostic(*error);
            if diagnostic.is_limit() {
                return worded(Diagnostic::limit(span, diagnostic.message));
            }
            let line = diagnostic.span.line_and_column(text).0;
            self.fault(Fault::Library(name, format!("line {line}: {diagnostic}")), span)
        });
        (self.env, self.in_library, self.level, self.phrase) = (env, in_library, level, phrase);
        (self.modules.current, self.modules.path) = (current, path);
        self.modules.is_applicative = is_applicative;
        outcome
    }

    /// What the library's file of this name declares, if there is one.
    pub fn load(&mut self, name: &Rc<str>, span: Span) -> Result<Vec<SignatureItem>> {
        let files = &self.modules.library.files;
        if let Some((_, declared)) = files.iter().find(|file| file.0 == *name) {
            return Ok(declared.clone());
        }
        let Some(source) = library::source(self.language, name) else { return Ok(Vec::new()) };
        let index = files.len();
        self.modules.library.files.push((name.clone(), Vec::new()));
        let mut definitions = Vec::new();
        let declared = self.as_library(name, source.implementation, span, |this| {
            this.library_file(name, source, &mut definitions)
        })?;
        self.modules.library.definitions.append(&mut definitions);
        self.modules.library.files[index].1 = declared.clone();
        Ok(declared)
    }

    fn library_file(
        &mut self,
        name: &Rc<str>,
        source: Source,
        out: &mut Definitions,
    ) -> Result<Vec<SignatureItem>> {
        let items = library_items(source.implementation, self.language)?;
        if self.is_sml() {
            return self.items(&items, out);
        }
        self.modules.path = self.modules.path.member(name);
        let mut module = self.structure(&items, out)?;
        if let Some(text) = source.interface {
            let span = Span::default();
            let specifications = parse::specifications(text, self.language).map_err(worded)?;
            let wanted = self.signature(&specifications, span)?;
            module = self.coerce(&module, &wanted, out, span)?;
        }
        self.give_name(&module, name);
        Ok(vec![SignatureItem::Module { name: name.clone(), module }])
    }

    /// Whether a type or a module was declared by the library.
    pub fn is_of_library(&self, tycon: Tycon) -> bool {
        let root = self.modules.library.root;
        tycon <= Tycon::REF || self.modules.outwards(Some(tycon)).any(|outer| Some(outer) == root)
    }

    /// The structure that `A.B` names.
    pub fn structure_at(&mut self, names: &[Name]) -> Result<Rc<Signature>> {
        let Some((name, modules)) = names.split_last() else {
            return Ok(Rc::new(Signature::new(self.new_identity(), Vec::new())));
        };
        let module = self.find(Namespace::Module, modules, name)?;
        let structure = self.as_structure(&module, name.span)?;
        let original = self.modules.canonical(structure.identity, &self.types);
        let is_application = matches!(self.modules.home(original), Some(Home::Applied(..)));
        self.modules.library.was_consulted = !is_application && self.is_of_library(original);
        Ok(structure)
    }

    pub(super) fn find_module(&mut self, path: &Path) -> Result<ModuleType> {
        self.find(Namespace::Module, &path.modules, &path.name)
    }

    pub(super) fn find_functor(&mut self, path: &Path) -> Result<ModuleType> {
        self.find(Namespace::Functor, &path.modules, &path.name)
    }

    pub(super) fn find_module_type(&mut self, path: &Path) -> Result<ModuleType> {
        self.find(Namespace::ModuleType, &path.modules, &path.name)
    }

    fn find(&mut self, namespace: Namespace, modules: &[Name], last: &Name) -> Result<ModuleType> {
        let mut outer: Option<Rc<Signature>> = None;
        for (index, name) in modules.iter().enumerate() {
            let module =
                self.member(outer.as_deref(), Namespace::Module, &modules[..index], name)?;
            outer = Some(self.as_structure(&module, name.span)?);
        }
        self.member(outer.as_deref(), namespace, modules, last)
    }

    /// A member of a structure that `path` names, or else of the scope.
    fn member(
        &mut self,
        outer: Option<&Signature>,
        namespace: Namespace,
        path: &[Name],
        name: &Name,
    ) -> Result<ModuleType> {
        let scope: &Env = outer.map_or(&self.env, |outer| outer.scope(&self.types));
        let table = match namespace {
            Namespace::Functor => &scope.functors,
            Namespace::ModuleType => &scope.module_types,
            _ => &scope.modules,
        };
        if let Some(found) = table.get(&name.text) {
            return Ok(found.clone());
        }
        let is_stdlib = outer.is_none() && &*name.text == "Stdlib" && !self.is_sml();
        if is_stdlib && let Some(prelude) = &self.modules.library.prelude {
            return Ok(self.public(&ModuleType::Structure(prelude.clone())));
        }
        let is_root = outer.is_none_or(|outer| Some(outer.identity) == self.modules.library.root);
        if is_root && (self.in_library || !name.text.contains("__")) {
            let declared = self.load(&name.text, name.span)?;
            let is_it =
                |it: &&SignatureItem| it.namespace() == namespace && *it.name() == name.text;
            if let Some(found) = declared.iter().find(is_it).and_then(SignatureItem::module) {
                return Ok(self.public(found));
            }
        }
        let names: Vec<&str> = path.iter().chain([name]).map(|name| &*name.text).collect();
        let elsewhere = if self.is_sml() { SML_ELSEWHERE } else { OCAML_ELSEWHERE };
        self.modules.library.was_consulted = match outer {
            Some(outer) => self.is_of_library(outer.identity),
            None => elsewhere.split(' ').any(|known| known == &*name.text),
        };
        Err(ErrorKind::Unbound(namespace, names.join(".").into()).at(name.span))
    }

    /// A structure of the library without the members that are the library's own.
    fn public(&mut self, module: &ModuleType) -> ModuleType {
        let Some(structure) = module.structure().filter(|_| !self.in_library) else {
            return module.clone();
        };
        let public = self.modules.library.public.entry(structure.identity).or_insert_with(|| {
            let items = structure.items.iter().filter(|item| !item.name().starts_with("__"));
            ModuleType::Structure(Rc::new(Signature::new(
                structure.identity,
                items.cloned().collect(),
            )))
        });
        public.clone()
    }

    /// Whether the path that has just failed to be found was sought in the library.
    pub fn library_lacks(&self, namespace: Namespace, path: &str) -> bool {
        let is_qualified = path.starts_with(char::is_alphabetic) && path.contains('.');
        let is_module = matches!(namespace, Namespace::Module | Namespace::ModuleType);
        self.modules.library.was_consulted && (is_qualified || is_module)
    }
}

fn library_items(text: &str, language: Language) -> Result<Vec<Item>> {
    parse::items(text, language, Origin::Library).map_err(worded)
}
