//! The way from an [`Input`] to its signature, or to a program in the core.

use super::parse::{self, Origin};
use super::played::{self, Played};
use super::print::SIGNATURE_BYTES;
use super::resolved::{Definition, Expr, Resolved};
use super::syntax::{Item, ItemForm, Specification};
use super::typing::{
    self, Checker, ErrorKind, Feature, ModuleType, Namespace, Noted, SignatureItem, TypeId,
};
use super::{agreement, elaborate, probes};
use crate::lang::core::Program;
use crate::lang::interface::{Interface, MlType};
use crate::lang::symbols::Symbols;
use crate::lang::{Diagnostic, Language, Span, Which};

#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    pub language: Language,
    pub text: &'a str,
    /// The text of its `.mli` or `.sig`.
    pub interface: Option<&'a str>,
    /// The path of the one value or module to play.
    pub export: Option<&'a str>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// The program gives `()`.
    Run,
    Play,
    /// It is run and played at once: its last expression is a definition, and is its export.
    Translate,
}

/// Which part of an [`Input`] is at fault.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("{0}")]
    Text(Diagnostic),
    #[error("{0}")]
    Interface(Diagnostic),
    /// The export's name, which is not one of the file's.
    #[error("the file has no value or module `{0}` to play")]
    Export(String),
}

/// Why two files could not be given one signature.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PairError {
    #[error("{1}")]
    In(Which, Error),
    #[error("{0}")]
    Mismatch(agreement::Disagreement),
}

/// A file that has been checked.
pub(super) struct File {
    pub checker: Checker,
    definitions: Vec<Definition>,
    /// All that a client sees of it.
    pub module: ModuleType,
    /// The expression that it ends in, if that is to be played.
    pub last: Option<(Expr, TypeId)>,
    has_exit_actions: bool,
    /// Its end.
    pub span: Span,
}

/// What an interface's text says.
enum Seal {
    Specifications(Vec<Specification>),
    /// Standard ML's `signature S = ..`, which the file may name. The last is the file's.
    Signatures(Vec<Item>),
}

/// The signature of a file, with an item a line.
pub fn check(input: &Input) -> Result<String, Error> {
    let file = File::new(input, Purpose::Run)?;
    file.checker.show_signature(&file.module).ok_or_else(|| {
        let limit = SIGNATURE_BYTES >> 20;
        let message = format!("the signature is longer than the limit of {limit} MiB");
        Error::Text(Diagnostic::limit(file.span, message))
    })
}

/// The name that holds a byte of a well-typed file, and its type there.
pub fn type_at(input: &Input, at: u32) -> Option<(Span, String)> {
    let checker = File::noting(input, Purpose::Run, Some(at)).ok()?.checker;
    // Sugar makes up names, which stand where something else is written.
    let is_written = |noted: &&Noted| {
        let written = input.text.get(noted.span.range()).unwrap_or("");
        written.trim_end_matches([')', ' ']).ends_with(&*noted.name)
    };
    let noted = checker.noted.iter().filter(is_written).min_by_key(|it| it.span.range().len())?;
    Some((noted.span, checker.show_types(&[noted.ty]).pop()?))
}

pub fn compile(input: &Input, purpose: Purpose) -> Result<Program, Error> {
    let mut file = File::new(input, purpose)?;
    if purpose == Purpose::Play {
        let played = played::choose(&mut file, input.export)?;
        let interface = played.interface.clone();
        return Ok(file.playing(&played, interface));
    }
    file.add_exit_actions();
    let result = played::result(Expr::unit(file.span), Vec::new());
    Ok(file.program(result, no_exports(input.language)))
}

/// A file that is to be run, before it is elaborated.
pub(super) fn resolve(input: &Input) -> Result<Resolved, Error> {
    let mut file = File::new(input, Purpose::Run)?;
    file.add_exit_actions();
    let result = Expr::unit(file.span);
    Ok(file.resolved(result))
}

/// Compiles a file to be played with probes in it, and gives what those mean.
pub fn compile_traced(input: &Input) -> Result<(Program, Symbols), Error> {
    let mut file = File::new(input, Purpose::Play)?;
    let played = played::choose(&mut file, input.export)?;
    let mut result = played.result(&mut file.checker, &played.interface, file.span);
    let symbols = probes::insert(&mut file.checker, &mut file.definitions, &mut result);
    Ok((file.program(result, played.interface), symbols))
}

/// A file that is to be translated, with this module of the library loaded. Its result is what it
/// exports. One that cannot be played exports nothing.
pub(super) fn resolve_with_exports(
    input: &Input,
    module: &str,
) -> Result<(Resolved, Interface), Error> {
    let mut file = File::new(input, Purpose::Translate)?;
    let (span, at) = (file.span, typing::build::At(file.span));
    file.checker.load(&module.into(), span).map_err(in_text(&file.checker))?;
    if let Some((last, _)) = &mut file.last {
        let it = file.checker.new_variable(Some("it".into()), span);
        file.definitions.push(at.define(it, std::mem::replace(last, at.variable(it))));
    }
    if file.has_exit_actions {
        file.add_exit_actions();
        return Ok((file.resolved(at.unit()), no_exports(input.language)));
    }
    match played::choose(&mut file, input.export) {
        Ok(played) => {
            let exports = played.value(&mut file.checker, &played.interface, span);
            Ok((file.resolved(exports), played.interface))
        }
        Err(Error::Text(_)) => Ok((file.resolved(at.unit()), no_exports(input.language))),
        Err(error) => Err(error),
    }
}

fn no_exports(language: Language) -> Interface {
    Interface {
        language,
        name: None,
        played: MlType::Unit,
        declarations: Vec::new(),
        exceptions: Vec::new(),
        argument_types: Vec::new(),
    }
}

/// Compiles two files to be played at one signature. Where they are given none, they must have the
/// same exports, and the types of one must be instances of the other's.
pub fn compile_pair(left: &Input, right: &Input) -> Result<[Program; 2], PairError> {
    let on = |side| move |error| PairError::In(side, error);
    let mut left_file = File::new(left, Purpose::Play).map_err(on(Which::Left))?;
    let mut right_file = File::new(right, Purpose::Play).map_err(on(Which::Right))?;
    left_file.load_as(&right_file).map_err(on(Which::Left))?;
    right_file.load_as(&left_file).map_err(on(Which::Right))?;
    let left = played::choose(&mut left_file, left.export).map_err(on(Which::Left))?;
    let right = played::choose(&mut right_file, right.export).map_err(on(Which::Right))?;
    let common =
        agreement::common(&left.interface, &right.interface).map_err(PairError::Mismatch)?;
    Ok([left_file.playing(&left, common.clone()), right_file.playing(&right, common)])
}

fn in_text(checker: &Checker) -> impl Fn(Box<typing::Error>) -> Error {
    |error| Error::Text(checker.diagnostic(*error))
}

impl Seal {
    fn read(text: &str, language: Language) -> Result<Seal, Diagnostic> {
        let is_signature = |item: &Item| matches!(item.form, ItemForm::ModuleTypes(_));
        if language == Language::Sml
            && let Ok(items) = parse::items(text, language, Origin::User)
            && !items.is_empty()
            && items.iter().all(is_signature)
        {
            return Ok(Seal::Signatures(items));
        }
        parse::specifications(text, language).map(Seal::Specifications)
    }

    /// The signature that it gives, with types of its own.
    fn check(&self, checker: &mut Checker) -> typing::Result<Option<ModuleType>> {
        match self {
            Seal::Specifications(all) => checker.signature(all, Span::default()).map(Some),
            Seal::Signatures(items) => {
                let declared = checker.items(items, &mut Vec::new())?;
                let last = declared.last().and_then(SignatureItem::module);
                last.map(|named| checker.instance_of(named, Span::default())).transpose()
            }
        }
    }
}

impl File {
    fn new(input: &Input, purpose: Purpose) -> Result<File, Error> {
        File::noting(input, purpose, None)
    }

    /// The checker notes the names that hold this byte of the text.
    fn noting(input: &Input, purpose: Purpose, byte: Option<u32>) -> Result<File, Error> {
        let Input { language, text, .. } = *input;
        let items = parse::items(text, language, Origin::User).map_err(Error::Text)?;
        let seal = input.interface.map(|text| Seal::read(text, language));
        let seal = seal.transpose().map_err(Error::Interface)?;
        let mut checker = Checker::with_prelude(language).map_err(Error::Text)?;
        if purpose != Purpose::Play {
            let later = text.match_indices('\n').map(|(end, _)| end as u32 + 1);
            checker.line_starts = std::iter::once(0).chain(later).collect();
        }
        let wanted = match seal.map(|seal| seal.check(&mut checker)).transpose() {
            Ok(wanted) => wanted.flatten(),
            Err(error) => return Err(Error::Interface(checker.diagnostic(*error))),
        };
        let plays_last = purpose != Purpose::Run && wanted.is_none() && input.export.is_none();
        let span = items.last().map_or(Span::default(), |item| item.span);
        let (items, last) = match items.split_last() {
            Some((Item { form: ItemForm::Expression(last), .. }, earlier)) if plays_last => {
                (earlier, Some(last))
            }
            _ => (&items[..], None),
        };
        let mut definitions = Vec::new();
        checker.noted_byte = byte;
        let module = checker.file(items, &mut definitions).map_err(in_text(&checker))?;
        let last = last.map(|last| checker.top_expression(last)).transpose();
        let last = last.map_err(in_text(&checker))?;
        let mut file = File { checker, definitions, module, last, has_exit_actions: false, span };
        file.arrange_exit(purpose)?;
        if let Some(wanted) = wanted {
            file.seal(&wanted, input.export)?;
        }
        Ok(file)
    }

    /// A module that is played has no end, at which to do what `at_exit` was given.
    fn arrange_exit(&mut self, purpose: Purpose) -> Result<(), Error> {
        let last = self.last.as_mut().map(|last| &mut last.0);
        match self.checker.use_of_at_exit(&mut self.definitions, last) {
            Some(span) if purpose == Purpose::Play => {
                let error = ErrorKind::Unsupported(Feature::PlayedExit).at(span);
                Err(Error::Text(self.checker.diagnostic(*error)))
            }
            found => {
                self.has_exit_actions = found.is_some();
                Ok(())
            }
        }
    }

    fn add_exit_actions(&mut self) {
        if self.has_exit_actions {
            let definitions = std::mem::take(&mut self.definitions);
            self.definitions = self.checker.with_exit_actions(definitions, self.span);
        }
    }

    /// Hides what the interface does not have. In Standard ML, where a file has no signature of its
    /// own, the interface may be that of the structure that is played.
    fn seal(&mut self, wanted: &ModuleType, export: Option<&str>) -> Result<(), Error> {
        let mut members = self.module.structure().map_or(Vec::new(), |file| file.items.clone());
        let is_specified = |member: &SignatureItem| {
            let mut specified = wanted.structure().into_iter().flat_map(|wanted| &wanted.items);
            specified.any(|it| it.namespace() == Namespace::Module && it.name() == member.name())
        };
        let target = match export {
            Some(name) => members.iter().rposition(|it| it.is_module() && &**it.name() == name),
            None => played::only_module(&members),
        };
        let target = target.filter(|&it| self.checker.is_sml() && !is_specified(&members[it]));
        match target.map(|index| &mut members[index]) {
            None => self.module = self.sealed(&self.module.clone(), wanted)?,
            Some(SignatureItem::Module { name, module }) => {
                *module = self.sealed(module, wanted)?;
                self.checker.give_name(module, name);
                self.module = self.checker.structure_of(self.module.identity(), members);
            }
            // A functor only uses the signatures.
            Some(_) => {}
        }
        Ok(())
    }

    fn sealed(&mut self, module: &ModuleType, wanted: &ModuleType) -> Result<ModuleType, Error> {
        if let Some(error) = self.checker.unimplemented(module, wanted) {
            return Err(Error::Interface(self.checker.diagnostic(*error)));
        }
        let view = self.checker.ascribe(module, wanted, true, &mut self.definitions, self.span);
        view.map_err(in_text(&self.checker))
    }

    /// Loads the modules of the library that another file names, so that a client of both can name
    /// the same exceptions.
    fn load_as(&mut self, other: &File) -> Result<(), Error> {
        for (name, _) in &other.checker.modules.library.files {
            self.checker.load(name, self.span).map_err(in_text(&self.checker))?;
        }
        Ok(())
    }

    fn playing(mut self, played: &Played, interface: Interface) -> Program {
        let result = played.result(&mut self.checker, &interface, self.span);
        self.program(result, interface)
    }

    fn program(self, result: Expr, interface: Interface) -> Program {
        elaborate::program(&self.resolved(result), interface.signature())
    }

    fn resolved(self, result: Expr) -> Resolved {
        Resolved {
            language: self.checker.language,
            variables: self.checker.variables,
            library: self.checker.modules.library.definitions,
            definitions: self.definitions,
            result,
        }
    }
}
