//! The `riposte` command: its arguments, and a function for each subcommand.

mod input;
mod play;
mod prompt;

use crate::lang::Spelling;
use clap::{Parser, Subcommand};
use input::{Failure, Input};
use std::io::{ErrorKind, Write};
use std::path::PathBuf;
use std::process::ExitCode;

/// Game semantics that you can play: references, local exceptions and callcc.
#[derive(Parser)]
#[command(name = "riposte", version)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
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
}

/// Room for terms at the nesting limit, whatever stack the system gives a program.
const STACK_BYTES: usize = 256 << 20;

/// Runs the command on the process's arguments.
pub fn main() -> ExitCode {
    let command = Arguments::parse().command;
    let worker = std::thread::Builder::new().stack_size(STACK_BYTES).spawn(|| {
        run(command).unwrap_or_else(|failure| {
            failure.report();
            ExitCode::from(2)
        })
    });
    worker.ok().and_then(|worker| worker.join().ok()).unwrap_or(ExitCode::from(101))
}

fn run(command: Command) -> Result<ExitCode, Failure> {
    match command {
        Command::Check { file } => check(&Input::read(&file)?)?,
        Command::Play(arguments) => play::run(&arguments)?,
    }
    Ok(ExitCode::SUCCESS)
}

fn check(input: &Input) -> Result<(), Failure> {
    let program = input.compile()?;
    if program.defaulted {
        eprintln!("note: part of this type was left open, and is taken to be `1`");
    }
    emit(program.signature.result.spelled(Spelling::Ascii) + "\n")
}

/// Writes a result. A reader that has stopped listening is no error.
fn emit(result: impl AsRef<[u8]>) -> Result<(), Failure> {
    let mut out = std::io::stdout().lock();
    match out.write_all(result.as_ref()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::plain(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}
