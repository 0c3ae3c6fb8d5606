//! `riposte verify`.

use super::compare::{exit_code, proof_text, seconds};
use super::input::{Failure, Input};
use super::ml::Reading;
use super::output::Output;
use super::{choice, play};
use crate::game::Opponent;
use crate::playing::proofs::Method;
use crate::playing::verify;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::{Duration, Instant};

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
    /// Only try to prove, or only search [default: both]
    #[arg(long, value_parser = choice(Method::NAMES))]
    only: Option<Method>,
    /// When to give up
    #[arg(long, value_name = "S", default_value = "10", value_parser = seconds)]
    seconds: Duration,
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
    let wants_proof = matches!(arguments.emit, Emit::Proof | Emit::Smtlib);
    let method = arguments.only.or(wants_proof.then_some(Method::Proof)).unwrap_or_default();
    let start = Instant::now();
    let elapsed = || start.elapsed().div_duration_f64(arguments.seconds);
    let finding = verify::verify(&document, &program, forbidden, method, elapsed);
    match arguments.emit {
        Emit::Play => output.write(finding.text())?,
        Emit::Context => match finding.context() {
            Some(context) => output.write(context.map_err(Failure::plain)?)?,
            None => eprint!("{}", finding.text()),
        },
        Emit::Proof | Emit::Smtlib => {
            proof_text(&finding.text(), &finding.proofs, arguments.emit == Emit::Smtlib, output)?
        }
    }
    Ok(exit_code(&finding.verdict))
}
