//! The `riposte` command: its arguments, and a function for each subcommand.

mod compare;
mod define;
mod input;
mod output;
mod play;
mod png;
mod prompt;
mod reduce;

use crate::lang::Spelling;
use crate::lang::translate::{Translation, translate};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Parser, Subcommand};
use input::{Failure, Input};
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
}

#[derive(Subcommand)]
enum Command {
    /// Print the type of a term
    Check {
        /// The term, or - for standard input
        file: PathBuf,
    },
    /// Play Opponent against a term
    Play(play::Arguments),
    /// Reduce a closed term by the paper's operational semantics, and print its result
    Run(reduce::Arguments),
    /// Print a term in the core language, without exceptions, without continuations, or as Standard
    /// ML
    Translate {
        /// The term, or - for standard input
        file: PathBuf,
        #[arg(long, value_parser = choice(&[
            ("core", Translation::Core),
            ("exceptions", Translation::Exceptions),
            ("cps", Translation::Cps),
            ("sml", Translation::Sml),
        ]))]
        to: Translation,
    },
    /// Look for a play that tells two terms apart. Exits with 0 if equivalent, 1 if different, 3 if
    /// undecided
    Compare(compare::Arguments),
    /// Print the least term that has the given plays
    Define(define::Arguments),
}

impl Command {
    /// The files that it reads.
    fn inputs(&self) -> Vec<&PathBuf> {
        match self {
            Command::Check { file } | Command::Translate { file, .. } => vec![file],
            Command::Play(arguments) => vec![&arguments.file],
            Command::Run(arguments) => vec![&arguments.file],
            Command::Compare(arguments) => vec![&arguments.left, &arguments.right],
            Command::Define(arguments) => arguments.playfile.iter().collect(),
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

fn run(Arguments { command, output }: Arguments) -> Result<ExitCode, Failure> {
    let mut output = Output::new(output, &command.inputs())?;
    let code = dispatch(command, &mut output)?;
    output.finish()?;
    Ok(code)
}

fn dispatch(command: Command, output: &mut Output) -> Result<ExitCode, Failure> {
    match command {
        Command::Check { file } => check(&Input::term(&file)?.0, output)?,
        Command::Play(arguments) => play::run(&arguments, output)?,
        Command::Compare(arguments) => return compare::run(&arguments, output),
        Command::Define(arguments) => define::run(&arguments, output)?,
        Command::Run(arguments) => reduce::run(&arguments, output)?,
        Command::Translate { file, to } => {
            let input = Input::term(&file)?.0;
            output.write(
                translate(&input.compile()?, to)
                    .map_err(|error| input.fault(error))?
                    .trim_end()
                    .to_owned()
                    + "\n",
            )?
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn check(input: &Input, output: &mut Output) -> Result<(), Failure> {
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
