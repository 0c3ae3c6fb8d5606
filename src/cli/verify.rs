//! `riposte verify`.

use super::input::{Failure, Input};
use super::ml::Reading;
use super::output::Output;
use super::proof::{Options, Part, exit_code};
use super::{choice, play};
use crate::game::Opponent;
use crate::playing::verify;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Instant;

#[derive(clap::Args)]
pub struct Arguments {
    /// The term or the module, or - for standard input
    pub file: PathBuf,
    /// The effects that contexts have: references, exceptions, callcc [default: re for OCaml, or
    /// else rce]
    #[arg(long, value_parser = choice(Opponent::NAMES))]
    opponent: Option<Opponent>,
    /// An exception that must not reach a module's client. It may be given again
    #[arg(long, value_name = "EXCEPTION")]
    never: Vec<String>,
    #[command(flatten)]
    options: Options,
    /// What to print
    #[arg(long, value_enum, default_value = "play")]
    emit: Emit,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Emit {
    /// The verdict, and a play that fails
    Play,
    /// Only a program that makes that play
    Context,
    /// The verdict, and the states of its proof
    Proof,
    /// Only the arithmetic that the proof relies on
    Smtlib,
}

impl Emit {
    fn part_of_proof(self) -> Option<Part> {
        match self {
            Emit::Proof => Some(Part::States),
            Emit::Smtlib => Some(Part::Arithmetic),
            _ => None,
        }
    }
}

pub fn run(
    arguments: &Arguments,
    reading: &Reading,
    output: &mut Output,
) -> Result<ExitCode, Failure> {
    let input = Input::term(&arguments.file, reading)?.0;
    let program = input.compile()?;
    let forbidden = verify::forbidden(&program, &arguments.never).map_err(Failure::plain)?;
    let mut document = play::document_of(&input);
    document.rules.opponent = arguments.opponent.unwrap_or(Opponent::of(input.language));
    let part = arguments.emit.part_of_proof();
    let method = arguments.options.method(part)?;
    let start = Instant::now();
    let elapsed = || start.elapsed().div_duration_f64(arguments.options.seconds);
    let finding = verify::verify(&document, &program, forbidden, method, elapsed);
    if let Some(part) = part {
        arguments.options.write(part, (&finding.text(), &finding.proofs), &document, output)?;
    }
    match arguments.emit {
        Emit::Play => output.write(finding.text())?,
        Emit::Context => match finding.context() {
            Some(context) => output.write(context.map_err(Failure::plain)?)?,
            None => eprint!("{}", finding.text()),
        },
        Emit::Proof | Emit::Smtlib => {}
    }
    Ok(exit_code(&finding.verdict))
}
