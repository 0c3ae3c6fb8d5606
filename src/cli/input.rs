//! The one place where the command reads text ([`Input`]), and how it reports a [`Failure`] in it.

use crate::document::Document;
use crate::document::file::{self, Contents};
use crate::lang::core::Program;
use crate::lang::{self, Diagnostic};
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
    warned: Cell<bool>,
}

impl Input {
    pub fn new(name: &str, text: impl Into<String>) -> Input {
        Input { name: name.into(), text: text.into(), warned: Cell::new(false) }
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

    /// Reads a term. A link or a saved document may stand in for it, and then comes back too.
    pub fn term(path: &Path) -> Result<(Input, Option<Document>), Failure> {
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

    /// Compiles the term, and reports its warnings. The command names every alias by its form
    /// alone.
    pub fn compile(&self) -> Result<Program, Failure> {
        let program = lang::compile(&self.text).map_err(|error| self.fault(error))?;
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
