//! The command on OCaml and Standard ML: the options for [`Reading`] a file, `check` and `run`.

use super::choice;
use super::input::{Failure, Input};
use super::output::Output;
use crate::lang::core::Program;
use crate::lang::{Diagnostic, Language};
use crate::ml::{self, Purpose};
use crate::playing::{self, Ending, Stream, narrate};
use std::io::Write;
use std::path::{Path, PathBuf};

/// The options that say what a file holds.
#[derive(clap::Args)]
pub struct Reading {
    /// The language of the input [default: by the file's ending, or else paper]
    #[arg(long, global = true, value_parser = choice(Language::NAMES))]
    pub language: Option<Language>,
    /// For ML: the module's signature [default: the .mli or .sig beside the file, or else inferred]
    #[arg(long, global = true, value_name = "FILE")]
    pub signature: Option<PathBuf>,
    /// For ML: the one value or module to play, such as Stack or Stack.push
    #[arg(long, global = true, value_name = "NAME")]
    pub export: Option<String>,
}

impl Reading {
    pub fn is_for_ml(&self) -> bool {
        self.language.is_some_and(|language| language != Language::Paper)
            || self.signature.is_some()
            || self.export.is_some()
    }

    /// The language that the options or a file's ending name, if either does.
    pub fn language_of(&self, path: &Path) -> Option<Language> {
        self.language.or_else(|| Language::of_ending(path.extension()?.to_str()?))
    }

    /// The file of a module's signature, if it has one.
    pub fn signature_of(&self, path: &Path, language: Language) -> Option<PathBuf> {
        let beside = match language {
            Language::Paper => None,
            Language::Ocaml => Some(path.with_extension("mli")),
            Language::Sml => Some(path.with_extension("sig")),
        };
        let beside = beside.filter(|beside| path.is_file() && beside != path && beside.is_file());
        self.signature.clone().or(beside)
    }
}

impl Input {
    pub fn as_ml(&self) -> ml::Input<'_> {
        ml::Input {
            language: self.language,
            text: &self.text,
            interface: self.signature.as_ref().map(|signature| signature.text.as_str()),
            export: self.export.as_deref(),
        }
    }

    pub fn compile_ml(&self, purpose: Purpose) -> Result<Program, Failure> {
        ml::compile(&self.as_ml(), purpose).map_err(|error| self.ml_fault(error))
    }

    pub fn ml_fault(&self, error: ml::Error) -> Failure {
        match (error, &self.signature) {
            (ml::Error::Text(diagnostic), _) => self.refusal(diagnostic),
            (ml::Error::Interface(diagnostic), Some(signature)) => signature.fault(diagnostic),
            (other, _) => Failure::plain(format!("{}: {other}", self.name)),
        }
    }

    /// A fault that stops the text from compiling. If another language reads it, it says so.
    pub fn refusal(&self, mut diagnostic: Diagnostic) -> Failure {
        if let Some(advice) = self.other_language() {
            diagnostic.help = Some(match diagnostic.help {
                Some(help) => format!("{help}\nnote: {advice}"),
                None => advice,
            });
        }
        self.fault(diagnostic)
    }

    fn other_language(&self) -> Option<String> {
        let better = playing::better_languages(&self.text, self.language);
        let (language, name, ending) = better.into_iter().find_map(|language| match language {
            Language::Paper => None,
            Language::Ocaml => Some((language, "ocaml", "ml")),
            Language::Sml => Some((language, "sml", "sml")),
        })?;
        Some(format!(
            "this text reads as {}. To take it so, give `--language {name}`, \
             or end the file's name in .{ending}",
            language.title()
        ))
    }
}

pub fn check(input: &Input, output: &mut Output) -> Result<(), Failure> {
    let signature = ml::check(&input.as_ml()).map_err(|error| input.ml_fault(error))?;
    output.write(signature.lines().map(|line| format!("{line}\n")).collect::<String>())
}

/// Prints what the program prints, as it goes. Gives the status that it exits with.
pub fn run(input: &Input, steps: Option<u64>, output: &mut Output) -> Result<u8, Failure> {
    let program = input.compile_ml(Purpose::Run)?;
    let steps = steps.unwrap_or(u64::MAX);
    let (mut written, mut is_within_line) = (Ok(()), false);
    let ending = playing::run(&program, steps, &mut |stream, bytes| match stream {
        Stream::Output if written.is_ok() && !bytes.is_empty() => {
            written = output.write(bytes);
            is_within_line = !bytes.ends_with(b"\n");
            // As `yes | head` does, a program that prints for ever ends with its reader.
            if output.is_abandoned() {
                std::process::exit(0);
            }
        }
        Stream::Output => {}
        // There is nowhere to report that standard error cannot be written.
        Stream::Error => drop(std::io::stderr().write_all(bytes)),
    });
    written?;
    let remark = match ending {
        Ending::Done => return Ok(0),
        Ending::Exited(status) => return Ok(status as u8),
        Ending::Uncaught(exception, span) => {
            let (line, column) = span.line_and_column(&input.text);
            format!("no result: uncaught exception {exception} at line {line}, column {column}")
        }
        Ending::OutOfSteps => {
            format!("unknown: no result yet after {} steps", narrate::grouped(steps))
        }
        Ending::OutOfMemory => "unknown: the memory limit was reached".to_owned(),
    };
    output.write(format!("{}# {remark}\n", if is_within_line { "\n" } else { "" }))?;
    Ok(0)
}
