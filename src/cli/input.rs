//! The one place where the command reads text ([`Input`]), and how it reports a [`Failure`] in it.

use super::ml::Reading;
use crate::document::Document;
use crate::document::file::{self, Contents};
use crate::lang::core::Program;
use crate::lang::{self, Diagnostic, Language};
use crate::ml::Purpose;
use codespan_reporting::diagnostic::{Diagnostic as Report, Label, Severity};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::termcolor::{ColorChoice, StandardStream};
use std::cell::Cell;
use std::io::{IsTerminal, Read};
use std::path::Path;

/// The longest line that is quoted in a message.
const QUOTED: usize = 400;

#[derive(Clone)]
pub struct Input {
    pub name: String,
    pub text: String,
    pub language: Language,
    /// For ML: the text of the module's signature, and the one thing that is played.
    pub signature: Option<Box<Input>>,
    pub export: Option<String>,
    warned: Cell<bool>,
}

impl Input {
    pub fn new(name: &str, text: impl Into<String>) -> Input {
        Input {
            name: name.into(),
            text: text.into(),
            language: Language::Paper,
            signature: None,
            export: None,
            warned: Cell::new(false),
        }
    }

    /// Reads a file, or for `-` standard input, in whatever encoding it was saved.
    pub fn read(path: &Path) -> Result<Input, Failure> {
        let is_piped = path == Path::new("-");
        let name = if is_piped { "<stdin>".into() } else { path.display().to_string() };
        let mut bytes = Vec::new();
        let mut fill = |reader: &mut dyn Read| {
            reader.take(file::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)
        };
        let read = if is_piped {
            fill(&mut std::io::stdin())
        } else {
            std::fs::File::open(path).and_then(|mut file| fill(&mut file))
        };
        read.map_err(|error| Failure::plain(format!("cannot read {name}: {error}")))?;
        let text =
            file::read(&bytes).map_err(|error| Failure::plain(format!("{name}: {error}")))?;
        Ok(Input::new(&name, text))
    }

    /// Reads a term or a module. A link or a saved document may stand in for it, and then comes
    /// back too, and says how it is read.
    pub fn term(path: &Path, reading: &Reading) -> Result<(Input, Option<Document>), Failure> {
        let (mut input, stored) = Input::open(path)?;
        if let Some(document) = &stored {
            let given = |text: &str| (!text.trim().is_empty()).then(|| text.to_owned());
            let signature = given(&document.signature.text);
            input.language = document.language;
            input.signature = signature.map(|text| Box::new(Input::new("<signature>", text)));
            input.export = given(&document.export);
            if reading.language.is_some_and(|language| language != document.language)
                || reading.signature.is_some()
                || reading.export.is_some()
            {
                return Err(Failure::plain(format!(
                    "{} has its own language, signature and export, which no option changes",
                    input.name
                )));
            }
            return Ok((input, stored));
        }
        if reading.language.is_none() && path.extension().is_some_and(|ending| ending == "mli") {
            return Err(Failure::plain(format!(
                "{} is a signature. Give the .ml file, which is read with it",
                input.name
            )));
        }
        input.language = reading.language_of(path).unwrap_or_default();
        input.export = reading.export.clone();
        if input.language == Language::Paper && reading.is_for_ml() {
            return Err(Failure::plain(format!(
                "--signature and --export are for ML, and {} is read as the paper's language. \
                 Give `--language ocaml` or `--language sml`",
                input.name
            )));
        }
        if let Some(path) = reading.signature_of(path, input.language) {
            input.signature = Some(Box::new(Input::read(&path)?));
        }
        Ok((input, None))
    }

    /// Reads a file, or a link that is given in the place of one.
    pub fn open(path: &Path) -> Result<(Input, Option<Document>), Failure> {
        let link = path.to_str().filter(|given| file::is_link(given) && !path.exists());
        let input =
            link.map_or_else(|| Input::read(path), |link| Ok(Input::new("<link>", link)))?;
        match file::open(&input.text)
            .map_err(|error| Failure::plain(format!("{}: {error}", input.name)))?
        {
            // The line end that an editor adds does not count against the limit.
            Contents::Term(term) if input.text.len() > lang::limits::SOURCE_BYTES => {
                Ok((Input::new(&input.name, term), None))
            }
            Contents::Term(_) => Ok((input, None)),
            Contents::Document(document) => {
                Ok((Input::new(&input.name, document.term.played()), Some(*document)))
            }
        }
    }

    /// Compiles the term or the module, to be played, and reports its warnings. The command names
    /// every alias by its form alone.
    pub fn compile(&self) -> Result<Program, Failure> {
        if self.language != Language::Paper {
            return self.compile_ml(Purpose::Play);
        }
        let program = lang::compile(&self.text).map_err(|error| self.refusal(error))?;
        self.warn(&program);
        Ok(Program { signature: program.signature.folded(), ..program })
    }

    /// Reports the warnings of this input's program, unless it has done so already.
    pub fn warn(&self, program: &Program) {
        if !self.warned.replace(true) {
            for warning in &program.warnings {
                self.report(Severity::Warning, warning);
            }
        }
    }

    pub fn fault(&self, diagnostic: Diagnostic) -> Failure {
        Failure::At(Box::new((self.clone(), diagnostic)))
    }

    fn report(&self, severity: Severity, diagnostic: &Diagnostic) {
        let help = diagnostic.help.iter().map(|help| format!("help: {help}"));
        let (line, column) = diagnostic.span.line_and_column(&self.text);
        let quotable = self.text.lines().nth(line - 1).is_none_or(|line| line.len() <= QUOTED);
        if quotable && diagnostic.span.range().len() <= 4 * QUOTED {
            let report = Report::new(severity)
                .with_message(&diagnostic.message)
                .with_label(Label::primary((), diagnostic.span.range()))
                .with_notes(help.clone().collect());
            let colours = if std::io::stderr().is_terminal() {
                ColorChoice::Auto
            } else {
                ColorChoice::Never
            };
            let file = SimpleFile::new(&self.name, &self.text);
            if codespan_reporting::term::emit(
                &mut StandardStream::stderr(colours),
                &Default::default(),
                &file,
                &report,
            )
            .is_ok()
            {
                return;
            }
        }
        let kind = if severity == Severity::Warning { "warning" } else { "error" };
        eprintln!("{kind}: {}\n  at {}:{line}:{column}", diagnostic.message, self.name);
        for help in help {
            eprintln!("  {help}");
        }
    }
}

/// Bad input. The command exits with 2.
pub enum Failure {
    Plain(String),
    At(Box<(Input, Diagnostic)>),
}

impl Failure {
    pub fn plain(message: impl ToString) -> Failure {
        Failure::Plain(message.to_string())
    }

    pub fn report(&self) {
        match self {
            Failure::Plain(message) => eprintln!("error: {message}"),
            Failure::At(fault) => fault.0.report(Severity::Error, &fault.1),
        }
    }
}
