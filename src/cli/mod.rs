//! The `riposte` command: its arguments, and a function for each subcommand.

mod compare;
mod define;
mod grade;
mod input;
mod ml;
mod output;
mod play;
mod png;
mod prompt;
mod proof;
mod reduce;
mod trace;
mod verify;

use crate::lang::translate::{Translation, translate};
use crate::lang::{Language, Spelling};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand};
use input::{Failure, Input};
use ml::Reading;
use output::Output;
use std::path::PathBuf;
use std::process::ExitCode;

/// Game semantics that you can play: references, local exceptions and callcc.
#[derive(Parser)]
#[command(name = "riposte", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
    /// Write the result to this file, and not to standard output
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    reading: Reading,
}

#[derive(Subcommand)]
enum Command {
    /// Print the type of a term, or the signature of an ML file
    Check {
        /// The term, or - for standard input
        file: PathBuf,
    },
    /// Play Opponent against a term or a module
    Play(play::Arguments),
    /// Reduce a closed term by the paper's operational semantics, and print its result; or run an
    /// ML program
    Run(reduce::Arguments),
    /// Print a term in the core language, without exceptions, without continuations, or as Standard
    /// ML; or an ML program without exceptions or continuations
    Translate {
        /// The term or the program, or - for standard input
        file: PathBuf,
        #[arg(long, value_parser = choice(&[
            ("core", Translation::Core),
            ("exceptions", Translation::Exceptions),
            ("cps", Translation::Cps),
            ("sml", Translation::Sml),
        ]))]
        to: Translation,
    },
    /// Prove two terms or modules equivalent, or find a play that tells them apart. Exits with 0 if
    /// equivalent, 1 if different, 3 if undecided
    Compare(compare::Arguments),
    /// Prove that a term or a module cannot be made to fail, or find a play in which it does. Exits
    /// with 0 if safe, 1 if unsafe, 3 if undecided
    Verify(verify::Arguments),
    /// Print the least term that has the given plays
    Define(define::Arguments),
    /// Check handed-in links or files against your own copy of a challenge, a row for each
    Grade(grade::Arguments),
}

impl Command {
    /// The files that it reads.
    fn inputs(&self) -> Vec<&PathBuf> {
        match self {
            Command::Check { file } | Command::Translate { file, .. } => vec![file],
            Command::Play(arguments) => vec![&arguments.file],
            Command::Verify(arguments) => vec![&arguments.file],
            Command::Run(arguments) => vec![&arguments.file],
            Command::Compare(arguments) => vec![&arguments.left, &arguments.right],
            Command::Define(arguments) => arguments.playfile.iter().collect(),
            Command::Grade(it) => [&it.challenge].into_iter().chain(&it.hand_ins).collect(),
        }
    }
}

/// Room for terms at the nesting limit, whatever stack the system gives a program.
const STACK_BYTES: usize = 256 << 20;

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| {
        run(arguments).unwrap_or_else(|failure| {
            failure.report();
            ExitCode::from(2)
        })
    });
    worker.ok().and_then(|worker| worker.join().ok()).unwrap_or(ExitCode::from(101))
}

fn run(Arguments { command, output, reading }: Arguments) -> Result<ExitCode, Failure> {
    let files = command.inputs();
    let signature = |file: &&PathBuf| reading.signature_of(file, reading.language_of(file)?);
    let signatures: Vec<PathBuf> = files.iter().filter_map(signature).collect();
    let inputs: Vec<&PathBuf> = files.into_iter().chain(&signatures).collect();
    let mut output = Output::new(output, &inputs)?;
    let code = dispatch(command, &reading, &mut output)?;
    output.finish()?;
    Ok(code)
}

fn dispatch(command: Command, reading: &Reading, output: &mut Output) -> Result<ExitCode, Failure> {
    match command {
        Command::Check { file } => check(&Input::term(&file, reading)?.0, output)?,
        Command::Play(arguments) => play::run(&arguments, reading, output)?,
        Command::Compare(arguments) => return compare::run(&arguments, reading, output),
        Command::Verify(arguments) => return verify::run(&arguments, reading, output),
        Command::Define(_) if reading.is_for_ml() => {
            return Err(Failure::plain(
                "`define` writes only the paper's language. For ML, see `compare --emit context`",
            ));
        }
        Command::Define(arguments) => define::run(&arguments, output)?,
        Command::Grade(_) if reading.is_for_ml() || reading.language.is_some() => {
            return Err(Failure::plain("a challenge has its own language, signature and export"));
        }
        Command::Grade(arguments) => grade::run(&arguments, output)?,
        Command::Run(arguments) => return reduce::run(&arguments, reading, output),
        Command::Translate { file, to } => {
            let input = Input::term(&file, reading)?.0;
            let text = if input.language == Language::Paper {
                translate(&input.compile()?, to).map_err(|error| input.fault(error))?
            } else {
                crate::ml::translate(&input.as_ml(), to).map_err(|error| input.ml_fault(error))?
            };
            output.write(format!("{}\n", text.trim_end()))?
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn check(input: &Input, output: &mut Output) -> Result<(), Failure> {
    if input.language != Language::Paper {
        return ml::check(input, output);
    }
    let program = input.compile()?;
    if program.defaulted {
        eprintln!("note: part of this type was left open, and is taken to be `1`");
    }
    output.write(program.signature.result.spelled(Spelling::Ascii) + "\n")
}

/// Parses one of a list of names, so that the layers below need not know of clap.
fn choice<T: Copy + Send + Sync + 'static>(
    names: &'static [(&'static str, T)],
) -> impl TypedValueParser<Value = T> {
    let value = |given: String| {
        names.iter().find(|(name, _)| *name == given).expect("clap has checked the name").1
    };
    PossibleValuesParser::new(names.iter().map(|(name, _)| name)).map(value)
}
